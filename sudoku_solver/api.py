"""The public functions. What only some of them need is imported when they are called."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from sudoku_solver.errors import MultipleSolutionsError, NoSolutionError, UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.ladder_file import load_ladder
from sudoku_solver.puzzle import Box
from sudoku_solver.result import Rating, Result
from sudoku_solver.solver import DEFAULT_TIMEOUT, Settings, solver_for

if TYPE_CHECKING:
    from sudoku_solver.verifier import Verdict

LadderName = str | os.PathLike[str]

_ERRORS = {"unreadable": UnreadableError, "no-solution": NoSolutionError, "multiple-solutions": MultipleSolutionsError}


def settings_of(ladder: LadderName, without: Iterable[str], box: Box | None, timeout: float) -> Settings:
    if not timeout > 0:
        raise ValueError(f"timeout must be more than 0, not {timeout}")
    ids = without.split(",") if isinstance(without, str) else without
    return Settings(load_ladder(ladder).without(ids), (box[0], box[1]) if box else None, timeout)


def _proper(result: Result) -> Result:
    if result.status in _ERRORS:
        raise _ERRORS[result.status](result.message)
    return result


def solve(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Iterable[str] = (),
    box: Box | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    essential: bool = False,
) -> Result:
    """Solve a puzzle, given as text, nested lists or an array, and keep the steps.

    Raises a `PuzzleError` unless it is readable and has one solution. `status` is solved, stuck or timeout.
    """
    settings = settings_of(ladder, without, box, timeout)._replace(steps=True, essential=essential)
    return _proper(solver_for(settings).assess(to_puzzle(puzzle)))


def rate(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Iterable[str] = (),
    box: Box | None = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Rating:
    """The rating that `solve` would give. Its score is None if the ladder is not enough or time runs out."""
    return _proper(solver_for(settings_of(ladder, without, box, timeout)).assess(to_puzzle(puzzle))).rating


def hint(
    position: object,
    ladder: LadderName = "human",
    *,
    progress: object = None,
    reveal: Literal["nudge", "where", "full"] = "full",
    without: Iterable[str] = (),
    box: Box | None = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Result:
    """The steps to the next digit. If the player has gone wrong, `status` is mistake and `message` says where.

    `position` holds the player's progress with the givens; or it is the puzzle, and `progress` the grid as played.
    """
    from sudoku_solver.hints import hint_for, with_progress

    if reveal not in ("nudge", "where", "full"):
        raise ValueError(f"reveal must be nudge, where or full, not {reveal!r}")
    entry = to_puzzle(position) if progress is None else with_progress(to_puzzle(position), to_puzzle(progress))
    return _proper(hint_for(entry, solver_for(settings_of(ladder, without, box, timeout)), reveal=reveal))


def verify(record: Mapping[str, Any] | Result) -> "Verdict":
    """Check every proof in a record. The verdict is true if all hold; else its `step` and `message` give the flaw."""
    from sudoku_solver import verifier

    return verifier.verify(record.to_dict() if isinstance(record, Result) else record)
