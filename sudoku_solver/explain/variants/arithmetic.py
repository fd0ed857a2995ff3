"""The adding that a player would do to check a sum. It may allow more than the proof does, but never less."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from sudoku_solver.clues.parts import Distinct, Sum
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_of
from sudoku_solver.core.position import Position


class Terms(NamedTuple):
    """Empty cells whose digits, each times its weight, add up to the total."""

    weights: dict[int, int]
    total: int

    @property
    def is_plain(self) -> bool:
        return set(self.weights.values()) == {1}


def terms_of(at: Position, clue: int) -> Terms | None:
    """For the clue with this index; None unless it is one sum with a fixed total."""
    match [part for part in at.shape.parts[clue] if not isinstance(part, Distinct)]:
        case [Sum(weights, total, "=")]:
            total -= sum(weight * at.entries[cell] for cell, weight in weights.items())
            own = dict.fromkeys(clue_of(at, clue).cells, 0) | dict(weights)
            return Terms({cell: weight for cell, weight in own.items() if weight and not at.entries[cell]}, total)
    return None


def digits_in(mask: int) -> list[int]:
    """From 1."""
    return [index + 1 for index in indices(mask)]


def all_differ(at: Position, cells: Iterable[int]) -> bool:
    return all(at.shape.sees(*pair) for pair in combinations(cells, 2))


def digit_sets(masks: Iterable[int]) -> set[int]:
    """Each set of different digits that cells with these candidates can hold."""
    sets = {0}
    for mask in masks:
        sets = {held | 1 << digit for held in sets for digit in indices(mask & ~held)}
    return sets


def sets_making(masks: Iterable[int], total: int, holding: int = 0) -> list[int]:
    fitting = (each for each in digit_sets(masks) if sum(digits_in(each)) == total and each & holding == holding)
    return sorted(fitting, key=digits_in)


def reachable(at: Position, weights: dict[int, int]) -> set[int]:
    """What the cells can come to. They are taken in groups, within which no digit repeats."""
    groups: list[list[int]] = []
    for cell, weight in weights.items():
        fitting = (group for group in groups if weights[group[0]] == weight and all_differ(at, [*group, cell]))
        if group := next(fitting, None):
            group.append(cell)
        else:
            groups.append([cell])
    totals = {0}
    for group in groups:
        parts = {weights[group[0]] * sum(digits_in(each)) for each in digit_sets(at.masks[cell] for cell in group)}
        totals = {total + part for total in totals for part in parts}
    return totals


def spelled(at: Position, digits: Sequence[int], joint: str) -> str:
    """Digits from 1, in the puzzle's symbols."""
    return joint.join(at.symbols[digit - 1] for digit in digits)
