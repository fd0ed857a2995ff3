"""Chains in a variant, where nodes may lie in extra houses and exclude each other without sharing a house."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import room_for, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import EXTRA, HOMES, cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.chains.graph import ACROSS_DIGITS, LinkGraph
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.eliminations import conflicts_with_all, excluded_by_all
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.filter import NishioFilter


class VariantGraph(LinkGraph):
    """A link graph that also lists, for each candidate, the nodes that wholly conflict with it."""

    def __init__(self, board: Board, links: i64, nishio: NishioFilter) -> None:
        super().__init__(board, links, nishio)
        self._scattered: Final[dict[tuple[int, ...], int]] = {}
        """By their candidates, the nodes that lie in no one box or line."""
        self._groups: Final[dict[int, list[int]]] = {}
        """By node, its candidates: a cache, and for scattered nodes the only record."""
        self.first_conflict = zeros(0)
        self.conflicting = zeros(0)
        self.next_conflict = zeros(0)
        """With `first_conflict`, a linked list of `conflicting` nodes for each candidate."""
        self._conflict_end: i64 = 0

    def add_links(self, found: Findings) -> None:
        self._scattered.clear()
        self._groups.clear()
        self.add_strong_links(found)
        self.first_conflict, self._conflict_end = vec[i64]([NOTHING] * self.shape.candidate_limit), 0
        for node in range(self.nodes):
            found.poll_deadline()
            self._link_to_conflicts(node)
            for rival in excluded_by_all(self.board, self.candidates(node)):
                if self.links & ACROSS_DIGITS or digit_of(rival) == digit_of(self.candidate[node]):
                    self._add_conflict(rival, node)

    def add_strong_links(self, found: Findings) -> None:
        super().add_links(found)

    def node_in(self, constraint: i64, mask: i64) -> i64:
        if is_cell(constraint) or self.shape.kind(house_of(constraint)) != EXTRA:
            return super().node_in(constraint, mask)
        return self.node_with(self.shape.members(constraint, mask))

    def node_with(self, candidates: list[int]) -> i64:
        """The node for some places of one digit."""
        shape = self.shape
        for which in range(1, HOMES):
            home = shape.home(candidates[0], which)
            if all(shape.belongs(candidate, home) for candidate in candidates):
                return super().node_in(home, sum([shape.seat_in(house_of(home), cell_of(each)) for each in candidates]))
        key = tuple(sorted(candidates))
        if key not in self._scattered:
            self._scattered[key] = node = self.new_node(key[0])
            self._groups[node] = list(key)
        return self._scattered[key]

    def candidates(self, node: i64) -> list[int]:
        if node not in self._groups:
            self._groups[node] = super().candidates(node)
        return self._groups[node]

    def _add_conflict(self, candidate: i64, node: i64) -> None:
        entry = self._conflict_end
        if entry == len(self.conflicting):
            self.conflicting = room_for(self.conflicting, entry + 1)
            self.next_conflict = room_for(self.next_conflict, entry + 1)
        self.conflicting[entry], self.next_conflict[entry] = node, self.first_conflict[candidate]
        self.first_conflict[candidate] = entry
        self._conflict_end += 1

    def _link_to_conflicts(self, node: i64) -> None:
        entry = self.first_conflict[self.candidate[node]]
        while entry != NOTHING:
            other = self.conflicting[entry]
            if not self._share_a_constraint(node, other) and self.excludes(other, node):
                self.add_weak_link(node, other)
            entry = self.next_conflict[entry]

    def _share_a_constraint(self, node: i64, other: i64) -> bool:
        """Such nodes were linked when their slots were filled."""
        for which in range(self.first_home, HOMES):
            both = self.mask[node << 2 | which] != 0 and self.mask[other << 2 | which] != 0
            if both and self.shape.home(self.candidate[node], which) == self.shape.home(self.candidate[other], which):
                return True
        return False

    def excludes(self, other: i64, node: i64) -> bool:
        """Whether `other`, which conflicts with the node's first candidate, does with all of them."""
        if self.mask[node << 2]:
            return True
        theirs = self.candidates(other)
        return all(conflicts_with_all(self.shape, candidate, theirs) for candidate in self.candidates(node))


class VariantSweep(Sweep):
    """A sweep that looks conflicts up in the graph's lists, since houses do not show them all."""

    def __init__(self, graph: VariantGraph) -> None:
        super().__init__(graph)
        self._variant_graph: Final = graph

    def mark_rivals(self, candidate: i64, lane_bit: i64, lanes_by_node: vec[i64]) -> None:
        entry = self._variant_graph.first_conflict[candidate]
        while entry != NOTHING:
            lanes_by_node[self._variant_graph.conflicting[entry]] |= lane_bit
            entry = self._variant_graph.next_conflict[entry]

    def lanes_excluding(self, candidate: i64) -> i64:
        lanes: i64 = 0
        entry = self._variant_graph.first_conflict[candidate]
        while entry != NOTHING:
            lanes |= self.true_at(self.level, self._variant_graph.conflicting[entry])
            entry = self._variant_graph.next_conflict[entry]
        return lanes

    def node_excluding(self, candidate: i64, node: i64, level: i64, lane_bit: i64) -> i64:
        graph = self._variant_graph
        entry = graph.first_conflict[candidate]
        while not (
            self.true_at(level, graph.conflicting[entry]) & lane_bit
            and (node == NOTHING or graph.excludes(graph.conflicting[entry], node))
        ):
            entry = graph.next_conflict[entry]
        return graph.conflicting[entry]
