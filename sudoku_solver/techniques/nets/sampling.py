"""Searches for nets that compare only the most promising candidates, where trying them all would cost too much."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import candidate_at, false, true
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.filters import NetFilter
from sudoku_solver.techniques.nets.forcing import Forcing
from sudoku_solver.techniques.nets.inner import InnerTechniques
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation

_CANDIDATE_BITS: Final = 16
_CANDIDATE: Final = (1 << _CANDIDATE_BITS) - 1


def _count_below(key: i64, keys: vec[i64]) -> i64:
    smaller: i64 = 0
    for other in keys:
        smaller += i64(other < key)
    return smaller


class FirstRefutations(Forcing):
    """The smallest of the first `enough` contradictions, among at most `tries` candidates."""

    def __init__(
        self, board: Board, inner: InnerTechniques | None, net_filter: NetFilter, enough: i64, tries: i64
    ) -> None:
        """The filter must know all that the inner techniques lead to."""
        super().__init__(board, DYNAMIC, inner)
        self._inner_filter: Final = net_filter
        self._enough: Final = enough
        self._tries: Final = tries
        self._singles: Final = None if inner is None else Propagation(board, DYNAMIC, None)

    def find(self, found: Findings) -> None:
        self.begin(found)
        refuted: i64 = 0
        self._inner_filter.update(found)
        keys = self._keys(found)
        for key in sorted([key for key in keys if self._inner_filter.is_refuted(key & _CANDIDATE)]):
            if refuted == self._enough or (self._tries < len(keys) and _count_below(key, keys) >= self._tries):
                break
            found.deadline.check()
            refuted += i64(self.follow(true(key & _CANDIDATE), found))
        self.finish(found)

    def _keys(self, found: Findings) -> vec[i64]:
        """A sort key, cost << 16 | candidate, for each candidate that may be false. The most promising costs least."""
        board, singles = self.board, self._singles
        if singles is not None:
            singles.begin()
        keys = vec[i64]()
        for cell in range(self.shape.cells):
            digits = board.open[cell] & -i64(is_several(board.open[cell]))
            while digits:
                candidate = candidate_at(cell, lowest(digits))
                digits &= digits - 1
                if board.may_be_false(candidate):
                    cost = (
                        self._rivals_product(candidate)
                        if singles is None
                        else -self._promise(singles, candidate, found)
                    )
                    keys = append(keys, cost << _CANDIDATE_BITS | candidate)
        return keys

    def _rivals_product(self, candidate: i64) -> i64:
        """A quick estimate of cost: a candidate with few rivals leaves the most singles when it goes."""
        slack: i64 = 1
        for which in range(4):
            slack *= count(self.board.open[self.shape.home(candidate, which)]) - 1
        return slack

    def _promise(self, singles: Propagation, candidate: i64, found: Findings) -> i64:
        """A better estimate: what forces much when true is easy to refute, and when false is worth refuting."""
        return self._reach(singles, true(candidate), found) * self._reach(singles, false(candidate), found)

    def _reach(self, singles: Propagation, literal: i64, found: Findings) -> i64:
        """How many literals singles lead to."""
        found.poll_deadline()
        singles.trail.clear()
        singles.follow(literal, UNLIMITED, found)
        return singles.trail.size
