"""The next step from a player's position, after a check that the position is right."""

from sudoku_solver.deadline import Deadline, OutOfTimeError
from sudoku_solver.explain.essential import leading_to_last
from sudoku_solver.explain.log import Step, position_of, replay
from sudoku_solver.explain.position import Position, listed
from sudoku_solver.grid.bits import indices
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import candidate_at, cell_of
from sudoku_solver.puzzle import Entry, Progress, Puzzle, Unreadable
from sudoku_solver.record import candidate_string
from sudoku_solver.result import Result
from sudoku_solver.solver import Solver


def with_progress(puzzle: Entry, played: Entry) -> Entry:
    """The puzzle, with a separate copy of the grid as the player has it."""
    if isinstance(puzzle, Unreadable):
        return puzzle
    if isinstance(played, Unreadable):
        return Unreadable(f"The progress cannot be read: {played.message}", puzzle.source, puzzle.label)
    if played.size != puzzle.size:
        message = f"The puzzle is {puzzle.size}x{puzzle.size}, but the progress is {played.size}x{played.size}."
        return Unreadable(message, puzzle.source, puzzle.label)
    own = played.progress or Progress(bytes(len(played.givens)), played.marks)
    written = (digit or entered for digit, entered in zip(played.givens, own.entries, strict=True))
    entries = bytes(0 if digit == given else digit for digit, given in zip(written, puzzle.givens, strict=True))
    return puzzle._replace(progress=Progress(entries, own.marks))


def hint_for(entry: Entry, solver: Solver, everything: bool = False) -> Result:
    """The steps up to the next digit; or, with `everything`, each deduction that is open now."""
    deadline = Deadline(solver.settings.timeout)
    record, diagnosis = solver.diagnose(entry, deadline)
    record |= {"position": None, "alternatives": everything}
    if not (isinstance(entry, Puzzle) and diagnosis and diagnosis.box and diagnosis.solution):
        return Result(record, ())
    _, engine = solver.engine(diagnosis.box)
    board = engine.board
    record["ladder"] = solver.settings.ladder.name
    board.load(entry.givens, entry.marks)
    if mistakes := _mistakes(position_of(entry, board), entry.progress, diagnosis.solution):
        return Result(record | {"status": "mistake", "message": mistakes}, ())
    _set_up(board, entry, diagnosis.solution)
    start = position_of(entry, board)
    record["position"] = candidate_string(start.masks, entry.symbols)
    if not board.blanks:
        return Result(record | {"message": "The grid is complete, and right."}, ())
    try:
        engine.survey(deadline) if everything else engine.run(deadline, True, 1)
    except OutOfTimeError:
        solver.give_up(record, board, entry, timed_out=True)
    else:
        if not engine.log:
            solver.give_up(record, board, entry, timed_out=False)
    if everything:
        return Result(record, tuple(Step(move, start) for move in engine.log))
    moves = engine.log if board.entries() == start.entries else leading_to_last(board.shape, engine.log)
    _set_up(board, entry, diagnosis.solution)
    return Result(record, replay(entry, board, moves))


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


def _mistakes(at: Position, progress: Progress | None, solution: bytes) -> str:
    """They are named without giving away a right entry."""
    if progress is None:
        return ""
    entered = [candidate_at(cell, digit - 1) for cell, digit in enumerate(progress.entries) if digit]
    wrong = [each for each in entered if progress.entries[cell_of(each)] != solution[cell_of(each)]]
    erased = [
        candidate_at(cell, solution[cell] - 1)
        for cell, marks in enumerate(progress.marks or ())
        if marks and not marks >> solution[cell] - 1 & 1 and not progress.entries[cell] and not at.givens[cell]
    ]
    sentences = []
    if wrong:
        sentences.append(f"Take back {listed(_wrong_entry(at, each, entered) for each in wrong)}.")
    if erased:
        sentences.append(
            f"Put back the pencil {'marks' if erased[1:] else 'mark'} {at.spots(erased)}: nothing rules that out."
        )
    return " ".join(sentences)


def _wrong_entry(at: Position, candidate: int, entered: list[int]) -> str:
    given = [candidate_at(cell, digit - 1) for cell, digit in enumerate(at.givens) if digit]
    for other in given + entered:
        if at.shape.conflict(candidate, other):
            return f"the {at.spots([candidate])} (it clashes with the {at.spots([other])})"
    return f"the {at.spots([candidate])} (it is not in the solution)"
