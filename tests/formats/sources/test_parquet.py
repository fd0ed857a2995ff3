import gzip
import io
import sys

import pytest
from formats.written import FIRST, LINE, SECOND, entries, line, outcomes, rows

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats import read_stream

pyarrow = pytest.importorskip("pyarrow")
parquet = pytest.importorskip("pyarrow.parquet")


def written(columns, **options):
    parquet.write_table(pyarrow.table(columns), data := io.BytesIO(), **options)
    return data.getvalue()


@pytest.mark.parametrize("write", [line, lambda cells: line(cells).encode(), list, lambda cells: rows(list(cells))])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_rows_carry_their_number_and_label(write, pack):
    found = entries(pack(written({"id": [7, 8], "question": [write(FIRST), write(SECOND)]})))
    assert [(entry.givens, entry.source, entry.label) for entry in found] == [
        (FIRST, "file:1", "7"),
        (SECOND, "file:2", "8"),
    ]


def test_a_column_for_each_cell():
    columns = {"id": [100], **{f"c{cell}": [digit or None] for cell, digit in enumerate(FIRST)}}
    assert [(entry.givens, entry.label) for entry in entries(written(columns))] == [(FIRST, "100")]


@pytest.mark.parametrize("kind", [pyarrow.timestamp("ns"), pyarrow.duration("ns"), pyarrow.time64("ns")])
def test_a_column_of_nanoseconds_is_passed_over(kind):
    columns = {"at": pyarrow.array([1], kind), "laps": pyarrow.array([[1]], pyarrow.list_(kind)), "puzzle": [LINE]}
    assert outcomes(written(columns)) == [FIRST]


def test_a_row_without_its_puzzle_is_reported():
    assert outcomes(written({"puzzle": [None, LINE]})) == ["the puzzle's field is empty", FIRST]


def test_the_first_row_comes_before_the_last_is_read():
    data = written({"puzzle": [LINE] * 20_000}, row_group_size=2000, use_dictionary=False, compression="none")
    stream = io.BytesIO(data)
    assert next(read_stream(stream, "file")).givens == FIRST
    assert stream.tell() < len(data) // 2


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: written({"puzzle": [LINE]})[:-9], "Parquet file cannot be read"),
        (lambda: written({"puzzle": ["1" * (17 << 20)]}), "limit of 16 MB"),
        (lambda: written({"puzzle": [[None] * 200_000]}), "100,000 values a row"),
    ],
)
def test_what_is_no_sound_table_is_refused(make, cause):
    with pytest.raises(UnreadableError, match=cause):
        entries(make())


def test_without_pyarrow_the_extra_is_named(monkeypatch):
    data = written({"puzzle": [LINE]})
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(UnreadableError, match="extra `parquet`"):
        entries(data)


def test_an_empty_table_holds_no_puzzle():
    with pytest.raises(UnreadableError, match="no puzzle found"):
        entries(written({"puzzle": pyarrow.array([], pyarrow.string())}))


def test_damage_to_the_index_is_read_or_refused():
    data, refused = written({"puzzle": [LINE]}, store_schema=False), 0
    for position in range(len(data) - int.from_bytes(data[-8:-4], "little") - 8, len(data)):
        try:
            assert entries(data[:position] + b"\0" + data[position + 1 :])
        except UnreadableError:
            refused += 1
    assert refused
