"""Fireworks, triple and quadruple."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_several, is_single, lowest
from sudoku_solver.core.pattern_proofs import Fireworks
from sudoku_solver.core.shape import BOX, COLUMN, ROW, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import crowded_out
from sudoku_solver.techniques.finder import Finder, Findings


class Firework:
    """Digits that leave the corner's box at just one cell of its row and one of its column: the wings."""

    def __init__(self, corner: i64, digits: i64, wings: list[int]) -> None:
        self.corner: Final = corner
        self.digits: Final = digits
        self.wings: Final = wings


class FireworksFinder(Finder):
    """A firework's digits are at its corner or wings. Three fill those cells, as do two pairs with the same wings."""

    def find(self, found: Findings) -> None:
        pairs: list[Firework] = []
        for corner in range(self.shape.cells):
            digits = self._narrow_digits(corner)
            chosen = digits
            while is_several(digits) and chosen:
                wings = self._wings(corner, chosen) if 2 <= count(chosen) <= 3 else []
                if wings and count(chosen) == 3:
                    self._offer([Firework(corner, chosen, wings)], found)
                elif wings:
                    pairs.append(Firework(corner, chosen, wings))
                chosen = (chosen - 1) & digits
        for one in pairs:
            for other in pairs:
                if one.corner < other.corner and not one.digits & other.digits and one.wings == other.wings:
                    self._offer([one, other], found)

    def _outside(self, corner: i64, kind: i64, digit: i64) -> i64:
        line = self.shape.house(corner, kind)
        return self.board.places(line, digit) & ~self.shape.overlap(line, self.shape.house(corner, BOX))

    def _narrow_digits(self, corner: i64) -> i64:
        narrow: i64 = 0
        digits = self.board.open[corner]
        while digits:
            digit = lowest(digits)
            digits &= digits - 1
            if not is_several(self._outside(corner, ROW, digit)) and not is_several(
                self._outside(corner, COLUMN, digit)
            ):
                narrow |= bit(digit)
        return narrow

    def _wings(self, corner: i64, digits: i64) -> list[int]:
        wings: list[int] = []
        for kind in range(ROW, COLUMN + 1):
            seats: i64 = 0
            for digit in indices(digits):
                seats |= self._outside(corner, kind, digit)
            if not is_single(seats):
                return []
            wings.append(self.shape.cell_at(self.shape.house(corner, kind), lowest(seats)))
        return sorted(wings)

    def _offer(self, fireworks: list[Firework], found: Findings) -> None:
        needs: list[int] = []
        rooms: list[int] = [firework.corner for firework in fireworks]
        rooms += fireworks[0].wings
        for firework in fireworks:
            for digit in indices(firework.digits):
                rooms.append(digit_in(self.shape.house(firework.corner, BOX), digit))
                needs.append(digit_in(self.shape.house(firework.corner, ROW), digit))
                needs.append(digit_in(self.shape.house(firework.corner, COLUMN), digit))
        proof = Fireworks(needs, rooms)
        found.add(Deduction(proof, crowded_out(self.board, proof), rank=len(fireworks)))
