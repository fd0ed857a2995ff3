"""How players name a variant's clues and sums, and why its rules set two candidates against each other."""

from collections import Counter

from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Leftovers, Unfillable
from sudoku_solver.core.shape import BOX, COLUMN, ROW, cell_of, digit_of
from sudoku_solver.core.variant import Clue

_NOUNS = {
    "region": "extra region",
    "whispers": "whispers line",
    "renban": "renban line",
    "between": "between line",
    "difference": "white dot",
    "ratio": "black dot",
    "greater-than": "sign",
    "little-killer": "little killer",
    "odd": "odd cell",
    "even": "even cell",
}
_RULES = {
    "anti-king": "a king's move apart",
    "anti-knight": "a knight's move apart",
    "non-consecutive": "neighbours cannot be consecutive",
    "negative-ratio": "with no dot between them, neither is twice the other",
    "negative-xv": "with no X or V between them, they cannot make 5 or 10",
}


def clue_of(at: Position, index: int) -> Clue:
    assert at.variant is not None
    return at.variant.clues[index]


def clue_noun(clue: Clue) -> str:
    """As in "17 cage", "thermometer" or "X"."""
    kind, _, values = clue
    noun = _NOUNS.get(kind, kind)
    if kind == "xv":
        return {5: "V", 10: "X"}.get(values[0], f"{values[0]} sum")
    if kind == "quadruple":
        return f"{'-'.join(map(str, values))} {noun}"
    is_usual = kind in ("arrow", "whispers") or (kind, values) in (("difference", (1,)), ("ratio", (2,)))
    return noun if is_usual or not values else f"{values[0]} {noun}"


def clue_name(at: Position, clue: Clue) -> str:
    """As in "the 17 cage in box 3", with enough of its place to tell it from its like."""
    kind, cells, _ = clue
    noun, first = f"the {clue_noun(clue)}", at.cell(cells[0])
    if kind in ("odd", "even"):
        return f"{noun} {first}"
    if kind in ("difference", "ratio", "xv", "greater-than"):
        return f"{noun} between {at.cells(cells)}"
    if kind == "sandwich":
        return (
            f"{noun} in {at.house(at.shape.house(cells[0], ROW if cells[0] // at.n == cells[1] // at.n else COLUMN))}"
        )
    if kind in ("cage", "region", "quadruple"):
        box = _box_around(at, clue)
        alike = (other for other in (at.variant.clues if at.variant else ()) if clue_noun(other) == clue_noun(clue))
        is_alone = kind == "cage" and box is not None and [_box_around(at, other) for other in alike].count(box) == 1
        return f"{noun} in {at.house(box or 0)}" if is_alone else f"{noun} at {at.cell(min(cells))}"
    if cells[0] == cells[-1]:
        return f"{noun} {'round from' if cells[1:] else 'at'} {first}"
    return f"{noun} from {first} to {at.cell(cells[-1])}"


def _box_around(at: Position, clue: Clue) -> int | None:
    boxes = {at.shape.house(cell, BOX) for cell in clue.cells}
    return boxes.pop() if len(boxes) == 1 else None


def clue_demand(at: Position, clue: Clue) -> str:
    """What the clue asks, as a predicate that follows its name."""
    kind, cells, values = clue
    if kind == "quadruple":
        return f"needs {listed([at.symbols[each - 1] for each in values] or ['nothing'])} around it"
    value = values[0] if values else 0
    demands = {
        "thermometer": "must rise from its bulb",
        "arrow": f"must add up to its {'pill' if value > 1 else 'circle'}",
        "difference": f"needs digits that differ by {value}" if value != 1 else "needs consecutive digits",
        "ratio": f"needs one digit to be {'twice' if value == 2 else f'{value} times'} the other",
        "greater-than": f"makes {at.cell(cells[0])} the greater",
        "whispers": f"needs neighbours to differ by {value} or more",
        "renban": f"needs {len(set(cells))} consecutive digits",
        "between": "needs its digits to lie between those at its ends",
        "palindrome": "reads the same from either end",
        "odd": "needs an odd digit",
        "even": "needs an even digit",
        "sandwich": f"needs {value} between the {at.symbols[0]} and the {at.symbols[-1]}",
    }
    return demands.get(kind, f"must add up to {value}" if values else "cannot repeat a digit")


def why_apart(at: Position, one: int, other: int) -> str | None:
    """Why two candidates conflict, to go in brackets; None where a cell or a house says it, or nothing does."""
    cells = cell_of(one), cell_of(other)
    if not at.variant or cells[0] == cells[1]:
        return None
    if digit_of(one) == digit_of(other) and at.shape.shared_house(*cells) >= 0:
        return None
    link = link_against(at.n, at.variant, cells[0], digit_of(one) + 1, cells[1], digit_of(other) + 1)
    if link is None or link.clue == NO_CLUE:
        return link and _RULES[link.rule]
    clue = clue_of(at, link.clue)
    if link.relation == "differ":
        return f"{'on' if clue.kind == 'renban' else 'in'} the same {clue_noun(clue)}"
    return f"the {clue_noun(clue)} {clue_demand(at, clue)}"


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
