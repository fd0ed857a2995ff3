"""Sums of sums: houses and clues added and subtracted, until what is left is tightly bounded or small."""

from random import Random
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, copy_of, has, indices, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.automaton import SumAutomaton
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.terms import Group, SumOfSums, Term, terms_of
from sudoku_solver.core.memo import UNKNOWN, Memo
from sudoku_solver.core.shape import Shape, candidate_at, cell_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Allowance, Findings, IncrementalFinder
from sudoku_solver.techniques.variants.bounds import Bounds

_MOST_TERMS: Final = 10
_MOST_BLANKS: Final = 20
"""A sum with more empty cells is too long to state, though it may lead to a shorter one."""
_MOST_FILLED: Final = 4
"""A sum with no more empty cells than this is filled in every way, as well as bounded."""
_MOST_TOLD_WITH_PEERS: Final = 11
"""A step on more empty cells leaves what goes from the cells that see them to the next step."""
_BEAM: Final = 100
_MOST_FROM_ONE: Final = 3
"""How many of one sum's extensions the beam keeps, so that one idea does not crowd out the rest."""
_KEY: Final[i64] = (1 << 48) - 1
_MOST_SLACK: Final[i64] = 1 << 20
_UNPROMISING: Final[i64] = 1 << 61


class Partial:
    """Some terms added up, with the filled cells' digits taken out: the empty cells make at most `total`."""

    def __init__(
        self, shape: Shape, terms: list[Term], weights: vec[i64], total: i64, key: i64, is_exact: bool
    ) -> None:
        self._shape: Final = shape
        self.terms: Final = terms
        self.weights: Final = weights
        """By cell."""
        self.cells = vec[i64](capacity=_MOST_BLANKS)
        self.added_in: i64 = 0
        self.taken_in: i64 = 0
        """A bit for each house of which it adds a cell, or subtracts one. On the largest grids, houses share bits."""
        for cell in range(len(weights)):
            if weights[cell]:
                self._take_in(cell)
        self.total: Final = total
        self.key: Final = key
        """A hash of the weights, the cells' candidates and the total, such that adding sums adds their keys."""
        self.is_exact: Final = is_exact
        self.is_house: Final = len(terms) == 1 and terms[0].is_house
        self.slack: i64 = 0
        """How far the total lies above the least that the cells can make."""
        self.slack_apart: i64 = 0
        """The same, were each term bounded on its own."""

    def _take_in(self, cell: i64) -> None:
        self.cells = append(self.cells, cell)
        houses: i64 = 0
        for kind in range(self._shape.kinds(cell)):
            houses |= bit(self._shape.house(cell, kind) % LANES)
        if self.weights[cell] > 0:
            self.added_in |= houses
        else:
            self.taken_in |= houses

    def plus(self, other: "Partial") -> "Partial":
        weights, total = copy_of(self.weights), self.total + other.total
        for cell in other.cells:
            weights[cell] += other.weights[cell]
        is_exact = self.is_exact and other.is_exact
        both = Partial(self._shape, self.terms + other.terms, weights, total, self.key + other.key & _KEY, is_exact)
        both.slack_apart = self.slack_apart + other.slack_apart
        return both

    def is_helped_by(self, term: "Partial", cancelled: i64) -> bool:
        """A house must cancel two cells, unless it has few. A clue may instead share a house with cells of its sign."""
        if term.is_house:
            return cancelled > i64(len(term.cells) > 3)
        is_near = self.added_in & term.added_in | self.taken_in & term.taken_in != 0
        return cancelled > 0 or (is_near and not self.is_house and term is not self)


class SumsOfSums(IncrementalFinder):
    """A deduction's size grows with the terms that it adds up and the empty cells that they leave.

    Its `work` is the sums that it extends. Once that is used up, it only bounds single clues.
    """

    def __init__(self, board: Board, work: Allowance) -> None:
        super().__init__(board)
        self._work: Final = work
        self._search: BeamSearch | None = None
        """Made on first use: easy puzzles never need it."""

    def search(self, found: Findings) -> None:
        if self._search is None:
            self._search = BeamSearch(self.board, self._work)
        self._search.run(found)


class BeamSearch:
    """Extends the most promising sums by a term at a time, until no longer one could be simpler than the best.

    A sum that gave nothing still gives nothing while its cells keep their candidates, so those are remembered.
    """

    def __init__(self, board: Board, work: Allowance) -> None:
        shape = board.shape
        self.board: Final = board
        self.shape: Final = shape
        self._work: Final = work
        self._terms: Final = terms_of(shape)
        self._bounds: Final = Bounds(board)
        random = Random(0)
        self._keys: Final = vec[i64]([random.getrandbits(36) for _ in range(shape.cells + 1)])
        """For each cell, and last for the total."""
        self._terms_at: Final = [vec[i64]() for _ in range(2 * shape.cells)]
        """For each cell, the numbers of the terms that subtract it, and then of those that add it."""
        for number, term in enumerate(self._terms):
            for cell, weight in term.weights.items():
                self._terms_at[2 * cell + (weight > 0)] = append(self._terms_at[2 * cell + (weight > 0)], number)
        self._singles: list[Partial] = []
        """Each term on its own, as at `_version` of the board."""
        self._version: i64 = -1
        self._cells: Final = zeros(shape.cells)
        """The empty cells of the sum in hand."""
        self._victims: list[int] = []
        self._had_victims = False
        self._fruitless: Final = Memo()
        """By a sum's key: slack << 10 | its number of empty cells."""
        self._seen: Final = Memo()
        """By a sum's key, the last run that met it."""
        self._runs: i64 = 0
        self._filler: Filler | None = None

    def run(self, found: Findings) -> None:
        self._update()
        self._runs += 1
        beam = [single for single in self._singles if len(single.cells) and single.terms[0].can_lead]
        offers = found.offers
        for single in beam:
            if not single.is_house:
                self._bounds.least(single.cells, len(single.cells), single.weights)
                self._bound(single.terms, [], len(single.cells), single.slack, found)
        for terms in range(2, _MOST_TERMS + 1):
            is_listed = found.exhaustive and found.offers > offers
            if not is_listed and found.wants(_size(terms, 1), 0) and not self._work.is_used_up():
                self._work.used += len(beam)
                beam = self._extended(beam, terms == _MOST_TERMS or _size(terms + 1, 1) > found.limit, found)

    def _update(self) -> None:
        board = self.board
        self._bounds.refresh()
        if self._version < board.epoch:
            self._fruitless.clear()
            self._seen.clear()
            self._singles = [self._opened(term) for term in self._terms]
        else:
            for number, single in enumerate(self._singles):
                if any(board.has_changed(cell, self._version) for cell in single.cells):
                    self._singles[number] = self._opened(self._terms[number])
        self._version = board.version

    def _opened(self, term: Term) -> Partial:
        board, weights = self.board, zeros(self.shape.cells)
        total: i64 = term.total
        key: i64 = 0
        for cell, weight in term.weights.items():
            if board.open[cell]:
                weights[cell] = weight
                key += (self._keys[cell] * board.open[cell] & _KEY) * weight
            else:
                total -= (board.digits[cell] + 1) * weight
        single = Partial(self.shape, [term], weights, total, key + self._keys[-1] * total & _KEY, term.is_exact)
        single.slack = single.slack_apart = total - self._bounds.least(single.cells, len(single.cells), weights)
        return single

    def _extended(self, beam: list[Partial], is_last: bool, found: Findings) -> list[Partial]:
        """Examine each sum of the beam with each term that bears on it, and give the most promising."""
        ranked: list[int] = []
        for index, partial in enumerate(beam):
            found.poll_deadline()
            for promise in self._extensions(partial, is_last, found):
                if promise < _UNPROMISING:
                    ranked.append(promise | index << 16)
        kept: list[Partial] = []
        for promise in [] if is_last else sorted(ranked)[:_BEAM]:
            both = beam[promise >> 16 & 0xFFFF].plus(self._singles[promise & 0xFFFF])
            both.slack = (promise >> 32) + both.slack_apart - 2 * len(both.cells) >> 1
            kept.append(both)
        return kept

    def _extensions(self, partial: Partial, is_last: bool, found: Findings) -> vec[i64]:
        """The best few, each as cost << 32 | its term's number.

        Those have little slack and few cells, and owe that to their terms' working together.
        """
        best, cancelled = vec[i64]([_UNPROMISING] * _MOST_FROM_ONE), zeros(len(self._singles))
        for cell in partial.cells:
            for number in self._terms_at[2 * cell + i64(partial.weights[cell] < 0)]:
                cancelled[number] += 1
        for number in range(len(cancelled)):
            single = self._singles[number]
            if not partial.is_helped_by(single, cancelled[number]):
                continue
            fewest = max(len(partial.cells), len(single.cells)) - cancelled[number]
            if is_last and _size(len(partial.terms) + 1, fewest) > found.limit:
                continue
            key, tag = partial.key + single.key & _KEY, 1 + i64(partial.is_exact and single.is_exact)
            if self._seen.get(key, 1) == self._runs:
                continue
            self._seen.put(key, 1, self._runs)
            measures = self._fruitless.get(key, tag)
            if measures == UNKNOWN:
                self._had_victims = False
                measures = self._examine(partial, single, cancelled[number] > 0, found)
                if not self._had_victims:
                    self._fruitless.put(key, tag, measures)
            slack, blanks = measures >> 10, measures & 1023
            if blanks and (cancelled[number] or slack < partial.slack + single.slack):
                promise = 2 * (slack + blanks) - partial.slack_apart - single.slack_apart << 32 | number
                for place in range(_MOST_FROM_ONE):
                    best[place], promise = min(best[place], promise), max(best[place], promise)
        return best

    def _examine(self, partial: Partial, single: Partial, cancels: bool, found: Findings) -> i64:
        blanks = self._join(partial, single)
        slack = partial.total + single.total - self._bounds.least(self._cells, blanks, partial.weights)
        if blanks and (cancels or slack < partial.slack + single.slack):
            self._bound(partial.terms, single.terms, blanks, slack, found)
            self._fill(partial, single, blanks, found)
        for cell in single.cells:
            partial.weights[cell] -= single.weights[cell]
        return min(slack, _MOST_SLACK) << 10 | blanks if slack >= 0 else i64(0)

    def _join(self, partial: Partial, single: Partial) -> i64:
        """Add the term to the sum's weights in place. List the cells, and say how many."""
        blanks: i64 = 0
        for cell in single.cells:
            if not partial.weights[cell]:
                self._cells[blanks] = cell
                blanks += 1
            partial.weights[cell] += single.weights[cell]
        for cell in partial.cells:
            if partial.weights[cell]:
                self._cells[blanks] = cell
                blanks += 1
        return blanks

    def _bound(self, terms: list[Term], more: list[Term], blanks: i64, slack: i64, found: Findings) -> None:
        if blanks <= _MOST_BLANKS and slack >= 0:
            self._bounds.exclude(slack, self._victims)
            if self._victims:
                self._offer(terms + more, self._bounds.groups(), _size(len(terms) + len(more), blanks), found)

    def _fill(self, partial: Partial, single: Partial, blanks: i64, found: Findings) -> None:
        """Try every way to make a small equation. Failing that, a digit that all of them have may point outside."""
        if blanks > _MOST_FILLED or not (partial.is_exact and single.is_exact):
            return
        proof = SumOfSums(partial.terms + single.terms, [])
        weights = {int(cell): int(partial.weights[cell]) for cell in self._cells[:blanks]}
        automaton = SumAutomaton(self.shape, proof, weights, partial.total + single.total)
        if self._filler is None or len(self._filler.masks) < blanks:
            self._filler = Filler(self.shape, [automaton])
        filler = self._filler
        for index in range(blanks):
            filler.masks[index] = self.board.open[automaton.cells[index]]
        must = max(0, filler.fill(automaton))
        for index in range(blanks):
            self._victims += self.shape.members(automaton.cells[index], filler.masks[index] & ~filler.support[index])
        is_evident = automaton.is_one_group or blanks < _MOST_FILLED
        for digit in indices(must if is_evident and not self._victims else i64(0)):
            held: list[int] = [candidate_at(cell, digit) for cell in weights if has(self.board.open[cell], digit)]
            self._victims += seen_by_all(self.board, held)
        if self._victims:
            self._offer(proof.terms, [], _size(len(proof.terms), blanks), found)

    def _offer(self, terms: list[Term], groups: list[Group], size: i64, found: Findings) -> None:
        victims, self._victims = sorted(set(self._victims)), []
        self._had_victims = True
        if size > found.limit:
            return
        terms = _without_opposites(terms)
        for term in [term for term in terms if term.is_house]:
            # A house that is left whole, as a group of its own, adds the same to both sides.
            whole = Group(term.sign, [cell for cell in sorted(term.weights) if self.board.open[cell]])
            if whole in groups and len(groups) > 1:
                terms.remove(term)
                groups.remove(whole)
        cells = {cell for group in groups for cell in group.cells}
        if len(cells) > _MOST_TOLD_WITH_PEERS:
            victims = [victim for victim in victims if cell_of(victim) in cells] or victims
        if sum([len(group.cells) for group in groups]) <= _MOST_BLANKS:
            found.add(Deduction(SumOfSums(terms, groups), victims, size=size, rank=-len(victims)))


def _without_opposites(terms: list[Term]) -> list[Term]:
    """The search may reach a sum by taking away a term that it added earlier."""
    kept: list[Term] = []
    for term in terms:
        weights = {cell: -weight for cell, weight in term.weights.items()}
        opposite = Term(weights, -term.total, True, term.is_house, term.source, -term.sign)
        if opposite in kept:
            kept.remove(opposite)
        else:
            kept.append(term)
    return kept


def _size(terms: i64, blanks: i64) -> i64:
    return 2 * (terms - 1) + (blanks >> 1)
