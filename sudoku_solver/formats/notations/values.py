"""Cells and names as a document or a program holds them: numbers, nulls, rows and keys."""

import math
import sys
from collections.abc import Mapping, Sequence
from numbers import Real

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import count_of

Members = Mapping[str, object]
"""A JSON object, with its keys as written."""
Fields = Mapping[str, object]
"""A table's row or a JSON object, with its keys as `field_name` gives them."""

LARGEST_PAYLOAD = 4 << 20
"""The most that a link or a code may unpack to."""


def field_name(written: str) -> str:
    return "".join(filter(str.isalnum, written.lower()))


def flattened(items: Sequence[object]) -> Sequence[object]:
    """The cells of a square of rows. A list that holds no rows is flat already."""
    rows = [as_list(item) for item in items]
    if all(row is None for row in rows):
        return items
    for number, row in enumerate(rows, 1):
        if row is None or len(row) != len(rows):
            found = count_of(1 if row is None else len(row), "cell")
            raise UnreadableError(f"row {number} has {found}, but the grid has {count_of(len(rows), 'row')}")
    return [cell for row in rows for cell in row or ()]


def written(cell: object) -> str:
    """The cell as text. None and NaN are blanks, and 5.0 is 5."""
    if isinstance(cell, str):
        return cell.strip()
    if cell is None:
        return ""
    if isinstance(cell, bool) or not isinstance(cell, Real):
        return f"<{type(cell).__name__}>"
    try:
        return "" if math.isnan(cell) else repr(float(cell)).removesuffix(".0")
    except OverflowError:
        return "<huge number>"


def as_list(value: object) -> Sequence[object] | None:
    # Whoever made an array has imported numpy already; nobody else should pay for it.
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray):
        value = value.tolist()
    return value if isinstance(value, list | tuple) else None


def whole_number(value: object, what: str, limit: int = 10**9) -> int:
    """A number from 0 up to `limit`, whether written as one or as text. `what` names it in the error."""
    text = written(value)
    if not (text.isascii() and text.isdecimal() and len(text) <= 10 and int(text) <= limit):
        raise UnreadableError(f"{what} cannot be {text[:30]!r}")
    return int(text)


def items_of(value: object, what: str) -> list[object]:
    """A list, which may be left out if it is empty."""
    if value and not isinstance(value, list):
        raise UnreadableError(f"{what} should be a list")
    return value if isinstance(value, list) else []


def members_of(value: object, what: str) -> Members:
    if not isinstance(value, dict):
        raise UnreadableError(f"{what} should be a JSON object")
    return value


def objects_in(value: object, what: str, most: int = sys.maxsize) -> list[Members]:
    if len(items_of(value, what)) > most:
        raise UnreadableError(f"{what} has more items than the limit of {most:,}")
    return [members_of(item, f"each item of {what}") for item in items_of(value, what)]


def first_object(value: object) -> Members:
    """The first item of a list of objects, to tell a format by; empty for any other value."""
    return value[0] if isinstance(value, list) and value and isinstance(value[0], dict) else {}


def mask_of(digits: object, size: int) -> int:
    """A list of pencil marks, as numbers."""
    return sum({1 << whole_number(digit, "a pencil mark", size) >> 1 for digit in items_of(digits, "pencil marks")})


def text_of(value: object) -> str | None:
    return value.strip() or None if isinstance(value, str) else None


def parsed(payload: object, what: str) -> object:
    """JSON that was packed in a link or a string."""
    import json

    try:
        return json.loads(payload if isinstance(payload, str | bytes) else "")
    except (ValueError, RecursionError):
        raise UnreadableError(f"{what} is damaged: it does not hold JSON") from None


def too_large() -> UnreadableError:
    return UnreadableError(f"the link unpacks to more than the limit of {LARGEST_PAYLOAD >> 20} MB")
