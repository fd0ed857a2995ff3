"""The phrases that chains and nets are made of: what holds, what fails, and on what grounds."""

from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Count, Forced, Link, Proof, Unfillable
from sudoku_solver.core.shape import cell_of, digit_of, is_cell
from sudoku_solver.explain.wording.grounds import Fact, ProofState
from sudoku_solver.explain.wording.parts import choice
from sudoku_solver.explain.wording.sight import aside


def holds(at: Position, group: list[int]) -> str:
    """As in "r1c2 is 4 or 5": that one of the candidates is true."""
    if len(group) == 1:
        return at.fact(group[0])
    if len(set(map(digit_of, group))) > 1 and len(set(map(cell_of, group))) > 1:
        return f"there is {at.spots(group, 'or')}"
    return f"{at.at(group, 'or')} is {at.digits(group, 'or')}"


def fails(at: Position, group: list[int]) -> str:
    if len(group) == 1:
        return at.fact(group[0], "is not")
    if len(cells := set(map(cell_of, group))) > 1 and len(set(map(digit_of, group))) > 1:
        return f"there is no {at.spots(group, 'or')}"
    return f"{at.at(group)} {'are' if len(cells) > 1 else 'is'} not {at.digits(group, 'or')}"


def either(at: Position, one: list[int], other: list[int]) -> str:
    both = sorted({*one, *other})
    if len(set(map(digit_of, both))) == 1 or len(set(map(cell_of, both))) == 1:
        return holds(at, both)
    return f"{holds(at, one)}{',' * (len(both) > 2)} or {holds(at, other)}"


def results(at: Position, facts: list[Fact]) -> str:
    filled = {cell_of(fact.candidates[0]) for fact in facts if fact.holds}
    placed = [at.fact(fact.candidates[0]) for fact in facts if fact.holds]
    removed = [each for fact in facts if not fact.holds for each in fact.candidates if cell_of(each) not in filled]
    phrases = [listed(placed)] if placed else []
    return clauses([*phrases, at.removal(removed)] if removed else phrases)


def dead_end(at: Position, count: Count, verb: str) -> str:
    need = count.needs[0]
    if is_cell(need):
        return f"{at.cell(need)} {verb} no candidate left"
    return f"{at.within(need)} {verb} no place left for {at.digit(need)}"


def given(state: ProofState, part: Forced | Link | Proof, unsaid: Fact | None = None) -> str:
    """As in ", given r1c6=8 and r3c7<>45": what the part needs beyond the candidates that the grid shows."""
    if not state.supposed:
        return ""
    at, placed, lost = state.at, [], dict[int, set[int]]()
    inside = part.cells if isinstance(part, Unfillable) else []
    for fact, victims in state.causes(part).items():
        if fact.holds and fact != unsaid:
            options = listed((f"{at.at([each])}={at.digit(each)}" for each in fact.candidates), "or")
            if at.variant and fact.candidates[1:]:
                options = at.spots(fact.candidates, "or")
            placed.append(
                options + aside(at, (each for each in fact.candidates if cell_of(each) not in inside), victims)
            )
        for victim in () if fact.holds else victims:
            lost.setdefault(cell_of(victim), set()).add(victim)
    facts = placed + _narrowed(at, lost)
    return f", given {listed(facts)}" if facts else ""


def _narrowed(at: Position, lost: dict[int, set[int]]) -> list[str]:
    """What the cells have lost, in the forums' notation; or in a variant, where cells are fuller, in words."""
    if not at.variant:
        return [f"{at.cell(cell)}<>{''.join(map(at.digit, sorted(own)))}" for cell, own in lost.items()]
    groups: dict[str, list[int]] = {}
    for cell, own in lost.items():
        left = [each for each in at.open_in(cell) if each not in own]
        words = f"only {choice(at, left)}" if 0 < len(left) < len(own) else f"no {choice(at, own)}"
        groups.setdefault(words, []).append(cell)
    return [
        f"{words} at {at.cells(cells, 'or' if words.startswith('no') else 'and')}" for words, cells in groups.items()
    ]
