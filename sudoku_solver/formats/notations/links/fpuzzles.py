"""f-puzzles' JSON, with the keys that scripts have added to it. SudokuPad's `fpuz` links carry it too."""

from collections.abc import Iterator
from dataclasses import replace
from math import isqrt

from sudoku_solver.clues import KINDS, RULES, Clue, Kind
from sudoku_solver.clues.parts import Cells
from sudoku_solver.core.puzzle import usual_box
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import cell_name, grid_size
from sudoku_solver.formats.notations.clues import CELL, cell_at
from sudoku_solver.formats.notations.links.colours import BLACK, colour_of
from sudoku_solver.formats.notations.links.fpuzzles_writing import OPENING, key_of, rules_text
from sudoku_solver.formats.notations.links.inference import ONLY_CLASSIC, puzzle_of
from sudoku_solver.formats.notations.links.sketch import (
    FOG_CAGES,
    Mark,
    Outline,
    Place,
    Point,
    Sketch,
    Square,
    Stroke,
    inwards,
    measure,
    middle_of,
)
from sudoku_solver.formats.notations.regions import box_map
from sudoku_solver.formats.notations.values import (
    Members,
    flattened,
    items_of,
    mask_of,
    objects_in,
    whole_number,
    written,
)

SWITCHES = {rule.fpuzzles or rule.name: rule.name for rule in RULES.values()}
NEGATIVES = {rule.fpuzzles_negative: rule.name for rule in RULES.values() if rule.fpuzzles_negative}
DRAWINGS = ("line", "text", "cage", "circle", "rectangle")
COPIES = {"isNewConstraint", "fromRangskSolver", "fromConstraint"}
"""The keys that mark a drawing as one that a script added to show a rule of its own."""
FOG = ("fogofwar", "foglight", "triggereffect")
NO_RULES = {"size", "grid", "title", "author", "ruleset", "solution", "id", "negative"}
SETTINGS = {"highlightConflicts", "disabledlogic", "truecandidatesoptions", "successMessage"}
GREY = (168, 168, 168)


def sketch_of(members: Members) -> Sketch:
    cells = objects_in(list(flattened(items_of(members.get("grid"), "the grid"))), "the grid")
    size = grid_size(len(cells))
    if whole_number(members.get("size", size), "the size") != size:
        raise UnreadableError(f"the size is given as {members['size']}, but the grid has {size} rows")
    stored = members.get("solution")
    solution = ",".join(map(written, stored)) if isinstance(stored, list) else written(stored)
    about = {"title": written(members.get("title")), "rules": written(members.get("ruleset")), "solution": solution}
    sketch = Sketch(size, list(_squares(cells)), about=about, has_fog=any(members.get(key) for key in FOG))
    _add_rules(sketch, members)
    sketch.clues += [Clue(str(cell["parity"]).lower(), (at,)) for at, cell in enumerate(cells) if cell.get("parity")]
    _add_drawings(sketch, members)
    if about["rules"].startswith(OPENING):  # the text that we write only restates the keys
        restated = rules_text(puzzle_of(replace(sketch, about={})))
        about["rules"] = about["rules"].removeprefix(restated).strip()
    if not ONLY_CLASSIC.fullmatch(about["rules"]):
        sketch.marks += _shading(cells, size)
    return sketch


def _squares(cells: list[Members]) -> Iterator[Square]:
    """Corner marks are left out: they say where a digit may go in a box, not what a cell may hold."""
    size = isqrt(len(cells))
    for at, (cell, box) in enumerate(zip(cells, box_map(usual_box(size)), strict=True)):
        value, region = written(cell.get("value")), cell.get("region", box)
        yield Square(
            value if cell.get("given") else "",
            "" if cell.get("given") else value,
            None if region is None else whole_number(region, f"the region of {cell_name(at, size)}"),
            mask_of(cell.get("givenPencilMarks"), size),
            mask_of(cell.get("centerPencilMarks"), size),
        )


def _add_rules(sketch: Sketch, members: Members) -> None:
    kinds = {key_of(kind): kind for kind in KINDS.values()}
    known = {*SWITCHES, *kinds, *DRAWINGS, *FOG, *NO_RULES, *SETTINGS}
    negatives = [written(name) for name in items_of(members.get("negative"), "`negative`")]
    sketch.unknown += [repr(key[:40]) for key, value in members.items() if value and key not in known]
    sketch.unknown += [repr(f"negative {name}"[:40]) for name in negatives if name not in (*NEGATIVES, *FOG)]
    for key, kind in kinds.items():
        clues = [clue for item in objects_in(members.get(key), f"`{key}`") for clue in _clues(sketch, kind, item)]
        if clues and kind.look.form == "chevrons":  # one maximum need not be greater than the next
            clues = [Clue(kind.name, tuple(clue.cells[0] for clue in clues))]
        sketch.clues += clues
    if "ratio" in negatives and any(clue.kind == "ratio" and clue.values not in ((), (2,)) for clue in sketch.clues):
        sketch.unknown.append("negative ratio, with ratios other than 2")
        negatives.remove("ratio")
    sketch.rules += [rule for key, rule in SWITCHES.items() if members.get(key)]
    sketch.rules += [NEGATIVES[name] for name in negatives if name in NEGATIVES]


def _clues(sketch: Sketch, kind: Kind, item: Members) -> list[Clue]:
    """One item may hold several lines. One that needs a number and shows none says nothing."""
    size, shown = sketch.width, written(item.get("value"))
    if shown.upper() in FOG_CAGES:
        sketch.has_fog = True
        return []
    if shown and not shown.isdecimal() and kind.look.form in ("cage", "outside"):
        sketch.unknown.append(f"a {kind.name} clue that shows {shown[:30]!r}, which is no sum")
        shown = ""
    values = _values(kind, item, shown)
    if not (values or kind.usual_values(size) or 0 in kind.value_counts):
        return []
    if kind.shape.name == "row" or (kind.shape.name == "diagonal" and not item.get("cells")):
        way = written(item.get("direction"))
        step = (1 if "D" in way else -1, 1 if "R" in way else -1) if way else None
        return [Clue(kind.name, inwards(_place(item.get("cell")), size, step), values)]
    cells = _cells([item["cell"]] if "cell" in item and not item.get("cells") else item.get("cells"), size)
    if kind.shape.name != "line":
        return [Clue(kind.name, cells + _cells(item.get("cloneCells"), size), values)]
    lines = [line for names in items_of(item.get("lines"), "`lines`") if len(line := _cells(names, size)) > 1]
    if kind.look.ends != "arrow":
        return [Clue(kind.name, line, values) for line in lines]
    if any(line[0] not in cells for line in lines):
        raise UnreadableError("an arrow does not start in its circle")
    return [Clue(kind.name, cells + line[1:], (len(cells),)) for line in lines]


def _values(kind: Kind, item: Members, shown: str) -> tuple[int, ...]:
    letters = {letter: value for value, letter in kind.letters.items()}
    values = tuple(
        letters.get(written(value).upper()) or whole_number(value, f"the number of `{key_of(kind)}`")
        for value in items_of(item.get("values"), "`values`") or [shown] * bool(shown)
    )
    return () if values == (0,) and kind.shape.name in ("group", "diagonal") else values


def _cells(names: object, size: int) -> Cells:
    return tuple(cell_at(name, size) for name in items_of(names, "a clue's cells"))


def _place(name: object) -> Place:
    """A cell's name, which may be that of a place outside the grid."""
    if not (place := CELL.fullmatch(written(name))):
        raise UnreadableError(f"{written(name)[:30]!r} is not a cell, such as r1c2")
    return int(place[1]) - 1, int(place[2]) - 1


def _middles(names: object) -> tuple[Point, ...]:
    return tuple((row + 0.5, column + 0.5) for row, column in map(_place, items_of(names, "a drawing's cells")))


def _add_drawings(sketch: Sketch, members: Members) -> None:
    for key in DRAWINGS:
        for item in filter(COPIES.isdisjoint, objects_in(members.get(key), f"`{key}`")):
            text, border, width = (
                written(item.get("value")),
                colour_of(item.get("outlineC")),
                measure(item.get("width")),
            )
            if key == "line":
                lines = items_of(item.get("lines"), "`lines`")
                sketch.strokes += [Stroke(_middles(line), border or BLACK, width) for line in lines]
            elif key == "cage":
                sketch.add_cage(Outline(tuple(map(_place, items_of(item.get("cells"), "`cells`"))), text, border))
            else:
                centre = middle_of(_middles(item.get("cells")) or [(-1, -1)])
                height, fill = measure(item.get("height")), colour_of(item.get("baseC"))
                sketch.marks.append(Mark(centre, height, width, key == "circle", fill, border, text))


def _shading(cells: list[Members], size: int) -> Iterator[Mark]:
    """A colour that is only a number from the palette counts as grey."""
    for at, cell in enumerate(cells):
        for colour in filter(None, [cell.get("c")] if cell.get("c") else items_of(cell.get("cArray"), "`cArray`")[:1]):
            yield Mark((at // size + 0.5, at % size + 0.5), 1, 1, fill=colour_of(colour) or GREY)
