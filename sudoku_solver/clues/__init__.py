"""Every kind of clue and every grid-wide rule, each declared once. Readers, drawings and the engine go by this list.

Cells count from 0, row by row. Digits are as a player writes them, from 1, since clues do arithmetic with them.
"""

from sudoku_solver.clues.kind import Clue, Kind, Look
from sudoku_solver.clues.kinds import KINDS
from sudoku_solver.clues.parts import Grid
from sudoku_solver.clues.rules import NAMED, RULES, Rule

__all__ = ["ALIASES", "KINDS", "NAMED", "RULES", "Clue", "Grid", "Kind", "Look", "Rule"]

ALIASES = {
    **{alias: (kind.name,) for kind in KINDS.values() for alias in kind.aliases},
    **{letter.lower(): (kind.name, str(value)) for kind in KINDS.values() for value, letter in kind.letters.items()},
}
"""Other words that a person may type for a kind, with what they stand for: `x` is `xv 10`."""
