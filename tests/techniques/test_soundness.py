"""No step removes a true digit or places a false one, and every log verifies."""

from random import Random

import pytest
from results import assessed
from techniques.audit import audit, everything_before, random_marks, random_puzzle

from sudoku_solver.solving.ladder import TECHNIQUES
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.techniques.singles import SINGLES

UNIQUENESS = ["unique-rectangle", "avoidable-rectangle", "unique-loop", "bug"]
PUZZLES = {(2, 2): 2, (2, 3): 6, (3, 2): 6, (2, 4): 3, (3, 3): 5}


def solver_of(ladder):
    return Solver(Settings(ladder, steps=True))


@pytest.mark.parametrize("box", PUZZLES)
def test_every_ladder_is_sound(box):
    rng = Random(str(box))
    solvers = {name: solver_of(load_ladder(name)) for name in BUNDLED}
    for _ in range(PUZZLES[box]):
        puzzle, solution = random_puzzle(box, rng)
        for name, solver in solvers.items():
            result = assessed(solver, puzzle)
            audit(result, solution)
            assert result.status == "solved" or (result.status == "stuck" and name in ("nishio", "eppstein"))


@pytest.mark.parametrize("box", [(2, 3), (3, 2)])
@pytest.mark.parametrize("name", BUNDLED)
def test_grids_of_candidates_are_solved_soundly_with_any_techniques_left_out(name, box):
    rng, used = Random(f"{name} {box}"), set()
    for _ in range(3):
        puzzle, solution = random_marks(box, rng, share=0.6)
        ladder = load_ladder(name).without(each for each in TECHNIQUES if each not in SINGLES and rng.random() < 0.5)
        used.update(audit(assessed(solver_of(ladder), puzzle), solution))
    assert used - set(SINGLES)


@pytest.mark.parametrize(("name", "box", "stride"), [("human", (2, 3), 7), ("se", (3, 2), 7), ("human", (3, 3), 20)])
def test_every_deduction_open_along_a_solve_is_sound(name, box, stride):
    rng = Random(name)
    puzzle, solution = random_marks(box, rng, share=0.6) if box != (3, 3) else random_puzzle(box, rng)
    solver = solver_of(load_ladder(name).without(["forcing-net", "nested-forcing-net"]))
    steps, used = assessed(solver, puzzle).steps, set()
    for step in steps[stride // 2 :: stride]:
        used.update(audit(everything_before(step, puzzle, solver), solution))
    assert len(used) >= 12


@pytest.mark.parametrize("name", ["human", "se"])
def test_uniqueness_is_safe_where_only_the_marks_rule_out_a_swap(name):
    rng, ladder, used = Random(3), load_ladder(name), []
    solver = solver_of(load_ladder("human"))
    surveyor = solver_of(ladder.only(ranked.id for ranked in ladder.techniques if ranked.id in UNIQUENESS))
    for box in [(2, 2)] * 10 + [(2, 3)] * 3:
        puzzle, solution = random_marks(box, rng, share=0.7)
        for step in assessed(solver, puzzle).steps:
            used += audit(everything_before(step, puzzle, surveyor), solution)
    assert len(used) >= 5
