"""From a puzzle and its record to what is printed."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Box, Puzzle, box_shapes
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.spelling import unspell
from sudoku_solver.solving.record import Record

_FAULTS = {"no-solution": "No solution", "multiple-solutions": "More than one solution"}
_LONGEST_TEXT = 10_000


class Item(NamedTuple):
    """All that is printed of a puzzle."""

    number: int
    puzzle: Puzzle
    box: Box
    rating: str
    solution: bytes | None
    candidates: Sequence[int] | None


def item_of(number: int, puzzle: Puzzle, record: Record, with_candidates: bool) -> Item:
    rows, columns = record["box"] or puzzle.box or box_shapes(puzzle.size)[0]
    solution = unspell(record["solution"], puzzle.symbols) if record["solution"] else None
    puzzle = puzzle._replace(label=for_paper(puzzle.label), prose=for_paper(puzzle.prose))
    candidates = _candidates(puzzle, (rows, columns)) if with_candidates else _own_candidates(puzzle)
    return Item(number, puzzle, (rows, columns), _rating(puzzle, record), solution, candidates)


def _candidates(puzzle: Puzzle, box: Box) -> Sequence[int]:
    board = Board(shape_of(box, puzzle.variant))
    board.load(puzzle.givens, puzzle.marks)
    return board.cell_masks()


def _own_candidates(puzzle: Puzzle) -> Sequence[int] | None:
    """The candidates of a puzzle that is given as candidates. A cell that may hold anything stays blank."""
    return [0 if mask.bit_count() == puzzle.size else mask for mask in puzzle.marks] if puzzle.marks else None


def for_paper(text: str | None) -> str | None:
    """Users' text on one line, with controls spelled out. Accents are composed, as each letter is placed alone."""
    return printable(" ".join(unicodedata.normalize("NFC", (text or "")[:_LONGEST_TEXT]).split())) or None


def _rating(puzzle: Puzzle, record: Record) -> str:
    if not record["level"]:
        # Under the setter's further rules, it may be perfectly proper.
        return "" if puzzle.prose else _FAULTS.get(record["status"], "")
    level, minutes = for_paper(record["level"].capitalize()) or "", record["minutes"]
    return level if minutes is None else f"{level} · about {max(1, round(minutes))} min"
