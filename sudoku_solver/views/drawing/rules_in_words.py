"""A variant's rules for the player: what each thing drawn means, and the rules that have no drawing."""

from sudoku_solver.clues import KINDS, RULES, Kind
from sudoku_solver.core.layout import extra_houses
from sudoku_solver.core.position import Position
from sudoku_solver.core.variant import Variant
from sudoku_solver.explain.wording.parts import capital

_COLOURS = {"grey": "grey", "pencil": "grey", "sky": "blue", "mint": "green", "lilac": "violet"}
_FORMS = {
    "shade": "shaded",
    "disc": "{colour} disc",
    "square": "{colour} square",
    "line": "{pattern} {colour}",
    "cage": "dashed",
    "dot": "{filling}",
    "corner": "a small circle",
    "outside": "a number outside the grid",
}
_LATIN = "There are no boxes: only the rows and columns hold each digit once."
_JIGSAW = "The regions with heavy borders take the place of the boxes."


def rules_in_words(variant: Variant | None, n: int) -> list[str]:
    """A sentence for each rule beyond the classic ones."""
    if not variant:
        return []
    drawn = {clue.kind for clue in variant.clues}
    rules = [rule.says for name, rule in RULES.items() if name in variant.rules]
    return [
        *([_LATIN if variant.is_latin_square else _JIGSAW] if variant.regions else []),
        *(f"{capital(says)}." for says in rules),
        *(f"{capital(_described(kind))}: {kind.sentence(n)}." for name, kind in KINDS.items() if name in drawn),
    ]


def _described(kind: Kind) -> str:
    """Its noun, and how to tell it, as in "palindrome (dotted grey)"."""
    look, colour = kind.look, _COLOURS.get(kind.look.ink, "black")
    filling = "hollow" if look.ink == "paper" else "solid"
    words = _FORMS.get(look.form, "").format(colour=colour, pattern=look.pattern, filling=filling)
    ending = {"rings": ", with two rings", "arrow": ", with an arrow" * (look.form != "line")}.get(look.ends, "")
    return f"{kind.noun} ({words}{ending})" if words else kind.noun


def clues_by_cell(at: Position) -> list[str]:
    """What is drawn in each cell, for someone who cannot see it. A line's cells are named in order."""
    variant = at.variant or Variant()
    phrases: list[list[str]] = [[] for _ in at.givens]
    for cell, region in enumerate(b"" if variant.is_latin_square else variant.regions or b""):
        phrases[cell].append(f"region {region + 1}")
    for house in extra_houses(at.box, variant):
        for cell in house.cells if house.kind in ("diagonal", "window") else ():
            phrases[cell].append(f"{house.kind} {house.number}")
    for clue in variant.clues:
        cells = ["at", *map(at.cell, clue.cells)] if clue.cells[1:] else []
        kind = KINDS[clue.kind]
        phrase = " ".join(filter(None, [kind.noun, kind.label(clue, at.n), *cells]))
        for cell in clue.cells:
            phrases[cell].append(phrase)
    return [", ".join(each) for each in phrases]
