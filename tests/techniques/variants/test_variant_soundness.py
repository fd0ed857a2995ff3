"""On random variants no step goes against the solution, every log verifies, and every new technique has its turn."""

from random import Random

import pytest
import variant_rules
from results import assessed
from techniques.audit import audit, everything_before
from variant_puzzles import random_puzzle, random_variant

from sudoku_solver.clues import KINDS
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.proofs import Swap
from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.core.swapping import keeps_rules
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.techniques.catalogue import VARIANT_TECHNIQUES
from sudoku_solver.techniques.single_digit.filter import NishioFilter
from sudoku_solver.techniques.singles import SINGLES

HUMAN = load_ladder("human")
REGIONS = [
    ((1, 5), ["jigsaw"]),
    ((2, 3), ["jigsaw", "diagonal-falling"]),
    ((3, 2), ["diagonal-falling", "diagonal-rising", "region"]),
    ((2, 3), ["anti-knight"]),
    ((2, 3), ["anti-king", "jigsaw"]),
    ((2, 3), ["disjoint-groups"]),
    ((2, 2), ["windoku"]),
]
CLUED = [
    ((2, 3), ["killer"]),
    ((1, 5), ["killer", "jigsaw"]),
    ((2, 3), ["non-consecutive"]),
    ((2, 3), ["negative-xv"]),
    ((2, 2), ["negative-ratio"]),
    *(((2, 3), [kind, other]) for kind, other in zip(KINDS, reversed(KINDS), strict=True) if kind <= other),
]


def solver_of(ladder):
    return Solver(Settings(ladder, steps=True))


@pytest.mark.parametrize(("box", "features"), REGIONS + CLUED)
def test_every_ladder_is_sound(box, features):
    puzzle, solution = random_puzzle(box, Random(str(features)), features)
    for name in BUNDLED:
        result = assessed(solver_of(load_ladder(name)), puzzle)
        audit(result, solution)
        assert result.status == "solved" or (name != "human" and result.status == "stuck")


@pytest.mark.parametrize("net", ["forcing-net", "nested-forcing-net"])
@pytest.mark.parametrize(("box", "features"), [REGIONS[3], *CLUED[:3], CLUED[7]])
def test_nets_are_sound_with_nothing_but_singles_before_them(box, features, net):
    puzzle, solution = random_puzzle(box, Random(f"{features} nets"), features)
    audit(assessed(solver_of(HUMAN.only([*SINGLES, net])), puzzle), solution)


def test_every_deduction_open_along_a_solve_is_sound():
    used, surveyor = set(), solver_of(HUMAN.without(["forcing-chain", "forcing-net", "nested-forcing-net"]))
    for box, features in [*REGIONS[1:5], *CLUED[:3], ((2, 3), ["arrow", "renban", "quadruple"])]:
        puzzle, solution = random_puzzle(box, Random(f"{features} survey"), features)
        steps = assessed(solver_of(HUMAN), puzzle).steps
        for step in steps[len(steps) // 4], steps[len(steps) * 2 // 5]:
            used.update(audit(everything_before(step, puzzle, surveyor), solution))
    # Small killers are too easy to need cage claiming, so the position of its lesson is added.
    lesson = lessons()["cage-claiming"]
    [solution] = find_solutions(
        lesson.puzzle.givens, lesson.step().position.box, None, Deadline(), variant=lesson.puzzle.variant
    )
    used.update(
        audit(everything_before(lesson.step(), lesson.puzzle, solver_of(HUMAN.only(["cage-claiming"]))), solution)
    )
    assert used >= set(VARIANT_TECHNIQUES)


@pytest.mark.parametrize(("box", "features"), REGIONS[:6])
def test_nishio_keeps_exactly_the_cells_on_some_placement(box, features):
    rng, n, dooms = Random(str(features)), box[0] * box[1], 0
    variant, solution = random_variant(box, rng, features)
    rivals = {pair for pair, test in variant_rules.conditions(box, variant) if len(pair) == 2}
    rivals |= {(a, b) for clue in variant.clues for a in clue.cells for b in clue.cells if a < b}
    houses = variant_rules.houses(box, variant) + [clue.cells for clue in variant.clues if len(clue.cells) == n]
    board = Board(shape_of(box, variant))
    gate = NishioFilter(board)
    for _ in range(8):
        marks = tuple(1 << digit - 1 | 2**n - 2 | (rng.random() < 0.6) for digit in solution)
        board.load(bytes(n * n), marks)
        placements = [[]]
        for row in range(n):
            cells = [cell for cell in range(row * n, row * n + n) if marks[cell] & 1]
            placements = [[*p, c] for p in placements for c in cells if all((a, c) not in rivals for a in p)]
        placements = [p for p in placements if all(set(house).intersection(p) for house in houses)]
        unused = {cell for cell in range(n * n) if marks[cell] & 1}.difference(*placements)
        assert gate.targets(0) == [candidate_at(cell, 0) for cell in sorted(unused)]
        dooms += len(unused)
    assert dooms


@pytest.mark.parametrize(
    ("variant", "is_safe"),
    [
        (Variant(("diagonal-rising",)), True),
        (Variant(("diagonal-falling",)), False),
        (Variant(("anti-knight",)), False),
        (Variant(clues=(Clue("cage", (0, 1, 2), (9,)), Clue("odd", (80,)))), True),
        (Variant(clues=(Clue("cage", (0, 9), (9,)),)), False),
        (Variant(clues=(Clue("thermometer", (0, 1)),)), False),
    ],
)
def test_a_swap_must_keep_every_rule(variant, is_safe):
    assert keeps_rules(shape_of((3, 3), variant), Swap([0, 1, 27, 28], [3] * 4)) is is_safe
