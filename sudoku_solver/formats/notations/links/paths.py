"""From drawn lines to the cells along them. Setters draw one line in pieces, and let lines branch and cross."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import groupby, pairwise
from math import ceil, dist, floor

from sudoku_solver.clues.parts import Cells
from sudoku_solver.formats.notations.links.sketch import Point

PASSES_WITHIN = 0.3
"""How near a line comes to the middle of a cell that it runs through. A knight's move misses by 0.45."""
BENDS_WITHIN = 0.4
ENDS_WITHIN = 0.49
"""A line may stop at the rim of a circle. All three are in cells."""
SAMPLES = 5


def cells_along(points: Sequence[Point], size: int) -> Cells:
    """Nothing, if the line leaves the grid."""
    if not points or not all(0 <= measure <= size for point in points for measure in point):
        return ()
    samples = [(points[0], ENDS_WITHIN)]
    for (row, column), end in pairwise(points):
        count = ceil(dist((row, column), end) * SAMPLES) or 1
        down, across = (end[0] - row) / count, (end[1] - column) / count
        samples += [((row + step * down, column + step * across), PASSES_WITHIN) for step in range(1, count)]
        samples.append((end, BENDS_WITHIN))
    samples.append((points[-1], ENDS_WITHIN))
    near = (point for point, reach in samples if dist((point[0] % 1, point[1] % 1), (0.5, 0.5)) <= reach)
    return tuple(cell for cell, _ in groupby(floor(row) * size + floor(column) for row, column in near))


def touching(paths: Sequence[Cells]) -> list[list[Cells]]:
    """The sets of paths that hang together by shared cells."""
    sets: list[tuple[set[int], list[Cells]]] = []
    for path in paths:
        met = [other for other in sets if not other[0].isdisjoint(path)]
        sets = [other for other in sets if other[0].isdisjoint(path)]
        sets.append((set(path).union(*(cells for cells, _ in met)), [*(its for _, own in met for its in own), path]))
    return [members for _, members in sets]


def joined(paths: Sequence[Cells]) -> list[Cells]:
    """With each two made one, where they meet end to end and no third ends there."""
    lines = list(paths)
    for cell, count in Counter(end for path in paths for end in (path[0], path[-1])).items():
        if count == 2 and len(pair := [line for line in lines if cell in (line[0], line[-1])]) == 2:
            first, second = (line if line[0] == cell else line[::-1] for line in pair)
            lines = [*(line for line in lines if line not in pair), first[::-1] + second[1:]]
    return lines


def cut_at(paths: Sequence[Cells], stops: Container[int]) -> Iterator[Cells]:
    for path in paths:
        cuts = [0, *(at for at in range(1, len(path) - 1) if path[at] in stops), len(path) - 1]
        yield from (path[start : end + 1] for start, end in pairwise(cuts))


def from_roots(paths: Sequence[Cells], roots: Container[int]) -> list[Cells]:
    """Each way from a root, such as a bulb, to a tip. Nothing, if some path cannot be reached."""
    ways: list[Cells] = []
    left = list(paths)
    while left:
        stems: dict[int, Cells] = {cell: way[:at] for way in reversed(ways) for at, cell in enumerate(way)}
        starts = (
            (path, at, () if path[at] in roots else stems[path[at]])
            for sources, places in ((roots, (0,)), (roots, (-1,)), (stems, (0, -1)), (roots, None), (stems, None))
            for path in left
            for at in places or range(len(path))
            if path[at] in sources
        )
        if not (start := next(starts, None)):
            return []
        path, at, stem = start
        left.remove(path)
        ways += [stem + branch for branch in (path[at:], path[at::-1]) if len(branch) > 1]
    return [way for way in ways if not any(other[: len(way)] == way != other for other in ways)]
