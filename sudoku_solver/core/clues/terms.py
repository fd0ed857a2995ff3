"""The sums that houses and clues state, as terms to add up, and the proof that is made of them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from sudoku_solver.clues.parts import Pair, Part, Relation, Sum
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import Shape


class Term(NamedTuple):
    """A house's or a clue's sum, added or taken away. The weighted digits make `total`, or at most that."""

    weights: dict[int, int]
    total: int
    is_exact: bool
    is_house: bool
    source: int
    """The house, or the clue's index."""
    sign: int
    """-1 if it is taken away. The weights and the total are then already negated."""

    @property
    def can_lead(self) -> bool:
        """Bounds on pairs only help other sums: on their own they say nothing that the pairs' weak links do not."""
        return self.is_exact or len(self.weights) != 2


class Group(NamedTuple):
    """Empty cells whose digits differ, each counted `weight` times in a sum."""

    weight: int
    cells: list[int]


class SumOfSums(BrokenSum):
    """Terms added up. With `groups`, the least that those can make exceeds the total; without, no filling makes it."""

    def __init__(self, terms: list[Term], groups: list[Group]) -> None:
        weights: dict[int, int] = {}
        for term in terms:
            for cell, weight in term.weights.items():
                weights[cell] = weights.get(cell, 0) + weight
        cells = sorted([cell for cell, weight in weights.items() if weight])
        houses = [term.source for term in terms if term.is_house]
        clues = [term.source for term in terms if not term.is_house]
        total = sum([term.total for term in terms])
        super().__init__(cells, [], houses, clues, [weights[cell] for cell in cells], total)
        self.terms = terms
        self.groups = groups


def terms_of(shape: Shape) -> list[Term]:
    """Each equation comes twice, added and taken away; an inequality only the way that bounds it from above."""
    terms: list[Term] = []
    houses = [_house_sum(shape, house) for house in range(shape.houses)]
    for clue, parts in enumerate(shape.parts):
        for stated in sums_in(shape.n, parts):
            if stated not in houses:
                terms += _signed(stated, False, clue)
    if not any(term.can_lead for term in terms):
        return []
    return terms + [term for house, stated in enumerate(houses) for term in _signed(stated, True, house)]


def terms_in(shape: Shape, proof: BrokenSum) -> list[Term]:
    """Innies and outies are the case of houses less cages."""
    if isinstance(proof, SumOfSums):
        return proof.terms
    houses = [_signed(_house_sum(shape, house), True, house)[0] for house in proof.houses]
    return houses + [_signed(next(sums_in(shape.n, shape.parts[cage])), False, cage)[1] for cage in proof.cages]


def _house_sum(shape: Shape, house: int) -> Sum:
    n: int = shape.n
    return Sum({int(shape.cell_at(house, seat)): 1 for seat in range(n)}, n * (n + 1) // 2)


def sums_in(n: int, parts: Sequence[Part]) -> Iterator[Sum]:
    """A clue's sums, and what its pairs say of their sums and differences."""
    for part in parts:
        if isinstance(part, Sum):
            yield part
        elif isinstance(part, Pair) and part.first != part.second:
            for sign, total, relation in _limits(n, part.allows):
                yield Sum({part.first: 1, part.second: sign}, total, relation)


@lru_cache(maxsize=256)
def _limits(n: int, allows: Relation) -> list[tuple[int, int, Literal["=", "<=", ">="]]]:
    """On the first digit plus or minus the second: a fixed total, as at an X, or else any tight bounds."""
    digits = range(1, n + 1)
    allowed = [(one, other) for one in digits for other in digits if allows(one, other)]
    limits: list[tuple[int, int, Literal["=", "<=", ">="]]] = []
    for sign in [1, -1] if allowed else []:
        totals = {one + sign * other for one, other in allowed}
        if len(totals) == 1:
            return [(sign, min(totals), "=")]
        if max(totals) <= n + max(sign, sign * n) - n // 2:
            limits.append((sign, max(totals), "<="))
        if min(totals) >= 1 + min(sign, sign * n) + n // 2:
            limits.append((sign, min(totals), ">="))
    return limits


def _signed(stated: Sum, is_house: bool, source: int) -> list[Term]:
    terms: list[Term] = []
    for sign in {"=": [1, -1], "<=": [1], ">=": [-1]}[stated.relation]:
        weights = {cell: sign * weight for cell, weight in stated.weights.items()}
        terms.append(Term(weights, sign * stated.total, stated.relation == "=", is_house, source, sign))
    return terms
