"""Nets too dear to compare them all: only the most promising candidates are tried."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import candidate_at, false, true
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.forcing import Forcing
from sudoku_solver.techniques.nets.inner import Inner
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation
from sudoku_solver.techniques.nets.sieve import Sieve

_CANDIDATE_BITS: Final = 16
_CANDIDATE: Final = (1 << _CANDIDATE_BITS) - 1


def _rank(key: i64, keys: vec[i64]) -> i64:
    smaller: i64 = 0
    for other in keys:
        smaller += i64(other < key)
    return smaller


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
        keys = self._keys(found)
        for key in sorted([key for key in keys if self._refutable.is_refuted(key & _CANDIDATE)]):
            if refuted == self._enough or (self._tries < len(keys) and _rank(key, keys) >= self._tries):
                break
            found.deadline.check()
            refuted += i64(self.follow(true(key & _CANDIDATE), found))
        self.finish(found)

    def _keys(self, found: Findings) -> vec[i64]:
        """One for each candidate that may be false, and the least for the most promising."""
        board, singles = self.board, self._singles
        if singles is not None:
            singles.begin()
            self._lookout.survey(found)
        keys = vec[i64]()
        for cell in range(self.shape.cells):
            digits = board.open[cell] & -i64(is_several(board.open[cell]))
            while digits:
                candidate = candidate_at(cell, lowest(digits))
                digits &= digits - 1
                if board.may_be_false(candidate):
                    cost = self._slack(candidate) if singles is None else -self._promise(singles, candidate, found)
                    keys = append(keys, cost << _CANDIDATE_BITS | candidate)
        return keys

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
