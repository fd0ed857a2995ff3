"""A cache for the innermost loops, where a dict's boxing of its keys would cost as much as it spares."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import clear, zeros

UNKNOWN: Final[i64] = -1
_SLOTS: Final = 1 << 16
_VALUE: Final = (1 << 32) - 1


class Memo:
    """From a key of 62 bits and a tag, from 1 to 2**30, to a value of 32 bits. When half full, it forgets all."""

    def __init__(self) -> None:
        self._slots: Final = zeros(2 * _SLOTS)
        """Each has a key, and then tag << 32 | value, or 0 if it is free."""
        self._held: i64 = 0

    def get(self, key: i64, tag: i64) -> i64:
        entry = self._slots[self._slot_of(key, tag) + 1]
        return entry & _VALUE if entry else UNKNOWN

    def put(self, key: i64, tag: i64, value: i64) -> None:
        if self._held >= _SLOTS >> 1:
            self.clear()
        slot = self._slot_of(key, tag)
        self._held += i64(self._slots[slot + 1] == 0)
        self._slots[slot], self._slots[slot + 1] = key, tag << 32 | value

    def clear(self) -> None:
        if self._held:
            clear(self._slots, len(self._slots))
        self._held = 0

    def _slot_of(self, key: i64, tag: i64) -> i64:
        slots = self._slots
        mixed = ((key ^ key >> 31) + tag * 40503 & 0x7FFFFFFF) * 0x61C88647
        slot = mixed >> 15 & 2 * _SLOTS - 2
        while slots[slot + 1] and (slots[slot] != key or slots[slot + 1] >> 32 != tag):
            slot = slot + 2 & 2 * _SLOTS - 2
        return slot
