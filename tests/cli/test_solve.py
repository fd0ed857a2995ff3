import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from sudoku_solver import verify
from sudoku_solver.cli import command

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
CHAINS = ".239.84..6.........5...7..3...4..9..1...8...7..2..3...8..3...4.........5..75.162."
CLASHING = "55" + EASY[2:]
TALL_BOXES = ".1.......2.54...1...36..2..........3"


def solve(*arguments, **options):
    return CliRunner().invoke(command, ["solve", *arguments], catch_exceptions=False, env={"COLUMNS": "80"}, **options)


def in_a_process(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_json_is_a_record_a_line_and_verifies():
    run = solve("--json", input=f"{EASY}\n{CHAINS}\n")
    records = [json.loads(line) for line in run.stdout.splitlines()]
    assert (run.exit_code, [record["puzzle"] for record in records]) == (0, [EASY, CHAINS])
    assert all(map(verify, records))


def test_grids_are_drawn_only_on_request():
    assert solve(CHAINS).stdout.count("┌") == 2
    assert solve(CHAINS, "--grids").stdout.count("-n removed") > 5


def test_essential_says_that_the_rating_is_the_full_solves():
    full, short = solve(CHAINS).stdout, solve(CHAINS, "--essential").stdout
    assert len(short) < len(full)
    assert full[full.index("Score") :] in short
    assert "those of the full solve" in short


def test_stuck_shows_the_candidates():
    run = solve(CHAINS, "--ladder", "nishio")
    assert run.exit_code == 1
    assert "Stuck. The nishio ladder finds no step" in run.stdout
    assert " 1489 " in run.stdout.partition("Stuck")[2]


def test_a_timeout_is_reported():
    run = solve(CHAINS, "--timeout", "1e-9")
    assert (run.exit_code, "Out of time" in run.stdout) == (1, True)


def test_a_bad_puzzle_does_not_stop_the_rest():
    run = solve(input=f"{CLASHING}\n{EASY[:-1]}\n{'.' * 81}\n{EASY}\n")
    assert run.exit_code == 1
    assert run.stdout.index("givens clash") < run.stdout.index("more than one solution") < run.stdout.index("Score")
    assert "<stdin>:2" in run.stderr
    assert "found 80 cells" in run.stderr


@pytest.mark.parametrize(("argument", "cause"), [(EASY[:-1], "found 80 cells"), ("missing.txt", "no such file")])
def test_nothing_readable(argument, cause):
    run = solve(argument)
    assert (run.exit_code, run.stdout, cause in run.stderr) == (2, "", True)


def test_an_unusual_box_is_noted():
    assert "Read with 3x2 boxes" in solve(TALL_BOXES).stdout


def test_a_label_stays_text():
    label = "[bold red]x[/] :smile: \x1b[2J\u202e"
    run = solve(input=json.dumps({"puzzle": EASY, "label": label}))
    assert run.stdout.startswith("[bold red]x[/] :smile: ")
    assert not {"\x1b", "\u202e"} & set(run.stdout)


def test_a_window_of_no_width_is_taken_as_the_usual_one():
    assert CliRunner().invoke(command, ["solve", EASY], env={"COLUMNS": "0"}).stdout == solve(EASY).stdout


def test_html_holds_every_puzzle(tmp_path):
    page = tmp_path / "page.html"
    run = solve("--html", str(page), input=f"{EASY} # first-one\n{CHAINS} # second-one\n")
    assert run.exit_code == 0
    assert all(label in page.read_text(encoding="utf-8") for label in ("first-one", "second-one"))


def test_html_never_overwrites_the_input(tmp_path):
    puzzle, link = tmp_path / "puzzle.txt", tmp_path / "link.html"
    puzzle.write_text(EASY)
    link.symlink_to(puzzle)
    with puzzle.open() as redirected:
        piped = in_a_process("-m", "sudoku_solver", "solve", "--html", str(puzzle), stdin=redirected)
    assert (solve(str(puzzle), "--html", str(link)).exit_code, piped.returncode) == (2, 2)
    assert "would be overwritten" in piped.stderr
    assert puzzle.read_text() == EASY


def test_html_needs_a_folder_that_exists(tmp_path):
    run = solve(EASY, "--html", str(tmp_path / "missing" / "page.html"))
    assert (run.exit_code, run.stdout, "there is no folder" in run.stderr) == (2, "", True)


@pytest.mark.parametrize(
    ("flags", "unwanted"), [([], ["numpy", "rich.table", "rich.panel", "rich.syntax"]), (["--json"], ["numpy", "rich"])]
)
def test_start_up_imports_nothing_heavy(flags, unwanted):
    run = in_a_process("-X", "importtime", "-m", "sudoku_solver", "solve", EASY, *flags)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert (run.returncode, "click" in imported) == (0, True)
    assert not imported & set(unwanted)
