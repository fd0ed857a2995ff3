"""Words for the steps that rest on one clue. They follow from its parts and its declaration, whatever its kind."""

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_name, clue_noun, clue_of
from sudoku_solver.core.empty_grid import DOUBLED, UNMATCHED
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, Either
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.clue_phrases import clue_rule
from sudoku_solver.explain.variants.automata import Fillings
from sudoku_solver.explain.variants.pairs import Pairs
from sudoku_solver.explain.variants.reasoning import Reasoning, mask_of
from sudoku_solver.explain.variants.whole_kinds import whole_kind
from sudoku_solver.explain.wording.parts import Explanation, Pointer, proof_as
from sudoku_solver.explain.wording.sight import bracketed, unusual_ties


def title_of(clue: Clue) -> str:
    kind = KINDS[clue.kind]
    return kind.title or kind.name.replace("-", " ").capitalize()


def clue_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(BrokenClue, deduction.proof)
    clue, parts = clue_of(at, proof.clue), at.shape.parts[proof.clue]
    title = f"{title_of(clue)} {name.split()[-1]}".removesuffix(" combination")
    if deduction.form in (UNMATCHED, DOUBLED):
        return Explanation(title, whole_kind(at, deduction, _clues_in(deduction)))
    reasoning = Reasoning(at, deduction, proof.cells, proof.holds)
    outside = [victim for victim in deduction.remove if cell_of(victim) not in proof.cells]
    pointed = mask_of(outside if deduction.place == NOTHING else [deduction.place])
    reasoning.say(clue_rule(at, clue))
    for hold in proof.holds:
        reasoning.say(f"in {at.within(hold)}, {at.digit(hold)} fits only at {at.at(at.open_in(hold), 'or')}")
    fillings, links = Fillings(reasoning, proof.clue), [part for part in parts if isinstance(part, Pair)]
    pairs = Pairs(reasoning, links, [clue])
    if len(links) == len(parts):
        held = pairs.list_fillings() if len(proof.cells) == 2 and (pointed or proof.holds) else 0
        pairs.by_bands()
        pairs.say_period()
        pairs.by_twins()
        pairs.by_partners()
        pairs.by_trials()
    else:
        held = fillings.list_ways() | fillings.required()
        fillings.by_places(held)
    fillings.by_premises()
    if reasoning.victims:
        unproved = [digit for digit in indices(mask_of(reasoning.victims) & ~held) if not pairs.say_why_held(digit)]
        _say_pointing(reasoning, fillings.why_held(mask_of(unproved)) if unproved else "")
    subject = 0 if title == title_of(clue) else mask_of(proof.holds) or pointed
    return Explanation(f"{title} on {at.digits(indices(subject))}" if subject else title, reasoning.text())


def _say_pointing(reasoning: Reasoning, premises: str) -> None:
    """The victims that are left lie outside the clue, and see every place that it has for their digit."""
    at, victims = reasoning.at, reasoning.victims
    places = [place for digit in indices(mask_of(victims)) for place in reasoning.places(digit)]
    alike = ((place, victim) for place in places for victim in victims if digit_of(place) == digit_of(victim))
    remark = bracketed(f"by {tie}" for place, victim in alike for tie in unusual_ties(at, [place], [victim]))
    where = (
        f"at {at.at(places, 'or')}" if len({*map(cell_of, places)}) < len(reasoning.cells) else "in one of its cells"
    )
    if mask_of(victims).bit_count() > 1:
        where = "in its cells" if where.startswith("in") else where.replace("at", "among", 1).replace(" or ", " and ")
    reasoning.say(
        f"{premises}so it has {at.digits(victims)} {where}, and {at.removal(victims)}{remark}", victims, is_stated=True
    )


def _clues_in(deduction: Deduction) -> list[int]:
    proofs = deduction.proof.proofs if isinstance(deduction.proof, Either) else [deduction.proof]
    return [proof_as(BrokenClue, proof).clue for proof in proofs]


def where(at: Position, deduction: Deduction) -> Pointer:
    proof, clues = proof_as(BrokenClue, deduction.proof), [clue_of(at, index) for index in _clues_in(deduction)]
    subject = f"every {clue_noun(clues[0], at.n)}" if clues[1:] else clue_name(at, clues[0])
    beside = f", together with {at.within(*proof.holds)}" if proof.holds else ""
    return Pointer(f"Look at {subject}{beside}.", tuple(cell for clue in clues for cell in clue.cells))
