"""A draft's true candidates: those that are in some solution."""

from contextlib import suppress
from operator import or_
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.solving.searcher import Searcher, allowances, masks_of

_MOST_LISTED = 200
"""A draft with so few solutions is settled by listing them."""


class TrueCandidates(NamedTuple):
    """A mask for each cell."""

    true: list[int]
    undecided: list[int]
    """Those that time ran out on. Any other is in no solution."""


def true_candidates(puzzle: Puzzle, box: Box, deadline: Deadline) -> TrueCandidates:
    everything = (1 << puzzle.size) - 1
    marks = puzzle.marks or (everything,) * len(puzzle.givens)
    possible = [1 << digit - 1 if digit else mask for digit, mask in zip(puzzle.givens, marks, strict=True)]
    found = TrueCandidates([0] * len(possible), possible)
    with suppress(OutOfTimeError):
        _Census(Searcher(box, puzzle.variant, deadline), found).run()
    return found


class _Census:
    """Moves candidates out of the undecided. Every solution found vouches for a candidate in each cell."""

    def __init__(self, searcher: Searcher, found: TrueCandidates) -> None:
        self._searcher = searcher
        self._true, self._undecided = found
        self._blank = bytes(len(found.true))

    def run(self) -> None:
        self._propagate()
        may_be_few = True
        for work in allowances():
            if may_be_few:
                may_be_few = self._list_all(4 * work)
            # Until a solution is known, asking about one cell is asking about them all.
            for cell in range(len(self._true)) if not may_be_few else ():
                while self._undecided[cell] and self._ask_about(cell, work):
                    pass
            if not any(self._undecided):
                return

    def _possible(self) -> list[int]:
        return list(map(or_, self._true, self._undecided))

    def _propagate(self) -> None:
        for cell, mask in enumerate(self._searcher.narrowed(self._blank, tuple(self._possible()))):
            self._undecided[cell] &= mask

    def _list_all(self, work: int) -> bool:
        """Whether it is worth trying again with more work."""
        solutions, is_settled, _ = self._searcher.search(self._blank, tuple(self._possible()), _MOST_LISTED, work)
        self._take(solutions)
        if is_settled and len(solutions) < _MOST_LISTED:
            self._undecided[:] = [0] * len(self._true)
        return not is_settled and len(solutions) < _MOST_LISTED // 4

    def _ask_about(self, cell: int, work: int) -> bool:
        """Look for a solution with one of the cell's undecided digits. Whether there is an answer."""
        masks = self._possible()
        masks[cell] = self._undecided[cell]
        solutions, is_settled, _ = self._searcher.search(self._blank, tuple(masks), 1, work, self._undecided)
        self._take(solutions)
        if is_settled and not solutions:
            self._undecided[cell] = 0
            self._propagate()
        return is_settled

    def _take(self, solutions: list[bytes]) -> None:
        for solution in solutions:
            for cell, mask in enumerate(masks_of(solution)):
                self._true[cell] |= mask
                self._undecided[cell] &= ~mask
