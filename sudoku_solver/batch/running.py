"""Where a job runs: in this process, or in workers once it is plain that they would pay."""

from collections.abc import Callable, Generator, Iterator
from time import monotonic
from typing import TypeVar

from sudoku_solver.batch.job import Feed, Job
from sudoku_solver.workers import TRIAL_SECONDS

T = TypeVar("T")

_BATCH_SECONDS = 0.1
_BATCH_SIZE = 256


def run_here(job: Job[T], feed: Feed, batch_size: int = _BATCH_SIZE) -> Generator[T, None, None]:
    while not feed.is_spent:
        count, output = job.run(feed.take(batch_size), _BATCH_SECONDS)
        if count:
            yield output


def run_on_cores(
    job: Job[T], feed: Feed, jobs: int, on_progress: Callable[[int], None] | None = None
) -> Generator[T, None, None]:
    yield from _trial(job, feed)
    if not feed.is_spent:
        from sudoku_solver.batch.dispatch import Dispatcher
        from sudoku_solver.workers.pool import WorkerPool

        with WorkerPool(jobs) as executor:
            yield from Dispatcher(job, feed, executor, lambda: jobs).outputs(on_progress)


def _trial(job: Job[T], feed: Feed) -> Iterator[T]:
    """Grade in this process for as long as workers would take to start. A slow puzzle is cut off and left to them."""
    hurried = job._replace(settings=job.settings._replace(timeout=min(job.settings.timeout, TRIAL_SECONDS)))
    spent = 0.0
    while entries := list(feed.take(1)):
        if spent >= TRIAL_SECONDS:
            break
        start = monotonic()
        _, output = hurried.run(entries, 0)
        seconds = monotonic() - start
        if seconds >= TRIAL_SECONDS:
            break
        spent += seconds
        yield output
    if entries:
        feed.put_back(entries[0])
