"""Named patterns on one digit: turbot fish, empty rectangles and finned fish."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count, indices, is_pair, is_several, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, Count, Link
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, ROW, candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.bipartite import Bipartite
from sudoku_solver.techniques.eliminations import conflicts_with_all, crowded_out, seen_by_all
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.filter import NishioFilter, SingleDigitFinder

SKYSCRAPER: Final = 0
KITE: Final = 1
TURBOT: Final = 2


def _offer(board: Board, first: Link, second: Link, found: Findings) -> None:
    found.add(Deduction(Chain([first, second]), seen_by_all(board, first.left + second.right)))


class Turbot(SingleDigitFinder):
    """Two strong links with an end of each in one house: one of the two far ends is true.

    Parallel lines joined by a line make a skyscraper; a row and a column joined in a box, a kite.
    """

    def __init__(self, board: Board, nishio: NishioFilter, figure: i64) -> None:
        super().__init__(board, nishio)
        self._figure: Final = figure
        self._first_house: Final[i64] = 0 if figure == TURBOT else board.shape.n
        self._houses: Final = zeros(board.shape.houses)
        self._inner: Final = zeros(board.shape.houses)
        self._outer: Final = zeros(board.shape.houses)
        """The strong links with one end, the outer, in sight of the target."""

    def search(self, digit: i64, found: Findings) -> None:
        shape = self.shape
        for target in self.nishio.targets(digit):
            gathered: i64 = 0
            for house in range(self._first_house, shape.houses):
                places = self.board.places(house, digit)
                seen = places & shape.view(house, cell_of(target)) if is_pair(places) else i64(0)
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


class EmptyRectangle(SingleDigitFinder):
    """A turbot fish whose second link is a box with all its places for the digit in one row and one column."""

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
            # A weak link can make a target of a cell that sees neither end.
            if is_link and (shape.weak_links.any or board.have_common_target(far, end, digit)):
                by, corner = digit_in(line, digit), digit_in(box, digit)
                first = Link(shape.members(by, board.open[by] ^ near), shape.members(by, near), [by])
                _offer(board, first, Link(shape.members(corner, arm), shape.members(corner, rest), [corner]), found)


class FinnedFish(SingleDigitFinder):
    """A fish but for some fins in one box. Either a fin is true or the fish is, so what both rule out goes.

    The search starts from the target: with it true, `size` lines are left with one crossing line too few.
    """

    def __init__(self, board: Board, nishio: NishioFilter, size: i64) -> None:
        super().__init__(board, nishio)
        self._size: Final = size
        self._graph: Final = Bipartite()

    def search(self, digit: i64, found: Findings) -> None:
        for target in self.nishio.targets(digit):
            self._against(target, ROW, found)
            self._against(target, COLUMN, found)
            if found.enough:
                return
            if self._size > 3:
                found.deadline.check()

    def _against(self, target: i64, kind: i64, found: Findings) -> None:
        shape, cell, digit = self.shape, cell_of(target), digit_of(target)
        lines: i64 = 0
        for position in range(shape.n):
            places = self.board.places(kind * shape.n + position, digit)
            left = places & ~shape.view(kind * shape.n + position, cell)
            self._graph.masks[position] = left
            lines |= i64(left != 0 and is_several(places)) << position
        for chosen in self._graph.subsets(lines, self._size, self._size - 1):
            if count(self._graph.union(chosen)) == self._size - 1:
                self._offer(target, kind, chosen, self._graph.union(chosen) | shape.seat_bit(cell, kind), found)

    def _offer(self, target: i64, kind: i64, lines: i64, crossing: i64, found: Findings) -> None:
        board, shape, digit = self.board, self.shape, digit_of(target)
        needs: list[int] = [digit_in(kind * shape.n + position, digit) for position in indices(lines)]
        fins = [fin for need in needs for fin in shape.members(need, board.open[need] & ~crossing)]
        if fins:
            across = (ROW + COLUMN - kind) * shape.n
            fish = Count(needs, [digit_in(across + position, digit) for position in indices(crossing)])
            eliminations = [other for other in crowded_out(board, fish) if conflicts_with_all(shape, other, fins)]
            found.add(Deduction(fish, eliminations))
