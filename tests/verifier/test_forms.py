"""Whatever is put in place of any part of a record, the verdict is in words and nothing is raised."""

from copy import deepcopy
from random import Random

import pytest
from verifier.examples import lesson_record, places

from sudoku_solver import solve, verify
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.verifier.checker import _CLASSIC_ONLY, Checker
from sudoku_solver.verifier.cover import cover_of
from sudoku_solver.verifier.forms import PROOFS
from sudoku_solver.verifier.variants import VariantCover

JUNK = [None, True, -1, 0, 2, 10**30, 1.0, float("nan"), "", "cell", "\x1b[2J", [], [[]], [1, 2], {}, {"kind": "net"}]
MISSING = object()


def mutations(record, chosen, junk):
    """The record with each chosen place spoilt in turn, and what was there."""
    for container, key in chosen:
        original = container[key]
        for value in junk:
            if value is MISSING:
                del container[key]
            else:
                container[key] = deepcopy(value)
            yield original, value, verify(record)
            if value is MISSING and isinstance(container, list):
                container.insert(key, original)
            container[key] = original


def check_is_in_words(verdict):
    assert verdict.message.isascii() and verdict.message.isprintable()
    assert not any(word in verdict.message for word in ("NoneType", "object is", "object has", "Error"))


@pytest.mark.parametrize("technique", lessons())
def test_a_part_of_a_proof_with_the_wrong_type_is_rejected(technique):
    rng, record = Random(technique), lesson_record(technique)
    chosen = rng.sample([*places(record["steps"][0]["proof"])], 3)
    for original, value, verdict in mutations(record, chosen, [MISSING, *rng.sample(JUNK, 2)]):
        check_is_in_words(verdict)
        may_hold = value is MISSING or type(value) is type(original) or None in (value, original)
        assert may_hold or verdict.step == 1


@pytest.mark.parametrize("rules", ["", " rules: cage 3 r1c1 r1c2; thermometer r1c1 r2c1"])
def test_junk_under_any_key_gets_a_verdict_in_words(rules):
    record = solve("..3443122143342." + rules).to_dict()
    assert verify(record)
    keys = [(container, key) for container, key in places(record) if isinstance(container, dict)]
    keys = [*{(key, len(container)): (container, key) for container, key in keys}.values()]
    for *_, verdict in mutations(record, [*keys, *places(record["variant"]), *places(record["box"])], [MISSING, *JUNK]):
        check_is_in_words(verdict)


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({"proof": None}, "a proof should be an object, not null"),
        ({"proof": {"kind": "count"}}, "`proof` has no `needs`"),
        ({"place": [[1, 2]]}, "an item in `place` should be a list of 3, not [1, 2]"),
        ({"remove": [[1, True, 1]]}, "an item in `remove` should be a whole number, not true"),
        ({"technique": 5}, "`technique` should be text, not 5"),
    ],
)
def test_the_malformed_part_is_named(change, flaw):
    record = lesson_record("x-wing")
    record["steps"][0] |= change
    assert verify(record) == (False, 1, f"it is malformed: {flaw}")


@pytest.mark.parametrize("kind", PROOFS)
def test_every_kind_of_proof_has_a_check_that_reads_the_keys_of_its_form(kind):
    rules = {"rules": [], "regions": None, "clues": []}
    cover = cover_of(3, 3) if kind in _CLASSIC_ONLY else VariantCover((3, 3), rules)
    with pytest.raises(KeyError) as missing:
        Checker(cover, -1, lambda: True).refute({"kind": kind}, 1)
    assert missing.value.args[0] in PROOFS[kind]
