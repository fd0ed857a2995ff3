"""Suppositions about a cover and all that follows from them, each with its reason, so that they can be undone."""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i64

from sudoku_solver.grid.bits import bit, count, is_several, zeros
from sudoku_solver.grid.shape import candidate_of, false, is_true, opposite, true
from sudoku_solver.search.cover import Cover

# A reason is `what << 2 | kind`.
ASSUMED: Final = 0
_RIVAL: Final = 1
"""This option is true, and meets one of the same needs."""
_LAST_OPTION: Final = 2
"""This need has no other option."""
_CLAUSE: Final = 3

# A clause is a run of words in one vector. Its first two literals are watched, each on that literal's linked list.
_LINKS: Final = 0
_LENGTH: Final = 2
_GLUE: Final = 3
_LITERALS: Final = 4
_END: Final = 0


class Trail:
    """Literals here are about options. Whatever returns a bool returns False on a conflict."""

    def __init__(self, cover: Cover) -> None:
        self.cover: Final = cover
        self.open: Final = cover.masks[:]
        """By need, the options not known to be false."""
        self.holds: Final = zeros(2 * cover.options)
        """By literal."""
        self.literals: Final = zeros(cover.options)
        """Those that hold, oldest first."""
        self.length: i64 = 0
        self.depth: i64 = 0
        self.depth_of: Final = zeros(cover.options)
        self.reason_of: Final = zeros(cover.options)
        self.starts: Final = zeros(cover.options + 1)
        """By depth, where its supposition stands among the literals."""
        self.refused: i64 = 0
        """After a conflict, the literal that was implied although its opposite holds."""
        self.refused_reason: i64 = 0
        self.causes: Final = zeros(cover.options + 1)
        self._followed: i64 = 0
        self._watchers: Final = zeros(2 * cover.options)
        self._clauses = zeros(1)

    def start(self) -> bool:
        return all(self.open[need] != 0 and self._check(need) for need in range(self.cover.needs))

    def suppose(self, literal: i64) -> None:
        self.depth += 1
        self.starts[self.depth] = self.length
        self.imply(literal, ASSUMED)

    def imply(self, literal: i64, reason: i64) -> bool:
        if self.holds[literal]:
            return True
        if self.holds[opposite(literal)]:
            self.refused, self.refused_reason = literal, reason
            return False
        self.holds[literal] = 1
        self.depth_of[candidate_of(literal)] = self.depth
        self.reason_of[candidate_of(literal)] = reason
        self.literals[self.length] = literal
        self.length += 1
        return True

    def propagate(self) -> bool:
        while self._followed < self.length:
            literal = self.literals[self._followed]
            self._followed += 1
            option = candidate_of(literal)
            if not (self._exclude_rivals(option) if is_true(literal) else self._close(option)):
                return False
            if self._watchers[opposite(literal)] != _END and not self._visit_watchers(opposite(literal)):
                return False
        return True

    def _exclude_rivals(self, option: i64) -> bool:
        for which in range(i64(4)):
            slot = self.cover.slots[4 * option + which]
            rivals = self.open[slot >> 5] & ~bit(slot & 31)
            while rivals:
                if not self.imply(false(self.cover.first(slot >> 5, rivals)), option << 2 | _RIVAL):
                    return False
                rivals &= rivals - 1
        return True

    def _close(self, option: i64) -> bool:
        for which in range(i64(4)):
            slot = self.cover.slots[4 * option + which]
            self.open[slot >> 5] &= ~bit(slot & 31)
            if not self._check(slot >> 5):
                return False
        return True

    def _check(self, need: i64) -> bool:
        """A mask never empties: its last option is made true first, and any conflict shows there."""
        left = self.open[need]
        return is_several(left) or self.imply(true(self.cover.first(need, left)), need << 2 | _LAST_OPTION)

    def _visit_watchers(self, failed: i64) -> bool:
        """Each clause that watches the failed literal turns to another, or else implies the one it has left."""
        clauses = self._clauses
        watch = self._watchers[failed]
        self._watchers[failed] = _END
        consistent = True
        while watch != _END:
            clause, side = watch >> 1, watch & 1
            following = clauses[clause + _LINKS + side]
            partner = clauses[clause + _LITERALS + 1 - side]
            watched = failed
            if consistent and not self.holds[partner]:
                spare = self._spare(clauses, clause)
                if spare:
                    watched = clauses[spare]
                    clauses[spare], clauses[clause + _LITERALS + side] = failed, watched
                else:
                    consistent = self.imply(partner, clause << 2 | _CLAUSE)
            clauses[clause + _LINKS + side] = self._watchers[watched]
            self._watchers[watched] = watch
            watch = following
        return consistent

    def _spare(self, clauses: vec[i64], clause: i64) -> i64:
        """Where the clause has an unwatched literal that has not failed, or 0."""
        for index in range(clause + _LITERALS + 2, clause + _LITERALS + clauses[clause + _LENGTH]):
            if not self.holds[opposite(clauses[index])]:
                return index
        return 0

    def retreat(self, depth: i64) -> None:
        """Undo everything deeper."""
        if depth >= self.depth:
            return
        kept = self.starts[depth + 1]
        for index in range(kept, self.length):
            literal = self.literals[index]
            self.holds[literal] = 0
            if index < self._followed and not is_true(literal):
                for which in range(i64(4)):
                    slot = self.cover.slots[4 * candidate_of(literal) + which]
                    self.open[slot >> 5] |= bit(slot & 31)
        self.length = self._followed = kept
        self.depth = depth

    def explain(self, literal: i64, reason: i64) -> i64:
        """Put the literals that implied this one in `causes`, and count them."""
        kind, what = reason & 3, reason >> 2
        found: i64 = 0
        if kind == _RIVAL:
            self.causes[0] = true(what)
            found = 1
        elif kind == _LAST_OPTION:
            for slot in range(what << 5, (what << 5) + count(self.cover.masks[what])):
                self.causes[found] = false(self.cover.option_at[slot])
                found += i64(self.causes[found] != opposite(literal))
        elif kind == _CLAUSE:
            clauses = self._clauses
            for index in range(what + _LITERALS, what + _LITERALS + clauses[what + _LENGTH]):
                self.causes[found] = opposite(clauses[index])
                found += i64(clauses[index] != literal)
        return found

    def learn(self, literals: vec[i64], glue: i64) -> None:
        """Add a clause in which all has failed, and back up until it implies its first literal.

        That one must be deeper than any other, and the second the next deepest.
        """
        if len(literals) == 1:
            self.retreat(0)
            self.imply(literals[0], ASSUMED)
        else:
            self.retreat(self.depth_of[candidate_of(literals[1])])
            self.imply(literals[0], self._add(literals, glue) << 2 | _CLAUSE)

    def _add(self, literals: vec[i64], glue: i64) -> i64:
        clause: i64 = len(self._clauses)
        header = vec[i64]([self._watchers[literals[0]], self._watchers[literals[1]], len(literals), glue])
        self._clauses = extend(extend(self._clauses, header), literals)
        self._watchers[literals[0]], self._watchers[literals[1]] = clause << 1, clause << 1 | 1
        return clause

    def forget(self, most_glue: i64) -> None:
        """Drop the looser clauses from the older half. Only at depth 0, where no reason is ever asked for."""
        old, self._clauses = self._clauses, zeros(1)
        for literal in range(len(self._watchers)):
            self._watchers[literal] = _END
        clause: i64 = 1
        while clause < len(old):
            end = clause + _LITERALS + old[clause + _LENGTH]
            if old[clause + _GLUE] <= most_glue or 2 * clause > len(old):
                self._add(old[clause + _LITERALS : end], old[clause + _GLUE])
            clause = end
