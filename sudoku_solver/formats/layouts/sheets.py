"""Grids on a spreadsheet, with nothing for a blank: an empty row or column may be a margin, or the puzzle's own."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from sudoku_solver.core.puzzle import LARGEST, Entry, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, place
from sudoku_solver.formats.layouts.choosing import is_consistent
from sudoku_solver.formats.layouts.grid_cells import counts_up, from_grid_cells, is_single_cell
from sudoku_solver.formats.layouts.merging import with_note
from sudoku_solver.formats.layouts.windows import Search, SheetRow, Window, is_ragged, sheet_row
from sudoku_solver.formats.notations.cells import SIZES, count_of, grid_size

# Memory stays flat because a long sheet is read this many rows at a time.
MOST_ROWS = 1000
TALLEST_GRID = LARGEST + 8
FARTHEST_TITLE = 4
NO_ROW = SheetRow(0, "", 0, {}, {})
SUM = re.compile(r"(total|sum|check)", re.IGNORECASE)

Region = dict[int, SheetRow]
"""Rows by their index on the sheet, with only the cells that are left."""


class Sheet:
    """Gathers a run of lines that have delimiters. If no cell among them is empty, they are rows like any other."""

    def __init__(self, name: str | None) -> None:
        self._name = name
        self._rows: list[SheetRow] = []

    def is_open(self) -> bool:
        return bool(self._rows)

    def has_digits(self) -> bool:
        return any(row.cells for row in self._rows[: -TALLEST_GRID - 1 : -1])

    def takes(self, number: int, line: str) -> bool:
        row = sheet_row(number, line, bool(self._rows))
        if row is None or (not row.width and self._is_complete()) or (_is_four_by_four(row) and not self.has_digits()):
            return False
        self._rows.append(row)
        return True

    def _is_complete(self) -> bool:
        """Whether an empty line here ends the sheet. It might only part the bands of a grid, or be an empty row."""
        if not any(row.width for row in self._rows[-FARTHEST_TITLE:]):
            return True
        rows = [row for row in self._rows[-2 * TALLEST_GRID :] if row.width]
        if not any(row.has_empty_cells() for row in rows):
            return self.has_digits()
        return len(rows) == len(self._rows) and {row.width for row in rows} == {len(rows)}

    def is_long(self) -> bool:
        return len(self._rows) >= MOST_ROWS

    def has_empty_cells(self) -> bool:
        return any(row.has_empty_cells() for row in self._rows)

    def take_lines(self) -> list[tuple[int, str]]:
        """The lines as they were fed. Where blanks are written, a row of only delimiters is an empty line."""
        rows, self._rows = self._rows, []
        return [(row.number, row.line if row.cells or row.words else "") for row in rows]

    def entries(self, is_final: bool) -> Iterator[Entry]:
        """The grids among the rows so far. Unless the sheet ends here, the last rows are kept, as a grid may go on."""
        # A spreadsheet need not save an empty row at either end, though it may be a grid's own.
        ragged = is_ragged(self._rows)
        rows = [NO_ROW, *(row for row in self._rows if row.width or ragged), *[NO_ROW] * is_final]
        search = Search(rows, ragged)
        grids = list(search.grids())
        end = len(rows) if is_final else _break(rows, [window for window, _ in grids])
        self._rows = rows[end:]
        grids = [(window, entry) for window, entry in grids if window.rows[0] < end] + list(
            _outside_puzzles(search, end)
        )
        for window, entry in sorted(grids, key=lambda grid: (grid[0].rows[0], grid[0].columns[0])):
            line = rows[window.rows[0]].number or rows[window.rows[0] + 1].number
            entry = entry._replace(source=place(self._name, line), label=_title(search, window))
            yield _with_edge_note(entry, search, window) if isinstance(entry, Puzzle) else entry


def _is_four_by_four(row: SheetRow) -> bool:
    """Whether 16 cells are a whole 4x4 puzzle. A row of a 16x16 would repeat no digit."""
    if row.width != 16 or row.words:
        return False
    digits = [cell for cell in row.cells.values() if cell not in ("0", ".")]
    return set(digits) <= set("1234") and len(set(digits)) < len(digits)


def _break(rows: list[SheetRow], windows: list[Window]) -> int:
    """A row near the end at which no grid is cut: below one that was found, at a title, or after whole grids."""
    last = max(len(rows) - TALLEST_GRID, len(rows) // 2)
    inside = {row for window in windows for row in range(window.rows[0] + 1, window.rows[-1] + 1)}
    titles = [index for index, row in enumerate(rows) if row.words and not row.cells]
    for ends in ([window.rows[-1] + 1 for window in windows], titles):
        if free := [end for end in ends if last // 2 < end <= last and end not in inside]:
            return max(free)
    return last - (last - 1) % max(1, min(LARGEST, rows[last].width))


def _title(search: Search, window: Window) -> str | None:
    """The nearest text above the grid, and then any to the left of its first row."""
    top, left, right = window.rows[0], window.columns[0], window.columns[-1]
    for index in range(top - 1, max(-1, top - 1 - FARTHEST_TITLE), -1):
        if search.is_in_grid(index):
            break
        row = search.rows[index].words | (search.free[index] if len(search.free[index]) <= 2 else {})
        if words := [
            row[column] for column in sorted(row) if (left - 1 if left >= len(window.columns) else 0) <= column <= right
        ]:
            return " ".join(words)
    return next((word for column, word in search.rows[top].words.items() if left - 2 <= column < left), None)


def _with_edge_note(puzzle: Puzzle, search: Search, window: Window) -> Puzzle:
    """Note an edge row or column that the sheet lacks: it may have been empty, or have been lost."""
    rows = [search.rows[index] for index in window.rows]
    missing = [f"row {number}" for number, row in enumerate(rows, 1) if not row.width]
    missing += [f"column {len(rows)}"] * all(row.width <= window.columns[-1] for row in rows)
    if not missing or search.is_ragged:
        return puzzle
    return with_note(puzzle, f"The sheet has nothing for the grid's {' and '.join(missing)}, which was read as empty.")


def _outside_puzzles(search: Search, end: int) -> Iterator[tuple[Window, Entry]]:
    """The digits that are in no proper puzzle: a grid that can lie in only one place, or else a fault."""
    widths = Counter(row.width for row in search.rows if row.cells)
    usual_width = max(widths, key=widths.__getitem__, default=0)

    def is_open(index: int) -> bool:
        """Whether the row may be part of a grid that is yet to be found, as a title with a figure in it is not."""
        row, cells = search.rows[index], search.free[index].values()
        if cells and row.width != usual_width and not search.is_ragged:
            return len(cells) > max(1, len(row.words)) and not all(map(str.islower, cells))
        return bool(cells) or not (row.words or search.is_in_grid(index))

    for may_hold_grid, indices in groupby(range(end), is_open):
        region = {index: search.rows[index]._replace(cells=search.free[index]) for index in indices}
        region = {index: row for index, row in region.items() if row.width}
        if may_hold_grid and not _are_remarks(list(region.values())):
            try:
                yield from _grids(region, search.is_ragged)
            except UnreadableError as error:
                first = next(index for index, row in region.items() if row.cells)
                yield Window([first], [min(region[first].cells)]), Unreadable(str(error))


def _are_remarks(rows: list[SheetRow]) -> bool:
    """Whether the digits are only names of columns, sums, a column of ratings, or a puzzle's number."""
    if len(rows) in SIZES and all(row.width == len(rows) and not row.words for row in rows):
        return not any(row.cells for row in rows)
    columns: list[int] = []
    for row in rows:
        cells = {column: cell for column, cell in row.cells.items() if is_single_cell(cell) and cell.isalnum()}
        is_sum = any(map(SUM.match, row.words.values()))
        if len(cells) > len(row.words) and not is_sum and not _is_heading(list(cells.values())):
            if len(cells) > 1:
                return False
            columns += cells
    return len(columns) < SIZES[0] or len(set(columns)) == 1


def _is_heading(cells: list[str]) -> bool:
    """Whether the cells name the columns of one grid, or of several side by side."""
    size = cells.index(cells[0], 1) if cells[0] in cells[1:] else len(cells)
    return counts_up(cells[:size]) and cells == cells[:size] * (len(cells) // size)


def _grids(region: Region, is_ragged: bool) -> list[tuple[Window, Entry]]:
    region, named = _without_names(region)
    filled = [index for index, row in region.items() if row.cells]
    first, last = region[filled[0]], region[filled[-1]]
    if len(filled) == 1:
        raise UnreadableError(f"the row has {count_of(first.width, 'cell')}, and belongs to no grid")
    widths = [region[index].width for index in filled]
    width = max(widths) if is_ragged else max(set(widths), key=widths.count)
    for row in () if is_ragged else map(region.__getitem__, filled):
        if row.width != width:
            raise UnreadableError(f"the row on line {row.number} has {row.width} cells, where the others have {width}")
    columns = named or _columns([region[index] for index in filled], width)
    for indices in ([index for index in region if filled[0] <= index <= filled[-1]], list(region)):
        if columns and len(indices) % len(columns) == 0:
            grid_size(len(columns) ** 2)
            windows = [
                Window(indices[top : top + len(columns)], columns) for top in range(0, len(indices), len(columns))
            ]
            grids = [(window, _entry(region, window)) for window in windows if set(window.rows).intersection(filled)]
            # Among several grids an empty row may be a spacer, which would put those below it out of step.
            if len(windows) == 1 or len(filled) == len(indices) or all(is_consistent(entry) for _, entry in grids):
                return grids
    raise UnreadableError(
        f"lines {first.number} to {last.number} hold digits that make no proper puzzle, wherever a grid is laid over "
        "them; write each blank as 0 to show where it lies"
    )


def _without_names(region: Region) -> tuple[Region, range | None]:
    """The region without its row of column names, and the columns that this names."""
    top, heading = next((index, row) for index, row in region.items() if row.cells)
    body = {index: row for index, row in region.items() if index > top}
    if not counts_up(list(heading.cells.values())) or len(body) < len(heading.cells):
        return region, None
    columns = range(min(heading.cells), max(heading.cells) + 1)
    names = [row.cells.get(columns[0] - 1, "") for row in body.values()][: len(columns)]
    outside = {column for row in body.values() for column in row.cells if column not in columns}
    if outside - ({columns[0] - 1} if counts_up(names) else set()) or not any(row.cells for row in body.values()):
        return region, None
    return (region, None) if (len(body) + 1) % len(columns) == 0 else (body, columns)


def _columns(rows: list[SheetRow], width: int) -> range | None:
    """The grid's columns: those that the digits span or else the sheet's, if that is the width of a grid."""
    used = {column for row in rows for column in row.cells}
    spanned = range(min(used), max(used) + 1)
    numbers = [int(cell) for row in rows for cell in row.cells.values() if cell.isdecimal()]
    *_, second, largest = sorted([0, 0, *(number for number in numbers if number <= LARGEST)])
    largest = second if second <= 9 < largest else largest  # one number above 9 is a slip
    if len(spanned) == width or (
        len(spanned) in SIZES and largest <= len(spanned) and (width not in SIZES or largest == len(spanned))
    ):
        return spanned
    return range(width) if width in SIZES and (width != 10 or largest == 10) else None


def _entry(region: Region, window: Window) -> Entry:
    rows = [region[index].cells | region[index].words for index in window.rows]
    return attempt(partial(from_grid_cells, [row.get(column, "") for row in rows for column in window.columns]))
