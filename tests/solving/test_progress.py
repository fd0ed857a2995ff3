import json

import pytest
from cli.test_hint import hint as run
from solving.test_hints import OUT_OF_SINGLES, PUZZLE, SOLUTION

from sudoku_solver import verify
from sudoku_solver.core.puzzle import Progress
from sudoku_solver.core.spelling import candidate_masks
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.views.hint import hint_for

ENTRIES = bytes(0 if digit == given else int(digit) for digit, given in zip(OUT_OF_SINGLES, PUZZLE, strict=True))
EMPTY = [cell for cell, digit in enumerate(OUT_OF_SINGLES) if digit == "."]


def asked(marks, notes="auto"):
    puzzle = to_puzzle(PUZZLE)._replace(progress=Progress(ENTRIES, marks and tuple(marks)))
    return hint_for(puzzle, solver_for(Settings(load_ladder("human"))), notes=notes).to_dict()


def full():
    masks = candidate_masks(asked(None)["position"], 9)
    return [mask if cell in EMPTY else 0 for cell, mask in enumerate(masks)]


def snyder(most_places):
    candidates, marks = full(), [0] * 81
    for box in range(9):
        for bit in (1 << digit for digit in range(9)):
            places = [cell for cell in EMPTY if cell // 27 * 3 + cell % 9 // 3 == box and candidates[cell] & bit]
            for cell in places if len(places) <= most_places else ():
                marks[cell] |= bit
    return marks


@pytest.mark.parametrize("most_places", [2, 3])
def test_a_digit_that_was_never_noted_is_no_mistake(most_places):
    record = asked(snyder(most_places))
    assert record["steps"] == asked(None)["steps"]
    assert "--notes full" in record["note"]
    assert verify(record)
    assert asked(snyder(most_places), "full")["status"] == "mistake"


def test_full_notes_pass_without_remark():
    assert asked(full())["note"] is None


def test_a_slip_in_full_notes_is_a_mistake_unless_they_are_declared_partial():
    marks = full()
    marks[EMPTY[0]] &= ~(1 << int(SOLUTION[EMPTY[0]]) - 1)
    assert asked(marks)["status"] == "mistake"
    assert "--notes partial" in asked(marks)["note"]
    assert asked(marks, "partial")["steps"] == asked(None)["steps"]
    assert asked(marks, "partial")["note"] is None


def test_the_flag():
    line = f":0000:x:{PUZZLE}:515::"
    statuses = [json.loads(run(line, "--json", *flag).stdout)["status"] for flag in ([], ["--notes", "partial"])]
    assert statuses == ["mistake", "unique"]


def test_an_unknown_kind_of_notes():
    with pytest.raises(ValueError, match="auto, full or partial"):
        asked(None, "snyder")
