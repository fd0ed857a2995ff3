"""Subsets and fish, as Hall sets: k needs that have only k rooms between them use those rooms up.

Needs and rooms are constraints. With cells as the needs this is a naked subset; with a house's digits, a hidden one;
with one digit's lines, a fish.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_pair, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.bipartite import Bipartite
from sudoku_solver.techniques.finder import Finder, Findings

NAKED: Final = [0]
HIDDEN: Final = [1]
BOTH_WAYS: Final = [0, 1]


class Slices:
    """The n×n slices of the board: one to each house (cells × digits), or one to each digit (rows × columns).

    A slice has two sides, each a list of constraints; either can be the needs, with the other as their rooms.
    """

    def __init__(self, board: Board, by_digit: bool) -> None:
        shape = board.shape
        self._board: Final = board
        self._versions: Final = board.digit_version if by_digit else board.house_version
        self._count: Final = len(self._versions)
        self.graph: Final = Bipartite()
        self._constraints: Final = zeros(self._count << 6)
        self._tested_at: Final = zeros(self._count)
        self._is_reducible: Final = zeros(self._count)
        self._pairless_at: Final = zeros(2 * self._count)
        self._version: i64 = 0
        self._reducible = vec[i64]()
        for index in range(self._count):
            for position in range(shape.n):
                first = digit_in(shape.n + position, index) if by_digit else shape.cell_at(index, position)
                second = digit_in(2 * shape.n + position, index) if by_digit else digit_in(index, position)
                self._constraints[index << 6 | position] = first
                self._constraints[index << 6 | 32 | position] = second

    def constraint(self, index: i64, side: i64, position: i64) -> i64:
        return self._constraints[index << 6 | side << 5 | position]

    def load(self, index: i64, side: i64) -> i64:
        """Put a side into `graph`, and return its needs that are still open."""
        masks, needs = self.graph.masks, i64(0)
        for position in range(self._board.shape.n):
            mask = masks[position] = self._board.open[self.constraint(index, side, position)]
            needs |= i64(mask != 0) << position
        return needs

    def reducible(self) -> vec[i64]:
        """The slices with a candidate that lies in no perfect matching. Only they can hold a useful Hall set."""
        if self._version != self._board.version:
            self._version = self._board.version
            self._reducible = vec[i64]([index for index in range(self._count) if self._test(index)])
        return self._reducible

    def _test(self, index: i64) -> bool:
        if self._tested_at[index] != self._versions[index]:
            self._tested_at[index] = self._versions[index]
            self._is_reducible[index] = i64(not (self.graph.match(self.load(index, 0)) and self.graph.is_tight()))
        return self._is_reducible[index] != 0

    def with_pairs(self, sides: list[int]) -> vec[i64]:
        """The slices that hold a useful Hall set of size 2 on one of these sides: far quicker to find than by
        matching.
        """
        found = vec[i64]()
        first, last = i64(sides[0]), i64(sides[-1])
        for index in range(self._count):
            if self._has_pair(index, first) or (last != first and self._has_pair(index, last)):
                found = append(found, index)
        return found

    def _has_pair(self, index: i64, side: i64) -> bool:
        if self._pairless_at[index << 1 | side] == self._versions[index]:
            return False
        table = self._board.open
        needs: i64 = 0
        for position in range(self._board.shape.n):
            needs |= i64(is_pair(table[self.constraint(index, side, position)])) << position
        while needs & (needs - 1):
            need = needs & -needs
            needs ^= need
            rooms = table[self.constraint(index, side, lowest(need))]
            one = table[self.constraint(index, 1 - side, lowest(rooms))]
            other = table[self.constraint(index, 1 - side, lowest(rooms & (rooms - 1)))]
            twins = one & other & needs
            if twins and (one | other) & ~need != twins & -twins:
                return True
        self._pairless_at[index << 1 | side] = self._versions[index]
        return False

    def proof(self, index: i64, side: i64, needs: i64, rooms: i64) -> Count:
        return Count(
            [self.constraint(index, side, position) for position in indices(needs)],
            [self.constraint(index, 1 - side, position) for position in indices(rooms)],
        )

    def eliminations(self, index: i64, side: i64, needs: i64, rooms: i64) -> list[int]:
        """The candidates that the side's other needs have in these rooms."""
        board = self._board
        found: list[int] = []
        for position in range(board.shape.n):
            need = self.constraint(index, side, position)
            if board.open[need] & rooms and not needs & bit(position):
                found += board.shape.members(need, board.open[need] & rooms)
        return found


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
        return self.slices.with_pairs(self._sides) if self._size == 2 else self.slices.reducible()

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
        proof, eliminations = slices.proof(index, side, needs, rooms), slices.eliminations(index, side, needs, rooms)
        found.add(Deduction(proof, eliminations, rank=self.rank(index, side, needs)))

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
        for index in self._slices.reducible():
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
                eliminations = slices.eliminations(index, side, needs, rooms)
                found.add(Deduction(slices.proof(index, side, needs, rooms), eliminations, size=count(rooms)))
