"""A grid's cells set among its walls and clues, with its rows and columns numbered, fitted to the window."""

from collections.abc import Collection, Sequence
from itertools import chain
from math import ceil
from typing import NamedTuple

from sudoku_solver.core.position import row_name
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Variant
from sudoku_solver.views.terminal.lattice import TO_ASCII, Lattice
from sudoku_solver.views.terminal.screen import Row, Rows, Screen, Span, flow, length, spaced

Cell = list[Span]
"""Its parts, between which it may run on to another line."""

_NARROWEST_WRAPPED = 4
_SPACE = Span(" ")


class Margins(NamedTuple):
    """The names of the rows and columns."""

    n: int
    coordinates: str = "rc"
    lit: Collection[int] = ()
    """The houses to pick out."""

    @property
    def width(self) -> int:
        return len(str(self.n))

    def row(self, row: int) -> Span:
        return self._name(row_name(row, self.coordinates), self.n + row)

    def column(self, column: int) -> Span:
        return self._name(str(column + 1), 2 * self.n + column)

    def _name(self, name: str, house: int) -> Span:
        return Span(name.rjust(self.width), "bold cyan" if house in self.lit else "dim")


def framed(screen: Screen, box: Box, variant: Variant | None, cells: Sequence[Cell], margins: Margins) -> Rows:
    """Wide cells wrap. If that is not enough, the grid is cut into panels, one below the other."""
    grid = _Grid(box, variant, cells, margins)
    for row in spaced(map(grid.draw, grid.fit(screen.room))):
        yield screen.row(*(Span(text.translate(TO_ASCII) if screen.ascii_only else text, style) for text, style in row))


class _Grid:
    """A *stack* is the columns between two walls, and a *panel* the stacks that are drawn side by side.

    A classic grid has walls only between boxes. A variant has room for a wall or a clue between any two cells, and
    columns of one width, so that its shapes keep their form.
    """

    def __init__(self, box: Box, variant: Variant | None, cells: Sequence[Cell], margins: Margins) -> None:
        self._box, self._is_variant, self._cells, self._margins = box, bool(variant), cells, margins
        self._lattice = Lattice(box, variant or Variant())
        self._n = margins.n
        self._band = self._n if variant and variant.regions else box[0]
        self._indent = Span(" " * (margins.width + 1))
        self._widths: dict[int, int] = {}

    def fit(self, room: int) -> list[list[range]]:
        """Set the columns' widths, and give the fewest panels that fit."""
        size = 1 if self._is_variant else self._box[1]
        stacks = [range(start, start + size) for start in range(0, self._n, size)]
        for count in range(1, len(stacks) + 1):
            each = ceil(len(stacks) / count)
            panels = [stacks[start : start + each] for start in range(0, len(stacks), each)]
            if all([self._squeeze(panel, room) for panel in panels]):  # noqa: C419 (every panel is squeezed)
                break
        if self._is_variant:
            self._widths = dict.fromkeys(self._widths, min(self._widths.values()))
        return panels

    def _squeeze(self, panel: list[range], room: int) -> bool:
        """Narrow the widest columns until the panel fits, and say whether it does."""
        widths, floors = {}, {}
        for column in chain(*panel):
            cells = self._cells if self._is_variant else self._cells[column :: self._n]
            widths[column] = max(self._lattice.narrowest_cell, *map(length, cells))
            floors[column] = max(_NARROWEST_WRAPPED, *(len(part.text) for cell in cells for part in cell))
        room -= self._margins.width + 2 + 2 * len(panel) + len(widths)
        while sum(widths.values()) > room and (loose := [each for each in widths if widths[each] > floors[each]]):
            widths[max(loose, key=widths.__getitem__)] -= 1
        self._widths |= widths
        return sum(widths.values()) <= room

    def draw(self, panel: list[range]) -> Rows:
        yield from self._headings(panel)
        edges = [self._edge(panel, 2 * row) for row in range(self._n + 1)]
        # Edges within the boxes are all left out, unless one of them has something to show.
        within = "".join(span.text for row, edge in enumerate(edges) if row % self._band for span in edge)
        for row, edge in enumerate(edges):
            if row % self._band == 0 or within.strip(" │"):
                yield edge
            if row < self._n:
                yield from self._row(panel, row)

    def _headings(self, panel: list[range]) -> Rows:
        """Where a column is too narrow for its number, all have their tens above their units."""
        numbers = {column: self._margins.column(column) for column in chain(*panel)}
        lines = [{column: Span(text.strip(), style) for column, (text, style) in numbers.items()}]
        if any(len(number.text) > self._widths[column] for column, number in lines[0].items()):
            places = range(self._margins.width)
            lines = [{column: Span(text[at], style) for column, (text, style) in numbers.items()} for at in places]
        for line in lines:
            stacks = (self._stack(stack, [[line[column]] for column in stack]) for stack in panel)
            yield [self._indent, *(span for stack in stacks for span in (_SPACE, *stack))]

    def _edge(self, panel: list[range], y: int) -> Row:
        """The line above a row of cells, or below the last."""
        lattice = self._lattice
        drawn = [self._indent, lattice.at(y, 2 * panel[0].start)]
        for stack in panel:
            x, width = 2 * stack.start + 1, 1 + sum(self._widths[column] + 1 for column in stack)
            edge = [lattice.wall(y, x)] * width
            edge[(width - 1) // 2] = lattice.at(y, x)
            tag = lattice.tags.get((y, x), "")[:width]
            edge[: len(tag)] = [Span(figure, "yellow") for figure in tag]
            drawn += [*edge, lattice.at(y, 2 * stack.stop)]
        return drawn

    def _row(self, panel: list[range], row: int) -> Rows:
        """A line for each that its longest cell wraps to. Clues are drawn on the first."""
        lattice, y = self._lattice, 2 * row + 1
        cells = {column: flow(self._cells[row * self._n + column], self._widths[column]) for column in chain(*panel)}
        for index in range(max(map(len, cells.values()))):
            between, sides = (lattice.wall, {}) if index else (lattice.at, lattice.sides)
            drawn = [self._indent] if index else [self._margins.row(row), _SPACE]
            for stack in panel:
                contents = [cells[column][index] if index < len(cells[column]) else [] for column in stack]
                left, right = (sides.get(((y, 2 * stack.start + 1), side), _SPACE) for side in (-1, 1))
                drawn += [between(y, 2 * stack.start), *self._stack(stack, contents, left, right)]
            yield [*drawn, between(y, 2 * panel[-1].stop)]

    def _stack(self, stack: range, contents: list[Row], left: Span = _SPACE, right: Span = _SPACE) -> Row:
        """What stands between two walls, on one line."""
        drawn = []
        for column, content in zip(stack, contents, strict=True):
            spare = self._widths[column] - length(content)
            before = spare // 2 if self._is_variant else 0
            drawn += [left, _padding(left, before), *content, _padding(right, spare - before)]
        return [*drawn, right]


def _padding(side: Span, width: int) -> Span:
    """A line that enters the cell from this side runs on up to its content."""
    return Span(side.text * width, side.style) if side.text == "═" else Span(" " * width)
