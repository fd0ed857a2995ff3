"""Processes that share the search for one puzzle's nested nets. Their number changes no result."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.shape import shape_of
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.nets.scouting import Report
from sudoku_solver.workers.faults import WorkerDiedError, WorkersError

if TYPE_CHECKING:
    from concurrent.futures import Executor


class ParallelSearch(ExitStack):
    """They start when the first nested net is needed, and stop with the `with` block."""

    def __init__(self, jobs: int) -> None:
        super().__init__()
        self._jobs = jobs

    @cached_property
    def _members(self) -> list["Executor"]:
        """An executor each, so that each gets the same share at every step and can use what it remembers of it."""
        from sudoku_solver.workers.processes import Processes

        return [self.enter_context(Processes(1)) for _ in range(self._jobs)]

    def explore(
        self, board: Board, inner: tuple[str, ...], suppositions: list[int], deadline: Deadline
    ) -> list[Report]:
        box = board.shape.box_rows, board.shape.box_columns
        task = partial(_explore, box, board.entries(), board.cell_masks(), inner, deadline.seconds_left())
        shares: list[list[int]] = [[] for _ in range(self._jobs)]
        for supposition in suppositions:
            shares[hash((supposition,)) % self._jobs].append(supposition)
        reports = {
            supposition: report
            for share, answer in zip(shares, self._run(task, shares), strict=True)
            for supposition, report in zip(share, answer, strict=True)
        }
        return [reports[supposition] for supposition in suppositions]

    def _run(self, task: Callable[[list[int]], list[Report]], shares: list[list[int]]) -> list[list[Report]]:
        try:
            futures = [member.submit(task, share) for member, share in zip(self._members, shares, strict=True)]
            return [future.result() for future in futures]
        except (WorkerDiedError, WorkersError):
            return list(map(task, shares))


@lru_cache(maxsize=1)
def _context(box: Box) -> FinderContext:
    return FinderContext(Board(shape_of(box)))


def _explore(
    box: Box, entries: bytes, masks: tuple[int, ...], inner: tuple[str, ...], seconds: float, suppositions: list[int]
) -> list[Report]:
    context = _context(box)
    context.board.load(entries, masks)
    return context.explore(inner, suppositions, Deadline(seconds))
