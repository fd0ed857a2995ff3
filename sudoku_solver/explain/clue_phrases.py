"""Phrases for what a variant's clues and sums ask."""

from collections import Counter
from collections.abc import Sequence

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.core.clue_names import clue_name as clue_name
from sudoku_solver.core.clue_names import clue_noun, clue_of
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Leftovers, Unfillable

_MOST_RULES = 2
"""Clues of one name with more demands than this are served by their kind's rule."""


def clue_demand(at: Position, clue: Clue) -> str:
    """What the clue asks, as a predicate that follows its name."""
    digits = [at.symbols[value - 1] for value in clue.values if 1 <= value <= at.n]
    fields = {"first": at.cell(clue.cells[0]), "lowest": at.symbols[0], "highest": at.symbols[-1]}
    numbers = {"count": len(clue.cells), "value": clue.values[0] if clue.values else 0}
    return KINDS[clue.kind].demand(clue, at.n).format(digits=digits and listed(digits), **fields, **numbers)


def clue_rule(at: Position, clue: Clue) -> str:
    """The clue's name and what it asks. Its numbers are given once."""
    demand = KINDS[clue.kind].demand(clue, at.n)
    return f"{clue_name(at, clue, '{value}' not in demand and '{digits}' not in demand)} {clue_demand(at, clue)}"


def rules_of(at: Position, clues: Sequence[Clue]) -> list[str]:
    """What these clues ask, a clause for each demand. It says "every" only where all that have the name agree."""
    assert at.variant is not None
    groups: dict[tuple[str, str], list[Clue]] = {}
    for clue in clues:
        groups.setdefault((clue_noun(clue, at.n), clue_demand(at, clue)), []).append(clue)
    rules = []
    for (noun, demand), own in groups.items():
        namesakes = (clue for clue in at.variant.clues if clue_noun(clue, at.n) == noun)
        if sum(other == noun for other, _ in groups) > _MOST_RULES:
            rules.append(f"for every {noun}, {KINDS[own[0].kind].sentence(at.n)}")
        elif clues[1:] and all(clue_demand(at, clue) == demand for clue in namesakes):
            rules.append(f"every {noun} {demand}")
        elif own[1:]:
            rules.append(f"each {noun} that starts at {at.cells((clue.cells[0] for clue in own), 'or')} {demand}")
        else:
            rules.append(clue_rule(at, own[0]))
    return list(dict.fromkeys(rules))


def leftover_cells(at: Position, proof: Leftovers) -> tuple[list[int], list[int]]:
    """The cells that only its `houses` hold, and those that only its `others` do."""
    one, other = (
        Counter(at.shape.cell_at(house, seat) for house in side for seat in range(at.n))
        for side in (proof.houses, proof.others)
    )
    return sorted((one - other).elements()), sorted((other - one).elements())


def open_terms(at: Position, proof: BrokenSum) -> tuple[dict[int, int], int]:
    """The weights of the empty cells, and what they must come to; turned round, if it is the outies that make it."""
    weights = dict(zip(proof.cells, proof.weights, strict=True))
    total = proof.total - sum(weight * at.entries[cell] for cell, weight in weights.items())
    weights = {cell: weight for cell, weight in weights.items() if not at.entries[cell]}
    if all(weight < 0 for weight in weights.values()) or (total < 0 and min(weights.values()) < 0):
        return {cell: -weight for cell, weight in weights.items()}, -total
    return weights, total


def equation(at: Position, weights: dict[int, int], total: int) -> str:
    """As in "r1c1 + r1c2 = 7", or with outies too "r1c1 = r4c1 + 3"."""

    def side(sign: int) -> list[str]:
        terms = sorted((cell, weight * sign) for cell, weight in weights.items() if weight * sign > 0)
        return [f"{weight} × {at.cell(cell)}" if weight > 1 else at.cell(cell) for cell, weight in terms]

    left, right = side(1), side(-1)
    (left if total < 0 and right else right).extend([str(abs(total) if right else total)] * bool(total or not right))
    return f"{' + '.join(left) or 0} = {' + '.join(right)}"


def reason_name(at: Position, proof: Unfillable) -> str:
    """The clue, or the sum with where it comes from, as a noun phrase."""
    if isinstance(proof, BrokenClue):
        return clue_name(at, clue_of(at, proof.clue))
    assert isinstance(proof, BrokenSum)
    return f"the sum {equation(at, *open_terms(at, proof))} (the {rule_of_45(at)} in {at.houses(proof.houses)})"


def rule_of_45(at: Position) -> str:
    return f"rule of {at.n * (at.n + 1) // 2}"


def unfillable(at: Position, proof: Unfillable, verb: str = "cannot") -> str:
    """The dead end, as a clause: "the 17 cage in box 3 cannot be completed"."""
    held = listed(f"the {at.digit(hold)} of {at.within(hold)}" for hold in proof.holds) if proof.holds else ""
    done = "made" if isinstance(proof, BrokenSum) else "completed"
    return f"{reason_name(at, proof)} {verb} be {done}{held and f' so as to hold {held}'}"
