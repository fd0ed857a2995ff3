"""One worker process: both ends of the pipes over which it takes pickled tasks and answers them."""

import gc
import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, TYPE_CHECKING, Any, NoReturn, TypeVar, cast

from sudoku_solver.workers import WorkerDiedError

if TYPE_CHECKING:
    from subprocess import Popen

T = TypeVar("T")

_STARTED = b"!"
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from sudoku_solver.workers.worker import serve; serve()"


class Worker:
    """The parent's end. The process runs `prepare` as soon as it starts."""

    def __init__(self, prepare: Callable[[], object] | None) -> None:
        self.has_started = self.has_died = False
        (their_input, tasks), (answers, their_output) = os.pipe(), os.pipe()
        self._tasks, self._answers = os.fdopen(tasks, "wb"), os.fdopen(answers, "rb")
        try:
            self._process = _Fork(their_input, their_output) if _can_fork() else _spawn(their_input, their_output)
        finally:
            os.close(their_input)
            os.close(their_output)
        with suppress(OSError):  # If it has died already, the first call says so.
            _send(prepare, self._tasks)

    def call(self, task: Callable[[], T]) -> T:
        try:
            self.has_started = self.has_started or self._answers.read(1) == _STARTED
            _send(task, self._tasks)
            error, answer = pickle.load(self._answers)
        except (OSError, EOFError, pickle.UnpicklingError) as cause:
            self.has_died = True
            raise WorkerDiedError from cause
        if error:
            raise error
        return cast(T, answer)

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        self._answers.close()
        with suppress(OSError):
            self._tasks.close()


def _can_fork() -> bool:
    """A fork saves loading the solver again, but is safe only in a process that has one thread."""
    return os.path.isdir("/proc/self/task") and len(os.listdir("/proc/self/task")) == 1


class _Fork:
    def __init__(self, tasks: int, answers: int) -> None:
        self._pid = os.fork()
        if self._pid == 0:
            try:
                os.setpgid(0, 0)
                gc.freeze()  # the parent's garbage is not ours to finalise
                os.dup2(tasks, 0)
                os.dup2(answers, 1)
                # A copy of another worker's pipe would hide the parent's death from it.
                for descriptor in map(int, os.listdir("/proc/self/fd")):
                    os.closerange(max(descriptor, 3), descriptor + 1)
                serve()
            finally:
                os._exit(1)

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> None:
        with suppress(ChildProcessError):
            os.waitpid(self._pid, 0)


def _spawn(tasks: int, answers: int) -> "Popen[bytes]":
    from subprocess import Popen

    return Popen([sys.executable, "-c", _PROGRAM, *sys.path], stdin=tasks, stdout=answers, process_group=0)


def serve() -> NoReturn:
    """The worker's end. Ctrl-C is the parent's business, and the end of the input means that the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tasks: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_listen, args=(_take_over(0, "rb"), tasks), daemon=True).start()
    with suppress(BrokenPipeError), _take_over(1, "wb") as answers:
        os.write(answers.fileno(), _STARTED)
        if prepare := tasks.get():
            with suppress(Exception):  # The first task will fail likewise, and report it.
                prepare()
        while True:
            task = tasks.get()
            try:
                _send((None, task()), answers)
            except Exception as error:
                _send((error, None), answers)
    os._exit(0)


def _take_over(descriptor: int, mode: str) -> IO[bytes]:
    """Move a pipe off a standard stream, and leave the null device there.

    On Windows, importing numpy hangs while any thread is reading a piped standard input (numpy#24290). And whatever
    a library prints must not land among the answers.
    """
    pipe = os.fdopen(os.dup(descriptor), mode)
    with open(os.devnull, mode) as nothing:
        os.dup2(nothing.fileno(), descriptor)
    return pipe


def _listen(pipe: IO[bytes], tasks: SimpleQueue[Any]) -> None:
    """Runs in its own thread, so that the parent's death is noticed even in the middle of a long puzzle."""
    try:
        while True:
            tasks.put(pickle.load(pipe))
    finally:
        os._exit(0)


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()
