"""A clue as figures, drawn from the look that its kind declares."""

from collections.abc import Callable, Sequence

from sudoku_solver.clues import KINDS, Clue, Grid, Look
from sudoku_solver.clues.kind import Form
from sudoku_solver.views.drawing.figures import Disc, Figures, Ink, Label, Patch, Stroke, barbs, centre_of, unit
from sudoku_solver.views.drawing.line_figures import arrow, frame, line
from sudoku_solver.views.drawing.outlines import outline

_CAGE_INSET = 0.075
_ON_A_DOT: dict[Ink, Ink] = {"black": "white", "white": "black"}
_SUM_SIZE = 0.2
_DIGIT_WIDTH = 0.6
"""As a share of the font's size."""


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
    points = _centres(clue, n)
    if look.ends == "arrow":
        yield from arrow(points[: clue.values[0]], points[clue.values[0] :], look)
        return
    yield from line(points, look)
    if text:
        yield from _bead(text, sum(points[:2]) / len(points[:2]), look.ink)


def _chevrons(clue: Clue, look: Look, text: str, n: int) -> Figures:
    """At each edge to an unmarked cell, one that points at the smaller digit."""
    yield Patch(outline(clue.cells, n), look.ink)
    for cell in clue.cells:
        for other in sorted(set(Grid((1, n)).neighbours(cell)).difference(clue.cells)):
            centre, out = centre_of(cell, n), centre_of(other, n) - centre_of(cell, n)
            tip, heading = (centre + out * 0.45, out) if look.ends == "arrow" else (centre + out * 0.36, -out)
            yield Stroke(barbs(tip, heading, 0.09), 0.03, "quiet")


def _twins(clue: Clue, look: Look, text: str, n: int) -> Figures:
    """A cell names its twin, unless the two lie as the last two did."""
    half, offset = len(clue.cells) // 2, 0j
    for cells in (clue.cells[:half], clue.cells[half:]):
        yield Patch(outline(cells, n, 0.06), look.ink)
    for twins in zip(clue.cells, clue.cells[half:], strict=False):
        if offset != (offset := centre_of(twins[1], n) - centre_of(twins[0], n)):
            for cell, twin in (twins, twins[::-1]):
                yield Label(f"=R{twin // n + 1}C{twin % n + 1}", centre_of(cell, n) + 0.35j, 0.17)


def _pointer(way: complex) -> Callable[[Clue, Look, str, int], Figures]:
    """A broad bar with two points, along the line that the cell indexes."""
    corners = (0.47, 0.25 + 0.27j, -0.25 + 0.27j, -0.47, -0.25 - 0.27j, 0.25 - 0.27j)
    return lambda clue, look, text, n: [Patch((tuple(_middle(clue, n) + way * each for each in corners),), look.ink)]


def _bead(text: str, point: complex, fill: Ink, rim: Ink | None = None) -> Figures:
    yield Disc(point, 0.13 if text else 0.1, fill, rim)
    if text:
        yield Label(text, point, 0.19, _ON_A_DOT.get(fill, "ink"))


def _letter(clue: Clue, look: Look, text: str, n: int) -> Figures:
    yield Disc(_middle(clue, n), 0.14, "paper")
    yield Label(text, _middle(clue, n), 0.28)


def _sign(clue: Clue, look: Look, text: str, n: int) -> Figures:
    """It points at the second cell."""
    first, second = _centres(clue, n)
    heading = unit(second - first)
    yield Disc(_middle(clue, n), 0.12, "paper")
    yield Stroke(barbs(_middle(clue, n) + heading * 0.065, heading, 0.13), 0.035, look.ink)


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
        yield from [frame(look, points[0] - way * 0.92, 0.3, 0.025)] * bool(look.ends)
        yield Label(text, points[0] - way * (0.92 if look.ends else 0.9), 0.33 if look.ends else 0.42)
        return
    tip = points[0] - way * 0.56
    yield Stroke((tip - way * 0.17, tip), 0.025, look.ink)
    yield Stroke(barbs(tip, unit(way), 0.09), 0.025, look.ink)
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
    "twins": _twins,
    "chevrons": _chevrons,
    "band": _pointer(1),
    "post": _pointer(1j),
    "ring": lambda clue, look, text, n: [Disc(centre, 0.42, None, look.ink) for centre in _centres(clue, n)],
    "line": _line,
    "cage": _cage,
    "dot": lambda clue, look, text, n: _bead(text, _middle(clue, n), look.ink, "ink"),
    "letter": _letter,
    "sign": _sign,
    "corner": _corner,
    "outside": _outside,
    "words": lambda clue, look, text, n: [],
}
