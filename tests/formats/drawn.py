"""SudokuPad links made by rule: clues that hold in a known grid, drawn as setters' tools draw them."""

import json

from formats.written import line

from sudoku_solver.clues import KINDS
from sudoku_solver.formats.notations import lz_string

GRID = bytes(map(int, "534678912672195348198342567859761423426853791713924856961537284287419635345286179"))
BOXES = [[[top + at // 3, left + at % 3] for at in range(9)] for top in (0, 3, 6) for left in (0, 3, 6)]
GREY = "#cfcfcf"


def cells(names):
    return tuple((int(name[0]) - 1) * 9 + int(name[1]) - 1 for name in names.split())


def middle(*some):
    return [sum(cell // 9 for cell in some) / len(some) + 0.5, sum(cell % 9 for cell in some) / len(some) + 0.5]


def stroke(path, colour=GREY, thickness=10):
    return {"wayPoints": [middle(cell) for cell in path], "color": colour, "thickness": thickness}


def shape(centre, width=0.8, fill="#ffffff", border=None, height=None, rounded=True, text=""):
    sizes = {"width": width, "height": height or width}
    return {"center": centre, **sizes, "backgroundColor": fill, "borderColor": border, "rounded": rounded, "text": text}


def drawing(clue, colour=None):
    """Each part of the clue, with the key that it goes under."""
    kind, path = KINDS[clue.kind], clue.cells
    look, label = kind.look, kind.label(clue, 9)
    colour = colour or look.colour or GREY
    match look.form, look.ends:
        case "line", "arrow":
            circle = path[: clue.values[0]]
            start = min(circle, key=lambda cell: abs(complex(*middle(cell)) - complex(*middle(path[len(circle)]))))
            arrow = stroke((start, *path[len(circle) :]), "#aaaf", 3)
            first, second = (complex(*point) for point in arrow["wayPoints"][:2])
            rim = first + 0.4 * (second - first) / abs(second - first)
            yield "arrows", arrow | {"wayPoints": [[rim.real, rim.imag], *arrow["wayPoints"][1:]]}
            rows, columns = len({cell // 9 for cell in circle}), len({cell % 9 for cell in circle})
            yield "overlays", shape(middle(*circle), columns - 0.18, border="#aaaf", height=rows - 0.18)
        case "line", "bulb":
            yield from [("lines", stroke(path, colour, 19)), ("underlays", shape(middle(path[0]), fill=colour))]
        case "line", ends:
            yield "lines", stroke(path, colour, 4 if ends else 10)
            for end in (path[0], path[-1]) if ends else ():
                yield "overlays", shape(middle(end), border=colour, rounded=ends == "rings")
        case "cage", _:
            yield "cages", {"cells": [divmod(cell, 9) for cell in path], "value": label, "unique": True}
        case "dot", _:
            fill = "#ffffff" if clue.kind == "difference" else "#000000"
            yield "overlays", shape(middle(*path), 0.34, fill, "#000000", text=label)
        case "letter", _:
            yield "overlays", shape(middle(*path), 0.35, text=label)
        case "sign", _:
            yield "overlays", shape(middle(*path), 0.3, text={1: ">", -1: "<", 9: "v", -9: "^"}[path[1] - path[0]])
        case "corner", _:
            (row, column), digits = middle(*path), list(map(str, clue.values))
            yield "overlays", shape([row, column], 0.7, border="#000000")
            yield "overlays", shape([row - 0.12, column], 0, None, text=" ".join(digits[:2]))
            yield "overlays", shape([row + 0.12, column], 0, None, text=" ".join(digits[2:]))
        case "outside", _:
            first = complex(*middle(path[0]))
            step = complex(*middle(path[1])) - first
            yield "underlays", shape([(first - step).real, (first - step).imag], 0, None, height=1, text=label)
            if kind.shape.name == "diagonal":
                points = [first - part * step for part in (0.77, 0.57)]
                yield "arrows", {"wayPoints": [[point.real, point.imag] for point in points], "color": "#000"}
        case "disc" | "square" | "ring", _:
            fill, border = (None, "#000000") if look.form == "ring" else ("#0003", None)
            yield from (
                ("underlays", shape(middle(cell), 0.7, fill, border, rounded=look.form != "square")) for cell in path
            )
        case _:
            yield from (("underlays", shape(middle(cell), 1, colour, rounded=False)) for cell in path)
            for cell in path if look.form == "chevrons" else ():
                (row, column), (tip, back) = middle(cell), (0.44, 0.39) if look.ends else (0.39, 0.44)
                points = [[row - 0.12, column + back], [row, column + tip], [row + 0.12, column + back]]
                yield "lines", {"wayPoints": points, "color": "#000000", "thickness": 2}


def document(rules, clues=(), answer=GRID, parts=(), **keys):
    members = {"cells": [[{}] * 9] * 9, "regions": BOXES, "cellSize": 50}
    members["metadata"] = {"title": "Drawn", "rules": rules, "solution": line(answer or b"")}
    for key, part in [*(part for clue in clues for part in drawing(clue)), *parts]:
        members.setdefault(key, []).append(part)
    return members | keys


def link(members, opening="https://sudokupad.app/scl"):
    return opening + lz_string.pack(members if isinstance(members, str) else json.dumps(members))
