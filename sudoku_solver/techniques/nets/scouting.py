"""Finding the smallest nested net in two passes: every supposition is measured, and only the best is proved.

Measuring needs no proofs, and each supposition is measured on its own, so the work can be shared among processes.
"""

from collections.abc import Callable
from typing import Final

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

Report = dict[int, int]
"""The size of the proof of each literal that a supposition leads to; and of its `CONTRADICTION`, if it ends in one."""
CONTRADICTION: Final = -1


class Explorer:
    """Follows suppositions to their end, and reports."""

    def __init__(self, board: Board, inner: Inner) -> None:
        self._propagation: Final = Propagation(board, DYNAMIC, inner)
        self._found: Final = Findings()

    def reports(self, suppositions: list[int], deadline: Deadline) -> list[Report]:
        self._found.deadline = deadline
        self._propagation.begin()
        return [self._report(supposition) for supposition in suppositions]

    def _report(self, supposition: i64) -> Report:
        propagation, trail = self._propagation, self._propagation.trail
        trail.clear()
        propagation.follow(supposition, UNLIMITED, self._found)
        report: Report = {}
        end = trail.size
        if propagation.clash != NOTHING:
            end -= 1
            report[CONTRADICTION] = trail.weigh(propagation.clash) + trail.weigh_too(end)
        for entry in range(end):
            report[trail.literal[entry]] = trail.weigh(entry)
        return report


class Scout(Sieve):
    """Lets through only what has a part in a net of the smallest size."""

    def __init__(self, board: Board, explore: Callable[[list[int], Deadline], list[Report]]) -> None:
        self._board: Final = board
        self._explore: Final = explore
        self._reports: dict[int, Report] = {}
        self._smallest: i64 = UNLIMITED
        self._by_cases: Final = zeros(board.shape.constraint_limit)
        """By constraint, the size of the smallest net that takes its candidates as cases."""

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
            self._smallest = min(self._smallest, self._size(supposition, CONTRADICTION))

    def _is_worth_denying(self, candidate: i64) -> bool:
        """Each of its rivals denies it, so leads to all that denying it would, unless the rival is refuted."""
        common = list(self._reports[true(candidate)])
        for rival in self._board.rivals(candidate):
            report = self._reports.get(true(rival))
            if report is not None and CONTRADICTION not in report:
                common = [conclusion for conclusion in common if conclusion in report]
                if not common:
                    return False
        return True

    def is_for_smallest(self) -> bool:
        return True

    def is_refuted(self, candidate: i64) -> bool:
        return self._size(true(candidate), CONTRADICTION) <= self._smallest

    def is_denial_refuted(self, candidate: i64) -> bool:
        return self._size(false(candidate), CONTRADICTION) <= self._smallest

    def may_agree_both_ways(self, candidate: i64) -> bool:
        return self._agreement([false(candidate), true(candidate)]) <= self._smallest

    def may_agree(self, constraint: i64) -> bool:
        return self._by_cases[constraint] <= self._smallest

    def has_refuted(self, constraint: i64) -> bool:
        return any(self.is_refuted(candidate) for candidate in self._board.candidates(constraint))

    def _cases(self, constraint: i64) -> list[int]:
        return [true(candidate) for candidate in self._board.candidates(constraint)]

    def _size(self, supposition: i64, conclusion: i64) -> i64:
        report = self._reports.get(supposition)
        return UNLIMITED if report is None else report.get(conclusion, UNLIMITED)

    def _agreement(self, cases: list[int]) -> i64:
        """The size of the smallest net in which they all lead to one conclusion."""
        smallest: i64 = UNLIMITED
        reports = [self._reports.get(case, {}) for case in cases]
        for conclusion in reports[0].keys() & reports[1].keys():
            size: i64 = 0
            for report in reports:
                size += report.get(conclusion, UNLIMITED)
            smallest = min(smallest, size)
        return smallest
