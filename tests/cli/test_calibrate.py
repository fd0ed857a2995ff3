import json
import tomllib

import pytest
from click.testing import CliRunner

from sudoku_solver import rate
from sudoku_solver.cli import command

PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"


def run(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def times(tmp_path):
    """Players who take three times as long as the built-in model says."""
    puzzles = [SOLUTION[:filled] + PUZZLE[filled:] for filled in range(0, 45, 3)]
    path = tmp_path / "times.csv"
    path.write_text("puzzle,minutes\n" + "".join(f"{each},{3 * rate(each).minutes}\n" for each in puzzles) + "oops,3\n")
    return path


def test_it_prints_a_time_table_under_its_accuracy(times):
    fit = run("calibrate", times)
    assert (fit.exit_code, list(tomllib.loads(fit.stdout))) == (0, ["time"])
    assert "from 15 rows (1 skipped)" in fit.stdout
    assert "Spearman" in fit.stdout
    assert fit.stderr.startswith("Skipped line 17: ")


def test_the_ladder_it_writes_changes_the_minutes_and_not_the_score(times, tmp_path):
    ladder = tmp_path / "club.toml"
    assert run("calibrate", times, "-o", ladder).exit_code == 0
    record = json.loads(run("rate", PUZZLE, "--ladder", ladder, "--json").stdout)
    assert record["score"] == rate(PUZZLE).score
    assert record["minutes"] == pytest.approx(3 * rate(PUZZLE).minutes, rel=0.1)
    assert "phone app" not in " ".join(run("rate", PUZZLE, "--ladder", ladder).stdout.split())


def test_it_never_overwrites_the_times(times):
    before = times.read_text()
    fit = run("calibrate", times, "-o", times)
    assert (fit.exit_code, "would be overwritten" in fit.stderr, times.read_text()) == (2, True, before)


def test_a_failed_fit_leaves_an_earlier_ladder_alone(tmp_path):
    times, ladder = tmp_path / "few.csv", tmp_path / "club.toml"
    times.write_text(f"puzzle,seconds\n{PUZZLE},300\n")
    ladder.write_text("earlier")
    fit = run("calibrate", times, "-o", ladder)
    assert (fit.exit_code, "at least 10 different" in fit.stderr, ladder.read_text()) == (2, True, "earlier")
