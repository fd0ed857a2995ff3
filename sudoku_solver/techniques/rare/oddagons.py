"""Rings of odd length, round which nothing can alternate: bivalue oddagons and broken wings."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import has, is_pair, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.pattern_proofs import BrokenWing, Oddagon
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.guardians import Guardians
from sudoku_solver.techniques.single_digit.filter import NishioFilter

SHORTEST: Final = 5
LONGEST: Final = 9
MOST_GUARDED: Final = 3
"""Cells with guardians. They are of use only if they all have the same one, or are two that see each other."""


class RingFinder(Finder):
    """Walks from cell to cell, each time by a new house, and back to the first after an odd number."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self.cells: Final[list[int]] = []
        self.houses: Final[list[int]] = []

    def onward(self, house: i64) -> i64:
        """The seats of the house that the ring may use."""
        raise NotImplementedError

    def is_promising(self) -> bool:
        return True

    def close(self, found: Findings) -> None:
        raise NotImplementedError

    def walk(self, cell: i64, found: Findings) -> None:
        self.cells.append(cell)
        for kind in range(3 if self.is_promising() else 0):
            house = self.shape.house(cell, kind)
            seats = self.onward(house) & ~self.shape.seat_bit(cell, kind)
            if seats:
                self.houses.append(house)
                self._leave_by(house, seats, found)
                self.houses.pop()
        self.cells.pop()

    def _leave_by(self, house: i64, seats: i64, found: Findings) -> None:
        shape, cells = self.shape, self.cells
        kind = shape.kind(house)
        # A house that holds an earlier cell would be a short cut, unless it leads back to the first.
        for index in range(1, len(cells) - 1):
            if shape.house(cells[index], kind) == house:
                return
        if len(cells) > 1 and shape.house(cells[0], kind) == house:
            if len(cells) >= SHORTEST and len(cells) % 2 and cells[1] < cells[-1]:
                self.close(found)
            return
        while seats and len(cells) < LONGEST:
            self.walk(shape.cell_at(house, lowest(seats)), found)
            seats &= seats - 1


class BivalueOddagon(RingFinder):
    """The cells of the ring cannot all keep to the same two digits."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._guardians: Final = Guardians(board, modern=False)
        self._pair: i64 = 0

    def find(self, found: Findings) -> None:
        board = self.board
        pairs = board.bivalue_cells()
        for cell in pairs:
            self._pair = board.open[cell]
            if any(other > cell and board.open[other] == self._pair for other in pairs):
                self.walk(cell, found)
                found.deadline.check()

    def onward(self, house: i64) -> i64:
        pair = self._pair
        return self.board.places(house, lowest(pair)) & self.board.places(house, lowest(pair & (pair - 1)))

    def is_promising(self) -> bool:
        guarded: i64 = 0
        extras: i64 = 0
        last: i64 = 0
        are_neighbours = True
        for cell in self.cells:
            extra = self.board.open[cell] & ~self._pair
            # A ring is found from its first cell that has just the pair, and not again from the others.
            if not extra and cell < self.cells[0]:
                return False
            if extra:
                are_neighbours = guarded == 0 or (guarded == 1 and self.shape.sees(last, cell))
                guarded += 1
                extras |= extra
                last = cell
        return are_neighbours or (guarded <= MOST_GUARDED and is_single(extras))

    def close(self, found: Findings) -> None:
        length = len(self.cells)
        self._guardians.conclude(Oddagon(self.cells.copy(), [self._pair] * length), (length - SHORTEST) // 2, found)


class BrokenWingFinder(RingFinder):
    """A digit cannot have just the ring's two places in each of its houses. The other places are the guardians."""

    def __init__(self, board: Board, nishio: NishioFilter) -> None:
        super().__init__(board)
        self._nishio: Final = nishio
        self._target: i64 = 0

    def find(self, found: Findings) -> None:
        for digit in range(self.shape.n):
            for target in self._nishio.targets(digit):
                self._target = target
                for cell in range(self.shape.cells):
                    if has(self.board.open[cell], digit) and self._is_unseen(cell):
                        self.walk(cell, found)
                found.deadline.check()

    def _is_unseen(self, cell: i64) -> bool:
        return cell != cell_of(self._target) and not self.shape.sees(cell, cell_of(self._target))

    def onward(self, house: i64) -> i64:
        """Where the target would leave just two places."""
        seats = self.board.places(house, digit_of(self._target)) & ~self.shape.view(house, cell_of(self._target))
        return seats if is_pair(seats) else i64(0)

    def is_promising(self) -> bool:
        return self.cells[-1] >= self.cells[0]

    def close(self, found: Findings) -> None:
        digit = digit_of(self._target)
        needs: list[int] = [digit_in(house, digit) for house in self.houses]
        ring: list[int] = [candidate_at(cell, digit) for cell in self.cells]
        guardians = sorted({each for need in needs for each in self.board.candidates(need) if each not in ring})
        size = (len(ring) - SHORTEST) // 2
        if len(guardians) == 1:
            found.add(Deduction(BrokenWing(needs, ring), [], guardians[0], size, 1))
        elif guardians:
            found.add(
                Deduction(BrokenWing(needs, ring), seen_by_all(self.board, guardians), NOTHING, size, len(guardians))
            )
