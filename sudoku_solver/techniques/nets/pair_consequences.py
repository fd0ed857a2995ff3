"""Consequences that go beyond singles, to all that locked candidates, pairs and X-wings would remove.

Each of those is one need that fits in one room, or two that fit in two; needs and rooms are both constraints.
"""

from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import BOX, HOMES
from sudoku_solver.techniques.nets.consequences import Consequences


def _may_cross(kind: i64, other: i64) -> bool:
    """Only a box and a line share several candidates."""
    return min(kind, other) == BOX + 1 != max(kind, other)


class PairConsequences(Consequences):
    """A *kind* of constraint is its place among a candidate's homes. Methods return the lanes that they refute."""

    def __init__(self, board: Board) -> None:
        super().__init__(board, is_dynamic=True)
        self._paired = zeros(0)
        """By `slot`, the lanes in which the constraint has been tried as one of a pair."""

    def suppose(self) -> None:
        """The board itself may hold a pair, which every supposition then has. True ones are not worth following."""
        self._paired = self._paired if self.word else zeros(self.words * len(self.start))
        for number in range(self.total):
            self.wake(number)
            if number // LANES == self.word and not self.board.may_be_false(self.candidate[number]):
                self.alive[self.word] ^= bit(number % LANES)
        super().suppose()

    def settle(self, constraint: i64, row: i64, alive: i64) -> i64:
        alive = super().settle(constraint, row, alive)
        one_left: i64 = 0
        two_left: i64 = 0
        three_left: i64 = 0
        for index in range(self.start[constraint], self.end[constraint]):
            left = alive & ~self.false[row + self.members[index]]
            three_left |= two_left & left
            two_left |= one_left & left
            one_left |= left
        pairs = two_left & ~three_left & ~self._paired[self.slot(constraint)]
        self._paired[self.slot(constraint)] |= pairs
        kind: i64 = 0
        while self.home(self.members[self.start[constraint]], kind) != constraint:
            kind += 1
        for room_kind in range(HOMES):
            if three_left and _may_cross(kind, room_kind):
                alive &= ~self._lock(constraint, kind, room_kind, row, three_left)
            if pairs and room_kind != kind:
                alive &= ~self._pair_up(constraint, kind, room_kind, row, pairs)
        return alive

    def _lock(self, need: i64, kind: i64, room_kind: i64, row: i64, lanes: i64) -> i64:
        refuted: i64 = 0
        for index in range(self.start[need], self.end[need]):
            room, locked = self.home(self.members[index], room_kind), lanes & ~self.false[row + self.members[index]]
            lanes ^= locked
            if locked:
                locked &= self._fitting(need, room, room, room_kind, row)
            if locked:
                refuted |= self._clear(room, need, need, kind, row, locked)
        return refuted

    def _pair_up(self, need: i64, kind: i64, room_kind: i64, row: i64, lanes: i64) -> i64:
        refuted: i64 = 0
        for first in range(self.start[need], self.end[need]):
            with_first = lanes & ~self.false[row + self.members[first]]
            lanes ^= with_first
            for second in range(first + 1, self.end[need] if with_first else i64(0)):
                both = with_first & ~self.false[row + self.members[second]]
                room, other = self.home(self.members[first], room_kind), self.home(self.members[second], room_kind)
                if both and room == other:
                    refuted |= self._clear(room, need, need, kind, row, both)
                elif both and not _may_cross(kind, room_kind):
                    refuted |= self._seek_twin(need, kind, room, other, room_kind, row, both)
        return refuted

    def _seek_twin(self, need: i64, kind: i64, room: i64, other: i64, room_kind: i64, row: i64, lanes: i64) -> i64:
        """Of two twins, the later to be tried finds the other."""
        refuted: i64 = 0
        for index in range(self.start[room], self.end[room]):
            twin = self.home(self.members[index], kind)
            paired = lanes & ~self.false[row + self.members[index]] & -i64(twin != need)
            paired &= self._paired[self.slot(twin)]
            if paired:
                paired &= self._fitting(twin, room, other, room_kind, row)
            if paired:
                refuted |= self._clear(room, need, twin, kind, row, paired)
                refuted |= self._clear(other, need, twin, kind, row, paired)
        return refuted

    def _fitting(self, need: i64, room: i64, other: i64, room_kind: i64, row: i64) -> i64:
        """The lanes in which the need has nothing left outside the two rooms."""
        lanes: i64 = -1
        for index in range(self.start[need], self.end[need]):
            home = self.home(self.members[index], room_kind)
            lanes &= self.false[row + self.members[index]] | -(i64(home == room) | i64(home == other))
        return lanes

    def _clear(self, room: i64, need: i64, twin: i64, kind: i64, row: i64, lanes: i64) -> i64:
        refuted: i64 = 0
        for index in range(self.start[room], self.end[room]):
            number = self.members[index]
            if (
                lanes & ~self.false[row + number]
                and self.home(number, kind) != need
                and self.home(number, kind) != twin
            ):
                refuted |= lanes & self.true[row + number]
                self.false[row + number] |= lanes
                self.wake(number)
        return refuted
