"""A quick way to fill plain sums, for the nets and the search, which do it by the hundred thousand."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, highest, is_single, lowest, mirrored, zeros
from sudoku_solver.core.clues.automaton import DEAD, SumAutomaton

_LARGEST_TOTAL: Final = 61
_MOST_WAYS: Final = 7000


class Adder:
    """A set of sums is a mask, so adding a digit is a shift. A cell that is subtracted has its digits mirrored.

    A *term* is the blanks of a group that have one sign. Conflicts between terms are ignored.
    """

    def __init__(self, n: i64, longest: i64, support: vec[i64]) -> None:
        self._n: Final = n
        self._support: Final = support
        self._index: Final = zeros(longest)
        self._digits: Final = zeros(longest)
        self._used: Final = zeros(longest)
        self._span: Final = zeros(longest)
        """These are by blank: its index, its candidates, those with support, and bounds on the sum from it on."""
        self._start: Final = zeros(longest + 1)
        self._sums: Final = zeros(longest)
        self._before: Final = zeros(longest + 1)
        """These three are by term: its first blank, the sums it can make, and those of the terms before it."""
        self._terms: i64 = 0
        self._total: i64 = 0
        self._settled: i64 = 0
        """The digits of the cells that have no choice."""
        self._must: i64 = 0
        self._unused: i64 = 0
        """Of the term in hand: the digits in every way so far, and the blanks with candidates in none, last first."""
        self.work: i64 = 0

    def takes(self, automaton: SumAutomaton, masks: vec[i64]) -> bool:
        """Get ready for `fill`, unless the sum is too wide for this."""
        self._terms = self._settled = 0
        self._total = automaton.total
        first: i64 = 0
        for last in range(automaton.size):
            if automaton.ends_group[last] or automaton.weights[last] != automaton.weights[last + 1]:
                if not self._take_term(masks, first, last + 1, automaton.weights[last]):
                    return False
                first = last + 1
        return self._total <= _LARGEST_TOTAL

    def _take_term(self, masks: vec[i64], first: i64, end: i64, weight: i64) -> bool:
        blank = start = self._start[self._terms]
        ways: i64 = 1
        for index in range(first, end):
            digits = self._support[index] = masks[index]
            if not digits:
                return False
            if is_single(digits):
                self._settled |= digits
                self._total -= weight * (lowest(digits) + 1)
            else:
                self._support[index] = 0
                self._total -= 1
                if weight < 0:
                    self._total += self._n + 1
                    digits = mirrored(digits, self._n)
                if blank > start and ways < _MOST_WAYS:
                    ways *= count(self._digits[blank - 1])
                self._index[blank], self._digits[blank], self._used[blank] = index, digits, 0
                blank += 1
        self._terms += i64(blank > start)
        self._start[self._terms] = blank
        return ways < _MOST_WAYS and (weight == 1 or weight == -1)

    def fill(self, automaton: SumAutomaton) -> i64:
        """As `Filler.fill`."""
        if self._total < 0 or not self._terms:
            return DEAD if self._total else self._settled
        if self._terms > 1:
            self._add_up()
        must, wanted = self._settled, bit(self._total)
        for later in range(self._terms):
            term = self._terms - 1 - later
            allowed, earlier = wanted, i64(0)
            if term:
                allowed = 0
                for own in range(self._total + 1):
                    if has(self._sums[term], own) and self._before[term] & wanted >> own:
                        allowed |= bit(own)
                        earlier |= wanted >> own
            digits = self._mark_term(term, allowed)
            if digits == DEAD:
                return DEAD
            is_added = automaton.weights[self._index[self._start[term]]] > 0
            for blank in range(self._start[term], self._start[term + 1]):
                used = self._used[blank]
                self._support[self._index[blank]] = used if is_added else mirrored(used, self._n)
            must |= digits if is_added else mirrored(digits, self._n)
            wanted = earlier
        return must

    def _add_up(self) -> None:
        within = _up_to(self._total)
        self._before[0] = 1
        for term in range(self._terms):
            sums = self._sums[term] = self._reach(self._start[term], self._start[term + 1] - 1, 0, within)
            after: i64 = 0
            for own in range(self._total + 1):
                if has(sums, own):
                    after |= (self._before[term] & within >> own) << own
            self._before[term + 1] = after

    def _reach(self, blank: i64, last: i64, taken: i64, within: i64) -> i64:
        """The sums that the term's blanks from this one on can make."""
        digits = self._digits[blank] & ~taken & within
        if blank == last:
            return digits
        sums: i64 = 0
        while digits:
            digit = lowest(digits)
            sums |= self._reach(blank + 1, last, taken | digits & -digits, within >> digit) << digit
            digits &= digits - 1
        return sums

    def _mark_term(self, term: i64, allowed: i64) -> i64:
        """Find the digits by which the term makes an allowed sum. Give those that are in every way, or DEAD."""
        first, last = self._start[term], self._start[term + 1] - 1
        least: i64 = 0
        most: i64 = 0
        for later in range(last - first):
            blank = last - later
            least, most = least + lowest(self._digits[blank]), most + highest(self._digits[blank])
            self._span[blank] = _up_to(most) & ~_up_to(least - 1)
        self._must = DEAD
        self._unused = bit(last - first + 1) - 1
        self._mark(first, last, 0, allowed)
        return self._must

    def _mark(self, blank: i64, last: i64, taken: i64, allowed: i64) -> bool:
        """Whether the blanks from this one on can be filled. One way is enough once more could show nothing new."""
        digits = self._digits[blank] & ~taken
        if blank == last:
            digits &= allowed
            if digits:
                self._use(blank, last, digits)
                self._must &= taken | digits & -i64(is_single(digits))
            return digits != 0
        self.work += 1
        can_fill = False
        while digits:
            own = digits & -digits
            digits ^= own
            rest = allowed >> lowest(own) & self._span[blank + 1]
            if rest and self._mark(blank + 1, last, taken | own, rest):
                can_fill = True
                self._use(blank, last, own)
            if can_fill and not self._must and not self._unused & bit(last - blank + 1) - 1:
                break
        return can_fill

    def _use(self, blank: i64, last: i64, digits: i64) -> None:
        self._used[blank] |= digits
        self._unused &= ~(i64(self._used[blank] == self._digits[blank]) << last - blank)


def _up_to(total: i64) -> i64:
    """The set of the sums from 0 to this."""
    if total > _LARGEST_TOTAL:
        total = _LARGEST_TOTAL
    return bit(total + 1) - 1
