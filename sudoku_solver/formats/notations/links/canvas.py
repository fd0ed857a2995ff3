"""Finds the grid on a link's canvas, and takes its digits, regions, stored solution and drawings from there."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import dist, floor
from typing import NamedTuple

from sudoku_solver.clues import Clue
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import blank_puzzle, cell_name
from sudoku_solver.formats.notations.links.figures import Figure, as_chevron, figures_of, is_outside
from sudoku_solver.formats.notations.links.meanings import Cage, Line, alike
from sudoku_solver.formats.notations.links.paths import cells_along
from sudoku_solver.formats.notations.links.sketch import Mark, Place, Point, Sketch, Square
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.values import whole_number
from sudoku_solver.formats.sources.limits import MOST_DRAWINGS, MOST_POINTS

WIDEST_MARGINS = 6
"""The rows of the canvas that may lie outside the grid."""


class Drawings(NamedTuple):
    lines: list[Line]
    figures: list[Figure]
    cages: list[Cage]
    stray: int
    """How many other lines and cages there are, which run through no cells or leave the grid."""


class Canvas:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self.top, self.left, self.size = self._find_grid()
        self.inside = [
            (self.top + row) * sketch.width + self.left + column
            for row in range(self.size)
            for column in range(self.size)
        ]
        """For each cell of the grid, its number on the canvas."""
        self._cells = {at: cell for cell, at in enumerate(self.inside)}
        self.squares: list[Square] = [sketch.squares[at] for at in self.inside]

    def _find_grid(self) -> tuple[int, int, int]:
        """The square that the regions fill; or that the solution does; or the whole canvas."""
        squares, width = self.sketch.squares, self.sketch.width
        counts = Counter(square.region for square in squares if square.region is not None)
        usual = Counter(counts.values()).most_common(1)
        for members in (
            [at for at, square in enumerate(squares) if usual and counts[square.region] == usual[0][0]],
            [at for at, symbol in enumerate(self._stored(len(squares))) if symbol.isalnum() and symbol.strip("0")],
            range(len(squares)),
        ):
            rows, columns = {at // width for at in members}, {at % width for at in members}
            if (size := len(rows)) < max(width - WIDEST_MARGINS, 1) or len(members) != size**2:
                continue
            if max(rows) - min(rows) == max(columns) - min(columns) == size - 1:
                return min(rows), min(columns), size
        raise UnreadableError(f"its grid is {len(squares) // (width or 1)}x{width}, which is no square")

    def _stored(self, count: int) -> list[str]:
        """The solution, if it has so many cells. Above 9x9, each may take two figures."""
        text = self.sketch.about.get("solution", "")
        splits = text.split(","), list(text), text.split(), re.findall("..", text)
        return next((symbols for symbols in splits if len(symbols) == count), [])

    def solution(self) -> list[int] | None:
        """The stored solution, where there is a whole one. A symbol that is no digit gives 0."""
        whole = self._stored(len(self.sketch.squares))
        symbols = [whole[at] for at in self.inside] if whole else self._stored(self.size**2)
        if not all(map(str.isalnum, symbols)) or not "".join(symbols).strip("0"):
            return None
        names = {name: digit for digit, symbol in enumerate(SYMBOLS, 1) for name in (symbol, str(digit))}
        return [names.get(symbol.lstrip("0").upper(), 0) for symbol in symbols]

    def puzzle(self) -> Puzzle:
        """The digits and candidates, without any rules."""
        size, squares = self.size, self.squares
        puzzle = blank_puzzle(size * size)
        givens, entries = (
            bytes(whole_number(text or 0, cell_name(cell, size), size) for cell, text in enumerate(texts))
            for texts in zip(*((square.given, square.entry) for square in squares), strict=True)
        )
        every = (1 << size) - 1
        marks = tuple(
            1 << given >> 1 or one.allowed & every or every for given, one in zip(givens, squares, strict=True)
        )
        puzzle = puzzle._replace(givens=givens, marks=marks if any(square.allowed for square in squares) else None)
        return with_progress(puzzle, entries, [square.notes & every for square in squares])

    def on_grid(self, clue: Clue) -> Clue:
        """With its cells numbered across the grid. One outside becomes -1, which no kind accepts."""
        return clue._replace(cells=tuple(self._cells.get(at, -1) for at in clue.cells))

    def _moved(self, point: Point | Place) -> Point:
        return point[0] - self.top, point[1] - self.left

    def drawings(self) -> Drawings:
        sketch, size = self.sketch, self.size
        if len(sketch.strokes) + len(sketch.marks) + len(sketch.outlines) > MOST_DRAWINGS:
            raise UnreadableError(f"it has more drawings than the limit of {MOST_DRAWINGS:,}")
        if sum(len(stroke.points) for stroke in sketch.strokes) > MOST_POINTS:
            raise UnreadableError(f"its lines have more points than the limit of {MOST_POINTS:,}")
        marks = [mark._replace(centre=self._moved(mark.centre)) for mark in (*sketch.marks, *self._givens_outside())]
        lines, arrows, others, stray = [], [], [], 0
        for stroke in (drawn._replace(points=tuple(map(self._moved, drawn.points))) for drawn in sketch.strokes):
            if not stroke.colour or len(stroke.points) < 2:
                continue
            if stroke.has_head and is_outside(stroke.points[0], size):
                arrows.append(stroke)
            elif not as_chevron(stroke) and 1 < len(cells := cells_along(stroke.points, size)) <= 2 * size * size:
                lines.append(Line(cells, frozenset([stroke.colour]), stroke.width, stroke.has_head))
            else:
                others.append(stroke)
        tips = {((line.cells[end],), *line.colours) for line in lines for end in (0, -1)}
        for stroke in others:
            is_arrowhead = (cells_along(stroke.points, size), stroke.colour) in tips
            is_border = all(measure % 1 == 0 for point in stroke.points for measure in point)
            if is_arrowhead or is_border:
                continue
            if chevron := as_chevron(stroke):
                marks.append(chevron)
            else:
                stray += 1
        cages = list(self._cages(marks))
        stray += len(sketch.outlines) - len(cages)
        return Drawings(list(_overlaid(lines)), figures_of(marks, arrows, size), cages, stray)

    def _givens_outside(self) -> Iterator[Mark]:
        for at, square in enumerate(self.sketch.squares):
            if square.given and at not in self._cells:
                yield Mark((at // self.sketch.width + 0.5, at % self.sketch.width + 0.5), text=square.given)

    def _cages(self, marks: list[Mark]) -> Iterator[Cage]:
        """A small number in the top left corner of a cage is its total, and is taken out of `marks`."""
        numbers = {
            (floor(mark.centre[0]), floor(mark.centre[1])): mark
            for mark in marks
            if mark.text.isdecimal() and dist((mark.centre[0] % 1, mark.centre[1] % 1), (0.2, 0.22)) < 0.13
        }
        for places, text, colour in self.sketch.outlines:
            inside = sorted({(row - self.top, column - self.left) for row, column in places})
            if all(0 <= measure < self.size for place in inside for measure in place):
                if not text and (total := numbers.pop(inside[0], None)):
                    marks.remove(total)
                    text = total.text
                yield Cage(tuple(row * self.size + column for row, column in inside), text, colour)


def _overlaid(lines: Sequence[Line]) -> Iterable[Line]:
    """Lines along the same cells are one, in all their colours."""
    for stack in alike(lines, lambda line: (min(line.cells, line.cells[::-1]), line.has_head)):
        yield stack[0]._replace(colours=frozenset().union(*(line.colours for line in stack)))
