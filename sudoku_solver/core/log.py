"""The log of a solve: each move, with the position in which it was made."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sudoku_solver.core.board import Board
from sudoku_solver.core.position import Position, position_of
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.steps import Move, apply_all

Log = Sequence[tuple[Move, Position]]


def replay(puzzle: Puzzle, board: Board, moves: list[Move], coordinates: str = "rc") -> Log:
    """The log of these moves. The board must stand as it did before the first."""
    return tuple(Replay(position_of(puzzle, board, coordinates), moves))


class Replay(Log):
    """A log that works out its positions each time it is read: they outweigh the solve in time and in memory."""

    def __init__(self, start: Position, moves: list[Move]) -> None:
        self.start = start
        self.moves = moves

    def __len__(self) -> int:
        return len(self.moves)

    def __iter__(self) -> Iterator[tuple[Move, Position]]:
        return zip(self.moves, self.positions(range(len(self.moves))), strict=True)

    def __getitem__(self, index: Any) -> Any:
        return tuple(self)[index]

    def positions(self, indices: Iterable[int]) -> Iterator[Position]:
        """Those before the moves with these indices, which must rise."""
        board, made = Board(self.start.shape), 0
        board.load(self.start.entries, self.start.masks)
        for index in indices:
            apply_all(self.moves[made:index], board)
            made = index
            yield self.start.replaced(entries=board.entries(), masks=board.cell_masks())
