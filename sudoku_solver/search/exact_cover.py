"""What the givens leave of a puzzle, as an exact cover: choose options so that each need is met exactly once.

option   a candidate that no given rules out
need     a constraint that no given meets; the empty cells come first
slot     need << 5 | the option's bit in that need's mask

Both are numbered without gaps, so that the cost of a search follows the blanks and not the size of the grid.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, lowest, zeros
from sudoku_solver.core.shape import BOX, COLUMN, ROW, Shape, candidate_at, cell_of, digit_in, digit_of


class Cover:
    """The options and needs of one puzzle, with tables that lead from each to the other."""

    def __init__(self, shape: Shape, givens: bytes, marks: tuple[int, ...] | None) -> None:
        taken = _digits_by_house(shape, givens)
        self.shape: Final = shape
        self.givens: Final = givens
        self.blanks: Final[i64] = givens.count(0)
        self.candidates: Final = _open_candidates(shape, givens, marks, taken)
        """By option."""
        self.options: Final[i64] = len(self.candidates)
        self._need_of: Final = zeros(shape.constraint_limit)
        self.needs: Final = _number_needs(shape, givens, taken, self._need_of)
        self.masks: Final = zeros(self.needs)
        """By need, a bit for each of its options."""
        self.slots: Final = zeros(4 * self.options)
        """By 4 * option + which, in the order of `Shape.home`."""
        self.option_at: Final = zeros(self.needs << 5)
        """By slot."""
        self._fill_slots()

    def _fill_slots(self) -> None:
        for option in range(self.options):
            for which in range(i64(4)):
                need = self._need_of[self.shape.home(self.candidates[option], which)]
                slot = need << 5 | count(self.masks[need])
                self.masks[need] |= bit(slot & 31)
                self.slots[4 * option + which] = slot
                self.option_at[slot] = option

    def has_clash(self) -> bool:
        """Two givens that meet the same constraint leave more needs than the blanks can meet."""
        return self.needs != 4 * self.blanks

    def need(self, option: i64, which: i64) -> i64:
        return self.slots[4 * option + which] >> 5

    def first(self, need: i64, mask: i64) -> i64:
        """The option that the mask's lowest bit stands for."""
        return self.option_at[need << 5 | lowest(mask)]

    def grid(self, masks: vec[i64]) -> bytes:
        """The full grid, once the mask of each cell is down to one option."""
        grid = bytearray(self.givens)
        for need in range(self.blanks):
            candidate = self.candidates[self.first(need, masks[need])]
            grid[cell_of(candidate)] = digit_of(candidate) + 1
        return bytes(grid)


def _digits_by_house(shape: Shape, givens: bytes) -> vec[i64]:
    taken = zeros(shape.houses)
    for cell in range(shape.cells):
        for kind in range(i64(3)):
            taken[shape.house(cell, kind)] |= bit(givens[cell]) >> 1
    return taken


def _open_candidates(shape: Shape, givens: bytes, marks: tuple[int, ...] | None, taken: vec[i64]) -> vec[i64]:
    candidates = vec[i64]()
    for cell in range(shape.cells):
        if givens[cell] == 0:
            seen = taken[shape.house(cell, BOX)] | taken[shape.house(cell, ROW)] | taken[shape.house(cell, COLUMN)]
            digits = shape.everything & ~seen
            if marks is not None:
                digits &= marks[cell]
            while digits:
                candidates = append(candidates, candidate_at(cell, lowest(digits)))
                digits &= digits - 1
    return candidates


def _number_needs(shape: Shape, givens: bytes, taken: vec[i64], need_of: vec[i64]) -> i64:
    needs: i64 = 0
    for cell in range(shape.cells):
        if givens[cell] == 0:
            need_of[cell] = needs
            needs += 1
    for house in range(shape.houses):
        for digit in range(shape.n):
            if not has(taken[house], digit):
                need_of[digit_in(house, digit)] = needs
                needs += 1
    return needs
