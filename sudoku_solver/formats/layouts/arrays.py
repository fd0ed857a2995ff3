"""One puzzle from a value in memory: nested lists, a flat list, an array, or text within another format."""

import json
import re
from collections.abc import Sequence
from functools import partial
from typing import cast

from sudoku_solver.core.puzzle import LARGEST, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, sole
from sudoku_solver.formats.layouts.cell_objects import from_cell_objects, is_cell_object
from sudoku_solver.formats.layouts.grid_cells import AREAS, counts_up, from_grid_cells
from sudoku_solver.formats.layouts.text import one_puzzle
from sudoku_solver.formats.notations import registry
from sudoku_solver.formats.notations.cells import NINE, SIZES, from_cells, from_characters
from sudoku_solver.formats.notations.values import as_list, flattened, written

STEM = re.compile(r"^\D+(?=\d)")


def from_text(text: str) -> Puzzle:
    """The puzzle in one field of a table or a document, which may be JSON in its turn."""
    if has_spaces_as_blanks(text):
        return from_characters(text.replace(" ", "."))
    text = text.strip()
    if not text.startswith(("[", "{")):
        return one_puzzle(text)
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return one_puzzle(text)
    if isinstance(value, dict):
        return sole(known) if (known := registry.from_json(value)) else one_puzzle(text)
    return from_array(value)


def has_spaces_as_blanks(text: str) -> bool:
    """Whether the text is as long as a puzzle and has no other blank."""
    if len(text) not in AREAS or "  " not in text or "." in text or "0" in text:
        return False
    cells, entry = text.replace(" ", ""), attempt(partial(from_characters, text.replace(" ", ".")))
    return cells.isalnum() and not cells.islower() and isinstance(entry, Puzzle)


def from_array(value: object) -> Puzzle:
    items = as_list(value)
    if items is None:
        raise UnreadableError(f"a puzzle is text, a list or an array, not {type(value).__name__}")
    if items and all(isinstance(item, str) and len(item) > 2 for item in items):
        return _from_rows_as_text([str(item) for item in items])
    cells = flattened([cells_of_row(item) or item for item in items])
    if len(cells) == 81 and all(type(cell) is int and 0 <= cell <= 9 for cell in cells):
        return Puzzle(bytes(cast(Sequence[int], cells)), NINE)
    if any(isinstance(cell, dict) for cell in cells):
        return from_cell_objects(cells)
    texts = [written(cell) for cell in cells]
    if texts.count("-1") > 1 and "0" not in texts:
        texts = ["" if text == "-1" else text for text in texts]
    # A string of several digits is pencil marks, where a number is a slip.
    if len(texts) <= 81 and any(isinstance(cell, str) and len(cell) > 2 and cell.isdecimal() for cell in cells):
        return from_grid_cells(texts)
    return from_cells(texts)


def _from_rows_as_text(rows: Sequence[str]) -> Puzzle:
    if len(rows) in SIZES and all(len(row) == len(rows) for row in rows):
        return from_characters("".join(rows).replace(" ", "."))
    return one_puzzle("\n".join(rows))


def is_part_of_grid(item: object) -> bool:
    """Whether an item of a list is a cell or a row, so that the list is one puzzle and not a collection."""
    if isinstance(item, list):
        return len(item) <= LARGEST and all(map(_is_cell, item))
    if isinstance(item, str):
        return len(item) <= LARGEST or (len(item) <= 4 * LARGEST and _is_row_as_text(item))
    return _is_cell(item) or bool(cells_of_row(item))


def cells_of_row(item: object) -> list[object]:
    """The cells of an object whose keys name a grid's columns, such as `0` to `8` or `c1` to `c9`."""
    if not isinstance(item, dict) or len(item) not in SIZES or not all(map(_is_cell, item.values())):
        return []
    return list(item.values()) if counts_up([STEM.sub("", str(key)) for key in item]) else []


def _is_row_as_text(text: str) -> bool:
    """Whether the text is a row with spaces, commas or bars between its cells."""
    count = sum(1 if len(cell) == 2 else len(cell) for cell in text.replace(",", " ").replace("|", " ").split())
    return count <= LARGEST and not has_spaces_as_blanks(text)


def is_grid(value: object) -> bool:
    """Whether a list is shaped like a puzzle, as a list of tags or of sizes is not."""
    if not isinstance(value, list) or len(value) < 4:
        return False
    if all(map(cells_of_row, value)):
        return True
    if all(map(_is_cell, value)):
        return len(value) >= 16 and not all(isinstance(cell, bool) or cell in (None, {}) for cell in value)
    if not all(isinstance(row, list | str) and len(row) >= 4 and is_part_of_grid(row) for row in value):
        return False
    if isinstance(first := value[0], list):
        return not isinstance(first[0], bool)
    widths = len(first), len(first.replace(" ", "").replace("|", "")), len(first.replace(",", " ").split())
    return len(value) in widths


def _is_cell(item: object) -> bool:
    if isinstance(item, str):
        return len(item) <= 2
    return item is None or (isinstance(item, int | float) and item < 1e6) or is_cell_object(item)
