"""The rows of a Parquet file, a batch at a time."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.limits import LARGEST_UNPACKED, LONGEST_LINE, LONGEST_SEARCHED, MEGABYTE, megabytes

MOST_ROWS_A_BATCH = 2048


def rows(file: BinaryIO) -> Iterator[dict[str, object]]:
    """The file must be seekable, since Parquet's index is at its end."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise UnreadableError("reading Parquet needs pyarrow: install the extra `parquet`") from None
    try:
        options = {"buffer_size": MEGABYTE, "pre_buffer": False}
        table = pyarrow.parquet.ParquetFile(file, **options)
        texts = [column.path for column in table.schema if column.physical_type == "BYTE_ARRAY"]
        packed = pyarrow.parquet.ParquetFile(file, metadata=table.metadata, read_dictionary=texts, **options)
        # No puzzle or label is a time, and Python has no type for one in nanoseconds.
        kinds = table.schema_arrow.types
        wanted = [at for at, kind in enumerate(kinds) if not (pyarrow.types.is_temporal(kind) or "[ns" in str(kind))]
        for group in range(table.num_row_groups):
            size = max(1, min(MOST_ROWS_A_BATCH, LONGEST_LINE // _row_size(packed, group)))
            for batch in table.iter_batches(size, [group], use_threads=False):
                yield from batch.select(wanted).to_pylist()
    except UnreadableError:
        raise
    except (pyarrow.ArrowException, OSError, OverflowError, ValueError) as error:
        raise UnreadableError(f"the Parquet file cannot be read ({' '.join(str(error).split())[:200]})") from error


def _row_size(packed: Any, group: int) -> int:
    """About the most that a row takes. A few bytes can repeat one long value, or a null, any number of times."""
    about = packed.metadata.row_group(group)
    # pyarrow aborts the process when asked about a corrupt column, but raises when it opens one to read no rows.
    next(packed.reader.iter_batches(0, [group], use_threads=False), None)
    count, size = max(1, about.num_rows), 1
    for column in map(about.column, range(about.num_columns)):
        name, unpacked = column.path_in_schema[:40], column.total_uncompressed_size
        if unpacked > LARGEST_UNPACKED:
            raise UnreadableError(f"the column {name!r} unpacks to over the limit of {megabytes(LARGEST_UNPACKED)}")
        if unpacked > LONGEST_LINE * count or column.num_values > LONGEST_SEARCHED * count:
            raise UnreadableError(f"the column {name!r} is over the limit of 16 MB or 100,000 values a row")
        size += (unpacked + 8 * column.num_values) // count
    for column in next(packed.iter_batches(1, [group], use_threads=False), ()):
        if hasattr(column, "dictionary"):
            size += max((len(value or "") for value in column.dictionary.to_pylist()), default=0)
    return size
