"""Ideas that a solver applies in one go: to all the clues of a kind, or all along a line."""

from sudoku_solver.core.bands import Bands, banded_lines, in_turn
from sudoku_solver.core.board import Board
from sudoku_solver.core.empty_grid import Losses, losses
from sudoku_solver.core.proofs import BrokenClue, Either, Proof
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings


class WholeKinds(Finder):
    """These steps come before any other of their technique."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._losses: list[tuple[str, Losses]] | None = None
        self._lines: list[tuple[BrokenClue, Bands]] = []

    def find(self, found: Findings) -> None:
        if self._losses is None:
            self._losses, self._lines = losses(self.shape), banded_lines(self.shape)
        for form, clues in self._losses:
            self._on_empty_grid(form, clues, found)
        for line, bands in self._lines:
            self._along(line, bands, found)

    def _on_empty_grid(self, form: str, clues: Losses, found: Findings) -> None:
        proofs: list[Proof] = []
        victims: set[int] = set()
        for proof, lost in clues:
            if own := [candidate for candidate in lost if self.board.is_open(candidate)]:
                proofs.append(proof)
                victims.update(own)
        if proofs:
            whole = Either(proofs) if len(proofs) > 1 else proofs[0]
            found.add(Deduction(whole, sorted(victims), rank=-UNLIMITED, form=form))

    def _along(self, line: BrokenClue, bands: Bands, found: Findings) -> None:
        table = self.board.masks()
        allowed = in_turn(bands, [table[cell] for cell in line.cells])
        victims: list[int] = []
        for cell, mask in zip(line.cells, allowed, strict=True):
            victims += self.shape.members(cell, self.board.open[cell] & ~mask)
        found.add(Deduction(line, victims, size=len(bands) - 2, rank=1 - UNLIMITED))
