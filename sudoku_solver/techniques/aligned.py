"""Aligned pair and triple exclusion."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, is_several, lowest, zeros
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import BOX, COLUMN, ROW, candidate_at
from sudoku_solver.proofs import Cases, Proof, Refuted, exhausted
from sudoku_solver.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings

MOST_EXCLUDERS: Final = 32


class AlignedExclusion(Finder):
    """List the ways to fill two or three cells. Strike those that would empty an *excluder*, a cell that sees them all.

    A candidate that is in no surviving combination goes. Of three cells, one must be an excluder of another.
    """

    def __init__(self, board: Board, size: i64) -> None:
        super().__init__(board)
        self._size: Final = size
        self._base: Final = zeros(size)
        self._chosen: Final = zeros(size)
        self._near: Final = zeros(MOST_EXCLUDERS)
        """The peers of the first cell that are small enough to be excluders. Sets of excluders are masks over these."""
        self._in_house: Final = zeros(board.shape.houses)
        self._partners: Final = zeros(board.shape.cells)
        self._shared: Final = zeros(board.shape.cells)
        self._foreign: Final = zeros(board.shape.cells)
        """By partner: the excluders that it sees too, and its digit that none of them has, if any."""

    def find(self, found: Findings) -> None:
        for cell in range(self.shape.cells):
            if is_several(self.board.open[cell]):
                self._base[0] = cell
                digits = self._gather_excluders(cell)
                if digits:
                    self._combine(self._gather_partners(cell, digits), found)
                if found.enough:
                    return

    def _is_small(self, cell: i64) -> bool:
        return is_several(self.board.open[cell]) and count(self.board.open[cell]) <= self._size

    def _gather_excluders(self, cell: i64) -> i64:
        """Return their digits with the cell's own; or none, if they are too few to strike anything."""
        board, shape = self.board, self.shape
        gathered: i64 = 0
        once: i64 = 0
        twice: i64 = 0
        for index in range(shape.peer_count):
            peer = shape.peer(cell, index)
            useful = self._size == 3 or board.open[peer] & board.open[cell] != 0
            if useful and gathered < MOST_EXCLUDERS and self._is_small(peer):
                self._near[gathered] = peer
                gathered += 1
                twice |= once & board.open[peer]
                once |= board.open[peer]
        if not twice & (board.open[cell] if self._size == 2 else shape.everything):
            return 0
        for house in range(shape.houses):
            self._in_house[house] = 0
        for index in range(gathered):
            for kind in range(3):
                self._in_house[shape.house(self._near[index], kind)] |= bit(index)
        return once | board.open[cell]

    def _gather_partners(self, cell: i64, digits: i64) -> i64:
        """A digit that no excluder has is struck only by the third cell's taking it too, so a partner has one at most."""
        board, shape, in_house = self.board, self.shape, self._in_house
        gathered: i64 = 0
        for other in range(shape.cells):
            foreign = board.open[other] & ~digits
            if (
                other == cell
                or not is_several(board.open[other])
                or (is_several(foreign) if self._size == 3 else foreign)
            ):
                continue
            shared = (
                in_house[shape.house(other, BOX)]
                | in_house[shape.house(other, ROW)]
                | in_house[shape.house(other, COLUMN)]
            )
            shared = self._without(other, shared)
            foreign = board.open[other] & ~self._digits_of(shared) & ~board.open[cell]
            if is_several(shared) and not is_several(foreign):
                self._partners[gathered], self._shared[gathered], self._foreign[gathered] = other, shared, foreign
                gathered += 1
        return gathered

    def _without(self, cell: i64, excluders: i64) -> i64:
        rest = excluders
        while rest and self._near[lowest(rest)] != cell:
            rest &= rest - 1
        return excluders & ~(rest & -rest)

    def _digits_of(self, excluders: i64) -> i64:
        digits: i64 = 0
        while excluders:
            digits |= self.board.open[self._near[lowest(excluders)]]
            excluders &= excluders - 1
        return digits

    def _combine(self, partners: i64, found: Findings) -> None:
        board = self.board
        for second in range(partners):
            self._base[1] = self._partners[second]
            shared, foreign = self._shared[second], self._foreign[second]
            if self._size == 2:
                self._examine(shared, found)
                continue
            for third in range(second):
                excluders = shared & self._shared[third]
                if is_several(excluders) and not is_several(foreign | self._foreign[third]):
                    self._base[2] = self._partners[third]
                    unmatched = (board.open[self._base[1]] | board.open[self._base[2]]) & ~self._digits_of(excluders)
                    if count(unmatched) <= 2:
                        self._examine(excluders, found, unmatched)

    def _examine(self, excluders: i64, found: Findings, unmatched: i64 = 0) -> None:
        cell = self._base[0]
        digits = self.board.open[cell] & (unmatched if is_several(unmatched) else -1)
        while digits:
            victim, used = candidate_at(cell, lowest(digits)), digits & -digits
            self._chosen[0] = lowest(digits)
            if self.board.may_be_false(victim) and self._all_struck(1, used, excluders) and self._is_linked():
                found.add(Deduction(self._proof(1, used, excluders), [victim]))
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
