"""What each part of a clue is to the engine: a machine that reads its cells' digits in turn, and may refuse one."""

from collections.abc import Callable, Hashable
from typing import Any, Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, highest, lowest, zeros
from sudoku_solver.core.proofs import Unfillable
from sudoku_solver.core.shape import Shape

DEAD: Final[i64] = -1
_UNKNOWN: Final[i64] = -2
_ZERO: Final = 1 << 24
"""States cannot be negative, so sums are counted from here."""
_MOST_COMBINATIONS: Final = 6
_MOST_STATES_KEPT: Final = 1 << 16


class Automaton:
    """This one refuses nothing, which is all that a cage with no sum needs.

    A *group* is a run of the cells that all see each other. `Filler` keeps its digits apart, so no automaton has to.
    """

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int]) -> None:
        self.proof: Final = proof
        self.cells: Final = vec[i64](cells)
        self.size: Final[i64] = len(cells)
        self.ends_group: Final = zeros(len(cells))
        self.first_tie: Final = zeros(len(cells) + 1)
        self.ties = vec[i64]()
        """From `first_tie[index]` on: the earlier cells that restrict this one, other than as members of its group."""
        start: i64 = 0
        for index in range(self.size):
            if not all(shape.sees(cells[index], other) for other in cells[start:index]):
                self.ends_group[index - 1], start = 1, index
            for earlier in range(index):
                if _are_tied(shape, self.cells[earlier], self.cells[index], earlier >= start):
                    self.ties = append(self.ties, earlier)
            self.first_tie[index + 1] = len(self.ties)
        self.ends_group[self.size - 1] = 1
        self.is_one_group: Final = start == 0

    def start(self, masks: vec[i64], notes: vec[i64]) -> i64:
        """The first state. `notes` has room for two numbers a cell and two more, and is handed to `after`."""
        return 0

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        """The next state, from 0 to 2**27, or DEAD. After the last cell, any state but DEAD accepts."""
        return 0

    def never_repeats(self) -> bool:
        """Whether it keeps its digits apart by itself."""
        return False

    def effort(self, blanks: i64, endings: i64) -> i64:
        """What a person must hold in mind. `endings` counts the last states: for a cage, its combinations."""
        return blanks - 1


class SumAutomaton(Automaton):
    """Weighted digits make a total. The state is what is left of it."""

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


class PairAutomaton(Automaton):
    """Each digit depends on the one before, which is the state.

    `refused` holds, for each cell but the first and each digit before it, the mask of those that cannot follow.
    """

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int], refused: list[tuple[int, ...]]) -> None:
        super().__init__(shape, proof, cells)
        self._n: Final = shape.n
        self._refused: Final = vec[i64]([0] * shape.n + [mask for masks in refused for mask in masks])
        self._always_rises = True
        for place in range(self._n, self._n * self.size):
            self._always_rises &= ~self._refused[place] & bit(place % self._n + 1) - 1 == 0

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        return DEAD if has(self._refused[index * self._n + state], digit) else digit

    def never_repeats(self) -> bool:
        return self._always_rises

    def effort(self, blanks: i64, endings: i64) -> i64:
        return blanks >> 1


class Transitions:
    """A declared automaton's states, numbered as they are met, and its moves, each worked out when first needed."""

    def __init__(
        self, n: i64, size: i64, read: Callable[[Any, int, int], Hashable | None], accepts: Callable[[Any], bool]
    ) -> None:
        self._n: Final = n
        self._size: Final = size
        self._read: Final = read
        self._accepts: Final = accepts
        self._numbers: Final[dict[object, int]] = {}
        """By the index of the next cell, and the state."""
        self._states: Final[list[object]] = []
        self._moves = vec[i64]()

    def begin(self, state: object) -> i64:
        """The number of a first state. Numbers given out earlier no longer hold."""
        if len(self._states) > _MOST_STATES_KEPT:
            self._numbers.clear()
            self._states.clear()
            self._moves = vec[i64]()
        return self._number(0, state)

    def after(self, state: i64, index: i64, digit: i64) -> i64:
        move = self._moves[state * self._n + digit]
        if move == _UNKNOWN:
            reached = self._read(self._states[state], index, digit + 1)
            is_refused = reached is None or (index + 1 == self._size and not self._accepts(reached))
            move = DEAD if is_refused else self._number(index + 1, reached)
            self._moves[state * self._n + digit] = move
        return move

    def _number(self, index: i64, state: object) -> i64:
        number = self._numbers.setdefault((index, state), len(self._states))
        if number == len(self._states):
            self._states.append(state)
            for _ in range(self._n):
                self._moves = append(self._moves, _UNKNOWN)
        return number


class DeclaredAutomaton(Automaton):
    """One that a kind of clue declares in plain Python."""

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int], first: object, table: Transitions) -> None:
        super().__init__(shape, proof, cells)
        self._first: Final = first
        self._table: Final = table

    def start(self, masks: vec[i64], notes: vec[i64]) -> i64:
        return self._table.begin(self._first)

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        return self._table.after(state, index, digit)


def _are_tied(shape: Shape, cell: i64, other: i64, in_one_group: bool) -> bool:
    if not shape.weak_links.between(cell, other):
        return shape.sees(cell, other) != in_one_group
    is_tied = False
    for digit in range(shape.n):
        is_tied |= shape.ruled_out(cell, digit, other) != i64(in_one_group) << digit
    return is_tied


def in_groups(shape: Shape, cells: list[int]) -> list[int]:
    """The cells in an order that makes long groups, for an automaton that can read them in any."""
    ordered: list[int] = []
    while cells:
        best: list[int] = []
        for seed in cells:
            group, rest = [seed], cells
            while rest := [cell for cell in rest if shape.sees(group[-1], cell)]:
                group.append(rest[0])
            if len(group) > len(best):
                best = group
            if len(best) >= min(len(cells), int(shape.n)):
                break
        ordered += best
        cells = [cell for cell in cells if cell not in best]
    return ordered
