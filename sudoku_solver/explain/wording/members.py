"""How the members of a joint filling are named, and how their ways are spelled out."""

from collections.abc import Iterable, Sequence

from sudoku_solver.clues import KINDS, Clue, Grid
from sudoku_solver.clues.parts import Sum
from sudoku_solver.core.clue_names import clue_name, clue_noun, clue_of
from sudoku_solver.core.clues.arguments import Member
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.shape import cell_of, digit_of, is_cell
from sudoku_solver.explain.clue_phrases import equation, open_terms, rule_of_45
from sudoku_solver.explain.wording.parts import choice

Way = list[int]

MOST_COMBINATIONS = 4
"""More are listed only for the pivot."""


class Names:
    """Gives a clue a name of its own the first time, and after that its noun, if no other in the step has the same."""

    def __init__(self, at: Position, reasons: Iterable[Unfillable | None]) -> None:
        self._at = at
        self._reasons = list(dict.fromkeys(filter(None, reasons)))
        self._sums = [reason for reason in self._reasons if isinstance(reason, BrokenSum)]
        self._met: set[int] = set()

    def premises(self) -> list[str]:
        """A sentence for each sum that is no clue."""
        at = self._at
        return [
            f"By the {rule_of_45(at)} in {at.houses(each.houses)}, {equation(at, *open_terms(at, each))}."
            for each in self._sums
        ]

    def of(self, reason: Unfillable) -> str:
        at = self._at
        if isinstance(reason, BrokenSum):
            return (
                f"the {('first', 'second', 'third', 'fourth')[self._sums.index(reason)]} sum"
                if self._sums[1:]
                else "that sum"
            )
        assert isinstance(reason, BrokenClue)
        clue = clue_of(at, reason.clue)
        others = {each.clue for each in self._reasons if isinstance(each, BrokenClue)} - {reason.clue}
        noun, is_new = clue_noun(clue, at.n), reason.clue not in self._met
        self._met.add(reason.clue)
        if is_new:
            return self._first_name(clue, noun)
        alike = [clue_of(at, other) for other in others if clue_noun(clue_of(at, other), at.n) == noun]
        if any(clue.cells[0] in other.cells for other in alike):
            return clue_name(at, clue)
        return f"the {noun} at {at.cell(clue.cells[0])}" if alike else f"the {noun}"

    def _first_name(self, clue: Clue, noun: str) -> str:
        """A line goes by its first cell, if no other of its kind touches that."""
        at, start = self._at, clue.cells[0]
        assert at.variant is not None
        there = [other for other in at.variant.clues if start in other.cells and clue_noun(other, at.n) == noun]
        is_plain = KINDS[clue.kind].shape.name == "line" and not there[1:]
        return f"the {noun} at {at.cell(start)}" if is_plain else clue_name(at, clue)

    def subject(self, member: Member) -> str:
        """What its `alternatives` are said of."""
        at, need = self._at, member.constraint
        if not member.reason:
            return at.cell(need) if is_cell(need) else f"the {at.digit(need)} of {at.within(need)}"
        stretch = f"the stretch {'-'.join(map(at.cell, member.cells))} of " if is_stretch(member) else ""
        return stretch + self.of(member.reason)


def sum_of(at: Position, member: Member) -> Sum | None:
    """What the member's cells add up to: for a clue, with its filled cells; for the rule of 45, without."""
    if isinstance(member.reason, BrokenSum):
        return Sum(*open_terms(at, member.reason))
    if not isinstance(member.reason, BrokenClue):
        return None
    clue = clue_of(at, member.reason.clue)
    sums = KINDS[clue.kind].sums(clue, Grid(at.box, at.variant.regions if at.variant else None))
    return next((each for each in sums if set(each.cells) == set(member.cells)), None)


def combinations(at: Position, member: Member, ways: Sequence[Way]) -> list[str]:
    """The ways without their order, each once: as "2+7+9", an arrow's as "3+5=8", and any other as "{4,5,6}"."""
    whole = sum_of(at, member)
    weights = whole.weights if whole else dict.fromkeys(member.cells, 1)
    filled = [at.entry(cell) for cell in weights if at.entries[cell]]
    keys = sorted({tuple(sorted((-weights[cell_of(each)], digit_of(each)) for each in way + filled)) for way in ways})
    if not whole:
        return ["{" + ",".join(at.digit(digit) for _, digit in key) + "}" for key in keys]
    return [_spelled(at, whole, key) for key in keys]


def _spelled(at: Position, whole: Sum, terms: Sequence[tuple[int, int]]) -> str:
    """`terms` has each digit after its weight, negated."""
    left, right = (
        [f"{f'{abs(weight)}×' * (abs(weight) > 1)}{at.digit(digit)}" for weight, digit in terms if weight * sign > 0]
        for sign in (-1, 1)
    )
    if not (left and right):
        return "+".join(left + right)
    (right if whole.total > 0 else left).extend([str(abs(whole.total))] if whole.total else [])
    return f"{'+'.join(left)}={'+'.join(right)}"


def alternatives(at: Position, member: Member, ways: Sequence[Way]) -> str:
    """A clue's combinations, a cell's digits, or a digit's places."""
    if member.reason:
        return listed(combinations(at, member, ways), "or")
    taken = [way[0] for way in ways]
    return choice(at, taken) if is_cell(member.constraint) else f"at {at.at(taken, 'or')}"


def is_stretch(member: Member) -> bool:
    reason = member.reason
    return isinstance(reason, BrokenClue) and len(member.cells) < len(reason.cells)


def is_equality(at: Position, member: Member) -> bool:
    """Whether it only says that two cells are equal, as an arrow of one cell does."""
    whole = sum_of(at, member)
    return whole is not None and not whole.total and sorted(whole.weights.values()) == [-1, 1]


def held_by(ways: Sequence[Way]) -> set[int]:
    """The digits that are in every way."""
    return set.intersection(*(set(map(digit_of, way)) for way in ways)) if ways else set()
