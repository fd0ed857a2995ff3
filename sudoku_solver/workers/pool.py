"""The process pool behind `grade`, `generate`, `solve --jobs` and the server.

`ProcessPoolExecutor` would not do: one death breaks all of it, its workers outlive a killed parent, it cannot stop a
running task, and where it does not fork it runs the user's script again.
"""

from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from threading import Lock
from time import monotonic
from typing import Any, TypeVar

from sudoku_solver.workers import WorkersError
from sudoku_solver.workers.worker import Worker

T = TypeVar("T")

_FALSE_STARTS_ALLOWED = 3
_STOPPED = "the workers have been stopped"


class Call(Future[T]):
    """The future of a task in a `WorkerPool`."""

    started_at: float
    """By `time.monotonic`. Set once it is running."""


class WorkerPool(Executor):
    """A thread hands each task to a process and waits. A death fails that task alone, with `WorkerDiedError`."""

    def __init__(self, count: int, prepare: Callable[[], object] | None = None) -> None:
        """Each worker, a replacement too, runs `prepare` before its first task."""
        self._count, self._prepare = count, prepare
        self._threads = ThreadPoolExecutor(count)
        self._lock = Lock()
        self._is_shut = False
        self._false_starts = 0
        self._tasks: dict[Future[Any], Callable[[], Any]] = {}
        """Kept out of the threads' queue, so that a cancelled task is freed at once: it may hold a large upload."""
        self._busy: dict[Call[Any], Worker] = {}
        # All start now: once there are threads, none can be forked.
        self._idle = [self._new_worker() for _ in range(count)]

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Call[T]:
        if self._is_shut:
            raise WorkersError(_STOPPED)
        call = Call[T]()
        self._tasks[call] = partial(fn, *args, **kwargs)
        call.add_done_callback(self._tasks.pop)
        self._threads.submit(self._settle, call)
        return call

    def abandon(self, call: Call[Any]) -> None:
        """Cancel a task that is waiting, or kill the worker of one that is running."""
        with self._lock:
            if not call.cancel() and call in self._busy:
                self._busy.pop(call).kill()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Every unfinished task fails at once with `WorkersError`, whatever the arguments."""
        with self._lock:
            self._is_shut = True
            while self._busy:
                self._busy.popitem()[1].kill()
            while self._idle:
                self._idle.pop().close()
        self._threads.shutdown()

    def _new_worker(self) -> Worker:
        try:
            return Worker(self._prepare)
        except OSError as error:
            raise WorkersError(f"a worker cannot be started: {error.strerror}; try fewer jobs") from error

    def _settle(self, call: Call[Any]) -> None:
        try:
            if worker := self._assign(call):
                call.set_result(self._run(call, worker))
        except BaseException as error:
            call.set_exception(error)

    def _assign(self, call: Call[Any]) -> Worker | None:
        """The worker that was busy last, or None if the task has been cancelled."""
        with self._lock:
            call.started_at = monotonic()
            if not call.set_running_or_notify_cancel():
                return None
            if self._is_shut:
                raise WorkersError(_STOPPED)
            self._busy[call] = self._idle.pop() if self._idle else self._new_worker()
            return self._busy[call]

    def _run(self, call: Call[Any], worker: Worker) -> object:
        try:
            return worker.call(self._tasks[call])
        finally:
            with self._lock:
                # One that was killed just as it answered is no longer among the busy.
                if self._busy.pop(call, None) and not worker.has_died:
                    self._idle.append(worker)
                else:
                    self._replace(worker)

    def _replace(self, dead: Worker) -> None:
        dead.close()
        if self._is_shut:
            raise WorkersError(_STOPPED)
        self._false_starts = 0 if dead.has_started else self._false_starts + 1
        if self._false_starts > _FALSE_STARTS_ALLOWED * self._count:
            raise WorkersError("the workers end as soon as they are started; try one job")
        with suppress(WorkersError):  # The next task tries again, and reports it.
            self._idle.insert(0, self._new_worker())
