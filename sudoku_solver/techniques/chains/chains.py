"""Open chains: suppose a candidate true, and follow the links until they make it false."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, has, indices, is_pair, lowest, lowest_lane
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, ClueLink, Link
from sudoku_solver.core.shape import candidate_at, candidate_of, cell_of, digit_of, false, is_cell, is_true, true
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.chains.filter import ChainFilter
from sudoku_solver.techniques.chains.graph import ACROSS_DIGITS, ALMOST_LOCKED, BILOCAL, SMALL_HOUSE
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.eliminations import conflicts_with_all, excluded_by_all, seen_by_all
from sudoku_solver.techniques.finder import UNLIMITED, Findings, IncrementalFinder


class Chains(IncrementalFinder):
    """The shortest chain over one set of links, with all that it proves.

    `wider` is a search for chains of any length over these links and more. Its `ChainFilter` can serve this one too.
    """

    def __init__(self, sweep: Sweep, most_links: i64, wider: "Chains | None" = None) -> None:
        super().__init__(sweep.graph.board)
        self.sweep: Final = sweep
        self._most_links: Final = most_links
        self._wider: Final = wider
        self._filter: ChainFilter | None = None
        self._searched_at: i64 = 0
        self._fewest_links: i64 = 0

    def search(self, found: Findings) -> None:
        sweep = self.sweep
        filtering = self._filtering_search(found)
        if filtering is not None and filtering.found_nothing_at == self.board.version:
            return
        sweep.graph.refresh(found)
        if not sweep.graph.clauses:
            return
        literals = self.suppositions()
        if filtering is not None and not self.has_ties():
            literals, filtering = self._only_targets(literals, filtering), None
        fewest: i64 = UNLIMITED
        for first in range(0, len(literals), LANES):
            # Ties are settled batch by batch, so the batches stay as they would be without the filter.
            batch = literals[first : first + LANES]
            if filtering is not None:
                batch = self._only_targets(batch, filtering)
            if len(batch) == 0:
                continue
            sweep.start(batch, 0)
            settled: i64 = 0
            while (
                sweep.level < self._most_links and self.least_size(sweep.level + 1) <= found.limit and sweep.advance()
            ):
                found.poll_deadline()
                fresh = sweep.contradicted & ~settled
                settled |= fresh
                if fresh:
                    fewest = min(fewest, sweep.level)
                    self.offer(fresh, found)
            if sweep.level == self._most_links or self.least_size(sweep.level + 1) > found.limit:
                fewest = min(fewest, sweep.level + 1)
            if first:
                found.deadline.check()
        self._searched_at, self._fewest_links = self.board.version, fewest

    def has_ties(self) -> bool:
        """Whether two of its chains may have the same size and rank."""
        return True

    def _only_targets(self, literals: vec[i64], filtering: "Chains") -> vec[i64]:
        """Those that a chain may contradict. Across digits, one that proves a candidate excludes its cell's others."""
        targets, kept = filtering.chain_filter().targets, vec[i64]()
        for literal in literals:
            digits, digit = targets[cell_of(candidate_of(literal))], digit_of(candidate_of(literal))
            may_be_proved = digits != 0 or self.sweep.graph.links & ACROSS_DIGITS == 0
            if has(digits, digit) if is_true(literal) else may_be_proved:
                kept = append(kept, literal)
        return kept

    def fewest_links(self) -> i64:
        """A lower bound on the strong links of any chain on the board, from the last search."""
        if self.found_nothing_at == self.board.version:
            return UNLIMITED
        return self._fewest_links if self._searched_at == self.board.version else i64(0)

    def _filtering_search(self, found: Findings) -> "Chains | None":
        """The search, `wider` or this one, whose filter to use, now updated; None if no filter would pay.

        Targets that the wider filter had are likely to be there still, so only a costly search updates it again.
        """
        wider, is_costly = self._wider, self.sweep.graph.links & ALMOST_LOCKED != 0
        if wider is not None and (is_costly or not wider._has_stale_targets()) and wider._update_filter(found):
            return wider
        return self if (is_costly or self._is_sparse()) and self._update_filter(found) else None

    def _has_stale_targets(self) -> bool:
        return self._filter is not None and self.found_nothing_at < self._filter.updated_at < self.board.version

    def _update_filter(self, found: Findings) -> bool:
        """False if the filter would not pay, and so was left as it is."""
        if not (self._is_sparse() or self.is_incremental()):
            return False
        chain_filter = self.chain_filter()
        if max(self.found_nothing_at, chain_filter.updated_at) != self.board.version:
            self.sweep.graph.patch(found)
            chain_filter.update(self.found_nothing_at)
            if not chain_filter.has_targets():
                self.found_nothing_at = self.board.version
        return True

    def _is_sparse(self) -> bool:
        """Whether the graph has far fewer nodes than the board has candidates, so that it pays to test every link."""
        if not self.shape.is_classic or self.sweep.graph.links & ALMOST_LOCKED:
            return False
        is_open = not self.has_ties() and 4 * len(self.board.bivalue_cells()) < self.board.blanks
        return self.shape.n > SMALL_HOUSE or (is_open and self.sweep.graph.links != BILOCAL)

    def is_incremental(self) -> bool:
        """Whether an earlier search of this puzzle found nothing, so that only new links need be tested."""
        return self.shape.is_classic and self.found_nothing_at >= self.board.epoch

    def chain_filter(self) -> ChainFilter:
        if self._filter is None:
            self._filter = ChainFilter(self.sweep)
        return self._filter

    def suppositions(self) -> vec[i64]:
        board = self.board
        literals = vec[i64](capacity=2 * LANES)
        for cell in range(self.shape.cells):
            digits = board.open[cell] & self.sweep.graph.digits
            while digits:
                candidate = candidate_at(cell, lowest(digits))
                digits &= digits - 1
                if board.may_be_false(candidate):
                    literals = append(literals, true(candidate))
                if self.supposes_false(candidate):
                    literals = append(literals, false(candidate))
        return literals

    def supposes_false(self, candidate: i64) -> bool:
        """Whether the search also starts from this candidate's being false."""
        return False

    def least_size(self, links: i64) -> i64:
        return 2 * links + 2

    def offer(self, lanes: i64, found: Findings) -> None:
        """Offer the chains of these lanes. Prefer one whose elimination leaves singles."""
        if found.exhaustive:
            self._offer_each(lanes, found)
            return
        best: i64 = 0
        most: i64 = -1
        while lanes:
            singles = self._singles_without(lowest_lane(lanes))
            if singles > most:
                best, most = lowest_lane(lanes), singles
            lanes &= lanes - 1
        if most >= 0:
            self.sweep.trace(self.sweep.contradiction(bit(best)), bit(best))
            self._offer_traced(most > 0, found)

    def _offer_each(self, lanes: i64, found: Findings) -> None:
        """A chain with several targets is met in the lane of each."""
        sweep = self.sweep
        offered = vec[i64]()
        while lanes:
            lane, index = lanes & -lanes, lowest_lane(lanes)
            lanes ^= lane
            if found.passes_over(candidate_of(sweep.supposed[index])):
                continue
            leaves_singles = self._singles_without(index) > 0
            sweep.trace(sweep.contradiction(lane), lane)
            chain = append(sweep.path[: 3 * sweep.level], i64(leaves_singles))
            if not _has_row(offered, chain):
                offered = extend(offered, chain)
                self._offer_traced(leaves_singles, found)

    def _singles_without(self, lane: i64) -> i64:
        candidate, singles = candidate_of(self.sweep.supposed[lane]), i64(0)
        for which in range(4):
            singles += i64(is_pair(self.board.open[self.shape.home(candidate, which)]))
        return singles

    def _offer_traced(self, leaves_singles: bool, found: Findings) -> None:
        deduction = conclude(self.board, self.sweep.links())
        deduction.rank = -i64(leaves_singles)
        found.add(deduction)


def _has_row(rows: vec[i64], row: vec[i64]) -> bool:
    """Whether `row` is one of the `rows`, which all have its length and lie end to end."""
    start: i64 = 0
    same: i64 = 0
    while start < len(rows) and same < len(row):
        start, same = (start, same + 1) if rows[start + same] == row[same] else (start + len(row), i64(0))
    return same == len(row)


def conclude(board: Board, links: list[Link]) -> Deduction:
    """What follows from one of a chain's ends being true. The size counts nodes, an open chain's target twice."""
    start, finish = links[0].left, links[-1].right
    size = 2 * len(links)
    in_cells = sum([int(is_cell(link.by[0])) for link in links])
    form = "xy-chain" if in_cells == len(links) else "" if in_cells else "bilocation-chain"
    if not board.shape.is_classic and not _is_classic(links):
        form = ""
    if start == finish and len(start) == 1:
        return Deduction(Chain(links), [], start[0], size, form=form)
    if len(links) > 1 and all(conflicts_with_all(board.shape, candidate, finish) for candidate in start):
        return Deduction(Chain(links, True), _loop_eliminations(board, links), size=size, form=form)
    return Deduction(Chain(links), _eliminations(board, start + finish), size=size + 2, form=form)


def _is_classic(links: list[Link]) -> bool:
    """Whether the links are all of kinds that a classic puzzle has, so that the usual names apply."""
    joints = [(links[index - 1].right[0], links[index].left[0]) for index in range(1, len(links))]
    is_plain = all(digit_of(one) == digit_of(other) or cell_of(one) == cell_of(other) for one, other in joints)
    return is_plain and not any(isinstance(link, ClueLink) for link in links)


def _eliminations(board: Board, candidates: list[int]) -> list[int]:
    eliminations = seen_by_all(board, candidates)
    return excluded_by_all(board, candidates) if board.shape.weak_links.any and not eliminations else eliminations


def _loop_eliminations(board: Board, links: list[Link]) -> list[int]:
    """In a loop each weak link has a true end, and each almost locked set keeps all the digits it does not link by."""
    certain = [links[index - 1].right + links[index].left for index in range(len(links))]
    for link in links:
        if len(link.by) > 1 and not isinstance(link, ClueLink):
            certain += _other_digits(board, link)
    return list(dict.fromkeys([target for candidates in certain for target in _eliminations(board, candidates)]))


def _other_digits(board: Board, link: Link) -> list[list[int]]:
    digits: i64 = 0
    for cell in link.by:
        digits |= board.open[cell]
    return [
        [candidate_at(cell, digit) for cell in link.by if board.is_open(candidate_at(cell, digit))]
        for digit in indices(digits)
        if digit != digit_of(link.left[0]) and digit != digit_of(link.right[0])
    ]
