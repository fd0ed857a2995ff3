"""Words for the steps that rest on one clue. They follow from its parts and its declaration, whatever its kind."""

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_name, clue_noun, clue_of
from sudoku_solver.core.empty_grid import DOUBLED, UNMATCHED
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, Either, Net, Refuted
from sudoku_solver.core.runs import RUN
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.clue_phrases import clue_rule, rules_of
from sudoku_solver.explain.variants.automata import Fillings
from sudoku_solver.explain.variants.pairs import Pairs
from sudoku_solver.explain.variants.reasoning import Reasoning, mask_of
from sudoku_solver.explain.variants.whole_kinds import whole_kind
from sudoku_solver.explain.wording.parts import Explanation, Pointer, proof_as
from sudoku_solver.explain.wording.sight import bracketed, cleared, unusual_ties


def title_of(clue: Clue) -> str:
    kind = KINDS[clue.kind]
    return kind.title or kind.name.replace("-", " ").capitalize()


def clue_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    if deduction.form == RUN:
        return _run(at, deduction)
    proof = proof_as(BrokenClue, deduction.proof)
    title = title_of(clue_of(at, proof.clue))
    if deduction.form in (UNMATCHED, DOUBLED):
        return Explanation(title, whole_kind(at, deduction, _clues_in(deduction)))
    if not name.endswith("combination"):
        outside = (victim for victim in deduction.remove if cell_of(victim) not in proof.cells)
        title += f" {name.split()[-1]} on {at.digits(proof.holds or [*outside] or deduction.placements())}"
    reasoning = Reasoning(at, deduction, proof.cells, proof.holds)
    _reason(reasoning, proof.clue)
    return Explanation(title, reasoning.text())


def _reason(reasoning: Reasoning, index: int) -> None:
    """The plainest arguments come first, and each takes the victims that it can account for."""
    at = reasoning.at
    clue, parts = clue_of(at, index), at.shape.parts[index]
    reasoning.say(clue_rule(at, clue))
    for hold in reasoning.holds:
        reasoning.say(f"in {at.within(hold)}, {at.digit(hold)} fits only at {at.at(at.open_in(hold), 'or')}")
    fillings, links = Fillings(reasoning, index), [part for part in parts if isinstance(part, Pair)]
    pairs = Pairs(reasoning, links, [clue])
    if len(links) == len(parts):
        is_about_digits = reasoning.holds or reasoning.victims != reasoning.inside()
        held = pairs.list_fillings() if len(reasoning.cells) == 2 and is_about_digits else 0
        pairs.by_bands()
        pairs.by_losses()
        pairs.by_trials()
    else:
        held = fillings.list_ways() | fillings.list_fillings() | fillings.required()
        fillings.by_places(held)
        fillings.by_other_ends()
        fillings.by_failures()
    fillings.by_premises()
    if reasoning.victims:
        reasoning.conclude()
        unproved = indices(mask_of(reasoning.victims) & ~held)
        unproved = [digit for digit in unproved if not pairs.trials.say_why_held(digit)]
        _say_pointing(reasoning, fillings.why_held(mask_of(unproved)) if unproved else "")


def _say_pointing(reasoning: Reasoning, premises: str) -> None:
    """The victims that are left lie outside the clue, and see every place that it has for their digit."""
    at, victims = reasoning.at, reasoning.victims
    places = [place for digit in indices(mask_of(victims)) for place in reasoning.places(digit)]
    alike = ((place, victim) for place in places for victim in victims if digit_of(place) == digit_of(victim))
    remark = bracketed(f"by {tie}" for place, victim in alike for tie in unusual_ties(at, [place], [victim]))
    holding = at.digits(victims)
    if len({*map(cell_of, places)}) < len(reasoning.cells):
        holding += f" among {at.at(places)}" if mask_of(victims).bit_count() > 1 else f" at {at.at(places, 'or')}"
    result = f"{cleared(at, places, victims)}{remark}"
    reasoning.say(f"{premises and f'{premises}, so '}it has {holding}, so {result}", victims, is_stated=True)


def _run(at: Position, deduction: Deduction) -> Explanation:
    clues = [clue_of(at, index) for index in _clues_in(deduction)]
    reasoning = Reasoning(at, deduction, [*dict.fromkeys(cell for clue in clues for cell in clue.cells)])
    for rule in rules_of(at, clues):
        reasoning.say(rule)
    parts = (part for index in _clues_in(deduction) for part in at.shape.parts[index])
    Pairs(reasoning, [part for part in parts if isinstance(part, Pair)], clues).by_losses()
    return Explanation(title_of(clues[0]), reasoning.text())


def _clues_in(deduction: Deduction) -> list[int]:
    match deduction.proof:
        case Either(proofs=proofs):
            pass
        case Net(steps=steps):
            proofs = [step.proof for step in steps if isinstance(step, Refuted)]
        case proof:
            proofs = [proof]
    return list(dict.fromkeys(proof_as(BrokenClue, proof).clue for proof in proofs))


def where(at: Position, deduction: Deduction) -> Pointer:
    clues = [clue_of(at, index) for index in _clues_in(deduction)]
    subject = clue_name(at, clues[0])
    if clues[1:] and deduction.form == RUN:
        subject = f"the clues that join {at.cells(cell for clue in clues for cell in clue.cells)}"
    elif clues[1:]:
        subject = f"every {clue_noun(clues[0], at.n, len({clue.values for clue in clues}) == 1)}"
    holds = deduction.proof.holds if isinstance(deduction.proof, BrokenClue) else []
    beside = f", together with {at.within(*holds)}" if holds else ""
    return Pointer(f"Look at {subject}{beside}.", tuple(cell for clue in clues for cell in clue.cells))
