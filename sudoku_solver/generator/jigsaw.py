"""Jigsaw regions that a given solution keeps to, and the neighbourhoods of cells that cages use too."""

from collections.abc import Collection
from functools import cache

from sudoku_solver.core.puzzle import Box
from sudoku_solver.generator.chance import Chance

_EXCHANGES_PER_CELL = 40


@cache
def neighbours(n: int) -> list[list[int]]:
    """By cell, those that share an edge with it."""
    return [
        [
            r * n + c
            for r, c in ((row - 1, column), (row, column - 1), (row, column + 1), (row + 1, column))
            if 0 <= min(r, c) <= max(r, c) < n
        ]
        for row in range(n)
        for column in range(n)
    ]


def is_connected(cells: Collection[int], n: int) -> bool:
    reached = [min(cells)]
    for cell in reached:
        reached += [other for other in neighbours(n)[cell] if other in cells and other not in reached]
    return len(reached) == len(cells)


def random_regions(box: Box, solution: bytes, chance: Chance) -> bytes | None:
    """From the boxes on, two regions at a time exchange their cells of one digit, if both stay in one piece.

    None if too many regions end up as a box, a row or a column.
    """
    n = box[0] * box[1]
    owners = [cell // n // box[0] * box[0] + cell % n // box[1] for cell in range(n * n)]
    regions = [{cell for cell, owner in enumerate(owners) if owner == region} for region in range(n)]
    regular = [*map(set, regions), *({*range(row * n, row * n + n)} for row in range(n))]
    regular += [{*range(column, n * n, n)} for column in range(n)]
    for _ in range(_EXCHANGES_PER_CELL * n * n):
        cell = chance.below(n * n)
        home, away = owners[cell], owners[chance.pick(neighbours(n)[cell])]
        counterpart = next(other for other in regions[away] if solution[other] == solution[cell])
        pair = {cell, counterpart}
        if home != away and is_connected(regions[home] ^ pair, n) and is_connected(regions[away] ^ pair, n):
            regions[home] ^= pair
            regions[away] ^= pair
            owners[cell], owners[counterpart] = away, home
    if sum(region in regular for region in regions) > n // 9:
        return None
    numbers = list(dict.fromkeys(owners))
    return bytes(map(numbers.index, owners))
