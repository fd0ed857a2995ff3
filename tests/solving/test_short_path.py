from random import Random

import pytest
from batch.harness import bundled
from results import assessed
from techniques.audit import audit, random_marks

from sudoku_solver import solve, verify
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.resources import bundled_text
from sudoku_solver.solving import short_path
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.techniques.singles import SINGLES

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
NISHIO = "..3.9.1.24.....6..7..5.....1.6..9.4...4...3...3.4..2.7.....8..5..2.....39.8.5.4.."
CHAIN = "..54.92......7.9..87......45.....782...5.1...684.....54......37..3.4......86.35.."


def harder_proofs(result):
    return [step.proof for step in result.steps if step.technique not in SINGLES]


@pytest.mark.parametrize("puzzle", [NISHIO, CHAIN])
def test_it_is_a_shorter_solve_with_the_same_rating(puzzle):
    full, short = solve(puzzle), solve(puzzle, essential=True)
    assert verify(short)
    assert (short.status, short.rating) == ("solved", full.rating)
    assert 0 < len(harder_proofs(short)) < len(harder_proofs(full))
    assert max(step.score for step in short.steps) <= full.rating.score


def test_a_clued_log_drops_idle_steps_but_keeps_the_hardest():
    results = [solve(line) for line in bundled_text("puzzles", "killer.txt").splitlines() if "rules:" in line]
    for result in results:
        assert verify(result)
        assert max(step.score for step in result.steps) == result.rating.score
    tallies = [result.to_dict()["techniques"] for result in results]
    used = sum(uses for tally in tallies for technique, uses in tally.items() if technique not in SINGLES)
    assert sum(len(harder_proofs(result)) for result in results) < used


def test_the_search_finds_a_shorter_path_than_pruning_alone_and_always_the_same(monkeypatch):
    puzzles = bundled("diabolical")[:3]
    searched = [harder_proofs(solve(puzzle, essential=True)) for puzzle in puzzles]
    assert searched == [harder_proofs(solve(puzzle, essential=True)) for puzzle in puzzles[::-1]][::-1]
    monkeypatch.setattr(short_path, "_WIDEST", 0)
    pruned = [harder_proofs(solve(puzzle, essential=True)) for puzzle in puzzles]
    assert sum(map(len, searched)) < sum(map(len, pruned))


def test_no_step_is_harder_than_the_rating_where_singles_do_not_come_first():
    for puzzle in bundled("medium")[:8] + bundled("hard")[:4]:
        short = solve(puzzle, "se", essential=True)
        assert verify(short)
        assert max(step.score for step in short.steps) <= short.rating.score


@pytest.mark.parametrize("ladder", BUNDLED)
def test_it_is_sound_on_grids_of_candidates(ladder):
    rng, solver = Random(ladder), Solver(Settings(load_ladder(ladder), steps=True, essential=True))
    for box in [(2, 3), (3, 2)] * 2:
        puzzle, solution = random_marks(box, rng, share=0.5)
        assert audit(assessed(solver, puzzle), solution)


def test_a_naked_triple_is_not_told_as_a_ring_of_sets():
    puzzle = "..43...5...38..2....8...7.....5.........3..4.7...2...1....756..9..1...8.5.....4.."
    first = next(step for step in solve(puzzle, essential=True).steps if step.technique not in SINGLES)
    assert first.technique == "naked-triple"


def test_a_pointing_and_a_claiming_are_not_told_as_a_ring():
    puzzle = ".239.84..6.........5...7..3...4..9..1...8...7..2..3...8..3...4.........5..75.162."
    assert [step.technique for step in solve(puzzle, essential=True).steps if step.technique not in SINGLES][:2] == [
        "pointing",
        "claiming",
    ]


def test_steps_that_place_several_digits_are_kept_whole():
    killer = bundled_text("puzzles", "killer.txt").splitlines()[-1]
    full, short = solve(killer), solve(killer, essential=True)
    assert verify(short)
    assert any(len(step.place) > 1 for step in short.steps)
    assert len(harder_proofs(short)) < len(harder_proofs(full))


def test_singles_alone_are_left_as_they_are():
    assert solve(EASY, essential=True).to_dict() == solve(EASY).to_dict()


def test_an_unfinished_solve_keeps_every_step():
    assert solve(CHAIN, "nishio", essential=True).to_dict() == solve(CHAIN, "nishio").to_dict()


def test_if_time_runs_out_while_trimming_the_solve_still_stands(monkeypatch):
    shortest = solve(CHAIN, essential=True)
    essential = short_path.Shortener.essential
    monkeypatch.setattr(short_path.Shortener, "essential", lambda *given: essential(*given[:-1], Deadline(-1)))
    hurried = solve(CHAIN, essential=True)
    assert hurried.status == "solved" and verify(hurried)
    assert len(hurried.steps) > len(shortest.steps)
