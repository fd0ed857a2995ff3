import json
import tomllib

import pytest
from click.testing import CliRunner

from sudoku_solver import rate
from sudoku_solver.cli import command
from sudoku_solver.solving.ladder_file import load_ladder

PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
OWN = '# Ours.\nrules = [{ id = "naked-single", score = 4 }]\n'
LEVELS = "# For the weekend.\n[levels]\ngentle = 0.0\n"


def run(*arguments, stdin=None):
    return CliRunner().invoke(command, list(map(str, arguments)), stdin, catch_exceptions=False)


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
    ladder.write_text(OWN)
    fit = run("calibrate", times, "--ladder", ladder, "-o", ladder)
    assert (fit.exit_code, "at least 10 different" in fit.stderr, ladder.read_text()) == (2, True, OWN)


@pytest.mark.parametrize("earlier", [OWN, "precious", 'extends = "se"'])
def test_another_file_is_not_replaced(times, tmp_path, earlier):
    ladder = tmp_path / "mine.toml"
    ladder.write_text(earlier)
    fit = run("calibrate", times, "-o", ladder)
    assert (fit.exit_code, "would be lost" in fit.stderr, ladder.read_text()) == (2, True, earlier)


def test_the_same_command_can_be_run_again(times, tmp_path):
    ladder = tmp_path / "club.toml"
    assert [run("calibrate", times, "--ladder", "se", "-o", ladder).exit_code for _ in range(2)] == [0, 0]
    assert load_ladder(ladder).techniques == load_ladder("se").techniques


def test_refitting_in_place_changes_only_the_time_table(times, tmp_path):
    ladder = tmp_path / "mine.toml"
    ladder.write_text(f"{OWN}# Fitted on 3 puzzles.\n{load_ladder('human').time.to_toml()}{LEVELS}")
    for _ in range(2):
        assert run("calibrate", times, "--ladder", ladder, "-o", ladder).exit_code == 0
        assert ladder.read_text() == f"{OWN}{LEVELS}\n{run('calibrate', times).stdout}"


def test_a_time_model_without_its_heading_is_refused(times, tmp_path):
    ladder = tmp_path / "mine.toml"
    ladder.write_text(OWN + "".join(f"time.{key}\n" for key in load_ladder("human").time.to_toml().splitlines()[1:]))
    assert "under a [time] heading" in run("calibrate", times, "--ladder", ladder, "-o", ladder).stderr


def test_a_dash_is_a_standard_stream(times):
    fit = run("calibrate", "-", "-o", "-", stdin=times.read_text())
    assert list(tomllib.loads(fit.stdout)) == ["format", "extends", "time"]
