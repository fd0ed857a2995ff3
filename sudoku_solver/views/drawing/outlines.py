"""The border of a set of cells, and which sets have a heavy one."""

from collections.abc import Iterable, Iterator

from sudoku_solver.clues import Grid
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Variant
from sudoku_solver.views.drawing.figures import centre_of

Loop = tuple[complex, ...]
Edge = tuple[complex, complex]
"""Where it starts, and its heading. The cells lie to its right."""

_HEADINGS = (1, 1j, -1, -1j)
_RIGHT, _AHEAD, _LEFT = 1j, 1, -1j


def outline(cells: Iterable[int], n: int, inset: float = 0) -> tuple[Loop, ...]:
    """The corners of each piece and of each hole. The first loop starts at the top left corner of the first cell."""
    centres = dict.fromkeys(centre_of(cell, n) for cell in sorted(cells))
    edges = {
        (centre + heading * (_LEFT - 1) / 2, complex(heading)): True
        for centre in centres
        for heading in _HEADINGS
        if centre + heading * _LEFT not in centres
    }
    loops = []
    while edges:
        loops.append(_corners(list(_walk(edges)), inset))
    return tuple(loops)


def _walk(edges: dict[Edge, bool]) -> Iterator[Edge]:
    """Take one loop out of the edges. Turning right first keeps apart two cells that touch only at a corner."""
    first = point, heading = next(iter(edges))
    while True:
        yield point, heading
        point += heading
        heading = next(heading * turn for turn in (_RIGHT, _AHEAD, _LEFT) if (point, heading * turn) in edges)
        del edges[point, heading]
        if (point, heading) == first:
            return


def _corners(edges: list[Edge], inset: float) -> Loop:
    turns = zip([edges[-1], *edges], edges, strict=False)
    return tuple(point + (before + after) * _RIGHT * inset for (_, before), (point, after) in turns if before != after)


def areas(box: Box, variant: Variant) -> list[int]:
    """For each cell, which of the areas with a heavy border it is in. A Latin square is one area."""
    grid = Grid(box, variant.regions)
    return [0 if variant.is_latin_square else grid.box_of(cell) for cell in range(grid.n**2)]
