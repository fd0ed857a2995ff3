"""The account of one puzzle that every view starts from: its record, and its steps with their words."""

from typing import TYPE_CHECKING

from sudoku_solver.solving.record import Outcome, Record

if TYPE_CHECKING:
    from sudoku_solver.explain.steps import Step


class Account:
    __slots__ = ("_record", "_steps")

    def __init__(self, record: Record, steps: "tuple[Step, ...] | None" = None) -> None:
        self._record = record
        self._steps = steps

    @property
    def steps(self) -> "tuple[Step, ...]":
        """Empty where they were not asked for."""
        return self._steps or ()

    def to_dict(self) -> Record:
        """The record, ready for JSON."""
        record = self._record.copy()
        if self._steps is not None:
            record["steps"] = [step.to_dict() for step in self._steps]
        return record


def account_of(outcome: Outcome) -> Account:
    if outcome.log is None:
        return Account(outcome.record)
    from sudoku_solver.explain.steps import Step

    return Account(outcome.record, tuple(Step(move, position) for move, position in outcome.log))


def record_of(account: Account) -> Record:
    """The record itself, without its steps, and not to be changed. It is no attribute, which would be public."""
    return account._record
