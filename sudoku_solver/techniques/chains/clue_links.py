"""Strong links through clues: one of two things is true, or the clue cannot be filled."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, count, has, indices, is_several, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.automaton import Automaton
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.proofs import BrokenSum, ClueLink, Link
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.techniques.chains.variant_graph import VariantGraph
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.filter import NishioFilter

_MOST_BLANKS: Final = 5
_MOST_DERIVED_BLANKS: Final = 3
_LARGEST_GROUP: Final = 4

Ends = list[tuple[list[int], list[int]]]


class ClueGraph(VariantGraph):
    """Each end is a candidate, or a digit's places in the clue. Take one end away, and see what the clue then needs."""

    def __init__(self, board: Board, links: i64, nishio: NishioFilter, readings: Readings) -> None:
        super().__init__(board, links, nishio)
        self._readings: Final = readings
        self._own: Final = Readings(readings.filler)
        self._ends: Final[list[Ends]] = [[] for _ in readings.automata]
        self._masks: Final[list[list[int]]] = [[] for _ in readings.automata]
        """By automaton, the masks for which its ends were found."""
        self._automaton_of: Final[dict[int, Automaton]] = {}
        """By clause."""

    def add_strong_links(self, found: Findings) -> None:
        super().add_strong_links(found)
        self._automaton_of.clear()
        table = self.board.masks()
        for number in range(i64(len(self._ends))):
            found.poll_deadline()
            automaton = self._readings.automata[number]
            most: i64 = _MOST_DERIVED_BLANKS if isinstance(automaton.proof, BrokenSum) else _MOST_BLANKS
            if 1 < self._readings.blanks(number, table) <= most:
                for left, right in self._ends_of(number, table):
                    self._automaton_of[self.clauses] = automaton
                    self.use(self.node_with(left))
                    self.use(self.node_with(right))
                    self.close_clause(automaton.cells[0])

    def link(self, left: i64, clause: i64, right: i64) -> Link:
        if clause in self._automaton_of:
            return ClueLink(self.candidates(left), self.candidates(right), self._automaton_of[clause].proof)
        return super().link(left, clause, right)

    def _ends_of(self, number: i64, table: vec[i64]) -> Ends:
        automaton = self._readings.automata[number]
        masks: list[int] = [table[cell] for cell in automaton.cells]
        if masks != self._masks[number]:
            self._masks[number], self._ends[number] = masks, []
            for digit in range(self.shape.n if self._readings.read(number, table) else 0):
                places = _places(automaton, table, digit)
                for place in places:
                    self._without(number, table, [place])
                if 1 < len(places) <= _LARGEST_GROUP and not has(self._readings.must[number], digit):
                    self._without(number, table, places)
        return self._ends[number]

    def _without(self, number: i64, table: vec[i64], left: list[int]) -> None:
        automaton, rest = self._readings.automata[number], copy_of(table)
        for candidate in left:
            rest[cell_of(candidate)] &= ~bit(digit_of(candidate))
        if not self._own.read(number, rest):
            return
        must = self._own.must[number]
        for index in range(automaton.size):
            cell, support = automaton.cells[index], self._own.support(number, index)
            if is_single(support):
                must &= ~support
                if count(rest[cell]) > 1:
                    self._add_ends(number, left, [candidate_at(cell, lowest(support))])
        for digit in indices(must):
            right = _places(automaton, rest, digit)
            is_new = digit == digit_of(left[0]) or not has(self._readings.must[number], digit)
            if is_new and 0 < len(right) <= _LARGEST_GROUP:
                self._add_ends(number, left, right)

    def _add_ends(self, number: i64, left: list[int], right: list[int]) -> None:
        if (right, left) not in self._ends[number]:
            self._ends[number].append((left, right))


def _places(automaton: Automaton, table: vec[i64], digit: i64) -> list[int]:
    cells: set[int] = {cell for cell in automaton.cells if is_several(table[cell]) and has(table[cell], digit)}
    return [candidate_at(cell, digit) for cell in sorted(cells)]
