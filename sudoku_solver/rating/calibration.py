"""Fitting the time model to a table of players' times."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sudoku_solver.deadline import Deadline
from sudoku_solver.diagnosis import examine
from sudoku_solver.errors import PuzzleError, UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.decoding import decode, split_lines
from sudoku_solver.puzzle import Unreadable
from sudoku_solver.rating.features import Features, measure
from sudoku_solver.rating.minutes import HEAVIEST, SCALES, TimeModel

Array = NDArray[np.float64]

FEWEST_PUZZLES = 10
FOLDS = 10
REPEATS = 10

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

_USUAL_WEIGHTS = np.array([0.4, 0.3, 0.3, 0.3, 0.4, -0.1])
"""The built-in model's weights, roughly. A small sample is drawn towards these, and mostly sets the pace."""
_PULL = 3.0
"""How firmly: the variance of a log time about the model (0.3²), over that of a weight about its usual value."""
_HALF_TRUST_PLAYERS = 15
"""A mean of this many players counts for half as much as an exact one."""
_OUTLIER = 0.25
"""A log time further from the model than this counts for less, as players do leave the clock running."""
_REWEIGHTINGS = 10


class Skipped(NamedTuple):
    line: int
    cause: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


class Calibration(NamedTuple):
    model: TimeModel
    rows: int
    """How many were used."""
    puzzles: int
    """How many of them differ. Rows on one puzzle are pooled, so that it is never both fitted and tested."""
    skipped: list[Skipped]
    spearman: float
    """Cross-validated, like the error; 0 if the times are all the same."""
    median_error: float
    """As a fraction of the actual time."""


def calibrate(path: str | PathLike[str]) -> Calibration:
    """Fit the model to a CSV file of puzzles and times. Raises `PuzzleError` if it has too few to go on."""
    timings, skipped = _read(Path(path))
    pooled = _pool(timings)
    if len(pooled) < FEWEST_PUZZLES:
        causes = "".join(f"\n  skipped {row}" for row in skipped[:FEWEST_PUZZLES])
        more = f"\n  and {len(skipped) - FEWEST_PUZZLES} more" if len(skipped) > FEWEST_PUZZLES else ""
        raise PuzzleError(
            f"{path}: a fit needs times for at least {FEWEST_PUZZLES} different 9x9 puzzles, "
            f"and this has {len(pooled)}{causes}{more}"
        )
    sample = _Sample(*(np.array(column, dtype=np.float64) for column in zip(*pooled, strict=True)))
    return Calibration(_model(sample), len(timings), len(pooled), skipped, *_cross_validate(sample))


# Reading


class _Timing(NamedTuple):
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


def _read(path: Path) -> tuple[list[tuple[bytes, _Timing]], list[Skipped]]:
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


def _parse_row(line: str, columns: _Columns, known: dict[str, tuple[bytes, Features]]) -> tuple[bytes, _Timing]:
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
    return givens, _Timing(features, seconds, players)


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


def _pool(timings: list[tuple[bytes, _Timing]]) -> list[_Timing]:
    """One timing for each puzzle, in an order that does not depend on the file's."""
    by_puzzle: dict[bytes, list[_Timing]] = {}
    for givens, timing in sorted(timings):
        by_puzzle.setdefault(givens, []).append(timing)
    pooled = []
    for group in by_puzzle.values():
        players = sum(timing.players for timing in group)
        seconds = sum(timing.seconds * timing.players for timing in group) / players
        pooled.append(_Timing(group[0].features, seconds, players))
    return pooled


# Fitting


class _Sample(NamedTuple):
    """A row for each puzzle."""

    features: Array
    seconds: Array
    players: Array

    def part(self, chosen: NDArray[np.bool_]) -> "_Sample":
        return _Sample(self.features[chosen], self.seconds[chosen], self.players[chosen])

    @property
    def blanks(self) -> Array:
        return self.features[:, 0]

    @property
    def terms(self) -> Array:
        """The log of the pace is linear in these."""
        return np.column_stack([np.ones(len(self.seconds)), np.log1p(self.features[:, 1:] / SCALES)])


def _fit(sample: _Sample) -> Array:
    """The log of the base pace, then the weights: ridge regression with Huber's loss, by reweighting."""
    terms, usual = sample.terms, np.array([0.0, *_USUAL_WEIGHTS])
    unexplained = np.log(sample.seconds / sample.blanks) - terms @ usual
    pull = np.diag([0.0, *[_PULL] * len(SCALES)])
    trust = weights = 2 * sample.players / (sample.players + _HALF_TRUST_PLAYERS)
    for _ in range(_REWEIGHTINGS):
        weighted = terms.T * weights
        change = np.linalg.solve(weighted @ terms + pull, weighted @ unexplained)
        misses = np.abs(unexplained - terms @ change) * np.sqrt(trust)
        weights = trust * _OUTLIER / np.maximum(misses, _OUTLIER)
    return np.array([change[0], *np.clip((usual + change)[1:], -HEAVIEST, HEAVIEST)])


def _model(sample: _Sample) -> TimeModel:
    log_pace, *weights = _fit(sample).tolist()
    # Rounded outwards, so that every fitted puzzle is within range.
    lowest = np.floor(sample.features.min(axis=0) * 1000) / 1000
    highest = np.ceil(sample.features.max(axis=0) * 1000) / 1000
    typical = np.median(sample.features, axis=0).round(3)
    return TimeModel(
        float(f"{math.exp(log_pace):.4g}"),
        tuple(round(weight, 3) for weight in weights),
        *(tuple(values.tolist()) for values in (lowest, typical, highest)),
    )


def _cross_validate(sample: _Sample) -> tuple[float, float]:
    """Spearman's correlation and the median error, on puzzles left out of the fit, averaged over seeded splits."""
    random = np.random.default_rng(0)
    correlations, errors = [], []
    for _ in range(REPEATS):
        estimates = _held_out_estimates(sample, random.permutation(len(sample.seconds)) % FOLDS)
        correlations.append(_spearman(estimates, sample.seconds))
        errors.append(np.median(np.abs(estimates / sample.seconds - 1)))
    return float(np.mean(correlations)), float(np.mean(errors))


def _held_out_estimates(sample: _Sample, folds: NDArray[np.int64]) -> Array:
    estimates = np.empty_like(sample.seconds)
    for fold in range(FOLDS):
        held_out = sample.part(folds == fold)
        estimates[folds == fold] = held_out.blanks * np.exp(held_out.terms @ _fit(sample.part(folds != fold)))
    return estimates


def _spearman(first: Array, second: Array) -> float:
    if np.ptp(first) == 0 or np.ptp(second) == 0:
        return 0.0
    return float(np.corrcoef(_ranks(first), _ranks(second))[0, 1])


def _ranks(values: Array) -> Array:
    """Equal values share the mean of their ranks."""
    _, groups, sizes = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray(np.cumsum(sizes) - (sizes - 1) / 2, dtype=np.float64)[groups]
