"""Whether the cases of a constraint have a consequence in common."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, lowest_lane, room_for, zeros
from sudoku_solver.core.shape import HOMES
from sudoku_solver.techniques.nets.consequences import Consequences


class Agreement:
    """Cases that place one candidate also exclude its rivals, so it is enough to compare what they exclude."""

    def __init__(self, drawn: Consequences) -> None:
        shape = drawn.board.shape
        self._drawn: Final = drawn
        self._numbered_at: i64 = 0
        self._excluded = zeros(0)
        """By number * words + word: the numbers that a live one excludes. It is `drawn.false`, turned round."""
        self._false = zeros(0)
        self._alive: Final = zeros(len(drawn.alive))
        self._open: Final = zeros(len(drawn.open))
        """Those three of `drawn`, as they were at the last update."""
        self._is_stirred: Final = zeros(shape.constraint_limit)
        """By constraint: 0 if its cases did not agree, and none of them has changed since."""
        self._cases: Final = zeros(shape.n + 1)

    def update(self) -> None:
        drawn = self._drawn
        if self._numbered_at != drawn.numbered_at:
            self._start_afresh()
        for word in range(drawn.words):
            lanes = self._turn_round(word) | self._alive[word] ^ drawn.alive[word] | self._open[word] ^ drawn.open[word]
            self._alive[word], self._open[word] = drawn.alive[word], drawn.open[word]
            while lanes:
                for which in range(HOMES):
                    self._is_stirred[drawn.home(word * LANES + lowest_lane(lanes), which)] = 1
                lanes &= lanes - 1

    def _start_afresh(self) -> None:
        drawn = self._drawn
        self._numbered_at, size = drawn.numbered_at, drawn.total * drawn.words
        self._excluded, self._false = room_for(self._excluded, size), room_for(self._false, size)
        for index in range(size):
            self._excluded[index] = self._false[index] = 0
        for constraint in range(len(self._is_stirred)):
            self._is_stirred[constraint] = 1

    def _turn_round(self, word: i64) -> i64:
        """Add the word's new exclusions to `_excluded`, and return the lanes that have any."""
        drawn, excluded, known = self._drawn, self._excluded, self._false
        false, words, row, alive = drawn.false, drawn.words, word * drawn.total, drawn.alive[word]
        grown: i64 = 0
        for theirs in range(words):
            for number in range(theirs * LANES, min((theirs + 1) * LANES, drawn.total)):
                lanes = false[row + number] & ~known[row + number] & alive
                if lanes:
                    known[row + number] |= lanes
                    grown |= lanes
                while lanes:
                    excluded[(word * LANES + lowest_lane(lanes)) * words + theirs] |= bit(number - theirs * LANES)
                    lanes &= lanes - 1
        return grown

    def is_possible(self, constraint: i64) -> bool:
        if self._is_stirred[constraint] and not self._live_cases_agree(constraint):
            self._is_stirred[constraint] = 0
        return self._is_stirred[constraint] != 0

    def _live_cases_agree(self, constraint: i64) -> bool:
        """What a refuted case leads to is not kept, so it is taken to agree with anything but its own exclusion."""
        drawn, cases, excluded, words = self._drawn, self._cases, self._excluded, self._drawn.words
        live: i64 = 0
        for index in range(drawn.start[constraint], drawn.end[constraint]):
            cases[live] = drawn.members[index] * words
            live += 1 - drawn.is_refuted[drawn.members[index]]
        if live < 2:
            return True
        agreed = live - (drawn.end[constraint] - drawn.start[constraint])
        for word in range(words):
            common = drawn.open[word] & excluded[cases[0] + word] & excluded[cases[1] + word]
            for index in range(2, live if common else i64(0)):
                common &= excluded[cases[index] + word]
            while common:
                common &= common - 1
                agreed += 1
        return agreed > 0
