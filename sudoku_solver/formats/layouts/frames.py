"""A table kept as JSON, by row or by column, in each orient of pandas' `to_json`."""

from functools import lru_cache
from typing import Any

from sudoku_solver.core.puzzle import LARGEST
from sudoku_solver.formats.layouts.arrays import cells_of_row
from sudoku_solver.formats.layouts.columns import Columns
from sudoku_solver.formats.layouts.records import PUZZLE_FIELDS, holds_puzzle
from sudoku_solver.formats.notations.values import field_name

BY_COLUMN = "The JSON numbers both rows and columns; its outer keys were read as columns, as pandas writes by default."


def rows_of(members: dict[str, Any]) -> tuple[list[dict[str, object]], str | None]:
    """The rows, if the object is such a table; and a note if rows and columns could be the other way round."""
    data, names = members.get("data"), members.get("columns")
    if isinstance(data, list) and isinstance(names, list) and all(isinstance(row, list) for row in data):
        return [dict(zip(map(str, names), row, strict=False)) for row in data], None
    if isinstance(data, list) and "schema" in members and all(isinstance(row, dict) for row in data):
        return [{key: value for key, value in row.items() if key != "index"} for row in data], None
    first = next(iter(members.values()), None)
    if not isinstance(first, dict) or not all(
        isinstance(part, dict) and part.keys() == first.keys() for part in members.values()
    ):
        return [], None
    is_numbered, has_numbered_parts = (all(map(str.isdecimal, keys)) for keys in (members, first))
    is_grid = len(members) == len(first) and all(map(cells_of_row, members.values()))
    names_puzzle = any(field_name(key) in PUZZLE_FIELDS for key in members)
    names_cells = cell_columns(tuple(members)) and not cell_columns(tuple(first))
    if has_numbered_parts and (is_grid or names_puzzle or names_cells):
        rows = [{name: column[index] for name, column in members.items()} for index in first]
        return rows, BY_COLUMN if is_grid and is_numbered else None
    return list(members.values()) if is_grid or (is_numbered and not has_numbered_parts) else [], None


def as_record(item: object) -> object:
    """A row without its column names, such as `[7, "53..7…", "easy"]`, as an object. Anything else as it is."""
    if not isinstance(item, list) or len(item) > LARGEST or any(isinstance(value, list | dict) for value in item):
        return item
    others = [value for value in item if not holds_puzzle(value)]
    if not others or not 0 < len(item) - len(others) <= 2:
        return item
    return {"label": others[0], **{f"column{at}": value for at, value in enumerate(item)}}


@lru_cache(maxsize=64)
def cell_columns(names: tuple[str, ...]) -> Columns | None:
    """Where the cells are, if the names give each cell a column."""
    columns = Columns()
    return columns if len(names) >= 16 and columns.takes_names(list(names)) else None
