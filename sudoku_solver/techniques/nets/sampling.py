"""Nets too dear to compare them all: only the most promising candidates are tried."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import false, true
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.forcing import Forcing
from sudoku_solver.techniques.nets.inner import Inner
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation
from sudoku_solver.techniques.nets.sieve import Sieve

_CANDIDATE_BITS: Final = 16


class FirstRefutations(Forcing):
    """The smallest of the first `enough` contradictions, among at most `tries` candidates."""

    def __init__(
        self, board: Board, inner: Inner | None, lookout: Sieve, sieve: Sieve, enough: i64, tries: i64
    ) -> None:
        """The `lookout` sees singles, and the `sieve` all that the inner techniques do."""
        super().__init__(board, DYNAMIC, inner)
        self._refutable: Final = sieve
        self._lookout: Final = lookout
        self._enough: Final = enough
        self._tries: Final = tries
        self._singles: Final = None if inner is None else Propagation(board, DYNAMIC, None)

    def find(self, found: Findings) -> None:
        self.begin(found)
        refuted: i64 = 0
        self._refutable.survey(found)
        for candidate in self._most_promising(found):
            if self._refutable.is_refuted(candidate):
                found.deadline.check()
                refuted += i64(self.follow(true(candidate), found))
            if refuted >= self._enough:
                break
        self.finish(found)

    def _most_promising(self, found: Findings) -> list[int]:
        board, singles = self.board, self._singles
        if singles is not None:
            singles.begin()
            self._lookout.survey(found)
        keyed: list[int] = []
        for cell in range(self.shape.cells):
            for candidate in board.candidates(cell) if is_several(board.open[cell]) else []:
                if board.may_be_false(candidate):
                    cost = self._slack(candidate) if singles is None else -self._promise(singles, candidate, found)
                    keyed.append(cost << _CANDIDATE_BITS | candidate)
        return [key & (1 << _CANDIDATE_BITS) - 1 for key in sorted(keyed)[: self._tries]]

    def _slack(self, candidate: i64) -> i64:
        """The cheap guess: a candidate in tight constraints frees the most when it goes."""
        slack: i64 = 1
        for which in range(4):
            slack *= count(self.board.open[self.shape.home(candidate, which)]) - 1
        return slack

    def _promise(self, singles: Propagation, candidate: i64, found: Findings) -> i64:
        """The good guess: one that forces much when true is easy to refute, and when false is worth refuting."""
        return self._reach(singles, true(candidate), found) * self._reach(singles, false(candidate), found)

    def _reach(self, singles: Propagation, literal: i64, found: Findings) -> i64:
        known = self._lookout.reach(literal)
        if known:
            return known
        found.pulse()
        singles.trail.clear()
        singles.follow(literal, UNLIMITED, found)
        return singles.trail.size
