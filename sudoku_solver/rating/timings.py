"""Reading a table of players' times."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from sudoku_solver.deadline import Deadline
from sudoku_solver.diagnosis import examine
from sudoku_solver.errors import PuzzleError, UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.decoding import decode, split_lines
from sudoku_solver.puzzle import Unreadable
from sudoku_solver.rating.features import Features, measure

_DELIMITERS = ",;\t| "
_PUZZLE_HEADINGS = ("puzzle", "puzzles", "sudoku", "givens", "grid", "quiz", "quizzes")
_PLAYER_HEADINGS = ("players", "player count", "solvers", "solves")
_TIME_HEADINGS = (
    *("mean seconds", "seconds", "secs", "sec", "time s"),
    *("mean minutes", "minutes", "mins", "min"),
    *("mean time", "time", "duration"),
)
_LONGEST_SECONDS = 24 * 3600
_SECONDS_TO_EXAMINE = 10.0


class Skipped(NamedTuple):
    line: int
    cause: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


class Timing(NamedTuple):
    features: Features
    seconds: float
    players: float


class _Columns(NamedTuple):
    delimiter: str
    width: int
    puzzle: int
    time: int
    players: int | None
    seconds_per_unit: int


def read_timings(path: Path) -> tuple[list[tuple[bytes, Timing]], list[Skipped]]:
    """Each usable row's givens with its timing, and the rows that were not usable."""
    lines = _numbered_lines(path)
    columns = _find_columns(next(lines, (0, ""))[1])
    if columns is None:
        raise UnreadableError(
            f"{path}: the first line must name the columns: puzzle; mean_seconds, seconds or minutes; "
            "and players, if known"
        )
    known: dict[str, tuple[bytes, Features]] = {}
    timings, skipped = [], []
    for number, line in lines:
        try:
            timings.append(_parse_row(line, columns, known))
        except (PuzzleError, csv.Error) as error:
            skipped.append(Skipped(number, str(error)))
    return timings, skipped


def _numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """Each line is a row, so that a stray quotation mark spoils no other. Comments and empty rows are left out."""
    try:
        with path.open("rb") as stream:
            for number, line in enumerate(split_lines(decode(stream)), 1):
                if line.strip(_DELIMITERS) and not line.startswith(("#", "sep=")):
                    yield number, line
    except OSError as error:
        raise UnreadableError(f"{path}: {error.strerror}") from error
    except UnreadableError as error:
        raise UnreadableError(f"{path}: {error}") from error


def _split(line: str, delimiter: str) -> list[str]:
    fields = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))
    return [field.strip() for field in fields]


def _find_columns(header: str) -> _Columns | None:
    for delimiter in _DELIMITERS if len(header) < csv.field_size_limit() else "":
        headings = [" ".join(re.findall("[a-z0-9]+", field.lower())) for field in _split(header, delimiter)]
        puzzle, time = _find(_PUZZLE_HEADINGS, headings), _find(_TIME_HEADINGS, headings)
        if puzzle is not None and time is not None and puzzle != time:
            unit = 60 if headings[time].endswith(("minutes", "mins", "min")) else 1
            return _Columns(delimiter, len(headings), puzzle, time, _find(_PLAYER_HEADINGS, headings), unit)
    return None


def _find(names: Sequence[str], headings: list[str]) -> int | None:
    """The heading that is the earliest of these names; failing that, one that ends in it, as `Time (minutes)` does."""
    exact = (headings.index(name) for name in names if name in headings)
    ending = (index for name in names for index, heading in enumerate(headings) if heading.endswith(f" {name}"))
    return next(exact, next(ending, None))


def _parse_row(line: str, columns: _Columns, known: dict[str, tuple[bytes, Features]]) -> tuple[bytes, Timing]:
    fields = _split(line, columns.delimiter)
    if any(fields[columns.width :]):
        raise PuzzleError(f"it has {len(fields)} fields, and the first line has {columns.width}")
    fields += [""] * (columns.width - len(fields))
    seconds = _seconds(fields[columns.time], columns.seconds_per_unit)
    players = 1.0 if columns.players is None else _players(fields[columns.players])
    text = fields[columns.puzzle]
    if text not in known:
        known[text] = _measured(text)
    givens, features = known[text]
    return givens, Timing(features, seconds, players)


def _number(text: str) -> float:
    """NaN, which fails every range check, if it is not a number."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def _seconds(text: str, seconds_per_unit: int) -> float:
    parts = [_number(part) for part in text.split(":")]
    if len(parts) == 1:
        seconds = parts[0] * seconds_per_unit
    else:
        seconds = sum(part * 60**place for place, part in enumerate(reversed(parts[:3])))
    if len(parts) > 3 or min(parts) < 0 or not 1 <= seconds <= _LONGEST_SECONDS:
        raise PuzzleError(f"the time {text[:20]!r} is not a number, m:ss or h:mm:ss between a second and a day")
    return seconds


def _players(text: str) -> float:
    players = _number(text or "1")
    if not 1 <= players < 1e9:
        raise PuzzleError(f"the number of players {text[:20]!r} is not 1 or more")
    return players


def _measured(text: str) -> tuple[bytes, Features]:
    puzzle = to_puzzle(text)
    if isinstance(puzzle, Unreadable):
        raise PuzzleError(puzzle.message)
    if puzzle.size != 9:
        raise PuzzleError(f"the puzzle is {puzzle.size}x{puzzle.size}, and only 9x9 puzzles get an estimate")
    if puzzle.marks is not None:
        raise PuzzleError("the puzzle is a grid of candidates, and only puzzles with givens get an estimate")
    if all(puzzle.givens):
        raise PuzzleError("the grid is already full")
    diagnosis = examine(puzzle, None, Deadline(_SECONDS_TO_EXAMINE))
    if diagnosis.solution is None:
        raise PuzzleError(diagnosis.message)
    return puzzle.givens, measure(puzzle.givens, diagnosis.solution)


def pool(timings: list[tuple[bytes, Timing]]) -> list[Timing]:
    """One timing for each puzzle, in an order that does not depend on the file's."""
    by_puzzle: dict[bytes, list[Timing]] = {}
    for givens, timing in sorted(timings):
        by_puzzle.setdefault(givens, []).append(timing)
    pooled = []
    for group in by_puzzle.values():
        players = sum(timing.players for timing in group)
        seconds = sum(timing.seconds * timing.players for timing in group) / players
        pooled.append(Timing(group[0].features, seconds, players))
    return pooled
