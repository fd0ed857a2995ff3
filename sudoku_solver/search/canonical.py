"""The minimal lexicographic form of a 9x9 puzzle: the first in order, blanks first, of all that are equivalent to it.

The grid is written cell by cell, and a way of going on is dropped as soon as it loses to the best so far. Columns and
stacks that have shown only blanks are still interchangeable, so nothing branches on them until they show a digit.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, zeros

_ALL_ROWS: Final = 0b111_111_111
_BAND_OF: Final = vec[i64]([7 << row // 3 * 3 for row in range(9)])


def canonical(givens: bytes) -> bytes:
    """Under transposing, shuffling bands, stacks and the lines within them, and renaming the digits."""
    return _Minimiser(givens).least()


class _Minimiser:
    """Lines 0 to 8 are the rows, and 9 to 17 the rows of the transposed grid."""

    def __init__(self, givens: bytes) -> None:
        self._cells: Final = zeros(18 * 9)
        self._filled: Final = zeros(18)
        """By line, the mask of its columns that hold a digit."""
        self._order: Final = vec[i64](list(range(9)))
        """By place, the column that stands there."""
        self._names: Final = zeros(10)
        self._named: i64 = 0
        self._best: Final = zeros(81)
        self._known: i64 = 0
        """How much of `_best` holds: a gain in one cell voids all that follow."""
        self._first_line: i64 = 0
        for row in range(9):
            for column in range(9):
                digit = i64(givens[9 * row + column])
                self._cells[9 * row + column] = self._cells[81 + 9 * column + row] = digit
                self._filled[row] |= i64(digit != 0) << column
                self._filled[9 + column] |= i64(digit != 0) << row

    def least(self) -> bytes:
        ranks: list[int] = [_start_rank(self._filled[line]) for line in range(18)]
        emptiest = min(ranks)
        for line in range(18):
            if ranks[line] == emptiest:
                self._first_line = 0 if line < 9 else 9
                self._extend(0, 0, line, bit(line - self._first_line), 0)
        return bytes(list(self._best))

    def _extend(self, at: i64, place: i64, line: i64, rows: i64, shown: i64) -> None:
        """Write cell `at`. `rows` are those taken, and `shown` the columns with a digit in the lines before this."""
        if place == 9:
            self._next_line(at, line, rows, shown | self._filled[line])
        elif place == _start_of_stack(place) and not shown & _BAND_OF[self._order[place]]:
            self._choose_stack(at, place, line, rows, shown)
        else:
            self._choose_column(at, place, line, rows, shown)

    def _next_line(self, at: i64, line: i64, rows: i64, shown: i64) -> None:
        choices = _BAND_OF[line - self._first_line] & ~rows or _ALL_ROWS & ~rows
        for row in range(9):
            if has(choices, row):
                self._extend(at, 0, self._first_line + row, rows | bit(row), shown)

    def _choose_stack(self, at: i64, place: i64, line: i64, rows: i64, shown: i64) -> None:
        for other in range(place, 9, 3):
            stack = _BAND_OF[self._order[other]]
            if not shown & stack and not self._filled[line] & stack:
                self._with_stack(other, at, place, line, rows, shown)
                return
        for other in range(place, 9, 3):
            if not shown & _BAND_OF[self._order[other]]:
                self._with_stack(other, at, place, line, rows, shown)

    def _with_stack(self, other: i64, at: i64, place: i64, line: i64, rows: i64, shown: i64) -> None:
        for seat in range(3):
            self._swap(place + seat, other + seat)
        self._choose_column(at, place, line, rows, shown)
        for seat in range(3):
            self._swap(place + seat, other + seat)

    def _choose_column(self, at: i64, place: i64, line: i64, rows: i64, shown: i64) -> None:
        if has(shown, self._order[place]):
            self._write(place, at, place, line, rows, shown)
            return
        end = _start_of_stack(place) + 3
        for other in range(place, end):
            if not has(shown | self._filled[line], self._order[other]):
                self._write(other, at, place, line, rows, shown)
                return
        for other in range(place, end):
            if not has(shown, self._order[other]):
                self._write(other, at, place, line, rows, shown)

    def _write(self, other: i64, at: i64, place: i64, line: i64, rows: i64, shown: i64) -> None:
        """With the column that stands at `other` brought to this place."""
        digit = self._cells[9 * line + self._order[other]]
        is_new = digit != 0 and self._names[digit] == 0
        name: i64 = self._named + 1 if is_new else self._names[digit]
        if at < self._known and name > self._best[at]:
            return
        if at == self._known or name < self._best[at]:
            self._best[at], self._known = name, at + 1
        self._names[digit] = name
        self._named += i64(is_new)
        self._swap(place, other)
        self._extend(at + 1, place + 1, line, rows, shown)
        self._swap(place, other)
        if is_new:
            self._names[digit] = 0
            self._named -= 1

    def _swap(self, place: i64, other: i64) -> None:
        self._order[place], self._order[other] = self._order[other], self._order[place]


def _start_of_stack(place: i64) -> i64:
    return 3 * (i64(place >= 3) + i64(place >= 6))


def _start_rank(filled: i64) -> i64:
    """Lower for a line that could begin with more blanks."""
    one, two, three = count(filled & 7), count(filled >> 3 & 7), count(filled >> 6)
    least, most = min(one, min(two, three)), max(one, max(two, three))
    return least << 4 | (one + two + three - least - most) << 2 | most
