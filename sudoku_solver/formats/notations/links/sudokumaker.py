"""SudokuMaker, which names each constraint by a number. A setter's own script is only named, and never run."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product
from math import isqrt

from sudoku_solver.clues import KINDS, RULES, Clue, Grid, Kind, Rule
from sudoku_solver.clues.parts import Cells, pairs_in
from sudoku_solver.core.puzzle import LARGEST
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.links.canvas import Canvas
from sudoku_solver.formats.notations.links.colours import BLACK, colour_of
from sudoku_solver.formats.notations.links.sketch import Mark, Outline, Sketch, Square, Stroke, inwards, measure
from sudoku_solver.formats.notations.values import Members, items_of, members_of, objects_in, whole_number, written

GIVENS, REGIONS, SCRIPT, LINES, CAGES, SYMBOLS, ROWS_AND_COLUMNS = 0, 1, 1000, 2000, 2001, 2002, 2003
FOG = (4000, 4001)
UNKNOWN = {16: "global entropy", 304: "look-and-say cages", SCRIPT: "the setter's own script"}
KINDS_BY_TYPE = {kind.sudokumaker: kind for kind in KINDS.values() if kind.sudokumaker}
RULES_BY_TYPE = {rule.sudokumaker: name for name, rule in RULES.items() if rule.sudokumaker}


def sketch_of(members: Members) -> Sketch:
    puzzle = members_of(members.get("puzzle"), "`puzzle`")
    cells = [members_of(cell or {}, "each cell") for cell in items_of(puzzle.get("cells"), "`cells`")]
    width = whole_number(puzzle.get("width") or isqrt(len(cells)), "the width")
    if not cells or len(cells) % width:
        raise UnreadableError(f"its {len(cells)} cells do not make rows of {width}")
    values = [written(cell.get("value")) for cell in cells]
    squares = [
        Square(value) if cell.get("given") else Square(entry=value) for value, cell in zip(values, cells, strict=True)
    ]
    about = {
        "title": written(puzzle.get("name")),
        "rules": written(puzzle.get("comment")),
        "solution": ",".join(values),
    }
    sketch = Sketch(width, squares, about=about)
    constraints = [item for item in objects_in(puzzle.get("constraints"), "`constraints`") if not item.get("disabled")]
    for constraint in constraints:
        _add(sketch, constraint)
    if puzzle.get("type") == "custom" and all(item.get("type") != ROWS_AND_COLUMNS for item in constraints):
        raise UnreadableError("it lacks the rule that no digit repeats in a row or column")
    size = Canvas(sketch).size
    if (puzzle.get("minDigit", 1), puzzle.get("maxDigit", size)) != (1, size):
        raise UnreadableError(f"its rules use other digits than 1 to {size}")
    return sketch


def _add(sketch: Sketch, constraint: Members) -> None:
    number = whole_number(constraint.get("type"), "a constraint's type")
    if number == REGIONS:
        regions = [
            None if name in ("", "-1") else name
            for name in map(written, items_of(constraint.get("regions"), "`regions`"))
        ]
        if len(regions) != len(sketch.squares):
            raise UnreadableError("its regions are not the size of its grid")
        sketch.squares = [square._replace(region=name) for square, name in zip(sketch.squares, regions, strict=True)]
    elif number in RULES_BY_TYPE:
        sketch.rules.append(RULES_BY_TYPE[number])
    elif kind := KINDS_BY_TYPE.get(number):
        kind = KINDS.get(f"slow-{kind.name}", kind) if constraint.get("slow") else kind
        clues = list(_clues(kind, constraint, sketch.width))
        if constraint.get("singleRegionTotals") and any(_enters_a_region_twice(clue, sketch) for clue in clues):
            sketch.unknown.append("region sum lines with one total for each region")
        else:
            sketch.clues += clues
        _add_negative(sketch, kind, constraint)
    elif number in (LINES, CAGES, SYMBOLS):
        _add_drawings(sketch, constraint)
    elif number in FOG:
        sketch.has_fog = True
    elif number not in (GIVENS, ROWS_AND_COLUMNS):
        name = written(constraint.get("name") or _members(constraint, "definition").get("name"))[:60]
        sketch.unknown.append(UNKNOWN.get(number, f"type {number}") + f" ({name})" * bool(name))


def _members(members: Members, key: str) -> Members:
    return members_of(members.get(key) or {}, f"`{key}`")


def _numbers(value: object) -> Cells:
    return tuple(whole_number(number, "a cell or a digit") for number in items_of(value, "cells or digits"))


def _lists(members: Members, key: str) -> list[Cells]:
    return [cells for item in items_of(members.get(key), f"`{key}`") if len(cells := _numbers(item)) > 1]


def _clues(kind: Kind, constraint: Members, width: int) -> Iterator[Clue]:
    """Each kind has just one of these keys."""
    if cells := _numbers(constraint.get("cells")):
        yield Clue(kind.name, cells)
    for line in _lists(constraint, "lines") + _lists(constraint, "thermometers"):
        yield _line(kind, constraint, line, width)
    if kind.look.form == "twins":
        yield from (
            Clue(kind.name, (first, other)) for first, *others in _lists(constraint, "groups") for other in others
        )
    for cage in objects_in(constraint.get("cages"), "`cages`"):
        total = whole_number(cage.get("value") or 0, "a cage's sum")
        yield Clue(kind.name, _numbers(cage.get("cells")), (total,) * bool(total))
    for bulb in objects_in(constraint.get("bulbsWithArrows"), "`bulbsWithArrows`"):
        circle = _numbers(bulb.get("bulbCells"))[::-1]
        for line in _lists(bulb, "arrows"):
            yield Clue(kind.name, circle + tuple(cell for cell in line if cell not in circle), (len(circle),))
    for clue in objects_in(constraint.get("clues"), "`clues`"):
        if values := _numbers(
            clue.get("digits") or [clue["value"]] if clue.get("value") is not None else clue.get("digits")
        ):
            yield Clue(kind.name, _cells_at(clue, width), values)


def _line(kind: Kind, constraint: Members, cells: Cells, width: int) -> Clue:
    if "minDifference" in constraint:
        return Clue(kind.name, cells, _numbers([constraint["minDifference"]]))
    if not (masks := _numbers(constraint.get("groups"))):
        return Clue(kind.name, cells)
    # Entropic lines take any groups of digits, each a mask. Some sets of groups have a kind of their own.
    digits = range(1, max(masks).bit_length())
    groups = [next((number for number, mask in enumerate(masks, 1) if mask >> digit & 1), 0) for digit in digits]
    for name in (kind.name, "parity", "modular"):
        its = KINDS[name].groups(Clue(name, cells, KINDS[name].usual), len(groups))  # type: ignore[attr-defined]
        if len(groups) % 3 * (name == kind.name) == 0 and list(map(its.index, its)) == list(map(groups.index, groups)):
            return Clue(name, cells)
    return Clue(kind.name, cells, tuple(groups))


def _cells_at(clue: Members, width: int) -> Cells:
    """Those beside an edge, round a corner, or ahead of a place outside."""
    if "edge" in clue:
        half_row, column = divmod(whole_number(clue["edge"], "an edge"), width)
        cell = half_row // 2 * width + column
        return (cell, cell + width) if half_row % 2 else (cell - 1, cell)
    if "corner" in clue:
        row, column = divmod(whole_number(clue["corner"], "a corner"), width + 1)
        return tuple((row - up) * width + column - back for up, back in product((1, 0), repeat=2))
    row, column = (at - 1 for at in divmod(whole_number(clue.get("outerCell"), "a place outside"), width + 2))
    if not (slope := clue.get("diagonal")):
        return inwards((row, column), width)
    across = -1 if slope == 1 else 1
    return inwards((row, column), width, (1, across)) or inwards((row, column), width, (-1, -across))


def _enters_a_region_twice(clue: Clue, sketch: Sketch) -> bool:
    regions = (sketch.squares[cell].region for cell in clue.cells if cell < len(sketch.squares))
    visits = [region for region, _ in groupby(regions)]
    return len(set(visits)) < len(visits)


def _add_negative(sketch: Sketch, kind: Kind, constraint: Members) -> None:
    """The rule is found by what it bars: the pairs of digits that would have such a mark between them."""
    values = _numbers(constraint.get("negative"))
    overrides = constraint.get("overrideNegativeRatios") or constraint.get("overrideNegativeDifferences")
    rules = [rule for rule in RULES.values() if kind.name in rule.lifted_by]
    rules.sort(key=lambda rule: (len(rule.lifted_by) > 1) != bool(overrides))
    for some in [values] if _rule_that_bars(rules, kind, values) else [(value,) for value in set(values)]:
        if name := _rule_that_bars(rules, kind, some):
            sketch.rules.append(name)
        else:
            sketch.unknown.append(f"negative {kind.name} of {some[0]}")


def _rule_that_bars(rules: Sequence[Rule], kind: Kind, values: Cells) -> str | None:
    if not rules or not 0 < len(values) <= LARGEST:
        return None
    marks = [pair for value in values for pair in pairs_in(kind.parts(Clue(kind.name, (0, 1), (value,)), Grid((3, 3))))]
    digits = list(product(range(1, 10), repeat=2))
    allowed = [not any(mark.allows(*pair) for mark in marks) for pair in digits]
    return next((rule.name for rule in rules if [rule.allows(*pair) for pair in digits] == allowed), None)


def _add_drawings(sketch: Sketch, constraint: Members) -> None:
    style = _members(constraint, "style")
    for line in items_of(constraint.get("lines"), "`lines`"):
        points = tuple((measure(point.get("y")), measure(point.get("x"))) for point in objects_in(line, "a line"))
        sketch.strokes.append(Stroke(points, colour_of(style.get("color")) or BLACK, measure(style.get("thickness"))))
    for cage in objects_in(constraint.get("cages"), "`cages`"):
        places = tuple(divmod(cell, sketch.width) for cell in _numbers(cage.get("cells")))
        sketch.add_cage(Outline(places, written(cage.get("value")), colour_of(_members(style, "cage").get("color"))))
    looks = objects_in(constraint.get("params"), "`params`") or [{}]
    for symbol in items_of(constraint.get("symbols"), "`symbols`"):
        across, down, index, *_ = *items_of(symbol, "a symbol"), 0, 0, 0
        look = looks[whole_number(index or 0, "a symbol's look", len(looks) - 1)]
        height, width = (
            measure(look.get(side)) or 2 * measure(look.get(radius))
            for side, radius in (("height", "ry"), ("width", "rx"))
        )
        text = "arrow" if look.get("type") == "arrow" else written(look.get("text"))
        fill, border = colour_of(look.get("fill")), colour_of(look.get("stroke"))
        sketch.marks.append(Mark((measure(down), measure(across)), height, width, "rx" in look, fill, border, text))
