"""Merge into a puzzle what belongs to it: its solution, a game of it in progress, or its candidates."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import partial
from itertools import chain
from typing import NamedTuple

from sudoku_solver.core.puzzle import Entry, Progress, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.layouts.choosing import has_no_clash

SOLUTION_WORDS = ("solution", "solved", "answer")
# More puzzles than this in one line or object are a collection, and not the states of one game.
MOST_STATES = 8
MOST_STATEMENTS = 3000
WHERE_FILLED = bytes([0] + [255] * 255)


class Signal(Enum):
    PAUSE = auto()
    """No more input is at hand, so nothing may be held back."""
    RECORD = auto()
    """The next entry is not to be merged into the puzzle before it."""


class Statement(NamedTuple):
    """A line of typed rules, such as one cage, for the puzzle above it."""

    text: str
    source: str | None


Found = Entry | Signal | Statement | list[Puzzle]
"""A list is a run of plain puzzles, passed on in one piece for speed."""


def merged(found: Iterable[Found]) -> Iterator[Entry]:
    """The entries, with any solution, progress or rules that follow a puzzle merged in. Two plain puzzles stay two."""
    start: Puzzle | None = None
    held: Puzzle | None = None
    statements: list[Statement] = []
    # Where the input opens with rules, those further on may also belong to the grid below them.
    opens_with_rules = None
    try:
        for item in chain(found, [Signal.RECORD]):
            if type(item) is Statement:
                opens_with_rules = opens_with_rules is not False
                statements += [item] * (len(statements) <= MOST_STATEMENTS)
                continue
            opens_with_rules = opens_with_rules or False
            if statements:
                if item is Signal.PAUSE:
                    continue
                ruled, statements = _under(None if opens_with_rules else held, statements), []
                if isinstance(ruled, Puzzle):
                    start = held = ruled
                else:
                    yield ruled
                    start = held = None
            if type(item) is Puzzle:
                if start and (0 not in item.givens or item.progress or item.marks):
                    if is_solution(item, start):
                        held = held and with_solution(held, item.givens)
                        continue
                    if _is_position(item, start):
                        held = with_position(held or start, item)
                        continue
                if held:
                    yield held
                start = held = item
                continue
            if held:
                yield held
            if isinstance(item, list):
                yield from item[:-1]
                start = held = item[-1]
                continue
            start, held = start if item is Signal.PAUSE else None, None
            if isinstance(item, Unreadable):
                yield item
    except (UnreadableError, OSError):
        yield from filter(None, [None if statements else held])
        raise


def _under(puzzle: Puzzle | None, statements: list[Statement]) -> Entry:
    from sudoku_solver.formats.notations import typed

    if not puzzle:
        return Unreadable(typed.STRAY, statements[0].source)
    if len(statements) > MOST_STATEMENTS:
        return Unreadable(f"more lines of rules follow the grid than the limit of {MOST_STATEMENTS:,}", puzzle.source)
    rules = ";".join(text for text, _ in statements)
    return attempt(partial(typed.with_typed_rules, puzzle, rules), puzzle.source, puzzle.label)


def as_records(entries: list[Entry]) -> Sequence[Found]:
    """Mark the entries as never to be merged into the puzzle before. A plain puzzle needs no mark."""
    only = entries[0] if len(entries) == 1 else None
    if type(only) is Puzzle and 0 in only.givens and not (only.progress or only.marks):
        return entries
    return [found for entry in entries for found in (Signal.RECORD, entry)]


def merged_in_record(entries: list[Entry]) -> list[Entry]:
    """The entries of one line or record, in their order, less those that repeat or continue another."""
    if not 1 < len(entries) <= MOST_STATES:
        return entries
    puzzles = {index: entry for index, entry in enumerate(entries) if isinstance(entry, Puzzle)}
    starts: dict[int, Puzzle] = {}
    for index, puzzle in sorted(puzzles.items(), key=lambda item: (bool(item[1].marks), -item[1].givens.count(0))):
        owner = next((other for other, start in starts.items() if _extends(puzzle, start)), None)
        if owner is None:
            starts[index] = puzzle
        elif 0 in puzzle.givens:
            starts[owner] = with_position(starts[owner], puzzle)
        else:
            starts[owner] = with_solution(starts[owner], puzzle.givens)
    return [starts.get(index, entry) for index, entry in enumerate(entries) if index in starts or index not in puzzles]


def names_solution(name: str) -> bool:
    name = name.lower()
    return any(word in name for word in SOLUTION_WORDS) and "unsolved" not in name


def is_solution(later: Puzzle, start: Puzzle) -> bool:
    """Whether a full grid is meant as the solution: it keeps the givens, or its title alone says so."""
    if 0 in later.givens or 0 not in start.givens or later.size != start.size:
        return False
    if start.marks and all(mask >> digit - 1 & 1 for mask, digit in zip(start.marks, later.givens, strict=True)):
        return True
    return _extends(later, start) or (later.label or "").lower().strip(" :") in SOLUTION_WORDS


def with_solution(puzzle: Puzzle, solution: bytes) -> Puzzle:
    """The puzzle, with a note if the solution stored with it is not one."""
    fault = _fault(puzzle, solution)
    return with_note(puzzle, f"The solution stored with the puzzle is wrong: {fault}.") if fault else puzzle


def with_note(puzzle: Puzzle, note: str) -> Puzzle:
    earlier = puzzle.note or ""
    return puzzle if note in earlier else puzzle._replace(note=f"{earlier} {note}".strip())


def with_position(puzzle: Puzzle, later: Puzzle) -> Puzzle:
    """The puzzle, with a later state of it as the player's progress."""
    entered, marks = later.progress or Progress(later.givens, later.marks)
    entries = bytes(0 if given else max(own) for given, *own in zip(puzzle.givens, later.givens, entered, strict=True))
    notes = tuple(0 if puzzle.givens[cell] or entries[cell] else mask for cell, mask in enumerate(marks or ()))
    if not any(entries) and not any(notes):
        return puzzle
    return puzzle._replace(progress=Progress(entries, notes if any(notes) else None))


def _fault(puzzle: Puzzle, solution: bytes) -> str | None:
    givens = puzzle.givens
    if int.from_bytes(givens.translate(WHERE_FILLED)) & int.from_bytes(solution) != int.from_bytes(givens):
        cell = next(cell for cell, given in enumerate(givens) if given not in (0, solution[cell]))
        row, column = divmod(cell, puzzle.size)
        return f"it changes the given at r{row + 1}c{column + 1}"
    if (puzzle.variant and puzzle.variant.regions) or has_no_clash(solution, puzzle):
        return None
    return "it repeats a digit in a row, column or box"


def _is_position(later: Puzzle, start: Puzzle) -> bool:
    """Whether `later` is a game of `start` in progress. Two positions in a row are two puzzles."""
    if start.progress or start.marks or not (later.progress or later.marks):
        return False
    if later.progress and any(later.progress.entries) and later.givens != start.givens:
        return False
    return _extends(later, start)


def _extends(later: Puzzle, start: Puzzle) -> bool:
    """Whether `later` keeps every given of `start`, which has too many for that to be chance."""
    too_few = len(start.givens) - start.givens.count(0) < start.size
    if later.size != start.size or too_few or later.variant not in (None, start.variant):
        return False
    # Some programs list no candidates for a given.
    return all(
        given in (0, later.givens[cell]) or (later.marks and not later.marks[cell])
        for cell, given in enumerate(start.givens)
    )
