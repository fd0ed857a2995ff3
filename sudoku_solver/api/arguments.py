"""What callers pass, in any of its natural forms, as the types that the solver takes."""

import math
import operator
import os
import re
from collections.abc import Iterable
from itertools import islice

from sudoku_solver.clues import NAMED, RULES
from sudoku_solver.core.puzzle import LARGEST, Box, Entry, Unreadable
from sudoku_solver.errors import PuzzleTypeError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder import suggestion
from sudoku_solver.solving.ladder_file import load_ladder
from sudoku_solver.solving.solver import Settings

LadderName = str | os.PathLike[str]
BoxLike = Iterable[int] | str | int | None
Names = Iterable[str] | None

COORDINATES = ("rc", "a1")
_MOST_VALUES = 50_000
"""In an array or nested lists. Every candidate of the largest grid makes 15,625."""


def settings_of(
    ladder: LadderName,
    without: Names,
    box: BoxLike = None,
    timeout: float | None = None,
    variant: Names = (),
    coordinates: str = "rc",
) -> Settings:
    if not isinstance(ladder, str | os.PathLike):
        raise TypeError(f"ladder must be a name or a file's path, not {ladder!r}")
    if coordinates not in COORDINATES:
        raise ValueError(f"coordinates must be rc or a1, not {coordinates!r}")
    techniques = load_ladder(ladder).without(ids_of(without))
    return Settings(techniques, box_of(box), _seconds_of(timeout), variant=rules_of(variant), coordinates=coordinates)


def ids_of(names: Names, argument: str = "without") -> list[str]:
    """The names in text with commas, or in several such texts."""
    try:
        text = names if isinstance(names, str) else ",".join(() if names is None else names)
    except TypeError:
        raise TypeError(f"{argument} must be names, as text or a list, not {names!r}") from None
    return [name.strip().lower() for name in text.split(",") if name.strip()]


def rules_of(variant: Names) -> tuple[str, ...]:
    """The rules that these names of variants stand for."""
    names = ids_of(variant, "variant")
    for name in names:
        if name not in NAMED and name not in RULES:
            raise ValueError(
                f"there is no variant {name!r}{suggestion(name, NAMED)}; the variants are {', '.join(NAMED)}. "
                "Regions, cages and other clues come with the puzzle itself"
            )
    return tuple(sorted({rule for name in names for rule in NAMED.get(name, (name,))}))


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
    """A caller's value as a puzzle, or as an `Unreadable` that says what is wrong with it."""
    if not isinstance(puzzle, str | Entry) and _is_too_large(puzzle):
        return Unreadable(f"there are over {_MOST_VALUES:,} values, and the largest grid is {LARGEST}x{LARGEST}")
    entry = to_puzzle(puzzle)
    if isinstance(entry, Unreadable) and isinstance(puzzle, str | os.PathLike):
        name = os.fsdecode(puzzle)
        if os.path.isfile(name) or re.fullmatch(r"\S*[\w-]\.(txt|csv|jsonl?|sdk|sdm|gz)", name):
            return Unreadable(f"{name!r} names a file, not a puzzle: read({name!r}) gives the puzzles in it")
    return entry


def typed_entry_of(puzzle: object) -> Entry:
    """As `entry_of`, but a value that is neither text, a list nor an array raises `PuzzleTypeError`."""
    entry = entry_of(puzzle)
    if isinstance(entry, Unreadable) and not isinstance(puzzle, str | list | tuple):
        import numpy as np

        if not isinstance(puzzle, np.ndarray):
            raise PuzzleTypeError(entry.message)
    return entry


def position_of(position: object, progress: object, coordinates: str) -> Entry:
    """A puzzle with the player's progress, which may come apart from it."""
    from sudoku_solver.solving.progress import with_progress

    entry = typed_entry_of(position)
    return entry if progress is None else with_progress(entry, typed_entry_of(progress), coordinates)


def _is_too_large(puzzle: object) -> bool:
    """Counts by lengths and shapes, and stops at the limit, so that a huge value is never gone through."""
    values, pending = 0, [puzzle]
    while pending and values <= _MOST_VALUES:
        item = pending.pop()
        if isinstance(shape := getattr(item, "shape", None), tuple):
            values += math.prod(max(side, 1) for side in shape)
        elif isinstance(item, list | tuple):
            values += len(item)
            pending += [each for each in islice(item, _MOST_VALUES) if type(each) is not int]
    return values > _MOST_VALUES
