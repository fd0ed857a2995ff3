"""Innies and outies: the sums that houses and cages give between them. Sets of cells are the bits of an integer."""

from collections.abc import Iterator
from typing import NamedTuple

from sudoku_solver.clues.parts import Sum, is_cage
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import BOX, COLUMN, ROW, Shape

_MOST_BOXES = 4
_MOST_MIXED = 5
"""The most cells in a sum that sets innies against outies. One with either alone may have n."""


class _Cage(NamedTuple):
    clue: int
    cells: int
    total: int


def derived_sums(shape: Shape, deadline: Deadline) -> list[BrokenSum]:
    """Each by the derivation that takes the least adding, and those that take the least first."""
    cages = _disjoint_cages(shape)
    best: dict[tuple[int, int, int], BrokenSum] = {}
    for houses, area in _areas(shape) if cages else ():
        deadline.check()
        for taken, covered in _choices(shape.n, area, cages):
            total = shape.n * (shape.n + 1) // 2 * len(houses) - sum(cage.total for cage in taken)
            innies, outies = area & ~covered, covered & ~area
            key = (innies, outies, total) if innies > outies else (outies, innies, -total)
            if innies | outies and (key not in best or len(houses) + len(taken) < adding(best[key])):
                cells = _members(innies | outies)
                weights = [1 if innies >> cell & 1 else -1 for cell in cells]
                best[key] = BrokenSum(cells, [], houses, sorted(cage.clue for cage in taken), weights, total)
    return sorted(best.values(), key=adding)


def adding(derived: BrokenSum) -> int:
    """How many numbers go into its total."""
    return len(derived.houses) + len(derived.cages)


def _members(cells: int) -> list[int]:
    found = []
    while cells:
        found.append((cells & -cells).bit_length() - 1)
        cells &= cells - 1
    return found


def _disjoint_cages(shape: Shape) -> list[_Cage]:
    """Those with a sum. Of two that overlap, the first is used."""
    cages, covered = [], 0
    for number, parts in enumerate(shape.parts):
        if is_cage(parts) and isinstance(cage := parts[-1], Sum):
            cells = sum(1 << cell for cell in cage.cells)
            if not cells & covered:
                cages.append(_Cage(number, cells, cage.total))
                covered |= cells
    return cages


def _choices(n: int, area: int, cages: list[_Cage]) -> Iterator[tuple[list[_Cage], int]]:
    """The cages to take from an area, with their cells: those inside it, and some of those that stick out."""
    touching = [cage for cage in cages if cage.cells & area]
    inside = [cage for cage in touching if not cage.cells & ~area]
    border = [cage for cage in touching if cage.cells & ~area]
    mixed = [(inside, (area & ~sum(cage.cells for cage in touching)).bit_count())]
    for cage in border:
        within, beyond = (cage.cells & area).bit_count(), (cage.cells & ~area).bit_count()
        mixed = [(taken, size + within) for taken, size in mixed if size + within <= _MOST_MIXED] + [
            ([*taken, cage], size + beyond) for taken, size in mixed if size + beyond <= _MOST_MIXED
        ]
    for taken in (inside, touching, *(taken for taken, _ in mixed)):
        covered = sum(cage.cells for cage in taken)
        if taken and (area ^ covered).bit_count() <= n:
            yield taken, covered


def _areas(shape: Shape) -> Iterator[tuple[list[int], int]]:
    """Houses that do not overlap: runs of lines, blocks of boxes, and each extra house."""
    n = shape.n
    cells = [_cells_of(shape, house) for house in range(shape.houses)]
    runs = [range(kind * n + first, kind * n + last + 1) for kind in (ROW, COLUMN) for first, last in _spans(n)]
    for houses in (*runs, *_blocks(shape), *([house] for house in range(3 * n, shape.houses))):
        yield list(houses), sum(cells[house] for house in houses)


def _spans(n: int) -> list[tuple[int, int]]:
    return [(first, last) for first in range(n) for last in range(first, n) if last - first < n - 1]


def _blocks(shape: Shape) -> list[list[int]]:
    """Each set of a few boxes that hang together."""
    n = shape.n
    boxes = [shape.house(cell, BOX) for cell in range(shape.cells)]
    touching: list[set[int]] = [set() for _ in range(n)]
    for cell, box in enumerate(boxes):
        for other in (cell + 1,) * ((cell + 1) % n > 0) + (cell + n,) * (cell + n < shape.cells):
            touching[box].add(boxes[other])
            touching[boxes[other]].add(box)
    blocks = latest = {frozenset([box]) for box in range(n)}
    for _ in range(_MOST_BOXES - 1):
        latest = {block | {other} for block in latest for box in block for other in touching[box]} - blocks
        blocks = blocks | latest
    return sorted(map(sorted, blocks))


def _cells_of(shape: Shape, house: int) -> int:
    return sum(1 << shape.cell_at(house, seat) for seat in range(shape.n))
