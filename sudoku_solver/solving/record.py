"""The record: what is reported of each puzzle. docs/reference/records.md describes its keys."""

import math
from typing import Any, Final, NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.log import Log
from sudoku_solver.core.position import rows_and_columns
from sudoku_solver.core.puzzle import Entry, Progress, Puzzle
from sudoku_solver.core.spelling import candidate_masks, candidate_string, spell, unspell
from sudoku_solver.core.variant import variant_of
from sudoku_solver.version import RECORD_FORMAT, VARIANT_RECORD_FORMAT, VERSION

Record = dict[str, Any]

KEYS = (
    *("format", "source", "label", "puzzle", "solution", "symbols", "box", "status", "message", "note"),
    *("marks", "candidates", "ladder", "version", "score", "hardest", "pearl", "diamond", "level"),
    *("minutes", "extrapolated", "techniques", "variant", "progress", "notes", "solutions", "redundant", "doubtful"),
    *("spare_clues", "undecided", "conflict", "suspects"),
)
_BLANK: Final[Record] = dict.fromkeys(KEYS) | {"format": RECORD_FORMAT, "version": VERSION, "status": "unreadable"}
_LEAST_SECONDS_FOR_WORDS = 0.2


class Outcome(NamedTuple):
    """What came of one puzzle."""

    record: Record
    log: Log | None = None
    """None where the steps were not asked for."""
    seconds: float = math.inf
    """How long it may take to word and draw the steps."""


def seconds_for_words(deadline: Deadline, timeout: float) -> float:
    """What the search left of the timeout. If it used all, a little more, so that its steps still get their words."""
    return max(deadline.seconds_left(), timeout / 10, _LEAST_SECONDS_FOR_WORDS)


def record_as_read(entry: Entry) -> Record:
    """All that the input itself says. The status stays `unreadable` until somebody has counted the solutions."""
    record = _BLANK.copy()
    record["source"] = entry.source
    record["label"] = entry.label
    if not isinstance(entry, Puzzle):
        record["message"] = entry.message
        return record
    record["puzzle"] = spell(entry.givens, entry.symbols)
    record["symbols"] = entry.symbols
    record["note"] = entry.note
    if entry.marks:
        record["marks"] = candidate_string(entry.marks, entry.symbols)
    if entry.progress:
        _add_progress(record, entry, entry.progress)
    if entry.variant:
        record["format"], record["variant"] = VARIANT_RECORD_FORMAT, entry.variant.to_data(entry.size)
    if entry.doubtful is not None:
        record["doubtful"] = rows_and_columns(entry.doubtful, entry.size)
    return record


def _add_progress(record: Record, puzzle: Puzzle, progress: Progress) -> None:
    filled = bytes(given or entered for given, entered in zip(puzzle.givens, progress.entries, strict=True))
    if filled != puzzle.givens:
        record["progress"] = spell(filled, puzzle.symbols)
    notes = [0 if digit else marks for digit, marks in zip(filled, progress.marks or (), strict=False)]
    if any(notes):
        record["notes"] = candidate_string(notes, puzzle.symbols)


def add_note(record: Record, note: str) -> None:
    record["note"] = f"{record['note']} {note}" if record["note"] else note


def puzzle_of(record: Record) -> Puzzle:
    """The puzzle of a record that has one, with its rules but without a player's progress."""
    symbols = record["symbols"]
    box = record["box"] and (record["box"][0], record["box"][1])
    marks = record["marks"] and candidate_masks(record["marks"], len(symbols))
    givens, variant = unspell(record["puzzle"], symbols), variant_of(record["variant"], len(symbols))
    return Puzzle(givens, symbols, box, marks, variant=variant)
