"""Wings: two cells with two candidates each, of which one must hold the digit they share."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, Count, Link
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings, IncrementalFinder


class PivotWing(IncrementalFinder):
    """A pivot xy (or xyz) sees pincers xz and yz. Whatever the pivot holds, one of these cells is z."""

    def __init__(self, board: Board, pivot_size: i64) -> None:
        super().__init__(board)
        self._pivot_size: Final = pivot_size
        self._pincers: Final = zeros(board.shape.houses * board.shape.n)

    def search(self, found: Findings) -> None:
        board = self.board
        for pivot in board.bivalue_cells() if self._pivot_size == 2 else board.cells_with(self._pivot_size):
            if not board.has_changed_around(pivot, self.found_nothing_at):
                continue
            for later in range(1, self._gather_pincers(pivot)):
                for earlier in range(later):
                    self._try(pivot, self._pincers[earlier], self._pincers[later], found)
            if found.enough:
                return

    def _gather_pincers(self, pivot: i64) -> i64:
        """The pivot's bivalue peers that have one digit it lacks, or for a pivot of three, none."""
        board, shape, bivalue = self.board, self.shape, self.board.bivalue_seats()
        gathered: i64 = 0
        for kind in range(shape.kinds(pivot)):
            house = shape.house(pivot, kind)
            seats = bivalue[house] & self._sharing(house, board.open[pivot])
            for earlier in range(kind):
                seats &= ~shape.overlap(house, shape.house(pivot, earlier))
            while seats:
                self._pincers[gathered] = shape.cell_at(house, lowest(seats))
                gathered += 1
                seats &= seats - 1
        return gathered

    def _sharing(self, house: i64, digits: i64) -> i64:
        """The seats that have all of the pivot's digits but one."""
        board, rest = self.board, digits & (digits - 1)
        one, other = board.places(house, lowest(digits)), board.places(house, lowest(rest))
        if self._pivot_size == 2:
            return one ^ other
        return one & other | (one | other) & board.places(house, lowest(rest & (rest - 1)))

    def _try(self, pivot: i64, one: i64, other: i64, found: Findings) -> None:
        board = self.board
        shared = board.open[one] & board.open[other]
        apart = board.open[one] ^ board.open[other]
        if (
            not is_single(shared)
            or board.open[pivot] & ~shared != apart
            or not self._may_have_target(pivot, one, other, lowest(shared))
        ):
            return
        digit = lowest(shared)
        holders: list[int] = [candidate_at(one, digit), candidate_at(other, digit)]
        if board.open[pivot] & shared:
            holders.append(candidate_at(pivot, digit))
        eliminations = seen_by_all(board, holders)
        if eliminations:
            found.add(
                Deduction(
                    Count([pivot, one, other], [self._room(pivot, one, digit), self._room(pivot, other, digit)]),
                    eliminations,
                )
            )

    def _may_have_target(self, pivot: i64, one: i64, other: i64, digit: i64) -> bool:
        board, shape = self.board, self.shape
        if self._pivot_size == 2 or not shape.is_classic:
            return board.have_common_target(one, other, digit)
        seen: i64 = 0
        for kind in range(3):
            house = shape.house(pivot, kind)
            wing = shape.seat_bit(pivot, kind) | shape.seat_in(house, one) | shape.seat_in(house, other)
            seen |= board.places(house, digit) & shape.view(house, one) & shape.view(house, other) & ~wing
        return seen != 0

    def _room(self, pivot: i64, pincer: i64, digit: i64) -> i64:
        return digit_in(self.shape.shared_house(pivot, pincer), lowest(self.board.open[pincer] & ~bit(digit)))


class WWing(Finder):
    """Two cells xz each see one of a house's two places for x. They cannot both be x, so one of them is z."""

    def find(self, found: Findings) -> None:
        board, cells = self.board, self.board.bivalue_cells()
        for later in range(len(cells)):
            cell, pair = cells[later], board.open[cells[later]]
            for earlier in range(later):
                twin = cells[earlier]
                if board.open[twin] == pair and not self.shape.sees(twin, cell):
                    low, high = lowest(pair), lowest(pair & (pair - 1))
                    self._try(twin, cell, low, high, found)
                    self._try(twin, cell, high, low, found)
            if found.enough:
                return

    def _try(self, one: i64, other: i64, bridge: i64, digit: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        # A W-Wing proves that one of the two holds the digit, so there is none where neither can.
        may_hold = has(board.possible(one) | board.possible(other), digit)
        if not (may_hold and board.have_common_target(one, other, digit)):
            return
        for house in range(shape.houses):
            places = board.places(house, bridge)
            near, far = places & shape.view(house, one), places & shape.view(house, other)
            if is_single(near) & is_single(far) & (near ^ far == places):
                by = digit_in(house, bridge)
                middle = Link(shape.members(by, near), shape.members(by, far), [by])
                if cell_of(middle.left[0]) != one and cell_of(middle.right[0]) != other:
                    first = Link([candidate_at(one, digit)], [candidate_at(one, bridge)], [one])
                    last = Link([candidate_at(other, bridge)], [candidate_at(other, digit)], [other])
                    found.add(Deduction(Chain([first, middle, last]), seen_by_all(board, first.left + last.right)))
