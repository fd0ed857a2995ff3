"""Results as an Excel workbook: a sheet of records and a summary. Text is always written as text."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from sudoku_solver.core.printable import printable
from sudoku_solver.explain.steps import name_of
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.views.tables.lines import AS_TEXT, GRIDS
from sudoku_solver.views.tables.tally import Tally, levels

MOST_ROWS = 1_048_575
"""Of records. The header takes the last that a sheet has."""
LONGEST_TEXT = 32_767

_WIDTHS = {"source": 20, "label": 20, "puzzle": 24, "solution": 24, "status": 12, "hardest": 20, "techniques": 40}
_WIDTHS |= {"technique": 20, "text": 80}
_USUAL_WIDTH = 12
_TENTHS = ("score", "pearl", "diamond", "minutes")
_CREATED = datetime(2000, 1, 1)
"""Fixed, so that the same results give the same bytes."""


def write_workbook(
    file: BinaryIO, keys: Sequence[str], rows: Iterable[Sequence[Any]], tally: Tally, ladder: Ladder
) -> int:
    """Returns how many texts were too long for a cell, and were cut."""
    with TemporaryDirectory() as folder:
        book = xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        book.set_properties({"created": _CREATED})
        cut = _write_records(book, keys, rows)
        _write_summary(book, tally, ladder)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
    return cut


def _write_records(book: Any, keys: Sequence[str], rows: Iterable[Sequence[Any]]) -> int:
    sheet = book.add_worksheet("Results")
    # As text, a puzzle survives being edited: it would otherwise turn into a number.
    text, tenths = book.add_format({"num_format": "@"}), book.add_format({"num_format": "0.0"})
    styles = [text if key in (*GRIDS, "label", "symbols") else tenths if key in _TENTHS else None for key in keys]
    for column, key in enumerate(keys):
        sheet.set_column(column, column, _WIDTHS.get(key, _USUAL_WIDTH))
    sheet.freeze_panes(1, 0)
    sheet.write_row(0, 0, keys, book.add_format({"bold": True}))
    cut = number = 0
    for number, row in enumerate(rows, 1):
        for column, (key, value) in enumerate(zip(keys, row, strict=True)):
            if value is not None:
                cut += _write(sheet, number, column, AS_TEXT[key](value) if key in AS_TEXT else value, styles[column])
    sheet.autofilter(0, 0, number, len(keys) - 1)
    return cut


def _write(sheet: Any, row: int, column: int, value: str | float, style: Any) -> bool:
    """Whether it had to be cut."""
    if not isinstance(value, str):
        (sheet.write_boolean if isinstance(value, bool) else sheet.write_number)(row, column, value, style)
        return False
    text = printable(value)
    # The writer takes text between these two tags for markup of its own.
    text += " " * (text.startswith("<r>") and text[:LONGEST_TEXT].endswith("</r>"))
    sheet.write_string(row, column, text[: LONGEST_TEXT - 1] + "…" if text[LONGEST_TEXT:] else text, style)
    return len(text) > LONGEST_TEXT


def _write_summary(book: Any, tally: Tally, ladder: Ladder) -> None:
    sheet, bold = book.add_worksheet("Summary"), book.add_format({"bold": True})
    sheet.set_column(0, 0, 28)
    row = 0
    for title, counts in _sections(tally, ladder):
        sheet.write_row(row, 0, [title, "Count"], bold)
        for name, count in counts:
            row += 1
            _write(sheet, row, 0, name, None)
            sheet.write_number(row, 1, count)
        row += 2


def _sections(tally: Tally, ladder: Ladder) -> Iterator[tuple[str, Iterable[tuple[str | float, int]]]]:
    yield "Status", [*sorted(tally.statuses.items()), ("in all", tally.total)]
    if tally.scores:
        yield "Level", levels(tally, ladder).items()
        yield "Score", sorted(tally.scores.items())
        ranked = sorted(tally.techniques.items(), key=lambda use: (-use[1], use[0]))
        yield "Technique", [(name_of(technique), count) for technique, count in ranked]
