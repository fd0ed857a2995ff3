"""The work on a run of entries, and its input. It is the same in this process, in a worker and on a cluster."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from time import monotonic
from typing import Generic, NamedTuple, TypeVar

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.solving.record import Outcome, record_as_read
from sudoku_solver.solving.solver import Settings, Solver, solver_for
from sudoku_solver.solving.validation import Validation

T = TypeVar("T")


class Job(NamedTuple, Generic[T]):
    """How to examine each entry, and what to make of the results."""

    settings: Settings
    pack: Callable[[list[Entry], list[Outcome]], T]
    """Makes the output where the results are, so that the process that gathers it has little to do."""
    validation: Validation | None = None
    """Only for `validate`."""

    def run(self, entries: Iterable[Entry], seconds: float) -> tuple[int, T]:
        """Take entries until they or the seconds run out, and at least one. Gives their number and their output."""
        solver = self._solver()
        examine = partial(self.validation.run, solver) if self.validation else solver.assess
        end = monotonic() + seconds
        taken, results = [], []
        for entry in entries:
            taken.append(entry)
            try:
                results.append(examine(entry))
            except Exception as error:
                results.append(self._unfinished(entry, f"The solver failed on this puzzle: {error!r}."))
            if monotonic() >= end:
                break
        return len(taken), self.pack(taken, results)

    def _solver(self) -> Solver:
        """A collection may hold thousands of broken puzzles, so their faults are not located."""
        return solver_for(self.settings._replace(locate=False))

    def abandon(self, entry: Entry, cause: str) -> T:
        """The output for an entry that could not be graded."""
        return self.pack([entry], [self._unfinished(entry, cause)])

    def _unfinished(self, entry: Entry, cause: str) -> Outcome:
        record = record_as_read(self._solver().ruled(entry))
        if isinstance(entry, Puzzle):
            record.update(status="failed", message=cause)
        return Outcome(record, () if self.settings.steps else None)


class Feed:
    """The entries that are yet to be graded.

    `has_arrived` tells whether a pipe holds more. Reading must not wait for it, as its writer may await our answer.
    """

    def __init__(self, entries: Iterable[Entry], has_arrived: Callable[[], bool] | None = None) -> None:
        self.is_spent = False
        self._has_arrived = has_arrived
        self._entries = self._noting_the_end(entries)

    def _noting_the_end(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        yield from entries
        self.is_spent = True

    def is_ready(self) -> bool:
        return not self.is_spent and (self._has_arrived is None or self._has_arrived())

    def take(self, most: int) -> Iterator[Entry]:
        """Waits for the first entry, and for no other."""
        entries = islice(self._entries, most)
        return entries if self._has_arrived is None else self._while_ready(entries)

    def _while_ready(self, entries: Iterator[Entry]) -> Iterator[Entry]:
        for entry in entries:
            yield entry
            if not self.is_ready():
                return

    def put_back(self, entry: Entry) -> None:
        self._entries = chain([entry], self._entries)
