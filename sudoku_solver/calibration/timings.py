"""Reading a table of players' times."""

import csv
import math
import re
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import nullcontext
from itertools import takewhile
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Unreadable
from sudoku_solver.errors import PuzzleError, UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.layouts.grid_cells import delimiter_of
from sudoku_solver.formats.layouts.records import PUZZLE_FIELDS
from sudoku_solver.formats.layouts.tables import DELIMITERS
from sudoku_solver.formats.sources.decoding import split_lines, text_of
from sudoku_solver.formats.sources.streams import content_of
from sudoku_solver.rating.features import Features, measure
from sudoku_solver.solving.diagnosis import examine

_PLAYER_HEADINGS = ("players", "player count", "solvers", "solves")
_TIME_HEADINGS = (
    *("mean seconds", "seconds", "secs", "sec", "time s"),
    *("mean minutes", "minutes", "mins", "min"),
    *("mean time", "time", "duration"),
)
_THOUSANDS = {".": ",", ",": "."}
"""The separator that goes with each decimal mark."""
_QUICKEST_LIKELY_SECONDS = 10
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


def read_timings(path: str) -> tuple[list[tuple[bytes, Timing]], list[Skipped]]:
    """Each usable row's givens with its timing, and the rows that were not usable. `-` is standard input."""
    lines = _numbered_lines(path)
    header, columns = _find_header(lines, path)
    rows, skipped = {}, []
    for number, line in lines:
        try:
            if number > header and (fields := _fields(line, columns)):
                rows[number] = fields
        except (PuzzleError, csv.Error) as error:
            skipped.append(Skipped(number, str(error)))
    mark = _decimal_mark(list(rows.values()), columns)
    known: dict[str, tuple[bytes, Features]] = {}
    timings = []
    for number, fields in rows.items():
        try:
            timings.append(_parse_row(fields, columns, mark, known))
        except PuzzleError as error:
            skipped.append(Skipped(number, str(error)))
    return timings, sorted(skipped)


def _numbered_lines(path: str) -> list[tuple[int, str]]:
    """Each line is a row, so that a stray quotation mark spoils no other. Empty rows are left out."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            lines = split_lines(text_of(content_of(stream)))
            return [(n, line) for n, line in enumerate(lines, 1) if line.strip(DELIMITERS + " ")]
    except OSError as error:
        raise UnreadableError(f"{path}: {error.strerror}") from error
    except UnreadableError as error:
        raise UnreadableError(f"{path}: {error}") from error


def _find_header(lines: list[tuple[int, str]], path: str) -> tuple[int, _Columns]:
    """A title or a comment such as "Sudoku time trial" names columns too, so the last above the puzzles is taken."""
    opening = takewhile(lambda numbered: not re.search("[0-9.]{81}", numbered[1]), lines)
    found = [(line[0] != "#", number, columns) for number, line in opening if (columns := _find_columns(line))]
    if not found:
        raise UnreadableError(
            f"{path}: a line above the puzzles must name the columns: puzzle; mean_seconds, seconds or minutes; "
            "and players, if known"
        )
    return max(found)[1:]


def _split(line: str, delimiter: str) -> list[str]:
    fields = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))
    return [field.strip() for field in fields]


def _find_columns(header: str) -> _Columns | None:
    if len(header) >= csv.field_size_limit():
        return None
    delimiter = delimiter_of(header, DELIMITERS) if set(DELIMITERS) & set(header) else " "
    headings = [" ".join(re.findall("[a-z0-9]+", field.lower())) for field in _split(header, delimiter)]
    puzzle, time = _find(PUZZLE_FIELDS, headings), _find(_TIME_HEADINGS, headings)
    if puzzle is None or time is None or puzzle == time:
        return None
    unit = 60 if headings[time].endswith(("minutes", "mins", "min")) else 1
    return _Columns(delimiter, len(headings), puzzle, time, _find(_PLAYER_HEADINGS, headings), unit)


def _find(names: Sequence[str], headings: list[str]) -> int | None:
    """The heading that is the earliest of these names; failing that, one that ends in it, as `Time (minutes)` does."""
    exact = (headings.index(name) for name in names if name in headings)
    ending = (index for name in names for index, heading in enumerate(headings) if heading.endswith(f" {name}"))
    return next(exact, next(ending, None))


def _fields(line: str, columns: _Columns) -> list[str]:
    """Empty for a comment. A line that begins with an id like #3, and goes on to a puzzle and a time, is a row."""
    fields = _split(line, columns.delimiter)
    if line.startswith("#") and (columns.puzzle == 0 or len(fields) <= max(columns.puzzle, columns.time)):
        return []
    if any(fields[columns.width :]):
        raise PuzzleError(f"it has {len(fields)} fields, and the header has {columns.width}")
    return fields + [""] * (columns.width - len(fields))


def _decimal_mark(rows: list[list[str]], columns: _Columns) -> str | None:
    """The mark by which more of the times are likely and more of the players whole. None if that settles nothing."""
    votes: Counter[str] = Counter()
    for fields in rows:
        for mark, time in _readings(fields[columns.time]).items():
            votes[mark] += _QUICKEST_LIKELY_SECONDS <= time * columns.seconds_per_unit <= _LONGEST_SECONDS
        if columns.players is not None:
            votes.update(mark for mark, players in _readings(fields[columns.players]).items() if players.is_integer())
    return None if votes["."] == votes[","] else max(votes, key=votes.__getitem__)


def _parse_row(
    fields: list[str], columns: _Columns, mark: str | None, known: dict[str, tuple[bytes, Features]]
) -> tuple[bytes, Timing]:
    seconds = _seconds(fields[columns.time], columns.seconds_per_unit, mark)
    players = 1.0 if columns.players is None else _players(fields[columns.players], mark)
    text = fields[columns.puzzle]
    if text not in known:
        known[text] = _measured(text)
    givens, features = known[text]
    return givens, Timing(features, seconds, players)


def _readings(text: str) -> dict[str, float]:
    """Its value under each decimal mark by which it is a number."""
    return {
        mark: float(text.replace(thousands, "").replace(mark, "."))
        for mark, thousands in _THOUSANDS.items()
        if re.fullmatch(rf"(\d+|[1-9]\d?\d?([{thousands}]\d\d\d)+|(?=.\d))([{mark}]\d*)?([eE][-+]?\d+)?", text)
    }


def _number(text: str, mark: str | None) -> float:
    """NaN, which fails every range check, if it is not a number."""
    readings = _readings(text.strip())
    if mark in readings:
        return readings[mark]
    if len(set(readings.values())) > 1:
        low, high = sorted(readings.values())
        raise PuzzleError(f"{text!r} could be {low:g} or {high:g}, and the other rows do not show which")
    return next(iter(readings.values()), math.nan)


def _seconds(text: str, seconds_per_unit: int, mark: str | None) -> float:
    # A clock's fields are below a thousand, so a mark in one is decimal.
    parts = [_number(part.replace(",", "."), ".") for part in text.split(":")] if ":" in text else [_number(text, mark)]
    if len(parts) == 1:
        seconds = parts[0] * seconds_per_unit
    else:
        seconds = sum(part * 60**place for place, part in enumerate(reversed(parts[:3])))
    if len(parts) > 3 or not 1 <= seconds <= _LONGEST_SECONDS:
        raise PuzzleError(f"the time {text[:20]!r} is not a number, m:ss or h:mm:ss between a second and a day")
    return seconds


def _players(text: str, mark: str | None) -> float:
    players = _number(text or "1", mark)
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
