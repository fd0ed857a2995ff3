"""One puzzle's record and steps, which every view starts from."""

import math
from typing import TYPE_CHECKING

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.solving.record import Outcome, Record, add_note

if TYPE_CHECKING:
    from sudoku_solver.explain.steps import Step


class Account:
    __slots__ = ("_record", "_seconds", "_steps")

    def __init__(self, record: Record, steps: "tuple[Step, ...] | None" = None, seconds: float = math.inf) -> None:
        """A view may spend `seconds` on wording and drawing the steps."""
        self._record = record
        self._steps = steps
        self._seconds = seconds

    @property
    def steps(self) -> "tuple[Step, ...]":
        """Empty where they were not asked for."""
        return self._steps or ()

    def to_dict(self) -> Record:
        """The record, ready for JSON."""
        record = self._record.copy()
        if self._steps is None:
            return record
        from sudoku_solver.explain.steps import Unexplained, in_time

        deadline = deadline_for(self)
        shown = [in_time(deadline, step, lambda each: (each, each.to_dict())) for step in self._steps]
        record["steps"] = [data for _, data in shown]
        note_unexplained(record, sum(isinstance(step, Unexplained) for step, _ in shown))
        return record


def note_unexplained(record: Record, count: int) -> None:
    if count:
        add_note(record, f"Time ran out before {count} of the steps could be explained. All have proofs.")


def account_of(outcome: Outcome) -> Account:
    if outcome.log is None:
        return Account(outcome.record)
    from sudoku_solver.explain.steps import Step

    return Account(outcome.record, tuple(Step(move, position) for move, position in outcome.log), outcome.seconds)


# These are functions, since any attribute of an account is a public one of `Result`.


def record_of(account: Account) -> Record:
    """The record without its steps. It is not a copy."""
    return account._record


def deadline_for(account: Account) -> Deadline:
    """For one view, from now: a caller may ask for it long after the solve."""
    return Deadline(account._seconds)
