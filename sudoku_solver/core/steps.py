"""What a technique finds, and what the engine logs."""

from typing import Final

from mypy_extensions import i64, mypyc_attr

from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Proof
from sudoku_solver.core.shape import cell_of

NOTHING: Final = -1
_NO_FILLS: Final[list[int]] = []


@mypyc_attr(serializable=True, acyclic=True)
class Deduction:
    """A candidate to place, or some to remove, and why."""

    def __init__(
        self, proof: Proof, remove: list[int], place: i64 = NOTHING, size: i64 = 0, rank: i64 = 0, form: str = ""
    ) -> None:
        self.proof = proof
        self.remove = remove
        self.place = place
        self.size = size
        """How much there is to follow; a ladder may let the score grow with it. Fixed patterns have size 0."""
        self.rank = rank
        """Settles ties in size: the lower is taken first."""
        self.form = form
        """Which of its technique's forms this is, where the proof does not show it."""
        self.fills = _NO_FILLS
        """Candidates that `remove` leaves alone in their cells, and that are placed in the same step."""

    def placements(self) -> list[int]:
        return self.fills if self.place == NOTHING else [self.place, *self.fills]

    def find_fills(self, board: Board) -> None:
        """Set `fills`, before the deduction is applied. Two can conflict only where there is no solution."""
        gone = set(self.remove)
        self.fills = []
        for cell in sorted({int(cell_of(candidate)) for candidate in self.remove}):
            left = [candidate for candidate in board.candidates(cell) if candidate not in gone]
            rivals = [other for other in self.placements() for own in left if board.shape.conflict(own, other)]
            if len(left) == 1 and left[0] != self.place and not rivals:
                self.fills += left

    def precedes(self, other: "Deduction") -> bool:
        return self.size < other.size or (self.size == other.size and self.rank < other.rank)

    def apply(self, board: Board) -> None:
        for candidate in self.remove:
            board.remove(candidate)
        if self.place != NOTHING:
            board.place(self.place)
        for candidate in self.fills:
            board.place(candidate)

    def what_is_left(self, board: Board) -> "Deduction | None":
        """On a board where other steps may have done a part of it, or all."""
        remove = [candidate for candidate in self.remove if board.is_open(candidate)]
        if not (board.is_open(self.place) if self.place != NOTHING else remove):
            return None
        rest = Deduction(self.proof, remove, self.place, self.size, self.rank, self.form)
        if self.fills:
            rest.find_fills(board)
        return rest

    def apply_what_is_left(self, board: Board) -> bool:
        """Whether there was anything. It places no `fills`."""
        version = board.version
        for candidate in self.remove:
            if board.is_open(candidate):
                board.remove(candidate)
        if self.place != NOTHING and board.is_open(self.place):
            board.place(self.place)
        return board.version != version


@mypyc_attr(serializable=True, acyclic=True)
class Move:
    """An entry of the step log."""

    def __init__(self, technique: str, tenths: i64, deduction: Deduction) -> None:
        self.technique = technique
        self.tenths = tenths
        """The score, times ten."""
        self.deduction = deduction


def apply_all(moves: list[Move], board: Board) -> None:
    for move in moves:
        move.deduction.apply(board)
