"""A cache of what each automaton allows, so that it is filled again only when its cells' candidates have changed."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, is_several, lowest, zeros
from sudoku_solver.core.clues.automaton import DEAD, Automaton
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.shape import candidate_at


class Readings:
    """The latest filling of each of some automata, known by their numbers. A `table` holds a mask for each cell.

    Suppositions bring the same masks again and again, so each can have 2 ** `slot_bits` slots for earlier fillings.
    """

    def __init__(self, filler: Filler, slot_bits: i64 = 0) -> None:
        automata = filler.automata
        self._shape: Final = filler.shape
        self.automata: Final = automata
        self.filler: Final = filler
        self._slots: Final = bit(slot_bits)
        self._offset: Final = zeros(len(automata) + 1)
        """By automaton, where it starts within a slot."""
        for number in range(i64(len(automata))):
            self._offset[number + 1] = self._offset[number] + automata[number].size
        self._first: Final = self._offset[:]
        """By automaton, where its latest reading starts in `_seen` and `_support`."""
        self._seen: Final = zeros(self._offset[len(automata)] * self._slots)
        self._support: Final = zeros(len(self._seen))
        self._verdicts: Final = zeros(3 * len(automata) * self._slots)
        """By slot and automaton, the values for the next three."""
        self._is_lasting: Final = zeros(len(automata))
        """Whether the reading would be the same without the candidates that it found no support for."""
        self.must: Final = zeros(len(automata))
        """By automaton, what `Filler.fill` gave."""
        self.endings: Final = zeros(len(automata))

    def support(self, number: i64, index: i64) -> i64:
        return self._support[self._first[number] + index]

    def is_current(self, number: i64, table: vec[i64]) -> bool:
        cells, first = self.automata[number].cells, self._first[number]
        kept = self._support if self._is_lasting[number] else self._seen
        for index in range(len(cells)):
            mask = table[cells[index]]
            if mask & ~self._seen[first + index] or kept[first + index] & ~mask or not mask:
                return False
        return True

    def load(self, number: i64, table: vec[i64]) -> Automaton:
        automaton = self.automata[number]
        for index in range(automaton.size):
            self.filler.masks[index] = table[automaton.cells[index]]
        return automaton

    def read(self, number: i64, table: vec[i64]) -> bool:
        """Bring an automaton's reading up to date. False if it cannot be filled."""
        if not self.is_current(number, table):
            automaton, verdicts = self.load(number, table), self._verdicts
            slot = self._slot_for(automaton.size)
            first = self._first[number] = slot * self._offset[len(self.automata)] + self._offset[number]
            at = 3 * (slot * len(self.automata) + number)
            if not self._has_seen(first, automaton.size):
                self._fill(automaton, first, at)
            self.must[number], self.endings[number] = verdicts[at], verdicts[at + 1]
            self._is_lasting[number] = verdicts[at + 2]
        return self.must[number] != DEAD

    def _slot_for(self, size: i64) -> i64:
        mixed: i64 = 0
        for index in range(size):
            mixed = (mixed + self.filler.masks[index]) * 0x61C88647 & 0xFFFFFFFF
        return mixed * self._slots >> 32

    def _has_seen(self, first: i64, size: i64) -> bool:
        index: i64 = 0
        while index < size and 0 != self._seen[first + index] == self.filler.masks[index]:
            index += 1
        return index == size

    def _fill(self, automaton: Automaton, first: i64, at: i64) -> None:
        filler, verdicts = self.filler, self._verdicts
        must = verdicts[at] = filler.fill(automaton)
        verdicts[at + 1], verdicts[at + 2] = filler.endings, i64(filler.is_final and must != DEAD)
        for index in range(automaton.size):
            self._seen[first + index], self._support[first + index] = filler.masks[index], filler.support[index]

    def blanks(self, number: i64, table: vec[i64]) -> i64:
        """How many of the automaton's cells have a choice."""
        cells = self.automata[number].cells
        blanks: i64 = 0
        for index in range(len(cells)):
            blanks += i64(is_several(table[cells[index]]))
        return blanks

    def unsupported(self, number: i64, table: vec[i64], eliminations: list[int]) -> None:
        """After `read`: add the candidates that are in no filling."""
        cells = self.automata[number].cells
        for index in range(len(cells)):
            digits = table[cells[index]] & ~self.support(number, index)
            while digits:
                eliminations.append(candidate_at(cells[index], lowest(digits)))
                digits &= digits - 1

    def pointed_at(self, number: i64, digit: i64, table: vec[i64], eliminations: list[int]) -> None:
        """For a digit that the automaton's cells must hold: add its candidates that see all its places there."""
        shape, cells = self._shape, self.automata[number].cells
        first: i64 = 0
        while not has(table[cells[first]], digit):
            first += 1
        if table[cells[first]] == bit(digit):
            return
        for index in range(shape.peer_total(cells[first])):
            peer = shape.peer(cells[first], index)
            if has(table[peer], digit):
                other = first + 1
                while other < len(cells) and (not has(table[cells[other]], digit) or shape.sees(peer, cells[other])):
                    other += 1
                if other == len(cells):
                    eliminations.append(candidate_at(peer, digit))

    def eliminations(self, number: i64, table: vec[i64]) -> list[int]:
        """After a `read` that found a filling: all that the automaton excludes, in its own cells and beyond."""
        eliminations: list[int] = []
        self.unsupported(number, table, eliminations)
        digits = self.must[number]
        while digits:
            self.pointed_at(number, lowest(digits), table, eliminations)
            digits &= digits - 1
        return eliminations
