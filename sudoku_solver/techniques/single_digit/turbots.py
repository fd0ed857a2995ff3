"""Two strong links on one digit, with an end of each in one house: one of the two far ends is true."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import is_pair, is_several, lowest, zeros
from sudoku_solver.grid.board import Board
from sudoku_solver.grid.shape import BOX, COLUMN, ROW, candidate_at, digit_in
from sudoku_solver.proofs import Chain, Link
from sudoku_solver.steps import Deduction
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.gate import GatedFinder, NishioGate
from sudoku_solver.techniques.victims import seen_by_all

SKYSCRAPER: Final = 0
KITE: Final = 1
TURBOT: Final = 2


def _offer(board: Board, first: Link, second: Link, found: Findings) -> None:
    found.add(Deduction(Chain([first, second]), seen_by_all(board, first.left + second.right)))


class Turbot(GatedFinder):
    """Parallel lines joined by a line make a skyscraper; a row and a column joined in a box, a kite."""

    def __init__(self, board: Board, gate: NishioGate, figure: i64) -> None:
        super().__init__(board, gate)
        self._figure: Final = figure
        self._houses: Final = zeros(board.shape.houses)

    def search(self, digit: i64, found: Findings) -> None:
        gathered: i64 = 0
        for house in range(0 if self._figure == TURBOT else self.shape.n, self.shape.houses):
            if is_pair(self.board.places(house, digit)):
                for index in range(gathered):
                    self._join(self._houses[index], house, digit, found)
                self._houses[gathered] = house
                gathered += 1

    def _join(self, one: i64, other: i64, digit: i64, found: Findings) -> None:
        shape = self.shape
        for turn in range(4):
            start, near = self._end(one, digit, turn & 1), self._end(one, digit, ~turn & 1)
            far, finish = self._end(other, digit, turn >> 1), self._end(other, digit, ~turn >> 1 & 1)
            if not shape.sees(near, far) or start in (far, finish) or near == finish:
                continue
            if self._figure_of(one, other, near, far) == self._figure and self.board.share_a_victim(
                start, finish, digit
            ):
                first = Link([candidate_at(start, digit)], [candidate_at(near, digit)], [digit_in(one, digit)])
                second = Link([candidate_at(far, digit)], [candidate_at(finish, digit)], [digit_in(other, digit)])
                _offer(self.board, first, second, found)

    def _end(self, house: i64, digit: i64, second: i64) -> i64:
        places = self.board.places(house, digit)
        return self.shape.cell_at(house, lowest(places & (places - 1) if second else places))

    def _figure_of(self, one: i64, other: i64, near: i64, far: i64) -> i64:
        shape = self.shape
        if shape.kind(one) == BOX:
            return TURBOT
        if shape.kind(one) == shape.kind(other):
            return TURBOT if shape.kind(shape.shared_house(near, far)) == BOX else SKYSCRAPER
        return KITE if shape.house(near, BOX) == shape.house(far, BOX) else TURBOT


class EmptyRectangle(GatedFinder):
    """The second link is a box whose places for the digit all lie in one row or one column of it."""

    def search(self, digit: i64, found: Findings) -> None:
        shape = self.shape
        for line in range(shape.n, shape.houses):
            places = self.board.places(line, digit)
            if is_pair(places):
                self._from_end(line, digit, places & -places, found)
                self._from_end(line, digit, places & (places - 1), found)

    def _from_end(self, line: i64, digit: i64, near: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        along = shape.kind(line)
        across = shape.house(shape.cell_at(line, lowest(near)), ROW + COLUMN - along)
        for box in range(shape.n):
            places = board.places(box, digit)
            arm = places & shape.overlap(box, across)
            rest = places & ~arm
            if not arm or not rest or shape.overlap(box, line):
                continue
            parallel = shape.house(shape.cell_at(box, lowest(rest)), along)
            if rest & ~shape.overlap(box, parallel) == 0 and is_several(board.places(parallel, digit)):
                by, corner = digit_in(line, digit), digit_in(box, digit)
                first = Link(shape.members(by, board.open[by] ^ near), shape.members(by, near), [by])
                _offer(board, first, Link(shape.members(corner, arm), shape.members(corner, rest), [corner]), found)
