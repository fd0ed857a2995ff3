"""A scanned grid as a puzzle: doubtful cells are read so that it has one solution, and clear ones never change."""

import heapq
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import combinations, islice
from math import log

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import cell_name, listed
from sudoku_solver.core.puzzle import SYMBOLS, Progress, Puzzle, box_shapes
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.vision.recognition import ScannedGrid

_MOST_READINGS = 60
_MOST_ODD_GROUPS = 40
_MOST_SEARCHES = 400
"""Counts, not seconds, so that a picture is read the same way on every machine."""
_TIMEOUT = 20
"""Seconds, for a misread jigsaw, where one search can be long."""
_PLAUSIBLE_ENTRY = 0.002
"""An entry may simply be wrong, so the solution sways its reading only to one at least this likely."""
_FAINT_ENTRY = 0.1

_Cells = frozenset[int]
_NONE: _Cells = frozenset()


def resolve_doubts(grid: ScannedGrid) -> tuple[Puzzle, bytes | None]:
    """The puzzle, and its solution if it has just one."""
    first = bytes(readings[0][0] for readings in grid.readings)
    entered, unsure, digits, solution = _first_proper(grid, first) or (*next(_roles(grid, first)), first, None)
    if solution:
        chances = [dict(readings).get(right, 0) for readings, right in zip(grid.readings, solution, strict=True)]
        if grid.handwritten:  # a faint or small digit was taken for none
            entered |= {cell for cell, chance in enumerate(chances) if not digits[cell] and chance > _FAINT_ENTRY}
        digits = bytes(
            solution[cell] if cell in entered and chances[cell] > _PLAUSIBLE_ENTRY else digit
            for cell, digit in enumerate(digits)
        )
    givens = _without(digits, entered)
    entries = bytes(digit - given for digit, given in zip(digits, givens, strict=True))
    marks = tuple(0 if digit else mask for digit, mask in zip(digits, grid.marks, strict=True))
    doubtful = {cell for cell, readings in enumerate(grid.readings) if readings[1:]}
    warnings = _warnings(grid, first, digits, doubtful, entered, unsure, solution is not None)
    return Puzzle(
        givens,
        SYMBOLS[: grid.size],
        grid.box,
        progress=Progress(entries, marks if any(marks) else None) if any(entries) or any(marks) else None,
        variant=_variant(grid),
        note=" ".join(warnings) or None,
        doubtful=tuple(sorted(doubtful | unsure | grid.doubtful_marks)),
    ), solution


def _without(digits: bytes, cells: _Cells) -> bytes:
    return bytes(0 if cell in cells else digit for cell, digit in enumerate(digits))


def _variant(grid: ScannedGrid) -> Variant | None:
    return Variant(regions=grid.regions) if grid.regions else None


def _first_proper(grid: ScannedGrid, first: bytes) -> tuple[_Cells, _Cells, bytes, bytes] | None:
    """The likeliest roles and digits that make a puzzle with one solution, and that solution."""
    trials = ((*roles, digits) for roles in _roles(grid, first) for digits in _readings(grid, first, roles[0]))
    deadline = Deadline(_TIMEOUT)
    with suppress(OutOfTimeError):
        for entered, unsure, digits in islice(trials, _MOST_SEARCHES):
            for box in [grid.box] if grid.box else box_shapes(grid.size):
                solutions = find_solutions(_without(digits, entered), box, None, deadline, variant=_variant(grid))
                if len(solutions) == 1:
                    return entered, unsure, digits, solutions[0]
    return None


def _roles(grid: ScannedGrid, digits: bytes) -> Iterator[tuple[_Cells, _Cells]]:
    """Which digits may be the player's entries, the likeliest choice first; and those that do not show their role."""
    printed = _NONE.union(*grid.styles)
    filled = printed | grid.handwritten
    # Entries would not keep to a symmetric pattern, and a few digits outside one are more of the handwriting.
    symmetric = printed & _mirrored(printed, digits)
    least = len(printed) * (0.85 if grid.handwritten else 1)
    if not grid.screenshot and least <= len(symmetric) < 0.55 * len(digits):
        yield filled - symmetric, printed - symmetric
    # Apps recolour the selected cell, every copy of its digit, and both sides of a clash, givens or not.
    selected = grid.inverted | _recoloured_digit(grid.styles, digits)
    styles = [style - selected for style in grid.styles if style - selected]
    large = [style for style in styles if len(style) > len(digits) / 7]
    odd = [*sorted(selected), *(cell for style in styles if style not in large for cell in sorted(style))]
    for style in large:
        entered = filled - style - selected
        mirrored = _mirrored(style, digits)
        unsure = selected if entered or len(selected) == 1 else _NONE
        if mirrored <= style | selected:  # the givens are symmetric, which tells the role of most selected cells
            yield entered | (selected - mirrored - _mirrored(selected, digits)), unsure
        elif entered and len(selected) == 1:  # most often, the cell that was filled last
            yield entered | selected, unsure
        yield entered, unsure
        groups = (frozenset(group) for count in range(not selected, 4) for group in combinations(odd, count))
        for group in islice(groups, _MOST_ODD_GROUPS):
            yield filled - style - group, group | selected
    for one, other in combinations(grid.styles[:4], 2):
        yield filled - one - other, min(one, other, key=len)
    if len(grid.styles) > 2 or (printed and not large):
        yield grid.handwritten, _NONE
    if grid.handwritten:
        yield _NONE, _NONE


def _mirrored(cells: _Cells, digits: bytes) -> _Cells:
    """Where a half turn of the grid takes these cells."""
    return frozenset(len(digits) - 1 - cell for cell in cells)


def _recoloured_digit(styles: tuple[_Cells, ...], digits: bytes) -> _Cells:
    """The copies of a digit that shares its style with no other digit."""
    values = [({digits[cell] for cell in style}, style) for style in styles]
    shared = {digit for held, _ in values if len(held) > 1 for digit in held}
    cells = _NONE.union(*(style for held, style in values if not held & shared))
    return cells if len(cells) > 1 or len(styles) > 2 else _NONE


def _readings(grid: ScannedGrid, first: bytes, entered: _Cells) -> Iterator[bytes]:
    """The ways to read the doubtful cells other than entries, the likeliest first."""
    changes = [
        (log(readings[0][1] / chance), cell, digit)
        for cell, readings in enumerate(grid.readings)
        for digit, chance in readings[1:]
        if cell not in entered
    ]
    heap = [(0.0, -1, first)]
    for _ in range(_MOST_READINGS):
        if not heap:
            return
        cost, last, digits = heapq.heappop(heap)
        yield digits
        for more, cell, digit in changes:
            if cell > last:
                heapq.heappush(heap, (cost + more, cell, digits[:cell] + bytes([digit]) + digits[cell + 1 :]))


def _warnings(
    grid: ScannedGrid, first: bytes, digits: bytes, doubtful: set[int], entered: _Cells, unsure: _Cells, proper: bool
) -> Iterator[str]:
    def names(cells: Iterable[int]) -> str:
        return listed(cell_name(cell, grid.size) for cell in sorted(cells))

    corrected = {cell for cell in doubtful if digits[cell] != first[cell]}
    if grid.handwritten:
        yield "Handwriting is often misread, so check the entries."
    if not grid.clear_styles and (alike := {cell for cell in entered - grid.handwritten - unsure if first[cell]}):
        yield f"Taken for entries, not givens, though they look much alike: {names(alike)}."
    if corrected:
        fixes = (
            f"{names([c])} is read as {digits[c] or 'empty'}, not {first[c] or 'empty'}" for c in sorted(corrected)
        )
        yield f"Corrected to fit the puzzle: {'; '.join(fixes)}."
    if doubtful - corrected:
        guesses = (f"{names([cell])} (read as {digits[cell] or 'empty'})" for cell in sorted(doubtful - corrected))
        yield f"Doubtful: {listed(guesses)}."
    if unsure:
        yield f"The picture does not show whether {names(unsure)} {'are givens' if len(unsure) > 1 else 'is a given'}."
    if grid.doubtful_marks:
        yield f"The notes in {names(grid.doubtful_marks)} could not be read, and are left out."
    if not proper:
        yield "Compare the grid with the picture: a digit may be misread, and the marks of a variant are not read."
