"""A grid's walls, and a variant's clues, as characters on a lattice; and the legend that explains them.

The lattice has a place for each cell, edge and corner: the cell in row r and column c is at (2r + 1, 2c + 1).
"""
# ruff: noqa: RUF001 (the strokes are meant to look like slashes)

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sudoku_solver.clues import KINDS, RULES, Clue
from sudoku_solver.clues.kind import Look
from sudoku_solver.core.layout import extra_houses
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Variant
from sudoku_solver.explain.clue_phrases import clue_name
from sudoku_solver.explain.wording.parts import capital
from sudoku_solver.views.drawing.outlines import areas
from sudoku_solver.views.drawing.rules_in_words import meaning
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, words

Place = tuple[int, int]

TO_ASCII = str.maketrans(
    dict.fromkeys("╵╶└╷┌├╴┘┴┐┤┬┼", "+")
    | dict.fromkeys("╹╺┗╻┃┏┣╸┛┻┓┫┳╋", "#")
    | dict(zip("─│━╍╏═║╲╱╳○●◌░", "-|=.:~!\\/xo*@:", strict=True))
)

_OPEN, _LIGHT, _BROKEN, _HEAVY = range(4)
_ACROSS, _DOWN = " ─╍━", " │╏┃"
_LIGHT_JOINTS, _HEAVY_JOINTS = " ╵╶└╷│┌├╴┘─┴┐┤┬┼", " ╹╺┗╻┃┏┣╸┛━┻┓┫┳╋"
"""By the arms that they have: 1 up, 2 right, 4 down, 8 left."""
_STROKES = {(0, 1): "═", (1, 0): "║", (1, 1): "╲", (1, -1): "╱"}
_SHADE = Span("░", "dim")
_KEYS = {"cage": "(its number is above its first cell)", "sign": "< > ^ v"}
"""By a look's form, what the legend puts after the kind's name, if not the look's own sign."""
_TAGGED = ("twins", "chevrons", "band", "post", "disc", "square", "ring")
"""The forms that put their sign above each of their cells."""
_ENDS = {"bulb": "()", "arrow": "()", "rings": "()", "diamonds": "<>"}


class Lattice:
    def __init__(self, box: Box, variant: Variant) -> None:
        self.n = box[0] * box[1]
        self._regions = areas(box, variant)
        self._cages = {cell: clue for clue in variant.clues if _look(clue).form == "cage" for cell in clue.cells}
        self.marks: dict[Place, Span] = {}
        """On an edge or a corner, in place of its wall."""
        self.tags: dict[Place, str] = {}
        """On the edge above a cell: a cage's total, or the sign of a clue in that cell."""
        self.sides: dict[tuple[Place, int], Span] = {}
        """Just left (-1) or right (1) of what a cell holds."""
        for cell in (cell for clue in variant.clues if _look(clue).form == "shade" for cell in clue.cells):
            self._flank(cell, _SHADE, _SHADE)
        for house in sorted(extra_houses(box, variant), key=lambda house: house.kind == "diagonal"):
            self._draw_house(house.kind, house.cells)
        for clue in sorted(variant.clues, key=lambda clue: _look(clue).form != "line"):
            self._draw(clue)
        self.narrowest_cell = 3 if self.tags and self.marks else 1
        """Wide enough for a tag and a mark to share an edge."""

    def _place(self, *cells: int) -> Place:
        """Midway between the cells."""
        rows, columns = zip(*(divmod(cell, self.n) for cell in cells), strict=True)
        return min(rows) + max(rows) + 1, min(columns) + max(columns) + 1

    def _flank(self, cell: int, left: Span, right: Span) -> None:
        self.sides[self._place(cell), -1], self.sides[self._place(cell), 1] = left, right

    def _draw_house(self, kind: str, cells: Sequence[int]) -> None:
        """Disjoint groups cover every cell, so they have no mark."""
        for cell in cells:
            if kind == "window":
                self._flank(cell, _SHADE, _SHADE)
            elif kind == "diagonal":
                slope = cells[1] - cells[0] - self.n
                self.sides[self._place(cell), -slope] = Span(_STROKES[1, slope], "dim")

    def _draw(self, clue: Clue) -> None:
        look = _look(clue)
        if look.form == "line":
            self._draw_line(clue)
        elif look.form == "cage" and clue.values:
            y, x = self._place(min(clue.cells))
            self.tags[y - 1, x] = f"{clue.values[0]}{self.tags.get((y - 1, x), '')}"
        elif look.form in _TAGGED:
            for y, x in map(self._place, clue.cells):
                self.tags[y - 1, x] = self.tags.get((y - 1, x), "") + look.sign
        elif (sign := _sign(clue, self.n)) and _touch(clue.cells, self.n):
            self.marks[self._place(*clue.cells)] = Span(sign, "bold yellow")

    def _draw_line(self, clue: Clue) -> None:
        style, cells = _look(clue).terminal, clue.cells
        for pair in filter(lambda pair: _touch(pair, self.n), pairwise(cells)):
            (top, left), (bottom, right) = sorted(divmod(cell, self.n) for cell in pair)
            stroke, place = _STROKES.get((bottom - top, right - left), " "), self._place(*pair)
            crosses = place in self.marks and self.marks[place].text != stroke
            self.marks[place] = Span("╳" if crosses else stroke, style)
            if top == bottom:
                self.sides[self._place(min(pair)), 1] = self.sides[self._place(max(pair)), -1] = Span(stroke, style)
        if ends := _look(clue).ends:
            for cell in cells[: sum(clue.values) or 1] if ends in ("bulb", "arrow") else (cells[0], cells[-1]):
                self._flank(cell, *(Span(bracket, f"bold {style}") for bracket in _ENDS[ends]))

    def _weight(self, y: int, x: int) -> int:
        """Of the wall on an edge. With cages about, a region's wall is heavy, and broken where a cage crosses it."""
        if min(y, x) < 0 or max(y, x) > 2 * self.n:
            return _OPEN
        region_wall = _HEAVY if self._cages else _LIGHT
        if min(y, x) == 0 or max(y, x) == 2 * self.n:
            return region_wall
        one, other = (y - 1) // 2 * self.n + (x - 1) // 2, y // 2 * self.n + x // 2
        is_caged_apart = self._cages.get(one) is not self._cages.get(other)
        if self._regions[one] == self._regions[other]:
            return _LIGHT if is_caged_apart else _OPEN
        return _BROKEN if one in self._cages and not is_caged_apart else region_wall

    def at(self, y: int, x: int) -> Span:
        """What is on an edge or a corner: a clue's mark, or else the wall."""
        return self.marks.get((y, x)) or self.wall(y, x)

    def wall(self, y: int, x: int) -> Span:
        return Span((_DOWN if y % 2 else _ACROSS)[self._weight(y, x)] if y % 2 or x % 2 else self._joint(y, x), "dim")

    def _joint(self, y: int, x: int) -> str:
        arms = [self._weight(*place) for place in ((y - 1, x), (y, x + 1), (y + 1, x), (y, x - 1))]
        heavy = sum(1 << index for index, arm in enumerate(arms) if arm > _LIGHT)
        return _HEAVY_JOINTS[heavy] if heavy else _LIGHT_JOINTS[sum(arm << index for index, arm in enumerate(arms))]


def _look(clue: Clue) -> Look:
    return KINDS[clue.kind].look


def _sign(clue: Clue, n: int) -> str:
    """The character on the edge or corner where the clue's cells meet; nothing for a clue that lies elsewhere."""
    match _look(clue).form:
        case "sign":
            return {1: ">", -1: "<", n: "v", -n: "^"}.get(clue.cells[1] - clue.cells[0], "")
        case "letter":
            return KINDS[clue.kind].label(clue, n)[:1]
        case "dot" | "corner":
            return _look(clue).sign
    return ""


def _touch(cells: tuple[int, ...], n: int) -> bool:
    """Whether they all meet at one edge or corner."""
    lines = zip(*(divmod(cell, n) for cell in cells), strict=True)
    return len(set(cells)) > 1 and all(max(numbers) - min(numbers) <= 1 for numbers in lines)


def legend(screen: Screen, at: Position, variant: Variant) -> Rows:
    for text, style in _entries(at, variant):
        yield from screen.paragraph(words(text.translate(TO_ASCII) if screen.ascii_only else text, style), "- ")


def _entries(at: Position, variant: Variant) -> Iterator[tuple[str, str]]:
    if variant.is_latin_square:
        yield "Latin square: there are no boxes.", "dim"
    elif variant.regions:
        yield "Jigsaw: the regions take the place of the boxes. They count in the order in which they start.", "dim"
    for rule in variant.rules:
        yield f"{capital(rule)}: {RULES[rule].says}.", "dim"
    for kind in map(KINDS.__getitem__, dict.fromkeys(clue.kind for clue in variant.clues)):
        look = kind.look
        key = " ".join(_ENDS[look.ends]) if look.form == "line" and look.ends else _KEYS.get(look.form, look.sign)
        clues = [clue for clue in variant.clues if clue.kind == kind.name]
        shown = "; ".join(filter(None, (_detail(at, clue) for clue in clues)))
        text = f"{capital(kind.noun)} {key}".rstrip() + f": {meaning(kind, clues, at.n)}."
        yield f"{text} Here: {shown}." if shown else text, look.terminal if look.form == "line" else "dim"


def _detail(at: Position, clue: Clue) -> str:
    """What the grid does not show of the clue. Lines may cross, and without colour they look alike."""
    form, label = _look(clue).form, KINDS[clue.kind].label(clue, at.n)
    if form in ("line", "shade"):
        return " ".join(map(at.cell, clue.cells)) + (f" (numbered {label})" if label else "")
    if form == "twins":
        half = len(clue.cells) // 2
        return " = ".join(" ".join(map(at.cell, cells)) for cells in (clue.cells[:half], clue.cells[half:]))
    if KINDS[clue.kind].shape.name == "row":
        side = {1: "left of", -1: "right of", at.n: "above"}.get(clue.cells[1] - clue.cells[0], "below")
        return f"{label} {side} {at.house(at.shape.shared_house(*clue.cells[:2]))}"
    sign = _sign(clue, at.n)
    is_shown = form in ("cage", "words", *_TAGGED) or (sign and label in ("", sign))
    return "" if is_shown else clue_name(at, clue)
