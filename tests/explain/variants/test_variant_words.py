import re

import pytest
from verifier.examples import variants

from sudoku_solver import hint, solve
from sudoku_solver.core.board import Board
from sudoku_solver.core.clue_names import clue_name
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import position_of
from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.explain.clue_phrases import equation, why_apart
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


@pytest.mark.parametrize(
    ("technique", "rules", "words"),
    [
        ("cage-combination", "cage 17 r1c7 r1c8", "The 17 cage in box 3 covers r1c7 and r1c8. They must be 8 and 9."),
        ("cage-combination", "cage 8 r1c3 r1c4 r1c5", "They can only be 1+2+5 or 1+3+4."),
        ("cage-pointing", "cage 8 r1c3 r1c4 r1c5", "so one of them is 1, at r1c3, r1c4 or r1c5."),
        ("innies-outies", "cage 42 r1c1-r1c7", "It leaves out r1c8 and r1c9. That gives r1c8 + r1c9 = 3."),
        ("innies-outies", "cage 30 r1c1-r1c5; cage 19 r1c6-r1c9 r2c9", "stick out at r2c9. That gives r2c9 = 4."),
        ("clue-combination", "arrow r1c1-r1c4", "r1c1 is at least 6, since r1c2 + r1c3 + r1c4 is at least 6."),
    ],
)
def test_a_step_says_what_a_player_would(technique, rules, words):
    assert words in texts(technique, rules)


def test_clues_that_are_alike_get_different_names():
    _, at = set_up("cage 5 r1c1 r1c2; cage 5 r2c1 r2c2; cage 5 r1c4 r1c5; cage 5 r5c3 r5c4")
    names = [clue_name(at, clue).removeprefix("the 5 cage ") for clue in at.variant.clues]
    assert names == ["at r1c1", "at r2c1", "in box 2", "at r5c3"]


def test_a_conflict_is_explained_unless_a_house_does_it():
    _, at = set_up("anti-knight; non-consecutive; thermometer r9c1-r9c3")
    five = candidate_at(2, 4)
    assert why_apart(at, five, candidate_at(13, 4)) == "a knight's move apart"
    assert why_apart(at, five, candidate_at(3, 5)) == "neighbours cannot be consecutive"
    assert why_apart(at, candidate_at(72, 4), candidate_at(74, 5)) == "the thermometer must rise from its bulb"
    assert why_apart(at, five, candidate_at(3, 4)) is None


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


@pytest.mark.parametrize("name", ["killer", "arrow"])
def test_the_arithmetic_is_true_of_the_solution(name):
    """Every equation, combination and limit in the text of a real solve."""
    result, checked = solve(variants(name)[1]), 0

    def value(text):
        terms = re.findall(r"r(\d)c(\d)|(\d+)", text)
        return sum(int(number or result.solution[int(row) * 9 + int(column) - 10]) for row, column, number in terms)

    for step in result.steps:
        for left, right in re.findall(r"gives ([rc\d +]+) = ([rc\d +]+)\.", step.text):
            assert value(left) == value(right)
            checked += 1
        for cells, way, limit in re.findall(r"((?:r\dc\d \+ )*r\dc\d) is at (most|least) (\d+)", step.text):
            assert value(cells) <= int(limit) if way == "most" else value(cells) >= int(limit)
            checked += 1
        for cells, sets in re.findall(r"covers ([^.]+)\. They can only be ([\d+, or]+)", step.text):
            digits = sorted(value(cell) for cell in re.findall(r"r\dc\d", cells))
            assert "+".join(map(str, digits)) in re.findall(r"[\d+]+", sets)
            checked += 1
    assert checked >= 10


@pytest.mark.parametrize("technique", VARIANT_TECHNIQUES)
def test_a_step_has_a_picture_and_a_pointer_that_gives_nothing_away(technique):
    step = lessons()[technique].step()
    picture = picture_of(step)
    assert picture.cells or picture.houses
    assert all(map(step.position.is_open, picture.roles))
    assert bool(picture.clues) == technique.startswith(("cage", "clue", "innies"))
    assert not re.search(r"\bgo(es)?\b", where_of(technique, step.position, step.deduction).text)


def test_cells_follow_the_chosen_coordinates():
    text = " ".join(step.text for step in hint(variants("killer")[0], coordinates="a1").steps)
    assert "cage" in text
    assert not re.search(r"r\dc\d", text)


def test_what_the_windows_leave_over_is_a_house():
    text = texts("law-of-leftovers", "windoku", "." * 9 + "5" + "." * 71)
    assert "Take windows 1 and 2 out of rows 2, 3 and 4." in text
    assert "It already has 5 at r2c1, so 5 goes from r3c5, r3c9, r4c5 and r4c9." in text
