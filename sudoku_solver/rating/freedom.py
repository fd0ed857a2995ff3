"""How much choice a position leaves: the measure of progress by which the short path compares positions."""

from math import log2
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import count
from sudoku_solver.core.board import Board

_BITS: Final = vec[i64]([round(1000 * log2(max(1, options))) for options in range(64)])
"""In thousandths: whole numbers add up alike on every machine."""


def freedom(board: Board) -> i64:
    """The bits of choice in all its constraints, so that a removal counts for most where it leaves few candidates."""
    total: i64 = 0
    for constraint in board.shape.constraints:
        total += _BITS[count(board.open[constraint])]
    return total
