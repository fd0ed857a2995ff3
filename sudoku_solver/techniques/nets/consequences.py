"""What follows from each candidate of a classic puzzle, 62 at a time: one to each bit (*lane*) of a word.

The open candidates are numbered, and number `word * LANES + lane` is supposed true in that lane of that word:

                               lane  61 ... 2 1 0
    open[word]                        1 ... 1 0 1    the second of the word's candidates has left the board
    alive[word]                       1 ... 0 0 1    the third leads to a contradiction
    true[word * total + number]       0 ... 0 0 1    the first makes candidate `number` true
    false[word * total + number]      1 ... 0 0 0    the last makes it false

Whatever followed from a supposition still does when the board has lost candidates. So the tables are kept from step to
step, and only what the losses add is worked out.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import (
    LANES,
    bit,
    clear,
    has,
    is_pair,
    is_several,
    is_single,
    lowest,
    lowest_lane,
    room_for,
    zeros,
)
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import BOX, HOMES, candidate_at, cell_of, digit_of


class Consequences:
    """The consequences by singles. Unless `is_dynamic`, only by the strong links that the board already has."""

    def __init__(self, board: Board, is_dynamic: bool) -> None:
        shape = board.shape
        candidates = shape.cells * shape.n
        self.board: Final = board
        self._shape: Final = shape
        self._is_dynamic: Final = is_dynamic
        self.number: Final = zeros(shape.candidate_limit)
        self.numbered_at: i64 = 0
        """The version of the board at which the tables were begun."""
        self.candidate: Final = zeros(candidates)
        self._homes: Final = zeros(HOMES * candidates)
        """By number * HOMES + which."""
        self.members: Final = zeros(HOMES * candidates)
        self.start: Final = zeros(shape.constraint_limit)
        self.end: Final = zeros(shape.constraint_limit)
        """By constraint, its stretch of `members`."""
        self.total: i64 = 0
        self.words: i64 = 0
        self.word: i64 = 0
        """The word whose suppositions are being followed."""
        self.open: Final = zeros(candidates // LANES + 1)
        self.alive: Final = zeros(candidates // LANES + 1)
        self.is_refuted: Final = zeros(candidates)
        """By number: 1 unless it is alive."""
        self.true = zeros(0)
        self.false = zeros(0)
        self._met = zeros(0)
        """By `slot`: the lanes in which one of the constraint's members is true."""
        self._queue: Final = zeros(shape.constraint_limit)
        self._is_queued: Final = zeros(shape.constraint_limit)
        self._waiting: i64 = 0

    def update(self) -> None:
        if self.numbered_at < self.board.epoch or not self._apply_losses():
            self._start_afresh()
        for word in range(self.words):
            for lane in range(min(LANES, self.total - word * LANES)):
                self.is_refuted[word * LANES + lane] = ~self.alive[word] >> lane & 1

    def _start_afresh(self) -> None:
        self.numbered_at = self.board.version
        self._number_candidates()
        self.words = (self.total + LANES - 1) // LANES
        size = self.total * self.words
        self.true, self.false = room_for(self.true, size), room_for(self.false, size)
        clear(self.true, size)
        self._met = zeros(self.words * len(self.start))
        for word in range(self.words):
            self.word = word
            self.open[word] = self.alive[word] = bit(min(LANES, self.total - word * LANES)) - 1
            self.suppose()
            self._propagate()

    def suppose(self) -> None:
        """Make the current word's suppositions, all at once: each is true, meets its homes, and excludes the rest."""
        true, false, met, row = self.true, self.false, self._met, self.word * self.total
        lanes = self.alive[self.word]
        while lanes:
            number, lane = self.word * LANES + lowest_lane(lanes), lanes & -lanes
            lanes ^= lane
            true[row + number] = lane
            for which in range(HOMES):
                met[self.slot(self.home(number, which))] |= lane
        for number in range(self.total):
            beside: i64 = 0
            for which in range(HOMES):
                beside |= met[self.slot(self.home(number, which))]
            false[row + number] = beside & ~true[row + number]
        for constraint in self._shape.constraints:
            self._waiting = _enqueue(self._queue, self._is_queued, self._waiting, constraint)

    def slot(self, constraint: i64) -> i64:
        """The constraint's index, for the current word, in a table by word and constraint."""
        return self.word * len(self.start) + constraint

    def home(self, number: i64, which: i64) -> i64:
        return self._homes[number * HOMES + which]

    def _number_candidates(self) -> None:
        shape = self._shape
        total: i64 = 0
        for cell in range(shape.cells):
            digits = self.board.open[cell]
            while digits:
                candidate = candidate_at(cell, lowest(digits))
                digits &= digits - 1
                self.number[candidate], self.candidate[total] = total, candidate
                for which in range(HOMES):
                    self._homes[total * HOMES + which] = shape.home(candidate, which)
                total += 1
        self.total = total
        used: i64 = 0
        for constraint in shape.constraints:
            self.start[constraint] = used
            used = self._list_members(constraint)

    def _list_members(self, constraint: i64) -> i64:
        options, end = self.board.open[constraint], self.start[constraint]
        # One that has nothing to pass on is never let into the queue.
        self._is_queued[constraint] = i64(not (is_several(options) if self._is_dynamic else is_pair(options)))
        while options:
            self.members[end] = self.number[self._shape.member(constraint, lowest(options))]
            options &= options - 1
            end += 1
        self.end[constraint] = end
        return end

    def _apply_losses(self) -> bool:
        """Update the tables for the candidates that have gone.

        False if they must be begun anew: where a single is yet to be placed, they would hold more than now follows.
        """
        board, gone = self.board, self._take_losses()
        for number in gone:
            for which in range(HOMES):
                home = self.home(number, which)
                self._list_members(home)
                if is_single(board.open[home]) and self._is_in_play(self.candidate[self.members[self.start[home]]]):
                    return False
        for word in range(self.words):
            self.word = word
            for number in gone:
                if not has(board.mask(cell_of(self.candidate[number])), digit_of(self.candidate[number])):
                    self.alive[word] &= ~self.true[word * self.total + number]
                self.enqueue_homes(number)
            self._propagate()
        return True

    def _is_in_play(self, candidate: i64) -> bool:
        """Whether it is open and has a rival. Inside a net, singles lose their rivals but are not placed."""
        for which in range(HOMES if self.board.is_open(candidate) else i64(0)):
            if is_several(self.board.open[self._shape.home(candidate, which)]):
                return True
        return False

    def _take_losses(self) -> vec[i64]:
        gone = vec[i64]()
        for word in range(self.words):
            lanes = self.open[word]
            while lanes:
                number = word * LANES + lowest_lane(lanes)
                if not self._is_in_play(self.candidate[number]):
                    gone = append(gone, number)
                    self.open[word] ^= lanes & -lanes
                lanes &= lanes - 1
            self.alive[word] &= self.open[word]
        return gone

    def _propagate(self) -> None:
        """Settle the constraints in the queue, and those that this adds to it."""
        row, alive, is_queued = self.word * self.total, self.alive[self.word], self._is_queued
        while self._waiting:
            queue, self._waiting = self._queue[: self._waiting], 0
            for constraint in queue:
                alive = self.settle(constraint, row, alive)
                is_queued[constraint] = 0
        self.alive[self.word] = alive

    def settle(self, constraint: i64, row: i64, alive: i64) -> i64:
        """In the lanes where the constraint has one member left, make that true. Returns the lanes still alive."""
        false, members, start, end = self.false, self.members, self.start[constraint], self.end[constraint]
        one_left: i64 = 0
        two_left: i64 = 0
        for index in range(start, end):
            left = ~false[row + members[index]]
            two_left |= one_left & left
            one_left |= left
        forcing = alive & one_left & ~two_left & ~self._met[self.slot(constraint)]
        while forcing:
            lanes = forcing & ~false[row + members[start]]
            if lanes:
                self._make_true(members[start], row, lanes)
                forcing ^= lanes
            start += 1
        return alive & one_left

    def _make_true(self, number: i64, row: i64, lanes: i64) -> None:
        """Make it true and its rivals false."""
        false, members, met, waiting = self.false, self.members, self._met, self._waiting
        self.true[row + number] |= lanes
        for which in range(HOMES):
            home = self.home(number, which)
            met[self.slot(home)] |= lanes
            for index in range(self.start[home], self.end[home]):
                rival = members[index]
                if lanes & ~false[row + rival] & -i64(rival != number):
                    false[row + rival] |= lanes
                    for other in range(i64(1), HOMES):
                        waiting = _enqueue(self._queue, self._is_queued, waiting, self.home(rival, which ^ other))
        self._waiting = waiting

    def enqueue_homes(self, number: i64) -> None:
        for which in range(HOMES):
            self._waiting = _enqueue(self._queue, self._is_queued, self._waiting, self.home(number, which))


def _enqueue(queue: vec[i64], is_queued: vec[i64], waiting: i64, constraint: i64) -> i64:
    """Add the constraint unless it is queued already. Returns how many are then waiting."""
    queue[waiting] = constraint
    waiting += 1 - is_queued[constraint]
    is_queued[constraint] = 1
    return waiting


def _may_cross(kind: i64, other: i64) -> bool:
    """Only a box and a line share several candidates."""
    return min(kind, other) == BOX + 1 != max(kind, other)


class PairConsequences(Consequences):
    """The consequences by singles, locked candidates, pairs and X-wings.

    Each of those patterns is one need that fits in one room, or two that fit in two; needs and rooms are both
    constraints. A constraint's *kind* is its place among a candidate's homes. Private methods return the lanes that
    they refute.
    """

    def __init__(self, board: Board, refutations_only: bool) -> None:
        super().__init__(board, is_dynamic=True)
        self._refutations_only: Final = refutations_only
        """If so, true candidates are not worth following."""
        self._paired = zeros(0)
        """By `slot`, the lanes in which the constraint has been tried as one of a pair."""

    def suppose(self) -> None:
        self._paired = self._paired if self.word else zeros(self.words * len(self.start))
        for number in range(self.total):
            is_skipped = self._refutations_only and not self.board.may_be_false(self.candidate[number])
            if is_skipped and number // LANES == self.word:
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
        """Look for a second need that fits in the same two rooms. Of two such, the later to be tried finds the
        other.
        """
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
                self.enqueue_homes(number)
        return refuted
