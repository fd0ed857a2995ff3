"""Suppositions within a clue that is made of pairs, and how they run out of digits."""

from collections.abc import Callable, Iterator
from itertools import combinations, groupby
from typing import NamedTuple

from sudoku_solver.core.bits import indices, is_single
from sudoku_solver.core.position import clauses
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.explain.time_limit import check_time
from sudoku_solver.explain.variants.reasoning import Reasoning, by_cell, mask_of
from sudoku_solver.explain.wording.parts import choice

_FEWEST_TO_SUM_UP = 3


class _Narrowing(NamedTuple):
    """With only `mask` left in the `source` cell, the other `cell` loses some digits."""

    source: int
    mask: int
    cell: int
    lost: int


class Failure(NamedTuple):
    words: str
    narrowings: list[_Narrowing]


class Trials:
    """`remark` names any other clue or rule by which a cell with some candidates rules out these others."""

    def __init__(self, reasoning: Reasoning, remark: Callable[[int, int, list[int]], str]) -> None:
        self._reasoning, self._at, self._remark = reasoning, reasoning.at, remark

    def by_doubles(self) -> None:
        """Where many candidates would each put one digit in two cells, a sentence serves for each digit."""
        reasoning, at, groups = self._reasoning, self._at, dict[int, list[int]]()
        for victim in reasoning.inside():
            source, left = cell_of(victim), reasoning.masks
            forced = {
                cell: left[cell] & ~at.shape.ruled_out(source, digit_of(victim), cell)
                for cell in sorted(reasoning.cells)
            }
            sole = [(cell, mask) for cell, mask in forced.items() if is_single(mask) and cell != source]
            twice = (mask for one, mask in sole for other, twin in sole if mask == twin and at.shape.sees(one, other))
            if mask := next(twice, 0):
                groups.setdefault(mask, []).append(victim)
        for mask, lost in groups.items():
            if len(by_cell(lost)) >= _FEWEST_TO_SUM_UP:
                end = f"two cells on it that see each other would both be {choice(at, indices(mask))}"
                reasoning.say(f"with {at.spots(lost, 'or')}, {end}", lost)

    def say_best(self) -> bool:
        """The trial that does most for its words, counting what its result leads to. False if none fails."""
        reasoning, trials = self._reasoning, []
        for cell, digits in self._suppositions():
            if failure := self.failure({cell: digits}, is_told=True):
                left = self._propagated({cell: reasoning.masks[cell] & ~digits})[1]
                gain = sum((reasoning.masks[other] & ~mask).bit_count() for other, mask in left.items())
                trials.append((len(failure.words.split()) / gain, cell, digits, failure))
        if trials:
            _, cell, digits, failure = min(trials)
            lost = [candidate_at(cell, digit) for digit in indices(digits)]
            reasoning.say(f"with {self._at.spots(lost, 'or')}, {self._told(failure)}", lost)
        return bool(trials)

    def _suppositions(self) -> Iterator[tuple[int, int]]:
        """Each cell with its victims: all together, the low ones, the high ones, and each alone."""
        low = mask_of(range(self._at.n // 2))
        for cell, mask in by_cell(self._reasoning.inside()).items():
            parts = {mask, mask & low, mask & ~low, *(1 << digit for digit in indices(mask))}
            yield from ((cell, digits) for digits in parts if digits)

    def say_why_held(self, digit: int) -> bool:
        """Say why the clue must hold the digit, if a trial without it shows that."""
        masks = self._reasoning.masks
        start = {cell_of(each): masks[cell_of(each)] & ~(1 << digit) for each in self._reasoning.places(digit)}
        if not all(start.values()):
            return True
        if failure := self.failure(start, is_told=False):
            self._reasoning.say(f"with no {self._at.digit(digit)} on it, {self._told(failure)}")
        return bool(failure)

    def _told(self, failure: Failure) -> str:
        return failure.words + "".join(
            self._remark(source, mask, [candidate_at(cell, digit) for digit in indices(lost)])
            for source, mask, cell, lost in failure.narrowings
        )

    def _propagated(self, start: dict[int, int]) -> tuple[list[_Narrowing], dict[int, int]]:
        """What follows from these candidates, up to the first cell that it empties, and what is then left."""
        check_time()
        masks = {cell: self._reasoning.masks[cell] for cell in self._reasoning.cells} | start
        narrowings, sources = [], list(start)
        for done, source in enumerate(sources, 1):
            for cell, before in masks.items():
                if cell != source and (lost := before & self._at.shape.ruled_out_by_all(source, masks[source], cell)):
                    narrowings.append(_Narrowing(source, masks[source], cell, lost))
                    masks[cell] &= ~lost
                    sources.append(cell)
                    if not masks[cell]:
                        return narrowings, masks
            if len(sources) == done and (found := self._by_pair(masks)):
                narrowings += found
                masks[cell := found[0].cell] &= ~found[0].lost
                sources.append(cell)
                if not masks[cell]:
                    break
        return narrowings, masks

    def _by_pair(self, masks: dict[int, int]) -> list[_Narrowing]:
        """What two cells that share their last two digits take from a third. It is laid to each of them."""
        sees, twos = self._at.shape.sees, [cell for cell, mask in masks.items() if mask.bit_count() == 2]
        for pair in combinations(twos, 2):
            if (digits := masks[pair[0]]) == masks[pair[1]] and sees(*pair):
                for cell, mask in masks.items():
                    if cell not in pair and mask & digits and all(sees(cell, each) for each in pair):
                        return [_Narrowing(each, digits, cell, mask & digits) for each in pair]
        return []

    def failure(self, start: dict[int, int], is_told: bool) -> Failure | None:
        """How these candidates empty a cell, or leave a house no place for a digit that it has only in the clue."""
        at, (narrowings, left) = self._at, self._propagated(start)
        emptied = {cell: at.shape.everything for cell, mask in left.items() if not mask}
        unmet = [
            hold
            for hold in self._reasoning.holds
            if not any(left[cell] & mask for cell, mask in self._places(hold).items())
        ]
        if not (emptied or unmet):
            return None
        used = _leading_to(emptied or self._places(unmet[0]), narrowings, at.shape.everything)
        states = [*dict.fromkeys(each[:2] for each in used if not (is_told and start.get(each.source) == each.mask))]
        if not emptied:
            end = f"{at.within(unmet[0])} would have no place for {at.digit(unmet[0])}"
        elif (last := used[-1]).mask == last.lost and last.lost.bit_count() == 1 and last[:2] in states:
            states.remove(last[:2])
            end = f"{at.cells([last.source, last.cell])} would both be {choice(at, indices(last.lost))}"
        else:
            end = f"{at.cell(last.cell)} would have no digit left"
        alike = groupby(states, lambda state: state[1])
        phrases = [f"{at.cells(cell for cell, _ in own)} would be {choice(at, indices(mask))}" for mask, own in alike]
        return Failure(clauses([*phrases, end]), used)

    def _places(self, hold: int) -> dict[int, int]:
        return by_cell(self._at.open_in(hold))


def _leading_to(needed: dict[int, int], narrowings: list[_Narrowing], everything: int) -> list[_Narrowing]:
    """The narrowings that the loss of the `needed` digits rests on."""
    used: list[_Narrowing] = []
    for narrowing in reversed(narrowings):
        if narrowing.lost & needed.get(narrowing.cell, 0):
            used.insert(0, narrowing)
            needed[narrowing.source] = everything
    return used
