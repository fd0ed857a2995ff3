"""The geometry of a grid, and the vocabulary that everything else uses. All of it counts from 0.

cell        row * n + column
digit       0 to n - 1
candidate   a digit in a cell
house       the boxes (in a jigsaw, its regions), the rows, the columns, then a variant's extra houses;
            a cell's *seat* is its position in a house
constraint  something that holds exactly one true candidate: a cell, or a digit in a house
literal     a candidate, said to be true or false
weak link   in a variant, what two cells rule out in each other without need of a house

Pairs are packed with five bits for the second part, so that taking them apart needs no division.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Final

from librt.vecs import vec
from mypy_extensions import i16, i64

from sudoku_solver.clues.parts import Part
from sudoku_solver.core.bits import bit, has, lowest, zeros
from sudoku_solver.core.layout import House, exclusions_of, extra_houses, is_clued, parts_of
from sudoku_solver.core.variant import Variant
from sudoku_solver.core.weak_links import WeakLinks

BOX: Final = 0
ROW: Final = 1
COLUMN: Final = 2
EXTRA: Final = 3

HOMES: Final[i64] = 4
"""A candidate is in four constraints: its cell, then its digit in its box, row and column. See `homes`."""

FIRST_HOUSE_CONSTRAINT: Final = 640
"""A cell's constraint is its own number. The others start at this multiple of 32, above the largest grid's cells."""


def candidate_at(cell: i64, digit: i64) -> i64:
    return cell << 5 | digit


def cell_of(candidate: i64) -> i64:
    return candidate >> 5


def digit_of(candidate_or_constraint: i64) -> i64:
    return candidate_or_constraint & 31


def digit_in(house: i64, digit: i64) -> i64:
    """The constraint that the house holds the digit."""
    return FIRST_HOUSE_CONSTRAINT + (house << 5) + digit


def is_cell(constraint: i64) -> bool:
    return constraint < FIRST_HOUSE_CONSTRAINT


def house_of(constraint: i64) -> i64:
    return (constraint - FIRST_HOUSE_CONSTRAINT) >> 5


def true(candidate: i64) -> i64:
    return candidate << 1 | 1


def false(candidate: i64) -> i64:
    return candidate << 1


def is_true(literal: i64) -> bool:
    return literal & 1 != 0


def candidate_of(literal: i64) -> i64:
    return literal >> 1


def opposite(literal: i64) -> i64:
    return literal ^ 1


class Shape:
    """The tables for one box shape, under one variant or none."""

    def __init__(self, box_rows: i64, box_columns: i64, variant: Variant | None = None) -> None:
        n = box_rows * box_columns
        box: tuple[int, int] = box_rows, box_columns
        self.box_rows: Final = box_rows
        self.box_columns: Final = box_columns
        self.variant: Final = variant
        self.is_classic: Final = variant is None
        self.is_jigsaw: Final = variant is not None and variant.regions is not None
        self.extras: Final[list[House]] = [] if variant is None else extra_houses(box, variant)
        """Extra house k is house 3n + k."""
        self.parts: Final[list[Sequence[Part]]] = [] if variant is None else parts_of(box, variant)
        """What each of the variant's clues means."""
        self.weak_links: Final = WeakLinks([{}] * (n * n) if variant is None else exclusions_of(box, variant))
        self.is_clued: Final = variant is not None and is_clued(box, variant)
        """Whether it has rules about more than equal digits. Such puzzles have few givens, or none."""
        self.n: Final = n
        self.cells: Final = n * n
        self.houses: Final[i64] = 3 * n + len(self.extras)
        self.everything: Final = bit(n) - 1
        self.candidate_limit: Final = candidate_at(n * n, 0)
        self.constraint_limit: Final = digit_in(self.houses, 0)
        self.peer_count: Final[i64] = 3 * n - box_rows - box_columns - 1 if variant is None else n * n
        """How many peers a cell has; in a variant, more than any has."""
        self._most_homes: Final = _most_homes(self.extras, n * n)
        self._kinds: Final = zeros(n * n)
        self._house: Final = zeros(n * n * self._most_homes)
        self._seat_bit: Final = zeros(n * n * self._most_homes)
        self._seat_in: Final = zeros(self.houses * n * n)
        self._cell_at: Final = zeros(self.houses << 5)
        self._peers: Final = zeros(n * n * self.peer_count)
        self._peer_total: Final = zeros(n * n)
        self._overlap: Final = zeros(self.houses * self.houses)
        self._view: Final = zeros(self.houses * n * n)
        self._homes: Final = zeros(n * n * self._most_homes)
        """For each cell's first digit: a constraint in the low 16 bits, and the candidate's bit above."""
        self._member: Final = vec[i16]([0] * self.constraint_limit)
        """For the first of every 32 constraints. The rest follow by arithmetic, so both stay in the nearest cache."""
        in_houses = [digit_in(house, digit) for house in range(self.houses) for digit in range(n)]
        self.constraints: Final = vec[i64](list(range(n * n)) + in_houses)
        self._seat_cells(None if variant is None else variant.regions)
        for cell in range(self.cells):
            self._find_peers(cell)
            self._index_candidates(cell)

    def _seat_cells(self, regions: bytes | None) -> None:
        n, height, width = self.n, self.box_rows, self.box_columns
        seated = zeros(self.houses)
        for cell in range(self.cells):
            row, column = cell // n, cell % n
            self._seat(cell, row // height * height + column // width if regions is None else regions[cell], seated)
            self._seat(cell, n + row, seated)
            self._seat(cell, 2 * n + column, seated)
        for index in range(len(self.extras)):
            for member in self.extras[index].cells:
                self._seat(member, 3 * n + index, seated)

    def _seat(self, cell: i64, house: i64, seated: vec[i64]) -> None:
        slot, seat = cell * self._most_homes + self._kinds[cell], seated[house]
        self._kinds[cell] += 1
        seated[house] += 1
        self._house[slot] = house
        self._seat_bit[slot] = self._seat_in[house * self.cells + cell] = bit(seat)
        self._cell_at[house << 5 | seat] = cell

    def _find_peers(self, cell: i64) -> None:
        self._add_to_view(cell, cell)
        for kind in range(self.kinds(cell)):
            house = self.house(cell, kind)
            for other_kind in range(self.kinds(cell)):
                self._overlap[house * self.houses + self.house(cell, other_kind)] |= self.seat_bit(cell, kind)
            for seat in range(self.n):
                self._add_peer(cell, self.cell_at(house, seat))
        for link in range(self.weak_links.start(cell), self.weak_links.start(cell + 1)):
            if self.weak_links.separates(link):
                self._add_peer(cell, self.weak_links.other(link))

    def _add_peer(self, cell: i64, other: i64) -> None:
        if other != cell and not self.sees(other, cell):
            self._peers[cell * self.peer_count + self._peer_total[cell]] = other
            self._peer_total[cell] += 1
            self._add_to_view(cell, other)

    def _add_to_view(self, cell: i64, other: i64) -> None:
        for kind in range(self.kinds(other)):
            self._view[self.house(other, kind) * self.cells + cell] |= self.seat_bit(other, kind)

    def _index_candidates(self, cell: i64) -> None:
        self._homes[cell * self._most_homes] = 1 << 16 | cell
        for digit in range(self.n):
            self._member[cell & ~31 | digit] = i16(candidate_at(cell & ~31, digit))
        for kind in range(self.kinds(cell)):
            constraint, seat = digit_in(self.house(cell, kind), 0), self.seat_bit(cell, kind)
            self._homes[cell * self._most_homes + kind + 1] = seat << 16 | constraint
            self._member[constraint | lowest(seat)] = i16(candidate_at(cell, 0))

    def kinds(self, cell: i64) -> i64:
        """How many houses hold the cell: three, and any extra ones."""
        return self._kinds[cell]

    def house(self, cell: i64, kind: i64) -> i64:
        """The cell's BOX, ROW or COLUMN; from there up to `kinds`, its extra houses."""
        return self._house[cell * self._most_homes + kind]

    def seat_bit(self, cell: i64, kind: i64) -> i64:
        return self._seat_bit[cell * self._most_homes + kind]

    def seat_in(self, house: i64, cell: i64) -> i64:
        """The cell's seat as a bit, or 0 if the house does not hold it."""
        return self._seat_in[house * self.cells + cell]

    def cell_at(self, house: i64, seat: i64) -> i64:
        return self._cell_at[house << 5 | seat]

    def kind(self, house: i64) -> i64:
        """BOX, ROW, COLUMN or EXTRA."""
        return i64(house >= self.n) + i64(house >= 2 * self.n) + i64(house >= 3 * self.n)

    def peer_total(self, cell: i64) -> i64:
        return self._peer_total[cell]

    def peer(self, cell: i64, index: i64) -> i64:
        """One of the `peer_total` other cells that this one sees."""
        return self._peers[cell * self.peer_count + index]

    def overlap(self, house: i64, other: i64) -> i64:
        """The seats of `house` that also lie in `other`."""
        return self._overlap[house * self.houses + other]

    def view(self, house: i64, cell: i64) -> i64:
        """The seats of the house that the cell sees, its own included."""
        return self._view[house * self.cells + cell]

    def shared_house(self, cell: i64, other: i64) -> i64:
        """A house that holds both cells, a line for preference; -1 if there is none."""
        if self.house(cell, ROW) == self.house(other, ROW):
            return self.house(cell, ROW)
        if self.house(cell, COLUMN) == self.house(other, COLUMN):
            return self.house(cell, COLUMN)
        for kind in range(self.kinds(cell)):
            if self.seat_in(self.house(cell, kind), other):
                return self.house(cell, kind)
        return -1

    def sees(self, cell: i64, other: i64) -> bool:
        """Whether two cells cannot have the same digit, because of a house or of a weak link."""
        return cell != other and self.view(self.house(cell, ROW), other) & self.seat_bit(cell, ROW) != 0

    def ruled_out(self, cell: i64, digit: i64, other: i64) -> i64:
        """The digits that another cell cannot have, if this one has the digit."""
        return i64(self.sees(cell, other)) << digit | self.weak_links.ruled_out(
            self.weak_links.between(cell, other), digit
        )

    def ruled_out_by_all(self, cell: i64, digits: i64, other: i64) -> i64:
        """The digits that another cell cannot have, whichever of these this one has."""
        common = self.everything & -i64(digits != 0)
        while digits and common:
            common &= self.ruled_out(cell, lowest(digits), other)
            digits &= digits - 1
        return common

    def conflict(self, candidate: i64, other: i64) -> bool:
        """Whether two candidates cannot both be true."""
        cell, other_cell = cell_of(candidate), cell_of(other)
        if self.weak_links.any and cell != other_cell:
            return has(self.ruled_out(cell, digit_of(candidate), other_cell), digit_of(other))
        return self.sees(cell, other_cell) if digit_of(candidate) == digit_of(other) else cell == other_cell

    def member(self, constraint: i64, index: i64) -> i64:
        """The candidate that a bit of the constraint's mask stands for."""
        return i64(self._member[constraint & ~31 | index]) + ((constraint & 31) << 5 * i64(is_cell(constraint)))

    def members(self, constraint: i64, mask: i64) -> list[int]:
        found: list[int] = []
        while mask:
            found.append(self.member(constraint, lowest(mask)))
            mask &= mask - 1
        return found

    def homes(self, candidate: i64) -> i64:
        """How many constraints hold the candidate: `HOMES`, and one more for each extra house."""
        return self._kinds[cell_of(candidate)] + 1

    def home(self, candidate: i64, which: i64) -> i64:
        first = self._homes[cell_of(candidate) * self._most_homes + which] & 0xFFFF
        return first + (digit_of(candidate) & -i64(which != 0))

    def home_bit(self, candidate: i64, which: i64) -> i64:
        """The candidate's bit in the mask of that constraint."""
        first = self._homes[cell_of(candidate) * self._most_homes + which] >> 16
        return first << (digit_of(candidate) & -i64(which == 0))

    def belongs(self, candidate: i64, constraint: i64) -> bool:
        if is_cell(constraint):
            return cell_of(candidate) == constraint
        seat = self.seat_in(house_of(constraint), cell_of(candidate))
        return seat != 0 and digit_of(candidate) == digit_of(constraint)


def _most_homes(extras: list[House], cells: i64) -> i64:
    held = [0] * cells
    for house in extras:
        for cell in house.cells:
            held[cell] += 1
    return HOMES + max(held)


_SHAPES: Final[dict[tuple[int, int], Shape]] = {}
_variant_shape: Final = lru_cache(maxsize=16)(Shape)


def shape_of(box: tuple[int, int], variant: Variant | None = None) -> Shape:
    """A jigsaw of a size that has no boxes takes (1, n)."""
    if variant is not None:
        return _variant_shape(box[0], box[1], variant)
    if box not in _SHAPES:
        _SHAPES[box] = Shape(box[0], box[1])
    return _SHAPES[box]
