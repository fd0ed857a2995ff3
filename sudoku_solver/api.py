"""The public functions. What only some of them need is imported when they are called."""

import math
import operator
import os
import re
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from sudoku_solver.errors import MultipleSolutionsError, NoSolutionError, UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.ladder_file import load_ladder
from sudoku_solver.puzzle import Box, Entry, Unreadable
from sudoku_solver.result import Rating, Result
from sudoku_solver.solver import DEFAULT_TIMEOUT, Settings, solver_for

if TYPE_CHECKING:
    from sudoku_solver.verifier import Verdict

LadderName = str | os.PathLike[str]
BoxLike = Iterable[int] | str | int | None

_ERRORS = {"unreadable": UnreadableError, "no-solution": NoSolutionError, "multiple-solutions": MultipleSolutionsError}


def settings_of(ladder: LadderName, without: Iterable[str] | None, box: BoxLike, timeout: float | None) -> Settings:
    if not isinstance(ladder, str | os.PathLike):
        raise TypeError(f"ladder must be a name or a file's path, not {ladder!r}")
    return Settings(load_ladder(ladder).without(ids_of(without)), box_of(box), _seconds_of(timeout))


def ids_of(names: Iterable[str] | None) -> list[str]:
    """From text with commas, or several such."""
    try:
        text = names if isinstance(names, str) else ",".join(() if names is None else names)
    except TypeError:
        raise TypeError(f"without must be technique ids, as text or a list, not {names!r}") from None
    return [name.strip().lower() for name in text.split(",") if name.strip()]


def box_of(box: BoxLike) -> Box | None:
    """From a pair, text like 2x3, or the side of a square."""
    if box is None:
        return None
    if isinstance(box, str):
        if not (sides := re.fullmatch(r"(\d{1,4})[xX×](\d{1,4})", box)):
            raise ValueError(f"the box {box!r} is not of the form ROWSxCOLS, as in 2x3")
        return int(sides[1]), int(sides[2])
    try:
        rows, columns = map(operator.index, box if isinstance(box, Iterable) else (box, box))
    except (TypeError, ValueError):
        raise TypeError(f"box must be two whole numbers, as in (2, 3) or '2x3', not {box!r}") from None
    return rows, columns


def _seconds_of(timeout: float | None) -> float:
    if timeout is None:
        return math.inf
    if not hasattr(timeout, "__float__"):
        raise TypeError(f"timeout must be a number of seconds, or None for no limit, not {timeout!r}")
    if not timeout > 0:
        raise ValueError(f"timeout must be more than 0, not {timeout}")
    return float(timeout)


def entry_of(puzzle: object) -> Entry:
    """As `to_puzzle`, with advice for one who gave a file's name."""
    entry = to_puzzle(puzzle)
    if isinstance(entry, Unreadable) and isinstance(puzzle, str | os.PathLike):
        name = os.fsdecode(puzzle)
        if os.path.isfile(name) or re.fullmatch(r"\S*[\w-]\.(txt|csv|jsonl?|sdk|sdm|gz)", name):
            return Unreadable(f"{name!r} names a file, not a puzzle: read({name!r}) gives the puzzles in it")
    return entry


def _proper(result: Result) -> Result:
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
    essential: bool = False,
) -> Result:
    """Solve a puzzle, given as text, nested lists or an array, and keep the steps.

    Raises a `PuzzleError` unless it is readable and has one solution. `status` is solved, stuck or timeout.
    """
    settings = settings_of(ladder, without, box, timeout)._replace(steps=True, essential=essential)
    return _proper(solver_for(settings).assess(entry_of(puzzle)))


def rate(
    puzzle: object,
    ladder: LadderName = "human",
    *,
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Rating:
    """The rating that `solve` would give. Its score is None if the ladder is not enough or time runs out."""
    return _proper(solver_for(settings_of(ladder, without, box, timeout)).assess(entry_of(puzzle))).rating


def hint(
    position: object,
    ladder: LadderName = "human",
    *,
    progress: object = None,
    reveal: Literal["nudge", "where", "full"] = "full",
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Result:
    """The steps to the next digit. If the player has gone wrong, `status` is mistake and `message` says where.

    `position` holds the player's progress with the givens; or it is the puzzle, and `progress` the grid as played.
    """
    from sudoku_solver.hints import hint_for, with_progress

    if reveal not in ("nudge", "where", "full"):
        raise ValueError(f"reveal must be nudge, where or full, not {reveal!r}")
    entry = entry_of(position) if progress is None else with_progress(entry_of(position), entry_of(progress))
    return _proper(hint_for(entry, solver_for(settings_of(ladder, without, box, timeout)), reveal=reveal))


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
