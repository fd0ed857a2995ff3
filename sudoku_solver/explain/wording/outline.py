"""Any proof as an outline: a line for each inference, with inner arguments folded beneath it."""

from sudoku_solver.explain.position import Position
from sudoku_solver.explain.wording.eureka import eureka
from sudoku_solver.explain.wording.parts import Line, capital, hall_name
from sudoku_solver.grid.shape import is_cell
from sudoku_solver.proofs import Cases, Chain, Count, Forced, Net, Proof, Refuted


def outline(at: Position, proof: Proof) -> tuple[Line, ...]:
    if isinstance(proof, Net):
        return (*(_step(at, step) for step in proof.steps), *(outline(at, proof.end) if proof.end else ()))
    if isinstance(proof, Cases):
        cases = [_case(at, f"If {at.fact(case.candidates[0])}", case.proof) for case in proof.cases]
        if isinstance(proof.otherwise, Net):
            cases.append(_case(at, f"If {at.fact(proof.cases[0].candidates[0], 'is not')}", proof.otherwise))
        return tuple(cases)
    if isinstance(proof, Count):
        return (Line(f"{capital(dead_end(at, proof, 'has'))}."),)
    return (Line(eureka(at, proof)),) if isinstance(proof, Chain) else ()


def dead_end(at: Position, count: Count, verb: str) -> str:
    need = count.needs[0]
    if is_cell(need):
        return f"{at.cell(need)} {verb} no candidate left"
    return f"{at.within(need)} {verb} no place left for {at.digit(need)}"


def size(proof: Proof) -> int:
    """How many inferences there are to follow."""
    return len(proof.premises())


def _case(at: Position, supposition: str, proof: Proof) -> Line:
    lines = outline(at, proof)
    if not lines:
        return Line(f"{supposition}, it follows at once.")
    return Line(f"{supposition} ({size(proof)} {'inference' if size(proof) == 1 else 'inferences'}):", lines)


def _step(at: Position, step: Forced | Refuted) -> Line:
    if isinstance(step, Forced):
        reason = (
            "its last candidate"
            if is_cell(step.constraint)
            else f"the last place for it in {at.within(step.constraint)}"
        )
        return Line(f"{at.fact(step.candidate)}, {reason}.")
    removal, proof = at.removal(step.candidates), step.proof
    if isinstance(proof, Count):
        where = (
            at.cells(proof.needs)
            if is_cell(proof.needs[0])
            else f"{at.digits(proof.needs)} in {at.within(*proof.needs)}"
        )
        return Line(f"{removal}: {hall_name(at, proof)}, {where}.")
    if isinstance(proof, Chain):
        return Line(f"{removal}, by a chain:", outline(at, proof))
    if isinstance(proof, Cases):
        return Line(f"{removal}, in every one of these cases:", outline(at, proof))
    return Line(f"{removal}, for otherwise ({size(proof)} inferences):", outline(at, proof))
