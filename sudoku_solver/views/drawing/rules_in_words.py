"""A variant's rules for the player: what each thing drawn means, and the rules that have no drawing."""

from collections.abc import Sequence

from sudoku_solver.clues import KINDS, RULES, Clue, Kind
from sudoku_solver.core.layout import extra_houses
from sudoku_solver.core.position import Position, cell_name
from sudoku_solver.core.variant import Variant
from sudoku_solver.explain.wording.parts import capital

_COLOURS = {"sky": "blue", "mint": "green", "lilac": "violet", "aqua": "teal", "rose": "red", "lemon": "yellow"}
_COLOURS |= {"pencil": "grey", "shade": "grey"}
_FORMS = {
    "shade": "shaded",
    "twins": "shaded, with the name of a twin cell",
    "chevrons": "shaded, with arrows that point {pointing}",
    "band": "a {colour} bar across",
    "post": "an upright {colour} bar",
    "disc": "{colour} disc",
    "square": "{colour} square",
    "line": "{pattern} {colour}{ends}",
    "cage": "dashed",
    "corner": "a small circle",
    "outside": "a number outside the grid{frame}",
}
_ENDS = {
    "bulb": ", with a bulb",
    "arrow": ", with a circle",
    "rings": ", with two rings",
    "diamonds": ", with two diamonds",
}
_FRAMES = {"arrow": ", with an arrow", "rings": ", in a ring", "squares": ", in a square", "diamonds": ", in a diamond"}
_LATIN = "There are no boxes: only the rows and columns hold each digit once."
_JIGSAW = "The regions with heavy borders take the place of the boxes."


def rules_in_words(variant: Variant | None, n: int, in_grey: bool = False) -> list[str]:
    """A sentence for each rule beyond the classic ones; `in_grey`, for a drawing without colours."""
    if not variant:
        return []
    sentences = [_LATIN if variant.is_latin_square else _JIGSAW] if variant.regions else []
    sentences += [f"{capital(rule.says)}." for name, rule in RULES.items() if name in variant.rules]
    for name, kind in KINDS.items():
        if clues := [clue for clue in variant.clues if clue.kind == name]:
            sentences.append(f"{capital(described(kind, in_grey))}: {meaning(kind, clues, n)}.")
    return sentences


def meaning(kind: Kind, clues: Sequence[Clue], n: int) -> str:
    """The kind's rule, and all about these clues of it that their drawing leaves out."""
    remarks = {clue: remark for clue in clues if (remark := kind.remark(clue, n))}
    if kind.look.form == "words":
        return "; ".join(remarks.values())
    if kind.look.form == "ring" and clues[1:]:
        remarks = {clue: f"counts {' '.join(cell_name(cell, n) for cell in clue.cells)}" for clue in clues}
    if len(remarks) == len(clues) and len(alike := set(remarks.values())) == 1:
        return f"it {alike.pop()}"
    exceptions = (f"the one at {cell_name(clue.cells[0], n)} {remark}" for clue, remark in remarks.items())
    return "; ".join([kind.sentence(n), *exceptions])


def described(kind: Kind, in_grey: bool = False) -> str:
    """Its noun, and how to tell it, as in "palindrome (dotted grey)"."""
    look = kind.look
    words = _FORMS.get(look.form, "").format(
        colour="grey" if in_grey else _COLOURS.get(look.ink, look.ink),
        pattern=look.pattern.replace("solid", "thick" if look.width > 0.15 else "thin"),
        pointing="out" if look.ends else "in",
        ends=_ENDS.get(look.ends, ""),
        frame=_FRAMES.get(look.ends, ""),
    )
    return f"{kind.noun} ({words})" if words else kind.noun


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
