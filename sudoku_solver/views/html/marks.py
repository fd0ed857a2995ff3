"""A picture as SVG, and the legend. Each kind of mark has its own shape or stroke, so that colour is only a help."""

import json
from collections.abc import Iterator, Sequence
from itertools import product

from sudoku_solver.core.shape import cell_of, digit_of, house_of, is_cell
from sudoku_solver.explain.picture_marks import Arrow, Picture
from sudoku_solver.explain.time_limit import check_time
from sudoku_solver.views.drawing.outlines import Loop
from sudoku_solver.views.html.layout import PITCH, RADIUS, Layout, arrow_paths, through, xy
from sudoku_solver.views.html.markup import Markup, joined, lettering, tag

_DISC = tag("circle", r=RADIUS)
_SHAPES = {
    "place": joined([tag("circle.halo", r=RADIUS + 3), _DISC]),
    "remove": joined([_DISC, tag("path.slash", d="M-10 10L10-10")]),
    "pattern": tag("rect", x=-9, y=-9, width=18, height=18, rx=3),
    "fin": tag("path", d="M0-13L13 0L0 13L-13 0z"),
    "true": _DISC,
    "false": tag("circle", r=RADIUS - 0.5, stroke_dasharray="3 2"),
}
_BESIDE = (14 - 13j, -14 - 13j, 14 + 13j, -14 + 13j)
_OVER_OR_UNDER = (-17j, 17j)
_TINTED_CASES = ("B", "C", "D")
_DASHES = {
    "cover": "12 7",
    "clue": "26 6",
    "weak": "6 5",
    "empty": "1 8",
    "set-1": "16 5 1 5",
    "set-2": "8 6",
    "set-3": "2 5",
}
MOST_ARROWS = 30


def drawn(layout: Layout, picture: Picture) -> list[Markup]:
    """From the bottom up: regions, lines, marks on candidates, labels."""
    layers = _regions, _sets, _blockers, _groups, _arrows, _candidates, _labels, _dead_ends
    return [mark for layer in layers for mark in layer(layout, picture)]


def token(role: str, symbol: str, point: complex) -> Markup:
    return tag(f"g.token.{role}", _SHAPES[role], lettering("text", 15, symbol), transform=f"translate({xy(point)})")


def region(kind: str, loops: Sequence[Loop]) -> Markup:
    if loops[1:] or loops[0][4:]:
        return tag(f"path.{kind}", d="".join(f"{through(loop)}z" for loop in loops), stroke_dasharray=_DASHES.get(kind))
    start, size = loops[0][0], loops[0][2] - loops[0][0]
    return tag(
        f"rect.{kind}",
        x=start.real,
        y=start.imag,
        width=size.real,
        height=size.imag,
        rx=6,
        stroke_dasharray=_DASHES.get(kind),
    )


def link(kind: str, shaft: str, head: str) -> Markup:
    return tag(f"g.{kind}", tag("path", d=shaft, stroke_dasharray=_DASHES.get(kind)), tag("path.head", d=head))


def badge(kind: str, words: str, point: complex, size: float) -> Markup:
    width, height = size * (0.64 * len(words) + 0.65), size * 1.25
    plate = tag("rect", x=-width / 2, y=-height / 2, width=width, height=height, rx=height / 2)
    return tag(f"g.{kind}", plate, lettering("text", size, words), transform=f"translate({xy(point)})")


def ring(point: complex, radius: float) -> Markup:
    return tag("circle.blocker", cx=point.real, cy=point.imag, r=radius)


def cross(point: complex, reach: float) -> Markup:
    strokes = (through([point - arm * reach, point + arm * reach]) for arm in (1 + 1j, 1 - 1j))
    return tag("path.blocked", d="".join(strokes))


def _regions(layout: Layout, picture: Picture) -> Iterator[Markup]:
    for kind, houses, inset in (("cover", picture.covers, 3), ("house", picture.houses, 0)):
        for house in sorted(houses):
            yield region(kind, layout.border(layout.cells_of(house), inset))
    for clue in sorted(picture.clues):
        yield region("clue", layout.border(layout.clues[clue].cells, 0))
    for cell in sorted(picture.cells.difference(*picture.sets, *(layout.clues[each].cells for each in picture.clues))):
        yield region("cell", layout.border([cell], 2))
    for cell in sorted({cell_of(each) for each, role in picture.roles.items() if role == "remove"} - picture.cells):
        yield region("target", layout.border([cell], 2))


def _sets(layout: Layout, picture: Picture) -> Iterator[Markup]:
    for index, cells in enumerate(picture.sets):
        frames = (region(f"set-{index % 3 + 1}", layout.border([cell], 1.5 + index % 2 * 3)) for cell in cells)
        yield tag("g.set", frames)


def _blockers(layout: Layout, picture: Picture) -> Iterator[Markup]:
    radius = layout.cell_size * 0.4
    for cell, blocked in picture.blockers.items():
        centre = layout.centre(cell)
        yield ring(centre, radius)
        for point in (layout.centre(each) for each in blocked if each not in picture.cells):
            yield cross(point, layout.cell_size * 0.15)
            way = point - centre
            if not (way.real and way.imag):
                yield tag("path.sight", d=through([centre + way / abs(way) * radius, point]))


def _groups(layout: Layout, picture: Picture) -> Iterator[Markup]:
    """A band joins the candidates that act as one end of a link."""
    for group in sorted({end for arrow in picture.arrows for end in (arrow.start, arrow.end) if end[1:]}):
        yield tag("path.group", d=through(map(layout.spot, sorted(group))))


def _arrows(layout: Layout, picture: Picture) -> Iterator[Markup]:
    """Where cases make a link both strong and weak, the strong one is drawn."""
    strong = {frozenset([arrow.start, arrow.end]) for arrow in picture.arrows if arrow.strong}
    for arrow in picture.arrows:
        if (arrow.strong or {arrow.start, arrow.end} not in strong) and (ends := _nearest_ends(layout, arrow)):
            yield link("strong" if arrow.strong else "weak", *arrow_paths(*ends))


def _nearest_ends(layout: Layout, arrow: Arrow) -> tuple[complex, complex] | None:
    pairs = [(layout.spot(start), layout.spot(end)) for start, end in product(arrow.start, arrow.end) if start != end]
    return min(pairs, key=lambda pair: abs(pair[0] - pair[1]), default=None)


def _candidates(layout: Layout, picture: Picture) -> Iterator[Markup]:
    for candidate, role in picture.roles.items():
        symbol, cell = layout.symbols[digit_of(candidate)], cell_of(candidate)
        if role == "place" and len(picture.roles) == 1 and not picture.arrows and cell in picture.cells:
            centre = layout.centre(cell)
            digit = lettering("text", layout.cell_size * 0.6, symbol, x=centre.real, y=centre.imag)
            yield tag("g.answer", region("plate", layout.border([cell], 3)), digit)
        else:
            case = picture.labels.get(candidate, "")[:1]
            mark = token(role, symbol, layout.spot(candidate))
            yield tag(f"g.case-{case}", mark) if case in _TINTED_CASES else mark


def _labels(layout: Layout, picture: Picture) -> Iterator[Markup]:
    """Each takes the side of its mark that is farthest from other marks and labels."""
    taken = [*map(layout.spot, picture.roles)]
    for candidate, label in picture.labels.items():
        spot = layout.spot(candidate)
        offsets = _BESIDE if len(label) < 3 else _OVER_OR_UNDER
        taken.append(max((spot + offset for offset in offsets), key=lambda point: _room(point, taken, spot)))
        yield badge("order", label, taken[-1], 11)


def _room(point: complex, taken: list[complex], own: complex) -> float:
    return min([1.5 * PITCH, *(abs(point - each) for each in taken if each != own)])


def _dead_ends(layout: Layout, picture: Picture) -> Iterator[Markup]:
    for constraint in sorted(picture.empty):
        cells = [constraint] if is_cell(constraint) else layout.cells_of(house_of(constraint))
        words = "empty" if is_cell(constraint) else f"no {layout.symbols[digit_of(constraint)]}"
        lowest = min(cells, key=lambda cell: (-(cell // layout.n), cell))
        tab = layout.centre(lowest) + complex(lowest + 1 in cells, 1) * layout.cell_size / 2 + 6j
        yield region("empty", layout.border(cells, 0))
        yield badge("verdict", words, tab, layout.cell_size * 0.2)


class Drawings:
    """The pictures that a page's script can show, by number. Each mark is stored once, as nets repeat a few."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._marks: dict[Markup, int] = {}
        self._drawings: dict[tuple[int, ...], int] = {}

    def draw(self, picture: Picture) -> list[Markup]:
        check_time()
        return drawn(self._layout, _legible(picture))

    def add(self, picture: Picture) -> int:
        drawing = tuple(self._marks.setdefault(mark, len(self._marks)) for mark in self.draw(picture))
        return self._drawings.setdefault(drawing, len(self._drawings))

    def data(self) -> Markup:
        """In a script element, so that whatever strips the script that needs it strips this too."""
        text = json.dumps({"marks": [*self._marks], "drawings": [*self._drawings]}, separators=(",", ":"))
        return tag("script", Markup(text.replace("</", "<\\/")), type="application/json")


def _legible(picture: Picture) -> Picture:
    """Too many arrows hide the grid. The numbers still give the order, and each line shows its own arrows."""
    if len(picture.arrows) <= MOST_ARROWS:
        return picture
    roles = {each: role for each, role in picture.roles.items() if role != "false" or each in picture.labels}
    return picture._replace(arrows=(), roles=roles)
