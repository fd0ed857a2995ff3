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
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.gate import NishioGate
from sudoku_solver.techniques.victims import conflicts_with_all, excluded_by_all


class SightGraph(LinkGraph):
    """A candidate's *foes* are the nodes that conflict with it throughout. A *loose* node is in no box or line."""

    def __init__(self, board: Board, links: i64, gate: NishioGate) -> None:
        super().__init__(board, links, gate)
        self._loose: Final[dict[tuple[int, ...], int]] = {}
        self._groups: Final[dict[int, list[int]]] = {}
        """The candidates of the nodes that have been asked for them, and of all loose ones."""
        self.first_foe = zeros(0)
        self.foe = zeros(0)
        self.next_foe = zeros(0)
        """With `first_foe`, a linked list for each candidate."""
        self._foe_end: i64 = 0

    def add_links(self, found: Findings) -> None:
        self._loose.clear()
        self._groups.clear()
        self.add_strong_links(found)
        self.first_foe, self._foe_end = vec[i64]([NOTHING] * self.shape.candidate_limit), 0
        for node in range(self.nodes):
            found.pulse()
            self._link_to_foes(node)
            for rival in excluded_by_all(self.board, self.candidates(node)):
                if self.links & ACROSS_DIGITS or digit_of(rival) == digit_of(self.candidate[node]):
                    self._add_foe(rival, node)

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
        if key not in self._loose:
            self._loose[key] = node = self.new_node(key[0])
            self._groups[node] = list(key)
        return self._loose[key]

    def candidates(self, node: i64) -> list[int]:
        if node not in self._groups:
            self._groups[node] = super().candidates(node)
        return self._groups[node]

    def _add_foe(self, candidate: i64, node: i64) -> None:
        entry = self._foe_end
        if entry == len(self.foe):
            self.foe, self.next_foe = room_for(self.foe, entry + 1), room_for(self.next_foe, entry + 1)
        self.foe[entry], self.next_foe[entry] = node, self.first_foe[candidate]
        self.first_foe[candidate] = entry
        self._foe_end += 1

    def _link_to_foes(self, node: i64) -> None:
        entry = self.first_foe[self.candidate[node]]
        while entry != NOTHING:
            if not self._sit_together(node, self.foe[entry]) and self.excludes(self.foe[entry], node):
                self.add_weak_link(node, self.foe[entry])
            entry = self.next_foe[entry]

    def _sit_together(self, node: i64, other: i64) -> bool:
        """Such nodes were linked when they took their seats."""
        for which in range(self.first_home, HOMES):
            both = self.mask[node << 2 | which] != 0 and self.mask[other << 2 | which] != 0
            if both and self.shape.home(self.candidate[node], which) == self.shape.home(self.candidate[other], which):
                return True
        return False

    def excludes(self, foe: i64, node: i64) -> bool:
        """Whether a foe of the node's first candidate is one of all the others too."""
        if self.mask[node << 2]:
            return True
        theirs = self.candidates(foe)
        return all(conflicts_with_all(self.shape, candidate, theirs) for candidate in self.candidates(node))


class SightSweep(Sweep):
    """Finds conflicts in the lists of foes, which hold them all."""

    def __init__(self, graph: SightGraph) -> None:
        super().__init__(graph)
        self._sight: Final = graph

    def mark_rivals(self, candidate: i64, lane_bit: i64, lanes_by_node: vec[i64]) -> None:
        entry = self._sight.first_foe[candidate]
        while entry != NOTHING:
            lanes_by_node[self._sight.foe[entry]] |= lane_bit
            entry = self._sight.next_foe[entry]

    def denials(self, candidate: i64) -> i64:
        lanes: i64 = 0
        entry = self._sight.first_foe[candidate]
        while entry != NOTHING:
            lanes |= self.true_at(self.level, self._sight.foe[entry])
            entry = self._sight.next_foe[entry]
        return lanes

    def denier(self, candidate: i64, node: i64, level: i64, lane_bit: i64) -> i64:
        sight = self._sight
        entry = sight.first_foe[candidate]
        while not (
            self.true_at(level, sight.foe[entry]) & lane_bit
            and (node == NOTHING or sight.excludes(sight.foe[entry], node))
        ):
            entry = sight.next_foe[entry]
        return sight.foe[entry]
