"""Filters that tell a search for nets which suppositions are worth following."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, clear, is_pair, lowest, lowest_lane, room_for, zeros
from sudoku_solver.core.shape import HOMES
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.nets.consequences import Consequences


class NetFilter:
    """The questions that a search asks. This base says yes to all; a subclass says no only where no wanted net
    is lost.
    """

    def update(self, found: Findings) -> None:
        """Call it before asking, whenever the board may have changed."""

    def is_for_smallest(self) -> bool:
        """Whether it has measured the nets, and lets through only the smallest."""
        return False

    def may_show_anything(self) -> bool:
        """Whether the board may hold any net."""
        return True

    def is_refuted(self, candidate: i64) -> bool:
        """Whether its being true may lead to a contradiction."""
        return True

    def is_negation_refuted(self, candidate: i64) -> bool:
        """Whether its being false may lead to a contradiction."""
        return True

    def may_agree_both_ways(self, candidate: i64) -> bool:
        """Whether following its being true and its being false could show anything."""
        return True

    def may_agree(self, constraint: i64) -> bool:
        """Whether following each of its candidates could lead to one conclusion."""
        return True

    def has_refuted(self, constraint: i64) -> bool:
        """Whether `is_refuted` holds for one of its candidates."""
        return True


class SuppositionFilter(NetFilter):
    """Answers from the `Consequences` of all the candidates of a classic puzzle.

    Those have no reasons, which makes them far quicker than a trail, and include all that a trail would reach. Several
    finders may share one filter.
    """

    def __init__(self, tables: Consequences) -> None:
        self._board: Final = tables.board
        self._shape: Final = tables.board.shape
        self._tables: Final = tables
        self._agreement: Final = Agreement(tables)
        self._updated_at: i64 = 0
        self._compared_at: i64 = 0

    def update(self, found: Findings) -> None:
        if self._updated_at != self._board.version:
            self._updated_at = self._board.version
            self._tables.update()

    def may_show_anything(self) -> bool:
        for word in range(self._tables.words):
            if self._tables.alive[word] != self._tables.open[word]:
                return True
        for constraint in self._shape.constraints:
            if self._board.open[constraint] and self.may_agree(constraint):
                return True
        return False

    def is_refuted(self, candidate: i64) -> bool:
        return self._tables.is_refuted[self._tables.number[candidate]] != 0

    def has_refuted(self, constraint: i64) -> bool:
        tables = self._tables
        refuted: i64 = 0
        for index in range(tables.start[constraint], tables.end[constraint]):
            refuted |= tables.is_refuted[tables.members[index]]
        return refuted != 0

    def is_negation_refuted(self, candidate: i64) -> bool:
        pair = self._pair_with(candidate)
        return pair != NOTHING and self.is_refuted(self._partner(candidate, pair))

    def _pair_with(self, candidate: i64) -> i64:
        """Which of its homes has just one other candidate, or NOTHING. To suppose it false is to suppose that
        one true.
        """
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
        if self._compared_at != self._updated_at:
            self._compared_at = self._updated_at
            self._agreement.update()
        return self._agreement.is_possible(constraint)


class AllOrNothing(NetFilter):
    """Takes from another filter only whether the board may hold a net.

    That is all that a `SuppositionFilter` can tell about nets with patterns inside, where a candidate's being false
    can lead somewhere without a strong link.
    """

    def __init__(self, other: NetFilter) -> None:
        self._other: Final = other

    def update(self, found: Findings) -> None:
        self._other.update(found)

    def may_show_anything(self) -> bool:
        return self._other.may_show_anything()


class Agreement:
    """Tells whether the candidates of a constraint, each supposed true, have a consequence in common.

    Cases that place one candidate also exclude its rivals, so it is enough to compare what they exclude. That is an AND
    of rows, once `Consequences.false` is transposed:

        false[word * total + x]         a bit for each supposition of the word: whether it excludes x
        _excluded[s * words + word]     a bit for each candidate of the word: whether supposition s excludes it
    """

    def __init__(self, tables: Consequences) -> None:
        shape = tables.board.shape
        self._tables: Final = tables
        self._numbered_at: i64 = 0
        self._excluded = zeros(0)
        self._false = zeros(0)
        self._alive: Final = zeros(len(tables.alive))
        self._open: Final = zeros(len(tables.open))
        """Copies of the tables `false`, `alive` and `open`, as they were at the last update."""
        self._is_dirty: Final = zeros(shape.constraint_limit)
        """By constraint: 0 if its cases did not agree, and none of them has changed since."""
        self._cases: Final = zeros(shape.n + 1)

    def update(self) -> None:
        tables = self._tables
        if self._numbered_at != tables.numbered_at:
            self._start_afresh()
        for word in range(tables.words):
            lanes = (
                self._transpose(word) | self._alive[word] ^ tables.alive[word] | self._open[word] ^ tables.open[word]
            )
            self._alive[word], self._open[word] = tables.alive[word], tables.open[word]
            while lanes:
                for which in range(HOMES):
                    self._is_dirty[tables.home(word * LANES + lowest_lane(lanes), which)] = 1
                lanes &= lanes - 1

    def _start_afresh(self) -> None:
        tables = self._tables
        self._numbered_at, size = tables.numbered_at, tables.total * tables.words
        self._excluded, self._false = room_for(self._excluded, size), room_for(self._false, size)
        clear(self._excluded, size)
        clear(self._false, size)
        for constraint in tables.board.shape.constraints:
            self._is_dirty[constraint] = 1

    def _transpose(self, word: i64) -> i64:
        """Add the word's new exclusions to `_excluded`, and return the lanes that have any."""
        tables, excluded, known = self._tables, self._excluded, self._false
        false, words, row, alive = tables.false, tables.words, word * tables.total, tables.alive[word]
        grown: i64 = 0
        for theirs in range(words):
            for number in range(theirs * LANES, min((theirs + 1) * LANES, tables.total)):
                lanes = false[row + number] & ~known[row + number] & alive
                if lanes:
                    known[row + number] |= lanes
                    grown |= lanes
                while lanes:
                    excluded[(word * LANES + lowest_lane(lanes)) * words + theirs] |= bit(number - theirs * LANES)
                    lanes &= lanes - 1
        return grown

    def is_possible(self, constraint: i64) -> bool:
        if self._is_dirty[constraint] and not self._live_cases_agree(constraint):
            self._is_dirty[constraint] = 0
        return self._is_dirty[constraint] != 0

    def _live_cases_agree(self, constraint: i64) -> bool:
        """A refuted case's consequences are not kept, so it is taken to agree with anything but its own exclusion."""
        tables, cases, excluded, words = self._tables, self._cases, self._excluded, self._tables.words
        live: i64 = 0
        for index in range(tables.start[constraint], tables.end[constraint]):
            cases[live] = tables.members[index] * words
            live += 1 - tables.is_refuted[tables.members[index]]
        if live < 2:
            return True
        agreed = live - (tables.end[constraint] - tables.start[constraint])
        for word in range(words):
            common = tables.open[word] & excluded[cases[0] + word] & excluded[cases[1] + word]
            for index in range(2, live if common else i64(0)):
                common &= excluded[cases[index] + word]
            while common:
                common &= common - 1
                agreed += 1
        return agreed > 0
