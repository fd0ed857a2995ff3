"""Almost locked sets: k cells of a house with k + 1 digits between them."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import BOX

SMALL_HOUSE: Final[i64] = 9
LARGEST_SET_IN_BIG_HOUSE: Final[i64] = 4


class AlmostLockedSets:
    """Those of two cells up to `largest`. A house is listed again only when it has changed."""

    def __init__(self, board: Board, largest: i64) -> None:
        self._board: Final = board
        self._shape: Final = board.shape
        # A grid with clues stays open for long, and the large sets of open houses are many and of no use.
        self._largest: Final = min(largest, LARGEST_SET_IN_BIG_HOUSE) if board.shape.is_clued else largest
        self._listed: Final = [vec[i64]() for _ in range(board.shape.houses)]
        self._listed_at: Final = zeros(board.shape.houses)
        self._masks: Final = zeros(board.shape.n)

    def in_house(self, house: i64) -> vec[i64]:
        """Each as seats << 32 | digits, smallest first. One that lies in a box is listed only there."""
        if self._listed_at[house] != self._board.house_version[house]:
            self._listed[house] = self._list(house)
            self._listed_at[house] = self._board.house_version[house]
        return self._listed[house]

    def _list(self, house: i64) -> vec[i64]:
        vacant = self._board.vacant[house]
        for seat in range(self._shape.n):
            self._masks[seat] = self._board.open[self._shape.cell_at(house, seat)]
        largest = min(self._largest, count(vacant) - 1 if count(vacant) <= SMALL_HOUSE else LARGEST_SET_IN_BIG_HOUSE)
        unsorted, entries = self._extend(vacant, 0, 0, largest + 1, vec[i64]()), vec[i64]()
        for size in range(2, largest + 1):
            for entry in unsorted:
                if count(entry >> 32) == size and not self._lies_in_box(house, entry >> 32):
                    entries = append(entries, entry)
        return entries

    def _extend(self, rest: i64, seats: i64, digits: i64, most_digits: i64, entries: vec[i64]) -> vec[i64]:
        size = count(seats) + 1
        while rest:
            seat = rest & -rest
            rest ^= seat
            wider = digits | self._masks[lowest(seat)]
            if count(wider) <= most_digits:
                if count(wider) == size + 1:
                    entries = append(entries, (seats | seat) << 32 | wider)
                if size + 1 < most_digits:
                    entries = self._extend(rest, seats | seat, wider, most_digits, entries)
        return entries

    def _lies_in_box(self, line: i64, seats: i64) -> bool:
        box = self._shape.house(self._shape.cell_at(line, lowest(seats)), BOX)
        return box != line and seats & ~self._shape.overlap(line, box) == 0
