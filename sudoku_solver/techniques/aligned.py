"""Aligned pair and triple exclusion."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, is_several, lowest, zeros
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import candidate_at
from sudoku_solver.proofs import Cases, Proof, Refuted, exhausted
from sudoku_solver.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings


class AlignedExclusion(Finder):
    """List the ways to fill two or three cells. Strike those that would empty an *excluder*, a cell that sees them all.

    A candidate that is in no surviving combination goes. Of three cells, one must be an excluder of another.
    """

    def __init__(self, board: Board, size: i64) -> None:
        super().__init__(board)
        self._size: Final = size
        self._base: Final = zeros(size)
        self._chosen: Final = zeros(size)
        self._near: Final = zeros(board.shape.peer_count)
        """The peers of the first cell that are small enough to be excluders. Sets of excluders are masks over these."""

    def find(self, found: Findings) -> None:
        for cell in range(self.shape.cells):
            digits = self.board.open[cell]
            if is_several(digits):
                self._from_cell(cell, found)
                if found.enough:
                    return

    def _is_small(self, cell: i64) -> bool:
        return is_several(self.board.open[cell]) and count(self.board.open[cell]) <= self._size

    def _from_cell(self, cell: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        gathered: i64 = 0
        for index in range(shape.peer_count):
            peer = shape.peer(cell, index)
            if gathered < 32 and self._is_small(peer):
                self._near[gathered] = peer
                gathered += 1
        if gathered < 2:
            return
        in_house = zeros(shape.houses)
        for index in range(gathered):
            for kind in range(3):
                in_house[shape.house(self._near[index], kind)] |= bit(index)
        partners: list[int] = []
        seen = zeros(shape.cells)
        for other in range(shape.cells):
            seen[other] = (
                in_house[shape.house(other, 0)] | in_house[shape.house(other, 1)] | in_house[shape.house(other, 2)]
            )
        for index in range(gathered):
            seen[self._near[index]] &= ~bit(index)
        for other in range(shape.cells):
            if other != cell and is_several(seen[other]) and is_several(board.open[other]):
                partners.append(other)
        self._base[0] = cell
        for index in range(len(partners)):
            self._base[1] = partners[index]
            if self._size == 2:
                self._examine(seen[partners[index]], found)
            for third in range(index if self._size == 3 else 0):
                self._base[2] = partners[third]
                excluders = seen[partners[index]] & seen[partners[third]]
                if is_several(excluders):
                    self._examine(excluders, found)

    def _examine(self, excluders: i64, found: Findings) -> None:
        cell = self._base[0]
        digits = self.board.open[cell]
        while digits:
            self._chosen[0] = lowest(digits)
            victim = candidate_at(cell, lowest(digits))
            if (
                self.board.may_be_false(victim)
                and self._all_struck(1, digits & -digits, excluders)
                and self._is_linked()
            ):
                found.add(Deduction(self._proof(1, digits & -digits, excluders), [victim]))
            digits &= digits - 1

    def _is_linked(self) -> bool:
        cells = [self._base[index] for index in range(self._size)]
        return self._size == 2 or any(
            self._is_small(one) and self.shape.sees(one, other) for one in cells for other in cells
        )

    def _options(self, depth: i64) -> i64:
        cell = self._base[depth]
        digits = self.board.open[cell]
        for earlier in range(depth):
            if self.shape.sees(self._base[earlier], cell):
                digits &= ~bit(self._chosen[earlier])
        return digits

    def _emptied(self, used: i64, excluders: i64) -> i64:
        while excluders:
            if self.board.open[self._near[lowest(excluders)]] & ~used == 0:
                return self._near[lowest(excluders)]
            excluders &= excluders - 1
        return NOTHING

    def _all_struck(self, depth: i64, used: i64, excluders: i64) -> bool:
        if depth == self._size:
            return self._emptied(used, excluders) != NOTHING
        digits = self._options(depth)
        while digits:
            self._chosen[depth] = lowest(digits)
            if not self._all_struck(depth + 1, used | digits & -digits, excluders):
                return False
            digits &= digits - 1
        return True

    def _proof(self, depth: i64, used: i64, excluders: i64) -> Proof:
        if self._emptied(used, excluders) != NOTHING:
            return exhausted(self._emptied(used, excluders))
        cell, digits = self._base[depth], self._options(depth)
        cases: list[Refuted] = []
        while digits:
            self._chosen[depth] = lowest(digits)
            cases.append(
                Refuted(
                    [candidate_at(cell, lowest(digits))], self._proof(depth + 1, used | digits & -digits, excluders)
                )
            )
            digits &= digits - 1
        return Cases(cases, exhausted(cell))
