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
from sudoku_solver.techniques.nets.sizing import ProofSizes
from sudoku_solver.workers import WorkerDiedError, WorkersError

if TYPE_CHECKING:
    from concurrent.futures import Executor


class ParallelSearch(ExitStack):
    """Worker processes, started when the first nested net is needed and stopped with the `with` block."""

    def __init__(self, jobs: int) -> None:
        super().__init__()
        self._jobs = jobs

    @cached_property
    def _executors(self) -> list["Executor"]:
        """One to a process, so that each gets the same suppositions at every step and can use its cache."""
        from sudoku_solver.workers.pool import WorkerPool

        return [self.enter_context(WorkerPool(1)) for _ in range(self._jobs)]

    def measure(
        self, board: Board, inner: tuple[str, ...], suppositions: list[int], deadline: Deadline
    ) -> list[ProofSizes]:
        box = board.shape.box_rows, board.shape.box_columns
        task = partial(_measure, box, board.entries(), board.cell_masks(), inner, deadline.seconds_left())
        shares: list[list[int]] = [[] for _ in range(self._jobs)]
        for supposition in suppositions:
            shares[hash((supposition,)) % self._jobs].append(supposition)
        by_supposition = {
            supposition: sizes
            for share, answer in zip(shares, self._run(task, shares), strict=True)
            for supposition, sizes in zip(share, answer, strict=True)
        }
        return [by_supposition[supposition] for supposition in suppositions]

    def _run(self, task: Callable[[list[int]], list[ProofSizes]], shares: list[list[int]]) -> list[list[ProofSizes]]:
        try:
            futures = [executor.submit(task, share) for executor, share in zip(self._executors, shares, strict=True)]
            return [future.result() for future in futures]
        except (WorkerDiedError, WorkersError):
            return list(map(task, shares))


@lru_cache(maxsize=1)
def _context(box: Box) -> FinderContext:
    return FinderContext(Board(shape_of(box)))


def _measure(
    box: Box, entries: bytes, masks: tuple[int, ...], inner: tuple[str, ...], seconds: float, suppositions: list[int]
) -> list[ProofSizes]:
    context = _context(box)
    context.board.load(entries, masks)
    return context.measure(inner, suppositions, Deadline(seconds))
