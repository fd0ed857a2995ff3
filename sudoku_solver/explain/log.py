"""The step log as people and programs read it. Words and proofs are made only when asked for."""

from functools import cached_property
from typing import Any

from sudoku_solver.explain.position import Position
from sudoku_solver.explain.proof_data import proof_data
from sudoku_solver.explain.wording import explain
from sudoku_solver.explain.wording.parts import Explanation
from sudoku_solver.grid.board import Board
from sudoku_solver.puzzle import Puzzle
from sudoku_solver.steps import NOTHING, Deduction, Move


class Step:
    """One deduction. `technique`, `score`, `place`, `remove`, `text`, `proof` and `to_dict` are public."""

    def __init__(self, move: Move, position: Position) -> None:
        self.technique = move.technique
        self.score = move.tenths / 10
        self.deduction: Deduction = move.deduction
        self.position = position
        """As it was before the step."""

    @property
    def place(self) -> list[list[int]]:
        return [] if self.deduction.place == NOTHING else [self.position.triple(self.deduction.place)]

    @property
    def remove(self) -> list[list[int]]:
        return [self.position.triple(candidate) for candidate in sorted(self.deduction.remove)]

    @cached_property
    def explanation(self) -> Explanation:
        return explain(self.technique, self.position, self.deduction)

    @property
    def text(self) -> str:
        return str(self.explanation)

    @property
    def proof(self) -> dict[str, Any]:
        return proof_data(self.deduction.proof, self.position)

    def to_dict(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("technique", "score", "place", "remove", "text", "proof")}

    def __repr__(self) -> str:
        return f"<Step {self.text}>"


def position_of(puzzle: Puzzle, board: Board) -> Position:
    box = board.shape.box_rows, board.shape.box_columns
    return Position(box, puzzle.symbols, puzzle.givens, board.entries(), board.cell_masks())


def replay(puzzle: Puzzle, board: Board, moves: list[Move]) -> tuple[Step, ...]:
    """Make the moves on the board, which must stand as it did before the first."""
    steps = []
    for move in moves:
        steps.append(Step(move, position_of(puzzle, board)))
        move.deduction.apply(board)
    return tuple(steps)
