import re

import pytest
from click.testing import CliRunner
from verifier.examples import variants

from sudoku_solver import hint, solve, verify
from sudoku_solver.cli import command
from sudoku_solver.core.board import Board
from sudoku_solver.core.clue_names import clue_name
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import position_of
from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.explain.clue_phrases import equation
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.picture import picture_of
from sudoku_solver.explain.steps import Step, where_of
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.techniques.catalogue import VARIANT_TECHNIQUES, FinderContext

EMPTY = "." * 81


def set_up(rules, givens=EMPTY):
    puzzle = to_puzzle(f"{givens} rules: {rules}")
    board = Board(shape_of((3, 3), puzzle.variant))
    board.load(puzzle.givens)
    return board, position_of(puzzle, board)


def texts(technique, rules, givens=EMPTY):
    board, at = set_up(rules, givens)
    engine = load_ladder("human").only([technique]).engine(FinderContext(board))
    engine.survey(Deadline())
    return " ".join(Step(move, at).text for move in engine.log)


def test_clues_that_are_alike_get_different_names():
    _, at = set_up("cage 5 r1c1 r1c2; cage 5 r2c1 r2c2; cage 5 r1c4 r1c5; cage 5 r5c3 r5c4")
    names = [clue_name(at, clue).removeprefix("the 5 cage ") for clue in at.variant.clues]
    assert names == ["at r1c1", "at r2c1", "in box 2", "at r5c3"]


@pytest.mark.parametrize(
    ("weights", "total", "text"),
    [
        ({0: 1, 1: 1}, 7, "r1c1 + r1c2 = 7"),
        ({0: 1, 1: -1}, 0, "r1c1 = r1c2"),
        ({0: 2, 1: -1}, 3, "2 × r1c1 = r1c2 + 3"),
        ({0: 1, 1: -1}, -3, "r1c1 + 3 = r1c2"),
    ],
)
def test_an_equation_has_no_minus(weights, total, text):
    assert equation(set_up("diagonal")[1], weights, total) == text


@pytest.mark.parametrize("technique", VARIANT_TECHNIQUES)
def test_a_step_has_a_picture_and_a_pointer_that_gives_nothing_away(technique):
    step = lessons()[technique].step()
    picture = picture_of(step)
    assert picture.cells or picture.houses
    assert all(map(step.position.is_open, picture.roles))
    assert picture.clues or not technique.startswith(("cage", "clue", "innies", "sum", "joint"))
    assert not re.search(r"\bgo(es)?\b", where_of(technique, step.position, step.deduction).text)


def test_cells_follow_the_chosen_coordinates():
    text = " ".join(step.text for step in hint(variants("killer")[0], coordinates="a1").steps)
    assert "cage" in text
    assert not re.search(r"r\dc\d", text)


def test_what_the_windows_leave_over_is_a_house():
    text = texts("law-of-leftovers", "windoku", "." * 9 + "5" + "." * 71)
    assert "Take windows 1 and 2 out of rows 2, 3 and 4." in text
    assert "It already has 5 at r2c1, so 5 goes from r3c5, r3c9, r4c5 and r4c9." in text


def test_a_step_places_the_digits_that_it_leaves_alone():
    board, at = set_up("difference r2c3 r2c4")
    for cell, kept in ((11, (2, 8)), (12, (1, 5))):
        for digit in set(range(9)) - {each - 1 for each in kept}:
            if board.is_open(candidate_at(cell, digit)):
                board.remove(candidate_at(cell, digit))
    at = at.replaced(masks=board.cell_masks())
    engine = load_ladder("human").only(["clue-combination"]).engine(FinderContext(board))
    engine.run(Deadline(), True)
    step = Step(engine.log[0], at)
    assert (step.place, step.remove) == ([[2, 3, 2], [2, 4, 1]], [])
    assert list(picture_of(step).roles.values()).count("place") == 2
    assert board.blanks == 79


@pytest.mark.parametrize("name", ["killer", "kropki"])
def test_each_cell_is_filled_once_and_the_log_holds(name):
    result = solve(variants(name)[0])
    placed = [(row, column) for step in result.steps for row, column, _ in step.place]
    assert len(placed) == len(set(placed)) == result.puzzle.count(".")
    assert any(step.place[1:] for step in result.steps)
    assert all(place[:2] in step.cells for step in result.steps for place in step.place + step.remove)
    assert verify(result.to_dict())


def test_a_rating_names_the_break_in():
    words = " ".join(CliRunner().invoke(command, ["rate", variants("killer")[0]]).output.split())
    assert re.search(r"Break-in It takes \d+ steps, .* to find that r\dc\d is \d.* The key is step \d+", words)
