"""Locked candidates: where a box and a line cross."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, ROW, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import DigitFinder, Findings


class Locked(DigitFinder):
    """If a house has its digit only where it crosses another, the rest of that other house cannot have it.

    From a box this is *pointing*; from a line, or a variant's extra house, *claiming*.
    """

    def __init__(self, board: Board, pointing: bool) -> None:
        super().__init__(board)
        self._pointing: Final = pointing
        self._houses: Final = zeros(board.shape.houses)

    def find_for(self, digit: i64, found: Findings) -> None:
        shape = self.shape
        for index in range(self._gather_houses(digit)):
            house = self._houses[index]
            cell = shape.cell_at(house, lowest(self.board.places(house, digit)))
            if self._pointing:
                self._cross(house, shape.house(cell, COLUMN), digit, found)
                self._cross(house, shape.house(cell, ROW), digit, found)
            else:
                self._cross(house, shape.house(cell, BOX), digit, found)
            # An extra house may cross any other in several cells, a line too.
            for kind in range(i64(ROW) if house >= 3 * shape.n else i64(EXTRA), shape.kinds(cell)):
                self._cross(house, shape.house(cell, kind), digit, found)
            if found.enough:
                return

    def _gather_houses(self, digit: i64) -> i64:
        """Those with several places for the digit. Which they are is hard to predict, so no branch depends on it."""
        shape, houses, gathered = self.shape, self._houses, i64(0)
        for house in range(i64(0) if self._pointing else shape.n, shape.n if self._pointing else shape.houses):
            houses[gathered] = house
            gathered += i64(is_several(self.board.places(house, digit)))
        return gathered

    def _cross(self, house: i64, other: i64, digit: i64, found: Findings) -> None:
        is_locked = self.board.places(house, digit) & ~self.shape.overlap(house, other) == 0
        beyond = self.board.places(other, digit) & ~self.shape.overlap(other, house) & -i64(is_locked)
        if beyond:
            self.conclude(house, other, digit, beyond, found)

    def conclude(self, house: i64, other: i64, digit: i64, beyond: i64, found: Findings) -> None:
        room = digit_in(other, digit)
        found.add(Deduction(Count([digit_in(house, digit)], [room]), self.shape.members(room, beyond)))


class DirectLocked(Locked):
    """Locked candidates that leave the digit one place in a third house, used only to place it there."""

    def conclude(self, house: i64, other: i64, digit: i64, beyond: i64, found: Findings) -> None:
        shape = self.shape
        while beyond and shape.kind(house) != EXTRA:
            third = shape.house(shape.cell_at(other, lowest(beyond)), shape.kind(house))
            beyond &= ~shape.overlap(other, third)
            left = self.board.places(third, digit) & ~shape.overlap(third, other)
            if is_single(left):
                proof = Count([digit_in(house, digit), digit_in(third, digit)], [digit_in(other, digit)])
                found.add(Deduction(proof, [], shape.member(digit_in(third, digit), lowest(left))))
