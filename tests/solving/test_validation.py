import json

import pytest
from batch.harness import CLASHING, TINY, bundled
from click.testing import CliRunner

from sudoku_solver.cli import command


def validate(*arguments):
    done = CliRunner().invoke(command, ["validate", "--jobs", "1", "--format", "jsonl", *map(str, arguments)])
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.parametrize(("limit", "count"), [(1, 1), (256, 256), (287, 287), (288, 288), (10**9, 288)])
def test_the_4x4_grids_are_counted_up_to_the_limit(limit, count):
    assert validate("." * 16, "--count", limit)[0]["solutions"] == count


def test_splitting_loses_no_solution_and_counts_none_twice(monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.validation._MOST_AT_ONCE", 2)
    assert validate("1" + "." * 15, "--count", 1000)[0]["solutions"] == 288 // 4


def test_added_rules_count():
    assert validate("." * 16, "--count", 1000, "--variant", "diagonal")[0]["solutions"] == 48


def test_proper_impossible_and_unreadable_puzzles():
    assert [record["solutions"] for record in validate(TINY, CLASHING, "1" * 80, "--count", 5)] == [1, 0, None]


def test_a_count_that_runs_out_of_time_gives_no_figure():
    (record,) = validate("." * 81, "--count", 10**15, "--timeout", 1)
    assert (record["solutions"], "Time ran out" in (record["note"] or record["message"])) == (None, True)


@pytest.mark.parametrize("puzzle", [TINY, bundled("hard")[0]])
def test_a_given_is_spare_if_the_puzzle_is_proper_without_it(puzzle):
    size, cells = int(len(puzzle) ** 0.5), [cell for cell, symbol in enumerate(puzzle) if symbol != "."]
    without = validate(*(f"{puzzle[:cell]}.{puzzle[cell + 1 :]}" for cell in cells))
    spare = [cell for cell, record in zip(cells, without, strict=True) if record["status"] == "unique"]
    assert validate(puzzle, "--minimal")[0]["redundant"] == [[cell // size + 1, cell % size + 1] for cell in spare]


def test_an_improper_puzzle_has_no_list():
    assert validate("." * 16, "--minimal")[0]["redundant"] is None
