import pytest
from formats.written import (
    FIRST,
    LINE,
    SECOND,
    THIRD,
    entries,
    framed,
    givens,
    grid,
    line,
    only,
    outcomes,
    refusal,
    rows,
)

from sudoku_solver.formats.layouts import grids

WITH_EMPTY_ROWS = bytes(9) + FIRST[9:27] + bytes(9) + FIRST[36:72] + bytes(9)


def numbers(cells, blank="0", pattern="{}"):
    return [pattern.format(digit) if digit else blank for digit in cells]


LAYOUTS = {
    **{f"bare {blank}": lambda cells, blank=blank: grid(line(cells, blank)) for blank in ".0-_*x"},
    "spaced": lambda cells: grid(line(cells), " "),
    "double spaced": lambda cells: grid(line(cells)).replace("\n", "\n\n"),
    "commas": lambda cells: grid(numbers(cells), ","),
    "final commas": lambda cells: grid(numbers(cells), ",").replace("\n", ",\n"),
    "empty cells": lambda cells: grid(numbers(cells, ""), ","),
    "empty cells between tabs": lambda cells: grid(numbers(cells, ""), "\t"),
    "quoted cells": lambda cells: grid(numbers(cells, '""', '"{}"'), ";"),
    "floats": lambda cells: grid(numbers(cells, "0.0", "{}.0"), ","),
    "NaN": lambda cells: grid(numbers(cells, "NaN", "{}.0"), ","),
    "padded": lambda cells: grid(numbers(cells, "00", "{:02}"), " "),
    "bracketed rows": lambda cells: "".join(f"{list(row)},\n" for row in rows(cells)),
    "printed array": lambda cells: str([list(row) for row in rows(cells)]).replace("],", "]\n").replace(",", ""),
    "forum": lambda cells: framed(line(cells), "+-------+-------+-------+", "!"),
    "dashes in a frame": lambda cells: framed(line(cells, "-"), "+-------+-------+-------+"),
    "hodoku": lambda cells: framed(line(cells), ":-------.-------'-------:"),
    "simple sudoku": lambda cells: framed(line(cells), "-----------", between="", outer=False),
    "rule as wide as a row": lambda cells: framed(line(cells), "---|---|---", between="", outer=False),
    "starred": lambda cells: framed(line(cells), "*-----------*", between=""),
    "box drawing": lambda cells: framed(line(cells), "├───┼───┼───┤", "│", between=""),
    "bands apart": lambda cells: framed(line(cells), "", " ", between="", outer=False),
    "spaces as blanks": lambda cells: framed(line(cells, " "), "+-------+-------+-------+"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("between", ["", "\n", "\nPuzzle 2\n", "==========\n"])
def test_layouts(layout, between):
    puzzles = [FIRST, WITH_EMPTY_ROWS, SECOND]
    assert outcomes(between.join(LAYOUTS[layout](cells).rstrip("\n") + "\n" for cells in puzzles)) == puzzles


@pytest.mark.parametrize("size", [4, 6, 8, 10, 12, 16, 25])
@pytest.mark.parametrize("layout", ["bare .", "bare 0", "commas", "empty cells", "padded", "forum", "bands apart"])
def test_sizes(size, layout):
    puzzles = [givens(size, seed) for seed in (1, 2)]
    assert outcomes("\n".join(map(LAYOUTS[layout], puzzles))) == puzzles


def test_sizes_and_forms_mix():
    text = f"{grid(line(givens(6)))}\n{grid(LINE)}{line(SECOND)}\n{grid(line(givens(4)))}"
    assert outcomes(text) == [givens(6), FIRST, SECOND, givens(4)]


def test_titles_and_comments_become_labels():
    text = (
        f"Grid 01\n{grid(LINE)}\n# Tuesday\n\n{grid(LINE)}\n{grid(LINE).strip()} #3\n\n{grid(LINE).strip()} ED=1.2/1.2"
    )
    assert [(entry.source, entry.label) for entry in entries(text)] == [
        ("file:2", "Grid 01"),
        ("file:14", "Tuesday"),
        ("file:24", "3"),
        ("file:34", None),
    ]


@pytest.mark.parametrize("heading", ["9", "3 3", "1001", "A B C D E F G H I", "1 2 3 4 5 6 7 8 9", "Sudoku, easy"])
def test_headings_are_not_rows(heading):
    assert only(f"{heading}\n{grid(numbers(FIRST), ',')}").givens == FIRST


def test_a_spreadsheet_pads_its_title_with_separators():
    assert only(f"Sudoku,Easy,,,,,,,\n,,,,,,,,\n{grid(numbers(FIRST), ',')},,,,,,,,\n").givens == FIRST


def test_row_names_outside_the_frame():
    body = [row for row in framed(LINE, "").splitlines() if row]
    assert only("\n".join(f"{name} {row}" for name, row in zip("ABCDEFGHI", body, strict=True))).givens == FIRST


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda lines: lines[1:], "lines 11 to 18 hold 8 rows of 9 cells"),
        (lambda lines: lines + lines[-1:], "hold 10 rows"),
        (lambda lines: [*lines[:4], lines[4][1:], *lines[5:]], "the row on line 15 has 8 cells"),
        (lambda lines: [*lines[:4], "Z" + lines[4][1:], *lines[5:]], "r5c1 holds 'Z'"),
    ],
)
def test_a_damaged_grid_does_not_shift_the_next(damage, cause):
    damaged = "".join(damage(grid(line(SECOND)).splitlines(keepends=True)))
    before, message, after = outcomes(f"{grid(LINE)}\n{damaged}\n{grid(line(THIRD))}")
    assert (before, after) == (FIRST, THIRD)
    assert cause in message


def test_a_missing_row_among_bands_that_stand_apart():
    first, second = (LAYOUTS["bands apart"](cells) for cells in (FIRST, SECOND))
    message, after = outcomes(first.partition("\n")[2] + "\n" + second)
    assert "8 rows" in message
    assert after == SECOND


def test_a_cell_missing_from_a_box_of_letters():
    lines = framed(line(givens(16), "*"), "", " ", between="", outer=False).splitlines()
    lines[1] = lines[1][1:]
    assert "the row on line 2 has 15 cells" in refusal("\n".join(lines))


def test_two_digits_in_one_cell_are_a_slip():
    assert "r1c1 holds '12'" in refusal(grid(["12", *LINE[1:]], " "))


def test_a_number_too_large_for_the_grid():
    assert "r1c1 holds '17'" in refusal(grid(["17", *numbers(givens(16))[1:]], " "))


def test_a_grid_beyond_the_limit():
    cells = [(cell // 36 + cell) % 36 + 1 if cell % 2 else 0 for cell in range(36 * 36)]
    assert refusal(grid(numbers(cells), " ")) == "a 36x36 grid is larger than the limit of 25x25"


def test_grids_with_nothing_between_them_outlast_the_block_limit():
    count = grids.LONGEST_BLOCK // 9 + 10
    assert outcomes((grid(LINE) + grid(line(SECOND))) * count) == [FIRST, SECOND] * count


@pytest.mark.parametrize("size", [4, 9, 16])
@pytest.mark.parametrize(("pattern", "blank"), [("{}.0", ""), ("{}.0", "0.0"), ("{:.18e}", f"{0:.18e}")])
def test_cells_written_as_floats(size, pattern, blank):
    for seed in range(10):
        assert only(grid(numbers(givens(size, seed), blank, pattern), ",")).givens == givens(size, seed)


@pytest.mark.parametrize("size", [4, 9, 16, 25])
@pytest.mark.parametrize(("pattern", "blank", "between"), [("{}", "0", ","), ("{}.0", "", ","), ("{}", "0", " ")])
@pytest.mark.parametrize("indexed", [True, False])
def test_the_header_and_index_that_pandas_writes(size, pattern, blank, between, indexed):
    names = [str(number) for number in range(size)]
    lines = [names, *rows(numbers(givens(size), blank, pattern))]
    if indexed:
        lines = [[name, *cells] for name, cells in zip(["", *names], lines, strict=True)]
    assert only("\n".join(map(between.join, lines))).givens == givens(size)
