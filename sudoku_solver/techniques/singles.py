"""Singles: a constraint with one candidate left takes it."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import exhausted
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings

SINGLES: Final = ("full-house", "hidden-single-box", "hidden-single-line", "naked-single")


class Single(Finder):
    def first(self) -> i64:
        """A constraint that has one candidate, or NOTHING."""
        raise NotImplementedError

    def every(self) -> list[int]:
        raise NotImplementedError

    def deduction(self, constraint: i64) -> Deduction:
        return Deduction(exhausted(constraint), [], self.shape.member(constraint, lowest(self.board.open[constraint])))

    def find(self, found: Findings) -> None:
        for constraint in self.every():
            found.add(self.deduction(constraint))


class FullHouse(Single):
    """The last empty cell of a house takes the digit that is missing."""

    def first(self) -> i64:
        houses = self.shape.houses if self.board.nearly_full else i64(0)
        for house in range(houses):
            if is_single(self.board.vacant[house]):
                return self._missing(house)
        return NOTHING

    def every(self) -> list[int]:
        return [self._missing(house) for house in range(self.shape.houses) if is_single(self.board.vacant[house])]

    def _missing(self, house: i64) -> i64:
        cell = self.shape.cell_at(house, lowest(self.board.vacant[house]))
        return digit_in(house, lowest(self.board.open[cell]))


class LoneCandidate(Single):
    """A cell with one digit left (naked), or a digit with one place left in a house (hidden).

    It looks at the constraints from `start` up to `stop`.
    """

    def __init__(self, board: Board, start: i64, stop: i64) -> None:
        super().__init__(board)
        self._start: Final = start
        self._stop: Final = stop

    def first(self) -> i64:
        board = self.board
        for word in range(self._start >> 5, (self._stop + 31) >> 5):
            while board.lone[word]:
                constraint = word << 5 | lowest(board.lone[word])
                if board.open[constraint]:
                    return constraint
                board.lone[word] &= board.lone[word] - 1
        return NOTHING

    def every(self) -> list[int]:
        return [constraint for constraint in range(self._start, self._stop) if is_single(self.board.open[constraint])]
