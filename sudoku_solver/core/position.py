"""The grid as a step found it, and the names of the things in it."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Final

from sudoku_solver.core.board import Board
from sudoku_solver.core.layout import House
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.core.shape import Shape, candidate_at, cell_of, digit_of, house_of, is_cell, shape_of
from sudoku_solver.core.variant import Variant

KINDS: Final = ("box", "row", "column")
_PLURALS: Final = {"box": "boxes"} | {kind: f"{kind}s" for kind in ("row", "column", "region", "window", "group")}
_SLOPES = ("falling", "rising")
_ROW_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ"
"""As on SudokuWiki, without the I that would pass for a 1."""


def listed(words: Iterable[str], joint: str = "and") -> str:
    most = list(words)
    last = most.pop()
    return f"{', '.join(most)} {joint} {last}" if most else last


def clauses(phrases: Iterable[str], joint: str = "and") -> str:
    """A list whose items may hold lists of their own."""
    *most, last = phrases
    stop = ";" if most[1:] else ","
    return f"{'; '.join(most)}{stop} {joint} {last}" if most else last


def row_name(row: int, coordinates: str = "rc") -> str:
    return _ROW_LETTERS[row] if coordinates == "a1" else str(row + 1)


def cell_name(cell: int, n: int, coordinates: str = "rc") -> str:
    row, column = divmod(cell, n)
    return f"{_ROW_LETTERS[row]}{column + 1}" if coordinates == "a1" else f"r{row + 1}c{column + 1}"


def rows_and_columns(cells: Iterable[int], n: int) -> list[list[int]]:
    """From 1."""
    return [[cell // n + 1, cell % n + 1] for cell in cells]


@lru_cache(maxsize=8)
def _cell_names(n: int, coordinates: str) -> list[str]:
    return [cell_name(cell, n, coordinates) for cell in range(n * n)]


def _distinct(numbers: list[int]) -> list[int]:
    """In rising order, as most lists already are."""
    for index in range(1, len(numbers)):
        if numbers[index - 1] >= numbers[index]:
            return sorted(set(numbers))
    return numbers


class Position:
    def __init__(
        self,
        box: Box,
        symbols: str,
        givens: bytes,
        entries: bytes,
        masks: tuple[int, ...],
        variant: Variant | None = None,
        coordinates: str = "rc",
    ) -> None:
        self.box: Final = box
        self.symbols: Final = symbols
        self.n: Final = len(symbols)
        self.givens: Final = givens
        self.entries: Final = entries
        """Givens and digits placed since: a byte a cell, from 1, or 0 for a blank."""
        self.masks: Final = masks
        """Each cell's candidates; a filled cell shows its one digit."""
        self.variant: Final = variant
        self.coordinates: Final = coordinates
        """How cells are named: rc or a1."""
        self._cell_names: Final = _cell_names(self.n, coordinates)
        self._shape: Shape | None = None

    def _fields(self) -> tuple[object, ...]:
        return self.box, self.symbols, self.givens, self.entries, self.masks, self.variant, self.coordinates

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Position) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._fields())

    def __reduce__(self) -> tuple[object, ...]:
        """A shape cannot be pickled."""
        return Position, self._fields()

    def replaced(
        self, givens: bytes | None = None, entries: bytes | None = None, masks: tuple[int, ...] | None = None
    ) -> "Position":
        other = Position(
            self.box,
            self.symbols,
            self.givens if givens is None else givens,
            self.entries if entries is None else entries,
            self.masks if masks is None else masks,
            self.variant,
            self.coordinates,
        )
        other._shape = self._shape
        return other

    @property
    def shape(self) -> Shape:
        if self._shape is None:
            self._shape = shape_of(self.box, self.variant)
        return self._shape

    @property
    def box_word(self) -> str:
        """What the grid has for a box: box, region, or in a Latin square row."""
        return self._kind_of(0)

    def is_open(self, candidate: int) -> bool:
        cell = cell_of(candidate)
        return not self.entries[cell] and bool(self.masks[cell] >> digit_of(candidate) & 1)

    def entry(self, cell: int) -> int:
        """The candidate that fills the cell."""
        return candidate_at(cell, self.entries[cell] - 1)

    def open_in(self, constraint: int) -> list[int]:
        if is_cell(constraint):
            return [] if self.entries[constraint] else self.shape.members(constraint, self.masks[constraint])
        return [each for each in self.shape.members(constraint, self.shape.everything) if self.is_open(each)]

    def triple(self, candidate: int) -> list[int]:
        """Row, column and digit, from 1."""
        cell: int = cell_of(candidate)
        return [cell // self.n + 1, cell % self.n + 1, digit_of(candidate) + 1]

    def triples(self, candidates: list[int]) -> list[list[int]]:
        return [self.triple(candidate) for candidate in candidates]

    def cells_touched(self, candidates: list[int], constraints: list[int]) -> list[list[int]]:
        """Those with one of the candidates, or with an open candidate of a constraint: each as row and column."""
        cells: set[int] = {cell_of(each) for constraint in set(constraints) for each in self.open_in(constraint)}
        cells.update([cell_of(each) for each in candidates])
        return rows_and_columns(sorted(cells), self.n)

    def cell(self, cell: int) -> str:
        return self._cell_names[cell]

    def cells(self, cells: Iterable[int], joint: str = "and") -> str:
        return listed([self.cell(cell) for cell in _distinct(list(cells))], joint)

    def at(self, candidates: Iterable[int], joint: str = "and") -> str:
        """The cells of these candidates."""
        return listed([self.cell(cell) for cell in _distinct([cell_of(each) for each in candidates])], joint)

    def digit(self, candidate_or_constraint: int) -> str:
        return self.symbols[digit_of(candidate_or_constraint)]

    def digits(self, candidates_or_constraints: Iterable[int], joint: str = "and") -> str:
        digits = _distinct([digit_of(each) for each in candidates_or_constraints])
        return listed([self.symbols[digit] for digit in digits], joint)

    def house(self, house: int) -> str:
        kind = self._kind_of(house)
        if kind == "diagonal":
            return f"the {_SLOPES[self._extra(house).number - 1]} diagonal"
        if kind == "extra region":
            return f"the {kind} at {self.cell(self._extra(house).cells[0])}"
        return f"{kind} {self._label(house)}"

    def houses(self, houses: Iterable[int]) -> str:
        """As in "rows 2 and 7", or "box 1 and row 3"."""
        ordered = _distinct([house + self.n * (house < self.n and self.box_word == "row") for house in houses])
        kind = self._kind_of(ordered[0])
        if len(ordered) > 1 and kind in _PLURALS and all(self._kind_of(house) == kind for house in ordered):
            return f"{_PLURALS[kind]} {listed([self._label(house) for house in ordered])}"
        return listed([self.house(house) for house in ordered])

    def _kind_of(self, house: int) -> str:
        if house >= 3 * self.n:
            return self._extra(house).kind.replace("extra", "extra region")
        if house < self.n and self.variant and self.variant.regions:
            return "row" if self.variant.is_latin_square else "region"
        return KINDS[house // self.n]

    def _extra(self, house: int) -> House:
        return self.shape.extras[house - 3 * self.n]

    def _label(self, house: int) -> str:
        if self._kind_of(house) == "row":
            return row_name(house % self.n, self.coordinates)
        return str(house % self.n + 1 if house < 3 * self.n else self._extra(house).number)

    def within(self, *constraints: int) -> str:
        """The houses of these constraints."""
        return self.houses([house_of(constraint) for constraint in constraints])

    def kind(self, constraint: int) -> str:
        return "cell" if is_cell(constraint) else self._kind_of(house_of(constraint))

    def fact(self, candidate: int, verb: str = "is") -> str:
        return f"{self.cell(cell_of(candidate))} {verb} {self.digit(candidate)}"

    def spots(self, candidates: Iterable[int], joint: str = "and") -> str:
        """As in "4 at r1c2 or r3c4, or 5 at r2c2"."""
        groups = by_cells(candidates).items()
        return clauses(
            (f"{self.digits(digits, joint)} at {self.cells(cells, joint)}" for cells, digits in groups), joint
        )

    def removal(self, candidates: Iterable[int]) -> str:
        """As in "4 goes from r5c3 and r9c8, and 6 from r5c3": by digit or by cell, whichever is shorter."""
        eliminations = sorted(candidates)
        if all(digit_of(each) == digit_of(eliminations[0]) for each in eliminations):
            return f"{self.digit(eliminations[0])} goes from {self.at(eliminations)}"
        return min(self._removal(by_cells(eliminations).items()), self._removal(_by_digits(eliminations)), key=len)

    def _removal(self, groups: Iterable[tuple[Sequence[int], Sequence[int]]]) -> str:
        phrases: list[str] = []
        for cells, digits in groups:
            verb = "" if phrases else " goes" if len(digits) == 1 else " go"
            phrases.append(f"{self.digits(digits)}{verb} from {self.cells(cells)}")
        return clauses(phrases)


def _grouped(pairs: Iterable[tuple[int, int]]) -> dict[tuple[int, ...], list[int]]:
    """The first members of the pairs, grouped by the second members that go with them."""
    partners: dict[int, list[int]] = {}
    for first, second in sorted(set(pairs)):
        partners.setdefault(first, []).append(second)
    groups: dict[tuple[int, ...], list[int]] = {}
    for first, seconds in partners.items():
        groups.setdefault(tuple(seconds), []).append(first)
    return groups


def by_cells(candidates: Iterable[int]) -> dict[tuple[int, ...], list[int]]:
    """The digits, grouped by the cells in which they occur."""
    return _grouped((digit_of(each), cell_of(each)) for each in candidates)


def _by_digits(candidates: Iterable[int]) -> list[tuple[list[int], tuple[int, ...]]]:
    groups = _grouped((cell_of(each), digit_of(each)) for each in candidates)
    return [(cells, digits) for digits, cells in groups.items()]


def position_of(puzzle: Puzzle, board: Board, coordinates: str = "rc") -> Position:
    box = board.shape.box_rows, board.shape.box_columns
    return Position(
        box, puzzle.symbols, puzzle.givens, board.entries(), board.cell_masks(), puzzle.variant, coordinates
    )
