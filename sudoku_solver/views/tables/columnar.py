"""Results as Parquet, with a type for each column."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

from sudoku_solver.solving.record import KEYS
from sudoku_solver.views.tables.lines import json_text

_ROWS_A_GROUP = 16_384
_CELLS = pa.list_(pa.list_(pa.int8()))
_TYPES = {
    **dict.fromkeys(["score", "pearl", "diamond", "minutes"], pa.float64()),
    "format": pa.int8(),
    "box": pa.list_(pa.int8()),
    "extrapolated": pa.bool_(),
    "techniques": pa.map_(pa.string(), pa.int32()),
    "solutions": pa.int64(),
    "redundant": _CELLS,
    "doubtful": _CELLS,
    "spare_clues": pa.list_(pa.int32()),
}
_SCHEMA = pa.schema([(key, _TYPES.get(key, pa.string())) for key in KEYS])


def write_parquet(file: BinaryIO, rows: Iterable[Sequence[Any]]) -> None:
    rest = iter(rows)
    with pq.ParquetWriter(file, _SCHEMA, compression="zstd") as writer:
        while group := list(islice(rest, _ROWS_A_GROUP)):
            columns = map(_column, KEYS, zip(*group, strict=True))
            writer.write_table(pa.Table.from_arrays(list(columns), schema=_SCHEMA))


def _column(key: str, values: Sequence[Any]) -> Any:
    if key in ("variant", "conflict", "suspects"):
        values = [value and json_text(value) for value in values]
    try:
        return pa.array(values, _SCHEMA.field(key).type)
    except UnicodeEncodeError:
        # A file's name may hold bytes that are not text.
        return pa.array([value and value.encode(errors="backslashreplace").decode() for value in values], pa.string())
