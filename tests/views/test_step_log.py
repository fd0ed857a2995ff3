"""The quick line of JSON is the plain one, byte for byte."""

import json

import pytest
from batch.harness import bundled
from views.test_html import CHAIN

from sudoku_solver.core.board import Board
from sudoku_solver.core.position import position_of
from sudoku_solver.core.resources import bundled_text
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.views.account import account_of
from sudoku_solver.views.step_log import json_line

KILLER = bundled_text("puzzles", "killer.txt").splitlines()[-1]
SMALL = "1.....3..4.....2"
CLASHING = "11" + "." * 79


def assess(text, ladder="human", **settings):
    return Solver(Settings(load_ladder(ladder), steps=True, **settings)).assess(to_puzzle(text))


@pytest.mark.parametrize("settings", [{}, {"coordinates": "a1"}, {"ladder": "se"}, {"essential": True}])
def test_it_is_the_record_as_json_whatever_was_written_before(settings):
    for text in [
        CHAIN,
        SMALL,
        CHAIN.translate(str.maketrans("123456789", "ABCDEFGHI")),
        CLASHING,
        *bundled("hard")[:2],
    ]:
        outcome = assess(text, **settings)
        assert json_line(outcome).decode() == json.dumps(account_of(outcome).to_dict()) + "\n"


@pytest.mark.parametrize("seconds", [60, -1])
def test_a_variant_and_a_solve_that_is_out_of_time(seconds):
    outcome = assess(KILLER)._replace(seconds=seconds)
    line = json_line(outcome).decode()
    assert line == json.dumps(account_of(outcome).to_dict()) + "\n"
    assert ("of the steps could be explained" in line) == (seconds < 0)


@pytest.mark.parametrize("text", [CHAIN, KILLER])
def test_a_log_has_the_positions_that_its_moves_lead_through(text):
    puzzle, log = to_puzzle(text), assess(text).log
    board = Board(log[0][1].shape)
    board.load(puzzle.givens, puzzle.marks)
    for move, at in log:
        assert at == position_of(puzzle, board)
        move.deduction.apply(board)
    assert not board.blanks
