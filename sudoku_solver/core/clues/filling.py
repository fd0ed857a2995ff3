"""Which candidates have *support*, being in some way to fill a clue, and which digits are in every way."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count, lowest, zeros
from sudoku_solver.core.clues.adding import Adder
from sudoku_solver.core.clues.automaton import DEAD, Automaton, SumAutomaton
from sudoku_solver.core.shape import Shape

_FEW_FILLINGS: Final = 2000
"""Up to so many ways to pick a candidate from each cell, every conflict between the cells is heeded."""
_SLOTS: Final = 1 << 14
_MOST_STATES: Final = _SLOTS >> 1
_UNANSWERED: Final[i64] = -2


class Filler:
    """Goes through the ways to fill an automaton's cells. Ways that reach one state with one set of digits in the
    current group are followed once, so a cage costs its combinations and not its permutations.

    Where that is too much, as for long sums on large grids, digits may repeat; failing that, everything has support.
    """

    def __init__(self, shape: Shape, automata: list[Automaton], quickly: bool = False) -> None:
        """To fill `quickly`, ties are not heeded, `endings` mean nothing, and sums go to the `Adder` where they can."""
        longest: i64 = max([1] + [automaton.size for automaton in automata])
        self.shape: Final = shape
        self.automata: Final = automata
        self.masks: Final = zeros(longest)
        """To be set, by the cell's index in the automaton."""
        self.required: Final = zeros(longest)
        """May be set, at the last cell of a group: digits that the group must hold."""
        self.support: Final = zeros(longest)
        self.endings: i64 = 0
        self.is_final = False
        """Whether the last filling would be the same without the candidates that it found no support for."""
        self.is_rough = False
        self._visits: i64 = 0
        self._quickly: Final = quickly
        self._adder: Final = Adder(shape.n, longest, self.support)
        self._notes: Final = zeros(2 * longest + 2)
        self._chosen: Final = zeros(longest)
        self._memo: Final = zeros(3 * _SLOTS if automata else 0)
        """Each slot has a stamp, a key and an answer."""
        self._stamp: i64 = 0
        self._room: i64 = 0
        self._heeds_ties = False
        self._keeps_apart: i64 = 0

    def work(self) -> i64:
        """The states visited so far. The adder's count a quarter."""
        return self._visits + (self._adder.work >> 2)

    def _has_few_fillings(self, automaton: Automaton) -> bool:
        ways: i64 = 1
        for index in range(automaton.size):
            ways = min(ways * count(self.masks[index]), _FEW_FILLINGS + 1)
        return ways <= _FEW_FILLINGS

    def fill(self, automaton: Automaton) -> i64:
        """The digits that are in every filling, or DEAD if there is none."""
        is_quick_sum = self._quickly and isinstance(automaton, SumAutomaton)
        if self._quickly and isinstance(automaton, SumAutomaton) and self._adder.takes(automaton, self.masks):
            self.is_final = True
            return self._adder.fill(automaton)
        self._heeds_ties = not self._quickly and len(automaton.ties) > 0 and self._has_few_fillings(automaton)
        must = self._attempt(automaton, -i64(not (self._quickly and automaton.never_repeats())))
        self.is_rough = self._room < 0
        self.is_final = not (self.is_rough or is_quick_sum) and (
            self._quickly or self._heeds_ties or not len(automaton.ties)
        )
        if self._room < 0:
            must = self._attempt(automaton, 0)
        if self._room < 0:
            for index in range(automaton.size):
                self.support[index] = self.masks[index]
            return 0
        return must

    def _attempt(self, automaton: Automaton, keeps_apart: i64) -> i64:
        self._stamp += 1
        self._room, self._keeps_apart, self.endings = _MOST_STATES, keeps_apart, 0
        for index in range(automaton.size):
            self.support[index] = 0
        return self._from(automaton, 0, automaton.start(self.masks, self._notes), 0)

    def _from(self, automaton: Automaton, index: i64, state: i64, used: i64) -> i64:
        """The digits in every way to fill the cells from this one on, or DEAD.

        It recurses only once for each cell, so that the longest line stays within Python's limit.
        """
        self._visits += 1
        digits = self.masks[index] & ~used
        if self._heeds_ties:
            for tie in range(automaton.first_tie[index], automaton.first_tie[index + 1]):
                earlier = automaton.ties[tie]
                digits &= ~self.shape.ruled_out(automaton.cells[earlier], self._chosen[earlier], automaton.cells[index])
        is_last = index == automaton.size - 1
        carried = self._keeps_apart if is_last or not automaton.ends_group[index] else i64(0)
        must: i64 = DEAD
        while digits and self._room >= 0:
            digit, own = lowest(digits), digits & -digits
            digits ^= own
            after = automaton.after(state, index, digit, self._notes)
            if after != DEAD and self.required[index] & self._keeps_apart & ~(used | own) == 0:
                self._chosen[index] = digit
                held = (used | own) & carried
                if self._heeds_ties and not is_last:
                    rest = self._from(automaton, index + 1, after, held)
                else:
                    slot = self._slot_of(index + 1, after, held)
                    rest = self._memo[slot]
                    if rest == _UNANSWERED:
                        self.endings += i64(is_last)
                        rest = i64(0) if is_last else self._from(automaton, index + 1, after, held)
                        self._memo[slot] = rest
                if rest != DEAD:
                    self.support[index] |= own
                    must &= rest | own
        return must

    def _slot_of(self, index: i64, state: i64, used: i64) -> i64:
        """Where the memo has the answer from here on, or else the free place for it, marked as UNANSWERED."""
        memo, key = self._memo, state << 35 | used << 10 | index
        mixed = state * 40503 + used * 9973 + index * 131
        slot = (mixed ^ mixed >> 13) & _SLOTS - 1
        while memo[3 * slot] == self._stamp:
            if memo[3 * slot + 1] == key:
                return 3 * slot + 2
            slot = (slot + 1) & _SLOTS - 1
        memo[3 * slot], memo[3 * slot + 1], memo[3 * slot + 2] = self._stamp, key, _UNANSWERED
        self._room -= 1
        return 3 * slot + 2
