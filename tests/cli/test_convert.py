import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from formats.written import candidate_string, entries

from sudoku_solver.cli import command
from sudoku_solver.formats.notations.registry import WRITERS

PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
TALL_BOXES = "14253625361436142541526352634163415."


def run(*arguments, text=None):
    return CliRunner().invoke(command, ["convert", *arguments], input=text)


def test_the_default_is_a_line_with_its_label():
    result = run("-", text=f"puzzle,name\n{PUZZLE.replace('.', '0')},First\x1b\n")
    assert (result.exit_code, result.stdout) == (0, f"{PUZZLE} # First\\x1b\n")


def test_a_lost_rule_is_an_error_and_the_rest_is_written():
    result = run("-", "--to", "hodoku", text=f"{PUZZLE} rules: anti-king\n{PUZZLE}\n")
    assert (result.exit_code, result.stdout) == (1, f":0000:x:{PUZZLE}:::\n")
    assert "<stdin>:1: hodoku cannot hold the anti-king rule" in result.stderr


def test_other_losses_are_warned_of_once():
    result = run("-", text="".join(f"{PUZZLE.replace('.', f'+{digit}', 1)[:-1]}{digit}\n" for digit in (1, 2)))
    assert (result.exit_code, len(result.stdout.split())) == (0, 2)
    assert result.stderr == "Warning: the output leaves out the player's entries (<stdin>:1 and 1 more).\n"


def test_options_add_rules():
    result = run(TALL_BOXES, "--variant", "anti-king", "--box", "3x2")
    assert result.stdout == f"{TALL_BOXES} rules: box 3x2; anti-king\n"
    assert "boxes of 3x2 do not fit a 9x9" in run(PUZZLE, "--box", "3x2").stderr


def test_a_notation_that_states_the_boxes_gets_those_that_work():
    assert entries(run(TALL_BOXES, "--to", "f-puzzles").stdout)[0].box == (3, 2)


def test_candidates_are_a_rule_only_where_the_puzzle_needs_them():
    marks = [1 << int(digit) - 1 | 1 << int(digit) % 9 for digit in SOLUTION]
    needed = run(candidate_string(marks))
    assert (needed.exit_code, needed.stdout, "starting candidates" in needed.stderr) == (1, "", True)
    spare = run(
        candidate_string(mask if cell == "." else 1 << int(cell) - 1 for cell, mask in zip(PUZZLE, marks, strict=True))
    )
    assert (spare.exit_code, spare.stdout, spare.stderr.count("Warning")) == (0, f"{PUZZLE}\n", 1)


@pytest.mark.parametrize(("cells", "status"), [(PUZZLE, 0), ("." * 80 + "1", 1)])
def test_prose_is_a_rule_only_where_the_puzzle_needs_it(cells, status):
    result = run("-", "--to", "sdk", text=f"{cells} rules: prose Liars abound.")
    assert (result.exit_code, "rules given in words" in result.stderr) == (status, True)


def test_equivalent_puzzles_have_one_canonical_form():
    disguised = PUZZLE[::-1].translate(str.maketrans("123", "231"))
    result = run("-", "--canonical", text=f"{PUZZLE}\n{disguised}\n{PUZZLE} rules: diagonal\n")
    first, second = result.stdout.split()
    assert (first, first.count("."), result.exit_code) == (second, PUZZLE.count("."), 1)
    assert "only a classic 9x9" in result.stderr


def test_an_output_file_is_kept_unless_there_is_something_to_write(tmp_path):
    path = tmp_path / "all.opensudoku"
    assert run(PUZZLE, SOLUTION, "-o", str(path)).exit_code == 0
    before = path.read_text()
    assert (before.count("<game "), len(entries(before))) == (2, 2)
    assert run(PUZZLE, "--variant", "diagonal", "-o", str(path)).exit_code == 1
    assert run(PUZZLE[1:], "-o", str(path)).exit_code == 2
    assert run(str(path), "-o", str(path)).exit_code == 2
    assert path.read_text() == before


def test_a_rule_that_does_not_fit_the_grid_is_refused_as_in_solving():
    result = run(TALL_BOXES, "--variant", "windoku")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "Windoku needs square boxes" in result.stderr


def test_redirected_output_is_utf_8_in_any_locale():
    program = [sys.executable, "-m", "sudoku_solver", "convert", f"{PUZZLE} # Café Ω", "--to", "opensudoku"]
    output = subprocess.check_output(program, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert ElementTree.fromstring(output).find("folder/game").get("note") == "Café Ω"


@pytest.mark.parametrize("notation", WRITERS)
def test_no_control_character_in_a_label_reaches_the_output(notation, tmp_path):
    label, path = "a\x1b[2J\0\x9bb", tmp_path / "out"
    tables = [f"id,puzzle\n{label},{PUZZLE}\n", ",".join([label, *PUZZLE.replace(".", "0")]) + "\n"]
    for table in tables:
        run("-", "--to", notation, "-o", str(path), text=table)
        assert path.read_text().replace("\n", "").isprintable()
