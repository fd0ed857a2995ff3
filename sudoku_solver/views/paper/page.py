"""A page: figures and text, in points from its top left corner."""

from typing import NamedTuple

from sudoku_solver.views.drawing.figures import ON_PAPER, Disc, Figure, Ink, Label, Patch, Stroke

GREYS: dict[Ink, float] = {
    **dict.fromkeys(ON_PAPER, 0.78),
    "ink": 0,
    "black": 0,
    "quiet": 0.25,
    "rule": 0.5,
    "pencil": 0.6,
    "shade": 0.9,
    "paper": 1,
    "white": 1,
}
"""From 0 for black to 1 for white. Darker than on a screen, so that thin lines and small type survive a photocopier."""
DIGIT_HEIGHT = 0.67
"""As a share of the font's size."""
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


class Text(NamedTuple):
    text: str
    point: complex
    """On the baseline."""
    size: float
    ink: Ink = "ink"
    anchor: float = LEFT
    """How much of the text lies to the left of the point."""
    is_bold: bool = False


Mark = Stroke | Patch | Disc | Text


class Page(NamedTuple):
    size: complex
    marks: list[Mark]


def centred(text: str, centre: complex, size: float, ink: Ink = "ink", is_bold: bool = False) -> Text:
    return Text(text, centre + size * DIGIT_HEIGHT / 2 * 1j, size, ink, CENTRE, is_bold)


def on_page(figure: Figure, corner: complex, cell: float) -> Mark:
    """A board's figure, with the grid's top left at `corner` and cells of this many points."""

    def moved(points: tuple[complex, ...]) -> tuple[complex, ...]:
        return tuple(corner + point * cell for point in points)

    match figure:
        case Stroke(points, width, ink, dashes, closed):
            return Stroke(moved(points), width * cell, ink, tuple(length * cell for length in dashes), closed)
        case Patch(loops, fill):
            return Patch(tuple(map(moved, loops)), fill)
        case Disc(centre, radius, fill, rim, width):
            return Disc(corner + centre * cell, radius * cell, fill, rim, width * cell)
        case Label(text, centre, size, ink):
            return centred(text, corner + centre * cell, size * cell, ink)
