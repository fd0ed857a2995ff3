"""Sums of sums: houses and clues added and subtracted, until what is left is tightly bounded or small."""

from random import Random
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import copy_of, has, indices, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.automaton import SumAutomaton
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.terms import Group, SumOfSums, Term, terms_of
from sudoku_solver.core.shape import candidate_at, cell_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Findings, IncrementalFinder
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


class Partial:
    """Some terms added up, with the filled cells' digits taken out: the empty cells make at most `total`."""

    def __init__(self, terms: list[Term], weights: vec[i64], total: i64, key: i64, is_exact: bool) -> None:
        self.terms: Final = terms
        self.weights: Final = weights
        """By cell."""
        self.cells: Final = vec[i64]([cell for cell in range(i64(len(weights))) if weights[cell]])
        self.total: Final = total
        self.key: Final = key
        """A hash of the weights, such that adding sums adds their keys."""
        self.is_exact: Final = is_exact
        self.is_house: Final = len(terms) == 1 and terms[0].is_house
        self.slack: i64 = 0
        """How far the total lies above the least that the cells can make."""
        self.slack_apart: i64 = 0
        """The same, were each term bounded on its own."""

    def plus(self, other: "Partial") -> "Partial":
        weights = copy_of(self.weights)
        for cell in other.cells:
            weights[cell] += other.weights[cell]
        is_exact = self.is_exact and other.is_exact
        both = Partial(self.terms + other.terms, weights, self.total + other.total, self.key + other.key, is_exact)
        both.slack_apart = self.slack_apart + other.slack_apart
        return both


class SumsOfSums(IncrementalFinder):
    """A deduction's size grows with the terms that it adds up and the empty cells that they leave.

    Once it has extended `most_work` sums in one solve, it only bounds single clues.
    """

    def __init__(self, board: Board, most_work: i64) -> None:
        super().__init__(board)
        self._most_work: Final = most_work
        self._search: BeamSearch | None = None
        """Made on first use: easy puzzles never need it."""

    def search(self, found: Findings) -> None:
        if self._search is None:
            self._search = BeamSearch(self.board)
        self._search.run(found, self._most_work)


class BeamSearch:
    """Extends the most promising sums by a term at a time, until no longer one could be simpler than the best."""

    def __init__(self, board: Board) -> None:
        self.board: Final = board
        self.shape: Final = board.shape
        self._terms: Final = terms_of(board.shape)
        self._bounds: Final = Bounds(board)
        random = Random(0)
        self._keys: Final = vec[i64]([random.getrandbits(32) for _ in range(board.shape.cells)])
        self._cells: Final = zeros(board.shape.cells)
        """The empty cells of the sum in hand."""
        self._victims: list[int] = []
        self._seen: set[int] = set()
        self._fruitless: set[int] = set()
        """Hashes of small sums with their candidates, whose fillings use them all."""
        self._epoch: i64 = -1
        self._work: i64 = 0
        self._filler: Filler | None = None

    def run(self, found: Findings, most_work: i64) -> None:
        self._bounds.refresh()
        if self._epoch != self.board.epoch:
            self._epoch, self._fruitless, self._work = self.board.epoch, set(), 0
        self._seen = set()
        singles = [single for single in map(self._opened, self._terms) if len(single.cells)]
        beam: list[Partial] = []
        offers = found.offers
        for single in singles:
            blanks = len(single.cells)
            single.slack = single.slack_apart = single.total - self._bounds.least(single.cells, blanks, single.weights)
            if single.terms[0].can_lead:
                beam.append(single)
                if not single.is_house:
                    self._bound(single.terms, [], blanks, single.slack, found)
        for terms in range(2, _MOST_TERMS + 1):
            is_listed = found.exhaustive and found.offers > offers
            if not is_listed and found.wants(_size(terms, 1), 0) and self._work < most_work:
                self._work += len(beam)
                beam = self._extended(beam, singles, found)

    def _opened(self, term: Term) -> Partial:
        weights = zeros(self.shape.cells)
        total: i64 = term.total
        key: i64 = 0
        for cell, weight in term.weights.items():
            if self.board.open[cell]:
                weights[cell] = weight
                key += self._keys[cell] * weight
            else:
                total -= (self.board.digits[cell] + 1) * weight
        return Partial([term], weights, total, key, term.is_exact)

    def _extended(self, beam: list[Partial], singles: list[Partial], found: Findings) -> list[Partial]:
        """Examine each sum of the beam with each term that bears on it, and give the most promising.

        Those have little slack and few cells, and owe that to their terms' working together.
        """
        ranked: list[tuple[int, int, int, int]] = []
        for index, partial in enumerate(beam):
            found.deadline.check()
            near = self._houses_of(partial)
            own: list[tuple[int, int, int, int]] = []
            for number, single in enumerate(singles):
                cancelled = _cancelled(partial, single)
                if self._bears_on(partial, single, cancelled, near) and self._is_new(partial, single):
                    blanks = self._join(partial, single)
                    slack = partial.total + single.total - self._bounds.least(self._cells, blanks, partial.weights)
                    if cancelled or slack < partial.slack + single.slack:
                        self._bound(partial.terms, single.terms, blanks, slack, found)
                        self._fill(partial, single, blanks, found)
                        cost = 2 * (slack + blanks) - partial.slack_apart - single.slack_apart
                        own.append((cost, index, number, slack))
                    for cell in single.cells:
                        partial.weights[cell] -= single.weights[cell]
            ranked += sorted(own)[:_MOST_FROM_ONE]
        kept: list[Partial] = []
        for _, index, number, left in sorted(ranked)[:_BEAM]:
            kept.append(beam[index].plus(singles[number]))
            kept[-1].slack = left
        return kept

    def _bears_on(self, partial: Partial, single: Partial, cancelled: i64, near: vec[i64]) -> bool:
        """A house must cancel two cells, unless it has few. A clue may instead share a house with cells of its sign."""
        if single.is_house:
            return cancelled > i64(len(single.cells) > 3)
        return cancelled > 0 or (not partial.is_house and single is not partial and self._is_near(single, near))

    def _is_new(self, partial: Partial, single: Partial) -> bool:
        key, known = partial.key + single.key, len(self._seen)
        if key:
            self._seen.add((key << 8) + partial.total + single.total)
        return len(self._seen) > known

    def _houses_of(self, partial: Partial) -> vec[i64]:
        """By house: bit 0 if the sum adds a cell of it, and bit 1 if it subtracts one."""
        near = zeros(self.shape.houses)
        for cell in partial.cells:
            for kind in range(self.shape.kinds(cell)):
                near[self.shape.house(cell, kind)] |= 1 + i64(partial.weights[cell] < 0)
        return near

    def _is_near(self, single: Partial, near: vec[i64]) -> bool:
        for cell in single.cells:
            for kind in range(self.shape.kinds(cell)):
                if has(near[self.shape.house(cell, kind)], i64(single.weights[cell] < 0)):
                    return True
        return False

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
        size = _size(len(terms) + len(more), blanks)
        if size <= found.limit and blanks <= _MOST_BLANKS and slack >= 0:
            self._bounds.exclude(slack, self._victims)
            if self._victims:
                self._offer(terms + more, self._bounds.groups(), size, found)

    def _fill(self, partial: Partial, single: Partial, blanks: i64, found: Findings) -> None:
        """Try every way to make a small equation. Failing that, a digit that all of them have may point outside."""
        size, state = _size(len(partial.terms) + 1, blanks), partial.key + single.key
        if blanks > _MOST_FILLED or size > found.limit or not (partial.is_exact and single.is_exact):
            return
        state += partial.total + single.total
        for index in range(blanks):
            state += self._keys[self._cells[index]] * self.board.open[self._cells[index]] >> 3
        if state in self._fruitless:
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
            self._offer(proof.terms, [], size, found)
        else:
            self._fruitless.add(state)

    def _offer(self, terms: list[Term], groups: list[Group], size: i64, found: Findings) -> None:
        victims, self._victims = sorted(set(self._victims)), []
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


def _cancelled(partial: Partial, single: Partial) -> i64:
    cancelled: i64 = 0
    for cell in single.cells:
        cancelled += i64(partial.weights[cell] * single.weights[cell] < 0)
    return cancelled


def _size(terms: i64, blanks: i64) -> i64:
    return 2 * (terms - 1) + (blanks >> 1)
