"""Changes to a draft's rules: a clue or a jigsaw region added or removed, and a rule switched on or off."""

import re
from collections import Counter

from sudoku_solver.clues import KINDS, Kind
from sudoku_solver.core.puzzle import Puzzle, box_shapes, usual_box
from sudoku_solver.core.variant import Variant, fault_in
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import cell_name
from sudoku_solver.formats.notations.clues import with_clues
from sudoku_solver.formats.notations.regions import as_latin_square, region_map, with_regions
from sudoku_solver.formats.notations.typed import with_typed_rules, write_clue
from sudoku_solver.solving.solver import Settings
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import (
    JIGSAW,
    LATIN_SQUARE,
    SWITCHES,
    Answer,
    blank_in,
    drawn_game,
    puzzle_in,
)

_ORDERED_SHAPES = {
    "line": ", in order from its start",
    "diagonal": ", from the number inwards",
    "row": ", from the number inwards",
}


def kinds_offered() -> list[Answer]:
    """For the editor's list. Those drawn as cages come first, as most puzzles on paper are killers."""
    kinds = sorted(KINDS.values(), key=lambda kind: (kind.look.form != "cage", kind.noun.lower()))
    first, *others = map(_offered, kinds)
    advice = "Select all the cells of one region. The others make way, so draw each in turn."
    return [first, {"name": JIGSAW, "noun": "jigsaw region", "advice": advice, "prompt": "", "isText": False}, *others]


def _offered(kind: Kind) -> Answer:
    if _is_written_out(kind):
        advice, prompt = "Write it out, as in r1c1 + r1c2 = 2*r5c5.", "Equation"
    else:
        cells = "its cells" if kind.shape.name in ("group", "line") else kind.shape.words
        order = _ORDERED_SHAPES.get(kind.shape.name, ", the greater first" * (kind.look.form == "sign"))
        advice = f"Select {cells}{order}."
        prompt = "" if not any(kind.value_counts) else "Optional" if kind.usual_values(9) else "Number"
    return {"name": kind.name, "noun": kind.noun, "advice": advice, "prompt": prompt, "isText": _is_written_out(kind)}


def _is_written_out(kind: Kind) -> bool:
    return kind.look.form == "words"


def edit(fields: Fields, settings: Settings) -> Answer:
    """A draft, or a blank one of some `size`, drawn after any changes asked for. Its solutions are not counted."""
    puzzle = blank_in(fields) if "size" in fields else puzzle_in(fields)
    if "remove" in fields:
        kept = (clue for clue in _variant(puzzle).clues if write_clue(clue, puzzle.size) != fields.text("remove"))
        puzzle = _changed(puzzle, _variant(puzzle)._replace(clues=tuple(kept)))
    if "kind" in fields:
        name, cells = fields.choice("kind", [JIGSAW, *KINDS]), fields.cells("cells", puzzle.size)
        number = fields.text("number")
        puzzle = _with_region(puzzle, cells) if name == JIGSAW else _with_clue(puzzle, KINDS[name], cells, number)
    if "addRule" in fields:
        name = fields.choice("addRule", [LATIN_SQUARE, *SWITCHES])
        puzzle = as_latin_square(puzzle) if name == LATIN_SQUARE else with_clues(puzzle, SWITCHES[name])
    if "dropRule" in fields:
        puzzle = _without_rule(puzzle, fields.choice("dropRule", [JIGSAW, LATIN_SQUARE, *SWITCHES]))
    box = puzzle.box or usual_box(puzzle.size)
    if puzzle.variant and (fault := fault_in(puzzle.variant, box)):
        raise UnreadableError(fault)
    return drawn_game(puzzle, box, settings)


def _variant(puzzle: Puzzle) -> Variant:
    return puzzle.variant or Variant()


def _changed(puzzle: Puzzle, variant: Variant) -> Puzzle:
    return puzzle._replace(variant=variant if any(variant) else None)


def _without_rule(puzzle: Puzzle, name: str) -> Puzzle:
    variant = _variant(puzzle)
    if name in SWITCHES:
        return _changed(puzzle, variant._replace(rules=tuple(sorted(set(variant.rules) - set(SWITCHES[name])))))
    if box_shapes(puzzle.size):
        return _changed(puzzle, variant._replace(regions=None))
    if name == LATIN_SQUARE:
        raise UnreadableError("a grid of this size has no boxes; to give it regions, choose Clue and draw them")
    return as_latin_square(puzzle)


def _with_clue(puzzle: Puzzle, kind: Kind, cells: list[int], number: str) -> Puzzle:
    """It takes the place of a clue of the same kind on the same cells."""
    if _is_written_out(kind):
        return with_typed_rules(puzzle, f"{kind.name} {number.replace(';', ' ')}")
    cells = sorted(cells) if kind.shape.name in ("group", "corner") else cells
    others = tuple(clue for clue in _variant(puzzle).clues if (clue.kind, list(clue.cells)) != (kind.name, cells))
    words = [kind.name, *_numbers(kind, number, puzzle.size), *(cell_name(cell, puzzle.size) for cell in cells)]
    return with_typed_rules(_changed(puzzle, _variant(puzzle)._replace(clues=others)), " ".join(words))


def _numbers(kind: Kind, text: str, size: int) -> list[str]:
    """A clue that lists digits needs no spaces between them, where each is one character."""
    by_letter = {letter: str(value) for value, letter in kind.letters.items()}
    words = [by_letter.get(word.upper(), word) for word in re.findall(r"[^\s,]+", text)]
    if not all(map(str.isdecimal, words)):
        raise UnreadableError(f"“{text[:30]}” is not a number")
    return list("".join(words)) if max(kind.value_counts) > 1 and size <= 9 else words


def _with_region(puzzle: Puzzle, cells: list[int]) -> Puzzle:
    """The region that has most of these cells trades for the rest, so that every region keeps its size."""
    if len(cells) != puzzle.size:
        raise UnreadableError(f"a region needs {puzzle.size} cells, not {len(cells)}")
    regions = list(region_map(puzzle))
    [(region, _)] = Counter(regions[cell] for cell in cells).most_common(1)
    leaving = [cell for cell, its in enumerate(regions) if its == region and cell not in cells]
    for lost, gained in zip(leaving, sorted(cell for cell in cells if regions[cell] != region), strict=True):
        regions[lost], regions[gained] = regions[gained], region
    return with_regions(_changed(puzzle, _variant(puzzle)._replace(regions=None)), regions)
