"""Words for a joint filling: the pivot's cases, what follows in each, and why those that die do so."""

from collections.abc import Iterable, Sequence
from itertools import combinations as pairs

from sudoku_solver.clues.parts import Sum
from sudoku_solver.core.clue_names import clue_name, clue_noun, clue_of
from sudoku_solver.core.clues.arguments import Case, Inference, JointFillings, Member
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum
from sudoku_solver.core.shape import cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.variants.members import Names, Way, combinations, one_of, sum_of
from sudoku_solver.explain.wording.parts import (
    Explanation,
    Pointer,
    by_digits,
    capital,
    choice,
    conclusion,
    options,
    proof_as,
)
from sudoku_solver.explain.wording.sight import asides, tie

_MOST_COMBINATIONS = 4
"""More are not listed, but for the pivot's."""


def words(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(JointFillings, deduction.proof)
    pivot, targets = proof.pivot, deduction.remove
    names = Names(at, (member.reason for member in proof.members()))
    dead = [case for case in proof.cases if case.is_dead_end()]
    followed = [case for case in proof.cases if case.inferences and case not in dead]
    direct = [way for case in proof.cases if not case.inferences for way in case.ways]
    is_own = all(cell_of(target) == pivot.constraint for target in targets)
    opening = [] if is_own and not followed else [_opening(at, names, proof, targets)]
    sentences, ties = [*names.premises(), *opening], []
    for case in dead + followed:
        is_only = len(proof.cases) == 1
        supposition = (
            "Then" if is_only else f"If {_supposed(at, names, pivot, case.ways, len(sentences) > 0 and bool(opening))},"
        )
        telling = _Telling(at, names, proof, case)
        sentences.append(f"{supposition} {telling.consequences()}.")
        ties += telling.ties_to(targets) if case in followed else []
    if direct and not is_own:
        ties += _Telling(at, names, proof, Case(direct, [])).ties_to(targets)
        if followed:
            sentences.append(
                f"If {_supposed(at, names, pivot, direct, True)}, that alone rules out {at.spots(targets)}."
            )
        elif dead and not _digits_lost(proof, targets):
            sentences.append(f"That leaves {_alternatives(at, pivot, direct)}.")
    by = f" (by {listed(dict.fromkeys(ties))})" if ties else ""
    if len(followed) + bool(direct) < 2:
        sentences.append(f"So {conclusion(at, deduction)}{by}.")
    else:
        lead = "Either way" if len(proof.cases) - len(dead) == 2 else "In each case"
        sentences.append(f"{lead}{_used_up(at, proof, targets)} {conclusion(at, deduction)}{by}.")
    return Explanation(name, " ".join(sentences))


def _opening(at: Position, names: Names, proof: JointFillings, targets: list[int]) -> str:
    """All the pivot's cases; or if the step only takes some digits from the pivot, the cases that have those."""
    pivot = proof.pivot
    if pivot.reason and (digits := _digits_lost(proof, targets)):
        dead = [way for case in proof.cases if case.is_dead_end() for way in case.ways]
        return f"With {at.digits(digits, 'or')} in it, {names.of(pivot.reason)} is {one_of(at, pivot, dead)}."
    return f"{capital(_supposed(at, names, pivot, pivot.ways, False))}."


def _digits_lost(proof: JointFillings, targets: list[int]) -> set[int]:
    """The targets' digits, if they lie in the pivot, and the cases that die are just those with one of them."""
    digits = set(map(digit_of, targets))
    if not all(cell_of(target) in proof.pivot.cells for target in targets):
        return set()
    has_one = (
        (case.is_dead_end(), bool(digits & set(map(digit_of, way)))) for case in proof.cases for way in case.ways
    )
    return digits if all(dies == has for dies, has in has_one) else set()


def _alternatives(at: Position, member: Member, ways: Sequence[Way]) -> str:
    if member.reason:
        return one_of(at, member, ways)
    taken = [way[0] for way in ways]
    return choice(at, taken) if is_cell(member.constraint) else at.at(taken, "or")


def _supposed(at: Position, names: Names, member: Member, ways: Sequence[Way], is_known: bool) -> str:
    """That the member is filled in one of these ways."""
    alternatives = _alternatives(at, member, ways)
    if member.reason:
        if is_known:
            return f"it is {alternatives}"
        is_stretch = isinstance(member.reason, BrokenClue) and len(member.cells) < len(member.reason.cells)
        if is_stretch:
            return f"on {names.of(member.reason)}, the stretch {'-'.join(map(at.cell, member.cells))} is {alternatives}"
        return f"{names.of(member.reason)} is {alternatives}"
    if is_cell(member.constraint):
        return f"{'it' if is_known else at.cell(member.constraint)} is {alternatives}"
    if is_known:
        return f"it is at {alternatives}"
    return f"{at.within(member.constraint)} has its {at.digit(member.constraint)} at {alternatives}"


def _used_up(at: Position, proof: JointFillings, targets: list[int]) -> str:
    """If it is so, that the clues hold the targets' digits between them. It goes before the conclusion."""
    cells = {cell for member in proof.members() for cell in member.cells}
    digits = set(map(digit_of, targets))
    if not proof.pivot.reason or not all(member.reason for member in proof.members()):
        return ","
    for case in proof.cases:
        held = _held(case.ways)
        for ways in _Telling(at, Names(at, ()), proof, case).remaining():
            held |= _held(ways)
        if not case.is_dead_end() and (cells & set(map(cell_of, targets)) or not digits <= held):
            return ","
    return f" they use {at.digits(digits)} between them, so"


def _held(ways: Sequence[Way]) -> set[int]:
    """The digits that are in every way."""
    return set.intersection(*(set(map(digit_of, way)) for way in ways)) if ways else set()


class _Telling:
    """Tells one case. Each inference is drawn from no more than has been said, so that a reader can draw it too."""

    def __init__(self, at: Position, names: Names, proof: JointFillings, case: Case) -> None:
        self._at, self._names, self._proof, self._case = at, names, proof, case
        self._candidates = {each for member in proof.members() for way in member.ways for each in way}
        self._said: list[Sequence[Way]] = [case.ways]
        """Of each of these lists of ways, one is known to hold."""
        self._lost = {each for each in self._candidates if self._excludes(case.ways, each)}

    def _excludes(self, ways: Sequence[Way], candidate: int) -> bool:
        conflict = self._at.shape.conflict
        return all(any(each != candidate and conflict(each, candidate) for each in way) for way in ways)

    def _say(self, ways: Sequence[Way]) -> None:
        self._said.append(ways)
        self._lost |= {each for each in self._candidates - self._lost if self._excludes(ways, each)}

    def _left(self, member: Member, lost: set[int]) -> list[Way]:
        return [
            way for way in (self._case.ways if member is self._proof.pivot else member.ways) if lost.isdisjoint(way)
        ]

    def remaining(self) -> Iterable[list[Way]]:
        """For each inference, the ways that its member has left."""
        for inference in self._case.inferences:
            yield (ways := self._left(inference.member, self._lost))
            self._say(ways)

    def consequences(self) -> str:
        """To follow the supposition."""
        phrases: list[str] = []
        for inference in self._case.inferences:
            member = inference.member
            ways, by = self._left(member, self._lost), self._ties(member)
            if not ways:
                phrases.append(self._dead_end(member) + by)
                break
            if member.reason:
                phrases.append(self._of_clue(inference, ways) + by)
            else:
                phrases.append(_supposed(self._at, self._names, member, ways, False) + by)
                self._say(ways)
        return clauses(phrases)

    def _ties(self, member: Member) -> str:
        """The rules and the other clues through which the member has lost ways, in brackets."""
        own = {each for way in member.ways for each in way} & self._lost
        by_tie = {each: self._tie(each, member) for each in own}
        needed, left = [], len(self._left(member, own))
        for name in sorted(set(filter(None, by_tie.values()))):
            without = {each for each in own if by_tie[each] != name}
            if len(self._left(member, without)) > left:
                needed.append(name)
            else:
                own = without
        return f" (by {listed(needed)})" if needed else ""

    def ties_to(self, targets: list[int]) -> list[str]:
        return sorted(set(filter(None, (self._tie(target, None) for target in targets))))

    def _tie(self, victim: int, member: Member | None) -> str:
        """What rules the victim out, unless that is a cell, a row, a column, a box, or the member's own clue."""
        at, found = self._at, []
        for ways in self._said:
            if self._excludes(ways, victim):
                causes = {
                    frozenset(each for each in way if each != victim and at.shape.conflict(each, victim))
                    for way in ways
                }
                ties = {min(_tie_of(at, each, victim, member) for each in group) for group in causes} - {""}
                found.append(listed(sorted(ties)) if ties else "")
        return min(found, key=len, default="")

    def _of_clue(self, inference: Inference, ways: list[Way]) -> str:
        """Its combinations, if they are few; and whatever else the argument needs of it."""
        at, member = self._at, inference.member
        assert member.reason
        name, wanted = self._names.of(member.reason), inference.excluded
        taken = {each for way in ways for each in way}
        sets = (
            combinations(at, member, ways)
            if sum_of(at, member) or len(member.cells) == len(member.reason.cells)
            else []
        )
        is_listed = 0 < len(sets) <= _MOST_COMBINATIONS
        facts: list[str] = []
        places = {digit: [[each] for each in sorted(taken) if digit_of(each) == digit] for digit in _held(ways)}
        if is_listed:
            used = set(map(digit_of, taken))
            unused = {each for cell in member.cells for each in at.open_in(cell) if digit_of(each) not in used}
            self._lost |= unused
            wanted = [each for each in wanted if each not in unused]
            for spots in places.values():
                blanks = [
                    [each]
                    for cell in member.cells
                    for each in at.open_in(cell)
                    if digit_of(each) == digit_of(spots[0][0]) and each not in self._lost
                ]
                self._say(blanks)
                wanted = [each for each in wanted if not self._excludes(blanks, each)]
        is_listed &= bool(sum_of(at, member)) or wanted != inference.excluded
        stated: list[int] = []
        for cell in sorted(member.cells, key=lambda cell: (cell not in map(cell_of, wanted), cell)):
            digits = [[each] for each in sorted(taken) if cell_of(each) == cell]
            if digits and any(self._excludes(digits, each) for each in wanted):
                stated += [each for [each] in digits]
                wanted = [each for each in wanted if not self._excludes(digits, each)]
                self._say(digits)
        facts += options(at, stated)
        for digit, spots in sorted(places.items()):
            if any(self._excludes(spots, each) for each in wanted):
                facts.append(f"{at.at((each for [each] in spots), 'or')} is {at.digit(digit)}")
                wanted = [each for each in wanted if not self._excludes(spots, each)]
                self._say(spots)
        if wanted:
            facts.append(f"there is no {at.spots(wanted, 'or')}")
            self._said.append(ways)
            self._lost |= set(wanted)
        if is_listed:
            return f"{name} is {listed(sets, 'or')}" + (f", so {listed(facts)}" if facts else "")
        return f"{listed(facts)} by {name}"

    def _dead_end(self, member: Member) -> str:
        at = self._at
        if not member.reason:
            need = member.constraint
            if is_cell(need):
                return f"{at.cell(need)} ({choice(at, at.open_in(need))}) has no digit left"
            return f"{at.within(need)} has no place for {at.digit(need)}"
        name = self._names.of(member.reason)
        usable = {each for way in member.ways for each in way}
        left = {
            cell: [each for each in at.open_in(cell) if each in usable - self._lost]
            for cell in member.cells
            if not at.entries[cell]
        }
        for cell, own in left.items():
            if not own:
                return f"{at.cell(cell)} has no digit left for {name}"
        for one, other in pairs((own[0] for own in left.values() if len(own) == 1), 2):
            if digit_of(one) == digit_of(other) and at.shape.conflict(one, other):
                return f"{at.at([one, other])} on {name} would both be {at.digit(one)}"
        whole = sum_of(at, member)
        if whole and (bound := _out_of_range(at, whole, left)):
            return f"{name} {bound}"
        sets = combinations(at, member, member.ways)
        gone = {digit_of(each) for each in usable} - {digit_of(each) for own in left.values() for each in own}
        if whole and len(sets) <= _MOST_COMBINATIONS and all(gone & set(map(digit_of, way)) for way in member.ways):
            return f"{name} ({listed(sets, 'or')}) has lost {at.digits(gone)}"
        digits = listed(
            f"{choice(at, own)} at {at.cells(cells)}"
            for cells, own in by_digits(each for own in left.values() for each in own)
        )
        return f"{name} cannot be made with {digits}"


def _out_of_range(at: Position, whole: Sum, left: dict[int, list[int]]) -> str:
    """That the cells of a plain sum would make too much or too little, if that is so."""
    return ""


def _tie_of(at: Position, cause: int, victim: int, member: Member | None) -> str:
    if not (at.variant and asides(at, [cause], [victim])):
        return ""
    link = link_against(at.box, at.variant, cell_of(cause), digit_of(cause), cell_of(victim), digit_of(victim))
    if link is None or link.clue == NO_CLUE:
        return tie(at, [cause], [victim])
    is_own = member and isinstance(member.reason, BrokenClue) and member.reason.clue == link.clue
    return "" if is_own else f"the {clue_noun(clue_of(at, link.clue), at.n)}"


def where(at: Position, deduction: Deduction) -> Pointer:
    members = proof_as(JointFillings, deduction.proof).members()
    cells = [cell for member in members for cell in member.cells]
    things, houses = [], []
    for member in members:
        if isinstance(member.reason, BrokenClue):
            things.append(clue_name(at, clue_of(at, member.reason.clue)))
        elif isinstance(member.reason, BrokenSum):
            things.append(f"the innies and outies of {at.houses(member.reason.houses)}")
        elif not is_cell(member.constraint):
            things.append(at.within(member.constraint))
            houses.append(house_of(member.constraint))
        elif member.constraint not in cells:
            things.append(at.cell(member.constraint))
            cells.append(member.constraint)
    first, *others = dict.fromkeys(things)
    text = f"Look at {first}{f', together with {listed(others)}' if others else ''}."
    return Pointer(text, tuple(dict.fromkeys(cells)), tuple(houses))
