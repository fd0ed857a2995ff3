"""Eppstein's graph of almost-balanced matrices, whose paths are the ways to place one digit.

See docs/internals/nishio.md.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, lowest, zeros
from sudoku_solver.core.shape import Shape

LARGEST_FULL_GRAPH: Final = 16
"""Larger grids get a graph for each digit, of the vertices that it can reach."""
_ARRAY_BUDGET: Final = 500_000


def _edge(tail: i64, head: i64, cell: i64) -> i64:
    """Packed into a word: bits 30 to 49 are the tail, 10 to 29 the head, and 0 to 9 the cell."""
    return tail << 30 | head << 10 | cell


def tail(edge: i64) -> i64:
    return edge >> 30 & 0xFFFFF


def head(edge: i64) -> i64:
    return edge >> 10 & 0xFFFFF


def cell_on(edge: i64) -> i64:
    return edge & 0x3FF


class PlacementGraph:
    """A vertex is the set of rows that the first columns have used; an edge is the cell taken in the next column.

    Vertices are numbered so that every edge leads forward, from the source 0 to the sink.
    """

    def __init__(self, shape: Shape, rows_by_column: list[int], budget: i64) -> None:
        """Keep to the given cells, and give up beyond `budget` vertices."""
        states: list[int] = [0]
        numbers = {0: 0}
        first_edge, edges = zeros(1), zeros(0)
        while len(first_edge) <= len(states) <= budget:
            used: i64 = states[len(first_edge) - 1]
            column = count(used)
            rows = _balanced_rows(shape, used) & rows_by_column[column] if column < shape.n else i64(0)
            while rows:
                state = used | rows & -rows
                if state not in numbers:
                    numbers[state] = len(states)
                    states.append(state)
                edges = append(edges, _edge(len(first_edge) - 1, numbers[state], lowest(rows) * shape.n + column))
                rows &= rows - 1
            first_edge = append(first_edge, len(edges))
        self.is_complete: Final = len(states) <= budget
        self.vertices: Final[i64] = len(states)
        self.sink: Final[i64] = numbers.get(shape.everything, -1)
        self.first_edge: Final = first_edge
        self.edges: Final = edges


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


class NishioSweep:
    """A pass forward and a pass back over a graph, with a lane (a bit of each word) for each digit:

                              digit  9 8 7 6 5 4 3 2 1
        _from_source[tail]           0 1 1 0 0 1 0 1 1    these have a path from the source to the edge
        labels[cell]                 0 1 0 0 0 1 0 0 1    the candidates of the edge's cell
        _to_sink[head]               1 1 0 0 1 0 0 1 1    these have a path from the edge to the sink
        AND: kept in the cell        0 1 0 0 0 0 0 0 1

    Graphs are shared between threads, so the working tables are here and not in them.
    """

    def __init__(self, graph: PlacementGraph) -> None:
        self._graph: Final = graph
        self._from_source: Final = zeros(graph.vertices)
        self._to_sink: Final = zeros(graph.vertices)
        """By vertex, the digits that have such a path."""
        self._reached: Final = zeros(graph.vertices + 1)
        self._reached_end: i64 = 0
        """The vertices that some digit reaches from the source. In a large grid they are few among many."""
        self._travelled: Final = zeros(len(graph.edges))
        self._travelled_end: i64 = 0

    def run(self, labels: vec[i64], digits: i64) -> vec[i64]:
        """Nishio for all of `digits` at once: of each cell's label, those that pass through it on a whole path."""
        if self._graph.sink < 0:
            return zeros(len(labels))
        self._begin(digits)
        self._travelled_end = self._forward(labels)
        return self._backward(labels)

    def run_along(self, edges: vec[i64], labels: vec[i64], digits: i64) -> vec[i64]:
        """The same, where the digits have only lost places since `on_paths` gave these edges."""
        self._begin(digits)
        total: i64 = 0
        for edge in edges:
            self._travelled[total] = edge
            total += i64(labels[cell_on(edge)] & digits != 0)
        self._travelled_end = total
        self._arrive(labels, 0, total)
        return self._backward(labels)

    def on_paths(self) -> vec[i64]:
        """The edges of the whole paths that the last run found."""
        edges = self._travelled[: self._travelled_end]
        total: i64 = 0
        for index in range(len(edges)):
            edge = edges[total] = edges[index]
            total += i64(self._from_source[tail(edge)] & self._to_sink[head(edge)] != 0)
        return edges[:total]

    def _begin(self, digits: i64) -> None:
        for index in range(self._reached_end):
            self._from_source[self._reached[index]] = self._to_sink[self._reached[index]] = 0
        self._reached_end = 1
        self._from_source[0] = self._to_sink[self._graph.sink] = digits

    def _backward(self, labels: vec[i64]) -> vec[i64]:
        from_source, to_sink, kept = self._from_source, self._to_sink, zeros(len(labels))
        for index in range(self._travelled_end - 1, -1, -1):
            edge = self._travelled[index]
            through = from_source[tail(edge)] & labels[cell_on(edge)] & to_sink[head(edge)]
            to_sink[tail(edge)] |= through
            kept[cell_on(edge)] |= through
        return kept

    def _forward(self, labels: vec[i64]) -> i64:
        """List the edges that some digit travels, and count them. The way back needs no others."""
        first_edge, edges, travelled = self._graph.first_edge, self._graph.edges, self._travelled
        total: i64 = 0
        done: i64 = 0
        while done < self._reached_end:
            layer, end = total, self._reached_end
            for position in range(done, end):
                vertex = self._reached[position]
                arriving = self._from_source[vertex]
                for index in range(first_edge[vertex], first_edge[vertex + 1]):
                    # Writing every edge, and keeping only some, is far quicker than a branch that cannot be predicted.
                    travelled[total] = edges[index]
                    total += i64(arriving & labels[cell_on(edges[index])] != 0)
            self._arrive(labels, layer, total)
            done = end
        return total

    def _arrive(self, labels: vec[i64], first: i64, last: i64) -> None:
        """Take the digits along these of the travelled edges."""
        from_source, reached, end = self._from_source, self._reached, self._reached_end
        for index in range(first, last):
            edge = self._travelled[index]
            known, onward = from_source[head(edge)], from_source[tail(edge)] & labels[cell_on(edge)]
            reached[end] = head(edge)
            end += i64(known == 0) & i64(onward != 0)
            from_source[head(edge)] = known | onward
        self._reached_end = end


def reachable_graph(shape: Shape, labels: vec[i64], digit: i64, budget: i64) -> PlacementGraph:
    rows = [0] * shape.n
    for cell in range(shape.cells):
        rows[cell % shape.n] |= (labels[cell] >> digit & 1) << cell // shape.n
    return PlacementGraph(shape, rows, budget)


def usable_cells(shape: Shape, masks: list[int], digits: i64) -> list[int]:
    """The sweep for callers that hold lists, with so many digits to a mask."""
    labels = vec[i64](masks)
    if shape.n <= LARGEST_FULL_GRAPH:
        return list(NishioSweep(full_graph(shape)).run(labels, bit(digits) - 1))
    kept = [0] * shape.cells
    for digit in range(digits):
        graph = reachable_graph(shape, labels, digit, _ARRAY_BUDGET)
        if not graph.is_complete:
            raise ValueError(f"a grid has too many placements to examine: over {_ARRAY_BUDGET:,} sets of rows")
        usable = NishioSweep(graph).run(labels, bit(digit))
        kept = [kept[cell] | usable[cell] for cell in range(shape.cells)]
    return kept
