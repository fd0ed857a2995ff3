"""Joint fillings: a few clues, filled together with a cell or two and the places of a digit or two.

The search is for the argument itself, so that every step can be told. One member, the *pivot*, is taken case by case:
a clue by its combinations, a cell by its digits, a digit by its places in a house. A candidate goes if each case either
rules it out or leaves some member no way to be filled.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import cell_of, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.variants.argument import Argument, Bounds
from sudoku_solver.techniques.variants.tables import Table, Tables
from sudoku_solver.techniques.variants.trial import Trace, Trial

_MOST_COMBINATIONS: Final = 8
_MOST_PLACES: Final = 3
_SIZE_OF_A_ROUND: Final = 3
"""About the least by which another round of inferences adds to an argument's size."""
_ROUNDS: Final = [1, 2, 3, 5]
"""Of inferences, at each stage of the search. The last stage supposes a candidate as well."""
_ROUNDS_WITH_A_GIVEN: Final = 3
_WINDOW: Final = 5
"""How much larger than the simplest argument the chosen one may be."""
_SLACK: Final = 4
"""By how much an argument may grow in order to remove more."""
_MOST_REMOVED: Final = 40
_ROUNDS_AHEAD: Final = 8
_ENOUGH_TO_LIST: Final = 12
"""Once short arguments remove more candidates than this, a list of all steps does without the longer ones."""


class JointFiller(Finder):
    """Of the arguments that are about as simple as any, it takes the one that opens up the grid most.

    After `most_work` on one solve it leaves the rest to the nets. Puzzles made to test computers would take minutes.
    """

    def __init__(self, board: Board, tables: Tables, bounds: Bounds, most_work: i64) -> None:
        super().__init__(board)
        self._tables: Final = tables
        self._bounds: Final = bounds
        self._trials: Final[list[Trial]] = []
        self._most_work: Final = most_work
        self._epoch: i64 = -1
        self._version: i64 = -1
        self._stage: i64 = 0
        self._simplest: Final[dict[int, Argument]] = {}
        """By target, for that version of the board, after so many stages of search. The rungs of a ladder share it."""

    def find(self, found: Findings) -> None:
        if self._version != self.board.version:
            self._begin_position()
        if self.work() > self._most_work and not self._stage:
            return
        self._tables.update(found.deadline)
        while self._stage <= len(_ROUNDS) and _SIZE_OF_A_ROUND * self._stage <= self._wanted(found):
            if self._stage > 1 and found.exhaustive and len(self._simplest) > _ENOUGH_TO_LIST:
                break
            if self._stage < len(_ROUNDS):
                self._search(_ROUNDS[self._stage], found)
            elif not self._simplest:
                self._search_with_givens(found)
            self._stage += 1
        wanted = min(found.limit, self._wanted(found) + _WINDOW)
        arguments = [argument for argument in self._simplest.values() if argument.size <= wanted]
        removed: set[int] = set()
        for argument in sorted(arguments, key=self._gain, reverse=True):
            if argument.targets[0] not in removed:
                fullest = self._fullest(argument, min(argument.size + _SLACK, found.limit))
                found.add(fullest.deduction())
                removed.update(fullest.targets)
            if not found.exhaustive:
                return

    def work(self) -> i64:
        return sum([int(trial.work) for trial in self._trials])

    def _begin_position(self) -> None:
        self._version, self._stage = self.board.version, 0
        self._simplest.clear()
        if self._epoch != self.board.epoch:
            self._epoch = self.board.epoch
            for trial in self._trials:
                trial.work = 0

    def _wanted(self, found: Findings) -> i64:
        wanted = found.limit
        if not found.exhaustive:
            for argument in self._simplest.values():
                wanted = min(wanted, argument.size)
        return wanted

    def _gain(self, argument: Argument) -> float:
        """How many candidates soon follow its target, for its size."""
        trial = self._trials[0]
        trial.suppose_gone(argument.targets)
        trial.follow(_ROUNDS_AHEAD, self._tables.numbers)
        marks: int = len(self.board.candidates(cell_of(argument.targets[0])))
        return (int(trial.excluded_total) + 1 / marks) / (int(argument.size) + 4)

    def _search(self, rounds: i64, found: Findings) -> None:
        for pivot in self._tables.all:
            found.poll_deadline()
            trials, targets = self._try(pivot, _cases_of(pivot), rounds, self._tables.numbers)
            ends = [trial.simplest_dead_end() for trial in trials] if targets else []
            for target in targets:
                self._note(self._argue(pivot, trials, ends, [target]))

    def _search_with_givens(self, found: Findings) -> None:
        """Suppose a candidate first. If that leaves a clue few combinations, or a cell few digits, each must die."""
        tables = self._tables.all
        in_clues = {cell for table in tables if table.is_clue for cell in table.blanks}
        for pivot in tables:
            if pivot.is_clue or pivot.constraint in in_clues:
                for given, threat in pivot.against.items():
                    if self.board.is_open(given) and self.board.may_be_false(given):
                        found.poll_deadline()
                        cases = _cases_sparing(pivot, threat, self._bounds.cases)
                        if len(cases) > 1 and self._all_die(pivot, cases, given):
                            trials = self._trials[: len(cases)]
                            ends = [trial.simplest_dead_end() or {} for trial in trials]
                            self._note(Argument(pivot, given, trials, ends, [given], self._bounds))

    def _all_die(self, pivot: Table, cases: list[vec[i64]], given: i64) -> bool:
        for index, ways in enumerate(cases):
            trial = self._trial(index)
            trial.suppose(pivot, ways, given)
            trial.follow(_ROUNDS_WITH_A_GIVEN, self._tables.numbers, to_dead_end=True)
            if not trial.dead_ends:
                return False
        return True

    def _note(self, argument: Argument | None) -> None:
        if argument is not None and argument.size < UNLIMITED:
            known = self._simplest.get(argument.targets[0])
            if known is None or (argument.size, -argument.worth()) < (known.size, -known.worth()):
                self._simplest[argument.targets[0]] = argument

    def _trial(self, index: int) -> Trial:
        if index == len(self._trials):
            self._trials.append(Trial(self.board, self._tables))
        return self._trials[index]

    def _try(self, pivot: Table, cases: list[vec[i64]], rounds: i64, among: vec[i64]) -> tuple[list[Trial], list[int]]:
        """A trial of each case, and the candidates that none of them spares."""
        targets: list[int] | None = None
        for index, ways in enumerate(cases):
            trial = self._trial(index)
            trial.suppose(pivot, ways, NOTHING)
            trial.follow(rounds, among)
            if not trial.dead_ends:
                if targets is None:
                    targets = [trial.excluded[each] for each in range(trial.excluded_total)]
                elif not (targets := [target for target in targets if trial.excludes(target)]):
                    break
        return self._trials[: len(cases)], targets or []

    def _argue(
        self, pivot: Table, trials: list[Trial], ends: list[Trace | None], targets: list[int]
    ) -> Argument | None:
        """Each case takes the shorter of its ways: to the targets, or to its dead end."""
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
        return Argument(pivot, NOTHING, trials, traces, targets, self._bounds)

    def _fullest(self, simplest: Argument, limit: i64) -> Argument:
        """The argument with the same members that is worth most. Its pivot may also be a cell of theirs, or any
        constraint that holds the target, so that one step refutes several digits of a cell or places of a digit.
        """
        target = simplest.targets[0]
        nearby = {cell for table in simplest.tables if table.is_clue for cell in table.blanks}
        nearby.update([self.shape.home(target, which) for which in range(self.shape.homes(target))])
        pivots = [table for table in self._tables.all if table in simplest.tables or table.constraint in nearby]
        among = vec[i64]([table.number for table in pivots])
        best = simplest
        for pivot in pivots:
            argument = self._widest(pivot, among, target, limit)
            if argument is not None and argument.worth() > best.worth():
                best = argument
        return best

    def _widest(self, pivot: Table, among: vec[i64], target: int, limit: i64) -> Argument | None:
        """The argument for the target and for any others that are worth their words."""
        trials, targets = self._try(pivot, self._merged(pivot, among), _ROUNDS[-1], among)
        ends = [trial.simplest_dead_end() for trial in trials]
        widest = self._argue(pivot, trials, ends, [target]) if target in targets else None
        if widest is None or widest.size > limit:
            return None
        best = widest
        for other in sorted(targets)[:_MOST_REMOVED]:
            wider = self._argue(pivot, trials, ends, [*widest.targets, other]) if other != target else None
            if wider is not None and wider.size <= limit:
                widest = wider
                best = wider if wider.worth() > best.worth() else best
        return best

    def _merged(self, pivot: Table, among: vec[i64]) -> list[vec[i64]]:
        """The pivot's cases, with those that come to a dead end by one argument taken together."""
        cases: list[vec[i64]] = []
        ends: list[list[Table]] = []
        for ways in _cases_of(pivot) if pivot.is_clue else pivot.cases():
            end = self._way_to_dead_end(pivot, ways, among)
            for index in range(len(cases) if len(end) > 1 else 0):
                both = vec[i64](list(cases[index]) + list(ways))
                joint = self._way_to_dead_end(pivot, both, among) if len(ends[index]) > 1 else []
                if 0 < len(joint) <= max(len(end), len(ends[index])):
                    cases[index], ends[index] = both, joint
                    break
            else:
                cases.append(ways)
                ends.append(end)
        return cases

    def _way_to_dead_end(self, pivot: Table, ways: vec[i64], among: vec[i64]) -> list[Table]:
        trial = self._try(pivot, [ways], _ROUNDS[-1], among)[0][0]
        return [trial.table_of(inference) for inference in trial.simplest_dead_end() or {}]


def _cases_of(pivot: Table) -> list[vec[i64]]:
    """None, if they are too many to go through."""
    most = _MOST_COMBINATIONS if pivot.is_clue else len(pivot.ways) if is_cell(pivot.constraint) else _MOST_PLACES
    return pivot.cases() if len(pivot.cases()) <= most else []


def _cases_sparing(pivot: Table, threat: i64, most: i64) -> list[vec[i64]]:
    """The pivot's cases, less the ways that have a part of the threat; none, if that leaves too many."""
    cases: list[vec[i64]] = []
    for ways in pivot.cases():
        spared = vec[i64]()
        for way in ways:
            if not way & threat:
                spared = append(spared, way)
        if len(spared):
            cases.append(spared)
            if len(cases) > most:
                return []
    return cases
