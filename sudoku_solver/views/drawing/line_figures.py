"""A line as figures: its pattern, and what it has at its ends."""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import pi, sin

from sudoku_solver.clues import Look
from sudoku_solver.views.drawing.figures import Disc, Figure, Figures, Stroke, barbs, unit

_RING = 0.41
_DASHES = {"dotted": (0.01, 0.24), "dashed": (0.2, 0.3), "dash-dotted": (0.3, 0.2, 0.01, 0.2)}
_WAVES = {"wavy": (16, 2), "zigzag": (12, 3)}
"""The points and the waves from one cell to the next."""
_STUDS = {"barred": (6, (1j,)), "crossed": (3, (1 + 1j, 1 - 1j))}
"""How many marks there are from one cell to the next, and which way each one's strokes run."""


def line(centres: Sequence[complex], look: Look) -> Figures:
    path = tuple(centres)
    if look.ends in ("rings", "diamonds"):
        path = _off_end(path[0], path[1], look), *path[1:-1], _off_end(path[-1], path[-2], look)
        yield from (frame(look, end, _RING, look.width) for end in (centres[0], centres[-1]))
    yield Stroke(_waved(path, look), look.width, look.ink, _DASHES.get(look.pattern, ()))
    if look.pattern == "double":
        yield Stroke(path, 0.07, "paper")
    elif look.pattern == "beaded":
        yield from (Disc(point, 0.1, look.ink) for point, _ in _spaced(path, 3))
    elif look.pattern in _STUDS:
        count, strokes = _STUDS[look.pattern]
        arms = ((point, unit(heading * way) * 0.13) for point, heading in _spaced(path, count) for way in strokes)
        yield from (Stroke((point - arm, point + arm), 0.055, look.ink) for point, arm in arms)
    if look.ends == "bulb":
        yield Disc(centres[0], 0.38, look.ink)


def frame(look: Look, centre: complex, radius: float, width: float) -> Figure:
    """A ring, a square or a diamond."""
    if look.ends == "rings":
        return Disc(centre, radius, None, look.ink, width)
    corner = radius * (0.9 + 0.9j if look.ends == "squares" else 1.12)
    return Stroke(tuple(centre + corner * turn for turn in (1, 1j, -1, -1j)), width, look.ink, closed=True)


def _off_end(end: complex, next_point: complex, look: Look) -> complex:
    """Where the line meets the frame at its end."""
    way = unit(next_point - end)
    return end + way * _RING * (1 if look.ends == "rings" else 1.12 / (abs(way.real) + abs(way.imag)))


def _spaced(path: Sequence[complex], count: int) -> Iterator[tuple[complex, complex]]:
    """So many points along each stretch, each with the heading there."""
    for start, end in pairwise(path):
        yield from ((start + (end - start) * (step + 0.5) / count, unit(end - start)) for step in range(count))


def _waved(path: tuple[complex, ...], look: Look) -> tuple[complex, ...]:
    if look.pattern not in _WAVES:
        return path
    (count, waves), points = _WAVES[look.pattern], [path[0]]
    for start, end in pairwise(path):
        for share in (step / count for step in range(1, count + 1)):
            points.append(start + (end - start) * share + unit(end - start) * 0.07j * sin(2 * pi * waves * share))
    return tuple(points)


def arrow(circle: Sequence[complex], shaft: Sequence[complex], look: Look) -> Figures:
    yield Stroke(_stadium(circle[0], circle[-1]), look.width, look.ink, closed=True)
    root = min(circle, key=lambda point: abs(point - shaft[0]))
    start = root + unit(shaft[0] - root) * _RING
    heading = unit(shaft[-1] - (start, *shaft)[-2])
    tip = shaft[-1] + heading * 0.2
    yield Stroke((start, *shaft, tip), look.width, look.ink)
    yield Stroke(barbs(tip, heading, 0.17), look.width, look.ink)


def _stadium(one: complex, other: complex) -> tuple[complex, ...]:
    """Half a circle round each point: a whole one, if they are the same."""
    half = [rect(_RING, pi * (step / 16 - 0.5)) * unit(other - one) for step in range(17)]
    return (*(other + point for point in half), *(one - point for point in half))
