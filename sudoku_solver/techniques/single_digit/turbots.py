"""Two strong links on one digit, with an end of each in one house: one of the two far ends is true."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import is_pair, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, Link
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, ROW, candidate_at, cell_of, digit_in
from sudoku_solver.core.steps import Deduction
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
        self._first_house: Final[i64] = 0 if figure == TURBOT else board.shape.n
        self._houses: Final = zeros(board.shape.houses)
        self._inner: Final = zeros(board.shape.houses)
        self._outer: Final = zeros(board.shape.houses)
        """The strong links with one end, the outer, in sight of the victim."""

    def search(self, digit: i64, found: Findings) -> None:
        shape = self.shape
        for victim in self.gate.doomed(digit):
            gathered: i64 = 0
            for house in range(self._first_house, shape.houses):
                places = self.board.places(house, digit)
                seen = places & shape.view(house, cell_of(victim)) if is_pair(places) else i64(0)
                if is_single(seen):
                    self._houses[gathered] = house
                    self._outer[gathered] = shape.cell_at(house, lowest(seen))
                    self._inner[gathered] = shape.cell_at(house, lowest(places ^ seen))
                    for earlier in range(gathered):
                        self._join(earlier, gathered, digit, found)
                    gathered += 1
            if found.enough:
                return

    def _join(self, one: i64, other: i64, digit: i64, found: Findings) -> None:
        near, far = self._inner[one], self._inner[other]
        if not self.shape.sees(near, far) or self._outer[one] == self._outer[other]:
            return
        if self._figure_of(self._houses[one], self._houses[other], near, far) == self._figure:
            first, second = self._link(one, digit), self._link(other, digit)
            _offer(self.board, first, Link(second.right, second.left, second.by), found)

    def _link(self, index: i64, digit: i64) -> Link:
        ends = [candidate_at(self._outer[index], digit), candidate_at(self._inner[index], digit)]
        return Link([ends[0]], [ends[1]], [digit_in(self._houses[index], digit)])

    def _figure_of(self, one: i64, other: i64, near: i64, far: i64) -> i64:
        shape = self.shape
        if shape.kind(one) == BOX or shape.kind(other) == EXTRA:
            return TURBOT
        if shape.kind(one) == shape.kind(other):
            return SKYSCRAPER if ROW <= shape.kind(shape.shared_house(near, far)) <= COLUMN else TURBOT
        return KITE if shape.house(near, BOX) == shape.house(far, BOX) else TURBOT


class EmptyRectangle(GatedFinder):
    """The second link is a box whose places for the digit all lie in one row or one column of it."""

    def search(self, digit: i64, found: Findings) -> None:
        shape = self.shape
        for line in range(shape.n, 3 * shape.n):
            places = self.board.places(line, digit)
            if is_pair(places):
                self._from_end(line, digit, places & -places, found)
                self._from_end(line, digit, places & (places - 1), found)

    def _from_end(self, line: i64, digit: i64, near: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        along = shape.kind(line)
        across = shape.house(shape.cell_at(line, lowest(near)), ROW + COLUMN - along)
        far = shape.cell_at(line, lowest(board.places(line, digit) ^ near))
        for box in range(shape.n):
            places = board.places(box, digit)
            arm = places & shape.overlap(box, across)
            rest = places & ~arm
            if not arm or not rest or shape.overlap(box, line):
                continue
            end = shape.cell_at(box, lowest(rest))
            parallel = shape.house(end, along)
            is_link = rest & ~shape.overlap(box, parallel) == 0 and is_several(board.places(parallel, digit))
            # A weak link can make a victim of a cell that sees neither end.
            if is_link and (shape.weak_links.any or board.share_a_victim(far, end, digit)):
                by, corner = digit_in(line, digit), digit_in(box, digit)
                first = Link(shape.members(by, board.open[by] ^ near), shape.members(by, near), [by])
                _offer(board, first, Link(shape.members(corner, arm), shape.members(corner, rest), [corner]), found)
