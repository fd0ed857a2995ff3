"""Words for the steps that count needs against rooms: singles, locked candidates, subsets, fish and wings."""

from sudoku_solver.core.position import Position, clauses
from sudoku_solver.core.proofs import Count, Either
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.claims import fails, holds
from sudoku_solver.explain.wording.parts import Explanation, conclusion, number, outcome, proof_as
from sudoku_solver.explain.wording.sight import seen_by, tie

_SUBSETS = ("single", "pair", "triple", "quad", "quint")
FISH = ("Locked candidates", "X-Wing", "Swordfish", "Jellyfish", "Squirmbag", "Whale", "Leviathan")


def full_house(name: str, at: Position, deduction: Deduction) -> Explanation:
    [need] = proof_as(Count, deduction.proof).needs
    cell = at.at([deduction.place])
    return Explanation(name, f"The last empty cell of {at.within(need)}, {cell}, takes the missing {at.digit(need)}.")


def hidden_single(name: str, at: Position, deduction: Deduction) -> Explanation:
    [need] = proof_as(Count, deduction.proof).needs
    body = f"In {at.within(need)}, {at.digit(need)} fits only at {at.at([deduction.place])}."
    return Explanation("Hidden single", body)


def naked_single(name: str, at: Position, deduction: Deduction) -> Explanation:
    return Explanation(name, f"The only digit left for {at.at([deduction.place])} is {at.digit(deduction.place)}.")


def hall_name(at: Position, count: Count) -> str:
    """The conventional name of k needs in k rooms."""
    size = len(count.rooms)
    if is_cell(count.needs[0]) or is_cell(count.rooms[0]):
        subset = _SUBSETS[size - 1] if size <= len(_SUBSETS) else f"set of {size}"
        return f"{'Naked' if is_cell(count.needs[0]) else 'Hidden'} {subset}"
    return FISH[size - 1] if size <= len(FISH) else f"Fish of {size} {at.kind(count.needs[0])}s"


def confinement(at: Position, needs: list[int], rooms: list[int]) -> str:
    """As in "In row 2, 4 fits only in box 1": that the proof's needs can be met only in its rooms."""
    if is_cell(needs[0]):
        return f"In {at.within(rooms[0])}, {at.cells(needs)} can hold only {at.digits(rooms)}"
    if not is_cell(rooms[0]):
        return f"In {at.within(*needs)}, {at.digit(needs[0])} fits only in {at.within(*rooms)}"
    digits = f"the digits {at.digits(needs)} fit" if needs[1:] else f"{at.digits(needs)} fits"
    return f"In {at.within(needs[0])}, {digits} only at {at.cells(rooms)}"


def _confined_at(at: Position, need: int, room: int) -> str:
    return f"{confinement(at, [need], [room])}, at {at.at(at.open_in(need), 'or')}."


def locked(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    [need], [room] = proof.needs, proof.rooms
    result = f"That uses up the {at.kind(room)}'s {at.digit(need)}, so {outcome(at, deduction)}."
    return Explanation(f"{name} on {at.digit(need)}", f"{_confined_at(at, need, room)} {result}")


def direct_locked(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    [need, single], [room] = proof.needs, proof.rooms
    result = (
        f"That uses up the {at.kind(room)}'s {at.digit(need)}, "
        f"so {at.within(single)} must have its {at.digit(need)} at {at.at([deduction.place])}."
    )
    return Explanation(f"{name} on {at.digit(need)}", f"{_confined_at(at, need, room)} {result}")


def direct_subset(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    *digits, single = proof.needs
    last = f"only {at.at([deduction.place])} for the {at.kind(single)}'s {at.digit(single)}"
    result = f"They fill those cells, which leaves {last}."
    return Explanation(f"{name} on {at.digits(digits)}", f"{confinement(at, digits, proof.rooms)}. {result}")


def hall_set(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    digits = at.digits(proof.rooms if is_cell(proof.needs[0]) else proof.needs)
    # A variant's cells start out full, so what is left is often far shorter than what goes.
    result = (conclusion if at.variant else outcome)(at, deduction)
    body = f"{confinement(at, proof.needs, proof.rooms)}. {_used_up(at, proof)}, so {result}."
    return Explanation(f"{hall_name(at, proof)} on {digits}", body)


def _used_up(at: Position, proof: Count) -> str:
    need, room, size = proof.needs[0], proof.rooms[0], len(proof.needs)
    if size == 1:
        return "That fills the cell" if is_cell(room) else f"That uses up the {at.kind(room)}'s {at.digit(room)}"
    every = "both" if size == 2 else f"all {number(size)}"
    if is_cell(room):
        return f"They fill {every} cells"
    if is_cell(need):
        return f"Those {number(size)} cells use up {every} digits"
    return f"Those {number(size)} {at.kind(need)}s use up {every} {at.kind(room)}s' {at.digit(need)}s"


def finned_fish(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    body = {candidate for room in proof.rooms for candidate in at.open_in(room)}
    fins = [candidate for need in proof.needs for candidate in at.open_in(need) if candidate not in body]
    if not fins:
        return hall_set(name, at, deduction)
    sashimi = any(len(body.intersection(at.open_in(need))) < 2 for need in proof.needs)
    digit, victims = at.digit(fins[0]), deduction.remove
    covers = at.within(*(room for room in proof.rooms if any(at.shape.belongs(each, room) for each in victims)))
    return Explanation(
        f"{name.replace('Finned', 'Sashimi') if sashimi else name} on {digit}",
        f"{confinement(at, proof.needs, proof.rooms)}, apart from the fin{'s' * (len(fins) > 1)} at {at.at(fins)}. "
        f"If {'a' if fins[1:] else 'the'} fin is {digit}, then, by {tie(at, fins, victims)}, {fails(at, victims)}. "
        f"If not, {_used_up(at, proof).replace('Those', 'those')}. "
        f"Either way, {outcome(at, deduction)}, in {covers}.",
    )


def pivot_wing(name: str, at: Position, deduction: Deduction) -> Explanation:
    pivot, *pincers = proof_as(Count, deduction.proof).needs
    digit = digit_of(deduction.remove[0])
    ends = [each for cell in (pivot, *pincers) for each in at.open_in(cell) if digit_of(each) == digit]
    links = sorted((each for cell in pincers for each in at.open_in(cell) if each not in ends), key=digit_of)
    seen = [
        f"{at.at([each])} ({at.digits(at.open_in(cell_of(each)), 'or')}) "
        f"by {tie(at, [candidate_at(pivot, digit_of(each))], [each])}"
        for each in links
    ]
    one, other = (f"{at.digit(each)}, {at.at([each])} has only {at.digit(digit)} left" for each in links)
    return Explanation(
        f"{name} on {at.digit(digit)}",
        f"The pivot {at.cell(pivot)} is {at.digits(at.open_in(pivot), 'or')}. It sees {clauses(seen)}. "
        f"If the pivot is {one}; if it is {other}. "
        f"So {holds(at, ends)}, and {outcome(at, deduction)}, {seen_by(at, ends, deduction)}.",
    )


def sue_de_coq(name: str, at: Position, deduction: Deduction) -> Explanation:
    counts = deduction.proof.proofs if isinstance(deduction.proof, Either) else [deduction.proof]
    first, last = proof_as(Count, counts[0]), proof_as(Count, counts[-1])
    shares: dict[str, list[int]] = {}
    for room in sorted(first.rooms, key=lambda room: room not in last.rooms):
        shares.setdefault(f"of {at.within(room)}" if room in last.rooms else "that the two share", []).append(room)
    line, box = house_of(first.rooms[0]), house_of(first.rooms[-1])
    supply = clauses(f"the {at.digits(rooms)} {owner}" for owner, rooms in shares.items())
    size = number(len(first.needs))
    return Explanation(
        name,
        f"The cells {at.cells(first.needs)} lie around the crossing of {at.house(line)} and {at.house(box)}. "
        f"All they can take is {supply}. That is {size} digits for {size} cells, and none can repeat in its house. "
        f"So every one is used up, and {outcome(at, deduction)}.",
    )
