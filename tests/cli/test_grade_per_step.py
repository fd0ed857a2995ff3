"""`grade --per-step`."""

import json

import pandas as pd
import pyarrow.csv
import pyarrow.json
import pyarrow.parquet
import pytest
from batch.harness import CLASHING, SHORT, TINY, bundled, run, tiny_lines
from cli.test_grade_files import TYPES, grade, interrupted

from sudoku_solver import solve
from sudoku_solver.views.tables import workbook
from sudoku_solver.views.tables.lines import STEP_COLUMNS

PUZZLES = [
    TINY,
    bundled("hard")[0],
    "1............... rules: cage 7 r1c3 r1c4; cage 5 r2c1 r3c1; thermometer r4c4 r3c4 r3c3; odd r2c3",
]
PANDAS = {
    "csv": pd.read_csv,
    "tsv": pd.read_table,
    "jsonl": lambda path: pd.read_json(path, lines=True),
    "xlsx": lambda path: pd.read_excel(path, engine="openpyxl"),
    "parquet": pd.read_parquet,
}
ARROW = {"csv": pyarrow.csv.read_csv, "jsonl": pyarrow.json.read_json, "parquet": pyarrow.parquet.read_table}


@pytest.fixture
def mixed(tmp_path):
    (path := tmp_path / "in.txt").write_text("\n".join([CLASHING, *PUZZLES, SHORT]))
    return path


@pytest.fixture
def many(tmp_path):
    (path := tmp_path / "many.txt").write_text("".join(tiny_lines(270)))
    return path


def rows(*arguments):
    return [*map(json.loads, grade(*arguments, "--per-step", "--format", "jsonl").stdout.splitlines())]


@pytest.mark.parametrize("essential", [False, True])
def test_a_row_is_a_step_with_the_position_before_it(mixed, essential):
    found = rows(mixed, *["--essential"] * essential)
    steps = [pair for puzzle in PUZZLES for pair in enumerate(solve(puzzle, essential=essential).steps, 1)]
    for row, (number, step) in zip(found, steps, strict=True):
        assert (tuple(row), row["step"]) == (STEP_COLUMNS, number)
        assert (row | {"proof": json.loads(row["proof"])}).items() >= step.to_dict().items()
        n = step.position.n
        assert all(row["position"][((r - 1) * n + c - 1) * n + d - 1] == str(d) for r, c, d in step.place + step.remove)
        assert all([r, c] in row["cells"] for r, c, _ in step.place + step.remove)
    assert {key for key in STEP_COLUMNS if len({type(row[key]) for row in found}) > 1} == set()


@pytest.mark.parametrize("name", TYPES)
def test_pandas_and_arrow_load_it_as_it_is(mixed, name):
    path, expected = mixed.with_name(f"steps.{name}"), rows(mixed)
    grade(mixed, "--per-step", "-o", path)
    frame = PANDAS[name](path)
    assert (tuple(frame.columns), frame["step"].dtype.kind, frame["score"].dtype.kind) == (STEP_COLUMNS, "i", "f")
    for key in ("position", "proof", "puzzle"):
        assert list(frame[key]) == [row[key] for row in expected]
    if name in ARROW:
        table = ARROW[name](path)
        assert table.num_rows == len(expected)
        assert name == "csv" or table.to_pylist() == expected


def test_it_says_what_became_of_puzzles_with_no_steps(mixed):
    done = grade(mixed, "--per-step")
    assert done.exit_code == 1
    assert f"No steps for {mixed}:1 (no-solution): The givens clash" in done.stderr
    assert f"No steps for {mixed}:5 (unreadable): " in done.stderr
    assert f"{len(done.stdout.splitlines()) - 1} steps written." in done.stderr


def test_filters_choose_whole_puzzles(mixed):
    assert {row["puzzle"] for row in rows(mixed, "--max-score", 1.2)} == {TINY}


def test_the_table_and_the_format_with_no_room():
    assert "     1    1.2  Hidden single." in grade(TINY, "--per-step", "--format", "table").stdout
    assert grade(TINY, "--per-step", "--format", "ed").exit_code == 2


def test_jobs_change_nothing(many):
    assert run("grade", many, "--per-step", "--jobs", 2).stdout == grade(many, "--per-step").stdout_bytes


@pytest.mark.parametrize("name", ["csv", "jsonl", "parquet"])
def test_it_resumes_but_not_as_a_table_of_puzzles(monkeypatch, many, name):
    whole, path = many.with_name(f"whole.{name}"), many.with_name(f"out.{name}")
    grade(many, "--per-step", "-o", whole)
    interrupted(monkeypatch, many, "--per-step", "-o", path)
    assert "--per-step" in grade(many, "-o", path, "--resume").stderr
    assert "Resuming after" in grade(many, "--per-step", "-o", path, "--resume").stderr
    assert path.read_bytes() == whole.read_bytes()


def test_a_sheet_ends_at_its_last_row(monkeypatch, many):
    monkeypatch.setattr(workbook, "MOST_ROWS", 400)
    done = grade(many, "--per-step", "-o", path := many.with_name("out.xlsx"))
    assert "a sheet holds only 400 steps" in done.stderr
    assert len(PANDAS["xlsx"](path)) == 400
