"""The grid as SVG, drawn once for a whole solve: each digit and candidate says at which step it comes or goes.

Attributes give the colours for paper, since some notebook viewers drop style sheets. Classes let the theme change them.
"""

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sudoku_solver.core.position import Position, row_name
from sudoku_solver.views.drawing.figures import ON_PAPER, Disc, Figure, Ink, Label, Patch, Stroke
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.markup import Markup, lettering, tag


def board(layout: Layout, positions: Sequence[Position], now: int, marks: Sequence[Markup] = ()) -> Markup:
    """As it stands in `positions[now]`, under these marks."""
    left, top, right, bottom = (round(margin * layout.cell_size) for margin in layout.drawing.margins)
    axis, rim = round(layout.cell_size * (0.42 if layout.n < 10 else 0.66)), layout.cell_size // 4
    width, height = left + axis + layout.size + max(right, rim), top + axis + layout.size + max(bottom, rim)
    rows = [row_name(row, "a1") for row in range(layout.n)] if positions[0].coordinates == "a1" else []
    return tag(
        "svg.board",
        tag("g.empty-board", _elements(layout.drawing.figures, layout.cell_size)),
        lettering("g.axes", axis / 2, *_axes(layout, rows, -left - axis // 2, -top - axis // 2)),
        lettering("g.candidates", 15, *_candidates(layout, positions, now)),
        lettering("g.digits", layout.cell_size * 0.6, *_digits(layout, positions, now)),
        tag("g.marks", marks),
        viewBox=f"{-left - axis} {-top - axis} {width} {height}",
        width=min(width, 640),
        fill="none",
        stroke="currentColor",
        text_anchor="middle",
        dominant_baseline="central",
        role="img",
        aria_label=f"The {layout.n} by {layout.n} grid, marked as the text describes",
        data_cell=layout.cell_size,
        data_side=layout.n,
        data_rows="".join(rows) or None,
    )


def _axes(layout: Layout, row_letters: list[str], x: int, y: int) -> Iterator[Markup]:
    for index in range(layout.n):
        middle = layout.centre(index).real
        yield tag("text", f"{'' if row_letters else 'c'}{index + 1}", x=middle, y=y)
        yield tag("text", row_letters[index] if row_letters else f"r{index + 1}", x=x, y=middle)


def _candidates(layout: Layout, positions: Sequence[Position], now: int) -> Iterator[Markup]:
    first = positions[0]
    for candidate in (each for cell in range(layout.shape.cells) for each in first.open_in(cell)):
        gone = bisect(positions, False, key=lambda at: not at.is_open(candidate))
        yield _text("text", first.digit(candidate), layout.spot(candidate), now < gone, data_until=gone)


def _digits(layout: Layout, positions: Sequence[Position], now: int) -> Iterator[Markup]:
    last = positions[-1]
    for cell, digit in enumerate(last.entries):
        if digit:
            placed = bisect(positions, 0, key=lambda at: at.entries[cell])
            name = "text.given" if last.givens[cell] else "text"
            yield _text(name, last.symbols[digit - 1], layout.centre(cell), placed <= now, data_from=placed)


def _text(name: str, symbol: str, point: complex, shown: bool, **lifetime: int) -> Markup:
    return tag(name, symbol, x=point.real, y=point.imag, display=None if shown else "none", **lifetime)


def _elements(figures: Iterable[Figure], scale: int) -> Iterator[Markup]:
    """Strokes in a row that look alike make one path."""
    for style, alike in groupby(figures, lambda each: each._replace(points=()) if isinstance(each, Stroke) else each):
        match style:
            case Stroke(_, width, ink, dashes, closed):
                path = "".join(_path(each.points, scale, closed) for each in alike if isinstance(each, Stroke))
                pattern = " ".join(f"{length * scale:.1f}" for length in dashes) or None
                yield _inked("path", None, ink, d=path, stroke_width=width * scale, stroke_dasharray=pattern)
            case Patch(loops, fill):
                yield _inked("path", fill, None, d="".join(_path(loop, scale, True) for loop in loops))
            case Disc(centre, radius, fill, rim, width):
                x, y = centre.real * scale, centre.imag * scale
                yield _inked("circle", fill, rim, cx=x, cy=y, r=radius * scale, stroke_width=width * scale)
            case Label(text, centre, size, ink):
                yield _inked(
                    "text", ink, None, text, x=centre.real * scale, y=centre.imag * scale, font_size=size * scale
                )


def _inked(name: str, fill: Ink | None, stroke: Ink | None, text: str = "", **attributes: str | float | None) -> Markup:
    classes = "".join(f".{part}-{ink}" for part, ink in (("fill", fill), ("stroke", stroke)) if ink)
    return tag(name + classes, text, fill=_colour(fill), stroke=_colour(stroke), **attributes)


def _colour(ink: Ink | None) -> str:
    return "none" if ink is None else "currentColor" if ink == "ink" else ON_PAPER[ink]


def _path(points: Iterable[complex], scale: int, closed: bool) -> str:
    corners = (f"{round(point.real * scale, 1):g} {round(point.imag * scale, 1):g}" for point in points)
    return "M" + "L".join(corners) + "z" * closed
