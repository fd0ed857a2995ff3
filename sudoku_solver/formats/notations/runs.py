"""Unbroken runs of cells: a digit a cell, perhaps with `+` before an entry, or a candidate string (Sukaku).

Also what forums put after a run: Sudoku Explainer's `ED=` rating, or a jigsaw's map of regions.
"""

import re
from collections.abc import Sequence

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import hodoku
from sudoku_solver.formats.notations.cells import from_characters
from sudoku_solver.formats.notations.marks import from_candidate_string, is_candidate_string
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import is_region_map, with_regions

RUN_OF_CELLS = re.compile(r"""(?<![^\s,;:|="'])[0-9A-Z.*_]{16,}+(?![^\s,;:|"'])""")
# A word boundary, but tested after the first letter, which is several times faster.
RATING = re.compile(r"[Ee](?<!\w.)[Dd]=[\d./?-]*")
RATED_AND_LABELLED = re.compile(r"(?P<cells>[\w.]{16,}+) ED=[\d./?]+ # (?P<label>.+)")


def from_field(field: str, symbols: str | None = None) -> Puzzle:
    """The puzzle in a run that a layout has found to be meant as one."""
    if "+" in field:
        return hodoku.from_entered_grid(field, symbols)
    if len(field) == len(symbols) ** 3 if symbols else is_candidate_string(field):
        return from_candidate_string(field, symbols)
    if 70 <= len(field) < 81 and field.isdecimal() and field[0] != "0":
        raise UnreadableError(f"found {len(field)} cells; a 9x9 puzzle has 81 (were leading zeros dropped?)")
    return from_characters(field, symbols)


def write_sukaku(puzzle: Puzzle) -> str:
    """The candidate string. A blank keeps every candidate, since one left with a single one would read as a given."""
    masks = puzzle.marks or [1 << given >> 1 or (1 << puzzle.size) - 1 for given in puzzle.givens]
    return candidate_string(masks, puzzle.symbols)


def labelled(line: str, label: str | None) -> str:
    return f"{line} # {' '.join(label.split())}" if label else line


def _from_rated_line(line: str) -> list[Entry]:
    """As `grade --format ed` writes it. Whatever the label holds, a link or another puzzle, it is only a label."""
    if not (rated := RATED_AND_LABELLED.fullmatch(line)):
        return []
    entry = attempt(lambda: from_field(rated["cells"]), label=rated["label"])
    return [entry] if isinstance(entry, Puzzle) else []


def _from_jigsaw_line(fields: Sequence[str]) -> list[Entry]:
    regions = next(filter(is_region_map, fields), "")
    cells = next((field for field in fields if field is not regions), "")
    is_jigsaw = regions and abs(len(regions) - len(cells)) <= 2
    return [attempt(lambda: with_regions(from_field(cells), regions))] if is_jigsaw else []


NOTATION = Notation(
    signs=("ed=",),
    read_line=_from_rated_line,
    rating=RATING,
    read_fields=_from_jigsaw_line,
    writers=[Writer("sukaku", lambda puzzle: labelled(write_sukaku(puzzle), puzzle.label), holds_marks=True)],
)
