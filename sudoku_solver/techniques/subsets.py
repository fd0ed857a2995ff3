"""Hall sets: k needs that have only k rooms between them use those rooms up.

With cells as the needs this is a naked subset; with a house's digits, a hidden one; with one digit's lines, a fish.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, is_several, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.slices import Slices

NAKED: Final = [0]
HIDDEN: Final = [1]
BOTH_WAYS: Final = [0, 1]


class HallSet(Finder):
    """The sets of one size, with the needs on the given sides of the slices."""

    def __init__(self, board: Board, slices: Slices, sides: list[int], size: i64) -> None:
        super().__init__(board)
        self.slices: Final = slices
        self._sides: Final = sides
        self._size: Final = size

    def find(self, found: Findings) -> None:
        for index in self._worth_a_search():
            for side in self._sides:
                self._search(index, side, found)
            if found.enough:
                return

    def _worth_a_search(self) -> vec[i64]:
        return self.slices.with_pairs(self._sides) if self._size == 2 else self.slices.loose()

    def _search(self, index: i64, side: i64, found: Findings) -> None:
        graph = self.slices.graph
        everyone = self.slices.load(index, side)
        undecided: i64 = 0
        for position in range(self.shape.n):
            undecided |= i64(is_several(graph.masks[position])) << position
        for needs in graph.subsets(undecided, self._size, self._size):
            rooms = graph.union(needs)
            if count(rooms) == self._size and graph.union(everyone & ~needs) & rooms:
                self.conclude(index, side, needs, rooms, found)

    def conclude(self, index: i64, side: i64, needs: i64, rooms: i64, found: Findings) -> None:
        slices = self.slices
        proof, victims = slices.proof(index, side, needs, rooms), slices.intruders(index, side, needs, rooms)
        found.add(Deduction(proof, victims, rank=self.rank(index, side, needs)))

    def rank(self, index: i64, side: i64, needs: i64) -> i64:
        return 0


class DirectHallSet(HallSet):
    """A set that leaves another need of its slice one room, used only to place that."""

    def conclude(self, index: i64, side: i64, needs: i64, rooms: i64, found: Findings) -> None:
        for position in range(self.shape.n):
            mask = self.slices.graph.masks[position]
            if mask & rooms and is_single(mask & ~rooms):
                single = self.slices.constraint(index, side, position)
                proof = self.slices.proof(index, side, needs, rooms)
                proof.needs.append(single)
                found.add(Deduction(proof, [], self.shape.member(single, lowest(mask & ~rooms))))


class Matching(Finder):
    """Candidates in no perfect matching go. The smallest Hall set that excludes any, of whatever size, says why."""

    def __init__(self, board: Board, slices: Slices) -> None:
        super().__init__(board)
        self._slices: Final = slices

    def find(self, found: Findings) -> None:
        for index in self._slices.loose():
            for side in BOTH_WAYS:
                self._search(index, side, found)

    def _search(self, index: i64, side: i64, found: Findings) -> None:
        slices, graph = self._slices, self._slices.graph
        everyone = slices.load(index, side)
        if not graph.match(everyone):
            return
        for room in range(self.shape.n):
            rooms = graph.closure[room]
            if graph.union(everyone) & bit(room) and 1 < count(rooms) <= found.limit:
                needs = graph.owners(rooms)
                victims = slices.intruders(index, side, needs, rooms)
                found.add(Deduction(slices.proof(index, side, needs, rooms), victims, size=count(rooms)))
