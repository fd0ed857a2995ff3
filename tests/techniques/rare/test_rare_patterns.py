"""The rare patterns are found however the grid is arranged, and never remove a true digit."""

from random import Random

import pytest
from results import assessed, hint_for
from techniques.audit import audit, everything_before, random_puzzle
from techniques.rare.specimens import (
    BROKEN_WING,
    DOUBLE_EXOCET,
    HUMAN,
    PAIRED_EXOCET,
    QUADRUPLE_FIREWORKS,
    RARE,
    example,
    puzzle_of,
    shuffled,
    solution_of,
    solved,
    surveys,
)

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Progress
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import with_rules
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.techniques.catalogue import FinderContext


def titles(result):
    return [step.explanation.title for step in result.steps]


def surveyor(technique):
    return solver_for(Settings(HUMAN.only([technique])))


def only(technique, puzzle):
    return hint_for(puzzle, surveyor(technique), everything=True)


@pytest.mark.parametrize("technique", [each for each in RARE if each != "symmetry"])
def test_a_pattern_is_found_and_sound_in_any_arrangement(technique):
    rng, at = Random(technique), lessons()[technique].step().position
    for _ in range(3):
        puzzle = shuffled(at, rng)
        result = only(technique, puzzle)
        assert technique in audit(result, solution_of(puzzle._replace(progress=None)))


@pytest.mark.parametrize("boxes", [[(3, 3)] * 12, [(2, 4), (4, 2)] * 5])
def test_every_pattern_in_random_puzzles_is_sound(boxes):
    rng, used = Random(1), set()
    for box in boxes:
        puzzle, solution = random_puzzle(box, rng)
        for result in surveys(puzzle, RARE, 2):
            used.update(audit(result, solution))
    assert used


def test_no_exchange_is_feared_that_the_puzzles_own_marks_forbid():
    step, puzzle = lessons()["extended-rectangle"].step(), example("extended-rectangle")
    at = step.position
    assert any(at.masks[9 * row + column - 10].bit_count() < 3 for row, column, _ in step.proof["cells"])
    marked = only("extended-rectangle", puzzle._replace(givens=at.entries, marks=at.masks))
    assert step.proof not in [each.proof for each in marked.steps]
    assert step.proof in [each.proof for each in everything_before(step, puzzle, surveyor("extended-rectangle")).steps]


@pytest.mark.parametrize("technique", ["sk-loop", "exocet", "msls", "symmetry"])
def test_a_whole_solve_with_the_pattern_is_sound(technique):
    assert technique in audit(solved(example(technique)), solution_of(example(technique)))


def test_a_short_path_keeps_what_an_exocet_rests_on():
    puzzle = puzzle_of(DOUBLE_EXOCET)
    result = assessed(solver_for(Settings(HUMAN, steps=True, essential=True)), puzzle)
    assert "exocet" in audit(result, solution_of(puzzle))


@pytest.mark.parametrize("technique", ["sk-loop", "exocet", "msls"])
def test_the_solution_only_spares_work(technique):
    puzzle, found = example("exocet" if technique == "exocet" else "sk-loop"), []
    for solution in (None, solution_of(puzzle)):
        board = Board(shape_of((3, 3)))
        board.load(puzzle.givens)
        if solution:
            board.know_solution(solution)
        engine = HUMAN.only([technique]).engine(FinderContext(board))
        engine.survey(Deadline())
        found.append([move.deduction.remove for move in engine.log])
    assert found[0] == found[1] != []


def test_a_double_exocet_leaves_no_need_of_nets():
    result = solved(puzzle_of(DOUBLE_EXOCET))
    audit(result, solution_of(puzzle_of(DOUBLE_EXOCET)))
    assert "Double exocet on 1, 5, 6 and 8" in titles(result)
    assert result.rating.hardest == "exocet"


def test_an_exocet_is_followed_up():
    assert any(title.endswith("mirror cells") for title in titles(solved(example("exocet"))))
    result = solved(puzzle_of(PAIRED_EXOCET))
    audit(result, solution_of(puzzle_of(PAIRED_EXOCET)))
    assert any("a rectangle with the base" in step.text for step in result.steps)
    assert any("is certainly in the base" in step.text for step in result.steps)


def test_an_exocets_pairs_are_refuted_by_nets_where_nothing_shorter_will_do():
    puzzle = puzzle_of(PAIRED_EXOCET)
    steps = [
        step for result in surveys(puzzle, ["exocet"], 3) if audit(result, solution_of(puzzle)) for step in result.steps
    ]
    assert any(step.score > 8.5 and step.explanation.outline for step in steps)


def test_quadruple_fireworks():
    puzzle = puzzle_of(QUADRUPLE_FIREWORKS)
    audit(solved(puzzle), solution_of(puzzle))
    assert "Quadruple fireworks on 1, 2, 3 and 4" in titles(solved(puzzle))


def test_a_broken_wing():
    puzzle = puzzle_of(BROKEN_WING)
    results = surveys(puzzle, ["oddagon"], 6)
    assert any(audit(result, solution_of(puzzle)) and "Broken wing on 3" in titles(result) for result in results)


@pytest.mark.parametrize(("turn", "flip"), [("diagonal", 1), ("antidiagonal", -1)])
def test_symmetry_in_either_diagonal(turn, flip):
    givens = example("symmetry").givens
    puzzle = example("symmetry")._replace(givens=b"".join(givens[row : row + 9][::flip] for row in range(0, 81, 9)))
    result = only("symmetry", puzzle)
    audit(result, solution_of(puzzle))
    assert [step.proof["turn"] for step in result.steps] == [turn]


def test_one_given_more_spoils_a_symmetry():
    puzzle = example("symmetry")
    cell = next(cell for cell in range(81) if cell % 10 and not puzzle.givens[cell])
    givens = bytearray(puzzle.givens)
    givens[cell] = solution_of(puzzle)[cell]
    assert not only("symmetry", puzzle._replace(givens=bytes(givens))).steps


def test_a_loss_is_carried_over_to_the_opposite_cell():
    puzzle = example("symmetry")
    at = lessons()["symmetry"].step().position
    truth = solution_of(puzzle)[8 * 9]
    lost = next(digit for digit in range(9) if at.masks[8 * 9] >> digit & 1 and digit != truth - 1)
    marks = tuple(mask & ~(1 << lost) if cell == 8 * 9 else mask for cell, mask in enumerate(at.masks))
    result = only("symmetry", puzzle._replace(progress=Progress(bytes(81), marks)))
    audit(result, solution_of(puzzle))
    assert [1, 9, result.steps[-1].proof["digits"][lost]] in result.steps[-1].remove
    assert "have lost theirs" in result.steps[-1].text


def test_a_variant_gets_none_of_them():
    board = Board(shape_of((3, 3), with_rules(None, ["anti-king"])))
    board.load(example("sk-loop").givens)
    engine = HUMAN.only(RARE).engine(FinderContext(board))
    engine.survey(Deadline())
    assert not engine.log
