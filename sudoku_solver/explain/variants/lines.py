"""Why a line, a dot or another clue that is no sum has no use for some candidates."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import combinations
from operator import or_

from sudoku_solver.core.bits import indices
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.core.variant import Clue
from sudoku_solver.explain.variants.arithmetic import digit_sets, digits_in, sets_making, spelled

Reasons = tuple[list[str], list[int]]
"""Sentences, and the victims that they do not account for."""

_MOST_PAIRS = 4
_MOST_SANDWICHES = 4


def pairs_in(at: Position, clue: Clue) -> list[tuple[int, ...]]:
    """The digits that a clue of two cells can hold, in either order."""
    one, other = (at.open_in(cell) or [at.entry(cell)] for cell in clue.cells)
    return sorted({tuple(sorted(map(digit_of, (a, b)))) for a in one for b in other if not at.shape.conflict(a, b)})


def pair_choices(at: Position, pairs: list[tuple[int, ...]]) -> str:
    return listed((f"{at.digit(low)} with {at.digit(high)}" for low, high in pairs), "or")


def by_pairs(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    pairs = pairs_in(at, clue)
    if len(pairs) > _MOST_PAIRS and set(map(cell_of, victims)) != set(clue.cells):
        return [], victims
    left = [victim for victim in victims if any(digit_of(victim) in pair for pair in pairs)]
    gone = [victim for victim in victims if victim not in left]
    if gone and len(pairs) > _MOST_PAIRS:
        return [f"There is no partner for {at.digits(gone, 'or')}."], left
    return [f"That can only be {pair_choices(at, pairs)}."], left


def by_partners(at: Position, clue: Clue, gone: list[int], victims: list[int]) -> Reasons:
    """Candidates that conflict with all that another cell has left; each such loss may lead to the next."""
    sentences, victims = [], list(victims)
    while found := _first_without_partner(at, clue, gone, victims):
        ways, lost = found
        verb = "is then" if set(gone) & set(at.open_in(cell_of(ways[0]))) else "is"
        sentences.append(f"{at.at(ways)} {verb} {at.digits(ways, 'or')}, which rules out {at.spots(lost)}.")
        gone, victims = gone + lost, [victim for victim in victims if victim not in lost]
    return sentences, victims


def _first_without_partner(at: Position, clue: Clue, gone: list[int], victims: list[int]) -> tuple[list[int], ...]:
    for cell in clue.cells:
        ways = [each for each in at.open_in(cell) if each not in gone]
        lost = [each for each in victims if cell_of(each) != cell and all(at.shape.conflict(each, way) for way in ways)]
        if ways and lost:
            return ways, lost
    return ()


def by_trial(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    """Candidates that leave two other cells with just one and the same digit, which they cannot share."""
    groups: dict[str, list[int]] = {}
    for victim in victims:
        left = [[each for each in at.open_in(cell) if not at.shape.conflict(each, victim)] for cell in set(clue.cells)]
        forced = sorted(ways[0] for ways in left if len(ways) == 1)
        clashes = (pair for pair in combinations(forced, 2) if at.shape.conflict(*pair))
        if clash := next((pair for pair in clashes if digit_of(pair[0]) == digit_of(pair[1])), None):
            groups.setdefault(f"{at.at(clash)} would both be {at.digit(clash[0])}", []).append(victim)
    sentences = [f"With {at.spots(lost, 'or')}, {clash}." for clash, lost in groups.items()]
    return sentences, [victim for victim in victims if all(victim not in lost for lost in groups.values())]


def reasons(at: Position, clue: Clue, victims: list[int], holding: int) -> Reasons:
    """`holding` is the mask of the digits that the clue is known to hold."""
    if clue.kind == "renban":
        return _renban(at, clue, victims, holding)
    sentences, left = _INSIGHTS[clue.kind](at, clue, victims) if clue.kind in _INSIGHTS else ([], victims)
    sentences = sentences if left != victims else []
    partners, left = by_partners(at, clue, [victim for victim in victims if victim not in left], left)
    more, left = (_ends if clue.kind == "between" and not holding else by_trial)(at, clue, left)
    return [*sentences, *partners, *more], left


def why_held(at: Position, clue: Clue, digit: int) -> str | None:
    """Why the clue must hold the digit, where its kind has a short reason. It ends with the digit, and no stop."""
    symbol = at.digit(digit)
    if clue.kind == "renban" and all(each >> digit & 1 for each in runs(at, clue)):
        return f"That can only be {run_choices(at, runs(at, clue))}, so it holds {symbol}"
    if clue.kind == "quadruple" and digit + 1 in clue.values:
        return f"That includes {symbol}"
    if _INSIGHTS.get(clue.kind) is by_pairs:
        return f"That can only be {pair_choices(at, pairs_in(at, clue))}, so one of them is {symbol}"
    return None


def _climb(at: Position, cells: Iterable[int], sign: int) -> list[int]:
    """The least that each cell can be, going up; or the most, going down."""
    bounds = [0 if sign > 0 else at.n + 1]
    for cell in cells:
        bounds.append(sign * min(sign * each for each in digits_in(at.masks[cell]) if sign * each > sign * bounds[-1]))
    return bounds[1:]


def _thermometer(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    sentences, left = [], victims
    for sign, start, bound in ((1, "Up from the bulb", "least"), (-1, "Down from the tip", "most")):
        cells = clue.cells[::sign]
        bounds = dict(zip(cells, _climb(at, cells, sign), strict=True))
        within = [each for each in left if sign * (digit_of(each) + 1) >= sign * bounds[cell_of(each)]]
        if within != left:
            sentences.append(f"{start}, its cells are at {bound} {spelled(at, [*bounds.values()], ', ')}.")
        left = within
    return sentences, left


def runs(at: Position, clue: Clue) -> list[int]:
    """The sets of digits that a renban line can hold."""
    sets = digit_sets(at.masks[cell] for cell in set(clue.cells))
    return sorted(each for each in sets if not each & each + (each & -each))


def run_choices(at: Position, sets: list[int]) -> str:
    return listed((f"{at.digit(indices(each)[0])} to {at.digit(indices(each)[-1])}" for each in sets), "or")


def _renban(at: Position, clue: Clue, victims: list[int], holding: int) -> Reasons:
    sets = [each for each in runs(at, clue) if each & holding == holding]
    sentences = [f"{'Its digits can then' if holding else 'That can'} only be {run_choices(at, sets)}."]
    left = [victim for victim in victims if any(each >> digit_of(victim) & 1 for each in sets)]
    for cell in sorted(set(map(cell_of, left))):
        elsewhere = reduce(or_, (at.masks[other] for other in clue.cells if other != cell), 0)
        own = [victim for victim in left if cell_of(victim) == cell]
        wanted = [each & ~elsewhere for each in sets if any(each >> digit_of(victim) & 1 for victim in own)]
        if all(wanted):
            digits = at.digits(indices(reduce(or_, wanted)), "or")
            sentences.append(
                f"Only {at.cell(cell)} can supply {digits}, without which there is no run for {at.digits(own, 'or')}."
            )
            left = [victim for victim in left if victim not in own]
    return sentences, left


def _between(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    ends, inner = (clue.cells[0], clue.cells[-1]), clue.cells[1:-1]
    if not inner:
        return [], victims
    outer = digits_in(at.masks[ends[0]] | at.masks[ends[1]])
    sentences = []
    left = [each for each in victims if cell_of(each) in ends or outer[0] < digit_of(each) + 1 < outer[-1]]
    if left != victims:
        sentences.append(
            f"Those are no lower than {at.digit(outer[0] - 1)}, and no higher than {at.digit(outer[-1] - 1)}."
        )
    low = min(digits_in(at.masks[cell])[-1] for cell in inner)
    high = max(digits_in(at.masks[cell])[0] for cell in inner)
    if caught := [each for each in left if cell_of(each) in ends and low <= digit_of(each) + 1 <= high]:
        sentences.append(f"One end must be below {at.digit(low - 1)}, and the other above {at.digit(high - 1)}.")
    return sentences, [each for each in left if each not in caught]


def _ends(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    """Whatever else an end of a between line loses, it loses for want of room."""
    ends, sentences = (clue.cells[0], clue.cells[-1]), []
    for end, far in (ends, ends[::-1]):
        if own := [each for each in victims if cell_of(each) == end]:
            other = f"{at.digits(indices(at.masks[far]), 'or')} at {at.cell(far)}"
            sentences.append(f"The other cells cannot all fit between {at.spots(own, 'or')} and {other}.")
    return sentences, [each for each in victims if cell_of(each) not in ends]


def _whispers(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    middling = [each for each in victims if max(digit_of(each), at.n - 1 - digit_of(each)) < clue.values[0]]
    sentences = [f"No digit is that far from {at.digits(middling, 'or')}."] if middling else []
    return sentences, [victim for victim in victims if victim not in middling]


def _parity(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    return [], [victim for victim in victims if (digit_of(victim) % 2 == 0) == (clue.kind == "odd")]


def _quadruple(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    wanted, empty = list(clue.values), [cell for cell in clue.cells if not at.entries[cell]]
    for cell in clue.cells:
        if at.entries[cell] in wanted:
            wanted.remove(at.entries[cell])
    for size in range(len(wanted), 0, -1):
        for digits in combinations(wanted, size):
            cells = [cell for cell in empty if set(digits) & set(digits_in(at.masks[cell]))]
            left = [each for each in victims if cell_of(each) not in cells or digit_of(each) + 1 in digits]
            if len(cells) == size and left != victims:
                return [f"It takes {at.cells(cells)} to hold {listed(at.digit(each - 1) for each in digits)}."], left
    return [], victims


def by_crusts(at: Position, clue: Clue, victims: list[int]) -> Reasons:
    cells, crusts, ways = clue.cells, 1 | 1 << at.n - 1, {}
    for start, end in combinations(range(len(cells)), 2):
        if crusts in digit_sets(at.masks[cell] & crusts for cell in (cells[start], cells[end])):
            filling = cells[start + 1 : end]
            sets = sets_making((at.masks[cell] & ~crusts for cell in filling), clue.values[0])
            outside = [at.masks[cell] & ~crusts for cell in cells[:start] + cells[end + 1 :]]
            rests = digit_sets(outside) if sets else set()
            if fitting := [each for each in sets if at.shape.everything & ~crusts & ~each in rests]:
                ways[start, end] = fitting
    fits = {
        candidate_at(cell, digit)
        for (start, end), sets in ways.items()
        for index, cell in enumerate(cells)
        for each in sets
        for digit in indices(
            crusts if index in (start, end) else each if start < index < end else ~each & ~crusts & at.shape.everything
        )
    }
    return [_sandwiches(at, cells, ways)], [victim for victim in victims if victim in fits]


def _sandwiches(at: Position, cells: tuple[int, ...], ways: dict[tuple[int, int], list[int]]) -> str:
    def fillings(sets: Iterable[int]) -> str:
        return listed((spelled(at, digits_in(each), "+") or "nothing" for each in sorted(sets, key=digits_in)), "or")

    if len(ways) <= _MOST_SANDWICHES:
        places = (
            f"at {at.cells([cells[start], cells[end]])}, around {fillings(sets)}" for (start, end), sets in ways.items()
        )
        return f"Those two can only be {clauses(places, 'or')}."
    return f"That can only be {fillings({each for sets in ways.values() for each in sets})}, in cells that can take it."


_INSIGHTS: dict[str, Callable[[Position, Clue, list[int]], Reasons]] = {
    "thermometer": _thermometer,
    **dict.fromkeys(["difference", "ratio", "xv"], by_pairs),
    "between": _between,
    "whispers": _whispers,
    "odd": _parity,
    "even": _parity,
    "quadruple": _quadruple,
    "sandwich": by_crusts,
}
