"""Variants from entry to record: faults in words, notes, and going on without a count."""

from random import Random

import pytest
from results import assessed
from techniques.audit import audit
from variant_puzzles import random_puzzle

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.solving import solver as solver_module
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver

HUMAN = load_ladder("human")
ROWS_AS_CAGES = [Clue("cage", tuple(range(at, at + 4)), (10 + (at == 0),)) for at in range(0, 16, 4)]


def record_of(puzzle, ladder=HUMAN, **settings):
    return Solver(Settings(ladder, **settings)).assess(puzzle).record


def small(cells="", rules=(), clues=(), regions=None):
    givens = bytes(int(each) for each in cells.replace(".", "0").ljust(16, "0"))
    return Puzzle(givens, "1234", variant=Variant(rules, regions, tuple(clues)))


@pytest.fixture(scope="module")
def killer():
    return random_puzzle((2, 3), Random(1), ["killer"])


@pytest.mark.parametrize(
    ("puzzle", "words"),
    [
        (small("1.........1", ("diagonal-falling",)), "the falling diagonal has 1 at r1c1 and r3c3"),
        (small("1.....1", ("anti-knight",)), "1 at r1c1 and 1 at r2c3 break the anti-knight rule"),
        (small("21", clues=[Clue("thermometer", (0, 1))]), "2 at r1c1 and 1 at r1c2 break the thermometer from r1c1"),
        (small(clues=[Clue("cage", (0, 1), (8,))]), "no solution: the 8 cage in box 1 cannot be filled"),
        (small(clues=ROWS_AS_CAGES), "they should add up to 40, but they make 41"),
        (small(clues=[Clue("cage", (0, 1), (3,)), Clue("cage", (2, 3), (4,))]), "There is no solution"),
    ],
)
def test_a_variant_with_no_solution_is_told_why(puzzle, words):
    record = record_of(puzzle)
    assert record["status"] == "no-solution"
    assert words in record["message"]


@pytest.mark.parametrize(
    ("puzzle", "words"),
    [
        (small(rules=("chess",)), "'chess' is not known"),
        (small(regions=bytes(16)), "4 regions of 4 cells"),
        (small(clues=[Clue("xv", (0,), (5,))]), "Clue 1 (xv) must cover two cells"),
        (small(clues=[Clue("odd", (16,))]), "outside the grid"),
        (small(clues=[Clue("arrow", (0, 1), (2,))]), "a circle of 2 cells"),
        (Puzzle(bytes(36), "123456", variant=Variant(("windoku",))), "square boxes"),
    ],
)
def test_rules_that_do_not_fit_the_grid_are_refused(puzzle, words):
    record = record_of(puzzle)
    assert record["status"] == "unreadable"
    assert words in record["message"]


def test_the_two_solutions_shown_both_keep_the_rules():
    message = record_of(small("123.", ("diagonal-falling", "diagonal-rising")))["message"]
    assert "the two differ in 12 cells" in message


def test_rules_in_prose_are_named_as_a_possible_cause_or_noted(killer):
    assert "further rules may be the cause" in record_of(small("1", ("windoku",))._replace(prose="Magic"))["message"]
    assert "rules in words" in record_of(killer[0]._replace(prose="Magic"))["note"]


def test_a_variant_has_no_minutes_and_a_classic_ladder_says_that_it_is_one():
    puzzle = random_puzzle((3, 3), Random(0), ["windoku"])[0]
    record = record_of(puzzle)
    assert (record["status"], record["minutes"], record["note"]) == ("solved", None, None)
    assert "no meaning" in record_of(puzzle, load_ladder("nishio"))["note"]


def test_a_jigsaw_may_have_a_size_with_no_boxes():
    puzzle, _ = random_puzzle((1, 5), Random(5), ["jigsaw"])
    record = record_of(puzzle._replace(box=None))
    assert (record["status"], record["box"]) == ("solved", [1, 5])


def test_a_solve_goes_on_when_the_count_is_cut_short(killer, monkeypatch):
    monkeypatch.setattr(solver_module, "COUNTING_WORK", 0)
    result = assessed(Solver(Settings(HUMAN, steps=True)), killer[0])
    audit(result, killer[1])
    assert result.status == "solved"
    assert "proves that there is just one" in result.to_dict()["note"]


def test_without_a_count_an_improper_puzzle_is_still_found_out(monkeypatch):
    monkeypatch.setattr(solver_module, "COUNTING_WORK", 0)
    # A unique rectangle would settle the last four cells, and so pass this off as solved.
    twofold = small("..343412..434321", clues=[Clue("odd", (15,))])
    assert record_of(twofold)["status"] == "multiple-solutions"
    assert record_of(small(clues=[Clue("cage", (0, 1), (8,))]))["status"] == "no-solution"
    assert record_of(small("1234341221434321", clues=[Clue("even", (0,))]))["status"] == "no-solution"


def test_a_solver_keeps_only_the_latest_variants_and_repeats_its_results(killer):
    solver, puzzle = Solver(Settings(HUMAN)), killer[0]
    context, first = solver.engine(puzzle.box, puzzle.variant)[0], solver.assess(puzzle)
    assert solver.assess(puzzle) == first
    assert solver.engine(puzzle.box, puzzle.variant)[0] is context
    for cell in range(8):
        solver.engine((2, 2), Variant(clues=(Clue("odd", (cell,)),)))
    assert solver.engine(puzzle.box, puzzle.variant)[0] is not context
