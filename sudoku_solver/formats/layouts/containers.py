"""The puzzles in input that is not plain lines: JSON, XML, a workbook, Parquet or a picture."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import BinaryIO

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.formats.entries import place, placed
from sudoku_solver.formats.layouts.json_values import entries_of, read_json
from sudoku_solver.formats.layouts.merging import Found, merged
from sudoku_solver.formats.layouts.plain_lines import read_lines
from sudoku_solver.formats.layouts.tables import FORMULA_GUARD, parse_header
from sudoku_solver.formats.layouts.text import TextReader
from sudoku_solver.formats.notations import registry
from sudoku_solver.formats.sources.streams import Content, is_seekable

CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
XML_ROOT = re.compile(f"<({'|'.join(registry.XML_ROOTS)})", re.IGNORECASE)
XML = re.compile(rf"<\?xml|<!|{XML_ROOT.pattern}", re.IGNORECASE)
MARKUP = re.compile(r"<(!doctype html|html|table|row|cell)\b", re.IGNORECASE)
JSON = re.compile(r'(//.*\n\s*)*((\w+\(\s*|[\[\s]*)\{\s*["}]|\[[\[\s]*("|\]|(-?[\d.]+|null)\s*,)|\[{50})')
BRACKETED_ROW = re.compile(r"\s*\[(\s*\w+\s*,){3,24}\s*\w+\s*\]")
NEEDS_QUOTES = re.compile(r'[\t\n"]|^ ')


def read_document(
    opening: str, chunks: Iterator[str], name: str | None, is_idle: Callable[[], bool]
) -> Iterator[Entry]:
    """Read `chunks`, the whole input, in the format that its `opening` shows."""
    if opening.lstrip().startswith("```"):
        opening = CODE_FENCE.sub("", opening)
        chunks = (CODE_FENCE.sub("", chunk) for chunk in chunks)
    opening = opening.lstrip()[:1000]
    if XML.match(opening) and (XML_ROOT.search(opening) or not MARKUP.search(opening)):
        return _read_xml(chunks, name)
    if JSON.match(opening) and not BRACKETED_ROW.match(opening):
        return read_json(chunks, name)
    return read_lines(chunks, name, is_idle)


def _read_xml(chunks: Iterator[str], name: str | None) -> Iterator[Entry]:
    from sudoku_solver.formats.sources.xml_stream import elements

    for line, element in elements(chunks, registry.XML_TAGS):
        yield from placed(registry.from_element(element), place(name, line))


def read_binary(content: Content, stream: BinaryIO, name: str | None) -> Iterator[Entry]:
    if content.kind == "workbook":
        return merged(_in_workbook(content.whole(), name))
    if content.kind == "parquet":
        in_place = is_seekable(stream) and not content.was_packed and stream.tell() == len(content.head)
        return _in_parquet(stream if in_place else io.BytesIO(content.whole()), name)
    from sudoku_solver.formats.sources.pictures import read_picture

    return read_picture(content.whole(), name)


def _in_parquet(file: BinaryIO, name: str | None) -> Iterator[Entry]:
    from sudoku_solver.formats.sources.parquet import rows

    for number, row in enumerate(rows(file), 1):
        fields = {key: cell.decode(errors="replace") if isinstance(cell, bytes) else cell for key, cell in row.items()}
        yield from entries_of(fields, place(name, number))


def _in_workbook(data: bytes, name: str | None) -> Iterator[Found]:
    from sudoku_solver.formats.sources.workbooks import rows

    is_ours = False
    for sheet, numbered in groupby(rows(data), itemgetter(0)):
        if not (is_ours and sheet == "Summary"):
            reader = TextReader(name and f"{name}:{sheet}", parse_header)
            yield from reader.read(_as_lines(numbered))
            is_ours = is_ours or bool(reader.table and reader.table.holds_our_records())


def _as_lines(rows: Iterable[tuple[str, int, list[str]]]) -> Iterator[tuple[int, str]]:
    """The sheet as it would be pasted, so that whatever can lie in text can lie in a sheet."""
    for _, number, cells in rows:
        filled = list(filter(None, cells))
        if len(filled) == 1 and filled[0].count("\n") > 2:  # a grid typed into one cell
            yield from ((number, line) for line in [*filled[0].splitlines(), ""])
        else:
            yield number, "\t".join(map(_as_field, cells))


def _as_field(cell: str) -> str:
    if cell.startswith("'") and FORMULA_GUARD.match(cell):
        cell = f"'{cell}"
    return '"' + cell.replace('"', '""') + '"' if NEEDS_QUOTES.search(cell) else cell
