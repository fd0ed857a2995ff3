"""Why a sum rules out some candidates: by its least and most, its combinations, or the few ways left to fill it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import combinations, permutations, starmap
from operator import and_, or_
from typing import NamedTuple

from sudoku_solver.core.bits import indices
from sudoku_solver.core.clues.terms import Group
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.variants.arithmetic import (
    Balance,
    all_differ,
    digit_sets,
    digits_in,
    extreme_digits,
    fillings,
    groups_in,
    least,
    supposing,
)
from sudoku_solver.explain.wording.parts import by_digits, choice, options
from sudoku_solver.explain.wording.sight import bracketed, in_brief, unusual_ties
from sudoku_solver.techniques.eliminations import excluded_by_each

_MOST_LISTED = 12
_MOST_MISSES = 4
_MOST_LOCKED = 4
_LONGEST_TRIALS = 60
_LONGEST_RUN = 5
_MOST_COMPARED = 3
"""Choices that leave trials are worded in full, and compared with the best that leaves none."""
_FEW_CELLS = 3
"""So few that a reader sees each one's share of a least or a most."""
_WORDS_FOR_A_TRIAL = 18
"""About how many words it takes to try the candidates of one cell."""


class Reason(NamedTuple):
    text: str
    victims: frozenset[int]
    """The candidates that it accounts for."""
    groups: Sequence[Group] = ()
    """How the equation must be bracketed, for the text to be followed."""
    sets: str = ""
    """The combinations that the text opens with, which can be said of a cage directly."""
    is_tight: bool = False
    """Whether it leaves nothing to spare, and so gives each group's digits."""

    @property
    def is_bare(self) -> bool:
        """Whether it only gives the candidates, and leaves the reader to try them."""
        return ", as " in self.text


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


def _any_of(at: Position, candidates: list[int]) -> str:
    return clauses((f"{choice(at, own)} at {at.cells(cells, 'or')}" for cells, own in by_digits(candidates)), "or")


def _exceeds(at: Position, groups: Sequence[Group], limit: int) -> bool:
    floor = least(at, groups)
    return floor is not None and floor > limit


def _fit_together(*reasons: Reason) -> bool:
    """Whether one way to bracket the equation suits them all."""
    return len(reasons) < 2 or not (reasons[0].groups and reasons[1].groups) or reasons[0].groups == reasons[1].groups


@lru_cache(maxsize=64)
def _words_in(text: str) -> int:
    return len(re.split("[ +=]+", text))


def _are_tied(at: Position, cells: list[int]) -> bool:
    """Whether a digit in one of them may rule out a different digit in another."""
    links = at.shape.weak_links
    return any(starmap(links.between, combinations(filter(links.ties, cells), 2)))


class Reasons:
    """The ways to account for a step's victims. `holds` are digits in houses that the cells must hold."""

    def __init__(self, at: Position, balance: Balance, victims: Iterable[int], holds: Sequence[int] = ()) -> None:
        self.at, self.balance, self.victims, self.holds = at, balance, frozenset(victims), holds
        self.cells = list(balance.weights)
        self._groups = groups_in(at, balance.weights)

    def shortest(self, groups: Sequence[Group] = ()) -> list[Reason]:
        """One reason or two, and then trials for what they leave. `groups` are tried beside the obvious ones."""
        if len(self.cells) == 1:
            return []
        groupings = [groups, self._groups] if groups and groups != self._groups else [self._groups]
        bounds = [reason for grouping in groupings for way in (1, -1) for reason in self._by_bounds(grouping, way)]
        others = [*self._by_partners(), *self._by_combinations(), *self._by_fillings()]
        choices = [[], *([reason] for reason in bounds + others), *map(list, permutations(bounds + others, 2))]
        ranked = sorted((chosen for chosen in choices if _fit_together(*chosen)), key=self._cost)
        whole = next((index for index, chosen in enumerate(ranked) if not self._left_by(chosen)), len(ranked))
        ranked = ranked[: min(whole, _MOST_COMPARED)] + ranked[whole : whole + 1]
        return min(([*chosen, *self._by_trial(self._left_by(chosen))] for chosen in ranked), key=self._cost)

    def count_refuted(self) -> int:
        """Two for each victim that leaves the sum no filling, and one for any other among its cells."""
        at, cells = self.at, self.cells
        ways = {each: fillings(supposing(at, each, cells), self.balance, self.holds, 0) for each in self.victims}
        return sum(2 if found == [] else cell_of(victim) in cells for victim, found in ways.items())

    def _left_by(self, reasons: list[Reason]) -> frozenset[int]:
        return self.victims.difference(*(reason.victims for reason in reasons))

    def _cost(self, reasons: list[Reason]) -> int:
        words, left = 0, self.victims
        for reason in reasons:
            words += _words_in(reason.text) + _WORDS_FOR_A_TRIAL * reason.is_bare
            left -= reason.victims
        return words + _WORDS_FOR_A_TRIAL * len({*map(cell_of, left)})

    def _outside(self, victims: Iterable[int]) -> list[int]:
        return [victim for victim in victims if cell_of(victim) not in self.cells]

    def _by_bounds(self, groups: Sequence[Group], way: int) -> Iterator[Reason]:
        """The left side at its least and the right at its most; or, if `way` is -1, the other way round."""
        at, balance = self.at, self.balance
        signed = [Group(way * weight, cells) for weight, cells in groups]
        floor, limit = least(at, signed), way * balance.total
        if floor is None or balance.relation == ("<=" if way < 0 else ">="):
            return
        spare = limit - floor
        victims = {victim for group in signed for victim in self._beyond(group, spare)}
        text = f"{self._limits(at, groups, way)}, with {spare or 'nothing'} to spare"
        if spare and len(groups) == 1:
            edge = self._edge(signed[0], spare)
            if any(signed[0].weight * (digit_of(victim) + 1 - edge) > 0 for victim in victims):
                text += f", so none is {'above' if signed[0].weight > 0 else 'below'} {edge}"
        elif spare and balance.relation == "=" and len(self.cells) <= _FEW_CELLS + 1 and " against " in text:
            text = " and ".join(sorted(self._limits(at, groups, way).split(" against ")))
        needs = [need for group in signed if (need := self._needs(group, spare, len(groups) == 1)).victims]
        victims.update(*(need.victims for need in needs))
        sentences = [f"That is {text}.", *(need.text for need in needs if spare)]
        yield Reason(" ".join(sentences), frozenset(victims), groups, is_tight=not spare)

    def _edge(self, group: Group, spare: int) -> int:
        """The highest digit that a group at its least has room for; with a weight below 0, the lowest."""
        digits, reach = extreme_digits(self.at, group.cells, group.weight > 0) or [], spare // abs(group.weight)
        return digits[-1] + reach if group.weight > 0 else digits[0] - reach

    def _beyond(self, group: Group, spare: int) -> Iterator[int]:
        """The group's victims that plainly use up more than is to spare."""
        at, (weight, cells) = self.at, group
        digits, edge = extreme_digits(at, cells, weight > 0) or [], self._edge(group, spare)
        for victim in (victim for victim in self.victims if cell_of(victim) in cells):
            digit, others = digit_of(victim) + 1, [cell for cell in cells if cell != cell_of(victim)]
            excess = weight * (digit - sum(digits)) + (least(at, [Group(weight, others)]) or 0)
            is_own_share = len(cells) <= _FEW_CELLS and excess > spare
            if is_own_share or weight * (digit - edge) > 0 or not (spare or digit in digits):
                yield victim

    def _limits(self, at: Position, groups: Sequence[Group], way: int) -> str:
        """As in "at most 9 against at least 1+2+3 = 6". Two digits need no total."""

        def digits(group: Group) -> list[int]:
            return extreme_digits(at, group.cells, way * group.weight > 0) or []

        limits, spelled = [], _sides(self.balance, groups, lambda group: _abridged(digits(group)), "+")
        for sign, side in zip((1, -1), spelled, strict=True):
            if own := [group for group in groups if group.weight * sign > 0]:
                value = max(0, -sign * self.balance.total) + sum(abs(each.weight) * sum(digits(each)) for each in own)
                total = f" = {value}" if len(re.split("[+×]", side)) > 2 else ""
                limits.append(f"at {'least' if sign == way else 'most'} {side}{total}")
        return " against ".join(limits)

    def _needs(self, group: Group, spare: int, is_whole: bool) -> Reason:
        """The digits without which a group would use up more than is to spare, for the victims that see it."""
        at, outside, totals, victims = self.at, self._outside(self.victims), {}, set()
        for digit in set(map(digit_of, outside)):
            places = self._places(digit, group.cells)
            seeing = {victim for victim in outside if all(at.shape.conflict(victim, place) for place in places)}
            without = least(at.replaced(masks=tuple(mask & ~(1 << digit) for mask in at.masks)), [group])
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
            f"{at.cell(cell)} cannot be {choice(at, own)}"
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
        locks = {each: self._locks(each, self.victims - victims) for each in sets}
        placed = {victim for victim in self.victims - victims if all(victim in lost for _, lost in locks.values())}
        for gained in [set(), placed] if placed else [placed]:
            asides = {each: self._locks(each, gained)[0] for each in sets}
            if len(set(asides.values())) == 1:
                shared, asides = [*filter(None, [asides[sets[0]]]), *notes], dict.fromkeys(sets, "")
            else:
                shared = notes
            names = ("+".join(map(str, digits_in(each))) + bracketed(filter(None, [asides[each]])) for each in sets)
            ways = f"{'can only' if sets[1:] else 'must'} be {listed(names, 'or')}"
            ways += f", {'always ' * bool(sets[1:])}with {listed(dict.fromkeys(shared))}" if shared else ""
            yield Reason(f"They {ways}.", frozenset(victims | gained), sets=ways)

    def _locks(self, digits: int, victims: Iterable[int]) -> tuple[str, set[int]]:
        """Where a combination's digits have only as many cells as they number, and the victims that it rules out."""
        at, inside = self.at, {victim for victim in victims if cell_of(victim) in self.cells}
        lost, notes = {victim for victim in inside if not digits >> digit_of(victim) & 1}, []
        places = {digit: {cell for cell in self.cells if at.masks[cell] >> digit & 1} for digit in indices(digits)}
        for size in range(1, _MOST_LOCKED + 1 if inside != lost else 0):
            for some in combinations([digit for digit, cells in places.items() if len(cells) <= size], size):
                if len(cells := set[int]().union(*map(places.__getitem__, some))) != size:
                    continue
                if own := {each for each in inside - lost if cell_of(each) in cells and digit_of(each) not in some}:
                    lost |= own
                    notes.append(f"{at.digits(some)} at {at.cells(cells)}")
        return ", ".join(notes), lost

    def _by_fillings(self) -> Iterator[Reason]:
        at, balance = self.at, self.balance
        found = fillings(at, balance, self.holds, _MOST_LISTED)
        if not found:
            return
        victims = excluded_by_each(at.shape, found, self.victims)
        if balance.relation == "=" or min(balance.weights.values()) > 0:
            ways = listed(map(self._spelled, found), "or")
            ways += f", each with {at.digits(outside)}" if (outside := self._outside(victims)) and found[1:] else ""
            groups = [Group(weight, [cell]) for cell, weight in balance.weights.items()]
            yield Reason(f"The candidates allow only {ways}{self._ties(at)}.", frozenset(victims), groups)

    def _spelled(self, way: list[int]) -> str:
        balance, digits = self.balance, {cell_of(each): str(digit_of(each) + 1) for each in way}
        groups = [Group(weight, [cell]) for cell, weight in balance.weights.items()]
        left, right = _sides(balance, groups, lambda group: map(digits.__getitem__, group.cells), "+")
        return f"{left}={right}" if min(balance.weights.values()) < 0 and balance.relation == "=" else left

    def _is_repeat(self, one: int, other: int) -> bool:
        return digit_of(one) == digit_of(other) and self.at.shape.conflict(one, other)

    def _ties(self, at: Position, victims: Sequence[int] = ()) -> str:
        """A remark that names the other clues that bar fillings which add up and repeat no digit."""
        if not _are_tied(at, sorted({*self.cells, *map(cell_of, victims)})):
            return ""
        ways = fillings(at, self.balance, self.holds, _MOST_LISTED**2, self._is_repeat) or []
        pairs = {pair for way in ways for pair in combinations({*way, *victims}, 2) if at.shape.conflict(*pair)}
        barred = ((one, other) for one, other in sorted(pairs) if cell_of(one) != cell_of(other))
        unequal = ((one, other) for one, other in barred if digit_of(one) != digit_of(other))
        ties = [tie for one, other in unequal for tie in unusual_ties(at, [one], [other])]
        return f" (using {in_brief(ties)})" if ties else ""

    def _by_trial(self, victims: frozenset[int]) -> Iterator[Reason]:
        """Victims that fail alike share a sentence. Those outside the sum are known by what they take from it."""
        at, groups, alike = self.at, self._groups, dict[tuple[str, str], list[int]]()
        for cell in sorted({*map(cell_of, victims)}):
            own = sorted(victim for victim in victims if cell_of(victim) == cell)
            for lost, failure in self._failures(own):
                rivals = [
                    each for other in self.cells for each in at.open_in(other) if at.shape.conflict(each, lost[0])
                ]
                opening = "" if cell in self.cells else f"Without {at.spots(rivals, 'or')}"
                alike.setdefault((opening, failure), []).extend(lost)
        trials = []
        for (opening, failure), lost in alike.items():
            supposed = opening or f"With {_any_of(at, lost)}"
            trials.append(Reason(f"{supposed}, {failure}.", frozenset(lost), groups if "(" in failure else ()))
        if sum(len(trial.text.split()) for trial in trials) <= _LONGEST_TRIALS:
            yield from trials
        else:
            yield Reason(f"With {_any_of(at, sorted(victims))}, {self._stuck(at, self.cells)}.", victims)

    def _stuck(self, case: Position, cells: list[int], fault: str = "no digits add up") -> str:
        left = clauses(options(self.at, (each for cell in cells for each in case.open_in(cell))))
        return f"{fault}{f' and include {self.at.digits(self.holds)}' if self.holds else ''}, as {left}"

    def _failures(self, victims: list[int]) -> Iterator[tuple[list[int], str]]:
        """For the victims in one cell. Those that put the sum out of reach share one bound, where one serves."""
        at, groups = self.at, self._groups
        cases = {victim: supposing(at, victim, self.cells) for victim in victims}
        for way in {"=": (1, -1), "<=": (1,), ">=": (-1,)}[self.balance.relation]:
            signed, limit = [Group(way * weight, cells) for weight, cells in groups], way * self.balance.total
            lost = [victim for victim, case in cases.items() if _exceeds(case, signed, limit)]
            masks = zip(*(cases[victim].masks for victim in lost), strict=True)
            either = at.replaced(masks=tuple(reduce(or_, each) for each in masks))
            is_shared = lost and cell_of(lost[0]) in self.cells and _exceeds(either, signed, limit)
            for own, case in [(lost, either)] if is_shared else [([victim], cases[victim]) for victim in lost]:
                ties = "".join(dict.fromkeys(self._ties(self._plainly(victim), [victim]) for victim in own))
                yield own, f"that is {self._limits(case, groups, way)}{ties}"
            cases = {victim: case for victim, case in cases.items() if victim not in lost}
        for victim in cases:
            case = self._plainly(victim)
            yield [victim], self._near_misses(case, victim) + self._ties(case, [victim])

    def _plainly(self, victim: int) -> Position:
        """What the victim leaves, if only repeats are barred."""
        masks, bit = list(self.at.masks), 1 << digit_of(victim)
        for cell in self.cells:
            is_seen = cell != cell_of(victim) and self._is_repeat(victim, candidate_at(cell, digit_of(victim)))
            masks[cell] &= bit if cell == cell_of(victim) else ~(bit * is_seen)
        return self.at.replaced(masks=tuple(masks))

    def _near_misses(self, case: Position, victim: int) -> str:
        """The few ways to make the sum if one cell could be anything; failing that, what the cells have left."""
        at, others, texts = self.at, [cell for cell in self.cells if cell != cell_of(victim)], []
        for free in others if self.balance.relation == "=" else ():

            def conflict(one: int, other: int, free: int = free) -> bool:
                return free not in (cell_of(one), cell_of(other)) and self._is_repeat(one, other)

            masks = (*case.masks[:free], at.shape.everything, *case.masks[free + 1 :])
            if ways := fillings(at.replaced(masks=masks), self.balance, self.holds, _MOST_MISSES, conflict):
                ends = [way[self.cells.index(free)] for way in ways]
                if all(self._bars(case, way, end, victim) for way, end in zip(ways, ends, strict=True)):
                    then = "then " * any(map(at.is_open, ends))
                    spelled = listed(map(self._spelled, ways), "or")
                    texts.append(f"that is {spelled}, but {at.cell(free)} cannot {then}be {choice(at, ends)}")
        if empty := [cell for cell in others if not case.masks[cell]]:
            return f"{at.cells(empty)} would have no digit left"
        if self.balance.is_plain and cell_of(victim) in self.cells:
            fault = f"the others cannot make {self.balance.total - digit_of(victim) - 1}"
            return min(texts, key=len, default=self._stuck(case, others, fault))
        return min(texts, key=len, default=self._stuck(case, others))

    def _bars(self, case: Position, way: list[int], end: int, victim: int) -> bool:
        rivals = (each for each in (*way, victim) if each != end)
        return not case.is_open(end) or any(case.shape.conflict(end, each) for each in rivals)
