"""The public functions on one puzzle. What only some of them need is imported when they are called."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from sudoku_solver.api.arguments import BoxLike, LadderName, Names, entry_of, settings_of
from sudoku_solver.api.result import Rating, Result
from sudoku_solver.errors import MultipleSolutionsError, NoSolutionError, UnreadableError
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT, solver_for
from sudoku_solver.views.account import Account, account_of

if TYPE_CHECKING:
    from sudoku_solver.verifier import Verdict

_ERRORS = {"unreadable": UnreadableError, "no-solution": NoSolutionError, "multiple-solutions": MultipleSolutionsError}


def _proper(account: Account) -> Result:
    result = Result(account)
    if result.status in _ERRORS:
        raise _ERRORS[result.status](result.message)
    return result


def solve(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
    essential: bool = False,
    coordinates: Literal["rc", "a1"] = "rc",
) -> Result:
    """Solve a puzzle, given as text, nested lists or an array, and keep the steps.

    Raises a `PuzzleError` unless it is readable and has one solution. `status` is solved, stuck or timeout.
    """
    settings = settings_of(ladder, without, box, timeout, variant, coordinates)
    settings = settings._replace(steps=True, essential=bool(essential))
    return _proper(account_of(solver_for(settings).assess(entry_of(puzzle))))


def rate(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Rating:
    """The rating that `solve` would give. Its score is None if the ladder is not enough or time runs out."""
    solver = solver_for(settings_of(ladder, without, box, timeout, variant))
    return _proper(account_of(solver.assess(entry_of(puzzle)))).rating


def hint(
    position: object,
    ladder: LadderName = "human",
    *,
    progress: object = None,
    reveal: Literal["nudge", "where", "full"] = "full",
    notes: Literal["auto", "full", "partial"] = "auto",
    coordinates: Literal["rc", "a1"] = "rc",
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Result:
    """The steps to the next digit. If the player has gone wrong, `status` is mistake and `message` says where.

    `position` holds the player's progress with the givens; or it is the puzzle, and `progress` the grid as played.
    """
    from sudoku_solver.solving.progress import with_progress
    from sudoku_solver.views.hint import hint_for

    entry = (
        entry_of(position) if progress is None else with_progress(entry_of(position), entry_of(progress), coordinates)
    )
    solver = solver_for(settings_of(ladder, without, box, timeout, variant, coordinates))
    return _proper(hint_for(entry, solver, reveal=reveal, notes=notes))


def verify(record: Mapping[str, Any] | Result | str | bytes) -> "Verdict":
    """Check every proof in a record. The verdict is true if all hold; else its `step` and `message` give the flaw."""
    import json

    from sudoku_solver import verifier

    try:
        data = json.loads(record) if isinstance(record, str | bytes) else record
    except (ValueError, RecursionError) as error:
        raise ValueError(f"the text is not one JSON record: {error}") from None
    if not isinstance(data, Mapping | Result):
        raise TypeError(f"verify takes one result, or its record as a dict or JSON, not {type(data).__name__}")
    return verifier.verify(data.to_dict() if isinstance(data, Result) else data)
