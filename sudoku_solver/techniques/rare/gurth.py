"""Gurth's symmetrical placement."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, count, has, indices, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.pattern_proofs import Symmetry, turned
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import Finder, Findings

TURNS: Final = ["half-turn", "diagonal", "antidiagonal"]


class SymmetryFinder(Finder):
    """If a turn of the grid only renames the givens, it does the same to the one solution.

    So a candidate stands or falls with its image, and goes if that is in conflict with it or has gone.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._allowed = zeros(board.shape.cells)
        self._symmetries: list[tuple[str, list[int]]] = []
        """Each turn and its renaming, for the puzzle that had those digits `_allowed`."""

    def find(self, found: Findings) -> None:
        allowed = self.board.allowed
        if any(allowed[cell] != self._allowed[cell] for cell in range(self.shape.cells)):
            turns = TURNS if self.shape.box_rows == self.shape.box_columns else TURNS[:1]
            self._allowed = copy_of(allowed)
            self._symmetries = [(turn, self._renaming(turn)) for turn in turns if self._keeps_outline(turn)]
        for turn, digits in self._symmetries:
            if digits:
                self._conclude(turn, digits, found)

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
