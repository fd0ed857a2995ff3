"""One puzzle in its slot on a page: its caption, its grid and its rules."""

from collections.abc import Iterator
from functools import cached_property
from math import ceil, sqrt
from typing import NamedTuple

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.views.drawing.empty_board import empty_board
from sudoku_solver.views.drawing.figures import centre_of
from sudoku_solver.views.drawing.rules_in_words import rules_in_words
from sudoku_solver.views.paper.fonts import width_of, wrapped
from sudoku_solver.views.paper.items import Item
from sudoku_solver.views.paper.page import RIGHT, Mark, Text, centred, on_page

_LEADING = 1.3
_SMALLEST_TYPE = 5.5
_DIGIT, _CROWDED_DIGIT = 0.62, 0.52
_WIDE = 1.35
"""A slot this much wider than tall has its rules beside the grid."""
_GAP = 6
_SHARE_FOR_RULES = 0.25


class Rules(NamedTuple):
    lines: list[str]
    size: float
    is_cut_short: bool = False

    @property
    def width(self) -> float:
        return max((width_of(line, self.size) for line in self.lines), default=0)

    @property
    def height(self) -> float:
        return (len(self.lines) * _LEADING + 0.6) * self.size if self.lines else 0

    def marks(self, corner: complex) -> Iterator[Text]:
        for number, line in enumerate(self.lines, 1):
            if line:
                yield Text(line, corner + (number * _LEADING + 0.3) * self.size * 1j, self.size, "quiet")


def fitted_rules(puzzle: Puzzle, room: complex, size: float) -> Rules:
    """In a tall room, a paragraph for each rule. The type shrinks before anything is cut."""
    is_tall = room.imag > room.real
    sentences = rules_in_words(puzzle.variant, puzzle.size)
    paragraphs = sentences if is_tall else [" ".join(sentences)]
    paragraphs += [f"From the setter: {puzzle.prose}"] * bool(puzzle.prose)
    while True:
        most = max(1, int(room.imag / size / _LEADING))
        lines: list[str] = []
        for paragraph in paragraphs:
            lines += [""] * bool(is_tall and lines) + wrapped(paragraph, size, room.real, most + 1)
        if len(lines) <= most:
            return Rules(lines, size)
        if size <= _SMALLEST_TYPE:
            return Rules([*lines[: most - 1], "…"], size, is_cut_short=True)
        size = max(_SMALLEST_TYPE, size - 0.5)


class Slot:
    """A puzzle, or its solution, fitted to a rectangle whose size is `room`."""

    def __init__(self, item: Item, room: complex, is_solution: bool) -> None:
        self.item, self.room, self.is_solution = item, room, is_solution
        self.drawing = empty_board(item.box, item.puzzle.variant)
        self.type_size = min(12.0, max(7.0, min(room.real, room.imag) / 22))
        self.caption_height = self.type_size * 1.75
        left, top, right, bottom = self.drawing.margins
        self.extent = complex(left + item.puzzle.size + right, top + item.puzzle.size + bottom)
        self.has_rules_beside = room.real > room.imag * _WIDE

    @cached_property
    def rules(self) -> Rules:
        if self.is_solution:
            return Rules([], 0)
        if self.has_rules_beside:
            room = self.room - self.room.imag - _GAP - self.caption_height * 1j
        else:
            room = complex(self.room.real, self.room.imag * _SHARE_FOR_RULES)
        return fitted_rules(self.item.puzzle, room, self.type_size * 0.85)

    @property
    def _height_below(self) -> float:
        return 0 if self.has_rules_beside else self.rules.height

    @property
    def widest(self) -> float:
        """How wide the grid can be, with its outside clues."""
        height = self.room.imag - self.caption_height - self._height_below
        limit = self.room.imag if self.has_rules_beside else self.room.real
        return min(limit, height * self.extent.real / self.extent.imag)

    def height(self, width: float) -> float:
        return self.caption_height + width * self.extent.imag / self.extent.real + self._height_below

    def marks(self, origin: complex, width: float) -> Iterator[Mark]:
        """`origin` is the top left corner of the room."""
        cell, margins = width / self.extent.real, self.drawing.margins
        is_beside = self.has_rules_beside and self.rules.lines
        start = origin if is_beside else origin + (self.room.real - width) / 2
        corner = start + self.caption_height * 1j + complex(margins.left, margins.top) * cell
        yield from self._caption(start + margins.left * cell + self.type_size * 1.1j, cell * self.item.puzzle.size)
        yield from (on_page(figure, corner, cell) for figure in self.drawing.figures)
        yield from self._digits(corner, cell)
        if is_beside:
            yield from self.rules.marks(
                complex(origin.real + self.room.imag + _GAP, corner.imag - self.rules.size * 0.8)
            )
        else:
            indent = (self.room.real - max(width, self.rules.width)) / 2
            yield from self.rules.marks(origin + complex(indent, self.height(width) - self.rules.height))

    def _caption(self, start: complex, width: float) -> Iterator[Text]:
        """A long label shrinks, then takes a second line above the first."""
        size, label = self.type_size, self.item.puzzle.label or ""
        rating = "" if self.is_solution else self.item.rating
        number = f"Puzzle {self.item.number}"
        if label or width_of(f"{number} {rating}", size, is_bold=True) > width:
            number = str(self.item.number)
        yield Text(number, start, size, is_bold=True)
        if rating:
            yield Text(rating, start + width, size * 0.85, "quiet", RIGHT)
        indent = width_of(number, size, is_bold=True) + size * 0.6
        room = width - indent - (width_of(rating, size * 0.85) + size if rating else 0)
        if width_of(label[:200], size) > room:
            size *= 0.75
        lines = wrapped(label, size, room, 2) if room > size * 2 else []
        for above, line in enumerate(reversed(lines)):
            yield Text(line, start + indent - above * size * 1.15j, size)

    def _digits(self, corner: complex, cell: float) -> Iterator[Text]:
        _, puzzle, _, _, solution, candidates = self.item
        size = cell * (_CROWDED_DIGIT if self.drawing.is_crowded else _DIGIT)
        for at, given in enumerate(puzzle.givens):
            centre = corner + centre_of(at, puzzle.size) * cell
            if given:
                yield centred(puzzle.symbols[given - 1], centre, size, is_bold=self.is_solution)
            elif self.is_solution and solution:
                yield centred(puzzle.symbols[solution[at] - 1], centre, size, "quiet")
            elif candidates:
                yield from self._candidates(candidates[at], centre, cell * (0.66 if self.drawing.is_crowded else 0.9))

    def _candidates(self, mask: int, centre: complex, side: float) -> Iterator[Text]:
        """Each in its own place, as on a keypad."""
        symbols = self.item.puzzle.symbols
        columns = ceil(sqrt(len(symbols)))
        rows = ceil(len(symbols) / columns)
        for digit, symbol in enumerate(symbols):
            if mask >> digit & 1:
                offset = complex((digit % columns + 0.5) / columns - 0.5, (digit // columns + 0.5) / rows - 0.5)
                yield centred(symbol, centre + offset * side, side / max(columns, 3) * 0.85, "quiet")
