"""An argument about one clue as it is being worded, and the words for what a cell can be.

Sets of digits are masks here, with bit 0 for the lowest digit.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from sudoku_solver.core.bands import Bands
from sudoku_solver.core.bits import indices
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.parts import capital, choice, conclusion


def mask_of(candidates: Iterable[int]) -> int:
    return sum({1 << digit_of(each) for each in candidates})


def lacks(digits: int, mask: int) -> bool:
    return not digits & mask


def by_cell(candidates: Iterable[int]) -> dict[int, int]:
    masks: dict[int, int] = {}
    for each in sorted(candidates):
        masks[cell_of(each)] = masks.get(cell_of(each), 0) | 1 << digit_of(each)
    return masks


def described(
    at: Position, mask: int, is_enough: Callable[[int], bool], bands: Bands, is_ordered: bool = False
) -> tuple[str, int]:
    """What to say that a cell with these candidates "is", and the digits that this leaves it: as little as
    `is_enough` for the argument.

    A band comes first, and where digits are in order a bound; otherwise the fewest words.
    """
    everything, digits = at.shape.everything, indices(mask)
    exact = choice(at, digits), mask
    if len(digits) == 1:
        return exact
    for band, name in bands.items():
        if not mask & ~band and name and digits[2:] and is_enough(band):
            return name, band
    least = f"at least {at.digit(digits[0])}", everything & -(mask & -mask)
    most = f"at most {at.digit(digits[-1])}", (1 << mask.bit_length()) - 1
    bounds = [(words, wider) for words, wider in (least, most) if wider != everything and is_enough(wider)]
    if bounds and is_ordered:
        return bounds[0]
    widest = mask
    for digit in indices(everything & ~mask):
        widest |= 1 << digit if is_enough(widest | 1 << digit) else 0
    lists = [exact] if widest == everything else [exact, (f"not {choice(at, indices(everything & ~widest))}", widest)]
    shortest = min(lists, key=lambda each: len(each[0].replace("-", " to ").split()))
    return bounds[0] if bounds and len(shortest[0].split()) > 4 else shortest


def facts(at: Position, states: Mapping[int, str]) -> str:
    """As in "r1c1 is 4, and r1c2 and r1c3 are high"."""
    groups: dict[str, list[int]] = {}
    for cell, words in states.items():
        groups.setdefault(words, []).append(cell)
    phrases = [f"{at.cells(cells)} {'are' if cells[1:] else 'is'} {words}" for words, cells in groups.items()]
    return clauses(phrases) if any(" and " in each or "," in each for each in phrases) else listed(phrases)


class Reasoning:
    """The sentences so far, the candidates that they leave, and the victims that they do not yet account for."""

    def __init__(self, at: Position, deduction: Deduction, cells: Sequence[int], holds: Sequence[int] = ()) -> None:
        self.at = at
        self.cells = cells
        self.holds = holds
        self.masks = list(at.masks)
        self.sentences: list[str] = []
        self._deduction = deduction
        others = (each for one in deduction.placements() for each in at.open_in(cell_of(one)) if each != one)
        placed = [each for each in deduction.fills if cell_of(each) in cells]
        beyond = (each for each in deduction.remove if cell_of(each) not in cells)
        cleared = {each for each in beyond if any(at.shape.conflict(each, one) for one in placed)}
        self.victims = sorted({*deduction.remove, *others} - cleared)
        self._unstated: list[int] = []
        """Victims that are accounted for, but whose loss no sentence has stated."""

    def inside(self) -> list[int]:
        """The victims in the clue's own cells."""
        return [victim for victim in self.victims if cell_of(victim) in self.cells]

    def places(self, digit: int) -> list[int]:
        return [candidate_at(cell, digit) for cell in self.cells if self.masks[cell] >> digit & 1]

    def say(self, sentence: str, lost: Iterable[int] = (), is_stated: bool = False) -> None:
        """The sentence accounts for the `lost` victims. If it also states their loss, the conclusion need not."""
        gone = set(lost)
        self.sentences.append(f"{capital(sentence)}.")
        self.victims = [victim for victim in self.victims if victim not in gone]
        for cell, digits in by_cell(gone).items():
            self.masks[cell] &= ~digits
        self._unstated += [] if is_stated else gone

    def without(self, lost: Iterable[int], bands: Bands) -> str:
        """What the cells are that lose these candidates."""

        def state(cell: int, digits: int) -> str:
            left = self.masks[cell] & ~digits
            words, _ = described(self.at, left, partial(lacks, digits), bands)
            is_last_of_few = left.bit_count() == 1 and digits.bit_count() < 3
            return f"{words}, not {choice(self.at, indices(digits))}" if is_last_of_few else words

        return facts(self.at, {cell: state(cell, digits) for cell, digits in by_cell(lost).items()})

    def infer(self, premise: str, result: str, lost: Iterable[int]) -> None:
        """A premise that the last sentence has just arrived at is not said again."""
        self.conclude()
        if not premise:
            self.say(f"so {result}", lost, is_stated=True)
        elif self.sentences[-1:] and self.sentences[-1].endswith(f", so {premise}."):
            self.say(f"{self.sentences.pop()[:-1]}, so {result}", lost, is_stated=True)
        else:
            self.say(f"{premise}, so {result}", lost, is_stated=True)

    def conclude(self) -> None:
        """State the losses that are accounted for so far."""
        if lost := by_cell(self._unstated):
            masks = tuple(mask | lost.get(cell, 0) for cell, mask in enumerate(self.masks))
            part = Deduction(self._deduction.proof, self._unstated)
            alone = [cell for cell in lost if self.masks[cell].bit_count() == 1]
            part.fills = [each for each in self._deduction.placements() if cell_of(each) in alone]
            self._unstated = []
            self.say(f"so {conclusion(self.at.replaced(masks=masks), part)}")

    def text(self) -> str:
        self.conclude()
        return " ".join(self.sentences)
