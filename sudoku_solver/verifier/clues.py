"""The verifier's own reading of each rule and each kind of clue. Cells are (row, column), and all counts from 1."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from operator import eq, gt, ne
from typing import Any, NamedTuple

Cell = tuple[int, int]
Allows = Callable[[int, int], bool]
Pair = tuple[Cell, Cell, Allows]
"""Two cells, and whether they may hold two digits."""


class Clue(NamedTuple):
    kind: str
    cells: list[Cell]
    values: list[int]
    n: int
    """The size of the grid."""


class Automaton(NamedTuple):
    """It reads the digits of its cells in turn into a state. They fit if no state is None, and the last is accepted."""

    cells: Sequence[Cell]
    start: Hashable = ()
    read: Callable[[Any, Cell, int], Hashable] = lambda state, cell, digit: state
    accepts: Callable[[Any], bool] = lambda state: True


class Sum(NamedTuple):
    """The digits, each times its cell's weight, add up to the total."""

    weights: Mapping[Cell, int]
    total: int

    @property
    def cells(self) -> list[Cell]:
        return [*self.weights]

    def plus(self, other: "Sum", times: int = 1) -> "Sum":
        weights = dict(self.weights)
        for cell, weight in other.weights.items():
            weights[cell] = weights.get(cell, 0) + times * weight
        return Sum({cell: weight for cell, weight in weights.items() if weight}, self.total + times * other.total)


class Meaning(NamedTuple):
    """What a clue asks: something of pairs of cells, and something of its cells as a whole."""

    pairs: Sequence[Pair] = ()
    whole: Sum | Automaton | None = None
    is_cage: bool = False
    """Its digits differ, and their order is free. So it may be a house, and a swap within it breaks nothing."""


KINDS: dict[str, Callable[[Clue], Meaning]] = {
    "region": lambda clue: Meaning(_all_differ(clue), is_cage=True),
    "cage": lambda clue: Meaning(_all_differ(clue), _total(clue) if clue.values else None, is_cage=True),
    "little-killer": lambda clue: Meaning(whole=_total(clue)),
    "arrow": lambda clue: Meaning(whole=_arrow(clue)),
    "difference": lambda clue: Meaning(_along(clue, lambda a, b: abs(a - b) == clue.values[0])),
    "ratio": lambda clue: Meaning(_along(clue, lambda a, b: max(a, b) == clue.values[0] * min(a, b))),
    "xv": lambda clue: Meaning(_along(clue, lambda a, b: a + b == clue.values[0]), _total(clue)),
    "greater-than": lambda clue: Meaning(_along(clue, gt)),
    "whispers": lambda clue: Meaning(_along(clue, lambda a, b: abs(a - b) >= clue.values[0])),
    "thermometer": lambda clue: Meaning(_rising(clue)),
    "palindrome": lambda clue: Meaning([(*pair, eq) for pair in zip(clue.cells, clue.cells[::-1], strict=True)]),
    "renban": lambda clue: Meaning(_all_differ(clue), _consecutive(clue)),
    "between": lambda clue: Meaning(whole=_between_ends(clue)),
    "odd": lambda clue: Meaning(whole=_each(clue, lambda digit: digit % 2 == 1)),
    "even": lambda clue: Meaning(whole=_each(clue, lambda digit: digit % 2 == 0)),
    "quadruple": lambda clue: Meaning(whole=_includes_values(clue)),
    "sandwich": lambda clue: Meaning(whole=_sandwich(clue)),
}


def _all_differ(clue: Clue) -> list[Pair]:
    return [(*pair, ne) for pair in combinations(clue.cells, 2)]


def _along(clue: Clue, allows: Allows) -> list[Pair]:
    return [(*pair, allows) for pair in pairwise(clue.cells)]


def _rising(clue: Clue) -> list[Pair]:
    def by(steps: int) -> Allows:
        return lambda low, high: high - low >= steps

    return [(low, high, by(j - i)) for (i, low), (j, high) in combinations(enumerate(clue.cells), 2)]


def _total(clue: Clue) -> Sum:
    return Sum(dict.fromkeys(clue.cells, 1), clue.values[0])


def _arrow(clue: Clue) -> Sum:
    """The shaft, less the number in the circle, is nothing."""
    circle, shaft = clue.cells[: clue.values[0]], clue.cells[clue.values[0] :]
    return Sum(dict.fromkeys(shaft, 1) | {cell: -(10**power) for power, cell in enumerate(reversed(circle))}, 0)


def _each(clue: Clue, fits: Callable[[int], bool]) -> Automaton:
    return Automaton(clue.cells, read=lambda state, _, digit: state if fits(digit) else None)


def _consecutive(clue: Clue) -> Automaton:
    """The state is the least and the greatest digit so far. As the digits differ, a narrow span leaves no gap."""

    def read(span: tuple[int, int], _: Cell, digit: int) -> Hashable:
        low, high = min(span[0], digit), max(span[1], digit)
        return (low, high) if high - low < len(clue.cells) else None

    return Automaton(clue.cells, (clue.n, 1), read)


def _between_ends(clue: Clue) -> Automaton:
    """The two ends are read first, and are the state."""

    def read(ends: tuple[int, ...], _: Cell, digit: int) -> Hashable:
        if len(ends) < 2:
            return tuple(sorted((*ends, digit)))
        return ends if ends[0] < digit < ends[1] else None

    return Automaton([clue.cells[0], clue.cells[-1], *clue.cells[1:-1]], (), read)


def _includes_values(clue: Clue) -> Automaton:
    """The state is the values still wanted."""

    def read(wanted: tuple[int, ...], _: Cell, digit: int) -> Hashable:
        return wanted[: wanted.index(digit)] + wanted[wanted.index(digit) + 1 :] if digit in wanted else wanted

    return Automaton(clue.cells, tuple(clue.values), read, lambda wanted: not wanted)


def _sandwich(clue: Clue) -> Automaton:
    """The state is how many of 1 and n have gone by, and what the digits between them have yet to make."""

    def read(state: tuple[int, int], _: Cell, digit: int) -> Hashable:
        crusts, owed = state
        if digit in (1, clue.n):
            return (crusts + 1, owed) if crusts == 0 or state == (1, 0) else None
        return state if crusts != 1 else (1, owed - digit) if digit <= owed else None

    return Automaton(clue.cells, (0, clue.values[0]), read, lambda state: state == (2, 0))


_KING, _KNIGHT, _NEIGHBOUR = {(0, 1), (1, 1)}, {(1, 2)}, {(0, 1)}
_DOTS = ("difference", "ratio")
PAIR_RULES: dict[str, tuple[set[Cell], tuple[str, ...], Allows]] = {
    "anti-king": (_KING, (), ne),
    "anti-knight": (_KNIGHT, (), ne),
    "non-consecutive": (_NEIGHBOUR, _DOTS, lambda a, b: abs(a - b) != 1),
    "negative-ratio": (_NEIGHBOUR, _DOTS, lambda a, b: a != 2 * b and b != 2 * a),
    "negative-xv": (_NEIGHBOUR, ("xv",), lambda a, b: a + b not in (5, 10)),
}
"""How far apart the two cells lie, the clues that exempt them, and what they may hold."""
HOUSE_RULES = ("diagonal-falling", "diagonal-rising", "windoku", "disjoint-groups")


def pairs_of_rule(rule: str, n: int, clues: Sequence[Clue]) -> Iterator[Pair]:
    distances, exempting, allows = PAIR_RULES[rule]
    exempt = {frozenset(clue.cells) for clue in clues if clue.kind in exempting}
    for one, other in combinations(product(range(1, n + 1), range(1, n + 1)), 2):
        distance = tuple(sorted((abs(one[0] - other[0]), abs(one[1] - other[1]))))
        if distance in distances and frozenset((one, other)) not in exempt:
            yield one, other, allows


def houses_at(cell: Cell, box: Cell, rules: Sequence[str]) -> Iterator[tuple[str, int]]:
    """The houses that the rules add at a cell. Windows have the shape of a box, with a line of cells round each."""
    (row, column), (height, width), n = cell, box, box[0] * box[1]
    if "diagonal-falling" in rules and row == column:
        yield "diagonal", 1
    if "diagonal-rising" in rules and row + column == n + 1:
        yield "diagonal", 2
    if "disjoint-groups" in rules:
        yield "group", (row - 1) % height * width + (column - 1) % width + 1
    (down, in_row), (across, in_column) = divmod(row - 1, height + 1), divmod(column - 1, width + 1)
    tall, wide = (n - 1) // (height + 1), (n - 1) // (width + 1)
    if "windoku" in rules and in_row and in_column and down < tall and across < wide:
        yield "window", down * wide + across + 1
