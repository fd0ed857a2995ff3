"""From a puzzle and its record to what is printed."""

import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Box, Puzzle, usual_box
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.spelling import unspell
from sudoku_solver.solving.record import Record

CAPTIONS = ("label", "level", "score", "time")
"""What a caption can show beside the puzzle's number."""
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
    section: str | None = None
    """The heading that it stands under."""


def item_of(number: int, puzzle: Puzzle, record: Record, caption: Collection[str], with_candidates: bool) -> Item:
    rows, columns = record["box"] or puzzle.box or usual_box(puzzle.size)
    solution = unspell(record["solution"], puzzle.symbols) if record["solution"] else None
    label = puzzle.label if "label" in caption else None
    puzzle = puzzle._replace(label=for_paper(label), prose=for_paper(puzzle.prose))
    candidates = _candidates(puzzle, (rows, columns)) if with_candidates else _own_candidates(puzzle)
    return Item(number, puzzle, (rows, columns), _rating(puzzle, record, caption), solution, candidates)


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


def level_of(record: Record) -> str:
    return for_paper((record["level"] or "unrated").capitalize()) or ""


def _rating(puzzle: Puzzle, record: Record, caption: Collection[str]) -> str:
    if not record["level"]:
        # Under the setter's further rules, it may be perfectly proper.
        return "" if puzzle.prose else _FAULTS.get(record["status"], "")
    time = record["minutes"] is not None and f"about {max(1, round(record['minutes']))} min"
    parts = {"level": level_of(record), "score": f"score {record['score']}", "time": time}
    return " · ".join(text for name, text in parts.items() if text and name in caption)
