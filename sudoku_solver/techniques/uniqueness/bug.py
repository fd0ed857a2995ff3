"""The bivalue universal grave."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, is_pair, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Swap
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians


class Bug(Finder):
    """If every empty cell had two candidates, and every digit two places in a house, all could be swapped."""

    def __init__(self, board: Board, modern: bool) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, extra_size=1, modern=modern)
        self._pairs: Final = zeros(board.shape.cells)
        """By cell, its candidates but for the guardians."""

    def find(self, found: Findings) -> None:
        board, shape = self.board, self.shape
        for cell in range(shape.cells):
            digits = board.open[cell]
            self._pairs[cell] = digits if count(digits) <= 2 else digits & ~self._guardian_digits(cell)
            if digits and not is_pair(self._pairs[cell]):
                return
        if all(self._is_paired(house) for house in range(shape.houses)):
            cells: list[int] = [cell for cell in range(shape.cells) if board.open[cell]]
            self._guardians.conclude(Swap(cells, [self._pairs[cell] for cell in cells]), 0, found)

    def _guardian_digits(self, cell: i64) -> i64:
        """A guardian is one place too many for its digit in each of its houses."""
        digits = self.board.open[cell]
        for digit in range(self.shape.n):
            for kind in range(3):
                if has(digits, digit) and is_pair(self.board.places(self.shape.house(cell, kind), digit)):
                    digits ^= bit(digit)
        return digits

    def _is_paired(self, house: i64) -> bool:
        once: i64 = 0
        twice: i64 = 0
        for seat in range(self.shape.n):
            digits = self._pairs[self.shape.cell_at(house, seat)]
            if digits & twice:
                return False
            twice |= once & digits
            once |= digits
        return once == twice
