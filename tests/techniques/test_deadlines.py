"""No technique can hold up --timeout or Ctrl-C: on the largest grids, each soon finishes or looks at the deadline."""

import contextlib
import os
import signal
from random import Random

import pytest
from benchmarks.interpreted import is_compiled

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.techniques.catalogue import FINDERS, FinderContext
from sudoku_solver.techniques.finder import UNLIMITED, Findings

pytestmark = pytest.mark.skipif(not (is_compiled() and hasattr(os, "fork")), reason="too slow, or no way to stop it")

SOLUTION = [(5 * row + row // 5 + column) % 25 for row in range(25) for column in range(25)]
CAGES = [Clue("cage", tuple(range(at, at + 5)), (sum(SOLUTION[at : at + 5]) + 5,)) for at in range(0, 125, 5)]
HANG = 20
"""Seconds of CPU, far beyond what any takes. This tells a hang from an end, and measures no speed."""


def marks(extra, among):
    rng = Random(extra)
    return tuple(sum(1 << digit for digit in {own, *rng.sample(range(among), extra)}) for own in SOLUTION)


def ends(name, context):
    """In a process of its own, which the kernel ends if it goes on: compiled code would not see a Python handler."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, HANG)
        found = Findings()
        found.deadline = Deadline(-1)
        found.start(UNLIMITED, exhaustive=True)
        with contextlib.suppress(OutOfTimeError):
            FINDERS[name](context).find(found)
        os._exit(0)
    finally:
        os._exit(1)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize(
    ("candidates", "variant"),
    [(marks(1, 25), None), (marks(3, 3), None), (marks(6, 8), None), (marks(3, 25), Variant(clues=tuple(CAGES)))],
    ids=["pairs", "three-digits", "eight-digits", "cages"],
)
def test_every_technique_stops_once_time_is_up(candidates, variant):
    context = FinderContext(Board(shape_of((5, 5), variant)))
    context.board.load(bytes(625), candidates)
    context.nishio.digits()
    assert [name for name in FINDERS if not ends(name, context)] == []
