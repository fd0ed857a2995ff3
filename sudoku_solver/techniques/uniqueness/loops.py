"""Unique loops: unique rectangles, extended to six cells or more."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Swap
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians

RECTANGLE: Final = 4
LONGEST: Final = 18


class UniqueLoop(Finder):
    """Cells that two digits could fill alternately, with two of them in each house they touch.

    A loop grows from a cell with just those two candidates, by adding to a house that has only one of its cells.
    """

    def __init__(self, board: Board, any_subset: bool) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, modern=False, any_subset=any_subset)
        self._cells: Final = zeros(LONGEST)
        self._used: Final = zeros(board.shape.houses)
        """By house, which of the two digits the loop has put there."""
        self._pair: i64 = 0

    def find(self, found: Findings) -> None:
        board = self.board
        for cell in board.bivalue_cells():
            pair = board.open[cell]
            if self._may_start(cell):
                self._pair = pair
                self._add(0, cell, pair & -pair, 0, 0, found)

    def _may_start(self, cell: i64) -> bool:
        """Whether each of its houses has another cell with both of its digits."""
        board, pair = self.board, self.board.open[cell]
        low, high = lowest(pair), lowest(pair & (pair - 1))
        for kind in range(3):
            house = self.shape.house(cell, kind)
            if is_single(board.places(house, low) & board.places(house, high)):
                return False
        return True

    def _add(self, length: i64, cell: i64, digit_bit: i64, roofs: i64, extras: i64, found: Findings) -> None:
        shape = self.shape
        for kind in range(3):
            if self._used[shape.house(cell, kind)] & digit_bit:
                return
        self._cells[length] = cell
        for kind in range(3):
            self._used[shape.house(cell, kind)] ^= digit_bit
        self._grow(length + 1, roofs, extras, found)
        for kind in range(3):
            self._used[shape.house(cell, kind)] ^= digit_bit

    def _grow(self, length: i64, roofs: i64, extras: i64, found: Findings) -> None:
        found.poll_deadline()
        board, pair = self.board, self._pair
        house = self._half_filled(length)
        if house == NOTHING:
            if length > RECTANGLE:
                self._conclude(length, found)
            return
        if length == LONGEST:
            return
        wanted = pair ^ self._used[house]
        seats = board.places(house, lowest(wanted)) & board.places(house, lowest(self._used[house]))
        while seats:
            cell = self.shape.cell_at(house, lowest(seats))
            seats &= seats - 1
            extra = board.open[cell] & ~pair
            if self._may_join(cell, length, roofs + i64(extra != 0), extras | extra):
                self._add(length, cell, wanted, roofs + i64(extra != 0), extras | extra, found)

    def _may_join(self, cell: i64, length: i64, roofs: i64, extras: i64) -> bool:
        board, pair = self.board, self._pair
        # A loop is found from its first cell that has just the pair, and not again from the others.
        if board.open[cell] == pair and cell < self._cells[0]:
            return False
        for index in range(length):
            if self._cells[index] == cell:
                return False
        return roofs <= 2 or is_single(extras)

    def _half_filled(self, length: i64) -> i64:
        """A house with just one of the loop's cells, or NOTHING if the loop is closed."""
        for index in range(length):
            for kind in range(3):
                house = self.shape.house(self._cells[index], kind)
                if self._used[house] != self._pair:
                    return house
        return NOTHING

    def _conclude(self, length: i64, found: Findings) -> None:
        size = 0 if length <= 6 else 1 if length == 8 else 4
        if size <= found.limit:
            cells: list[int] = [self._cells[index] for index in range(length)]
            self._guardians.conclude(Swap(cells, [self._pair] * length), size, found)
