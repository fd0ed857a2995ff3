import random
from itertools import product

import pytest
from solving.test_hints import OUT_OF_SINGLES, PUZZLE, SOLUTION, marks, written

from sudoku_solver import solve, verify, why
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving import judging
from sudoku_solver.solving.hints import open_game
from sudoku_solver.solving.judging import why_not
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, solver_for

INKALA = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
EASY = "..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3.."
KILLER = "1............... rules: cage 7 r1c3 r1c4; cage 5 r2c1 r3c1; thermometer r4c4 r3c4 r3c3; odd r2c3"


def verdict(move, puzzle=PUZZLE, **options):
    [only] = why(puzzle, [move], **options).moves
    return only


def open_candidates(puzzle, **options):
    position, n = why(puzzle, "r1c1=1", **options).to_dict()["position"], 4 if puzzle == KILLER else 9
    cells = [position[start : start + n].replace(".", "") for start in range(0, n**3, n)]
    return [(cell // n + 1, cell % n + 1, int(digit)) for cell, left in enumerate(cells) if left[1:] for digit in left]


@pytest.mark.parametrize(
    ("move", "holds", "message"),
    [
        ("r1c2=5", False, "r1c2 is given as 2."),
        ("r1c2=2", True, "r1c2 is given as 2."),
        ("r1c2<>2", False, "r1c2 is given as 2."),
        ("r1c1=9", False, "r1c1 is not 9: it would clash with the 9 at r1c4, in row 1."),
        ("r1c1<>9", True, "r1c1 is not 9: it would clash with the 9 at r1c4, in row 1."),
    ],
)
def test_verdicts_that_need_no_step(move, holds, message):
    found = verdict(move)
    assert (found.holds, found.message, found.steps, found.score) == (holds, message, (), 0)


@pytest.mark.parametrize(("puzzle", "progress"), [(PUZZLE, None), (PUZZLE, OUT_OF_SINGLES), (KILLER, None)])
def test_verdicts_agree_with_the_solution_and_their_steps_verify(puzzle, progress):
    rng, solution = random.Random(1), solve(puzzle).solution
    for row, column, digit in rng.sample(open_candidates(puzzle, progress=progress), 5):
        sign = rng.choice(["=", "<>"])
        result = why(puzzle, f"r{row}c{column}{sign}{digit}", progress=progress)
        [move] = result.moves
        is_true = solution[(row - 1) * len(result.symbols) + column - 1] == str(digit)
        assert move.holds == (is_true == (sign == "="))
        assert ([row, column, digit] in move.steps[-1].place) == is_true
        assert move.score == max(step.score for step in move.steps)
        assert verify(result)


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({"holds": False}, "move 2: its `holds` is not what the solution says"),
        ({"score": 9.0}, "move 2: its score is 9.0"),
        ({"steps": []}, "move 2: its steps do not settle it"),
        ({"position": marks(r1c1=4)}, "move 2: its position rules out the puzzle's solution"),
        ({"remove": [[9, 1, 4]]}, "move 2: its steps do not settle it"),
    ],
)
def test_a_forged_verdict_does_not_verify(change, flaw):
    record = why(PUZZLE, ["r1c2=5", "r8c1<>3"]).to_dict()
    assert verify(record)
    record["moves"][1] |= change
    assert verify(record).message.startswith(flaw)


def singles_of(grid):
    """Each placement that is a single, by plain counting."""
    houses = [[cell for cell in range(81) if key(cell) == number] for key in HOUSE_OF for number in range(9)]
    seen = [{grid[other] for house in houses if cell in house for other in house} for cell in range(81)]
    fits = {(cell, digit) for cell in range(81) if grid[cell] == "." for digit in set("123456789") - seen[cell]}
    groups = [[(cell, digit) for cell in house] for house, digit in product(houses, "123456789")]
    groups += [[(cell, digit) for digit in "123456789"] for cell in range(81)]
    return {left[0] for group in groups if len(left := [each for each in group if each in fits]) == 1}


HOUSE_OF = [lambda cell: cell // 9, lambda cell: cell % 9, lambda cell: cell // 27 * 3 + cell % 9 // 3]


def test_where_two_singles_place_a_digit_no_more_are_given():
    firsts = singles_of(EASY)
    seconds = set().union(*(singles_of(EASY[:cell] + digit + EASY[cell + 1 :]) for cell, digit in firsts)) - firsts
    assert len(seconds) > 5
    for cell, digit in sorted(seconds):
        assert len(verdict(f"r{cell // 9 + 1}c{cell % 9 + 1}={digit}", EASY).steps) == 2


def test_a_move_that_holds_is_made_and_a_wrong_one_is_not():
    moves = why(PUZZLE, ["r8c1=3", "r8c1<>4", "r1c1=7", "r1c1=7"]).to_dict()["moves"]
    assert [move["holds"] for move in moves] == [False, True, True, True]
    assert moves[0]["position"] == moves[1]["position"] != moves[2]["position"]
    assert "4" not in moves[2]["position"][63 * 9 :][:9]
    assert moves[3]["message"] == "r1c1 is already 7."


def test_a_solve_taken_in_order_needs_one_step_a_move():
    placed = [f"r{row}c{column}={digit}" for step in solve(EASY).steps for row, column, digit in step.place]
    assert {(move.holds, len(move.steps)) for move in why(EASY, placed).moves} == {(True, 1)}


def test_a_right_digit_scores_what_it_takes_and_no_more():
    steps = solve(PUZZLE).steps
    row, column, digit = steps[-1].place[0]
    assert 2.3 < verdict(f"r{row}c{column}={digit}").score <= max(step.score for step in steps)


def test_a_digit_that_the_player_struck_out_gets_its_reason_too():
    found = verdict("r8c1=3", progress=marks(r8c1=249), notes="full")
    assert [step.technique for step in found.steps] == ["hidden-single-box"]


def test_a_mistake_comes_first():
    result = why(PUZZLE, "r8c1=3", progress=written(PUZZLE, r1c5=6))
    assert (result.status, result.moves) == ("mistake", ())
    assert result.message.startswith("Take back the 6 at r1c5")


def test_without_an_argument_the_solution_still_decides():
    result = why(INKALA, "r1c2=2", "nishio")
    [move] = result.moves
    assert (result.status, move.holds, move.score, move.steps) == ("stuck", False, None, ())
    assert move.message == "The nishio ladder has no argument, but in the solution r1c2 is not 2."


def test_the_timeout_ends_the_search(monkeypatch):
    game = open_game(to_puzzle(INKALA), solver_for(Settings(load_ladder("human"))), "full")
    monkeypatch.setattr(judging, "open_game", lambda *_: game)
    game.deadline = Deadline(0)
    result = why(INKALA, "r1c2=1")
    [move] = result.moves
    assert (result.status, move.holds, move.score) == ("timeout", True, None)
    assert move.message.startswith("Time ran out")


def test_why_not_gives_the_argument_against_the_placement():
    solver = solver_for(Settings(load_ladder("human")))
    for row, column, digit in random.Random(2).sample(open_candidates(PUZZLE), 4):
        cell = row * 9 + column - 10
        hint = why_not(to_puzzle(PUZZLE), solver, candidate_at(cell, digit - 1))
        if SOLUTION[cell] == str(digit):
            assert (hint.record["message"], len(hint.log)) == (f"Nothing rules it out: r{row}c{column} is {digit}.", 0)
        else:
            found = verdict(f"r{row}c{column}={digit}")
            assert hint.record["message"] == found.message
            assert [move.technique for move, _ in hint.log] == [step.technique for step in found.steps]
