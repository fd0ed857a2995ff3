"""The rules and clues of an f-puzzles puzzle: a key for each kind."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.clues import CELL, LONGEST_PILL, cell_at, refusal, usual_values
from sudoku_solver.formats.notations.regions import Cells, windows
from sudoku_solver.formats.notations.values import items_of, objects_in, whole_number, written

SWITCHES = {
    "diagonal-": "diagonal-falling",
    "diagonal+": "diagonal-rising",
    "antiking": "anti-king",
    "antiknight": "anti-knight",
    "disjointgroups": "disjoint-groups",
    "nonconsecutive": "non-consecutive",
}
NEGATIVES = {"ratio": "negative-ratio", "xv": "negative-xv", "difference": "non-consecutive"}
KINDS = {
    "extraregion": "region",
    "killercage": "cage",
    "betweenline": "between",
    "littlekillersum": "little-killer",
    "sandwichsum": "sandwich",
} | {
    kind: kind
    for kind in "thermometer arrow difference ratio xv whispers renban palindrome odd even quadruple".split()  # noqa: SIM905
}
LINES = ("thermometer", "whispers", "renban", "between", "palindrome")
DRAWINGS = ("line", "text", "cage", "circle", "rectangle")
# Fog only hides clues from the player for a while.
NO_RULES = {"size", "grid", "title", "author", "ruleset", "solution", "id", "negative", "fogofwar", "foglight"}
SETTINGS = {"highlightConflicts", "disabledlogic", "truecandidatesoptions", "successMessage"}
ROMAN = {"V": "5", "X": "10"}
Members = Mapping[str, object]


def read(members: Members, size: int) -> tuple[list[str], list[Clue], list[str]]:
    """The rules, the clues, and a remark on each clue whose number only the setter's prose can explain."""
    known = {*SWITCHES, *KINDS, *DRAWINGS, *NO_RULES, *SETTINGS}
    negatives = [str(name) for name in items_of(members.get("negative"), "`negative`")]
    unknown = [key for key, value in members.items() if value and key not in known]
    if unknown := unknown + [f"negative {name}" for name in negatives if name not in (*NEGATIVES, "foglight")]:
        raise refusal(*unknown)
    rules = [rule for key, rule in SWITCHES.items() if members.get(key)]
    rules += [NEGATIVES[name] for name in negatives if name in NEGATIVES]
    clues: list[Clue] = []
    remarks = []
    for key, kind in KINDS.items():
        for item in objects_in(members.get(key), f"`{key}`"):
            value = written(item.get("value"))
            value = ROMAN.get(value.upper(), value) if kind == "xv" else value
            if value and not value.isdecimal() and kind in ("cage", "little-killer", "sandwich"):
                remarks.append(f"A {kind} clue shows {value[:30]!r}, which is no sum.")
                value = ""
            clues += _clues(kind, item, (whole_number(value, f"the number of `{key}`"),) if value else (), size)
    if "ratio" in negatives and any(clue.kind == "ratio" and clue.values not in ((), (2,)) for clue in clues):
        raise refusal("negative ratio, with ratios other than 2")
    return rules, clues, remarks


def has_drawings(members: Members) -> bool:
    """Other than those that scripts add to show a rule of theirs."""
    copies = {"isNewConstraint", "fromRangskSolver", "fromConstraint"}
    return any(copies.isdisjoint(item) for key in DRAWINGS for item in objects_in(members.get(key), f"`{key}`"))


def _clues(kind: str, item: Members, values: tuple[int, ...], size: int) -> Iterator[Clue]:
    lines = [_cells(line, size) for line in items_of(item.get("lines"), "`lines`")]
    lines = [line for line in lines if len(line) > 1]
    if kind in LINES:
        yield from (Clue(kind, line, values) for line in lines)
    elif kind == "arrow":
        circle = tuple(sorted(_cells(item.get("cells"), size)))
        if any(line[0] not in circle for line in lines):
            raise UnreadableError("an arrow does not start in its circle")
        if len(circle) > LONGEST_PILL:
            raise UnreadableError(f"an arrow cannot have a circle of {len(circle)} cells")
        yield from (Clue(kind, circle + line[1:], (len(circle),)) for line in lines)
    elif kind in ("odd", "even"):
        yield Clue(kind, (cell_at(item.get("cell"), size),))
    elif kind == "quadruple":
        if digits := tuple(whole_number(digit, "a quadruple") for digit in items_of(item.get("values"), "`values`")):
            yield Clue(kind, _cells(item.get("cells"), size), digits)
    elif kind in ("sandwich", "little-killer"):
        if values:
            yield Clue(
                kind,
                _cells(item.get("cells"), size) if kind != "sandwich" and item.get("cells") else _inwards(item, size),
                values,
            )
    elif values or kind != "xv":
        yield Clue(kind, _cells(item.get("cells"), size), () if kind == "cage" and values == (0,) else values)


def _cells(names: object, size: int) -> Cells:
    return tuple(cell_at(name, size) for name in items_of(names, "a clue's cells"))


def _inwards(item: Members, size: int) -> Cells:
    """The cells that a clue outside the grid points at: straight in, or in its `direction`."""
    if not (place := CELL.fullmatch(written(item.get("cell")))):
        raise UnreadableError("a clue outside the grid does not say where it stands")
    row, column = int(place[1]) - 1, int(place[2]) - 1
    down, across = (row < 0) - (row >= size), (column < 0) - (column >= size)
    if direction := written(item.get("direction")):
        down, across = 1 if "D" in direction else -1, 1 if "R" in direction else -1
    path = [(row + step * down, column + step * across) for step in range(1, size + 1)]
    return tuple(row * size + column for row, column in path if 0 <= row < size and 0 <= column < size)


def write(puzzle: Puzzle) -> dict[str, object]:
    variant, size = puzzle.variant or Variant(), puzzle.size
    keys = {kind: key for key, kind in KINDS.items()}
    drawn = [Clue("region", cells) for cells in windows(size) if "windoku" in variant.rules]
    items = defaultdict[str, list[object]](list)
    for clue in map(without_signs, [*drawn, *variant.clues]):
        items[keys[clue.kind]].append(_item(clue, size))
        if clue.kind in ("whispers", "renban"):
            # f-puzzles itself knows these only through a script, and SudokuPad draws only what it is given.
            colour = "#67F067" if clue.kind == "whispers" else "#F067F0"
            line = {"outlineC": colour, "width": 0.3, "isNewConstraint": True}
            items["line"].append({"lines": [_names(clue.cells, size)], **line})
    if negatives := [name for name in ("ratio", "xv") if NEGATIVES[name] in variant.rules]:
        items["negative"] += negatives
    return {**{key: True for key, rule in SWITCHES.items() if rule in variant.rules}, **items}


def without_signs(clue: Clue) -> Clue:
    """f-puzzles has no greater-than sign, but a thermometer of two cells says the same."""
    return Clue("thermometer", clue.cells[::-1]) if clue.kind == "greater-than" else clue


def _item(clue: Clue, size: int) -> dict[str, object]:
    kind, cells, values = clue
    names = _names(cells, size)
    number = {} if values == usual_values(kind, size) else {"value": str(values[0])}
    if kind in LINES:
        return {"lines": [names], **number}
    if kind == "arrow":
        return {"lines": [names[values[0] - 1 :]], "cells": names[: values[0]]}
    if kind in ("odd", "even"):
        return {"cell": names[0]}
    if kind == "quadruple":
        return {"cells": names, "values": list(values)}
    if kind in ("sandwich", "little-killer"):
        return {**_outside(clue, size), **number}
    return {"cells": names, **({"value": "V" if values == (5,) else "X"} if kind == "xv" else number)}


def _outside(clue: Clue, size: int) -> dict[str, object]:
    row, column = divmod(clue.cells[0], size)
    if len(clue.cells) > 1:
        down, across = clue.cells[1] // size - row, clue.cells[1] % size - column
    else:  # across a corner
        down, across = (1, -1 if column == 0 else 1) if row == 0 else (-1, -1 if column == 0 else 1)
    place = {"cell": f"R{row - down + 1}C{column - across + 1}"}
    direction = ("D" if down > 0 else "U") + ("R" if across > 0 else "L")
    return (
        {**place} if clue.kind == "sandwich" else {**place, "cells": _names(clue.cells, size), "direction": direction}
    )


def _names(cells: Cells, size: int) -> list[str]:
    return [f"R{cell // size + 1}C{cell % size + 1}" for cell in cells]
