import io
import re
from functools import cache

import pytest
from rich.console import Console

from sudoku_solver import solve
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import candidate_at, digit_in
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.explain.steps import Step
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.views.terminal import rating_report, report, step_view
from sudoku_solver.views.terminal.rating import chart
from sudoku_solver.views.terminal.screen import View

CHAINS = ".239.84..6.........5...7..3...4..9..1...8...7..2..3...8..3...4.........5..75.162."


@cache
def solved():
    return solve(CHAINS)


def shown(view, width=80, encoding="utf-8", **options):
    file = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
    Console(file=file, width=width, _environ={}, **options).print(view, crop=False)
    file.seek(0)
    return file.read()


def grid_cells(text):
    """The cells of a grid that is drawn in one piece, with a line to each row."""
    return [cell for line in text.splitlines() if "│" in line for cell in line.replace("│", " ").split()[1:]]


def empty_grid_step(box, technique, deduction):
    n = box[0] * box[1]
    at = Position(box, "123456789ABCDEFGHIJKLMNOP"[:n], bytes(n * n), bytes(n * n), ((1 << n) - 1,) * n * n)
    return Step(Move(technique, 30, deduction), at)


def test_a_result_shows_its_grid_steps_solution_and_rating():
    text = shown(solved())
    assert grid_cells(text) == list(CHAINS + solved().solution)
    assert text.index("Pointing on") < text.index(f"{solved().rating.score}, diabolical") < text.index("Techniques")
    assert re.search(r"^ +Eureka: \(\d", text, re.MULTILINE)


def test_folded_singles_leave_no_placement_out():
    text = shown(solved())
    assert len(re.findall(r"r\dc\d=\d (?:box|row|col|cell)", text)) > 40
    for step in solved().steps:
        for row, column, digit in step.place:
            assert f"r{row}c{column}={digit}" in text or step.text in " ".join(text.split())


def test_expanded_every_step_has_its_number():
    numbers = re.findall(r"^ ?(\d+)\. ", shown(report(solved(), expand=True)), re.MULTILINE)
    assert numbers == [str(number + 1) for number in range(len(solved().steps))]


@pytest.mark.parametrize("width", [36, 60, 80])
def test_everything_fits_the_window(width):
    for view in (report(solved(), grids=True), rating_report(solved(), load_ladder("human").time)):
        lines = shown(view, width).splitlines()
        assert max(map(len, lines)) <= width
        assert all(line == line.rstrip() for line in lines)


def test_colour_adds_nothing_to_the_characters():
    view = report(solved(), grids=True)
    coloured = shown(view, force_terminal=True, color_system="standard")
    assert "\x1b[1;31m-" in coloured
    assert re.sub(r"\x1b\[[\d;]*m", "", coloured) == shown(view)


def test_ascii_gets_its_own_frames_and_chart():
    text = shown(solved(), encoding="ascii") + shown(
        rating_report(solved(), load_ladder("human").time), encoding="ascii"
    )
    assert "+-------+-------+-------+" in text
    assert "#" in text
    assert "\\" not in text


def test_a_marked_grid_holds_every_candidate_and_marks_just_the_removals():
    for step in (step for step in solved().steps if step.remove):
        cells = grid_cells(shown(step_view(step, grid=True), width=140))
        at = step.position
        assert [sum(1 << int(digit) - 1 for digit in re.findall(r"\d", cell)) for cell in cells] == list(at.masks)
        marked = [
            [index // 9 + 1, index % 9 + 1, int(digit)]
            for index, cell in enumerate(cells)
            for digit in cell.partition("-")[2]
        ]
        assert marked == step.remove


def test_a_single_is_shown_among_the_digits_that_force_it():
    step = solved().steps[0]
    [[row, column, digit]] = step.place
    cells = grid_cells(shown(step_view(step, grid=True)))
    assert cells[row * 9 + column - 10] == f"+{digit}"
    assert {cell for cell in cells if "[" in cell} == {f"[{digit}]"}


def test_a_large_grid_is_cut_between_boxes_and_loses_nothing():
    pair = Deduction(Count([0, 1], [digit_in(16, 0), digit_in(16, 1)]), [candidate_at(15, 0)])
    text = shown(step_view(empty_grid_step((4, 4), "naked-pair", pair), grid=True))
    assert re.findall("[┌┬┐]", text) == [*"┌┬┬", *"┬┬┐"]
    assert max(map(len, text.splitlines())) <= 80
    assert text.count("G") == 256
    assert "-1" in text


def test_a_large_grid_shows_only_the_digit_of_a_fish():
    needs, rooms = ([digit_in(first + line, 10) for line in (0, 5)] for first in (32, 16))
    step = empty_grid_step((4, 4), "x-wing", Deduction(Count(needs, rooms), [candidate_at(16, 10)]))
    text = shown(step_view(step, grid=True), width=120)
    assert {cell.strip("[]{}-") for cell in grid_cells(text)} == {"B"}
    assert "Only the candidates for B" in text
    tens, units = text[: text.index("┌")].splitlines()[-3:-1]
    assert (tens.split(), "".join(units.split())) == (["1"] * 7, "1234567890123456")


def test_a_chart_keeps_its_peak_when_it_is_squeezed():
    scores = [1.0] * 299 + [9.0]
    top, *_ = lines = shown(View(lambda screen: chart(screen, scores)), width=45).splitlines()
    assert top.startswith("9.0")
    assert top.count("█") == 1
    assert len(top) == len(lines[4]) <= 45
