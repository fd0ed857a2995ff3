"""Closed loops: suppose a node false, and follow the links until they make one of its weak neighbours true."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES
from sudoku_solver.core.proofs import Chain
from sudoku_solver.core.shape import cell_of, digit_of, false
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.chains.chains import Chains, explainer_rank
from sudoku_solver.techniques.chains.sweep import Sweep
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.victims import seen_by_all


class Cycles(Finder):
    """Sudoku Explainer's bidirectional cycles: a candidate outside the loop that sees both of its colours goes."""

    def __init__(self, sweep: Sweep, chains: Chains) -> None:
        """Each victim also falls to one of the `chains`, with no more links than the loop."""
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
                found.pulse()
                for node in range(graph.nodes):
                    closing = neighbours[node] & sweep.true_at(sweep.level, node)
                    if closing:
                        neighbours[node] ^= closing
                        self._close(node, closing if sweep.level >= shortest else i64(0), found)

    def _close(self, finish: i64, lanes: i64, found: Findings) -> None:
        while lanes:
            self._sweep.trace(finish, lanes & -lanes)
            if self._has_victims():
                self._offer(found)
            lanes &= lanes - 1

    def _has_victims(self) -> bool:
        path, candidate = self._sweep.path, self._sweep.graph.candidate
        for left in range(0, 3 * self._sweep.level, 3):
            for right in range(2, 3 * self._sweep.level, 3):
                one, other = candidate[path[left]], candidate[path[right]]
                if digit_of(one) == digit_of(other) and self.board.share_a_victim(
                    cell_of(one), cell_of(other), digit_of(one)
                ):
                    return True
        return False

    def _offer(self, found: Findings) -> None:
        links = self._sweep.links()
        lefts, rights = [link.left[0] for link in links], [link.right[0] for link in links]
        rank = explainer_rank(self._sweep.graph.links, min(lefts + rights), 0)
        if found.wants(2 * len(links), rank):
            cells = [cell_of(candidate) for candidate in lefts + rights]
            pairs = [[left, right] for left in lefts for right in rights if digit_of(left) == digit_of(right)]
            victims = [
                victim for pair in pairs for victim in seen_by_all(self.board, pair) if cell_of(victim) not in cells
            ]
            found.add(Deduction(Chain(links, True), list(dict.fromkeys(victims)), size=2 * len(links), rank=rank))
