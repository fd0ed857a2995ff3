"""The exact Nishio test on a board: which candidates lie on no placement of their digit."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import DigitFinder, Findings
from sudoku_solver.techniques.single_digit.placements import (
    LARGEST_FULL_GRAPH,
    NishioSweep,
    full_graph,
    reachable_graph,
)

STATE_BUDGET: Final = 20_000
"""Above 16x16, the most vertices that one digit's graph may have."""
SEARCH_BUDGET: Final = 200_000
"""In a variant, the most steps that the search for one digit's placements may take."""
_LARGEST_SWEPT_AT_ONCE: Final = 9
_MET: Final[i64] = -1


class NishioFilter:
    """The candidates that reasoning about one digit could remove. No such technique need try any other."""

    def __init__(self, board: Board) -> None:
        self._board: Final = board
        self._targets: Final = zeros(board.shape.cells)
        self._tested_at: Final = zeros(board.shape.n)
        self._sweep: NishioSweep | None = None
        """Made on first use: most puzzles never need the graph."""
        self._paths: Final = [vec[i64]() for _ in range(board.shape.n)]
        """By digit, the edges of its placements when it was last tested, if the graph is large enough to keep them."""
        self._version: i64 = 0
        self._reducible: i64 = 0
        self.undecided: i64 = 0
        """The digits whose test is beyond the budget. All their candidates count as targets."""
        self.was_cut_short = False

    def digits(self) -> i64:
        """A mask of the digits that have targets."""
        if self._version != self._board.version:
            self._refresh()
            self._version = self._board.version
        return self._reducible

    def targets(self, digit: i64) -> list[int]:
        """The digit's candidates that lie on no placement."""
        board = self._board
        shape = board.shape
        targets: list[int] = []
        for row in range(shape.n, 2 * shape.n if has(self.digits(), digit) else shape.n):
            places = board.places(row, digit)
            while places:
                cell = shape.cell_at(row, lowest(places))
                places &= places - 1
                if has(self._targets[cell], digit) and board.may_be_false(candidate_at(cell, digit)):
                    targets.append(candidate_at(cell, digit))
        return targets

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
        search, kept = PlacementSearch(self._board), zeros(self._board.shape.cells)
        self.undecided &= ~digits
        for digit in indices(digits):
            if not search.mark_usable(digit, kept, SEARCH_BUDGET):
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
        self._reducible = 0
        for cell in range(len(kept)):
            targets = self._targets[cell] & ~digits | self._board.open[cell] & digits & ~kept[cell]
            self._targets[cell] = targets
            self._reducible |= targets


class SingleDigitFinder(DigitFinder):
    """A single-digit pattern, looked for only in the digits that Nishio can reduce."""

    def __init__(self, board: Board, nishio: NishioFilter) -> None:
        super().__init__(board)
        self.nishio: Final = nishio

    def find_for(self, digit: i64, found: Findings) -> None:
        if has(self.nishio.digits(), digit):
            self.search(digit, found)

    def search(self, digit: i64, found: Findings) -> None:
        raise NotImplementedError


class PlacementSearch:
    """The Nishio test for variants: a backtracking search for a placement through each candidate.

    Eppstein's graph remembers only the rows used. Regions, extra houses and knights' moves would each multiply its
    states, while one placement clears n candidates at once, so a search is the cheaper.
    """

    def __init__(self, board: Board) -> None:
        self._board: Final = board
        self._shape: Final = board.shape
        self._places: Final = zeros((board.shape.n + 1) * board.shape.houses)
        """For each depth of the search, by house: the seats still open to the digit."""
        self._budget: i64 = 0

    def mark_usable(self, digit: i64, kept: vec[i64], budget: i64) -> bool:
        """Add the digit to the cells of `kept` that lie on a placement. False if `budget` steps were too few."""
        board = self._board
        self._budget = budget
        for house in range(self._shape.houses):
            self._places[house] = board.places(house, digit) or _MET
        for cell in range(self._shape.cells):
            if has(board.open[cell] & ~kept[cell], digit):
                self._completes(0, cell, bit(digit), kept)
        return self._budget >= 0

    def _completes(self, level: i64, cell: i64, digit_bit: i64, kept: vec[i64]) -> bool:
        """Put the digit in the cell, and try the places of the house that then has the fewest."""
        shape, places = self._shape, self._places
        self._budget -= 1
        deeper = level + shape.houses
        tightest: i64 = NOTHING
        fewest: i64 = shape.n + 1
        for house in range(shape.houses):
            left: i64 = _MET
            if places[level + house] != _MET and not shape.seat_in(house, cell):
                left = places[level + house] & ~shape.view(house, cell)
                if not left:
                    return False
                if count(left) < fewest:
                    tightest, fewest = house, count(left)
            places[deeper + house] = left
        is_done = tightest == NOTHING
        seats = i64(0) if is_done else places[deeper + tightest]
        while seats and not is_done and self._budget >= 0:
            is_done = self._completes(deeper, shape.cell_at(tightest, lowest(seats)), digit_bit, kept)
            seats &= seats - 1
        if is_done:
            kept[cell] |= digit_bit
        return is_done
