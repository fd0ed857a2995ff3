"""Words for patterns that a proper puzzle cannot have: deadly patterns, odd rings, tridagons and broken symmetry.

A *guardian* is a candidate in the pattern's cells that is no part of it. One of them must be true.
"""

from itertools import combinations

from sudoku_solver.core.bits import indices
from sudoku_solver.core.pattern_proofs import BrokenWing, Symmetry, turned
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Cases, Count, Either, Net, Pattern, Swap
from sudoku_solver.core.shape import COLUMN, ROW, cell_of, digit_in, digit_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.wording.nets import every_case, forced_in
from sudoku_solver.explain.wording.parts import (
    Explanation,
    Pointer,
    capital,
    number,
    outcome,
    pattern_in,
    proof_as,
    seeing,
    verdict,
)
from sudoku_solver.explain.wording.sight import seen_by

_CORNERS = 4
_TURNS = {
    "half-turn": "Turn the grid halfway round",
    "diagonal": "Reflect the grid in the diagonal from top left to bottom right",
    "antidiagonal": "Reflect the grid in the diagonal from top right to bottom left",
}


def deadly_loop(name: str, at: Position, deduction: Deduction) -> Explanation:
    pattern = pattern_of(deduction)
    solved = ", none of them a given," if any(at.entries[cell] for cell in pattern.cells) else ""
    premise = (
        f"If {at.cells(pattern.cells)}{solved} held only {at.digits(indices(pattern.digits[0]))}, each of their houses "
        "would have both digits there, and swapping the two would give the puzzle a second solution."
    )
    return Explanation(_title(name, at, deduction), f"{premise} {way_out(at, deduction)}")


def bug(name: str, at: Position, deduction: Deduction) -> Explanation:
    extras = guardians(at, deduction)
    premise = (
        f"Without {at.spots(extras)}, every empty cell would have two candidates, and every house two places for "
        "each missing digit. Giving each cell its other candidate would then turn the solution into a second one."
    )
    return Explanation(f"{name} (BUG+{len(extras)})", f"{premise} {way_out(at, deduction, introduced=True)}")


def tridagon(name: str, at: Position, deduction: Deduction) -> Explanation:
    pattern = pattern_of(deduction)
    digits = indices(pattern.digits[0])
    trios = [sorted(pattern.cells[start : start + 3]) for start in range(0, 12, 3)]
    rising = [trio for trio in trios if sum(one % at.n > other % at.n for one, other in combinations(trio, 2)) % 2]
    title, extras = f"{name} on {at.digits(digits)}", guardians(at, deduction)
    others = "candidates, the guardians, are" if extras[1:] else "candidate, the guardian, is"
    [odd] = rising if len(rising) == 1 else [trio for trio in trios if trio not in rising]
    premise = (
        f"The cells {listed('/'.join(map(at.cell, trio)) for trio in trios)} make a diagonal in each of "
        f"four boxes, wrapping round the edges. They cannot all be {at.digits(digits, 'or')}: "
        "diagonals that share their rows or columns must have those digits in the same cyclic order, "
        f"but the one through {at.cell(odd[0])} slopes against the other three, "
        "so going round the four boxes brings that order back reversed. "
        f"Their only other {others} {at.spots(extras)}."
    )
    if deduction.form:
        return Explanation(title, f"{premise} {way_out(at, deduction, introduced=True)}")
    return every_case(f"{title}, case by case", f"{premise} One of those must be true.", at, deduction)


def _title(name: str, at: Position, deduction: Deduction) -> str:
    roofs = sorted(set(map(cell_of, guardians(at, deduction))))
    is_rectangle = len(pattern_of(deduction).cells) == _CORNERS
    apart = is_rectangle and not all(at.shape.sees(*pair) for pair in combinations(roofs, 2))
    if deduction.form != "hidden":
        return f"{name}, type {'5' if deduction.form == '2' and apart else deduction.form}"
    pattern, victim = pattern_of(deduction), deduction.remove[0]
    [partner] = [digit for digit in indices(pattern.digits[0]) if digit != digit_of(victim)]
    is_x_wing = any(
        all(_is_confined(at, pattern, digit_of(victim), roof, kind) for roof in roofs) for kind in (ROW, COLUMN)
    )
    if apart and len(roofs) == len(deduction.remove) == 2 and is_x_wing:
        return f"{name}, type 6"
    if all(_is_confined(at, pattern, partner, cell_of(victim), kind) for kind in (ROW, COLUMN)):
        return f"Hidden {name.lower()}"
    return f"{name}, with strong links"


def _is_confined(at: Position, pattern: Pattern, digit: int, cell: int, kind: int) -> bool:
    """Whether, in the cell's line of this kind, the digit fits only within the pattern."""
    return all(cell_of(each) in pattern.cells for each in at.open_in(digit_in(at.shape.house(cell, kind), digit)))


def pattern_of(deduction: Deduction) -> Pattern:
    pattern = pattern_in(deduction.proof)
    assert pattern is not None
    return pattern


def guardians(at: Position, deduction: Deduction) -> list[int]:
    pattern = pattern_of(deduction)
    cells = zip(pattern.cells, pattern.digits, strict=True)
    return [each for cell, digits in cells for each in at.open_in(cell) if not digits >> digit_of(each) & 1]


def way_out(at: Position, deduction: Deduction, introduced: bool = False) -> str:
    """What follows from one guardian being true. With `introduced`, the text has named the guardians already."""
    extras, so = guardians(at, deduction), outcome(at, deduction)
    roofs = sorted(set(map(cell_of, extras)))
    only = f"Only {at.cells(roofs)} can hold anything else"
    escape = f"{'So' if introduced else f'{only}. So'} {at.cells(roofs, 'or')} must be {at.digits(extras, 'or')}"
    match deduction.form:
        case "1":
            return f"{escape}, which means that {so}." if deduction.remove else f"{escape}."
        case "2":
            return f"{escape}, and {so}, {seen_by(at, extras, deduction)}."
        case "3":
            subset = proof_as(Count, proof_as(Cases, deduction.proof).cases[0].proof)
            return f"{escape}. {_subset(at, subset, extras)}, so {so}."
        case "4":
            need = forced_in(proof_as(Net, deduction.proof))[0].constraint
            return (
                f"{escape}. But in {at.within(need)}, {at.digit(need)} fits only at {at.at(at.open_in(need), 'or')}. "
                f"With one of the two taken by {at.digit(need)} and the other by {at.digits(extras, 'or')}, {so}."
            )
    return f"{only}. {_pinned(at, deduction)} So {verdict(at, deduction)}."


def _subset(at: Position, subset: Count, extras: list[int]) -> str:
    roofs, size = sorted(set(map(cell_of, extras))), number(max(len(subset.rooms), len(subset.needs)))
    if is_cell(subset.needs[0]):
        digits = at.digits(each for cell in subset.needs for each in at.open_in(cell))
        return (
            f"Whichever it is, it lies in {at.within(subset.rooms[0])}, where {at.cells(subset.needs)} can hold only "
            f"{digits}. Together they are {size} cells for the {size} digits {at.digits(subset.rooms)}, and use them up"
        )
    others, digits = sorted(set(subset.rooms) - set(roofs)), number(len(subset.needs))
    return (
        f"In {at.within(subset.needs[0])}, the digits {at.digits(subset.needs)} fit only at {at.cells(subset.rooms)}. "
        f"With {at.cells(roofs, 'or')} taken, those {digits} digits have just {digits} cells left, "
        f"and must fill {at.cells(others)}"
    )


def _pinned(at: Position, deduction: Deduction) -> str:
    """Each victim would force a digit of the pattern into every other cell that has a guardian."""
    nets = deduction.proof.proofs if isinstance(deduction.proof, Either) else [deduction.proof]
    pattern, sentences = pattern_of(deduction), []
    for victim, net in zip(deduction.remove, nets, strict=True):
        steps = forced_in(net)
        links = clauses(
            f"in {at.within(step.constraint)}, {at.digit(step.constraint)} fits only at "
            f"{at.at(at.open_in(step.constraint), 'or')}"
            for step in steps
        )
        end = "which would complete that pattern"
        if type(pattern) is Swap and len(set(pattern.digits)) == 1:
            end = f"and all {number(len(pattern.cells))} cells would hold {at.digits(indices(pattern.digits[0]), 'or')}"
        forced = at.spots(step.candidate for step in steps)
        sentences.append(f"{capital(links)}. If {at.fact(victim, 'were')}, that would put {forced}, {end}.")
    return " ".join(sentences)


def _typed(title: str, deduction: Deduction) -> str:
    return f"{title}, with strong links" if deduction.form == "hidden" else f"{title}, type {deduction.form}"


def extended_rectangle(name: str, at: Position, deduction: Deduction) -> Explanation:
    pattern = pattern_of(deduction)
    half, digits = len(pattern.cells) // 2, at.digits(indices(pattern.digits[0]))
    premise = (
        f"If {at.cells(pattern.cells[:half])} held only {digits}, and so did {at.cells(pattern.cells[half:])}, each "
        "side would have all three. Every cell could then trade with the one opposite, no house would notice, and the "
        "puzzle would have a second solution."
    )
    return Explanation(_typed(name, deduction), f"{premise} {way_out(at, deduction)}")


def oddagon(name: str, at: Position, deduction: Deduction) -> Explanation:
    if isinstance(deduction.proof, BrokenWing):
        return _broken_wing(at, deduction, deduction.proof)
    pattern = pattern_of(deduction)
    digits = at.digits(indices(pattern.digits[0]))
    premise = (
        f"The {number(len(pattern.cells))} cells {listed(map(at.cell, pattern.cells))} make a ring in which each sees "
        f"the next. If they held only {digits}, those would have to alternate, which fails round an odd ring."
    )
    return Explanation(_typed(f"Bivalue {name.lower()} on {digits}", deduction), f"{premise} {way_out(at, deduction)}")


def _broken_wing(at: Position, deduction: Deduction, proof: BrokenWing) -> Explanation:
    digit = at.digit(proof.ring[0])
    guardians = {each for need in proof.needs for each in at.open_in(need) if each not in proof.ring}
    premise = (
        f"The {number(len(proof.ring))} cells {listed(at.at([each]) for each in proof.ring)} make a ring through "
        f"{listed(map(at.within, proof.needs))}. If each of those houses had its {digit} in one of its two cells of "
        f"the ring, every second cell would be {digit}, which fails round an odd ring."
    )
    if deduction.place != NOTHING:
        end = f"They have just one other place for it, so {outcome(at, deduction)}."
    else:
        end = (
            f"Their other places for it are the guardians. So {at.at(guardians, 'or')} must be {digit}, "
            f"and {outcome(at, deduction)}, {seeing(deduction, len(guardians))}."
        )
    return Explanation(f"Broken wing on {digit}", f"{premise} {end}")


def where_oddagon(at: Position, deduction: Deduction) -> Pointer:
    if isinstance(proof := deduction.proof, BrokenWing):
        cells = tuple(map(cell_of, proof.ring))
        return Pointer(f"Follow {at.digit(proof.ring[0])} round {listed(map(at.cell, cells))}.", cells)
    cells = tuple(pattern_of(deduction).cells)
    return Pointer(f"Go round {listed(map(at.cell, cells))}.", cells)


def symmetry(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Symmetry, deduction.proof)
    swaps = [f"{at.digit(digit)} with {at.digit(other)}" for digit, other in enumerate(proof.digits) if digit < other]
    kept = [digit for digit, other in enumerate(proof.digits) if digit == other]
    body = (
        f"{_TURNS[proof.turn]}{f' and swap {listed(swaps)}' if swaps else ''}, and the givens are as they were. "
        "Doing that to the solution gives a solution too, and there is only one, so it has the same symmetry."
    )
    if proof.images:
        reason = "A candidate can then be true only if its partner in the opposite cell is, and these have lost theirs"
        return Explanation(name, f"{body} {reason}: {outcome(at, deduction)}.")
    on_axis = [each for each in deduction.remove if turned(proof.turn, cell_of(each), at.n) == cell_of(each)]
    if on_axis:
        cell = "A cell on the diagonal" if proof.turn != "half-turn" else "The centre"
        body += f" {cell} stays in place, so it needs a digit that is not swapped ({at.digits(kept, 'or')}): "
        body += f"{at.removal(on_axis)}."
    if off_axis := [each for each in deduction.remove if each not in on_axis]:
        body += (
            " An unswapped digit would be repeated in the opposite cell, so it cannot be where the two share a house: "
            f"{at.removal(off_axis)}."
        )
    return Explanation(name, body)


def where_symmetry(at: Position, deduction: Deduction) -> Pointer:
    return Pointer(f"{_TURNS[proof_as(Symmetry, deduction.proof).turn]}, and compare the givens.")
