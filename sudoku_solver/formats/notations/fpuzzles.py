"""f-puzzles: its JSON, and the links that carry it, SudokuPad's among them."""

import json
import re
from collections import defaultdict
from urllib.parse import quote, unquote

from sudoku_solver.clues import KINDS, RULES, Kind
from sudoku_solver.core.puzzle import Entry, Puzzle, box_shapes
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import lz_string
from sudoku_solver.formats.notations.cells import blank_puzzle, cell_name, digits_in
from sudoku_solver.formats.notations.clues import CELL, UNREAD_DRAWINGS, cell_at, refusal, regions_of_rules, with_clues
from sudoku_solver.formats.notations.marks import progress_of, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import Cells, box_map, region_map, with_regions
from sudoku_solver.formats.notations.values import (
    Members,
    flattened,
    items_of,
    mask_of,
    members_of,
    objects_in,
    parsed,
    text_of,
    whole_number,
    written,
)

# Packed, any JSON object begins with N4Ig. Some chat programs turn each + of a link into a space.
LINK = re.compile(
    r"(?:f-puzzles\.com/?\?load=|(?<![A-Za-z0-9])(?:fpuzzles|fpuz|)(?=N4Ig[\w+/% -]{20}))"
    r"(?P<packed>[\w+/%=$-]*)(?=(?P<spaced>[\w+/%=$ -]*))"
)
ONLY_CLASSIC = re.compile(r"\W*(normal|standard|classic|regular) (\d+ ?[x×] ?\d+ )?sudoku( rules)?( apply)?\W*", re.I)
SWITCHES = {rule.fpuzzles: rule.name for rule in RULES.values() if rule.fpuzzles}
NEGATIVES = {rule.fpuzzles_negative: rule.name for rule in RULES.values() if rule.fpuzzles_negative}
DRAWINGS = ("line", "text", "cage", "circle", "rectangle")
# Fog only hides clues from the player for a while.
NO_RULES = {"size", "grid", "title", "author", "ruleset", "solution", "id", "negative", "fogofwar", "foglight"}
SETTINGS = {"highlightConflicts", "disabledlogic", "truecandidatesoptions", "successMessage"}


def _from_json(members: Members) -> list[Entry]:
    """Other apps write rows of cell objects too, but do not mark a value as `given`."""
    grid = members.get("grid")
    cells = [cell for row in grid if isinstance(row, list) for cell in row] if isinstance(grid, list) else []
    if not cells or not all(isinstance(cell, dict) for cell in cells):
        return []
    if any("value" in cell or "digit" in cell for cell in cells) and not any("given" in cell for cell in cells):
        return []
    return [attempt(lambda: from_members(members))]


def from_link(link: re.Match[str]) -> Puzzle:
    text = lz_string.unpack(unquote(link["packed"] + link["spaced"]).replace(" ", "+"))
    return from_members(members_of(parsed(text, "the f-puzzles link"), "an f-puzzles link's content"))


def from_members(members: Members) -> Puzzle:
    cells = objects_in(list(flattened(items_of(members.get("grid"), "the grid"))), "the grid")
    puzzle = _with_digits(blank_puzzle(len(cells)), cells)
    size = puzzle.size
    if whole_number(members.get("size", size), "the size") != size:
        raise UnreadableError(f"the size is given as {members['size']}, but the grid has {size} rows")
    boxes = box_map(box_shapes(size)[0])
    regions = [
        whole_number(cell.get("region", boxes[at]), f"the region of {cell_name(at, size)}")
        for at, cell in enumerate(cells)
    ]
    rules, clues, remarks = _read_rules(members, size)
    clues += [Clue(str(cell["parity"]).lower(), (at,)) for at, cell in enumerate(cells) if cell.get("parity")]
    ruleset = text_of(members.get("ruleset"))
    has_drawings = _has_drawings(members)
    if ruleset and not ONLY_CLASSIC.fullmatch(ruleset):
        remarks.insert(0, ruleset)
        has_drawings = has_drawings or any(cell.get("c") for cell in cells)
    elif has_drawings:
        remarks.append("The setter drew marks that no rule explains.")
    puzzle = with_clues(with_regions(puzzle, regions), rules, clues)
    note = UNREAD_DRAWINGS if has_drawings else None
    return puzzle._replace(label=text_of(members.get("title")), prose="\n".join(remarks) or None, note=note)


def _with_digits(puzzle: Puzzle, cells: list[Members]) -> Puzzle:
    size = puzzle.size
    filled = [whole_number(cell.get("value") or 0, cell_name(at, size), size) for at, cell in enumerate(cells)]
    givens = bytes(digit if cell.get("given") else 0 for digit, cell in zip(filled, cells, strict=True))
    puzzle = puzzle._replace(givens=givens)
    if any(allowed := [mask_of(cell.get("givenPencilMarks"), size) for cell in cells]):
        marks = (1 << given >> 1 or mask or (1 << size) - 1 for given, mask in zip(givens, allowed, strict=True))
        puzzle = puzzle._replace(marks=tuple(marks))
    # Corner marks say where a digit may go in a box, not what a cell may hold.
    return with_progress(puzzle, filled, [mask_of(cell.get("centerPencilMarks"), size) for cell in cells])


def _read_rules(members: Members, size: int) -> tuple[list[str], list[Clue], list[str]]:
    """The rules, the clues, and a remark on each clue whose number only the setter's prose can explain."""
    kinds = {kind.fpuzzles: kind for kind in KINDS.values() if kind.fpuzzles}
    known = {*SWITCHES, *kinds, *DRAWINGS, *NO_RULES, *SETTINGS}
    negatives = [str(name) for name in items_of(members.get("negative"), "`negative`")]
    unknown = [key for key, value in members.items() if value and key not in known]
    if unknown := unknown + [f"negative {name}" for name in negatives if name not in (*NEGATIVES, "foglight")]:
        raise refusal(*unknown)
    rules = [rule for key, rule in SWITCHES.items() if members.get(key)]
    rules += [NEGATIVES[name] for name in negatives if name in NEGATIVES]
    clues: list[Clue] = []
    remarks = []
    for key, kind in kinds.items():
        for item in objects_in(members.get(key), f"`{key}`"):
            shown = written(item.get("value"))
            if shown and not shown.isdecimal() and kind.look.form in ("cage", "outside"):
                remarks.append(f"A {kind.name} clue shows {shown[:30]!r}, which is no sum.")
                shown = ""
            values = _values(kind, item, shown)
            # A clue that needs a number and shows none says nothing.
            if values or kind.usual_values(size) or 0 in kind.value_counts:
                clues += _clues(kind, item, values, size)
    if "ratio" in negatives and any(clue.kind == "ratio" and clue.values not in ((), (2,)) for clue in clues):
        raise refusal("negative ratio, with ratios other than 2")
    return rules, clues, remarks


def _has_drawings(members: Members) -> bool:
    """Whether the setter drew anything, other than what scripts add to show a rule of theirs."""
    copies = {"isNewConstraint", "fromRangskSolver", "fromConstraint"}
    return any(copies.isdisjoint(item) for key in DRAWINGS for item in objects_in(members.get(key), f"`{key}`"))


def _values(kind: Kind, item: Members, shown: str) -> tuple[int, ...]:
    letters = {letter: value for value, letter in kind.letters.items()}
    listed = items_of(item.get("values"), "`values`") if kind.shape.name == "corner" else [shown] * bool(shown)
    values = tuple(
        letters.get(written(value).upper()) or whole_number(value, f"the number of `{kind.fpuzzles}`")
        for value in listed
    )
    return () if kind.look.form == "cage" and values == (0,) else values


def _clues(kind: Kind, item: Members, values: tuple[int, ...], size: int) -> list[Clue]:
    """One item may hold several lines."""
    if kind.shape.name == "cell":
        return [Clue(kind.name, (cell_at(item.get("cell"), size),))]
    if kind.shape.name == "row" or (kind.shape.name == "diagonal" and not item.get("cells")):
        return [Clue(kind.name, _inwards(item, size), values)]
    if kind.shape.name != "line":
        return [Clue(kind.name, _cells(item.get("cells"), size), values)]
    lines = [cells for line in items_of(item.get("lines"), "`lines`") if len(cells := _cells(line, size)) > 1]
    if kind.look.ends != "arrow":
        return [Clue(kind.name, line, values) for line in lines]
    circle = tuple(sorted(_cells(item.get("cells"), size)))
    if any(line[0] not in circle for line in lines):
        raise UnreadableError("an arrow does not start in its circle")
    return [Clue(kind.name, circle + line[1:], (len(circle),)) for line in lines]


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


def write(puzzle: Puzzle) -> str:
    size, (entries, notes) = puzzle.size, progress_of(puzzle)
    boxes, regions = box_map(box_shapes(size)[0]), region_map(puzzle)
    cells: list[dict[str, object]] = [{} for _ in puzzle.givens]
    for at, (cell, given) in enumerate(zip(cells, puzzle.givens, strict=True)):
        if given or entries[at]:
            cell |= {"value": given, "given": True} if given else {"value": entries[at]}
        if puzzle.marks and not given and puzzle.marks[at] != (1 << size) - 1:
            cell["givenPencilMarks"] = digits_in(puzzle.marks[at])
        if notes[at]:
            cell["centerPencilMarks"] = digits_in(notes[at])
        if regions[at] != boxes[at]:
            cell["region"] = regions[at]
    words = {key: text for key, text in (("title", puzzle.label), ("ruleset", puzzle.prose)) if text}
    grid = [cells[start : start + size] for start in range(0, size * size, size)]
    members = {"size": size, **words, "grid": grid, **_write_rules(puzzle)}
    return "https://f-puzzles.com/?load=" + quote(lz_string.pack(json.dumps(members, separators=(",", ":"))), "+/=")


def _write_rules(puzzle: Puzzle) -> dict[str, object]:
    """A kind that has no key is left out, which the check by reading back then reports."""
    variant, size = puzzle.variant or Variant(), puzzle.size
    switches = {key: True for key, rule in SWITCHES.items() if rule in variant.rules}
    unswitched = [RULES[rule] for rule in variant.rules if not RULES[rule].fpuzzles]
    regions = [Clue("region", cells) for rule in unswitched for cells in regions_of_rules(size).get(rule.name, ())]
    items = defaultdict[str, list[object]](list)
    for clue in (KINDS[clue.kind].for_fpuzzles(clue) for clue in [*regions, *variant.clues]):
        kind = KINDS[clue.kind]
        if kind.fpuzzles:
            items[kind.fpuzzles].append(_item(kind, clue, size))
        if kind.look.colour:
            # f-puzzles itself knows these only through a script, and SudokuPad draws only what it is given.
            line = {"outlineC": kind.look.colour, "width": 0.3, "isNewConstraint": True}
            items["line"].append({"lines": [_names(clue.cells, size)], **line})
    if negatives := [rule.fpuzzles_negative for rule in unswitched if rule.fpuzzles_negative]:
        items["negative"] += negatives
    return {**switches, **items}


def _item(kind: Kind, clue: Clue, size: int) -> dict[str, object]:
    names, values, label = _names(clue.cells, size), clue.values, kind.label(clue, size)
    number = {"value": label} if label else {}
    match kind.shape.name:
        case "line" if kind.look.ends == "arrow":
            return {"lines": [names[values[0] - 1 :]], "cells": names[: values[0]]}
        case "line":
            return {"lines": [names], **number}
        case "cell":
            return {"cell": names[0]}
        case "corner":
            return {"cells": names, "values": list(values)}
        case "row" | "diagonal":
            return {**_outside(clue, size), **number}
    return {"cells": names, **number}


def _outside(clue: Clue, size: int) -> dict[str, object]:
    """Where a clue outside the grid stands, and which way a diagonal one points."""
    row, column = divmod(clue.cells[0], size)
    if len(clue.cells) > 1:
        down, across = clue.cells[1] // size - row, clue.cells[1] % size - column
    else:  # across a corner
        down, across = (1, -1 if column == 0 else 1) if row == 0 else (-1, -1 if column == 0 else 1)
    place: dict[str, object] = {"cell": f"R{row - down + 1}C{column - across + 1}"}
    direction = ("D" if down > 0 else "U") + ("R" if across > 0 else "L")
    return place | ({"cells": _names(clue.cells, size), "direction": direction} if down and across else {})


def _names(cells: Cells, size: int) -> list[str]:
    return [f"R{cell // size + 1}C{cell % size + 1}" for cell in cells]


NOTATION = Notation(
    signs=("n4ig", "load="),
    codes={LINK: from_link},
    json_keys=("size",),
    read_json=_from_json,
    writers=[Writer("f-puzzles", write, holds_prose=True, holds_marks=True, states_box=True)],
)
