"""A hint that gives away no more than was asked for."""

from functools import partial
from typing import Any

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.explain.steps import REVEALS, Step, in_time, nudge
from sudoku_solver.explain.wording.hints import correction
from sudoku_solver.solving.hints import find_hint
from sudoku_solver.solving.record import Outcome, seconds_for_words
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.account import Account, account_of, deadline_for, record_of


class Nudge(Step):
    """A step with its conclusion and its proof held back."""

    is_nudge = True

    def __init__(self, step: Step, reveal: str) -> None:
        super().__init__(
            Move(step.technique, round(step.score * 10), Deduction(step.deduction.proof, [])), step.position
        )
        self._deduction = self._found
        self._explanation = nudge(reveal, step.technique, step.position, step.deduction)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"proof": None}


def hint_for(
    entry: Entry, solver: Solver, everything: bool = False, reveal: str = "full", notes: str = "auto"
) -> Account:
    """The steps up to the next digit; or, with `everything`, each deduction that is open now."""
    if reveal not in REVEALS:
        raise ValueError(f"reveal must be nudge, where or full, not {reveal!r}")
    deadline = Deadline(solver.settings.timeout)
    hint = find_hint(entry, solver, everything, notes)
    record = hint.record | {"message": correction(reveal, hint.mistakes)} if hint.mistakes else hint.record
    account = account_of(Outcome(record, hint.log, seconds_for_words(deadline, solver.settings.timeout)))
    if reveal == "full":
        return account
    # Later steps would give away the first one's conclusion.
    steps, deadline = account.steps if everything else account.steps[:1], deadline_for(account)
    nudges = (in_time(deadline, step, partial(Nudge, reveal=reveal)) for step in steps)
    distinct = {each.text: each for each in nudges}
    return Account(record_of(account) | dict.fromkeys(["solution", "position", "candidates"]), tuple(distinct.values()))
