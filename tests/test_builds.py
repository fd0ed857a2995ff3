"""The compiled and interpreted builds give the same records, steps and proofs included."""

import json
import os

import pytest
from batch.harness import ENVIRONMENT, TINY, bundled, run
from benchmarks.interpreted import copy_without_extensions, is_compiled

from sudoku_solver import generate

pytestmark = pytest.mark.skipif(
    not is_compiled() and not os.environ.get("SUDOKU_SOLVER_COMPILED"), reason="needs a compiled install"
)

LADDERS = ["nishio", "eppstein", "human", "se"]
SAMPLE = {"easy": 2, "medium": 2, "hard": 6, "diabolical": 6, "6x6": 4, "16x16": 1, "nishio": 1, "forcing-net": 1}


@pytest.fixture(scope="module")
def interpreted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("interpreted")
    copy_without_extensions(folder)
    return ENVIRONMENT | {"PYTHONPATH": str(folder)}


def records(puzzles, ladder, environment):
    options = ["--steps", "--format", "jsonl", "--jobs", 1, "--timeout", 3600, "--ladder", ladder]
    done = run("grade", "-", *options, input="\n".join(puzzles).encode(), env=environment)
    return [json.loads(line) for line in done.stdout.splitlines()]


def assert_same_records(puzzles, ladder, interpreted):
    compiled = records(puzzles, ladder, ENVIRONMENT)
    assert len(compiled) == len(puzzles)
    assert any(record["steps"] for record in compiled)
    for ours, theirs in zip(compiled, records(puzzles, ladder, interpreted), strict=True):
        assert ours == theirs


def wide_puzzle():
    """25x25, where a mask is widest: a regular solution with a third of its cells blank."""
    cells = ((row, column) for row in range(25) for column in range(25))
    digits = "ABCDEFGHIJKLMNOPQRSTUVWXY"
    return "".join(digits[(5 * r + r // 5 + c) % 25] if (r * r + c * c + r * c // 7) % 3 else "." for r, c in cells)


def test_the_two_builds_are_what_they_claim(interpreted):
    assert b"(compiled)" in run("--version").stdout
    assert b"(interpreted)" in run("--version", env=interpreted).stdout


@pytest.mark.parametrize("ladder", LADDERS)
def test_bundled_puzzles(ladder, interpreted):
    puzzles = [puzzle for name, count in SAMPLE.items() for puzzle in bundled(name)[:count]]
    assert_same_records(puzzles, ladder, interpreted)


@pytest.mark.parametrize("ladder", LADDERS)
def test_other_shapes_and_improper_puzzles(ladder, interpreted):
    shaped = [str(generate(box=box, seed=1)) for box in [(3, 2), (2, 4), (2, 5), (3, 4)]]
    assert_same_records([TINY, *shaped, wide_puzzle(), "12" + "." * 79, "11" + "." * 79], ladder, interpreted)


def test_generated_puzzles(interpreted):
    arguments = ["generate", "--seed", 1, "--count", 2, "--jobs", 1]
    compiled = run(*arguments).stdout
    assert len(compiled.splitlines()) == 2
    assert compiled == run(*arguments, env=interpreted).stdout
