"""Every kind of clue and every grid-wide rule, each declared once. Readers, drawings and the engine go by this list.

Cells count from 0, row by row. Digits are as a player writes them, from 1, since clues do arithmetic with them.
"""

from collections.abc import Sequence

from sudoku_solver.clues.kind import Clue, Kind, Look
from sudoku_solver.clues.kinds import KINDS
from sudoku_solver.clues.limits import MOST_CLUES, MOST_EXTRA_REGIONS
from sudoku_solver.clues.parts import Grid
from sudoku_solver.clues.rules import NAMED, RULES, Rule

__all__ = ["ALIASES", "KINDS", "NAMED", "RULES", "Clue", "Grid", "Kind", "Look", "Rule", "excess_in"]

ALIASES = {
    **{alias: (kind.name,) for kind in KINDS.values() for alias in kind.aliases},
    **{letter.lower(): (kind.name, str(value)) for kind in KINDS.values() for value, letter in kind.letters.items()},
}
"""Other words that a person may type for a kind, with what they stand for: `x` is `xv 10`."""


def excess_in(clues: Sequence[Clue], n: int) -> str | None:
    """Which limit on their number these clues pass, as in "more clues than the limit of 2,500"."""
    if len(clues) > MOST_CLUES:
        return f"more clues than the limit of {MOST_CLUES:,}"
    if sum(len(clue.cells) == n and KINDS[clue.kind].shape.name == "group" for clue in clues) > MOST_EXTRA_REGIONS:
        return f"more extra regions than the limit of {MOST_EXTRA_REGIONS}"
    return None
