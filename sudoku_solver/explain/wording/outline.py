"""Any proof as an outline: a line for each inference, with lemmas and inner arguments as lines that hold others.

Lemmas apart, the lines match the frames of the step's picture, one for one.
"""

from collections.abc import Iterator
from itertools import count

from sudoku_solver.core.bits import indices
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Cases, Chain, Count, Forced, Link, Net, Pattern, Proof, Refuted, Unfillable
from sudoku_solver.core.shape import is_cell
from sudoku_solver.explain.clue_phrases import unfillable
from sudoku_solver.explain.wording.claims import dead_end, either, fails, given, holds, results
from sudoku_solver.explain.wording.counts import confinement, hall_name
from sudoku_solver.explain.wording.grounds import Inference, ProofState, fact_of, is_open_ended, must_be_gone, parents
from sudoku_solver.explain.wording.lemmas import runs
from sudoku_solver.explain.wording.links import ends_against, sentences
from sudoku_solver.explain.wording.parts import Line, capital, counted
from sudoku_solver.explain.wording.sight import aside, asides, bracketed

_MOST_CITED = 4

Names = Iterator[str]
"""The numbers that the next lemmas will get."""
MOST_IN_WORDS = 2000
"""Nobody could follow more inferences than this, and wording them would take far longer than finding them."""


def outline(where: ProofState | Position, proof: Proof, names: Names | None = None) -> tuple[Line, ...]:
    """With a state that holds the supposition, each line also says which facts it uses."""
    state = where if isinstance(where, ProofState) else ProofState(where)
    names = names or map(str, count(1))
    match proof:
        case Net():
            return _net(state, proof, names)
        case Cases(cases=[], otherwise=end):
            return outline(state, end, names)
        case Cases(otherwise=Count(rooms=[]) as end):
            reason = choice(state.at, proof).removesuffix(".") + given(state, _choosing(proof, end))
            return (Line(f"{reason}."), *case_lines(state, proof, names))
        case Cases(otherwise=Net()):
            return case_lines(state, proof, names)
        case Cases():
            return (*case_lines(state, proof, names), Line("Without one of those, the pattern could not stand."))
        case Chain():
            return _chain(state, proof)
    return (Line(f"{capital(ending(state, proof, 'has'))}."),)


def ending(state: ProofState, proof: Proof, verb: str) -> str:
    """The end of an argument, with its grounds."""
    if not isinstance(proof, Unfillable):
        return impossibility(state.at, proof, verb) + given(state, proof)
    from sudoku_solver.explain.wording import in_nets

    return in_nets.dead_end(state, proof, "cannot" if verb == "has" else "could not")


def _choosing(proof: Cases, end: Count) -> Link:
    return Link([each for case in proof.cases for each in case.candidates], [], end.needs)


def choice(at: Position, proof: Cases) -> str:
    """Why one of the cases must hold."""
    cases = [case.candidates[0] for case in proof.cases]
    if not isinstance(proof.otherwise, Count):
        return f"Either {at.fact(cases[0])} or it is not."
    need = proof.otherwise.needs[0]
    if is_cell(need):
        return f"The cell {at.cell(need)} is {at.digits(cases, 'or')}."
    return f"{capital(at.within(need))} has its {at.digit(need)} at {at.at(cases, 'or')}."


def branches(state: ProofState, proof: Cases) -> list[tuple[ProofState, Proof]]:
    """Each case's argument, in a state whose last supposition is the case."""
    cases = [(state.supposing(case.candidates), case.proof) for case in proof.cases]
    return [*cases, (state.otherwise(proof), proof.otherwise)] if isinstance(proof.otherwise, Net) else cases


def case_lines(state: ProofState, proof: Cases, names: Names) -> tuple[Line, ...]:
    return tuple(case_line(case, argument, names) for case, argument in branches(state, proof))


def case_line(case: ProofState, proof: Proof, names: Names) -> Line:
    at, supposed = case.at, case.supposed[-1]
    supposition = (holds if supposed.holds else fails)(at, list(supposed.candidates))
    if isinstance(proof, Chain):
        return Line(f"If {supposition}:", _chain(case.without_last_supposition(), proof, supposed[0]))
    if isinstance(proof, Net) and not (proof.steps or proof.end):
        return Line(f"If {supposition}, that settles it at once.")
    return Line(f"If {supposition}, {conclusion_of(at, proof)}.", outline(case, proof, names))


def _chain(state: ProofState, chain: Chain, cause: tuple[int, ...] = ()) -> tuple[Line, ...]:
    """A chain's lines. Within a case, they start from the end that the case rules out."""
    at, links = state.at, chain.links
    if cause and all(at.shape.conflict(cause[0], each) for each in links[-1].right):
        links = [Link(link.right, link.left, link.by) for link in reversed(links)]
    ends = holds(at, links[-1].right) if cause else either(at, links[0].left, links[-1].right)
    closing = "That closes a ring, which can be started at any link." if chain.loop else f"So {ends}."
    return tuple(map(Line, [*sentences(state, links, cause), closing]))


def _net(state: ProofState, net: Net, names: Names) -> tuple[Line, ...]:
    at, earlier = state.at, parents(net, state.uses(net))
    *lemmas, last = runs(net, earlier) if state.supposed else [range(len(earlier))]
    if not lemmas:
        return _run(state, net, last, names)
    lines: list[Line] = []
    homes: dict[int, str] = {}
    for run, name in zip([*lemmas, last], names, strict=False):
        sources = list(dict.fromkeys(homes[each] for each in sorted(homes) if any(each in earlier[i] for i in run)))
        handed_on = [fact_of(net.steps[index]) for index in run if any(index in own for own in earlier[run.stop :])]
        claim = conclusion_of(at, net) if run is last else results(at, handed_on or [fact_of(net.steps[run[-1]])])
        details = _run(state, net, run, map(f"{name}.{{}}".format, count(1)))
        lines.append(Line(f"Lemma {name}{_citing(sources)}: {claim}.", details, is_lemma=True))
        homes |= dict.fromkeys(run, name)
        state = state.after(*net.steps[run.start : run.stop])
    return tuple(lines)


def _citing(lemmas: list[str]) -> str:
    if len(lemmas) > _MOST_CITED:
        return ", from several before it"
    return f", from lemma{'s' * (len(lemmas) > 1)} {listed(lemmas)}" if lemmas else ""


def _run(state: ProofState, net: Net, run: range, names: Names) -> tuple[Line, ...]:
    lines = []
    for step in net.steps[run.start : run.stop]:
        lines.append(_inference(state, step, names))
        state = state.after(step)
    return (*lines, *(outline(state, net.end, names) if net.end and run.stop > len(net.steps) else ()))


def _inference(state: ProofState, step: Inference, names: Names) -> Line:
    at = state.at
    if isinstance(step, Forced):
        need = step.constraint
        reason = "its last candidate" if is_cell(need) else f"the last place for {at.digit(need)} in {at.within(need)}"
        return Line(f"{at.fact(step.candidate)}: {reason}{given(state, step)}.")
    removal, proof = at.removal(step.candidates), step.proof
    if type(proof) is Count and proof.rooms:
        pattern = confinement(at, proof.needs, proof.rooms) + given(state, proof)
        return Line(f"{hall_name(at, proof)}. {pattern}, so {removal}.")
    if isinstance(proof, Unfillable):
        from sudoku_solver.explain.wording import in_nets

        return Line(in_nets.refuted(state, step, proof))
    if not isinstance(proof, Net | Cases | Chain):
        sight = aside(at, step.candidates, must_be_gone(at, proof)[0]) if isinstance(proof, Count) else ""
        inner = state.within(step)
        grounds = given(inner, proof, unsaid=inner.supposed[-1])
        return Line(f"{removal}, for otherwise {impossibility(at, proof, 'would have')}{sight}{grounds}.")
    details = outline(state if isinstance(proof, Chain) else state.within(step), proof, names)
    if isinstance(proof, Chain):
        return Line(f"{removal}, {by_chain(at, proof, step.candidates)}.", details)
    if isinstance(proof, Cases) and is_open_ended(proof):
        return Line(f"{removal}, in each of {len(branches(state, proof))} cases.", details)
    supposition = holds(at, step.candidates).replace(" is ", " were ")
    return Line(f"{removal}, for if {supposition}, {conclusion_of(at, proof, 'would have')}.", details)


def impossibility(at: Position, proof: Proof, verb: str) -> str:
    """The end of an argument. The verb is "has" or "would have"."""
    if isinstance(proof, Unfillable):
        return unfillable(at, proof, "cannot" if verb == "has" else "could not")
    if isinstance(proof, Pattern) and len(set(proof.digits)) == 1:
        digits = at.digits(indices(proof.digits[0]))
        return f"the pattern at {at.cells(proof.cells)} {verb} only {digits} left, which cannot be"
    if not isinstance(proof, Count):
        return f"the pattern {verb} no way out"
    if not proof.rooms:
        return dead_end(at, proof, verb)
    if is_cell(proof.needs[0]):
        return f"the group of {at.cells(proof.needs)} {verb} too few digits left"
    return f"the grid {verb} too few places left for {at.digits(proof.needs)} in {at.within(*proof.needs)}"


def conclusion_of(at: Position, proof: Proof, verb: str = "has") -> str:
    """A clause for what a proof arrives at: its dead end, or its last result."""
    if isinstance(proof, Net):
        return conclusion_of(at, proof.end, verb) if proof.end else results(at, [fact_of(proof.steps[-1])])
    if isinstance(proof, Cases) and not proof.cases:
        return conclusion_of(at, proof.otherwise, verb)
    return f"every case {verb} a dead end" if isinstance(proof, Cases | Chain) else impossibility(at, proof, verb)


def inferences(proof: Proof | None) -> int:
    """The number of inferences in a proof, with those of nested proofs. A dead end does not count."""
    match proof:
        case Net():
            inner = (inferences(step.proof) for step in proof.steps if isinstance(step, Refuted))
            return len(proof.steps) + sum(inner) + inferences(proof.end)
        case Cases():
            return sum(inferences(case.proof) for case in proof.cases) + inferences(proof.otherwise)
        case Chain():
            return len(proof.links)
    return 0


def is_too_long_to_word(proof: Proof) -> bool:
    return inferences(proof) > MOST_IN_WORDS


def by_chain(at: Position, chain: Chain, victims: list[int]) -> str:
    links = chain.links
    ends = {each: ends_against(at, each, links) if chain.loop else (links[0].left, links[-1].right) for each in victims}
    shown = dict.fromkeys(f"that {either(at, *pair)}" for pair in ends.values() if pair)
    sights = bracketed(
        clause for each, pair in ends.items() if pair for clause in asides(at, pair[0] + pair[1], [each])
    )
    kind = f"a {'ring' if chain.loop else 'chain'} of {counted(len(links), 'strong link')}"
    return f"as {kind} shows {clauses(shown)}{sights}" if shown else f"by {kind}"
