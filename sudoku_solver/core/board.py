"""A position, as one table: for each constraint, the mask of its candidates that are still open."""

from typing import Final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i64, u8

from sudoku_solver.core.bits import bit, clear, count, has, is_pair, is_single, lowest, overwrite, zeros
from sudoku_solver.core.shape import (
    BOX,
    COLUMN,
    EXTRA,
    ROW,
    Shape,
    candidate_at,
    candidate_of,
    cell_of,
    digit_in,
    digit_of,
    is_true,
)

NO_DIGIT: Final = -1


def _leave(table: vec[i64], lone: vec[i64], constraint: i64, own: i64) -> None:
    """Take the candidate with this bit from the constraint, and note if just one is left."""
    left = table[constraint] & ~own
    table[constraint] = left
    lone[constraint >> 5] |= i64(is_single(left)) << (constraint & 31)


def _close(table: vec[i64], lone: vec[i64], constraint: i64) -> None:
    """Mark the constraint as met."""
    table[constraint] = 0
    lone[constraint >> 5] &= ~bit(constraint & 31)


class Board:
    """The state of a solve. One board serves puzzle after puzzle, so that grading allocates next to nothing."""

    def __init__(self, shape: Shape) -> None:
        self.shape: Final = shape
        self.open: Final = zeros(shape.constraint_limit)
        """By constraint. A constraint that is met has no open candidates."""
        self.digits: Final = zeros(shape.cells)
        self.vacant: Final = zeros(shape.houses)
        """By house, the seats that are still empty."""
        self.nearly_full: i64 = 0
        """How many houses have just one."""
        self.blanks: i64 = 0
        self.lone: Final = zeros(shape.constraint_limit >> 5)
        """A bit for each constraint that came down to one candidate, in words of 32; it may have been met since."""
        self.allowed: Final = zeros(shape.cells)
        """By cell, the digits that the puzzle itself permits. Uniqueness arguments may swap only among these."""
        self.solution: Final = zeros(shape.cells)
        """By cell, where known. It spares hopeless searches and is never part of a proof."""
        self.is_unique = True
        """False while it is not known that the puzzle has exactly one solution."""
        self.digit_version: Final = zeros(shape.n)
        self.house_version: Final = zeros(shape.houses)
        self._cell_version: Final = zeros(shape.cells)
        self.version: i64 = 0
        """Versions change whenever their part of the board does, and never repeat."""
        self.epoch: i64 = 0
        """The version at which the board last took a new position, as opposed to losing candidates."""
        self._bivalue: Final = zeros(shape.houses)
        self._bivalue_cells = zeros(0)
        self._bivalue_at: i64 = 0

    def load(self, givens: bytes, marks: tuple[int, ...] | None = None) -> None:
        """Set up a puzzle. `givens` counts digits from 1; clashes among them are not noticed here."""
        shape = self.shape
        taken, table, digits, allowed, solution = self.vacant, self.open, self.digits, self.allowed, self.solution
        clear(taken, shape.houses)
        for cell in range(shape.cells):
            digit = i64(givens[cell]) - 1
            digits[cell], solution[cell] = digit, NO_DIGIT
            if digit == NO_DIGIT:
                allowed[cell] = shape.everything if marks is None else i64(marks[cell])
            else:
                allowed[cell] = bit(digit)
                for kind in range(3):
                    taken[shape.house(cell, kind)] |= bit(digit)
        for cell in range(shape.cells):
            seen = taken[shape.house(cell, BOX)] | taken[shape.house(cell, ROW)] | taken[shape.house(cell, COLUMN)]
            table[cell] = allowed[cell] & ~seen
        if not shape.is_classic:
            self._clear_around_givens()
        self._index_cells()

    def _clear_around_givens(self) -> None:
        shape, weak_links = self.shape, self.shape.weak_links
        for cell in range(shape.cells):
            digit = self.digits[cell]
            if digit != NO_DIGIT:
                for index in range(shape.peer_total(cell)):
                    self.open[shape.peer(cell, index)] &= ~bit(digit)
                for link in range(weak_links.start(cell), weak_links.start(cell + 1)):
                    self.open[weak_links.other(link)] &= ~weak_links.ruled_out(link, digit)

    def _index_cells(self) -> None:
        """Derive the rest of the table from the cells."""
        shape, table, lone = self.shape, self.open, self.lone
        self.blanks = 0
        clear(lone, len(lone))
        clear(self.vacant, shape.houses)
        for house in range(shape.houses):
            for digit in range(shape.n):
                table[digit_in(house, digit)] = 0
        for cell in range(shape.cells):
            if self.digits[cell] == NO_DIGIT:
                self.blanks += 1
                self._seat(cell)
        for constraint in shape.constraints:
            if is_single(table[constraint]):
                lone[constraint >> 5] |= bit(constraint & 31)
        self.touch()

    def _seat(self, cell: i64) -> None:
        shape, table, vacant, digits = self.shape, self.open, self.vacant, self.open[cell]
        for kind in range(shape.kinds(cell)):
            vacant[shape.house(cell, kind)] |= shape.seat_bit(cell, kind)
        box, row, column = shape.house(cell, BOX), shape.house(cell, ROW), shape.house(cell, COLUMN)
        in_box, in_row, in_column = shape.seat_bit(cell, BOX), shape.seat_bit(cell, ROW), shape.seat_bit(cell, COLUMN)
        while digits:
            digit = lowest(digits)
            digits &= digits - 1
            table[digit_in(box, digit)] |= in_box
            table[digit_in(row, digit)] |= in_row
            table[digit_in(column, digit)] |= in_column
            for kind in range(EXTRA, shape.kinds(cell)):
                table[digit_in(shape.house(cell, kind), digit)] |= shape.seat_bit(cell, kind)

    def know_solution(self, solution: bytes) -> None:
        for cell in range(self.shape.cells):
            self.solution[cell] = i64(solution[cell]) - 1

    def copy_from(self, other: "Board") -> None:
        """Take over the position but not the solution, which need not fit what is about to be supposed."""
        table = self.open
        for constraint in self.shape.constraints:
            table[constraint] = other.open[constraint]
        overwrite(self.lone, other.lone)
        overwrite(self.vacant, other.vacant)
        overwrite(self.digits, other.digits)
        overwrite(self.allowed, other.allowed)
        for cell in range(self.shape.cells):
            self.solution[cell] = NO_DIGIT
        self.blanks = other.blanks
        self.touch()

    def copy(self) -> "Board":
        board = Board(self.shape)
        board.copy_from(self)
        return board

    def touch(self) -> None:
        """Mark everything as changed."""
        self.version += 1
        self.epoch = self.version
        for digit in range(self.shape.n):
            self.digit_version[digit] = self.version
        self.nearly_full = 0
        for house in range(self.shape.houses):
            self.house_version[house] = self.version
            self.nearly_full += i64(is_single(self.vacant[house]))

    def has_changed(self, cell: i64, since: i64) -> bool:
        return max(self._cell_version[cell], self.epoch) > since

    def has_changed_around(self, cell: i64, since: i64) -> bool:
        """Whether any of its houses has."""
        latest: i64 = 0
        for kind in range(self.shape.kinds(cell)):
            latest = max(latest, self.house_version[self.shape.house(cell, kind)])
        return latest > since

    def is_open(self, candidate: i64) -> bool:
        return has(self.open[cell_of(candidate)], digit_of(candidate))

    def places(self, house: i64, digit: i64) -> i64:
        """The seats of the house where the digit may still go."""
        return self.open[digit_in(house, digit)]

    def candidates(self, constraint: i64) -> list[int]:
        return self.shape.members(constraint, self.open[constraint])

    def have_common_target(self, cell: i64, other: i64, digit: i64) -> bool:
        """Whether a third cell that sees both has the digit as a candidate."""
        shape = self.shape
        if not shape.is_classic:
            return self._share_a_peer(cell, other, digit)
        for kind in range(3):
            house = shape.house(cell, kind)
            seen = self.places(house, digit) & shape.view(house, other) & ~shape.seat_bit(cell, kind)
            if seen & ~shape.seat_bit(other, kind) if shape.house(other, kind) == house else seen:
                return True
        return False

    def _share_a_peer(self, cell: i64, other: i64, digit: i64) -> bool:
        for index in range(self.shape.peer_total(cell)):
            peer = self.shape.peer(cell, index)
            if has(self.open[peer], digit) and self.shape.sees(peer, other):
                return True
        return False

    def rivals(self, candidate: i64) -> list[int]:
        """The open candidates that conflict with this one, each once: what placing it clears."""
        shape, weak_links, cell, digit = self.shape, self.shape.weak_links, cell_of(candidate), digit_of(candidate)
        found = shape.members(cell, self.open[cell] & ~bit(digit))
        for index in range(shape.peer_total(cell)):
            if has(self.open[shape.peer(cell, index)], digit):
                found.append(candidate_at(shape.peer(cell, index), digit))
        for link in range(weak_links.start(cell), weak_links.start(cell + 1)):
            other = weak_links.other(link)
            digits = self.open[other] & weak_links.ruled_out(link, digit) & ~(i64(shape.sees(cell, other)) << digit)
            if digits:
                found += shape.members(other, digits)
        return found

    def is_at_dead_end(self) -> bool:
        """Whether a blank has no candidate, or a house no place for a digit."""
        for house in range(self.shape.houses):
            digits: i64 = 0
            for seat in range(self.shape.n):
                mask = self.mask(self.shape.cell_at(house, seat))
                digits |= mask if mask else i64(-1)
            if digits != self.shape.everything:
                return True
        return False

    def may_be_false(self, candidate: i64) -> bool:
        return self.solution[cell_of(candidate)] != digit_of(candidate)

    def may_be_true(self, candidate: i64) -> bool:
        answer = self.solution[cell_of(candidate)]
        return answer == NO_DIGIT or answer == digit_of(candidate)

    def possible(self, cell: i64) -> i64:
        """The cell's candidates that may be true."""
        return self.open[cell] if self.solution[cell] == NO_DIGIT else bit(self.solution[cell])

    def may_hold(self, literal: i64) -> bool:
        candidate = candidate_of(literal)
        return self.may_be_true(candidate) if is_true(literal) else self.may_be_false(candidate)

    def remove(self, candidate: i64) -> None:
        shape, table, lone, house_version = self.shape, self.open, self.lone, self.house_version
        cell, digit, version = cell_of(candidate), digit_of(candidate), self._stamp(candidate)
        _leave(table, lone, cell, bit(digit))
        for kind in range(shape.kinds(cell)):
            house = shape.house(cell, kind)
            _leave(table, lone, digit_in(house, digit), shape.seat_bit(cell, kind))
            house_version[house] = version

    def _stamp(self, candidate: i64) -> i64:
        self.version += 1
        self.digit_version[digit_of(candidate)] = self._cell_version[cell_of(candidate)] = self.version
        return self.version

    def place(self, candidate: i64) -> None:
        shape, vacant, house_version = self.shape, self.vacant, self.house_version
        cell, digit = cell_of(candidate), digit_of(candidate)
        if shape.weak_links.any:
            self._remove_linked(cell, digit)
        self._meet(cell, bit(digit))
        self._stamp(candidate)
        for kind in range(shape.kinds(cell)):
            house, seat = shape.house(cell, kind), shape.seat_bit(cell, kind)
            self._meet(digit_in(house, digit), seat)
            self.nearly_full += i64(is_pair(vacant[house])) - i64(is_single(vacant[house]))
            vacant[house] &= ~seat
            house_version[house] = self.version
        self.digits[cell] = digit
        self.blanks -= 1

    def _remove_linked(self, cell: i64, digit: i64) -> None:
        weak_links = self.shape.weak_links
        for link in range(weak_links.start(cell), weak_links.start(cell + 1)):
            self._remove_all(weak_links.other(link), weak_links.ruled_out(link, digit))

    def _remove_all(self, constraint: i64, mask: i64) -> None:
        mask &= self.open[constraint]
        while mask:
            self.remove(self.shape.member(constraint, lowest(mask)))
            mask &= mask - 1

    def _meet(self, constraint: i64, own: i64) -> None:
        """Remove all its candidates but the one with this bit, which is true and so no longer open."""
        self._remove_all(constraint, ~own)
        _close(self.open, self.lone, constraint)

    def cells_with(self, candidates: i64) -> vec[i64]:
        """The cells with exactly this number of candidates. For two, `bivalue_cells` keeps the answer."""
        cells = zeros(self.shape.cells + 1)
        total: i64 = 0
        for cell in range(self.shape.cells):
            cells[total] = cell
            total += i64(count(self.open[cell]) == candidates)
        return cells[:total]

    def bivalue_cells(self) -> vec[i64]:
        """Those with two candidates."""
        if self._bivalue_at != self.version:
            self._list_bivalue()
        return self._bivalue_cells

    def bivalue_seats(self) -> vec[i64]:
        """The same, by house."""
        if self._bivalue_at != self.version:
            self._list_bivalue()
        return self._bivalue

    def _list_bivalue(self) -> None:
        shape, seats = self.shape, self._bivalue
        clear(seats, shape.houses)
        self._bivalue_cells, self._bivalue_at = self.cells_with(2), self.version
        for cell in self._bivalue_cells:
            for kind in range(shape.kinds(cell)):
                seats[shape.house(cell, kind)] |= shape.seat_bit(cell, kind)

    def mask(self, cell: i64) -> i64:
        """The cell's candidates; a filled cell shows its one digit."""
        return self.open[cell] | bit(self.digits[cell] + 1) >> 1

    def masks(self) -> vec[i64]:
        masks = zeros(self.shape.cells)
        for cell in range(self.shape.cells):
            masks[cell] = self.mask(cell)
        return masks

    def cell_masks(self) -> tuple[int, ...]:
        return tuple(self.masks())

    def entries(self) -> bytes:
        """A byte a cell, as in `load`."""
        writer = BytesWriter()
        for digit in self.digits:
            writer.append(u8(digit + 1))
        return writer.getvalue()
