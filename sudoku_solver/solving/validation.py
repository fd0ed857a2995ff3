"""What `validate` can tell beyond whether a puzzle is proper: its solutions, true candidates, and what is spare."""

from collections.abc import Iterator
from typing import NamedTuple

from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import listed, rows_and_columns
from sudoku_solver.core.puzzle import Box, Entry, Puzzle
from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.search.swaps import differences
from sudoku_solver.solving.causes import start_of
from sudoku_solver.solving.diagnosis import Diagnosis
from sudoku_solver.solving.record import Outcome, Record, add_note, puzzle_of
from sudoku_solver.solving.solver import Settings, Solver

_MOST_AT_ONCE = 256
_KNOWN_COUNTS = {"unique": 1, "no-solution": 0}

Marks = tuple[int, ...]


class Validation(NamedTuple):
    """The checks that `validate` is asked for."""

    limit: int | None = None
    """Count the solutions up to this."""
    minimal: bool = False
    """Whether to list the givens and clues that could be left out."""
    candidates: bool = False
    """Whether to find the candidates that are in some solution."""

    @property
    def is_thorough(self) -> bool:
        """Whether it is a setter's question, which is worth a long search for the faults in a broken puzzle."""
        return self.minimal or self.candidates

    def run(self, solver: Solver, entry: Entry) -> Outcome:
        settings = solver.settings
        entry, deadline = solver.ruled(entry), Deadline(settings.timeout)
        record, diagnosis = solver.diagnose(entry, deadline, locate=False)
        if not (isinstance(entry, Puzzle) and diagnosis and diagnosis.box):
            return Outcome(record)
        status, box, solution = diagnosis.status, diagnosis.box, diagnosis.solution
        if status == "no-solution" and (self.is_thorough or settings.locate):
            from sudoku_solver.solving.slips import add_faults

            add_faults(record, entry, box, deadline, settings.coordinates, self.is_thorough)
        if self.candidates:
            _add_candidates(record, entry, diagnosis, deadline, settings)
        if self.minimal and solution:
            _add_spares(record, entry, box, solution, deadline, settings)
        elif self.minimal and status == "multiple-solutions":
            add_note(record, "Nothing counts as spare until there is just one solution.")
        if self.limit:
            try:
                is_open = status == "multiple-solutions"
                count = count_solutions(entry, box, self.limit, deadline) if is_open else _KNOWN_COUNTS.get(status)
                record["solutions"] = count
            except OutOfTimeError:
                add_note(record, f"Time ran out after {settings.timeout:g} s while counting its solutions.")
        return Outcome(record)


def _add_candidates(record: Record, puzzle: Puzzle, found: Diagnosis, deadline: Deadline, settings: Settings) -> None:
    from sudoku_solver.solving.searcher import masks_of
    from sudoku_solver.solving.true_candidates import true_candidates

    if found.solution:
        record["candidates"] = candidate_string(masks_of(found.solution), puzzle.symbols)
    elif found.box and found.status != "no-solution":
        true, undecided = true_candidates(puzzle, found.box, deadline)
        record["candidates"] = candidate_string(true, puzzle.symbols)
        if left := sum(mask.bit_count() for mask in undecided):
            record["undecided"] = candidate_string(undecided, puzzle.symbols)
            add_note(record, f"Time ran out after {settings.timeout:g} s with {left:,} of the candidates undecided.")


def _add_spares(
    record: Record, puzzle: Puzzle, box: Box, solution: bytes, deadline: Deadline, settings: Settings
) -> None:
    """A list that is not known in full stays null, as an empty one says that nothing is spare."""
    from sudoku_solver.solving.spares import spares

    givens, clues = spares(puzzle, box, solution, deadline)
    if None not in givens.values():
        record["redundant"] = rows_and_columns(filter(givens.get, givens), puzzle.size)
    if None not in clues.values():
        record["spare_clues"] = [index + 1 for index in clues if clues[index]]
    at = start_of(puzzle, box, settings.coordinates)
    verdicts = [(at.cell(cell), verdict) for cell, verdict in givens.items()]
    verdicts += [(clue_name(at, clue_of(at, index)), verdict) for index, verdict in clues.items()]
    if undecided := [name for name, verdict in verdicts if verdict is None]:
        add_note(
            record, f"Time ran out after {settings.timeout:g} s while trying it without {listed(undecided, 'or')}."
        )
        if spare := [name for name, verdict in verdicts if verdict]:
            add_note(record, f"Of the rest, any one of these could go: {listed(spare)}.")


def findings(record: Record) -> Iterator[str]:
    """What `validate --count` and `--minimal` found, in sentences."""
    if record["solutions"] is not None:
        yield f"Solutions counted: {record['solutions']:,}."
    if spare := record["redundant"]:
        yield f"Any one of these givens could go: {', '.join(f'r{row}c{column}' for row, column in spare)}."
    if record["spare_clues"]:
        yield f"Any one of these clues could go: {', '.join(_spare_clues(record))}."
    has = {"given": (record["puzzle"] or "").strip("."), "clue": record["variant"] and record["variant"]["clues"]}
    lists = {"given": spare, "clue": record["spare_clues"]}
    needed = " and ".join(f"every {noun}" for noun in has if has[noun] and lists[noun] == [])
    if spare == record["spare_clues"] == []:
        yield f"It is minimal: {needed} is needed." if needed else "It has no given or clue to take away."
    elif needed:
        yield f"{needed.capitalize()} is needed."


def _spare_clues(record: Record) -> list[str]:
    at = start_of(puzzle_of(record), tuple(record["box"]))
    return [clue_name(at, clue_of(at, number - 1)) for number in record["spare_clues"]]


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


def _marks_of(puzzle: Puzzle) -> Marks:
    return puzzle.marks or ((1 << puzzle.size) - 1,) * len(puzzle.givens)


def _with(marks: Marks, cell: int, mask: int) -> Marks:
    return (*marks[:cell], mask, *marks[cell + 1 :])
