"""Grids as they are pasted from forums, games and programs, with whatever stands around them."""

import pytest
from formats.written import (
    DENSE,
    FIRST,
    LINE,
    OPEN_ENDED,
    SECOND,
    candidates,
    entries,
    framed,
    givens,
    grid,
    line,
    listed,
    only,
    outcomes,
    proper,
    refusal,
    rows,
    solution,
)

from sudoku_solver.formats.layouts import grids
from sudoku_solver.formats.layouts.rows import marked_cells

RULE = "+-------+-------+-------+"
PANEL = ["Sudoku 2.1", "", "Time 00:12", "h - Move left", "1-9 Place a digit", "| Level: easy |", "<- here", "q Quit"]


@pytest.mark.parametrize(
    "mark", ["*{}", "#{}", "a{}", "{}*", "{}B", "({})", "[{}]", "^{}", "@{}#", "{0[0]}-{0[1]}{0[2]}"]
)
@pytest.mark.parametrize("write", [lambda cells: framed(cells, RULE), lambda cells: grid(cells, "  ")])
def test_marked_cells_keep_their_candidates(mark, write):
    marks = candidates(FIRST)
    cells = [listed(mask) for mask in marks]
    marked = [mark.format(cell) if len(cell) > 1 and index % 9 < 4 else cell for index, cell in enumerate(cells)]
    assert only(write(marked)).marks == marks


@pytest.mark.parametrize("names", ["ABCDEFGHI", "ABCDEFGHJ", "123456789", "987654321", [f"r{n}" for n in range(1, 10)]])
@pytest.mark.parametrize(
    "heading", ["", "   1 2 3   4 5 6   7 8 9\n", "   A B C | D E F | G H I\n", "c1 c2 c3 c4 c5 c6 c7 c8 c9\n"]
)
@pytest.mark.parametrize("template", ["{0}  {1}\n", "{0} | {1} |\n", "{0}: {1}\n"])
def test_names_around_a_grid(names, heading, template):
    def write(cells):
        body = [row.strip() for row in framed(line(cells), "", outer=False).splitlines() if row]
        named = [template.format(*pair) for pair in zip(names, body, strict=True)]
        return heading + "  ------\n".join("".join(named[top : top + 3]) for top in (0, 3, 6))

    assert outcomes(f"{write(OPEN_ENDED)}\n{write(FIRST)}") == [OPEN_ENDED, FIRST]


def test_names_on_all_four_sides():
    heading = "    1 2 3 4 5 6 7 8 9\n"
    body = "".join(f"{name} | {' '.join(row)} | {name}\n" for name, row in zip("ABCDEFGHI", rows(LINE), strict=True))
    assert outcomes(f"{heading}{body}{heading}\n" * 2) == [FIRST] * 2


def test_column_numbers_are_no_row_where_every_row_is_ruled():
    ruled = "".join(f"| {' | '.join(row)} |\n{'+---' * 9}+\n" for row in rows(line(DENSE)))
    assert outcomes(f"  {'   '.join('123456789')}\n{'+---' * 9}+\n{ruled}") == [DENSE]


def test_a_grid_whose_first_row_and_column_count_up_keeps_them():
    full = "123456789234567891345678912456789123567891234678912345789123456891234567912345678"
    assert outcomes(grid(full, " ")) == [bytes(map(int, full))]


@pytest.mark.parametrize(
    "drawn",
    [
        framed(line(OPEN_ENDED), RULE),
        framed(line(OPEN_ENDED, " "), RULE),
        framed(line(OPEN_ENDED), "------+-------+------", outer=False),
        framed(line(OPEN_ENDED), "├───────┼───────┼───────┤", "│"),
        grid(line(OPEN_ENDED), " "),
        "".join(f"{'+---' * 9}+\n| {' | '.join(row)} |\n" for row in rows(line(OPEN_ENDED, " "))) + f"{'+---' * 9}+",
    ],
    ids=["framed", "spaces", "inner", "drawn", "bare", "every cell"],
)
@pytest.mark.parametrize("shift", [0, 3])
def test_a_panel_beside_the_grid(drawn, shift):
    lines = drawn.strip("\n").splitlines()
    panel = [PANEL[(number + shift) % len(PANEL)] for number in range(len(lines))]
    assert outcomes("\n".join(f"{row}    {text}" for row, text in zip(lines, panel, strict=True))) == [OPEN_ENDED]


@pytest.mark.parametrize("opening", ["board = [", "grid = np.array([", "array([", "int[][] board = new int[][] ["])
def test_a_list_as_it_stands_in_a_program(opening):
    assert only(opening + ",\n    ".join(str(list(row)) for row in rows(FIRST)) + "]\n").givens == FIRST


def test_statistics_below_a_grid_are_not_the_next_label():
    report = "\nThe solution to the puzzle is unique.\nNumber of Givens: 28\nDifficulty: Easy\n"
    assert [entry.label for entry in entries((grid(LINE) + report) * 2)] == [None, None]
    titled = "".join(f"Level: {level}\n{grid(LINE)}{report}" for level in ("one", "two"))
    assert [entry.label for entry in entries(titled)] == ["Level: one", "Level: two"]


def test_a_caption_is_not_the_next_label():
    assert [entry.label for entry in entries(f"{grid(LINE)}Easy\n\n{grid(LINE)}Hard\n")] == [None, None]


@pytest.mark.parametrize("longest", [grids.LONGEST_BLOCK, 70])
def test_a_row_missing_from_a_run_spoils_its_own_grid_alone(monkeypatch, longest):
    monkeypatch.setattr(grids, "LONGEST_BLOCK", longest)
    puzzles = list(map(proper, range(20)))
    lines = "".join(grid(line(cells)) for cells in puzzles).splitlines()
    del lines[49]
    fault = "lines 46 to 53 hold 8 rows of 9 cells, which is not a square grid"
    assert outcomes("\n".join(lines)) == [*puzzles[:5], fault, *puzzles[6:]]


@pytest.mark.parametrize("header", ["", "id,{cells}\n", "puzzle_id,{cells}\n", ",{numbers}\n"])
@pytest.mark.parametrize("blank", ["0", ""])
def test_an_id_and_a_column_for_each_cell(header, blank):
    names = {
        "cells": ",".join(f"r{n // 9 + 1}c{n % 9 + 1}" for n in range(81)),
        "numbers": ",".join(map(str, range(81))),
    }
    puzzles = [OPEN_ENDED, FIRST, DENSE]
    body = "".join(f"{n},{','.join(str(digit or blank) for digit in cells)}\n" for n, cells in enumerate(puzzles))
    found = entries(header.format(**names) + body)
    assert [(entry.givens, entry.label) for entry in found] == list(zip(puzzles, "012", strict=True))


def test_a_header_alone_shows_where_the_cells_of_an_improper_puzzle_are():
    cells = ",".join(map(str, FIRST + solution()))
    header = ",".join(f"{kind}_{cell}" for kind in ("p", "s") for cell in range(81))
    puzzle = only(f"id,{header},level\n7,{cells},hard\n")
    assert (puzzle.givens, puzzle.label, puzzle.note) == (FIRST, "7 hard", None)
    assert "found 82 cells" in refusal("7," + ",".join(map(str, FIRST)))


@pytest.mark.parametrize("size", [4, 6, 9])
def test_a_puzzle_to_a_row_with_nothing_for_a_blank(size):
    assert outcomes((",".join(str(digit or "") for digit in givens(size)) + "\n") * 2) == [givens(size)] * 2


@pytest.mark.parametrize(
    ("template", "label"),
    [
        ("https://example.org/play/?s={}", None),
        ("Monday https://example.org/#/p/{}&d=3", "Monday"),
        ("<https://example.org/?a=1&puzzle%3D{}>", None),
    ],
)
def test_the_puzzle_in_any_link(template, label):
    puzzle = only(template.format(line(SECOND, "0")))
    assert (puzzle.givens, puzzle.label) == (SECOND, label)


def test_a_link_that_names_a_variant_is_not_read_as_classic():
    assert "killer" in refusal(f"https://example.org/killer/?s={LINE}")


@pytest.mark.parametrize("stand_in", ["#N/A", "#VALUE!", "#REF!", "NaN", "null"])
@pytest.mark.parametrize("template", ["{},{}", "7;{};{}", '"7"\t"{}"\t"{}"'])
def test_a_spreadsheets_error_is_not_graded_as_its_solution(stand_in, template):
    assert f"holds only '{stand_in}'" in refusal(template.format(stand_in, line(solution())))


def test_a_spreadsheets_error_among_puzzles_is_reported():
    assert outcomes(f"{LINE}\n#N/A\n{LINE}") == [FIRST, "the puzzle's field holds only '#N/A'", FIRST]


def test_a_forums_markup():
    drawn = framed(LINE, RULE).strip()
    assert outcomes(f"[code]{drawn}[/code]\n\n> " + drawn.replace("\n", "\n> ")) == [FIRST] * 2


@pytest.mark.parametrize("count", [2, 3])
def test_grids_printed_side_by_side(count):
    puzzles = list(map(proper, range(count)))
    columns = [framed(line(cells), "", outer=False).splitlines() for cells in puzzles]
    assert outcomes("\n".join("     ".join(parts) for parts in zip(*columns, strict=True) if parts[0])) == puzzles


def test_a_marked_row_may_have_its_name():
    assert marked_cells("A | *12 3 4 | 5 6 7 | 8 9 12") == ["12", *"3456789", "12"]
    assert marked_cells("|1|*2|3|4|5|6|7|8|9|1|") is None
