"""The kinds of clue inside the grid that add up several digits."""

from collections.abc import Container, Iterator
from itertools import accumulate, groupby, islice

from sudoku_solver.clues.kind import CELLS, GROUP, LONG_LINE, Case, Clue, Kind, Look, Values
from sudoku_solver.clues.limits import LARGEST_SUM, LONGEST_CIRCLE
from sudoku_solver.clues.parts import Automaton, Cells, Distinct, Grid, Part, Sum, within

_MOST_RUNS_TRIED = 200
_MOST_RUNS_LISTED = 3


class Cage(Kind):
    name, aliases, noun = "cage", ("killer",), "cage"
    fpuzzles, sudokumaker = "killercage", 301
    says = "the digits differ, and add up to its number if it has one"
    shape, value_counts, look = GROUP, (0, 1), Look("cage")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells), *(Sum(dict.fromkeys(clue.cells, 1), total) for total in clue.values)]

    def demand(self, clue: Clue, n: int) -> str:
        return "must add up to {value}" if clue.values else "cannot repeat a digit"


class Arrow(Kind):
    """Its value is how many of its first cells are the circle."""

    name, noun = "arrow", "arrow"
    fpuzzles, sudokumaker = "arrow", 408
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


class EqualSums(Kind):
    """A line that falls into runs of cells, all with one sum."""

    def runs(self, clue: Clue, grid: Grid) -> list[Cells]:
        raise NotImplementedError

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        """A run of one cell holds the sum, so it is enough to compare the others with that."""
        runs = self.runs(clue, grid)
        if len(lone := min(runs, key=len)) == 1:
            compared = [(run, lone) for run in runs if run != lone]
        else:
            compared = [(one, other) for one, other, _ in within(grid.n, runs)]
        return [Sum(dict.fromkeys(one, 1) | dict.fromkeys(other, -1), 0) for one, other in compared]


class RegionSum(EqualSums):
    name, noun, title = "region-sum", "region sum line", "Region sum line"
    fpuzzles, sudokumaker = "regionsumline", 404
    says, demands = (
        "heavy borders cut it into runs that all have the same sum",
        "needs the same sum in each of its runs",
    )
    may_close, look = True, Look("line", "sky", 0.17, "dashed", terminal="bright_blue", colour="#2ECBFF")

    def runs(self, clue: Clue, grid: Grid) -> list[Cells]:
        runs = [tuple(run) for _, run in groupby(clue.cells, grid.box_of)]
        if clue.cells[0] == clue.cells[-1] and runs[1:]:
            runs[0] = runs.pop()[:-1] + runs[0]
        return runs


class Zipper(EqualSums):
    name, noun, title, fpuzzles = "zipper", "zipper line", "Zipper line", "zipperline"
    says = "cells equally far from its middle have one sum, which a middle cell holds"
    look = Look("line", "lilac", 0.09, "barred", terminal="bright_magenta", colour="#CDA8FF")

    def runs(self, clue: Clue, grid: Grid) -> list[Cells]:
        cells, half = clue.cells, len(clue.cells) // 2
        return [*zip(cells[:half], cells[::-1], strict=False), *[(cells[half],)] * (len(cells) % 2)]

    def demand(self, clue: Clue, n: int) -> str:
        total = "add up to its middle cell" if len(clue.cells) % 2 else "have one sum"
        return f"needs cells equally far from its ends to {total}"


class DoubleArrow(EqualSums):
    name, noun = "double-arrow", "double arrow"
    fpuzzles, sudokumaker = "doublearrow", 409
    says = "the digits along it add up to the sum of its two circles"
    demands = "must add up to the sum of its two circles"
    shape, look = LONG_LINE, Look("line", "pencil", 0.045, "zigzag", "rings", terminal="cyan", colour="#AAAAAA")

    def runs(self, clue: Clue, grid: Grid) -> list[Cells]:
        return [clue.cells[1:-1], (clue.cells[0], clue.cells[-1])]


class SumLine(Kind):
    name, noun, title = "sum-line", "sum line", "Sum line"
    says = "it can be cut into runs that each add up to the number on it"
    demands = "must fall into runs that each add up to {value}"
    may_close, value_counts = True, (1,)
    look = Look("line", "grey", 0.1, terminal="bright_white", colour="#D4AF37")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        """A loop may start anywhere within a run."""
        total, is_loop = clue.values[0], clue.cells[0] == clue.cells[-1]
        start = total, 0, (1 << total) - 1 if is_loop else 1
        return [Automaton(tuple(dict.fromkeys(clue.cells)), start, self.read, self.accepts)]

    def read(self, state: Values, index: int, digit: int) -> Values | None:
        """The state is the total, the sum so far less whole totals, and a mask of what the present run may have."""
        total, so_far, runs = state
        runs = (runs << digit) % (1 << total) | (runs << digit) >> total & 1
        return (total, (so_far + digit) % total, runs) if runs else None

    def accepts(self, state: Values) -> bool:
        return state[1] == 0

    def spelled(self, clue: Clue, digits: Values) -> str:
        """As in "3+7|4+6". A loop's last run may go on into its first cells."""
        total, sums = clue.values[0], [*accumulate(digits)]
        starts = range(total if clue.cells[0] == clue.cells[-1] else 1)
        start = max(starts, key=lambda start: sum((start + each) % total == 0 for each in sums))
        signs = ("+" if (start + each) % total else "|" for each in sums)
        return "".join(f"{digit}{sign}" for digit, sign in zip(digits, signs, strict=True)).removesuffix("|")

    def failure(self, clue: Clue, case: Case) -> str:
        size, total, is_loop = len(case.digits), clue.values[0], clue.cells[0] == clue.cells[-1]

        def runs(start: int, run: Values) -> Iterator[Values]:
            index = start + len(run)
            if sum(run) == total and index > case.supposed:
                yield run
            elif sum(run) < total and len(run) < size and (is_loop or index < size):
                taken = {each for at, each in enumerate(run, start) if case.differ(at % size, index % size)}
                for digit in sorted(set(case.digits[index % size]) - taken):
                    yield from runs(start, (*run, digit))

        starts = range(case.supposed, case.supposed - size if is_loop else -1, -1)
        found = {tuple(sorted(run)) for start in starts for run in islice(runs(start, ()), _MOST_RUNS_TRIED)}
        if not found:
            return f"no run through that cell could make {total}"
        names = " or ".join("+".join(map(str, run)) for run in sorted(found))
        example = f" ({names})" * (len(found) <= _MOST_RUNS_LISTED)
        return f"that cell's run{example} would leave others that cannot make {total}s"


class Equation(Kind):
    """Its values are the cells' weights, then -1, 0 or 1 for <, = or >, then the number on the other side."""

    name, noun = "sum", "sum"
    says = "any sum of cells and whole numbers, with =, < or >; its digits may repeat"
    shape, look = CELLS, Look("words")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        *weights, sign, total = clue.values
        terms = dict(zip(clue.cells, weights, strict=True))
        return [Sum(terms, total + sign, "=" if sign == 0 else ">=" if sign > 0 else "<=")]

    def fault_in_values(self, clue: Clue, n: int) -> str | None:
        if len(clue.values) != len(clue.cells) + 2 or 0 in clue.values[:-2] or abs(clue.values[-2]) > 1:
            return "needs a weight for each cell, a sign and a total"
        if max(sum(map(abs, clue.values[:-2])), abs(clue.values[-1])) > LARGEST_SUM:
            return f"cannot have a number, or weights that add up to, more than {LARGEST_SUM:,}"
        return None

    def label(self, clue: Clue, n: int) -> str:
        return ""

    def example(self) -> str:
        return "sum r1c1 + r1c2 < 2*r5c5 + 3"

    def remark(self, clue: Clue, n: int) -> str:
        """As it is typed: `r1c1 + r1c2 < 2*r5c5 + 3`."""
        *weights, sign, total = clue.values
        sides: tuple[list[str], list[str]] = [], []
        for cell, weight in zip(clue.cells, weights, strict=True):
            sides[weight < 0].append(f"{abs(weight)}*" * (abs(weight) > 1) + f"r{cell // n + 1}c{cell % n + 1}")
        if total:
            sides[total > 0].append(str(abs(total)))
        return f" {'=><'[sign]} ".join(" + ".join(side) or "0" for side in sides)

    def demand(self, clue: Clue, n: int) -> str:
        return f"says that {self.remark(clue, n)}"
