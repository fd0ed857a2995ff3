"""Rules as a person types them: sums, sizes without boxes, and clues on the lines below a grid."""

import pytest

from sudoku_solver.clues import Clue
from sudoku_solver.core.puzzle import Puzzle, Unreadable
from sudoku_solver.formats.notations.typed import STRAY, write_line
from sudoku_solver.formats.reading import read_text, to_puzzle
from sudoku_solver.formats.writing import written_as

GRID = "1...\n....\n....\n...2\n"
FIVE = "1.3.......4......2....5.."


@pytest.mark.parametrize(
    ("typed", "clue"),
    [
        ("r1c1 + r1c2 < 2*r5c5 + 3", Clue("sum", (0, 1, 40), (1, 1, -2, -1, 3))),
        ("R1C1+2r1c2>=r1c3 - 4", Clue("sum", (0, 1, 2), (1, 2, -1, 1, -5))),
        ("10 = r1c1 + r1c1 + r1c2", Clue("sum", (0, 1), (-2, -1, 0, -10))),
    ],
)
def test_a_sum_is_read_and_written(typed, clue):
    puzzle = to_puzzle(f"rules: sum {typed}")
    assert puzzle.variant.clues == to_puzzle(write_line(puzzle)).variant.clues == (clue,)


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ("r1c1 =", "has an empty side"),
        ("17 r1c1 r1c2", "needs exactly one of =, < and >"),
        ("r1c1*r1c2 = 6", "cannot be read from '*r1c2' on"),
        ("r1c1-r1c3 = 6", "put spaces round a minus sign"),
        ("r1c1 = r1c1", "depends on no cell"),
        ("r1c1 = r1c10", "r1c10 lies outside a 9x9 grid"),
        ("10000*r1c1 = 1", "more than 9,999"),
    ],
)
def test_a_bad_sum_is_explained(typed, fault):
    assert fault in to_puzzle(f"rules: sum {typed}").message


@pytest.mark.parametrize("rules", ["latin-square", "regions 1112211222333334455544455"])
@pytest.mark.parametrize("notation", ["line", "grid", "f-puzzles", "ipuz"])
def test_a_size_without_boxes_is_converted(rules, notation):
    puzzle = to_puzzle(f"{FIVE} rules: {rules}")
    back = to_puzzle(written_as(notation, puzzle).text)
    assert (back.givens, back.box, back.variant) == (puzzle.givens, (1, 5), puzzle.variant)


def test_a_size_without_boxes_needs_regions():
    assert "cannot be divided into boxes; give its regions" in to_puzzle("." * 48 + "1").message


@pytest.mark.parametrize(
    "text",
    [
        GRID + "cage 3 r1c1 r1c2\nX r4c1 r4c2 # last\nanti-king",
        GRID + "\nAnti-king\ncage 3 r1c1 r1c2\n\nx r4c1, r4c2\n",
        GRID + "rules: anti-king; cage 3 r1c1 r1c2\nxv 10 r4c1 r4c2",
        GRID + "Rules:\ncage 3 r1c1 r1c2; anti-king\nxv 10 r4c1 r4c2",
    ],
)
def test_clues_below_a_grid_belong_to_it(text):
    (puzzle,) = read_text(text)
    assert write_line(puzzle) == "1..............2 rules: anti-king; cage 3 r1c1 r1c2; xv 10 r4c1 r4c2"


def test_each_grid_has_its_own_clues():
    plain = "1" + "." * 80
    puzzles = list(read_text(f"{plain}\n{plain}\nodd r2c2\n{GRID}even r1c2\n{plain}\n"))
    assert [each.variant and each.variant.clues[0].kind for each in puzzles] == [None, "odd", "even", None]


def test_clues_above_the_first_grid_are_never_given_to_the_wrong_one():
    entries = list(read_text(f"odd r1c2\nodd r1c3\n{GRID}\neven r1c2\n{GRID}"))
    assert entries[0] == Unreadable(STRAY)
    assert not any(isinstance(each, Puzzle) and each.variant for each in entries)


def test_a_bad_clue_below_a_grid_refuses_the_puzzle():
    (entry,) = read_text(GRID + "cage 3 r1c1 r1c2\ncage 4 r5c1 r4c1")
    assert entry.message == "r5c1 lies outside a 4x4 grid"
