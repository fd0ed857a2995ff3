"""Bands: classes of digits, such as low and high, that a line goes through in turn."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise, permutations

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.clues.lines import Cycle
from sudoku_solver.clues.parts import Pair, Part
from sudoku_solver.core.bits import indices
from sudoku_solver.core.layout import ruled_out
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import Shape

Bands = Mapping[int, str]
"""The mask of each band, and its name if it has one."""

_MOST_BANDS = 5


def _mask(digits: Iterable[int]) -> int:
    return sum(1 << digit for digit in digits)


def opposite_bands(n: int, pairs: Iterable[Pair]) -> Bands:
    """Odd and even, or low and high, if no pair has two of one band. The middle digit is neither low nor high."""
    digits, tables = range(n), {ruled_out(n, pair.allows) for pair in pairs}
    for bands in (
        {_mask(digits[::2]): "odd", _mask(digits[1::2]): "even"},
        {_mask(digits[: n // 2]): "low", _mask(digits[-(n // 2) :]): "high"},
    ):
        if tables and not any(band & ~table[digit] for table in tables for band in bands for digit in indices(band)):
            return bands
    return {}


def bands_along(n: int, clue: Clue, parts: Sequence[Part]) -> Bands:
    """The bands that the clue's cells take in turn, if there are such."""
    if isinstance(kind := KINDS[clue.kind], Cycle):
        groups, names = kind.groups(clue, n), kind.group_names(clue, n)
        bands = {_mask(each for each in range(n) if groups[each] == group): names.get(group, "") for group in groups}
        return bands if len(bands) <= _MOST_BANDS else {}
    pairs = [part for part in parts if isinstance(part, Pair)]
    return opposite_bands(n, pairs) if [pair.cells for pair in pairs] == [*pairwise(clue.cells)] else {}


def banded_lines(shape: Shape) -> list[tuple[BrokenClue, Bands]]:
    """The lines of three cells or more that have bands, each as the proof that its steps give."""
    lines = []
    for index, clue in enumerate(shape.variant.clues if shape.variant else ()):
        bands = bands_along(shape.n, clue, shape.parts[index]) if clue.cells[2:] else {}
        # In a longer line, the verifier is sure to heed only the conflicts between neighbours.
        if bands and (len(bands) == 2 or len(clue.cells) <= 3 * shape.n):
            lines.append((BrokenClue(list(clue.cells), [], index), bands))
    return lines


def in_turn(bands: Bands, masks: Sequence[int]) -> list[int]:
    """The bands that each cell of a line can have, given their candidates. Nothing follows if one is in no band."""
    period, banded = len(bands), sum(bands)
    if any(mask & ~banded for mask in masks):
        return list(masks)
    orders = [
        order for order in permutations(bands) if all(order[index % period] & mask for index, mask in enumerate(masks))
    ]
    return [sum({order[index % period] for order in orders}) for index in range(len(masks))]
