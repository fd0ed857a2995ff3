"""Words for arguments that suppose something and follow it: Nishio, colouring, forcing chains and nets."""

from sudoku_solver.explain.position import Position, listed
from sudoku_solver.explain.wording.outline import dead_end, outline, size
from sudoku_solver.explain.wording.parts import Explanation, capital, number, outcome, proof_as, verdict
from sudoku_solver.grid.shape import digit_of, is_cell
from sudoku_solver.proofs import Cases, Count, Forced, Net, Proof
from sudoku_solver.steps import NOTHING, Deduction

LONGEST_IN_PROSE = 12


def _forced(proof: Proof) -> list[Forced]:
    return [step for step in proof.steps if isinstance(step, Forced)] if isinstance(proof, Net) else []


def _is_plain(proof: Proof) -> bool:
    """Whether it is one line of forced placements, which a sentence can carry."""
    return isinstance(proof, Net) and len(_forced(proof)) == len(proof.steps) and not isinstance(proof.end, Cases)


def _consequences(at: Position, steps: list[Forced]) -> list[str]:
    """Said in full the first time, and then more briefly."""
    phrases: list[str] = []
    for index, step in enumerate(steps):
        cell, digit = at.at([step.candidate]), at.digit(step.candidate)
        if is_cell(step.constraint):
            phrases.append(f"{cell} would be {digit}")
        elif index and not is_cell(steps[index - 1].constraint):
            same = digit_of(steps[index - 1].candidate) == digit_of(step.candidate)
            phrases.append(f"{at.within(step.constraint)}{'' if same else f' its {digit}'} at {cell}")
        else:
            phrases.append(f"{at.within(step.constraint)} would need its {digit} at {cell}")
    return [f"then {phrase}" if index == 1 else phrase for index, phrase in enumerate(phrases)]


def _line(at: Position, supposition: str, net: Net) -> str:
    phrases = _consequences(at, _forced(net))
    if isinstance(net.end, Count):
        phrases.append(f"{'and ' if phrases else ''}{dead_end(at, net.end, 'would have')}")
    return f"If {supposition}, {', '.join(phrases) or 'that settles it'}."


def _supposition(at: Position, deduction: Deduction) -> str:
    return at.fact(deduction.remove[0], "were") if deduction.place == NOTHING else at.fact(deduction.place, "were not")


def _contradiction(title: str, at: Position, deduction: Deduction) -> Explanation:
    net, supposition, so = proof_as(Net, deduction.proof), _supposition(at, deduction), f"So {verdict(at, deduction)}."
    if _is_plain(net) and len(net.steps) <= LONGEST_IN_PROSE:
        return Explanation(title, f"{_line(at, supposition, net)} {so}")
    if isinstance(net.end, Cases):
        split = proof_as(Count, net.end.otherwise).needs[0]
        places = at.at((case.candidates[0] for case in net.end.cases), "or")
        phrases = [*_consequences(at, _forced(net)), f"{at.within(split)} would have only {places} for it"]
        opening = f"If {supposition}, {', '.join(phrases)}."
        if all(_is_plain(case.proof) for case in net.end.cases):
            lines = [_line(at, f"at {at.at(case.candidates)}", proof_as(Net, case.proof)) for case in net.end.cases]
            return Explanation(title, " ".join([opening, *lines, so]))
        return Explanation(title, f"{opening} Each of those leaves some house no place. {so}", outline=outline(at, net))
    end = dead_end(at, proof_as(Count, net.end or net), "would have")
    return Explanation(
        title, f"If {supposition}, then after {size(net) - 1} inferences {end}. {so}", outline=outline(at, net)
    )


def nishio(name: str, at: Position, deduction: Deduction) -> Explanation:
    return _contradiction(f"{name} on {at.digit(max([deduction.place, *deduction.remove]))}", at, deduction)


def every_case(title: str, premise: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Cases, deduction.proof)
    branches = [(at.fact(case.candidates[0], "were"), case.proof) for case in proof.cases]
    if isinstance(proof.otherwise, Net):
        branches.append((at.fact(proof.cases[0].candidates[0], "were not"), proof.otherwise))
    so = f"{'Either way' if len(branches) == 2 else 'In every case'}, {verdict(at, deduction)}."
    total = sum(size(branch) for _, branch in branches)
    if all(_is_plain(branch) for _, branch in branches) and total <= LONGEST_IN_PROSE:
        lines = [_line(at, supposition, proof_as(Net, branch)) for supposition, branch in branches]
        return Explanation(title, " ".join([premise, *lines, so]))
    summary = f"Follow each of the {number(len(branches))} cases, {total} inferences in all."
    return Explanation(title, f"{premise} {summary} {so}", outline=outline(at, proof))


def forcing(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = deduction.proof
    if not isinstance(proof, Cases):
        return _contradiction(f"{name}, by contradiction", at, deduction)
    cases = [case.candidates[0] for case in proof.cases]
    if not isinstance(proof.otherwise, Count):
        return every_case(f"{name}, from a candidate", f"{at.fact(cases[0], 'either is')} or is not.", at, deduction)
    [need] = proof.otherwise.needs
    if is_cell(need):
        return every_case(f"{name}, from a cell", f"{at.cell(need)} is {at.digits(cases, 'or')}.", at, deduction)
    premise = f"{capital(at.within(need))} has its {at.digit(need)} at {at.at(cases, 'or')}."
    return every_case(f"{name}, from a {at.kind(need)}", premise, at, deduction)


def colouring(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Cases, deduction.proof)
    first = proof.cases[0].candidates + [step.candidate for step in _forced(proof.cases[0].proof)]
    second = [step.candidate for step in _forced(proof.otherwise)]
    digit = at.digit(first[0])
    premise = (
        f"Wherever a house has two places for {digit}, give them opposite colours: {at.at(first)} get one, "
        f"{at.at(second)} the other. One colour is all {digit}s."
    )
    for colour in (first, second):
        if deduction.remove[0] in colour:
            twins = next([one, other] for one in colour for other in colour if at.shape.conflict(one, other))
            reason = f"It is not that of {at.at(twins)}, which see each other, so {outcome(at, deduction)}."
            return Explanation(f"{name} on {digit}, a wrap", f"{premise} {reason}")
    return Explanation(
        f"{name} on {digit}, a trap", f"{premise} So {outcome(at, deduction)}, in sight of both colours."
    )


def aligned_exclusion(name: str, at: Position, deduction: Deduction) -> Explanation:
    struck = _combinations(at, deduction.proof, [])
    return Explanation(
        name, f"Suppose {at.fact(deduction.remove[0], 'were')}. {' '.join(struck)} So {verdict(at, deduction)}."
    )


def _combinations(at: Position, proof: Proof, chosen: list[int]) -> list[str]:
    if isinstance(proof, Cases) and proof.cases:
        return [line for case in proof.cases for line in _combinations(at, case.proof, chosen + case.candidates)]
    end = dead_end(at, proof_as(Count, proof.otherwise if isinstance(proof, Cases) else proof), "would have")
    return [f"With {listed(at.spots([each]) for each in chosen)}, {end}." if chosen else f"Then {end}."]
