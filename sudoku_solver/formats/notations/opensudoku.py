"""OpenSudoku's XML: collections of `<game data="…">`, and backups that hold the player's progress too."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import digits_in, from_characters
from sudoku_solver.formats.notations.marks import from_play, masks_of, progress_of
from sudoku_solver.formats.notations.notation import Notation, Writer

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

SAVED_GAME = re.compile(r"version: ?(\d{1,3})\s+(.*)", re.DOTALL)
OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<opensudoku version="2">\n  <folder name="Puzzles" created="0">\n'
CLOSING = "  </folder>\n</opensudoku>\n"
PLAYING, NOT_STARTED = 0, 1
ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def _from_element(element: "Element") -> list[Entry]:
    attributes = element.attrib
    if element.tag.lower() == "puzzle" and "cells_data" not in attributes:
        return []
    return [attempt(lambda: from_game(attributes), label=attributes.get("user_note") or attributes.get("note") or None)]


def from_game(attributes: Mapping[str, str]) -> Puzzle:
    data = attributes.get("cells_data") or attributes.get("data") or attributes.get("original_values", "")
    if saved := SAVED_GAME.match(data.strip()):
        return _saved_game(int(saved[1]), [field for field in saved[2].split("|") if field])
    return from_characters("".join(data.split()))


def _saved_game(version: int, fields: list[str]) -> Puzzle:
    """Each cell is `value|marks|editable|`; later versions put more marks and a colour before `editable`."""
    step = max(3, version)
    if len(fields) != 81 * step:
        raise UnreadableError(f"the saved game has {len(fields)} fields, where version {version} has {81 * step}")
    values, notes, editable = fields[::step], fields[1::step], fields[step - 1 :: step]
    filled = from_characters("".join(values))
    if len(filled.givens) != 81:
        raise UnreadableError("the saved game's cells are not single digits")
    marks = masks_of([note.replace(",", "") for note in notes], filled.symbols) if version == 1 else _masks(notes)
    return from_play(filled.givens, [flag == "0" for flag in editable], marks)


def _masks(notes: list[str]) -> list[int]:
    for note in notes:
        if not (note.isdecimal() and len(note) <= 3 and int(note) < 512):
            raise UnreadableError(f"the saved game's pencil marks {note[:30]!r} are not a number from 0 to 511")
    return [int(note) for note in notes]


def write(puzzle: Puzzle) -> str:
    """Progress goes in the first version of a saved game, which every later release reads."""
    data, state = "".join(map(str, puzzle.givens)), NOT_STARTED
    if puzzle.progress:
        entries, masks = progress_of(puzzle)
        notes = ["".join(f"{digit}," for digit in digits_in(mask)) or "-" for mask in masks]
        cells = zip(puzzle.givens, entries, notes, strict=True)
        data = "version: 1&#10;" + "".join(f"{given or entry}|{note}|{int(not given)}|" for given, entry, note in cells)
        state = PLAYING
    note = f' note="{puzzle.label.translate(ESCAPES)}"' if puzzle.label else ""
    return f'    <game created="0" state="{state}" time="0" last_played="0" data="{data}"{note}/>'


NOTATION = Notation(
    xml_root="opensudoku",
    xml_tags=("game", "puzzle"),
    read_element=_from_element,
    writers=[Writer("opensudoku", write, ".opensudoku", nine_only=True, opening=OPENING, closing=CLOSING)],
)
