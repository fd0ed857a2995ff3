"""Resuming what a release began. Each line of stopped_runs.jsonl is the folder of a run stopped after three entries."""

import csv
import json
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from sudoku_solver.batch.resumable import ResumableFile
from sudoku_solver.cli import command
from sudoku_solver.solving.record import KEYS
from sudoku_solver.version import VERSION

RUNS = {
    (run["version"], run["command"]): run["files"]
    for run in map(json.loads, Path(__file__).with_name("stopped_runs.jsonl").read_text().splitlines())
}
RELEASES = ["0.1.0", "0.2.0"]
READERS = {
    ".csv": pd.read_csv,
    ".tsv": lambda path: pd.read_csv(path, sep="\t"),
    ".jsonl": lambda path: pd.read_json(path, lines=True),
    ".xlsx": lambda path: pd.read_excel(path, engine="openpyxl"),
    ".parquet": pd.read_parquet,
}


@pytest.fixture
def restore(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(version, line):
        for name, text in RUNS[version, line].items():
            Path(name).write_bytes(text.encode())

    return write


def run(line):
    return CliRunner().invoke(command, [*line.split(), "--jobs", "1"], Path("in.txt").read_bytes())


@pytest.mark.parametrize(("version", "line"), RUNS)
def test_a_release_s_run_is_finished(restore, version, line):
    restore(version, line)
    done = run(f"{line} --resume")
    assert f"the first 3 puzzles were rated by version {version}" in done.stderr
    (path,) = Path().glob("out*")
    run(line.replace("out.", "whole."))
    whole = path.with_stem("whole")
    if path.suffix == ".ed":
        assert path.read_text().splitlines()[3:] == whole.read_text().splitlines()[3:] != []
        return
    resumed, unbroken = map(READERS[path.suffix], (path, whole))
    assert tuple(resumed.columns) == KEYS
    assert resumed[["source", "label", "puzzle", "status"]].equals(unbroken[["source", "label", "puzzle", "status"]])
    assert list(resumed["version"].iloc[[0, -1]]) == [version, VERSION]
    if path.suffix == ".csv":
        assert set(map(len, csv.reader(path.read_text().splitlines()))) == {len(KEYS)}


@pytest.mark.parametrize("version", RELEASES)
@pytest.mark.parametrize(
    ("line", "changed", "cause"),
    [
        ("grade in.txt -o out.csv", "grade in.txt -o out.csv --ladder se", "--ladder"),
        ("grade in.txt -o out.csv", "grade in.txt -o out.csv --without aic", "--ladder"),
        ("grade in.txt -o out.csv", "grade in.txt -o out.csv --variant diagonal", "--variant"),
        ("grade in.txt -o out.csv", "grade in.txt -o out.csv --format jsonl", "--format"),
        ("grade in.txt -o out.csv --without aic", "grade in.txt -o out.csv", "--ladder"),
        ("grade in.txt -o out.csv --without aic", "grade in.txt -o out.csv --without x-wing", "--ladder"),
        ("grade -o out.csv --needs full-house", "grade -o out.csv --needs pointing", "filters"),
        ("validate in.txt -o out.csv", "validate in.txt -o out.csv --candidates", "--candidates"),
    ],
)
def test_other_options_are_refused(restore, version, line, changed, cause):
    restore(version, line)
    assert_refused(changed, cause)


@pytest.mark.parametrize("version", RELEASES)
@pytest.mark.parametrize("line", ["grade in.txt -o out.csv", "grade -o out.csv", "grade -o out.ed"])
def test_other_input_is_refused(restore, version, line):
    restore(version, line)
    Path("in.txt").write_text("." + Path("in.txt").read_text()[1:])
    assert_refused(line, "different input")


def test_a_later_version_s_run_is_refused(restore):
    restore("0.2.0", "grade -o out.csv")
    Path("out.csv.resume").write_text(Path("out.csv.resume").read_text().replace('"0.2.0"', '"10.0.0"'))
    assert_refused("grade -o out.csv", "version 10.0.0")


def test_a_run_that_was_taken_over_can_be_stopped_again(restore, monkeypatch):
    def stop(*_):
        raise KeyboardInterrupt

    restore("0.1.0", "grade -o out.csv")
    with monkeypatch.context() as patch:
        patch.setattr(ResumableFile, "write", stop)
        assert run("grade -o out.csv --resume").exit_code == 130
    assert "Resuming after 3" in run("grade -o out.csv --resume").stderr
    assert list(pd.read_csv("out.csv")["version"]) == ["0.1.0"] * 3 + [VERSION]


def assert_refused(line, cause):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = run(f"{line} --resume")
    assert (done.exit_code, cause in done.stderr) == (2, True), done.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
