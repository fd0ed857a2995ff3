"""The kinds of clue that mark cells, or the edges and corners between them."""

from collections.abc import Container, Iterable
from itertools import combinations
from operator import eq, gt, lt
from typing import ClassVar

from sudoku_solver.clues.kind import CELL, CELLS, CORNER, DOMINO, GROUP, HALVES, Case, Clue, Kind, Look, Values, Way
from sudoku_solver.clues.parts import Automaton, Cells, Distinct, Grid, Pair, Part, Relation, Sum, along, indexing


class Region(Kind):
    name, noun = "region", "extra region"
    fpuzzles, sudokumaker = "extraregion", 305
    says, demands = "no digit repeats in it", "cannot repeat a digit"
    shape, look = GROUP, Look("shade", sign="░")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells)]


class Difference(Kind):
    name, aliases, noun, title = "difference", ("white",), "white dot", "Kropki dot"
    fpuzzles, sudokumaker = "difference", 200
    says = "the two digits differ by 1, or by the number in the dot"
    shape, value_counts, usual, look = DOMINO, (1,), (1,), Look("dot", "white", sign="○")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: abs(one - other) == clue.values[0])

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n)

    def demand(self, clue: Clue, n: int) -> str:
        return "needs consecutive digits" if clue.values == self.usual else "needs digits that differ by {value}"


class Ratio(Kind):
    name, aliases, noun, title = "ratio", ("black",), "black dot", "Kropki dot"
    fpuzzles, sudokumaker = "ratio", 201
    says = "one digit is twice the other, or as many times as the dot says"
    shape, value_counts, usual, look = DOMINO, (1,), (2,), Look("dot", "black", sign="●")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: max(one, other) == clue.values[0] * min(one, other))

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(2, n + 1)

    def demand(self, clue: Clue, n: int) -> str:
        return f"needs one digit to be {'twice' if clue.values == self.usual else '{value} times'} the other"


class Xv(Kind):
    name, noun, title = "xv", "X or V", "XV"
    fpuzzles, sudokumaker = "xv", 202
    says, demands = "the two digits add up to 10 at an X, and to 5 at a V", "must add up to {value}"
    shape, value_counts, look = DOMINO, (1,), Look("letter")
    letters: ClassVar = {5: "V", 10: "X"}

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, lambda one, other: one + other == clue.values[0])

    def sums(self, clue: Clue, grid: Grid) -> list[Sum]:
        return [Sum(dict.fromkeys(clue.cells, 1), clue.values[0])]

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return self.letters


class GreaterThan(Kind):
    """Its first cell is the greater."""

    name, noun, title = "greater-than", "sign", "Greater-than"
    says, demands = "it points at the smaller digit", "makes {first} the greater"
    shape, look = DOMINO, Look("sign")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, gt)

    def for_fpuzzles(self, clue: Clue) -> Clue:
        return Clue("thermometer", clue.cells[::-1])


class Odd(Kind):
    name, noun, title = "odd", "odd cell", "Odd cell"
    fpuzzles, sudokumaker = "odd", 101
    says, demands = "its digit is odd", "needs an odd digit"
    shape, look = CELL, Look("disc", "grey", sign="o")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, 0, lambda state, index, digit: digit if digit % 2 == 1 else None)]


class Even(Kind):
    name, noun, title = "even", "even cell", "Even cell"
    fpuzzles, sudokumaker = "even", 100
    says, demands = "its digit is even", "needs an even digit"
    shape, look = CELL, Look("square", "grey", sign="e")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, 0, lambda state, index, digit: digit if digit % 2 == 0 else None)]


class Quadruple(Kind):
    name, noun = "quadruple", "quadruple"
    fpuzzles, sudokumaker = "quadruple", 303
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


class Maximum(Kind):
    name, noun = "maximum", "maximum"
    fpuzzles, sudokumaker = "maximum", 102
    says = "its digit is greater than those in the unmarked cells that share an edge with it"
    demands = "must be greater than the cells around it"
    shape, look = CELLS, Look("chevrons", "shade", ends="arrow", sign="M")
    allows: Relation = staticmethod(gt)

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        beside = ((cell, other) for cell in clue.cells for other in grid.neighbours(cell))
        return [Pair(cell, other, self.allows) for cell, other in beside if other not in clue.cells]

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        """One for each set of cells that hang together."""
        left, pieces = set(clue.cells), []
        while left:
            piece = [min(left)]
            for cell in piece:
                left.discard(cell)
                piece += left.intersection(Grid((1, n)).neighbours(cell)).difference(piece)
            pieces.append(clue._replace(cells=tuple(sorted(piece))))
        return pieces


class Minimum(Maximum):
    name, noun = "minimum", "minimum"
    fpuzzles, sudokumaker = "minimum", 103
    says = "its digit is less than those in the unmarked cells that share an edge with it"
    demands = "must be less than the cells around it"
    look = Look("chevrons", "shade", sign="m")
    allows = staticmethod(lt)


class Clone(Kind):
    """The first half of its cells equals the second, in order."""

    name, noun = "clone", "clone"
    fpuzzles, sudokumaker = "clone", 302
    says, demands = "its two areas hold the same digits in the same places", "has the same digits in both its areas"
    shape, look = HALVES, Look("twins", "shade", sign="t")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(*twins, eq) for twins in zip(clue.cells, clue.cells[len(clue.cells) // 2 :], strict=False)]


class ColumnIndexer(Kind):
    name, noun = "column-indexer", "column indexer"
    fpuzzles, sudokumaker = "columnindexer", 601
    says = "its digit says in which column its row has the number of its own column"
    shape, look = CELL, Look("band", "rose", sign="C")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        cell, column = clue.cells[0], clue.cells[0] % grid.n
        return indexing(cell, range(cell - column, cell - column + grid.n), column + 1)

    def demand(self, clue: Clue, n: int) -> str:
        return f"says in which column row {clue.cells[0] // n + 1} has its {clue.cells[0] % n + 1}"


class RowIndexer(Kind):
    name, noun = "row-indexer", "row indexer"
    fpuzzles, sudokumaker = "rowindexer", 600
    says = "its digit says in which row its column has the number of its own row"
    shape, look = CELL, Look("post", "sky", sign="R")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        row, column = divmod(clue.cells[0], grid.n)
        return indexing(clue.cells[0], range(column, grid.n**2, grid.n), row + 1)

    def demand(self, clue: Clue, n: int) -> str:
        return f"says in which row column {clue.cells[0] % n + 1} has its {clue.cells[0] // n + 1}"


class CountingCircles(Kind):
    name, noun, title = "counting-circles", "counting circle", "Counting circles"
    says = "a digit in a circle says how many circles hold it"
    demands = "is one of {count}. A digit in them is there that many times, so the different digits add up to {count}"
    shape, look = CELLS, Look("ring", "quiet", sign="n")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        """Each digit is counted by itself, as all the counts together are too many states."""
        counts = [Automaton(clue.cells, (digit, 0), self.count, self.is_full, True) for digit in range(1, grid.n + 1)]
        return [Automaton(clue.cells, (len(clue.cells), frozenset()), self.gather, self.adds_up, True), *counts]

    def ways(self, clue: Clue, n: int) -> Iterable[Way]:
        sets = (each for size in range(1, n + 1) for each in combinations(range(1, n + 1), size))
        return (
            Way("+".join(map(str, each)), [each] * len(clue.cells)) for each in sets if sum(each) == len(clue.cells)
        )

    def failure(self, clue: Clue, case: Case) -> str:
        sure = [digits[0] for digits in case.digits if len(digits) == 1]
        if excess := [digit for digit in sure if sure.count(digit) > digit]:
            return f"{sure.count(excess[0])} circles would hold {excess[0]}"
        full = {digit for digit in sure if sure.count(digit) == digit}
        left = [set(digits) - full if digits[1:] else set(digits) for digits in case.digits]
        if not all(left):
            return "some circle would be left with only digits that are used up"
        for digits in sorted({*map(frozenset, left)}, key=sorted):
            crowd = max(case.groups(index for index, own in enumerate(left) if own <= digits), key=len)
            if len(crowd) > len(digits):
                return f"{len(crowd)} circles that see each other could only be {' or '.join(map(str, sorted(digits)))}"
        for digit in sorted(set(sure)):
            if (room := len(case.groups(index for index, own in enumerate(left) if digit in own))) < digit:
                return f"{digit} would need {digit} circles, and at most {room} could hold it"
        return ""

    def count(self, state: Values, index: int, digit: int) -> Values | None:
        counted, seen = state
        return state if digit != counted else (counted, seen + 1) if seen < counted else None

    def is_full(self, state: Values) -> bool:
        return state[1] in (0, state[0])

    def gather(self, state: tuple[int, frozenset[int]], index: int, digit: int) -> tuple[int, frozenset[int]] | None:
        """The different digits add up to the number of circles."""
        circles, digits = state[0], state[1] | {digit}
        return (circles, digits) if sum(digits) <= circles else None

    def adds_up(self, state: tuple[int, frozenset[int]]) -> bool:
        return sum(state[1]) == state[0]
