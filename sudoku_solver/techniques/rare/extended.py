"""Extended rectangles: unique rectangles of six cells and three digits."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_pair, is_several, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.pattern_proofs import Exchange
from sudoku_solver.core.shape import BOX
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians

SIDE: Final = 3
MOST_ROOFS: Final = 2


class ExtendedRectangle(Finder):
    """Three cells of a line and the three opposite them in another, which could trade their three digits.

    The boxes allow that if opposite cells share a box, or if each side lies within one. A *rung* is a pair of opposite
    cells, named by its seat. With two roofs at most, one rung has no guardians, and the search starts there.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board)
        self._small: Final = zeros(board.shape.houses)
        """By line, the seats with three candidates at most."""
        self._line: i64 = 0
        self._other: i64 = 0

    def find(self, found: Findings) -> None:
        board, shape, n = self.board, self.shape, self.shape.n
        for line in range(n, 3 * n):
            small: i64 = 0
            for seat in range(n):
                small |= i64(count(self._held(line, seat)) <= SIDE) << seat
            self._small[line] = small & board.vacant[line]
        for line in range(n, 3 * n):
            for other in range(line + 1, 2 * n if line < 2 * n else 3 * n):
                seats = board.vacant[line] & board.vacant[other]
                self._line, self._other = line, other
                while seats & self._small[line] & self._small[other] and count(seats) >= SIDE:
                    box = shape.house(shape.cell_at(line, lowest(seats)), BOX)
                    rungs = seats if shape.overlap(other, box) else seats & shape.overlap(line, box)
                    seats ^= rungs
                    if count(rungs) >= SIDE:
                        self._among(rungs, found)

    def _among(self, rungs: i64, found: Findings) -> None:
        rest = rungs & self._small[self._line] & self._small[self._other]
        while rest:
            floor = lowest(rest)
            rest &= rest - 1
            digits = self._held(self._line, floor) | self._held(self._other, floor)
            if count(digits) == SIDE:
                self._complete(floor, rungs, digits, found)
            elif is_pair(digits):
                thirds = self.shape.everything & ~digits
                while thirds:
                    self._complete(floor, rungs, digits | thirds & -thirds, found)
                    thirds &= thirds - 1

    def _held(self, line: i64, seat: i64) -> i64:
        return self.board.open[self.shape.cell_at(line, seat)]

    def _roofs(self, seat: i64, digits: i64) -> i64:
        return i64(self._held(self._line, seat) & ~digits != 0) + i64(self._held(self._other, seat) & ~digits != 0)

    def _complete(self, floor: i64, rungs: i64, digits: i64, found: Findings) -> None:
        usable: i64 = 0
        while rungs:
            seat = lowest(rungs)
            if seat != floor and is_several(self._held(self._line, seat) & digits):
                usable |= rungs & -rungs if is_several(self._held(self._other, seat) & digits) else i64(0)
            rungs &= rungs - 1
        while is_several(usable):
            second = lowest(usable)
            thirds = usable = usable & (usable - 1)
            while thirds:
                if self._roofs(second, digits) + self._roofs(lowest(thirds), digits) <= MOST_ROOFS:
                    self._conclude(indices(bit(floor) | bit(second) | thirds & -thirds), digits, found)
                thirds &= thirds - 1

    def _conclude(self, seats: list[int], digits: i64, found: Findings) -> None:
        cells: list[int] = [self.shape.cell_at(line, seat) for line in [self._line, self._other] for seat in seats]
        if all(self.board.allowed[cell] & digits == digits for cell in cells):
            self._guardians.conclude(Exchange(cells, [digits] * len(cells)), 0, found)
