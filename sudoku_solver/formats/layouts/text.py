"""Decide what each line of text is: part of a document or a table, a whole puzzle, or a line of a grid."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import Protocol

from sudoku_solver.core.puzzle import Entry, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import place, placed, sole
from sudoku_solver.formats.layouts.columns import Columns
from sudoku_solver.formats.layouts.grid_lines import GridLines
from sudoku_solver.formats.layouts.markup import Tags, with_blanks_as_dots, without_code
from sudoku_solver.formats.layouts.merging import Found, Statement, as_records, merged
from sudoku_solver.formats.layouts.one_line import read_one_line
from sudoku_solver.formats.layouts.rows import marked_cells
from sudoku_solver.formats.notations import registry, typed
from sudoku_solver.formats.notations.cells import NINE, plain_givens
from sudoku_solver.formats.sources.decoding import WITHOUT_CONTROLS, is_binary, split_lines, with_plain_line_ends
from sudoku_solver.formats.sources.limits import LONGEST_SEARCHED

# `#12` before a puzzle is its number, and `#N/A` a spreadsheet's error; any other `#` starts a comment.
COMMENT = re.compile(r"//|#(?!\d{1,9}[\s,;:]+\S{16}|N/A\b|[A-Z/0]{3,7}[!?](?:[,;\t]|$))")
INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\u00ad\u200b-\u200f\u2060]")
DOTS = str.maketrans("·•∙⋅□", ".....")


class Table(Protocol):
    """The rows below a header. `tables.py` implements it, and reads each field with a `TextReader` in turn."""

    held: list[tuple[int, str]]

    def usual_row(self, number: int, line: str) -> list[Entry]: ...
    def claims(self, number: int, line: str) -> bool: ...
    def feed(self, number: int, line: str) -> Iterator[Entry]: ...
    def finish(self) -> Iterator[Entry]: ...
    def holds_our_records(self) -> bool: ...


class TextReader:
    """Takes lines one at a time, and gives each puzzle as soon as it is known to be complete.

    `parse_header` gives the table that a line heads, if any. Text within a table's field is read without it.
    """

    def __init__(self, name: str | None, parse_header: Callable[[str, str | None], Table | None] | None) -> None:
        self._name, self._parse_header = name, parse_header
        self.table: Table | None = None
        self._tags = Tags()
        self._columns = Columns()
        self._grids = GridLines(name)
        self._document: tuple[registry.Document, str | None, str | None] | None = None
        """With its source and label."""
        self._last_statement = -1
        """The number of the last line that stated rules."""

    def is_waiting(self) -> bool:
        """Whether the meaning of the next line may depend on those before it."""
        return bool(self._grids.is_active or self._document or self._tags.is_open or (self.table and self.table.held))

    def read(self, numbered_lines: Iterable[tuple[int, str]]) -> Iterator[Found]:
        for number, line in numbered_lines:
            yield from self.feed(number, line)
        yield from self.finish()

    def feed(self, number: int, line: str) -> Iterable[Found]:
        if self._tags.takes(line) and not (self._document or (self.table and self.table.held)):
            return (found for plain in self._tags.feed(number, line) for found in self._feed_plain(*plain))
        return self._feed_plain(number, line)

    def finish(self) -> Iterator[Found]:
        for number, line in self._tags.end_row():
            yield from self._feed_plain(number, line)
        yield from self._end_open_puzzles()

    def _feed_plain(self, number: int, line: str) -> Iterable[Found]:
        if self._document:
            return self._feed_document(number, line)
        if len(line) > LONGEST_SEARCHED:
            fault = f"a line of {len(line):,} characters is too long for a puzzle"
            return [*self._end_open_puzzles(), Unreadable(fault, place(self._name, number))]
        if self.table:
            if not self._grids.is_active and (entries := self.table.usual_row(number, line)):
                return as_records(entries)
            if self.table.claims(number, line):
                return [*self._grids.reset(), *as_records(list(self.table.feed(number, line)))]
        if len(line) < 40 and (completed := self._grids.feed_usual(number, line)) is not None:
            return completed
        return self._feed_unknown(number, _clean(number, line))

    def _feed_document(self, number: int, line: str) -> Iterator[Found]:
        assert self._document
        stripped = _clean(number, line).strip()
        if _is_comment(stripped):
            yield from self._grids.feed_comment(stripped)
        elif not self._document[0].takes(stripped):
            yield from self._end_open_puzzles()
            yield from self._feed_plain(number, line)

    def _feed_unknown(self, number: int, line: str) -> Iterator[Found]:
        line = with_blanks_as_dots(line)
        stripped, source = line.strip(), place(self._name, number)
        if _is_comment(stripped):
            yield from self._grids.feed_comment(stripped)
        elif document := registry.open_document(stripped, one_puzzle):
            yield from self._end_open_puzzles()
            self._document = document, source, self._grids.take_title()
        elif statements := self._statements(number, stripped):
            yield from self._grids.reset()
            yield from (Statement(text, source) for text in statements)
        elif entries := read_one_line(stripped, source) or self._columns.read(line, source, self._grids.in_sheet()):
            yield from self._grids.reset()
            yield from as_records(entries) if registry.is_record(line) else entries
        elif self._columns.takes_header(line):
            yield from self._grids.reset()
        else:
            self.table = (self._parse_header and self._parse_header(line, self._name)) or self.table
            for bare in without_code(line):
                yield from self._grids.feed(number, bare)

    def _statements(self, number: int, line: str) -> list[str]:
        """The rules on the line, with any bare names of rules just above it. `rules:` counts only below a grid."""
        text, opening = typed.without_label(line), typed.OPENING.match(line)
        if opening and (self._grids.has_rows or number == self._last_statement + 1):
            text = text[opening.end() :]
            if not typed.has_statement(text):
                return []
        elif not typed.is_statement(text, number == self._last_statement + 1):
            return []
        self._last_statement = number
        return [*(title for title in self._grids.titles() if typed.is_statement(title, True)), text]

    def _end_open_puzzles(self) -> Iterator[Entry]:
        if self.table:
            yield from self.table.finish()
        if self._document:
            (document, source, label), self._document = self._document, None
            yield from placed(document.entries(), source, label)
        yield from self._grids.finish()


def one_puzzle(text: str) -> Puzzle:
    """The puzzle in a text that stands within another format."""
    if givens := plain_givens(text):
        return Puzzle(givens, NINE)
    return sole(merged(TextReader(None, None).read(enumerate(split_lines(with_plain_line_ends([text])), 1))))


def _is_comment(line: str) -> bool:
    return bool(COMMENT.match(line)) and not marked_cells(line) and not registry.is_code(line)


def _clean(number: int, line: str) -> str:
    """Undo what editors and web pages do to text: full-width digits, `…` for three dots, invisible characters."""
    if line.isascii() and line.replace("\t", "").isprintable():
        return line
    if is_binary(line):
        raise UnreadableError(f"line {number} is binary data, not text")
    return unicodedata.normalize("NFKC", INVISIBLE.sub("", line)).translate(WITHOUT_CONTROLS).translate(DOTS)
