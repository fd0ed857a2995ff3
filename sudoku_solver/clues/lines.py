"""The kinds of line that compare their digits. Those that add them up are in `sums`."""

from collections.abc import Container, Iterable
from functools import cache
from operator import eq, le

from sudoku_solver.clues.kind import GROUP, SHORT_LINE, Clue, Kind, Look, Values, Way
from sudoku_solver.clues.parts import Automaton, Cells, Distinct, Grid, Pair, Part, Relation, along, within


def _cut_at_loops(clue: Clue, span: int) -> list[Clue]:
    """For a rule about each `span` cells in a row: overlapping lines that do not meet themselves."""
    cells = clue.cells
    if len(cells) > span and cells[0] == cells[-1]:
        cells += cells[1 : span - 1]
    pieces: list[list[int]] = [[]]
    for cell in cells:
        if cell in pieces[-1]:
            pieces.append(pieces[-1][1 - span :])
        pieces[-1].append(cell)
    return [clue._replace(cells=tuple(piece)) for piece in pieces]


@cache
def _rises_by(steps: int) -> Relation:
    return lambda low, high: high - low >= steps


@cache
def _differs_by(least: int) -> Relation:
    return lambda one, other: abs(one - other) >= least


@cache
def _shares_group(groups: Values, is_shared: bool) -> Relation:
    return lambda one, other: (groups[one - 1] == groups[other - 1]) == is_shared


class Thermometer(Kind):
    name, aliases, noun = "thermometer", ("thermo",), "thermometer"
    fpuzzles, sudokumaker = "thermometer", 300
    says, demands = "the digits rise from its bulb", "must rise from its bulb"
    shape, look = SHORT_LINE, Look("line", "grey", 0.26, ends="bulb", terminal="magenta")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(lower, upper, _rises_by(steps)) for lower, upper, steps in within(grid.n, clue.cells)]


class SlowThermometer(Kind):
    name, aliases, noun, fpuzzles = "slow-thermometer", ("slow-thermo",), "slow thermometer", "slowthermometer"
    says, demands = "the digits rise or stay the same from its bulb", "never falls from its bulb"
    look = Look("line", "grey", 0.26, "double", "bulb", terminal="bright_magenta", colour="#CFCFCF")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(lower, upper, le) for lower, upper, _ in within(grid.n, clue.cells)]


class Between(Kind):
    name, noun, title = "between", "between line", "Between line"
    fpuzzles, sudokumaker = "betweenline", 403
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


class Lockout(Kind):
    name, noun, title = "lockout", "lockout line", "Lockout line"
    fpuzzles, sudokumaker = "lockout", 407
    says = "its ends differ by at least {usual}, and the digits along it lie strictly outside their range"
    demands = "needs its ends to differ by {value} or more, and its other digits to lie outside their range"
    value_counts, look = (1,), Look("line", "sky", 0.06, ends="diamonds", terminal="bright_blue", colour="#AABEEF")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        first, *inner, last = clue.cells
        ends = Pair(first, last, _differs_by(clue.values[0]))
        return [ends, Automaton((first, last, *inner), (clue.values[0], ()), self.read)]

    def read(self, state: tuple[int, Values], index: int, digit: int) -> tuple[int, Values] | None:
        gap, ends = state
        if index < 2:
            return (gap, tuple(sorted((*ends, digit)))) if all(abs(end - digit) >= gap for end in ends) else None
        return None if ends[0] <= digit <= ends[1] else state

    def usual_values(self, n: int) -> Values:
        return (n // 2,)

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n)


class Whispers(Kind):
    name, aliases, noun, title = "whispers", ("whisper",), "whispers line", "German whispers"
    fpuzzles, sudokumaker = "whispers", 401
    says = "neighbours along it differ by at least {usual}, or by at least the number on it"
    demands = "needs neighbours to differ by {value} or more"
    value_counts, look = (1,), Look("line", "mint", 0.19, terminal="green", colour="#67F067")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return along(clue.cells, _differs_by(clue.values[0]))

    def usual_values(self, n: int) -> Values:
        return ((n + 1) // 2,)

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, n)

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        return _cut_at_loops(clue, 2)


class Renban(Kind):
    name, noun = "renban", "renban line"
    fpuzzles, sudokumaker = "renban", 400
    says, demands = "the digits are consecutive, in any order and with no repeat", "needs {count} consecutive digits"
    shape, look = GROUP._replace(name="line"), Look("line", "lilac", 0.26, "double", terminal="red", colour="#F067F0")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Distinct(clue.cells), Automaton(clue.cells, (len(clue.cells), ()), self.read)]

    def read(self, state: tuple[int, Values], index: int, digit: int) -> tuple[int, Values] | None:
        length, seen = state
        digits = tuple(sorted((*seen, digit)))
        return (length, digits) if digit not in seen and digits[-1] - digits[0] < length else None

    def ways(self, clue: Clue, n: int) -> Iterable[Way]:
        size = len(clue.cells)
        return (Way(f"{low}-{low + size - 1}", [range(low, low + size)] * size) for low in range(1, n - size + 2))

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        return [clue._replace(cells=tuple(dict.fromkeys(clue.cells)))]


class Nabner(Kind):
    name, noun, fpuzzles = "nabner", "nabner line", "nabner"
    says, demands = "no two digits on it are equal or consecutive", "cannot hold equal or consecutive digits"
    shape, look = SHORT_LINE, Look("line", "lemon", 0.1, "crossed", terminal="bright_yellow", colour="#C9C883")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(one, other, _differs_by(2)) for one, other, _ in within(grid.n, clue.cells)]

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        return [clue._replace(cells=tuple(dict.fromkeys(clue.cells)))]


class Palindrome(Kind):
    name, noun = "palindrome", "palindrome"
    fpuzzles, sudokumaker = "palindrome", 402
    says, demands = "it reads the same from either end", "reads the same from either end"
    look = Look("line", "grey", 0.17, "dotted", terminal="yellow")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Pair(clue.cells[index], clue.cells[~index], eq) for index in range(len(clue.cells) // 2)]


class Progression(Kind):
    name, noun, title = "sequence", "sequence line", "Sequence line"
    sudokumaker = 405
    says, demands = "its digits go up or down in equal steps, or are all the same", "must go in equal steps"
    look = Look("line", "grey", 0.07, "beaded", terminal="white", colour="#AAAAAA")

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        return [Automaton(clue.cells, (0, 0), self.read)]

    def read(self, state: Values, index: int, digit: int) -> Values | None:
        last, step = state
        return (digit, digit - last) if index < 2 or digit - last == step else None


class Cycle(Kind):
    """A line that goes through some groups of digits in turn. With k groups, cells k apart are in the same one."""

    def groups(self, clue: Clue, n: int) -> Values:
        """A number for each digit, which those of one group share."""
        raise NotImplementedError

    def group_names(self, clue: Clue, n: int) -> dict[int, str]:
        """By those numbers, where players have words for the groups, as in "a low digit"."""
        return {}

    def parts(self, clue: Clue, grid: Grid) -> list[Part]:
        groups = self.groups(clue, grid.n)
        period, pairs = len(set(groups)), within(grid.n, clue.cells)
        return [Pair(one, other, _shares_group(groups, steps % period == 0)) for one, other, steps in pairs]

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        return [clue] if self.fault_in_values(clue, n) else _cut_at_loops(clue, len(set(self.groups(clue, n))))


class Entropic(Cycle):
    """Its values, if it has any, are each digit's group."""

    name, aliases, noun, title = "entropic", ("entropy",), "entropic line", "Entropic line"
    fpuzzles, sudokumaker = "entropicline", 406
    says = "any three cells in a row along it hold a low, a middle and a high digit"
    look = Look("line", "peach", 0.13, "wavy", terminal="bright_red", colour="#FFCCAA")

    def groups(self, clue: Clue, n: int) -> Values:
        return clue.values or tuple(3 * digit // n for digit in range(n))

    def group_names(self, clue: Clue, n: int) -> dict[int, str]:
        return {} if clue.values else dict(enumerate(("low", "middle", "high")))

    def fault_in_values(self, clue: Clue, n: int) -> str | None:
        if not clue.values and n % 3 == 0:
            return None
        if len(clue.values) != n or len(set(clue.values)) < 2 or not 1 <= min(clue.values) <= max(clue.values) <= n:
            example = " ".join(str(3 * digit // n + 1) for digit in range(n))
            return f"needs a group for each of the {n} digits, as in `entropic {example}`"
        return None

    def label(self, clue: Clue, n: int) -> str:
        return ""

    def remark(self, clue: Clue, n: int) -> str:
        members = ([str(at) for at, its in enumerate(clue.values, 1) if its == one] for one in sorted({*clue.values}))
        groups = ["/".join(digits) for digits in members]
        return f"needs a digit from each of {', '.join(groups)} in every {len(groups)} cells" if groups else ""

    def demand(self, clue: Clue, n: int) -> str:
        return self.remark(clue, n) or "needs a low, a middle and a high digit in every three cells"


class Modular(Cycle):
    name, noun, title, fpuzzles = "modular", "modular line", "Modular line", "modularline"
    says = "any three cells in a row along it leave different remainders by 3, or likewise by the number on it"
    demands = "needs each remainder by {value} in every {value} cells"
    value_counts, usual = (1,), (3,)
    look = Look("line", "aqua", 0.13, "dash-dotted", terminal="bright_cyan", colour="#33BBAA")

    def groups(self, clue: Clue, n: int) -> Values:
        return tuple(digit % clue.values[0] for digit in range(1, n + 1))

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(2, n + 1)


class Parity(Cycle):
    name, noun, title = "parity", "parity line", "Parity line"
    says, demands = "odd and even digits alternate", "alternates odd and even digits"
    look = Look("line", "rose", 0.1, "zigzag", terminal="bright_red", colour="#FF6666")

    def groups(self, clue: Clue, n: int) -> Values:
        return tuple(digit % 2 for digit in range(1, n + 1))

    def group_names(self, clue: Clue, n: int) -> dict[int, str]:
        return {0: "even", 1: "odd"}
