"""Whether a puzzle is proper, and under which box shape."""

from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import listed
from sudoku_solver.core.puzzle import LARGEST, Box, Puzzle, box_shapes
from sudoku_solver.core.variant import fault_in
from sudoku_solver.search.solutions import count_within, find_solutions
from sudoku_solver.solving.causes import ambiguity, impossibility, start_of

UNCOUNTED = "uncounted"
"""The status of a variant whose count used up the work allowed. It never reaches a record."""
_SHAPES = {size: box_shapes(size) for size in range(LARGEST + 1)}
_NOT_ITS_RULES = "The setter's solution breaks these rules, so they are not the rules of this puzzle."
_FURTHER_RULES = "The setter gave rules in words, which are not read: those further rules may be the cause."


class Diagnosis(NamedTuple):
    status: str
    """unique, no-solution, multiple-solutions, timeout, unreadable or UNCOUNTED."""
    box: Box | None
    """None only when unreadable."""
    solution: bytes | None
    """When unique; and when uncounted, if one was found."""
    message: str | None
    """The cause of any other status."""
    note: str | None
    """Says so when the shape was left open and the one taken is not the usual one."""


def examine(
    puzzle: Puzzle, box: Box | None, deadline: Deadline, coordinates: str = "rc", work: int | None = None
) -> Diagnosis:
    """Count the puzzle's solutions: a variant's, in so much `work`.

    `box` overrides the puzzle's own; with neither, each shape is tried.
    """
    size = len(puzzle.symbols)
    shapes = _SHAPES.get(size)
    box = box or puzzle.box
    if puzzle.variant and puzzle.variant.regions and size in _SHAPES:
        shapes = [box] if box and box[0] * box[1] == size else _SHAPES[size][:1] or [(1, size)]
    if not shapes:
        return _unreadable(f"A {size}x{size} grid has no box shape: boxes are at least 2x2, and grids at most 25x25.")
    if box and box not in shapes:
        fitting = listed([_shape_name(shape) for shape in shapes], "or")
        return _unreadable(f"{_shape_name(box)} boxes do not fit a {size}x{size} grid, which takes {fitting}.")
    usual = best = _examine_as(puzzle, box or shapes[0], deadline, coordinates, work)
    if usual.status == "unique":
        return usual
    # The first shape that gives one solution; failing that, the first that gives any; failing that, the usual.
    for other in () if box else shapes[1:]:
        if best.status in ("no-solution", "multiple-solutions"):
            found = _examine_as(puzzle, other, deadline, coordinates, work)
            if found.status not in ("no-solution", "unreadable", best.status):
                fault = "no solution" if usual.status == "no-solution" else "more than one solution"
                note = (
                    f"Read with {_shape_name(other)} boxes, as the usual {_shape_name(shapes[0])} boxes give {fault}."
                )
                best = found._replace(note=note)
    return best


def _unreadable(message: str) -> Diagnosis:
    return Diagnosis("unreadable", None, None, message, None)


def _examine_as(puzzle: Puzzle, box: Box, deadline: Deadline, coordinates: str, work: int | None) -> Diagnosis:
    try:
        if puzzle.variant is None:
            if _denies_answer(puzzle, box, deadline):
                return _unreadable(_NOT_ITS_RULES)
            solutions = find_solutions(puzzle.givens, box, puzzle.marks, deadline)
        else:
            from sudoku_solver.core.clues.building import set_up

            if fault := fault_in(puzzle.variant, box):
                return _unreadable(fault)
            shape = set_up(box, puzzle.variant, deadline)
            if _denies_answer(puzzle, box, deadline):
                return _unreadable(_NOT_ITS_RULES)
            solutions, is_settled = count_within(work, shape, puzzle.givens, puzzle.marks, deadline)
            if not is_settled:
                return Diagnosis(UNCOUNTED, box, solutions[0] if solutions else None, None, None)
    except OutOfTimeError:
        return Diagnosis("timeout", box, None, with_prose("Time ran out while counting the solutions.", puzzle), None)
    if len(solutions) == 1:
        # The class's own constructor is a Python function, and takes twice as long.
        return tuple.__new__(Diagnosis, ("unique", box, solutions[0], None, None))
    return improper(puzzle, box, solutions, coordinates, deadline)


def _denies_answer(puzzle: Puzzle, box: Box, deadline: Deadline) -> bool:
    return puzzle.answer is not None and not find_solutions(puzzle.answer, box, None, deadline, 1, puzzle.variant)


def improper(puzzle: Puzzle, box: Box, solutions: list[bytes], coordinates: str, deadline: Deadline) -> Diagnosis:
    """For a puzzle with these two solutions, or with none."""
    at = start_of(puzzle, box, coordinates)
    cause = ambiguity(at, puzzle.marks, *solutions) if solutions else impossibility(at, puzzle.marks, deadline)
    return Diagnosis("multiple-solutions" if solutions else "no-solution", box, None, with_prose(cause, puzzle), None)


def with_prose(message: str, puzzle: Puzzle) -> str:
    """With a warning, where the puzzle may have rules that were not read."""
    caveat = puzzle.caveat or (puzzle.prose and _FURTHER_RULES)
    return f"{message} {caveat}" if caveat else message


def _shape_name(box: Box) -> str:
    return f"{box[0]}x{box[1]}"
