"""Breadth-first search of a link graph, from 62 suppositions at once: one to each bit (*lane*) of a word.

There is a word for each node and level, so one OR follows a link for all the suppositions:

                                     lane  61 ... 2 1 0
    supposed[lane]                             ... C B A
    _true[level * nodes + node]             0  ... 1 0 1    A and C make the node true, within `level` strong links
    _false[level * nodes + node]            0  ... 0 1 0    B makes it false

    a weak link a - b       false[level][b] |= true[level][a]
    a strong link b = c     true[level + 1][c] |= false[level][b]
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, clear, lowest, room_for, zeros
from sudoku_solver.core.proofs import Link
from sudoku_solver.core.shape import HOMES, candidate_at, candidate_of, is_true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.chains.graph import LinkGraph


class Sweep:
    """Call `start`, then `advance` level by level; `trace` recovers the chain of one lane."""

    def __init__(self, graph: LinkGraph) -> None:
        self.graph: Final = graph
        self.shape: Final = graph.shape
        self.supposed: Final = zeros(LANES)
        self.lanes: i64 = 0
        self.level: i64 = 0
        self.contradicted: i64 = 0
        """The lanes whose supposition makes a node false, and has by this level led to its being true."""
        self._true = zeros(0)
        self._false = zeros(0)
        self.path = zeros(0)
        """After `trace`: a false node, a clause and a true node for each link, last link first."""

    def start(self, literals: vec[i64], first: i64) -> None:
        """Suppose as many of the literals, from `first` on, as there are lanes."""
        graph = self.graph
        self.lanes = min(LANES, len(literals) - first)
        self.level = 0
        self._reserve()
        clear(self._true, 2 * graph.nodes)
        clear(self._false, graph.nodes)
        for lane in range(self.lanes):
            literal = literals[first + lane]
            self.supposed[lane] = literal
            if is_true(literal):
                self.mark_rivals(candidate_of(literal), bit(lane), self._false)
            else:
                self._false[graph.node_of(candidate_of(literal))] |= bit(lane)

    def mark_rivals(self, candidate: i64, lane_bit: i64, lanes_by_node: vec[i64]) -> None:
        """Set the lane's bit for each node that conflicts with the candidate."""
        graph, mask, next_slot = self.graph, self.graph.mask, self.graph.next_slot
        for which in range(graph.first_home, HOMES):
            slot, own = graph.first_slot[self.shape.home(candidate, which)], self.shape.home_bit(candidate, which)
            while slot != NOTHING:
                lanes_by_node[slot >> 2] |= lane_bit & -i64(mask[slot] & own == 0)
                slot = next_slot[slot]

    def neighbours(self) -> vec[i64]:
        """By node, the lanes that start with a false node weakly linked to it."""
        lanes, false, weak = zeros(self.graph.nodes), self._false, self.graph.weak
        for pair in range(0, self.graph.weak_end, 2):
            lanes[weak[pair]] |= false[weak[pair + 1]]
            lanes[weak[pair + 1]] |= false[weak[pair]]
        return lanes

    def _reserve(self) -> None:
        size = (self.level + 2) * self.graph.nodes
        if size > len(self._true):
            self._true = room_for(self._true, size)
            self._false = room_for(self._false, size)

    def advance(self) -> bool:
        """Follow one more weak link and one more strong one. False when that reaches nothing new."""
        graph = self.graph
        self.level += 1
        self._reserve()
        true, false, members, ends = self._true, self._false, graph.members, graph.clause_end
        before, now = (self.level - 1) * graph.nodes, self.level * graph.nodes
        if self.level > 1:
            self._follow_weak_links(before)
        start: i64 = 0
        for clause in range(graph.clauses):
            end = ends[clause]
            if end == start + 2:
                one, other = members[start], members[start + 1]
                true[now + one] |= false[before + other]
                true[now + other] |= false[before + one]
            else:
                self._follow_clause(start, end, before, now)
            start = end
        return self._finish_level(before, now)

    def _finish_level(self, before: i64, now: i64) -> bool:
        """Note the contradictions and prepare the next level, in one pass. True if any node became true."""
        true, false, later = self._true, self._false, 2 * now - before
        grown: i64 = 0
        contradicted: i64 = 0
        for node in range(now - before):
            lanes = true[now + node]
            grown |= lanes & ~true[before + node]
            contradicted |= lanes & false[node]
            false[now + node], true[later + node] = false[before + node], 0
        self.contradicted = contradicted
        return grown != 0

    def _follow_weak_links(self, now: i64) -> None:
        true, false, weak = self._true, self._false, self.graph.weak
        for pair in range(0, self.graph.weak_end, 2):
            one, other = now + weak[pair], now + weak[pair + 1]
            false[one] |= true[other]
            false[other] |= true[one]

    def _follow_clause(self, start: i64, end: i64, before: i64, now: i64) -> None:
        """A member of a clause is true in the lanes where another is false."""
        true, false, members = self._true, self._false, self.graph.members
        once: i64 = 0
        twice: i64 = 0
        for index in range(start, end):
            twice |= once & false[before + members[index]]
            once |= false[before + members[index]]
        for index in range(start, end if once else start):
            true[now + members[index]] |= twice | once & ~false[before + members[index]]

    def true_at(self, level: i64, node: i64) -> i64:
        return self._true[level * self.graph.nodes + node]

    def contradiction(self, lane_bit: i64) -> i64:
        """For one of the `contradicted` lanes, a node that is both true and false."""
        node: i64 = 0
        while not self.true_at(self.level, node) & self._false[node] & lane_bit:
            node += 1
        return node

    def lanes_excluding(self, candidate: i64) -> i64:
        """The lanes in which a true node conflicts with the candidate."""
        graph = self.graph
        lanes: i64 = 0
        for which in range(graph.first_home, HOMES):
            slot = graph.first_slot[self.shape.home(candidate, which)]
            while slot != NOTHING:
                is_apart = graph.mask[slot] & self.shape.home_bit(candidate, which) == 0
                lanes |= self.true_at(self.level, slot >> 2) & -i64(is_apart)
                slot = graph.next_slot[slot]
        return lanes

    def lanes_emptying(self, cell: i64) -> i64:
        """The lanes in which the true nodes exclude every candidate of the cell."""
        digits = self.graph.board.open[cell]
        lanes: i64 = -1 if digits else 0
        while digits and lanes:
            lanes &= self.lanes_excluding(candidate_at(cell, lowest(digits)))
            digits &= digits - 1
        return lanes

    def node_excluding(self, candidate: i64, node: i64, level: i64, lane_bit: i64) -> i64:
        """A node, true at this level, that excludes the candidate; and all of `node`, if that is not NOTHING."""
        graph = self.graph
        slot: i64 = NOTHING
        for which in range(HOMES):
            bits = self.shape.home_bit(candidate, which) if node == NOTHING else graph.mask[node << 2 | which]
            if bits and slot == NOTHING:
                slot = graph.first_slot[self.shape.home(candidate, which)]
                while slot != NOTHING and (graph.mask[slot] & bits or not self.true_at(level, slot >> 2) & lane_bit):
                    slot = graph.next_slot[slot]
        return slot >> 2

    def first_node_excluding(self, candidate: i64, level: i64, lane_bit: i64) -> i64:
        """The one that Sudoku Explainer takes: the first in the candidate's cell, then its box, row and column.

        Only for a classic puzzle, in a graph whose nodes are single candidates.
        """
        graph, shape = self.graph, self.shape
        for which in range(graph.first_home, HOMES):
            home = shape.home(candidate, which)
            rivals = graph.board.open[home] & ~shape.home_bit(candidate, which)
            while rivals:
                node = graph.node_of(shape.member(home, lowest(rivals)))
                rivals &= rivals - 1
                if node != NOTHING and self.true_at(level, node) & lane_bit:
                    return node
        return NOTHING

    def trace(self, node: i64, lane_bit: i64, in_se_order: bool = False) -> None:
        """Find the way back from a node that became true at the current level."""
        graph = self.graph
        self.path = room_for(self.path, 3 * self.level)
        for back in range(self.level):
            level, at = self.level - 1 - back, 3 * back
            self._trace_strong(node, level, lane_bit, at)
            if level and in_se_order:
                node = self.first_node_excluding(graph.candidate[self.path[at]], level, lane_bit)
            elif level:
                node = self.node_excluding(graph.candidate[self.path[at]], self.path[at], level, lane_bit)

    def _trace_strong(self, node: i64, level: i64, lane_bit: i64, at: i64) -> None:
        """Of the clauses that make the node true, take the one with the fewest members."""
        graph, false, members = self.graph, self._false, self.graph.members
        fewest: i64 = 64
        use = graph.first_use[node]
        while use != NOTHING:
            clause = graph.clause_of[use]
            start, end = graph.clause_start(clause), graph.clause_end[clause]
            for other in range(start, end if end - start <= fewest else start):
                if other != use and false[level * graph.nodes + members[other]] & lane_bit:
                    self.path[at], self.path[at + 1], self.path[at + 2] = members[other], clause, node
                    fewest = end - start
            use = graph.next_use[use]

    def premises(self) -> vec[i64]:
        """The constraints that the path last traced rests on."""
        premises = vec[i64](capacity=self.level)
        for back in range(self.level):
            for premise in self.graph.premises(self.path[3 * back + 1]):
                premises = append(premises, premise)
        return premises

    def links(self) -> list[Link]:
        """The path last traced, from its start."""
        path = self.path
        return [self.graph.link(path[at], path[at + 1], path[at + 2]) for at in range(3 * self.level - 3, -1, -3)]
