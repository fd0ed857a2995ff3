"""A grid's walls, and a variant's clues, as characters on a lattice; and the legend that explains them.

The lattice has a place for each cell, edge and corner: the cell in row r and column c is at (2r + 1, 2c + 1).
"""
# ruff: noqa: RUF001 (the strokes are meant to look like slashes)

from collections.abc import Iterator
from itertools import pairwise, product

from sudoku_solver.core.layout import extra_houses
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import RULES, Clue, Variant
from sudoku_solver.explain.clue_phrases import clue_name
from sudoku_solver.views.terminal.screen import Rows, Screen, Span, words

Place = tuple[int, int]

LINE_STYLES = {
    "thermometer": "magenta",
    "arrow": "cyan",
    "whispers": "green",
    "renban": "red",
    "between": "blue",
    "palindrome": "yellow",
}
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
_KEYS = {
    "region": "Extra regions ░: no digit repeats in one",
    "cage": "Cages: no digit repeats in one, and its digits add up to the number above its first cell",
    "thermometer": "Thermometers: the digits rise from the bulb ( )",
    "arrow": "Arrows: the digits on one add up to its circle ( )",
    "difference": "White dots ○: the two digits are consecutive",
    "ratio": "Black dots ●: one digit is twice the other",
    "xv": "X and V: the two digits add up to 10 and 5",
    "greater-than": "Signs < > ^ v: each points at the smaller digit",
    "whispers": "Whispers: digits next to each other on one are far apart",
    "renban": "Renban lines: each holds consecutive digits, in any order",
    "between": "Between lines: the digits on one lie between those at its ends ( )",
    "palindrome": "Palindromes: each reads the same from either end",
    "odd": "An o above a cell: its digit is odd",
    "even": "An e above a cell: its digit is even",
    "quadruple": "Quadruples ◌: the digits named are among those around it",
    "little-killer": "Little killers: a diagonal adds up to its number, and digits may repeat",
    "sandwich": "Sandwiches: the digits between a line's lowest and highest add up to its number",
}
_USUAL_VALUES = {"difference": [(1,)], "ratio": [(2,)], "xv": [(5,), (10,)]}


class Lattice:
    def __init__(self, box: Box, variant: Variant) -> None:
        n = self.n = box[0] * box[1]
        self._regions = variant.regions or [r // box[0] * n + c // box[1] for r, c in product(range(n), repeat=2)]
        self._cages = {cell: clue for clue in variant.clues if clue.kind == "cage" for cell in clue.cells}
        self.marks: dict[Place, Span] = {}
        """On an edge or a corner, in place of its wall."""
        self.tags: dict[Place, str] = {}
        """On the edge above a cell: a cage's total, or a letter for odd or even."""
        self.sides: dict[tuple[Place, int], Span] = {}
        """Just left (-1) or right (1) of what a cell holds."""
        self._shade(box, variant)
        for clue in sorted(variant.clues, key=lambda clue: clue.kind not in LINE_STYLES):
            self._draw(clue)
        self.narrowest_cell = 3 if self.tags and self.marks else 1
        """Wide enough for a tag and a mark to share an edge."""

    def _place(self, *cells: int) -> Place:
        """Midway between the cells."""
        rows, columns = zip(*(divmod(cell, self.n) for cell in cells), strict=True)
        return min(rows) + max(rows) + 1, min(columns) + max(columns) + 1

    def _flank(self, cell: int, left: Span, right: Span) -> None:
        self.sides[self._place(cell), -1], self.sides[self._place(cell), 1] = left, right

    def _shade(self, box: Box, variant: Variant) -> None:
        n = self.n
        shaded = [cell for clue in variant.clues if clue.kind == "region" for cell in clue.cells]
        shaded += [cell for house in extra_houses(box, variant) if house.kind == "window" for cell in house.cells]
        for cell in shaded:
            self._flank(cell, _SHADE, _SHADE)
        for row in range(n):
            if "diagonal-falling" in variant.rules:
                self.sides[self._place(row * n + row), -1] = Span(_STROKES[1, 1], "dim")
            if "diagonal-rising" in variant.rules:
                self.sides[self._place(row * n + n - 1 - row), 1] = Span(_STROKES[1, -1], "dim")

    def _draw(self, clue: Clue) -> None:
        y, x = self._place(min(clue.cells))
        if clue.kind in LINE_STYLES:
            self._draw_line(clue)
        elif clue.kind == "cage" and clue.values:
            self.tags[y - 1, x] = f"{clue.values[0]}{self.tags.get((y - 1, x), '')}"
        elif clue.kind in ("odd", "even"):
            self.tags[y - 1, x] = self.tags.get((y - 1, x), "") + clue.kind[0]
        elif (sign := sign_of(clue, self.n)) and _touch(clue.cells, self.n):
            self.marks[self._place(*clue.cells)] = Span(sign, "bold yellow")

    def _draw_line(self, clue: Clue) -> None:
        style, cells = LINE_STYLES[clue.kind], clue.cells
        for pair in filter(lambda pair: _touch(pair, self.n), pairwise(cells)):
            (top, left), (bottom, right) = sorted(divmod(cell, self.n) for cell in pair)
            stroke, place = _STROKES.get((bottom - top, right - left), " "), self._place(*pair)
            crosses = place in self.marks and self.marks[place].text != stroke
            self.marks[place] = Span("╳" if crosses else stroke, style)
            if top == bottom:
                self.sides[self._place(min(pair)), 1] = self.sides[self._place(max(pair)), -1] = Span(stroke, style)
        circles = {"thermometer": cells[:1], "arrow": cells[: sum(clue.values)], "between": (cells[0], cells[-1])}
        for cell in circles.get(clue.kind, ()):
            self._flank(cell, Span("(", f"bold {style}"), Span(")", f"bold {style}"))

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


def sign_of(clue: Clue, n: int) -> str:
    """What stands between the cells of a dot or the like; nothing for any other clue."""
    if clue.kind == "greater-than":
        return {1: ">", -1: "<", n: "v", -n: "^"}.get(clue.cells[1] - clue.cells[0], "")
    if clue.kind == "xv":
        return {5: "V", 10: "X"}.get(clue.values[0], "+")
    return {"difference": "○", "ratio": "●", "quadruple": "◌"}.get(clue.kind, "")


def _touch(cells: tuple[int, ...], n: int) -> bool:
    """Whether they all meet at one edge or corner."""
    lines = zip(*(divmod(cell, n) for cell in cells), strict=True)
    return len(set(cells)) > 1 and all(max(numbers) - min(numbers) <= 1 for numbers in lines)


def legend(screen: Screen, at: Position, variant: Variant) -> Rows:
    for text, style in _entries(at, variant):
        yield from screen.paragraph(words(text.translate(TO_ASCII) if screen.ascii_only else text, style), "- ")


def _entries(at: Position, variant: Variant) -> Iterator[tuple[str, str]]:
    if variant.regions:
        yield "Jigsaw: the regions take the place of the boxes. They count in the order in which they start.", "dim"
    rules = {rule.capitalize(): RULES[rule] for rule in variant.rules}
    if rules.keys() >= {"Diagonal-falling", "Diagonal-rising"}:
        del rules["Diagonal-falling"], rules["Diagonal-rising"]
        rules = {"Diagonals": "no digit repeats on either of them"} | rules
    yield from ((f"{name}: {meaning}.", "dim") for name, meaning in rules.items())
    for kind in dict.fromkeys(clue.kind for clue in variant.clues):
        details = [_detail(at, clue) for clue in variant.clues if clue.kind == kind]
        shown = "; ".join(filter(None, details))
        yield f"{_KEYS[kind]}.{f' Here: {shown}.' if shown else ''}", LINE_STYLES.get(kind, "dim")


def _detail(at: Position, clue: Clue) -> str:
    """Nothing where the grid shows it all. Lines may cross, and without colour they look alike."""
    if clue.kind in LINE_STYLES or clue.kind == "region":
        gap = f" (by {clue.values[0]} or more)" if clue.kind == "whispers" else ""
        return " ".join(map(at.cell, clue.cells)) + gap
    is_plain = clue.values in _USUAL_VALUES.get(clue.kind, [()]) and sign_of(clue, at.n)
    return "" if is_plain or clue.kind in ("cage", "odd", "even") else clue_name(at, clue)
