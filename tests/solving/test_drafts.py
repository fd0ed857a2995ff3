"""A setter's questions, against a brute force that shares nothing with the solver."""

import random
import re
from functools import cache
from itertools import combinations

import brute_force
import pytest
import variant_rules
from click.testing import CliRunner
from variant_puzzles import random_puzzle, random_variant

from sudoku_solver import verify
from sudoku_solver.cli import command
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.spelling import candidate_masks
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.formats.reading import to_puzzle
from sudoku_solver.solving.causes import cage_slips, start_of
from sudoku_solver.solving.conflicts import exempting_clues, find_faults
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.solving.spares import spares
from sudoku_solver.solving.true_candidates import true_candidates
from sudoku_solver.solving.validation import Validation
from sudoku_solver.views.account import account_of

BOX = (2, 2)
GRIDS = brute_force.solutions([15] * 16, BOX, None)
FEATURES = [[], ["killer"], ["thermometer", "arrow"], ["renban", "difference"], ["negative-ratio"], ["sandwich", "odd"]]
CASES = pytest.mark.parametrize(("features", "seed"), [(features, seed) for features in FEATURES for seed in range(2)])
SOLVER = Solver(Settings(load_ladder("human"), steps=True, draft=True))
PLENTY = 10**9


@cache
def allowed_by(variant):
    tests = list(variant_rules.conditions(BOX, variant))
    return [grid for grid in GRIDS if all(test([grid[cell] for cell in cells]) for cells, test in tests)]


def solutions(puzzle):
    grids = allowed_by(puzzle.variant) if puzzle.variant else GRIDS
    givens = [(cell, digit) for cell, digit in enumerate(puzzle.givens) if digit]
    return [grid for grid in grids if all(grid[cell] == digit for cell, digit in givens)]


def union(grids):
    return [sum({1 << digit - 1 for digit in digits}) for digits in zip(*grids, strict=True)]


def items_of(puzzle):
    clues = range(len(puzzle.variant.clues)) if puzzle.variant else ()
    return [(cell, None) for cell, digit in enumerate(puzzle.givens) if digit] + [(None, index) for index in clues]


def only(puzzle, items):
    givens = bytes(digit * ((cell, None) in items) for cell, digit in enumerate(puzzle.givens))
    clues = tuple(puzzle.variant.clues[index] for _, index in items_of(puzzle) if (None, index) in items)
    return puzzle._replace(givens=givens, variant=puzzle.variant and puzzle.variant._replace(clues=clues))


def without(puzzle, item):
    return only(puzzle, set(items_of(puzzle)) - {item})


def proper(features, rng):
    if features:
        return random_puzzle(BOX, rng, features)
    givens, solution = brute_force.random_puzzle(BOX, rng)
    return Puzzle(givens, SYMBOLS[:4], BOX), solution


def draft(features, rng):
    puzzle, _ = proper(features, rng)
    loose = [item for item in items_of(puzzle) if item[1] not in exempting_clues(puzzle.variant)]
    while len(solutions(puzzle)) == 1:
        puzzle = without(puzzle, rng.choice(loose))
        loose = [item for item in items_of(puzzle) if item[1] not in exempting_clues(puzzle.variant)]
    return puzzle


def mistyped(features, rng):
    puzzle, solution = proper(features, rng)
    givens, cell = bytearray(puzzle.givens), rng.choice([cell for cell in range(16) if not puzzle.givens[cell]])
    givens[cell] = solution[cell] % 4 + 1
    return puzzle._replace(givens=bytes(givens))


class Countdown(Deadline):
    """Passes after so many looks."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def check(self):
        self.looks -= 1
        if self.looks < 0:
            raise OutOfTimeError


@CASES
@pytest.mark.parametrize("listed", [2, 200])
def test_true_candidates_are_those_of_the_solutions(features, seed, listed, monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.true_candidates._MOST_LISTED", listed)
    puzzle = draft(features, random.Random(seed))
    record = Validation(candidates=True).run(SOLVER, puzzle).record
    assert (list(candidate_masks(record["candidates"], 4)), record["undecided"]) == (union(solutions(puzzle)), None)


@pytest.mark.parametrize("box", [(2, 3), (3, 3)])
def test_true_candidates_of_larger_classics(box, monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.true_candidates._MOST_LISTED", 2)
    givens, _ = brute_force.random_puzzle(box, random.Random(3))
    givens = givens.replace(b"\1", b"\0", 1)
    truth = union(brute_force.solutions(brute_force.masks_of(givens, box), box, None))
    assert true_candidates(Puzzle(givens, SYMBOLS[: box[0] * box[1]]), box, Deadline()).true == truth


@CASES
def test_a_draft_s_steps_hold_in_every_solution_and_verify(features, seed):
    puzzle = draft(features, random.Random(seed))
    record = account_of(SOLVER.assess(puzzle)).to_dict()
    assert (record["status"], record["score"], verify(record).ok) == ("multiple-solutions", None, True)
    left = candidate_masks(record["candidates"], 4)
    assert not any(true & ~mask for true, mask in zip(union(solutions(puzzle)), left, strict=True))


def test_a_draft_gets_no_uniqueness_step_and_a_proper_puzzle_its_rating():
    for seed in range(8):
        givens, _ = brute_force.random_puzzle((2, 3), random.Random(seed))
        givens = givens.replace(bytes([max(givens)]), b"\0", 1)
        record = account_of(SOLVER.assess(Puzzle(givens, SYMBOLS[:6], (2, 3)))).to_dict()
        truth = union(brute_force.solutions(brute_force.masks_of(givens, (2, 3)), (2, 3), None))
        assert verify(record).ok
        assert not any(true & ~mask for true, mask in zip(truth, candidate_masks(record["candidates"], 6), strict=True))
    puzzle = to_puzzle(".23.3..2.1.34.2.")
    assert SOLVER.assess(puzzle).record == Solver(Settings(load_ladder("human"))).assess(puzzle).record


@CASES
def test_what_is_spare_can_go_alone(features, seed):
    puzzle, solution = proper(features, random.Random(seed))
    puzzle = puzzle._replace(givens=solution[:2] + puzzle.givens[2:])
    spare = [item for item in items_of(puzzle) if solutions(without(puzzle, item)) == [solution]]
    record = Validation(minimal=True).run(SOLVER, puzzle).record
    assert record["redundant"] == [[cell // 4 + 1, cell % 4 + 1] for cell, index in spare if index is None]
    assert record["spare_clues"] == [index + 1 for cell, index in spare if cell is None]


def assert_true(puzzle, faults):
    """Whatever is claimed of the conflict and the suspects."""
    conflict, rules = faults.conflict, {(None, index) for index in exempting_clues(puzzle.variant)}
    items = {(cell, None) for cell in conflict.givens} | {(None, index) for index in conflict.clues}
    assert not solutions(only(puzzle, items | rules))
    if conflict.is_irreducible:
        assert all(solutions(only(puzzle, items - {item} | rules)) for item in items)
    if conflict.is_smallest:
        allowed = [set(solutions(only(puzzle, {item, *rules}))) for item in set(items_of(puzzle)) - rules]
        assert all(set(GRIDS).intersection(*fewer) for fewer in combinations(allowed, len(items) - 1))
    named = {suspect[:2] for suspect in faults.suspects}
    truth = {item for item in items_of(puzzle) if solutions(without(puzzle, item))}
    assert named == truth if faults.has_all_suspects else named <= truth


@CASES
def test_the_conflict_is_a_smallest_and_the_suspects_are_exact(features, seed):
    puzzle = mistyped(features, random.Random(seed))
    faults = find_faults(puzzle, BOX, Deadline(), PLENTY, PLENTY)
    assert (faults.conflict.is_smallest, faults.conflict.is_irreducible, faults.has_all_suspects) == (True,) * 3
    assert_true(puzzle, faults)
    for cell, _, instead in faults.suspects:
        if cell is not None:
            others = {d: puzzle.givens[:cell] + bytes([d]) + puzzle.givens[cell + 1 :] for d in range(1, 5)}
            assert instead == tuple(d for d in others if len(solutions(puzzle._replace(givens=others[d]))) == 1)


@pytest.mark.parametrize("features", [[], ["killer"]])
def test_whenever_time_runs_out_what_is_said_is_true(features):
    rng = random.Random(5)
    wrong, loose, (puzzle, solution) = mistyped(features, rng), draft(features, rng), proper(features, rng)
    truth, known = union(solutions(loose)), spares(puzzle, BOX, solution, Deadline())
    for looks in (0, 1, 3, 8, 20, 50, 120, 300):
        assert_true(wrong, find_faults(wrong, BOX, Countdown(looks), PLENTY, PLENTY))
        for sure, unsure, true in zip(*true_candidates(loose, BOX, Countdown(looks)), truth, strict=True):
            assert (sure & ~true, true & ~(sure | unsure), sure & unsure) == (0, 0, 0)
        for some, every in zip(spares(puzzle, BOX, solution, Countdown(looks)), known, strict=True):
            assert all(verdict in (None, every[key]) for key, verdict in some.items())


def test_an_answer_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr("sudoku_solver.solving.searcher.Searcher.search", lambda *_: Countdown(0).check())
    assert re.search(r"of the candidates undecided.*Undecided", table("12" + "." * 14, "--candidates"))
    assert "while trying it without r1c2, r1c3" in table(".23.3..2.1.34.2.", "--minimal")
    assert "conflict was cut short" in table("12....3...4.....", "--minimal")


def test_a_mistyped_sum_is_located_and_mended():
    variant, solution = random_variant((2, 3), random.Random(2), ["killer"])
    index = next(index for index, clue in enumerate(variant.clues) if clue.values and clue.cells[2:])
    right = variant.clues[index]
    clues = (*variant.clues[:index], right._replace(values=(right.values[0] + 1,)), *variant.clues[index + 1 :])
    givens = bytes(digit * (cell % 3 == 0) for cell, digit in enumerate(solution))
    record = SOLVER.assess(Puzzle(givens, SYMBOLS[:6], (2, 3), variant=variant._replace(clues=clues))).record
    assert {"given": None, "clue": index + 1, "instead": list(right.values)} in record["suspects"]
    assert f"were {right.values[0]}" in record["message"]


@pytest.mark.parametrize(
    ("last", "total", "slips"),
    [
        ((14, 15), 5, []),
        ((14, 15), 6, ["the cages cover the grid, so they should add up to 40, but they make 41"]),
        ((13, 14), 5, ["r4c2 is in more than one cage", "r4c4 is in no cage"]),
    ],
)
def test_slips_in_a_killer_s_cages(last, total, slips):
    cages = (*(Clue("cage", (cell, cell + 1), (5,)) for cell in range(0, 14, 2)), Clue("cage", last, (total,)))
    at = start_of(Puzzle(bytes(16), SYMBOLS[:4], variant=Variant(clues=cages)), BOX)
    assert [slip.text for slip in cage_slips(at)] == slips


def table(*arguments):
    done = CliRunner().invoke(command, ["validate", "--jobs", "1", "--format", "table", *arguments])
    return " ".join(done.stdout.split())


@pytest.mark.parametrize(
    ("puzzle", "options", "words"),
    [
        ("12..............", "--candidates", "│ 34 34 │ 12 12 │"),
        ("1234341221434321 rules: odd r1c1", "--minimal", "Any one of these clues could go: the odd cell r1c1."),
        (
            "................ rules: thermometer r1c1 r1c2 r1c3 r1c4; thermometer r4c4 r4c3 r4c2 r4c1",
            "--minimal",
            "It is minimal: every clue is needed.",
        ),
        (
            "................ rules: cage 3 r1c1 r1c2; odd r4c4; cage 4 r1c3 r1c4",
            "--minimal",
            "then the 4 cage in box 2 cannot be filled. A solution returns without any one of the 3 cage in box 1 and "
            "the 4 cage in box 2. They are a smallest conflict.",
        ),
    ],
)
def test_the_words(puzzle, options, words):
    assert words in table(puzzle, options)
