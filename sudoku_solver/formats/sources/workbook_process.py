"""The script that `workbooks` runs: a workbook on standard input to a line of JSON for each row.

It imports nothing of ours, so that it starts quickly.
"""

import io
import json
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress

# More than any grid has, so that a longer run of empty rows or columns would tell nothing more.
EMPTY_KEPT = 30
LONGEST_ROW = 16 << 20


def main(memory: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    with suppress(ImportError, OSError, ValueError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    fault = None
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet and (sheet := book.get_sheet_by_name(about.name)).start:
                for number, cells in _rows(sheet.iter_rows(), sheet.start[1]):
                    sys.stdout.write(json.dumps([about.name, number, cells]) + "\n")
    except BaseException as error:  # a panic in Rust is no Exception
        fault = str(error)[:200] or type(error).__name__
    print(json.dumps({"fault": fault}))


def _rows(values: Iterator[Sequence[object]], margin: int) -> Iterator[tuple[int, list[str]]]:
    """As a spreadsheet would save them in CSV: from A1 to the last row and column that are in use."""
    empty: deque[int] = deque(maxlen=EMPTY_KEPT)
    for number, row in enumerate(values, 1):
        if row.count("") == len(row):
            empty.append(number)
            continue
        cells = [""] * min(margin, EMPTY_KEPT) + [_text(cell) for cell in row]
        if sum(map(len, cells)) > LONGEST_ROW:
            raise ValueError(f"row {number} is longer than the limit of 16 MB")
        while empty:
            yield empty.popleft(), [""] * len(cells)
        yield number, cells


def _text(cell: object) -> str:
    """A number beyond 15 digits has been rounded, and is written so that this shows."""
    return f"{cell:.15G}" if isinstance(cell, float) else str(cell)


if __name__ == "__main__":
    main(int(sys.argv[1]))
