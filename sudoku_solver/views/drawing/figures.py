"""What a drawing is made of. A point is a complex number, x + yj, counted in cells from the top left corner."""

from collections.abc import Iterable
from typing import NamedTuple

from sudoku_solver.clues.kind import Ink as Ink

ON_PAPER: dict[Ink, str] = {
    "ink": "#1a2130",
    "quiet": "#596377",
    "pencil": "#aab3c2",
    "rule": "#b4bcca",
    "paper": "#ffffff",
    "black": "#1a2130",
    "white": "#ffffff",
    "shade": "#e6eaf1",
    "grey": "#d0d5de",
    "sky": "#a9c9f2",
    "mint": "#a8e2bb",
    "lilac": "#dcc3f7",
    "peach": "#f9c49a",
    "aqua": "#8fd8d2",
    "rose": "#f6b3b8",
    "lemon": "#e3d27a",
}
"""From `shade` on, they are pale enough to lie under digits. A screen takes its colours from its theme instead,
but for black and white, which tell two kinds of dot apart.
"""


class Stroke(NamedTuple):
    """Straight lines from point to point, with round ends and joints."""

    points: tuple[complex, ...]
    width: float
    ink: Ink
    dashes: tuple[float, ...] = ()
    """The lengths of dashes and gaps in turn."""
    closed: bool = False


class Patch(NamedTuple):
    """A filled area. A loop within another is a hole."""

    loops: tuple[tuple[complex, ...], ...]
    fill: Ink


class Disc(NamedTuple):
    centre: complex
    radius: float
    fill: Ink | None
    rim: Ink | None = None
    width: float = 0.02


class Label(NamedTuple):
    """Digits or capitals, centred both ways. `size` is the font's."""

    text: str
    centre: complex
    size: float
    ink: Ink = "ink"


Figure = Stroke | Patch | Disc | Label
Figures = Iterable[Figure]


def centre_of(cell: int, n: int) -> complex:
    return complex(cell % n + 0.5, cell // n + 0.5)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def barbs(tip: complex, heading: complex, size: float) -> tuple[complex, ...]:
    """The head of an arrow."""
    return tip - heading * (1 + 0.8j) * size, tip, tip - heading * (1 - 0.8j) * size
