"""The kinds of clue that stand outside the grid. Their cells are listed from the clue inwards."""

from collections.abc import Container, Iterable
from itertools import combinations

from sudoku_solver.clues.kind import DIAGONAL, ROW_OR_COLUMN, Case, Clue, Kind, Look, Values, Way
from sudoku_solver.clues.limits import LARGEST_SUM
from sudoku_solver.clues.parts import Automaton, Cells, Grid, Part, Sum, indexing

_LARGEST_SKYLINE = 9
"""In a longer row, it takes too long to work out what could be seen."""


class LittleKiller(Kind):
    name, noun = "little-killer", "little killer"
    fpuzzles, sudokumaker = "littlekillersum", 500
    says, demands = "the diagonal adds up to the number, and its digits may repeat", "must add up to {value}"
    shape, value_counts, look = DIAGONAL, (1,), Look("outside", ends="arrow")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Sum(dict.fromkeys(clue.cells, 1), clue.values[0])]


class Sandwich(Kind):
    name, noun = "sandwich", "sandwich"
    fpuzzles, sudokumaker = "sandwichsum", 501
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

    def ways(self, clue: Clue, n: int) -> Iterable[Way]:
        for start, end in combinations(range(n), 2):
            for filling in combinations(range(2, n), end - start - 1):
                if sum(filling) == clue.values[0]:
                    rest, crusts = set(range(2, n)) - set(filling), (1, n)
                    digits = [*[rest] * start, crusts, *[filling] * len(filling), crusts, *[rest] * (n - end - 1)]
                    yield Way("+".join(map(str, filling)) or "nothing", digits, (clue.cells[start], clue.cells[end]))

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(LARGEST_SUM + 1)


class XSum(Kind):
    name, noun, title = "x-sum", "X-sum", "X-sum"
    fpuzzles, sudokumaker = "xsum", 502
    says = "the nearest digit says how many cells, its own included, add up to the number"
    demands = "needs as many cells as {first} says to add up to {value}"
    shape, value_counts, look = ROW_OR_COLUMN, (1,), Look("outside", ends="rings")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, (0, clue.values[0]), self.read)]

    def read(self, state: Values, index: int, digit: int) -> Values | None:
        """The state is how many cells are yet to be added, and what they must make."""
        cells, lack = state if index else (digit, state[1])
        if not cells:
            return state
        return (cells - 1, lack - digit) if (digit < lack if cells > 1 else digit == lack) else None

    def ways(self, clue: Clue, n: int) -> Iterable[Way]:
        for first in range(1, n + 1):
            others = set(range(1, n + 1)) - {first}
            for rest in combinations(sorted(others), first - 1):
                if first + sum(rest) == clue.values[0]:
                    digits = [[first], *[rest] * len(rest), *[others - set(rest)] * (n - first)]
                    yield Way("+".join(map(str, (first, *rest))), digits)


class Skyscraper(Kind):
    name, noun = "skyscraper", "skyscraper clue"
    fpuzzles, sudokumaker = "skyscraper", 503
    says = "seen from there, that many digits are larger than all before them"
    demands = "must see exactly {value} from the side of {first}"
    shape, value_counts, look = ROW_OR_COLUMN, (1,), Look("outside", ends="squares")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, (0, clue.values[0]), self.read, self.accepts)]

    def read(self, state: Values, index: int, digit: int) -> Values | None:
        tallest, unseen = state
        return state if digit <= tallest else (digit, unseen - 1) if unseen else None

    def accepts(self, state: Values) -> bool:
        return state[1] == 0

    def failure(self, clue: Clue, case: Case) -> str:
        if len(clue.cells) > _LARGEST_SKYLINE:
            return ""
        views: dict[int, set[Values]] = {0: {()}}
        for digits in case.digits:
            before, views = views, {}
            for used, seen in before.items():
                for digit in (digit for digit in digits if not used >> digit & 1):
                    after = seen if used >> digit else {(*each, digit) for each in seen}
                    views.setdefault(used | 1 << digit, set()).update(after)
        ends = sorted((each for seen in views.values() for each in seen), key=lambda each: (len(each), each))
        if not ends:
            return "some digit would have no place"
        counts = sorted({*map(len, ends)})
        if counts[0] <= clue.values[0] <= counts[-1]:
            return "" if clue.values[0] in counts else f"it would see {' or '.join(map(str, counts))}"
        fault, view = ("few", ends[-1]) if counts[-1] < clue.values[0] else ("many", ends[0])
        return f"it would see too {fault} (at best {', '.join(map(str, view))})"

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n + 1)


class NumberedRoom(Kind):
    name, noun = "numbered-room", "numbered room"
    sudokumaker = 504
    says = "the nearest digit says which cell, counted from there, holds the number"
    demands = "puts {value} as far along as {first} says"
    shape, value_counts, look = ROW_OR_COLUMN, (1,), Look("outside", ends="diamonds")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return indexing(clue.cells[0], clue.cells, clue.values[0])

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n + 1)
