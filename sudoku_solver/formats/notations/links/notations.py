"""How to spot each format of link, and unpack it. A reader is imported only when a link of its format turns up."""

import re
from collections.abc import Callable
from functools import partial
from importlib import import_module
from urllib.parse import unquote

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import lz_string
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.values import Members, members_of, parsed

# Some chat programs turn each + of a link into a space. The packed text marks its own end.
PACKED = r"(?P<packed>[\w+/%=$-]*)(?=(?P<spaced>[\w+/%=$ -]*))"
WORD_START = r"(?:(?<![A-Za-z0-9])|(?<=%2F)|(?<=%3D))"


def _notation(name: str, module: str, opening: str, is_ours: Callable[[Members], bool]) -> Notation:
    """A format whose JSON comes bare, or packed after `opening`. Each of its errors begins with its name."""

    def read(content: Members | re.Match[str]) -> Puzzle:
        from sudoku_solver.formats.notations.links.inference import puzzle_of

        try:
            members = _unpacked(content) if isinstance(content, re.Match) else content
            return puzzle_of(import_module(f"{__package__}.{module}").sketch_of(members))
        except UnreadableError as error:
            raise UnreadableError(f"{name}: {error}") from None

    def read_json(members: Members) -> list[Entry]:
        return [attempt(partial(read, members))] if is_ours(members) else []

    return Notation(codes={re.compile(opening + PACKED): read}, read_json=read_json)


def _unpacked(link: re.Match[str]) -> Members:
    from sudoku_solver.formats.notations.links.sudokupad import as_json

    text = lz_string.unpack(unquote(link["packed"] + link["spaced"]).replace(" ", "+"))
    return members_of(parsed(as_json(text), "the link"), "the link's content")


def _is_fpuzzles(members: Members) -> bool:
    """Other apps write rows of cell objects too, but do not mark a value as `given`."""
    grid = members.get("grid")
    cells = [cell for row in grid if isinstance(row, list) for cell in row] if isinstance(grid, list) else []
    if not cells or not all(isinstance(cell, dict) for cell in cells):
        return False
    return any("given" in cell for cell in cells) or not any("value" in cell or "digit" in cell for cell in cells)


def _write_fpuzzles(puzzle: Puzzle) -> str:
    from sudoku_solver.formats.notations.links.fpuzzles_writing import write

    return write(puzzle)


SUDOKUMAKER = _notation(
    "SudokuMaker",
    "sudokumaker",
    r"sudokumaker\.app/?\S{0,40}?[?&]puzzle=",
    lambda members: isinstance(inner := members.get("puzzle"), dict) and "constraints" in inner,
)._replace(signs=("sudokumaker",), json_keys=("formatVersion",))

SUDOKUPAD = _notation(
    "SudokuPad",
    "sudokupad",
    WORD_START + r"(?:scl|ctc)(?=N4[A-Za-z])",
    lambda members: "cells" in members and "regions" in members,
)._replace(signs=("scln4", "ctcn4"), json_keys=("cellSize", "overlays", "underlays", "lines", "cages"))

# Packed, any JSON object begins with N4Ig.
FPUZZLES = _notation(
    "f-puzzles",
    "fpuzzles",
    rf"(?:f-puzzles\.com/?\?load=|{WORD_START}(?:fpuzzles|fpuz|)(?=N4Ig[\w+/% -]{{20}}))",
    _is_fpuzzles,
)._replace(
    signs=("n4ig", "load="),
    json_keys=("size",),
    writers=[Writer("f-puzzles", _write_fpuzzles, holds_prose=True, holds_marks=True, states_box=True)],
)
