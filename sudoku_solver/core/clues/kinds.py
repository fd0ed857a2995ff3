"""The rule of each kind of clue. Digits count from 0, so a digit's value is one more."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, highest, lowest
from sudoku_solver.core.clues.automaton import DEAD, Automaton, in_groups
from sudoku_solver.core.proofs import Unfillable
from sudoku_solver.core.shape import Shape

_ZERO: Final = 1 << 24
"""States cannot be negative, so sums are counted from here."""
_MOST_COMBINATIONS: Final = 6
_PAST: Final[i64] = 1 << 20


class Sum(Automaton):
    """Weighted values make a total: cages, arrows, little killers, innies and outies. The state is what is left."""

    def __init__(self, shape: Shape, proof: Unfillable, weights: dict[int, int], total: i64) -> None:
        cells = in_groups(shape, list(weights))
        super().__init__(shape, proof, cells)
        self.weights: Final = vec[i64]([weights[cell] for cell in cells])
        self.total: Final = total

    def start(self, masks: vec[i64], notes: vec[i64]) -> i64:
        """Note the least and the most that the cells from each on can add."""
        notes[2 * self.size] = notes[2 * self.size + 1] = _ZERO
        for later in range(self.size):
            index = self.size - 1 - later
            weight = self.weights[index]
            one, other = weight * (lowest(masks[index]) + 1), weight * (highest(masks[index]) + 1)
            notes[2 * index] = notes[2 * index + 2] + (one if weight > 0 else other)
            notes[2 * index + 1] = notes[2 * index + 3] + (other if weight > 0 else one)
        return _ZERO + self.total

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        left = state - self.weights[index] * (digit + 1)
        return left if notes[2 * index + 2] <= left <= notes[2 * index + 3] else DEAD

    def effort(self, blanks: i64, endings: i64) -> i64:
        combinations: i64 = endings if self.is_one_group else blanks
        return blanks - 2 + min(max(1, combinations), _MOST_COMBINATIONS)


class Steps(Automaton):
    """Each digit depends on the one before: whispers, palindromes, dots, and lone cells of a parity.

    `refused` holds, for each cell and each digit before it, the mask of those that cannot follow.
    """

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int], refused: list[tuple[int, ...]]) -> None:
        super().__init__(shape, proof, cells)
        self._n: Final = shape.n
        self._refused: Final = vec[i64]([mask for masks in refused for mask in masks])

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        return DEAD if has(self._refused[index * self._n + state], digit) else digit

    def effort(self, blanks: i64, endings: i64) -> i64:
        return blanks >> 1


class Thermometer(Steps):
    def never_repeats(self) -> bool:
        return True


class Renban(Automaton):
    """The state is the digits so far."""

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        digits = state | bit(digit)
        return digits if digits != state and digits < (digits & -digits) << min(self.size, 32) else DEAD


class Between(Automaton):
    """The two ends come first, and are the state."""

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        if index < 2:
            return digit if index == 0 else min(state, digit) << 5 | max(state, digit)
        return state if state >> 5 < digit < state & 31 else DEAD


class Quadruple(Automaton):
    """The state has a bit for each listed digit that is still missing."""

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int], digits: list[int]) -> None:
        super().__init__(shape, proof, in_groups(shape, cells))
        self._all: Final = bit(len(digits)) - 1
        self._listed: Final = vec[i64](
            [sum([1 << at for at in range(len(digits)) if digits[at] == digit]) for digit in range(shape.n)]
        )

    def start(self, masks: vec[i64], notes: vec[i64]) -> i64:
        return self._all

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        met = state & self._listed[digit]
        missing = state ^ (met & -met)
        return missing if count(missing) < self.size - index else DEAD


class Sandwich(Automaton):
    """The state is 0 before the first crust, then one more than the filling so far, and `_PAST` after the second."""

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int], total: i64) -> None:
        super().__init__(shape, proof, cells)
        self._crusts: Final = 1 | bit(shape.n - 1)
        self._full: Final = total + 1

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        if has(self._crusts, digit):
            state = i64(1) if state == 0 else _PAST if state == self._full else DEAD
        elif 0 < state < _PAST:
            state = state + digit + 1 if state + digit < self._full else DEAD
        return state if state == _PAST or index < self.size - 1 else DEAD
