"""What every clue is to the engine: a machine that reads its cells' digits one by one, and may refuse the next."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import zeros
from sudoku_solver.core.proofs import Unfillable
from sudoku_solver.core.shape import Shape

DEAD: Final[i64] = -1


class Automaton:
    """This one refuses nothing, which makes it the rule of a cage with no sum.

    A *group* is a run of the cells that all see each other. `Filler` keeps its digits apart, so no rule has to.
    """

    def __init__(self, shape: Shape, proof: Unfillable, cells: list[int]) -> None:
        self.proof: Final = proof
        self.cells: Final = vec[i64](cells)
        self.size: Final[i64] = len(cells)
        self.ends_group: Final = zeros(len(cells))
        self.first_tie: Final = zeros(len(cells) + 1)
        self.ties = vec[i64]()
        """From `first_tie[index]` on: the earlier cells that restrict this one, other than as members of its group."""
        start: i64 = 0
        for index in range(self.size):
            if not sees_all(shape, cells[index], cells[start:index]):
                self.ends_group[index - 1], start = 1, index
            for earlier in range(index):
                if _are_tied(shape, cells[earlier], cells[index], earlier >= start):
                    self.ties = append(self.ties, earlier)
            self.first_tie[index + 1] = len(self.ties)
        self.ends_group[self.size - 1] = 1
        self.is_one_group: Final = start == 0

    def start(self, masks: vec[i64], notes: vec[i64]) -> i64:
        """The first state. `notes` has room for two numbers a cell and two more, and is handed to `after`."""
        return 0

    def after(self, state: i64, index: i64, digit: i64, notes: vec[i64]) -> i64:
        """The next state, from 0 to 2**27, or DEAD. After the last cell, any state but DEAD accepts."""
        return 0

    def never_repeats(self) -> bool:
        """Whether the rule keeps its digits apart by itself."""
        return False

    def effort(self, blanks: i64, endings: i64) -> i64:
        """What a person must hold in mind. `endings` counts the last states: for a cage, its combinations."""
        return blanks - 1


def sees_all(shape: Shape, cell: i64, others: list[int]) -> bool:
    return all(shape.sees(cell, other) for other in others)


def _are_tied(shape: Shape, cell: i64, other: i64, in_one_group: bool) -> bool:
    is_tied = False
    for digit in range(shape.n):
        is_tied |= shape.ruled_out(cell, digit, other) != i64(in_one_group) << digit
    return is_tied


def in_groups(shape: Shape, cells: list[int]) -> list[int]:
    """The cells in an order that makes long groups, for rules to which order is nothing."""
    ordered: list[int] = []
    while cells:
        best: list[int] = []
        for seed in cells:
            group = [seed]
            for cell in cells:
                if sees_all(shape, cell, group):
                    group.append(cell)
            if len(group) > len(best):
                best = group
            if len(best) == len(cells):
                break
        ordered += best
        cells = [cell for cell in cells if cell not in best]
    return ordered
