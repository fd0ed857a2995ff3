"""Finding the smallest nested net in two passes: every supposition is measured, and only the best is proved.

Measuring needs no proofs, and each supposition is measured on its own, so the work can be shared among processes.
"""

from collections.abc import Callable
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import cell_of, false, true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.filters import NetFilter
from sudoku_solver.techniques.nets.inner import InnerTechniques
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation

_LITERAL: Final = 0xFFFFFFFF


class ProofSizes:
    """The sizes of the proofs that one supposition gives: of its contradiction, and of each conclusion."""

    def __init__(self, contradiction: i64, conclusions: vec[i64]) -> None:
        self.contradiction: Final = contradiction
        """UNLIMITED if it ends in none. If it was given up as too large, one less."""
        self.conclusions: Final = conclusions
        """Each as size << 32 | literal."""

    def __reduce__(self) -> tuple[Callable[[int, list[int]], "ProofSizes"], tuple[int, list[int]]]:
        """A vec cannot be pickled."""
        return _unpickled, (self.contradiction, list(self.conclusions))


def _unpickled(contradiction: int, conclusions: list[int]) -> ProofSizes:
    return ProofSizes(contradiction, vec[i64](conclusions))


class Measurer:
    """Gives the sizes of suppositions' proofs, but for some that are larger than a contradiction already measured."""

    def __init__(self, board: Board, inner: InnerTechniques) -> None:
        self._propagation: Final = Propagation(board, DYNAMIC, inner)
        self._found: Final = Findings()
        self._found.premises_only = True

    def measure(self, suppositions: list[int], deadline: Deadline) -> list[ProofSizes]:
        self._found.deadline = deadline
        self._propagation.begin()
        self._propagation.largest_wanted = UNLIMITED
        return [self._measure_one(supposition) for supposition in suppositions]

    def _measure_one(self, supposition: i64) -> ProofSizes:
        propagation, trail = self._propagation, self._propagation.trail
        trail.clear()
        propagation.follow(supposition, UNLIMITED, self._found)
        is_refuted = propagation.clash != NOTHING
        end = trail.size - i64(is_refuted)
        contradiction = trail.clash_size(propagation.clash, end) if is_refuted else i64(UNLIMITED)
        propagation.largest_wanted = min(propagation.largest_wanted, contradiction)
        if propagation.gave_up and not is_refuted:
            contradiction = UNLIMITED - 1
        conclusions = zeros(end)
        for entry in range(end):
            conclusions[entry] = trail.proof_size(entry) << 32 | trail.literal(entry)
        return ProofSizes(contradiction, conclusions)


class NetSizer(NetFilter):
    """A filter that measures every net, and lets through only the suppositions of the smallest."""

    def __init__(self, board: Board, measure: Callable[[list[int], Deadline], list[ProofSizes]]) -> None:
        self._board: Final = board
        self._measure: Final = measure
        self._sizes: dict[int, ProofSizes] = {}
        self._smallest: i64 = UNLIMITED
        self._by_cases: Final = zeros(board.shape.constraint_limit)
        """By constraint, the size of the smallest net that takes its candidates as cases."""
        self._turn: i64 = 0
        self._reached_at: Final = zeros(2 * board.shape.candidate_limit)
        self._cost: Final = zeros(2 * board.shape.candidate_limit)
        """While cases are compared, by literal: the last turn up to which all reach it, and their sizes' sum."""

    def update(self, found: Findings) -> None:
        board = self._board
        self._sizes = {}
        self._smallest = min(found.limit, UNLIMITED - 1)
        cells = [cell for cell in range(board.shape.cells) if is_several(board.open[cell])]
        candidates = [candidate for cell in cells for candidate in board.candidates(cell)]
        self._record_sizes([true(candidate) for candidate in candidates], found)
        negated = [candidate for candidate in candidates if self._is_worth_negating(candidate)]
        self._record_sizes([false(candidate) for candidate in negated], found)
        for candidate in negated:
            if count(board.open[cell_of(candidate)]) > 2:
                self._smallest = min(self._smallest, self._agreement([false(candidate), true(candidate)]))
        for constraint in board.shape.constraints:
            if is_several(board.open[constraint]):
                self._by_cases[constraint] = self._agreement(self._cases(constraint))
                self._smallest = min(self._smallest, self._by_cases[constraint])

    def _record_sizes(self, suppositions: list[int], found: Findings) -> None:
        for supposition, sizes in zip(suppositions, self._measure(suppositions, found.deadline), strict=True):
            self._sizes[supposition] = sizes
            self._smallest = min(self._smallest, self._contradiction(supposition))

    def _is_worth_negating(self, candidate: i64) -> bool:
        """Whether supposing it false could show anything. An unrefuted rival leads to all that this would."""
        self._narrow(true(candidate), True)
        for rival in self._board.rivals(candidate):
            sizes = self._sizes.get(true(rival))
            if sizes is not None and sizes.contradiction == UNLIMITED and self._narrow(true(rival), False) == UNLIMITED:
                return False
        return True

    def is_for_smallest(self) -> bool:
        return True

    def is_refuted(self, candidate: i64) -> bool:
        return self._contradiction(true(candidate)) <= self._smallest

    def is_negation_refuted(self, candidate: i64) -> bool:
        return self._contradiction(false(candidate)) <= self._smallest

    def may_agree_both_ways(self, candidate: i64) -> bool:
        return self._agreement([false(candidate), true(candidate)]) <= self._smallest

    def may_agree(self, constraint: i64) -> bool:
        return self._by_cases[constraint] <= self._smallest

    def has_refuted(self, constraint: i64) -> bool:
        return any(self.is_refuted(candidate) for candidate in self._board.candidates(constraint))

    def _cases(self, constraint: i64) -> list[int]:
        return [true(candidate) for candidate in self._board.candidates(constraint)]

    def _contradiction(self, supposition: i64) -> i64:
        return self._sizes[supposition].contradiction if supposition in self._sizes else i64(UNLIMITED)

    def _agreement(self, cases: list[int]) -> i64:
        """The size of the smallest net in which they all lead to one conclusion."""
        smallest: i64 = UNLIMITED
        for index in range(len(cases)):
            smallest = self._narrow(cases[index], index == 0) if cases[index] in self._sizes else i64(UNLIMITED)
            if smallest == UNLIMITED:
                break
        return smallest

    def _narrow(self, case: i64, is_first: bool) -> i64:
        """Keep the conclusions that this case has too. Returns the least total size of one, or UNLIMITED."""
        reached_at, cost, earlier = self._reached_at, self._cost, self._turn
        self._turn += 1
        least: i64 = UNLIMITED
        for conclusion in self._sizes[case].conclusions:
            literal, size = conclusion & _LITERAL, conclusion >> 32
            if is_first or reached_at[literal] == earlier:
                cost[literal] = size if is_first else cost[literal] + size
                reached_at[literal] = earlier + 1
                least = min(least, cost[literal])
        return least
