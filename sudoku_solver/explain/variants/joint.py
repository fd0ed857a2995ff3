"""Words for a joint filling: the pivot's cases, what follows in each, and why those that die do so."""

from typing import NamedTuple

from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.clues.arguments import Case, JointFillings
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum
from sudoku_solver.core.shape import cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.variants.cases import CaseWords
from sudoku_solver.explain.wording.claims import holds
from sudoku_solver.explain.wording.members import Names, Way, alternatives, combinations
from sudoku_solver.explain.wording.parts import Explanation, Pointer, capital, conclusion, proof_as
from sudoku_solver.explain.wording.sight import in_brief

_MOST_IDLE_COMBINATIONS = 2
"""Where more than these play no part in the argument, it opens with just those that do."""


class _Frame(NamedTuple):
    """The sentences before and after the cases, and what the first case calls the pivot if no opening has named it."""

    opening: str = ""
    closing: str = ""
    subject: str = "it"


def words(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(JointFillings, deduction.proof)
    pivot, targets = proof.pivot, deduction.remove
    names = Names(at, (member.reason for member in proof.members()))
    argued = sorted((case for case in proof.cases if case.inferences), key=lambda case: not case.is_dead_end())
    direct = [way for case in proof.cases if not case.inferences for way in case.ways]
    opening, closing, subject = _frame(at, names, proof, targets, direct)
    told = {case: CaseWords(at, names, proof, case) for case in argued}
    ways_by_result: dict[str, list[Way]] = {}
    for case, each in told.items():
        ways_by_result.setdefault(each.text, []).extend(case.ways)
    cases: list[str] = []
    for text, ways in ways_by_result.items():
        supposed = f"{'it' if cases else subject} is {alternatives(at, pivot, ways)}"
        cases.append(f"If {supposed if opening or closing else holds(at, [way[0] for way in ways])}, {text}.")
    if len(cases) == 1 and opening and not closing:
        cases = [f"{'Then' if proof.given == NOTHING else 'With that,'} {text}." for text in ways_by_result]
    living = [each for case, each in told.items() if not case.is_dead_end()]
    living += [CaseWords(at, names, proof, Case(direct, []))] if direct else []
    ties = [tie for each in living for tie in each.ties_to(targets)]
    lead = "So" if len(living) < 2 else "In each case" if len({each.text for each in living}) > 2 else "Either way"
    lead += _used_up(at, proof, living, targets) if living[1:] else ""
    ending = f"{lead} {conclusion(at, deduction)}{f' (using {in_brief(ties)})' if ties else ''}."
    return Explanation(name, " ".join(filter(None, [*names.premises(), opening, *cases, closing, ending])))


def _frame(at: Position, names: Names, proof: JointFillings, targets: list[int], direct: list[Way]) -> _Frame:
    """`direct` ways need no inference."""
    pivot = proof.pivot
    argued = [way for case in proof.cases if case.inferences for way in case.ways]
    all_die = all(case.is_dead_end() for case in proof.cases if case.inferences)
    if proof.given != NOTHING:
        ties = CaseWords(at, names, proof, Case(pivot.ways, [])).ties(pivot)
        left = f"{names.subject(pivot)} is {alternatives(at, pivot, argued)}{ties}"
        return _Frame(f"Suppose {at.fact(proof.given)}. Then {left}.")
    # Any further target follows from the ways that are left, so those must then be told.
    is_placed = is_cell(pivot.constraint) and len(direct) == 1
    if all_die and argued and not pivot.reason and (is_placed or {way[0] for way in argued} == set(targets)):
        return _Frame()
    subject = names.subject(pivot)
    if not (direct and argued):
        return _Frame(f"{capital(subject)} is {alternatives(at, pivot, pivot.ways)}.")
    those, rest = alternatives(at, pivot, argued), alternatives(at, pivot, direct)
    is_long = pivot.reason and len(combinations(at, pivot, direct)) > _MOST_IDLE_COMBINATIONS
    if pivot.reason and all(cell_of(target) in pivot.cells for target in targets):
        digits = set(map(digit_of, targets))
        if [way for way in argued + direct if digits.intersection(map(digit_of, way))] == argued:
            return _Frame(f"With {at.digits(digits, 'or')} in it, {subject} is {those}.")
        if is_long and not targets[1:]:
            return _Frame(f"{capital(subject)} can have {at.spots(targets)} only if it is {those}.")
    if all_die:
        return _Frame("", f"That leaves only {rest.removeprefix('at ')}.", subject)
    if is_long or (is_cell(pivot.constraint) and len(direct) > _MOST_IDLE_COMBINATIONS and not pivot.reason):
        return _Frame(f"{capital(subject)} rules out {at.spots(targets)} unless it is {those}.")
    return _Frame("", f"Otherwise it is {rest}.", subject)


def _used_up(at: Position, proof: JointFillings, living: list[CaseWords], targets: list[int]) -> str:
    """If it is so, that the clues hold the targets' digits between them. It goes before the conclusion."""
    members, digits = proof.members(), set(map(digit_of, targets))
    is_outside = not any(cell_of(target) in member.cells for member in members for target in targets)
    if is_outside and all(member.reason for member in members) and all(digits <= each.held for each in living):
        return f" they use {at.digits(digits)} between them, so"
    return ","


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
