"""The time limit on wording and drawing a step. One long net can take seconds, so the loops over it check too."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from sudoku_solver.core.deadline import Deadline

S = TypeVar("S")
T = TypeVar("T")

# Not an argument, which would have to pass through every function that words a phrase.
_DEADLINE: ContextVar[Deadline | None] = ContextVar("deadline", default=None)


def within(deadline: Deadline, view: Callable[[S], T], step: S) -> T:
    """`view(step)`, unless the deadline passes first."""
    deadline.check()
    token = _DEADLINE.set(deadline)
    try:
        return view(step)
    finally:
        _DEADLINE.reset(token)


def check_time() -> None:
    """Raises `OutOfTimeError` inside `within`, once its deadline has passed."""
    if deadline := _DEADLINE.get():
        deadline.check()
