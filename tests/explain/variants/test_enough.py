"""A step on a sum or on one clue gives its argument, and not only its cells."""

import re

import pytest

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import position_of
from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.explain.steps import Step
from sudoku_solver.explain.variants.cases import _merged
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.techniques.catalogue import FinderContext

TECHNIQUES = ["cage-combination", "clue-combination", "clue-pointing", "neighbour-exclusion"]


def texts(rules, marks="", techniques=TECHNIQUES):
    """Every step that is open once the cells are cut down to `marks`, as in "r1c1:12 r1c2:9"."""
    puzzle = to_puzzle(f"{'.' * 81} rules: {rules}")
    kept = {int(row) * 9 + int(column) - 10: own for row, column, own in re.findall(r"r(\d)c(\d):(\d+)", marks)}
    puzzle = puzzle._replace(
        givens=bytes(int(own) if len(own := kept.get(cell, "0")) == 1 else 0 for cell in range(81))
    )
    board = Board(shape_of((3, 3), puzzle.variant))
    board.load(puzzle.givens)
    for cell, own in kept.items():
        for digit in range(9):
            if own[1:] and str(digit + 1) not in own and board.is_open(candidate_at(cell, digit)):
                board.remove(candidate_at(cell, digit))
    at, found = position_of(puzzle, board), []
    for technique in techniques:
        engine = load_ladder("human").only([technique]).engine(FinderContext(board))
        engine.survey(Deadline())
        found += [Step(move, at).text for move in engine.log]
    return " ".join(found)


CIRCLES = "r1c1 r1c5 r1c9 r5c1 r5c5 r9c2"


@pytest.mark.parametrize(
    ("rules", "marks", "words"),
    [
        ("region-sum r1c2-r1c4", "r1c2:4 r1c4:9", "the region sum line makes r1c2 + r1c3 = r1c4. So r1c3 is 5."),
        ("arrow r1c1-r1c3", "", "The arrow makes r1c1 = r1c2 + r1c3. That is at least 1+2 and at most 9. So"),
        ("cage 28 r1c1 r1c2 r2c1 r2c2", "r1c1:56789 r1c2:5689 r2c1:5689 r2c2:456789", "4+7+8+9 (4 at r2c2) or"),
        (
            "arrow r1c1-r1c3",
            "r1c1:3459 r1c2:12346 r1c3:1245678",
            "With 6 at r1c2, that is 9=6+3, but r1c3 cannot be 3.",
        ),
        (
            "arrow r1c1-r1c4; difference r1c2 r1c3",
            "r1c1:6789 r1c2:123456 r1c3:123456 r1c4:123456",
            "at most 9 against at least 1+4+5 = 10 (using the white dot between r1c2 and r1c3)",
        ),
        (
            "whispers r7c7 r8c7 r9c7 r9c8 r8c9 r7c9",
            "r7c7:1234 r8c7:789 r9c7:123 r9c8:789 r8c9:123 r7c9:89",
            "With 3 at r9c7, r8c7 and r9c8 would be 8 or 9, and r7c9 would have no digit left.",
        ),
        ("skyscraper 3 r1c1-r1c9", "r1c4:9 r1c5:8", "r1c1 is not 7; otherwise it would see too few (at best 7, 9)."),
        ("sum-line 10 r1c1-r1c6", "r1c2:23456789", "r1c1 is not 9; otherwise no run through that cell could make 10."),
        ("sum-line 10 r1c1-r1c4", "r1c1:34 r1c3:12 r1c4:89", "From r1c1, it can only be 3+7|1+9, 3+7|2+8, 4+6|1+9 or"),
        (
            f"counting-circles {CIRCLES}",
            CIRCLES.replace(" ", ":123 ") + ":123",
            "otherwise 3 circles that see each other could only be 2 or 3.",
        ),
        ("column-indexer r7c1 r7c2 r7c3 r7c6 r7c7", "r7c7:19", "For every column indexer, its digit says"),
    ],
)
def test_a_step_gives_its_argument(rules, marks, words):
    assert words in texts(rules, marks)


def test_a_sum_with_nothing_to_spare_does_not_list_all_that_goes():
    cells = "r1c1+r1c2+r1c3+r4c4+r5c4+r6c4+r9c7+r9c8+r9c9"
    text = texts(f"sum {cells} = 18", "", ["sum-of-sums", *TECHNIQUES])
    assert "So those are the digits, and each goes from the cells that see all its places." in text


def test_a_sandwich_says_where_its_other_end_would_be():
    marks = "r1c2:2378 r1c3:123456789 r1c4:5689 r1c5:5689"
    words = texts("sandwich 15 r1c1-r1c9", marks, ["clue-combination"])
    assert "With 9 at r1c1, the 1 would be at r1c4, r1c5 or r1c6; but r1c4 and r1c5 cannot be 1, and r1c2 (" in words
    assert "r1c5 (5, 6 or 8) cannot make 15." in words


@pytest.mark.parametrize(
    ("phrases", "merged"),
    [
        (
            ["box 5 has its 4 at r4c6 (by the thermometer)", "box 5 has no place for 5 (by the thermometer)"],
            ["box 5 has its 4 at r4c6 and no place for 5 (by the thermometer)"],
        ),
        (
            ["row 2 has its 4 at r2c1 or r2c2", "row 2 has its 5 at r2c3"],
            ["row 2 has its 4 at r2c1 or r2c2, and its 5 at r2c3"],
        ),
        (["r1c1 is 4 or 5", "r1c2 is 4 or 5", "r1c3 is 6"], ["r1c1 and r1c2 are each 4 or 5", "r1c3 is 6"]),
        (["box 5 has its 4 at r4c6 (by the X)", "box 5 has its 5 at r4c5"], None),
        (
            ["the arrow is 1+2=3, so r1c1 is 3", "the cage is 1+2=3, so r1c1 is 3", "r2c2 (1 or 2) has no digit left"],
            None,
        ),
    ],
)
def test_like_clauses_of_a_case_are_said_once(phrases, merged):
    assert list(_merged(phrases)) == (merged or phrases)
