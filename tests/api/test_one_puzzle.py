import copy
import json
import pickle
import subprocess
import sys

import numpy as np
import pytest
import rich

import sudoku_solver
from sudoku_solver import PuzzleError, generate, grade, hint, nishio, rate, read, solve, verify

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
X_WING = ".48.1....6...43.9..7.8.....735...1..8.......2..6...385.....7.2..2.45...6....3.75."
ROWS = [[int(symbol) for symbol in EASY.replace(".", "0")[start : start + 9]] for start in range(0, 81, 9)]


def test_the_public_names():
    functions = {
        "convert",
        "validate",
        "why",
        "solve",
        "rate",
        "hint",
        "generate",
        "verify",
        "read",
        "grade",
        "nishio",
        "matching",
    }
    assert set(sudoku_solver.__all__) == functions | {"PuzzleError"}
    assert all(getattr(sudoku_solver, name).__doc__ for name in sudoku_solver.__all__)


def test_the_names_are_listed_and_no_others_are_taken_from_their_modules():
    assert set(sudoku_solver.__all__) <= set(dir(sudoku_solver))
    assert not hasattr(sudoku_solver, "solver_for")


def test_importing_loads_no_heavy_library():
    script = (
        "import sys; from sudoku_solver import *; print(*{'numpy', 'rich', 'click', 'distributed'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b""


@pytest.mark.parametrize("puzzle", [EASY, ROWS, np.array(ROWS), np.array(ROWS, np.uint8), np.asfortranarray(ROWS)])
def test_text_lists_and_arrays_are_the_same_puzzle(puzzle):
    result = solve(puzzle)
    assert (result.status, result.puzzle, result.solution) == ("solved", EASY, SOLUTION)


def test_the_record_is_plain_json_with_the_promised_keys():
    result = solve(X_WING)
    record = result.to_dict()
    keys = "format source label puzzle solution symbols box status message marks candidates ladder version"
    rating_keys = "score hardest pearl diamond level minutes techniques steps"
    assert set(record) >= {*keys.split(), *rating_keys.split()}
    assert json.loads(json.dumps(record)) == record
    assert (result.rating.score, result.rating.hardest, result.rating.level) == (3.2, "x-wing", "hard")
    for step, data in zip(result.steps, record["steps"], strict=True):
        assert data == {
            key: getattr(step, key) for key in ("technique", "score", "place", "remove", "text", "cells", "proof")
        }


def test_each_empty_cell_is_filled_by_one_step():
    filled = [9 * (row - 1) + column - 1 for step in solve(X_WING).steps for row, column, _ in step.place]
    assert sorted(filled) == [cell for cell, symbol in enumerate(X_WING) if symbol == "."]


def test_a_full_grid_is_solved_in_no_steps():
    result = solve(SOLUTION)
    assert (result.status, result.steps) == ("solved", ())
    assert verify(result)


@pytest.mark.parametrize("function", [solve, rate, hint])
@pytest.mark.parametrize("puzzle", ["", EASY[:80], "55" + EASY[2:], "." * 81, None, 7, ROWS[:8], np.array(ROWS) - 1])
def test_an_unreadable_or_improper_puzzle_raises(function, puzzle):
    with pytest.raises(PuzzleError, match=r"\w") as raised:
        function(puzzle)
    assert isinstance(raised.value, ValueError)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


@pytest.mark.parametrize("function", [solve, rate, hint])
@pytest.mark.parametrize(
    "option", [{"ladder": "humna"}, {"without": ["x-wnig"]}, {"timeout": 0}, {"timeout": float("nan")}]
)
def test_a_wrong_option_is_not_the_puzzles_fault(function, option):
    with pytest.raises(ValueError) as raised:
        function(EASY, **option)
    assert not isinstance(raised.value, PuzzleError)


def test_without_takes_a_list_or_text():
    rating = rate(X_WING, without="x-wing,swordfish")
    assert rating == rate(X_WING, without=["swordfish", "x-wing"])
    assert rating.score > rate(X_WING).score


def test_a_box_that_does_not_fit_is_refused():
    with pytest.raises(PuzzleError, match="2x3 boxes do not fit a 9x9 grid"):
        solve(EASY, box=(2, 3))


def test_library_calls_print_nothing(capfd, tmp_path):
    path = tmp_path / "puzzles.txt"
    path.write_text(f"{EASY}\n{EASY[:80]}\n")
    assert [result.status for result in grade(read(path), jobs=1)] == ["solved", "unreadable"]
    assert verify(solve(EASY)) and verify(hint(EASY)) and not verify({})
    assert rate(generate(box=(2, 2), seed=1)).level
    assert capfd.readouterr() == ("", "")


def test_a_result_shows_itself(capsys):
    result = solve(X_WING)
    rich.print(result)
    assert "X-Wing on" in capsys.readouterr().out
    assert "X-Wing on" in result._repr_html_()
    assert repr(result) == f"<Result solved, score 3.2, {len(result.steps)} steps>"


@pytest.mark.parametrize("clone", [lambda value: pickle.loads(pickle.dumps(value)), copy.deepcopy])
@pytest.mark.parametrize("without", [(), ["x-wing", "skyscraper", "finned-x-wing"]])
def test_results_can_be_pickled_and_copied(clone, without):
    result = solve(X_WING, without=without)
    assert clone(result).to_dict() == result.to_dict()
    assert clone(result.rating) == result.rating
    assert hash(clone(result.rating)) == hash(result.rating)


@pytest.mark.parametrize("box", ["2x2", 2, [2, 2], np.array([2, 2]), np.int64(2)])
def test_a_box_in_any_natural_form(box):
    puzzle = generate(box=box, seed=1, symmetry=None, timeout=None, without=None)
    assert puzzle == generate(box=(2, 2), seed=1, symmetry="none")
    assert json.dumps(solve(puzzle, box=box, timeout=None, without=None).to_dict()["box"]) == "[2, 2]"
    assert next(grade([puzzle], box=box, jobs=1)).status == "solved"
    assert nishio(np.ones((4, 4)), box).all()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("box", "3"),
        ("box", (3, 3, 3)),
        ("box", 1.5),
        ("timeout", "9"),
        ("without", 3),
        ("without", [3]),
        ("ladder", None),
    ],
)
def test_an_argument_of_the_wrong_kind_is_named(name, value):
    with pytest.raises((TypeError, ValueError), match=name):
        solve(EASY, **{name: value})


def test_verify_takes_json_text():
    assert verify(json.dumps(solve(EASY).to_dict()))
    with pytest.raises(ValueError, match="not one JSON record"):
        verify(EASY)
    with pytest.raises(TypeError, match="not list"):
        verify([])


def test_a_files_name_in_place_of_a_puzzle_points_to_read(tmp_path):
    (tmp_path / "daily").write_text(EASY)
    for name in ("e3.txt", tmp_path / "daily"):
        with pytest.raises(PuzzleError, match=r"read\("):
            solve(name)


@pytest.mark.parametrize("function", [solve, rate, hint, lambda value: hint(EASY, progress=value or 0)])
@pytest.mark.parametrize("value", [None, 5, 1.5, {}, {1}, object(), EASY.encode(), np.int64(5)])
def test_a_value_of_the_wrong_type_is_a_type_error_and_a_puzzle_error(function, value):
    with pytest.raises(TypeError) as caught:
        function(value)
    assert isinstance(caught.value, PuzzleError)


@pytest.mark.parametrize("value", ["12", [], [[1, 2], [3]], np.zeros((5, 4))])
def test_bad_text_or_cells_are_no_type_error(value):
    with pytest.raises(PuzzleError) as caught:
        rate(value)
    assert not isinstance(caught.value, TypeError)


def test_a_huge_array_is_refused_unread():
    endless = []
    endless.append(endless)
    huge = np.broadcast_to(0, (10**6, 10**6))
    for value in np.zeros((3000, 3000), np.uint8), [[0] * 3000] * 3000, huge, [huge], endless:
        with pytest.raises(PuzzleError, match="the largest grid is 25x25"):
            rate(value)
