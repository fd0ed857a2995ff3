"""The time limit on wording and drawing a step. One long net can take seconds, so the loops over it check too."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from sudoku_solver.core.deadline import Deadline

# Not an argument, which would have to pass through every function that words a phrase.
_DEADLINE: ContextVar[Deadline | None] = ContextVar("deadline", default=None)


@contextmanager
def time_limit(deadline: Deadline) -> Iterator[None]:
    token = _DEADLINE.set(deadline)
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def check_time() -> None:
    """Raises `OutOfTimeError` inside a `time_limit` that has passed."""
    if deadline := _DEADLINE.get():
        deadline.check()
