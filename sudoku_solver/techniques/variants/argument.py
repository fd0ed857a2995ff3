"""The argument of a joint filling as the search holds it, and how large it is."""

from typing import Final, NamedTuple

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.clues.arguments import Case, Inference, JointFillings
from sudoku_solver.core.shape import cell_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED
from sudoku_solver.techniques.variants.tables import Table, Ways
from sudoku_solver.techniques.variants.trial import DEAD_END, Trace, table_number, victim_of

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
        self, tables: list[Table], pivot: Table, given: i64, cases: list[Ways], traces: list[Trace], targets: vec[i64]
    ) -> None:
        self._numbered: Final = tables
        self.pivot: Final = pivot
        self.given: Final = given
        self.targets: Final = targets
        self._cases: Final = cases
        self._traces: Final = traces
        self.members = vec[i64]([pivot.number])
        """The numbers of its tables."""
        self._inferences = i64(given != NOTHING)
        self._effort: i64 = 0
        self._is_refutation = not pivot.is_clue and targets[0] in pivot.candidates
        """Whether it only supposes its targets and refutes them, so that its pivot is no further thing to know."""
        for trace in traces:
            self._inferences += trace.length
            self._effort += trace.effort
            if trace.length and victim_of(trace.needs[0]) != DEAD_END:
                self._is_refutation = False
            for need in trace.needs:
                if table_number(need) not in self.members:
                    self.members = append(self.members, table_number(need))
        self.size: i64 = UNLIMITED
        """What a person must hold in mind. See `measure`."""

    def measure(self, bounds: Bounds) -> "Argument | None":
        """Itself, with its size set; or None if it is out of bounds, or if no clue has a part in it."""
        clues, adding, witnesses, blanks = i64(0), i64(0), i64(0), vec[i64]()
        for number in self.members:
            table = self._numbered[number]
            clues += i64(table.is_clue)
            adding += table.adding
            for cell in table.blanks:
                if table.is_clue and cell not in blanks:
                    blanks = append(blanks, cell)
        for number in self.members:
            table = self._numbered[number]
            is_target = table is self.pivot and self._is_refutation
            witnesses += i64(not (table.is_clue or table.constraint in blanks or is_target))
        if not 0 < clues <= bounds.clues or witnesses > bounds.witnesses or len(blanks) > bounds.blanks:
            return None
        if self._inferences + adding > bounds.inferences or self._length() > bounds.effort:
            return None
        self.size = 2 * (clues - 1) + witnesses + max(0, self._inferences - 1) + (len(blanks) - 1) // 3 + adding
        return self

    def _length(self) -> i64:
        length = self._effort + len(self.targets)
        for trace in self._traces:
            ties = vec[i64]()
            for need in trace.needs:
                tie, victim = need >> 32 << 16 | cell_of(victim_of(need)), victim_of(need)
                if victim != DEAD_END and tie not in ties and self._numbered[table_number(need)].is_tied_to(victim):
                    ties = append(ties, tie)
            length += _EFFORT_OF_A_TIE * len(ties)
        return length

    def worth(self) -> i64:
        """What it removes, less about the words that it takes."""
        words = self._effort
        for trace in self._traces:
            words += _WORDS_OF_A_CASE * i64(trace.length > 0)
        return _WORDS_FOR_A_TARGET * len(self.targets) - words - (0 if self._is_refutation else 2 * self.pivot.effort)

    def deduction(self) -> Deduction:
        lost = i64(0) if self.given == NOTHING else self.pivot.threat_to(self.given)
        cases = [
            Case(self.pivot.spelled(ways, lost), self._inferences_of(trace))
            for ways, trace in zip(self._cases, self._traces, strict=True)
        ]
        return Deduction(JointFillings(self.pivot.member(), cases, self.given), sorted(self.targets), size=self.size)

    def _inferences_of(self, trace: Trace) -> list[Inference]:
        inferences: dict[int, Inference] = {}
        for need in trace.needs:
            inference = inferences.setdefault(need >> 32, Inference(self._numbered[table_number(need)].member(), []))
            if victim_of(need) != DEAD_END:
                inference.excluded.append(victim_of(need))
        return [inferences[number] for number in sorted(inferences)]
