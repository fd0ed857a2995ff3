"""A record with its steps as a line of JSON: `json.dumps(account.to_dict())`, in a fraction of the time."""

import json
from collections.abc import Callable
from functools import lru_cache

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import Position, Replay
from sudoku_solver.core.steps import Move
from sudoku_solver.explain.steps import Step, Unexplained, in_time
from sudoku_solver.solving.record import Outcome
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.account import account_of, note_unexplained

_SINGLES_KEPT = 8192
"""A 9x9 grid has 5,103."""
_encode = json.JSONEncoder(check_circular=False).encode


def json_line(outcome: Outcome) -> str:
    log = outcome.log
    if not isinstance(log, Replay):
        return _encode(account_of(outcome).to_dict())
    deadline, record = Deadline(outcome.seconds), outcome.record.copy()
    shown = [in_time(deadline, Step(*entry), lambda step: (step, step.to_dict())) for entry in log.without(SINGLES)]
    note_unexplained(record, sum(isinstance(step, Unexplained) for step, _ in shown))
    others = (_encode(data) for _, data in shown)
    single = _singles_on(log.start._replace(givens=b"", entries=b"", masks=()))
    steps = [single(move) if move.technique in SINGLES else next(others) for move in log.moves]
    return f'{_encode(record)[:-1]}, "steps": [{", ".join(steps)}]}}'


@lru_cache(maxsize=4)
def _singles_on(grid: Position) -> Callable[[Move], str]:
    """Nine steps in ten are singles. Each reads the same whatever else the grid holds, so it is written only once."""
    return lru_cache(maxsize=_SINGLES_KEPT)(lambda move: _encode(Step(move, grid).to_dict()))
