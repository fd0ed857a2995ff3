"""Words for hints: where to look for a step, and what is wrong in a player's grid."""

from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import Cases, Chain, Count, Net, Proof
from sudoku_solver.core.shape import cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.parts import Pointer, capital, number, pattern_in, proof_as
from sudoku_solver.explain.wording.sight import asides, tie
from sudoku_solver.solving.progress import Mistakes


def where_to_look(at: Position, deduction: Deduction) -> Pointer:
    """The cells or houses that a step starts from, judged by its kind of proof."""
    proof = proof_as(Proof, deduction.proof)
    if pattern := pattern_in(proof):
        return Pointer(f"Look at {at.cells(pattern.cells)}.", tuple(pattern.cells))
    if isinstance(proof, Count):
        return look_at(at, proof.needs)
    if isinstance(proof, Cases) and isinstance(proof.otherwise, Count):
        choice = look_at(at, proof.otherwise.needs)
        return choice._replace(text=f"{choice.text} Try each choice in turn.")
    if isinstance(proof, Chain):
        ends = [candidate for link in proof.links for candidate in link.left + link.right]
        cells = tuple(dict.fromkeys(map(cell_of, ends)))
        return Pointer(f"Follow {at.digits(ends)} through {listed(map(at.cell, cells))}.", cells)
    premises = proof.premises()
    is_one_digit = not any(map(is_cell, premises)) and len(set(map(digit_of, premises))) == 1
    if is_one_digit or not isinstance(proof, Net | Cases):
        return look_at(at, premises)
    supposed = max([deduction.place, *deduction.remove]) if isinstance(proof, Net) else proof.cases[0].candidates[0]
    cell = cell_of(supposed)
    return Pointer(f"Try each candidate of {at.cell(cell)} in turn, and follow what it forces.", (cell,))


def look_at(at: Position, needs: list[int]) -> Pointer:
    cells, others = tuple(filter(is_cell, needs)), [need for need in needs if not is_cell(need)]
    sights = [f"what {at.cells(cells)} can hold"] if cells else []
    if others:
        sights.append(f"the places for {at.digits(others)} in {at.within(*others)}")
    return Pointer(f"Look at {', and at '.join(sights)}.", cells, tuple(sorted(set(map(house_of, others)))))


def where_full_house(at: Position, deduction: Deduction) -> Pointer:
    [need] = deduction.proof.premises()
    return Pointer(f"Look at {at.within(need)}.", houses=(house_of(need),))


def where_bug(at: Position, _deduction: Deduction) -> Pointer:
    cells = tuple(cell for cell, mask in enumerate(at.masks) if mask.bit_count() > 2)
    return Pointer("Look at the few cells that have more than two candidates.", cells)


def correction(reveal: str, mistakes: Mistakes) -> str:
    """What the player should undo. It never gives away the right digit for a wrong entry."""
    at, wrong, filled, erased = mistakes
    sentences = [wrong_entries(reveal, at, wrong, filled)] if wrong else []
    return " ".join([*sentences, erased_marks(reveal, at, erased)] if erased else sentences)


def wrong_entries(reveal: str, at: Position, wrong: list[int], filled: list[int]) -> str:
    verb = "are" if wrong[1:] else "is"
    if reveal == "nudge":
        return f"{capital(number(len(wrong)))} of your entries {verb} wrong."
    if reveal == "where":
        return f"Your {'entries' if wrong[1:] else 'entry'} at {at.at(wrong)} {verb} wrong."
    return f"Take back {listed(_wrong_entry(at, each, filled) for each in wrong)}."


def _wrong_entry(at: Position, entry: int, others: list[int]) -> str:
    other = next((other for other in others if other != entry and at.shape.conflict(entry, other)), None)
    if other is None:
        return f"the {at.spots([entry])} (the puzzle cannot be finished with it)"
    rule = f", by {tie(at, [other], [entry])}" if asides(at, [other], [entry]) else ""
    return f"the {at.spots([entry])} (it clashes with the {at.spots([other])}{rule})"


def erased_marks(reveal: str, at: Position, erased: list[int]) -> str:
    if reveal == "nudge":
        return (
            f"The right digit is missing from your pencil marks in {number(len(erased))} cell{'s' * bool(erased[1:])}."
        )
    if reveal == "where":
        return f"The right digit is missing from your pencil marks at {at.at(erased)}."
    marks, them = ("marks", "them") if erased[1:] else ("mark", "it")
    return f"Put back the pencil {marks} {at.spots(erased)}: nothing rules {them} out."
