"""Open chains: suppose a candidate true, and follow the links until they make it false."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, has, is_pair, lowest, lowest_lane
from sudoku_solver.core.proofs import Chain, Sketch
from sudoku_solver.core.shape import candidate_at, candidate_of, cell_of, digit_of, false, is_true, true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.chains.conclusions import conclude
from sudoku_solver.techniques.chains.graph import ALMOST_LOCKED, BILOCAL, BIVALUE
from sudoku_solver.techniques.chains.news import News
from sudoku_solver.techniques.chains.sets import SMALL_HOUSE
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.finder import UNLIMITED, Findings, Resuming


def _among(literals: vec[i64], victims: vec[i64]) -> vec[i64]:
    """Those worth supposing. A denial is of no victim, and always is."""
    kept = vec[i64]()
    for literal in literals:
        if not is_true(literal) or has(victims[cell_of(candidate_of(literal))], digit_of(candidate_of(literal))):
            kept = append(kept, literal)
    return kept


class Chains(Resuming):
    """The shortest chain over one set of links, with all that it proves.

    A `wider` search is one for chains of any length, with these links among its own.
    """

    def __init__(self, sweep: Sweep, most_links: i64, wider: "Chains | None" = None) -> None:
        super().__init__(sweep.graph.board)
        self.sweep: Final = sweep
        self._most_links: Final = most_links
        self._wider: Final = wider
        self._news: News | None = None
        self._searched_at: i64 = 0
        self._fewest_links: i64 = 0

    def search(self, found: Findings) -> None:
        sweep = self.sweep
        tester = self._tester(found)
        if tester is not None and tester.barren_at == self.board.version:
            return
        sweep.graph.refresh(found)
        if not sweep.graph.clauses:
            return
        literals = self.suppositions()
        fewest: i64 = UNLIMITED
        for first in range(0, len(literals), LANES):
            # Ties are settled batch by batch, so the batches stay as they would be without the news.
            batch = literals[first : first + LANES]
            if tester is not None:
                batch = _among(batch, tester.news().victims)
            if len(batch) == 0:
                continue
            sweep.start(batch, 0)
            settled: i64 = 0
            while (
                sweep.level < self._most_links and self.least_size(sweep.level + 1) <= found.limit and sweep.advance()
            ):
                found.pulse()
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

    def fewest_links(self) -> i64:
        """As far as is known, no chain on the board has fewer."""
        if self.barren_at == self.board.version:
            return UNLIMITED
        return self._fewest_links if self._searched_at == self.board.version else i64(0)

    def _tester(self, found: Findings) -> "Chains | None":
        """The search, this or the wider, whose news is up to date; None where no test can or need be made.

        A chain that the wider test saw is likely to be there still, so only a dear search asks it again.
        """
        wider, is_dear = self._wider, self.sweep.graph.links & ALMOST_LOCKED != 0
        if wider is not None and (is_dear or not wider._is_behind()) and wider._test(found):
            return wider
        return self if (is_dear or self.shape.n > SMALL_HOUSE) and self._test(found) else None

    def _is_behind(self) -> bool:
        return self._news is not None and self.barren_at < self._news.read_at < self.board.version

    def _test(self, found: Findings) -> bool:
        # Without large sets, a large grid has far fewer nodes than candidates, so it pays to test even every link.
        is_sparse = self.shape.is_classic and self.shape.n > SMALL_HOUSE and not self.sweep.graph.links & ALMOST_LOCKED
        if not (is_sparse or self.has_memory()):
            return False
        news = self.news()
        if max(self.barren_at, news.read_at) != self.board.version:
            self.sweep.graph.patch(found)
            news.read(self.barren_at)
            if not news.has_victims():
                self.barren_at = self.board.version
        return True

    def has_memory(self) -> bool:
        """Whether it has searched this very puzzle in vain, in a way that `News` can build on."""
        return self.shape.is_classic and self.barren_at >= self.board.epoch

    def news(self) -> News:
        if self._news is None:
            self._news = News(self.sweep)
        return self._news

    def suppositions(self) -> vec[i64]:
        board = self.board
        literals = vec[i64]()
        for cell in range(self.shape.cells):
            digits = board.open[cell] & self.sweep.graph.digits
            while digits:
                candidate = candidate_at(cell, lowest(digits))
                digits &= digits - 1
                if board.may_be_false(candidate):
                    literals = append(literals, true(candidate))
                if self.would_deny(candidate):
                    literals = append(literals, false(candidate))
        return literals

    def would_deny(self, candidate: i64) -> bool:
        """Whether to suppose it false."""
        return False

    def least_size(self, links: i64) -> i64:
        return 2 * links + 2

    def offer(self, lanes: i64, found: Findings) -> None:
        """Among chains of one length, prefer one whose victim's going uncovers singles."""
        best: i64 = 0
        most: i64 = -1
        while lanes:
            lane = lowest_lane(lanes)
            lanes &= lanes - 1
            singles = self._singles_without(candidate_of(self.sweep.supposed[lane]))
            if found.exhaustive:
                self._offer_lane(lane, singles, found)
            elif singles > most:
                best, most = lane, singles
        if most >= 0:
            self._offer_lane(best, most, found)

    def _singles_without(self, candidate: i64) -> i64:
        singles: i64 = 0
        for which in range(4):
            singles += i64(is_pair(self.board.open[self.shape.home(candidate, which)]))
        return singles

    def _offer_lane(self, lane: i64, singles: i64, found: Findings) -> None:
        self.sweep.trace(self.sweep.contradiction(bit(lane)), bit(lane))
        deduction = conclude(self.board, self.sweep.links())
        deduction.rank = -i64(singles > 0)
        found.add(deduction)


def explainer_rank(links: i64, candidate: i64, form: i64) -> i64:
    """Sudoku Explainer's order among equals: one digit, then cells alone, then both; then along the grid."""
    family: i64 = 0 if links == BILOCAL else 1 if links == BIVALUE else 2
    return family << 20 | candidate << 2 | form


class ForcingChains(Chains):
    """Sudoku Explainer's kind: a chain from a candidate's being true, or false, settles that candidate alone."""

    def would_deny(self, candidate: i64) -> bool:
        return self.board.may_be_true(candidate) and self.sweep.graph.node_of(candidate) != NOTHING

    def least_size(self, links: i64) -> i64:
        return 2 * links

    def offer(self, lanes: i64, found: Findings) -> None:
        sweep = self.sweep
        while lanes:
            lane = lowest_lane(lanes)
            lanes &= lanes - 1
            candidate, removes = candidate_of(sweep.supposed[lane]), is_true(sweep.supposed[lane])
            size = 2 * sweep.level + 2 * i64(removes)
            rank = explainer_rank(sweep.graph.links, candidate, 1 if removes else 2)
            if found.wants(size, rank):
                self._trace(lane)
                proof = Sketch(sweep.premises()) if found.sketching else Chain(sweep.links())
                found.add(
                    Deduction(proof, [candidate], size=size, rank=rank)
                    if removes
                    else Deduction(proof, [], candidate, size, rank)
                )

    def _trace(self, lane: i64) -> None:
        """Of equal chains, take the one that SE does: inside a net, they rest on different exclusions."""
        sweep, supposed, is_classic = self.sweep, self.sweep.supposed[lane], self.shape.is_classic
        if is_classic and is_true(supposed):
            end = sweep.first_denier(candidate_of(supposed), sweep.level, bit(lane))
        else:
            end = sweep.contradiction(bit(lane))
        sweep.trace(end, bit(lane), by_first_deniers=is_classic)
