"""GNOME Sudoku: its saved games, JSON that lists the cells in use, and the code that it copies to share a puzzle."""

import re

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import NINE, cell_name
from sudoku_solver.formats.notations.clues import cell_in
from sudoku_solver.formats.notations.marks import from_play
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.values import Members, first_object, items_of, mask_of, objects_in, whole_number

SHARE_CODE = re.compile(r"#[!-q]{22,86}")
"""Each character is two numbers below 9. Five count the givens of each digit; the rest place the 1s, then the 2s…"""


def _shared_givens(line: str) -> bytes | None:
    """None unless the counts, the order and the cells all fit, which no comment does by chance."""
    if not SHARE_CODE.fullmatch(line):
        return None
    pairs = [divmod(ord(character) - ord("!"), 9)[::-1] for character in line[1:]]
    counts = [count for pair in pairs[:5] for count in pair]
    digits = [digit for digit, count in enumerate(counts, 1) for _ in range(count)]
    cells = [row * 9 + column for row, column in pairs[5:]]
    if counts[9] or not len(digits) == len(cells) == len(set(cells)):
        return None
    placed = list(zip(digits, cells, strict=True))
    givens = {cell: digit for digit, cell in placed}
    return bytes(givens.get(cell, 0) for cell in range(81)) if placed == sorted(placed) else None


def _from_json(members: Members) -> list[Entry]:
    is_save = first_object(members["cells"]).keys() >= {"position", "fixed"}
    return [attempt(lambda: from_save(members))] if is_save else []


def from_save(members: Members) -> Puzzle:
    filled, fixed, notes = [0] * 81, [False] * 81, [0] * 81
    for saved in objects_in(members["cells"], "`cells`"):
        position = [whole_number(line, "a position") for line in items_of(saved.get("position"), "a position")]
        if len(position) != 2:
            raise UnreadableError("a saved cell's position is not a row and a column")
        cell = cell_in(position[0], position[1], 9)
        filled[cell] = whole_number(saved.get("value", 0), cell_name(cell, 9), 9)
        fixed[cell], notes[cell] = bool(saved.get("fixed")), mask_of(saved.get("earmarks"), 9)
    return from_play(filled, fixed, notes)


NOTATION = Notation(
    signs=("#",),
    read_line=lambda line: [Puzzle(givens, NINE)] if (givens := _shared_givens(line)) else [],
    is_code=lambda line: _shared_givens(line) is not None,
    json_keys=("cells",),
    read_json=_from_json,
)
