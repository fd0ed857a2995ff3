"""Backtracking for 9x9 grids alone, where a digit's places in a band of three rows fit one word.

A word has bit 9 * row + column, so in octal each figure is a *triad*: the three cells that a row and a box share.

     0  1  2 |  3  4  5 |  6  7  8
     9 10 11 | 12 13 14 | 15 16 17
    18 19 20 | 21 22 23 | 24 25 26
"""

from typing import Final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i64, u8

from sudoku_solver.core.bits import bit, copy_of, count, has, lowest, zeros
from sudoku_solver.core.deadline import Deadline

_BAND: Final = 0o777_777_777
_ROW: Final = 0o777
_COLUMN: Final = 0o001_001_001
_BOX: Final = 0o007_007_007
_TRIAD_STARTS: Final = 0o111_111_111

# A position is a vector of words. Each part is indexed by 3 * digit + band, or by band.
_OPEN: Final = 0
"""Where the digit may go. Cells filled since it was last narrowed are still here, until it is narrowed again."""
_PLACED: Final = 27
_EMPTY: Final = 54
_PAIRS: Final = 57
"""The cells with two candidates."""
_WORDS: Final = 60

_MOST_GUESSES: Final = 2000
"""Several times what the hardest known puzzles take. Beyond it, clause learning is quicker."""


def search_bands(givens: bytes, marks: tuple[int, ...] | None, deadline: Deadline, limit: i64) -> list[bytes] | None:
    """Up to `limit` solutions, or None if that takes too many guesses."""
    position = zeros(_WORDS)
    _allow(position, marks)
    search = _Search(givens, deadline, limit)
    if _place_givens(position, givens):
        search.explore(position)
    return search.solutions if search.guesses <= _MOST_GUESSES else None


class _Search:
    """Depth-first search, which collects the solutions and counts the guesses."""

    def __init__(self, givens: bytes, deadline: Deadline, limit: i64) -> None:
        self.givens: Final = givens
        self.deadline: Final = deadline
        self.limit: Final = limit
        self.solutions: Final[list[bytes]] = []
        self.guesses: i64 = 0

    def explore(self, position: vec[i64]) -> None:
        if not _propagate(position):
            return
        if position[_EMPTY] | position[_EMPTY + 1] | position[_EMPTY + 2] == 0:
            self.solutions.append(_grid(position, self.givens))
            return
        choice = _best_guess(position)
        band, seat = choice >> 5, choice & 31
        for word in range(band, 27, 3):
            if has(position[_OPEN + word], seat) and self._may_guess():
                supposed = copy_of(position)
                _place(supposed, word, band, seat)
                self.explore(supposed)

    def _may_guess(self) -> bool:
        if len(self.solutions) >= self.limit:
            return False
        self.guesses += 1
        if self.guesses & 31 == 0:
            self.deadline.check()
        return self.guesses <= _MOST_GUESSES


def _allow(position: vec[i64], marks: tuple[int, ...] | None) -> None:
    for band in range(i64(3)):
        position[_EMPTY + band] = _BAND
    for word in range(i64(27)):
        position[_OPEN + word] = _BAND
    if marks is not None:
        for cell in range(81):
            for digit in range(9):
                if not has(marks[cell], digit):
                    position[_OPEN + 3 * digit + cell // 27] &= ~bit(cell % 27)


def _place_givens(position: vec[i64], givens: bytes) -> bool:
    """False if two clash in a row. Other clashes come out when the digit is narrowed."""
    for band in range(i64(3)):
        for seat in range(i64(27)):
            given: i64 = givens[27 * band + seat]
            if given:
                word = 3 * (given - 1) + band
                if position[_PLACED + word] & _row_of(seat):
                    return False
                _place(position, word, band, seat)
    return True


def _row_of(seat: i64) -> i64:
    # Multiplying by 57 / 512 divides by 9.
    return _ROW << 9 * (seat * 57 >> 9)


def _place(position: vec[i64], word: i64, band: i64, seat: i64) -> None:
    """Only the row is cleared here: narrowing the digit clears the box and the column."""
    position[_OPEN + word] = position[_OPEN + word] & ~_row_of(seat) | bit(seat)
    position[_PLACED + word] |= bit(seat)
    position[_EMPTY + band] &= ~bit(seat)


def _propagate(position: vec[i64]) -> bool:
    """Apply singles and locked candidates until nothing changes. False on a contradiction."""
    while True:
        blanks = position[_EMPTY] + position[_EMPTY + 1] + position[_EMPTY + 2]
        for word in range(i64(0), 27, 3):
            if _needs_narrowing(position, word) and not _narrow(position, word):
                return False
        for band in range(i64(3)):
            if not _place_naked_singles(position, band):
                return False
        if blanks == position[_EMPTY] + position[_EMPTY + 1] + position[_EMPTY + 2]:
            return True


def _needs_narrowing(position: vec[i64], word: i64) -> bool:
    top = position[_OPEN + word] & ~position[_EMPTY]
    middle = position[_OPEN + word + 1] & ~position[_EMPTY + 1]
    bottom = position[_OPEN + word + 2] & ~position[_EMPTY + 2]
    return top | middle | bottom != 0


def _narrow(position: vec[i64], word: i64) -> bool:
    """In each band a digit pairs off rows with boxes, and in each stack columns with boxes. Keep what fits both."""
    top, middle, bottom = _places(position, word, 0), _places(position, word, 1), _places(position, word, 2)
    while True:
        before = top + middle + bottom
        columns = _paired_in_stacks(_columns(top) | _columns(middle) << 9 | _columns(bottom) << 18)
        top &= (columns & _ROW) * _COLUMN
        middle &= (columns >> 9 & _ROW) * _COLUMN
        bottom &= (columns >> 18) * _COLUMN
        triads = _paired_in_bands(_triads(top) | _triads(middle) << 1 | _triads(bottom) << 2)
        top &= (triads & _TRIAD_STARTS) * 7
        middle &= (triads >> 1 & _TRIAD_STARTS) * 7
        bottom &= (triads >> 2 & _TRIAD_STARTS) * 7
        if top + middle + bottom == before:
            break
    if top == 0 or middle == 0 or bottom == 0:
        return False
    _store(position, word, 0, top)
    _store(position, word, 1, middle)
    _store(position, word, 2, bottom)
    return True


def _places(position: vec[i64], word: i64, band: i64) -> i64:
    return position[_OPEN + word + band] & position[_EMPTY + band] | position[_PLACED + word + band]


def _store(position: vec[i64], word: i64, band: i64, places: i64) -> None:
    placed = _alone_in_row(places)
    position[_OPEN + word + band] = places ^ placed
    position[_PLACED + word + band] = placed
    position[_EMPTY + band] &= ~placed


def _alone_in_row(places: i64) -> i64:
    """The places that have their row to themselves. No row may be without one."""
    all_but_first = places & (places - _COLUMN)
    crowded_rows = ((all_but_first >> 1) + 0o377_377_377) >> 8 & _COLUMN
    return places & ~(crowded_rows * _ROW)


def _columns(places: i64) -> i64:
    return (places | places >> 9 | places >> 18) & _ROW


def _triads(places: i64) -> i64:
    return (places | places >> 1 | places >> 2) & _TRIAD_STARTS


def _paired_in_bands(triads: i64) -> i64:
    """Of bits 9 * row + 3 * box + band, those that leave the other two rows a box each."""
    next_box = triads >> 3 & 0o077_077_077 | triads << 6 & 0o700_700_700
    last_box = triads >> 6 & 0o007_007_007 | triads << 3 & 0o770_770_770
    return triads & _crosswise(next_box, last_box)


def _paired_in_stacks(columns: i64) -> i64:
    """Of bits 9 * band + 3 * stack + column, those that leave the other two bands a column each."""
    next_column = columns >> 1 & 0o333_333_333 | columns << 2 & 0o444_444_444
    last_column = columns >> 2 & 0o111_111_111 | columns << 1 & 0o666_666_666
    return columns & _crosswise(next_column, last_column)


def _crosswise(one: i64, other: i64) -> i64:
    """For each group of nine bits: where one of the two other groups is set in `one`, and the second in `other`."""
    one |= one << 27
    other |= other << 27
    return one >> 9 & other >> 18 | one >> 18 & other >> 9


def _place_naked_singles(position: vec[i64], band: i64) -> bool:
    """False if a cell has no candidate."""
    once: i64 = 0
    twice: i64 = 0
    thrice: i64 = 0
    for word in range(band, 27, 3):
        places = position[_OPEN + word]
        thrice |= twice & places
        twice |= once & places
        once |= places
    empty = position[_EMPTY + band]
    position[_PAIRS + band] = empty & twice & ~thrice
    singles = empty & ~twice
    if singles:
        for word in range(band, 27, 3):
            while position[_OPEN + word] & singles:
                seat = lowest(position[_OPEN + word] & singles)
                _place(position, word, band, seat)
                singles ^= bit(seat)
    return singles == 0


def _best_guess(position: vec[i64]) -> i64:
    """As band << 5 | seat: of the cells with two candidates (failing that, of all), the one that sees most blanks."""
    cells = _PAIRS if position[_PAIRS] | position[_PAIRS + 1] | position[_PAIRS + 2] else _EMPTY
    best: i64 = 0
    for band in range(i64(3)):
        seats = position[cells + band]
        while seats:
            seat = lowest(seats)
            best = max(best, _blanks_seen(position, band, seat) << 7 | band << 5 | seat)
            seats &= seats - 1
    return best & 127


def _blanks_seen(position: vec[i64], band: i64, seat: i64) -> i64:
    column = seat - 9 * (seat * 57 >> 9)
    in_column: i64 = 0
    for other in range(i64(3)):
        in_column |= (position[_EMPTY + other] >> column & _COLUMN) << other
    box = _BOX << 3 * (column * 11 >> 5)
    return count(in_column) + count(position[_EMPTY + band] & (_row_of(seat) | box))


def _grid(position: vec[i64], givens: bytes) -> bytes:
    solution = BytesWriter()
    solution.write(givens)
    for digit in range(i64(9)):
        for band in range(i64(3)):
            seats = position[_PLACED + 3 * digit + band]
            while seats:
                solution[27 * band + lowest(seats)] = u8(digit + 1)
                seats &= seats - 1
    return solution.getvalue()
