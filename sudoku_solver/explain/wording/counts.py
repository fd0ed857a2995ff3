"""Words for the steps that count needs against rooms: singles, locked candidates, subsets, fish and wings."""

from sudoku_solver.explain.position import Position, listed
from sudoku_solver.explain.wording.parts import Explanation, capital, hall_name, number, outcome, proof_as
from sudoku_solver.grid.shape import BOX, cell_of, digit_of, house_of, is_cell
from sudoku_solver.proofs import Count, Either
from sudoku_solver.steps import Deduction


def full_house(name: str, at: Position, deduction: Deduction) -> Explanation:
    [need] = proof_as(Count, deduction.proof).needs
    cell = at.at([deduction.place])
    return Explanation(
        name, f"{cell} is the last empty cell of {at.within(need)}, so it takes the missing {at.digit(need)}."
    )


def hidden_single(name: str, at: Position, deduction: Deduction) -> Explanation:
    [need] = proof_as(Count, deduction.proof).needs
    return Explanation(
        "Hidden single", f"In {at.within(need)}, {at.digit(need)} fits only at {at.at([deduction.place])}."
    )


def naked_single(name: str, at: Position, deduction: Deduction) -> Explanation:
    return Explanation(name, f"Every digit but {at.digit(deduction.place)} is ruled out at {at.at([deduction.place])}.")


def _confined(at: Position, need: int, room: int) -> str:
    return f"In {at.within(need)}, {at.digit(need)} fits only in {at.within(room)}, at {at.at(at.open_in(need), 'or')}."


def locked(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    [need], [room] = proof.needs, proof.rooms
    body = (
        f"{_confined(at, need, room)} That uses up the {at.kind(room)}'s {at.digit(need)}, so {outcome(at, deduction)}."
    )
    return Explanation(f"{name} on {at.digit(need)}", body)


def direct_locked(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    [need, single], [room] = proof.needs, proof.rooms
    result = f"So {at.within(single)} cannot have its {at.digit(need)} in that {at.kind(room)}, which leaves {at.at([deduction.place])}."
    return Explanation(f"{name} on {at.digit(need)}", f"{_confined(at, need, room)} {result}")


def _hidden(at: Position, digits: list[int], cells: list[int]) -> str:
    return (
        f"In {at.within(digits[0])}, {at.digits(digits)} {'fit' if digits[1:] else 'fits'} only at {at.cells(cells)}."
    )


def direct_subset(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    *digits, single = proof.needs
    result = f"They fill those cells, which leaves {at.digit(single)} only {at.at([deduction.place])}."
    return Explanation(f"{name} {at.digits(digits)}", f"{_hidden(at, digits, proof.rooms)} {result}")


def hall_set(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    needs, rooms, title, so = proof.needs, proof.rooms, hall_name(at, proof), outcome(at, deduction)
    size = number(len(needs))
    if is_cell(needs[0]):
        premise = f"In {at.within(rooms[0])}, {at.cells(needs)} can hold only {at.digits(rooms)}."
        return Explanation(f"{title} {at.digits(rooms)}", f"{premise} Those {size} cells use up those digits, so {so}.")
    if is_cell(rooms[0]):
        body = f"{_hidden(at, needs, rooms)} Those {size} digits fill those cells, so {so}."
        return Explanation(f"{title} {at.digits(needs)}", body)
    digit, every = at.digit(needs[0]), "both" if len(needs) == 2 else f"all {size}"
    premise = f"In {at.within(*needs)}, {digit} fits only in {at.within(*rooms)}."
    reason = f"Those {size} {at.kind(needs[0])}s use up {every} {at.kind(rooms[0])}s' {digit}s"
    return Explanation(f"{title} on {digit}", f"{premise} {reason}, so {so}.")


def finned_fish(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    body = {candidate for room in proof.rooms for candidate in at.open_in(room)}
    fins = [candidate for need in proof.needs for candidate in at.open_in(need) if candidate not in body]
    sashimi = any(len(body.intersection(at.open_in(need))) < 2 for need in proof.needs)
    digit, box = at.digit(fins[0]), at.house(at.shape.house(cell_of(fins[0]), BOX))
    return Explanation(
        f"{name.replace('Finned', 'Sashimi') if sashimi else name} on {digit}",
        f"In {at.within(*proof.needs)}, {digit} fits only in {at.within(*proof.rooms)}, apart from the "
        f"{'fins' if fins[1:] else 'fin'} at {at.at(fins)}. Either a fin is the {digit} of {box}, or those "
        f"{at.kind(proof.needs[0])}s use up the {digit}s of those {at.kind(proof.rooms[0])}s. "
        f"Either way, {outcome(at, deduction)}.",
    )


def pivot_wing(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    pivot, *pincers = proof.needs
    digit = at.digit(deduction.remove[0])
    cases = [
        f"if {at.digit(room)}, then {at.cell(pincer)} is {digit}"
        for pincer, room in zip(pincers, proof.rooms, strict=True)
    ]
    holders = [cell for cell in proof.needs if at.masks[cell] >> digit_of(deduction.remove[0]) & 1]
    return Explanation(
        f"{name} on {digit}",
        f"The pivot {at.cell(pivot)} is {at.digits(at.open_in(pivot), 'or')}: {'; '.join(cases)}. "
        f"So {at.cells(holders, 'or')} is {digit}, and {outcome(at, deduction)}, {seeing(deduction, len(holders))}.",
    )


def seeing(deduction: Deduction, ends: int = 2) -> str:
    verb = "sees" if len(set(map(cell_of, deduction.remove))) == 1 else "see"
    return f"which {verb} {'both' if ends == 2 else 'them all'}"


def sue_de_coq(name: str, at: Position, deduction: Deduction) -> Explanation:
    counts = deduction.proof.proofs if isinstance(deduction.proof, Either) else [deduction.proof]
    first, last = proof_as(Count, counts[0]), proof_as(Count, counts[-1])
    shares: dict[str, list[int]] = {}
    for room in first.rooms:
        shares.setdefault(at.within(room) if room in last.rooms else "the crossing", []).append(room)
    line, box = house_of(first.rooms[0]), house_of(first.rooms[-1])
    places = listed(f"{at.digits(rooms)} in {place}" for place, rooms in shares.items())
    size = number(len(first.needs))
    return Explanation(
        name,
        f"The {size} cells {at.cells(first.needs)} lie around the crossing of {at.house(line)} and {at.house(box)}. "
        f"All they can hold is {places}, once each. {capital(size)} cells need all {size} of those, "
        f"so {outcome(at, deduction)}.",
    )
