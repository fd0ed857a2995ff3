"""Results as Parquet, with a type for each column."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

from sudoku_solver.views.tables.lines import json_text

_ROWS_A_GROUP = 16_384
_STEPS_A_GROUP = 4096
_CELLS = pa.list_(pa.list_(pa.int8()))
_TYPES = {
    **dict.fromkeys(["score", "pearl", "diamond", "minutes"], pa.float64()),
    "format": pa.int8(),
    "box": pa.list_(pa.int8()),
    "extrapolated": pa.bool_(),
    "techniques": pa.map_(pa.string(), pa.int32()),
    "solutions": pa.int64(),
    "step": pa.int32(),
    **dict.fromkeys(["redundant", "doubtful", "place", "remove", "cells"], _CELLS),
    "spare_clues": pa.list_(pa.int32()),
}


def write_parquet(file: BinaryIO, keys: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    schema = pa.schema([(key, _TYPES.get(key, pa.string())) for key in keys])
    rest, most = iter(rows), _STEPS_A_GROUP if "step" in keys else _ROWS_A_GROUP
    with pq.ParquetWriter(file, schema, compression="zstd") as writer:
        while group := list(islice(rest, most)):
            columns = map(_column, keys, zip(*group, strict=True))
            writer.write_table(pa.Table.from_arrays(list(columns), schema=schema))


def _column(key: str, values: Sequence[Any]) -> Any:
    if key in ("variant", "conflict", "suspects"):
        values = [value and json_text(value) for value in values]
    try:
        return pa.array(values, _TYPES.get(key, pa.string()))
    except UnicodeEncodeError:
        # A file's name may hold bytes that are not text.
        return pa.array([value and value.encode(errors="backslashreplace").decode() for value in values], pa.string())
