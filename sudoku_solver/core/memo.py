"""A cache for the innermost loops, where a dict's boxing of its keys would cost as much as it spares."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import clear, zeros

UNKNOWN: Final[i64] = -1
_MOST: Final = 1 << 15
_FIRST_SLOTS: Final = 1 << 10
_VALUE: Final = (1 << 32) - 1


class Memo:
    """From a key and a tag, from 1 to 2**30, to a value of 32 bits. When full, it forgets all.

    It starts small and grows, so that an easy puzzle's stays in the processor's cache.
    """

    def __init__(self) -> None:
        self._slots = zeros(2 * _FIRST_SLOTS)
        """Each has a key, and then tag << 32 | value, or 0 if it is free. At most a quarter are taken."""
        self._held: i64 = 0

    def get(self, key: i64, tag: i64) -> i64:
        entry = self._slots[_slot_of(self._slots, key, tag) + 1]
        return entry & _VALUE if entry else UNKNOWN

    def put(self, key: i64, tag: i64, value: i64) -> None:
        if self._held >= _MOST:
            self.clear()
        elif 8 * self._held >= len(self._slots):
            self._grow()
        self._held += _store(self._slots, key, tag << 32 | value)

    def clear(self) -> None:
        if self._held:
            clear(self._slots, len(self._slots))
        self._held = 0

    def _grow(self) -> None:
        old, self._slots = self._slots, zeros(2 * len(self._slots))
        for slot in range(0, len(old), 2):
            if old[slot + 1]:
                _store(self._slots, old[slot], old[slot + 1])


def _store(slots: vec[i64], key: i64, entry: i64) -> i64:
    """Returns 1 if the slot was free."""
    slot = _slot_of(slots, key, entry >> 32)
    was_free = i64(slots[slot + 1] == 0)
    slots[slot], slots[slot + 1] = key, entry
    return was_free


def _slot_of(slots: vec[i64], key: i64, tag: i64) -> i64:
    mixed = (((key ^ key >> 31) & 0x7FFFFFFF) + tag * 40503 & 0x7FFFFFFF) * 0x61C88647
    slot = mixed >> 15 & len(slots) - 2
    while slots[slot + 1] and (slots[slot] != key or slots[slot + 1] >> 32 != tag):
        slot = slot + 2 & len(slots) - 2
    return slot
