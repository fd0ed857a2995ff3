"""sudoku.coach's codes: `SCv7_32_` and a position, or `32_` and a game's history, as JSON in zlib in base 32."""

import re
import zlib
from base64 import b32hexdecode
from collections.abc import Iterator

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import blank_puzzle, from_characters
from sudoku_solver.formats.notations.clues import refusal, with_clues
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.regions import with_regions
from sudoku_solver.formats.notations.values import (
    LARGEST_PAYLOAD,
    Members,
    items_of,
    members_of,
    objects_in,
    parsed,
    text_of,
    too_large,
    whole_number,
    written,
)

# Every zlib stream begins with `f` in this base.
CODE = re.compile(r"(?<!\w)(?:SCv[0-9]{1,2}_32_|32_(?=f[0-9a-v]{40}))(?P<packed>\w*)")
RULES = {
    "diagonalNegative": "diagonal-falling",
    "diagonalPositive": "diagonal-rising",
    "antiKnight": "anti-knight",
    "antiKing": "anti-king",
}
# Each type's kind of clue, and the parameter that holds its number.
KINDS = {
    "cage": ("cage", "sum"),
    "region": ("region", ""),
    "thermometer": ("thermometer", ""),
    "arrow": ("arrow", ""),
    "difference": ("difference", "difference"),
    "ratio": ("ratio", "ratio"),
}
NEGATIVES = {"difference": "non-consecutive", "ratio": "negative-ratio"}


def from_code(code: re.Match[str]) -> Puzzle:
    state = members_of(parsed(_unpacked(code["packed"]), "the sudoku.coach code"), "a sudoku.coach code's content")
    if history := items_of(state.get("a"), "the game's history"):
        current = history[whole_number(state.get("i"), "the place in the game's history", len(history) - 1)]
        state = members_of(parsed(current, "the game's history"), "a position")
    return from_state(state)


def _unpacked(packed: str) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        payload = unpacker.decompress(b32hexdecode(packed.upper() + "0" * (-len(packed) % 8)), LARGEST_PAYLOAD + 1)
    except (ValueError, zlib.error):
        raise UnreadableError("the sudoku.coach code is damaged") from None
    if len(payload) > LARGEST_PAYLOAD:
        raise too_large()
    if not unpacker.eof:
        raise UnreadableError("the sudoku.coach code is cut short")
    return payload


def from_state(state: Members) -> Puzzle:
    givens, entries = text_of(state.get("givenDigits")), text_of(state.get("userDigits"))
    size = whole_number(state.get("gridSize", 9), "the size")
    puzzle = from_characters(givens) if givens else blank_puzzle(size * size)
    # A mask's bit 1 is the digit 1. Box candidates are corner marks, which do not list what a cell may hold.
    masks = written(state.get("userCellCandidates")).split("-") if state.get("userCellCandidates") else []
    notes = [whole_number(mask or 0, "a cell's candidates", (2 << puzzle.size) - 1) >> 1 for mask in masks]
    puzzle = with_progress(puzzle, from_characters(entries, puzzle.symbols).givens if entries else puzzle.givens, notes)
    if regions := items_of(state.get("regions"), "`regions`"):
        puzzle = with_regions(puzzle, [written(region) for region in regions])
    constraints = objects_in(state.get("givenConstraints"), "`givenConstraints`")
    types = [written(constraint.get("type")) for constraint in constraints]
    if unknown := [name for name in types if name not in RULES and name not in KINDS]:
        raise refusal(*dict.fromkeys(unknown))
    found = [item for name, constraint in zip(types, constraints, strict=True) for item in _read(name, constraint)]
    rules, clues = [item for item in found if isinstance(item, str)], [item for item in found if isinstance(item, Clue)]
    meta = members_of(state.get("meta") or {}, "`meta`")
    return with_clues(puzzle, rules, clues)._replace(label=text_of(meta.get("puzzleName")))


def _read(name: str, constraint: Members) -> Iterator[str | Clue]:
    if name in RULES:
        yield RULES[name]
        return
    kind, parameter = KINDS[name]
    if is_negative := members_of(constraint.get("settings") or {}, "`settings`").get("negativeConstraint"):
        yield NEGATIVES.get(name, f"negative {name}")
    for segment in objects_in(constraint.get("segments"), "`segments`"):
        parameters = members_of(segment.get("parameters") or {}, "`parameters`")
        if others := [f"{name} with {key}" for key, value in parameters.items() if value and key != parameter]:
            raise refusal(*others)
        values = (whole_number(parameters[parameter], f"a {parameter}"),) if parameters.get(parameter) else ()
        if is_negative and values and values[0] != (1 if name == "difference" else 2):
            raise refusal(f"negative {name} of {values[0]}")
        yield Clue(
            kind, tuple(whole_number(cell, "a cell") for cell in items_of(segment.get("cells"), "cells")), values
        )


NOTATION = Notation(
    signs=("32_",),
    codes={CODE: from_code},
    json_keys=("givenDigits", "givenConstraints"),
    read_json=lambda state: [attempt(lambda: from_state(state))],
)
