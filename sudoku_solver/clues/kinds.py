"""The kinds of clue. An f-puzzles file's clues are numbered in this order, so a new kind goes at the end."""

from collections.abc import Container
from functools import cache
from itertools import combinations
from operator import eq, gt
from typing import ClassVar

from sudoku_solver.clues.kind import (
    CELL,
    CORNER,
    DIAGONAL,
    DOMINO,
    GROUP,
    ROW_OR_COLUMN,
    SHORT_LINE,
    Clue,
    Kind,
    Look,
    Values,
)
from sudoku_solver.clues.limits import LARGEST_SUM, LONGEST_CIRCLE
from sudoku_solver.clues.parts import Automaton, Cells, Distinct, Grid, Pair, Part, Relation, Sum, along

KINDS: dict[str, Kind] = {}
"""By name."""


def declared(kind: type[Kind]) -> type[Kind]:
    KINDS[kind.name] = kind()
    return kind


@declared
class Region(Kind):
    name, noun, fpuzzles = "region", "extra region", "extraregion"
    says, demands = "no digit repeats in it", "cannot repeat a digit"
    shape, look = GROUP, Look("shade", sign="░")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells)]


@declared
class Cage(Kind):
    name, aliases, noun, fpuzzles = "cage", ("killer",), "cage", "killercage"
    says = "the digits differ, and add up to its number if it has one"
    shape, value_counts, look = GROUP, (0, 1), Look("cage")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells), *(Sum(dict.fromkeys(clue.cells, 1), total) for total in clue.values)]

    def demand(self, clue: Clue, n: int) -> str:
        return "must add up to {value}" if clue.values else "cannot repeat a digit"


@declared
class Between(Kind):
    name, noun, title, fpuzzles = "between", "between line", "Between line", "betweenline"
    says = "the digits along it lie strictly between those at its two ends"
    demands = "needs its digits to lie between those at its ends"
    look = Look("line", "sky", 0.06, ends="rings", terminal="blue")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        first, *inner, last = clue.cells
        return [Automaton((first, last, *inner), (), self.read)]

    def read(self, ends: Values, index: int, digit: int) -> Values | None:
        if index < 2:
            return tuple(sorted((*ends, digit)))
        return ends if ends[0] < digit < ends[1] else None


@declared
class LittleKiller(Kind):
    name, noun, fpuzzles = "little-killer", "little killer", "littlekillersum"
    says, demands = "the diagonal adds up to the number, and its digits may repeat", "must add up to {value}"
    shape, value_counts, look = DIAGONAL, (1,), Look("outside", ends="arrow")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Sum(dict.fromkeys(clue.cells, 1), clue.values[0])]


@declared
class Sandwich(Kind):
    name, noun, fpuzzles = "sandwich", "sandwich", "sandwichsum"
    says = "the digits between the 1 and the {n} of the row or column add up to the number"
    demands = "needs {value} between the {lowest} and the {highest}"
    shape, value_counts, look = ROW_OR_COLUMN, (1,), Look("outside")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, (grid.n, 0, clue.values[0]), self.read, self.accepts)]

    def read(self, state: Values, index: int, digit: int) -> Values | None:
        """The state is the highest digit, how many crusts have gone by, and what the filling still lacks."""
        highest, crusts, lack = state
        if digit in (1, highest):
            return (highest, crusts + 1, lack) if crusts == 0 or (crusts, lack) == (1, 0) else None
        if crusts == 1:
            return (highest, crusts, lack - digit) if digit <= lack else None
        return state

    def accepts(self, state: Values) -> bool:
        return state[1] == 2

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(LARGEST_SUM + 1)


@cache
def _rises_by(steps: int) -> Relation:
    return lambda low, high: high - low >= steps


@declared
class Thermometer(Kind):
    name, aliases, noun, fpuzzles = "thermometer", ("thermo",), "thermometer", "thermometer"
    says, demands = "the digits rise from its bulb", "must rise from its bulb"
    shape, look = SHORT_LINE, Look("line", "grey", 0.26, ends="bulb", terminal="magenta")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        places = combinations(enumerate(clue.cells), 2)
        return [Pair(lower, upper, _rises_by(high - low)) for (low, lower), (high, upper) in places]


@declared
class Arrow(Kind):
    """Its value is how many of its first cells are the circle."""

    name, noun, fpuzzles = "arrow", "arrow", "arrow"
    says = "the digits along it add up to the number in its circle"
    value_counts, usual, look = (1,), (1,), Look("line", "pencil", 0.045, ends="arrow", terminal="cyan")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        circle, shaft = clue.cells[: clue.values[0]], clue.cells[clue.values[0] :]
        return [Sum(dict.fromkeys(shaft, 1) | {cell: -(10**place) for place, cell in enumerate(circle[::-1])}, 0)]

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, min(LONGEST_CIRCLE if n <= 9 else 1, len(cells) - 1) + 1)

    def value_words(self, value: int) -> str:
        return f"a circle of {value} cells"

    def label(self, clue: Clue, n: int) -> str:
        return ""

    def demand(self, clue: Clue, n: int) -> str:
        return f"must add up to its {'pill' if clue.values[0] > 1 else 'circle'}"


@declared
class Difference(Kind):
    name, aliases, noun, title, fpuzzles = "difference", ("white",), "white dot", "Kropki dot", "difference"
    says = "the two digits differ by 1, or by the number in the dot"
    shape, value_counts, usual, look = DOMINO, (1,), (1,), Look("dot", "paper", sign="○")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: abs(one - other) == clue.values[0])

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n)

    def demand(self, clue: Clue, n: int) -> str:
        return "needs consecutive digits" if clue.values == self.usual else "needs digits that differ by {value}"


@declared
class Ratio(Kind):
    name, aliases, noun, title, fpuzzles = "ratio", ("black",), "black dot", "Kropki dot", "ratio"
    says = "one digit is twice the other, or as many times as the dot says"
    shape, value_counts, usual, look = DOMINO, (1,), (2,), Look("dot", "ink", sign="●")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: max(one, other) == clue.values[0] * min(one, other))

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(2, n + 1)

    def demand(self, clue: Clue, n: int) -> str:
        return f"needs one digit to be {'twice' if clue.values == self.usual else '{value} times'} the other"


@declared
class Xv(Kind):
    name, noun, title, fpuzzles = "xv", "X or V", "XV", "xv"
    says, demands = "the two digits add up to 10 at an X, and to 5 at a V", "must add up to {value}"
    shape, value_counts, look = DOMINO, (1,), Look("letter")
    letters: ClassVar = {5: "V", 10: "X"}

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: one + other == clue.values[0])

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return self.letters


@declared
class GreaterThan(Kind):
    """Its first cell is the greater."""

    name, noun, title = "greater-than", "sign", "Greater-than"
    says, demands = "it points at the smaller digit", "makes {first} the greater"
    shape, look = DOMINO, Look("sign")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, gt)

    def for_fpuzzles(self, clue: Clue) -> Clue:
        return Clue(Thermometer.name, clue.cells[::-1])


@declared
class Whispers(Kind):
    name, aliases, noun, title, fpuzzles = "whispers", ("whisper",), "whispers line", "German whispers", "whispers"
    says = "neighbours along it differ by at least {usual}, or by at least the number on it"
    demands = "needs neighbours to differ by {value} or more"
    value_counts, look = (1,), Look("line", "mint", 0.19, terminal="green", colour="#67F067")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: abs(one - other) >= clue.values[0])

    def usual_values(self, n: int) -> Values:
        return ((n + 1) // 2,)

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n)

    def without_loops(self, clue: Clue) -> list[Clue]:
        """It is cut wherever it meets itself."""
        pieces: list[list[int]] = [[]]
        for cell in clue.cells:
            if cell in pieces[-1]:
                pieces.append(pieces[-1][-1:])
            pieces[-1].append(cell)
        return [clue._replace(cells=tuple(piece)) for piece in pieces]


@declared
class Renban(Kind):
    name, noun, fpuzzles = "renban", "renban line", "renban"
    says, demands = "the digits are consecutive, in any order and with no repeat", "needs {count} consecutive digits"
    shape, look = GROUP._replace(name="line"), Look("line", "lilac", 0.26, "double", terminal="red", colour="#F067F0")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells), Automaton(clue.cells, (len(clue.cells), ()), self.read)]

    def read(self, state: tuple[int, Values], index: int, digit: int) -> tuple[int, Values] | None:
        length, seen = state
        digits = tuple(sorted((*seen, digit)))
        return (length, digits) if digit not in seen and digits[-1] - digits[0] < length else None

    def without_loops(self, clue: Clue) -> list[Clue]:
        return [clue._replace(cells=tuple(dict.fromkeys(clue.cells)))]


@declared
class Palindrome(Kind):
    name, noun, fpuzzles = "palindrome", "palindrome", "palindrome"
    says, demands = "it reads the same from either end", "reads the same from either end"
    look = Look("line", "grey", 0.17, "dotted", terminal="yellow")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(clue.cells[index], clue.cells[~index], eq) for index in range(len(clue.cells) // 2)]


@declared
class Odd(Kind):
    name, noun, title, fpuzzles = "odd", "odd cell", "Odd cell", "odd"
    says, demands = "its digit is odd", "needs an odd digit"
    shape, look = CELL, Look("disc", "grey", sign="o")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, 0, lambda state, index, digit: digit if digit % 2 == 1 else None)]


@declared
class Even(Kind):
    name, noun, title, fpuzzles = "even", "even cell", "Even cell", "even"
    says, demands = "its digit is even", "needs an even digit"
    shape, look = CELL, Look("square", "grey", sign="e")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, 0, lambda state, index, digit: digit if digit % 2 == 0 else None)]


@declared
class Quadruple(Kind):
    name, noun, fpuzzles = "quadruple", "quadruple", "quadruple"
    says, demands = "its digits are in the cells around it, each as often as it is listed", "needs {digits} around it"
    shape, value_counts, look = CORNER, (1, 2, 3, 4), Look("corner", sign="◌")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        def read(missing: Values, index: int, digit: int) -> Values | None:
            if digit in missing:
                missing = missing[: missing.index(digit)] + missing[missing.index(digit) + 1 :]
            return missing if len(missing) < len(clue.cells) - index else None

        return [Automaton(clue.cells, clue.values, read, in_any_order=True)]

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n + 1)
