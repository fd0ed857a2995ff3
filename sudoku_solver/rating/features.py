"""What a 9x9 puzzle asks of a player, measured on a solve that makes no arbitrary choice.

The solve goes in sweeps, each of which makes at once every open move of the easiest kind. So no cell or digit comes
before another, and relabelling, turning or shuffling a puzzle changes no feature.

It only measures, so it may use the solution. It keeps the *right* candidates apart from the *wrong* ones: a cell, or a
digit in a house, is a single exactly when it has no wrong one. A set of cells is three *bands* of 27 bits, and a word
holds the same band for two digits, one in each half:

    bit   53 ..... 45 ..... 36 ..... 27 | 26 ..... 18 ...... 9 ...... 0
            row 3    row 2    row 1     |   row 3    row 2    row 1
                 the second digit       |        the first digit
"""

from typing import Final, NamedTuple

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count

# In octal, each figure is the three cells that a row shares with a box.
_BAND: Final = 0o777_777_777
_BOTH_HALVES: Final = 1 | 1 << 27
_TOP_ROW: Final = 0o777 * _BOTH_HALVES
_BOX_CORNERS: Final = 0o111 * _BOTH_HALVES
_BOX_LEFT_EDGES: Final = 0o111_111_111 * _BOTH_HALVES
_RIGHT_COLUMN: Final = 0o400_400_400 * _BOTH_HALVES
_ALL_BUT_RIGHT_COLUMN: Final = 0o377_377_377 * _BOTH_HALVES

_PAIRS: Final = 5
"""Of digits. The last has an idle half."""
_SEARCH_DAMPING: Final = 4
"""Added to the number of singles in view, so that a sweep with none takes long but not for ever."""


class Features(NamedTuple):
    """All but the first and last are sums over the sweeps, weighted by the share of the blanks still empty."""

    blanks: int
    search: float
    """One over the hidden singles in view: large where the solve is long and narrow."""
    indirect: float
    """Moves other than plain hidden singles in a box."""
    stalls: float
    """Sweeps with no hidden single."""
    blocks: float
    """Sweeps with no single at all."""
    impasses: float
    """Sweeps where locked candidates uncover no single either."""
    spread: float
    """The variance of how often each digit is given."""


def _rows(cells: i64) -> i64:
    """The whole of each row of a band that holds one of these cells."""
    carried = ((cells & _ALL_BUT_RIGHT_COLUMN) + _ALL_BUT_RIGHT_COLUMN) | cells
    return ((carried & _RIGHT_COLUMN) >> 8) * 0o777


def _columns(cells: i64) -> i64:
    return ((cells | cells >> 9 | cells >> 18) & _TOP_ROW) * 0o001_001_001


def _boxes(cells: i64) -> i64:
    cells |= cells >> 9 | cells >> 18
    return ((cells | cells >> 1 | cells >> 2) & _BOX_CORNERS) * 0o007_007_007


def _box_rows(cells: i64) -> i64:
    """Each of these cells, and those beside it in its box."""
    return ((cells | cells >> 1 | cells >> 2) & _BOX_LEFT_EDGES) * 0o7


def _either_half(cells: i64) -> i64:
    return (cells | cells >> 27) & _BAND


def _size(cells: vec[i64]) -> i64:
    return count(_either_half(cells[0])) + count(_either_half(cells[1])) + count(_either_half(cells[2]))


def _of_digit(table: vec[i64], digit: i64, band: i64) -> i64:
    return table[3 * (digit >> 1) + band] >> 27 * (digit & 1) & _BAND


def _after_pointing(right: i64, wrong: i64, pointed_columns: i64) -> i64:
    """The wrong candidates in a band, less those on a line to which another box confines their digit."""
    beside = _box_rows(right)
    pointed_rows = _rows(right & ~_boxes(wrong & ~beside))
    return wrong & ~(pointed_rows & ~beside) & ~(pointed_columns & ~_columns(right))


def _after_claiming(right: i64, wrong: i64, unclaimed_columns: i64) -> i64:
    """The wrong candidates in a band, less those in a box to which another line confines their digit."""
    beside = _box_rows(right)
    claimed_by_row = _boxes(right & ~_rows(wrong & ~beside))
    claimed_by_column = _boxes(right & ~unclaimed_columns)
    return wrong & ~(claimed_by_row & ~beside) & ~(claimed_by_column & ~_columns(right))


class _Sweeps:
    """The state of the solve. Each `take_` method adds to `moves`, the cells that the next sweep fills."""

    def __init__(self, givens: bytes, solution: bytes) -> None:
        # A word for each band of each pair of digits. The index of a pair's first word is called `top`.
        self.right: Final = vec[i64]([0] * (3 * _PAIRS))
        self.wrong: Final = vec[i64]([0] * (3 * _PAIRS))
        # A word for each band. An empty cell is in both halves; the others may be in either.
        self.empty: Final = vec[i64]([0] * 3)
        self.in_box: Final = vec[i64]([0] * 3)
        self.in_line: Final = vec[i64]([0] * 3)
        self.moves: Final = vec[i64]([0] * 3)
        for band in range(i64(3)):
            self._load(givens, solution, band)

    def _load(self, givens: bytes, solution: bytes, band: i64) -> None:
        empty: i64 = 0
        for seat in range(i64(27)):
            digit = i64(solution[27 * band + seat]) - 1
            self.right[3 * (digit >> 1) + band] |= bit(27 * (digit & 1) + seat)
            empty |= i64(i64(givens[27 * band + seat]) == 0) << seat
        self.empty[band] = empty * _BOTH_HALVES
        for pair in range(i64(_PAIRS)):
            self.wrong[3 * pair + band] = self.empty[band] & ~self.right[3 * pair + band]
        self.wrong[3 * (_PAIRS - 1) + band] &= _BAND

    def digit_spread(self) -> float:
        total: i64 = 0
        squares: i64 = 0
        for digit in range(i64(9)):
            placed: i64 = 0
            for band in range(i64(3)):
                placed += count(_of_digit(self.right, digit, band) & ~self.empty[band])
            total += placed
            squares += placed * placed
        return float(9 * squares - total * total) / 81

    def scan(self) -> None:
        """Find the hidden singles, and take as moves those that a box shows, with or without the help of pointing."""
        for band in range(i64(3)):
            self.in_box[band] = self.in_line[band] = self.moves[band] = 0
        for pair in range(i64(_PAIRS)):
            self._rule_out(3 * pair)
            if self._is_missing(3 * pair):
                self._find_singles(3 * pair)

    def _is_missing(self, top: i64) -> bool:
        right, empty = self.right, self.empty
        return right[top] & empty[0] | right[top + 1] & empty[1] | right[top + 2] & empty[2] != 0

    def _rule_out(self, top: i64) -> None:
        """Drop the wrong candidates that are in a filled cell, or in a house where their digit is placed."""
        right, wrong, empty = self.right, self.wrong, self.empty
        columns = _columns(right[top] & ~empty[0] | right[top + 1] & ~empty[1] | right[top + 2] & ~empty[2])
        for band in range(i64(3)):
            placed = right[top + band] & ~empty[band]
            wrong[top + band] &= empty[band] & ~(columns | _rows(placed) | _boxes(placed))

    def _find_singles(self, top: i64) -> None:
        in_box, in_line, moves = self.in_box, self.in_line, self.moves
        crowded_columns = _columns(self.wrong[top] | self.wrong[top + 1] | self.wrong[top + 2])
        pointed_columns = self._pointed_columns(top)
        for band in range(i64(3)):
            right, wrong = self.right[top + band], self.wrong[top + band]
            missing = right & self.empty[band]
            in_box[band] |= missing & ~_boxes(wrong)
            in_line[band] |= missing & ~(_rows(wrong) & crowded_columns)
            moves[band] |= missing & ~_boxes(_after_pointing(right, wrong, pointed_columns))

    def _pointed_columns(self, top: i64) -> i64:
        """The columns to which some box confines the digit."""
        pointers: i64 = 0
        for band in range(i64(3)):
            right = self.right[top + band]
            pointers |= right & ~_boxes(self.wrong[top + band] & ~_columns(right))
        return _columns(pointers)

    def has_moves(self) -> bool:
        return self.moves[0] | self.moves[1] | self.moves[2] != 0

    def take_line_singles(self) -> bool:
        for band in range(i64(3)):
            self.moves[band] |= self.in_line[band]
        return self.has_moves()

    def take_naked_singles(self) -> bool:
        for band in range(i64(3)):
            wrong: i64 = 0
            for pair in range(i64(_PAIRS)):
                wrong |= self.wrong[3 * pair + band]
            self.moves[band] |= self.empty[band] & _BAND & ~_either_half(wrong)
        return self.has_moves()

    def take_singles_after_locked_candidates(self) -> bool:
        """Apply locked candidates for as long as they remove anything, and take every single that this uncovers."""
        for pair in range(i64(_PAIRS)):
            while self._apply_locked_candidates(3 * pair):
                pass
        self.scan()
        self.take_line_singles()
        return self.take_naked_singles()

    def _apply_locked_candidates(self, top: i64) -> bool:
        pointed, unclaimed = self._pointed_columns(top), self._unclaimed_columns(top)
        removed: i64 = 0
        for band in range(i64(3)):
            right, wrong = self.right[top + band], self.wrong[top + band]
            left = _after_pointing(right, wrong, pointed) & _after_claiming(right, wrong, unclaimed)
            self.wrong[top + band] = left
            removed |= wrong ^ left
        return removed != 0

    def _unclaimed_columns(self, top: i64) -> i64:
        """The columns that do not confine the digit to one box."""
        outside: i64 = 0
        for band in range(i64(3)):
            outside |= self.wrong[top + band] & ~_columns(self.right[top + band])
        return _columns(outside)

    def take_least_helpful_cell(self) -> None:
        """Stand in for the harder techniques: fill the bivalue cell that helps least, or all that tie for that."""
        bivalue = self._bivalue_cells()
        least: i64 = 81
        for digit in range(i64(9)):
            for band in range(i64(3)):
                cells = _of_digit(self.right, digit, band) & bivalue[band]
                while cells:
                    cell = cells & -cells
                    cells ^= cell
                    seen = self._wrong_seen(digit, band, cell)
                    if seen < least:
                        least = seen
                        self.moves[0] = self.moves[1] = self.moves[2] = 0
                    if seen == least:
                        self.moves[band] |= cell

    def _bivalue_cells(self) -> vec[i64]:
        """Those with two candidates; failing any, all that are empty."""
        bivalue = vec[i64]([0] * 3)
        for band in range(i64(3)):
            once: i64 = 0
            twice: i64 = 0
            for digit in range(i64(9)):
                wrong = _of_digit(self.wrong, digit, band)
                twice |= once & wrong
                once |= wrong
            bivalue[band] = once & ~twice
        return bivalue if _size(bivalue) else self.empty

    def _wrong_seen(self, digit: i64, band: i64, cell: i64) -> i64:
        seen: i64 = 0
        for other in range(i64(3)):
            houses = _rows(cell) | _boxes(cell) if other == band else _columns(cell)
            seen += count(_of_digit(self.wrong, digit, other) & houses)
        return seen

    def make_moves(self) -> None:
        for band in range(i64(3)):
            self.empty[band] &= ~(_either_half(self.moves[band]) * _BOTH_HALVES)


def measure(givens: bytes, solution: bytes) -> Features:
    """Both grids have a byte a cell, with digits from 1 and 0 for a blank."""
    if len(givens) != 81 or len(solution) != 81:
        raise ValueError("only 9x9 puzzles can be measured")
    solve = _Sweeps(givens, solution)
    blanks = left = _size(solve.empty)
    spread = solve.digit_spread()
    search = indirect = stalls = blocks = impasses = 0.0
    while left > 0:
        weight = float(left) / float(blanks)
        solve.scan()
        in_box, in_line = _size(solve.in_box), _size(solve.in_line)
        search += weight / float(_SEARCH_DAMPING + in_box + in_line)
        if in_box + in_line == 0:
            stalls += weight
        if not (solve.has_moves() or solve.take_line_singles() or solve.take_naked_singles()):
            blocks += weight
            if not solve.take_singles_after_locked_candidates():
                impasses += weight
                solve.take_least_helpful_cell()
        moves = _size(solve.moves)
        indirect += weight * float(moves - in_box)
        solve.make_moves()
        left -= moves
    return tuple.__new__(Features, (blanks, search, indirect, stalls, blocks, impasses, spread))
