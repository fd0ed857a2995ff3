import subprocess
import sys
from collections import Counter
from contextlib import closing
from itertools import islice

import brute_force
import pytest

from sudoku_solver import PuzzleError, generate, rate, solve
from sudoku_solver.api.arguments import settings_of
from sudoku_solver.core.puzzle import SYMBOLS
from sudoku_solver.core.spelling import unspell
from sudoku_solver.formats import to_puzzle
from sudoku_solver.generator import stream
from sudoku_solver.generator.request import GenerationError, request_of


def series(count, jobs=1, level=None, box=(2, 3), timeout=600):
    request = request_of(settings_of("human", (), box, timeout), level, None, "half-turn", 1)
    with closing(stream.puzzles(request, jobs)) as puzzles:
        return list(islice(puzzles, count))


def ladder_file(tmp_path, text):
    path = tmp_path / "mine.toml"
    path.write_text(text)
    return path


@pytest.mark.parametrize("level", ["easy", "medium", "hard", "diabolical"])
def test_a_puzzle_grades_as_asked(level):
    assert rate(generate(level, seed=1)).level == level


@pytest.mark.parametrize(
    ("technique", "ladder", "score"),
    [
        ("full-house", "human", 1.0),
        ("naked-pair", "human", 3.0),
        ("xy-wing", "human", 4.2),
        ("direct-pointing", "se", 1.7),
    ],
)
def test_nothing_is_harder_than_a_needed_technique(technique, ladder, score):
    rating = rate(generate(needs=technique, ladder=ladder, seed=1), ladder)
    assert technique in rating.techniques
    assert rating.score == score


@pytest.mark.parametrize(("lowest", "highest"), [(2.3, 2.3), (2.6, 3.0), (4.0, 4.6)])
def test_a_score_lies_within_its_limits(lowest, highest):
    assert lowest <= rate(generate(min_score=lowest, max_score=highest, seed=1)).score <= highest


def test_a_limit_narrows_a_level():
    assert 3.4 <= rate(generate("hard", min_score=3.4, seed=1)).score < 5


def test_a_level_may_lie_above_the_needed_technique():
    rating = rate(generate("hard", needs="naked-single", seed=1))
    assert rating.level == "hard"
    assert "naked-single" in rating.techniques


def test_techniques_can_be_left_out():
    left_out = ["pointing", "claiming"]
    assert rate(generate("hard", without=left_out, seed=1), without=left_out).level == "hard"


def test_a_ladder_of_ones_own_names_the_levels(tmp_path):
    ladder = ladder_file(tmp_path, 'extends = "nishio"\n[levels]\nMild = 0\nSpicy = 2.3\nHot = 2.4')
    assert rate(generate("spicy", ladder=ladder, seed=1), ladder).hardest == "naked-single"


def test_an_easy_puzzle_is_generous():
    assert 36 <= 81 - generate("easy", seed=2).count(".") <= 42


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 2), (2, 4), (3, 3)])
def test_brute_force_finds_one_solution(box):
    givens = unspell(generate(box=box, seed=1), SYMBOLS)
    assert 0 in givens
    assert len(brute_force.solutions(brute_force.masks_of(givens, box), box)) == 1


def test_a_large_grid_reads_back_as_it_was_made():
    result = solve(generate("easy", box=(3, 4), seed=1))
    assert (result.box, result.rating.level) == ([3, 4], "easy")


each_symmetry = pytest.mark.parametrize(
    ("symmetry", "image"),
    [
        ("half-turn", lambda row, column: (8 - row, 8 - column)),
        ("quarter-turn", lambda row, column: (column, 8 - row)),
        ("mirror", lambda row, column: (row, 8 - column)),
        ("diagonal", lambda row, column: (column, row)),
    ],
)


@each_symmetry
def test_the_givens_keep_their_symmetry(symmetry, image):
    puzzle = generate("medium", symmetry=symmetry, seed=1)
    given = {divmod(cell, 9) for cell, symbol in enumerate(puzzle) if symbol != "."}
    assert {image(*at) for at in given} == given


@each_symmetry
def test_cages_are_small_and_keep_their_symmetry(symmetry, image):
    clues = to_puzzle(generate("easy", variant="killer", symmetry=symmetry, seed=1)).variant.clues
    cages = {frozenset(divmod(cell, 9) for cell in cage.cells) for cage in clues}
    assert {frozenset(image(*at) for at in cage) for cage in cages} == cages
    sizes = Counter(map(len, cages))
    assert (sizes[1] <= 2, max(sizes) <= 6) == (True, True)


def test_the_seed_decides_the_puzzle():
    first, other, again = (generate(box=(2, 3), seed=seed) for seed in (1, -1, 1))
    assert first == again != other


def test_one_seed_gives_each_request_its_own_solution():
    requests = [{"level": "easy"}, {"level": "medium"}, {"level": "hard"}, {"needs": "pointing"}, {}]
    assert len({solve(generate(seed=7, **request)).solution for request in requests}) == len(requests)


def test_without_a_seed_each_puzzle_is_new():
    assert generate("easy") != generate("easy")


@pytest.mark.parametrize("trial_seconds", [0, 0.02])
def test_neither_jobs_nor_speed_change_the_series(monkeypatch, trial_seconds):
    monkeypatch.setattr(stream, "TRIAL_SECONDS", trial_seconds)
    assert series(4, jobs=2, level="medium") == series(4, level="medium")


def test_puzzles_are_distinct_even_where_there_are_few():
    assert len(set(series(200, box=(2, 2)))) == 200


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"level": "easy", "needs": "x-wing"}, "no easy puzzle needs x-wing, which is hard"),
        ({"needs": "x-cycle"}, "the human ladder has no x-cycle"),
        ({"level": "extreme", "ladder": "nishio"}, "no technique of the nishio ladder makes a puzzle extreme"),
        ({"min_score": 5, "max_score": 4}, "the lowest score, 5, is above the highest, 4"),
        ({"min_score": 4.21, "max_score": 4.29}, "scores have one decimal"),
        ({"max_score": float("nan")}, "a score is a number"),
        ({"level": "hard", "min_score": 6}, "hard puzzles score from 2.5 to 4.9"),
        ({"min_score": 1.6, "max_score": 2.2}, "no technique of the human ladder makes a puzzle score from 1.6"),
        ({"min_score": 20}, "makes a puzzle score 20 or more"),
        ({"min_score": 2.4, "max_score": 2.5}, "comes up only in a variant"),
        ({"needs": "x-wing", "max_score": 3}, "x-wing scores at least 3.2"),
        ({"level": "hrad"}, "did you mean hard"),
        ({"symmetry": "spiral"}, "choose from half-turn"),
        ({"box": (1, 9)}, "at least 2x2"),
        ({"box": (6, 6)}, "at most 25 cells"),
    ],
)
def test_an_impossible_request_is_refused(request_, message):
    with pytest.raises(PuzzleError, match=message):
        generate(**request_)


def test_a_fruitless_search_ends(monkeypatch):
    monkeypatch.setattr(stream, "_ATTEMPTS_PER_CELL", 0.25)
    with pytest.raises(GenerationError, match="no such puzzle was found in 4 attempts"):
        generate("hard", box=(2, 2), seed=1)


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_timeout_ends_a_search(jobs):
    with pytest.raises(GenerationError, match="a longer timeout"):
        series(1, jobs, level="extreme", timeout=0.05)


def test_importing_loads_no_search():
    program = "import sys, sudoku_solver; print('sudoku_solver.generator.climbing' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"
