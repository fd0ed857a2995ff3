"""JSudoku's killer strings: `3x3::k:` and a number for each cell, the same throughout a cage."""

import re
from collections import defaultdict

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import blank_puzzle, count_of
from sudoku_solver.formats.notations.clues import refusal, with_clues
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.values import whole_number

KILLER = re.compile(r"(?<!\w)(?P<rows>[0-9])x(?P<columns>[0-9]):(?P<option>\w*):k:(?P<numbers>[0-9:]*)")
PER_SUM = 256
"""A number is its cage's sum times this, plus a serial number."""


def from_killer(killer: re.Match[str]) -> Puzzle:
    if killer["option"] not in ("", "d"):
        raise refusal(f"JSudoku's {killer['option']}")
    size = int(killer["rows"]) * int(killer["columns"])
    numbers = [whole_number(number, "a cage's number") for number in killer["numbers"].split(":") if number]
    if len(numbers) != size * size:
        raise UnreadableError(f"this killer string has {count_of(len(numbers), 'number')}, but needs {size * size}")
    cages = defaultdict(list)
    for cell, number in enumerate(numbers):
        cages[number].append(cell)
    clues = [Clue("cage", tuple(cells), (number // PER_SUM,)) for number, cells in cages.items() if number >= PER_SUM]
    return with_clues(blank_puzzle(size * size), ["diagonal"] * (killer["option"] == "d"), clues)


NOTATION = Notation(signs=(":k:",), codes={KILLER: from_killer})
