"""Words for the steps that only variants have."""

from sudoku_solver.explain.variants import clues, equal, exclusions, geometry, joint
from sudoku_solver.explain.wording.chains import chain
from sudoku_solver.explain.wording.parts import Wording

WORDINGS = {
    "law-of-leftovers": Wording("Law of leftovers", geometry.leftovers, geometry.leftovers_where),
    "common-peer": Wording("Common peer", exclusions.common_peer),
    "neighbour-exclusion": Wording("Neighbour exclusion", exclusions.neighbour_exclusion),
    "cage-combination": Wording("Cage combination", clues.clue_step, clues.where),
    "cage-pointing": Wording("Cage pointing", clues.clue_step, clues.where),
    "cage-claiming": Wording("Cage claiming", clues.clue_step, clues.where),
    "clue-combination": Wording("Clue combination", clues.clue_step, clues.where),
    "clue-pointing": Wording("Clue pointing", clues.clue_step, clues.where),
    "clue-claiming": Wording("Clue claiming", clues.clue_step, clues.where),
    "innies-outies": Wording("Innies and outies", clues.sum_step, clues.where),
    "joint-fillings": Wording("Joint fillings", joint.words, joint.where),
    "equal-cells": Wording("Equal cells", equal.words, equal.where),
    "clue-chain": Wording("Chain through clues", chain),
}
