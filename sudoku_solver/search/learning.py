"""Search for any box shape. It learns a clause from each dead end and restarts, so one bad guess cannot trap it."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.deadline import Deadline
from sudoku_solver.grid.bits import count, is_several, zeros
from sudoku_solver.grid.shape import opposite, true
from sudoku_solver.search.conflicts import Conflicts
from sudoku_solver.search.cover import Cover
from sudoku_solver.search.trail import Trail

UNLIMITED: Final = 1 << 60
_RESTART_CONFLICTS: Final = 100
_FORGET_CONFLICTS: Final = 2000
_LASTING_GLUE: Final = 4


class Search:
    def __init__(self, cover: Cover, deadline: Deadline, most_conflicts: i64 = UNLIMITED) -> None:
        self.cover: Final = cover
        self.deadline: Final = deadline
        self.most_conflicts: Final = most_conflicts
        self.trail: Final = Trail(cover)
        self.conflicts: Final = Conflicts(self.trail)
        self.exhausted = cover.has_clash() or not self.trail.start()
        """Whether it is certain that there is no further solution."""
        self.preference: Final = zeros(cover.options)
        """By option, below 256. It decides between guesses that are otherwise as good."""
        self._steps: i64 = 0
        self._restart_at: i64 = _RESTART_CONFLICTS
        self._forget_at: i64 = _FORGET_CONFLICTS

    def next_solution(self) -> bytes | None:
        """None when exhausted, or when the conflicts allowed are used up."""
        trail = self.trail
        while not self.exhausted and self.conflicts.count < self.most_conflicts:
            self._steps += 1
            if self._steps & 15 == 0:
                self.deadline.check()
            if not trail.propagate():
                if trail.depth == 0:
                    self.exhausted = True
                else:
                    self.conflicts.learn()
            elif trail.length == self.cover.options:
                solution = self.cover.spell(trail.open)
                self._rule_out_solution()
                return solution
            elif self.conflicts.count >= self._restart_at:
                self._restart()
            else:
                trail.suppose(self._best_guess())
        return None

    def _rule_out_solution(self) -> None:
        """The suppositions force it, so any other solution denies one of them."""
        trail = self.trail
        if trail.depth == 0:
            self.exhausted = True
        else:
            trail.learn(
                vec[i64]([opposite(trail.literals[trail.starts[depth]]) for depth in range(trail.depth, 0, -1)]), 0
            )

    def _restart(self) -> None:
        self.trail.retreat(0)
        self._restart_at = self.conflicts.count + _RESTART_CONFLICTS
        if self.conflicts.count >= self._forget_at:
            self._forget_at = self.conflicts.count + _FORGET_CONFLICTS
            self.trail.forget(_LASTING_GLUE)

    def _best_guess(self) -> i64:
        """The most active option; among equals, one in the tightest cell."""
        best: i64 = 0
        best_score: i64 = -1
        for need in range(self.cover.blanks):
            options = self.trail.open[need]
            if is_several(options):
                tightness = 32 - count(options)
                while options:
                    option = self.cover.first(need, options)
                    score = self.conflicts.activity[option] << 13 | tightness << 8 | self.preference[option]
                    if score > best_score:
                        best, best_score = option, score
                    options &= options - 1
        return true(best)
