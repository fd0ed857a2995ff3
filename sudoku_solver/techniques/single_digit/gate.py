"""The exact Nishio test on a board: which candidates lie on no placement of their digit."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, indices, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.techniques.finder import DigitFinder, Findings
from sudoku_solver.techniques.single_digit.placements import (
    LARGEST_FULL_GRAPH,
    NishioSweep,
    full_graph,
    reachable_graph,
)
from sudoku_solver.techniques.single_digit.witnesses import Witnesses

STATE_BUDGET: Final = 20_000
"""Above 16x16, the most vertices that one digit's graph may have."""
SEARCH_BUDGET: Final = 200_000
"""In a variant, the most steps that the search for one digit's placements may take."""
_LARGEST_SWEPT_AT_ONCE: Final = 9


class NishioGate:
    """No reasoning about one digit can remove a candidate that this test keeps."""

    def __init__(self, board: Board) -> None:
        self._board: Final = board
        self._doomed: Final = zeros(board.shape.cells)
        self._tested_at: Final = zeros(board.shape.n)
        self._sweep: NishioSweep | None = None
        """Made on first use: most puzzles never need the graph."""
        self._paths: Final = [vec[i64]() for _ in range(board.shape.n)]
        """By digit, the edges of its placements when it was last tested, if the graph is large enough to keep them."""
        self._version: i64 = 0
        self._suspect: i64 = 0
        self.undecided: i64 = 0
        """The digits whose test is beyond the budget. Any of their candidates may be doomed."""
        self.was_cut_short = False

    def digits(self) -> i64:
        """The digits that have doomed candidates."""
        if self._version != self._board.version:
            self._refresh()
            self._version = self._board.version
        return self._suspect

    def doomed(self, digit: i64) -> list[int]:
        board = self._board
        shape = board.shape
        doomed: list[int] = []
        for row in range(shape.n, 2 * shape.n if has(self.digits(), digit) else shape.n):
            places = board.places(row, digit)
            while places:
                cell = shape.cell_at(row, lowest(places))
                places &= places - 1
                if has(self._doomed[cell], digit) and board.may_be_false(candidate_at(cell, digit)):
                    doomed.append(candidate_at(cell, digit))
        return doomed

    def _refresh(self) -> None:
        board, shape = self._board, self._board.shape
        changed: i64 = 0
        for digit in range(shape.n):
            changed |= i64(self._tested_at[digit] != board.digit_version[digit]) << digit
            self._tested_at[digit] = board.digit_version[digit]
        labels = board.masks()
        if not shape.is_classic:
            self._record(changed, self._search(changed))
        elif shape.n <= LARGEST_FULL_GRAPH:
            if self._sweep is None:
                self._sweep = NishioSweep(full_graph(shape))
            self._sweep_full(self._sweep, changed, labels)
        else:
            for index in indices(changed):
                self._record(bit(index), self._sweep_reachable(index, labels))

    def _sweep_full(self, sweep: NishioSweep, digits: i64, labels: vec[i64]) -> None:
        if self._board.shape.n <= _LARGEST_SWEPT_AT_ONCE:
            self._record(digits, sweep.run(labels, digits))
            return
        for digit in indices(digits):
            if self._version < self._board.epoch:
                self._record(bit(digit), sweep.run(labels, bit(digit)))
            else:
                self._record(bit(digit), sweep.run_along(self._paths[digit], labels, bit(digit)))
            self._paths[digit] = sweep.on_paths()

    def _search(self, digits: i64) -> vec[i64]:
        witnesses, kept = Witnesses(self._board), zeros(self._board.shape.cells)
        self.undecided &= ~digits
        for digit in indices(digits):
            if not witnesses.vouch(digit, kept, SEARCH_BUDGET):
                self.undecided |= bit(digit)
        return kept

    def _sweep_reachable(self, digit: i64, labels: vec[i64]) -> vec[i64]:
        shape = self._board.shape
        graph = reachable_graph(shape, labels, digit, STATE_BUDGET)
        if graph.is_complete:
            self.undecided &= ~bit(digit)
            return NishioSweep(graph).run(labels, bit(digit))
        self.undecided |= bit(digit)
        return zeros(shape.cells)

    def _record(self, digits: i64, kept: vec[i64]) -> None:
        self._suspect = 0
        for cell in range(len(kept)):
            doomed = self._doomed[cell] & ~digits | self._board.open[cell] & digits & ~kept[cell]
            self._doomed[cell] = doomed
            self._suspect |= doomed


class GatedFinder(DigitFinder):
    """A single-digit pattern, looked for only in the digits that Nishio can reduce."""

    def __init__(self, board: Board, gate: NishioGate) -> None:
        super().__init__(board)
        self.gate: Final = gate

    def find_for(self, digit: i64, found: Findings) -> None:
        if has(self.gate.digits(), digit):
            self.search(digit, found)

    def search(self, digit: i64, found: Findings) -> None:
        raise NotImplementedError
