"""Why a sum rules out some candidates: by its least and most, its combinations, or the few ways left to fill it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import permutations
from operator import and_, or_
from typing import NamedTuple

from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.terms import Group
from sudoku_solver.core.position import Position, by_cells, clauses, listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.variants.arithmetic import (
    Balance,
    all_differ,
    balance_of,
    digit_sets,
    digits_in,
    extreme_digits,
    fillings,
    groups_in,
    least,
    supposing,
)

_MOST_LISTED = 12
_LONGEST_RUN = 5
_WORDS_FOR_A_TRIAL = 12
"""What it counts for, when the shortest reasons are chosen, that the reader must try a candidate unaided."""


class Reason(NamedTuple):
    text: str
    victims: frozenset[int]
    """The candidates that it accounts for."""
    groups: Sequence[Group] = ()
    """How the equation must be bracketed, for the text to be followed."""
    sets: str = ""
    """The combinations that the text opens with, which can be said of a cage directly."""


def equation(at: Position, balance: Balance, groups: Sequence[Group] = ()) -> str:
    """As in "r1c1 = r4c1 + 3", or in groups "(r1c1 + r1c2) + (r5c5 + r5c6) = 7"."""
    groups = groups or [Group(weight, [cell]) for cell, weight in balance.weights.items()]
    sides = _sides(balance, groups, lambda group: map(at.cell, group.cells), " + ")
    return f" {balance.relation.replace('<=', '≤').replace('>=', '≥')} ".join(sides)


def _sides(balance: Balance, groups: Sequence[Group], spell: Callable[[Group], Iterable[str]], plus: str) -> list[str]:
    """Both sides, with no minus on either."""
    sides = []
    for sign in (1, -1):
        own = [group for group in groups if group.weight * sign > 0]
        terms = []
        for group in own:
            times, term = abs(group.weight), plus.join(spell(group))
            term = f"({term})" if group.cells[1:] and (own[1:] or times > 1) else term
            terms.append(f"{times}{plus.replace('+', '×')}{term}" if times > 1 else term)
        terms += [str(abs(balance.total))] if balance.total * sign < 0 else []
        sides.append(plus.join(terms) or "0")
    return sides


def _abridged(digits: list[int]) -> list[str]:
    """A long run is given by its ends, as in 3+…+9."""
    is_run = len(digits) > _LONGEST_RUN and digits[-1] - digits[0] == len(digits) - 1
    return [str(digits[0]), "…", str(digits[-1])] if is_run else list(map(str, digits))


class Reasons:
    """The ways to account for a step's victims. `holds` are digits in houses that the cells must hold."""

    def __init__(self, at: Position, balance: Balance, victims: Iterable[int], holds: Sequence[int] = ()) -> None:
        self.at, self.balance, self.victims, self.holds = at, balance, frozenset(victims), holds
        self.cells = list(balance.weights)

    def shortest(self, groups: Sequence[Group] = ()) -> list[Reason]:
        """One reason or two, and then trials for what they leave. `groups` are tried beside the obvious ones."""
        if len(self.cells) == 1:
            return []
        groupings = [grouping for grouping in (groups, groups_in(self.at, self.balance.weights)) if grouping]
        bounds = [reason for grouping in groupings for way in (1, -1) for reason in self._by_bounds(grouping, way)]
        others = [*self._by_partners(), *self._by_combinations(), *self._by_fillings()]
        choices = [[], *([reason] for reason in bounds + others), *map(list, permutations(bounds + others, 2))]
        fitting = (chosen for chosen in choices if len({str(reason.groups) for reason in chosen if reason.groups}) < 2)
        best = min(fitting, key=self._cost)
        return [*best, *self._by_trial(self._left_by(best))]

    def count_refuted(self) -> int:
        """Two for each victim that leaves the sum no filling, and one for any other among its cells."""
        at, cells = self.at, self.cells
        ways = {each: fillings(supposing(at, each, cells), self.balance, self.holds, 0) for each in self.victims}
        return sum(2 if found == [] else cell_of(victim) in cells for victim, found in ways.items())

    def _left_by(self, reasons: list[Reason]) -> frozenset[int]:
        return self.victims.difference(*(reason.victims for reason in reasons))

    def _cost(self, reasons: list[Reason]) -> int:
        words = sum(len(re.split("[ +=]+", reason.text)) for reason in reasons)
        left = self._left_by(reasons)
        return words + _WORDS_FOR_A_TRIAL * (len(left) + 2 * bool(left))

    def _outside(self, victims: Iterable[int]) -> list[int]:
        return [victim for victim in victims if cell_of(victim) not in self.cells]

    def _by_bounds(self, groups: Sequence[Group], way: int) -> Iterator[Reason]:
        """The left side at its least and the right at its most; or, if `way` is -1, the other way round."""
        at, balance = self.at, self.balance
        signed = [Group(way * weight, cells) for weight, cells in groups]
        floor, limit = least(at, signed), way * balance.total
        if floor is None or balance.relation == ("<=" if way < 0 else ">="):
            return
        inside = self.victims.difference(self._outside(self.victims))
        raised = {victim: least(supposing(at, victim, self.cells), signed) for victim in inside}
        victims = {victim for victim, total in raised.items() if total is not None and total > limit}
        text = f"{self._limits(groups, way)}, with {limit - floor or 'nothing'} to spare"
        if victims and limit > floor and len(groups) == 1 and abs(groups[0].weight) == 1:
            digits = extreme_digits(at, self.cells, way > 0) or []
            if 1 < (edge := digits[-(way > 0)] + way * (limit - floor)) < at.n:
                text += f", so none is {'above' if way > 0 else 'below'} {edge}"
        needs = [need for group in signed if (need := self._needs(group, limit - floor, len(groups) == 1)).victims]
        victims.update(*(need.victims for need in needs))
        if needs and limit == floor:
            text, needs = f"{text}, so those are the digits", []
        yield Reason(" ".join([f"{text}.", *(need.text for need in needs)]), frozenset(victims), groups)

    def _limits(self, groups: Sequence[Group], way: int) -> str:
        def digits(group: Group) -> list[int]:
            return extreme_digits(self.at, group.cells, way * group.weight > 0) or []

        limits, spelled = [], _sides(self.balance, groups, lambda group: _abridged(digits(group)), "+")
        for sign, side in zip((1, -1), spelled, strict=True):
            if own := [group for group in groups if group.weight * sign > 0]:
                value = sum(abs(group.weight) * sum(digits(group)) for group in own) + max(
                    0, -sign * self.balance.total
                )
                limits.append(f"at {'least' if sign == way else 'most'} {side}{f' = {value}' * (side != str(value))}")
        return ("The left side is {} and the right {}" if limits[1:] else "That is {}").format(*limits)

    def _needs(self, group: Group, spare: int, is_whole: bool) -> Reason:
        """The digits without which a group would use up more than is to spare, for the victims that see it."""
        at, outside, totals, victims = self.at, self._outside(self.victims), {}, set()
        for digit in set(map(digit_of, outside)):
            places = self._places(digit, group.cells)
            seeing = {victim for victim in outside if all(at.shape.conflict(victim, place) for place in places)}
            without = least(at._replace(masks=tuple(mask & ~(1 << digit) for mask in at.masks)), [group])
            if seeing and without is not None and without - (least(at, [group]) or 0) > spare:
                totals[digit] = without // abs(group.weight)
                victims |= seeing
        if not victims:
            return Reason("", frozenset())
        lack = ("", "either ", "any one of ")[min(len(totals), 3) - 1] + at.digits(totals, "or")
        subject = "it" if is_whole else self._name(group.cells)
        limit = f"at {'least' if group.weight > 0 else 'most'} {abs(min(totals.values()))}"
        return Reason(f"Without {lack}, {subject} would be {limit}.", frozenset(victims))

    def _name(self, cells: list[int]) -> str:
        """Several cells are known by their side of the equation, or by a house that holds no others of the sum."""
        at, (weights, total, _) = self.at, self.balance
        sign = 1 if weights[cells[0]] > 0 else -1
        if total * sign >= 0 and dict.fromkeys(cells, sign) == {c: w for c, w in weights.items() if w * sign > 0}:
            return f"the {'left' if sign > 0 else 'right'} side"
        for house in range(at.shape.houses if cells[2:] else 0):
            if [cell for cell in self.cells if at.shape.seat_in(house, cell)] == cells:
                return f"its part in {at.house(house)}"
        return " + ".join(map(at.cell, cells))

    def _places(self, digit: int, cells: Iterable[int]) -> list[int]:
        return [place for cell in cells if self.at.is_open(place := candidate_at(cell, digit))]

    def _by_partners(self) -> Iterator[Reason]:
        """Of two cells, each digit of one fixes the other's. If all are beyond the digits, that needs no word."""
        at, (weights, total, relation) = self.at, self.balance
        if len(weights) != 2 or relation != "=":
            return
        beyond, lacking, clashing = set(), {}, set()
        for victim in self.victims.difference(self._outside(self.victims)):
            [other] = weights.keys() - {cell_of(victim)}
            digit, rest = divmod(total - weights[cell_of(victim)] * (digit_of(victim) + 1), weights[other])
            if rest or not 1 <= digit <= at.n:
                beyond.add(victim)
            elif not at.is_open(partner := candidate_at(other, digit - 1)):
                lacking[partner] = victim
            elif digit_of(partner) == digit_of(victim) and at.shape.sees(*weights):
                clashing.add(victim)
        facts = [
            f"{at.cell(cell)} cannot be {at.digits(own, 'or')}"
            for cell in weights
            if (own := [each for each in lacking if cell_of(each) == cell])
        ]
        facts += [f"they cannot both be {at.digits(clashing, 'or')}"] if clashing else []
        if facts:
            yield Reason(f"But {clauses(facts)}.", frozenset([*lacking.values(), *clashing]))
        if beyond == self.victims:
            yield Reason("", self.victims)

    def _by_combinations(self) -> Iterator[Reason]:
        at, cells = self.at, self.cells
        if not (self.balance.is_plain and all_differ(at, cells)):
            return
        held = reduce(or_, (1 << digit_of(hold) for hold in self.holds), 0)
        sets = digit_sets(at, cells, self.balance.total, 4 * _MOST_LISTED) or []
        sets = [each for each in sets if each & held == held]
        if not 0 < len(sets) <= _MOST_LISTED:
            return
        used, common = reduce(or_, sets), reduce(and_, sets)
        victims = {victim for victim in self.victims if cell_of(victim) in cells and not used >> digit_of(victim) & 1}
        notes = []
        for digit in indices(common):
            places = self._places(digit, cells)
            if own := {v for v in self.victims - victims if all(at.shape.conflict(v, place) for place in places)}:
                victims |= own
                where = f"at {at.at(places, 'or')}" if len(places) < len(cells) else ""
                notes += [f"{at.digit(digit)} {where}".strip()] if where or sets[1:] else []
        ways = listed(("+".join(map(str, digits_in(each))) for each in sets), "or")
        ways = f"{'can only' if sets[1:] else 'must'} be {ways}"
        ways += f", {'always ' * bool(sets[1:])}with {listed(notes)}" if notes else ""
        yield Reason(f"They {ways}.", frozenset(victims), sets=ways)

    def _by_fillings(self) -> Iterator[Reason]:
        at, balance = self.at, self.balance
        found = fillings(at, balance, self.holds, _MOST_LISTED)
        if not found:
            return
        victims = [v for v in self.victims if all(any(at.shape.conflict(v, each) for each in way) for way in found)]
        groups = [Group(weight, [cell]) for cell, weight in balance.weights.items()]

        def spelled(way: list[int]) -> str:
            digits = {cell_of(each): str(digit_of(each) + 1) for each in way}
            left, right = _sides(balance, groups, lambda group: map(digits.__getitem__, group.cells), "+")
            return f"{left}={right}" if min(balance.weights.values()) < 0 and balance.relation == "=" else left

        if balance.relation == "=" or min(balance.weights.values()) > 0:
            ways = listed(map(spelled, found), "or")
            ways += f", each with {at.digits(outside)}" if (outside := self._outside(victims)) and found[1:] else ""
            yield Reason(f"The candidates allow only {ways}.", frozenset(victims), groups)

    def _by_trial(self, victims: frozenset[int]) -> Iterator[Reason]:
        at, outside = self.at, self._outside(victims)
        keeping = f" and still hold {at.digits(self.holds)}" if self.holds else ""
        for cell in self.cells:
            for way in (1, -1):
                if excess := self._by_excess([victim for victim in victims if cell_of(victim) == cell], way):
                    victims -= excess.victims
                    yield excess
        if inside := victims.difference(outside):
            yield Reason(f"{self._rests(sorted(inside))}, which the candidates cannot make{keeping}.", inside)
        if outside:
            places = [place for digit in set(map(digit_of, outside)) for place in self._places(digit, self.cells)]
            seen = [place for place in places if any(at.shape.conflict(place, victim) for victim in outside)]
            needs = (f"{at.digits(digits)} at {at.cells(cells, 'or')}" for cells, digits in by_cells(seen).items())
            yield Reason(f"Every way to make that has {clauses(needs)}.", frozenset(outside))

    def _by_excess(self, victims: list[int], way: int) -> Reason | None:
        """Digits of one cell that leave the others on its side less than their least; or more than their most."""
        at, (weights, total, relation) = self.at, self.balance
        if not victims:
            return None
        cell = cell_of(victims[0])
        sign = 1 if weights[cell] > 0 else -1
        beside = {other: sign * weight for other, weight in weights.items() if weight * sign > 0 and other != cell}
        opposite = {other: way * sign * weight for other, weight in weights.items() if weight * sign < 0}
        if not beside or relation == ("<=" if way * sign < 0 else ">="):
            return None
        floor = least(at, groups_in(at, {other: way * weight for other, weight in beside.items()}))
        far = least(at, groups_in(at, opposite))
        if floor is None or far is None:
            return None
        room = {victim: way * sign * (total - weights[cell] * (digit_of(victim) + 1)) - far for victim in victims}
        if not (lost := [victim for victim in victims if room[victim] < floor]):
            return None
        words, others = ("most", "least")[::way], equation(at, Balance(beside, 0)).removesuffix(" = 0")
        left = f"at {words[0]} {max(0, way * max(room[victim] for victim in lost))} for {others}"
        return Reason(
            f"{at.spots(lost, 'or')} would leave {left}, which is at {words[1]} {abs(floor)}.", frozenset(lost)
        )

    def _rests(self, victims: list[int]) -> str:
        """What each victim would leave for the other cells."""
        at, (weights, total, relation) = self.at, self.balance
        rests = {victim: total - weights[cell_of(victim)] * (digit_of(victim) + 1) for victim in victims}
        if self.balance.is_plain:
            phrases = [
                f"{at.digits(own, 'or')} at {at.cell(cell)} would leave {listed((str(rests[v]) for v in own), 'or')}"
                for cell in weights
                if (own := [victim for victim in victims if cell_of(victim) == cell])
            ]
            return f"For the other cells, {clauses(phrases)}"
        if len(victims) * len(weights) > _MOST_LISTED:
            return f"With {at.spots(victims, 'or')}, a sum is left for the other cells"
        others = [{cell: weights[cell] for cell in weights if cell != cell_of(victim)} for victim in victims]
        return clauses(
            f"{at.spots([victim])} would leave {equation(at, balance_of(at, cells, rests[victim], relation))}"
            for victim, cells in zip(victims, others, strict=True)
        )
