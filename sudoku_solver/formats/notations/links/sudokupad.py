"""SudokuPad's own format, `scl`. It only draws its clues, and gives its rules in words."""

import json
import re
from math import floor

from sudoku_solver.clues import RULES, Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.links.colours import BLACK, colour_of
from sudoku_solver.formats.notations.links.sketch import Mark, Outline, Place, Sketch, Square, Stroke, measure, point_of
from sudoku_solver.formats.notations.values import Members, items_of, members_of, objects_in, written

SHORT_KEYS = {
    "ce": "cells",
    "re": "regions",
    "ca": "cages",
    "l": "lines",
    "a": "arrows",
    "o": "overlays",
    "u": "underlays",
    "wp": "wayPoints",
    "ct": "center",
    "v": "value",
    "te": "text",
    "t": "title",
    "th": "thickness",
    "c": "color",
    "c1": "borderColor",
    "c2": "backgroundColor",
    "w": "width",
    "h": "height",
    "r": "rounded",
}
SHORT_VALUES = {"t": "true", "f": "false", "#0": '"#000000"', "#F": '"#FFFFFF"'}
# A closing quote is optional, or each quote of an unclosed text would start a new search to its end.
TEXT = r"""'(?P<quoted>(?:[^'\\]|\\.)*+)'?|"(?:[^"\\]|\\.)*+"?"""
EMPTY_PLACE = r"(?<=[\[,])(?=[,\]])"
TOKEN = rf"(?s){TEXT}|\[\]|(?P<word>[#\w.+-]++)(?P<colon>:)?|{EMPTY_PLACE}"


def as_json(text: str) -> str:
    """The short dialect, spelled out. JSON itself passes unchanged."""
    return text if re.match(r'\s*\{\s*"', text) else re.sub(TOKEN, _spelled_out, text)


def _spelled_out(token: re.Match[str]) -> str:
    if (quoted := token["quoted"]) is not None:
        return '"' + re.sub(r'\\.|"', lambda found: {"\\'": "'", '"': '\\"'}.get(found[0], found[0]), quoted) + '"'
    if not (word := token["word"]):
        return token[0] or "{}"
    if token["colon"]:
        return json.dumps(word) + ":"
    return f'"#{word}"' if re.fullmatch("[0-9A-Fa-f]{6}", word) else SHORT_VALUES.get(word, word)


def _in_full(members: Members) -> Members:
    return {SHORT_KEYS.get(key, key): value for key, value in members.items()}


def _objects(members: Members, *keys: str) -> list[Members]:
    return [_in_full(item) for key in keys for item in objects_in(members.get(key), f"`{key}`")]


def _places(cells: object) -> tuple[Place, ...]:
    return tuple((floor(row), floor(column)) for row, column in map(point_of, filter(None, items_of(cells, "`cells`"))))


def _text(value: object) -> str:
    """Rules may be a list of paragraphs, and their line ends may be escaped twice."""
    return "\n".join(map(written, value if isinstance(value, list) else [value])).replace("\\n", "\n")


def sketch_of(members: Members) -> Sketch:
    members = _in_full(members)
    sketch = _with_cells(members)
    about = {**members, **_in_full(members_of(members.get("metadata") or members.get("metaData") or {}, "`metadata`"))}
    sketch.about = {key: text for key in ("title", "rules", "solution") if (text := _text(about.get(key)))}
    for cage in _objects(members, "cages"):
        text, colour = (
            _text(cage.get("value", cage.get("sum"))),
            colour_of(cage.get("outlineC") or cage.get("borderColor")),
        )
        is_visible = text.isdecimal() or not (cage.get("hidden") or cage.get("style") in ("box", "hidden"))
        sketch.add_cage(Outline(_places(cage.get("cells")), text, colour), is_visible)
    switches = {
        key: written(value) if isinstance(value, str) else value for key, value in (sketch.about | about).items()
    }
    sketch.rules = [name for name, rule in RULES.items() if switches.get(rule.fpuzzles) in (True, "true")]
    sketch.has_fog |= any(about.get(key) for key in ("foglight", "fogofwar", "triggereffect"))
    for key in ("lines", "arrows"):
        sketch.strokes += [_stroke(line, has_head=key == "arrows") for line in _objects(members, key)]
    sketch.marks = [_mark(shape) for shape in _objects(members, "underlays", "overlays") if shape.get("center")]
    return sketch


def _with_cells(members: Members) -> Sketch:
    rows = [items_of(row, "a row of `cells`") for row in items_of(members.get("cells"), "`cells`")]
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise UnreadableError("its rows differ in length" if rows else "it has no cells")
    width = len(rows[0])
    givens = (_in_full(cell).get("value") if isinstance(cell, dict) else None for row in rows for cell in row)
    sketch = Sketch(width, [Square(written(given)) for given in givens], names_its_rules=False)
    for number, region in enumerate(items_of(members.get("regions"), "`regions`")):
        places = _places(region)
        cells = tuple(row * width + column for row, column in places if 0 <= row < len(rows) and 0 <= column < width)
        if any(sketch.squares[cell].region is not None for cell in cells):
            sketch.clues.append(Clue("region", cells))
            continue
        for cell in cells:
            sketch.squares[cell] = sketch.squares[cell]._replace(region=number)
    return sketch


def _stroke(line: Members, has_head: bool) -> Stroke:
    points = tuple(map(point_of, filter(None, items_of(line.get("wayPoints"), "`wayPoints`"))))
    colour = colour_of(line["color"]) if "color" in line else BLACK
    return Stroke(points, colour, round(measure(line.get("thickness"))), has_head)


def _mark(shape: Members) -> Mark:
    height, width = measure(shape.get("height")), measure(shape.get("width"))
    if round(measure(shape.get("angle"))) % 180 == 90:
        height, width = width, height
    fill, border = colour_of(shape.get("backgroundColor")), colour_of(shape.get("borderColor"))
    is_round = bool(shape.get("rounded"))
    return Mark(point_of(shape["center"]), height, width, is_round, fill, border, _text(shape.get("text")))
