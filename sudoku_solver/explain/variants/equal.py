"""Words for equal cells: why they are equal, and what that costs them."""

from sudoku_solver.core.clues.arguments import EqualCells, Twin
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.members import Names
from sudoku_solver.explain.wording.parts import Explanation, Pointer, capital, choice, conclusion, proof_as
from sudoku_solver.explain.wording.sight import asides, tie


def words(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(EqualCells, deduction.proof)
    names, cells = Names(at, (twin.reason for twin in proof.twins)), proof.cells()
    sentences = names.premises()
    for count, twin in enumerate(proof.twins, 1):
        if twin.reason:
            verb = f"makes {at.cells(cells[:2])} equal" if count == 1 else f"gives {at.cell(twin.cell)} the same digit"
            sentences.append(f"{capital(names.of(twin.reason))} {verb}.")
        else:
            sentences.append(_place_in_house(at, cells[:count], twin))
    digits = set(map(digit_of, deduction.remove))
    for house in proof.houses:
        places = [each for digit in digits for each in at.open_in(digit_in(house, digit))]
        by = _unusual_sight(at, cells, set(map(cell_of, places)))
        sentences.append(f"Between them they see every place for {at.digits(digits, 'or')} in {at.house(house)}{by}.")
    if not proof.houses:
        shared = [digit for digit in range(at.n) if all(at.is_open(candidate_at(cell, digit)) for cell in cells)]
        sentences.append(f"They have only {choice(at, shared, 'and')} in common." if shared else "They share nothing.")
    return Explanation(name, " ".join([*sentences, f"So {conclusion(at, deduction)}."]))


def _place_in_house(at: Position, known: list[int], twin: Twin) -> str:
    first, house = known[0], at.house(twin.house)
    others = {at.shape.cell_at(twin.house, seat) for seat in range(at.n)} - {twin.cell}
    able = {cell for cell in others if at.masks[cell] & at.masks[first]}
    digits = f" ({choice(at, at.open_in(first))})" if able != others else ""
    subject = f"That digit{digits}" if known[1:] else f"The digit in {at.cell(first)}{digits}"
    seers = [cell for cell in known if any(at.shape.sees(cell, other) for other in able)]
    verb = "see" if seers[1:] else "sees"
    since = f", as {at.cells(seers)} {verb} its other places{_unusual_sight(at, known, able)}" if seers else ""
    return f"{subject} can go in {house} only at {at.cell(twin.cell)}{since}."


def _unusual_sight(at: Position, cells: list[int], places: set[int]) -> str:
    """In brackets, the rules by which the cells see those places that share no row, column or box with them."""
    ties = set()
    for place in places:
        seers = [(candidate_at(cell, 0), candidate_at(place, 0)) for cell in cells if at.shape.sees(cell, place)]
        ties.add(min(tie(at, [one], [other]) if asides(at, [one], [other]) else "" for one, other in seers))
    return f" (some by {listed(sorted(ties - {''}))})" if ties - {""} else ""


def where(at: Position, deduction: Deduction) -> Pointer:
    proof = proof_as(EqualCells, deduction.proof)
    return Pointer(f"Look for the cells that must have the same digit as {at.cell(proof.cell)}.", (proof.cell,))
