"""The SE forms of chains: Sudoku Explainer's forcing chains and bidirectional cycles."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, lowest_lane
from sudoku_solver.core.proofs import Chain, PremisesOnly
from sudoku_solver.core.shape import candidate_of, cell_of, digit_of, false, is_true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.chains.chains import Chains
from sudoku_solver.techniques.chains.graph import BILOCAL, BIVALUE
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings


def se_rank(links: i64, candidate: i64, form: i64) -> i64:
    """Sudoku Explainer's order among equals: one digit, then cells alone, then both; then along the grid."""
    family: i64 = 0 if links == BILOCAL else 1 if links == BIVALUE else 2
    return family << 20 | candidate << 2 | form


class ForcingChains(Chains):
    """A chain from a candidate's being true, or false, to the opposite. It settles that candidate alone."""

    def supposes_false(self, candidate: i64) -> bool:
        return self.board.may_be_true(candidate) and self.sweep.graph.node_of(candidate) != NOTHING

    def has_ties(self) -> bool:
        return False

    def least_size(self, links: i64) -> i64:
        return 2 * links

    def offer(self, lanes: i64, found: Findings) -> None:
        sweep = self.sweep
        while lanes:
            lane = lowest_lane(lanes)
            lanes &= lanes - 1
            candidate, removes = candidate_of(sweep.supposed[lane]), is_true(sweep.supposed[lane])
            size = 2 * sweep.level + 2 * i64(removes)
            rank = se_rank(sweep.graph.links, candidate, 1 if removes else 2)
            if found.wants(size, rank):
                self._trace(lane)
                proof = PremisesOnly(sweep.premises()) if found.premises_only else Chain(sweep.links())
                found.add(
                    Deduction(proof, [candidate], size=size, rank=rank)
                    if removes
                    else Deduction(proof, [], candidate, size, rank)
                )

    def _trace(self, lane: i64) -> None:
        """Of equal chains, take the one that SE does: inside a net, they rest on different exclusions."""
        sweep, supposed, is_classic = self.sweep, self.sweep.supposed[lane], self.shape.is_classic
        if is_classic and is_true(supposed):
            end = sweep.first_node_excluding(candidate_of(supposed), sweep.level, bit(lane))
        else:
            end = sweep.contradiction(bit(lane))
        sweep.trace(end, bit(lane), in_se_order=is_classic)


class Cycles(Finder):
    """A closed loop, coloured true and false by turns. A candidate outside it that sees both colours goes.

    The search supposes a node false, and follows the links until they make one of its weak neighbours true.
    """

    def __init__(self, sweep: Sweep, chains: Chains) -> None:
        """Whatever a loop eliminates, one of the `chains` does with no more links. That bounds the search."""
        super().__init__(sweep.graph.board)
        self._sweep: Final = sweep
        self._chains: Final = chains

    def find(self, found: Findings) -> None:
        shortest = max(2, self._chains.fewest_links())
        if 2 * shortest > found.limit:
            return
        sweep, graph = self._sweep, self._sweep.graph
        graph.refresh(found)
        # A loop is true and false by turns, so starting from its false candidates misses none.
        literals = vec[i64]()
        for node in range(graph.nodes):
            if self.board.may_be_false(graph.candidate[node]):
                literals = append(literals, false(graph.candidate[node]))
        for first in range(0, len(literals), LANES):
            sweep.start(literals, first)
            neighbours = sweep.neighbours()
            while 2 * sweep.level + 2 <= found.limit and sweep.advance():
                found.poll_deadline()
                for node in range(graph.nodes):
                    closing = neighbours[node] & sweep.true_at(sweep.level, node)
                    if closing:
                        neighbours[node] ^= closing
                        self._close(node, closing if sweep.level >= shortest else i64(0), found)

    def _close(self, finish: i64, lanes: i64, found: Findings) -> None:
        while lanes:
            self._sweep.trace(finish, lanes & -lanes)
            rank = self._rank()
            if found.wants(2 * self._sweep.level, rank) and self._has_targets():
                self._offer(rank, found)
            lanes &= lanes - 1

    def _rank(self) -> i64:
        path, candidate = self._sweep.path, self._sweep.graph.candidate
        first = self.shape.candidate_limit
        for at in range(0, 3 * self._sweep.level, 3):
            first = min(first, min(candidate[path[at]], candidate[path[at + 2]]))
        return se_rank(self._sweep.graph.links, first, 0)

    def _has_targets(self) -> bool:
        path, candidate = self._sweep.path, self._sweep.graph.candidate
        for left in range(0, 3 * self._sweep.level, 3):
            for right in range(2, 3 * self._sweep.level, 3):
                one, other = candidate[path[left]], candidate[path[right]]
                if digit_of(one) == digit_of(other) and self.board.have_common_target(
                    cell_of(one), cell_of(other), digit_of(one)
                ):
                    return True
        return False

    def _offer(self, rank: i64, found: Findings) -> None:
        links = self._sweep.links()
        lefts, rights = [link.left[0] for link in links], [link.right[0] for link in links]
        cells = [cell_of(candidate) for candidate in lefts + rights]
        pairs = [[left, right] for left in lefts for right in rights if digit_of(left) == digit_of(right)]
        eliminations = [
            target for pair in pairs for target in seen_by_all(self.board, pair) if cell_of(target) not in cells
        ]
        found.add(Deduction(Chain(links, True), list(dict.fromkeys(eliminations)), size=2 * len(links), rank=rank))
