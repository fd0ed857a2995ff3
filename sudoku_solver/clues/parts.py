"""What a clue means, in the few terms that the techniques know: pairs, sums and automata."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations, pairwise
from operator import ne
from typing import Any, Literal, NamedTuple, TypeVar

Cells = tuple[int, ...]
Relation = Callable[[int, int], bool]
_Item = TypeVar("_Item")


class Grid(NamedTuple):
    """What a declaration may ask about the grid that it lies on."""

    box: tuple[int, int]
    regions: bytes | None = None
    """In a jigsaw, each cell's region."""

    @property
    def n(self) -> int:
        return self.box[0] * self.box[1]

    def box_of(self, cell: int) -> int:
        (height, width), (row, column) = self.box, divmod(cell, self.n)
        return self.regions[cell] if self.regions else row // height * height + column // width

    def moves(self, cell: int, steps: Iterable[tuple[int, int]]) -> list[int]:
        """The cells that lie so many rows down and columns across from this one, within the grid."""
        n = self.n
        places = ((cell // n + down, cell % n + across) for down, across in steps)
        return [row * n + column for row, column in places if 0 <= row < n and 0 <= column < n]

    def neighbours(self, cell: int) -> list[int]:
        """The cells that share an edge with it."""
        return self.moves(cell, ((-1, 0), (0, -1), (0, 1), (1, 0)))

    def block(self, top: int, left: int) -> Cells:
        """The cells of a box's shape, with this top left corner."""
        height, width = self.box
        return tuple((top + row) * self.n + left + column for row in range(height) for column in range(width))


class Pair(NamedTuple):
    """Two cells whose digits must stand in a relation."""

    first: int
    second: int
    allows: Relation

    @property
    def cells(self) -> Cells:
        return self.first, self.second


class Distinct(NamedTuple):
    """Cells in which no digit repeats. It is short for a `Pair` of each two."""

    cells: Cells


class Sum(NamedTuple):
    """The digits, each times its cell's weight, make the total, or at most or at least that."""

    weights: Mapping[int, int]
    total: int
    relation: Literal["=", "<=", ">="] = "="

    @property
    def cells(self) -> Cells:
        return tuple(self.weights)


class Automaton(NamedTuple):
    """A machine that reads the cells' digits in turn.

    The solver works out each of its moves once, and once for all the clues that share `read` and `accepts`.
    """

    cells: Cells
    start: Hashable
    read: Callable[[Any, int, int], Hashable | None]
    """From a state, the cell's index and its digit to the next state; None refuses the digit."""
    accepts: Callable[[Any], bool] = lambda state: True
    """Whether it may end in this state."""
    in_any_order: bool = False
    """Whether the solver may reorder the cells."""


Part = Pair | Distinct | Sum | Automaton


def along(cells: Sequence[int], allows: Relation) -> list[Part]:
    """Each cell is so related to the next."""
    return [Pair(first, second, allows) for first, second in pairwise(cells)]


def within(reach: int, items: Sequence[_Item]) -> Iterator[tuple[_Item, _Item, int]]:
    """Each two items that are at most `reach` steps apart, and those steps. The bound keeps long lines cheap."""
    for index, one in enumerate(items):
        for steps, other in enumerate(items[index + 1 : index + 1 + reach], 1):
            yield one, other, steps


def indexing(pointer: int, line: Sequence[int], digit: int) -> list[Part]:
    """The pointer's digit says which cell of its own row or column holds the digit."""
    own = line.index(pointer) + 1
    return [Pair(pointer, cell, _points_at(place, own, digit)) for place, cell in enumerate(line, 1) if place != own]


@cache
def _points_at(place: int, own: int, digit: int) -> Relation:
    return lambda index, held: (index == place) == (held == digit) and (index == own) == (index == digit)


def pairs_in(parts: Iterable[Part]) -> Iterator[Pair]:
    for part in parts:
        if isinstance(part, Distinct):
            yield from (Pair(first, second, ne) for first, second in combinations(part.cells, 2))
        elif isinstance(part, Pair):
            yield part


def is_met(part: Part, grid: bytes) -> bool:
    """By a full grid."""
    digits = [grid[cell] for cell in part.cells]
    if isinstance(part, Pair):
        return part.allows(*digits)
    if isinstance(part, Distinct):
        return len(set(digits)) == len(digits)
    if isinstance(part, Sum):
        excess = sum(weight * grid[cell] for cell, weight in part.weights.items()) - part.total
        return {"=": excess == 0, "<=": excess <= 0, ">=": excess >= 0}[part.relation]
    state = part.start
    for index, digit in enumerate(digits):
        if (state := part.read(state, index, digit)) is None:
            return False
    return part.accepts(state)


def cells_of(own: Cells, parts: Iterable[Part]) -> Cells:
    """A clue's own cells, and then any others that its parts reach."""
    return tuple(dict.fromkeys([*own, *(cell for part in parts for cell in part.cells)]))


def is_cage(parts: Sequence[Part]) -> bool:
    """Whether the parts say only that some cells differ, and perhaps what they add up to."""
    match parts:
        case [Distinct()]:
            return True
        case [Distinct(cells), Sum(weights, _, "=")]:
            return weights == dict.fromkeys(cells, 1)
    return False
