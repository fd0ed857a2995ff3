"""The state of the clause-learning search: what is supposed, what follows and why, and the learned clauses."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, is_several, lowest, zeros
from sudoku_solver.core.shape import candidate_of, false, is_true, opposite, true
from sudoku_solver.search.exact_cover import Cover

# Where the parts of a clause lie among its words.
_LINKS: Final = 0
_LENGTH: Final = 2
_GLUE: Final = 3
_LITERALS: Final = 4
_END: Final = 0

# A reason is `what << 2 | kind`.
ASSUMED: Final = 0
RIVAL: Final = 1
"""This option is true, and meets one of the same needs."""
_NEED: Final = 2
"""This need has no other option."""
_CLAUSE: Final = 3
"""The rest of this clause has failed."""

NO_CONFLICT: Final = -1


class Clauses:
    """Learned clauses: sets of literals of which at least one must hold.

    A clause is a run of words in one vector, and is known by where it starts. Its first two literals are *watched*: it
    needs no attention until one of them fails. A watch is `clause << 1 | side`, on a linked list for its literal.
    """

    def __init__(self, holds: vec[i64]) -> None:
        self.holds: Final = holds
        self.watches: Final = zeros(len(holds))
        """By literal, the head of its list, or 0."""
        self._words = zeros(1)

    def add(self, literals: vec[i64], glue: i64) -> i64:
        clause: i64 = len(self._words)
        header = vec[i64]([self.watches[literals[0]], self.watches[literals[1]], len(literals), glue])
        self._words = extend(extend(self._words, header), literals)
        self.watches[literals[0]], self.watches[literals[1]] = clause << 1, clause << 1 | 1
        return clause

    def length(self, clause: i64) -> i64:
        return self._words[clause + _LENGTH]

    def literal(self, clause: i64, index: i64) -> i64:
        return self._words[clause + _LITERALS + index]

    def rewatch(self, failed: i64) -> vec[i64]:
        """Move the watches off a failed literal. Return those that cannot move, as one literal at most is left."""
        words = self._words
        watch = self.watches[failed]
        self.watches[failed] = _END
        stuck = vec[i64]()
        while watch != _END:
            clause, side = watch >> 1, watch & 1
            following = words[clause + _LINKS + side]
            if not self.holds[words[clause + _LITERALS + 1 - side]] and not self._swap_in_spare(words, clause, side):
                stuck = append(stuck, watch)
            watched = words[clause + _LITERALS + side]
            words[clause + _LINKS + side] = self.watches[watched]
            self.watches[watched] = watch
            watch = following
        return stuck

    def _swap_in_spare(self, words: vec[i64], clause: i64, side: i64) -> bool:
        first = clause + _LITERALS
        for index in range(first + 2, first + words[clause + _LENGTH]):
            if not self.holds[opposite(words[index])]:
                words[first + side], words[index] = words[index], words[first + side]
                return True
        return False

    def forget(self, most_glue: i64) -> None:
        """Drop the older half of the clauses, but for those of low glue. The rest move, so none may be a reason."""
        old, self._words = self._words, zeros(1)
        for literal in range(len(self.watches)):
            self.watches[literal] = _END
        clause: i64 = 1
        while clause < len(old):
            end = clause + _LITERALS + old[clause + _LENGTH]
            if old[clause + _GLUE] <= most_glue or 2 * clause > len(old):
                self.add(old[clause + _LITERALS : end], old[clause + _GLUE])
            clause = end


class Trail:
    """The literals that hold, in order and each with its reason. A literal says that an option is true, or false."""

    def __init__(self, cover: Cover) -> None:
        self.cover: Final = cover
        self.open: Final = cover.masks[:]
        """By need, the options not known to be false."""
        self.holds: Final = zeros(2 * cover.options)
        """By literal."""
        self.clauses: Final = Clauses(self.holds)
        self.literals: Final = zeros(cover.options)
        """Those that hold, oldest first."""
        self.length: i64 = 0
        self.depth: i64 = 0
        """How many suppositions are in force."""
        self.starts: Final = zeros(cover.blanks + 1)
        """By depth, where its supposition stands among the literals."""
        self.depth_of: Final = zeros(cover.options)
        self.reason_of: Final = zeros(cover.options)
        self.causes: Final = zeros(cover.options + 1)
        self._followed: i64 = 0
        """How many of the literals have been propagated through the clauses."""
        self._tight: Final = zeros(2 * cover.needs + 1)
        """A queue of needs that came down to one option, or to none."""
        self._tight_start: i64 = 0
        self._tight_end: i64 = 0
        for need in range(cover.needs):
            self._tight[self._tight_end] = need
            self._tight_end += i64(not is_several(self.open[need]))

    def suppose(self, option: i64) -> None:
        self.depth += 1
        self.starts[self.depth] = self.length
        self.assign(true(option), ASSUMED)

    def assign(self, literal: i64, reason: i64) -> None:
        """The option must be undecided."""
        if is_true(literal):
            self._choose(candidate_of(literal), reason)
        else:
            self._exclude(candidate_of(literal), reason)

    def _choose(self, option: i64, reason: i64) -> None:
        self._record(true(option), reason)
        for which in range(i64(4)):
            slot = self.cover.slots[4 * option + which]
            rivals = self.open[slot >> 5] ^ bit(slot & 31)
            while rivals:
                self._exclude(self.cover.option_at[slot & ~31 | lowest(rivals)], option << 2 | RIVAL)
                rivals &= rivals - 1

    def _exclude(self, option: i64, reason: i64) -> None:
        self._record(false(option), reason)
        slots, masks, tight, end = self.cover.slots, self.open, self._tight, self._tight_end
        for which in range(i64(4)):
            slot = slots[4 * option + which]
            left = masks[slot >> 5] ^ bit(slot & 31)
            masks[slot >> 5] = left
            # Written always and kept sometimes, as a branch here could not be predicted.
            tight[end] = slot >> 5
            end += i64(not is_several(left))
        self._tight_end = end

    def _record(self, literal: i64, reason: i64) -> None:
        self.holds[literal] = 1
        self.depth_of[literal >> 1] = self.depth
        self.reason_of[literal >> 1] = reason
        self.literals[self.length] = literal
        self.length += 1

    def propagate(self) -> i64:
        """Draw every conclusion. Return the need or clause that cannot be met, as a reason, or NO_CONFLICT."""
        conflict: i64 = NO_CONFLICT
        while conflict == NO_CONFLICT:
            if self._tight_start < self._tight_end:
                self._tight_start += 1
                conflict = self._meet(self._tight[self._tight_start - 1])
            elif self._followed < self.length:
                self._followed += 1
                failed = opposite(self.literals[self._followed - 1])
                if self.clauses.watches[failed]:
                    conflict = self._follow_clauses(failed)
            else:
                break
        self._tight_start = self._tight_end = 0
        return conflict

    def _meet(self, need: i64) -> i64:
        if self.open[need] == 0:
            return need << 2 | _NEED
        option = self.cover.first(need, self.open[need])
        if not self.holds[true(option)]:
            self._choose(option, need << 2 | _NEED)
        return NO_CONFLICT

    def _follow_clauses(self, failed: i64) -> i64:
        for watch in self.clauses.rewatch(failed):
            clause = watch >> 1
            last = self.clauses.literal(clause, 1 - (watch & 1))
            if self.holds[opposite(last)]:
                return clause << 2 | _CLAUSE
            if not self.holds[last]:
                self.assign(last, clause << 2 | _CLAUSE)
        return NO_CONFLICT

    def retreat(self, depth: i64) -> None:
        """Undo everything deeper."""
        if depth >= self.depth:
            return
        slots, masks, kept = self.cover.slots, self.open, self.starts[depth + 1]
        for index in range(kept, self.length):
            literal = self.literals[index]
            self.holds[literal] = 0
            for which in range(i64(4)):
                slot = slots[4 * candidate_of(literal) + which]
                masks[slot >> 5] |= bit(slot & 31)
        self.length = self._followed = kept
        self.depth = depth

    def explain(self, reason: i64) -> i64:
        """Put in `causes` the options that have failed in a need or clause, and count them."""
        what = reason >> 2
        found: i64 = 0
        if reason & 3 == _NEED:
            for slot in range(what << 5, (what << 5) + count(self.cover.masks[what])):
                self.causes[found] = self.cover.option_at[slot]
                found += self.holds[false(self.cover.option_at[slot])]
        else:
            for index in range(self.clauses.length(what)):
                literal = self.clauses.literal(what, index)
                self.causes[found] = candidate_of(literal)
                found += self.holds[opposite(literal)]
        return found

    def learn(self, clause: vec[i64], glue: i64) -> None:
        """Add a clause in which all has failed, and back up until it implies its first literal.

        That one must be deeper than any other, and the second the next deepest.
        """
        if len(clause) == 1:
            self.retreat(0)
            self.assign(clause[0], ASSUMED)
        else:
            self.retreat(self.depth_of[candidate_of(clause[1])])
            self.assign(clause[0], self.clauses.add(clause, glue) << 2 | _CLAUSE)
