"""Unique and avoidable rectangles: four cells in two rows, two columns and two boxes."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, is_several, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Swap
from sudoku_solver.core.shape import BOX, COLUMN, ROW
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians


class UniqueRectangle(Finder):
    """A rectangle that two digits could fill, starting from a corner with just those two candidates.

    In the `modern` form, unlike the SE form, a corner may have lost one of the digits, and three may have guardians.
    """

    def __init__(self, board: Board, modern: bool) -> None:
        super().__init__(board)
        self._modern: Final = modern
        self._guardians: Final = Guardians(board, modern=modern, any_subset=modern)

    def find(self, found: Findings) -> None:
        board, shape = self.board, self.shape
        for corner in board.bivalue_cells():
            pair = board.open[corner]
            for kind in range(ROW, COLUMN + 1):
                line = shape.house(corner, kind)
                mates = board.places(line, lowest(pair)) | board.places(line, lowest(pair & (pair - 1)))
                mates &= shape.overlap(line, shape.house(corner, BOX)) & ~shape.seat_bit(corner, kind)
                while mates:
                    self._from_side(corner, shape.cell_at(line, lowest(mates)), ROW + COLUMN - kind, found)
                    mates &= mates - 1

    def _from_side(self, corner: i64, mate: i64, kind: i64, found: Findings) -> None:
        """The two share a box. Look along their lines of this kind for the opposite side."""
        board, shape, pair = self.board, self.shape, self.board.open[corner]
        low, high = lowest(pair), lowest(pair & (pair - 1))
        near, far = shape.house(corner, kind), shape.house(mate, kind)
        own = shape.seat_bit(corner, kind)
        one_way = board.places(near, high) & board.places(far, low) if board.places(far, high) & own else i64(0)
        other_way = board.places(near, low) & board.places(far, high) if board.places(far, low) & own else i64(0)
        seats = (one_way | other_way if self._modern else one_way & other_way) & ~shape.overlap(
            near, shape.house(corner, BOX)
        )
        while seats:
            third, fourth = shape.cell_at(near, lowest(seats)), shape.cell_at(far, lowest(seats))
            seats &= seats - 1
            if self._may_join(mate, corner) and self._may_join(third, corner) and self._may_join(fourth, corner):
                self._guardians.conclude(Swap([corner, mate, third, fourth], [pair] * 4), 0, found)

    def _may_join(self, cell: i64, corner: i64) -> bool:
        """A rectangle is found from its first corner that has just the pair, and not again from the others."""
        pair = self.board.open[corner]
        return self.board.allowed[cell] & pair == pair and (cell > corner or self.board.open[cell] != pair)


class AvoidableRectangle(Finder):
    """A rectangle with corners already solved. They were not given, so they could be swapped like any others."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, modern=False)

    def find(self, found: Findings) -> None:
        shape = self.shape
        for line in range(shape.n, 3 * shape.n):
            solved: i64 = 0
            for seat in range(shape.n):
                cell = shape.cell_at(line, seat)
                solved |= i64(is_several(self.board.allowed[cell])) << seat
            solved &= ~self.board.vacant[line]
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
                    self._guardians.conclude(Swap(cells, [pair] * 4), 0, found)

    def _can_hold(self, cell: i64, digit: i64) -> bool:
        return self.board.digits[cell] == digit or self.board.open[cell] & bit(digit) != 0
