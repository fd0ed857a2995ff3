"""A sum as a person types it: `r1c1 + r1c2 < 2*r5c5 + 3`."""
# ruff: noqa: RUF001 (people paste the signs of print)

import re
from collections import Counter
from collections.abc import Iterator

from sudoku_solver.clues import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.clues import cell_at

RELATION = re.compile(r"(<=|>=|==|[=<>≤≥])")
TERM = re.compile(r" *(?P<sign>[-+−]?) *(?P<number>[0-9]{1,9})? *(?:(?(number)[*×x]? *)(?P<cell>r[0-9]+c[0-9]+))? *")
SIGNS = {"=": (0, 0), "==": (0, 0), "<": (-1, 0), ">": (1, 0), "<=": (-1, 1), "≤": (-1, 1), ">=": (1, -1), "≥": (1, -1)}
"""Each relation's sign, and what must be added to the right side to make it strict."""
EXAMPLE = "as in `sum r1c1 + r1c2 < 2*r5c5 + 3`"


def read_equation(text: str, size: int) -> Clue:
    """With the cells gathered on the left, those that are added first, and the numbers on the right."""
    sides = RELATION.split(text.lower())
    if len(sides) != 3:
        raise UnreadableError(f"the sum {text[:40]!r} needs exactly one of =, < and >, {EXAMPLE}")
    left, relation, right = sides
    sign, total = SIGNS[relation]
    weights = Counter[int]()
    for side, way in ((left, 1), (right, -1)):
        for number, cell in _terms(side, text):
            if cell:
                weights[cell_at(cell, size)] += way * number
            else:
                total -= way * number
    cells = sorted(filter(weights.get, weights), key=lambda cell: weights[cell] < 0)
    if not cells:
        raise UnreadableError(f"the sum {text[:40]!r} depends on no cell")
    return Clue("sum", tuple(cells), (*(weights[cell] for cell in cells), sign, total))


def _terms(side: str, text: str) -> Iterator[tuple[int, str | None]]:
    """Each number, with the cell that it multiplies, if any."""
    if re.search(r"c[0-9]+-r", side) and " " in text.strip():
        raise UnreadableError(f"in the sum {text[:40]!r}, put spaces round a minus sign, and + between a run's cells")
    start = 0
    while start == 0 or start < len(side):
        term = TERM.match(side, start)
        if not term or not (term["number"] or term["cell"]) or (start and not term["sign"]):
            rest = side[start:].strip()
            found = f"cannot be read from {rest[:20]!r} on" if rest else "has an empty side"
            raise UnreadableError(f"the sum {text[:40]!r} {found}; join cells and whole numbers by + or -, {EXAMPLE}")
        yield int(term["number"] or 1) * (1 if term["sign"] in "+" else -1), term["cell"]
        start = term.end()
