"""What a dead end teaches: a clause that keeps the search out of it, and which options are worth trying first."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.grid.bits import zeros
from sudoku_solver.grid.shape import candidate_of, opposite
from sudoku_solver.search.trail import ASSUMED, Trail

_FIRST_BUMP: Final = 1 << 10
_LARGEST_BUMP: Final = 1 << 40


class Conflicts:
    def __init__(self, trail: Trail) -> None:
        self.trail: Final = trail
        self.count: i64 = 0
        self.activity: Final = zeros(trail.cover.options)
        """By option, its part in conflicts, with the recent ones weighing most."""
        self._bump: i64 = _FIRST_BUMP
        self._blamed: Final = zeros(trail.cover.options)
        """By option, the last conflict that it had a part in."""
        self._depth_blamed: Final = zeros(trail.cover.options + 1)
        self._pending: i64 = 0
        self._earlier = vec[i64]()

    def learn(self) -> None:
        """Rule out the cause of the conflict that the trail has just met."""
        self.count += 1
        clause = vec[i64]([opposite(self._trace())])
        for literal in self._earlier:
            if not self._is_redundant(literal):
                clause = append(clause, opposite(literal))
        self._put_deepest_second(clause)
        self.trail.learn(clause, self._glue(clause))
        self._age()

    def _trace(self) -> i64:
        """The latest literal of this depth that leads to the conflict by itself, given those left in `_earlier`."""
        trail = self.trail
        self._pending, self._earlier = 0, vec[i64]()
        self._blame(opposite(trail.refused))
        self._blame_causes(trail.refused, trail.refused_reason)
        index = trail.length
        while True:
            index -= 1
            literal = trail.literals[index]
            if self._blamed[candidate_of(literal)] == self.count:
                self._pending -= 1
                if self._pending == 0:
                    return literal
                self._blame_causes(literal, trail.reason_of[candidate_of(literal)])

    def _blame_causes(self, literal: i64, reason: i64) -> None:
        for index in range(self.trail.explain(literal, reason)):
            self._blame(self.trail.causes[index])

    def _blame(self, literal: i64) -> None:
        option = candidate_of(literal)
        if self._is_accounted_for(option):
            return
        self._blamed[option] = self.count
        self.activity[option] += self._bump
        if self.trail.depth_of[option] == self.trail.depth:
            self._pending += 1
        else:
            self._earlier = append(self._earlier, literal)

    def _is_accounted_for(self, option: i64) -> bool:
        return self._blamed[option] == self.count or self.trail.depth_of[option] == 0

    def _is_redundant(self, literal: i64) -> bool:
        """Whether it follows from the rest of the blame."""
        reason = self.trail.reason_of[candidate_of(literal)]
        for index in range(self.trail.explain(literal, reason)):
            if not self._is_accounted_for(candidate_of(self.trail.causes[index])):
                return False
        return reason != ASSUMED

    def _depth(self, literal: i64) -> i64:
        return self.trail.depth_of[candidate_of(literal)]

    def _put_deepest_second(self, clause: vec[i64]) -> None:
        for index in range(2, len(clause)):
            if self._depth(clause[index]) > self._depth(clause[1]):
                clause[1], clause[index] = clause[index], clause[1]

    def _glue(self, clause: vec[i64]) -> i64:
        """How many depths the clause spans: the fewer, the more often it will be of use."""
        depths: i64 = 0
        for literal in clause:
            depths += i64(self._depth_blamed[self._depth(literal)] != self.count)
            self._depth_blamed[self._depth(literal)] = self.count
        return depths

    def _age(self) -> None:
        self._bump += self._bump >> 5
        if self._bump > _LARGEST_BUMP:
            self._bump >>= 20
            for option in range(len(self.activity)):
                self.activity[option] >>= 20
