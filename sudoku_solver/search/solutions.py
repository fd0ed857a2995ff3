"""Finding a puzzle's solutions, with the search that suits it."""

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import Shape, shape_of
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.bands import search_bands
from sudoku_solver.search.exact_cover import Cover
from sudoku_solver.search.learning import LearningSearch


def find_solutions(
    givens: bytes,
    box: tuple[int, int],
    marks: tuple[int, ...] | None,
    deadline: Deadline,
    limit: int = 2,
    variant: Variant | None = None,
) -> list[bytes]:
    """Up to `limit` solutions, always the same ones. `marks` restricts the blank cells, as it does on a board."""
    if variant is not None:
        return count_within(None, shape_of(box, variant), givens, marks, deadline, limit)[0]
    if box[0] == 3 and box[1] == 3:
        found = search_bands(givens, marks, deadline, limit)
        if found is not None:
            return found
    search = LearningSearch(Cover(shape_of(box), givens, marks), deadline)
    solutions: list[bytes] = []
    while len(solutions) < limit and (solution := search.next_solution()) is not None:
        solutions.append(solution)
    return solutions


def count_within(
    work: int | None, shape: Shape, givens: bytes, marks: tuple[int, ...] | None, deadline: Deadline, limit: int = 2
) -> tuple[list[bytes], bool]:
    """For a variant: the solutions found in so much work, and whether that settles their number, up to `limit`."""
    from sudoku_solver.search.backtracking import ENDLESS, Backtracker

    search = Backtracker(shape, givens, marks, deadline, ENDLESS if work is None else work)
    solutions: list[bytes] = []
    while len(solutions) < limit and (solution := search.next_solution()) is not None:
        solutions.append(solution)
    return solutions, search.exhausted or len(solutions) == limit
