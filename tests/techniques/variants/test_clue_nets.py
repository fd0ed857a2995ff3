"""Nets and chains through clues: the shortest is taken, once for all that it refutes, under a name that is true."""

from random import Random

import pytest
from results import assessed
from techniques.audit import audit, everything_before
from variant_puzzles import random_puzzle

from sudoku_solver.core.proofs import ClueLink
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.techniques.singles import SINGLES

HUMAN = load_ladder("human")
FEATURES = [["killer"], ["arrow", "renban"], ["thermometer", "whispers"]]


def solver_with(*techniques):
    return Solver(Settings(HUMAN.only(techniques), steps=True))


def solved_with(features, *techniques):
    puzzle, solution = random_puzzle((2, 3), Random(f"{features} nets"), features)
    result = assessed(solver_with(*SINGLES, *techniques), puzzle)
    audit(result, solution)
    return puzzle, [step for step in result.steps if step.technique not in SINGLES]


@pytest.mark.parametrize("features", FEATURES)
def test_the_hardest_net_had_no_shorter_one_beside_it(features):
    puzzle, steps = solved_with(features, "forcing-net")
    hardest = max(steps, key=lambda step: step.score)
    assert hardest.score == min(
        step.score for step in everything_before(hardest, puzzle, solver_with("forcing-net")).steps
    )
    assert not any(words in step.text for step in steps for words in ("0 inferences", "<>"))


def test_candidates_that_share_a_net_go_in_one_step():
    _, steps = solved_with(["killer"], "forcing-net")
    assert any(len(step.remove) > 2 for step in steps)


def test_a_chain_from_clue_to_clue_is_a_forcing_chain():
    def most_clues(*techniques):
        proofs = (step.deduction.proof for each in FEATURES for step in solved_with(each, *techniques)[1])
        return max(sum(isinstance(link, ClueLink) for link in getattr(proof, "links", ())) for proof in proofs)

    basics = "cage-combination", "clue-combination"
    assert most_clues(*basics, "clue-chain") == 1 < most_clues(*basics, "forcing-chain")
