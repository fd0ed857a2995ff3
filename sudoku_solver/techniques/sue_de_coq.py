"""Sue de Coq."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_several, lowest, zeros
from sudoku_solver.core.board import NO_DIGIT, Board
from sudoku_solver.core.proofs import Count, Either
from sudoku_solver.core.shape import BOX, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.bipartite import Bipartite
from sudoku_solver.techniques.eliminations import crowded_out
from sudoku_solver.techniques.finder import Findings, IncrementalFinder

LARGEST_WING: Final = 4

Wing = tuple[i64, i64]
"""The seats and the digits of some cells of one house."""


class SueDeCoq(IncrementalFinder):
    """Cells where a box and a line cross, a wing of cells in the line, and a wing in the box.

    Count each digit once for each wing that has it, and once if only the crossing does. When that equals the number
    of cells, every digit so counted is used, and goes from the rest of its house.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._graph: Final = Bipartite()
        self._due_in: Final = zeros(board.shape.constraint_limit)
        """For a digit in a house: the candidates of the cell where the solution has it, if that is known."""

    def search(self, found: Findings) -> None:
        shape, versions = self.shape, self.board.house_version
        self._note_where_digits_are_due()
        for line in range(shape.n, shape.houses):
            for box in range(shape.n):
                crossing = shape.overlap(line, box) & self.board.vacant[line]
                seats = crossing if max(versions[line], versions[box]) > self.found_nothing_at else i64(0)
                while seats:
                    found.poll_deadline()
                    if is_several(seats) and self._may_be_core(line, box, seats):
                        self._around(line, box, seats, found)
                    seats = (seats - 1) & crossing
                if found.enough:
                    return

    def _note_where_digits_are_due(self) -> None:
        board, shape = self.board, self.shape
        for cell in range(shape.cells):
            if board.open[cell] and board.solution[cell] != NO_DIGIT:
                for kind in range(shape.kinds(cell)):
                    self._due_in[digit_in(shape.house(cell, kind), board.solution[cell])] = board.open[cell]

    def _may_be_core(self, line: i64, box: i64, seats: i64) -> bool:
        """A quick test of the crossing's cells: they need two more digits than cells, and a wing for each digit that
        the solution puts elsewhere.
        """
        digits: i64 = 0
        own: i64 = 0
        rest = seats
        while rest:
            cell = self.shape.cell_at(line, lowest(rest))
            rest &= rest - 1
            digits |= self.board.open[cell]
            own |= self.board.possible(cell)
        if count(digits) < count(seats) + 2:
            return False
        spare = digits & ~own
        while spare and (self._wing_may_take(line, spare, own) or self._wing_may_take(box, spare, own)):
            spare &= spare - 1
        return spare == 0

    def _wing_may_take(self, house: i64, spare: i64, own: i64) -> bool:
        """Whether a wing in this house could hold the lowest `spare` digit.

        It would have the cell where the solution puts that digit, then the cells of that one's other candidates, and so
        on.
        """
        wanted = spare & -spare
        taken: i64 = 0
        while wanted != taken and count(wanted) <= LARGEST_WING:
            digit = lowest(wanted & ~taken)
            taken |= bit(digit)
            wanted |= self._due_in[digit_in(house, digit)] & ~own
        return count(wanted) <= LARGEST_WING

    def _cells(self, house: i64, seats: i64) -> list[int]:
        return [self.shape.cell_at(house, seat) for seat in indices(seats)]

    def _digits(self, house: i64, seats: i64) -> i64:
        digits: i64 = 0
        while seats:
            digits |= self.board.open[self.shape.cell_at(house, lowest(seats))]
            seats &= seats - 1
        return digits

    def _wings(self, house: i64, seats: i64, core_digits: i64, core_size: i64) -> list[Wing]:
        """The sets of these seats that bring more cells than new digits, but not too many digits in all.

        The crossing's cells make up what both wings lack, and each lacks a cell at least.
        """
        for seat in range(self.shape.n):
            self._graph.masks[seat] = self.board.open[self.shape.cell_at(house, seat)] & ~core_digits
        wings: list[Wing] = []
        for size in range(1, min(LARGEST_WING, count(seats) - 1) + 1):
            for wing in self._graph.subsets(seats, size, size - 1):
                digits = self._digits(house, wing)
                if size < count(digits) < size + core_size:
                    wings.append((wing, digits))
        return wings

    def _around(self, line: i64, box: i64, core: i64, found: Findings) -> None:
        board, shape = self.board, self.shape
        core_digits = self._digits(line, core)
        in_line = self._wings(line, board.vacant[line] & ~core, core_digits, count(core))
        if not in_line:
            return
        core_cells = self._cells(line, core)
        rest = board.vacant[box]
        for cell in core_cells:
            rest &= ~shape.seat_bit(cell, BOX)
        for box_wing, box_digits in self._wings(box, rest, core_digits, count(core)):
            found.poll_deadline()
            for line_wing, line_digits in in_line:
                own = core_digits & ~box_digits & ~line_digits
                rooms = count(line_digits) + count(box_digits) + count(own)
                if rooms == count(core) + count(line_wing) + count(box_wing):
                    cells = core_cells + self._cells(line, line_wing) + self._cells(box, box_wing)
                    if len(set(cells)) == len(cells):
                        self._offer(cells, line, line_digits, box, box_digits, own, found)

    def _offer(
        self, cells: list[int], line: i64, line_digits: i64, box: i64, box_digits: i64, own: i64, found: Findings
    ) -> None:
        """Digits that only the crossing has may be counted in the line or in the box, and go from both."""
        proofs = [
            Count(cells, _rooms(line, line_digits | own) + _rooms(box, box_digits)),
            Count(cells, _rooms(line, line_digits) + _rooms(box, box_digits | own)),
        ]
        eliminations = list(dict.fromkeys(crowded_out(self.board, proofs[0]) + crowded_out(self.board, proofs[1])))
        found.add(Deduction(Either([proofs[0], proofs[1]]) if own else proofs[0], eliminations))


def _rooms(house: i64, digits: i64) -> list[int]:
    return [digit_in(house, digit) for digit in indices(digits)]
