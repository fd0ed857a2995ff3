"""Equal cells: those that must hold the same digit share their candidates, and all that each of them sees."""

from operator import eq
from typing import Final

from mypy_extensions import i64

from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.bits import copy_of, indices, is_single, lowest
from sudoku_solver.core.board import NO_DIGIT, Board
from sudoku_solver.core.clues.arguments import EqualCells, Twin
from sudoku_solver.core.clues.automaton import Automaton, SumAutomaton
from sudoku_solver.core.layout import ruled_out
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Findings, IncrementalFinder
from sudoku_solver.techniques.variants.clues import adding_effort

_MOST_TWINS: Final = 4
_MOST_TWINS_TRIED: Final = 8
_MOST_ADDING: Final = 2


class EqualCellFinder(IncrementalFinder):
    """Gathers each cell's twins, one at a time, until they rule something out."""

    def __init__(self, board: Board, automata: list[Automaton]) -> None:
        super().__init__(board)
        self._sums: Final = [
            each for each in automata if isinstance(each, SumAutomaton) and adding_effort(each) <= _MOST_ADDING
        ]
        self._paired: Final[list[tuple[int, Twin]]] = []
        self._by_clue: dict[int, list[Twin]] = {}
        self._seats = board.open
        """By digit in a house: the seats that may hold it, or the one that does."""
        n = board.shape.n
        for number, parts in enumerate(board.shape.parts):
            for part in parts:
                if isinstance(part, Pair) and ruled_out(n, part.allows) == ruled_out(n, eq):
                    reason = BrokenClue(list(part.cells), [], number)
                    self._paired.append((part.first, Twin(part.second, reason, NOTHING)))
                    self._paired.append((part.second, Twin(part.first, reason, NOTHING)))

    def search(self, found: Findings) -> None:
        self._note_seats()
        self._by_clue = {}
        for cell, twin in self._paired + self._balanced():
            if self.board.open[twin.cell]:
                self._by_clue.setdefault(cell, []).append(twin)
        for cell in range(self.shape.cells):
            if self.board.open[cell]:
                found.poll_deadline()
                self._gather(cell, found)

    def _note_seats(self) -> None:
        board, shape, seats = self.board, self.shape, copy_of(self.board.open)
        for cell in range(shape.cells):
            for kind in range(i64(0) if board.digits[cell] == NO_DIGIT else shape.kinds(cell)):
                seats[digit_in(shape.house(cell, kind), board.digits[cell])] |= shape.seat_bit(cell, kind)
        self._seats = seats

    def _balanced(self) -> list[tuple[int, Twin]]:
        """The sums that have come down to one blank on each side, and nothing else."""
        board = self.board
        pairs: list[tuple[int, Twin]] = []
        for each in self._sums:
            blanks: list[int] = []
            left, weight = each.total, i64(0)
            for index in range(each.size):
                cell = each.cells[index]
                if board.open[cell]:
                    blanks.append(cell)
                    weight += each.weights[index]
                else:
                    left -= each.weights[index] * (board.digits[cell] + 1)
            if len(blanks) == 2 and not left and not weight:
                pairs.append((blanks[0], Twin(blanks[1], each.proof, NOTHING)))
                pairs.append((blanks[1], Twin(blanks[0], each.proof, NOTHING)))
        return pairs

    def _gather(self, cell: i64, found: Findings) -> None:
        twins: list[Twin] = []
        while len(twins) < _MOST_TWINS_TRIED and (twin := self._next_twin(cell, twins)) is not None:
            twins.append(twin)
            if self._deduction(cell, twins) is not None:
                for spare in twins[-2::-1]:
                    fewer = [each for each in twins if each is not spare]
                    if self._all_follow(cell, fewer) and self._deduction(cell, fewer) is not None:
                        twins = fewer
                if len(twins) <= _MOST_TWINS and (deduction := self._deduction(cell, twins)) is not None:
                    found.add(deduction)
                return

    def _next_twin(self, cell: i64, twins: list[Twin]) -> Twin | None:
        cells = _cells(cell, twins)
        for known in cells:
            for twin in self._by_clue.get(known, []):
                if twin.cell not in cells:
                    return twin
        for house in range(self.shape.houses):
            seats = self._places(cells, house, self.board.open[cell])
            if is_single(seats):
                place = self.shape.cell_at(house, lowest(seats))
                if self.board.open[place] and place not in cells:
                    return Twin(place, None, house)
        return None

    def _all_follow(self, cell: i64, twins: list[Twin]) -> bool:
        cells: list[int] = [cell]
        for twin in twins:
            if twin.reason is None:
                if not is_single(self._places(cells, twin.house, self.board.open[cell])):
                    return False
            elif not any(twin in self._by_clue.get(known, []) for known in cells):
                return False
            cells.append(twin.cell)
        return True

    def _places(self, cells: list[int], house: i64, digits: i64) -> i64:
        """The seats of the house where the digit of these equal cells could be, if it is one of `digits`."""
        shape = self.shape
        own: i64 = 0
        seen: i64 = 0
        for cell in cells:
            own |= shape.seat_in(house, cell)
            seen |= shape.view(house, cell)
        if own:
            return own
        seats: i64 = 0
        while digits:
            seats |= self._seats[digit_in(house, lowest(digits))]
            digits &= digits - 1
        return seats & ~seen

    def _deduction(self, cell: i64, twins: list[Twin]) -> Deduction | None:
        """The cells lose what one of them lacks; failing that, what would have no place in some house."""
        board, cells = self.board, _cells(cell, twins)
        shared, lost = board.open[cell], i64(0)
        for each in cells:
            shared &= board.open[each]
            lost |= board.open[each]
        lost &= ~shared
        houses: list[int] = []
        for house in range(0 if lost else self.shape.houses):
            for digit in indices(shared):
                if not self._places(cells, house, 1 << digit):
                    lost |= 1 << digit
            if lost:
                houses.append(house)
                break
        if not lost:
            return None
        found_in = [twin.house for twin in twins if twin.reason is None]
        needs: list[int] = [
            digit_in(house, digit) for house in found_in + houses for digit in indices(board.open[cell])
        ]
        remove = [candidate for each in cells for candidate in self.shape.members(each, board.open[each] & lost)]
        size = len(twins) - 1 + len(found_in) + len(houses)
        return Deduction(EqualCells(cell, twins, houses, needs), remove, size=size, rank=-len(remove))


def _cells(cell: int, twins: list[Twin]) -> list[int]:
    return [cell] + [twin.cell for twin in twins]
