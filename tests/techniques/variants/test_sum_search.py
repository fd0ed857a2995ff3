"""Sums of sums: the arguments that setters intend, and soundness against brute force."""

from itertools import product
from random import Random

import pytest
import variant_rules
from librt.vecs import vec
from mypy_extensions import i64
from results import assessed
from techniques.audit import audit
from variant_puzzles import random_puzzle, random_variant

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import position_of
from sudoku_solver.core.shape import cell_of, digit_of, shape_of
from sudoku_solver.explain.steps import Step
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.techniques.variants.bounds import Bounds

HUMAN = load_ladder("human")
FEATURES = ["killer", "arrow", "little-killer thermometer", "xv cage", "arrow whispers", "region-sum palindrome", "sum"]


def survey(board, technique):
    engine = HUMAN.only([technique]).engine(FinderContext(board))
    engine.survey(Deadline())
    return engine.log


def texts(technique, rules, givens="." * 81, first=()):
    puzzle = to_puzzle(f"{givens} rules: {rules}")
    board = Board(shape_of((3, 3), puzzle.variant))
    board.load(puzzle.givens)
    if first:
        HUMAN.only(first).engine(FinderContext(board)).run(Deadline(), False)
    return "\n".join(Step(move, position_of(puzzle, board)).text for move in survey(board, technique))


def test_a_little_killer_over_two_boxes_needs_its_high_digits_in_both():
    text = texts("sum-of-sums", "little-killer 47 r1c4-r6c9", first=["clue-combination"])
    assert "at most (7+8+9)+(7+8+9) = 48, with 1 to spare" in text
    assert "8 and 9 go from the rest of box 2, and 8 and 9 go from the rest of box 6" in text


def test_shafts_in_one_box_raise_their_circle():
    arrows = "arrow r4c2 r3c1 r2c1; arrow r4c2 r3c2 r2c2"
    text = texts("sum-of-sums", arrows, first=["clue-combination", "pointing"])
    assert "1+2+3+4 = 10" in text


def test_the_rule_of_45_takes_an_arrow_as_it_does_a_cage():
    text = texts("sum-of-sums", "cage 36 r1c1-r1c6; arrow r2c7 r1c7-r1c9", first=["clue-combination"])
    assert "That leaves 9 for r2c7. So r2c7 is 9." in text


def test_a_placed_digit_is_in_the_arithmetic():
    text = texts("clue-combination", "arrow r1c1-r1c4", "." + "5" + "." * 79)
    assert "With r1c2 = 5, the arrow makes r1c1 = r1c3 + r1c4 + 5." in text
    assert "at least 1+2+5 = 8" in text


@pytest.mark.parametrize("features", FEATURES)
def test_every_step_is_true_and_proved(features):
    puzzle, solution = random_puzzle((2, 3), Random(features), features.split())
    solver = Solver(Settings(HUMAN.only([*SINGLES, "sum-of-sums"]), steps=True))
    assert "sum-of-sums" in audit(assessed(solver, puzzle), solution)


@pytest.mark.parametrize("features", FEATURES)
def test_nothing_that_any_solution_has_is_removed(features):
    variant, _ = random_variant((2, 2), Random(features), features.split())
    variant = variant._replace(clues=variant.clues[:3])
    true = {pair for grid in variant_rules.solutions(bytes(16), (2, 2), variant) for pair in enumerate(grid)}
    board = Board(shape_of((2, 2), variant))
    board.load(bytes(16))
    while moves := survey(board, "sum-of-sums"):
        removed = {each for move in moves for each in move.deduction.remove}
        assert true.isdisjoint((cell_of(each), digit_of(each) + 1) for each in removed)
        for candidate in removed:
            board.remove(candidate)


@pytest.mark.parametrize("seed", range(20))
def test_the_least_of_cells_in_one_house_is_exact(seed):
    rng, board = Random(seed), Board(shape_of((2, 3)))
    options = [rng.sample(range(6), rng.randint(4, 6)) for _ in range(4)]
    board.load(bytes(36), tuple(sum(1 << digit for digit in digits) for digits in options) + (63,) * 32)
    bounds, sign = Bounds(board), rng.choice([1, -1])
    bounds.refresh()
    least = min(sign * (sum(digits) + 4) for digits in product(*options) if len(set(digits)) == 4)
    assert bounds.least(vec[i64]([0, 1, 2, 3]), 4, vec[i64]([sign] * 36)) == least
