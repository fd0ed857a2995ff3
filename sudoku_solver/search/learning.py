"""Search for any box shape. It learns a clause from each conflict and restarts, so one bad guess cannot trap it."""

from collections.abc import Callable
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, zeros
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import candidate_of, false, opposite, true
from sudoku_solver.search.exact_cover import Cover
from sudoku_solver.search.matchings import unmatchable
from sudoku_solver.search.trail import ASSUMED, NO_CONFLICT, RIVAL, Trail

_UNLIMITED: Final = 1 << 60
_RESTART_CONFLICTS: Final = 100
_FORGET_CONFLICTS: Final = 2000
_LASTING_GLUE: Final = 4
_FIRST_BUMP: Final = 1 << 16
_LARGEST_BUMP: Final = 1 << 36
_TIGHTNESS: Final = vec[i64]([0 if options < 2 else 4096 // (options * options) for options in range(32)])
"""By its number of options, how much a need's activity counts."""


class Guesser:
    """Guesses in a need with few options and high *activity*: one that has had a part in many recent conflicts."""

    def __init__(self, cover: Cover) -> None:
        self.cover: Final = cover
        self._need_activity: Final = zeros(cover.needs)
        self._option_activity: Final = zeros(cover.options)
        self._bump: i64 = _FIRST_BUMP
        """What a part in one conflict adds. It grows, so that old conflicts count for less."""

    def shuffle(self, draw: Callable[[], float]) -> None:
        """Order the options at random, until conflicts reorder them."""
        for option in range(self.cover.options):
            self._option_activity[option] = int(draw() * _FIRST_BUMP)

    def bump(self, option: i64) -> None:
        self._option_activity[option] += self._bump
        for which in range(i64(4)):
            self._need_activity[self.cover.need(option, which)] += self._bump

    def decay(self) -> None:
        self._bump += self._bump >> 5
        if self._bump > _LARGEST_BUMP:
            self._bump >>= 20
            _scale_down(self._need_activity)
            _scale_down(self._option_activity)

    def guess(self, masks: vec[i64]) -> i64:
        """An option to suppose. Some need must still have a choice."""
        need = self._best_need(masks)
        options = masks[need]
        best = self.cover.first(need, options)
        while options:
            option = self.cover.first(need, options)
            if self._option_activity[option] > self._option_activity[best]:
                best = option
            options &= options - 1
        return best

    def _best_need(self, masks: vec[i64]) -> i64:
        activity, tightness = self._need_activity, _TIGHTNESS
        best: i64 = 0
        best_score: i64 = 0
        for need in range(len(masks)):
            score = (activity[need] + _FIRST_BUMP) * tightness[count(masks[need])]
            if score > best_score:
                best, best_score = need, score
        return best


def _scale_down(activity: vec[i64]) -> None:
    for index in range(len(activity)):
        activity[index] >>= 20


class ConflictAnalysis:
    """Traces each conflict back to its causes, and learns a clause that denies them."""

    def __init__(self, trail: Trail, guesser: Guesser) -> None:
        self.trail: Final = trail
        self.guesser: Final = guesser
        self.count: i64 = 0
        self._blamed: Final = zeros(trail.cover.options)
        """By option, the last conflict that it had a part in."""
        self._depth_blamed: Final = zeros(trail.cover.blanks + 1)
        self._pending: i64 = 0
        """How many options of the present depth are blamed and not yet traced back."""
        self._earlier = vec[i64]()
        """The blamed options of lesser depths."""

    def learn(self, conflict: i64) -> None:
        """Rule out the cause of the conflict that the trail has just met."""
        self.count += 1
        clause = vec[i64]([self._denial(self._trace(conflict))])
        for option in self._earlier:
            if not self._is_redundant(option):
                clause = append(clause, self._denial(option))
        self._put_deepest_second(clause)
        self.trail.learn(clause, self._glue(clause))
        self.guesser.decay()

    def _trace(self, conflict: i64) -> i64:
        """The latest option of this depth that leads to the conflict by itself, given the earlier ones."""
        trail = self.trail
        self._pending, self._earlier = 0, vec[i64]()
        self._blame_causes(conflict)
        index = trail.length
        while True:
            index -= 1
            option = candidate_of(trail.literals[index])
            if self._blamed[option] == self.count:
                self._pending -= 1
                if self._pending == 0:
                    return option
                self._blame_causes(trail.reason_of[option])

    def _blame_causes(self, reason: i64) -> None:
        for index in range(self.trail.explain(reason)):
            option = self._cause(self.trail.causes[index])
            if not self._is_accounted_for(option):
                self._blame(option)

    def _blame(self, option: i64) -> None:
        self._blamed[option] = self.count
        self.guesser.bump(option)
        if self.trail.depth_of[option] == self.trail.depth:
            self._pending += 1
        else:
            self._earlier = append(self._earlier, option)

    def _cause(self, option: i64) -> i64:
        """One true option stands for all the rivals that it excludes, which makes clauses much shorter."""
        reason = self.trail.reason_of[option]
        return reason >> 2 if reason & 3 == RIVAL else option

    def _is_accounted_for(self, option: i64) -> bool:
        return self._blamed[option] == self.count or self.trail.depth_of[option] == 0

    def _is_redundant(self, option: i64) -> bool:
        """Whether it follows from the rest of the blame."""
        if self.trail.reason_of[option] == ASSUMED:
            return False
        for index in range(self.trail.explain(self.trail.reason_of[option])):
            if not self._is_accounted_for(self._cause(self.trail.causes[index])):
                return False
        return True

    def _denial(self, option: i64) -> i64:
        return false(option) if self.trail.holds[true(option)] else true(option)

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


class LearningSearch:
    """Gives the solutions of a classic puzzle one by one."""

    def __init__(self, cover: Cover, deadline: Deadline, most_conflicts: i64 = _UNLIMITED) -> None:
        self.cover: Final = cover
        self.deadline: Final = deadline
        self.most_conflicts: Final = most_conflicts
        self.trail: Final = Trail(cover)
        self.guesser: Final = Guesser(cover)
        self.conflicts: Final = ConflictAnalysis(self.trail, self.guesser)
        self.exhausted = cover.has_clash()
        """Whether it is certain that there is no further solution."""
        self._steps: i64 = 0
        self._restart_at: i64 = _RESTART_CONFLICTS
        self._forget_at: i64 = _FORGET_CONFLICTS
        self._matched_at: i64 = -1
        """How many literals were certain when matchings were last tried."""

    def next_solution(self) -> bytes | None:
        """None when exhausted, or when the conflicts allowed are used up."""
        while not self.exhausted and self.conflicts.count < self.most_conflicts:
            if self._steps & 15 == 0:
                self.deadline.check()
            self._steps += 1
            conflict = self.trail.propagate()
            if conflict != NO_CONFLICT:
                self._resolve(conflict)
            elif self.trail.length == self.cover.options:
                solution = self.cover.grid(self.trail.open)
                self._rule_out_solution()
                return solution
            elif self.conflicts.count >= self._restart_at:
                self._restart()
            else:
                self.trail.suppose(self.guesser.guess(self.trail.open))
        return None

    def _resolve(self, conflict: i64) -> None:
        if self.trail.depth == 0:
            self.exhausted = True
        else:
            self.conflicts.learn(conflict)

    def _rule_out_solution(self) -> None:
        """Any other solution denies one of the suppositions. With a glue of 0, that clause is never forgotten."""
        trail = self.trail
        if trail.depth == 0:
            self.exhausted = True
        else:
            denials = [opposite(trail.literals[trail.starts[depth]]) for depth in range(trail.depth, 0, -1)]
            trail.learn(vec[i64](denials), glue=0)

    def _restart(self) -> None:
        self.trail.retreat(0)
        conflicts = self.conflicts.count
        self._restart_at = conflicts + _RESTART_CONFLICTS
        if conflicts >= self._forget_at:
            # Clauses are kept ever longer, which makes sure that the search ends.
            self._forget_at = conflicts + _FORGET_CONFLICTS + (conflicts >> 5)
            self.trail.clauses.forget(_LASTING_GLUE)
        if self.trail.length > self._matched_at:
            self._matched_at = self.trail.length
            self._exclude_unmatchable()

    def _exclude_unmatchable(self) -> None:
        trail, candidates = self.trail, self.cover.candidates
        options: list[int] = [option for option in range(self.cover.options) if not trail.holds[false(option)]]
        excluded = unmatchable(self.cover.shape, [candidates[option] for option in options])
        for option in options:
            if candidates[option] in excluded and not trail.holds[true(option)]:
                trail.assign(false(option), ASSUMED)
