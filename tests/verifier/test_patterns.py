"""Forged proofs of the rare kinds are rejected, and none that is accepted rules out a solution."""

from contextlib import suppress
from copy import deepcopy
from functools import cache
from itertools import combinations, product
from random import Random

import brute_force
import pytest
from techniques.rare.specimens import DOUBLE_EXOCET, PAIRED_EXOCET, example, puzzle_of, solution_of, solved, surveys
from verifier.examples import lesson_record, places

from sudoku_solver import verify
from sudoku_solver.verifier import patterns
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.cover import FlawError, cover_of, each, union

COVER = cover_of(3, 3)
EVERYTHING = (1 << 9**3) - 1


def confined(kind, digits, *cells):
    """A pattern, and a grid that keeps its cells to its digits."""
    proof = {"kind": kind, "cells": [[cell // 10, cell % 10, list(digits)] for cell in cells]}
    others = [[cell // 10, cell % 10, digit] for cell in cells for digit in range(1, 10) if digit not in digits]
    return proof, EVERYTHING & ~COVER.candidates(others)


def refute(proof, live, allowed=EVERYTHING, unique=True):
    Checker(COVER, allowed, lambda: unique).refute(proof, live)


@pytest.mark.parametrize(
    "pattern",
    [
        confined("oddagon", (1, 2), 11, 15, 45, 56, 51),
        confined("exchange", (1, 2, 3), 11, 14, 17, 21, 24, 27),
        confined("exchange", (1, 2, 3), 11, 12, 13, 51, 52, 53),
    ],
)
def test_a_true_pattern_is_accepted_but_not_with_a_guardian(pattern):
    proof, live = pattern
    refute(proof, live)
    with pytest.raises(FlawError, match="guardian"):
        refute(proof, live | COVER.candidate([1, 1, 9]))


@pytest.mark.parametrize(
    ("pattern", "flaw"),
    [
        (confined("oddagon", (1, 2), 11, 15, 45, 41), "even"),
        (confined("oddagon", (1, 2), 11, 15, 45, 57, 51), "does not see"),
        (confined("oddagon", (1, 2), 11), "does not see"),
        (confined("oddagon", (1, 2, 3), 11, 15, 45, 56, 51), "two digits"),
        (confined("exchange", (1, 2, 3), 11, 14, 17, 41, 44, 47), "would change the digits of box"),
        (confined("exchange", (1, 2, 3), 11, 14, 17, 21, 24, 28), "would change the digits of column"),
        (confined("exchange", (1, 2, 3), 11, 14, 27, 21, 24, 17), "one house"),
        (confined("exchange", (1, 2, 3, 4), 11, 14, 17, 21, 24, 27), "as many cells"),
        (confined("exchange", (1, 2, 3), 11, 14, 17, 21, 24, 27, 31), "as many cells"),
        (confined("exchange", (1,), 11, 55), "do not see"),
    ],
)
def test_a_false_pattern_is_rejected(pattern, flaw):
    with pytest.raises(FlawError, match=flaw):
        refute(*pattern)


def test_an_exchange_needs_one_solution_and_the_puzzles_leave():
    proof, live = confined("exchange", (1, 2, 3), 11, 14, 17, 21, 24, 27)
    with pytest.raises(FlawError, match="single solution"):
        refute(proof, live, unique=False)
    with pytest.raises(FlawError, match="givens or marks"):
        refute(proof, live, EVERYTHING ^ COVER.candidate([2, 4, 1]))


def test_a_broken_wing_must_be_odd_and_unguarded():
    needs = [["row", 1, 4], ["column", 5, 4], ["box", 5, 4], ["row", 5, 4], ["column", 1, 4]]
    ring = COVER.candidates([[1, 1, 4], [1, 5, 4], [4, 5, 4], [5, 6, 4], [5, 1, 4]])
    live = EVERYTHING & ~union(map(COVER.constraint, needs)) | ring
    refute({"kind": "broken-wing", "needs": needs}, live)
    with pytest.raises(FlawError, match="guardian"):
        refute({"kind": "broken-wing", "needs": needs}, live | COVER.candidate([1, 9, 4]))
    with pytest.raises(FlawError, match="even"):
        refute({"kind": "broken-wing", "needs": needs[:1] * 2}, live)


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({"turn": "antidiagonal"}, "does not have that symmetry"),
        ({"turn": "quarter-turn"}, "no turn"),
        ({"digits": [1, 2, 3, 4, 5, 7, 6, 9, 8]}, "does not have that symmetry"),
        ({"digits": [1, 1, 3, 5, 4, 7, 6, 9, 8]}, "each digit once"),
    ],
)
def test_a_forged_symmetry_is_rejected(change, flaw):
    record = lesson_record("symmetry")
    record["steps"][0]["proof"] |= change
    assert flaw in verify(record).message


def test_a_symmetry_needs_one_solution_and_boxes_that_it_keeps():
    proof = {"kind": "symmetry", "turn": "diagonal", "digits": [2, 1, *range(3, 10)]}
    live = EVERYTHING & ~COVER.rivals(COVER.candidate([1, 1, 1]))
    refute(proof, live)
    with pytest.raises(FlawError, match="single solution"):
        refute(proof, live, unique=False)
    with pytest.raises(FlawError, match="boxes to boxes"):
        Checker(cover_of(2, 3), (1 << 6**3) - 1, lambda: True).refute(proof | {"digits": [2, 1, 3, 4, 5, 6]}, 1)


@pytest.mark.parametrize(
    ("forge", "flaw"),
    [
        (lambda proof: proof["covers"].pop(), "in no cover or target"),
        (lambda proof: proof["covers"].append(["row", 1, proof["covers"][0][2]]), "more than two covers"),
        (lambda proof: proof["lines"].pop(), "three separate lines"),
        (lambda proof: proof["lines"].__setitem__(0, proof["lines"][1]), "three separate lines"),
        (lambda proof: proof["lines"].__setitem__(0, ["row", 5]), "three separate lines"),
        (lambda proof: proof["lines"].__setitem__(0, ["cell", 5]), "a cell is no house"),
        (lambda proof: proof["juniors"][0]["base"].__setitem__(0, [9, 9]), "do not see each other"),
        (lambda proof: proof["juniors"][0]["targets"].__setitem__(1, [9, 9]), "in no cover or target"),
        (lambda proof: proof["juniors"][0]["targets"].append([9, 9]), "two base cells and two targets"),
        (lambda proof: proof["juniors"].extend(proof["juniors"] * 2), "neither one junior"),
        (lambda proof: proof["juniors"].clear(), "neither one junior"),
    ],
)
def test_a_forged_exocet_is_rejected(forge, flaw):
    record = lesson_record("exocet")
    forge(record["steps"][0]["proof"])
    assert flaw in verify(record).message


def test_every_ruling_of_an_exocet_is_needed_and_a_net_serves_only_one_way():
    record = solved(puzzle_of(PAIRED_EXOCET)).to_dict()
    number, step = next(each for each in enumerate(record["steps"], 1) if each[1]["proof"].get("rulings"))
    rulings = step["proof"]["rulings"]
    for index in range(len(rulings)):
        step["proof"]["rulings"] = rulings[:index] + rulings[index + 1 :]
        assert "the targets could be" in verify(record).message
    step["proof"]["rulings"] = [ruling | {"when": []} for ruling in rulings]
    assert verify(record).step == number
    assert "only a count" in verify(record).message


@cache
def real_proofs():
    puzzles = [example(each) for each in ("exocet", "symmetry", "oddagon", "extended-rectangle")]
    puzzles += map(puzzle_of, (DOUBLE_EXOCET, PAIRED_EXOCET))
    wanted = ["exocet", "symmetry", "oddagon", "extended-rectangle"]
    return [(each, step.proof) for each in puzzles for result in surveys(each, wanted, 2) for step in result.steps[:4]]


def test_no_tampering_makes_a_proof_rule_out_the_solution():
    """Few other candidates are live, which makes every part of a proof as easy to meet as it can be."""
    rng, accepted = Random(0), []
    assert {"exocet", "symmetry"} <= {proof["kind"] for _, proof in real_proofs()}
    for puzzle, original in real_proofs():
        truth = union(1 << 9 * cell + digit - 1 for cell, digit in enumerate(solution_of(puzzle)))
        allowed = union(mask << 9 * cell for cell, mask in enumerate(brute_force.masks_of(puzzle.givens, (3, 3))))
        for _ in range(25):
            proof = deepcopy(original)
            numbers = [(within, key) for within, key in places(proof) if isinstance(within[key], int)]
            for within, key in rng.sample(numbers, rng.randrange(3)):
                within[key] = rng.randint(1, 9)
            noise = rng.getrandbits(729) & rng.getrandbits(729) & rng.getrandbits(729) & rng.choice([0, allowed])
            with suppress(FlawError):
                refute(proof, truth | noise, allowed)
                accepted.append(proof)
    assert not accepted


def test_a_random_exocet_never_rules_out_a_solution():
    """Its covers are fitted to its lines, so many get as far as trying the targets."""
    rng, cover, tried = Random(0), cover_of(2, 3), 0
    cells = [*product(range(1, 7), repeat=2)]
    for solution in (brute_force.random_solution((2, 3), rng) for _ in range(10)):
        truth = cover.candidates([*cell, digit] for cell, digit in zip(cells, solution, strict=True))
        for _ in range(300):
            live = truth | rng.getrandbits(216) & rng.getrandbits(216) & rng.getrandbits(216) & rng.getrandbits(216)
            row, kind = rng.randint(1, 6), rng.choice(["column", "column", "cell"])
            base, lines = [[row, 1], [row, 2]], [[kind, number] for number in rng.sample(range(1, 7), 3)]
            digits = sorted(cover.digits((cover.cell(row, 1) | cover.cell(row, 2)) & live))
            places_of = {d: [*each(union(cover.constraint([*line, d]) for line in lines) & live)] for d in digits}
            targets = [cover.triple(rng.choice(places_of[d]))[:2] for d in rng.sample(digits, 2)]
            strays = {d: [cover.triple(one) for one in places_of[d]] for d in digits}
            covers = {("row", r, d) for d in digits for r, c, _ in strays[d] if (r, c) not in targets and r != row}
            proof = {"kind": "exocet", "juniors": [{"base": base, "targets": targets}], "lines": lines}
            with pytest.raises(FlawError) as flaw:
                Checker(cover, live, bool).refute(proof | {"covers": sorted(covers), "rulings": []}, live)
            tried += "the targets could be" in str(flaw.value)
    assert tried > 100


def test_cells_can_be_filled_just_where_trying_everything_fills_them():
    rng, verdicts = Random(0), set()
    for _ in range(60):
        chosen = rng.sample([*product(range(1, 6), repeat=2)], 6)
        cells = [COVER.candidates([*cell, digit] for digit in (1, 2, 3)) for cell in chosen]
        ways = product(*map(each, cells))
        fits = any(not any(COVER.rivals(a) & b for a, b in combinations(way, 2)) for way in ways)
        assert patterns._can_fill(COVER, cells, union(cells)) == fits
        verdicts.add(fits)
    assert verdicts == {True, False}
