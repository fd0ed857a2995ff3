"""Joint fillings: a few clues, filled together with a cell or two and the places of a digit or two.

The search is for the argument itself, so that every step can be told. One member, the *pivot*, is taken case by case:
a clue by its combinations, a cell by its digits, a digit by its places in a house. A candidate goes if each case either
rules it out or leaves some member no way to be filled.
"""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, count, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.automaton import Automaton
from sudoku_solver.core.shape import cell_of, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import UNLIMITED, Allowance, Finder, Findings
from sudoku_solver.techniques.variants.argument import Argument, Bounds
from sudoku_solver.techniques.variants.outcomes import Outcomes
from sudoku_solver.techniques.variants.tables import Table, Tables, Ways
from sudoku_solver.techniques.variants.trial import Trace, Trial

_MOST_COMBINATIONS: Final = 8
_MOST_PLACES: Final = 3
_SIZE_OF_A_ROUND: Final = 3
"""About the least by which another round of inferences adds to an argument's size."""
_ROUNDS: Final = [1, 2, 3, 5]
"""Of inferences, at each stage of the search. The last stage supposes a candidate as well."""
_FIRST_DEEP_STAGE: Final = 2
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

    Once its `work` is used up it leaves the rest to the nets. Puzzles made to test computers would take minutes.
    """

    def __init__(self, board: Board, automata: list[Automaton], bounds: Bounds, work: Allowance) -> None:
        super().__init__(board)
        self._automata: Final = automata
        self._bounds: Final = bounds
        self._work: Final = work
        self._search: JointSearch | None = None
        """Made on first use: easy puzzles never need it."""

    def find(self, found: Findings) -> None:
        if self._search is None:
            self._search = JointSearch(self.board, Tables(self.board, self._automata), self._bounds, self._work)
        if not self._work.is_used_up() or self._search.has_begun(found):
            self._search.find(found)


class JointSearch:
    """It goes in stages, each with more rounds of inferences. The rungs of a ladder share what they have found."""

    def __init__(self, board: Board, tables: Tables, bounds: Bounds, work: Allowance) -> None:
        self._board: Final = board
        self._tables: Final = tables
        self._bounds: Final = bounds
        self._work: Final = work
        self._outcomes: Final = Outcomes(board, work)
        self._trials: Final[list[Trial]] = []
        self._every_table = vec[i64]()
        self._version: i64 = -1
        self._is_exhaustive = False
        self._stage: i64 = 0
        self._simplest: Final[dict[int, Argument]] = {}
        """By target, for that version of the board, after so many stages."""
        self._least: i64 = UNLIMITED
        """The size of the simplest of all, unless all are wanted."""
        self._leads: set[object] = set()
        """The sources of the pivots of the last deep search's arguments."""
        self._hardest: i64 = 0
        """The greatest `_least` of a deep search in this solve."""

    def has_begun(self, found: Findings) -> bool:
        return self._version == self._board.version and self._is_exhaustive == found.exhaustive

    def find(self, found: Findings) -> None:
        if not self.has_begun(found):
            self._leave_position()
            self._tables.update(found.deadline)
            self._version, self._is_exhaustive = self._board.version, found.exhaustive
            self._stage, self._least, self._every_table = 0, UNLIMITED, self._among(self._tables.all)
        while self._stage <= len(_ROUNDS) and _SIZE_OF_A_ROUND * self._stage <= min(found.limit, self._least):
            if self._stage > 1 and found.exhaustive and len(self._simplest) > _ENOUGH_TO_LIST:
                break
            if self._stage == _FIRST_DEEP_STAGE and not found.exhaustive and self._follow_leads(found):
                self._stage = len(_ROUNDS)
            elif self._stage < len(_ROUNDS):
                self._search(self._tables.all, _ROUNDS[self._stage], found)
            elif not self._simplest:
                self._search_with_givens(self._tables.all, found)
            self._stage += 1
        wanted = min(found.limit, self._least + _WINDOW)
        arguments = [argument for argument in self._simplest.values() if argument.size <= wanted]
        removed: set[int] = set()
        for argument in sorted(arguments, key=self._gain, reverse=True):
            if argument.targets[0] not in removed:
                fullest = self._fullest(argument, min(argument.size + _SLACK, found.limit))
                found.add(fullest.deduction())
                removed.update(fullest.targets)
            if not found.exhaustive:
                return

    def _leave_position(self) -> None:
        if self._version < self._board.epoch:
            self._leads, self._hardest = set(), 0
            self._outcomes.forget()
        elif self._stage > _FIRST_DEEP_STAGE and self._simplest:
            self._leads = {argument.pivot.source for argument in self._simplest.values()}
            self._hardest = max(self._hardest, self._least if self._least < UNLIMITED else i64(0))
        self._simplest.clear()

    def _follow_leads(self, found: Findings) -> bool:
        """A deep search is dear and finds many arguments. Whether one is left that is no harder than before."""
        pivots = [table for table in self._tables.all if table.source in self._leads]
        for rounds in _ROUNDS[_FIRST_DEEP_STAGE:]:
            self._search(pivots, rounds, found)
        if not self._simplest:
            self._search_with_givens(pivots, found)
        return self._least <= self._hardest

    def _among(self, tables: list[Table]) -> vec[i64]:
        among = zeros(len(self._tables.all) // 32 + 1)
        for table in tables:
            among[table.number >> 5] |= bit(table.number & 31)
        return among

    def _gain(self, argument: Argument) -> float:
        """How many candidates soon follow its target, for its size."""
        trial, target = self._trials[0], argument.targets[0]
        trial.suppose_gone(target)
        trial.follow(_ROUNDS_AHEAD, self._every_table)
        marks: int = count(self._board.open[cell_of(target)])
        return (int(trial.excluded_total) + 1 / marks) / (int(argument.size) + 4)

    def _search(self, pivots: list[Table], rounds: i64, found: Findings) -> None:
        for pivot in pivots:
            found.poll_deadline()
            cases = _cases_of(pivot)
            targets = self._try(pivot, cases, rounds, self._every_table)
            if len(targets):
                ends = self._dead_ends(cases)
                for target in targets:
                    known = self._simplest.get(target)
                    largest = self._least + _WINDOW if known is None else min(self._least + _WINDOW, known.size)
                    self._note(self._argue(pivot, cases, ends, vec[i64]([target]), largest))

    def _search_with_givens(self, pivots: list[Table], found: Findings) -> None:
        """Suppose a candidate first. If that leaves a clue few combinations, or a cell few digits, each must die."""
        board, tables = self._board, self._tables.all
        in_clues = {int(cell) for table in tables if table.is_clue for cell in table.blanks}
        for pivot in pivots:
            if pivot.is_clue or pivot.constraint in in_clues:
                for given in extend(copy_of(pivot.candidates), self._outcomes.outsiders(pivot)):
                    if board.is_open(given) and board.may_be_false(given):
                        found.poll_deadline()
                        self._refute(pivot, given)

    def _refute(self, pivot: Table, given: i64) -> None:
        cases = _cases_sparing(pivot, pivot.threat_to(given), self._bounds.cases)
        if len(cases) > 1 and self._all_die(pivot, cases, given):
            ends = [end for end in self._dead_ends(cases) if end is not None]
            self._note(Argument(self._tables.all, pivot, given, cases, ends, vec[i64]([given])).measure(self._bounds))

    def _all_die(self, pivot: Table, cases: list[Ways], given: i64) -> bool:
        for index in range(len(cases)):
            trial = self._trial(index)
            trial.suppose(pivot, cases[index], given)
            trial.follow(_ROUNDS_WITH_A_GIVEN, self._every_table, to_dead_end=True)
            if not len(trial.dead_ends):
                return False
        return True

    def _note(self, argument: Argument | None) -> None:
        if argument is not None:
            known = self._simplest.get(argument.targets[0])
            if known is None or argument.size < known.size or (argument.size == known.size and _beats(argument, known)):
                self._simplest[argument.targets[0]] = argument
            if not self._is_exhaustive:
                self._least = min(self._least, argument.size)

    def _trial(self, index: int) -> Trial:
        if index == len(self._trials):
            self._trials.append(Trial(self._board, self._tables, self._outcomes, self._work))
        return self._trials[index]

    def _try(self, pivot: Table, cases: list[Ways], rounds: i64, among: vec[i64]) -> vec[i64]:
        """Make a trial of each case, and give the candidates that none of them spares."""
        targets, total = vec[i64](), i64(NOTHING)
        for index in range(len(cases)):
            trial = self._trial(index)
            trial.suppose(pivot, cases[index], NOTHING)
            trial.follow(rounds, among)
            if len(trial.dead_ends):
                continue
            if total == NOTHING:
                targets, total = trial.excluded[: trial.excluded_total], trial.excluded_total
                continue
            kept: i64 = 0
            for each in range(total):
                targets[kept] = targets[each]
                kept += i64(trial.excludes(targets[each]))
            total = kept
            if not total:
                break
        return targets[:total] if total > 0 else vec[i64]()

    def _dead_ends(self, cases: list[Ways]) -> list[Trace | None]:
        return [self._trials[index].simplest_dead_end(self._bounds.inferences) for index in range(len(cases))]

    def _argue(
        self, pivot: Table, cases: list[Ways], ends: list[Trace | None], targets: vec[i64], largest: i64
    ) -> Argument | None:
        """Each case takes the shorter of its ways: to the targets, or to its dead end. None if that is too large."""
        traces: list[Trace] = []
        spare = min(self._bounds.inferences, largest + 1)
        for index in range(len(cases)):
            trial, end, trace = self._trials[index], ends[index], Trace(spare)
            is_reached = True
            for target in targets:
                is_reached = is_reached and trial.excludes(target)
            for target in targets if is_reached else vec[i64]():
                trial.trace(target, trace)
            if end is not None and (not is_reached or end.length <= trace.length):
                trace = end
            spare -= trace.length
            if spare < 0:
                return None
            traces.append(trace)
        argument = Argument(self._tables.all, pivot, NOTHING, cases, traces, targets).measure(self._bounds)
        return argument if argument is not None and argument.size <= largest else None

    def _fullest(self, simplest: Argument, limit: i64) -> Argument:
        """The argument with the same members that is worth most. Its pivot may also be a cell of theirs, or any
        constraint that holds the target, so that one step refutes several digits of a cell or places of a digit.
        """
        shape, target = self._board.shape, simplest.targets[0]
        members = [self._tables.all[number] for number in simplest.members]
        nearby = {int(cell) for table in members if table.is_clue for cell in table.blanks}
        nearby.update([shape.home(target, which) for which in range(shape.homes(target))])
        pivots = [table for table in self._tables.all if table.number in simplest.members or table.constraint in nearby]
        among, best = self._among(pivots), simplest
        for pivot in pivots:
            argument = self._widest(pivot, among, target, limit)
            if argument is not None and _beats(argument, best):
                best = argument
        return best

    def _widest(self, pivot: Table, among: vec[i64], target: i64, limit: i64) -> Argument | None:
        """The argument for the target and for any others that are worth their words."""
        cases = self._merged(pivot, among)
        targets = self._try(pivot, cases, _ROUNDS[-1], among)
        if target not in targets:
            return None
        ends = self._dead_ends(cases)
        widest = self._argue(pivot, cases, ends, vec[i64]([target]), limit)
        if widest is None:
            return None
        best = widest
        for other in sorted(targets)[:_MOST_REMOVED]:
            more = append(copy_of(widest.targets), other)
            wider = self._argue(pivot, cases, ends, more, limit) if other != target else None
            if wider is not None:
                widest = wider
                best = wider if _beats(wider, best) else best
        return best

    def _merged(self, pivot: Table, among: vec[i64]) -> list[Ways]:
        """The pivot's cases, with those that come to a dead end by one argument taken together."""
        cases: list[Ways] = []
        lengths: list[int] = []
        for ways in _cases_of(pivot) if pivot.is_clue else pivot.cases():
            length = self._inferences_to_dead_end(pivot, ways, among)
            for index in range(len(cases) if length > 1 else 0):
                both = Ways(extend(copy_of(cases[index].masks), ways.masks))
                joint = self._inferences_to_dead_end(pivot, both, among) if lengths[index] > 1 else 0
                if 0 < joint <= max(length, lengths[index]):
                    cases[index], lengths[index] = both, joint
                    break
            else:
                cases.append(ways)
                lengths.append(length)
        return cases

    def _inferences_to_dead_end(self, pivot: Table, ways: Ways, among: vec[i64]) -> int:
        """0 if there is none."""
        self._try(pivot, [ways], _ROUNDS[-1], among)
        end = self._trials[0].simplest_dead_end(self._bounds.inferences)
        return 0 if end is None else end.length


def _beats(argument: Argument, other: Argument) -> bool:
    return argument.worth() > other.worth()


def _cases_of(pivot: Table) -> list[Ways]:
    """None, if they are too many to go through."""
    if not pivot.is_clue:
        return pivot.cases() if is_cell(pivot.constraint) or len(pivot.candidates) <= _MOST_PLACES else []
    return pivot.cases() if len(pivot.cases()) <= _MOST_COMBINATIONS else []


def _cases_sparing(pivot: Table, threat: i64, most: i64) -> list[Ways]:
    """The pivot's cases that have a way with no part of the threat; none, if they are too many."""
    cases: list[Ways] = []
    for ways in pivot.cases():
        if not ways.all_meet(threat):
            cases.append(ways)
            if len(cases) > most:
                return []
    return cases
