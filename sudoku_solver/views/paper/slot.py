"""One puzzle in its slot on a page: its caption, its grid and its rules."""

from collections.abc import Iterator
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
_SHARE_FOR_RULES = 0.35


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
            yield Text(line, corner + (number * _LEADING + 0.3) * self.size * 1j, self.size, "quiet")


def paragraphs_of(puzzle: Puzzle) -> list[str]:
    """Its rules beyond the classic ones."""
    sentences = " ".join(rules_in_words(puzzle.variant, puzzle.size, in_grey=True))
    return list(filter(None, [sentences, puzzle.prose and f"From the setter: {puzzle.prose}"]))


def fitted_rules(paragraphs: list[str], room: complex, size: float) -> Rules:
    """The type shrinks before anything is cut."""
    while True:
        most = max(1, int(room.imag / size / _LEADING))
        lines = [line for paragraph in paragraphs for line in wrapped(paragraph, size, room.real, most + 1)]
        if len(lines) <= most:
            return Rules(lines, size)
        if size <= _SMALLEST_TYPE:
            return Rules([*lines[: most - 1], "…"], size, is_cut_short=True)
        size = max(_SMALLEST_TYPE, size - 0.5)


class Slot:
    """A puzzle, or its solution, centred in a rectangle whose size is `room`.

    `rules_at` is the number of an earlier puzzle under which the same rules stand.
    """

    def __init__(self, item: Item, room: complex, is_solution: bool, rules_at: int | None) -> None:
        self.item, self.room, self.is_solution = item, room, is_solution
        self.drawing = empty_board(item.box, item.puzzle.variant)
        self.type_size = min(12.0, max(7.0, min(room.real, room.imag) / 22))
        self.caption_height = self.type_size * 1.75
        left, top, right, bottom = self.drawing.margins
        self.extent = complex(left + item.puzzle.size + right, top + item.puzzle.size + bottom)
        paragraphs = [] if is_solution else paragraphs_of(item.puzzle)
        for_rules = complex(room.real, room.imag * _SHARE_FOR_RULES)
        self.rules = fitted_rules(paragraphs, for_rules, self.type_size * 0.85)
        # The room for the rules stays, so that the grids of a run are of one size.
        self.rules_height = self.rules.height
        if paragraphs and rules_at:
            self.rules = fitted_rules([f"Rules as for puzzle {rules_at}."], for_rules, self.rules.size)

    @property
    def widest(self) -> float:
        """How wide the grid can be, with its outside clues."""
        height = self.room.imag - self.caption_height - self.rules_height
        return min(self.room.real, height * self.extent.real / self.extent.imag)

    def height(self, width: float) -> float:
        return self.caption_height + width * self.extent.imag / self.extent.real + self.rules_height

    def marks(self, origin: complex, width: float) -> Iterator[Mark]:
        """`origin` is the top left corner of the room."""
        cell, margins = width / self.extent.real, self.drawing.margins
        start = origin + (self.room.real - width) / 2
        corner = start + self.caption_height * 1j + complex(margins.left, margins.top) * cell
        yield from self._caption(start + margins.left * cell + self.type_size * 1.1j, cell * self.item.puzzle.size)
        yield from (on_page(figure, corner, cell) for figure in self.drawing.figures)
        yield from self._digits(corner, cell)
        indent = (self.room.real - max(width, self.rules.width)) / 2
        yield from self.rules.marks(origin + complex(indent, self.height(width) - self.rules_height))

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
        puzzle, solution, candidates = self.item.puzzle, self.item.solution, self.item.candidates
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
