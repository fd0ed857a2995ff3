"""What a variant adds to a grid: more houses, and weak links between cells. Digits count from 0, as in `shape`."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import ne, or_
from typing import NamedTuple, TypeVar

from sudoku_solver.clues import KINDS, RULES, Grid
from sudoku_solver.clues.parts import Distinct, Part, Relation, is_cage, pairs_in
from sudoku_solver.clues.rules import House as House
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.variant import Variant

NO_CLUE = -1
_NO_DEADLINE = Deadline()
_Item = TypeVar("_Item")


class WeakLink(NamedTuple):
    """Two cells whose digits must stand in some relation."""

    rule: str
    """The rule, or the kind of clue, that it comes from."""
    clue: int
    """That clue's index in the variant, or NO_CLUE."""
    first: int
    second: int
    relation: Relation


class _Tables(NamedTuple):
    """Each is empty until it has been made in full, so that a deadline leaves nothing half made."""

    parts: list[Sequence[Part]]
    exclusions: list[dict[int, tuple[int, ...]]]


@lru_cache(maxsize=16)
def _tables(box: Box, variant: Variant) -> _Tables:
    return _Tables([], [])


def parts_of(box: Box, variant: Variant, deadline: Deadline = _NO_DEADLINE) -> list[Sequence[Part]]:
    """Each clue's parts."""
    grid, kept = Grid(box, variant.regions), _tables(box, variant).parts
    if not kept:
        kept[:] = [KINDS[clue.kind].parts(clue, grid) for clue in _in_time(variant.clues, deadline)]
    return kept


def _in_time(items: Iterable[_Item], deadline: Deadline) -> Iterator[_Item]:
    for item in items:
        deadline.check()
        yield item


def extra_houses(box: Box, variant: Variant) -> list[House]:
    """In the order in which they are numbered, after the columns."""
    grid = Grid(box, variant.regions)
    houses = [house for name, rule in RULES.items() if name in variant.rules for house in rule.houses(grid)]
    clues = zip(variant.clues, parts_of(box, variant), strict=True)
    full = [clue.cells for clue, parts in clues if len(clue.cells) == grid.n and is_cage(parts)]
    return houses + [House("extra", number, tuple(sorted(cells))) for number, cells in enumerate(full, 1)]


def is_clued(box: Box, variant: Variant) -> bool:
    """Whether it has rules about more than equal digits."""
    has_clues = any(not isinstance(part, Distinct) for parts in parts_of(box, variant) for part in parts)
    return has_clues or any(RULES[name].allows is not ne for name in variant.rules)


def weak_links(box: Box, variant: Variant) -> Iterator[WeakLink]:
    for index, (clue, parts) in enumerate(zip(variant.clues, parts_of(box, variant), strict=True)):
        yield from (WeakLink(clue.kind, index, *pair) for pair in pairs_in(parts) if pair.first != pair.second)
    for name in variant.rules:
        yield from (WeakLink(name, NO_CLUE, *pair) for pair in RULES[name].pairs(Grid(box), variant.clues))


@lru_cache(maxsize=256)
def ruled_out(n: int, allows: Relation, backwards: bool = False) -> tuple[int, ...]:
    """For each digit of a pair's first cell, the mask of those that its second cannot have; or the other way."""
    written = range(1, n + 1)
    return tuple(
        sum(1 << far - 1 for far in written if not (allows(far, near) if backwards else allows(near, far)))
        for near in written
    )


def exclusions_of(box: Box, variant: Variant, deadline: Deadline = _NO_DEADLINE) -> list[dict[int, tuple[int, ...]]]:
    """By cell, then by each cell that is linked to it: what `ruled_out` gives, for all their weak links together."""
    n, kept = box[0] * box[1], _tables(box, variant).exclusions
    if not kept:
        links: list[dict[int, tuple[int, ...]]] = [{} for _ in range(n * n)]
        for _, _, first, second, relation in _in_time(weak_links(box, variant), deadline):
            for near, far, backwards in ((first, second, False), (second, first, True)):
                masks, known = ruled_out(n, relation, backwards), links[near].get(far)
                links[near][far] = tuple(map(or_, known, masks)) if known and known != masks else masks
        kept[:] = links
    return kept


def link_against(box: Box, variant: Variant, cell: int, digit: int, other: int, other_digit: int) -> WeakLink | None:
    """The first weak link that forbids these digits in these two cells."""
    for link in _links_by_pair(box, variant).get((min(cell, other), max(cell, other)), ()):
        if ruled_out(box[0] * box[1], link.relation, link.first != cell)[digit] >> other_digit & 1:
            return link
    return None


@lru_cache(maxsize=8)
def _links_by_pair(box: Box, variant: Variant) -> dict[tuple[int, int], list[WeakLink]]:
    by_pair: dict[tuple[int, int], list[WeakLink]] = {}
    for link in weak_links(box, variant):
        by_pair.setdefault((min(link.first, link.second), max(link.first, link.second)), []).append(link)
    return by_pair
