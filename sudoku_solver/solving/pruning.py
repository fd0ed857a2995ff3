"""Pruning a solve: trying it without each step in turn."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.steps import Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.techniques.singles import SINGLES

READING_A_STEP: Final = 20
"""What a step costs to read, in premises, besides its own premises."""
_NO_DEADLINE: Final = Deadline()


def reading_of(move: Move) -> float:
    """The effort of following a step. The score only settles ties."""
    return READING_A_STEP + len(move.deduction.proof.premises()) + int(move.tenths) / 40


def beyond_singles(moves: list[Move]) -> list[Move]:
    return [move for move in moves if move.technique not in SINGLES]


class Premised:
    """A move, with what its proof takes for granted on the board where it was made, if that is given."""

    def __init__(self, move: Move, board: Board | None) -> None:
        self.move: Final = move
        self._premises = vec[i64]()
        """Each constraint that it cites, and then the candidates that this had. It may have no others."""
        if board is not None:
            for constraint in move.deduction.proof.premises():
                self._premises = append(append(self._premises, constraint), board.open[constraint])

    def holds_on(self, board: Board) -> bool:
        for index in range(0, len(self._premises), 2):
            now, then = board.open[self._premises[index]], self._premises[index + 1]
            if now & ~then or (then and not now):
                return False
        return True

    def is_unchanged_on(self, board: Board) -> bool:
        premises = self._premises
        return all(board.open[premises[index]] == premises[index + 1] for index in range(0, len(premises), 2))


class Pruner:
    """Replays steps beyond singles on one puzzle. The `singles` are found afresh, as they depend on the rest."""

    def __init__(self, puzzle: Puzzle, singles: Engine, deadline: Deadline) -> None:
        self._puzzle: Final = puzzle
        self._singles: Final = singles
        self._board: Final = singles.board
        self._deadline: Final = deadline
        self.restart()
        singles.run(_NO_DEADLINE, True)
        self._opening: Final = singles.log
        self._opened: Final = self._board.copy()

    def restart(self) -> None:
        self._board.load(self._puzzle.givens, self._puzzle.marks)

    def premised(self, moves: list[Move]) -> list[Premised]:
        """The steps beyond singles of a solve from the start."""
        self.restart()
        steps: list[Premised] = []
        for move in moves:
            if move.technique not in SINGLES:
                steps.append(Premised(move, self._board))
            move.deduction.apply(self._board)
        return steps

    def fewest(self, steps: list[Premised], kept: Move | None = None) -> list[Move] | None:
        """The solve without those steps that it can spare, longest first. None if even all of them do not finish it."""
        for step in sorted(steps, key=lambda step: -reading_of(step.move)):
            if self._deadline.has_passed():
                break
            fewer = [other for other in steps if other is not step]
            if self._finishes(fewer, kept):
                steps = fewer
        return self.solve(steps)

    def _finishes(self, steps: list[Premised], kept: Move | None) -> bool:
        """As `solve`, with no log; and `kept` must be needed on the way."""
        board, has_kept = self._board, kept is None
        board.copy_from(self._opened)
        for step in steps:
            if step.holds_on(board) and step.move.deduction.apply_what_is_left(board):
                has_kept = has_kept or step.move is kept
                self._singles.run(_NO_DEADLINE, False)
        return has_kept and not board.blanks

    def easiest_first(self, moves: list[Move]) -> list[Move]:
        """The same solve, with each step ahead of a harder one wherever that changes the premises of neither."""
        steps = self.premised(moves)
        for newest in range(1, len(steps)):
            for index in range(newest, 0, -1):
                earlier, later = steps[index - 1], steps[index]
                if earlier.move.tenths <= later.move.tenths or self._deadline.has_passed():
                    break
                if not self._keeps_premises([*steps[: index - 1], later, earlier]):
                    break
                steps[index - 1], steps[index] = later, earlier
        return self.solve(steps) or moves

    def _keeps_premises(self, steps: list[Premised]) -> bool:
        self._board.copy_from(self._opened)
        for step in steps:
            if not (step.is_unchanged_on(self._board) and step.move.deduction.apply_what_is_left(self._board)):
                return False
            self._singles.run(_NO_DEADLINE, False)
        return True

    def solve(self, steps: list[Premised]) -> list[Move] | None:
        """Singles, and each step whose premises hold by its turn. None if that does not finish the puzzle."""
        board, log = self._board, self._opening.copy()
        board.copy_from(self._opened)
        for step in steps:
            deduction = step.move.deduction.what_is_left(board) if step.holds_on(board) else None
            if deduction is not None:
                deduction.apply(board)
                self._singles.run(_NO_DEADLINE, True)
                log += [Move(step.move.technique, step.move.tenths, deduction), *self._singles.log]
        return None if board.blanks else log
