"""Result files of each type, what stood in their place, and resuming them."""

import csv
import json
import shutil

import openpyxl
import pandas as pd
import pytest
from batch.harness import SHORT, TINY, bundled, tiny_lines
from click.testing import CliRunner

from sudoku_solver import read
from sudoku_solver.batch import running
from sudoku_solver.cli import command
from sudoku_solver.core.spelling import spell
from sudoku_solver.solving.record import KEYS

LABELS = ["=1+2", "007", "<r>x</r>"]
PUZZLES = [TINY, *bundled("hard")[:2]]
TYPES = ["csv", "tsv", "jsonl", "xlsx", "parquet"]


def grade(*arguments):
    return CliRunner().invoke(command, ["grade", "--jobs", "1", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def labelled(tmp_path):
    path = tmp_path / "in.jsonl"
    records = [{"puzzle": puzzle, "label": label} for puzzle, label in zip(PUZZLES, LABELS, strict=True)]
    path.write_text("".join(f"{json.dumps(record)}\n" for record in records))
    return path


@pytest.fixture
def many(tmp_path):
    path = tmp_path / "many.txt"
    path.write_text("".join(tiny_lines(600)))
    return path


def interrupted(monkeypatch, *arguments):
    def one_batch(*given):
        yield next(running.run_here(*given))
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr("sudoku_solver.cli.grade.run_here", one_batch)
        done = grade(*arguments)
    assert done.exit_code == 130
    return done


@pytest.mark.parametrize("extension", TYPES)
def test_we_read_back_what_we_write(labelled, tmp_path, extension):
    assert grade(labelled, "-o", path := tmp_path / f"out.{extension}").exit_code == 0
    assert [(spell(each.givens, each.symbols), each.label.strip()) for each in read(path)] == [
        *zip(PUZZLES, LABELS, strict=True)
    ]
    assert sorted(tmp_path.iterdir()) == [labelled, path]


def test_tsv_is_csv_with_tabs(labelled):
    tabs, commas = (grade(labelled, "--format", name).stdout.splitlines() for name in ("tsv", "csv"))
    assert list(csv.reader(tabs, delimiter="\t")) == list(csv.reader(commas))


def test_a_workbook_has_numbers_as_numbers_and_text_as_text(labelled, tmp_path):
    grade(labelled, "-o", path := tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(path)
    assert (book.sheetnames, book["Results"].freeze_panes) == (["Results", "Summary"], "A2")
    rows = [dict(zip(KEYS, row, strict=True)) for row in book["Results"].iter_rows(min_row=2)]
    assert [(row["label"].value.strip(), row["label"].data_type) for row in rows] == [(each, "s") for each in LABELS]
    assert {(row["score"].data_type, row["solution"].data_type) for row in rows} == {("n", "s")}
    assert ("solved", 3) in book["Summary"].values
    assert list(pd.read_excel(path, engine="openpyxl")["puzzle"]) == PUZZLES


def test_parquet_has_typed_columns_even_where_all_are_null(labelled, tmp_path):
    grade(labelled, SHORT, "-o", path := tmp_path / "out.parquet")
    table = pd.read_parquet(path, dtype_backend="pyarrow")
    assert tuple(table.columns) == KEYS
    assert [str(table[key].dtype.pyarrow_dtype) for key in ("score", "solutions", "extrapolated")] == [
        *("double", "int64", "bool")
    ]
    assert (list(table["status"]), list(table["box"][0])) == (["solved"] * 3 + ["unreadable"], [2, 2])


def test_a_workbook_ends_at_its_row_limit_and_says_so(many, tmp_path, monkeypatch):
    monkeypatch.setattr("sudoku_solver.views.tables.workbook.MOST_ROWS", 10)
    done = grade(many, "-o", path := tmp_path / "out.xlsx")
    assert done.exit_code == 1
    assert "a sheet holds only 10 records" in done.stderr
    assert len(pd.read_excel(path, engine="openpyxl")) == 10


def test_a_workbook_needs_a_file():
    done = grade(TINY, "--format", "xlsx")
    assert (done.exit_code, "needs a file" in done.stderr) == (2, True)


@pytest.mark.parametrize("extension", ["csv", "xlsx", "parquet"])
def test_an_earlier_file_stands_until_the_resumed_run_is_finished(many, tmp_path, monkeypatch, extension):
    path, whole = tmp_path / f"out.{extension}", tmp_path / f"whole.{extension}"
    path.write_text("earlier")
    assert "--resume will go on" in interrupted(monkeypatch, many, "-o", path).stderr
    assert path.read_text() == "earlier"
    assert "Resuming after" in grade(many, "-o", path, "--resume").stderr
    grade(many, "-o", whole)
    assert path.read_bytes() == whole.read_bytes()
    assert sorted(tmp_path.iterdir()) == [many, path, whole]


@pytest.mark.parametrize("extension", ["xlsx", "parquet"])
def test_resuming_a_finished_file_confirms_it_or_leaves_it(labelled, tmp_path, extension):
    grade(labelled, "-o", path := tmp_path / f"out.{extension}")
    before = path.read_bytes()
    assert grade(labelled, "-o", path, "--resume").exit_code == 0
    assert grade(labelled, "-o", path, "--resume", "--ladder", "se").exit_code == 2
    assert (path.read_bytes(), sorted(tmp_path.iterdir())) == (before, [labelled, path])


def test_a_file_of_the_user_s_is_not_taken_for_a_draft(labelled, tmp_path):
    shutil.copy(labelled, theirs := tmp_path / "out.xlsx.partial")
    assert grade(labelled, "-o", tmp_path / "out.xlsx").exit_code == 2
    assert theirs.read_bytes() == labelled.read_bytes()


def test_distinct_gives_the_same_file_when_resumed(tmp_path, monkeypatch):
    source, path = tmp_path / "in.txt", tmp_path / "out.csv"
    source.write_text("\n".join(bundled("easy")[:6] * 2 + bundled("easy")))
    monkeypatch.setattr(running, "_BATCH_SECONDS", 0)
    interrupted(monkeypatch, source, "--distinct", "-o", path)
    assert "Dropped 12 duplicates." in grade(source, "--distinct", "-o", path, "--resume", "--jobs", 1).stderr
    assert path.read_text() == grade(source, "--distinct", "--format", "csv").stdout
    assert list(pd.read_csv(path)["puzzle"]) == bundled("easy")
