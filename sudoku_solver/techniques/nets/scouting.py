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
from sudoku_solver.techniques.nets.inner import Inner
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation
from sudoku_solver.techniques.nets.sieve import Sieve

_LITERAL: Final = 0xFFFFFFFF


class Report:
    """The sizes of the proofs that one supposition gives."""

    def __init__(self, contradiction: i64, conclusions: vec[i64]) -> None:
        self.contradiction: Final = contradiction
        """UNLIMITED if it ends in none."""
        self.conclusions: Final = conclusions
        """Each as size << 32 | literal."""

    def __reduce__(self) -> tuple[Callable[[int, list[int]], "Report"], tuple[int, list[int]]]:
        """A vec cannot be pickled."""
        return _unpickled, (self.contradiction, list(self.conclusions))


def _unpickled(contradiction: int, conclusions: list[int]) -> Report:
    return Report(contradiction, vec[i64](conclusions))


class Explorer:
    """Follows suppositions to their end, and reports."""

    def __init__(self, board: Board, inner: Inner) -> None:
        self._propagation: Final = Propagation(board, DYNAMIC, inner)
        self._found: Final = Findings()
        self._found.sketching = True

    def reports(self, suppositions: list[int], deadline: Deadline) -> list[Report]:
        self._found.deadline = deadline
        self._propagation.begin()
        return [self._report(supposition) for supposition in suppositions]

    def _report(self, supposition: i64) -> Report:
        propagation, trail = self._propagation, self._propagation.trail
        trail.clear()
        propagation.follow(supposition, UNLIMITED, self._found)
        is_refuted = propagation.clash != NOTHING
        end = trail.size - i64(is_refuted)
        contradiction = trail.weigh(propagation.clash) + trail.weigh_too(end) if is_refuted else i64(UNLIMITED)
        conclusions = zeros(end)
        for entry in range(end):
            conclusions[entry] = trail.weigh(entry) << 32 | trail.literal(entry)
        return Report(contradiction, conclusions)


class Scout(Sieve):
    """Lets through only what has a part in a net of the smallest size."""

    def __init__(self, board: Board, explore: Callable[[list[int], Deadline], list[Report]]) -> None:
        self._board: Final = board
        self._explore: Final = explore
        self._reports: dict[int, Report] = {}
        self._smallest: i64 = UNLIMITED
        self._by_cases: Final = zeros(board.shape.constraint_limit)
        """By constraint, the size of the smallest net that takes its candidates as cases."""
        self._turn: i64 = 0
        self._reached_at: Final = zeros(2 * board.shape.candidate_limit)
        self._cost: Final = zeros(2 * board.shape.candidate_limit)
        """While cases are compared, by literal: the last turn up to which all reach it, and their sizes' sum."""

    def survey(self, found: Findings) -> None:
        board = self._board
        self._reports = {}
        self._smallest = min(found.limit, UNLIMITED - 1)
        cells = [cell for cell in range(board.shape.cells) if is_several(board.open[cell])]
        candidates = [candidate for cell in cells for candidate in board.candidates(cell)]
        self._measure([true(candidate) for candidate in candidates], found)
        denied = [candidate for candidate in candidates if self._is_worth_denying(candidate)]
        self._measure([false(candidate) for candidate in denied], found)
        for candidate in denied:
            if count(board.open[cell_of(candidate)]) > 2:
                self._smallest = min(self._smallest, self._agreement([false(candidate), true(candidate)]))
        for constraint in board.shape.constraints:
            if is_several(board.open[constraint]):
                self._by_cases[constraint] = self._agreement(self._cases(constraint))
                self._smallest = min(self._smallest, self._by_cases[constraint])

    def _measure(self, suppositions: list[int], found: Findings) -> None:
        for supposition, report in zip(suppositions, self._explore(suppositions, found.deadline), strict=True):
            self._reports[supposition] = report
            self._smallest = min(self._smallest, self._contradiction(supposition))

    def _is_worth_denying(self, candidate: i64) -> bool:
        """Each of its rivals denies it, so leads to all that denying it would, unless the rival is refuted."""
        rivals: list[int] = [true(rival) for rival in self._board.rivals(candidate)]
        standing = [rival for rival in rivals if rival in self._reports and self._contradiction(rival) == UNLIMITED]
        return self._agreement([true(candidate), *standing]) != UNLIMITED

    def is_for_smallest(self) -> bool:
        return True

    def is_refuted(self, candidate: i64) -> bool:
        return self._contradiction(true(candidate)) <= self._smallest

    def is_denial_refuted(self, candidate: i64) -> bool:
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
        return self._reports[supposition].contradiction if supposition in self._reports else i64(UNLIMITED)

    def _agreement(self, cases: list[int]) -> i64:
        """The size of the smallest net in which they all lead to one conclusion."""
        smallest: i64 = UNLIMITED
        for index in range(len(cases)):
            smallest = self._narrow(cases[index], index == 0) if cases[index] in self._reports else i64(UNLIMITED)
            if smallest == UNLIMITED:
                break
        return smallest

    def _narrow(self, case: i64, is_first: bool) -> i64:
        """Keep the conclusions that this case has too. Returns the least that one has cost, or UNLIMITED."""
        earlier = self._turn
        self._turn += 1
        least: i64 = UNLIMITED
        for conclusion in self._reports[case].conclusions:
            literal, size = conclusion & _LITERAL, conclusion >> 32
            if is_first or self._reached_at[literal] == earlier:
                self._cost[literal] = size if is_first else self._cost[literal] + size
                self._reached_at[literal] = self._turn
                least = min(least, self._cost[literal])
        return least
