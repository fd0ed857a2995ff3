"""Why a clue or a sum cannot be filled, once a case of a joint filling has taken some of its candidates."""

import re
from itertools import combinations as subsets
from typing import NamedTuple

from sudoku_solver.clues.parts import Sum
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.arguments import Member
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.variants.reasoning import Reasoning, by_cell
from sudoku_solver.explain.variants.trials import Trials
from sudoku_solver.explain.wording.members import MOST_COMBINATIONS, combinations, is_stretch, sum_of
from sudoku_solver.explain.wording.parts import by_digits, choice

Left = dict[int, list[int]]
"""By cell, its candidates; for a filled cell, its entry."""


def why_unfillable(at: Position, name: str, member: Member, lost: set[int]) -> str:
    """A clause, with the plainest reason that there is."""
    blanks = {
        cell: [each for each in at.open_in(cell) if each not in lost] for cell in member.cells if not at.entries[cell]
    }
    if emptied := [cell for cell, own in blanks.items() if not own]:
        return f"{at.cell(emptied[0])} ({choice(at, at.open_in(emptied[0]))}) has no digit left"
    if crowded := _crowded(at, blanks):
        digits = choice(at, (each for cell in crowded for each in blanks[cell]))
        if name.endswith(f" between {at.cells(crowded)}"):
            return f"both cells of {name} would be {digits}"
        return f"{at.cells(crowded)} of {name} would {'all' if crowded[2:] else 'both'} be {digits}"
    whole = sum_of(at, member)
    if whole and (bound := _out_of_range(at, name, whole, blanks, isinstance(member.reason, BrokenClue))):
        return bound
    if not whole and len(blanks) > 2 and (walk := _along(at, member, blanks)):
        return f"on {name}, {walk}"
    sets = combinations(at, member, member.ways)
    is_listed = len(sets) <= MOST_COMBINATIONS and (whole or not is_stretch(member))
    known = f" ({listed(sets, 'or')})" if is_listed else ""
    needed = _needed(member, lost)
    gone = set(map(digit_of, needed))
    if is_listed and gone.isdisjoint(digit_of(each) for own in blanks.values() for each in own):
        return f"{name}{known} has lost {at.digits(gone)}"
    if is_listed and (len(gone) == 1 or len(set(map(cell_of, needed))) == 1):
        return f"{name}{known} needs {at.spots(needed, 'or')}, which it has lost"
    groups = by_digits(each for own in blanks.values() for each in own)
    left = clauses(f"{choice(at, own)} at {at.cells(cells)}" for cells, own in groups)
    return f"{name}{known} cannot be made with {left}"


def _along(at: Position, member: Member, blanks: Left) -> str:
    """How the cells rule out each other's digits until one has none: at once, or in each case of one cell."""
    assert member.reason
    trials = Trials(Reasoning(at, Deduction(member.reason, []), member.cells), lambda *_: "")
    masks, low = by_cell(each for own in blanks.values() for each in own), (1 << at.n // 2) - 1
    if failure := trials.failure(masks, is_told=False):
        return failure.words
    walks = []
    for cell, mask in masks.items():
        for parts in ({mask & low, mask & ~low} - {0}, {1 << digit for digit in indices(mask)}):
            failures = {
                part: trials.failure({cell: part} | masks | {cell: part}, is_told=False) for part in sorted(parts)
            }
            cases = [(choice(at, indices(part)), failure.words) for part, failure in failures.items() if failure]
            if len(cases) == len(parts):
                openings = ((f"{at.cell(cell)} would be {digits}", digits, words) for digits, words in cases)
                told = (
                    f"with {digits} at {at.cell(cell)}, {re.sub(f'^{said}[,;] (and )?', '', words)}"
                    for said, digits, words in openings
                )
                walks.append("; while ".join(told))
    return min(walks, key=len, default="")


def _crowded(at: Position, blanks: Left) -> tuple[int, ...]:
    """The fewest cells that all see each other and have too few digits between them, if there are such."""
    for size in range(2, len(blanks) + 1):
        for cells in subsets(blanks, size):
            digits = {digit_of(each) for cell in cells for each in blanks[cell]}
            if len(digits) < size and all(at.shape.sees(*pair) for pair in subsets(cells, 2)):
                return cells
    return ()


def _needed(member: Member, lost: set[int]) -> set[int]:
    """Lost candidates of which every way has one."""
    needed = {each for way in member.ways for each in way} & lost
    for each in sorted(needed, reverse=True):
        if not any((needed - {each}).isdisjoint(way) for way in member.ways):
            needed.remove(each)
    return needed


class _Bound(NamedTuple):
    total: int
    words: str
    """As in "at least 1+2+4=7"."""


def _out_of_range(at: Position, name: str, whole: Sum, blanks: Left, is_clue: bool) -> str:
    """That one side of the sum is too large or too small for the other, if it is."""
    if not set(whole.weights.values()) <= {1, -1}:
        return ""
    added, taken = (
        {cell: blanks.get(cell) or [at.entry(cell)] for cell, weight in whole.weights.items() if weight == sign}
        for sign in (1, -1)
    )
    for sign in (1, -1):
        near, far = _bound(at, added, sign), _bound(at, taken, -sign)
        if near and far and sign * (near.total - far.total - whole.total) > 0:
            if not taken:
                return f"{name} makes {near.words}"
            other = f"{_side(at, taken)} is {far.words}"
            if is_clue and len(taken) == 1 and not whole.total:
                return f"{name} makes {near.words}, though {other}"
            return f"{name} fails, as {_side(at, added)} is {near.words} and {other}"
    return ""


def _side(at: Position, cells: Left) -> str:
    return " + ".join(map(at.cell, sorted(cells)))


def _bound(at: Position, cells: Left, sign: int) -> _Bound | None:
    """The least that the cells can make without conflict, or with `sign` -1 the most; None if they cannot be filled."""
    choices = [sorted(own, key=lambda each: sign * each) for own in cells.values()]
    best: list[int] | None = None

    def value(candidates: list[int]) -> int:
        return sum(sign * (digit_of(each) + 1) for each in candidates)

    def extend(chosen: list[int]) -> None:
        nonlocal best
        if best is not None and value(chosen + [own[0] for own in choices[len(chosen) :]]) >= value(best):
            return
        if len(chosen) == len(choices):
            best = chosen
            return
        for each in choices[len(chosen)]:
            if not any(at.shape.conflict(each, other) for other in chosen):
                extend([*chosen, each])

    extend([])
    if best is None:
        return None
    total, terms = sign * value(best), "+".join(map(at.digit, sorted(best, key=digit_of)))
    limit = "" if all(len(own) == 1 for own in choices) else "at least " if sign > 0 else "at most "
    return _Bound(total, f"{limit}{f'{terms}=' if best[1:] else ''}{total}")
