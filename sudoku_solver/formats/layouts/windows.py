"""The rows of a spreadsheet, and the search for grids on them: each square window that could hold one is tried."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from sudoku_solver.core.puzzle import Entry, box_shapes
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.layouts.choosing import Proposal, choose, is_consistent
from sudoku_solver.formats.layouts.grid_cells import counts_up, fields_of, from_grid_cells, is_single_cell
from sudoku_solver.formats.layouts.rows import TAIL, is_gap, parse_row
from sudoku_solver.formats.notations.cells import SIZES

MOST_FILLED = 300
FIGURES = frozenset(".0123456789")
WRITTEN_BLANKS = {".", "0"}
# Grids are taken from the left, so a few edges at a time are enough, however wide the sheet.
MOST_LEFT_EDGES = 12


class SheetRow(NamedTuple):
    number: int
    line: str
    width: int
    """0 for an empty line."""
    cells: dict[int, str]
    """By column, whatever could stand in a grid."""
    words: dict[int, str]
    """By column, all else that is not empty."""

    def has_empty_cells(self) -> bool:
        """An empty last field does not count, since it may be just a final comma."""
        filled = len(self.cells) + len(self.words)
        if len(self.cells) <= len(self.words):
            return False
        return filled <= max([*self.cells, *self.words]) or filled < self.width - 1


def sheet_row(number: int, line: str, follows_another: bool) -> SheetRow | None:
    tail = TAIL.search(line) if "#" in line or "//" in line else None
    fields = fields_of(line[: tail.start()] if tail and tail[1] and line[tail.start()] == " " else line)
    if len(fields) < SIZES[0] and not (all(len(field) < 2 for field in fields) and len(fields) + follows_another > 1):
        return None
    cells = {
        column: field for column, field in enumerate(fields) if field and (field in FIGURES or _may_be_cell(field))
    }
    words = {column: field for column, field in enumerate(fields) if field and column not in cells}
    if len(cells) + len(words) > MOST_FILLED or not (cells or "" in fields):
        return None
    if _is_row_in_one_cell(number, [*cells.values(), *words.values()]):
        return None
    return SheetRow(number, line, len(fields) if line.strip(" ") else 0, cells, words)


def is_ragged(rows: list[SheetRow]) -> bool:
    """Whether rows end at their last filled cell. Otherwise one of another length has lost or gained a cell."""
    filled = [row for row in rows if row.cells]
    return len({row.width for row in filled}) > 2 and all(row.width - 1 in row.cells | row.words for row in filled)


def _may_be_cell(field: str) -> bool:
    """Whether the field is a digit, a blank, or pencil marks in order."""
    return is_single_cell(field) or (field.isdecimal() and list(field) == sorted(set(field) - {"0"}))


def _is_row_in_one_cell(number: int, filled: list[str]) -> bool:
    """Whether the only filled cell holds a whole row, such as `53..7....`, or a ruled line; but not a year."""
    text = filled[0] if len(filled) == 1 else ""
    if len(text) < SIZES[0] or (len(text) < 6 and text[0] != "0" and "." not in text):
        return False
    return parse_row(number, text) is not None or is_gap(text)


class Window(NamedTuple):
    rows: Sequence[int]
    columns: Sequence[int]


class Search:
    """Goes down the sheet, and takes each proper puzzle's cells out of `free`."""

    def __init__(self, rows: Sequence[SheetRow], is_ragged: bool) -> None:
        self.rows = rows
        self.free = [dict(row.cells) for row in self.rows]
        self._taken: list[set[int]] = [set() for _ in self.rows]
        filled = [row for row in rows if row.cells]
        self.is_ragged = is_ragged
        symbols = len({cell for row in filled for cell in row.cells.values() if len(cell) <= 2} - WRITTEN_BLANKS)
        self._sizes = [size for size in reversed(SIZES) if size <= (symbols + 2 if symbols > 9 else 9)]

    def grids(self) -> Iterator[tuple[Window, Entry]]:
        for first in range(len(self.rows)):
            while self.free[first] and (chosen := self._leftmost(first)):
                self._take(chosen.cut)
                yield chosen.cut, chosen.entry

    def _leftmost(self, first: int) -> Proposal[Window] | None:
        """The largest grid whose first digits are in this row, or which this row heads."""
        for size in self._sizes:
            windows = sorted(self._windows(first, size), key=lambda window: window.columns[0])
            while windows:
                rivals = [window for window in windows if window.columns[0] <= windows[0].columns[0] + 2]
                proposals = [found for found in map(self._proposal, rivals) if found and is_consistent(found.entry)]
                is_sole = len(proposals) == 1 and self._is_plain(proposals[0])
                if chosen := proposals[0] if is_sole else choose(proposals):
                    return chosen
                del windows[: len(rivals)]
        return None

    def _windows(self, first: int, size: int) -> Iterator[Window]:
        """The squares whose first digits are in this row.

        A proper puzzle begins with at most one empty row or column, since two in a band could change places.
        """
        heading = counts_up(list(self.free[first].values())[:size])
        fewest = size - size // box_shapes(size)[0][0]
        for top in range(max(0, first - 1), first + 1 + heading):
            for rows in _spans(top, size):
                if rows[-1] >= len(self.rows) or any(self.free[row] for row in _skipped(rows)):
                    continue
                if size < 9 and any(
                    cell.isdecimal() and str(size) < cell <= "9" for row in rows for cell in self.free[row].values()
                ):
                    continue
                used = {column for row in rows for column in self.free[row]}
                edges = {column for column in used if column - 1 not in used or self._has_names(rows, column - 1)}
                lefts = edges | {edge - 1 for edge in edges if edge and edge - 1 not in used}
                for left in sorted(lefts)[:MOST_LEFT_EDGES]:
                    for columns in _spans(left, size):
                        is_filled = len(used.intersection(columns)) >= fewest and used.isdisjoint(_skipped(columns))
                        if is_filled and not self.free[first].keys().isdisjoint(columns):
                            yield Window(rows, columns)

    def _proposal(self, window: Window) -> Proposal[Window] | None:
        rows, columns = window
        cells: list[str] = []
        symbols: set[str] = set()
        for row in rows:
            own = [self.free[row].get(column, "") for column in columns]
            digits = [cell for cell in own if len(cell) == 1 and cell.isalnum() and cell not in "0xX"]
            is_blocked = not (self._taken[row].isdisjoint(columns) and self.rows[row].words.keys().isdisjoint(columns))
            symbols.update(digits)
            if is_blocked or len(set(digits)) < len(digits) or len(symbols) > len(rows):
                return None
            cells += own
        if not self._fits(window, cells):
            return None
        below = self._has_next(rows[-1]) and not self.free[rows[-1] + 1].keys().isdisjoint(columns)
        if below and not all(self._has_next(row) for row in rows[:-1] if self.rows[row].width):
            return None  # a grid that lacks a row must not take one from beyond an empty line
        beside = any(columns[-1] + 1 in self.free[row] for row in rows) and not self._has_names(rows, columns[-1] + 1)
        leaves_digits = below or beside
        overhangs = not self.is_ragged and any(self.rows[row].width <= columns[-1] for row in rows)
        return Proposal(window, attempt(partial(from_grid_cells, cells)), (leaves_digits, overhangs))

    def _has_next(self, row: int) -> bool:
        """Whether the next row is on the very next line."""
        return row + 1 < len(self.rows) and self.rows[row + 1].number == self.rows[row].number + 1

    def _is_plain(self, proposal: Proposal[Window]) -> bool:
        """Whether a 9x9 grid stands apart and has digits along all four edges. It lies there, proper or not."""
        rows, columns = proposal.cut
        if len(rows) != 9 or any(proposal.doubts) or not self.free[rows[0] - 1].keys().isdisjoint(columns):
            return False
        has_ends = all(not self.free[row].keys().isdisjoint(columns) for row in (rows[0], rows[-1]))
        return has_ends and all(any(column in self.free[row] for row in rows) for column in (columns[0], columns[-1]))

    def _fits(self, window: Window, cells: list[str]) -> bool:
        if "" in cells and sum(map(cells.count, WRITTEN_BLANKS)) > len(window.rows):
            return False  # where blanks are written, an empty cell is outside the grid
        widths = {self.rows[row].width for row in window.rows if self.free[row]}
        if self.is_ragged or len(widths) != 1:
            return self.is_ragged
        # A small grid is too often proper by chance to be looked for beyond a sheet of just its size.
        (width,) = widths
        if width == len(window.rows) < 9:
            return window.columns[-1] < width and all(self.rows[row].width for row in window.rows)
        return window.columns[-1] <= width

    def _has_names(self, rows: Sequence[int], column: int) -> bool:
        return column in self.free[rows[0]] and counts_up([self.free[row].get(column, "") for row in rows])

    def _take(self, window: Window) -> None:
        rows, columns = window
        names = [column for column in (columns[0] - 1, columns[-1] + 1) if self._has_names(rows, column)]
        for row in range(rows[0], rows[-1] + 1):
            self._taken[row].update(columns)
            for column in (*columns, *names):
                self.free[row].pop(column, None)

    def is_in_grid(self, row: int) -> bool:
        return bool(self._taken[row])


@lru_cache(maxsize=1024)
def _spans(start: int, size: int) -> list[Sequence[int]]:
    """The rows or columns of a grid: side by side, or with a spacer after each box."""
    spaced = ([start + index + index // side for index in range(size)] for side in set(box_shapes(size)[0]))
    return [range(start, start + size), *spaced]


def _skipped(span: Sequence[int]) -> set[int]:
    return set() if isinstance(span, range) else set(range(span[0], span[-1])).difference(span)
