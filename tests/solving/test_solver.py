from concurrent.futures import ThreadPoolExecutor
from itertools import count
from random import Random

import pytest
from results import assessed
from techniques.audit import audit, random_marks

from sudoku_solver import grade, hint, rate, solve, verify
from sudoku_solver.core import deadline
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.solver import Settings, Solver, solver_for
from sudoku_solver.techniques.singles import SINGLES

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
X_WING = ".48.1....6...43.9..7.8.....735...1..8.......2..6...385.....7.2..2.45...6....3.75."
NISHIO = "..3.9.1.24.....6..7..5.....1.6..9.4...4...3...3.4..2.7.....8..5..2.....39.8.5.4.."
CHAIN = "..54.92......7.9..87......45.....782...5.1...684.....54......37..3.4......86.35.."
SMALL = "3.4..1.........54..25.........1..2.3"


def fresh(ladder, **settings):
    return Solver(Settings(load_ladder(ladder), steps=True, **settings))


def test_a_ladder_that_is_not_enough_is_stuck_and_shows_what_is_left():
    result = solve(CHAIN, "nishio")
    blanks = CHAIN.count(".") - sum(len(step.place) for step in result.steps)
    assert (result.status, result.rating.score, result.rating.level) == ("stuck", None, None)
    assert result.message == f"The nishio ladder finds no step, with {blanks} cells to go."
    assert all(digit in result.candidates[9 * cell : 9 * cell + 9] for cell, digit in enumerate(result.solution))
    assert verify(result)


def test_matching_alone_does_not_do_what_nishio_does():
    assert solve(NISHIO, "nishio").rating.hardest == "nishio"
    assert solve(NISHIO, "nishio", without=["nishio"]).status == "stuck"


@pytest.mark.parametrize("ladder", BUNDLED)
def test_solve_rate_and_grade_agree(ladder):
    puzzles = [X_WING, SMALL, CHAIN]
    ratings = [rate(puzzle, ladder) for puzzle in puzzles]
    assert [solve(puzzle, ladder).rating for puzzle in puzzles] == ratings
    assert [result.rating for result in grade(puzzles, ladder, jobs=1)] == ratings


@pytest.mark.parametrize("ladder", BUNDLED)
def test_a_result_does_not_depend_on_what_came_before(ladder):
    marked, _ = random_marks((2, 3), Random(1), share=0.6)
    puzzles = [*map(to_puzzle, [NISHIO, SMALL, "11" + EASY[2:], CHAIN, "." * 81]), marked]
    alone = [assessed(fresh(ladder), puzzle).to_dict() for puzzle in puzzles]
    solver = fresh(ladder)
    assert [assessed(solver, puzzle).to_dict() for puzzle in puzzles[::-1]] == alone[::-1]


def test_later_work_does_not_change_a_result_already_given():
    expected = solve(NISHIO).to_dict()
    unread = solve(NISHIO)
    solve(X_WING)
    hint(CHAIN)
    assert unread.to_dict() == expected


def test_threads_do_not_disturb_each_other():
    puzzles = [X_WING, NISHIO, SMALL, EASY] * 2
    with ThreadPoolExecutor(4) as threads:
        records = list(threads.map(lambda puzzle: solve(puzzle).to_dict(), puzzles))
        settings = Settings(load_ladder("human"))
        assert threads.submit(solver_for, settings).result() is not solver_for(settings)
    assert records == [solve(puzzle).to_dict() for puzzle in puzzles[:4]] * 2


def test_a_tiny_timeout_gives_no_rating():
    result = solve(CHAIN, timeout=1e-9)
    assert (result.status, result.rating.score) == ("timeout", None)
    assert verify(result)


@pytest.mark.parametrize(
    ("name", "techniques"),
    [
        ("human", ["nishio", "aic", "forcing-net"]),
        ("human", ["als-aic", "forcing-chain", "forcing-net"]),
        ("human", ["nested-forcing-net"]),
        ("se", ["nishio-forcing-chain", "forcing-net"]),
    ],
)
def test_wherever_time_runs_out_the_log_holds_and_the_solver_works_afterwards(monkeypatch, name, techniques):
    puzzle, solution = random_marks((2, 3), Random(1), share=0.6)
    solver = Solver(Settings(load_ladder(name).only([*SINGLES, *techniques]), timeout=1, steps=True))

    def assess(readings_in_time):
        readings = count()
        monkeypatch.setattr(deadline, "monotonic", lambda: 0 if next(readings) < readings_in_time else 2)
        return assessed(solver, puzzle), next(readings)

    assess(float("inf"))  # Setting up the finders reads the clock too.
    whole, readings = assess(float("inf"))
    expected = whole.to_dict()
    # The last reading comes after the solve, to see what time is left for wording.
    for readings_in_time in (2, readings // 2, readings - 2):
        cut, _ = assess(readings_in_time)
        assert (cut.status, cut.rating.score) == ("timeout", None)
        assert cut.message.startswith("Time ran out after 1 s, with ")
        assert cut.to_dict()["steps"] == expected["steps"][: len(audit(cut, solution))]
        assert assess(float("inf"))[0].to_dict() == expected
