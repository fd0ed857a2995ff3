"""Joint fillings: a few clues, filled together with a cell or two and the places of a digit or two.

The search is for the argument itself, so that every step can be told. One member, the *pivot*, is taken case by case:
a clue by its combinations, a cell by its digits, a digit by its places in a house. A candidate goes if each case either
rules it out or leaves some member no way to be filled. A *witness* is a member that is no clue and no cell of one.
"""

from typing import Final, NamedTuple

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.arguments import Case, Inference, JointFillings
from sudoku_solver.core.shape import cell_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.variants.tables import Table, Tables
from sudoku_solver.techniques.variants.trial import Trace, Trial

_MOST_COMBINATIONS: Final = 8
_MOST_PLACES: Final = 3
_SIZE_OF_A_ROUND: Final = 3
"""About the least by which another round of inferences adds to an argument's size."""
_SLACK: Final = 2
"""How much larger than the simplest argument one may be, if it has the same members and removes more."""
_MOST_REMOVED: Final = 40


class Bounds(NamedTuple):
    """What one step may rest on."""

    clues: int
    witnesses: int
    blanks: int
    inferences: int
    """In all the cases together."""
    rounds: int


class _Argument:
    """For each case of the pivot, the inferences by which it rules out the targets or comes to a dead end."""

    def __init__(self, pivot: Table, trials: list[Trial], traces: list[Trace], targets: list[int]) -> None:
        self.pivot: Final = pivot
        self.targets: Final = targets
        self._cases: Final = [trial.supposed for trial in trials]
        self._inferences: Final = [
            [(trial.table_of(inference), trace[inference]) for inference in sorted(trace)]
            for trial, trace in zip(trials, traces, strict=True)
        ]
        self.tables: Final = list(dict.fromkeys([pivot] + [each[0] for case in self._inferences for each in case]))
        self.length: Final[i64] = sum([len(trace) for trace in traces])

    def size(self, bounds: Bounds) -> i64:
        """What a person must hold in mind; UNLIMITED if that is out of bounds, or if no clue has a part in it."""
        clues = [table for table in self.tables if table.is_clue]
        blanks = {cell for table in clues for cell in table.blanks}
        witnesses: i64 = 0
        for table in self.tables:
            is_target = table is self.pivot and cell_of(self.targets[0]) == table.constraint
            witnesses += i64(not (table.is_clue or table.constraint in blanks or is_target))
        if not 0 < len(clues) <= bounds.clues or witnesses > bounds.witnesses or len(blanks) > bounds.blanks:
            return UNLIMITED
        adding: i64 = sum([int(table.adding) for table in clues])
        if self.length + adding > bounds.inferences:
            return UNLIMITED
        return 2 * (len(clues) - 1) + witnesses + max(0, self.length - 1) + (len(blanks) - 1) // 3 + adding

    def deduction(self, size: i64) -> Deduction:
        cases = [
            Case([self.pivot.spelled(way) for way in ways], [Inference(table.member(), lost) for table, lost in steps])
            for ways, steps in zip(self._cases, self._inferences, strict=True)
        ]
        return Deduction(JointFillings(self.pivot.member(), cases), sorted(self.targets), size=size)


class JointFiller(Finder):
    """Finds the simplest argument, and then the one with the same members that does most."""

    def __init__(self, board: Board, tables: Tables, bounds: Bounds) -> None:
        super().__init__(board)
        self._tables: Final = tables
        self._bounds: Final = bounds
        self._trials: Final[list[Trial]] = []
        self._cases: dict[Table, list[vec[i64]]] = {}
        self._version: i64 = -1
        self._rounds: i64 = 0
        self._simplest: Final[dict[Table, tuple[i64, _Argument]]] = {}
        """By pivot, for that version of the board and within so many rounds. The rungs of a ladder share it."""

    def find(self, found: Findings) -> None:
        self._tables.update(found.deadline)
        if self._version != self.board.version:
            self._version, self._rounds = self.board.version, 0
            self._simplest.clear()
            self._cases = {table: self._cases_of(table) for table in self._tables.all}
        while self._rounds < self._bounds.rounds and _SIZE_OF_A_ROUND * self._rounds <= self._wanted(found):
            # Clues come first, since a clue's combinations tell better than a cell's digits.
            for pivot in reversed(self._tables.all):
                found.poll_deadline()
                self._search(pivot, self._rounds + 1)
            self._rounds += 1
        wanted = self._wanted(found)
        for size, argument in self._simplest.values():
            if size <= wanted:
                found.add(self._fullest(argument, size, min(size + _SLACK, found.limit)))
                if not found.exhaustive:
                    return

    def _wanted(self, found: Findings) -> i64:
        wanted = found.limit
        if not found.exhaustive:
            for size, _ in self._simplest.values():
                wanted = min(wanted, size)
        return wanted

    def _cases_of(self, table: Table) -> list[vec[i64]]:
        """None, if they are too many for a pivot."""
        if table in self._cases:
            return self._cases[table]
        if not table.is_clue:
            is_few = is_cell(table.constraint) or len(table.ways) <= _MOST_PLACES
            return [vec[i64]([way]) for way in table.ways] if is_few else []
        combinations: dict[tuple[int, ...], list[int]] = {}
        for way in table.ways:
            combinations.setdefault(table.combination(way), []).append(way)
            if len(combinations) > _MOST_COMBINATIONS:
                return []
        return [vec[i64](combinations[key]) for key in sorted(combinations)]

    def _search(self, pivot: Table, rounds: i64) -> None:
        trials, targets = self._try(pivot, self._cases[pivot], rounds, self._tables.all)
        if targets:
            ends = [self._dead_end(trial) for trial in trials]
            least = self._simplest[pivot][0] if pivot in self._simplest else i64(UNLIMITED)
            for target in targets:
                argument = self._argue(pivot, trials, ends, [target])
                if argument is not None and (size := argument.size(self._bounds)) < least:
                    least = size
                    self._simplest[pivot] = size, argument

    def _try(
        self, pivot: Table, cases: list[vec[i64]], rounds: i64, among: list[Table]
    ) -> tuple[list[Trial], list[int]]:
        """A trial of each case, and the candidates that none of them spares."""
        while len(self._trials) < len(cases):
            self._trials.append(Trial(self.board, self._tables))
        trials = self._trials[: len(cases)]
        targets: list[int] | None = None
        for trial, ways in zip(trials, cases, strict=True):
            trial.run(pivot, ways, rounds, among)
            if not trial.dead_ends:
                if targets is None:
                    targets = [trial.excluded[index] for index in range(trial.excluded_total)]
                elif not (targets := [target for target in targets if trial.excludes(target)]):
                    break
        return trials, targets or []

    def _dead_end(self, trial: Trial) -> Trace | None:
        """The shortest, if there is any."""
        shortest: Trace | None = None
        least: i64 = UNLIMITED
        for inference in trial.dead_ends:
            trace = trial.trace_dead_end(inference)
            effort: i64 = 0
            for each in trace:
                table = trial.table_of(each)
                effort += 6 + 3 * table.adding + (len(table.blanks) + 2 if table.is_clue else 0)
            if effort < least:
                shortest, least = trace, effort
        return shortest

    def _argue(
        self, pivot: Table, trials: list[Trial], ends: list[Trace | None], targets: list[int]
    ) -> _Argument | None:
        traces: list[Trace] = []
        length: i64 = 0
        for trial, end in zip(trials, ends, strict=True):
            trace: Trace = {}
            if end is not None and not all(trial.excludes(target) for target in targets):
                trace = end
            else:
                for target in targets:
                    trial.trace(target, trace)
                if end is not None and len(end) <= len(trace):
                    trace = end
            length += len(trace)
            if length > self._bounds.inferences:
                return None
            traces.append(trace)
        return _Argument(pivot, trials, traces, targets)

    def _fullest(self, simplest: _Argument, size: i64, limit: i64) -> Deduction:
        """Any of the members, or of their cells, may be the pivot."""
        cells = {cell for table in simplest.tables if table.is_clue for cell in table.blanks}
        among = [table for table in self._tables.all if table in simplest.tables or table.constraint in cells]
        best = simplest
        for pivot in reversed(among):
            argument = self._widest(pivot, among, limit)
            if argument is not None and _worth(argument) > _worth(best):
                best = argument
        return best.deduction(size if best is simplest else best.size(self._bounds))

    def _widest(self, pivot: Table, among: list[Table], limit: i64) -> _Argument | None:
        """The argument for as many targets as the limit allows."""
        trials, targets = self._try(pivot, self._merged(pivot, among), self._bounds.rounds, among)
        ends = [self._dead_end(trial) for trial in trials]
        sized: list[tuple[int, int]] = []
        for target in targets:
            if (argument := self._argue(pivot, trials, ends, [target])) is not None:
                sized.append((argument.size(self._bounds), target))
        widest: _Argument | None = None
        for _, target in sorted(sized)[:_MOST_REMOVED]:
            argument = self._argue(pivot, trials, ends, [target] if widest is None else [*widest.targets, target])
            if argument is not None and argument.size(self._bounds) <= limit:
                widest = argument if widest is None or _worth(argument) > _worth(widest) else widest
        return widest

    def _merged(self, pivot: Table, among: list[Table]) -> list[vec[i64]]:
        """The pivot's cases, with those that come to a dead end by one argument taken together."""
        cases: list[vec[i64]] = []
        lengths: list[int] = []
        for ways in self._cases[pivot]:
            length = self._length_of_dead_end(pivot, ways, among)
            for index in range(len(cases) if length else 0):
                both = vec[i64](list(cases[index]) + list(ways))
                joint = self._length_of_dead_end(pivot, both, among) if lengths[index] else i64(0)
                if 0 < joint <= max(length, i64(lengths[index])):
                    cases[index], lengths[index] = both, joint
                    break
            else:
                cases.append(ways)
                lengths.append(length)
        return cases

    def _length_of_dead_end(self, pivot: Table, ways: vec[i64], among: list[Table]) -> i64:
        trials, _ = self._try(pivot, [ways], self._bounds.rounds, among)
        return len(self._dead_end(trials[0]) or ())


def _worth(argument: _Argument) -> i64:
    """An inference must pay for its words."""
    return 3 * len(argument.targets) - 2 * argument.length
