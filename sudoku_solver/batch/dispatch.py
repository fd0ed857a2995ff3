"""Share a job among an executor's workers, in chunks that follow the puzzles' cost, and put the output in order."""

import os
import pickle
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import suppress
from heapq import heappop, heappush
from time import monotonic
from typing import IO, Generic, NamedTuple, TypeVar

from sudoku_solver.batch.job import Feed, Job
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.version import VERSION
from sudoku_solver.workers import WorkerDiedError, WorkersError

T = TypeVar("T")

_CHUNKS_A_WORKER = 2
_LARGEST_CHUNK = 500
_DEATHS_ALLOWED = 2
_POLL_SECONDS = 0.1
_MOST_IN_MEMORY = 8
_MOST_BYTES_ON_DISK = 1 << 30
# By name, since Dask's error cannot be imported where Dask is not installed.
_DEATHS = (WorkerDiedError.__name__, "KilledWorker")


class Chunk(NamedTuple):
    start: int
    """The place of its first entry in the input."""
    entries: list[Entry]
    deaths: int = 0

    def split(self, count: int) -> tuple["Chunk", "Chunk"]:
        return self._replace(entries=self.entries[:count]), Chunk(self.start + count, self.entries[count:])


class Task(Generic[T]):
    """What a worker is sent. It is no tuple, since Dask would take that apart."""

    def __init__(self, job: Job[T], entries: list[Entry], seconds: float) -> None:
        self.job, self.entries, self.seconds, self.version = job, entries, seconds, VERSION

    def __call__(self) -> tuple[int, T, float]:
        if self.version != VERSION:
            raise WorkersError(f"a worker has version {VERSION} of the solver, and this is version {self.version}")
        start = monotonic()
        return *self.job.run(self.entries, self.seconds), monotonic() - start


class Pace:
    """How many puzzles make a chunk: enough to be worth sending, and few enough that the workers end together."""

    def __init__(self) -> None:
        self.size = 1
        self._start = monotonic()
        self._count = self._seconds = 0.0

    @property
    def chunk_seconds(self) -> float:
        """How long a chunk should take. The longer the run, the less it matters that some workers end early."""
        return min(0.01 + (monotonic() - self._start) / 100, 0.5)

    def observe(self, count: int, seconds: float) -> None:
        self._count = self._count / 2 + count
        self._seconds = self._seconds / 2 + seconds
        fitting = int(self.chunk_seconds * self._count / max(self._seconds, 1e-6))
        self.size = max(1, min(fitting, 2 * self.size, _LARGEST_CHUNK))


class ReorderBuffer(Generic[T]):
    """Output that is ready before its turn. Behind a slow puzzle it piles up, so all but a little waits on disk."""

    def __init__(self) -> None:
        self.count = 0
        """The puzzles that wait."""
        self._next = 0
        self._counts: dict[int, int] = {}
        self._in_memory: dict[int, T] = {}
        self._offsets: dict[int, int] = {}
        self._file: IO[bytes] | None = None

    def add(self, start: int, count: int, output: T) -> None:
        """Take the output of `count` puzzles, of which the first has the place `start`."""
        self.count += count
        self._counts[start] = count
        if start == self._next or len(self._in_memory) < _MOST_IN_MEMORY:
            self._in_memory[start] = output
        else:
            self._offsets[start] = self._store(output)

    def due(self) -> Iterator[T]:
        while (start := self._next) in self._counts:
            count = self._counts.pop(start)
            self._next += count
            self.count -= count
            yield self._in_memory.pop(start) if start in self._in_memory else self._load(self._offsets.pop(start))
        if not self._offsets:
            self.close()

    def is_full(self) -> bool:
        return self._file is not None and self._file.seek(0, os.SEEK_END) >= _MOST_BYTES_ON_DISK

    def close(self) -> None:
        file, self._file = self._file, None
        if file:
            file.close()

    def _store(self, output: T) -> int:
        from tempfile import TemporaryFile

        try:
            self._file = self._file or TemporaryFile()  # noqa: SIM115 - it lasts until `close`
            offset = self._file.seek(0, os.SEEK_END)
            pickle.dump(output, self._file)
            self._file.flush()
        except OSError as error:
            with suppress(OSError):
                self.close()
            raise WorkersError(f"results cannot wait in the temporary folder (TMPDIR): {error.strerror}") from error
        return offset

    def _load(self, offset: int) -> T:
        assert self._file
        self._file.seek(offset)
        output: T = pickle.load(self._file)
        return output


class Dispatcher(Generic[T]):
    """Sends out chunks of the feed and gathers their output. `workers` gives their number, which may change."""

    def __init__(self, job: Job[T], feed: Feed, executor: Executor, workers: Callable[[], int]) -> None:
        self._job, self._feed, self._executor, self._workers = job, feed, executor, workers
        self._pace = Pace()
        self._entries_read = 0
        self._running: dict[Future[tuple[int, T, float]], Chunk] = {}
        self._unsent: list[Chunk] = []
        """A heap, so that what holds up the output goes first."""
        self._early: ReorderBuffer[T] = ReorderBuffer()

    def outputs(self, on_progress: Callable[[int], None] | None = None) -> Generator[T, None, None]:
        """`on_progress` is told, several times a second, how many puzzles are done and wait for an earlier one."""
        try:
            while self._running or self._unsent or not self._feed.is_spent:
                self._keep_workers_busy()
                for future in wait(self._running, _POLL_SECONDS, FIRST_COMPLETED).done:
                    self._collect(future, self._running.pop(future))
                yield from self._early.due()
                if on_progress:
                    on_progress(self._early.count)
        finally:
            for future in self._running:
                future.cancel()
            self._early.close()

    def _keep_workers_busy(self) -> None:
        while len(self._running) < _CHUNKS_A_WORKER * self._workers() and (self._unsent or self._read_chunk()):
            chunk, rest = heappop(self._unsent).split(self._pace.size)
            self._queue(rest)
            # Where the puzzles turn out slower than those before, the worker hands the rest back to be shared.
            task = Task(self._job, chunk.entries, 3 * self._pace.chunk_seconds)
            self._running[self._executor.submit(task)] = chunk

    def _read_chunk(self) -> bool:
        if self._running and (self._early.is_full() or not self._feed.is_ready()):
            return False
        entries = list(self._feed.take(self._pace.size))
        self._queue(Chunk(self._entries_read, entries))
        self._entries_read += len(entries)
        return bool(entries)

    def _queue(self, *chunks: Chunk) -> None:
        for chunk in chunks:
            if chunk.entries:
                heappush(self._unsent, chunk)

    def _collect(self, future: Future[tuple[int, T, float]], chunk: Chunk) -> None:
        if type(future.exception()).__name__ in _DEATHS:
            self._recover(chunk)
            return
        count, output, seconds = future.result()
        self._pace.observe(count, seconds)
        self._early.add(chunk.start, count, output)
        self._queue(chunk.split(count)[1])

    def _recover(self, chunk: Chunk) -> None:
        """Halve the chunk until the puzzle to blame, if there is one, stands alone."""
        if len(chunk.entries) > 1:
            self._queue(*chunk.split(len(chunk.entries) // 2))
        elif chunk.deaths < _DEATHS_ALLOWED:
            self._queue(chunk._replace(deaths=chunk.deaths + 1))
        else:
            cause = "Every worker that took this puzzle died, perhaps for lack of memory."
            self._early.add(chunk.start, 1, self._job.abandon(chunk.entries[0], cause))
