"""A puzzle as it was read, before anyone has counted its solutions."""

from math import isqrt
from typing import NamedTuple

from sudoku_solver.core.variant import Variant

SYMBOLS = "123456789ABCDEFGHIJKLMNOP"
LARGEST = len(SYMBOLS)

Box = tuple[int, int]
"""A box's rows and columns."""


class Progress(NamedTuple):
    """How far a player has got."""

    entries: bytes
    """A byte a cell, row by row: the digit entered (from 1), or 0. Givens are not repeated here."""
    marks: tuple[int, ...] | None = None
    """The pencil marks of each cell as a mask (bit 0 is the first digit); 0 where the player wrote none."""


class Puzzle(NamedTuple):
    """One puzzle from the input."""

    givens: bytes
    """A byte a cell, row by row: the digit (from 1), or 0 for a blank."""
    symbols: str
    """How the digits are written, in order."""
    box: Box | None = None
    """Only where the input or the user states it."""
    marks: tuple[int, ...] | None = None
    """Where a grid of candidates is itself the puzzle: each cell's mask (a given's is its one digit)."""
    progress: Progress | None = None
    source: str | None = None
    label: str | None = None
    variant: Variant | None = None
    prose: str | None = None
    """Rules that the setter gave only in words. They may go beyond those that were read."""
    note: str | None = None
    """What the user should know about how it was read."""
    doubtful: tuple[int, ...] | None = None
    """Only from a picture: the cells whose reading is doubtful or was corrected."""
    answer: bytes | None = None
    """The solution that the setter stored. It checks a reading of the rules, and is never a reason in a step."""
    caveat: str | None = None
    """Where the rules were worked out from a link: what to add to a message that calls the puzzle improper."""

    @property
    def size(self) -> int:
        return len(self.symbols)


class Unreadable(NamedTuple):
    """Input that stands where a puzzle should, and the reason it is not one."""

    message: str
    source: str | None = None
    label: str | None = None


Entry = Puzzle | Unreadable


def box_shapes(size: int) -> list[Box]:
    """Every box shape for a grid of this size, the usual one first: near square, and wide before tall."""
    heights = [rows for rows in range(isqrt(size), 1, -1) if size % rows == 0]
    return list(dict.fromkeys(box for rows in heights for box in ((rows, size // rows), (size // rows, rows))))


def usual_box(size: int) -> Box:
    """A size that has no boxes, such as 7, takes its rows for them, and regions must then take their place."""
    return [*box_shapes(size), (1, size)][0]
