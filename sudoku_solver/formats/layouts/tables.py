"""CSV and its kin, under a header that names the puzzle's column. Without one, each line is searched by content."""

import csv
import re
from collections.abc import Iterator

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.formats.entries import place
from sudoku_solver.formats.layouts.arrays import has_spaces_as_blanks
from sudoku_solver.formats.layouts.grid_cells import delimiter_of
from sudoku_solver.formats.layouts.records import PUZZLE_FIELDS, from_record, holds_puzzle, is_ours
from sudoku_solver.formats.notations.cells import plain_givens
from sudoku_solver.formats.notations.values import field_name
from sudoku_solver.formats.sources.limits import LONGEST_SEARCHED

DELIMITERS = "\t;,|"
NAMES_PUZZLE = re.compile("|".join(PUZZLE_FIELDS), re.IGNORECASE)
# Arguments in a program are no header: an assignment, a bracket left open, or an indented line that goes on.
CODE = re.compile(r" = |[(\[{][^()\[\]{}]*+$|\w\(\w+,.*\)|^  .*[^,],$")
COMMENTED_OUT = re.compile(r"#(\s|[\d.]{16})")
ROW_NUMBER = re.compile(r"\d{1,8}")
REMARK = re.compile(r"#|\W*((grand |sub)?totals?|sum|average|mean)\b", re.IGNORECASE)
FORMULA_GUARD = re.compile(r"'+(\s*[=+\-@]|[\t\r\n])")


class Table:
    """The rows below one header."""

    def __init__(self, written: list[str], delimiter: str, name: str | None) -> None:
        self.columns, self.delimiter, self.name = _distinct_names(written), delimiter, name
        self._puzzle_column = next((at for at, name in enumerate(self.columns) if name in PUZZLE_FIELDS), 0)
        self._is_padded = written[1:].count("") > 1
        self.held: list[tuple[int, str]] = []
        """The numbered lines of a row in which a quote is still open."""
        self._held_length = 0
        self._next_line: int | None = None

    def usual_row(self, number: int, line: str) -> list[Entry]:
        """A short cut for a row of a large file: it fits the header, and has a plain puzzle in the puzzle's column."""
        if self.held or line.startswith("#"):
            return []
        cells = _split(line, self.delimiter)
        if not cells or len(cells) != len(self.columns) or not plain_givens(cells[self._puzzle_column]):
            return []
        self._next_line = number + 1
        return self._entries(number, cells, "'" in line)

    def holds_our_records(self) -> bool:
        return is_ours(dict.fromkeys(self.columns))

    def claims(self, number: int, line: str) -> bool:
        """Whether the line is one of this table's rows, and not a note, another header or an empty row."""
        if self.held or (line.startswith('"') and line.count('"') == 1):
            return True
        if not line.strip(self.delimiter + '" \t'):
            return False
        cells = _split(line, self.delimiter)
        if cells and not self._is_padded and self._is_cut_short(number, cells):
            return True
        if self.delimiter not in line:
            return False
        if cells is None:
            return True
        if any(map(holds_puzzle, cells)):
            # Before any other field than the puzzle's, `#` may be part of a name.
            return not (COMMENTED_OUT.match(line) and holds_puzzle(cells[0]))
        return self._has_lost_its_puzzle(line, cells)

    def _is_cut_short(self, number: int, cells: list[str]) -> bool:
        """Whether the row ends soon after its id. It must follow the row before, or it could be a title."""
        is_short = len(cells) < len(self.columns) and self._next_line in (None, number)
        return is_short and bool(ROW_NUMBER.fullmatch(cells[0].strip()))

    def _has_lost_its_puzzle(self, line: str, cells: list[str]) -> bool:
        """Whether a row without a puzzle is data: it fits the header, has a figure in it, and is no total."""
        if self._next_line is None and self._is_padded:
            return False  # the titles of grids on a sheet, such as `Puzzle,,,Solution`, are no header
        is_data = any(map(str.isdigit, line)) and not REMARK.match(line)
        return is_data and self._fits(cells) and not parse_header(line, self.name)

    def _fits(self, cells: list[str]) -> bool:
        return len(cells) >= len(self.columns) and not "".join(cells[len(self.columns) :]).strip()

    def feed(self, number: int, line: str) -> Iterator[Entry]:
        if self.held and (self._is_whole_row(line) or self._held_length > LONGEST_SEARCHED):
            yield from self.finish()  # the open quote was a slip, and must not swallow the rows below it
        self._next_line = number + 1
        if not self.held and (cells := _split(line, self.delimiter)) is not None:
            yield from self._entries(number, cells)
            return
        self._held_length = len(line) + 1 + (self._held_length if self.held else 0)
        self.held.append((number, line))
        if len(self.held) > 1 and _split(f'"{line}', self.delimiter) is not None:
            cells = _split("\n".join(text for _, text in self.held), self.delimiter)
            if cells is None or not self._fits(cells):
                yield from self.finish()
            else:
                first, self.held = self.held[0][0], []
                yield from self._entries(first, cells)

    def _is_whole_row(self, line: str) -> bool:
        cells = _split(line, self.delimiter) if line.count('"') % 2 == 0 else None
        if not cells or len(cells) < len(self.columns):
            return False
        named = (cell for name, cell in zip(self.columns, cells, strict=False) if name in PUZZLE_FIELDS)
        return any(map(holds_puzzle, named))

    def finish(self) -> Iterator[Entry]:
        """Give up on an open quote, and read its lines as if there were no quoting."""
        held, self.held = self.held, []
        for number, line in held:
            if line.strip():
                yield from self._entries(number, [cell.strip('"') for cell in line.split(self.delimiter)])

    def _entries(self, number: int, cells: list[str], may_be_guarded: bool = True) -> list[Entry]:
        columns = self.columns
        if len(cells) > len(columns):  # an unquoted delimiter in a label, and the puzzle may be among the extra cells
            columns = columns + [str(extra) for extra in range(len(columns), len(cells))]
        if may_be_guarded:
            cells = [cell[1:] if FORMULA_GUARD.match(cell) else cell for cell in cells]
        return from_record(dict(zip(columns, cells, strict=False)), place(self.name, number))


def parse_header(line: str, name: str | None) -> Table | None:
    if not NAMES_PUZZLE.search(line) or CODE.search(line):
        return None
    delimiter = delimiter_of(line, DELIMITERS)
    table = Table([field_name(cell) for cell in _split(line, delimiter) or ()], delimiter, name)
    return table if len(table.columns) > 1 and set(table.columns) & set(PUZZLE_FIELDS) else None


def _distinct_names(names: list[str]) -> list[str]:
    """The names without the empty ones at the end, and with a number added to each repeat."""
    names = names[: max((index + 1 for index, name in enumerate(names) if name), default=0)]
    first_use = {name: index for index, name in reversed(list(enumerate(names)))}
    return [name if first_use[name] == index else f"{name}{index}" for index, name in enumerate(names)]


def _split(text: str, delimiter: str) -> list[str] | None:
    """The cells of one row, or None while a quote is open."""
    if '"' not in text and f"{delimiter} " not in text:
        return text.split(delimiter)
    if '"' not in text:
        return [cell if has_spaces_as_blanks(cell) else cell.lstrip(" ") for cell in text.split(delimiter)]
    reader = csv.reader([text, ""], delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return text.split(delimiter)
    return cells if reader.line_num == 1 else None
