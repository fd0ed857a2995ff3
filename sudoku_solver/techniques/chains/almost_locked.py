"""The patterns of almost locked sets that are not open chains."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, lowest
from sudoku_solver.grid.shape import candidate_at, digit_of
from sudoku_solver.proofs import Cases, Chain, Refuted, exhausted
from sudoku_solver.steps import NOTHING, Deduction
from sudoku_solver.techniques.chains.chains import Chains
from sudoku_solver.techniques.chains.conclusions import conclude
from sudoku_solver.techniques.chains.graph import LinkGraph
from sudoku_solver.techniques.chains.sweep import LANES, Sweep, lowest_lane
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.victims import seen_by_all


class DoublyLinked(Finder):
    """Two sets that cannot share x, and cannot share y, make a loop: each has one of the two and all its other digits."""

    def __init__(self, graph: LinkGraph) -> None:
        super().__init__(graph.board)
        self._graph: Final = graph

    def find(self, found: Findings) -> None:
        graph = self._graph
        graph.refresh()
        clauses_of: list[list[int]] = [[] for _ in range(graph.nodes)]
        for clause in range(graph.clauses):
            for index in range(graph.clause_start(clause), graph.clause_end[clause]):
                clauses_of[graph.members[index]].append(clause)
        first_bond: dict[int, int] = {}
        for pair in range(0, graph.weak_end, 2):
            for one in clauses_of[graph.weak[pair]]:
                for other in clauses_of[graph.weak[pair + 1]]:
                    bond = pair if one < other else pair + 1
                    earlier = first_bond.setdefault(min(one, other) * graph.clauses + max(one, other), bond)
                    if self._digit(earlier) != self._digit(bond):
                        self._offer(min(one, other), max(one, other), earlier, bond, found)
            if found.enough:
                return

    def _digit(self, bond: i64) -> i64:
        return digit_of(self._graph.candidate[self._graph.weak[bond]])

    def _offer(self, one: i64, other: i64, bond: i64, second: i64, found: Findings) -> None:
        graph, weak = self._graph, self._graph.weak
        links = [graph.link(weak[bond], one, weak[second]), graph.link(weak[second ^ 1], other, weak[bond ^ 1])]
        found.add(conclude(self.board, links))


class DeathBlossom(Chains):
    """Each candidate of a stem cell takes a digit from some set, its petal. Whichever it is, a petal must hold z."""

    def __init__(self, sweep: Sweep) -> None:
        super().__init__(sweep, 1)

    def find(self, found: Findings) -> None:
        sweep = self.sweep
        sweep.graph.refresh()
        literals = self.suppositions()
        for first in range(0, len(literals), LANES):
            sweep.start(literals, first)
            sweep.advance()
            for stem in range(self.shape.cells):
                lanes = self._starving(stem) if count(self.board.open[stem]) <= found.limit else 0
                while lanes:
                    self._offer_blossom(stem, lowest_lane(lanes), found)
                    lanes = lanes & (lanes - 1) if found.exhaustive else 0

    def _starving(self, stem: i64) -> i64:
        """The lanes in which the petals leave the stem nothing."""
        digits = self.board.open[stem]
        lanes: i64 = -1 if digits else 0
        while digits and lanes:
            lanes &= self.sweep.denials(candidate_at(stem, lowest(digits)))
            digits &= digits - 1
        return lanes

    def _offer_blossom(self, stem: i64, lane: i64, found: Findings) -> None:
        sweep = self.sweep
        cases: list[Refuted] = []
        ends: list[int] = []
        for candidate in self.board.candidates(stem):
            node: i64 = NOTHING
            for which in range(1, 4):
                if node == NOTHING:
                    node = sweep.denier(candidate, which, self.shape.home_bit(candidate, which), 1, bit(lane))
            sweep.trace(node, bit(lane))
            petal = sweep.links()
            cases.append(Refuted([candidate], Chain(petal)))
            ends += petal[0].left
        found.add(Deduction(Cases(cases, exhausted(stem)), seen_by_all(self.board, ends), size=len(cases)))
