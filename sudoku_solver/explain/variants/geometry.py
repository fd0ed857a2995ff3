"""Words for the steps that come of a variant's houses, with no arithmetic."""

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Leftovers
from sudoku_solver.core.shape import candidate_at, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.clue_phrases import leftover_cells
from sudoku_solver.explain.wording.parts import Explanation, Pointer, capital, outcome, proof_as
from sudoku_solver.explain.wording.sight import seen_by


def leftovers(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Leftovers, deduction.proof)
    innies, outies = leftover_cells(at, proof)
    claims = deduction.remove or [deduction.place]
    digits, so = at.digits(claims), outcome(at, deduction)
    ways = [each for cell in innies if at.is_open(each := candidate_at(cell, digit_of(claims[0])))]
    if innies and outies:
        premise = (
            f"{capital(at.houses(proof.houses))} must hold the same digits as {at.houses(proof.others)}. Without the "
            f"cells that they share, that leaves {at.cells(innies)} to hold the same digits as {at.cells(outies)}."
        )
    else:
        inner, outer = (at.houses(side) for side in sorted((proof.houses, proof.others), key=len))
        premise = f"Take {inner} out of {outer}. What is left, {at.cells(innies + outies)}, must hold each digit once."
    here, there = ([cell for cell in side if at.entries[cell] == digit_of(claims[0]) + 1] for side in (innies, outies))
    besides = f" besides {at.cells(here)}" if here else ""
    if not innies:
        filled = [at.entry(cell) for cell in outies if at.entries[cell] - 1 in map(digit_of, claims)]
        reason = f"It already has {at.spots(filled)}, so {so}."
    elif not ways:
        filled = [at.entry(cell) for cell in innies if at.entries[cell] - 1 in map(digit_of, claims)]
        lack = f"place for {at.digits(claims, 'or')}" + (f" besides {at.spots(filled)}" if filled else "")
        reason = f"The first group has no {lack}, so {so}."
    elif len(proof.needs) == len(proof.rooms):
        match = f"Any further {digits}" if there else f"Any {digits}"
        reason = (
            f"{match} in the second group must be matched in the first, at {at.at(ways, 'or')}. "
            f"So {so}, {seen_by(at, ways, deduction)}."
        )
    else:
        cause = f"The second group has {digits} at {at.cells(there)}, and in the first" if outies else "There"
        end = f"So {so}, {seen_by(at, ways, deduction)}." if deduction.remove else f"So {so}."
        reason = f"{cause}{besides}, {digits} fits only at {at.at(ways, 'or')}. {end}"
    return Explanation(f"{name} on {digits}", f"{premise} {reason}")


def leftovers_where(at: Position, deduction: Deduction) -> Pointer:
    proof = proof_as(Leftovers, deduction.proof)
    text = f"Compare {at.houses(proof.houses)} with {at.houses(proof.others)}."
    return Pointer(text, houses=(*proof.houses, *proof.others))
