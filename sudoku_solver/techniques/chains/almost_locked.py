"""The patterns of almost locked sets that are not open chains."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, count, lowest_lane, zeros
from sudoku_solver.core.proofs import Cases, Chain, Refuted, exhausted
from sudoku_solver.core.shape import HOMES
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.chains.chains import Chains, conclude
from sudoku_solver.techniques.chains.graph import LinkGraph
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings


class DoublyLinked(Finder):
    """Two sets that can share neither x nor y make a loop: each has one of the two, and all its other digits."""

    def __init__(self, graph: LinkGraph) -> None:
        super().__init__(graph.board)
        self._graph: Final = graph
        self._linked_to = zeros(0)
        """By clause: the last clause found to have a weak link to it, plus one. The next two hold that link."""
        self._own_node = zeros(0)
        self._their_node = zeros(0)
        self._kinds = zeros(0)
        """By clause, its `kinds_around`."""

    def find(self, found: Findings) -> None:
        graph = self._graph
        graph.refresh(found)
        self._kinds = vec[i64]([graph.kinds_around(clause) for clause in range(graph.clauses)])
        self._linked_to = zeros(graph.clauses)
        self._own_node, self._their_node = zeros(graph.clauses), zeros(graph.clauses)
        for clause in range(graph.clauses):
            found.poll_deadline()
            for use in range(graph.clause_start(clause), graph.clause_end[clause]):
                self._visit_linked(clause, graph.members[use], found)
            if found.enough:
                return

    def _visit_linked(self, clause: i64, node: i64, found: Findings) -> None:
        """Go through the later clauses that have a weak link to this node."""
        graph, mask, next_use, clause_of = self._graph, self._graph.mask, self._graph.next_use, self._graph.clause_of
        for which in range(1, HOMES):
            bits = mask[node << 2 | which]
            slot = graph.first_slot[self.shape.home(graph.candidate[node], which)] if bits else i64(NOTHING)
            # Two sets in one house would only make a plain subset.
            lies_inside = self._kinds[clause] & bit(which - 1)
            while slot != NOTHING:
                use = i64(NOTHING) if mask[slot] & bits else graph.first_use[slot >> 2]
                while use != NOTHING and clause_of[use] > clause:
                    if not self._kinds[clause_of[use]] & lies_inside:
                        self._note_link(clause, node, clause_of[use], slot >> 2, found)
                    use = next_use[use]
                slot = graph.next_slot[slot]

    def _note_link(self, clause: i64, node: i64, other: i64, their_node: i64, found: Findings) -> None:
        graph = self._graph
        if self._linked_to[other] != clause + 1:
            self._linked_to[other], self._own_node[other], self._their_node[other] = clause + 1, node, their_node
            return
        first, their_first = self._own_node[other], self._their_node[other]
        if first == node or their_first == their_node:
            return
        if (
            self._may_have_target(first, their_first)
            or self._may_have_target(node, their_node)
            or self._may_lock_a_digit(clause, first, node)
            or self._may_lock_a_digit(other, their_first, their_node)
        ):
            links = [graph.link(first, clause, node), graph.link(their_node, other, their_first)]
            found.add(conclude(self.board, links))

    def _may_lock_a_digit(self, clause: i64, one: i64, other: i64) -> bool:
        """Whether a node of the set, other than these two, may have a target. In most loops none has."""
        graph = self._graph
        for use in range(graph.clause_start(clause), graph.clause_end[clause]):
            node = graph.members[use]
            if node != one and node != other and self._may_have_target(node, node):
                return True
        return False

    def _may_have_target(self, node: i64, other: i64) -> bool:
        """Whether a constraint that holds both nodes has a further candidate. A variant has other ways to see them."""
        graph = self._graph
        for which in range(HOMES):
            home = self.shape.home(graph.candidate[node], which)
            own, theirs = graph.mask[node << 2 | which], graph.mask[other << 2 | which]
            is_shared = own != 0 and theirs != 0 and home == self.shape.home(graph.candidate[other], which)
            if is_shared and self.board.open[home] & ~(own | theirs):
                return True
        return not self.shape.is_classic


class DeathBlossom(Chains):
    """Each candidate of a stem cell takes a digit from some set, its petal. Whichever it is, a petal must hold z."""

    def __init__(self, sweep: Sweep, any_chains: Chains) -> None:
        super().__init__(sweep, 1)
        self._any_chains: Final = any_chains

    def search(self, found: Findings) -> None:
        sweep = self.sweep
        if self.is_incremental() and not self._may_be_new(found):
            return
        sweep.graph.refresh(found)
        literals = self.suppositions()
        for first in range(0, len(literals), LANES):
            found.deadline.check()
            sweep.start(literals, first)
            sweep.advance()
            for stem in range(self.shape.cells):
                lanes = sweep.lanes_emptying(stem) if count(self.board.open[stem]) <= found.limit else i64(0)
                while lanes:
                    self._offer_blossom(stem, lowest_lane(lanes), found)
                    lanes = lanes & (lanes - 1) if found.exhaustive else i64(0)

    def _may_be_new(self, found: Findings) -> bool:
        """Uses the filter of the wider graph, which is the likelier to be up to date."""
        self._any_chains.sweep.graph.patch(found)
        return self._any_chains.chain_filter().may_hold_blossom(self.found_nothing_at)

    def _offer_blossom(self, stem: i64, lane: i64, found: Findings) -> None:
        sweep = self.sweep
        cases: list[Refuted] = []
        ends: list[int] = []
        for candidate in self.board.candidates(stem):
            sweep.trace(sweep.node_excluding(candidate, NOTHING, 1, bit(lane)), bit(lane))
            petal = sweep.links()
            cases.append(Refuted([candidate], Chain(petal)))
            ends += petal[0].left
        found.add(Deduction(Cases(cases, exhausted(stem)), seen_by_all(self.board, ends), size=len(cases)))
