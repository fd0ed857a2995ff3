"""New puzzles, made to order. docs/generating.md describes the search."""

from collections.abc import Iterable

from sudoku_solver.api import LadderName, settings_of
from sudoku_solver.puzzle import Box
from sudoku_solver.solver import DEFAULT_TIMEOUT


def generate(
    level: str | None = None,
    *,
    needs: str | None = None,
    seed: int | None = None,
    symmetry: str = "half-turn",
    box: Box = (3, 3),
    ladder: LadderName = "human",
    without: Iterable[str] = (),
    timeout: float = DEFAULT_TIMEOUT,
) -> str:
    """A new puzzle on one line, at this level and with the technique `needs` in its solve.

    Raises a `PuzzleError` if there can be none, or none is found in time.
    """
    from sudoku_solver.generator.order import order_of
    from sudoku_solver.generator.stream import puzzles

    return next(puzzles(order_of(settings_of(ladder, without, box, timeout), level, needs, symmetry, seed), jobs=1))
