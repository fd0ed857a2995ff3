"""A player's moves with their verdicts, ready to be shown."""

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.explain.wording.hints import correction
from sudoku_solver.solving.claims import Claim
from sudoku_solver.solving.judging import judge
from sudoku_solver.solving.record import Outcome, seconds_for_words
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.account import Account, account_of


def judged(entry: Entry, solver: Solver, claims: list[Claim], notes: str) -> tuple[Account, list[Account]]:
    """The account of the position, which has no steps, and that of each move."""
    deadline = Deadline(solver.settings.timeout)
    start, moves = judge(entry, solver, claims, notes)
    record = start.record | {"message": correction("full", start.mistakes)} if start.mistakes else start.record
    seconds = seconds_for_words(deadline, solver.settings.timeout) / max(1, sum(bool(move.log) for move in moves))
    return Account(record, ()), [account_of(Outcome(move.record, move.log, seconds)) for move in moves]
