"""The tridagon, or trivalue oddagon."""

from itertools import combinations, product
from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Tridagon
from sudoku_solver.core.shape import BOX, COLUMN, ROW
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians, guardians_of
from sudoku_solver.techniques.nets.forcing import GuardianForcing

MOST_GUARDIANS: Final = 5


class Diagonal:
    """Three cells of a box, in different rows and columns."""

    def __init__(self, board: Board, cells: list[int], digits: i64) -> None:
        columns = [board.shape.house(cell, COLUMN) for cell in cells]
        self.cells: Final = cells
        self.rows: Final = [board.shape.house(cell, ROW) for cell in cells]
        self.columns: Final = sorted(columns)
        self.guardians: Final = sum([count(board.open[cell] & ~digits) for cell in cells])
        self.rises: Final = ((columns[0] > columns[1]) + (columns[0] > columns[2]) + (columns[1] > columns[2])) % 2


class TridagonFinder(Finder):
    """Four boxes at the corners of a rectangle each have a diagonal, and an odd number of the diagonals rise.

    Neighbouring diagonals must hold three digits in the same cyclic order, which a rising one reverses. So the twelve
    cells cannot all keep to three digits. With `forcing`, what every guardian leads to counts too.
    """

    def __init__(self, board: Board, forcing: GuardianForcing | None) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board)
        self._forcing: Final = forcing

    def find(self, found: Findings) -> None:
        tally: dict[int, int] = {}
        for cell in self.board.cells_with(3):
            tally[self.board.open[cell]] = tally.get(self.board.open[cell], 0) + 1
        for digits, cells in tally.items():
            if cells >= 4:
                for pattern in self._patterns(digits, found):
                    self._conclude(pattern, found)

    def _conclude(self, pattern: Tridagon, found: Findings) -> None:
        if self._forcing is None:
            self._guardians.conclude(pattern, 0, found)
        else:
            self._forcing.find_from(guardians_of(self.board, pattern), pattern, found)

    def _diagonals(self, box: i64, digits: i64) -> list[Diagonal]:
        board, shape = self.board, self.shape
        cells: list[int] = [shape.cell_at(box, seat) for seat in range(shape.n)]
        trios = combinations([cell for cell in cells if is_several(board.open[cell] & digits)], 3)
        every = [Diagonal(board, list(trio), digits) for trio in trios]
        return [each for each in every if len({*each.rows, *each.columns}) == 6 and each.guardians <= MOST_GUARDIANS]

    def _patterns(self, digits: i64, found: Findings) -> list[Tridagon]:
        diagonals: list[Diagonal] = []
        for box in range(self.shape.n):
            found.deadline.check()
            diagonals += self._diagonals(box, digits)
        sides: list[list[Diagonal]] = []
        for left, right in product(diagonals, diagonals):
            found.poll_deadline()
            if left.rows == right.rows and self._box(left) < self._box(right):
                sides.append([left, right])
        patterns: list[Tridagon] = []
        for top, bottom in combinations(sides, 2):
            found.poll_deadline()
            corners: list[Diagonal] = top + bottom
            aligned = top[0].columns == bottom[0].columns and top[1].columns == bottom[1].columns
            if aligned and self._box(top[0]) != self._box(bottom[0]) and _is_usable(corners):
                patterns.append(Tridagon([cell for corner in corners for cell in corner.cells], [digits] * 12))
        return patterns

    def _box(self, diagonal: Diagonal) -> i64:
        return self.shape.house(diagonal.cells[0], BOX)


def _is_usable(corners: list[Diagonal]) -> bool:
    return (
        sum([each.rises for each in corners]) % 2 == 1 and sum([each.guardians for each in corners]) <= MOST_GUARDIANS
    )
