"""Which suppositions are worth following, read from the consequences of them all.

Those come with no reasons, which makes them far quicker than a trail. They may go further than one, never less far.
"""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import has, is_pair, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import HOMES, candidate_of, is_true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.chains.sweep import LANES, lowest_lane
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.nets.consequences import Consequences
from sudoku_solver.techniques.nets.sieve import Sieve


class Lookout(Sieve):
    """For a classic board. Several finders may share it."""

    def __init__(self, board: Board, drawn: Consequences) -> None:
        self._board: Final = board
        self._shape: Final = board.shape
        self._drawn: Final = drawn
        self._version: i64 = 0
        self._is_refuted: Final = zeros(board.shape.cells * board.shape.n)
        self._reach: Final = zeros(board.shape.cells * board.shape.n)
        """Both by number."""
        self._live: Final = zeros(board.shape.n + 1)
        self._reach_at: i64 = 0
        self._asked_at: i64 = 0
        self._has_agreement = False

    def survey(self, found: Findings) -> None:
        drawn = self._drawn
        if self._version != self._board.version:
            self._version = self._board.version
            drawn.update()
            for word in range(drawn.words):
                for number in range(word * LANES, min((word + 1) * LANES, drawn.total)):
                    self._is_refuted[number] = i64(not has(drawn.alive[word], number - word * LANES))

    def may_show_anything(self) -> bool:
        if self._asked_at != self._version:
            self._asked_at, self._has_agreement = self._version, self._any_may_agree()
        return self._has_agreement

    def has_refuted(self, constraint: i64) -> bool:
        refuted: i64 = 0
        for index in range(self._drawn.start[constraint], self._drawn.end[constraint]):
            refuted |= self._is_refuted[self._drawn.members[index]]
        return refuted != 0

    def _any_may_agree(self) -> bool:
        for word in range(self._drawn.words):
            if self._drawn.alive[word] != self._drawn.open[word]:
                return True
        for constraint in self._shape.constraints:  # noqa: SIM110 (a generator over a table is not compiled natively)
            if self._board.open[constraint] and self.may_agree(constraint):
                return True
        return False

    def is_refuted(self, candidate: i64) -> bool:
        return self._is_refuted[self._drawn.number[candidate]] != 0

    def is_denial_refuted(self, candidate: i64) -> bool:
        partner = self._partner(candidate)
        return partner != NOTHING and self.is_refuted(partner)

    def _partner(self, candidate: i64) -> i64:
        """A candidate that is true if this one is false, and so has the same consequences as that; or NOTHING."""
        for which in range(HOMES):
            home = self._shape.home(candidate, which)
            if is_pair(self._board.open[home]):
                return self._shape.member(home, lowest(self._board.open[home] ^ self._shape.home_bit(candidate, which)))
        return NOTHING

    def may_agree_both_ways(self, candidate: i64) -> bool:
        partner, drawn = self._partner(candidate), self._drawn
        if partner == NOTHING:
            return False
        if self.is_refuted(candidate) or self.is_refuted(partner):
            return True
        one, other = drawn.number[candidate] * drawn.words, drawn.number[partner] * drawn.words
        common: i64 = 0
        for word in range(drawn.words):
            common |= drawn.open[word] & drawn.excluded[one + word] & drawn.excluded[other + word]
        return common != 0

    def may_agree(self, constraint: i64) -> bool:
        drawn = self._drawn
        if drawn.is_stirred[constraint] and not self._live_cases_agree(constraint):
            drawn.is_stirred[constraint] = 0
        return drawn.is_stirred[constraint] != 0

    def _live_cases_agree(self, constraint: i64) -> bool:
        """What a refuted case leads to is not kept, so it is taken to agree with anything but its own exclusion."""
        drawn, live = self._drawn, self._live
        excluded, words = drawn.excluded, drawn.words
        cases: i64 = 0
        for index in range(drawn.start[constraint], drawn.end[constraint]):
            live[cases] = drawn.members[index] * words
            cases += 1 - self._is_refuted[drawn.members[index]]
        if cases < 2:
            return True
        agreed = cases - (drawn.end[constraint] - drawn.start[constraint])
        for word in range(words):
            common = drawn.open[word] & excluded[live[0] + word] & excluded[live[1] + word]
            for index in range(2, cases if common else 0):
                common &= excluded[live[index] + word]
            while common:
                common &= common - 1
                agreed += 1
        return agreed > 0

    def reach(self, supposition: i64) -> i64:
        candidate = candidate_of(supposition)
        if not is_true(supposition):
            candidate = self._partner(candidate)
        if candidate == NOTHING:
            return 1
        if self._reach_at != self._version:
            self._reach_at = self._version
            self._count_consequences()
        return self._reach[self._drawn.number[candidate]]

    def _count_consequences(self) -> None:
        drawn = self._drawn
        for number in range(drawn.total):
            self._reach[number] = 0
        for theirs in range(drawn.words):
            on_board = drawn.open[theirs]
            while on_board:
                self._credit(theirs * LANES + lowest_lane(on_board))
                on_board &= on_board - 1

    def _credit(self, number: i64) -> None:
        """Count it for each supposition that settles it."""
        drawn = self._drawn
        for word in range(drawn.words):
            lanes = (drawn.true[word * drawn.total + number] | drawn.false[word * drawn.total + number]) & drawn.alive[
                word
            ]
            while lanes:
                self._reach[word * LANES + lowest_lane(lanes)] += 1
                lanes &= lanes - 1
