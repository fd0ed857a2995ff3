"""A job on a Dask cluster."""

import asyncio
import logging
from collections.abc import Callable, Generator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from functools import partial
from importlib import import_module
from pkgutil import resolve_name
from threading import Thread
from time import monotonic
from typing import Any, TypeVar

from sudoku_solver.batch.dispatch import Dispatcher
from sudoku_solver.batch.job import Feed, Job
from sudoku_solver.version import VERSION
from sudoku_solver.workers import WorkersError

T = TypeVar("T")

_CONNECT_SECONDS = 10
_ANSWER_SECONDS = 20
_CLOSE_SECONDS = 2
_RECOUNT_SECONDS = 2.0
_THEIR_VERSION = "sudoku_solver.version:VERSION"
"""Asked through the standard library, so that a machine without the solver can answer too."""


class Cluster:
    def __init__(self, address: str, warn: Callable[[str], None]) -> None:
        self._address, self._warn = address, warn
        self._client = _connect(address)
        self._checked: set[str] = set()
        self._threads: int | None = None
        self._recount_at = 0.0
        try:
            self._check_scheduler()
            self._checked_threads()
        except Exception as error:
            fault = self._fault(error)
            self.close()
            raise fault from error

    def run(self, job: Job[T], feed: Feed, on_progress: Callable[[int], None]) -> Generator[T, None, None]:
        executor = _Uncancellable(self._client.get_executor(pure=False))
        try:
            yield from Dispatcher(job, feed, executor, self._workers).outputs(on_progress)
        except (Exception, asyncio.CancelledError) as error:
            raise self._fault(error) from error

    def close(self) -> None:
        with suppress(Exception):
            _within(_CLOSE_SECONDS, self._client.close)

    def _fault(self, error: BaseException) -> WorkersError:
        if isinstance(error, WorkersError):
            return error
        is_lost = isinstance(error, CancelledError | asyncio.CancelledError | OSError)
        if is_lost or self._client.status != "running":
            return self._lost()
        try:
            # A worker that has just joined can be given work before it is checked.
            self._checked_threads()
        except WorkersError as cause:
            return cause
        except Exception:
            pass
        return WorkersError(f"the cluster at {self._address} failed: {error!r}")

    def _lost(self) -> WorkersError:
        return WorkersError(f"the cluster at {self._address} failed: the connection was lost")

    def _workers(self) -> int:
        """How many workers to keep busy. At least 1: the scheduler keeps work until a worker joins."""
        if monotonic() >= self._recount_at:
            threads = self._checked_threads()
            if threads == 0 and self._threads != 0:
                self._warn(f"Waiting for a worker to join {self._address}.")
            self._threads, self._recount_at = threads, monotonic() + _RECOUNT_SECONDS
        return self._threads or 1

    def _check_scheduler(self) -> None:
        """The scheduler unpacks each task, so it too needs this version of the solver."""
        try:
            answer = self._ask(partial(self._client.run_on_scheduler, resolve_name, _THEIR_VERSION))
        except (ImportError, AttributeError) as error:
            answer = error
        _require_our_version(f"the scheduler at {self._address}", answer)

    def _checked_threads(self) -> int:
        threads: dict[str, int] = self._ask(self._client.nthreads)
        if new := sorted(threads.keys() - self._checked):
            ask = partial(self._client.run, resolve_name, _THEIR_VERSION, workers=new, on_error="return")
            for worker, answer in self._ask(ask, f"a worker of the cluster at {self._address}").items():
                # One that has left meanwhile is no fault.
                if not isinstance(answer, OSError):
                    _require_our_version(f"the worker at {worker}", answer)
                    self._checked.add(worker)
        return sum(threads.values())

    def _ask(self, question: Callable[[], T], whom: str | None = None) -> T:
        try:
            return _within(_ANSWER_SECONDS, question)
        except TimeoutError:
            # A question that is put just as the scheduler dies waits while Dask tries to reconnect.
            if self._client.status != "running":
                raise self._lost() from None
            whom = whom or f"the scheduler at {self._address}"
            raise WorkersError(f"{whom} has not answered for {_ANSWER_SECONDS:g} s; it may be frozen") from None


def _require_our_version(machine: str, answer: object) -> None:
    if not isinstance(answer, str):
        raise WorkersError(f"{machine} does not have this solver ({answer}); install version {VERSION} there")
    if answer != VERSION:
        raise WorkersError(f"{machine} has version {answer} of the solver, and this is version {VERSION}")


class _Uncancellable(Executor):
    """Dask's executor with futures that cannot be cancelled, since that would wait for ever on a frozen scheduler.

    Closing the client drops its tasks in any case.
    """

    def __init__(self, executor: Executor) -> None:
        self._executor = executor

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        ours = _running()
        self._executor.submit(fn, *args, **kwargs).add_done_callback(lambda theirs: _settle(ours, theirs.result))
        return ours


def _within(seconds: float, call: Callable[[], T]) -> T:
    """Call with a time limit, which Dask's calls lack. One that hangs is left behind in its thread."""
    answer = _running()
    Thread(target=_settle, args=(answer, call), daemon=True).start()
    result: T = answer.result(seconds)
    return result


def _running() -> Future[Any]:
    future: Future[Any] = Future()
    future.set_running_or_notify_cancel()
    return future


def _settle(future: Future[T], call: Callable[[], T]) -> None:
    try:
        future.set_result(call())
    except BaseException as error:
        future.set_exception(error)


def _connect(address: str) -> Any:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise WorkersError("--scheduler needs Dask: pip install distributed") from None
    # It would log a traceback for each fault that we put in a line.
    for name in ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    connect = partial(distributed.Client, address, timeout=_CONNECT_SECONDS, set_as_default=False)
    try:
        return _within(_CONNECT_SECONDS + _ANSWER_SECONDS, connect)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise WorkersError(f"no Dask scheduler answers at {address}: {str(error) or 'it may be frozen'}") from error
