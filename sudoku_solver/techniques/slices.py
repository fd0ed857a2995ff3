"""The n×n slices of the board in which subsets and fish live, and the matching test that says where to look."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, indices, is_pair, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import digit_in
from sudoku_solver.techniques.bipartite import Bipartite


class Slices:
    """One slice to each house (cells × digits), or one to each digit (rows × columns).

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
        self._is_loose: Final = zeros(self._count)
        self._pairless_at: Final = zeros(2 * self._count)
        self._version: i64 = 0
        self._loose = vec[i64]()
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
        needs: i64 = 0
        for position in range(self._board.shape.n):
            mask = self._board.open[self.constraint(index, side, position)]
            self.graph.masks[position] = mask
            needs |= i64(mask != 0) << position
        return needs

    def loose(self) -> vec[i64]:
        """The slices with a candidate that lies in no perfect matching."""
        if self._version != self._board.version:
            self._version = self._board.version
            self._loose = vec[i64]([index for index in range(self._count) if self._test(index)])
        return self._loose

    def _test(self, index: i64) -> bool:
        if self._tested_at[index] != self._versions[index]:
            self._tested_at[index] = self._versions[index]
            self._is_loose[index] = i64(not (self.graph.match(self.load(index, 0)) and self.graph.is_tight()))
        return self._is_loose[index] != 0

    def with_pairs(self, sides: list[int]) -> vec[i64]:
        """The slices where two needs on one of these sides have the same two rooms, and crowd others out of them.

        They are all loose, but far quicker to find than by matching.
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

    def intruders(self, index: i64, side: i64, needs: i64, rooms: i64) -> list[int]:
        """The candidates that the side's other needs have in these rooms."""
        board = self._board
        found: list[int] = []
        for position in range(board.shape.n):
            need = self.constraint(index, side, position)
            if board.open[need] & rooms and not needs & bit(position):
                found += board.shape.members(need, board.open[need] & rooms)
        return found
