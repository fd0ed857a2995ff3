"""Words for trying each of a few possibilities: the ways to fill some cells, and the two colours of a colouring."""

from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Cases, Count, Forced, Net, Proof
from sudoku_solver.core.shape import cell_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.claims import dead_end
from sudoku_solver.explain.wording.nets import forced_in
from sudoku_solver.explain.wording.parts import Explanation, Pointer, capital, outcome, proof_as, verdict
from sudoku_solver.explain.wording.sight import aside, tie


def colouring(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Cases, deduction.proof)
    [root], ones, others = proof.cases[0].candidates, forced_in(proof.cases[0].proof), forced_in(proof.otherwise)
    first, second = [root, *(step.candidate for step in ones)], [step.candidate for step in others]
    digit, so = at.digit(root), outcome(at, deduction)
    premise = (
        f"Where a house has just two places for {digit}, exactly one is right, so they take opposite colours: "
        f"{listed(_pairs(at, root, ones + others))}. "
        f"That gives the first colour to {at.at(first)}, and the second to {at.at(second)}. "
        f"So every cell of one colour is {digit}, and none of the other."
    )
    for ordinal, colour in (("first", first), ("second", second)):
        if deduction.remove[0] in colour:
            one, other = next((one, other) for one in colour for other in colour if at.shape.conflict(one, other))
            reason = (
                f"By {tie(at, [one], [other])}, {at.at([one, other])} cannot both be {digit}. "
                f"Both have the {ordinal} colour, so that one is false, and {so}."
            )
            return Explanation(f"{name} on {digit}, a wrap", f"{premise} {reason}")
    sights = clauses(
        f"{at.at([victim])} sees {_seen(at, victim, first)} and {_seen(at, victim, second)}"
        for victim in sorted(deduction.remove)
    )
    reason = f"A cell that sees both colours then cannot be {digit}: {sights}. So {so}."
    return Explanation(f"{name} on {digit}, a trap", f"{premise} {reason}")


def _pairs(at: Position, root: int, steps: list[Forced]) -> list[str]:
    """In an order in which each starts from a cell that has its colour already."""
    coloured, pairs = [root], []
    for known in coloured:
        for step in steps:
            if step.candidate not in coloured and at.shape.belongs(known, step.constraint):
                coloured.append(step.candidate)
                pairs.append(f"{at.at([known])}/{at.at([step.candidate])} in {at.within(step.constraint)}")
    return pairs


def _seen(at: Position, victim: int, colour: list[int]) -> str:
    other = next(each for each in colour if at.shape.conflict(victim, each))
    return f"{at.at([other])} (by {tie(at, [other], [victim])})"


def aligned_exclusion(name: str, at: Position, deduction: Deduction) -> Explanation:
    struck = _combinations(deduction.proof, [])
    tried = [candidate for chosen, _ in struck for candidate in chosen]
    trial = f", and try every way to fill {at.at(tried)} without a clash" if tried else ""
    lines = []
    for chosen, end in struck:
        lost = at.open_in(end.needs[0])
        start = f"with {listed(at.spots([each]) for each in chosen)}," if chosen else "then"
        sight = aside(at, chosen + deduction.remove, lost)
        lines.append(
            f"{capital(start)} {dead_end(at, end, 'would have')}, as it can hold only {at.digits(lost)}{sight}."
        )
    opening = f"Suppose {at.fact(deduction.remove[0], 'were')}{trial}."
    return Explanation(name, " ".join([opening, *lines, f"So {verdict(at, deduction)}."]))


def _combinations(proof: Proof, chosen: list[int]) -> list[tuple[list[int], Count]]:
    """Each way to fill the cells, with its dead end."""
    if isinstance(proof, Cases) and proof.cases:
        return [way for case in proof.cases for way in _combinations(case.proof, chosen + case.candidates)]
    return [(chosen, proof_as(Count, proof.otherwise if isinstance(proof, Cases) else proof))]


def medusa(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Cases, deduction.proof)
    nets = [proof_as(Net, proof.cases[0].proof), proof_as(Net, proof.otherwise)]
    first, second = ([step.candidate for step in forced_in(net)] for net in nets)
    first += proof.cases[0].candidates
    premise = (
        "Where a cell has just two candidates, or a house just two places for a digit, exactly one is right, so give "
        f"them opposite colours. Starting from {at.spots(first[-1:])}, the first colour goes to {at.spots(first)}. "
        f"The second goes to {at.spots(second)}. One colour is all true and the other all false."
    )
    if deduction.form == "trap":
        reasons = " ".join(_trapped(at, victim, first, second) for victim in sorted(deduction.remove))
        body = f"{premise} {reasons} Whichever colour it is, {outcome(at, deduction)}."
        return Explanation(f"{name}, a trap", body)
    ordinal, colour, net = ("first", first, nets[0]) if deduction.remove[0] in first else ("second", second, nets[1])
    if isinstance(net.end, Count):
        flaw = dead_end(at, net.end, "would have")
    else:
        twins = next(
            [one, other] for one in colour for other in colour if one != other and at.shape.conflict(one, other)
        )
        flaw = f"{at.spots(twins)} cannot both be right"
    body = f"{premise} The true one cannot be the {ordinal}, as {flaw}, so {outcome(at, deduction)}."
    return Explanation(f"{name}, a wrap", body)


def _trapped(at: Position, victim: int, *colours: list[int]) -> str:
    one, other = (next(each for each in colour if at.shape.conflict(each, victim)) for colour in colours)
    return f"The {at.spots([victim])} clashes with the first's {at.spots([one])} and the second's {at.spots([other])}."


def where_medusa(at: Position, deduction: Deduction) -> Pointer:
    [root] = proof_as(Cases, deduction.proof).cases[0].candidates
    return Pointer(f"Start from the {at.spots([root])}, and colour along every strong link.", (cell_of(root),))
