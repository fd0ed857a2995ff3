"""Bit masks and tables of integers: what mypyc has no primitive for. A mask has up to 32 bits unless stated."""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i64

LANES: Final = 62
"""How many searches a word-parallel search runs at once. Each has one bit of a word, its *lane*."""

_DE_BRUIJN: Final = 0x077CB531
_BIT_OF_PRODUCT: Final = vec[i64](sorted(range(32), key=lambda bit: (_DE_BRUIJN << bit) >> 27 & 31))


def lowest(mask: i64) -> i64:
    """The index of the lowest set bit, or 0 if there is none."""
    return _BIT_OF_PRODUCT[((mask & -mask) * _DE_BRUIJN) >> 27 & 31]


def lowest_lane(lanes: i64) -> i64:
    """The index of the lowest set bit of a whole word, or 63 if there is none."""
    return lowest(lanes) if lanes & 0xFFFFFFFF else 32 + lowest(lanes >> 32 | 1 << 31)


def highest(mask: i64) -> i64:
    """The index of the highest set bit."""
    mask |= mask >> 1
    mask |= mask >> 2
    mask |= mask >> 4
    mask |= mask >> 8
    return count(mask | mask >> 16) - 1


def mirrored(mask: i64, width: i64) -> i64:
    """The lowest `width` bits in reverse order."""
    mask = mask >> 1 & 0x55555555 | (mask & 0x55555555) << 1
    mask = mask >> 2 & 0x33333333 | (mask & 0x33333333) << 2
    mask = mask >> 4 & 0x0F0F0F0F | (mask & 0x0F0F0F0F) << 4
    mask = mask >> 8 & 0x00FF00FF | (mask & 0x00FF00FF) << 8
    return (mask >> 16 | (mask & 0xFFFF) << 16) >> 32 - width


def count(mask: i64) -> i64:
    mask -= (mask >> 1) & 0x55555555
    mask = (mask & 0x33333333) + ((mask >> 2) & 0x33333333)
    return (((mask + (mask >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24 & 63


def bit(index: i64) -> i64:
    one: i64 = 1
    return one << index


def has(mask: i64, index: i64) -> bool:
    return mask >> index & 1 != 0


def is_single(mask: i64) -> bool:
    # One comparison, so no branch to mispredict: it holds when the lowest bit is also the highest.
    return mask & -mask > mask >> 1


def is_several(mask: i64) -> bool:
    return mask & (mask - 1) != 0


def is_pair(mask: i64) -> bool:
    return is_single(mask & (mask - 1))


def indices(mask: i64) -> list[int]:
    """The set bits, lowest first. Hot loops peel bits off the mask instead, which allocates nothing."""
    found: list[int] = []
    while mask:
        found.append(lowest(mask))
        mask &= mask - 1
    return found


def zeros(length: i64) -> vec[i64]:
    return vec[i64]([0] * length)


def clear(table: vec[i64], size: i64) -> None:
    """Set its first so many entries to 0."""
    for index in range(size):
        table[index] = 0


def overwrite(table: vec[i64], source: vec[i64]) -> None:
    for index in range(len(source)):
        table[index] = source[index]


def copy_of(table: vec[i64]) -> vec[i64]:
    """Three times as quick as a slice."""
    return extend(vec[i64](), table)


def room_for(table: vec[i64], size: i64) -> vec[i64]:
    """The table, or a longer copy if it has fewer than `size` entries."""
    if size <= len(table):
        return table
    longer = zeros(2 * size)
    overwrite(longer, table)
    return longer
