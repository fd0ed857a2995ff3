"""Proofs that rest on clues: real steps forged in every way, and the search against trying every filling."""

from itertools import combinations, product
from random import Random

import pytest
from verifier.examples import lesson_record, places, variants
from verifier.test_clues import CELLS, KEEPS, N, cover_with, random_clue

from sudoku_solver import solve, verify
from sudoku_solver.clues import MOST_CLUES
from sudoku_solver.verifier import fillings
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.clues import Sum
from sudoku_solver.verifier.cover import FlawError, cover_of, each, union
from sudoku_solver.verifier.variants import VariantCover

ON_CLUES = [f"{owner}-{way}" for owner in ("cage", "clue") for way in ("combination", "pointing", "claiming")]


def proofs_in(record):
    values = (container[key] for container, key in places(record["steps"]))
    return [value for value in values if isinstance(value, dict) and "kind" in value]


def variant(rules=(), clues=(), regions=None):
    return {"rules": list(rules), "regions": regions, "clues": list(clues)}


def clue(kind, cells, *values):
    return {"kind": kind, "cells": [list(cell) for cell in cells], "values": list(values)}


@pytest.mark.parametrize("name", ["diagonal", "jigsaw", "anti-knight", "killer", "thermo", "arrow", "kropki", "lines"])
def test_a_solve_holds_under_its_own_rules_alone(name):
    record = solve(variants(name)[0]).to_dict()
    assert verify(record)
    assert verify(record | {"variant": variant()}).step
    assert "does not go with" in verify(record | {"format": 1}).message
    assert "does not go with" in verify(record | {"variant": None}).message


@pytest.mark.parametrize("technique", [*ON_CLUES, "clue-chain"])
def test_no_other_clue_will_do(technique):
    for number in (0, 1, 2, 3, 99):
        record = lesson_record(technique)
        proof = next(each for each in proofs_in(record) if each["kind"] == "clue")
        if number != proof["clue"]:
            proof["clue"] = number
            assert verify(record).step == 1


@pytest.mark.parametrize("technique", ["cage-claiming", "clue-claiming"])
def test_claiming_needs_its_house(technique):
    record = lesson_record(technique)
    record["steps"][0]["proof"]["holds"] = []
    assert verify(record).message.endswith("its cells can be filled")


@pytest.mark.parametrize(
    "change",
    [
        lambda proof: {"cages": proof["cages"][1:]},
        lambda proof: {"houses": []},
        lambda proof: {"houses": [["cell", 1]]},
        lambda proof: {"houses": [["row", row] for row in range(1, 7)]},
        lambda proof: {"kind": "clue", "clue": proof["cages"][0]},
    ],
)
def test_a_sum_is_worked_out_afresh(change):
    record = lesson_record("innies-outies")
    proof = record["steps"][0]["proof"]
    proof |= change(proof)
    assert verify(record).step == 1


def test_a_sum_cannot_be_the_whole_grid():
    cover = VariantCover((2, 2), variant())
    proof = {"kind": "sum", "houses": [["row", row] for row in (1, 2, 3, 4)], "cages": [], "holds": []}
    with pytest.raises(FlawError, match="too many cells open"):
        Checker(cover, -1, bool).refute(proof, (1 << 64) - 1)


def test_a_clue_over_the_whole_grid_does_not_solve_it():
    cells = [(row, column) for row in range(1, 7) for column in range(1, 7)]
    cover = VariantCover((2, 3), variant(clues=[clue("little-killer", cells, 126)]))
    live = cover.candidates([*cell, digit] for cell in cells for digit in range(1 + (cell[1] == 1), 7))
    with pytest.raises(FlawError, match="can be filled"):
        Checker(cover, -1, bool).refute({"kind": "clue", "clue": 1, "holds": []}, live)


def test_a_search_that_takes_too_long_proves_nothing(monkeypatch):
    monkeypatch.setattr(fillings, "MOST_TRIES", 0)
    assert "too many fillings" in verify(lesson_record("cage-claiming")).message


@pytest.mark.parametrize("part", ["needs", "rooms"])
def test_leftovers_need_every_house(part):
    record = lesson_record("law-of-leftovers")
    for proof in proofs_in(record):
        if proof["kind"] == "count":
            del proof[part][0]
    assert verify(record).step == 1


def test_a_link_cannot_rest_on_a_net():
    record = lesson_record("clue-chain")
    link = next(link for link in record["steps"][0]["proof"]["links"] if "reason" in link)
    link["reason"] = {"kind": "net", "steps": [], "end": link["reason"]}
    assert "neither a clue nor a sum" in verify(record).message


def test_a_net_cannot_pass_as_a_combination():
    record = lesson_record("cage-combination")
    step = record["steps"][0]
    step["proof"] = {"kind": "net", "steps": [], "end": step["proof"]}
    assert "not that of the technique" in verify(record).message
    step["technique"] = "forcing-net"
    assert verify(record)


def test_a_classic_puzzle_has_no_clues():
    with pytest.raises(FlawError, match="no clues"):
        Checker(cover_of(2, 2), -1, bool).refute({"kind": "clue", "clue": 1, "holds": []}, 1)


def test_a_solution_must_keep_the_clues_that_no_step_used():
    record = solve(variants("diagonal")[0]).to_dict()
    record["variant"]["clues"] = [clue("little-killer", [(1, 1)], 10)]
    assert verify(record).message == "its solution breaks clue 1, of the kind little-killer"


@pytest.mark.parametrize(
    ("data", "flaw"),
    [
        (variant(), None),
        (variant(clues=[clue("cage", [(1, 2), (2, 2)], 3)]), None),
        (variant(clues=[clue("thermometer", [(5, 5), (5, 6)])]), None),
        (variant(["diagonal-falling"]), "two candidates in each constraint"),
        (variant(["disjoint-groups"]), "two candidates in each constraint"),
        (variant(clues=[clue("cage", [(1, 2), (1, 3)], 9)]), "two candidates in each constraint"),
        (variant(clues=[clue("odd", [(1, 2)])]), "might break clue 1"),
        (variant(["anti-knight"]), "might break the rule anti-knight"),
    ],
)
def test_a_swap_must_keep_every_rule(data, flaw):
    cover = VariantCover((3, 3), data)
    cells = [[row, column, [1, 2]] for row in (1, 2) for column in (2, 4)]
    live = cover.candidates([row, column, digit] for row, column, digits in cells for digit in digits)
    try:
        Checker(cover, live, lambda: True).refute({"kind": "swap", "cells": cells}, live)
    except FlawError as error:
        assert flaw and flaw in str(error)
    else:
        assert flaw is None


@pytest.mark.parametrize("kind", ["exocet", "oddagon", "exchange", "symmetry"])
def test_an_argument_from_classic_rules_is_refused(kind):
    with pytest.raises(FlawError, match="needs classic rules"):
        Checker(VariantCover((2, 2), variant(["diagonal-rising"])), -1, bool).refute({"kind": kind}, 1)


@pytest.mark.parametrize(
    ("data", "flaw"),
    [
        (variant(["anti-queen"]), "no rule 'anti-queen'"),
        (variant(clues=[clue("fog", [(1, 1)])]), "no clue of the kind 'fog'"),
        (variant(clues=[clue("cage", [(1, 10)], 3)]), "outside the grid"),
        (variant(clues=[clue("ratio", [(1, 1)], 2)]), "must cover two cells"),
        (variant(clues=[clue("cage", [(1, 1)], 3.0)]), "should be a whole number, not 3.0"),
        (variant(clues=[clue("arrow", [(1, 1), (1, 2)])]), "needs a number"),
        (variant(clues=[clue("cage", [(1, 1), (1, 1), (1, 2)], 4)]), "lists a cell twice"),
        (variant(clues=[clue("odd", [(1, 1)])] * (MOST_CLUES + 1)), "more clues than the limit"),
        (variant(regions=[1] * 81), "9 regions of 9 cells"),
        (variant(regions=[300] * 81), "not numbered from 1 to 9"),
        (variant() | {"fog": True}, "is not `rules`"),
    ],
)
def test_a_variant_that_cannot_be_read_is_named(data, flaw):
    assert flaw in verify(lesson_record("common-peer") | {"variant": data}).message


def test_lines_through_the_whole_grid_hold():
    """No limit of the verifier's own, and no depth of recursion, stands in the way of what a reader accepts."""
    cells = [(row, column) for row in range(1, 26) for column in range(1, 26)]
    digits = [(row % 5 * 5 + row // 5 + column) % 25 for row in range(25) for column in range(25)]
    grid = "".join(chr(ord("A") + digit) for digit in digits)
    record = lesson_record("common-peer") | {
        "box": [5, 5],
        "symbols": grid[:25],
        "puzzle": "." + grid[1:],
        "position": None,
        "solution": grid,
        "variant": variant(clues=[clue("whispers", cells, 1)] * 2),
    }
    proof = {"kind": "count", "needs": [["cell", 1, 1]], "rooms": []}
    record["steps"] = [{"technique": "full-house", "score": 1, "place": [[1, 1, 1]], "remove": [], "proof": proof}]
    assert verify(record).message == "every step is proved, 1 in all"


def is_filled_by_trying_all(cover, cells, keeps, live, holds):
    for way in product(*(each(cover.cell(*cell) & live) for cell in cells)):
        left = live & ~union(map(cover.rivals, way))
        is_apart = not any(cover.rivals(one) & other for one, other in combinations(way, 2))
        if is_apart and keeps([cover.triple(one)[2] for one in way]) and all(hold & left for hold in holds):
            return True
    return False


def random_position(cover, cells, rng):
    """Live candidates, and some constraints that a filling may well empty."""
    live = cover.candidates([*cell, d] for cell in CELLS for d in rng.sample(range(1, N + 1), rng.randint(1, 2)))
    live |= cover.candidates([*cell, d] for cell in cells for d in rng.sample(range(1, N + 1), rng.randint(0, 2)))
    near = [*each(live & union(cover.rivals(one) for cell in cells for one in each(cover.cell(*cell) & live)))]
    names = [rng.choice(cover.homes(*cover.triple(rng.choice(near)))) for _ in range(rng.randint(0, 3) * bool(near))]
    return live, names


@pytest.mark.parametrize("kind", sorted(set(KEEPS) - {"entropic"}))
def test_a_clue_is_unfillable_just_where_trying_everything_fails(kind):
    rng, verdicts = Random(kind), set()
    for data in (random_clue(kind, rng) for _ in range(10)):
        cover, cells = cover_with(data), data["cells"]
        for _ in range(25):
            live, names = random_position(cover, cells, rng)
            holds = [*map(cover.constraint, names)]
            fits = is_filled_by_trying_all(cover, cells, lambda d, v=data["values"]: KEEPS[kind](d, v), live, holds)
            assert fillings.is_unfillable(cover, {"kind": "clue", "clue": 1, "holds": names}, live) != fits
            verdicts.add(fits)
    assert verdicts == {True, False}


@pytest.mark.parametrize("rules", [[], ["anti-knight"], ["non-consecutive"]])
def test_a_weighted_sum_can_be_made_just_where_trying_everything_makes_it(rules):
    rng, verdicts, cover = Random(0), set(), cover_with(rules=rules)
    for _ in range(400):
        cells = rng.sample(CELLS[: 3 * N], rng.randint(0, 5))
        weights = [rng.choice([1, 1, 1, -1, 2]) for _ in cells]
        total = sum(weight * rng.randint(2, N - 1) for weight in weights) + rng.randint(0, 1)
        live, names = random_position(cover, cells, rng)
        holds = [*map(cover.constraint, names)]

        def keeps(digits, weights=weights, total=total):
            return sum(map(int.__mul__, weights, digits)) == total

        fits = is_filled_by_trying_all(cover, cells, keeps, live, holds)
        assert fillings.can_fill(cover, Sum(dict(zip(cells, weights, strict=True)), total), live, holds) == fits
        verdicts.add(fits)
    assert verdicts == {True, False}


@pytest.mark.parametrize(("wanted", "other"), [(1, 2), (2, 1)])
def test_two_ways_to_the_same_sum_may_leave_a_hold_different_candidates(wanted, other):
    """1 + 2 and 2 + 1 each leave r3c3 one digit. The last cell then takes it from just one of them."""
    cover = cover_with(clue("little-killer", [(1, 3), (2, 2), (3, 1)], 3 + other))
    live = cover.candidates([*cell, digit] for cell in [(1, 3), (2, 2), (3, 3)] for digit in (1, 2))
    live |= cover.candidate([3, 1, other])
    assert not fillings.is_unfillable(cover, {"kind": "clue", "clue": 1, "holds": [["cell", 3, 3]]}, live)
    live &= ~cover.candidate([3, 3, wanted])
    assert fillings.is_unfillable(cover, {"kind": "clue", "clue": 1, "holds": [["cell", 3, 3]]}, live)
