"""A grid as an exact cover. A set of candidates is the bits of an integer, and one candidate is a single bit."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from reprlib import repr as brief
from typing import Any

from mypy_extensions import mypyc_attr

Data = dict[str, Any]
"""A JSON object that has the form which `forms.py` gives it."""
Name = tuple[str, int, int]
"""A constraint: ("cell", row, column), or ("row" | "column" | "box", its number, digit). A variant may add kinds."""


class FlawError(Exception):
    """Why a record is not accepted."""


def require(holds: object, flaw: str) -> None:
    if not holds:
        raise FlawError(flaw)


def union(sets: Iterable[int]) -> int:
    total = 0
    for one in sets:
        total |= one
    return total


def each(candidates: int) -> list[int]:
    """One at a time, lowest first."""
    found = []
    while candidates:
        found.append(1 << candidates.bit_length() - 1)
        candidates ^= found[-1]
    found.reverse()
    return found


@mypyc_attr(allow_interpreted_subclasses=True)
class Cover:
    """The candidates and constraints of a classic grid. Rows, columns and digits count from 1."""

    def __init__(self, box_rows: int, box_columns: int) -> None:
        n = self.n = box_rows * box_columns
        self.box = box_rows, box_columns
        self.is_classic = True
        self._triples = list(product(range(1, n + 1), repeat=3))
        self._candidates = {triple: 1 << number for number, triple in enumerate(self._triples)}
        self.by_cell = [[self._candidates[triple] for triple in self._triples[at : at + n]] for at in range(0, n**3, n)]
        self._cells = [union(cell) for cell in self.by_cell]
        self._constraints: dict[tuple[Any, ...], int] = {}
        for triple, candidate in self._candidates.items():
            for name in self.homes(*triple):
                self._constraints[name] = self._constraints.get(name, 0) | candidate
        self._rivals = [0] * (n**3 + 1)

    def homes(self, row: int, column: int, digit: int) -> list[Name]:
        """The constraints that a candidate belongs to, its cell first."""
        box = (row - 1) // self.box[0] * self.box[0] + (column - 1) // self.box[1] + 1
        return [("cell", row, column), ("row", row, digit), ("column", column, digit), ("box", box, digit)]

    def swap_homes(self, row: int, column: int, digit: int) -> list[Name]:
        """All that must keep its digits, if a solution is to stay one when some of its cells swap theirs."""
        return self.homes(row, column, digit)

    def triple(self, candidate: int) -> tuple[int, ...]:
        return self._triples[candidate.bit_length() - 1]

    def candidate(self, triple: Sequence[int]) -> int:
        candidate = self._candidates.get(tuple(triple))
        if candidate is None:
            raise FlawError(f"{brief(triple)} is not a row, a column and a digit of this grid")
        return candidate

    def candidates(self, triples: Iterable[Sequence[int]]) -> int:
        return union([self.candidate(triple) for triple in triples])

    def constraint(self, name: Sequence[str | int]) -> int:
        members = self._constraints.get(tuple(name))
        if members is None:
            raise FlawError(f"{brief(name)} is not a constraint of this grid")
        return members

    def places(self, kind: str, number: int, digit: int) -> int:
        """The candidates of one digit in a house."""
        require(kind != "cell", "a cell is no house")
        return self.constraint((kind, number, digit))

    def cell(self, row: int, column: int) -> int:
        return self.constraint(("cell", row, column))

    def cell_of(self, candidate: int) -> int:
        """All the candidates of its cell."""
        return self._cells[(candidate.bit_length() - 1) // self.n]

    def digits(self, candidates: int) -> set[int]:
        return {self.triple(one)[2] for one in each(candidates)}

    def rivals(self, candidate: int) -> int:
        """The candidates that cannot be true along with it."""
        number = candidate.bit_length()
        if not self._rivals[number]:
            self._rivals[number] = self._find_rivals(*self.triple(candidate))
        return self._rivals[number]

    def rivals_of_any(self, candidates: int) -> int:
        return union([self.rivals(candidate) for candidate in each(candidates)])

    def _find_rivals(self, row: int, column: int, digit: int) -> int:
        return union(map(self.constraint, self.homes(row, column, digit))) & ~self.candidate((row, column, digit))


@lru_cache(maxsize=8)
def cover_of(box_rows: int, box_columns: int) -> Cover:
    return Cover(box_rows, box_columns)
