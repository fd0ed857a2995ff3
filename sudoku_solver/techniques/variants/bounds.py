"""The least that a weighted sum of empty cells can make, given that the digits in a house or a cage differ."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.clues.parts import Distinct
from sudoku_solver.core.bits import bit, count, has, highest, indices, is_several, lowest, mirrored, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.terms import Group
from sudoku_solver.core.shape import BOX, candidate_at
from sudoku_solver.techniques.eliminations import seen_by_all

_SLOTS: Final = 1 << 13
_UNKNOWN: Final[i64] = -1
_IMPOSSIBLE: Final[i64] = -1 << 20
_ANY_RISE: Final[i64] = 1 << 20


class Bounds:
    """Splits a sum into groups, each of cells that are all added or all subtracted, and that lie in one *unit*.

    A unit is a house or a clue whose digits differ. Each has two *sides*: 2 * unit for its added cells, and the next
    for its subtracted ones, whose candidates are mirrored so that the least of either side is found in the same way.
    """

    def __init__(self, board: Board) -> None:
        shape = board.shape
        self._board: Final = board
        self._n: Final = shape.n
        units = [[int(shape.cell_at(house, seat)) for seat in range(shape.n)] for house in range(shape.houses)]
        units += [list(part.cells) for parts in shape.parts for part in parts if isinstance(part, Distinct)]
        self._cell_at: Final = vec[i64]([cell for unit in units for cell in (unit + [0] * 32)[:32]])
        homes: list[list[int]] = [[] for _ in range(shape.cells)]
        for number, unit in enumerate(units):
            for seat, cell in enumerate(unit[: shape.n]):
                homes[cell].append(2 * number << 5 | seat)
        self._homes: Final = vec[i64]([home for own in homes for home in own])
        """From `_first_home[cell]` on: the added side of each of its units, and its seat there."""
        self._first_home: Final = zeros(shape.cells + 1)
        for cell, own in enumerate(homes):
            self._first_home[cell + 1] = self._first_home[cell] + len(own)
        self._masks: Final = zeros(2 * shape.cells)
        """For each cell, as they are and mirrored."""
        self._epoch: i64 = -1
        self._clock: i64 = 0
        self._stamp: Final = zeros(2 * len(units))
        self._seats: Final = zeros(2 * len(units))
        self._merit: Final = zeros(2 * len(units))
        """These three are by side: when it last changed, its cells not yet grouped, and their worth as a group."""
        self._touched: Final = zeros(2 * len(units))
        self._left: Final = zeros(shape.cells)
        """How many more times the cell must be put in a group."""
        self._memo: Final = zeros(3 * _SLOTS)
        """Each slot has a group's key, what it gains by its digits differing, and its `_rise`."""
        self._groups: Final = zeros(3 * len(self._homes))
        """Each has its side, its seats and its weight."""
        self._group_count: i64 = 0
        self._places: Final = zeros(shape.n)
        self._holder: Final = zeros(shape.n)
        self._tried: i64 = 0

    def refresh(self) -> None:
        """Read the board again."""
        board = self._board
        for cell in range(board.shape.cells):
            if self._masks[2 * cell] != board.open[cell] or self._epoch != board.epoch:
                self._masks[2 * cell], self._masks[2 * cell + 1] = board.open[cell], mirrored(board.open[cell], self._n)
                for home in range(self._first_home[cell], self._first_home[cell + 1]):
                    side = self._homes[home] >> 5
                    self._clock += 2
                    self._stamp[side], self._stamp[side + 1] = self._clock, self._clock + 1
        self._epoch = board.epoch

    def least(self, cells: vec[i64], size: i64, weights: vec[i64]) -> i64:
        """For the first `size` cells, with `weights` by cell. Groups are taken greedily, the greatest gain first."""
        homes, left, touched, seats, merit = self._homes, self._left, self._touched, self._seats, self._merit
        total: i64 = 0
        sides: i64 = 0
        for index in range(size):
            cell = cells[index]
            weight, mask = weights[cell], self._masks[2 * cell]
            total += weight * ((lowest(mask) if weight > 0 else highest(mask)) + 1)
            left[cell] = weight if weight > 0 else -weight
            for home in range(self._first_home[cell], self._first_home[cell + 1] if weight else i64(0)):
                side = (homes[home] >> 5) + i64(weight < 0)
                touched[sides], merit[side] = side, _UNKNOWN
                sides += i64(seats[side] == 0)
                seats[side] |= bit(homes[home] & 31)
        self._group_count = 0
        while sides:
            best: i64 = -1
            kept: i64 = 0
            for index in range(sides):
                side = touched[index]
                if not is_several(seats[side]):
                    seats[side] = 0
                    continue
                touched[kept] = side
                kept += 1
                if merit[side] == _UNKNOWN:
                    merit[side] = self._memo[self._slot(side, seats[side]) + 1] << 5
                    merit[side] |= count(seats[side])
                if best < 0 or merit[side] > merit[best]:
                    best = side
            sides = kept
            if best >= 0:
                gain = merit[best] >> 5
                total += gain * self._take(best, seats[best])
        shape = self._board.shape
        for index in range(size):
            cell = cells[index]
            if left[cell]:
                self._note(2 * shape.house(cell, BOX) + i64(weights[cell] < 0), shape.seat_bit(cell, BOX), left[cell])
        return total

    def _take(self, side: i64, seats: i64) -> i64:
        """Make a group, with as great a weight as its cells have left."""
        weight, rest = _ANY_RISE, seats
        while rest:
            weight = min(weight, self._left[self._cell(side, lowest(rest))])
            rest &= rest - 1
        self._note(side, seats, weight)
        while seats:
            cell = self._cell(side, lowest(seats))
            seats &= seats - 1
            self._left[cell] -= weight
            for home in range(self._first_home[cell], i64(0) if self._left[cell] else self._first_home[cell + 1]):
                other = self._homes[home] >> 5 | side & 1
                self._seats[other] &= ~bit(self._homes[home] & 31)
                self._merit[other] = _UNKNOWN
        return weight

    def _note(self, side: i64, seats: i64, weight: i64) -> None:
        at = 3 * self._group_count
        self._groups[at], self._groups[at + 1], self._groups[at + 2] = side, seats, weight
        self._group_count += 1

    def _cell(self, side: i64, seat: i64) -> i64:
        return self._cell_at[side >> 1 << 5 | seat]

    def _cells(self, side: i64, seats: i64) -> list[int]:
        return [self._cell(side, seat) for seat in indices(seats)]

    def groups(self) -> list[Group]:
        """Those of the last `least`."""
        found: list[Group] = []
        for index in range(self._group_count):
            side, seats, weight = self._groups[3 * index], self._groups[3 * index + 1], self._groups[3 * index + 2]
            found.append(Group(-weight if side & 1 else weight, sorted(self._cells(side, seats))))
        return found

    def exclude(self, slack: i64, victims: list[int]) -> None:
        """After `least`: add the candidates that would raise a group above its least by more than the slack."""
        for index in range(self._group_count):
            side, seats, weight = self._groups[3 * index], self._groups[3 * index + 1], self._groups[3 * index + 2]
            if slack < weight * self._n:
                slot = self._slot(side, seats) + 2
                if self._memo[slot] == _UNKNOWN or weight * self._memo[slot] > slack:
                    self._memo[slot] = self._rise(side, seats, slack // weight, victims)

    def _rise(self, side: i64, seats: i64, spare: i64, victims: list[int]) -> i64:
        """The most by which a candidate, in the group or seeing it, raises its least. Victims exceed `spare`.

        One that leaves the group unfillable is passed over: that is a subset, which needs no sum.
        """
        self._load(side, seats)
        least = self._match(seats, 0)
        most: i64 = 0
        for digit in range(self._n):
            places, actual = self._places[digit], self._n - 1 - digit if side & 1 else digit
            rise = self._match(seats, bit(digit)) - least if is_several(places) else i64(0)
            if rise > 0 and rise > min(spare, most):
                held: list[int] = [candidate_at(cell, actual) for cell in self._cells(side, places)]
                seeing = seen_by_all(self._board, held)
                most = max(most, rise) if seeing else most
                victims += seeing if rise > spare else []
            while places:
                rise = digit + self._match(seats & ~(places & -places), bit(digit)) - least
                most = max(most, rise)
                if rise > spare:
                    victims.append(candidate_at(self._cell(side, lowest(places)), actual))
                places &= places - 1
        return most

    def _slot(self, side: i64, seats: i64) -> i64:
        key = self._stamp[side] << 26 | seats
        slot = 3 * ((self._stamp[side] * 2731 + seats * 40503 + (seats >> 13)) & _SLOTS - 1)
        if self._memo[slot] != key:
            alone = self._load(side, seats)
            self._memo[slot], self._memo[slot + 2] = key, _UNKNOWN
            self._memo[slot + 1] = max(0, self._match(seats, 0) - alone)
        return slot

    def _load(self, side: i64, seats: i64) -> i64:
        """Note each digit's places in the group. Give the sum of each cell's lowest digit."""
        for digit in range(self._n):
            self._places[digit] = 0
        alone: i64 = 0
        while seats:
            digits = self._masks[2 * self._cell(side, lowest(seats)) + (side & 1)]
            alone += lowest(digits)
            while digits:
                self._places[lowest(digits)] |= seats & -seats
                digits &= digits - 1
            seats &= seats - 1
        return alone

    def _match(self, seats: i64, banned: i64) -> i64:
        """The least sum of different digits for these seats: each digit is taken, lowest first, if it can be fitted."""
        total: i64 = 0
        free = seats
        digit: i64 = 0
        while free and digit < self._n:
            if not has(banned, digit):
                self._tried = ~seats
                if filled := self._fit(digit, free):
                    free ^= filled
                    total += digit
            digit += 1
        return _IMPOSSIBLE if free else total

    def _fit(self, digit: i64, free: i64) -> i64:
        """Seat the digit, moving others if need be. Give the free seat that this fills, as a bit, or 0."""
        places = self._places[digit] & free
        if places:
            self._holder[lowest(places)] = digit
            return places & -places
        while places := self._places[digit] & ~self._tried:
            self._tried |= places & -places
            if filled := self._fit(self._holder[lowest(places)], free):
                self._holder[lowest(places)] = digit
                return filled
        return 0
