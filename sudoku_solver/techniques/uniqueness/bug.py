"""The bivalue universal grave."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, is_pair, is_single, lowest, zeros
from sudoku_solver.grid.board import Board
from sudoku_solver.proofs import Swap
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians


class Bug(Finder):
    """If every empty cell had two candidates, and every digit two places in a house, all could be swapped."""

    def __init__(self, board: Board, modern: bool) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, surcharge=1, modern=modern)
        self._grave: Final = zeros(board.shape.cells)

    def find(self, found: Findings) -> None:
        board, shape = self.board, self.shape
        for cell in range(shape.cells):
            self._grave[cell] = board.open[cell]
        for house in range(shape.houses):
            if not self._spot_guardians(house):
                return
        cells = [cell for cell in range(shape.cells) if board.open[cell]]
        if all(is_pair(self._grave[cell]) for cell in cells) and all(self._is_paired(h) for h in range(shape.houses)):
            self._guardians.conclude(
                Swap([int(cell) for cell in cells], [self._grave[cell] for cell in cells]), 0, found
            )

    def _spot_guardians(self, house: i64) -> bool:
        """A digit's extra place must be in a cell with an extra candidate. False if there is no such cell."""
        board, shape = self.board, self.shape
        crowded: i64 = 0
        for seat in range(shape.n):
            crowded |= i64(count(board.open[shape.cell_at(house, seat)]) > 2) << seat
        for digit in range(shape.n):
            places = board.places(house, digit)
            if places and not is_pair(places):
                if count(places & ~crowded) > 2 or not places & crowded:
                    return False
                if is_single(places & crowded):
                    self._grave[shape.cell_at(house, lowest(places & crowded))] &= ~bit(digit)
        return True

    def _is_paired(self, house: i64) -> bool:
        once: i64 = 0
        twice: i64 = 0
        for seat in range(self.shape.n):
            digits = self._grave[self.shape.cell_at(house, seat)]
            if digits & twice:
                return False
            twice |= once & digits
            once |= digits
        return once == twice
