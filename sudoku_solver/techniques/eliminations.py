"""What a pattern eliminates. A *target* is a candidate that a search hopes to eliminate."""

from collections.abc import Iterable, Sequence

from mypy_extensions import i64

from sudoku_solver.core.bits import lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import HOMES, Shape, cell_of, digit_of, house_of


def seen_by_all(board: Board, candidates: list[int]) -> list[int]:
    """Given that one of these candidates is true: the open candidates that conflict with them all.

    A conflict counts only if it is within a cell or on one digit, as the named patterns have it.
    """
    shape = board.shape
    if not shape.is_classic:
        return [target for target in excluded_by_all(board, candidates) if _is_plain(target, candidates)]
    first: i64 = candidates[0]
    eliminations: list[int] = []
    for which in range(HOMES):
        home = shape.home(first, which)
        others = board.open[home] & ~shape.home_bit(first, which)
        if which and len(candidates) > 1:
            others &= _reach(shape, house_of(home), first, candidates[-1])
        while others:
            other = shape.member(home, lowest(others))
            others &= others - 1
            if conflicts_with_all(shape, other, candidates) and other not in eliminations:
                eliminations.append(other)
    return eliminations


def excluded_by_all(board: Board, candidates: list[int]) -> list[int]:
    """The same, with the conflicts between different digits in different cells that some variants have."""
    rivals = board.rivals(candidates[0])
    if len(candidates) == 1:
        return rivals
    others = candidates[1:]
    return [rival for rival in rivals if conflicts_with_all(board.shape, rival, others)]


def _is_plain(target: i64, candidates: list[int]) -> bool:
    return all(digit_of(target) == digit_of(other) or cell_of(target) == cell_of(other) for other in candidates)


def _reach(shape: Shape, house: i64, first: i64, other: i64) -> i64:
    """The seats of the house where a rival of `first` could conflict with `other` too."""
    return shape.view(house, cell_of(other)) if digit_of(first) == digit_of(other) else shape.everything


def conflicts_with_all(shape: Shape, candidate: i64, others: list[int]) -> bool:
    return all(other != candidate and shape.conflict(candidate, other) for other in others)


def excluded_by_each(shape: Shape, ways: Sequence[Sequence[int]], candidates: Iterable[int]) -> list[int]:
    """Given that all the candidates of one of the ways are true: those of the others that cannot be."""
    return [each for each in candidates if all(_conflicts_with_any(shape, each, way) for way in ways)]


def _conflicts_with_any(shape: Shape, candidate: i64, others: Sequence[int]) -> bool:
    return any(other != candidate and shape.conflict(candidate, other) for other in others)


def crowded_out(board: Board, count: Count) -> list[int]:
    """Given needs that fill as many rooms as there are: every other candidate in those rooms."""
    eliminations: list[int] = []
    for room in count.rooms:
        for candidate in board.candidates(room):
            if not any(board.shape.belongs(candidate, need) for need in count.needs) and candidate not in eliminations:
                eliminations.append(candidate)
    return eliminations
