"""Words for an exocet: why its targets repeat its base, which pairs of digits fail there, and what follows.

A *way* is a digit for each target, and a *ruling* the proof that some ways fail.
"""

from itertools import count

from sudoku_solver.core.pattern_proofs import Exocet, Junior, Ruling
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Count, Net, Refuted, Swap
from sudoku_solver.core.shape import ROW, candidate_at, cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.claims import dead_end
from sudoku_solver.explain.wording.grounds import ProofState
from sudoku_solver.explain.wording.lemmas import arranged_in
from sudoku_solver.explain.wording.nets import forced_in
from sudoku_solver.explain.wording.outline import outline
from sudoku_solver.explain.wording.parts import Explanation, Line, Pointer, capital, outcome, proof_as

LONGEST_IN_PROSE = 4
MOST_IN_PROSE = 2

_TRYING = (
    "To try a pair, put it in the targets and the base, and strike each of its digits from the cells that see them "
    "and, outside the three lines, from its cover houses."
)


def exocet(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Exocet, deduction.proof)
    title = f"{'Double' if proof.juniors[1:] else 'Junior'} {name.lower()} on {at.digits(proof.needs)}"
    premise = _premise(at, proof)
    if deduction.form == "mirror":
        return Explanation(f"{title}, mirror cells", f"{premise} {_mirror(at, proof, deduction)}")
    lines: tuple[Line, ...] = ()
    if deduction.form == "pairs":
        trials, lines = failed_pairs(at, proof)
        title, premise = f"{title}, compatible pairs", f"{premise} {trials}"
    return Explanation(title, " ".join([premise, *_consequences(at, proof, deduction.remove)]), outline=lines)


def where_exocet(at: Position, deduction: Deduction) -> Pointer:
    proof = proof_as(Exocet, deduction.proof)
    base, lines = tuple(cell for junior in proof.juniors for cell in junior.base), proof.needs[:3]
    return Pointer(f"Follow the digits of {at.cells(base)} along {at.within(*lines)}.", base, (*map(house_of, lines),))


def _premise(at: Position, proof: Exocet) -> str:
    first, *second = proof.juniors
    band = "stack" if at.shape.kind(house_of(proof.needs[0])) == ROW else "band"
    opening = f"The base, {at.cells(first.base)}, holds two of {at.digits(proof.needs)}"
    if second:
        opening += f", and so does a second base, {at.cells(second[0].base)}"
    premise = (
        f"{opening}. Each of those digits comes three times in {at.within(*proof.needs[:3])}, but at most twice "
        f"outside the base's {band}, where {_covers(at, proof)}. Inside the {band}, the cells of those lines that "
        f"can take such a digit without seeing the base are just the targets, {at.cells(first.targets)}"
    )
    if not second:
        return f"{premise}. So the targets hold the same two digits as the base."
    return (
        f"{premise}; for the second base, {at.cells(second[0].targets)}. So each pair of targets holds the same two "
        "digits as its base. No digit can be in both bases and at a target of each without meeting itself in a house, "
        "so the bases share out all four."
    )


def _covers_of(proof: Exocet, digit: int) -> tuple[int, ...]:
    return tuple(house_of(cover) for cover in proof.covers if digit_of(cover) == digit)


def _covers(at: Position, proof: Exocet) -> str:
    groups: dict[tuple[int, ...], list[int]] = {}
    for digit in sorted(set(map(digit_of, proof.needs))):
        groups.setdefault(_covers_of(proof, digit), []).append(digit)
    phrases = [
        f"{at.houses(houses) if houses else 'none'} for {at.digits(digits)}" for houses, digits in groups.items()
    ]
    return f"two houses at most cover all its places in those lines: {clauses(phrases)}"


def _consequences(at: Position, proof: Exocet, victims: list[int]) -> list[str]:
    digits = set(map(digit_of, proof.needs))
    own = {cell for junior in proof.juniors for cell in junior.base + junior.targets}
    strangers = [each for each in victims if digit_of(each) not in digits]
    unmatched = [each for each in victims if cell_of(each) in own and each not in strangers]
    bystanders = [each for each in victims if cell_of(each) not in own]
    sentences = [f"No other digit can be in a target: {at.removal(strangers)}."] if strangers else []
    if unmatched or (bystanders and not proof.juniors[1:]):
        sentences += _ways_left(at, proof, unmatched)
    return sentences + _known(at, proof, bystanders) if bystanders else sentences


def _known(at: Position, proof: Exocet, victims: list[int]) -> list[str]:
    """What a digit removes once it is sure to be a base digit."""
    digits = sorted(set(map(digit_of, victims)))
    subject = f"each of {at.digits(digits)}" if digits[1:] else at.digits(digits)
    sentences = [
        f"So {subject} is certainly in {'a' if proof.juniors[1:] else 'the'} base, and at just one of its targets."
    ]
    covered = [each for each in victims if is_covered(at, proof, each) and not is_in_lines(at, proof, each)]
    if covered:
        reason = "The other two lines have it outside, and use up both its cover houses"
        sentences.append(f"{reason}: {at.removal(covered)}.")
    if seen := [each for each in victims if each not in covered]:
        sentences.append(f"Wherever it is in base and target, these cells see it: {at.removal(seen)}.")
    return sentences


def _ways_left(at: Position, proof: Exocet, victims: list[int]) -> list[str]:
    sentences = []
    if scarce := {digit_of(need) for need in proof.needs if len(_covers_of(proof, digit_of(need))) < 2}:
        sentences.append(f"With fewer than two cover houses, {at.digits(scarce, 'or')} would need both targets.")
    still_open = [way for way in proof.ways if all(at.masks[cell_of(each)] >> digit_of(each) & 1 for each in way)]
    targets, ways = targets_of(at, proof), listed((way_of(at, way) for way in still_open), "or")
    so = f", so {at.removal(victims)}" if victims else ""
    return [*sentences, f"In that order, {targets} can now hold only {ways}, with the same digits in the base{so}."]


def _mirror(at: Position, proof: Exocet, deduction: Deduction) -> str:
    [junior], [supposed] = proof.juniors, proof.rulings[0].when
    count, target = proof_as(Count, proof.rulings[0].proof), cell_of(supposed)
    tried = [ruling.when[0] for ruling in proof.rulings]
    mirror = (
        f"The digit of {at.cell(target)} is also somewhere in {at.within(count.needs[0])}: not in line with that cell "
        f"or with the base, nor in the cross line of {at.cell(_other(junior, target))}, which holds the other digit. "
        f"That leaves its mirror cells, {at.cells(count.rooms)}."
    )
    victim = cell_of(deduction.remove[0])
    if count.needs[1:]:
        locked = count.needs[1]
        reason = f"They are also the only places for {at.digit(locked)} in {at.within(locked)}, and those two fill them"
    elif victim == target:
        reason = f"Neither can be {at.digits(tried, 'or')}"
    else:
        reason = f"Of the two, only {at.cell(victim)} can be {at.digits(tried, 'or')}, and so it equals that target"
    return f"{mirror} {reason}: {outcome(at, deduction)}."


def _other(junior: Junior, target: int) -> int:
    return junior.targets[junior.targets[0] == target]


def failed_pairs(at: Position, proof: Exocet) -> tuple[str, tuple[Line, ...]]:
    """Sentences for the body, and an outline of what is too long for them."""
    if len(proof.rulings) <= MOST_IN_PROSE and all(map(_is_brief, proof.rulings)):
        return " ".join([_TRYING, *(_in_prose(at, ruling) for ruling in proof.rulings)]), ()
    ways = listed(way_of(at, ruling.when) for ruling in proof.rulings)
    result = f"{'each' if proof.rulings[1:] else 'that'} comes to a dead end, as set out below"
    names, lines = map(str, count(1)), []
    for ruling in proof.rulings:
        if _is_brief(ruling):
            lines.append(Line(_in_prose(at, ruling)))
            continue
        state = _state_of(at, proof, ruling)
        details = outline(state, arranged_in(state, ruling.proof), names)
        lines.append(Line(f"{capital(_supposing(at, ruling))}, {_end(at, ruling)}.", details))
    return f"{_TRYING} Try {ways} in {targets_of(at, proof)}: {result}.", tuple(lines)


def _state_of(at: Position, proof: Exocet, ruling: Ruling) -> ProofState:
    """What is known once the ruling's digits are in the base and the targets."""
    state, digits, struck = ProofState(at), list(map(digit_of, ruling.when)), []
    for candidate in ruling.when:
        state = state.supposing([candidate])
    for index, junior in enumerate(proof.juniors):
        pair = digits[2 * index : 2 * index + 2]
        struck += [each for cell in junior.base for each in at.open_in(cell) if digit_of(each) not in pair]
        seeing = [cell for cell in range(at.n**2) if all(at.shape.sees(cell, other) for other in junior.base)]
        struck += [candidate_at(cell, digit) for cell in seeing for digit in pair]
    covered = [each for cover in proof.covers if digit_of(cover) in digits for each in at.open_in(cover)]
    return state.supposing(struck + [each for each in covered if not is_in_lines(at, proof, each)], False)


def _is_brief(ruling: Ruling) -> bool:
    net = proof_as(Net, ruling.proof)
    return isinstance(net.end, Swap) or len(forced_in(net)) == len(net.steps) <= LONGEST_IN_PROSE


def _supposing(at: Position, ruling: Ruling) -> str:
    return f"with {listed(at.spots([each]) for each in ruling.when)}"


def _in_prose(at: Position, ruling: Ruling) -> str:
    forced = [
        f"{at.spots([step.candidate])} "
        f"({'last candidate' if is_cell(step.constraint) else f'last place in {at.within(step.constraint)}'})"
        for step in forced_in(ruling.proof)
    ]
    course = f"that would force {', then '.join(forced)}, and " if forced else ""
    return f"{capital(_supposing(at, ruling))}, {course}{_end(at, ruling)}."


def _end(at: Position, ruling: Ruling) -> str:
    net = proof_as(Net, ruling.proof)
    if not isinstance(net.end, Swap):
        return dead_end(at, proof_as(Count, net.end or net), "would have")
    hidden = next(proof_as(Count, step.proof) for step in net.steps if isinstance(step, Refuted))
    return (
        f"{at.within(hidden.needs[0])} would have its {at.digits(hidden.needs)} at {at.cells(hidden.rooms)}, "
        "a rectangle with the base whose digits could be swapped for a second solution"
    )


def is_covered(at: Position, proof: Exocet, candidate: int) -> bool:
    return any(at.shape.belongs(candidate, cover) for cover in proof.covers)


def is_in_lines(at: Position, proof: Exocet, candidate: int) -> bool:
    return any(at.shape.belongs(candidate, need) for need in proof.needs)


def targets_of(at: Position, proof: Exocet) -> str:
    """In the order in which a way names their digits."""
    return listed(at.cell(cell) for junior in proof.juniors for cell in junior.targets)


def way_of(at: Position, way: list[int]) -> str:
    return "-".join(map(at.digit, way))
