"""The ipuz format (ipuz.org), for the kind `http://ipuz.org/sudoku` and the variants that it has zones or cages for."""

import json
import re
from collections.abc import Sequence

from sudoku_solver.clues import NAMED
from sudoku_solver.clues.limits import MOST_CLUES
from sudoku_solver.core.puzzle import Entry, Puzzle, usual_box
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import NINE, digits_in, from_cells
from sudoku_solver.formats.notations.clues import (
    cell_in,
    refusal,
    regions_of_rules,
    rules_in_fields,
    rules_in_name,
    with_clues,
)
from sudoku_solver.formats.notations.marks import masks_of, progress_of, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import (
    Cells,
    as_latin_square,
    box_map,
    groups_of,
    map_of,
    region_map,
    with_regions,
)
from sudoku_solver.formats.notations.values import (
    Fields,
    Members,
    field_name,
    flattened,
    items_of,
    objects_in,
    text_of,
    whole_number,
    written,
)

SUDOKU = "http://ipuz.org/sudoku"
# A cell that has a style is an object, with its content under one of these keys.
CONTENT_KEYS = ("given", "guess", "value", "cell")


def _from_json(members: Members) -> list[Entry]:
    if "ipuz.org" not in str(members["kind"]):
        return []
    return [attempt(lambda: _puzzle({field_name(key): value for key, value in members.items()}))]


def _puzzle(fields: Fields) -> Puzzle:
    if "ipuz.org/sudoku" not in str(fields["kind"]):
        raise UnreadableError(f"this ipuz file is not a Sudoku: its kind is {str(fields['kind'])[:80]}")
    givens = [written(cell) for cell in _cells(fields, "puzzle")]
    puzzle = from_cells(givens, text_of(fields.get("charset")))
    puzzle = _with_saved(puzzle, _cells(fields, "saved")) if fields.get("saved") else puzzle
    return _with_rules(puzzle, fields)._replace(label=text_of(fields.get("title")))


def _with_rules(puzzle: Puzzle, fields: Fields) -> Puzzle:
    size, kinds = puzzle.size, re.findall(r"ipuz\.org/sudoku/(\w+)", str(fields["kind"]))
    zones = [_group(zone, size) for zone in objects_in(fields.get("zones"), "`zones`", MOST_CLUES)]
    cages = [_cage(cage, size) for cage in objects_in(fields.get("cages"), "`cages`", MOST_CLUES)]
    is_jigsaw = "jigsawsudoku" in kinds and zones
    if is_jigsaw or fields.get("boxes") is False or "latinsquare" in kinds:
        if len(zones) >= size:
            puzzle, zones = with_regions(puzzle, map_of(zones[:size], size)), zones[size:]
        elif is_jigsaw:
            raise UnreadableError(f"a jigsaw of this size needs {size} zones")
        else:
            puzzle = as_latin_square(puzzle)
    described = {"jigsawsudoku": is_jigsaw, "killersudoku": cages, "hypersudoku": zones, "diagonalsudoku": zones}
    rules = [rule for kind in kinds if not described.get(kind) for rule in rules_in_name(kind)]
    others = {key: value for key, value in fields.items() if key not in ("kind", "zones", "cages")}
    rules += rules_in_fields(others, has_clues=False)
    return with_clues(puzzle, rules, [Clue("region", cells) for cells in zones] + cages)


def _group(group: Members, size: int) -> Cells:
    """The cells of a zone or a cage. A place is a column and a row, from 1, and a `rect` is two places."""
    places = [_numbers(place, 2) for place in items_of(group.get("cells"), "`cells`")]
    if group.get("rect"):
        left, top, right, bottom = _numbers(group["rect"], 4)
        places += [[column, row] for row in range(top, bottom + 1) for column in range(left, right + 1)]
    return tuple(sorted({cell_in(row - 1, column - 1, size) for column, row in places}))


def _numbers(place: object, count: int) -> list[int]:
    if not isinstance(place, list) or len(place) != count:
        raise UnreadableError(f"a place in a zone or a cage should be {count} numbers")
    return [whole_number(number, "a row or a column", 99) for number in place]


def _cage(cage: Members, size: int) -> Clue:
    if cage.get("operator") not in (None, "", "+"):
        raise refusal(f"cages with {cage['operator']}")
    total = (whole_number(cage["value"], "a cage's sum"),) if cage.get("value") else ()
    return Clue("cage", _group(cage, size), total)


def _with_saved(puzzle: Puzzle, saved: Sequence[object]) -> Puzzle:
    """A list in a cell is its pencil marks."""
    filled = from_cells(["" if isinstance(cell, list) else written(cell) for cell in saved], puzzle.symbols)
    notes = ["".join(_symbol(mark, puzzle) for mark in cell) if isinstance(cell, list) else "" for cell in saved]
    return with_progress(puzzle, filled.givens, masks_of(notes, puzzle.symbols))


def _symbol(mark: object, puzzle: Puzzle) -> str:
    return puzzle.symbols[mark - 1] if isinstance(mark, int) and 9 < mark <= puzzle.size else written(mark)


def _cells(fields: Fields, key: str) -> list[object]:
    rows = fields.get(key)
    if not isinstance(rows, list):
        raise UnreadableError(f'this ipuz file has no grid under "{key}"')
    empty = written(fields.get("empty", 0))
    return [None if written(cell) == empty else cell for cell in map(_content, flattened(rows))]


def _content(cell: object) -> object:
    return next((cell[key] for key in CONTENT_KEYS if key in cell), None) if isinstance(cell, dict) else cell


def write(puzzle: Puzzle) -> str:
    """On one line, so that several make a file of JSON Lines."""
    size, (entries, notes) = puzzle.size, progress_of(puzzle)
    blank: object = "." if "0" in puzzle.symbols else 0
    cells = [blank, *(range(1, size + 1) if NINE.startswith(puzzle.symbols) else puzzle.symbols)]

    def rows(values: Sequence[object]) -> list[Sequence[object]]:
        return [values[start : start + size] for start in range(0, size * size, size)]

    members = {"version": "http://ipuz.org/v2", **_rules(puzzle), "title": puzzle.label}
    members |= {"charset": puzzle.symbols, "empty": blank, "puzzle": rows([cells[given] for given in puzzle.givens])}
    if puzzle.progress:
        marks = [[cells[digit] for digit in digits_in(mask)] for mask in notes]
        members["saved"] = rows([listed or cells[entry] for entry, listed in zip(entries, marks, strict=True)])
    return json.dumps({key: value for key, value in members.items() if value not in (None, [])})


def _rules(puzzle: Puzzle) -> dict[str, object]:
    size, variant, regions = puzzle.size, puzzle.variant or Variant(), region_map(puzzle)
    has_boxes = not variant.regions and regions == box_map(usual_box(size))
    zones = [] if has_boxes else groups_of(regions)
    zones += [cells for rule, groups in regions_of_rules(size).items() if rule in variant.rules for cells in groups]
    zones += [clue.cells for clue in variant.clues if clue.kind == "region"]
    cages = [clue for clue in variant.clues if clue.kind == "cage"]
    kinds = {
        "": True,
        "/jigsawsudoku": not has_boxes,
        "/diagonalsudoku": set(NAMED["diagonal"]) <= set(variant.rules),
        "/hypersudoku": "windoku" in variant.rules,
        "/killersudoku": cages,
    }

    def places(cells: Cells) -> dict[str, object]:
        return {"cells": [[cell % size + 1, cell // size + 1] for cell in cells]}

    return {
        "kind": [f"{SUDOKU}{kind}#1" for kind, applies in kinds.items() if applies],
        "boxes": has_boxes,
        "zones": [places(cells) for cells in zones],
        "cages": [places(cells) | ({"value": total[0]} if total else {}) for _, cells, total in cages],
    }


NOTATION = Notation(
    json_keys=("kind",), read_json=_from_json, writers=[Writer("ipuz", write, ".ipuz", states_box=True)]
)
