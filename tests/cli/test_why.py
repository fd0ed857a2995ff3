import json

import pytest
from batch.harness import AMBIGUOUS, SHORT
from click.testing import CliRunner
from solving.test_hints import PUZZLE

from sudoku_solver.cli import command

HEXADECIMAL = "".join(
    "123456789ABCDEFG"[(row * 4 + row // 4 + column) % 16] for row in range(16) for column in range(16)
)


def why(*arguments, **options):
    return CliRunner().invoke(command, ["why", *arguments], catch_exceptions=False, **options)


def moves(*arguments):
    return json.loads(why(*arguments, "--json").stdout)["moves"]


@pytest.mark.parametrize("typed", [["r9c1=9"], ["R9C1 = 9"], ["r9c1:", "9"], ["J1=9"], ["i1: 9"], ["r09c1=9,"]])
def test_each_form_of_a_placement(typed):
    [move] = moves(PUZZLE, *typed)
    assert (move["place"], move["remove"], move["holds"]) == ([[9, 1, 9]], [], True)


def test_each_form_of_a_removal_and_several_moves_in_one_argument():
    assert [move["remove"] for move in moves(PUZZLE, "r8c1<>3, H1!=3; h1 ≠ 3")] == [[[8, 1, 3]]] * 3


def test_a_large_grid_takes_a_symbol_or_a_number():
    found = moves(HEXADECIMAL[:-1] + ".", "r16c16<>a", "Q16<>10")
    assert [move["remove"] for move in found] == [[[16, 16, 10]]] * 2


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ([], "give at least one move"),
        (["r1c1=7", "r1c1"], "move 2, 'r1c1', is not of the form"),
        (["r10c1=5"], "'r10c1=5' is off the 9x9 grid"),
        (["r1c0=5"], "is off the 9x9 grid"),
        (["K1=5"], "whose rows are A to J"),
        (["r1c1=0"], "0 is not one of this puzzle's digits"),
        (["r1c1<>45"], "45 is not one of this puzzle's digits"),
    ],
)
def test_a_bad_move_is_named(typed, cause):
    done = why(PUZZLE, *typed)
    assert (done.exit_code, done.stdout) == (2, "")
    assert cause in done.stderr


def test_no_move_is_judged_without_a_proper_puzzle():
    done = why(AMBIGUOUS, "r9c9=1")
    assert done.exit_code == 1
    assert "more than one solution" in done.stdout
    assert moves(AMBIGUOUS, "r9c9=1") == []
    assert why(SHORT, "r9c9=1").exit_code == 2


def test_the_terminal_leads_from_the_steps_to_the_move():
    done = why("-", "r8c1=3", input=PUZZLE)
    assert done.exit_code == 1
    assert "r8c1=3 is wrong. It takes 1 step to show, with a score of 1.2.\n  1. Hidden single." in done.stdout
    assert "\n  So r8c1 is 2, and not 3." in done.stdout
    assert why(PUZZLE, "r8c1<>3").exit_code == 0
