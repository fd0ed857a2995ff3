"""Eppstein's graph of almost-balanced matrices, whose paths are the ways to place one digit. See docs/nishio.md."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, lowest, zeros
from sudoku_solver.grid.shape import Shape

LARGEST_FULL_GRAPH: Final = 16
"""Larger grids get a graph for each digit, of the vertices that it can reach."""
_ARRAY_BUDGET: Final = 500_000


class PlacementGraph:
    """A vertex is the set of rows that the first columns have used; an edge is the cell taken in the next column.

    Vertices are numbered so that every edge leads forward, from the source 0 to the sink.
    """

    def __init__(self, shape: Shape, rows_by_column: list[int], budget: i64) -> None:
        """Keep to the given cells, and give up beyond `budget` vertices."""
        states: list[int] = [0]
        numbers = {0: 0}
        first_edge, targets, cells = zeros(1), zeros(0), zeros(0)
        while len(first_edge) <= len(states) <= budget:
            used: i64 = states[len(first_edge) - 1]
            column = count(used)
            rows: i64 = _balanced_rows(shape, used) & rows_by_column[column] if column < shape.n else 0
            while rows:
                state = used | rows & -rows
                if state not in numbers:
                    numbers[state] = len(states)
                    states.append(state)
                targets = append(targets, numbers[state])
                cells = append(cells, lowest(rows) * shape.n + column)
                rows &= rows - 1
            first_edge = append(first_edge, len(targets))
        self.is_complete: Final = len(states) <= budget
        self.vertices: Final[i64] = len(states)
        self.sink: Final[i64] = numbers.get(shape.everything, -1)
        self.first_edge: Final = first_edge
        self.targets: Final = targets
        self.cells: Final = cells


def _balanced_rows(shape: Shape, used: i64) -> i64:
    """The unused rows of the bands that have had no turn yet in the current stack of boxes."""
    stack = count(used) // shape.box_columns
    band = bit(shape.box_rows) - 1
    rows: i64 = 0
    while band <= shape.everything:
        if count(used & band) == stack:
            rows |= band & ~used
        band <<= shape.box_rows
    return rows


_FULL_GRAPHS: Final[dict[Shape, PlacementGraph]] = {}


def full_graph(shape: Shape) -> PlacementGraph:
    if shape not in _FULL_GRAPHS:
        _FULL_GRAPHS[shape] = PlacementGraph(shape, [shape.everything] * shape.n, bit(shape.n))
    return _FULL_GRAPHS[shape]


def sweep(graph: PlacementGraph, labels: vec[i64], digits: i64) -> vec[i64]:
    """Nishio for all of `digits` at once: of each cell's label, the digits that pass through it on a whole path."""
    first_edge, targets, cells = graph.first_edge, graph.targets, graph.cells
    kept = zeros(len(labels))
    if graph.sink < 0:
        return kept
    reach = zeros(graph.vertices)
    reach[0] = digits
    for vertex in range(graph.sink):
        arriving = reach[vertex]
        if arriving:
            for edge in range(first_edge[vertex], first_edge[vertex + 1]):
                onward = arriving & labels[cells[edge]]
                if onward:
                    reach[targets[edge]] |= onward
    # Going back, `reach` narrows from "comes from the source" to "and goes on to the sink".
    for behind in range(graph.sink):
        vertex = graph.sink - 1 - behind
        arriving = reach[vertex]
        if arriving:
            passing: i64 = 0
            for edge in range(first_edge[vertex], first_edge[vertex + 1]):
                through = arriving & reach[targets[edge]]
                if through:
                    kept[cells[edge]] |= through & labels[cells[edge]]
                    passing |= through & labels[cells[edge]]
            reach[vertex] = passing
    return kept


def reachable_graph(shape: Shape, labels: vec[i64], digit: i64, budget: i64) -> PlacementGraph:
    rows = [0] * shape.n
    for cell in range(shape.cells):
        rows[cell % shape.n] |= (labels[cell] >> digit & 1) << cell // shape.n
    return PlacementGraph(shape, rows, budget)


def usable_cells(shape: Shape, masks: list[int], digits: i64) -> list[int]:
    """`sweep` for callers that hold lists, with so many digits to a mask."""
    labels = vec[i64](masks)
    if shape.n <= LARGEST_FULL_GRAPH:
        return list(sweep(full_graph(shape), labels, bit(digits) - 1))
    kept = [0] * shape.cells
    for digit in range(digits):
        graph = reachable_graph(shape, labels, digit, _ARRAY_BUDGET)
        if not graph.is_complete:
            raise ValueError(f"a grid has too many placements to examine: over {_ARRAY_BUDGET:,} sets of rows")
        kept = [old | new for old, new in zip(kept, list(sweep(graph, labels, bit(digit))), strict=True)]
    return kept
