"""The adding that a player would do to check a sum. It may allow more than the proof does, but never less."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, islice, repeat
from math import prod
from typing import NamedTuple

from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.terms import Group
from sudoku_solver.core.position import Position
from sudoku_solver.core.shape import cell_of, digit_of

_MOST_TRIED = 20_000


class Balance(NamedTuple):
    """Empty cells whose digits, each times its weight, make the total, or at most (<=) or at least (>=) that."""

    weights: dict[int, int]
    total: int
    relation: str = "="

    @property
    def is_plain(self) -> bool:
        return self.relation == "=" and set(self.weights.values()) == {1}

    def negated(self) -> "Balance":
        weights = {cell: -weight for cell, weight in self.weights.items()}
        return Balance(weights, -self.total, {"<=": ">=", ">=": "<="}.get(self.relation, "="))

    def is_met_by(self, value: int) -> bool:
        return value == self.total or self.relation == ("<=" if value < self.total else ">=")


def balance_of(at: Position, weights: Mapping[int, int], total: int, relation: str = "=") -> Balance:
    """With the filled cells taken out, and turned so that the lone cell, or else the greater side, is on the left."""
    total -= sum(weight * at.entries[cell] for cell, weight in weights.items())
    balance = Balance({cell: weights[cell] for cell in sorted(weights) if not at.entries[cell]}, total, relation)
    added = sum(weight > 0 for weight in balance.weights.values())
    taken = len(balance.weights) - added
    if added and taken:
        return balance.negated() if (total, taken) < (0, added) else balance
    return balance if added else balance.negated()


def digits_in(mask: int) -> list[int]:
    """From 1."""
    return [index + 1 for index in indices(mask)]


def all_differ(at: Position, cells: Iterable[int]) -> bool:
    return all(at.shape.sees(*pair) for pair in combinations(cells, 2))


def supposing(at: Position, candidate: int, cells: Iterable[int]) -> Position:
    """What these cells would have left, were the candidate true."""
    masks, own, digit = list(at.masks), cell_of(candidate), digit_of(candidate)
    for cell in cells:
        masks[cell] &= 1 << digit if cell == own else ~at.shape.ruled_out(own, digit, cell)
    return at.replaced(masks=tuple(masks))


def groups_in(at: Position, weights: Mapping[int, int]) -> list[Group]:
    """The cells in groups of one weight within which no digit repeats, the largest first."""

    def grown(seed: int, left: list[int]) -> list[int]:
        cells = [seed]
        for cell in left:
            if weights[cell] == weights[seed] and all(at.shape.sees(cell, other) for other in cells):
                cells.append(cell)
        return sorted(cells)

    groups, left = [], sorted(weights)
    while left:
        cells = max((grown(seed, left) for seed in left), key=len)
        groups.append(Group(weights[cells[0]], cells))
        left = [cell for cell in left if cell not in cells]
    return groups


def extreme_digits(at: Position, cells: Sequence[int], lowest: bool) -> list[int] | None:
    """The lowest or the highest different digits, from 1, that the cells can hold; None if they can hold none."""
    return _extreme_digits(at.n, lowest, *[at.masks[cell] for cell in cells])


@lru_cache(maxsize=1024)
def _extreme_digits(n: int, lowest: bool, *masks: int) -> list[int] | None:
    held: dict[int, int] = {}

    def fits(digit: int, tried: set[int]) -> bool:
        for cell, mask in enumerate(masks):
            if mask >> digit - 1 & 1 and cell not in tried:
                tried.add(cell)
                if cell not in held or fits(held[cell], tried):
                    held[cell] = digit
                    return True
        return False

    for digit in sorted(range(1, n + 1), reverse=not lowest):
        if fits(digit, set()) and len(held) == len(masks):
            break
    return sorted(held.values()) if len(held) == len(masks) else None


def least(at: Position, groups: Iterable[Group]) -> int | None:
    total = 0
    for weight, cells in groups:
        if (digits := extreme_digits(at, cells, lowest=weight > 0)) is None:
            return None
        total += weight * sum(digits)
    return total


def digit_sets(at: Position, cells: Sequence[int], total: int, most: int) -> list[int] | None:
    """The sets of different digits with which the cells can make the total; None if there are more than `most`."""
    sets = {0: 0}
    for done, cell in enumerate(cells, 1):
        rest = [at.masks[other] for other in cells[done:]]
        low, high = total - sum(map(int.bit_length, rest)), total - sum((mask & -mask).bit_length() for mask in rest)
        sets = {
            held | 1 << digit: made + digit + 1
            for held, made in sets.items()
            for digit in indices(at.masks[cell] & ~held)
            if low <= made + digit + 1 <= high
        }
        if len(sets) > _MOST_TRIED:
            return None
    return sorted(sets, key=digits_in) if len(sets) <= most else None


def fillings(
    at: Position, balance: Balance, holds: Sequence[int], most: int, conflict: Callable[[int, int], bool] | None = None
) -> list[list[int]] | None:
    """Each as a candidate for each cell, and meeting the constraints `holds`; None if there are more than `most`."""
    conflict = conflict or at.shape.conflict
    cells = list(balance.weights)
    if prod(at.masks[cell].bit_count() for cell in cells[1:]) > _MOST_TRIED:
        return None
    terms = [
        [(each, balance.weights[cell] * (digit_of(each) + 1)) for each in at.shape.members(cell, at.masks[cell])]
        for cell in cells
    ]
    hopeful = _hopeful_sums(balance, [[value for _, value in own] for own in terms])

    def extended(chosen: list[int], made: int) -> Iterator[list[int]]:
        if len(chosen) == len(cells):
            if all(any(at.shape.belongs(each, hold) for each in chosen) for hold in holds):
                yield chosen
            return
        for own, value in terms[len(chosen)]:
            if made + value in hopeful[len(chosen)] and not any(map(conflict, repeat(own), chosen)):
                yield from extended([*chosen, own], made + value)

    found = list(islice(extended([], 0), most + 1))
    return found if len(found) <= most else None


def _hopeful_sums(balance: Balance, values: list[list[int]]) -> list[set[int]]:
    """After each cell, the sums so far from which the values of the later cells could meet the balance."""
    reach = sum(max(map(abs, own), default=0) for own in values)
    ends = {"=": (balance.total, balance.total), "<=": (-reach, balance.total), ">=": (balance.total, reach)}
    lowest, highest = ends[balance.relation]
    hopeful = [set(range(lowest, highest + 1))]
    for own in values[:0:-1]:
        hopeful.append({made - value for made in hopeful[-1] for value in own})
    return hopeful[::-1]
