"""A clue as figures, drawn from the look that its kind declares."""

from cmath import rect
from collections.abc import Callable, Iterable, Sequence
from math import pi

from sudoku_solver.clues import KINDS, Clue, Look
from sudoku_solver.clues.kind import Form
from sudoku_solver.views.drawing.figures import Disc, Figure, Ink, Label, Patch, Stroke, centre_of, unit
from sudoku_solver.views.drawing.outlines import outline

Figures = Iterable[Figure]

_CAGE_INSET = 0.075
_SUM_SIZE = 0.2
_DIGIT_WIDTH = 0.6
"""As a share of the font's size."""
_RING = 0.41
_DASHES = {"dotted": (0.01, 0.24), "dashed": (0.2, 0.3)}


def figures_of(clue: Clue, n: int) -> Figures:
    kind = KINDS[clue.kind]
    return _FORMS[kind.look.form](clue, kind.look, kind.label(clue, n), n)


def _centres(clue: Clue, n: int) -> tuple[complex, ...]:
    return tuple(centre_of(cell, n) for cell in clue.cells)


def _middle(clue: Clue, n: int) -> complex:
    return sum(_centres(clue, n)) / len(clue.cells)


def shaded(cells: Sequence[int], n: int) -> Figures:
    loops = outline(cells, n, 0.045)
    yield Patch(loops, "shade")
    yield from (Stroke(loop, 0.03, "grey", closed=True) for loop in loops)


def _cage(clue: Clue, look: Look, text: str, n: int) -> Figures:
    """The outline leaves a gap for the sum, which so needs no plate behind it."""
    first, *others = outline(clue.cells, n, _CAGE_INSET)
    style = Stroke((), 0.016, "quiet", (0.06, 0.06))
    yield from (style._replace(points=loop, closed=True) for loop in others)
    if not text:
        yield style._replace(points=first, closed=True)
        return
    corner, width = first[0], len(text) * _DIGIT_WIDTH * _SUM_SIZE
    yield style._replace(points=(corner + width + 0.03, *first[1:], corner + 0.2j))
    yield Label(text, corner + complex(width / 2 - 0.012, 0.07), _SUM_SIZE)


def _line(clue: Clue, look: Look, text: str, n: int) -> Figures:
    points = path = _centres(clue, n)
    if look.ends == "arrow":
        yield from _arrow(points[: clue.values[0]], points[clue.values[0] :], look)
        return
    if look.ends == "rings":
        start, end = (one + unit(other - one) * _RING for one, other in (points[:2], points[:-3:-1]))
        path = start, *points[1:-1], end
    yield Stroke(path, look.width, look.ink, _DASHES.get(look.pattern, ()))
    if look.pattern == "double":
        yield Stroke(path, 0.07, "paper")
    if look.ends == "rings":
        yield from (Disc(point, _RING, None, look.ink, look.width) for point in (points[0], points[-1]))
    elif look.ends == "bulb":
        yield Disc(points[0], 0.38, look.ink)
    if text:
        yield from _bead(text, sum(points[:2]) / len(points[:2]), look.ink)


def _arrow(circle: Sequence[complex], shaft: Sequence[complex], look: Look) -> Figures:
    yield Stroke(_stadium(circle[0], circle[-1]), look.width, look.ink, closed=True)
    root = min(circle, key=lambda point: abs(point - shaft[0]))
    start = root + unit(shaft[0] - root) * _RING
    heading = unit(shaft[-1] - (start, *shaft)[-2])
    tip = shaft[-1] + heading * 0.2
    yield Stroke((start, *shaft, tip), look.width, look.ink)
    yield Stroke(_barbs(tip, heading, 0.17), look.width, look.ink)


def _stadium(one: complex, other: complex) -> tuple[complex, ...]:
    """Half a circle round each point: a whole one, if they are the same."""
    half = [rect(_RING, pi * (step / 16 - 0.5)) * unit(other - one) for step in range(17)]
    return (*(other + point for point in half), *(one - point for point in half))


def _barbs(tip: complex, heading: complex, size: float) -> tuple[complex, ...]:
    return tip - heading * (1 + 0.8j) * size, tip, tip - heading * (1 - 0.8j) * size


def _bead(text: str, point: complex, fill: Ink, rim: Ink | None = None) -> Figures:
    yield Disc(point, 0.13 if text else 0.1, fill, rim)
    if text:
        yield Label(text, point, 0.19, "paper" if fill == "ink" else "ink")


def _letter(clue: Clue, look: Look, text: str, n: int) -> Figures:
    yield Disc(_middle(clue, n), 0.14, "paper")
    yield Label(text, _middle(clue, n), 0.28)


def _sign(clue: Clue, look: Look, text: str, n: int) -> Figures:
    """It points at the second cell."""
    first, second = _centres(clue, n)
    heading = unit(second - first)
    yield Disc(_middle(clue, n), 0.12, "paper")
    yield Stroke(_barbs(_middle(clue, n) + heading * 0.065, heading, 0.13), 0.035, look.ink)


def _corner(clue: Clue, look: Look, text: str, n: int) -> Figures:
    digits, middle = [str(value) for value in sorted(clue.values)], _middle(clue, n)
    rows = [digits[:2], digits[2:]] if digits[2:] else [digits]
    yield Disc(middle, 0.25, "paper", look.ink)
    for index, row in enumerate(rows):
        yield Label(" ".join(row), middle + (index - (len(rows) - 1) / 2) * 0.18j, 0.18 if n < 10 else 0.14)


def _outside(clue: Clue, look: Look, text: str, n: int) -> Figures:
    points = _centres(clue, n)
    way = _inwards(points, n)
    if look.ends != "arrow":
        yield Label(text, points[0] - way * 0.9, 0.42)
        return
    tip = points[0] - way * 0.56
    yield Stroke((tip - way * 0.17, tip), 0.025, look.ink)
    yield Stroke(_barbs(tip, unit(way), 0.09), 0.025, look.ink)
    yield Label(text, points[0] - way * 0.96, 0.36)


def _inwards(points: Sequence[complex], n: int) -> complex:
    """From the clue to its first cell. A diagonal of one cell cuts a corner, and is entered from the side."""
    if points[1:]:
        return points[1] - points[0]
    return complex(1 if points[0].real < n / 2 else -1, -1 if points[0].imag < n / 2 else 1)


_FORMS: dict[Form, Callable[[Clue, Look, str, int], Figures]] = {
    "shade": lambda clue, look, text, n: shaded(clue.cells, n),
    "disc": lambda clue, look, text, n: [Disc(_middle(clue, n), 0.38, look.ink)],
    "square": lambda clue, look, text, n: [Patch(outline(clue.cells, n, 0.14), look.ink)],
    **dict.fromkeys(("twins", "chevrons", "band", "post", "ring", "words"), lambda clue, look, text, n: []),
    "line": _line,
    "cage": _cage,
    "dot": lambda clue, look, text, n: _bead(text, _middle(clue, n), look.ink, "ink"),
    "letter": _letter,
    "sign": _sign,
    "corner": _corner,
    "outside": _outside,
}
