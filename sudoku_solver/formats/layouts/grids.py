"""Gather rows into grids.

Empty and ruled lines part one grid from the next, but also one band from the next. So rows are judged a block at a
time: blocks that add up to whole grids are read, and a block that overshoots shows that those before it fell short.
A missing row thus spoils its own grid alone.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from sudoku_solver.core.puzzle import LARGEST, Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, place
from sudoku_solver.formats.layouts.choosing import is_consistent, is_proper
from sudoku_solver.formats.layouts.grid_cells import AREAS, counts_up, from_grid_cells
from sudoku_solver.formats.layouts.one_line import FOUR_BY_FOUR
from sudoku_solver.formats.layouts.rows import TOKEN, Row, parse_row
from sudoku_solver.formats.notations.cells import SIZES, count_of, grid_size

# Memory stays flat because grids with nothing at all between them are read once this many rows have gathered.
LONGEST_BLOCK = 2000
# The most lines, ruled ones included, that an unfinished grid can have.
LONGEST_GRID = 4 * LARGEST
ZEROS = re.compile(r"[\[{(](0, ?){3,24}0")  # an empty row that a program fills in
NAME = re.compile(r"([A-Za-z]|\d\d?)(?:[.):]?\s|[:|,;│])")


class Grids:
    """Takes rows, and gives each grid once the line after it shows that it is complete."""

    def __init__(self, name: str | None) -> None:
        self.name = name
        self.title: str | None = None
        self._short: list[Row] = []
        """The rows of earlier blocks, which do not make a grid yet."""
        self._block: list[Row] = []
        self._last_height = 0

    def is_waiting(self) -> bool:
        return bool(self._short or self._block)

    def add(self, row: Row) -> Iterator[Entry]:
        is_huge = min(row.readings) > LONGEST_GRID
        if is_huge or (self._block and _is_wide(row) != _is_wide(self._block[-1])):
            yield from self.finish()
        if is_huge or (not self.is_waiting() and _is_surely_whole(row)):
            yield from self._each_alone([row])
            return
        self._block.append(row)
        if len(self._block) >= LONGEST_BLOCK:
            yield from self._read_long_run()

    def _read_long_run(self) -> Iterator[Entry]:
        """Read a block that has grown long, but keep its last rows: one missing there shows only in the next grid."""
        rows, width = arranged(self._short + self._block)
        height = min(width, LARGEST)
        end = max(0, len(rows) - len(rows) % height - height)
        title, grids = self.title, list(self._entries(rows[: end + height], width))
        if width in SIZES and len(grids) * width == end + height and not all(map(is_consistent, grids)):
            *whole, last = _cut_at_puzzles(rows, width)
            self.title, kept = title, min(len(last), len(last) % width + width)
            whole.append(last[: len(last) - kept])
            self._short, self._block = [], rows[len(rows) - kept :]
            yield from (entry for stretch in whole for entry in self._entries(stretch, width))
        else:
            is_regular = len(grids) * width == end + height
            self._short, self._block = [], rows[end if is_regular else end + height :]
            yield from grids[:-1] if is_regular else grids

    def unwrapped(self, line: str) -> Entry | None:
        """The proper puzzle that the line completes, if a list of 81 cells was wrapped at another width than nine."""
        rows = self._block
        if self._short or not 0 < len(rows) < 12 or 9 in rows[0].readings:
            return None
        cells = TOKEN.findall(" ".join([*(row.text for row in rows), line]))
        if len(cells) != 81 or not is_proper(puzzle := attempt(partial(from_grid_cells, cells))):
            return None
        self._block = []
        return puzzle._replace(source=place(self.name, rows[0].number), label=self._label(rows))

    def end_block(self) -> Iterator[Entry]:
        if not self._block:
            return
        short, block, self._short, self._block = self._short, self._block, [], []
        band_height, self._last_height = self._last_height, len(block)
        rows, width = arranged(short + block)
        if _awaits_last_row(short + block, rows, width):
            self._short = short + block
        elif len(rows) % width == 0 or _are_whole_puzzles(rows, width):
            self._short = [] if rows else (short + block)[-LARGEST:]  # ruled lines may yet prove to be empty rows
            yield from self._entries(rows, width)
        elif len(rows) < width and len(short + block) < LONGEST_GRID:
            self._short = short + block
        elif short and len(block) == 2 * band_height and len(rows) == width + band_height:
            # One grid's last band and the next one's first, with nothing between them.
            yield from self._entries(rows[:width], width)
            self._short = rows[width:]
        elif short:
            yield from self._entries(*arranged(short))
            self._block = block
            yield from self.end_block()
        else:
            yield from self._entries(rows, width)

    def finish(self) -> Iterator[Entry]:
        if self.is_waiting():
            yield from self.end_block()
            short, self._short = self._short, []
            yield from self._entries(*arranged(short))
        self.title = None

    def _entries(self, rows: list[Row], width: int) -> Iterator[Entry]:
        if not rows or (
            len(rows) == 1 and (may_be_title(rows[0]) or is_heading(rows[0]) or ZEROS.fullmatch(rows[0].text))
        ):
            return
        if grids := side_by_side(rows, width):
            yield from (entry for grid in grids for entry in self._grids(grid, 9))
            return
        if len(rows) == 1 or _are_whole_puzzles(rows, width):
            yield from self._each_alone(rows)
            return
        is_uneven = len(rows) > width + 1 and width in SIZES and (len(rows) % width or is_heading(rows[width + 1]))
        for stretch in _cut_at_puzzles(rows, width) if is_uneven else [rows]:
            if len(stretch) > 1 or not is_heading(stretch[0]):
                yield from self._grids(stretch, width)

    def _grids(self, rows: list[Row], width: int) -> Iterator[Entry]:
        height = width if len(rows) % width == 0 else len(rows)
        for start in range(0, len(rows), height):
            grid = rows[start : start + height]
            yield attempt(partial(from_rows, grid, width), place(self.name, grid[0].number), self._label(grid))

    def _each_alone(self, rows: list[Row]) -> Iterator[Entry]:
        for row in rows:
            yield attempt(partial(_from_whole_row, row), place(self.name, row.number), row.comment)

    def _label(self, grid: list[Row]) -> str | None:
        title, self.title = self.title, None
        return title or grid[-1].comment or grid[0].comment


def _awaits_last_row(lines: list[Row], rows: list[Row], width: int) -> bool:
    """Whether the rows make a square only by counting in the column numbers above them."""
    if len(rows) != width or len(lines) >= LONGEST_GRID or rows[0].number != lines[0].number or not is_heading(rows[0]):
        return False
    return not is_consistent(attempt(partial(from_rows, rows, width)))


def _is_wide(row: Row) -> bool:
    """Whether the row is too long for any grid, and so a whole puzzle. Pencil marks make a long row of few cells."""
    return min(row.readings) > LARGEST + 4


def _is_four_by_four(row: Row) -> bool:
    return bool(FOUR_BY_FOUR.fullmatch("".join(cell or "." for cell in row.readings.get(16, ()))))


def _is_surely_whole(row: Row) -> bool:
    """Whether the line is a puzzle in itself, whatever follows."""
    if _is_four_by_four(row):
        return any(row.readings[16].count(digit) > 1 for digit in "1234")
    if max(row.readings) <= LARGEST:
        return False
    puzzle = attempt(partial(_from_whole_row, row))
    return isinstance(puzzle, Puzzle) and 0 in puzzle.givens and any(puzzle.givens)


def _are_whole_puzzles(rows: list[Row], width: int) -> bool:
    if width > LARGEST:
        return len(rows) != width
    return 2 * sum(map(_is_four_by_four, rows)) > len(rows) and (len(rows) != 16 or all(map(_is_four_by_four, rows)))


def _from_whole_row(row: Row) -> Puzzle:
    count = max(row.readings, key=lambda count: (count in AREAS, count))
    return from_grid_cells(row.readings[count])


def _cut_at_puzzles(rows: list[Row], width: int) -> Iterator[list[Row]]:
    """The rows, cut into each proper puzzle and whatever lies between two: a lost row must not shift the rest."""

    def starts_puzzle(start: int) -> bool:
        return start + width <= len(rows) and is_proper(attempt(partial(from_rows, rows[start : start + width], width)))

    done = start = 0
    while start < len(rows):
        # Staying in step comes first, so that an improper puzzle is not cut anew until it works.
        found = next(filter(starts_puzzle, [start, start + width, *range(start + 1, start + width)]), None)
        if found is None:
            start += width
            continue
        if done < found:
            yield rows[done:found]
        done = start = found + width
        yield rows[found:done]
    if done < len(rows):
        yield rows[done:]


def side_by_side(rows: list[Row], width: int) -> list[list[Row]]:
    """The rows of each 9x9 grid, if cutting them so gives only proper puzzles."""
    if width not in (18, 27) or len(rows) % 9 or not all(width in row.readings for row in rows):
        return []
    grids = [
        [row._replace(readings={9: row.readings[width][left : left + 9]}) for row in rows[top : top + 9]]
        for top in range(0, len(rows), 9)
        for left in range(0, width, 9)
    ]
    return grids if all(is_proper(attempt(partial(from_rows, grid, 9))) for grid in grids) else []


def arranged(lines: list[Row]) -> tuple[list[Row], int]:
    """The rows proper, without frame lines and headings, and their width."""
    written = [row for row in lines if row.rule is None]
    if not written:
        return [], 1
    if named := without_names(written):
        return named, len(named)
    width = _width(lines, written)
    blanks = {cell for row in written for cell in row.readings.get(width, ())}
    rows = [row for row in lines if row.rule is None or (row.rule in blanks and width in row.readings)]
    if 9 <= width <= LARGEST:
        rows = [row for row in rows if max(row.readings) > width // 2 or not may_be_title(row)]
    if len(rows) > width and len(rows) % width == 1 and _is_heading(rows[0], width):
        rows = rows[1:]
    elif len(rows) == width + 1 and counts_up(rows[-1].readings.get(width, [])):
        rows = rows[:-1]
    if len(rows) > width and len(rows) % width and len(written) % width == 0:
        return written, width
    return rows, width


def _width(lines: list[Row], written: list[Row]) -> int:
    votes = Counter(width for row in written for width in row.readings)

    def merit(width: int) -> tuple[int, bool, bool, int]:
        squares_up = any(count % width == 0 for count in (len(lines), len(written)))
        return votes[width], width in SIZES, squares_up, width

    return max(votes, key=merit)


def may_be_title(row: Row) -> bool:
    """Whether the row could be a count of the puzzles to come, or a puzzle's number or name."""
    is_number = max(row.readings) < 9 and row.text[0] not in ".0"
    return (is_number or row.text[:3].isalpha()) and row.text.count(".") < 3


def _is_heading(row: Row, width: int) -> bool:
    return counts_up(row.readings.get(width, [])) or row.text[0].isalpha()


def _is_indexed(rows: list[Row], width: int) -> bool:
    """Whether the first row and column only name the others, as pandas writes them. As cells, they would clash."""
    heading = rows[0].readings.get(width, rows[0].readings.get(width - 1, []))[1 - width :]
    return counts_up(heading) and counts_up([row.readings.get(width, [""])[0] for row in rows[1:]])


def from_rows(rows: list[Row], width: int) -> Puzzle:
    if len(rows) != width:
        span = f"lines {rows[0].number} to {rows[-1].number}"
        raise UnreadableError(f"{span} hold {count_of(len(rows), 'row')} of {width} cells, which is not a square grid")
    margin = int(_is_indexed(rows, width))
    rows = rows[margin:]
    grid_size(len(rows) ** 2)
    for row in rows:
        if width not in row.readings:
            found = min(row.readings, key=lambda count: abs(count - width))
            raise UnreadableError(f"the row on line {row.number} has {found} cells, where the others have {width}")
    return from_grid_cells([cell for row in rows for cell in row.readings[width][margin:]])


def is_heading(row: Row) -> bool:
    return any(counts_up([cell for cell in cells if cell]) for cells in row.readings.values())


def without_names(rows: list[Row]) -> list[Row] | None:
    """The rows of one grid, if each begins with its name, without those names and any lines of column names."""
    if not SIZES[0] <= len(rows) <= SIZES[-1] + 3:
        return None
    if len({row.text[:2] for row in rows[2:-1] if NAME.match(row.text)}) < len(rows) - 3:
        return None
    body = [row for row in rows if not is_heading(row)]
    names = [NAME.match(row.text) for row in body]
    if len(body) not in SIZES or not counts_up([name[1] if name else "" for name in names]):
        return None
    bare = [_after_name(row, name, len(body)) for row, name in zip(body, names, strict=True) if name]
    cells = [cell for row in bare for cell in row.readings.get(len(body), ())]
    is_grid = len(cells) == len(body) ** 2 and isinstance(attempt(lambda: from_grid_cells(cells)), Puzzle)
    return bare if is_grid else None


def _after_name(row: Row, name: re.Match[str], size: int) -> Row:
    """The row without its name, which may stand on the right as well."""
    text = row.text[name.end() - (row.text[name.end() - 1] in "|│") :]
    for rest in (text, text.removesuffix(name[1])):
        if (bare := parse_row(row.number, rest)) and size in bare.readings:
            return row._replace(readings={size: bare.readings[size]}, rule=None)
    return row._replace(readings={})
