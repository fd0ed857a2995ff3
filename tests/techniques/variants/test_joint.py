"""Joint fillings and equal cells: the ideas that setters intend, and every step against trying all fillings."""

from itertools import combinations, product
from random import Random

import pytest
import variant_rules
from variant_puzzles import random_variant

from sudoku_solver.clues import KINDS
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.arguments import Member
from sudoku_solver.core.position import position_of
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.shape import cell_of, digit_of, shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.explain.proof_data import proof_data
from sudoku_solver.explain.steps import explain, where_of
from sudoku_solver.explain.variants.dead_ends import why_unfillable
from sudoku_solver.techniques.catalogue import FINDERS, FinderContext
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.cover import FlawError, union
from sudoku_solver.verifier.variants import VariantCover

JOINT, EQUAL = "joint-fillings", "equal-cells"


def cell(name):
    return (int(name[0]) - 1) * 9 + int(name[1]) - 1


def clue(kind, cells, *values):
    return Clue(kind, tuple(map(cell, cells.split())), values)


class Grid:
    """Some candidates under a variant, with what a technique finds there and the verifier's view of it."""

    def __init__(self, box, variant, marks):
        n = self.n = box[0] * box[1]
        self.board = Board(shape_of(box, variant))
        self.board.load(bytes(n * n), tuple(marks))
        self.at = position_of(Puzzle(bytes(n * n), SYMBOLS[:n], box, variant=variant), self.board)
        clues = [
            {"kind": kind, "cells": [[each // n + 1, each % n + 1] for each in cells], "values": list(values)}
            for kind, cells, values in variant.clues
        ]
        self.cover = VariantCover(box, {"rules": list(variant.rules), "regions": None, "clues": clues})
        self.candidates = [each for place in range(n * n) for each in self.at.open_in(place)]
        self._live = union(self.cover.candidate(self.at.triple(each)) for each in self.candidates)

    def deductions(self, technique, limit=UNLIMITED):
        found = Findings()
        found.start(limit, exhaustive=True)
        FINDERS[technique](FinderContext(self.board)).find(found)
        return found.distinct()

    def proves(self, proof, victim):
        rivals = self.cover.rivals(self.cover.candidate(self.at.triple(victim)))
        try:
            Checker(self.cover, self._live, bool).refute(proof, self._live & ~rivals)
        except FlawError:
            return False
        return True


def grid_with(clues, marks):
    masks = [511] * 81
    for names, digits in marks.items():
        for name in names.split():
            masks[cell(name)] = sum(1 << int(digit) - 1 for digit in digits)
    return Grid((3, 3), Variant(clues=tuple(clues)), masks)


IDEAS = {
    "two V pairs": (
        [clue("xv", "81 82", 5), clue("xv", "85 86", 5)],
        {"81 82 85 86": "1234"},
        (JOINT, "89", 3, "they use 1, 2, 3 and 4 between them"),
    ),
    "a 6 on a whisper": (
        [clue("whispers", "11 12 13", 5)],
        {"11 13": "1234", "12": "6789"},
        (JOINT, "12", 6, "both be 1"),
    ),
    "a cage that empties a cell": (
        [clue("cage", "54 55 56", 18)],
        {"54 55 56": "2345679", "53": "79"},
        (JOINT, "55", 2, "If it is 7, the 18 cage in box 5 is 3+6+9 or 4+5+9. If it is 9, the 18 cage is 5+6+7."),
    ),
    "a cage and an arrow": (
        [clue("cage", "11 12 13", 14), clue("arrow", "11 12 13", 1)],
        {"11": "356789", "12 13": "12345678"},
        (JOINT, "11", 8, "arrow"),
    ),
    "a run of dots": (
        [clue("ratio", "11 12", 2), clue("ratio", "12 13", 2)],
        {"11 12 13": "123468"},
        (JOINT, "12", 3, "black dot"),
    ),
    "a dot on a renban": (
        [clue("renban", "11 12 13"), clue("ratio", "11 12", 2)],
        {"11 12": "124", "13": "123456"},
        (JOINT, "19", 3, "renban"),
    ),
    "cages that clash": (
        [clue("cage", "11 12", 5), clue("cage", "14 15", 6)],
        {"11 12": "1234", "14 15": "1245"},
        (JOINT, "14", 4, "the 5 cage"),
    ),
    "three cells of a long line": (
        [clue("whispers", "11 12 13 14 15 16 17 18 19 29 39 49", 5)],
        {"14 16": "12", "15": "789"},
        (JOINT, "19", 1, "whispers line"),
    ),
    "twins that share what they see": (
        [clue("palindrome", "34 44 43")],
        {"11 12 21 22": "12345678"},
        (EQUAL, "34", 9, "Between them they see every place for 9 in box 1."),
    ),
    "an arrow of one cell": ([clue("arrow", "34 43", 1)], {"11 12 21 22": "12345678"}, (EQUAL, "43", 9, "arrow")),
    "where a digit goes in a house": (
        [clue("odd", "99")],
        {"14": "12", "21 22 23 31 32": "3456789"},
        (EQUAL, "33", 5, "The digit in r1c4 (1 or 2) can go in box 1 only at r3c3"),
    ),
}


@pytest.mark.parametrize("idea", IDEAS)
def test_an_idea_is_found_told_and_proved_and_its_forgeries_are_not(idea):
    clues, marks, (technique, name, digit, phrase) = IDEAS[idea]
    grid, victim = grid_with(clues, marks), cell(name) << 5 | digit - 1
    deduction = next(each for each in grid.deductions(technique, 4) if victim in each.remove)
    assert phrase.lower() in explain(technique, grid.at, deduction).body.lower()
    proof = proof_data(deduction.proof, grid.at)
    assert all(grid.proves(proof, each) for each in deduction.remove)
    assert not grid.proves(proof, cell("67") << 5 | 4)
    parts = "members" if technique == JOINT else "twins"
    assert not grid.proves(proof | {parts: []}, victim)
    assert not grid.proves(proof | {parts: proof[parts] * 7}, victim)


def test_a_proof_with_many_witnesses_is_refused():
    grid, victim = grid_with(*IDEAS["cages that clash"][:2]), cell("14") << 5 | 3
    cages = [
        {"reason": {"kind": "clue", "clue": number, "holds": []}, "cells": [[1, first], [1, first + 1]]}
        for number, first in ((1, 1), (2, 4))
    ]
    witnesses = [{"by": ["cell", 9, column]} for column in range(1, 10)]
    assert grid.proves({"kind": "fillings", "members": cages + witnesses[:2]}, victim)
    assert not grid.proves({"kind": "fillings", "members": cages + witnesses}, victim)
    assert not grid.proves({"kind": "fillings", "members": [cages[0], cages[1] | {"cells": [[1, 4]]}]}, victim)


def can_be_filled(grid, variant, proof, victim):
    """Whether the members' cells, the victim's among them, take digits that keep every rule that lies within them."""
    cells = sorted(
        {cell_of(each) for member in proof.members() for way in member.ways for each in way} | {cell_of(victim)}
    )
    choices = [[victim] if place == cell_of(victim) else grid.at.open_in(place) for place in cells]
    caged = [pair for each in variant.clues if each.kind == "cage" for pair in combinations(each.cells, 2)]
    rules = variant_rules.conditions(grid.at.box, variant) + [(pair, variant_rules.distinct) for pair in caged]
    rules = [rule for rule in rules if set(rule[0]) <= set(cells)]
    for filling in product(*choices):
        digits = {cell_of(each): digit_of(each) + 1 for each in filling}
        if all(keeps([digits[place] for place in places]) for places, keeps in rules):
            return True
    return False


@pytest.mark.parametrize("features", [["killer"], *([*KINDS][first::8] for first in range(8))], ids=str)
def test_steps_keep_the_solution_and_no_proof_passes_for_a_true_digit(features):
    rng, box = Random(str(features)), (2, 3)
    variant, solution = random_variant(box, rng, features)
    grid = Grid(
        box, variant, [sum({1 << digit - 1, *(1 << each for each in rng.sample(range(6), 3))}) for digit in solution]
    )
    true = [each for each in grid.candidates if solution[cell_of(each)] == digit_of(each) + 1]
    steps = [(technique, each) for technique in (JOINT, EQUAL) for each in grid.deductions(technique, 5)]
    assert steps
    assert all(set(true).isdisjoint(deduction.remove) for _, deduction in steps)
    for technique, deduction in steps[:: len(steps) // 6 + 1]:
        proof = proof_data(deduction.proof, grid.at)
        assert all(grid.proves(proof, each) for each in deduction.remove)
        assert not any(grid.proves(proof, each) for each in rng.sample(true, 4))
        assert len(explain(technique, grid.at, deduction).body.split()) < 150
        assert where_of(technique, grid.at, deduction).cells


def test_no_filling_of_whole_clues_has_what_a_step_removes():
    tried = 0
    for seed in range(8):
        rng = Random(seed)
        variant, solution = random_variant((2, 3), rng, ["cage", "arrow", "ratio"])
        marks = [sum({1 << digit - 1, *(1 << each for each in rng.sample(range(6), 2))}) for digit in solution]
        grid = Grid((2, 3), variant, marks)
        for deduction in grid.deductions(JOINT, 4):
            members = deduction.proof.members()
            if all(hasattr(each.reason, "clue") or 0 <= each.constraint < 36 for each in members):
                tried += 1
                assert not any(can_be_filled(grid, variant, deduction.proof, each) for each in deduction.remove)
    assert tried > 5


def test_a_stretch_that_fails_only_case_by_case_is_told_so():
    grid = grid_with([clue("whispers", "13 23 33 43 53", 5)], {"13": "14789", "23 33 43": "1789", "53": "146789"})
    cells = list(grid.at.variant.clues[0].cells)
    words = why_unfillable(grid.at, "the line", Member(BrokenClue(cells, [], 0), cells, -1, []), set())
    assert "with 1 at r3c3" in words
    assert "with 7, 8 or 9 at r3c3, r2c3 and r4c3 would both be 1" in words
