"""Proofs that add up houses and clues: true ones, forged ones, and the bounds against trying every filling."""

from itertools import product
from random import Random

import pytest
from verifier.examples import lesson_record

from sudoku_solver import verify
from sudoku_solver.verifier import sums
from sudoku_solver.verifier.cover import FlawError, cover_of, union
from sudoku_solver.verifier.variants import VariantCover

DIAGONAL = [[1, 4], [2, 5], [3, 6], [4, 7], [5, 8], [6, 9]]
CLUES = [
    {"kind": "little-killer", "cells": DIAGONAL, "values": [47]},
    {"kind": "cage", "cells": [[9, column] for column in range(1, 8)], "values": [42]},
    {"kind": "sum", "cells": [[7, 1], [7, 2]], "values": [1, 1, -1, 5]},
    {"kind": "palindrome", "cells": [[3, 3], [4, 3], [5, 4]], "values": []},
]
COVER = VariantCover((3, 3), {"rules": [], "regions": None, "clues": CLUES})
EVERYTHING = (1 << 729) - 1


def term(clue, weight, total):
    return {"clue": clue, "weights": [[*cell, weight] for cell in CLUES[clue - 1]["cells"]], "total": total}


def proof(*clues, added=(), taken=(), groups=()):
    groups = [{"weight": weight, "cells": cells} for weight, cells in groups]
    return {"kind": "sums", "added": list(added), "taken": list(taken), "clues": list(clues), "groups": groups}


def refute(data, *candidate):
    sums.refute(COVER, data, EVERYTHING & ~COVER.rivals(COVER.candidate(candidate)))


HALVES = [(-1, DIAGONAL[:3]), (-1, DIAGONAL[3:])]
LITTLE_KILLER = proof(term(1, -1, -47), groups=HALVES)
INNIES = proof(term(2, -1, -42), added=[["row", 9]])
AT_MOST = proof(term(3, 1, 4), groups=[(1, [[7, 1], [7, 2]])])


@pytest.mark.parametrize(
    ("data", "false", "possible"),
    [
        (LITTLE_KILLER, (1, 4, 5), (1, 4, 6)),
        (LITTLE_KILLER, (1, 5, 8), (1, 5, 7)),
        (INNIES, (9, 8, 3), (9, 8, 2)),
        (AT_MOST, (7, 1, 4), (7, 1, 3)),
    ],
)
def test_a_proof_refutes_only_what_it_should(data, false, possible):
    refute(data, *false)
    with pytest.raises(FlawError):
        refute(data, *possible)


@pytest.mark.parametrize(
    ("data", "flaw"),
    [
        (proof(term(1, -1, -48), groups=HALVES), "does not give that sum"),
        (proof(term(1, -1, -47) | {"clue": 2}, groups=HALVES), "does not give that sum"),
        (proof(term(1, -1, -47) | {"clue": 9}, groups=HALVES), "no clue 9"),
        (proof(term(1, -1, -47), groups=[(-1, DIAGONAL)]), "need not differ"),
        (proof(term(1, -1, -47), groups=[(-1, [[1, 4], [1, 4]])]), "need not differ"),
        (proof(term(1, -1, -47), groups=HALVES * 2), "need not exceed"),
        (proof(term(3, -1, -4), groups=[(-1, [[7, 1], [7, 2]])]), "does not give that sum"),
        (proof(term(3, 1, 4)), "only bounded"),
        (proof({"clue": 4, "weights": [[3, 3, 1], [5, 4, -1]], "total": -1}), "does not give that sum"),
        (proof({"clue": 4, "weights": [[3, 3, 1], [4, 3, -1]], "total": 0}), "does not give that sum"),
        (proof(added=[["row", 2]], taken=[["row", 3]]), "too many cells"),
        (proof(added=[["row", 2]] * 99), "too much"),
        (proof(added=[["cell", 2]]), "no house"),
        (proof(), "can be filled"),
    ],
)
def test_a_forged_proof_is_refused(data, flaw):
    with pytest.raises(FlawError, match=flaw):
        refute(data, 1, 4, 6)


def test_a_classic_puzzle_has_no_sums():
    with pytest.raises(FlawError, match="classic"):
        sums.refute(cover_of(3, 3), INNIES, EVERYTHING)


def test_a_real_step_needs_every_term():
    record = lesson_record("sum-of-sums")
    assert verify(record)
    for key in ("added", "taken", "clues"):
        for index in range(len(record["steps"][0]["proof"][key])):
            forged = lesson_record("sum-of-sums")
            del forged["steps"][0]["proof"][key][index]
            assert verify(forged).step == 1


@pytest.mark.parametrize("seed", range(30))
def test_a_bound_refutes_just_what_trying_every_filling_does(seed):
    rng, cells = Random(seed), DIAGONAL[:3]
    options = [rng.sample(range(3, 10), rng.randint(3, 6)) for _ in cells]
    live = EVERYTHING & ~union(COVER.cell(*cell) for cell in cells)
    live |= COVER.candidates((*cell, digit) for cell, digits in zip(cells, options, strict=True) for digit in digits)
    most = max(sum(digits) for digits in product(*options) if len(set(digits)) == 3)
    if most + 24 < 47:
        sums.refute(COVER, LITTLE_KILLER, live)
    else:
        with pytest.raises(FlawError, match="need not exceed"):
            sums.refute(COVER, LITTLE_KILLER, live)
