"""What one clue, or one sum of innies and outies, says of the candidates as they stand."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices, is_several, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.automaton import Automaton, PairAutomaton
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import Finder, Findings

_MOST_SCATTERED: Final = 6
"""A derived sum with more blanks is used only if they all see each other."""
_NUMBERS_TO_A_TENTH: Final = 3
_MOST_TRIALS: Final = 4


class ClueFinder(Finder):
    """Looks at the automata with these numbers. A deduction's size is its automaton's effort, and that of adding."""

    def __init__(self, board: Board, readings: Readings, numbers: list[int]) -> None:
        super().__init__(board)
        self.readings: Final = readings
        self._numbers: Final = vec[i64](numbers)
        self._adding: Final = vec[i64]([adding_effort(readings.automata[number]) for number in numbers])

    def find(self, found: Findings) -> None:
        readings, table = self.readings, self.board.masks()
        for index in range(len(self._numbers)):
            number, adding = self._numbers[index], self._adding[index]
            automaton, blanks = readings.automata[number], readings.blanks(number, table)
            if adding + automaton.effort(blanks, 1) > found.limit or not _is_manageable(automaton, blanks):
                continue
            readings.read(number, table)
            size = adding + max(0, automaton.effort(blanks, readings.endings[number]))
            if size <= found.limit:
                self.examine(number, table, size, found)
            if readings.filler.is_rough:
                found.deadline.check()

    def examine(self, number: i64, table: vec[i64], size: i64, found: Findings) -> None:
        raise NotImplementedError

    def pointed_at(self, number: i64, digits: i64, table: vec[i64]) -> list[int]:
        """The open candidates that see all the places of one of these digits, which the automaton's cells must hold."""
        eliminations: list[int] = []
        for digit in indices(digits):
            self.readings.pointed_at(number, digit, table, eliminations)
        return [candidate for candidate in eliminations if self.board.open[cell_of(candidate)]]

    def unsupported(self, automaton: Automaton, index: i64, support: i64, eliminations: list[int]) -> None:
        cell = automaton.cells[index]
        if self.board.open[cell] & ~support:
            lost = self.shape.members(cell, self.board.open[cell] & ~support)
            eliminations += [candidate for candidate in lost if candidate not in eliminations]


def adding_effort(automaton: Automaton) -> i64:
    proof = automaton.proof
    return (len(proof.houses) + len(proof.cages)) // _NUMBERS_TO_A_TENTH if isinstance(proof, BrokenSum) else 0


def _is_manageable(automaton: Automaton, blanks: i64) -> bool:
    return blanks <= _MOST_SCATTERED or automaton.is_one_group or not isinstance(automaton.proof, BrokenSum)


class Combinations(ClueFinder):
    """A candidate that is in no filling goes. Among equals, the step that removes the most is taken."""

    def examine(self, number: i64, table: vec[i64], size: i64, found: Findings) -> None:
        automaton = self.readings.automata[number]
        eliminations: list[int] = []
        for index in range(automaton.size):
            self.unsupported(automaton, index, self.readings.support(number, index), eliminations)
        if eliminations:
            rank, must = -len(eliminations), self.readings.must[number]
            if isinstance(automaton, PairAutomaton) and self._takes_trials(automaton, eliminations):
                cells: list[int] = [cell_of(candidate) for candidate in eliminations]
                fullest = max(cells, key=cells.count)
                eliminations = [candidate for candidate in eliminations if cell_of(candidate) == fullest]
            elif must > 0 and count(must) == automaton.size:
                eliminations += self.pointed_at(number, must, table)
            found.add(Deduction(automaton.proof, list(dict.fromkeys(eliminations)), size=size, rank=rank))

    def _takes_trials(self, line: Automaton, eliminations: list[int]) -> bool:
        """Whether a line of pairs loses so much, other than to a cell's partner, that one step could not tell it."""
        board, trials = self.board, 0
        for candidate in eliminations:
            cell, lost = cell_of(candidate), i64(0)
            for other in line.cells:
                lost |= self.shape.ruled_out_by_all(other, board.mask(other), cell)
            trials += not has(lost, digit_of(candidate))
        return trials > _MOST_TRIALS and not line.never_repeats()


class Pointing(ClueFinder):
    """A digit that is in every filling goes from the cells that see all its places there, as it does for a box."""

    def examine(self, number: i64, table: vec[i64], size: i64, found: Findings) -> None:
        automaton = self.readings.automata[number]
        must = max(0, self.readings.must[number])
        for digit in indices(must):
            cells: list[int] = [cell for cell in automaton.cells if has(table[cell], digit)]
            if len(cells) == 1 and is_several(table[cells[0]]):
                found.add(Deduction(automaton.proof, [], candidate_at(cells[0], digit), size, form=str(digit)))
                must &= ~bit(digit)
        if eliminations := self.pointed_at(number, must, table):
            found.add(Deduction(automaton.proof, eliminations, size=size, rank=1))


class Claiming(ClueFinder):
    """A digit that a house has only within a clue is in the clue, so the fillings without it go."""

    def examine(self, number: i64, table: vec[i64], size: i64, found: Findings) -> None:
        automaton = self.readings.automata[number]
        first: i64 = 0
        for last in range(automaton.size):
            if automaton.ends_group[last]:
                claims = self._claims(
                    automaton, first, last, self.readings.must[number] if automaton.is_one_group else 0
                )
                if claims:
                    self._offer(number, table, last, claims, size, found)
                first = last + 1

    def _claims(self, automaton: Automaton, first: i64, last: i64, known: i64) -> dict[int, int]:
        """By digit, a constraint whose places all lie in this group."""
        shape = self.shape
        claims: dict[int, int] = {}
        for index in range(first, last):
            cell = automaton.cells[index]
            for kind in range(shape.kinds(cell)):
                house, digits = shape.house(cell, kind), self.board.open[cell] & ~known
                seats: i64 = 0
                for other in range(index, last + 1):
                    seats |= shape.seat_in(house, automaton.cells[other])
                while digits:
                    if not self.board.places(house, lowest(digits)) & ~seats:
                        claims[lowest(digits)] = digit_in(house, lowest(digits))
                        known |= digits & -digits
                    digits &= digits - 1
        return claims

    def _offer(
        self, number: i64, table: vec[i64], last: i64, claims: dict[int, int], size: i64, found: Findings
    ) -> None:
        """One claim at a time where that is enough, and otherwise all together."""
        offers = found.offers
        for digit, constraint in claims.items():
            self._try(number, table, last, bit(digit), [constraint], size, found)
        if found.offers == offers and len(claims) > 1:
            digits = sum([1 << digit for digit in claims])
            self._try(number, table, last, digits, list(claims.values()), size + len(claims) - 1, found)

    def _try(
        self, number: i64, table: vec[i64], last: i64, digits: i64, holds: list[int], size: i64, found: Findings
    ) -> None:
        readings, filler = self.readings, self.readings.filler
        automaton = readings.load(number, table)
        filler.required[last] = digits
        filler.fill(automaton)
        filler.required[last] = 0
        eliminations: list[int] = []
        for index in range(automaton.size):
            self.unsupported(automaton, index, filler.support[index] | ~readings.support(number, index), eliminations)
        if eliminations:
            found.add(Deduction(automaton.proof.holding(holds), eliminations, size=size, rank=2))
