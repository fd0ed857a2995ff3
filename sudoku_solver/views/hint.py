"""A hint that gives away no more than was asked for."""

from typing import Any

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.explain.steps import REVEALS, Step, nudge
from sudoku_solver.explain.wording.hints import correction
from sudoku_solver.solving.hints import Hint, find_hint
from sudoku_solver.solving.record import Record
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.account import Account


class Nudge(Step):
    """A step with its conclusion and its proof held back."""

    is_nudge = True

    def __init__(self, step: Step, reveal: str) -> None:
        super().__init__(
            Move(step.technique, round(step.score * 10), Deduction(step.deduction.proof, [])), step.position
        )
        self.deduction = self._found
        self.explanation = nudge(reveal, step.technique, step.position, step.deduction)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"proof": None}


def hint_for(
    entry: Entry, solver: Solver, everything: bool = False, reveal: str = "full", notes: str = "auto"
) -> Account:
    """The steps up to the next digit; or, with `everything`, each deduction that is open now."""
    if reveal not in REVEALS:
        raise ValueError(f"reveal must be nudge, where or full, not {reveal!r}")
    record, steps = _worded(find_hint(entry, solver, everything, notes), reveal)
    if reveal == "full":
        return Account(record, steps)
    # Later steps would give away the first one's conclusion.
    nudges = (Nudge(step, reveal) for step in (steps if everything else steps[:1]))
    distinct = {each.text: each for each in nudges}
    return Account(record | dict.fromkeys(["solution", "position", "candidates"]), tuple(distinct.values()))


def refutation_for(entry: Entry, solver: Solver, candidate: int, notes: str = "full") -> Account:
    """The simplest steps that rule the candidate out; or, in `answer` and `message`, why there are none."""
    from sudoku_solver.solving.refutation import why_not

    return Account(*_worded(why_not(entry, solver, candidate, notes), "full"))


def _worded(hint: Hint, reveal: str) -> tuple[Record, tuple[Step, ...]]:
    record = hint.record | {"message": correction(reveal, hint.mistakes)} if hint.mistakes else hint.record
    return record, tuple(Step(move, position) for move, position in hint.log)
