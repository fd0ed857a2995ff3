import random
import re

import brute_force
import pytest

from sudoku_solver import validate
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.solving.diagnosis import Diagnosis, examine

ONLY_TALL = "..416..1..5...5....416...6.....3..1."


def puzzle_of(line, symbols=None, **fields):
    symbols = symbols or SYMBOLS[: round(len(line) ** 0.5)]
    return Puzzle(bytes(symbols.find(symbol) + 1 for symbol in line), symbols, **fields)


def diagnose(line, box=None, **fields):
    return examine(puzzle_of(line, **fields), box, Deadline())


def test_a_proper_puzzle():
    givens, solution = brute_force.random_puzzle((3, 3), random.Random(1))
    found = examine(Puzzle(givens, SYMBOLS[:9]), None, Deadline())
    assert found == Diagnosis("unique", (3, 3), solution, None, None)
    assert found.solution == solution


def test_clashes_are_named_once_each_in_the_puzzles_own_symbols():
    found = diagnose("AA.....B..B.A...", symbols="ABCD")
    assert found.status == "no-solution"
    assert found.message == "The givens clash: row 1 has A at r1c1 and r1c2; column 1 has A at r1c1 and r4c1."
    assert diagnose("1....1..........").message == "The givens clash: box 1 has 1 at r1c1 and r2c2."


def test_a_long_list_of_clashes_is_cut_short():
    assert diagnose("1" * 81).message.endswith("r8c8 and r8c9; and 19 more.")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("12....3...4.....", "r1c3 has no candidate"),
        ("12....3.........", "box 1 has no place for 3"),
        (
            "..3....1.34.2...",
            "r2c3 can only be 2; r3c1 can only be 1; r4c2 can only be 4; in box 1, 3 fits only at r2c1; "
            "in box 1, 4 fits only at r1c1; then r1c4 has no candidate",
        ),
    ],
)
def test_a_dead_end_is_named(line, cause):
    assert validate(line).message.startswith(f"There is no solution: {cause}.")
    assert diagnose(line).message.endswith(f"{cause.rpartition('then ')[2]}.")


def test_a_contradiction_beyond_singles():
    found = diagnose(".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4.........")
    assert found.status == "no-solution"
    assert "no givens clash" in found.message


@pytest.mark.parametrize("variant", [None, Variant(clues=(Clue("cage", (0, 1), (3,)),))])
def test_rules_that_the_setter_s_solution_breaks_are_refused(variant):
    statuses = [
        diagnose("1.343412..434321", variant=variant, answer=bytes(map(int, answer))).status
        for answer in ("1234341221434321", "2134341221434321")
    ]
    assert statuses == ["unique", "unreadable"]


def test_a_link_s_caveat_follows_the_cause():
    assert diagnose("." * 16, prose="Fog.", caveat="A line was not read.").message.endswith(". A line was not read.")


def test_marks_are_part_of_the_puzzle():
    assert diagnose("." * 16, marks=(0,) + (15,) * 15).message == "There is no solution: r1c1 has no candidate."
    assert diagnose("..343412..434321", marks=(1,) + (15,) * 15).status == "unique"


def test_two_solutions_are_shown_by_the_cells_that_differ():
    found = diagnose("..343412..434321")
    assert (found.status, found.solution) == ("multiple-solutions", None)
    assert found.message == "There is more than one solution: r1c1, r1c2, r3c1 and r3c2 can be 1 2 2 1 or 2 1 1 2."


@pytest.mark.parametrize("box", [(2, 3), (3, 3)])
def test_both_readings_lead_to_a_solution(box):
    rng, n = random.Random(2), box[0] * box[1]
    for _ in range(10):
        givens = bytes(digit if rng.random() < 0.25 else 0 for digit in brute_force.random_solution(box, rng))
        message = examine(Puzzle(givens, SYMBOLS[:n], box), None, Deadline()).message
        cells = [(int(row) - 1) * n + int(column) - 1 for row, column in re.findall(r"r(\d)c(\d)", message)]
        for reading in re.search(r"can be ([\d ]+) or ([\d ]+)", message).groups():
            masks = brute_force.masks_of(givens, box)
            for cell, digit in zip(cells, reading.split(), strict=True):
                masks[cell] &= 1 << int(digit) - 1
            assert brute_force.solutions(masks, box, 1)


def test_an_empty_grid_is_shown_by_a_swap_of_four_cells():
    assert len(re.findall(r"r\dc\d", diagnose("." * 81).message)) == 4


def test_an_unusual_shape_is_taken_when_only_it_works():
    found = diagnose(ONLY_TALL)
    assert (found.status, found.box) == ("unique", (3, 2))
    assert found.note == "Read with 3x2 boxes, as the usual 2x3 boxes give no solution."


def test_a_shape_with_several_solutions_beats_one_with_none():
    found = diagnose("1.......1".ljust(36, "."))
    assert (found.status, found.box) == ("multiple-solutions", (3, 2))
    assert found.note


@pytest.mark.parametrize(("line", "status"), [("", "multiple-solutions"), ("11", "no-solution")])
def test_the_usual_shape_stays_when_no_other_is_better(line, status):
    found = diagnose(line.ljust(36, "."))
    assert (found.status, found.box, found.note) == (status, (2, 3), None)


def test_the_users_shape_wins_over_the_puzzles_own():
    puzzle = puzzle_of(ONLY_TALL, box=(2, 3))
    assert examine(puzzle, None, Deadline()).status == "no-solution"
    chosen = examine(puzzle, (3, 2), Deadline())
    assert (chosen.status, chosen.note) == ("unique", None)


def test_a_shape_that_does_not_fit_is_refused():
    message = "3x3 boxes do not fit a 6x6 grid, which takes 2x3 or 3x2."
    assert diagnose("." * 36, (3, 3)) == Diagnosis("unreadable", None, None, message, None)
    assert diagnose("." * 81, (1, 9)).status == "unreadable"


def test_a_size_without_boxes_is_refused():
    assert diagnose("." * 49).message.startswith("A 7x7 grid has no box shape")


def test_running_out_of_time_is_a_status():
    found = examine(puzzle_of("." * 256), None, Deadline(-1))
    assert (found.status, found.box, found.solution) == ("timeout", (4, 4), None)


def test_setting_up_clues_stops_at_the_deadline(monkeypatch):
    monkeypatch.setattr("sudoku_solver.core.clues.building.derived_sums", lambda *_: pytest.fail("set-up went on"))
    puzzle = Puzzle(bytes(81), "123456789", variant=Variant(clues=(Clue("cage", (0, 1, 2, 9), (23,)),)))
    assert examine(puzzle, None, Deadline(-1)).status == "timeout"
