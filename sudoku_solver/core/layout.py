"""What a variant adds to a grid: more houses, and weak links between cells. Digits count from 1 here."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import combinations, pairwise, product
from operator import or_
from typing import NamedTuple

from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Clue, Variant

NO_CLUE = -1

_ALLOWS: dict[str, Callable[[int, int, int], bool]] = {
    "differ": lambda first, second, _: first != second,
    "equal": lambda first, second, _: first == second,
    "rise": lambda first, second, steps: second - first >= steps,
    "greater-than": lambda first, second, _: first > second,
    "difference": lambda first, second, value: abs(first - second) == value,
    "ratio": lambda first, second, value: first == value * second or second == value * first,
    "xv": lambda first, second, value: first + second == value,
    "whispers": lambda first, second, value: abs(first - second) >= value,
    "non-consecutive": lambda first, second, _: abs(first - second) != 1,
    "negative-ratio": lambda first, second, _: first != 2 * second and second != 2 * first,
    "negative-xv": lambda first, second, _: first + second not in (5, 10),
}
_MOVES = {"anti-king": ((1, -1), (1, 1)), "anti-knight": ((1, -2), (1, 2), (2, -1), (2, 1))}
_DOTS = ("difference", "ratio")
_LIFTED_BY = {"non-consecutive": _DOTS, "negative-ratio": _DOTS, "negative-xv": ("xv",)}
"""The rules about neighbours, each with the kinds of clue that exempt a pair from it."""


class House(NamedTuple):
    """One beyond the boxes, rows and columns."""

    kind: str
    """diagonal, window, group (of disjoint groups) or extra (a region or cage of n cells)."""
    number: int
    """From 1, within its kind. The falling diagonal is 1, and the rising one 2."""
    cells: tuple[int, ...]


class WeakLink(NamedTuple):
    """Two cells whose digits must stand in some relation."""

    rule: str
    """The rule, or the kind of clue, that it comes from."""
    clue: int
    """That clue's index in the variant, or NO_CLUE."""
    first: int
    second: int
    relation: str
    value: int = 0

    def allows(self, first: int, second: int) -> bool:
        return _ALLOWS[self.relation](first, second, self.value)


def extra_houses(box: Box, variant: Variant) -> list[House]:
    """In the order in which they are numbered, after the columns."""
    (height, width), n = box, box[0] * box[1]

    def block(top: int, left: int) -> tuple[int, ...]:
        return tuple((top + row) * n + left + column for row in range(height) for column in range(width))

    houses = []
    if "diagonal-falling" in variant.rules:
        houses.append(House("diagonal", 1, tuple(row * n + row for row in range(n))))
    if "diagonal-rising" in variant.rules:
        houses.append(House("diagonal", 2, tuple(row * n + n - 1 - row for row in range(n))))
    if "windoku" in variant.rules:
        corners = product(range(1, n - height, height + 1), range(1, n - width, width + 1))
        houses += [House("window", number, block(*corner)) for number, corner in enumerate(corners, 1)]
    if "disjoint-groups" in variant.rules:
        boxes = [block(top, left) for top in range(0, n, height) for left in range(0, n, width)]
        houses += [House("group", number, cells) for number, cells in enumerate(zip(*boxes, strict=True), 1)]
    full = [clue.cells for clue in variant.clues if clue.kind in ("region", "cage") and len(set(clue.cells)) == n]
    return houses + [House("extra", number, tuple(sorted(set(cells)))) for number, cells in enumerate(full, 1)]


def is_clued(variant: Variant) -> bool:
    has_clues = any(kind != "region" and (kind != "cage" or values) for kind, _, values in variant.clues)
    return has_clues or any(rule in _LIFTED_BY for rule in variant.rules)


def weak_links(n: int, variant: Variant) -> Iterator[WeakLink]:
    for index, clue in enumerate(variant.clues):
        for first, second, relation, value in _pairs(clue):
            if first != second:
                yield WeakLink(clue.kind, index, first, second, relation, value)
    for rule in variant.rules:
        for first, second in _apart(n, _MOVES.get(rule, ())):
            yield WeakLink(rule, NO_CLUE, first, second, "differ")
        if rule in _LIFTED_BY:
            exempt = {tuple(sorted(clue.cells)) for clue in variant.clues if clue.kind in _LIFTED_BY[rule]}
            yield from (
                WeakLink(rule, NO_CLUE, *pair, rule) for pair in _apart(n, ((0, 1), (1, 0))) if pair not in exempt
            )


def _pairs(clue: Clue) -> list[tuple[int, int, str, int]]:
    kind, cells, values = clue
    if kind in ("region", "cage", "renban"):
        return [(first, second, "differ", 0) for first, second in combinations(cells, 2)]
    if kind == "thermometer":
        return [(cells[low], cells[high], "rise", high - low) for low, high in combinations(range(len(cells)), 2)]
    if kind == "palindrome":
        return [(cells[index], cells[~index], "equal", 0) for index in range(len(cells) // 2)]
    if kind in _ALLOWS:
        return [(first, second, kind, values[0] if values else 0) for first, second in pairwise(cells)]
    return []


def _apart(n: int, moves: tuple[tuple[int, int], ...]) -> Iterator[tuple[int, int]]:
    for down, across in moves:
        for row, column in product(range(n - down), range(max(0, -across), min(n, n - across))):
            yield row * n + column, (row + down) * n + column + across


@lru_cache(maxsize=256)
def ruled_out(n: int, relation: str, value: int, backwards: bool = False) -> tuple[int, ...]:
    """For each digit of a weak link's first cell, the mask of those that its second cannot have; or the other way."""
    allows, digits = _ALLOWS[relation], range(1, n + 1)
    return tuple(
        sum(1 << far - 1 for far in digits if not (allows(far, near, value) if backwards else allows(near, far, value)))
        for near in digits
    )


def exclusions(n: int, variant: Variant) -> list[dict[int, tuple[int, ...]]]:
    """By cell, then by each cell that is linked to it: what `ruled_out` gives, for all their weak links together."""
    links: list[dict[int, tuple[int, ...]]] = [{} for _ in range(n * n)]
    for _, _, first, second, relation, value in weak_links(n, variant):
        for near, far, backwards in ((first, second, False), (second, first, True)):
            masks, known = ruled_out(n, relation, value, backwards), links[near].get(far)
            links[near][far] = tuple(map(or_, known, masks)) if known else masks
    return links


def link_against(n: int, variant: Variant, cell: int, digit: int, other: int, other_digit: int) -> WeakLink | None:
    """The first weak link that forbids these digits in these two cells."""
    for link in _links_by_pair(n, variant).get((min(cell, other), max(cell, other)), ()):
        if not (link.allows(digit, other_digit) if link.first == cell else link.allows(other_digit, digit)):
            return link
    return None


@lru_cache(maxsize=8)
def _links_by_pair(n: int, variant: Variant) -> dict[tuple[int, int], list[WeakLink]]:
    by_pair: dict[tuple[int, int], list[WeakLink]] = {}
    for link in weak_links(n, variant):
        by_pair.setdefault((min(link.first, link.second), max(link.first, link.second)), []).append(link)
    return by_pair
