"""A record with its steps as a line of JSON: `json.dumps(account.to_dict())`, in a fraction of the time."""

import json
from functools import lru_cache

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.log import Replay
from sudoku_solver.core.shape import Shape
from sudoku_solver.core.steps import Move
from sudoku_solver.explain.steps import Step, Unexplained, in_time
from sudoku_solver.solving.record import Outcome
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.account import account_of, note_unexplained

_SINGLES_KEPT = 8192
"""A 9x9 grid has 5,103."""
_ENCODER = json.JSONEncoder(check_circular=False)


def _encode(data: object) -> bytes:
    return _ENCODER.encode(data).encode()


def json_line(outcome: Outcome) -> bytes:
    log = outcome.log
    if not isinstance(log, Replay):
        return _encode(account_of(outcome).to_dict()) + b"\n"
    known = _singles_on(log.start.shape, log.start.symbols, log.start.coordinates)
    if len(known) > _SINGLES_KEPT:
        known.clear()
    moves = log.moves
    steps = [known.get(move, b"") for move in moves]
    unwritten = [index for index, text in enumerate(steps) if not text]
    positions = log.positions([index for index in unwritten if moves[index].technique not in SINGLES])
    deadline, record, late = Deadline(outcome.seconds), outcome.record.copy(), 0
    for index in unwritten:
        move = moves[index]
        if move.technique in SINGLES:
            steps[index] = known[move] = _encode(Step(move, log.start).to_dict())
        else:
            shown, data = in_time(deadline, Step(move, next(positions)), lambda step: (step, step.to_dict()))
            steps[index] = _encode(data)
            late += isinstance(shown, Unexplained)
    note_unexplained(record, late)
    return b"".join([_encode(record)[:-1], b', "steps": [', b", ".join(steps), b"]}\n"])


@lru_cache(maxsize=4)
def _singles_on(shape: Shape, symbols: str, coordinates: str) -> dict[Move, bytes]:
    """Nine steps in ten are singles. Each reads the same whatever else the grid holds, so it is written only once."""
    return {}
