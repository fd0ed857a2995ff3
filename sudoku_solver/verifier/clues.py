"""The verifier's own reading of each rule and each kind of clue. Cells are (row, column), and all counts from 1."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import combinations, groupby, pairwise, product
from operator import eq, gt, le, lt, ne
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
    region_of: Callable[[Cell], Hashable] = lambda cell: None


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
    wholes: Sequence[Sum | Automaton] = ()
    """Each must hold."""
    is_cage: bool = False
    """Its digits differ, and their order is free. So it may be a house, and a swap within it breaks nothing."""

    @property
    def sums(self) -> list[Sum]:
        return [whole for whole in self.wholes if isinstance(whole, Sum)]


KINDS: dict[str, Callable[[Clue], Meaning]] = {
    "region": lambda clue: Meaning(_all_differ(clue), is_cage=True),
    "cage": lambda clue: Meaning(_all_differ(clue), [_total(clue)] if clue.values else [], is_cage=True),
    "little-killer": lambda clue: Meaning(wholes=[_total(clue)]),
    "arrow": lambda clue: Meaning(wholes=[_arrow(clue)]),
    "difference": lambda clue: Meaning(_along(clue, lambda a, b: abs(a - b) == clue.values[0])),
    "ratio": lambda clue: Meaning(_along(clue, lambda a, b: max(a, b) == clue.values[0] * min(a, b))),
    "xv": lambda clue: Meaning(_along(clue, lambda a, b: a + b == clue.values[0]), [_total(clue)]),
    "greater-than": lambda clue: Meaning(_along(clue, gt)),
    "whispers": lambda clue: Meaning(_along(clue, lambda a, b: abs(a - b) >= clue.values[0])),
    "thermometer": lambda clue: Meaning(_rising(clue)),
    "palindrome": lambda clue: Meaning([(*pair, eq) for pair in zip(clue.cells, clue.cells[::-1], strict=True)]),
    "renban": lambda clue: Meaning(_all_differ(clue), [_consecutive(clue)]),
    "between": lambda clue: Meaning(wholes=[_between_ends(clue)]),
    "odd": lambda clue: Meaning(wholes=[_each(clue, lambda digit: digit % 2 == 1)]),
    "even": lambda clue: Meaning(wholes=[_each(clue, lambda digit: digit % 2 == 0)]),
    "quadruple": lambda clue: Meaning(wholes=[_includes_values(clue)]),
    "sandwich": lambda clue: Meaning(wholes=[_sandwich(clue)]),
    "region-sum": lambda clue: Meaning(wholes=_same_sum(_visits(clue), clue.n)),
    "zipper": lambda clue: Meaning(wholes=_same_sum(_mirrored(clue.cells), clue.n)),
    "double-arrow": lambda clue: Meaning(wholes=_same_sum([clue.cells[1:-1], [clue.cells[0], clue.cells[-1]]], clue.n)),
    "sum-line": lambda clue: Meaning(wholes=[_runs_of_total(clue)]),
    "sum": lambda clue: Meaning(wholes=[_weighed(clue)]),
    "entropic": lambda clue: Meaning(_in_turn(clue, clue.values or sorted([1, 2, 3] * (clue.n // 3)))),
    "modular": lambda clue: Meaning(_in_turn(clue, [index % clue.values[0] for index in range(clue.n)])),
    "parity": lambda clue: Meaning(_in_turn(clue, [index % 2 for index in range(clue.n)])),
    "slow-thermometer": lambda clue: Meaning([(low, high, le) for low, high, _ in _near(clue.cells, clue.n)]),
    "nabner": lambda clue: Meaning([(*pair, lambda a, b: abs(a - b) > 1) for pair in combinations(clue.cells, 2)]),
    "lockout": lambda clue: _lockout(clue),
    "sequence": lambda clue: Meaning(wholes=[_equal_steps(clue)]),
    "maximum": lambda clue: Meaning(_against_neighbours(clue, gt)),
    "minimum": lambda clue: Meaning(_against_neighbours(clue, lt)),
    "clone": lambda clue: Meaning([(*pair, eq) for pair in zip(*_halves(clue.cells), strict=True)]),
    "column-indexer": lambda clue: _indexer(clue, axis=1),
    "row-indexer": lambda clue: _indexer(clue, axis=0),
    "counting-circles": lambda clue: Meaning(wholes=_self_counting(clue)),
    "x-sum": lambda clue: Meaning(wholes=[_first_cells(clue)]),
    "skyscraper": lambda clue: Meaning(wholes=[_in_sight(clue)]),
    "numbered-room": lambda clue: Meaning(_pointing(clue.cells[0], clue.cells, clue.values[0])),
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


def _near(items: Sequence[Any], n: int) -> list[tuple[Any, Any, int]]:
    """Each two items that are no more than n places apart, and how far that is."""
    return [(one, items[j], j - i) for i, one in enumerate(items) for j in range(i + 1, min(i + n + 1, len(items)))]


def _same_sum(runs: list[list[Cell]], n: int) -> list[Sum]:
    """Each run less the first of one cell, if there is such; or else each less each later one."""
    lone = next((run for run in runs if len(run) == 1), None)
    pairs = [(run, lone) for run in runs if run is not lone] if lone else [near[:2] for near in _near(runs, n)]
    return [Sum(dict.fromkeys(one, 1), 0).plus(Sum(dict.fromkeys(other, 1), 0), -1) for one, other in pairs]


def _visits(clue: Clue) -> list[list[Cell]]:
    """The line's cells in each region that it passes. A loop ends with the visit that it began in."""
    visits = [list(cells) for _, cells in groupby(clue.cells, clue.region_of)]
    if len(visits) > 1 and clue.cells[0] == clue.cells[-1]:
        return [visits[-1] + visits[0][1:], *visits[1:-1]]
    return visits


def _mirrored(cells: list[Cell]) -> list[list[Cell]]:
    return [sorted({cells[index], cells[-1 - index]}) for index in range((len(cells) + 1) // 2)]


def _halves(cells: list[Cell]) -> tuple[list[Cell], list[Cell]]:
    return cells[: len(cells) // 2], cells[len(cells) // 2 :]


def _runs_of_total(clue: Clue) -> Automaton:
    """Wind the line round a dial with that many marks. The state is where it stands, and the marks that it jumped.

    It must end where it began, and never jump that mark; a loop may be cut at any mark that it never jumps.
    """
    total, is_loop = clue.values[0], clue.cells[0] == clue.cells[-1]

    def read(state: tuple[int, frozenset[int]], _: Cell, digit: int) -> Hashable:
        jumped = state[1] | {(state[0] + step) % total for step in range(1, digit)}
        if is_loop:
            return ((state[0] + digit) % total, jumped) if len(jumped) < total else None
        return None if 0 in jumped else ((state[0] + digit) % total, frozenset())

    return Automaton(clue.cells[:-1] if is_loop else clue.cells, (0, frozenset()), read, lambda state: state[0] == 0)


def _weighed(clue: Clue) -> Sum | Automaton:
    """The values are the weights, the sign of the left side less the right, and the right side."""
    weights, (sign, total) = dict(zip(clue.cells, clue.values, strict=False)), clue.values[-2:]
    if not sign:
        return Sum(weights, total)
    best = {cell: max(sign * weight, sign * weight * clue.n) for cell, weight in weights.items()}

    def read(spare: int, cell: Cell, digit: int) -> Hashable:
        """The state is by how much it would hold, if the cells to come had the digits that suit it best."""
        spare -= best[cell] - sign * weights[cell] * digit
        return spare if spare > 0 else None

    return Automaton(clue.cells, sum(best.values()) - sign * total, read)


def _in_turn(clue: Clue, groups: list[int]) -> list[Pair]:
    """Any k cells in a row hold a digit from each of k groups, so the groups come round in one order."""

    def apart(steps: int) -> Allows:
        comes_round = steps % len(set(groups)) == 0
        return lambda a, b: comes_round == (groups[a - 1] == groups[b - 1])

    return [(one, other, apart(steps)) for one, other, steps in _near(clue.cells, clue.n)]


def _lockout(clue: Clue) -> Meaning:
    def read(ends: tuple[int, ...], _: Cell, digit: int) -> Hashable:
        if len(ends) < 2:
            return (*ends, digit)
        return ends if digit < min(ends) or digit > max(ends) else None

    first, *inner, last = clue.cells
    gap: Pair = first, last, lambda a, b: abs(a - b) >= clue.values[0]
    return Meaning([gap], [Automaton([first, last, *inner], (), read)])


def _equal_steps(clue: Clue) -> Automaton:
    """The state is the last two digits."""

    def read(last: tuple[int, ...], _: Cell, digit: int) -> Hashable:
        return (*last[-1:], digit) if len(last) < 2 or last[0] + digit == 2 * last[1] else None

    return Automaton(clue.cells, (), read)


def _against_neighbours(clue: Clue, allows: Allows) -> list[Pair]:
    others = set(product(range(1, clue.n + 1), range(1, clue.n + 1))) - set(clue.cells)
    beside = (((r, c), other) for r, c in clue.cells for other in ((r - 1, c), (r, c - 1), (r, c + 1), (r + 1, c)))
    return [(cell, other, allows) for cell, other in beside if other in others]


def _indexer(clue: Clue, axis: int) -> Meaning:
    row, column = cell = clue.cells[0]
    line = [(row, place) if axis else (place, column) for place in range(1, clue.n + 1)]
    return Meaning(_pointing(cell, line, cell[axis]))


def _pointing(pointer: Cell, house: list[Cell], digit: int) -> list[Pair]:
    """The house has the digit just where the pointer says, which may be in the pointer itself."""

    def at(cell: Cell) -> Allows:
        return lambda a, b: (house[a - 1] == cell) == (b == digit) and (house[a - 1] == pointer) == (a == digit)

    return [(pointer, cell, at(cell)) for cell in house if cell != pointer]


def _self_counting(clue: Clue) -> list[Automaton]:
    """The different digits add up to the number of cells; and each is there as often as it says, or not at all."""

    def gather(digits: frozenset[int], _: Cell, digit: int) -> Hashable:
        return digits | {digit} if sum(digits | {digit}) <= len(clue.cells) else None

    def counting(counted: int) -> Automaton:
        return Automaton(clue.cells, 0, lambda seen, _, digit: seen + (digit == counted), (0, counted).__contains__)

    different = Automaton(clue.cells, frozenset(), gather, lambda digits: sum(digits) == len(clue.cells))
    return [different, *map(counting, range(1, clue.n + 1))]


def _first_cells(clue: Clue) -> Automaton:
    """The state is the first digit, and the sum so far."""

    def read(state: tuple[int, int], cell: Cell, digit: int) -> Hashable:
        length = state[0] or digit
        total = state[1] + digit * (cell in clue.cells[:length])
        return (length, total) if total <= clue.values[0] else None

    return Automaton(clue.cells, (0, 0), read, lambda state: state[1] == clue.values[0])


def _in_sight(clue: Clue) -> Automaton:
    """The state is the greatest digit so far, and how often that has changed."""

    def read(state: tuple[int, int], _: Cell, digit: int) -> Hashable:
        return max(state[0], digit), state[1] + (digit > state[0])

    return Automaton(clue.cells, (0, 0), read, lambda state: state[1] == clue.values[0])


_KING, _KNIGHT, _NEIGHBOUR = {(0, 1), (1, 1)}, {(1, 2)}, {(0, 1)}
_DOTS = ("difference", "ratio")
PAIR_RULES: dict[str, tuple[set[Cell], tuple[str, ...], Allows]] = {
    "anti-king": (_KING, (), ne),
    "anti-knight": (_KNIGHT, (), ne),
    "non-consecutive": (_NEIGHBOUR, _DOTS, lambda a, b: abs(a - b) != 1),
    "negative-ratio": (_NEIGHBOUR, _DOTS, lambda a, b: a != 2 * b and b != 2 * a),
    "negative-xv": (_NEIGHBOUR, ("xv",), lambda a, b: a + b not in (5, 10)),
    "negative-v": (_NEIGHBOUR, ("xv",), lambda a, b: a + b != 5),
    "negative-x": (_NEIGHBOUR, ("xv",), lambda a, b: a + b != 10),
    "negative-white": (_NEIGHBOUR, ("difference",), lambda a, b: abs(a - b) != 1),
    "negative-black": (_NEIGHBOUR, ("ratio",), lambda a, b: a != 2 * b and b != 2 * a),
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
