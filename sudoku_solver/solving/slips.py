"""The faults of a puzzle with no solution, as the record's keys and in words."""

from collections.abc import Iterator
from contextlib import suppress

from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import Position, listed, rows_and_columns
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.solving.causes import evident_cause, impossibility, misplaced_cells, start_of
from sudoku_solver.solving.conflicts import Conflict, Faults, Suspect, exempting_clues, find_faults, with_clues
from sudoku_solver.solving.dead_ends import dead_end
from sudoku_solver.solving.diagnosis import with_prose
from sudoku_solver.solving.record import Record

_USUAL_WORK = 10_000_000, 30_000
"""In all, about two seconds; and for a smaller conflict than the first irreducible one, next to none."""
_THOROUGH_WORK = 100_000_000, 2_000_000
_MOST_SUSPECTS_NAMED = 6
"""The record has them all."""


def add_faults(
    record: Record, puzzle: Puzzle, box: Box, deadline: Deadline, coordinates: str = "rc", thorough: bool = False
) -> None:
    """Fill in `conflict` and `suspects`, and add them to the `message`, in the record of a puzzle with no solution."""
    at = start_of(puzzle, box, coordinates)
    cause = impossibility(at, puzzle.marks, deadline, in_full=True)
    faults = find_faults(puzzle, box, deadline, *(_THOROUGH_WORK if thorough else _USUAL_WORK))
    conflict = faults.conflict
    record["conflict"] = {
        "givens": rows_and_columns(conflict.givens, puzzle.size),
        "clues": [index + 1 for index in conflict.clues],
        "irreducible": conflict.is_irreducible,
        "smallest": conflict.is_smallest,
    }
    record["suspects"] = [
        {
            "given": None if cell is None else rows_and_columns([cell], puzzle.size)[0],
            "clue": None if clue is None else clue + 1,
            "instead": list(instead),
        }
        for cell, clue, instead in faults.suspects
    ]
    if len(conflict.givens + conflict.clues) == 1 and [_named(at, each) in cause for each in faults.suspects] == [True]:
        # One clue cannot be filled, and the message already says which.
        record["message"] = with_prose(cause, puzzle)
        return
    sentences = [
        cause,
        *(f"Note that {slip.text}." for slip in misplaced_cells(at)),
        *_of_suspects(at, faults),
    ]
    is_evident = bool(evident_cause(at))
    if thorough or not is_evident:
        sentences += _of_conflict(at, faults)
    with suppress(OutOfTimeError):
        sentences += () if is_evident else _argument(at, puzzle, conflict, deadline)
    record["message"] = with_prose(" ".join(sentences), puzzle)


def _argument(at: Position, puzzle: Puzzle, conflict: Conflict, deadline: Deadline) -> list[str]:
    """A short one from the conflict alone, if the whole puzzle gave none."""
    givens = bytes(digit * (cell in conflict.givens) for cell, digit in enumerate(puzzle.givens))
    variant = with_clues(puzzle.variant, [*conflict.clues, *exempting_clues(puzzle.variant)])
    alone = start_of(puzzle._replace(givens=givens, variant=variant), at.box, at.coordinates)
    argument = None if puzzle.marks else dead_end(alone, None, deadline)
    if not (argument and argument.is_whole) or ((told := dead_end(at, None, deadline)) and told.is_whole):
        return []
    return [f"From these alone: {argument.text}."]


def _given(at: Position, cell: int) -> str:
    return f"the {at.symbols[at.givens[cell] - 1]} at {at.cell(cell)}"


def _named(at: Position, suspect: Suspect) -> str:
    return _given(at, suspect.cell or 0) if suspect.clue is None else clue_name(at, clue_of(at, suspect.clue))


def _of_suspects(at: Position, faults: Faults) -> Iterator[str]:
    if mends := [f"{_named(at, each)} were {_numbers(at, each)}" for each in faults.suspects if each.instead]:
        yield f"There would be exactly one solution if {', or if '.join(mends)}."
    names = [_named(at, suspect) for suspect in faults.suspects]
    if len(names) > _MOST_SUSPECTS_NAMED + 1:
        names[_MOST_SUSPECTS_NAMED:] = [f"{len(names) - _MOST_SUSPECTS_NAMED} more"]
    if names:
        others = "" if faults.has_all_suspects else ", and perhaps without others"
        yield f"A solution returns without {'any one of ' * bool(names[1:])}{listed(names)}{others}."
    elif faults.has_all_suspects and (faults.conflict.givens or faults.conflict.clues):
        yield f"Taking away one given{' or clue' * bool(at.shape.parts)} is not enough to mend it."


def _numbers(at: Position, suspect: Suspect) -> str:
    return listed([at.symbols[each - 1] if suspect.clue is None else str(each) for each in suspect.instead], "or")


def _of_conflict(at: Position, faults: Faults) -> Iterator[str]:
    conflict = faults.conflict
    size = len(conflict.givens + conflict.clues)
    # Every suspect is in every conflict, unless it lifts a rule.
    is_named = size == len(faults.suspects) <= _MOST_SUSPECTS_NAMED and not exempting_clues(at.variant)
    names = [clue_name(at, clue_of(at, index)) for index in conflict.clues]
    if conflict.givens:
        names.append(f"the {'givens' if conflict.givens[1:] else 'given'} at {at.cells(conflict.givens)}")
    everything = len(at.givens) - at.givens.count(0) + len(at.shape.parts) - len(exempting_clues(at.variant))
    dots = ", with the dots and letters that lift its rules" if exempting_clues(at.variant) else ""
    if not names:
        yield f"It has none even with every given and clue taken away{dots and ', but for those that lift its rules'}."
    elif is_named:
        yield "They are a smallest conflict." if size > 1 else "It is a conflict by itself."
    elif conflict.is_smallest:
        yield f"A smallest conflict{dots}{dots and ','} is {listed(names)}."
    elif conflict.is_irreducible:
        yield f"These conflict{dots}, and each is needed, though a smaller set may exist: {listed(names)}."
    elif size < everything:
        yield f"These conflict{dots}, but the search was cut short and some may be spare: {listed(names)}."
    else:
        yield "The search for the givens and clues that conflict was cut short."
