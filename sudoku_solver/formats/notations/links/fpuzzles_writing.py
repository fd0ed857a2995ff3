"""Writes f-puzzles links that play as the same puzzle in SudokuPad.

SudokuPad draws only the keys that f-puzzles itself has, and enforces few. So every rule is also put into words, and
every other clue is also drawn, in the colour that setters use.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from urllib.parse import quote

from sudoku_solver.clues import KINDS, RULES, Clue, Kind
from sudoku_solver.clues.parts import Cells
from sudoku_solver.core.puzzle import Puzzle, usual_box
from sudoku_solver.core.variant import Variant
from sudoku_solver.formats.notations import lz_string
from sudoku_solver.formats.notations.cells import digits_in
from sudoku_solver.formats.notations.clues import regions_of_rules
from sudoku_solver.formats.notations.links.colours import colour_of, words_for
from sudoku_solver.formats.notations.marks import progress_of
from sudoku_solver.formats.notations.regions import box_map, region_map

Item = dict[str, object]

OPENING = "Place the digits from 1 to "
DRAWN_BY_SUDOKUPAD = {
    *("extraregion", "killercage", "betweenline", "littlekillersum", "sandwichsum", "thermometer", "arrow", "clone"),
    *("difference", "ratio", "xv", "palindrome", "odd", "even", "quadruple", "maximum", "minimum"),
}
SHADED = ("shade", "twins")
"""The forms that SudokuPad draws alike."""
OUTLINES = {"band": "#C77C7C", "post": "#7C7CC7"}


def key_of(kind: Kind) -> str:
    """A kind that no script knows goes by our own name. Other programs see only its drawing and its words."""
    return kind.fpuzzles or kind.name


def write(puzzle: Puzzle) -> str:
    size, variant = puzzle.size, puzzle.variant or Variant()
    ruleset = "\n\n".join(filter(None, (rules_text(puzzle) if puzzle.variant else "", puzzle.prose)))
    about = {"title": puzzle.label, "ruleset": ruleset, "solution": list(puzzle.answer or ())}
    cells = list(_cells(puzzle))
    grid = [cells[start : start + size] for start in range(0, size * size, size)]
    members = {"size": size, **{key: its for key, its in about.items() if its}, "grid": grid, **_rules(variant, size)}
    return "https://f-puzzles.com/?load=" + quote(lz_string.pack(json.dumps(members, separators=(",", ":"))), "+/=")


def _cells(puzzle: Puzzle) -> Iterator[Item]:
    size, (entries, notes) = puzzle.size, progress_of(puzzle)
    boxes, regions = box_map(usual_box(size)), region_map(puzzle)
    for at, given in enumerate(puzzle.givens):
        cell: Item = {"value": given, "given": True} if given else {"value": entries[at]} if entries[at] else {}
        if puzzle.marks and not given and puzzle.marks[at] != (1 << size) - 1:
            cell["givenPencilMarks"] = digits_in(puzzle.marks[at])
        if notes[at]:
            cell["centerPencilMarks"] = digits_in(notes[at])
        if puzzle.variant and puzzle.variant.is_latin_square:
            cell["region"] = None
        elif regions[at] != boxes[at]:
            cell["region"] = regions[at]
        yield cell


def _in_its_terms(variant: Variant) -> list[Clue]:
    """A clue that only words can state is left out, which the check by reading back then reports."""
    return [KINDS[clue.kind].for_fpuzzles(clue) for clue in variant.clues if KINDS[clue.kind].look.form != "words"]


def _rules(variant: Variant, size: int) -> Item:
    switches: Item = {}
    items = defaultdict[str, list[object]](list)
    clues = _in_its_terms(variant)
    for rule in (RULES[name] for name in variant.rules):
        if not rule.fpuzzles and rule.fpuzzles_negative:
            items["negative"].append(rule.fpuzzles_negative)
        elif not rule.fpuzzles and (regions := regions_of_rules(size).get(rule.name)):
            clues = [*(Clue("region", cells) for cells in regions), *clues]
        else:
            switches[rule.fpuzzles or rule.name] = True
    for clue in clues:
        kind = KINDS[clue.kind]
        items[key_of(kind)] += _items(kind, clue, size)
        for key, drawing in () if kind.fpuzzles in DRAWN_BY_SUDOKUPAD else _drawn(kind, clue, size):
            items[key].append(drawing | {"fromConstraint": kind.noun.title(), "isNewConstraint": True})
    return {**switches, **items}


def _items(kind: Kind, clue: Clue, size: int) -> list[Item]:
    names, values, label = _names(clue.cells, size), clue.values, kind.label(clue, size)
    number: Item = {"value": label} if label else {"values": list(values)} if len(values) > 1 else {}
    match kind.shape.name, kind.look.form:
        case "line", _ if kind.look.ends == "arrow":
            return [{"lines": [names[values[0] - 1 :]], "cells": names[: values[0]]}]
        case "line", _:
            return [{"lines": [names], **number}]
        case _, "disc" | "square" | "chevrons":
            return [{"cell": name} for name in names]
        case _, "twins":
            return [{"cells": names[: len(names) // 2], "cloneCells": names[len(names) // 2 :]}]
        case "corner", _:
            return [{"cells": names, "values": list(values)}]
        case "row" | "diagonal", _:
            return [{**_outside(clue, size), **number}]
    return [{"cells": names, **number}]


def _outside(clue: Clue, size: int) -> Item:
    """Where a clue outside the grid stands, and which way a diagonal one points."""
    row, column = divmod(clue.cells[0], size)
    if len(clue.cells) > 1:
        down, across = clue.cells[1] // size - row, clue.cells[1] % size - column
    else:  # across a corner
        down, across = (1, -1 if column == 0 else 1) if row == 0 else (-1, -1 if column == 0 else 1)
    place: Item = {"cell": f"R{row - down + 1}C{column - across + 1}"}
    direction = ("D" if down > 0 else "U") + ("R" if across > 0 else "L")
    return place | ({"cells": _names(clue.cells, size), "direction": direction} if down and across else {})


def _names(cells: Cells, size: int) -> list[str]:
    return [f"R{cell // size + 1}C{cell % size + 1}" for cell in cells]


def _colour(kind: Kind) -> str:
    return kind.look.colour or OUTLINES.get(kind.look.form, "#AAAAAA")


def _drawn(kind: Kind, clue: Clue, size: int) -> Iterator[tuple[str, Item]]:
    """The clue as plain drawings, each with its key."""
    names, colour, label = _names(clue.cells, size), _colour(kind), kind.label(clue, size)
    ring: Item = {"baseC": "#FFFFFF", "outlineC": colour, "fontC": "#000000", "width": 0.8, "height": 0.8}
    text: Item = {"value": label, "fontC": "#000000"}
    if kind.look.form == "outside":
        yield "text", {"cells": [_outside(clue, size)["cell"]], **text, "size": 0.7}
    elif kind.look.form == "ring":
        yield from (("circle", {"cells": [name], **ring, "baseC": "#FFFFFF00"}) for name in names)
    elif kind.look.form != "line":
        yield "cage", {"cells": names, "outlineC": colour, "fontC": "#000000"}
    else:
        yield "line", {"lines": [names], "outlineC": colour, "width": 0.12 if kind.look.width < 0.08 else 0.3}
        if kind.look.ends == "bulb":
            yield "circle", {"cells": names[:1], **ring, "baseC": colour}
        elif kind.look.ends:
            key, turned = ("circle", {}) if kind.look.ends == "rings" else ("rectangle", {"angle": 45})
            side = 0.55 if turned else 0.8
            yield from (
                (key, {"cells": [end], **ring, **turned, "width": side, "height": side})
                for end in (names[0], names[-1])
            )
        if label:
            yield "text", {"cells": names[:2], **text, "size": 0.3}


def rules_text(puzzle: Puzzle) -> str:
    """A line for each rule, and for each kind of clue. Where two kinds look alike, it says where the clues are."""
    size, variant = puzzle.size, puzzle.variant or Variant()
    houses = (
        "row and column" if variant.is_latin_square else f"row, column and {'region' if variant.regions else 'box'}"
    )
    lines = [f"{OPENING}{size} once each in every {houses}."]
    lines += [f"{_capitalised(RULES[name].says)}." for name in variant.rules]
    clues = sorted(_in_its_terms(variant), key=lambda clue: (clue.kind, min(clue.cells), clue.values))
    looks = {kind: _appearance(kind) for kind in KINDS.values() if any(clue.kind == kind.name for clue in clues)}
    for kind, look in looks.items():
        own = [clue for clue in clues if clue.kind == kind.name]
        details = (
            [words_for(colour)[0]] if look[0] in ("line", *OUTLINES) and (colour := colour_of(_colour(kind))) else []
        )
        if list(looks.values()).count(look) > 1:
            details.append("at " + ", ".join(sorted({_where(clue, size) for clue in own})))
        brackets = f" ({', '.join(details)})" * bool(details)
        lines.append(f"{_capitalised(kind.noun)}{brackets}: {kind.sentence(size)}.")
        lines += sorted(f"The one at {_where(clue, size)} {remark}." for clue in own if (remark := _remark(clue, size)))
    return "\n".join(lines)


def _appearance(kind: Kind) -> tuple[str, ...]:
    """What tells a kind from others, once it is drawn."""
    look = kind.look
    if look.form == "line":
        return look.form, look.ends, words_for(colour_of(_colour(kind)) or ())[0]
    return "shade" if look.form in SHADED else look.form, kind.shape.name, look.sign * (look.form not in SHADED)


def _remark(clue: Clue, size: int) -> str:
    kind = KINDS[clue.kind]
    pill = clue.cells[: clue.values[0]] if kind.look.form == "line" and kind.look.ends == "arrow" else ()
    return "has a pill that is read from there" if list(pill) != sorted(pill) else kind.remark(clue, size)


def _where(clue: Clue, size: int) -> str:
    if KINDS[clue.kind].look.form != "outside":
        return _names(clue.cells[:1] if KINDS[clue.kind].shape.name == "line" else (min(clue.cells),), size)[0]
    (row, column), is_row = divmod(clue.cells[0], size), clue.cells[-1] // size == clue.cells[0] // size
    if is_row:
        return f"the {'right' if column else 'left'} of row {row + 1}"
    return f"the {'foot' if row else 'top'} of column {column + 1}"


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
