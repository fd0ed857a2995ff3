"""The `se` ladder against ratings that Sudoku Explainer 1.2.1 itself gave. See docs/internals/agreement.md."""

from pathlib import Path

import pytest

from sudoku_solver import rate

LINES = Path(__file__).with_name("se-ratings.txt").read_text(encoding="utf-8").splitlines()
RATINGS = dict(line.split(" ED=") for line in LINES if not line.startswith("#"))
LOOP_THAT_SE_MISSES = ".....8.2...72......5...98.....5...3.92..8..6...17....2.4.......7.....584......9.."
KNOWN_TO_DIFFER = pytest.mark.xfail(strict=True, reason="SE overlooks a unique loop with three guardians")


@pytest.mark.parametrize(
    "puzzle", [pytest.param(each, marks=[KNOWN_TO_DIFFER] * (each == LOOP_THAT_SE_MISSES)) for each in RATINGS]
)
def test_score_pearl_and_diamond_are_those_of_sudoku_explainer(puzzle):
    rating = rate(puzzle, ladder="se")
    assert f"{rating.score}/{rating.pearl}/{rating.diamond}" == RATINGS[puzzle]
