"""The symmetries that the pattern of givens can have."""

from collections.abc import Callable
from functools import cache

_Images = Callable[[int, int, int], list[tuple[int, int]]]

SYMMETRIES: dict[str, _Images] = {
    "half-turn": lambda row, column, last: [(last - row, last - column)],
    "quarter-turn": lambda row, column, last: [(column, last - row), (last - row, last - column), (last - column, row)],
    "mirror": lambda row, column, last: [(row, last - column)],
    "diagonal": lambda row, column, last: [(column, row)],
    "none": lambda row, column, last: [],
}
"""Where else each takes a cell."""


@cache
def orbits_of(symmetry: str, size: int) -> list[list[int]]:
    """The groups of cells that are given together or not at all."""
    images = SYMMETRIES[symmetry]
    places = (divmod(cell, size) for cell in range(size * size))
    orbits = {frozenset(row * size + column for row, column in [at, *images(*at, size - 1)]) for at in places}
    return sorted(map(sorted, orbits))
