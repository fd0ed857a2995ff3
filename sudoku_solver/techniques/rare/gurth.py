"""Gurth's symmetrical placement."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices, is_several, is_single, lowest
from sudoku_solver.core.pattern_proofs import Symmetry, turned
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import Finder, Findings

TURNS: Final = ["half-turn", "diagonal", "antidiagonal"]


class SymmetryFinder(Finder):
    """If a turn of the grid only renames the givens, it does the same to the one solution.

    So a candidate stands or falls with its image, and goes if that is in conflict with it or has gone.
    """

    def find(self, found: Findings) -> None:
        for index in range(3 if self.shape.box_rows == self.shape.box_columns else 1):
            if self._keeps_outline(TURNS[index]):
                digits = self._renaming(TURNS[index])
                if digits:
                    self._conclude(TURNS[index], digits, found)

    def _keeps_outline(self, turn: str) -> bool:
        """The quick test, which nearly every puzzle soon fails: givens face givens, and each 1 the same digit."""
        allowed = self.board.allowed
        partners: i64 = 0
        for cell in range(self.shape.cells):
            mine, theirs = allowed[cell], allowed[turned(turn, cell, self.shape.n)]
            partners |= theirs if mine == 1 else 0
            if count(mine) != count(theirs) or is_several(partners):
                return False
        return True

    def _renaming(self, turn: str) -> list[int]:
        """What each digit becomes; nothing, if the puzzle lacks the symmetry. A digit that is not given stays."""
        allowed, n = self.board.allowed, self.shape.n
        digits: list[int] = list(range(n))
        for cell in range(self.shape.cells):
            if is_single(allowed[cell]):
                digits[lowest(allowed[cell])] = lowest(allowed[turned(turn, cell, n)])
        for cell in range(self.shape.cells):
            renamed: i64 = 0
            for digit in indices(allowed[cell]):
                renamed |= bit(digits[digit])
            if renamed != allowed[turned(turn, cell, n)]:
                return []
        return digits if len(set(digits)) == n else []

    def _conclude(self, turn: str, digits: list[int], found: Findings) -> None:
        masks = self.board.masks()
        clashing: list[int] = []
        without_image: list[int] = []
        images: list[int] = []
        for cell in range(self.shape.cells):
            opposite = turned(turn, cell, self.shape.n)
            for digit in indices(self.board.open[cell]):
                candidate, image = candidate_at(cell, digit), candidate_at(opposite, digits[digit])
                if candidate != image and self.shape.conflict(candidate, image):
                    clashing.append(candidate)
                elif not has(masks[opposite], digits[digit]):
                    without_image.append(candidate)
                    images.append(opposite)
        found.add(Deduction(Symmetry(turn, digits, []), clashing))
        found.add(Deduction(Symmetry(turn, digits, images), without_image, rank=1))
