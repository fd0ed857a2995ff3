"""The many related searches behind a question about a draft, each within a limit on its work."""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from sudoku_solver.core.clues.building import set_up
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.shape import cell_of, digit_of, shape_of
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.backtracking import Backtracker
from sudoku_solver.search.bands import search_bands
from sudoku_solver.search.exact_cover import Cover
from sudoku_solver.search.learning import LearningSearch

Marks = tuple[int, ...] | None

_FIRST_ALLOWANCE = 30_000
_WORK_A_CONFLICT = 100


class Found(NamedTuple):
    """The result of one search."""

    solutions: list[bytes]
    is_settled: bool
    """Whether they are all that there are, or as many as were asked for."""
    work: int
    """In steps of propagation, a few million to a second."""


def allowances() -> Iterator[int]:
    """The work for each search, round after round, so that one hard search does not hold up the easy ones."""
    return (_FIRST_ALLOWANCE << 2 * number for number in count())


def masks_of(solution: bytes) -> list[int]:
    return [1 << digit - 1 for digit in solution]


class Searcher:
    """Finds solutions under one set of rules, for any givens and marks."""

    def __init__(self, box: Box, variant: Variant | None, deadline: Deadline) -> None:
        self._box, self._deadline, self._is_classic = box, deadline, variant is None
        self._shape = set_up(box, variant, deadline) if variant else shape_of(box)
        self._backtracker: Backtracker | None = None

    def narrowed(self, givens: bytes, marks: Marks) -> tuple[int, ...]:
        """The candidates that propagation leaves."""
        return self._started(givens, marks).narrowed()

    def search(self, givens: bytes, marks: Marks, limit: int, work: int, preferred: Sequence[int] = ()) -> Found:
        """Up to `limit` solutions. Where it can, it tries first the digits in each cell's `preferred` mask."""
        self._deadline.check()
        if self._is_classic:
            return self._search_classic(givens, marks, limit, work, preferred)
        search = self._started(givens, marks)
        if preferred:
            search.prefer(list(preferred))
        before = search.work()
        search.most_work = before + work
        solutions = list(islice(iter(search.next_solution, None), limit))
        return Found(solutions, search.exhausted or len(solutions) == limit, search.work() - before)

    def _started(self, givens: bytes, marks: Marks) -> Backtracker:
        if self._backtracker:
            self._backtracker.start(givens, marks)
        else:
            self._backtracker = Backtracker(self._shape, givens, marks, self._deadline)
        return self._backtracker

    def _search_classic(self, givens: bytes, marks: Marks, limit: int, work: int, preferred: Sequence[int]) -> Found:
        if self._box == (3, 3) and (solutions := search_bands(givens, marks, self._deadline, limit)) is not None:
            return Found(solutions, True, len(givens))
        search = LearningSearch(Cover(self._shape, givens, marks), self._deadline, work // _WORK_A_CONFLICT)
        if preferred:
            ranks = (float(preferred[cell_of(each)] >> digit_of(each) & 1) for each in search.cover.candidates)
            search.guesser.shuffle(ranks.__next__)
        solutions = list(islice(iter(search.next_solution, None), limit))
        spent = search.conflicts.count * _WORK_A_CONFLICT + len(givens) * self._shape.n
        return Found(solutions, search.exhausted or len(solutions) == limit, spent)
