"""Words for patterns that cannot stand: rectangles, loops, BUGs and tridagons, each saved by a guardian."""

from sudoku_solver.explain.position import Position, listed
from sudoku_solver.explain.wording.counts import seeing
from sudoku_solver.explain.wording.nets import every_case
from sudoku_solver.explain.wording.parts import Explanation, outcome, proof_as, verdict
from sudoku_solver.grid.bits import indices
from sudoku_solver.grid.shape import cell_of, digit_of, is_cell
from sudoku_solver.proofs import Cases, Count, Either, Forced, Net, Pattern, Proof
from sudoku_solver.steps import Deduction


def pattern_in(proof: Proof) -> Pattern:
    if isinstance(proof, Either):
        return pattern_in(proof.proofs[0])
    inner = proof.end if isinstance(proof, Net) else proof.otherwise if isinstance(proof, Cases) else proof
    assert isinstance(inner, Pattern)
    return inner


def guardians_in(at: Position, pattern: Pattern) -> list[int]:
    cells = zip(pattern.cells, pattern.digits, strict=True)
    return [
        candidate for cell, digits in cells for candidate in at.open_in(cell) if not digits >> digit_of(candidate) & 1
    ]


def deadly_loop(name: str, at: Position, deduction: Deduction) -> Explanation:
    pattern = pattern_in(deduction.proof)
    pair = at.digits(indices(pattern.digits[0]))
    solved = ", none of them a given," if any(at.entries[cell] for cell in pattern.cells) else ""
    premise = f"If {at.cells(pattern.cells)}{solved} held only {pair}, the two digits could swap: a second solution."
    return Explanation(_title(name, at, deduction), f"{premise} {_way_out(at, deduction)}")


def bug(name: str, at: Position, deduction: Deduction) -> Explanation:
    guardians = guardians_in(at, pattern_in(deduction.proof))
    premise = (
        f"But for {at.spots(guardians)}, every empty cell has two candidates and every digit two places in a house. "
        "Such a grid never has just one solution."
    )
    return Explanation(f"BUG+{len(guardians)}", f"{premise} {_way_out(at, deduction)}")


def tridagon(name: str, at: Position, deduction: Deduction) -> Explanation:
    pattern = pattern_in(deduction.proof)
    digits = at.digits(indices(pattern.digits[0]))
    diagonals = listed("/".join(map(at.cell, pattern.cells[start : start + 3])) for start in range(0, 12, 3))
    premise = (
        f"The diagonals {diagonals} cannot all be filled with {digits}: each passes the digits' cyclic order on to "
        "the next, and it comes round reversed."
    )
    if deduction.form:
        return Explanation(f"{name} on {digits}", f"{premise} {_way_out(at, deduction)}")
    guardians = at.spots(guardians_in(at, pattern), "or")
    return every_case(f"{name} on {digits}, with forcing nets", f"{premise} So there is {guardians}.", at, deduction)


def _title(name: str, at: Position, deduction: Deduction) -> str:
    guardians = guardians_in(at, pattern_in(deduction.proof))
    roofs = sorted(set(map(cell_of, guardians)))
    aligned = len(roofs) == 2 and at.shape.sees(*roofs)
    if deduction.form == "hidden":
        forced = [step for step in proof_as(Net, deduction.proof).steps if isinstance(step, Forced)]
        diagonal = len(roofs) == 2 and not aligned and digit_of(forced[0].candidate) == digit_of(deduction.remove[0])
        return f"{name}, type 6" if diagonal else f"Hidden {name.lower()}"
    return f"{name}, type {'5' if deduction.form == '2' and not aligned else deduction.form}"


def _way_out(at: Position, deduction: Deduction) -> str:
    guardians = guardians_in(at, pattern_in(deduction.proof))
    roofs, so = at.at(guardians, "or"), outcome(at, deduction)
    match deduction.form:
        case "1":
            return f"So {roofs} is {at.digits(guardians, 'or')}" + (f", and {so}." if deduction.remove else ".")
        case "2":
            return f"So {roofs} is {at.digits(guardians)}, and {so}, {seeing(deduction, len(guardians))}."
        case "3":
            subset = proof_as(Count, proof_as(Cases, deduction.proof).cases[0].proof)
            return f"So {roofs} is {at.digits(guardians, 'or')}. {_subset(at, subset, guardians)}, so {so}."
    forced = [step for step in proof_as(Net, deduction.proof).steps if isinstance(step, Forced)]
    if deduction.form == "4":
        [step] = forced
        return f"In {at.within(step.constraint)}, {at.digit(step.candidate)} must be at {roofs}, so the other of them has to break the pattern: {so}."
    needs = listed(
        f"{at.within(step.constraint)} would need its {at.digit(step.candidate)} at {at.at([step.candidate])}"
        for step in forced
    )
    return f"If {at.fact(deduction.remove[0], 'were')}, {needs}, and that is what they would hold. So {verdict(at, deduction)}."


def _subset(at: Position, subset: Count, guardians: list[int]) -> str:
    if is_cell(subset.needs[0]):
        return f"With {at.cells(subset.needs)}, that uses up {at.digits(subset.rooms)} in {at.within(subset.rooms[0])}"
    others = at.cells(set(subset.rooms) - set(map(cell_of, guardians)))
    return f"In {at.within(subset.needs[0])}, that leaves {at.digits(subset.needs)} just the other of them and {others}"
