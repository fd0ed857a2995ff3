"""A puzzle to a row and a column for each cell, with an id, a rating or the solution in further columns."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from sudoku_solver.core.puzzle import LARGEST, Entry, Puzzle
from sudoku_solver.formats.entries import attempt, placed
from sudoku_solver.formats.layouts.choosing import Proposal, choose, is_consistent
from sudoku_solver.formats.layouts.grid_cells import AREAS, fields_of, from_grid_cells, is_single_cell
from sudoku_solver.formats.layouts.merging import with_solution

# Below this a row without a header may as well be one of a large grid.
FEWEST_CELLS = 36
MOST_OTHER_COLUMNS = 12
CELL_NAME = re.compile(r"(?P<stem>\D*?)(?:[A-Za-z]?\d+\D{0,4}\d*\W?)")


class Columns:
    """The header, or else the first proper puzzle, decides where the cells are in all rows of that length."""

    def __init__(self) -> None:
        self._length = 0
        self._cells = slice(0)

    def takes_header(self, line: str) -> bool:
        return self.takes_names(_fields(line, AREAS[0]))

    def takes_names(self, names: list[str]) -> bool:
        """Whether the names show where the cells are, as in `id,r1c1,r1c2,…`, `A1,A2,…` or `,0,1,…`."""
        start = 0
        for stem, group in groupby(names, _stem):
            run = list(group)
            area = len(run) // 2 if len(run) // 2 in AREAS and len(run) not in AREAS else len(run)
            is_row = area < FEWEST_CELLS and any(name.isdecimal() for name in run)
            if stem is not None and area in AREAS and len(set(run)) == len(run) and not is_row:
                self._length, self._cells = len(names), slice(start, start + area)
                return True
            start += len(run)
        return False

    def read(self, line: str, source: str | None, in_sheet: bool) -> list[Entry]:
        fields = _fields(line, min(self._length or FEWEST_CELLS, FEWEST_CELLS))
        if not any(fields):
            return []
        if len(fields) == self._length and len(set(fields)) > len(fields) // 2 + LARGEST // 4:
            return []  # a header again
        if len(fields) != self._length and not self._decide(fields, in_sheet):
            return []
        return placed([self.entry(fields)], source)

    def _decide(self, fields: list[str], in_sheet: bool) -> bool:
        if len(fields) in AREAS and all(map(is_single_cell, fields)):
            # With nothing for a blank it could be a row of a wide sheet; otherwise it may be one of a huge grid.
            whole = attempt(partial(from_grid_cells, fields))
            is_full_enough = len(fields) - fields.count("") >= len(fields) // 6
            is_plain = len(fields) == 81 or ("" in fields and not in_sheet and is_consistent(whole))
            if not is_full_enough or not is_plain:
                return False
            self._length, self._cells = len(fields), slice(0, len(fields))
            return True
        chosen = choose(Proposal(cut, attempt(partial(from_grid_cells, fields[cut]))) for cut in _cuts(fields))
        if chosen and isinstance(chosen.entry, Puzzle):
            self._length, self._cells = len(fields), chosen.cut
        return len(fields) == self._length

    def entry(self, fields: list[str]) -> Entry:
        start, end = self._cells.start, self._cells.stop
        stored = (
            attempt(partial(from_grid_cells, fields[end : 2 * end - start])) if len(fields) >= 2 * end - start else None
        )
        others = fields[:start] + fields[2 * end - start if isinstance(stored, Puzzle) else end :]
        entry = attempt(partial(from_grid_cells, fields[start:end]), label=" ".join(filter(None, others)) or None)
        if isinstance(entry, Puzzle) and isinstance(stored, Puzzle) and 0 not in stored.givens:
            return with_solution(entry, stored.givens)
        return entry


def _fields(line: str, fewest: int) -> list[str]:
    if len(line) < fewest:
        return []
    fields = fields_of(line)
    fields = fields if len(fields) >= fewest else line.split()
    return fields if fewest <= len(fields) <= 2 * AREAS[-1] + MOST_OTHER_COLUMNS else []


def _stem(name: str) -> str | None:
    named = CELL_NAME.fullmatch(name) if len(name) <= 20 else None
    return named["stem"].lower() if named else None


def _cuts(fields: list[str]) -> Iterator[slice]:
    """Where the puzzle may lie; after it, the row may hold as many columns again for the solution."""
    for area in AREAS:
        for spare in (len(fields) - area, len(fields) - 2 * area):
            if area >= FEWEST_CELLS and 0 <= spare <= MOST_OTHER_COLUMNS:
                for start in range(spare + 1):
                    cells, others = fields[start : start + area], fields[:start] + fields[len(fields) - spare + start :]
                    # More than an id and a rating that look like cells would be a puzzle with too many.
                    if all(map(is_single_cell, cells)) and "." not in others and list(map(len, others)).count(1) <= 2:
                        yield slice(start, start + area)
