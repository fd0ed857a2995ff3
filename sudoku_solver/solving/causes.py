"""Why a puzzle has no solution or several, in words."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from sudoku_solver.clues.parts import Sum, is_cage
from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.search.swaps import closest_pair, differences

_MOST_CLASHES = 8
_MOST_CELLS = 8

Marks = tuple[int, ...] | None


class Slip(NamedTuple):
    """A likely mistake in typing a puzzle."""

    text: str
    """A clause, with no capital or full stop."""
    cells: tuple[int, ...] = ()


def start_of(puzzle: Puzzle, box: Box, coordinates: str = "rc") -> Position:
    """The givens alone, for naming cells and clues."""
    return Position(box, puzzle.symbols, puzzle.givens, puzzle.givens, (), puzzle.variant, coordinates)


def impossibility(at: Position, marks: Marks, deadline: Deadline | None = None, in_full: bool = False) -> str:
    """What can be said of a puzzle with no solution, without a search."""
    if cause := evident_cause(at):
        return cause
    from sudoku_solver.solving.dead_ends import dead_end

    try:
        argument = dead_end(at, marks, deadline or Deadline(), in_full)
    except OutOfTimeError:
        return "There is no solution, though no givens clash. Time ran out while looking for the cause."
    return f"There is no solution: {argument.text}." if argument else "There is no solution, though no givens clash."


def evident_cause(at: Position) -> str | None:
    """A cause that needs no deduction."""
    if slip := _wrong_total(at):
        return f"There is no solution: {slip.text}."
    clashes = [*_clashes(at), *(_broken_links(at, at.variant) if at.variant else ())]
    rest = f"; and {len(clashes) - _MOST_CLASHES} more" if len(clashes) > _MOST_CLASHES else ""
    return f"The givens clash: {'; '.join(clashes[:_MOST_CLASHES])}{rest}." if clashes else None


def cage_slips(at: Position) -> list[Slip]:
    """What looks wrong with a killer's cages. It takes no search, and a puzzle may have these on purpose."""
    return [*misplaced_cells(at), *filter(None, [_wrong_total(at)])]


def misplaced_cells(at: Position) -> Iterator[Slip]:
    """Cells in several cages; and cells in none, where the cages cover all but a few."""
    # A cage that is a house with no sum is an extra region, which may overlap anything.
    cages = [parts[0].cells for parts in at.shape.parts if is_cage(parts) and (parts[1:] or len(parts[0].cells) < at.n)]
    times = Counter(cell for cage in cages for cell in cage)
    shared = [cell for cell in sorted(times) if times[cell] > 1]
    uncaged = [cell for cell in range(at.n * at.n) if cell not in times]
    for cells, fault in ((shared, "in more than one cage"), (uncaged, "in no cage")):
        if 0 < len(cells) <= at.n:
            yield Slip(f"{at.cells(cells)} {'are' if cells[1:] else 'is'} {fault}", tuple(cells))


def _wrong_total(at: Position) -> Slip | None:
    n = at.n
    cages = [parts[-1] for parts in at.shape.parts if is_cage(parts) and isinstance(parts[-1], Sum)]
    total, right = sum(cage.total for cage in cages), n * n * (n + 1) // 2
    if sorted(cell for cage in cages for cell in cage.cells) == list(range(n * n)) and total != right:
        return Slip(f"the cages cover the grid, so they should add up to {right}, but they make {total}")
    return None


def _clashes(at: Position) -> Iterator[str]:
    """Lines first, and cells that share both a line and a box only once."""
    shape = at.shape
    named: list[list[int]] = []
    for house in [*range(shape.n, shape.houses), *range(shape.n)]:
        cells_by_digit: dict[int, list[int]] = {}
        for cell in (shape.cell_at(house, seat) for seat in range(shape.n)):
            cells_by_digit.setdefault(at.givens[cell], []).append(cell)
        for digit, cells in cells_by_digit.items():
            if digit and len(cells) > 1 and cells not in named:
                named.append(cells)
                yield f"{at.house(house)} has {at.symbols[digit - 1]} at {at.cells(cells)}"


def _broken_links(at: Position, variant: Variant) -> Iterator[str]:
    """Pairs of givens that break a rule other than that of a house."""
    givens = [(cell, digit) for cell, digit in enumerate(at.givens) if digit]
    shape = at.shape
    for (cell, digit), (other, theirs) in combinations(givens, 2):
        may_break = shape.weak_links.between(cell, other) and (digit != theirs or shape.shared_house(cell, other) < 0)
        if may_break and (link := link_against(at.box, variant, cell, digit - 1, other, theirs - 1)):
            rule = f"the {link.rule} rule" if link.clue == NO_CLUE else clue_name(at, clue_of(at, link.clue))
            first, second = at.symbols[digit - 1], at.symbols[theirs - 1]
            yield f"{first} at {at.cell(cell)} and {second} at {at.cell(other)} break {rule}"


def ambiguity(at: Position, marks: Marks, first: bytes, second: bytes) -> str:
    closest = closest_pair(at.shape, at.givens, marks, first, second)
    # A trade of two digits keeps the boxes and lines, but perhaps not a variant's other rules.
    if not at.variant or find_solutions(closest[1], at.box, None, Deadline(), 1, at.variant):
        first, second = closest
    cells = differences(first, second)
    shown = cells[:_MOST_CELLS]
    one, other = (" ".join(at.symbols[grid[cell] - 1] for cell in shown) for grid in (first, second))
    rest = f" (the two differ in {len(cells)} cells in all)" if len(cells) > len(shown) else ""
    return f"There is more than one solution: {at.cells(shown)} can be {one} or {other}{rest}."
