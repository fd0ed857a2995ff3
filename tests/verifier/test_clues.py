"""The verifier's reading of each rule, against a second reading that sees only whole grids."""

from itertools import product
from random import Random

import brute_force
import pytest
import variant_puzzles
import variant_rules

from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.core.variant import Variant
from sudoku_solver.verifier.cover import FlawError, each, union
from sudoku_solver.verifier.fillings import can_fill, check_solution
from sudoku_solver.verifier.variants import VariantCover

BOX, N = (2, 3), 6
CELLS = list(product(range(1, N + 1), repeat=2))


KEEPS = {kind: lambda d, v, keeps=keeps: keeps(d, *v) for kind, keeps in variant_rules.KEEPS.items()}


def random_clue(kind, rng):
    """As in a record. Some grid keeps it."""
    clue = None
    while not clue:
        clue = variant_puzzles.random_clue(kind, BOX, brute_force.random_solution(BOX, rng), rng)
    return Variant(clues=(clue,)).to_data(N)["clues"][0]


def cover_with(*clues, rules=(), box=BOX):
    return VariantCover(box, {"rules": list(rules), "regions": None, "clues": list(clues)})


def accepts(cover, grid):
    solution = cover.candidates([*cell, digit] for cell, digit in zip(CELLS, grid, strict=True))
    try:
        check_solution(cover, solution)
    except FlawError:
        return False
    return not solution & union(map(cover.rivals, each(solution)))


@pytest.mark.parametrize("kind", KINDS)
def test_a_clue_accepts_just_the_grids_that_keep_it(kind):
    rng, verdicts = Random(kind), set()
    grids = [brute_force.random_solution(BOX, rng) for _ in range(25)]
    for clue in filter(None, (variant_puzzles.random_clue(kind, BOX, grid, rng) for grid in grids[:8])):
        cover, (cells, test) = VariantCover(BOX, Variant(clues=(clue,)).to_data(N)), variant_rules.condition(clue, BOX)
        for grid in grids:
            keeps = test([grid[cell] for cell in cells])
            assert accepts(cover, grid) == keeps, (clue, grid)
            verdicts.add(keeps)
    assert verdicts == {True, False}


def test_an_arrow_may_start_from_a_pill():
    cover = cover_with({"kind": "arrow", "cells": [[1, 1], [1, 2], [2, 4], [3, 5], [4, 6]], "values": [2]})
    for pill, fits in (((1, 5), True), ((5, 1), False)):
        live = cover.candidates([[1, 1, pill[0]], [1, 2, pill[1]], [2, 4, 6], [3, 5, 6], [4, 6, 3]])
        assert can_fill(cover, cover.meaning(1).wholes[0], live) == fits


RIVALS = {
    "diagonal-falling": ((2, 2, 4), "444 554 664 774 884 994"),
    "diagonal-rising": ((2, 8, 4), "464 554 644 734 824 914"),
    "windoku": ((2, 2, 4), "344 434 444"),
    "disjoint-groups": ((2, 2, 4), "554 584 854 884"),
    "anti-king": ((3, 3, 4), "244 424 444"),
    "anti-knight": ((1, 3, 4), "254 344"),
    "non-consecutive": ((1, 1, 4), "123 125 213 215"),
    "negative-ratio": ((1, 1, 4), "122 128 212 218"),
    "negative-xv": ((1, 1, 4), "121 126 211 216"),
    "negative-v": ((1, 1, 4), "121 211"),
    "negative-x": ((1, 1, 4), "126 216"),
    "negative-white": ((1, 1, 4), "123 125 213 215"),
    "negative-black": ((1, 1, 4), "122 128 212 218"),
}


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_adds_these_rivals(rule):
    triple, added = RIVALS[rule]
    cover, plain = cover_with(rules=[rule], box=(3, 3)), cover_with(box=(3, 3))
    one = cover.candidate(triple)
    assert ["{}{}{}".format(*cover.triple(x)) for x in each(cover.rivals(one) & ~plain.rivals(one))] == added.split()


def test_a_dot_lifts_the_negative_rules_from_its_pair():
    cover = cover_with({"kind": "ratio", "cells": [[1, 2], [1, 1]], "values": [2]}, rules=["non-consecutive"])
    rivals = cover.rivals(cover.candidate((1, 1, 1)))
    assert not rivals & cover.candidate((1, 2, 2))
    assert rivals & cover.candidate((2, 1, 2))
