"""Why a sum has no use for some candidates: its combinations, a cell's partner, or the range of the other cells."""

from itertools import product

from sudoku_solver.core.bits import indices
from sudoku_solver.core.clue_names import clue_of
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.clue_phrases import equation, open_terms
from sudoku_solver.explain.variants.arithmetic import Terms, all_differ, digits_in, reachable, sets_making, spelled
from sudoku_solver.explain.wording.parts import capital, number

_MOST_COMBINATIONS = 6


def derivation(at: Position, proof: BrokenSum) -> str:
    """From the houses and cages to what the empty cells add up to."""
    whole, parts = len(proof.houses) * at.n * (at.n + 1) // 2, [clue_of(at, cage).values[0] for cage in proof.cages]
    weights = dict(zip(proof.cells, proof.weights, strict=True))
    innies, outies = ([cell for cell, weight in weights.items() if weight * sign > 0] for sign in (1, -1))
    several = bool(proof.houses[1:])
    them = "them" if several else "it"
    opening = f"{capital(at.houses(proof.houses))} {'add' if several else 'adds'} up to {whole}."
    place = f"within {them}" if not outies else f"over {them}" if innies else f"covering {them}"
    cages = f"The {number(len(parts))} cages {place} make" if parts[1:] else f"The cage {place} makes"
    adding = f" ({' + '.join(map(str, parts))})" if parts[1:] else ""
    s, subject = ("", "They") if parts[1:] else ("s", "It")
    gaps = ((f"leave{s} out", innies), (f"stick{s} out at", outies))
    ends = [f"{verb} {at.cells(cells)}" for verb, cells in gaps if cells]
    middle = f" {cages} {sum(parts)}{adding}. {subject} {', and '.join(ends)}." if parts else ""
    twice = [cell for cell, weight in weights.items() if weight > 1]
    middle += f" The houses overlap at {at.cells(twice)}." if twice else ""
    filled = [at.entry(cell) for cell in weights if at.entries[cell]]
    if not filled:
        return f"{opening}{middle} That gives {equation(at, *open_terms(at, proof))}."
    known = listed(f"{at.at([each])} = {digit_of(each) + 1}" for each in sorted(filled))
    return f"{opening}{middle} With {known}, that gives {equation(at, *open_terms(at, proof))}."


def combinations(at: Position, terms: Terms, holding: int = 0) -> list[int]:
    """The sets of digits that the cells can hold; none, where digits may repeat or the sets are too many to list."""
    if not (terms.is_plain and len(terms.weights) > 1 and all_differ(at, terms.weights)):
        return []
    sets = sets_making((at.masks[cell] for cell in terms.weights), terms.total, holding)
    return sets if len(sets) <= _MOST_COMBINATIONS else []


def choices(at: Position, sets: list[int]) -> str:
    """As in "8 and 9", or "1+2+6 or 2+3+4"."""
    if not sets[1:]:
        return at.digits(indices(sets[0]))
    return listed((spelled(at, digits_in(each), "+") for each in sets), "or")


def reasons(at: Position, terms: Terms, victims: list[int]) -> tuple[list[str], list[int]]:
    """Sentences, and the victims that such plain adding does not account for."""
    if len(terms.weights) == 1:
        return [], []
    cells = [cell for cell in terms.weights if cell in map(cell_of, victims)]
    if len(terms.weights) == len(cells) == 2 and terms.is_plain:
        return _in_order(at, terms, victims)
    if len(terms.weights) == 2:
        sentences = []
        for cell in sorted(cells):
            sentence, left = _partner(at, terms, cell, [victim for victim in victims if cell_of(victim) == cell])
            sentences += [sentence] if sentence else []
            victims = [victim for victim in victims if cell_of(victim) != cell] + left
        return sentences, victims
    limits, victims = _limits(at, terms, cells, victims)
    gaps, victims = _gaps(at, terms, cells, victims)
    return limits + gaps, victims


def _in_order(at: Position, terms: Terms, victims: list[int]) -> tuple[list[str], list[int]]:
    first, second = map(at.open_in, sorted(terms.weights))
    adding_up = (pair for pair in product(first, second) if sum(digit_of(each) + 1 for each in pair) == terms.total)
    pairs = [pair for pair in adding_up if not at.shape.conflict(*pair)]
    ways = listed((f"{at.digit(one)}+{at.digit(other)}" for one, other in pairs), "or")
    left = [victim for victim in victims if any(victim in pair for pair in pairs)]
    return [f"In that order, their candidates allow only {ways}."], left


def _partner(at: Position, terms: Terms, cell: int, victims: list[int]) -> tuple[str, list[int]]:
    [other] = terms.weights.keys() - {cell}
    weight, other_weight = terms.weights[cell], terms.weights[other]
    pairs = [
        (own, far)
        for own in at.open_in(cell)
        for far in at.open_in(other)
        if weight * (digit_of(own) + 1) + other_weight * (digit_of(far) + 1) == terms.total
    ]
    fitting = [own for own, far in pairs if not at.shape.conflict(own, far)]
    clashing = [(own, far) for own, far in pairs if own in victims and own not in fitting]
    left = [victim for victim in victims if victim in fitting]
    if left == victims or not fitting:
        return "", victims
    clashes = listed(f"{at.digit(own)} with {at.digit(far)}" for own, far in clashing) if clashing else ""
    sentence = (
        f"As {at.cell(other)} is {at.digits(at.open_in(other), 'or')}, {at.cell(cell)} is {at.digits(fitting, 'or')}"
    )
    return f"{sentence}{clashes and f' ({clashes} would clash)'}.", left


def _without(terms: Terms, cell: int) -> tuple[int, dict[int, int], dict[int, int]]:
    """The total, the other cells on this one's side of the sum, and those opposite, as seen from this cell."""
    sign = 1 if terms.weights[cell] > 0 else -1
    rest = {other: sign * weight for other, weight in terms.weights.items() if other != cell}
    beside = {other: weight for other, weight in rest.items() if weight > 0}
    return sign * terms.total, beside, {other: -weight for other, weight in rest.items() if weight < 0}


def _limits(at: Position, terms: Terms, cells: list[int], victims: list[int]) -> tuple[list[str], list[int]]:
    """Digits that are too high or too low, whatever the other cells hold. Cells with one reason share a sentence."""
    groups: dict[tuple[str, str], list[int]] = {}
    for cell in sorted(cells):
        (total, beside, opposite), weight = _without(terms, cell), abs(terms.weights[cell])
        near, far = reachable(at, beside), reachable(at, opposite)
        for way, other_way, pick, other_pick in (("most", "least", max, min), ("least", "most", min, max)):
            room = total + pick(far) - other_pick(near)
            limit = room // weight if way == "most" else -(-room // weight)
            lost = [each for each in victims if cell_of(each) == cell and pick(digit_of(each) + 1, limit) != limit]
            if lost:
                others = "the others add up to" if len(beside) > 1 else f"{_expression(at, beside)} is"
                causes = [f"{others} at {other_way} {other_pick(near)}"] if beside else []
                causes += [f"{_expression(at, opposite)} is at {way} {pick(far)}"] if opposite else []
                groups.setdefault((f"at {way} {limit}", listed(causes)), []).append(cell)
                victims = [victim for victim in victims if victim not in lost]
    return [
        f"{at.cells(group)} {'are each' if group[1:] else 'is'} {limit}, since {cause}."
        for (limit, cause), group in groups.items()
    ], victims


def _gaps(at: Position, terms: Terms, cells: list[int], victims: list[int]) -> tuple[list[str], list[int]]:
    """Digits that leave the other cells a sum that they cannot make."""
    sentences = []
    for cell in sorted(cells):
        total, beside, opposite = _without(terms, cell)
        rest, sign = (beside | {other: -weight for other, weight in opposite.items()}, 1) if beside else (opposite, -1)
        own = [victim for victim in victims if cell_of(victim) == cell]
        owed = {each: sign * (total - abs(terms.weights[cell]) * (digit_of(each) + 1)) for each in own}
        if lost := [each for each in own if owed[each] not in _reachable_beside(at, each, rest)]:
            amounts = listed((str(owed[each]) for each in lost), "or")
            sentences.append(
                f"With {at.spots(lost, 'or')}, {_expression(at, rest)} would have to be {amounts}, which it cannot."
            )
            victims = [victim for victim in victims if victim not in lost]
    return sentences, victims


def _reachable_beside(at: Position, placed: int, weights: dict[int, int]) -> set[int]:
    masks = list(at.masks)
    for cell in weights:
        rivals = (digit for digit in range(at.n) if at.shape.conflict(placed, candidate_at(cell, digit)))
        masks[cell] &= ~sum(1 << digit for digit in rivals)
    return reachable(at._replace(masks=tuple(masks)), weights)


def _expression(at: Position, weights: dict[int, int]) -> str:
    terms = (
        f"{'+' if weight > 0 else '-'} {f'{abs(weight)} × ' * (abs(weight) > 1)}{at.cell(cell)}"
        for cell, weight in sorted(weights.items(), key=lambda term: (term[1] < 0, term[0]))
    )
    return " ".join(terms).removeprefix("+ ")
