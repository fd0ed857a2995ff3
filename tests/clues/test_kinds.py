"""Every kind of clue, mixed with others, against the plain reading of the rules: the count, each step and its proof."""

from random import Random

import pytest
import variant_rules
from results import assessed
from techniques.audit import audit
from variant_puzzles import random_puzzle

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.variant import Variant
from sudoku_solver.formats.reading import to_puzzle
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.verifier.fillings import can_fill
from sudoku_solver.verifier.variants import VariantCover

GRIDS = [((2, 3), []), ((1, 5), ["jigsaw"]), ((3, 2), []), ((1, 5), ["latin"])]
FOURS = list(variant_rules.solutions(bytes(16), (2, 2), Variant()))


def mixture(kind):
    rng = Random(kind)
    box, shape = rng.choice(GRIDS)
    features = [kind, *rng.sample(sorted(KINDS), 2)]
    return random_puzzle(box, rng, features + (["jigsaw"] if shape and "region-sum" in features else shape))


@pytest.mark.parametrize("kind", KINDS)
def test_a_mixture_is_counted_solved_and_verified(kind):
    puzzle, solution = mixture(kind)
    assert kind in {clue.kind for clue in puzzle.variant.clues}
    audit(assessed(Solver(Settings(load_ladder("human"), steps=True)), puzzle), solution)
    looser = puzzle.variant._replace(clues=puzzle.variant.clues[::2])
    givens = solution[: len(solution) // 3].ljust(len(solution), b"\0")
    found = find_solutions(givens, puzzle.box, None, Deadline(), 10_000, looser)
    assert sorted(found) == list(variant_rules.solutions(givens, puzzle.box, looser))


def solutions_under(rules):
    variant = to_puzzle(f"rules: box 2x2; {rules}").variant
    return sorted(find_solutions(bytes(16), (2, 2), None, Deadline(), 300, variant))


LOOP, LOOP_CELLS = "r1c2 r2c3 r3c3 r3c2 r2c1 r1c1 r1c2", (1, 6, 10, 9, 4, 0)


@pytest.mark.parametrize(
    ("kind", "values"), [("parity", ()), ("modular", (3,)), ("entropic", (1, 2, 2, 3)), ("whispers", (1,))]
)
def test_a_loop_holds_all_the_way_round(kind, values):
    keeps = variant_rules.KEEPS[kind]
    expected = [grid for grid in FOURS if keeps([grid[cell] for cell in LOOP_CELLS * 2], *values)]
    assert solutions_under(f"{kind} {' '.join(map(str, values))} {LOOP}") == expected


@pytest.mark.parametrize(
    ("cells", "keeps"),
    [
        (LOOP, lambda g: g[4] + g[0] + g[1] == g[6] == g[10] == g[9]),
        ("r2c2 r2c3 r1c3 r1c2 r2c2", lambda g: g[1] + g[5] == g[2] + g[6]),
        ("r2c2 r2c3 r1c2 r1c1", lambda g: g[5] == g[6] == g[1] + g[0]),
        ("r1c1 r1c2 r1c3 r2c3 r2c2 r2c1", lambda g: g[0] + g[1] == g[2] + g[6] == g[5] + g[4]),
    ],
)
def test_each_visit_to_a_box_is_a_run_and_a_loop_has_no_ends(cells, keeps):
    assert solutions_under(f"region-sum {cells}") == list(filter(keeps, FOURS))


def cuts_somewhere(digits, total):
    return any(variant_rules.KEEPS["sum-line"](digits[at:] + digits[:at], total) for at in range(len(digits)))


@pytest.mark.parametrize("total", [3, 4, 5, 7])
def test_a_run_may_pass_the_start_of_a_closed_sum_line(total):
    expected = [grid for grid in FOURS if cuts_somewhere([grid[cell] for cell in LOOP_CELLS], total)]
    assert solutions_under(f"sum-line {total} {LOOP}") == expected


@pytest.mark.parametrize("rules", [f"region-sum {LOOP}", "region-sum r2c2 r2c3 r1c3 r1c2 r2c2", f"sum-line 5 {LOOP}"])
def test_the_verifier_reads_a_loop_alike(rules):
    cover = VariantCover((2, 2), to_puzzle(f"rules: box 2x2; {rules}").variant.to_data(4))

    def accepts(grid):
        live = cover.candidates([cell // 4 + 1, cell % 4 + 1, digit] for cell, digit in enumerate(grid))
        return all(can_fill(cover, whole, live) for whole in cover.meaning(1).wholes)

    assert list(filter(accepts, FOURS)) == solutions_under(rules)


def test_maximum_cells_are_kept_in_the_sets_that_hang_together():
    clues = to_puzzle("rules: maximum r1c1 r5c5 r1c2; column-indexer r2c1 r2c2").variant.clues
    cells = [("maximum", (0, 1)), ("maximum", (40,)), ("column-indexer", (9,)), ("column-indexer", (10,))]
    assert clues == tuple(Clue(*each) for each in cells)


@pytest.mark.parametrize(
    ("rules", "fault"),
    [
        ("box 2x2; entropic r1c1-r1c3", "needs a group for each of the 4 digits, as in `entropic 1 1 2 3`"),
        ("clone r1c1 r2c2 r3c3", "must cover an even number of cells"),
        ("zipper r1c1 r1c2 r2c2 r1c1", "lists a cell twice"),
        ("skyscraper 10 r1c1-r1c9", "cannot have the number 10"),
    ],
)
def test_a_clue_of_the_wrong_form_is_named(rules, fault):
    assert fault in to_puzzle(f"rules: {rules}").message


@pytest.mark.parametrize("kind", KINDS)
def test_the_example_of_a_kind_can_be_typed(kind):
    assert [clue.kind for clue in to_puzzle(f"rules: {KINDS[kind].example()}").variant.clues] == [kind]
