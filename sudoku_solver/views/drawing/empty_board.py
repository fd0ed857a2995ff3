"""The grid and all its clues, without digits."""

from typing import NamedTuple, get_args

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.kind import Form, Underlay
from sudoku_solver.core.layout import House, extra_houses
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.views.drawing.clue_figures import figures_of, shaded
from sudoku_solver.views.drawing.figures import Figure, Figures, Label, Stroke, centre_of
from sudoku_solver.views.drawing.outlines import areas, outline

_THIN, _THICK = 0.015, 0.04
_OUTSIDE = 0.8


class Margins(NamedTuple):
    """The room, in cells, that clues take outside the grid."""

    left: float
    top: float
    right: float
    bottom: float


class Drawing(NamedTuple):
    figures: tuple[Figure, ...]
    """From the bottom up. Digits and candidates go over all of them."""
    margins: Margins
    is_crowded: bool
    """Whether clues reach into the cells, whose candidates should then keep to the middle 70%."""


def empty_board(box: Box, variant: Variant | None = None) -> Drawing:
    n, variant = box[0] * box[1], variant or Variant()
    houses, clues = extra_houses(box, variant), sorted(variant.clues, key=_height)
    beneath = [clue for clue in clues if KINDS[clue.kind].look.form in get_args(Underlay)]
    above = clues[len(beneath) :]
    figures = (
        *(figure for house in houses if house.kind == "window" for figure in shaded(house.cells, n)),
        *(figure for clue in beneath for figure in figures_of(clue, n)),
        *(_diagonal(house, n) for house in houses if house.kind == "diagonal"),
        *_grid(box, variant),
        *(figure for clue in above for figure in figures_of(clue, n)),
    )
    return Drawing(
        figures, _margins(figures, n), any(KINDS[clue.kind].look.form not in ("outside", "words") for clue in above)
    )


def _height(clue: Clue) -> tuple[int, float]:
    """Its place from the bottom up. A wide line never hides a narrow one."""
    look = KINDS[clue.kind].look
    return get_args(Form).index(look.form), -look.width


def _diagonal(house: House, n: int) -> Figure:
    first, second, *_, last = (centre_of(cell, n) for cell in house.cells)
    return Stroke((first - (second - first) / 2, last + (second - first) / 2), 0.04, "sky")


def _grid(box: Box, variant: Variant) -> Figures:
    regions, n = areas(box, variant), box[0] * box[1]
    for line in range(1, n):
        yield Stroke((line * 1j, n + line * 1j), _THIN, "rule")
        yield Stroke((line + 0j, line + n * 1j), _THIN, "rule")
    for region in sorted(set(regions)):
        for loop in outline((cell for cell, its in enumerate(regions) if its == region), n):
            yield Stroke(loop, _THICK * (1.3 if variant.regions else 1), "ink", closed=True)


def _margins(figures: tuple[Figure, ...], n: int) -> Margins:
    points = [figure.centre for figure in figures if isinstance(figure, Label)]
    xs, ys = [0, *(point.real for point in points)], [0, *(point.imag for point in points)]
    return Margins(*(_OUTSIDE * is_used for is_used in (min(xs) < 0, min(ys) < 0, max(xs) > n, max(ys) > n)))
