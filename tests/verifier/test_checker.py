"""The rules of proof, on real steps that have been tampered with and on proofs made at random."""

from contextlib import suppress
from itertools import product
from random import Random

import brute_force
import pytest
from verifier.examples import lesson_record, places

from sudoku_solver import verify
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.verifier.checker import Checker
from sudoku_solver.verifier.cover import FlawError, cover_of, each

SMALL = cover_of(2, 2)
TRIPLES = [list(triple) for triple in product(range(1, 5), repeat=3)]


def first_of_kind(record, kind):
    values = (container[key] for container, key in places(record["steps"]))
    return next(value for value in values if isinstance(value, dict) and value.get("kind") == kind)


@pytest.mark.parametrize("technique", lessons())
def test_no_proof_stretches_to_a_true_digit(technique):
    record, at = lesson_record(technique), lessons()[technique].step().position
    [solution] = find_solutions(at.givens, at.box, None, Deadline(), variant=at.variant)
    step = record["steps"][0]
    for row, column, _ in [*step["place"], *step["remove"]]:
        step["place"], step["remove"] = [], [[row, column, solution[(row - 1) * at.n + column - 1]]]
        verdict = verify(record)
        assert verdict.step == 1
        assert verdict.message.startswith(f"its proof does not show that r{row}c{column} is not ")


@pytest.mark.parametrize(
    ("technique", "kind", "part"),
    [
        ("swordfish", "count", "needs"),
        ("swordfish", "count", "rooms"),
        ("house-matching", "count", "needs"),
        ("sue-de-coq", "count", "rooms"),
        ("xy-chain", "chain", "links"),
        ("als-aic", "chain", "links"),
        ("nishio", "net", "steps"),
        ("forcing-chain", "cases", "cases"),
        ("unique-loop", "swap", "cells"),
        ("bug", "swap", "cells"),
        ("tridagon", "tridagon", "cells"),
    ],
)
def test_every_part_of_a_proof_is_needed(technique, kind, part):
    parts = first_of_kind(lesson_record(technique), kind)[part]
    assert len(parts) > 1
    for index in range(len(parts)):
        record = lesson_record(technique)
        del first_of_kind(record, kind)[part][index]
        assert verify(record).step == 1


@pytest.mark.parametrize(
    ("technique", "kind", "change", "flaw"),
    [
        ("house-matching", "count", lambda proof: {"needs": proof["needs"] * 10}, "too large to be a pattern"),
        ("house-matching", "count", lambda proof: {"rooms": proof["rooms"] * 2}, "rooms enough"),
        ("xy-chain", "chain", lambda proof: {"links": proof["links"][::-1]}, "does not exclude the next"),
        ("xy-chain", "chain", lambda proof: {"links": [each | {"left": []} for each in proof["links"]]}, "not strong"),
        ("xy-chain", "chain", lambda _: {"loop": 1}, "`loop` should be true or false, not 1"),
        ("xy-chain", "chain", lambda _: {"kind": "trust-me"}, "no proof of the kind"),
        ("nishio", "net", lambda proof: {"steps": proof["steps"][::-1]}, "has more left than"),
        ("nishio", "net", lambda _: {"end": None}, "no contradiction"),
        ("unique-loop", "swap", lambda proof: {"cells": proof["cells"] * 2}, "not distinct"),
        ("unique-loop", "swap", lambda _: {"kind": "tridagon"}, "not three cells in each of four boxes"),
        ("tridagon", "tridagon", lambda _: {"kind": "swap"}, "two candidates in each constraint"),
    ],
)
def test_the_flaw_is_named(technique, kind, change, flaw):
    record = lesson_record(technique)
    proof = first_of_kind(record, kind)
    proof |= change(proof)
    assert flaw in verify(record).message


def test_either_needs_one_proof_that_holds():
    record = lesson_record("xy-chain")
    step, other = record["steps"][0], lesson_record("x-wing")["steps"][0]["proof"]
    step["proof"] = {"kind": "either", "proofs": [other, step["proof"]]}
    assert verify(record)
    step["proof"]["proofs"].pop()
    assert "none of its proofs applies" in verify(record).message


def test_a_net_cannot_serve_several_candidates():
    net = {"kind": "net", "steps": [], "end": None}
    proof = {"kind": "net", "steps": [{"refute": TRIPLES[:2], "proof": net}], "end": None}
    with pytest.raises(FlawError, match="only a count, a chain"):
        Checker(SMALL, -1, bool).refute(proof, SMALL.candidates(TRIPLES))


def test_a_swap_needs_a_single_solution_and_the_puzzles_leave():
    cells = [[row, column, [1, 2]] for row in (1, 2) for column in (1, 3)]
    live = SMALL.candidates([row, column, digit] for row, column, digits in cells for digit in digits)
    proof = {"kind": "swap", "cells": cells}
    Checker(SMALL, live, lambda: True).refute(proof, live)
    with pytest.raises(FlawError, match="single solution"):
        Checker(SMALL, live, lambda: False).refute(proof, live)
    with pytest.raises(FlawError, match="givens or marks"):
        Checker(SMALL, live & live - 1, lambda: True).refute(proof, live)


def test_twelve_cells_that_can_be_filled_are_no_tridagon():
    cover = cover_of(3, 3)
    corners = product((0, 3), repeat=2)
    cells = [[top + offset, left + offset, [1, 2, 3]] for top, left in corners for offset in (1, 2, 3)]
    live = cover.candidates([row, column, digit] for row, column, digits in cells for digit in digits)
    with pytest.raises(FlawError, match="can be filled"):
        Checker(cover, live, bool).refute({"kind": "tridagon", "cells": cells}, live)


def random_proof(kind, live, rng):
    """Its parts lie close together, so that they often bear on each other."""
    centre = rng.choice(list(each(live)))
    near = [list(SMALL.triple(one)) for one in each(live & (SMALL.rivals(centre) | centre))]

    def some(make):
        return [make() for _ in range(rng.randint(1, 3))]

    def constraint():
        return list(rng.choice(SMALL.homes(*rng.choice(near))))

    def link():
        by = constraint()
        options = [list(SMALL.triple(one)) for one in each(SMALL.constraint(by) & live)]
        rng.shuffle(options)
        split = rng.randint(0, len(options))
        return {"left": options[:split], "right": options[split : split + 2], "by": [by]}

    def step():
        if rng.random() < 0.5:
            return {"refute": [rng.choice(near)], "proof": random_proof("count", live, rng)}
        forced = rng.choice(near)
        return {"force": forced, "by": list(rng.choice(SMALL.homes(*forced)))}

    if kind == "count":
        return {"kind": kind, "needs": some(constraint), "rooms": some(constraint)[1:]}
    if kind == "chain":
        return {"kind": kind, "links": some(link), "loop": rng.random() < 0.5}
    return {"kind": kind, "steps": some(step), "end": random_proof("count", live, rng)}


@pytest.mark.parametrize("kind", ["count", "chain", "net"])
def test_a_random_proof_is_accepted_only_where_brute_force_finds_no_solution(kind):
    rng, accepted, solvable = Random(kind), 0, 0
    for _ in range(200):
        digits = [old if rng.random() < 0.85 else rng.randint(1, 4) for old in brute_force.random_solution((2, 2), rng)]
        masks = [1 << digit - 1 | rng.getrandbits(4) & rng.getrandbits(4) & rng.getrandbits(4) for digit in digits]
        live = sum(mask << 4 * cell for cell, mask in enumerate(masks))
        has_solution = bool(brute_force.solutions(masks, (2, 2)))
        solvable += has_solution
        for proof in [random_proof(kind, live, rng) for _ in range(40)]:
            with suppress(FlawError):
                Checker(SMALL, live, bool).refute(proof, live)
                assert not has_solution, (masks, proof)
                accepted += 1
    assert min(accepted, solvable) >= 5
