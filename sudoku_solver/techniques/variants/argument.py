"""The argument of a joint filling as the search holds it, and how large it is."""

from typing import Final, NamedTuple

from mypy_extensions import i64

from sudoku_solver.core.clues.arguments import Case, Inference, JointFillings
from sudoku_solver.core.shape import cell_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED
from sudoku_solver.techniques.variants.tables import Table
from sudoku_solver.techniques.variants.trial import Trace, Trial

_WORDS_OF_A_CASE: Final = 4
_EFFORT_OF_A_TIE: Final = 5
_WORDS_FOR_A_TARGET: Final = 8
"""So many more words are worth it, if they remove one more candidate."""


class Bounds(NamedTuple):
    """What one step may rest on. A *witness* is a member that is no clue, and no cell of one."""

    clues: int
    witnesses: int
    blanks: int
    inferences: int
    """In all the cases together."""
    effort: int
    """Of the inferences together, with a little more for each target and each tie. It keeps a step to a paragraph."""
    cases: int
    """Of the pivot, once a candidate has been supposed."""


class Argument:
    """For each case of the pivot, the inferences by which it rules out the targets or comes to a dead end."""

    def __init__(
        self, pivot: Table, given: i64, trials: list[Trial], traces: list[Trace], targets: list[int], bounds: Bounds
    ) -> None:
        self.pivot: Final = pivot
        self.given: Final = given
        self.targets: Final = targets
        self._cases: Final = [trial.supposed for trial in trials]
        self._inferences: Final = [
            [(trial.table_of(inference), trace[inference]) for inference in sorted(trace)]
            for trial, trace in zip(trials, traces, strict=True)
        ]
        used = [inference[0] for case in self._inferences for inference in case]
        is_direct = not any(case and case[-1][1] for case in self._inferences)
        self._is_refutation: Final = is_direct and not pivot.is_clue and targets[0] in list(pivot.candidates)
        """Whether it only supposes its targets and refutes them, so that its pivot is no further thing to know."""
        self.tables: Final = list(dict.fromkeys([pivot, *used]))
        self._effort: Final[i64] = sum([int(table.effort) for table in used])
        size = self._size(len(used) + i64(given != NOTHING), bounds)
        self.size: Final = size if size < UNLIMITED and self._length() <= bounds.effort else i64(UNLIMITED)
        """What a person must hold in mind; UNLIMITED if that is out of bounds, or if no clue has a part in it."""

    def _length(self) -> i64:
        length: i64 = self._effort + len(self.targets)
        for case in self._inferences:
            for table, excluded in case:
                length += _EFFORT_OF_A_TIE * len({cell_of(each) for each in excluded if table.is_tied_to(each)})
        return length

    def _size(self, inferences: i64, bounds: Bounds) -> i64:
        clues = [table for table in self.tables if table.is_clue]
        blanks = {cell for table in clues for cell in table.blanks}
        witnesses: i64 = 0
        adding: i64 = 0
        for table in self.tables:
            is_target = table is self.pivot and self._is_refutation
            witnesses += i64(not (table.is_clue or table.constraint in blanks or is_target))
            adding += table.adding
        if not 0 < len(clues) <= bounds.clues or witnesses > bounds.witnesses or len(blanks) > bounds.blanks:
            return UNLIMITED
        if inferences + adding > bounds.inferences:
            return UNLIMITED
        return 2 * (len(clues) - 1) + witnesses + max(0, inferences - 1) + (len(blanks) - 1) // 3 + adding

    def worth(self) -> i64:
        """What it removes, less about the words that it takes."""
        words = self._effort
        for case in self._inferences:
            words += _WORDS_OF_A_CASE * len(case[:1])
        return _WORDS_FOR_A_TARGET * len(self.targets) - words - (0 if self._is_refutation else 2 * self.pivot.effort)

    def deduction(self) -> Deduction:
        cases = [
            Case([self.pivot.spelled(way) for way in ways], [Inference(table.member(), lost) for table, lost in steps])
            for ways, steps in zip(self._cases, self._inferences, strict=True)
        ]
        return Deduction(JointFillings(self.pivot.member(), cases, self.given), sorted(self.targets), size=self.size)
