"""Words for chains of strong and weak links: those of any length, and those of one shape, such as turbots."""

from itertools import pairwise

from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Cases, Chain, Link
from sudoku_solver.core.shape import cell_of, digit_of, house_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.wording.chain_names import bilocation_form, bivalue_form, common_name
from sudoku_solver.explain.wording.claims import either, fails, holds
from sudoku_solver.explain.wording.eureka import eureka_with_outcome
from sudoku_solver.explain.wording.grounds import ProofState
from sudoku_solver.explain.wording.links import ends_against, introduction, is_set, loss, sentences, set_names, then
from sudoku_solver.explain.wording.parts import Explanation, Line, capital, number, outcome, proof_as
from sudoku_solver.explain.wording.sight import aside, asides, bracketed, seen_by, tie

LONGEST_IN_PROSE = 6


def chain(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    links, notation = proof.links, eureka_with_outcome(at, proof, deduction)
    start, finish = links[0].left, links[-1].right
    title, sets, steps = _title(name, at, proof), introduction(at, set_names(links)), sentences(ProofState(at), links)
    conclusion = _round_the_ring(at, deduction, links) if proof.loop else either_end(at, deduction, start, finish)
    if len(links) <= LONGEST_IN_PROSE:
        return Explanation(title, " ".join([*sets, *steps, conclusion]), notation)
    summary = f"If {fails(at, start)}, a chain of {number(len(links))} strong links shows that {holds(at, finish)}."
    return Explanation(title, " ".join([*sets, summary, conclusion]), notation, tuple(map(Line, steps)))


def bilocation_chain(name: str, at: Position, deduction: Deduction) -> Explanation:
    return _also_named(chain(name, at, deduction), bilocation_form(proof_as(Chain, deduction.proof), deduction))


def xy_chain(name: str, at: Position, deduction: Deduction) -> Explanation:
    return _also_named(chain(name, at, deduction), bivalue_form(at, proof_as(Chain, deduction.proof), deduction))


def _also_named(explanation: Explanation, form: str | None) -> Explanation:
    if not form:
        return explanation
    title = explanation.title
    start = f"{title.removesuffix(')')}; " if title.endswith(")") else f"{title} ("
    return explanation._replace(title=f"{start}Eppstein's {form})")


def _title(name: str, at: Position, proof: Chain) -> str:
    digits = {digit_of(end[0]) for link in proof.links for end in (link.left, link.right)}
    title = f"{name} on {at.digits(digits)}" if len(digits) == 1 else name
    if proof.loop and not name.lower().endswith("cycle"):
        title += ", doubly linked" if name == "ALS-XZ" else ", a ring"
    common = common_name(at, proof)
    return f"{title} ({common})" if common else title


def either_end(at: Position, deduction: Deduction, start: list[int], finish: list[int]) -> str:
    if deduction.place != NOTHING:
        return f"That contradicts the start, so {outcome(at, deduction)}."
    ends, so = sorted({*start, *finish}), outcome(at, deduction)
    if len(set(map(digit_of, [*ends, *deduction.remove]))) == 1:
        return f"So {either(at, start, finish)}, and {so}, {seen_by(at, ends, deduction)}."
    victims = sorted(deduction.remove, key=digit_of)
    reasons = dict.fromkeys(_filled_or_seen(at, victim, start, finish) for victim in victims)
    why = f": {clauses(reasons)}" if all(reasons) else ""
    return f"So {either(at, start, finish)}. Either way, {so}{why}{aside(at, ends, deduction.remove)}."


def _filled_or_seen(at: Position, victim: int, *ends: list[int]) -> str:
    """Why a victim goes that has one end in its own cell, and the other on its own digit."""
    for near, far in (ends, ends[::-1]):
        if [*map(cell_of, near)] == [cell_of(victim)] != [*map(cell_of, far)] and digit_of(far[0]) == digit_of(victim):
            return f"{at.fact(near[0])} or sees that {at.digit(victim)}"
    return ""


def _round_the_ring(at: Position, deduction: Deduction, links: list[Link]) -> str:
    """A victim that no two ends account for owes its removal to the other digits of an almost locked set."""
    start, finish = links[0].left, links[-1].right
    reason = tie(at, finish, start)
    closing = (
        f"Then{f', by {reason},' if reason else ''} {fails(at, start)}, which closes a ring. "
        "Entered at any link, it leads all the way round"
    )
    pairs = {victim: ends_against(at, victim, links) for victim in sorted(deduction.remove)}
    shown = list(dict.fromkeys(f"that {either(at, *pair)}" for pair in pairs.values() if pair))
    parts = [f"{closing}, and so shows {clauses(shown)}." if shown else f"{closing}."]
    groups = [(victim, pair[0] + pair[1]) for victim, pair in pairs.items() if pair]
    if kept := _kept(at, [victim for victim, pair in pairs.items() if not pair], links):
        parts.append(f"Each set loses one of its two linking digits to a neighbour, so {clauses(kept)}.")
    sights = bracketed(each for victim, group in groups for each in asides(at, group, [victim]))
    return " ".join([*parts, f"So {outcome(at, deduction)}{sights}."])


def _kept(at: Position, victims: list[int], links: list[Link]) -> list[str]:
    """That a set holds some digits which, wherever in it they are, rule victims out."""
    phrases = []
    for link in filter(is_set, links):
        members = [each for cell in link.by for each in at.open_in(cell)]
        spare = set(map(digit_of, members)) - {digit_of(link.left[0]), digit_of(link.right[0])}
        places = [[each for each in members if digit_of(each) == digit] for digit in spare]
        uses = [(own, each) for own in places for each in victims if all(at.shape.conflict(each, one) for one in own)]
        sights = bracketed(clause for own, each in uses for clause in asides(at, own, [each]))
        if uses:
            kept = at.digits(own[0] for own, _ in uses)
            phrases.append(f"{set_names(links)[tuple(link.by)]} keeps its {kept}{sights}")
    return phrases


def death_blossom(name: str, at: Position, deduction: Deduction) -> Explanation:
    cases = proof_as(Cases, deduction.proof).cases
    stem = [case.candidates[0] for case in cases]
    links = [proof_as(Chain, case.proof).links[0] for case in cases]
    petals = [Link(link.right, link.left, link.by) for link in links]
    names = set_names(petals)
    branches = [
        f"If the stem is {at.digit(each)}, then, by {tie(at, [each], petal.left)}, {loss(at, petal, names)}, "
        f"so {then(at, petal)}."
        for each, petal in zip(stem, petals, strict=True)
    ]
    ends = sorted({each for petal in petals for each in petal.right})
    premise = f"The stem {at.at(stem)} is {at.digits(stem, 'or')}."
    so = f"so {holds(at, ends)}, and {outcome(at, deduction)}, {seen_by(at, ends, deduction)}."
    return Explanation(name, " ".join([premise, *introduction(at, names), *branches, capital(so)]))


def _two_ends(name: str, at: Position, deduction: Deduction, premise: str) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    start, finish = proof.links[0].left, proof.links[-1].right
    body = f"{premise} {either_end(at, deduction, start, finish)}"
    return Explanation(f"{name} on {at.digit(start[0])}", body, eureka_with_outcome(at, proof, deduction))


def _ends(at: Position, link: Link) -> str:
    return at.at(link.left + link.right, "or")


def turbot(name: str, at: Position, deduction: Deduction) -> Explanation:
    first, second = proof_as(Chain, deduction.proof).links
    digit = at.digit(first.left[0])
    premise = (
        f"In {at.within(first.by[0])}, {digit} fits only at {_ends(at, first)}; "
        f"in {at.within(second.by[0])}, only at {_ends(at, second)}. "
        f"By {tie(at, first.right, second.left)}, {at.at(first.right + second.left)} cannot both be {digit}."
    )
    return _two_ends(name, at, deduction, premise)


def empty_rectangle(name: str, at: Position, deduction: Deduction) -> Explanation:
    line, box = proof_as(Chain, deduction.proof).links
    digit, shape = at.digit(line.left[0]), at.shape
    arm = at.house(shape.house(cell_of(box.right[0]), shape.kind(house_of(line.by[0]))))
    premise = (
        f"In {at.within(box.by[0])}, {digit} fits only in {tie(at, line.right, box.left)} or {arm}. "
        f"In {at.within(line.by[0])}, it fits only at {_ends(at, line)}; "
        f"if at {at.at(line.right)}, the {at.kind(box.by[0])} must have its {digit} in {arm}."
    )
    return _two_ends(name, at, deduction, premise)


def w_wing(name: str, at: Position, deduction: Deduction) -> Explanation:
    first, bridge, last = proof_as(Chain, deduction.proof).links
    digit = at.digit(bridge.left[0])
    premise = (
        f"Each of {at.cells(first.by + last.by)} is {at.digits(first.left + first.right, 'or')}. If both were {digit}, "
        f"{at.within(bridge.by[0])} would lose its only places for {digit}: "
        f"{at.at(bridge.left)} by {tie(at, first.right, bridge.left)}, "
        f"and {at.at(bridge.right)} by {tie(at, last.left, bridge.right)}."
    )
    return _two_ends(name, at, deduction, premise)


def remote_pair(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    links = proof.links
    cells, pair = [link.by[0] for link in links], links[0].left + links[0].right
    sights = bracketed(each for one, other in pairwise(links) for each in asides(at, one.right, other.left))
    return Explanation(
        f"{name} on {at.digits(pair)}",
        f"Each of {listed(map(at.cell, cells))} is {at.digits(pair, 'or')} and sees the next"
        f"{sights}, so the digits alternate. With {number(len(cells))} cells, an even number, "
        f"the ends {at.cells([cells[0], cells[-1]])} hold one each, so {outcome(at, deduction)}, "
        f"{seen_by(at, links[0].left + links[-1].right, deduction)}.",
        eureka_with_outcome(at, proof, deduction),
    )
