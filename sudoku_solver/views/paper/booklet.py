"""Drawing the pages: a heading, the slots, and a footing."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from math import ceil

from sudoku_solver.core.position import listed
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.views.drawing.figures import Stroke
from sudoku_solver.views.paper.contents import Plan, Spread
from sudoku_solver.views.paper.fonts import width_of, wrapped
from sudoku_solver.views.paper.items import Item
from sudoku_solver.views.paper.page import CENTRE, LEFT, RIGHT, Mark, Page, Text
from sudoku_solver.views.paper.slot import Slot, paragraphs_of

_GAP = 24
_HEADING, _FOOTING = 34, 16
_HEADING_TYPE, _FOOTING_TYPE = 17, 8.5
_PAGE_NUMBER = 44
"""The width that the footing leaves for it."""


def pages(all_spreads: Sequence[Spread], plan: Plan, on_cut: Callable[[Item], None]) -> Iterator[Page]:
    """`on_cut` hears of each puzzle whose rules do not fit under it."""
    paper, last_instruction = plan.paper, None
    rules_at = _rules_at([item for spread in all_spreads if spread.kind == "puzzles" for item in spread.items])
    for number, spread in enumerate(all_spreads, plan.first_page):
        is_left_hand = paper.is_bound and number % 2 == 0
        corner = complex(paper.margin + (0 if is_left_hand else paper.gutter), paper.margin)
        room = paper.size - paper.gutter - paper.margin * (2 + 2j)
        if not spread.slots:
            yield Page(paper.size, list(_title_page(spread.items, plan, corner, room)) if spread.items else [])
            continue
        section = "Solutions" if spread.kind == "solutions" else spread.items[0].section
        marks: list[Mark] = list(_heading(section, plan.title, corner, room.real))
        top = _HEADING * 1j * bool(marks)
        marks += _slots(spread, corner + top, room - top - _FOOTING * 1j, rules_at, on_cut)
        foot = corner + (room.imag + _FOOTING_TYPE * (not paper.is_bound)) * 1j
        instruction = _instruction([item.puzzle for item in spread.items])
        # Each loose sheet must stand alone, but a book need not repeat itself.
        if spread.kind == "puzzles" and not (paper.is_bound and instruction == last_instruction):
            marks += _footing(instruction, foot + _PAGE_NUMBER * is_left_hand, room.real - _PAGE_NUMBER)
        last_instruction = instruction
        if len(all_spreads) > 1 or number > 1:
            text, side = str(number) if paper.is_bound else f"Page {number}", LEFT if is_left_hand else RIGHT
            marks.append(Text(text, foot + room.real * side, _FOOTING_TYPE, "quiet", side))
        yield Page(paper.size, marks)


def _rules_at(items: Sequence[Item]) -> dict[int, int]:
    """For each later puzzle in a section's run with the same rules, the number of the first."""
    runs = (list(run) for _, run in groupby(items, lambda item: (item.section, paragraphs_of(item.puzzle))))
    return {item.number: first.number for first, *others in runs for item in others}


def _title_page(items: Sequence[Item], plan: Plan, corner: complex, room: complex) -> Iterator[Mark]:
    size = min(room.real, room.imag) / 11
    point = corner + room.real / 2 + room.imag * 0.25j
    for line in wrapped(plan.title or "Sudoku", size, room.real, 4, is_bold=True):
        yield Text(line, point, size, anchor=CENTRE, is_bold=True)
        point += size * 1.25j
    yield Stroke((point - size * 1.5, point + size * 1.5), 1, "ink")
    count = f"{len(items):,} puzzle{'s' * (len(items) > 1)}{', with solutions' * plan.has_solutions}"
    sections = " · ".join(dict.fromkeys(item.section for item in items if item.section))
    point += size * 0.6j
    for line in [count, *wrapped(sections, size * 0.42, room.real, 2)]:
        point += size * 0.7j
        yield Text(line, point, size * 0.42, "quiet", CENTRE)


def _heading(section: str | None, title: str | None, corner: complex, width: float) -> Iterator[Text]:
    """The title makes way for the name of a section."""
    start = corner + _HEADING_TYPE * 0.7j
    for line in wrapped(section or title or "", _HEADING_TYPE, width, 1, is_bold=True):
        yield Text(line, start, _HEADING_TYPE, is_bold=True)
    if section and title and (room := width - width_of(section, _HEADING_TYPE, is_bold=True) - _GAP) > _GAP:
        yield from (Text(line, start + width, 10, "quiet", RIGHT) for line in wrapped(title, 10, room, 1))


def _footing(text: str, start: complex, width: float) -> Iterator[Text]:
    size = _FOOTING_TYPE if width_of(text, _FOOTING_TYPE) <= width else _FOOTING_TYPE * 0.75
    for above, line in enumerate(reversed(wrapped(text, size, width, 2))):
        yield Text(line, start - above * size * 1.15j, size, "quiet")


def _slots(
    spread: Spread, start: complex, room: complex, rules_at: dict[int, int], on_cut: Callable[[Item], None]
) -> Iterator[Mark]:
    def size_for(columns: int) -> complex:
        rows = ceil(spread.slots / columns)
        return complex((room.real + _GAP) / columns - _GAP, (room.imag + _GAP) / rows - _GAP)

    columns = max(range(1, spread.slots + 1), key=lambda count: min(size_for(count).real, size_for(count).imag))
    size = size_for(columns)
    slots = [Slot(item, size, spread.kind == "solutions", rules_at.get(item.number)) for item in spread.items]
    for first in range(0, len(slots), columns):
        row = slots[first : first + columns]
        # Grids side by side are of one size, and level with each other.
        width = min(slot.widest for slot in row)
        spare = size.imag - max(slot.height(width) for slot in row)
        top = first // columns * (size.imag + _GAP) + spare * 0.3
        for column, slot in enumerate(row):
            yield from slot.marks(start + complex(column * (size.real + _GAP), top), width)
            if slot.rules.is_cut_short:
                on_cut(slot.item)


def _instruction(puzzles: Sequence[Puzzle]) -> str:
    symbols, *others = {puzzle.symbols for puzzle in puzzles}
    if others or not "123456789".startswith(symbols):
        digits = "each symbol" if others else f"each of {' '.join(symbols) if len(symbols) <= 16 else symbols}"
    else:
        digits = f"each digit from 1 to {symbols[-1]}"
    houses = ["row", "column", *sorted({_area_of(puzzle) for puzzle in puzzles} - {""})]
    return f"Fill the grid so that every {listed(houses, 'and')} holds {digits} once."


def _area_of(puzzle: Puzzle) -> str:
    if not (puzzle.variant and puzzle.variant.regions):
        return "box"
    return "" if puzzle.variant.is_latin_square else "region"
