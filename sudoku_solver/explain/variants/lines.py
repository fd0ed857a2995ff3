"""Why a line, a dot or another clue that is no sum has no use for some candidates."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import combinations
from operator import or_

from sudoku_solver.core.bits import indices
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.variant import Clue
from sudoku_solver.explain.variants.arithmetic import digit_sets, digits_in, spelled
from sudoku_solver.explain.variants.partners import Reasons, by_pairs, by_partners, by_trial, pair_choices, pairs_in
from sudoku_solver.explain.variants.sandwiches import by_crusts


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
