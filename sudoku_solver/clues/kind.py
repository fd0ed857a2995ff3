"""What the declaration of a kind of clue holds, with the shapes and looks that it can choose from."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import ClassVar, Literal, NamedTuple

from sudoku_solver.clues.limits import LARGEST_SUM
from sudoku_solver.clues.parts import Cells, Grid, Part, Sum

Values = tuple[int, ...]
Tint = Literal["shade", "grey", "sky", "mint", "lilac", "peach", "aqua", "rose", "lemon"]
Ink = Literal["ink", "quiet", "pencil", "rule", "paper", "black", "white", Tint]
Underlay = Literal["shade", "twins", "chevrons", "band", "post", "disc", "square", "ring", "line"]
Form = Literal[Underlay, "cage", "dot", "letter", "sign", "corner", "outside", "words"]
"""In the order in which they are drawn, from the bottom up. The last is not drawn, but stated with the rules."""
Pattern = Literal["solid", "double", "dotted", "dashed", "dash-dotted", "wavy", "zigzag", "barred", "crossed", "beaded"]


class Clue(NamedTuple):
    kind: str
    cells: Cells
    values: Values = ()


class Way(NamedTuple):
    """One way to meet a clue, as a solver would list it."""

    what: str
    digits: Sequence[Container[int]]
    """What it allows in each of the clue's cells."""
    between: Cells = ()
    """Where `what` lies, if that is still to say."""


class Case(NamedTuple):
    """What a clue's cells have left, once one of them is supposed to hold a digit. Cells go by their index in it."""

    digits: Sequence[Sequence[int]]
    supposed: int
    differ: Callable[[int, int], bool]

    def groups(self, indexes: Iterable[int]) -> list[list[int]]:
        """These cells, in groups within which no digit repeats."""
        groups: list[list[int]] = []
        for index in indexes:
            if group := next((each for each in groups if all(self.differ(index, other) for other in each)), None):
                group.append(index)
            else:
                groups.append([index])
        return groups


class Look(NamedTuple):
    """How a kind is drawn. No two differ in ink alone, so a print in black and white loses nothing."""

    form: Form
    ink: Ink = "ink"
    width: float = 0.2
    """Of a line, in cells."""
    pattern: Pattern = "solid"
    ends: Literal["", "bulb", "rings", "diamonds", "squares", "arrow"] = ""
    """Of a line; or the frame of a number outside the grid."""
    terminal: str = "bright_cyan"
    """A line's colour in a terminal."""
    sign: str = ""
    """The character that stands for it in a terminal, if there is one."""
    colour: str = ""
    """What setters draw a line in, where only its colour tells it from others."""


class ClueShape(NamedTuple):
    """The cells that a clue may cover."""

    name: Literal["cell", "cells", "domino", "corner", "group", "line", "diagonal", "row"]
    words: str
    fits: Callable[[Cells, int], bool]
    """Whether these cells will do, in a grid of this size."""
    example: str = "r1c1-r1c3 r2c4"


def _steps(cells: Cells, n: int) -> set[tuple[int, int]]:
    return {(after // n - before // n, after % n - before % n) for before, after in pairwise(cells)}


def _is_domino(cells: Cells, n: int) -> bool:
    return len(cells) == 2 and sum(map(abs, _steps(cells, n).pop())) == 1


def _is_corner(cells: Cells, n: int) -> bool:
    return sorted(cell - min(cells) for cell in cells) == [0, 1, n, n + 1] and min(cells) % n < n - 1


def _is_row_or_column(cells: Cells, n: int) -> bool:
    return len(cells) == n and len(_steps(cells, n)) == 1 and _is_domino(cells[:2], n)


def _is_diagonal(cells: Cells, n: int) -> bool:
    steps, from_edge = _steps(cells, n), not {0, n - 1}.isdisjoint(divmod(cells[0], n))
    return from_edge and len(steps) <= 1 and all(abs(down) == abs(across) == 1 for down, across in steps)


CELL = ClueShape("cell", "one cell", lambda cells, n: len(cells) == 1, "r1c1")
CELLS = ClueShape("cells", "any cells", lambda cells, n: True, "r1c1 r1c2")
HALVES = ClueShape("cells", "an even number of cells", lambda cells, n: len(cells) % 2 == 0, "r1c1 r1c2 r5c4 r5c5")
DOMINO = ClueShape("domino", "two cells that share an edge", _is_domino, "r1c1 r1c2")
CORNER = ClueShape("corner", "the four cells round a corner", _is_corner, "r1c1 r1c2 r2c1 r2c2")
GROUP = ClueShape("group", "no more cells than there are digits", lambda cells, n: len(cells) <= n)
LINE = ClueShape("line", "at least two cells", lambda cells, n: len(cells) >= 2)
LONG_LINE = ClueShape("line", "at least three cells", lambda cells, n: len(cells) >= 3)
SHORT_LINE = ClueShape("line", "from two cells to as many as there are digits", lambda cells, n: 2 <= len(cells) <= n)
DIAGONAL = ClueShape("diagonal", "a diagonal that starts at the edge", _is_diagonal, "r1c3-r3c1")
ROW_OR_COLUMN = ClueShape("row", "a whole row or column", _is_row_or_column, "r1c4-r9c4")


class Kind:
    """A kind of clue. It must give `name`, `noun`, `says`, `look` and `parts`; the rest suits a line with no number."""

    name: str
    """As typed, and as stored in records."""
    aliases: Sequence[str] = ()
    noun: str
    says: str
    """The rule, to follow the noun and a colon. `{n}` is the highest digit, and `{usual}` the usual value."""
    title = ""
    """What a step that rests on it is called, if not by its name."""
    demands = ""
    """What one clue asks, to follow its name in a step, if `says` is too loose for that. See `demand`."""
    shape = LINE
    may_close = False
    """Whether it is kept whole as a loop, with its first cell listed again at the end."""
    value_counts: Sequence[int] = (0,)
    usual: Values = ()
    """What a clue means when it shows no number."""
    letters: ClassVar[Mapping[int, str]] = {}
    """Values that are written as letters."""
    look: Look
    fpuzzles = ""
    """Its key in an f-puzzles file, if it has one."""
    sudokumaker: int | None = None
    """Its type in a SudokuMaker link."""

    def parts(self, clue: Clue, grid: Grid) -> Sequence[Part]:
        """What the clue means. Its parts may reach beyond its own cells."""
        raise NotImplementedError

    def sums(self, clue: Clue, grid: Grid) -> list[Sum]:
        """The equations that it gives, which may be added to others."""
        return [part for part in self.parts(clue, grid) if isinstance(part, Sum) and part.relation == "="]

    def example(self) -> str:
        """One as it is typed, for a 9x9 grid."""
        if max(self.value_counts) == 0 or self.usual_values(9):
            return f"{self.name} {self.shape.example}"
        return f"{self.name} {20 if 20 in self.allowed_values((), 9) else 5} {self.shape.example}"

    def ways(self, clue: Clue, n: int) -> Iterable[Way]:
        """All the ways to meet the clue, for a kind whose steps are best told by listing those that are left."""
        return ()

    def spelled(self, clue: Clue, digits: Values) -> str:
        """A filling, for a kind whose steps are best told by listing the few that are left."""
        return ""

    def failure(self, clue: Clue, case: Case) -> str:
        """How the case would break the clue, as a clause, if the kind has words for that."""
        return ""

    def usual_values(self, n: int) -> Values:
        return self.usual

    def allowed_values(self, cells: Cells, n: int) -> Container[int]:
        return range(1, LARGEST_SUM + 1)

    def pieces(self, clue: Clue, n: int) -> list[Clue]:
        """The clues that it is kept as: one for each cell, say, or the parts of a line that meets itself."""
        return [clue._replace(cells=(cell,)) for cell in clue.cells] if self.shape is CELL else [clue]

    def for_fpuzzles(self, clue: Clue) -> Clue:
        """A clue that says the same, for a kind that f-puzzles lacks."""
        return clue

    def fault(self, clue: Clue, n: int) -> str | None:
        """Why this is no clue of the kind, to follow its name."""
        cells = clue.cells[:-1] if self.may_close and clue.cells[:1] == clue.cells[1:][-1:] else clue.cells
        if not cells or not all(0 <= cell < n * n for cell in cells):
            return "has a cell outside the grid" if cells else "has no cells"
        if len(set(cells)) < len(cells):
            return "lists a cell twice"
        if not self.shape.fits(cells, n):
            return f"must cover {self.shape.words}"
        return self.fault_in_values(clue, n)

    def fault_in_values(self, clue: Clue, n: int) -> str | None:
        _, cells, values = clue
        if len(values) not in self.value_counts:
            return f"cannot have {len(values)} number{'s' * (len(values) > 1)}" if values else "needs a number"
        allowed = self.allowed_values(cells, n)
        return next((f"cannot have {self.value_words(value)}" for value in values if value not in allowed), None)

    def value_words(self, value: int) -> str:
        return f"the number {value}"

    def label(self, clue: Clue, n: int) -> str:
        """What is written on the clue: nothing, if its values are the usual ones."""
        values = () if clue.values == self.usual_values(n) else clue.values
        return "-".join(self.letters.get(value, str(value)) for value in values)

    def remark(self, clue: Clue, n: int) -> str:
        """What must be said of the clue in words, because no drawing shows it."""
        return ""

    def sentence(self, n: int = 9) -> str:
        """`says`, for a grid of this size."""
        return self.says.format(n=n, usual=", ".join(map(str, self.usual_values(n))))

    def demand(self, clue: Clue, n: int) -> str:
        """`demands`, with fields left to fill: `value`, `digits`, `count`, `first` (a cell), `lowest` and `highest`."""
        return self.demands or f"requires that {self.sentence(n)}"
