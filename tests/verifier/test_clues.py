"""The verifier's reading of each rule, against a second reading that sees only whole grids."""

from itertools import pairwise, product
from random import Random

import brute_force
import pytest

from sudoku_solver.clues import KINDS, RULES
from sudoku_solver.verifier.cover import FlawError, each, union
from sudoku_solver.verifier.fillings import can_fill, check_solution
from sudoku_solver.verifier.variants import VariantCover

BOX, N = (2, 3), 6
CELLS = list(product(range(1, N + 1), repeat=2))


def sandwiched(digits):
    low, high = sorted((digits.index(1), digits.index(N)))
    return sum(digits[low + 1 : high])


KEEPS = {
    "region": lambda d, v: len(set(d)) == len(d),
    "cage": lambda d, v: len(set(d)) == len(d) and sum(d) == v[0],
    "thermometer": lambda d, v: d == sorted(set(d)),
    "arrow": lambda d, v: int("".join(map(str, d[: v[0]]))) == sum(d[v[0] :]),
    "difference": lambda d, v: max(d) - min(d) == v[0],
    "ratio": lambda d, v: max(d) == v[0] * min(d),
    "xv": lambda d, v: sum(d) == v[0],
    "greater-than": lambda d, v: d[0] > d[1],
    "whispers": lambda d, v: min(abs(a - b) for a, b in pairwise(d)) >= v[0],
    "renban": lambda d, v: sorted(d) == list(range(min(d), min(d) + len(d))),
    "between": lambda d, v: all(d[0] < x < d[-1] or d[0] > x > d[-1] for x in d[1:-1]),
    "palindrome": lambda d, v: d == d[::-1],
    "odd": lambda d, v: d[0] in (1, 3, 5),
    "even": lambda d, v: d[0] in (2, 4, 6),
    "quadruple": lambda d, v: all(d.count(x) >= v.count(x) for x in v),
    "little-killer": lambda d, v: sum(d) == v[0],
    "sandwich": lambda d, v: 1 in d and N in d and sandwiched(d) == v[0],
}
SIZES = {"odd": 1, "even": 1} | dict.fromkeys(["difference", "ratio", "xv", "greater-than"], 2)
VALUES = {"cage": (8, 13), "little-killer": (8, 13), "xv": (5, 8), "arrow": (1, 1), "sandwich": (0, 9)}
VALUES |= {"difference": (1, 2), "ratio": (2, 3), "whispers": (2, 3), "quadruple": (1, 6)}


def random_clue(kind, rng):
    cells = rng.sample(CELLS, SIZES.get(kind, 3))
    if kind == "sandwich":
        cells = [(cells[0][0], column) for column in range(1, N + 1)]
    values = [rng.randint(*VALUES[kind]) for _ in range(1 + (kind == "quadruple"))] if kind in VALUES else []
    return {"kind": kind, "cells": [*map(list, cells)], "values": values}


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
    for clue in (random_clue(kind, rng) for _ in range(8)):
        cover = cover_with(clue)
        for grid in grids:
            keeps = KEEPS[kind]([grid[CELLS.index(tuple(cell))] for cell in clue["cells"]], clue["values"])
            assert accepts(cover, grid) == keeps, (clue, grid)
            verdicts.add(keeps)
    assert verdicts == {True, False}


def test_an_arrow_may_start_from_a_pill():
    cover = cover_with({"kind": "arrow", "cells": [[1, 1], [1, 2], [2, 4], [3, 5], [4, 6]], "values": [2]})
    for pill, fits in (((1, 5), True), ((5, 1), False)):
        live = cover.candidates([[1, 1, pill[0]], [1, 2, pill[1]], [2, 4, 6], [3, 5, 6], [4, 6, 3]])
        assert can_fill(cover, cover.meaning(1).whole, live) == fits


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
