"""Words for chains of strong and weak links."""

from sudoku_solver.explain.position import Position, listed
from sudoku_solver.explain.wording.counts import seeing
from sudoku_solver.explain.wording.eureka import eureka_with_outcome
from sudoku_solver.explain.wording.parts import Explanation, Line, capital, number, outcome, proof_as
from sudoku_solver.grid.shape import cell_of, digit_of, is_cell
from sudoku_solver.proofs import Cases, Chain, Link
from sudoku_solver.steps import NOTHING, Deduction

LONGEST_IN_PROSE = 6


def _is(at: Position, group: list[int]) -> str:
    return f"{at.at(group, 'or')} is {at.digit(group[0])}"


def _is_not(at: Position, group: list[int]) -> str:
    return f"{at.at(group)} {'are' if group[1:] else 'is'} not {at.digit(group[0])}"


def _consequence(at: Position, link: Link) -> str:
    """What follows once the link's left is false."""
    digit, places = at.digit(link.right[0]), at.at(link.right, "or")
    if not is_cell(link.by[0]):
        return f"{at.within(link.by[0])} has its {digit} at {places}"
    if len(link.by) == 1:
        return f"it is {digit}"
    rest = [candidate for cell in link.by for candidate in at.open_in(cell) if candidate not in link.left]
    return f"{at.cells(link.by)} must hold {at.digits(rest)}, with {digit} at {places}"


def _sentences(at: Position, links: list[Link]) -> list[str]:
    first = f"If {_is_not(at, links[0].left)}, {_consequence(at, links[0])}."
    return [first, *(f"Then {_is_not(at, link.left)}, so {_consequence(at, link)}." for link in links[1:])]


def _walk(title: str, at: Position, deduction: Deduction, conclusion: str) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    links, notation = proof.links, eureka_with_outcome(at, proof, deduction)
    if len({digit_of(end[0]) for link in links for end in (link.left, link.right)}) == 1:
        title += f" on {at.digit(links[0].left[0])}"
    sentences = _sentences(at, links)
    if len(links) <= LONGEST_IN_PROSE:
        return Explanation(title, " ".join([*sentences, conclusion]), notation)
    summary = f"If {_is_not(at, links[0].left)}, a chain of {number(len(links))} strong links shows that {_is(at, links[-1].right)}."
    return Explanation(title, f"{summary} {conclusion}", notation, tuple(map(Line, sentences)))


def _either_end(at: Position, deduction: Deduction, start: list[int], finish: list[int]) -> str:
    if deduction.place != NOTHING:
        return f"That contradicts itself, so {outcome(at, deduction)}."
    if digit_of(start[0]) == digit_of(finish[0]):
        ends = sorted({*start, *finish})
        return f"So {_is(at, ends)}, and {outcome(at, deduction)}, {seeing(deduction, len(ends))}."
    return f"So {_is(at, start)} or {_is(at, finish)}. Either way, {outcome(at, deduction)}."


def chain(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    if not proof.loop:
        return _walk(name, at, deduction, _either_end(at, deduction, proof.links[0].left, proof.links[-1].right))
    sets = ", and each set keeps its other digits" if any(link.by[1:] for link in proof.links) else ""
    closing = f"That closes a loop, so each weak link has a true end{sets}, and {outcome(at, deduction)}."
    return _walk(f"{name}, {'doubly linked' if name == 'ALS-XZ' else 'closed'}", at, deduction, closing)


def cycle(name: str, at: Position, deduction: Deduction) -> Explanation:
    closing = (
        f"That closes a loop, which runs wholly this way or wholly the other. Either way, {outcome(at, deduction)}."
    )
    return _walk(name, at, deduction, closing)


def _two_links(name: str, at: Position, deduction: Deduction, second_premise: str) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    first, second = proof.links
    digit = at.digit(first.left[0])
    joint = at.house(at.shape.shared_house(cell_of(first.right[0]), cell_of(second.left[0])))
    return Explanation(
        f"{name} on {digit}",
        f"In {at.within(first.by[0])}, {digit} fits only at {at.at(first.left + first.right)}; {second_premise}. "
        f"{capital(joint)} can hold only one {digit} at {at.at(first.right + second.left, 'or')}. "
        f"{_either_end(at, deduction, first.left, second.right)}",
        eureka_with_outcome(at, proof, deduction),
    )


def turbot(name: str, at: Position, deduction: Deduction) -> Explanation:
    link = proof_as(Chain, deduction.proof).links[1]
    return _two_links(name, at, deduction, f"in {at.within(link.by[0])}, only at {at.at(link.left + link.right)}")


def empty_rectangle(name: str, at: Position, deduction: Deduction) -> Explanation:
    link = proof_as(Chain, deduction.proof).links[1]
    arms = f"on one arm of a cross ({at.at(link.left)}) or the other ({at.at(link.right)})"
    return _two_links(name, at, deduction, f"in {at.within(link.by[0])}, only {arms}")


def w_wing(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    first, bridge, last = proof.links
    digit = at.digit(bridge.left[0])
    return Explanation(
        f"{name} on {at.digit(first.left[0])}",
        f"{at.cells(first.by + last.by)} are each {at.digits(first.left + first.right, 'or')}. They cannot both be {digit}, "
        f"which would take from {at.within(bridge.by[0])} its only places for {digit}, {at.at(bridge.left + bridge.right)}. "
        f"{_either_end(at, deduction, first.left, last.right)}",
        eureka_with_outcome(at, proof, deduction),
    )


def remote_pair(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Chain, deduction.proof)
    cells, pair = [link.by[0] for link in proof.links], proof.links[0].left + proof.links[0].right
    return Explanation(
        f"{name} {at.digits(pair)}",
        f"{listed(map(at.cell, cells))} are each {at.digits(pair, 'or')}, and each sees the next, so they alternate. "
        f"The two ends then hold one digit each, and {outcome(at, deduction)}, {seeing(deduction)}.",
        eureka_with_outcome(at, proof, deduction),
    )


def death_blossom(name: str, at: Position, deduction: Deduction) -> Explanation:
    cases = proof_as(Cases, deduction.proof).cases
    stem = [case.candidates[0] for case in cases]
    petals = [proof_as(Chain, case.proof).links[0] for case in cases]
    branches = [
        f"If {at.digit(candidate)}, {_petal(at, petal)}." for candidate, petal in zip(stem, petals, strict=True)
    ]
    premise = f"The stem {at.at(stem)} is {at.digits(stem, 'or')}."
    return Explanation(name, " ".join([premise, *branches, f"In every case, {outcome(at, deduction)}."]))


def _petal(at: Position, link: Link) -> str:
    backwards = Link(link.right, link.left, link.by)
    return _consequence(at, backwards) if link.by[1:] else _is(at, link.left)
