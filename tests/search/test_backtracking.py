"""Counting a variant's solutions, against brute force."""

from random import Random

import pytest
import variant_rules
from variant_puzzles import random_variant

from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.search.solutions import count_within, find_solutions

KNIGHTS = Variant(("anti-knight",))


def every_solution(givens, box, variant):
    return sorted(find_solutions(givens, box, None, Deadline(), 10_000, variant))


@pytest.mark.parametrize("feature", [*sorted({*KINDS, *RULES} - {"anti-king"}), "jigsaw", "killer"])
def test_the_solutions_are_exactly_those_of_brute_force(feature):
    rng = Random(feature)
    for _ in range(3):
        variant, solution = random_variant((2, 2), rng, [feature])
        expected = list(variant_rules.solutions(bytes(16), (2, 2), variant))
        assert solution in expected
        assert every_solution(bytes(16), (2, 2), variant) == expected


@pytest.mark.parametrize(
    ("box", "features"),
    [((1, 5), ["jigsaw", "arrow"]), ((2, 3), ["anti-king", "whispers"]), ((3, 2), ["killer", "diagonal-rising"])],
)
def test_so_are_those_of_larger_grids_with_some_givens(box, features):
    rng = Random(str(features))
    variant, solution = random_variant(box, rng, features)
    givens = bytes(digit if cell < len(solution) // 4 else 0 for cell, digit in enumerate(solution))
    assert every_solution(givens, box, variant) == list(variant_rules.solutions(givens, box, variant))


def test_a_full_grid_is_held_to_its_clues():
    grid = bytes([1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1])
    for total, expected in ((3, [grid]), (4, [])):
        assert every_solution(grid, (2, 2), Variant(clues=(Clue("cage", (0, 1), (total,)),))) == expected


def test_a_count_that_runs_out_of_work_says_so():
    shape = shape_of((2, 3), KNIGHTS)
    assert count_within(10, shape, bytes(36), None, Deadline()) == ([], False)
    found, is_settled = count_within(None, shape, bytes(36), None, Deadline())
    assert (len(found), is_settled) == (2, True)


def test_the_deadline_ends_a_count():
    with pytest.raises(OutOfTimeError):
        find_solutions(bytes(81), (3, 3), None, Deadline(-1), variant=KNIGHTS)
