"""Where each shape and text of a link lies on the grid, and what it looks like."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import ceil, dist, floor
from typing import Literal, NamedTuple

from sudoku_solver.clues.parts import Cells
from sudoku_solver.formats.notations.links.colours import WHITE, Colour
from sudoku_solver.formats.notations.links.sketch import Mark, Place, Point, Stroke, inwards, middle_of

Site = Literal["cell", "edge", "corner", "pill", "row", "diagonal", "elsewhere"]
"""`row` and `diagonal` are outside the grid, and point along one."""

INWARD, OUTWARD = "inward arrows", "outward arrows"
SIGNS = {"<": (0, -1), ">": (0, 1), "^": (-1, 0), "v": (1, 0)}
"""Each with the step towards which it points."""
LIKE_SIGNS = str.maketrans("\uff1c\u2039\uff1e\u203a\u2227\u039b\u028c\u02c4\u2228\u02c5V", "<<>>^^^^vvv")
"""Other characters that look like them."""
ARROWS = {"↘": (1, 1), "↙": (1, -1), "↗": (-1, 1), "↖": (-1, -1)}
FILLS_A_CELL = 0.93
LARGEST_CHEVRON = 0.6
NUMBER_TO_ARROW = 0.9
"""All three are in cells."""


class Figure(NamedTuple):
    site: Site
    cells: Cells
    form: Literal["circle", "square", "shading", "text"]
    colour: Colour | None
    """Its fill, or its border if it is hollow."""
    is_hollow: bool
    text: str
    mark: Mark


def figures_of(marks: Iterable[Mark], arrows: Sequence[Stroke], size: int) -> list[Figure]:
    """`arrows` are those outside the grid, each of which may turn a number along a diagonal."""
    figures = [_figure(mark, size) for mark in _with_texts_joined(marks)]
    texts = [figure for figure in figures if figure.text and is_outside(figure.mark.centre, size)]
    turned, diagonals = set(), []
    for arrow in arrows:
        start, step = arrow.points[0], _step(arrow.points[0], arrow.points[-1])
        nearest = min(texts, key=lambda figure: dist(figure.mark.centre, start), default=None)
        if not nearest or dist(nearest.mark.centre, start) > NUMBER_TO_ARROW:
            nearest = _figure(Mark(start, text="arrow"), size)
            diagonals += [nearest] * (not all(step))
        if all(step):
            turned.add(nearest)
            diagonals.append(nearest._replace(site="diagonal", cells=_diagonal(start, step, size)))
    return [figure for figure in figures if figure not in turned] + diagonals


def is_outside(point: Point, size: int) -> bool:
    return not all(0 < measure < size for measure in point)


def as_chevron(stroke: Stroke) -> Mark | None:
    """A small angle is a sign on an edge, or one of the arrows in a maximum or a minimum."""
    if len(stroke.points) != 3 or dist(stroke.points[0], stroke.points[2]) > LARGEST_CHEVRON:
        return None
    back, tip = middle_of(stroke.points[::2]), stroke.points[1]
    step, centre = _step(back, tip), middle_of((back, tip))
    if all(step) or not 0 < dist(back, tip) < LARGEST_CHEVRON:
        return None
    if abs(along := centre[step[0] == 0] % 1 - 0.5) > 0.46:
        return Mark(centre, text=next(sign for sign, its in SIGNS.items() if its == step))
    return Mark((floor(centre[0]) + 0.5, floor(centre[1]) + 0.5), text=OUTWARD if along * sum(step) > 0 else INWARD)


def _step(start: Point, end: Point) -> Place:
    """The nearest of the eight directions."""
    down, across = ((after - before) / (dist(start, end) or 1) for before, after in zip(start, end, strict=True))
    return (down > 0.38) - (down < -0.38), (across > 0.38) - (across < -0.38)


def _diagonal(start: Point, step: Place, size: int) -> Cells:
    """The cells ahead of a point outside the grid."""
    ahead = max((0.5 - at if way > 0 else at - size + 0.5) for at, way in zip(start, step, strict=True))
    row, column = (floor(at + way * ahead) - way for at, way in zip(start, step, strict=True))
    return inwards((row, column), size, step)


def _snapped(point: Point) -> Point:
    """The nearest middle of a cell, middle of an edge, or corner."""
    return round(2 * point[0]) / 2, round(2 * point[1]) / 2


def _shows_shape(mark: Mark) -> bool:
    return bool({mark.fill, mark.border} - {None, WHITE}) and min(mark.height, mark.width) > 0


def _with_texts_joined(marks: Iterable[Mark]) -> Iterator[Mark]:
    """The texts at one spot are one, and belong to the topmost shape there."""
    spots = defaultdict[Point, list[Mark]](list)
    for mark in dict.fromkeys(marks):
        spots[_snapped(mark.centre)].append(mark)
    for stack in spots.values():
        texts = sorted((mark for mark in stack if mark.text), key=lambda mark: mark.centre)
        visible = list(filter(_shows_shape, stack)) or texts[:1]
        yield from (mark._replace(text="") for mark in visible[:-1])
        if visible:
            yield visible[-1]._replace(
                text=" ".join(text for _, text in dict.fromkeys((one.centre, one.text) for one in texts))
            )


def _figure(mark: Mark, size: int) -> Figure:
    is_hollow, has_shape = mark.fill in (None, WHITE), _shows_shape(mark)
    is_shading = not (is_hollow or mark.is_round) and min(mark.height, mark.width) > FILLS_A_CELL
    figure = Figure(
        "elsewhere",
        (),
        "text" if not has_shape else "shading" if is_shading else "circle" if mark.is_round else "square",
        (mark.border if is_hollow else mark.fill) if has_shape else None,
        is_hollow,
        mark.text,
        mark,
    )
    if is_outside(centre := _snapped(mark.centre), size):
        step = next((step for arrow, step in ARROWS.items() if arrow in mark.text), None)
        if step:
            text = mark.text.strip(" \ufe0e\ufe0f" + "".join(ARROWS))
            return figure._replace(site="diagonal", cells=_diagonal(mark.centre, step, size), text=text)
        cells = inwards((floor(mark.centre[0]), floor(mark.centre[1])), size)
        is_in_line = sum(0 < measure < size and measure % 1 == 0.5 for measure in centre) == 1 and len(cells) == size
        return figure._replace(site="row", cells=cells) if is_in_line else figure
    reaches = [max(length / 2 - 0.25, 0.25) if has_shape else 0.25 for length in (mark.height, mark.width)]
    rows, columns = (
        range(max(floor(at - reach), 0), min(ceil(at + reach), size)) for at, reach in zip(centre, reaches, strict=True)
    )
    cells = tuple(row * size + column for row, column in product(rows, columns))
    if is_shading or len(cells) == 1:
        return figure._replace(site="cell", cells=cells)
    if has_shape and max(mark.height, mark.width) > 1.2:
        return figure._replace(site="pill" if 1 in (len(rows), len(columns)) else "elsewhere", cells=cells)
    return figure._replace(site="edge" if len(cells) == 2 else "corner", cells=cells)
