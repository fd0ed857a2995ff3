"""Generated variants. A finished solve that the verifier accepts proves that a puzzle has one solution."""

from collections import Counter

import brute_force
import pytest

from sudoku_solver import PuzzleError, generate, solve, verify
from sudoku_solver.clues import NAMED
from sudoku_solver.formats import to_puzzle
from sudoku_solver.generator.jigsaw import is_connected
from sudoku_solver.generator.request import DRAWN

UNIQUENESS = "unique-rectangle,avoidable-rectangle,unique-loop,extended-rectangle,bug"


@pytest.mark.parametrize("variant", [*NAMED, *DRAWN, "jigsaw,killer,diagonal", "killer,thermometer"])
def test_a_variant_has_one_solution_and_needs_no_flag(variant):
    box = (3, 3) if variant in ("windoku", "disjoint-groups") else (2, 3)
    record = solve(generate(variant=variant, box=box, seed=1), without=UNIQUENESS).to_dict()
    assert (record["status"], record["format"]) == ("solved", 2)
    assert verify(record)


@pytest.mark.parametrize("variant", ["jigsaw", "killer"])
@pytest.mark.parametrize("level", ["easy", "medium", "hard"])
def test_a_variant_grades_as_asked(variant, level):
    assert solve(generate(level, variant=variant, box=(2, 3), seed=2)).rating.level == level


def test_a_jigsaw_has_regions_of_its_own_each_in_one_piece():
    regions = to_puzzle(generate("easy", variant="jigsaw", seed=1)).variant.regions
    pieces = [{cell for cell in range(81) if regions[cell] == region} for region in range(9)]
    assert all(len(piece) == 9 and is_connected(piece, 9) for piece in pieces)
    assert sum(len({(cell // 27, cell % 9 // 3) for cell in piece}) > 1 for piece in pieces) >= 8


def test_a_killer_is_all_cages_and_no_givens():
    puzzle = to_puzzle(generate(variant="killer", max_score=3, seed=1))
    assert not any(puzzle.givens)
    assert Counter(cell for cage in puzzle.variant.clues for cell in cage.cells) == Counter(range(81))
    assert all(is_connected(cage.cells, 9) for cage in puzzle.variant.clues)


def test_a_medium_killer_has_no_givens():
    puzzle = generate("medium", variant="killer", box=(2, 3), seed=1)
    assert (any(to_puzzle(puzzle).givens), solve(puzzle).rating.level) == (False, "medium")


@pytest.mark.parametrize("variant", ["killer", "jigsaw", "diagonal", "thermometer", "kropki"])
@pytest.mark.parametrize("seed", [1, 2])
def test_even_an_easy_variant_needs_its_rule(variant, seed):
    givens = to_puzzle(generate("easy", variant=variant, box=(2, 3), seed=seed)).givens
    assert len(brute_force.solutions(brute_force.masks_of(givens, (2, 3)), (2, 3))) > 1


def test_an_easy_puzzle_cannot_need_its_arrows():
    with pytest.raises(PuzzleError, match="ask for medium or harder"):
        generate("easy", variant="arrow")


def test_lines_share_no_cell():
    clues = to_puzzle(generate("easy", variant="thermometer,arrow,renban", seed=1)).variant.clues
    assert {clue.kind for clue in clues} == {"thermometer", "arrow", "renban"}
    assert set(Counter(cell for clue in clues for cell in clue.cells).values()) == {1}


@pytest.mark.parametrize(
    ("variant", "box", "message"),
    [
        ("windoku", (2, 3), "square boxes"),
        ("jigsaw,disjoint-groups", (3, 3), "a jigsaw has no boxes"),
        ("anti-king", (2, 2), "no grid with 2x2 boxes can keep"),
        ("sandwich", (3, 3), "there is no variant 'sandwich'"),
    ],
)
def test_an_impossible_variant_is_refused(variant, box, message):
    with pytest.raises(PuzzleError, match=message):
        generate(variant=variant, box=box)
