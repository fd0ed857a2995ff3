"""Why candidates rule each other out."""

import re
from collections.abc import Iterable, Sequence
from itertools import product

from sudoku_solver.clues import RULES
from sudoku_solver.core.clue_names import clue_name
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.shape import EXTRA, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.parts import seeing


def common_house(at: Position, candidates: Sequence[int]) -> int | None:
    """A house that holds all their cells, a line for preference."""
    shape, first = at.shape, candidates[0]
    if len(candidates) == 2:
        house = shape.shared_house(cell_of(first), cell_of(candidates[1]))
        return None if house < 0 else house
    houses = [shape.house(cell_of(first), kind) for kind in range(shape.kinds(cell_of(first)))]
    for house in [*houses[1:3], houses[0], *houses[3:]]:
        if all(shape.belongs(each, digit_in(house, digit_of(each))) for each in candidates):
            return house
    return None


def tie(at: Position, causes: Sequence[int], effects: Sequence[int]) -> str:
    """What makes each cause rule out each effect, as in "row 6" or "a knight's move"; nothing within one cell."""
    both = [*causes, *effects]
    if len(set(map(cell_of, both))) == 1:
        return ""
    if len(set(map(digit_of, both))) == 1 and (house := common_house(at, both)) is not None:
        return at.house(house)
    if len(both) == 2:
        return _link(at, *both)
    ties = [*filter(None, dict.fromkeys(tie(at, [one], [other]) for one, other in product(causes, effects)))]
    return listed(ties) if ties else ""


def _link(at: Position, one: int, other: int) -> str:
    ends = cell_of(one), digit_of(one), cell_of(other), digit_of(other)
    if not (at.variant and (link := link_against(at.box, at.variant, *ends))):
        return ""
    return RULES[link.rule].noun if link.clue == NO_CLUE else clue_name(at, at.variant.clues[link.clue])


def asides(at: Position, causes: Iterable[int], effects: Iterable[int]) -> list[str]:
    """A clause for each conflict that the reader would not find in a cell, row, column or box."""
    groups: dict[tuple[int, str], list[int]] = {}
    for cause, effect in product(causes, effects) if at.variant else ():
        if at.shape.conflict(cause, effect) and not _is_classic(at, cause, effect):
            groups.setdefault((cause, tie(at, [cause], [effect])), []).append(effect)
    return list(dict.fromkeys(_aside(at, cause, reason, victims) for (cause, reason), victims in groups.items()))


def unusual_ties(at: Position, causes: Iterable[int], effects: Iterable[int]) -> list[str]:
    """The clues, rules and extra houses that set these candidates against each other."""
    pairs = (pair for pair in product(causes, effects) if at.shape.conflict(*pair) and not _is_classic(at, *pair))
    return list(dict.fromkeys(tie(at, [cause], [effect]) for cause, effect in pairs))


def in_brief(ties: Iterable[str]) -> str:
    """Several dots of one kind go by their noun, as in "the white dots"."""
    by_noun: dict[str, list[str]] = {}
    for tie in dict.fromkeys(ties):
        by_noun.setdefault(re.sub(r" between \w+ and \w+$", "", tie), []).append(tie)
    return listed(f"{noun}s there" if own[1:] else own[0] for noun, own in by_noun.items())


def _is_classic(at: Position, one: int, other: int) -> bool:
    house = common_house(at, [one, other]) if digit_of(one) == digit_of(other) else None
    return cell_of(one) == cell_of(other) or (house is not None and at.shape.kind(house) != EXTRA)


def _aside(at: Position, cause: int, reason: str, victims: list[int]) -> str:
    if reason.endswith("'s move"):
        return f"{at.at(victims)} {'are' if victims[1:] else 'is'} {reason} away from {at.at([cause])}"
    if all(digit_of(victim) == digit_of(cause) for victim in victims):
        return f"{at.at([cause])} sees {at.at(victims)} by {reason}"
    return f"{at.spots([cause])} rules out {at.spots(victims)} by {reason}"


def aside(at: Position, causes: Iterable[int], effects: Iterable[int]) -> str:
    return bracketed(asides(at, causes, effects)) if at.variant else ""


def bracketed(remarks: Iterable[str]) -> str:
    """To follow a word."""
    text = "; ".join(dict.fromkeys(remarks))
    return text and f" ({text})"


def cleared(at: Position, places: Sequence[int], victims: Sequence[int]) -> str:
    """What goes once the `places` are known to hold their digits: by houses where that is shorter than by cells."""
    groups: dict[str, list[int]] = {}
    for digit in sorted(set(map(digit_of, victims))):
        own = [place for place in places if digit_of(place) == digit]
        houses = {common_house(at, [*own, victim]) for victim in victims if digit_of(victim) == digit}
        if None in houses:
            return at.removal(victims)
        groups.setdefault(at.houses(house for house in houses if house is not None), []).append(digit)
    phrases = [
        f"{at.digits(digits)} {'' if index else 'go ' if digits[1:] else 'goes '}from the rest of {houses}"
        for index, (houses, digits) in enumerate(groups.items())
    ]
    return min(clauses(phrases), at.removal(victims), key=lambda words: len(words.split()))


def seen_by(at: Position, ends: Sequence[int], deduction: Deduction) -> str:
    """As in "which sees both", of the victims of candidates among which one is true."""
    if not set(map(digit_of, ends)) & set(map(digit_of, deduction.remove)):
        return f"whichever it is{aside(at, ends, deduction.remove)}"
    return seeing(deduction, len(set(ends))) + aside(at, ends, deduction.remove)
