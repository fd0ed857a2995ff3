"""The singles that follow from every candidate of a classic board, drawn for many at once, one to each bit of a word.

Whatever followed from a supposition still does when the board has lost candidates. So the tables are kept from step
to step, and only what the losses add is drawn.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, has, is_several, is_single, lowest, lowest_lane, room_for, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import HOMES, candidate_at, cell_of, digit_of


class Consequences:
    """The candidates are numbered. Number `word * LANES + lane` is supposed true in that lane of that word."""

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
        """The one being drawn."""
        self.open: Final = zeros(candidates // LANES + 1)
        """By word, the numbers that are still in play."""
        self.alive: Final = zeros(candidates // LANES + 1)
        """By word, those of them that lead to no contradiction."""
        self.is_refuted: Final = zeros(candidates)
        """By number: 1 unless it is alive."""
        self.true = zeros(0)
        self.false = zeros(0)
        """By word * total + number: the lanes in which it is."""
        self._met = zeros(0)
        """By `slot`: the lanes in which one of the constraint's members is true."""
        self._queue: Final = zeros(shape.constraint_limit)
        self._next: Final = zeros(shape.constraint_limit)
        self._is_queued: Final = zeros(shape.constraint_limit)
        self._waiting: i64 = 0

    def update(self) -> None:
        if self.numbered_at < self.board.epoch or not self._catch_up():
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
        for index in range(size):
            self.true[index] = self.false[index] = 0
        self._met = zeros(self.words * len(self.start))
        for word in range(self.words):
            self.word = word
            self.open[word] = self.alive[word] = bit(min(LANES, self.total - word * LANES)) - 1
            self.suppose()
            self._draw()

    def suppose(self) -> None:
        """Begin the word at hand."""
        lanes = self.alive[self.word]
        while lanes:
            self._affirm(self.word * LANES + lowest_lane(lanes), self.word * self.total, lanes & -lanes)
            lanes &= lanes - 1

    def slot(self, constraint: i64) -> i64:
        """Its index, for the word at hand, in a table of constraints."""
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
        # One that is down to a single candidate has nothing to pass on, and is never let into the queue.
        self._is_queued[constraint] = i64(not is_several(options))
        while options:
            self.members[end] = self.number[self._shape.member(constraint, lowest(options))]
            options &= options - 1
            end += 1
        self.end[constraint] = end
        return end

    def _catch_up(self) -> bool:
        """False if it cannot: where a single is yet to be placed, the tables would hold more than now follows."""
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
                self.wake(number)
            self._draw()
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

    def _draw(self) -> None:
        """Settle the constraints that wait, and all that this wakes."""
        row, alive = self.word * self.total, self.alive[self.word]
        while self._waiting:
            waiting, self._waiting = self._waiting, 0
            for index in range(waiting):
                self._queue[index] = self._next[index]
            for index in range(waiting):
                alive = self.settle(self._queue[index], row, alive)
                self._is_queued[self._queue[index]] = 0
        self.alive[self.word] = alive

    def settle(self, constraint: i64, row: i64, alive: i64) -> i64:
        """The last member left is true. Returns the lanes that are still alive."""
        false, members, start, end = self.false, self.members, self.start[constraint], self.end[constraint]
        if end - start > 2 and not self._is_dynamic:
            return alive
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
                self._affirm(members[start], row, lanes)
                forcing ^= lanes
            start += 1
        return alive & one_left

    def _affirm(self, number: i64, row: i64, lanes: i64) -> None:
        """Make it true and its rivals false."""
        false, members, met = self.false, self.members, self._met
        self.true[row + number] |= lanes
        for which in range(HOMES):
            home = self.home(number, which)
            met[self.slot(home)] |= lanes
            for index in range(self.start[home], self.end[home]):
                rival = members[index]
                if lanes & ~false[row + rival] & -i64(rival != number):
                    false[row + rival] |= lanes
                    for other in range(i64(1), HOMES):
                        self._enqueue(self.home(rival, which ^ other))

    def wake(self, number: i64) -> None:
        for which in range(HOMES):
            self._enqueue(self.home(number, which))

    def _enqueue(self, constraint: i64) -> None:
        self._next[self._waiting] = constraint
        self._waiting += 1 - self._is_queued[constraint]
        self._is_queued[constraint] = 1
