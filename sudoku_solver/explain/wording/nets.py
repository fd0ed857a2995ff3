"""Words for arguments that suppose something and follow it: Nishio, and forcing chains and nets."""

from itertools import count

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Cases, Chain, Count, Forced, Net, Proof, Unfillable
from sudoku_solver.core.shape import digit_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.wording.chains import chain
from sudoku_solver.explain.wording.claims import fails, holds
from sudoku_solver.explain.wording.fishes import Fish, complex_fish, kraken_fish
from sudoku_solver.explain.wording.grounds import ProofState, must_be_gone, opening
from sudoku_solver.explain.wording.outline import (
    Names,
    branches,
    case_line,
    choice,
    conclusion_of,
    ending,
    inferences,
    outline,
)
from sudoku_solver.explain.wording.parts import Explanation, Line, counted, number, proof_as, verdict
from sudoku_solver.explain.wording.sight import aside, asides, tie

LONGEST_IN_PROSE = 6
LONGEST_CASE_IN_PROSE = 3


def forced_in(proof: Proof) -> list[Forced]:
    return [step for step in proof.steps if isinstance(step, Forced)] if isinstance(proof, Net) else []


def _is_plain(state: ProofState, proof: Proof) -> bool:
    """Whether the proof fits one sentence: only forced placements, with no variant's rule to mention."""
    if not isinstance(proof, Net) or len(forced_in(proof)) < len(proof.steps):
        return False
    if proof.end and (not isinstance(proof.end, Count) or proof.end.rooms):
        return False
    return _needs_no_aside(state, proof)


def _needs_no_aside(state: ProofState, net: Net) -> bool:
    at = state.at
    parts: list[Forced | Proof] = [*forced_in(net), *filter(None, [net.end])]
    for part in parts if at.variant else ():
        causes = state.causes(part)
        if any(asides(at, fact.candidates, victims) for fact, victims in causes.items() if fact.holds):
            return False
        state = state.after(part) if isinstance(part, Forced) else state
    return True


def _consequences(at: Position, steps: list[Forced]) -> list[str]:
    """A phrase for each forced placement: the first in full, and the others more briefly."""
    if not steps:
        return []
    first = steps[0]
    if all(not is_cell(step.constraint) and digit_of(step.candidate) == digit_of(first.candidate) for step in steps):
        start = f"{at.within(first.constraint)} would need its {at.spots([first.candidate])}"
        rest = [f"{at.within(step.constraint)} at {at.at([step.candidate])}" for step in steps[1:]]
    else:
        start, *rest = (f"{at.spots([step.candidate])} ({_reason(at, step)})" for step in steps)
        start = f"that would force {start}"
    return [start, *(f"then {phrase}" for phrase in rest[:1]), *rest[1:]]


def _reason(at: Position, step: Forced) -> str:
    return "last candidate" if is_cell(step.constraint) else f"last place in {at.within(step.constraint)}"


def _to_dead_end(at: Position, supposition: str, net: Proof) -> str:
    phrases, end = _consequences(at, forced_in(net)), conclusion_of(at, net, "would have")
    return f"If {supposition}, {', '.join([*phrases, f'and {end}']) if phrases else end}."


def _contradiction(title: str, at: Position, deduction: Deduction, fish: Fish | None = None) -> Explanation:
    net, state = proof_as(Net, deduction.proof), opening(at, deduction)
    supposition, so = _supposition(state), f"So {verdict(at, deduction)}."
    if fish:
        title, so = f"{title} ({fish.name})", f"{so} {fish.sentence(at)}"
    if inferences(net) <= LONGEST_IN_PROSE:
        if _is_plain(state, net):
            return Explanation(title, f"{_to_dead_end(at, supposition, net)} {so}")
        if split := _split(state, supposition, net):
            return Explanation(title, f"{split} {so}")
    if not inferences(net) and net.end and not isinstance(net.end, Cases):
        return Explanation(title, f"If {supposition}, {_at_once(state, net.end)}. {so}")
    lines = outline(state, net)
    lemmas = sum(line.is_lemma for line in lines)
    effort = counted(inferences(net), "inference") + (f" in {number(lemmas)} lemmas" if lemmas else "")
    end = conclusion_of(at, net, "would have")
    after = f"then after {effort}, " if inferences(net) > 1 else ""
    return Explanation(title, f"If {supposition}, {after}{end}. {so}", outline=lines)


def _at_once(state: ProofState, end: Proof) -> str:
    """A dead end that the supposition reaches by itself."""
    if isinstance(end, Unfillable):
        return ending(state, end, "would have")
    at = state.at
    return conclusion_of(at, end, "would have") + aside(at, state.supposed[-1].candidates, must_be_gone(at, end)[0])


def _supposition(state: ProofState) -> str:
    candidates, is_true = state.supposed[-1]
    if candidates[1:]:
        return (holds if is_true else fails)(state.at, list(candidates)).replace(" is ", " were ")
    return state.at.fact(candidates[0], "were" if is_true else "were not")


def _split(state: ProofState, supposition: str, net: Net) -> str | None:
    """Sentences for a net of forced placements that ends in cases on one house. None for any other net."""
    at, split = state.at, net.end
    if not (isinstance(split, Cases) and isinstance(split.otherwise, Count)) or at.variant:
        return None
    need = split.otherwise.needs[0]
    parts = [Net(net.steps, None), *(case.proof for case in split.cases)]
    if is_cell(need) or not all(_is_plain(state, part) for part in parts):
        return None
    places = at.at((case.candidates[0] for case in split.cases), "or")
    phrases = _consequences(at, forced_in(net))
    fork = f"{'and ' * bool(phrases)}{at.within(need)} would have its {at.digit(need)} at {places}"
    lines = [_to_dead_end(at, f"at {at.at(case.candidates)}", case.proof) for case in split.cases]
    return " ".join([f"If {supposition}, {', '.join([*phrases, fork])}.", *lines])


def nishio(name: str, at: Position, deduction: Deduction) -> Explanation:
    subject = max([deduction.place, *deduction.remove])
    bases = list(dict.fromkeys(deduction.proof.premises()))
    fish = complex_fish(at, subject, bases) if deduction.remove == [subject] else None
    return _contradiction(f"{name} on {at.digit(subject)}", at, deduction, fish)


def every_case(title: str, premise: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Cases, deduction.proof)
    cases, names = branches(opening(at, deduction), proof), map(str, count(1))
    so = f"{'Either way' if len(cases) == 2 else 'In every case'}, {verdict(at, deduction)}."
    lines = tuple(_in_prose(*case, deduction) or _in_outline(*case, deduction, names) for case in cases)
    if max(inferences(proof), len(lines)) <= LONGEST_CASE_IN_PROSE and not any(line.details for line in lines):
        return Explanation(title, " ".join([premise, *(line.text for line in lines), so]))
    return Explanation(title, f"{premise} {so}", outline=lines)


def _in_prose(state: ProofState, proof: Proof, deduction: Deduction) -> Line | None:
    """A case in one sentence, if it is short."""
    at, steps = state.at, forced_in(proof)
    if not _is_plain(state, proof) or len(steps) > LONGEST_CASE_IN_PROSE:
        return None
    if proof_as(Net, proof).end:
        return Line(_to_dead_end(at, _supposition(state), proof))
    phrases = _consequences(at, steps)
    if deduction.place == NOTHING:
        last = [steps[-1].candidate] if steps else state.supposed[-1].candidates
        phrases.append(f"{'which' if steps else 'that'} would rule out {_victims(at, list(last), deduction)}")
    return Line(f"If {_supposition(state)}, {', '.join(phrases) or 'there would be nothing to prove'}.")


def _in_outline(state: ProofState, proof: Proof, deduction: Deduction, names: Names) -> Line:
    at, line = state.at, case_line(state, proof, names)
    if not isinstance(proof, Net) or proof.end or not isinstance(last := proof.steps[-1], Forced):
        return line
    effect = f", which would rule out {_victims(at, [last.candidate], deduction)}" if deduction.remove else ""
    return line._replace(text=f"If {_supposition(state)}, {at.fact(last.candidate, 'would be')}{effect}.")


def _victims(at: Position, causes: list[int], deduction: Deduction) -> str:
    rule = f" by {tie(at, causes, deduction.remove)}" if asides(at, causes, deduction.remove) else ""
    return at.spots(deduction.remove) + rule


def in_brief(name: str, at: Position, deduction: Deduction) -> Explanation:
    """Only the size and the result, for a net that is too long to word."""
    result = f"A net of {inferences(deduction.proof):,} inferences shows that {verdict(at, deduction)}."
    return Explanation(name, f"{result} It is too long to set out here; the step's proof has all of it.")


def forcing(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = deduction.proof
    if isinstance(proof, Chain):
        return chain(f"{name} through clues", at, deduction)
    if not isinstance(proof, Cases):
        is_lone = len(deduction.remove) == 1
        fish = kraken_fish(at, deduction.remove[0], proof_as(Net, proof)) if is_lone else None
        return _contradiction(f"{name}, by contradiction", at, deduction, fish)
    if not isinstance(proof.otherwise, Count):
        return every_case(f"{name}, from a candidate", choice(at, proof), at, deduction)
    origin = at.kind(proof.otherwise.needs[0])
    article = "an" if origin[0] in "aeiou" else "a"
    kraken = f" (kraken {origin})" if name == "Forcing chain" and len(proof.cases) > 2 else ""
    return every_case(f"{name}, from {article} {origin}{kraken}", choice(at, proof), at, deduction)
