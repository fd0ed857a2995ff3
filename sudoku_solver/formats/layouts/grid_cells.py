"""What the cells of a written grid are: digits, numbers, candidates or a game in progress."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress

from sudoku_solver.core.puzzle import LARGEST, Puzzle
from sudoku_solver.formats.notations.cells import BLANKS, LETTERS, NINE, SIZES, from_cells, grid_size, plain_givens
from sudoku_solver.formats.notations.marks import alphabet_of, from_candidates, masks_of, sole_digit, with_progress

AREAS = [size * size for size in SIZES]
# As pandas and numpy write a cell: `7.0`, `7.000e+00`, `1.200e+01`.
WHOLE_FLOAT = re.compile(r"\d\d?\.0|\d(\.0+)?e\+00|\d(\.\d0*)?e\+01", re.IGNORECASE)
# In a grid that has blanks, a cell or two with several digits is likelier a slip than a player's notes.
FEWEST_NOTES = 3
# Many leave out I, which looks like 1.
ALPHABETS = (LETTERS, LETTERS.replace("I", ""))


def without_point(cell: str) -> str:
    return f"{float(cell):.0f}" if WHOLE_FLOAT.fullmatch(cell) else cell


def delimiter_of(line: str, delimiters: str = ",;\t") -> str:
    """The commonest; of equals, the first."""
    return max(delimiters, key=line.count)


def fields_of(line: str) -> list[str]:
    """The line cut at its commonest delimiter, as a spreadsheet would show it."""
    delimiter = delimiter_of(line)
    fields = line.split(delimiter)
    if '"' in line:
        with suppress(csv.Error):
            fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    if " " in line or '"' in line or "'" in line:
        fields = [field.strip("\"' ") for field in fields]
    return list(map(without_point, fields)) if ".0" in line or "+0" in line else fields


def is_single_cell(field: str) -> bool:
    """Whether the field could be one digit or a blank."""
    if len(field) == 2:
        return field.isdecimal() and int(field) <= LARGEST
    return not field or (len(field) == 1 and (field.isalnum() or field in BLANKS))


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these could name the rows or columns: from A, from 0 or from 1; or down to 1, as on a chess board."""
    if len(cells) < SIZES[0] or not (cells[0] in "Aa01" or cells[-1] == "1"):
        return False
    names = [cell.upper() for cell in cells]
    numbers = [str(number) for number in range(len(cells) + 1)]
    return names in (*(list(letters[: len(cells)]) for letters in ALPHABETS), numbers[:-1], numbers[1:], numbers[:0:-1])


def from_grid_cells(cells: Sequence[str]) -> Puzzle:
    """The cells of a written grid: digits, numbers or pencil marks, with SudoCue's `u` before an entry."""
    if len(cells) == 81 and (givens := plain_givens("".join([cell or "." for cell in cells]))):
        return Puzzle(givens, NINE)
    size = grid_size(len(cells), cells)
    long_cells = [cell for cell in cells if len(cell) > 1]
    if all(len(cell) == 2 and cell.isdecimal() and (size > 9 or cell[0] == "0") for cell in long_cells):
        return from_cells(cells)
    entered = [len(cell) == 2 and cell[0] in "uU" for cell in cells]
    listed = [cell[1:] if is_entry else cell for cell, is_entry in zip(cells, entered, strict=True)]
    symbols = alphabet_of(listed, size)
    masks = masks_of(listed, symbols)
    if not any(entered):
        if all(masks):
            return from_candidates(masks, symbols)
        if len(long_cells) < FEWEST_NOTES:
            return from_cells(cells)
    filled = [sole_digit(mask) for mask in masks]
    givens = bytes(0 if is_entry else digit for digit, is_entry in zip(filled, entered, strict=True))
    return with_progress(Puzzle(givens, symbols), filled, masks)
