"""The lines that are no puzzle in themselves: rows of a grid or a sheet, frames, and the titles between grids."""

import re
from collections import deque
from collections.abc import Iterator

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.formats.layouts.grids import Grids
from sudoku_solver.formats.layouts.rows import Row, is_gap, row_or_rule, usual_row
from sudoku_solver.formats.layouts.sheets import Sheet
from sudoku_solver.formats.notations import registry

NO_TITLES = ("```", "[code", "[/code", "sep=")
# `Difficulty: Easy`, a sentence, or an item of a numbered list.
REPORT = re.compile(r"(?P<key>[^\W\d][^:=\d]*)[:=]\s*\S|\d+\. .*:|(\S+ ){3}.*\.$")
MOST_KEPT = 20


class GridLines:
    """Lines with delimiters gather as a sheet. All others, and a sheet with no empty cell, are read as rows."""

    def __init__(self, name: str | None) -> None:
        self._titles, self._grids, self._sheet = Titles(), Grids(name), Sheet(name)
        self.is_active = False
        """Whether a line was fed since the last reset."""
        self.has_rows = False
        """Whether one of those was a row."""

    def in_sheet(self) -> bool:
        return self._sheet.has_digits()

    def titles(self) -> list[str]:
        """The lines of text since the last row."""
        return list(self._titles.lines)

    def take_title(self) -> str | None:
        return self._titles.take()

    def feed_usual(self, number: int, line: str) -> Iterator[Entry] | None:
        """A short cut for an empty line or a plain row of nine cells. None if the line must go the long way."""
        if self._sheet.is_open():
            return None
        if not line:
            self._titles.after_empty_line()
            return self._grids.end_block()
        row = usual_row(number, line)
        return self._add(row) if row else None

    def feed(self, number: int, line: str) -> Iterator[Entry]:
        self.is_active = True
        if not self._sheet.takes(number, line):
            yield from self._end_sheet()
            yield from self._feed_row(number, line)
        elif self._sheet.is_long():
            yield from self._end_sheet(is_final=False)

    def feed_comment(self, comment: str) -> Iterator[Entry]:
        self.is_active = True
        yield from self._end_sheet()
        yield from self._grids.end_block()
        self._titles.add(comment)

    def finish(self) -> Iterator[Entry]:
        """The grids that were still open. The titles below them are kept for what comes next."""
        yield from self._end_sheet()
        yield from self._grids.finish()

    def reset(self) -> list[Entry]:
        """As `finish`, but the titles are dropped."""
        if not self.is_active:
            return []
        entries = list(self.finish())
        self.is_active = self.has_rows = False
        self._titles.clear()
        return entries

    def _end_sheet(self, is_final: bool = True) -> Iterator[Entry]:
        if not self._sheet.has_empty_cells():
            for number, line in self._sheet.take_lines():
                yield from self._feed_row(number, line)
            return
        yield from self._grids.finish()
        for entry in self._sheet.entries(is_final):
            if entry.label:
                self._titles.add(entry.label)
            yield entry._replace(label=self._titles.take())

    def _feed_row(self, number: int, line: str) -> Iterator[Entry]:
        row, line = row_or_rule(number, line)
        if puzzle := self._grids.unwrapped(line):
            yield puzzle
        elif row:
            yield from self._add(row)
        elif is_gap(line):
            if not line.strip():
                self._titles.after_empty_line()
            yield from self._grids.end_block()
        else:
            yield from self._grids.finish()
            self._titles.add(line.strip())

    def _add(self, row: Row) -> Iterator[Entry]:
        self.is_active = self.has_rows = True
        if row.rule is None:
            if self._titles:
                yield from self._grids.end_block()
            title = self._titles.take()
            self._grids.title = self._grids.title or title
            self._titles.after_row()
        yield from self._grids.add(row)


class Titles:
    """Tells a grid's title from remarks on the grid before, by what stood above the first grid."""

    def __init__(self) -> None:
        self.lines: deque[str] = deque(maxlen=MOST_KEPT)
        self._first_kinds: set[str | None] | None = None
        self._is_caption = False
        """Whether every line since the last grid has been text."""

    def __bool__(self) -> bool:
        return bool(self.lines)

    def add(self, line: str) -> None:
        if not line.startswith(NO_TITLES):
            self.lines.append(line)

    def clear(self) -> None:
        self.lines.clear()

    def after_row(self) -> None:
        self._is_caption = True

    def after_empty_line(self) -> None:
        """Text that touches the grid above and not the one below is a caption, unless grids have titles here."""
        if self._is_caption and not self._first_kinds and not any(line.startswith("#") for line in self.lines):
            self.clear()
        self._is_caption = False

    def take(self) -> str | None:
        """The label of the grid that begins here."""
        if not self.lines and self._first_kinds is not None:
            return None
        lines = list(self.lines)
        self.clear()
        if self._first_kinds is None:
            self._first_kinds = set(map(_kind, lines))
        lines = [line for line in lines if _kind(line) is None or _kind(line) in self._first_kinds]
        last = lines[-1].strip('#/,;"\t ') if lines else ""
        return registry.title_among(lines) or last or None


def _kind(line: str) -> str | None:
    """What sort of report the line is; None if it is none."""
    report = None if line.startswith(("#", "//")) else REPORT.match(line[:200])
    return (report["key"] or "").strip().lower() if report else None
