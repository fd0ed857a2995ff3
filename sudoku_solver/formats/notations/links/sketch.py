"""All that a setter's link holds, in the same terms whatever its format."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from sudoku_solver.clues import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.links.colours import Colour
from sudoku_solver.formats.notations.values import items_of, written

Point = tuple[float, float]
"""Down and across, in cells. The middle of r1c1 is (0.5, 0.5)."""
Place = tuple[int, int]
"""A row and a column, from 0. It may lie outside the grid."""

FARTHEST = 1000
FOG_CAGES = ("FOW", "FOGLIGHT")


class Square(NamedTuple):
    """One cell of the canvas."""

    given: str = ""
    entry: str = ""
    region: Hashable = None
    allowed: int = 0
    """The setter's own candidates, as a mask."""
    notes: int = 0


class Stroke(NamedTuple):
    points: tuple[Point, ...]
    colour: Colour | None
    width: float = 0
    """In the format's own unit: it only tells one style of line from another."""
    has_head: bool = False


class Mark(NamedTuple):
    """A shape, a text, or both."""

    centre: Point
    height: float = 0
    width: float = 0
    is_round: bool = False
    fill: Colour | None = None
    border: Colour | None = None
    text: str = ""


class Outline(NamedTuple):
    """A cage as it is drawn, which need not be a killer cage."""

    places: tuple[Place, ...]
    text: str = ""
    colour: Colour | None = None


@dataclass
class Sketch:
    """Its canvas is larger than the grid where the setter made room for clues outside."""

    width: int
    squares: list[Square]
    names_its_rules: bool = True
    """If so, its words add a rule of the whole grid only where a stored solution can check it."""
    about: dict[str, str] = field(default_factory=dict)
    """Its `title`, `rules` and `solution`, among others."""
    rules: list[str] = field(default_factory=list)
    clues: list[Clue] = field(default_factory=list)
    """Those that the link names. Their cells are numbered across the canvas."""
    unknown: list[str] = field(default_factory=list)
    """Rules that the link names and the solver does not know."""
    strokes: list[Stroke] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)
    has_fog: bool = False

    def add_cage(self, cage: Outline, is_visible: bool = True) -> None:
        """Setters also keep fog in cages, and `name: text` about the puzzle."""
        name, colon, text = cage.text.partition(":")
        if cage.text.upper() in FOG_CAGES:
            self.has_fog = True
        elif colon and name.isalpha() and (text.startswith(" ") or not cage.places):
            before = self.about.get(name := name.lower())
            self.about[name] = f"{before}\n{text.strip()}" if before and name == "rules" else before or text.strip()
            self.has_fog |= name == "foglight"
        elif cage.places and is_visible:
            self.outlines.append(cage)


def measure(value: object, usual: float = 0) -> float:
    """A length or a coordinate."""
    try:
        number = float(written(value) or usual)
    except ValueError:
        number = FARTHEST
    if not abs(number) < FARTHEST:
        raise UnreadableError(f"a drawing cannot measure {written(value)[:30]!r}")
    return number


def point_of(pair: object) -> Point:
    if len(numbers := items_of(pair, "a point")) < 2:
        raise UnreadableError("a point needs two numbers")
    return measure(numbers[0]), measure(numbers[1])


def middle_of(points: Iterable[Point]) -> Point:
    rows, columns = zip(*points, strict=True)
    return sum(rows) / len(rows), sum(columns) / len(columns)


def inwards(place: Place, size: int, step: Place | None = None) -> tuple[int, ...]:
    """The cells that a clue outside the grid points at: straight in, or by this step down and across."""
    row, column = place
    down, across = step or ((row < 0) - (row >= size), (column < 0) - (column >= size))
    path = [(row + steps * down, column + steps * across) for steps in range(1, size + 1)]
    return tuple(row * size + column for row, column in path if 0 <= row < size and 0 <= column < size)
