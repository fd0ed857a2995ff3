"""Counting arguments, at which clause learning is very slow, such as that 13 cells cannot share 12 digits.

Every solution matches a house's cells with the digits, and a digit's rows, columns and boxes with one another.
Each such matching is a *slice*, held as one mask of right-hand partners for each left-hand member.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, lowest, zeros
from sudoku_solver.core.shape import BOX, COLUMN, Shape, cell_of, digit_of

_VIEWS: Final = 6
_UNMATCHED: Final = -1


def unmatchable(shape: Shape, candidates: list[int]) -> set[int]:
    """The candidates that no matching of some slice can use. Give all those outside the givens, placed or not."""
    found: set[int] = set()
    for view in range(i64(_VIEWS)):
        slices = vec[vec[i64]]([zeros(shape.n) for _ in range(shape.n)])
        for candidate in candidates:
            index, left, right = _position(shape, candidate, view)
            slices[index][left] |= bit(right)
        for index in range(shape.n):
            slices[index] = _matchable(slices[index])
        for candidate in candidates:
            index, left, right = _position(shape, candidate, view)
            if not has(slices[index][left], right):
                found.add(candidate)
    return found


def _position(shape: Shape, candidate: i64, view: i64) -> tuple[i64, i64, i64]:
    """The candidate's slice, and the pair that it makes there. The first three views are the kinds of house."""
    cell, digit = cell_of(candidate), digit_of(candidate)
    if view <= COLUMN:
        return _number(shape, cell, view), lowest(shape.seat_bit(cell, view)), digit
    left = view - 3
    return digit, _number(shape, cell, left), _number(shape, cell, BOX if left == COLUMN else left + 1)


def _number(shape: Shape, cell: i64, kind: i64) -> i64:
    return shape.house(cell, kind) - kind * shape.n


def _matchable(partners: vec[i64]) -> vec[i64]:
    """Given one full matching, another pair is possible only if it closes a ring of members trading partners."""
    size: i64 = len(partners)
    kept, owner = zeros(size), vec[i64]([_UNMATCHED] * size)
    for left in range(size):
        if partners[left] and not _find_partner(left, partners, owner, zeros(size)):
            return kept
    reach = _closure(vec[i64]([0 if left == _UNMATCHED else partners[left] for left in owner]))
    for own in range(size):
        for other in range(size):
            if has(reach[other], own) and owner[own] != _UNMATCHED:
                kept[owner[own]] |= partners[owner[own]] & bit(other)
    return kept


def _find_partner(left: i64, partners: vec[i64], owner: vec[i64], visited: vec[i64]) -> bool:
    """Take a partner that is free, or whose owner can find another."""
    for right in range(len(owner)):
        if has(partners[left], right) and not visited[right]:
            visited[right] = 1
            if owner[right] == _UNMATCHED or _find_partner(owner[right], partners, owner, visited):
                owner[right] = left
                return True
    return False


def _closure(reach: vec[i64]) -> vec[i64]:
    for via in range(len(reach)):
        for start in range(len(reach)):
            if has(reach[start], via):
                reach[start] |= reach[via]
    return reach
