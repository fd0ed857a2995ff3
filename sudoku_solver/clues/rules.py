"""The rules that hold all over the grid. Each adds houses, or relates every two cells that lie some way apart."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from operator import ne
from typing import NamedTuple

from sudoku_solver.clues.kind import Clue
from sudoku_solver.clues.kinds import KINDS
from sudoku_solver.clues.parts import Cells, Grid, Pair, Relation, pairs_in


class House(NamedTuple):
    """One beyond the boxes, rows and columns."""

    kind: str
    """diagonal, window, group (of disjoint groups) or extra (a region or cage of n cells)."""
    number: int
    """From 1, within its kind. The falling diagonal is 1, and the rising one 2."""
    cells: Cells


class Rule(NamedTuple):
    name: str
    says: str
    option: str = ""
    """Its name for `--variant`, if it has one. Rules may share it."""
    fpuzzles: str = ""
    """Its switch in an f-puzzles file."""
    fpuzzles_negative: str = ""
    """Its entry in that file's `negative`."""
    sudokumaker: int | None = None
    """Its type in a SudokuMaker link."""
    fault: Callable[[Grid], str | None] = lambda grid: None
    """Why it cannot be laid on a grid."""
    houses: Callable[[Grid], list[House]] = lambda grid: []
    steps: tuple[tuple[int, int], ...] = ()
    """From a cell to the later ones that it is related to, in rows down and columns across."""
    allows: Relation = ne
    lifted_by: tuple[str, ...] = ()
    """The kinds of clue that exempt two cells."""
    noun: str = ""
    """As in "r1c1 sees r2c3 by ..."."""
    reason: str = ""
    """Why two candidates conflict, to go in brackets."""

    def pairs(self, grid: Grid, clues: Iterable[Clue]) -> Iterator[Pair]:
        exempt = {tuple(sorted(clue.cells)) for clue in clues if clue.kind in self.lifted_by}
        for step, cell in product(self.steps, range(grid.n**2)):
            for other in grid.moves(cell, [step]):
                if (cell, other) not in exempt:
                    yield Pair(cell, other, self.allows)


def _windows(grid: Grid) -> list[House]:
    height, width = grid.box
    corners = product(range(1, grid.n - height, height + 1), range(1, grid.n - width, width + 1))
    return [House("window", number, grid.block(*corner)) for number, corner in enumerate(corners, 1)]


def _groups(grid: Grid) -> list[House]:
    boxes = [grid.block(*corner) for corner in product(range(0, grid.n, grid.box[0]), range(0, grid.n, grid.box[1]))]
    return [House("group", number, cells) for number, cells in enumerate(zip(*boxes, strict=True), 1)]


def _unless_square(grid: Grid) -> str | None:
    height, width = grid.box
    return None if height == width else f"Windoku needs square boxes, and these are {height}x{width}."


def _all_given(name: str, mark: str, clue: Clue, verb: str) -> Rule:
    """The rule that neighbours without a mark of this kind do not fit the clue, which lies on cells 0 and 1."""
    (pair,) = pairs_in(KINDS[clue.kind].parts(clue, Grid((3, 3))))
    return Rule(
        f"negative-{name}",
        f"neighbours with no {mark} between them never {verb}",
        steps=_NEIGHBOURS,
        allows=lambda one, other: not pair.allows(one, other),
        lifted_by=(clue.kind,),
        noun=f"the lack of {'an' if mark == 'X' else 'a'} {mark}",
        reason=f"with no {mark} between them, they cannot {verb}",
    )


_NEIGHBOURS = (0, 1), (1, 0)
_DOTS = "difference", "ratio"
_DECLARED = (
    Rule(
        "diagonal-falling",
        "no digit repeats on the diagonal from the top left",
        option="diagonal",
        fpuzzles="diagonal-",
        sudokumaker=10,
        houses=lambda grid: [House("diagonal", 1, tuple(row * grid.n + row for row in range(grid.n)))],
    ),
    Rule(
        "diagonal-rising",
        "no digit repeats on the diagonal from the bottom left",
        option="diagonal",
        fpuzzles="diagonal+",
        sudokumaker=11,
        houses=lambda grid: [House("diagonal", 2, tuple((row + 1) * (grid.n - 1) for row in range(grid.n)))],
    ),
    Rule("windoku", "no digit repeats in a shaded window", option="windoku", fault=_unless_square, houses=_windows),
    Rule(
        "disjoint-groups",
        "no digit repeats in the same place of two boxes",
        option="disjoint-groups",
        fpuzzles="disjointgroups",
        sudokumaker=14,
        fault=lambda grid: "Disjoint groups need regular boxes, and this grid has none." if grid.regions else None,
        houses=_groups,
    ),
    Rule(
        "anti-king",
        "equal digits never touch, even at a corner",
        option="anti-king",
        fpuzzles="antiking",
        sudokumaker=12,
        steps=((1, -1), (1, 1)),
        noun="a king's move",
        reason="a king's move apart",
    ),
    Rule(
        "anti-knight",
        "equal digits are never a knight's move apart",
        option="anti-knight",
        fpuzzles="antiknight",
        sudokumaker=13,
        steps=((1, -2), (1, 2), (2, -1), (2, 1)),
        noun="a knight's move",
        reason="a knight's move apart",
    ),
    Rule(
        "non-consecutive",
        "neighbours with no dot between them are never consecutive",
        option="non-consecutive",
        fpuzzles="nonconsecutive",
        sudokumaker=15,
        fpuzzles_negative="difference",
        steps=_NEIGHBOURS,
        allows=lambda one, other: abs(one - other) != 1,
        lifted_by=_DOTS,
        noun="the non-consecutive rule",
        reason="neighbours cannot be consecutive",
    ),
    Rule(
        "negative-ratio",
        "of neighbours with no dot between them, neither is twice the other",
        fpuzzles_negative="ratio",
        steps=_NEIGHBOURS,
        allows=lambda one, other: max(one, other) != 2 * min(one, other),
        lifted_by=_DOTS,
        noun="the lack of a black dot",
        reason="with no dot between them, neither is twice the other",
    ),
    Rule(
        "negative-xv",
        "neighbours with no X or V between them never add up to 5 or 10",
        fpuzzles_negative="xv",
        steps=_NEIGHBOURS,
        allows=lambda one, other: one + other not in (5, 10),
        lifted_by=("xv",),
        noun="the lack of an X or V",
        reason="with no X or V between them, they cannot make 5 or 10",
    ),
    _all_given("v", "V", Clue("xv", (0, 1), (5,)), "add up to 5"),
    _all_given("x", "X", Clue("xv", (0, 1), (10,)), "add up to 10"),
    _all_given("white", "white dot", Clue("difference", (0, 1), (1,)), "differ by 1"),
    _all_given("black", "black dot", Clue("ratio", (0, 1), (2,)), "have a ratio of 2"),
)
RULES = {rule.name: rule for rule in _DECLARED}
"""By name. Their houses are numbered in this order, after the columns."""
NAMED = {
    option: tuple(rule.name for rule in _DECLARED if rule.option == option)
    for option in dict.fromkeys(rule.option for rule in _DECLARED if rule.option)
}
"""The names that `--variant` takes, with their rules."""
