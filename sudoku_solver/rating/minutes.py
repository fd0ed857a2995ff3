"""How long a 9x9 puzzle takes a typical player: a pace for each blank, times a factor for each feature."""

import math
from collections.abc import Mapping
from typing import Final, NamedTuple

from sudoku_solver.errors import LadderError
from sudoku_solver.rating.features import Features, measure

FEATURES = Features._fields
SCALES: Final[tuple[float, ...]] = (0.2, 10.0, 1.0, 1.0, 1.0, 1.0)
"""For each feature after `blanks`: its factor is `(1 + value / scale) ** weight`."""
HEAVIEST = 5.0
"""No weight is larger, either way, so that no estimate overflows."""

HARDEST_TIMED: Final = 7.2
"""The score of the hardest puzzle in the players' data. The features do not see how hard one step is."""
HARDEST_ESTIMATED: Final = 8.2
"""Beyond it the time goes into finding nets, so a figure from the features would rank puzzles wrongly."""

_MOST_MINUTES: Final = 600.0
_MOST_FACTORS = 4
_NOTICEABLE = 0.03

# What it means for a feature to be below, and above, its typical value.
_WORDING = {
    "blanks": ("fewer cells to fill", "more cells to fill"),
    "search": ("many easy moves are open at once", "few easy moves are open at a time"),
    "indirect": ("scanning a box finds most moves", "many moves take more than scanning a box"),
    "stalls": ("hidden singles seldom run out", "hidden singles run out"),
    "blocks": ("singles go a long way", "singles are not enough"),
    "impasses": ("little needs more than locked candidates", "it needs more than locked candidates"),
    "spread": ("the digits are given about equally often", "some digits are given far more often than others"),
}


class Estimate(NamedTuple):
    minutes: float | None
    extrapolated: bool
    """Whether the score or some feature lies outside the range of the puzzles that the model was fitted on."""


class Factor(NamedTuple):
    """One reason why a puzzle is quicker or slower than a typical one."""

    feature: str
    text: str
    ratio: float
    """What it multiplies the time by."""

    def __str__(self) -> str:
        return f"{self.text} ({self.ratio - 1:+.0%})"


class TimeModel(NamedTuple):
    """The `[time]` table of a ladder. Its tuples follow `FEATURES`, but `weights` leaves out `blanks`."""

    seconds_per_blank: float
    """The pace before any factor."""
    weights: tuple[float, ...]
    lowest: tuple[float, ...]
    typical: tuple[float, ...]
    highest: tuple[float, ...]

    def estimate(self, givens: bytes, solution: bytes, score: float | None = 0.0) -> Estimate:
        """`score` is None if the solve was not finished."""
        if score is not None and score > HARDEST_ESTIMATED:
            return Estimate(None, True)
        features: tuple[float, ...] = measure(givens, solution)
        if features[0] == 0:
            return Estimate(0.0, False)
        pace, weights, lowest, _, highest = self
        extrapolated = score is None or score > HARDEST_TIMED or not lowest[0] <= features[0] <= highest[0]
        for index in range(1, len(features)):
            pace *= math.pow(1.0 + features[index] / SCALES[index - 1], weights[index - 1])
            extrapolated |= not lowest[index] <= features[index] <= highest[index]
        tenths = round(features[0] * pace / 6) or 1
        return tuple.__new__(Estimate, (tenths / 10 if tenths < 10 * _MOST_MINUTES else _MOST_MINUTES, extrapolated))

    def explain(self, givens: bytes, solution: bytes) -> list[Factor]:
        """The few things that set the puzzle apart from a typical one, weightiest first."""
        features = measure(givens, solution)
        if features.blanks == 0:
            return []
        # Time is proportional to the blanks, which makes theirs a factor like the others, of scale 0 and weight 1.
        terms = zip(FEATURES, features, self.typical, (0.0, *SCALES), (1.0, *self.weights), strict=True)
        factors = [
            Factor(name, _WORDING[name][value > typical], ((scale + value) / (scale + typical)) ** weight)
            for name, value, typical, scale, weight in terms
        ]
        factors.sort(key=lambda factor: min(factor.ratio, 1 / factor.ratio))
        return [factor for factor in factors[:_MOST_FACTORS] if abs(factor.ratio - 1) >= _NOTICEABLE]

    def to_toml(self) -> str:
        weights = ["", *(f"weight = {weight}, " for weight in self.weights)]
        rows = zip(FEATURES, weights, self.lowest, self.typical, self.highest, strict=True)
        lines = [
            f"{name} = {{ {weight}lowest = {lowest}, typical = {typical}, highest = {highest} }}\n"
            for name, weight, lowest, typical, highest in rows
        ]
        return f"[time]\nseconds_per_blank = {self.seconds_per_blank}\n{''.join(lines)}"


def parse_time_model(table: Mapping[str, object]) -> TimeModel:
    """Read the `[time]` table of a ladder's file."""
    _check_keys("time", table, ("seconds_per_blank", *FEATURES))
    pace = _number("time.seconds_per_blank", table["seconds_per_blank"])
    if pace <= 0:
        raise LadderError("time.seconds_per_blank must be above 0")
    rows = [_parse_feature(name, table[name]) for name in FEATURES]
    lowest, typical, highest = (tuple(row[key] for row in rows) for key in ("lowest", "typical", "highest"))
    return TimeModel(pace, tuple(row["weight"] for row in rows[1:]), lowest, typical, highest)


def _parse_feature(name: str, entry: object) -> dict[str, float]:
    where = f"time.{name}"
    keys = ("lowest", "typical", "highest") if name == "blanks" else ("weight", "lowest", "typical", "highest")
    if not isinstance(entry, Mapping):
        raise LadderError(f"{where} must be a table of {', '.join(keys)}")
    _check_keys(where, entry, keys)
    row = {key: _number(f"{where}.{key}", entry[key]) for key in keys}
    least = 1 if name == "blanks" else 0
    if not least <= row["lowest"] <= row["typical"] <= row["highest"] <= 1000:
        raise LadderError(f"{where} must have {least} <= lowest <= typical <= highest <= 1000")
    if abs(row.get("weight", 0)) > HEAVIEST:
        raise LadderError(f"{where}.weight must be between -{HEAVIEST:g} and {HEAVIEST:g}")
    return row


def _check_keys(where: str, table: Mapping[str, object], keys: tuple[str, ...]) -> None:
    for key in table:
        if key not in keys:
            raise LadderError(f"{where}.{key} is unknown: the keys are {', '.join(keys)}")
    for key in keys:
        if key not in table:
            raise LadderError(f"{where}.{key} is missing")


def _number(where: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e9:
        raise LadderError(f"{where} must be a number, not {value!r}")
    return value
