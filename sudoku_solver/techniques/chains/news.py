"""Quick tests of whether chains are worth seeking again on a classic board, where the last search found none.

A new chain has a new link, and from each end of that link it runs to the victim. So only those ends need be supposed.
Their lengths do not matter, so no levels are kept, and only the nodes that are reached are visited.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, is_several, lowest, zeros
from sudoku_solver.core.shape import HOMES, candidate_at, true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.chains.graph import LinkGraph, room_for
from sudoku_solver.techniques.chains.sweep import LANES

_OLD_TO_EACH_NEW: Final = 2
"""With fewer old clauses than so many to each new one, a test would take as long as the search."""


class News:
    """Each method asks about the graph as it stands, and what is new in it `since` a version of the board."""

    def __init__(self, graph: LinkGraph) -> None:
        self._graph: Final = graph
        self._shape: Final = graph.shape
        self._true = zeros(0)
        self._false = zeros(0)
        """Both by node: the lanes in which it is."""
        self._reached = zeros(0)
        """The nodes that are true in a lane, each as often as it gained some."""
        self._reached_end: i64 = 0
        self._passed_on = zeros(0)
        """By node, the lanes whose consequences are drawn."""
        self._denials: Final = zeros(graph.shape.candidate_limit)
        """By candidate, the lanes in which a true node conflicts with it."""
        self._denied: Final = zeros(graph.shape.cells * graph.shape.n + 1)
        self._denied_end: i64 = 0

    def may_hold_chain(self, since: i64) -> bool:
        graph = self._graph
        clauses = graph.newer_clauses(since)
        if len(clauses) * (_OLD_TO_EACH_NEW + 1) > graph.clauses:
            return True
        done: i64 = 0
        while done < len(clauses):
            ends = self._suppose_ends(clauses, done)
            done += len(ends)
            self._follow_links()
            if self._ends_meet(ends):
                return True
        return False

    def blossom_victims(self, since: i64) -> vec[i64]:
        """Suppositions for all that a new blossom could remove. It has a new petal, or a stem that has changed."""
        graph, board = self._graph, self._graph.board
        self._clear()
        for clause in graph.newer_clauses(since):
            self._deny_around(clause)
        for stem in range(self._shape.cells):
            if board.open[stem] and board.has_changed(stem, since):
                self._deny_around_petals(candidate_at(stem, lowest(board.open[stem])))
        literals = vec[i64]()
        for index in range(self._denied_end):
            if board.may_be_false(self._denied[index]):
                literals = append(literals, true(self._denied[index]))
        return literals

    def _deny_around_petals(self, candidate: i64) -> None:
        graph = self._graph
        for which in range(1, HOMES):
            seat = graph.first_seat[self._shape.home(candidate, which)]
            while seat != NOTHING:
                use = graph.first_use[seat >> 2]
                while use != NOTHING and not graph.mask[seat] & self._shape.home_bit(candidate, which):
                    self._deny_around(graph.clause_of[use])
                    use = graph.next_use[use]
                seat = graph.next_seat[seat]

    def _deny_around(self, clause: i64) -> None:
        graph = self._graph
        for use in range(graph.clause_start(clause), graph.clause_end[clause]):
            if not self._true[graph.members[use]]:
                self._true[graph.members[use]] = 1
                self._deny_rivals(graph.members[use], 1)

    def _clear(self) -> None:
        nodes = self._graph.nodes
        self._true, self._false = room_for(self._true, nodes), room_for(self._false, nodes)
        self._passed_on = room_for(self._passed_on, nodes)
        for node in range(nodes):
            self._true[node] = self._false[node] = self._passed_on[node] = 0
        for index in range(self._denied_end):
            self._denials[self._denied[index]] = 0
        self._reached_end = self._denied_end = 0

    def _suppose_ends(self, clauses: vec[i64], first: i64) -> vec[i64]:
        """Give a lane to each node of as many clauses as that allows, and return the lanes of each clause."""
        graph = self._graph
        self._clear()
        ends = vec[i64]()
        taken: i64 = 0
        for index in range(first, len(clauses)):
            start, end = graph.clause_start(clauses[index]), graph.clause_end[clauses[index]]
            if taken + end - start > LANES:
                break
            lanes: i64 = 0
            for use in range(start, end):
                if not self._true[graph.members[use]]:
                    self._affirm(graph.members[use], bit(taken))
                    taken += 1
                lanes |= self._true[graph.members[use]]
            ends = append(ends, lanes)
        return ends

    def _affirm(self, node: i64, lanes: i64) -> None:
        if self._true[node] == self._passed_on[node]:
            if self._reached_end == len(self._reached):
                self._reached = room_for(self._reached, self._reached_end + 1)
            self._reached[self._reached_end] = node
            self._reached_end += 1
        self._true[node] |= lanes

    def _follow_links(self) -> None:
        graph = self._graph
        done: i64 = 0
        while done < self._reached_end:
            node = self._reached[done]
            done += 1
            lanes = self._passed_on[node] = self._true[node]
            for which in range(graph.first_home, HOMES):
                bits = graph.mask[node << 2 | which]
                seat: i64 = graph.first_seat[self._shape.home(graph.candidate[node], which)] if bits else NOTHING
                while seat != NOTHING:
                    if lanes & ~self._false[seat >> 2] & -i64(graph.mask[seat] & bits == 0):
                        self._deny(seat >> 2, lanes)
                    seat = graph.next_seat[seat]

    def _deny(self, node: i64, lanes: i64) -> None:
        graph = self._graph
        self._false[node] |= lanes
        use = graph.first_use[node]
        while use != NOTHING:
            clause = graph.clause_of[use]
            for other in range(graph.clause_start(clause), graph.clause_end[clause]):
                if lanes & ~self._true[graph.members[other]] & -i64(other != use):
                    self._affirm(graph.members[other], lanes)
            use = graph.next_use[use]

    def _ends_meet(self, ends: vec[i64]) -> bool:
        for node in range(self._graph.nodes):
            if self._true[node]:
                self._deny_rivals(node, self._true[node])
        for index in range(self._denied_end):
            denials = self._denials[self._denied[index]]
            twice: i64 = 0
            for clause in range(len(ends) if is_several(denials) else 0):
                twice |= denials & ends[clause] & ((denials & ends[clause]) - 1)
            if twice:
                return True
        return False

    def _deny_rivals(self, node: i64, lanes: i64) -> None:
        graph, shape = self._graph, self._shape
        for which in range(graph.first_home, HOMES):
            bits, home = graph.mask[node << 2 | which], shape.home(graph.candidate[node], which)
            rivals = graph.board.open[home] & ~bits & -i64(bits != 0)
            while rivals:
                rival = shape.member(home, lowest(rivals))
                rivals &= rivals - 1
                self._denied[self._denied_end] = rival
                self._denied_end += i64(self._denials[rival] == 0)
                self._denials[rival] |= lanes
