"""Unique rectangles and unique loops."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, is_pair, is_single, lowest, zeros
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import BOX, COLUMN, ROW
from sudoku_solver.proofs import Swap
from sudoku_solver.steps import NOTHING
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians

RECTANGLE: Final = 4
LONGEST: Final = 18


class UniqueLoop(Finder):
    """Cells that two digits could fill alternately, with two of them in each house they touch.

    A loop grows from a cell with just those two candidates, by adding to a house that has only one of its cells.
    In the `modern` form a cell may already have lost one of the digits, and three cells may have guardians.
    """

    def __init__(self, board: Board, rectangles: bool, modern: bool) -> None:
        super().__init__(board)
        self._rectangles: Final = rectangles
        self._modern: Final = modern
        self._guardians: Final = Guardians(board, modern=modern)
        self._cells: Final = zeros(LONGEST)
        self._used: Final = zeros(board.shape.houses)
        """By house, which of the two digits the loop has put there."""
        self._pair: i64 = 0

    def find(self, found: Findings) -> None:
        board = self.board
        for cell in range(self.shape.cells):
            pair = board.open[cell]
            if is_pair(pair):
                self._pair = pair
                self._add(0, cell, pair & -pair, 0, 0, found)
                if self._modern and self._rectangles:
                    self._add(0, cell, pair & (pair - 1), 0, 0, found)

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
        board, pair = self.board, self._pair
        house = self._half_filled(length)
        if house == NOTHING:
            if (length == RECTANGLE) == self._rectangles:
                self._conclude(length, found)
            return
        if length == (RECTANGLE if self._rectangles else LONGEST):
            return
        wanted = pair ^ self._used[house]
        seats = board.places(house, lowest(wanted))
        if not (self._modern and self._rectangles):
            seats &= board.places(house, lowest(self._used[house]))
        while seats:
            cell = self.shape.cell_at(house, lowest(seats))
            seats &= seats - 1
            extra = board.open[cell] & ~pair
            if self._may_join(cell, length, roofs + i64(extra != 0), extras | extra):
                self._add(length, cell, wanted, roofs + i64(extra != 0), extras | extra, found)

    def _may_join(self, cell: i64, length: i64, roofs: i64, extras: i64) -> bool:
        board, pair = self.board, self._pair
        # A loop is found from its first cell that has just the pair, and not again from the others.
        if board.allowed[cell] & pair != pair or (board.open[cell] == pair and cell < self._cells[0]):
            return False
        for index in range(length):
            if self._cells[index] == cell:
                return False
        return roofs <= (3 if self._modern and self._rectangles else 2) or is_single(extras)

    def _half_filled(self, length: i64) -> i64:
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


class AvoidableRectangle(Finder):
    """A rectangle with corners already solved. They were not given, so they could be swapped like any others."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, modern=False)

    def find(self, found: Findings) -> None:
        shape = self.shape
        for line in range(shape.n, shape.houses):
            solved: i64 = 0
            for seat in range(shape.n):
                cell = shape.cell_at(line, seat)
                solved |= i64(self.board.digits[cell] != NOTHING and not is_single(self.board.allowed[cell])) << seat
            while solved:
                one = lowest(solved)
                solved &= solved - 1
                others = solved
                while others:
                    self._from_side(line, one, lowest(others), found)
                    others &= others - 1

    def _from_side(self, line: i64, one: i64, other: i64, found: Findings) -> None:
        """The opposite side has a corner open to the digit that lies diagonally across from it."""
        board, shape = self.board, self.shape
        first, second = shape.cell_at(line, one), shape.cell_at(line, other)
        kind = shape.kind(line)
        facing = board.places(shape.house(first, ROW + COLUMN - kind), board.digits[second])
        facing |= board.places(shape.house(second, ROW + COLUMN - kind), board.digits[first])
        while facing:
            opposite = kind * shape.n + lowest(facing)
            facing &= facing - 1
            third, fourth = shape.cell_at(opposite, one), shape.cell_at(opposite, other)
            two_boxes = (shape.house(first, BOX) == shape.house(second, BOX)) != (
                shape.house(first, BOX) == shape.house(third, BOX)
            )
            if (
                two_boxes
                and self._can_hold(third, board.digits[second])
                and self._can_hold(fourth, board.digits[first])
            ):
                cells = [int(first), int(second), int(third), int(fourth)]
                pair = bit(board.digits[first]) | bit(board.digits[second])
                if all(board.allowed[cell] & pair == pair for cell in cells):
                    self._guardians.conclude(Swap(cells, [pair] * RECTANGLE), 0, found)

    def _can_hold(self, cell: i64, digit: i64) -> bool:
        return self.board.digits[cell] == digit or self.board.open[cell] & bit(digit) != 0
