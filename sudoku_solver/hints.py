"""The next step from a player's position, after a check that the position is right."""

from typing import Any

from sudoku_solver.deadline import Deadline, OutOfTimeError
from sudoku_solver.engine import Engine
from sudoku_solver.explain.essential import leading_to_last
from sudoku_solver.explain.log import Step, position_of, replay
from sudoku_solver.explain.position import Position, listed
from sudoku_solver.explain.wording.clues import clue
from sudoku_solver.explain.wording.mistakes import erased_marks, wrong_entries
from sudoku_solver.grid.bits import indices
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import candidate_at, cell_of
from sudoku_solver.puzzle import Entry, Progress, Puzzle, Unreadable
from sudoku_solver.record import Record, candidate_string
from sudoku_solver.result import Result
from sudoku_solver.solver import Solver
from sudoku_solver.steps import NOTHING, Deduction, Move

_MOST_NAMED = 4
_MAYBE_ENTRIES = "If some of these digits are your own, give the puzzle alone, and your grid as the progress."


class Clue(Step):
    """A step with its conclusion and its proof held back."""

    def __init__(self, step: Step, reveal: str) -> None:
        super().__init__(
            Move(step.technique, round(step.score * 10), Deduction(step.deduction.proof, [])), step.position
        )
        self.explanation = clue(reveal, step.technique, step.position, step.deduction)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"proof": None}


def with_progress(puzzle: Entry, played: Entry) -> Entry:
    """The puzzle, with a separate copy of the grid as the player has it. That copy may leave out the givens."""
    if isinstance(puzzle, Unreadable):
        return puzzle
    if isinstance(played, Unreadable):
        return Unreadable(f"The progress cannot be read: {played.message}", puzzle.source, puzzle.label)
    if played.size != puzzle.size:
        message = f"The puzzle is {puzzle.size}x{puzzle.size}, but the progress is {played.size}x{played.size}."
        return Unreadable(message, puzzle.source, puzzle.label)
    written, marks = _in_alphabet(puzzle.symbols, played)
    if changed := _changed_given(puzzle, written):
        return Unreadable(f"The progress is not of this puzzle: {changed}.", puzzle.source, puzzle.label)
    entries = bytes(0 if given else digit for digit, given in zip(written, puzzle.givens, strict=True))
    return puzzle._replace(progress=Progress(entries, marks))


def _in_alphabet(symbols: str, played: Puzzle) -> Progress:
    """All that is written in the grid. A few entries do not show their alphabet, so the puzzle's is tried first."""
    own = played.progress or Progress(bytes(len(played.givens)), played.marks)
    written = bytes(digit or entered for digit, entered in zip(played.givens, own.entries, strict=True))
    meant = [symbols.upper().find(symbol) for symbol in played.symbols.upper()]
    used = {digit - 1 for digit in written if digit}.union(*map(indices, own.marks or ()))
    if any(meant[digit] < 0 for digit in used):
        return Progress(written, own.marks)
    marks = own.marks and tuple(sum(1 << meant[digit] for digit in indices(mask)) for mask in own.marks)
    return Progress(bytes(digit and meant[digit - 1] + 1 for digit in written), marks)


def _changed_given(puzzle: Puzzle, written: bytes) -> str | None:
    for cell, (given, digit) in enumerate(zip(puzzle.givens, written, strict=True)):
        if given and digit not in (0, given):
            row, column = divmod(cell, puzzle.size)
            return f"r{row + 1}c{column + 1} is given as {puzzle.symbols[given - 1]}, not {puzzle.symbols[digit - 1]}"
    return None


def hint_for(entry: Entry, solver: Solver, everything: bool = False, reveal: str = "full") -> Result:
    """The steps up to the next digit; or, with `everything`, each deduction that is open now."""
    record, steps = _full_hint(entry, solver, everything, reveal)
    if reveal == "full":
        return Result(record, steps)
    # Later steps would give away the first one's conclusion.
    clues = (Clue(step, reveal) for step in (steps if everything else steps[:1]))
    distinct = {each.text: each for each in clues}
    return Result(record | dict.fromkeys(["solution", "position", "candidates"]), tuple(distinct.values()))


def _full_hint(entry: Entry, solver: Solver, everything: bool, reveal: str) -> tuple[Record, tuple[Step, ...]]:
    deadline = Deadline(solver.settings.timeout)
    record, diagnosis = solver.diagnose(entry, deadline)
    record |= {"position": None, "alternatives": everything}
    if not (isinstance(entry, Puzzle) and diagnosis and diagnosis.box and diagnosis.solution):
        if isinstance(entry, Puzzle) and record["status"] == "no-solution" and not entry.progress:
            record["message"] += f" {_MAYBE_ENTRIES}"
        return record, ()
    _, engine = solver.engine(diagnosis.box)
    board = engine.board
    record["ladder"] = solver.settings.ladder.name
    board.load(entry.givens, entry.marks)
    if entry.progress and (
        mistakes := _mistakes(position_of(entry, board), entry.progress, diagnosis.solution, reveal)
    ):
        return record | {"status": "mistake", "message": mistakes}, ()
    _set_up(board, entry, diagnosis.solution)
    start = position_of(entry, board)
    record["position"] = candidate_string(start.masks, entry.symbols)
    if not board.blanks:
        return record | {"message": "The grid is complete, and right."}, ()
    moves = _search(record, entry, solver, engine, deadline)
    if everything:
        return record, tuple(Step(move, start) for move in moves)
    if moves and moves[-1].deduction.place != NOTHING:
        moves = leading_to_last(board.shape, moves)
    _set_up(board, entry, diagnosis.solution)
    return record, replay(entry, board, moves)


def _search(record: Record, puzzle: Puzzle, solver: Solver, engine: Engine, deadline: Deadline) -> list[Move]:
    """If time runs out or nothing is found, the record says so."""
    try:
        engine.survey(deadline) if record["alternatives"] else engine.run(deadline, True, 1)
    except OutOfTimeError:
        solver.give_up(record, engine.board, puzzle, timed_out=True)
        return engine.log
    if not engine.log:
        solver.give_up(record, engine.board, puzzle, timed_out=False)
        tried = list(dict.fromkeys(rule.id for rule in solver.settings.ladder.rules))
        if 0 < len(tried) <= _MOST_NAMED:
            record["message"] = f"There is no {listed(tried, 'or')} step in this position."
    return engine.log


def _set_up(board: Board, puzzle: Puzzle, solution: bytes) -> None:
    board.load(puzzle.givens, puzzle.marks)
    board.know_solution(solution)
    if puzzle.progress:
        for cell, digit in enumerate(puzzle.progress.entries):
            if digit and not puzzle.givens[cell]:
                board.place(candidate_at(cell, digit - 1))
        for cell, marks in enumerate(puzzle.progress.marks or ()):
            for digit in indices(board.open[cell] & ~marks if marks else 0):
                board.remove(candidate_at(cell, digit))


def _mistakes(at: Position, progress: Progress, solution: bytes, reveal: str) -> str:
    filled = [at.entry(cell) for cell, digit in enumerate(at.givens) if digit]
    filled += [candidate_at(cell, digit - 1) for cell, digit in enumerate(progress.entries) if digit]
    truth = [candidate_at(cell, digit - 1) for cell, digit in enumerate(solution)]
    wrong = [each for each in filled if each != truth[cell_of(each)]]
    erased = [
        truth[cell]
        for cell, marks in enumerate(progress.marks or ())
        if marks and not marks >> solution[cell] - 1 & 1 and not (progress.entries[cell] or at.givens[cell])
    ]
    sentences = [wrong_entries(reveal, at, wrong, filled)] if wrong else []
    return " ".join([*sentences, erased_marks(reveal, at, erased)] if erased else sentences)
