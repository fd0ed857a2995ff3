"""Cutting a solution into cages such as a person would draw: small, compact, and symmetric if that is asked for."""

from collections.abc import Iterable, Sequence

from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.jigsaw import neighbours
from sudoku_solver.generator.request import images_of

Cage = frozenset[int]
Cages = tuple[Cage, ...]
"""By cell, its cage."""

_MOST_CELLS, _LONGEST_SIDE, _MOST_SIDES = 6, 4, 6
"""A cage fits in a rectangle of 3x3 or 2x4."""


class Cutter:
    """Cages grow from single cells by merging. Each merge is repeated at its images, which keeps the symmetry."""

    def __init__(self, solution: bytes, size: int, symmetry: str, chance: Chance) -> None:
        self._solution, self._size, self._chance = solution, size, chance
        self._neighbours, self._images = neighbours(size), images_of(symmetry, size)

    def cut(self, sizes: Sequence[int]) -> Cages:
        """Each cage aims at one of the `sizes`."""
        cells = range(len(self._solution))
        return self.recut(tuple(frozenset([cell]) for cell in cells), cells, sizes)

    def recut(self, cages: Cages, cells: Iterable[int], sizes: Sequence[int]) -> Cages:
        """The cages of these cells give way to new ones. Each starts where there is least room, to strand no cell."""
        free = sorted({image for cell in cells for member in cages[cell] for image in self._images[member]})
        cages = tuple(frozenset([cell]) if cell in free else cage for cell, cage in enumerate(cages))
        waiting = self._chance.shuffled(free)
        while waiting:
            start = min(waiting, key=lambda cell: sum(other in waiting for other in self._neighbours[cell]))
            cages = self._grown(cages, start, self._chance.pick(sizes))
            waiting = [cell for cell in waiting if len(cages[cell]) == 1 and cell not in self._images[start]]
        return cages

    def _grown(self, cages: Cages, start: int, size: int) -> Cages:
        """It takes in single cells. If it is still alone then, it joins the smallest cage that it can."""
        while len(cages[start]) < size:
            edges = [(cell, other) for cell in sorted(cages[start]) for other in self._neighbours[cell]]
            edges = [edge for edge in self._chance.shuffled(edges) if edge[1] not in cages[start]]
            if len(cages[start]) > 1:
                edges = [edge for edge in edges if len(cages[edge[1]]) == 1]
            edges.sort(key=lambda edge: len(cages[edge[1]]))
            if not (merged := next(filter(None, (self._merged(cages, *edge) for edge in edges)), None)):
                break
            cages = merged
        return cages

    def _merged(self, cages: Cages, cell: int, other: int) -> Cages | None:
        merged = list(cages)
        for one, another in zip(self._images[cell], self._images[other], strict=True):
            if not self._is_fit(cage := merged[one] | merged[another]):
                return None
            for member in cage:
                merged[member] = cage
        return tuple(merged)

    def _is_fit(self, cage: Cage) -> bool:
        sides = [len(set(lines)) for lines in zip(*(divmod(cell, self._size) for cell in cage), strict=True)]
        is_compact = len(cage) <= _MOST_CELLS and max(sides) <= _LONGEST_SIDE and sum(sides) <= _MOST_SIDES
        return is_compact and len({self._solution[cell] for cell in cage}) == len(cage)
