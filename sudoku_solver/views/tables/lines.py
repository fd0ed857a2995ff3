"""Records as lines of text, in each output format. Except in the table, a record is always one line."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from sudoku_solver.core.printable import printable
from sudoku_solver.solving.record import KEYS, Record, puzzle_of

FORMATS = ("table", "csv", "tsv", "jsonl", "ed", "xlsx", "parquet")
CONTAINERS = ("xlsx", "parquet")
"""These cannot be written a piece at a time. Their lines are a draft: each row as a JSON array."""
SEPARATORS = {"csv": ",", "tsv": "\t"}

_FORMULA = r"'*\s*[=+\-@]"
_MAY_START_A_FORMULA = frozenset("' =+-@")
GRIDS = ("puzzle", "solution", "marks", "candidates", "progress", "notes", "undecided", "position")
STRUCTURES = ("variant", "redundant", "doubtful", "spare_clues", "conflict", "suspects", "place", "remove", "cells")
"""Written as JSON."""
STEP_COLUMNS = (
    *("source", "puzzle", "step", "position", "technique", "score", "place", "remove", "text", "cells", "proof"),
    *("label", "status", "variant"),
)


class Layout(NamedTuple):
    format: str
    validating: bool = False
    width: int = 80
    colour: bool = False
    encoding: str = "utf-8"
    per_step: bool = False
    """Whether a row is a step, and not a puzzle's record."""

    @property
    def columns(self) -> tuple[str, ...]:
        return STEP_COLUMNS if self.per_step else KEYS

    def header(self) -> bytes:
        if self.format == "table":
            from sudoku_solver.views.tables.table import Table

            return self._joined([Table(self.validating, self.width, self.colour).header(self.per_step)])
        return self._joined([SEPARATORS[self.format].join(self.columns)] if self.format in SEPARATORS else [])

    def encode(self, records: list[Record]) -> bytes:
        if self.format == "table":
            from sudoku_solver.views.tables.table import Table

            table = Table(self.validating, self.width, self.colour, not self.encoding.startswith("utf"))
            return self._joined(map(table.step_row if self.per_step else table.row, records))
        if self.format in SEPARATORS:
            return self._joined(_separated_lines(records, self.columns, SEPARATORS[self.format]))
        if self.format in CONTAINERS:
            return self._joined(_draft_lines(records, self.columns))
        return self._joined(_ed_lines(records) if self.format == "ed" else _json_lines(records))

    def _joined(self, lines: Iterable[str]) -> bytes:
        return "\n".join([*lines, ""]).encode(self.encoding, "backslashreplace")


def _json_lines(records: list[Record]) -> Iterator[str]:
    import json

    return map(json.dumps, records)


def _draft_lines(records: list[Record], keys: tuple[str, ...]) -> Iterator[str]:
    import json

    return (json.dumps(row, separators=(",", ":")) for row in map(itemgetter(*keys), records))


def _ed_lines(records: list[Record]) -> Iterator[str]:
    for record in records:
        if record["puzzle"] is None:
            yield printable(f"# {record['source'] or 'unreadable'}: {record['message']}")
            continue
        rating = "?/?/?" if record["score"] is None else "{score:.1f}/{pearl:.1f}/{diamond:.1f}".format_map(record)
        remarks = [record["label"], record["message"] and f"({record['status']})"]
        comment = printable(" ".join(filter(None, remarks)))
        yield f"{_one_line(record)} ED={rating}{comment and ' # '}{comment}"


def _one_line(record: Record) -> str:
    if not record["variant"]:
        return printable(record["marks"] or record["puzzle"])
    from sudoku_solver.formats.writing import to_line

    return to_line(puzzle_of(record))


def _separated_lines(records: list[Record], keys: tuple[str, ...], separator: str) -> Iterator[str]:
    """A column at a time, since most have few values. The `csv` module would take a tenth as long as solving."""
    columns = map(_cells, keys, zip(*map(itemgetter(*keys), records), strict=True))
    return map(separator.join, zip(*columns, strict=True))


def _cells(key: str, values: tuple[Any, ...]) -> Iterable[str]:
    cell = _CSV_CELLS.get(key, _common_cell)
    if values[0] == values[-1] and values.count(values[0]) == len(values):
        return [cell(values[0])] * len(values)
    if cell is _text_cell and all(values) and _is_plain("".join(values), set(map(itemgetter(0), values))):
        return values
    return map(cell, values)


def _is_plain(text: str, initials: Iterable[str]) -> bool:
    """Whether cells that make up this text, and start with these characters, can be written as they are."""
    return _MAY_START_A_FORMULA.isdisjoint(initials) and "," not in text and '"' not in text and text.isprintable()


def _text_cell(text: str | None) -> str:
    if not text:
        return ""
    if _is_plain(text, text[0]):
        return text
    text = printable(text).replace('"', '""')
    return f'"\'{text}"' if re.match(_FORMULA, text) else f'"{text}"'


@lru_cache(maxsize=4096, typed=True)
def _common_cell(value: str | float | None) -> str:
    return _text_cell(value) if value is None or isinstance(value, str) else str(value).lower()


def _json_cell(value: object) -> str:
    return _text_cell(json_text(value))


def json_text(value: object) -> str:
    """Text is taken to be JSON already."""
    if value is None or isinstance(value, str):
        return value or ""
    import json

    return json.dumps(value, separators=(",", ":"))


def box_text(box: list[int] | None) -> str:
    return f"{box[0]}x{box[1]}" if box else ""


def techniques_text(uses: dict[str, int] | None) -> str:
    return " ".join(map(_use, uses.items())) if uses else ""


@cache
def _use(use: tuple[str, int]) -> str:
    return f"{use[0]}:{use[1]}"


AS_TEXT: dict[str, Callable[[Any], str]] = {
    "box": box_text,
    "techniques": techniques_text,
    **dict.fromkeys(STRUCTURES, json_text),
}
"""For each key whose value is a list or a mapping, the text that stands for it in a cell."""
_CSV_CELLS: dict[str, Callable[[Any], str]] = {
    **dict.fromkeys(["source", "label", "text", "proof", *GRIDS], _text_cell),
    **dict.fromkeys(STRUCTURES, _json_cell),
    "box": box_text,
    "techniques": techniques_text,
}
