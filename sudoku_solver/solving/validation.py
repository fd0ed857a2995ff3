"""What `validate` can tell beyond whether a puzzle is proper: how many solutions it has, and which givens are spare."""

from collections.abc import Iterator
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Box, Entry, Puzzle
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.search.swaps import differences
from sudoku_solver.solving.record import Outcome, add_note
from sudoku_solver.solving.solver import Solver

_MOST_AT_ONCE = 256
_KNOWN_COUNTS = {"unique": 1, "no-solution": 0}

Marks = tuple[int, ...]


class Validation(NamedTuple):
    """The checks that `validate` is asked for."""

    limit: int | None = None
    """Count the solutions up to this."""
    minimal: bool = False
    """Whether to list the givens that could be left out."""

    def run(self, solver: Solver, entry: Entry) -> Outcome:
        entry, deadline = solver.ruled(entry), Deadline(solver.settings.timeout)
        record, diagnosis = solver.diagnose(entry, deadline)
        if not (isinstance(entry, Puzzle) and diagnosis and diagnosis.box):
            return Outcome(record)
        try:
            if self.limit and diagnosis.status == "multiple-solutions":
                record["solutions"] = count_solutions(entry, diagnosis.box, self.limit, deadline)
            elif self.limit:
                record["solutions"] = _KNOWN_COUNTS.get(diagnosis.status)
            if self.minimal and diagnosis.status == "unique":
                spare = spare_givens(entry, diagnosis.box, deadline)
                record["redundant"] = [[cell // entry.size + 1, cell % entry.size + 1] for cell in spare]
        except OutOfTimeError:
            job = "trying it without each given" if diagnosis.status == "unique" else "counting its solutions"
            add_note(record, f"Time ran out after {solver.settings.timeout:g} s while {job}.")
        return Outcome(record)


def count_solutions(puzzle: Puzzle, box: Box, limit: int, deadline: Deadline) -> int:
    """Up to `limit`. Where there are too many to list, the search is split, so that memory does not grow with it."""
    total, parts = 0, [_marks_of(puzzle)]
    while parts and total < limit:
        deadline.check()
        marks, wanted = parts.pop(), min(limit - total, _MOST_AT_ONCE)
        found = find_solutions(puzzle.givens, box, marks, deadline, wanted, variant=puzzle.variant)
        if len(found) < wanted or total + wanted == limit:
            total += len(found)
        else:
            cell = differences(found[0], found[-1])[0]
            digit = 1 << found[0][cell] - 1
            parts += [_with(marks, cell, marks[cell] & ~digit), _with(marks, cell, digit)]
    return total


def spare_givens(puzzle: Puzzle, box: Box, deadline: Deadline) -> Iterator[int]:
    """The cells of the givens that could each be left out, with the solution still unique."""
    marks, everything = _marks_of(puzzle), (1 << puzzle.size) - 1
    for cell, digit in enumerate(puzzle.givens):
        if digit:
            deadline.check()
            others = puzzle.givens[:cell] + b"\0" + puzzle.givens[cell + 1 :]
            otherwise = _with(marks, cell, everything & ~(1 << digit - 1))
            if not find_solutions(others, box, otherwise, deadline, 1, variant=puzzle.variant):
                yield cell


def _marks_of(puzzle: Puzzle) -> Marks:
    return puzzle.marks or ((1 << puzzle.size) - 1,) * len(puzzle.givens)


def _with(marks: Marks, cell: int, mask: int) -> Marks:
    return (*marks[:cell], mask, *marks[cell + 1 :])
