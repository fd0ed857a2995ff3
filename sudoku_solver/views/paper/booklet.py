"""Pages of puzzles, then pages of their solutions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from sudoku_solver.views.paper.fonts import wrapped
from sudoku_solver.views.paper.items import Item
from sudoku_solver.views.paper.page import RIGHT, Mark, Page, Text
from sudoku_solver.views.paper.slot import Slot

_MARGIN = 42
"""Fifteen millimetres, which any printer reaches."""
_GUTTER = 24
_HEADING, _FOOTING = 34, 16
_HEADING_TYPE, _FOOTING_TYPE = 17, 8.5


class Plan(NamedTuple):
    paper: complex
    per_page: int | None = None
    """None suits it to the puzzles."""
    title: str | None = None
    has_solutions: bool = False


class Spread(NamedTuple):
    """What goes on one page."""

    items: list[Item]
    slots: int
    are_solutions: bool


def spreads(items: Sequence[Item], plan: Plan) -> list[Spread]:
    """Fewer puzzles than a page would take are spread over all of it, unless the number was asked for."""
    found = list(_filled(items, lambda item: plan.per_page or min(_puzzles_a_page(item), len(items)), False))
    if plan.has_solutions:
        solved = [item for item in items if item.solution]
        found += _filled(solved, lambda item: min(_solutions_a_page(item), max(len(solved), 4)), True)
    return found


def _puzzles_a_page(item: Item) -> int:
    """As many as leave a cell about 9 mm wide, or 12 mm where clues or candidates share it."""
    size, variant = item.puzzle.size, item.puzzle.variant
    is_busy = bool(item.candidates or (variant and variant.clues) or item.puzzle.prose)
    if size <= 6:
        return 4 if is_busy else 6
    if size <= 9:
        return 2 if is_busy else 4
    return 2 if size <= 12 and not is_busy else 1


def _solutions_a_page(item: Item) -> int:
    size, variant = item.puzzle.size, item.puzzle.variant
    return 2 if size > 16 else 6 if size > 9 or (variant and variant.clues) else 12


def _filled(items: Iterable[Item], most: Callable[[Item], int], are_solutions: bool) -> Iterator[Spread]:
    page: list[Item] = []
    for item in items:
        if len(page) >= min(map(most, [*page, item])):
            yield Spread(page, min(map(most, page)), are_solutions)
            page = []
        page.append(item)
    if page:
        yield Spread(page, min(map(most, page)), are_solutions)


def pages(all_spreads: Sequence[Spread], plan: Plan, on_cut: Callable[[Item], None]) -> Iterator[Page]:
    """`on_cut` hears of each puzzle whose rules do not fit under it."""
    for number, spread in enumerate(all_spreads, 1):
        heading = " · ".join(filter(None, [plan.title, "Solutions" if spread.are_solutions else None]))
        start = complex(_MARGIN, _MARGIN + _HEADING * bool(heading))
        room = plan.paper - complex(_MARGIN, _MARGIN + _FOOTING) - start
        marks: list[Mark] = [
            Text(line, _MARGIN + (_MARGIN + _HEADING_TYPE * 0.7) * 1j, _HEADING_TYPE, is_bold=True)
            for line in wrapped(heading, _HEADING_TYPE, room.real, 1, is_bold=True)
        ]
        marks += _slots(spread, start, room, on_cut)
        foot = complex(_MARGIN, plan.paper.imag - _MARGIN + _FOOTING_TYPE)
        if not spread.are_solutions:
            marks.append(Text(_instruction(spread.items), foot, _FOOTING_TYPE, "quiet"))
        if len(all_spreads) > 1:
            marks.append(Text(f"Page {number}", foot + room.real, _FOOTING_TYPE, "quiet", RIGHT))
        yield Page(plan.paper, marks)


def _slots(spread: Spread, start: complex, room: complex, on_cut: Callable[[Item], None]) -> Iterator[Mark]:
    def size_for(columns: int) -> complex:
        rows = ceil(spread.slots / columns)
        return complex((room.real + _GUTTER) / columns - _GUTTER, (room.imag + _GUTTER) / rows - _GUTTER)

    columns = max(range(1, spread.slots + 1), key=lambda count: min(size_for(count).real, size_for(count).imag))
    size = size_for(columns)
    slots = [Slot(item, size, spread.are_solutions) for item in spread.items]
    for first in range(0, len(slots), columns):
        row = slots[first : first + columns]
        # Grids side by side are of one size, and level with each other.
        width = min(slot.widest for slot in row)
        spare = size.imag - max(slot.height(width) for slot in row)
        top = first // columns * (size.imag + _GUTTER) + spare * 0.3
        for column, slot in enumerate(row):
            yield from slot.marks(start + complex(column * (size.real + _GUTTER), top), width)
            if slot.rules.is_cut_short:
                on_cut(slot.item)


def _instruction(items: Sequence[Item]) -> str:
    symbols, *others = {item.puzzle.symbols for item in items}
    if others or not "123456789".startswith(symbols):
        digits = "each symbol" if others else f"each of {' '.join(symbols) if len(symbols) <= 16 else symbols}"
    else:
        digits = f"each digit from 1 to {symbols[-1]}"
    return f"Fill the grid so that every row, column and box holds {digits} once."
