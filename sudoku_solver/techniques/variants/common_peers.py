"""Locked candidates, for conflicts that no one house accounts for."""

from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import exhausted
from sudoku_solver.core.shape import digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import excluded_by_all
from sudoku_solver.techniques.finder import DigitFinder, Finder, Findings


def _offer(board: Board, constraint: i64, found: Findings) -> None:
    if is_several(board.open[constraint]):
        eliminations = excluded_by_all(board, board.candidates(constraint))
        if eliminations:
            found.add(Deduction(exhausted(constraint), eliminations, rank=count(board.open[constraint])))


class CommonPeer(DigitFinder):
    """A candidate goes if it conflicts with every place that a house has for some digit."""

    def find_for(self, digit: i64, found: Findings) -> None:
        board = self.board
        for house in range(self.shape.houses):
            if board.house_version[house] > self.found_nothing_at[digit]:
                _offer(board, digit_in(house, digit), found)


class NeighbourExclusion(Finder):
    """A candidate goes if it conflicts with every candidate of another cell, as 4 and 5 do beside a cell 45."""

    def find(self, found: Findings) -> None:
        for cell in range(self.shape.cells):
            if self._rules_anything_out(cell):
                _offer(self.board, cell, found)

    def _rules_anything_out(self, cell: i64) -> bool:
        weak_links, board = self.shape.weak_links, self.board
        for link in range(weak_links.start(cell), weak_links.start(cell + 1)):
            other = weak_links.other(link)
            if board.open[other] & self.shape.ruled_out_by_all(cell, board.open[cell], other):
                return True
        return False
