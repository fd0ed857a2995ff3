"""`grade`, for Python callers. The machinery is imported when it is called."""

import os
from collections.abc import Generator, Iterable
from contextlib import closing
from typing import TYPE_CHECKING

from sudoku_solver.api.arguments import BoxLike, LadderName, Names, entry_of, settings_of
from sudoku_solver.api.result import Result
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.solving.record import Outcome
from sudoku_solver.solving.solver import DEFAULT_TIMEOUT, Settings
from sudoku_solver.views.account import account_of

if TYPE_CHECKING:
    from concurrent.futures import Executor


def grade(
    puzzles: Iterable[object],
    ladder: LadderName = "human",
    *,
    jobs: int | None = None,
    executor: "Executor | None" = None,
    steps: bool = False,
    essential: bool = False,
    without: Iterable[str] | None = (),
    box: BoxLike = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    variant: Names = (),
) -> Generator[Result, None, None]:
    """A result for each puzzle, lazily and in order. What is wrong with a puzzle goes into its result.

    `jobs` is the number of processes, by default one for each core. With an `executor`, which is left open, it is
    the number of that executor's workers to keep busy.
    """
    if isinstance(puzzles, str | bytes | os.PathLike):
        raise TypeError("grade takes a collection of puzzles: give it read(path) for a file, or a list")
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    settings = settings_of(ladder, without, box, timeout, variant)
    settings = settings._replace(steps=bool(steps or essential), essential=bool(essential))
    return _graded(map(entry_of, puzzles), settings, jobs, executor)


def _graded(
    entries: Iterable[Entry], settings: Settings, jobs: int | None, executor: "Executor | None"
) -> Generator[Result, None, None]:
    from sudoku_solver.batch.feed import Feed
    from sudoku_solver.batch.job import Job
    from sudoku_solver.batch.running import run_here, run_on_cores
    from sudoku_solver.workers.capacity import cores

    job, feed, workers = Job(settings, _outcomes_alone), Feed(entries), jobs or cores()
    if executor:
        from sudoku_solver.batch.dispatch import Dispatcher

        batches = Dispatcher(job, feed, executor, lambda: workers).outputs()
    else:
        batches = run_here(job, feed, batch_size=1) if workers == 1 else run_on_cores(job, feed, workers)
    with closing(batches):
        for outcomes in batches:
            yield from map(Result, map(account_of, outcomes))


def _outcomes_alone(_entries: list[Entry], outcomes: list[Outcome]) -> list[Outcome]:
    return outcomes
