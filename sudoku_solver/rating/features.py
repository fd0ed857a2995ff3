"""What a 9x9 puzzle asks of a player, measured on a solve that makes no arbitrary choice.

The solve goes in sweeps, each of which makes at once every open move of the easiest kind. So no cell or digit comes
before another, and relabelling, turning or shuffling a puzzle changes no feature.

It measures and proves nothing, so it may lean on the solution. It keeps only the *decoys*, the false candidates: a
cell, or a digit in a house, is a single exactly when it has none. A set of cells is three *bands* of 27 bits.
"""

from typing import Final, NamedTuple

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count

# In octal, each figure is the three cells that a row shares with a box.
_TOP_ROW: Final = 0o777
_LEFT_COLUMN: Final = 0o001_001_001
_LEFT_BOX: Final = 0o007_007_007
_BOX_CORNERS: Final = 0o111
_BOX_LEFT_EDGES: Final = 0o111_111_111
_RIGHT_COLUMN: Final = 0o400_400_400
_ALL_BUT_RIGHT_COLUMN: Final = 0o377_377_377

_SEARCH_DAMPING: Final = 4
"""Added to the number of singles in view, so that a sweep with none takes long but not for ever."""


class Features(NamedTuple):
    """All but the first and last are sums over the sweeps, each weighted by the share of the blanks still empty."""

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
    return ((carried & _RIGHT_COLUMN) >> 8) * _TOP_ROW


def _columns(cells: i64) -> i64:
    return ((cells | cells >> 9 | cells >> 18) & _TOP_ROW) * _LEFT_COLUMN


def _boxes(cells: i64) -> i64:
    cells |= cells >> 9 | cells >> 18
    return ((cells | cells >> 1 | cells >> 2) & _BOX_CORNERS) * _LEFT_BOX


def _box_rows(cells: i64) -> i64:
    """Each of these cells, and those beside it in its box."""
    return ((cells | cells >> 1 | cells >> 2) & _BOX_LEFT_EDGES) * 7


def _size(cells: vec[i64]) -> i64:
    return count(cells[0]) + count(cells[1]) + count(cells[2])


class _Solve:
    """A solve under way. Tables with an entry for each digit in each band are indexed by `3 * digit + band`."""

    def __init__(self, givens: bytes, solution: bytes) -> None:
        self.answers: Final = vec[i64]([0] * 27)
        self.decoys: Final = vec[i64]([0] * 27)
        self.empty: Final = vec[i64]([0] * 3)
        self.in_box: Final = vec[i64]([0] * 3)
        self.in_line: Final = vec[i64]([0] * 3)
        self.moves: Final = vec[i64]([0] * 3)
        """The cells that this sweep will fill."""
        for band in range(i64(3)):
            self._load(givens, solution, band)
        for digit in range(i64(9)):
            self._rule_out(digit)

    def _load(self, givens: bytes, solution: bytes, band: i64) -> None:
        empty: i64 = 0
        for seat in range(i64(27)):
            cell = 27 * band + seat
            self.answers[3 * (i64(solution[cell]) - 1) + band] |= bit(seat)
            empty |= i64(i64(givens[cell]) == 0) << seat
        self.empty[band] = empty
        for slot in range(band, 27, 3):
            self.decoys[slot] = empty & ~self.answers[slot]

    def _rule_out(self, digit: i64) -> None:
        """Drop the digit's decoys that are in a filled cell, or in a house where it is placed."""
        top = 3 * digit
        columns = _columns(self._placed(top, 0) | self._placed(top, 1) | self._placed(top, 2))
        for band in range(i64(3)):
            placed = self._placed(top, band)
            self.decoys[top + band] &= self.empty[band] & ~(columns | _rows(placed) | _boxes(placed))

    def _placed(self, top: i64, band: i64) -> i64:
        return self.answers[top + band] & ~self.empty[band]

    def _is_missing(self, digit: i64) -> bool:
        top, answers, empty = 3 * digit, self.answers, self.empty
        return answers[top] & empty[0] | answers[top + 1] & empty[1] | answers[top + 2] & empty[2] != 0

    def scan(self) -> None:
        """Find the hidden singles, and take as moves those that a box shows, with or without the help of pointing."""
        for band in range(i64(3)):
            self.in_box[band] = self.in_line[band] = self.moves[band] = 0
        for digit in range(i64(9)):
            if self._is_missing(digit):
                self._scan_digit(digit)

    def _scan_digit(self, digit: i64) -> None:
        top = 3 * digit
        crowded_columns = _columns(self.decoys[top] | self.decoys[top + 1] | self.decoys[top + 2])
        pointed_columns = self._pointed_columns(digit)
        for band in range(i64(3)):
            answers, decoys = self.answers[top + band], self.decoys[top + band]
            missing = answers & self.empty[band]
            self.in_box[band] |= missing & ~_boxes(decoys)
            self.in_line[band] |= missing & ~(_rows(decoys) & crowded_columns)
            self.moves[band] |= missing & ~_boxes(_after_pointing(answers, decoys, pointed_columns))

    def _pointed_columns(self, digit: i64) -> i64:
        """The columns to which some box confines the digit."""
        pointers: i64 = 0
        for slot in range(3 * digit, 3 * digit + 3):
            answers = self.answers[slot]
            pointers |= answers & ~_boxes(self.decoys[slot] & ~_columns(answers))
        return _columns(pointers)

    def take_line_singles(self) -> bool:
        for band in range(i64(3)):
            self.moves[band] |= self.in_line[band]
        return self.has_moves()

    def take_naked_singles(self) -> bool:
        for band in range(i64(3)):
            self.moves[band] |= self.empty[band] & ~self._decoyed(band)
        return self.has_moves()

    def _decoyed(self, band: i64) -> i64:
        cells: i64 = 0
        for slot in range(band, 27, 3):
            cells |= self.decoys[slot]
        return cells

    def has_moves(self) -> bool:
        return self.moves[0] | self.moves[1] | self.moves[2] != 0

    def take_singles_behind_locks(self) -> bool:
        """Apply locked candidates for as long as they remove anything, and take every single that uncovers."""
        for digit in range(i64(9)):
            while self._lock(digit):
                pass
        self.scan()
        self.take_line_singles()
        return self.take_naked_singles()

    def _lock(self, digit: i64) -> bool:
        pointed_columns, unclaimed_columns = self._pointed_columns(digit), self._unclaimed_columns(digit)
        removed: i64 = 0
        for slot in range(3 * digit, 3 * digit + 3):
            answers, decoys = self.answers[slot], self.decoys[slot]
            left = _after_pointing(answers, decoys, pointed_columns) & _after_claiming(
                answers, decoys, unclaimed_columns
            )
            self.decoys[slot] = left
            removed |= decoys ^ left
        return removed != 0

    def _unclaimed_columns(self, digit: i64) -> i64:
        """The columns that do not confine the digit to one box."""
        strays: i64 = 0
        for slot in range(3 * digit, 3 * digit + 3):
            strays |= self.decoys[slot] & ~_columns(self.answers[slot])
        return _columns(strays)

    def take_a_hint(self) -> None:
        """Stand in for the harder techniques: fill the least helpful cell, or all that tie for that."""
        least: i64 = 99
        tight = self._tight()
        for slot in range(i64(27)):
            band = slot % 3
            cells = self.answers[slot] & tight[band]
            while cells:
                cell = cells & -cells
                cells ^= cell
                helps = self._decoys_seen(cell, slot - band, band)
                if helps < least:
                    least = helps
                    self.moves[0] = self.moves[1] = self.moves[2] = 0
                if helps == least:
                    self.moves[band] |= cell

    def _tight(self) -> vec[i64]:
        """The cells with two candidates; failing any, all empty cells."""
        tight = vec[i64]([0] * 3)
        for band in range(i64(3)):
            once: i64 = 0
            twice: i64 = 0
            for slot in range(band, 27, 3):
                twice |= once & self.decoys[slot]
                once |= self.decoys[slot]
            tight[band] = once & ~twice
        return tight if _size(tight) else self.empty

    def _decoys_seen(self, cell: i64, top: i64, band: i64) -> i64:
        column = _columns(cell)
        seen = count(self.decoys[top + band] & (_rows(cell) | _boxes(cell)) & ~column)
        for slot in range(top, top + 3):
            seen += count(self.decoys[slot] & column)
        return seen

    def play(self) -> None:
        for band in range(i64(3)):
            self.empty[band] &= ~self.moves[band]
        for digit in range(i64(9)):
            self._rule_out(digit)

    def digit_spread(self) -> float:
        total: i64 = 0
        squares: i64 = 0
        for top in range(i64(0), 27, 3):
            placed = count(self._placed(top, 0)) + count(self._placed(top, 1)) + count(self._placed(top, 2))
            total += placed
            squares += placed * placed
        return float(9 * squares - total * total) / 81.0


def _after_pointing(answers: i64, decoys: i64, pointed_columns: i64) -> i64:
    """One digit's decoys in a band, less those on a line to which another box confines the digit."""
    beside = _box_rows(answers)
    pointed_rows = _rows(answers & ~_boxes(decoys & ~beside))
    return decoys & ~(pointed_rows & ~beside) & ~(pointed_columns & ~_columns(answers))


def _after_claiming(answers: i64, decoys: i64, unclaimed_columns: i64) -> i64:
    """One digit's decoys in a band, less those in a box to which another line confines the digit."""
    beside = _box_rows(answers)
    claimed_by_row = _boxes(answers & ~_rows(decoys & ~beside))
    claimed_by_column = _boxes(answers & ~unclaimed_columns)
    return decoys & ~(claimed_by_row & ~beside) & ~(claimed_by_column & ~_columns(answers))


def measure(givens: bytes, solution: bytes) -> Features:
    """Both grids have a byte a cell, with digits from 1 and 0 for a blank."""
    if len(givens) != 81 or len(solution) != 81:
        raise ValueError("only 9x9 puzzles can be measured")
    solve = _Solve(givens, solution)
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
            if not solve.take_singles_behind_locks():
                impasses += weight
                solve.take_a_hint()
        moves = _size(solve.moves)
        indirect += weight * float(moves - in_box)
        solve.play()
        left -= moves
    return Features(blanks, search, indirect, stalls, blocks, impasses, spread)
