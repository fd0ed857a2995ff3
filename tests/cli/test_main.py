import os
import subprocess
import sys

import pytest
from batch.harness import bundled
from click.testing import CliRunner

from sudoku_solver.cli import command
from sudoku_solver.solving import engine
from sudoku_solver.version import VERSION

COMMANDS = [
    *("solve", "rate", "grade", "validate", "hint", "why", "verify", "generate", "rules", "calibrate"),
    *("convert", "print", "play"),
]


def run(*arguments):
    return CliRunner().invoke(command, arguments, catch_exceptions=False)


def test_the_version_says_which_build_runs():
    is_compiled = not hasattr(engine.Engine.run, "__code__")
    shown = subprocess.run([sys.executable, "-m", "sudoku_solver", "--version"], capture_output=True, text=True)
    assert shown.stdout == f"sudoku-solver {VERSION} ({'compiled' if is_compiled else 'interpreted'})\n"
    assert (shown.returncode, shown.stderr) == (0, "")


def test_help_lists_the_commands():
    listed = run("--help").stdout.partition("Commands:")[2]
    assert [line.split()[0] for line in listed.splitlines() if line] == COMMANDS


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_help(name):
    shown = run(name, "-h")
    assert shown.exit_code == 0 and f" {name} [OPTIONS]" in shown.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("slove", "No such command"),
        ("solve nishio --jsno", "No such option"),
        ("solve nishio --ladder humna", "did you mean human?"),
        ("solve nishio --without x-wnig", "did you mean x-wing?"),
        ("solve nishio --box 3", "ROWSxCOLS"),
        ("solve nishio --box 6x6", "at most 25 cells"),
        ("solve nishio --timeout 0", "more than 0"),
        ("solve nishio --timeout nan", "more than 0"),
    ],
)
def test_wrong_usage_is_explained_on_standard_error(arguments, cause):
    refused = run(*arguments.split())
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert cause in refused.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
@pytest.mark.parametrize(("arguments", "place"), [("--help >&-", "the output"), ("verify <&-", "<stdin>")])
def test_a_closed_stream_is_named(arguments, place):
    done = subprocess.run(["sh", "-c", f'"$0" -m sudoku_solver {arguments}', sys.executable], capture_output=True)
    assert done.stderr.decode() == f"Error: {place}: Bad file descriptor\n"


@pytest.mark.parametrize("arguments", ["convert --to opensudoku", "convert", "rate", "solve", "hint", "grade"])
def test_redirected_results_are_utf_8_in_any_locale(arguments):
    done = subprocess.run(
        [sys.executable, "-m", "sudoku_solver", *arguments.split()],
        input=f"{bundled('easy')[0]} # Café 数独\n".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert "Café 数独" in done.stdout.decode()


@pytest.mark.parametrize(
    ("is_compiled", "puzzles", "seconds", "notes"),
    [(False, 20, 1e9, 1), (False, 21, 0, 1), (False, 20, 0, 1), (False, 21, 1e9, 0), (True, 20, 0, 0)],
)
def test_an_interpreted_build_says_so_once_in_a_long_batch(monkeypatch, is_compiled, puzzles, seconds, notes):
    monkeypatch.setattr("sudoku_solver.cli.grade.is_compiled", lambda: is_compiled)
    monkeypatch.setattr("sudoku_solver.cli.grade._LONG_BATCH_PUZZLES", puzzles)
    monkeypatch.setattr("sudoku_solver.cli.grade._LONG_BATCH_SECONDS", seconds)
    done = run("grade", "--jobs", "1", *["1.3..4.22.4..3.1"] * 20)
    assert (done.stderr.count("interpreted"), "interpreted" in done.stdout) == (notes, False)
