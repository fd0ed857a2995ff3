"""A grid as an exact cover. A set of candidates is the bits of an integer, and one candidate is a single bit."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache, reduce
from itertools import product
from operator import or_
from reprlib import repr as brief
from typing import Any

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
    return reduce(or_, sets, 0)


def each(candidates: int) -> Iterable[int]:
    while candidates:
        yield candidates & -candidates
        candidates &= candidates - 1


class Cover:
    """The candidates and constraints of a classic grid. Rows, columns and digits count from 1."""

    is_classic = True

    def __init__(self, box_rows: int, box_columns: int) -> None:
        n = self.n = box_rows * box_columns
        self.box = box_rows, box_columns
        self._triples = list(product(range(1, n + 1), repeat=3))
        self._numbers = {triple: number for number, triple in enumerate(self._triples)}
        self._constraints: dict[tuple[Any, ...], int] = {}
        for number, triple in enumerate(self._triples):
            for name in self.homes(*triple):
                self._constraints[name] = self._constraints.get(name, 0) | 1 << number
        self._rivals = cache(self._find_rivals)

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
        if tuple(triple) not in self._numbers:
            raise FlawError(f"{brief(triple)} is not a row, a column and a digit of this grid")
        return 1 << self._numbers[tuple(triple)]

    def candidates(self, triples: Iterable[Sequence[int]]) -> int:
        return union(map(self.candidate, triples))

    def constraint(self, name: Sequence[str | int]) -> int:
        if tuple(name) not in self._constraints:
            raise FlawError(f"{brief(name)} is not a constraint of this grid")
        return self._constraints[tuple(name)]

    def places(self, kind: str, number: int, digit: int) -> int:
        """The candidates of one digit in a house."""
        require(kind != "cell", "a cell is no house")
        return self.constraint((kind, number, digit))

    def cell(self, row: int, column: int) -> int:
        return self.constraint(("cell", row, column))

    def cell_of(self, candidate: int) -> int:
        """All the candidates of its cell."""
        return self.cell(*self.triple(candidate)[:2])

    def digits(self, candidates: int) -> set[int]:
        return {self.triple(one)[2] for one in each(candidates)}

    def rivals(self, candidate: int) -> int:
        """The candidates that cannot be true along with it."""
        return self._rivals(*self.triple(candidate))

    def _find_rivals(self, row: int, column: int, digit: int) -> int:
        return union(map(self.constraint, self.homes(row, column, digit))) & ~self.candidate((row, column, digit))


@lru_cache(maxsize=8)
def cover_of(box_rows: int, box_columns: int) -> Cover:
    return Cover(box_rows, box_columns)
