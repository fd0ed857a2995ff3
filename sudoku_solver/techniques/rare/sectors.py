"""The fewest houses that hold some cells: so many times, at most, can one digit stand in those cells."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import BOX, Shape, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import crowded_out
from sudoku_solver.techniques.finder import Finder, Findings

ANY_HOUSE: Final = -1
N: Final = 9
MOST_FILLED: Final = 2
"""Among the cells of a set. Each filled one is a cell less to use up the links."""


def has_square_boxes_of_nine(shape: Shape) -> bool:
    """Loops, sectors and exocets are patterns of the standard grid; on a larger one they take long and never come."""
    return shape.box_rows == 3 and shape.box_columns == 3


def smallest_covers(shape: Shape, cells: list[int], most: i64, usable: i64 = ANY_HOUSE) -> list[list[int]]:
    """Every smallest set of `usable` houses (a mask) that holds the cells; none, if `most` are too few.

    One digit can stand in those cells only as many times as such a set has houses.
    """
    covers: list[list[int]] = []
    size: i64 = 0
    while size <= most and not covers:
        _extend(shape, cells, size, usable, [], covers)
        size += 1
    return covers


def _extend(shape: Shape, cells: list[int], more: i64, usable: i64, chosen: list[int], covers: list[list[int]]) -> None:
    if not cells:
        covers.append(sorted(chosen))
    elif more:
        for turn in range(3):
            kind = (turn + 1) % 3  # Lines are easier on the eye than boxes, so they come first.
            house = shape.house(cells[0], kind)
            if has(usable, house):
                rest = [cell for cell in cells if shape.house(cell, kind) != house]
                chosen.append(house)
                _extend(shape, rest, more - 1, usable, chosen, covers)
                chosen.pop()


def _third(line: i64) -> i64:
    """The three lines that run through the same boxes as this one."""
    return bit(line // 3 * 3) * 7


class SectorFinder(Finder):
    """A *link* is a digit in a house. Cells whose candidates all lie in as many links as they number use up each one.

    The cells on trial are the empty ones among `columns`, which has a mask for each of the `rows`.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self.rows: i64 = 0
        self.columns: Final = zeros(N)
        self._answers: Final = zeros(N * N)
        """By row and digit, a bit for the column that the solution gives it; every bit, if that is not known."""

    def find(self, found: Findings) -> None:
        if has_square_boxes_of_nine(self.shape):
            for cell in range(N * N):
                self._answers[cell] = -1
            for cell in range(N * N):
                if self.board.solution[cell] >= 0:
                    self._answers[cell // N * N + self.board.solution[cell]] = bit(cell % N)
            self.search(found)

    def search(self, found: Findings) -> None:
        raise NotImplementedError

    def examine(self, houses: i64, found: Findings) -> None:
        """Offer what follows if the cells are locked by links in these houses, a mask."""
        for digit in range(N):
            if self._has_slack(digit):
                return
        cells: list[int] = [row * N + column for row in indices(self.rows) for column in indices(self._empty(row))]
        choices: list[list[list[int]]] = []
        spare: i64 = len(cells)
        for digit in range(N):
            places = [cell for cell in cells if has(self.board.open[cell], digit)]
            covers = smallest_covers(self.shape, places, min(spare, count(self.rows)), houses)
            if not covers:
                return
            spare -= len(covers[0])
            choices.append(self._by_yield(cells, digit, covers))
        # Where a digit can be linked in several ways, each way removes candidates of its own.
        for turn in range(max([len(choice) for choice in choices])):
            proof = Count(cells, [link for choice in choices for link in choice[min(turn, len(choice) - 1)]])
            eliminations = crowded_out(self.board, proof)
            found.add(Deduction(proof, eliminations, rank=len(cells) - 2 * len(eliminations)))

    def _empty(self, row: i64) -> i64:
        return self.columns[row] & self.board.vacant[N + row]

    def _has_slack(self, digit: i64) -> bool:
        """Whether the cells have room for more of the digit than the solution puts there, so that a link is spare."""
        taken: i64 = 0
        boxed: i64 = 0
        slack: i64 = 0
        rows = self.rows
        while rows:
            row = lowest(rows)
            rows &= rows - 1
            places = self.board.places(N + row, digit) & self.columns[row]
            slack -= i64(places & self._answers[row * N + digit] != 0)
            free = places & ~taken & ~boxed
            if free:
                slack += 1
                taken |= free & -free
                boxed |= _third(lowest(free))
            if not rows & _third(row):
                boxed = 0
        return slack > 0

    def _by_yield(self, cells: list[int], digit: i64, covers: list[list[int]]) -> list[list[int]]:
        """The covers as links: the one that removes most, then any that add to it."""
        links: list[list[int]] = [[digit_in(house, digit) for house in cover] for cover in covers]
        eliminations = [set(crowded_out(self.board, Count(cells, each))) for each in links]
        chosen: list[list[int]] = []
        while not chosen or any(eliminations):
            sizes = [len(each) for each in eliminations]
            best = sizes.index(max(sizes))
            chosen.append(links[best])
            eliminations = [each - eliminations[best] for each in eliminations]
        return chosen


class SkLoop(SectorFinder):
    """Four filled cells at the corners of a rectangle, in four boxes, and the cells of each box in line with them."""

    def search(self, found: Findings) -> None:
        vacant = self.board.vacant
        for top in range(6):
            for bottom in range(top // 3 * 3 + 3, N):
                filled = indices(self.shape.everything & ~vacant[N + top] & ~vacant[N + bottom])
                for left in filled:
                    for right in filled:
                        if left // 3 < right // 3:
                            self._try_corners(top, bottom, left, right, found)

    def _try_corners(self, top: i64, bottom: i64, left: i64, right: i64, found: Findings) -> None:
        self.rows = _third(top) | _third(bottom)
        houses = (bit(top) | bit(bottom)) << N | (bit(left) | bit(right)) << 2 * N
        empty: i64 = 0
        for row in indices(self.rows):
            self.columns[row] = _third(left) | _third(right) if row in (top, bottom) else bit(left) | bit(right)
            houses |= bit(self.shape.house(row * N + left, BOX)) | bit(self.shape.house(row * N + right, BOX))
            empty += count(self._empty(row))
        if empty >= 16 - MOST_FILLED:
            self.examine(houses, found)


class Msls(SectorFinder):
    """The cells where four rows cross four or five columns, or five rows cross four."""

    def search(self, found: Findings) -> None:
        for rows in range(bit(N)):
            if 4 <= count(rows) <= 5:
                self.rows = rows
                once: i64 = 0
                twice: i64 = 0
                thrice: i64 = 0
                for row in range(N):
                    filled = ~self.board.vacant[N + row] if has(rows, row) else i64(0)
                    thrice |= twice & filled
                    twice |= once & filled
                    once |= filled
                self._choose(0, self.shape.everything & ~thrice, once, twice, MOST_FILLED, found)

    def _choose(self, chosen: i64, rest: i64, once: i64, twice: i64, fills: i64, found: Findings) -> None:
        """Add columns from the `rest`. `once` and `twice` are those with so many filled cells; `fills` more are
        allowed.
        """
        size = count(chosen)
        if size >= 4:
            for row in range(N):
                self.columns[row] = chosen
            self.examine(ANY_HOUSE, found)
        rest &= ~(once if fills == 0 else twice if fills == 1 else i64(0))
        while rest and size + count(self.rows) < N and size + count(rest) >= 4:
            column = rest & -rest
            rest ^= column
            cost = i64(once & column != 0) + i64(twice & column != 0)
            self._choose(chosen | column, rest, once, twice, fills - cost, found)
