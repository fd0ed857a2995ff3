"""Ideas that a solver applies in one go: to all the clues of a kind, all along a line, or along a run of dots."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bands import Bands, banded_lines, in_turn
from sudoku_solver.core.board import Board
from sudoku_solver.core.empty_grid import Losses, losses
from sudoku_solver.core.proofs import BrokenClue, Either, Forced, Net, Proof, Refuted
from sudoku_solver.core.runs import RUN, Partners, partners_by_title
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings

_LONGEST_RUN: Final = 7


class WholeKinds(Finder):
    """These steps come before any other of their technique."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._losses: list[tuple[str, Losses]] | None = None
        self._all_lost_at: i64 = -1
        """A version of the board that had none of those candidates left."""
        self._lines: list[tuple[BrokenClue, Bands]] = []
        self._partners: list[Partners] = []

    def find(self, found: Findings) -> None:
        if self._losses is None:
            self._losses, self._lines = losses(self.shape), banded_lines(self.shape)
            self._partners = partners_by_title(self.shape)
        offers = found.offers
        for form, clues in self._losses if self._all_lost_at < self.board.epoch else []:
            self._on_empty_grid(form, clues, found)
        if found.offers == offers:
            self._all_lost_at = self.board.version
        for line, bands in self._lines:
            self._along(line, bands, found)
        for partners in self._partners if found.wants(1, -_LONGEST_RUN - self.shape.cells) else []:
            for cell in partners:
                self._run_from(cell, partners, found)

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

    def _run_from(self, start: int, partners: Partners, found: Findings) -> None:
        """Each cell that loses candidates is the next to be held against its partners."""
        shape, left = self.shape, {start: int(self.board.open[start])}
        steps: list[Forced | Refuted] = []
        victims: list[int] = []
        sources, is_a_run = [start], False
        for source in sources:
            for cell, proof in partners[source]:
                mask = left.get(cell, int(self.board.open[cell]))
                lost = mask & shape.ruled_out_by_all(source, left[source], cell)
                if lost and len(steps) < _LONGEST_RUN:
                    left[cell] = mask & ~lost
                    steps.append(Refuted(shape.members(cell, lost), proof))
                    victims += shape.members(cell, lost)
                    sources.append(cell)
                    is_a_run = is_a_run or start not in (source, cell)
        if is_a_run:
            found.add(Deduction(Net(steps, None), victims, size=1, rank=-len(steps) - shape.cells, form=RUN))
