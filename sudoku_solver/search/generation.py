"""Filling a grid and emptying it again. Each search is bounded by work and not by time, so that results repeat."""

from random import Random
from typing import Final

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import Shape, shape_of
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.backtracking import Backtracker
from sudoku_solver.search.exact_cover import Cover
from sudoku_solver.search.learning import LearningSearch
from sudoku_solver.search.solutions import count_within, find_solutions
from sudoku_solver.search.swaps import differences

_CONFLICTS_PER_ORBIT: Final = 100
_WORK_TO_FILL: Final = 20_000_000
_WORK_TO_COUNT: Final = 500_000
"""A variant whose solutions take longer to count is taken to have several."""


def random_solution(box: tuple[int, int], seed: int) -> bytes:
    """A full grid. Any can come up, though not all equally often."""
    shape = shape_of(box)
    search = LearningSearch(Cover(shape, bytes(shape.cells), None), Deadline())
    # Only `random` itself is promised to give the same numbers in every version of Python.
    search.guesser.shuffle(Random(seed).random)
    solution = search.next_solution()
    assert solution is not None
    return solution


def random_variant_solution(shape: Shape, seed: int, deadline: Deadline) -> tuple[bytes | None, bool]:
    """A full grid, if one is found soon; and whether it is certain that there is none."""
    search = Backtracker(shape, bytes(shape.cells), None, deadline, _WORK_TO_FILL)
    search.shuffle(Random(seed).random)
    solution = search.next_solution()
    return solution, solution is None and search.exhausted


def doubtful_cells(shape: Shape, givens: bytes, solution: bytes, deadline: Deadline) -> list[int]:
    """The cells of a variant that a second solution changes: none if there is none, all if that is not soon settled."""
    found, is_settled = count_within(_WORK_TO_COUNT, shape, givens, None, deadline)
    for other in found:
        if other != solution:
            return differences(solution, other)
    return [] if is_settled else list(range(shape.cells))


def dig(
    solution: bytes, box: tuple[int, int], orbits: list[list[int]], deadline: Deadline, variant: Variant | None = None
) -> bytes:
    """Blank each orbit of cells in turn, if the puzzle is sure to keep its one solution."""
    givens = solution
    for orbit in orbits:
        deadline.check()
        fewer = bytearray(givens)
        for cell in orbit:
            fewer[cell] = 0
        if _stays_unique(bytes(fewer), solution, orbit, box, variant, deadline):
            givens = bytes(fewer)
    return givens


def _stays_unique(
    givens: bytes, solution: bytes, orbit: list[int], box: tuple[int, int], variant: Variant | None, deadline: Deadline
) -> bool:
    shape = shape_of(box, variant)
    if variant is not None:
        found, is_settled = count_within(_WORK_TO_COUNT, shape, givens, None, deadline)
        return is_settled and len(found) == 1
    if shape.n <= 9:
        return len(find_solutions(givens, box, None, deadline)) == 1
    # The puzzle was unique with the orbit given, so a second solution must differ there.
    for cell in orbit:
        marks: list[int] = [shape.everything] * shape.cells
        marks[cell] ^= 1 << solution[cell] - 1
        search = LearningSearch(Cover(shape, givens, tuple(marks)), deadline, _CONFLICTS_PER_ORBIT)
        if search.next_solution() is not None or not search.exhausted:
            return False
    return True
