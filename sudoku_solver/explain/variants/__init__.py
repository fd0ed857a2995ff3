"""Words for the steps that only variants have."""

from sudoku_solver.core.position import Position
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.variants import equal, exclusions, geometry, joint, one_clue, sums
from sudoku_solver.explain.wording.chains import chain
from sudoku_solver.explain.wording.parts import Explanation, Wording


def _combination(name: str, at: Position, deduction: Deduction) -> Explanation:
    """A step that has a form, such as a run of dots, never rests on a sum."""
    return (one_clue.clue_step if deduction.form else sums.clue_step)(name, at, deduction)


WORDINGS = {
    "law-of-leftovers": Wording("Law of leftovers", geometry.leftovers, geometry.leftovers_where),
    "common-peer": Wording("Common peer", exclusions.common_peer),
    "neighbour-exclusion": Wording("Neighbour exclusion", exclusions.neighbour_exclusion),
    "cage-combination": Wording("Cage combination", sums.clue_step, one_clue.where),
    "cage-pointing": Wording("Cage pointing", sums.clue_step, one_clue.where),
    "cage-claiming": Wording("Cage claiming", sums.clue_step, one_clue.where),
    "clue-combination": Wording("Clue combination", _combination, one_clue.where),
    "clue-pointing": Wording("Clue pointing", sums.clue_step, one_clue.where),
    "clue-claiming": Wording("Clue claiming", sums.clue_step, one_clue.where),
    "innies-outies": Wording("Innies and outies", sums.sum_step, sums.where),
    "sum-of-sums": Wording("Sum of sums", sums.sum_step, sums.where),
    "joint-fillings": Wording("Joint fillings", joint.words, joint.where),
    "equal-cells": Wording("Equal cells", equal.words, equal.where),
    "clue-chain": Wording("Chain through clues", chain),
}
