"""Which suppositions are worth following, read from the consequences of them all.

Those come with no reasons, which makes them far quicker than a trail. They may go further than one, never less far.
"""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, is_pair, lowest, lowest_lane, zeros
from sudoku_solver.core.shape import HOMES, candidate_of, is_true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.nets.agreement import Agreement
from sudoku_solver.techniques.nets.consequences import Consequences
from sudoku_solver.techniques.nets.sieve import Sieve


class Lookout(Sieve):
    """For a classic board. Several finders may share it, and each table is brought up to date only when asked for."""

    def __init__(self, drawn: Consequences) -> None:
        self._board: Final = drawn.board
        self._shape: Final = drawn.board.shape
        self._drawn: Final = drawn
        self._agreement: Final = Agreement(drawn)
        self._reach = zeros(0)
        """By number."""
        self._counted = zeros(0)
        """Laid out as `drawn.true` is: the lanes in whose reach the number is counted."""
        self._drawn_at: i64 = 0
        self._compared_at: i64 = 0
        self._counted_at: i64 = 0

    def survey(self, found: Findings) -> None:
        if self._drawn_at != self._board.version:
            self._drawn_at = self._board.version
            self._drawn.update()

    def may_show_anything(self) -> bool:
        for word in range(self._drawn.words):
            if self._drawn.alive[word] != self._drawn.open[word]:
                return True
        for constraint in self._shape.constraints:
            if self._board.open[constraint] and self.may_agree(constraint):
                return True
        return False

    def is_refuted(self, candidate: i64) -> bool:
        return self._drawn.is_refuted[self._drawn.number[candidate]] != 0

    def has_refuted(self, constraint: i64) -> bool:
        drawn = self._drawn
        refuted: i64 = 0
        for index in range(drawn.start[constraint], drawn.end[constraint]):
            refuted |= drawn.is_refuted[drawn.members[index]]
        return refuted != 0

    def is_denial_refuted(self, candidate: i64) -> bool:
        pair = self._pair_with(candidate)
        return pair != NOTHING and self.is_refuted(self._partner(candidate, pair))

    def _pair_with(self, candidate: i64) -> i64:
        """Which of its homes has just one other candidate, whose consequences are then its denial's; or NOTHING."""
        for which in range(HOMES):
            if is_pair(self._board.open[self._shape.home(candidate, which)]):
                return which
        return NOTHING

    def _partner(self, candidate: i64, which: i64) -> i64:
        home = self._shape.home(candidate, which)
        return self._shape.member(home, lowest(self._board.open[home] ^ self._shape.home_bit(candidate, which)))

    def may_agree_both_ways(self, candidate: i64) -> bool:
        pair = self._pair_with(candidate)
        return pair != NOTHING and self.may_agree(self._shape.home(candidate, pair))

    def may_agree(self, constraint: i64) -> bool:
        if self._compared_at != self._drawn_at:
            self._compared_at = self._drawn_at
            self._agreement.update()
        return self._agreement.is_possible(constraint)

    def reach(self, supposition: i64) -> i64:
        candidate = candidate_of(supposition)
        if not is_true(supposition):
            pair = self._pair_with(candidate)
            if pair == NOTHING:
                return 1
            candidate = self._partner(candidate, pair)
        if self._counted_at != self._drawn_at:
            self._count_consequences()
        return self._reach[self._drawn.number[candidate]]

    def _count_consequences(self) -> None:
        drawn = self._drawn
        if self._counted_at < drawn.numbered_at:
            self._counted, self._reach = zeros(drawn.words * drawn.total), zeros(drawn.total)
        self._counted_at = self._drawn_at
        for word in range(drawn.words):
            for theirs in range(drawn.words):
                self._recount(word, theirs)

    def _recount(self, word: i64, theirs: i64) -> None:
        """For the suppositions of one word, count anew those of another word's numbers that have changed."""
        drawn, counted, first = self._drawn, self._counted, word * self._drawn.total + theirs * LANES
        true, false, alive, in_play = drawn.true, drawn.false, drawn.alive[word], drawn.open[theirs]
        for slot in range(first, first + min(LANES, drawn.total - theirs * LANES)):
            settled = (true[slot] | false[slot]) & alive & -(in_play >> slot - first & 1)
            changed = settled ^ counted[slot]
            while changed:
                self._reach[word * LANES + lowest_lane(changed)] += 2 * (settled >> lowest_lane(changed) & 1) - 1
                changed &= changed - 1
            counted[slot] = settled
