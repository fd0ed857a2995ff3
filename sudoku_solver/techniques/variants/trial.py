"""What follows from one case of a joint filling, and how little of it a given conclusion needs."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, lowest_lane, room_for, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import UNLIMITED
from sudoku_solver.techniques.variants.tables import Table, Tables

_SUPPOSED: Final[i64] = -1
_MOST_WAYS_LEFT: Final = 3
"""A cell or a digit in a house with more ways left than this gives no inference."""

Trace = dict[int, list[int]]
"""By the number of each inference that is needed, the candidates that it is needed to exclude."""


class Trial:
    """Supposes some ways of a pivot, and then lets each table exclude what all its remaining ways conflict with.

    That goes in rounds, so each candidate is excluded by as short a run of inferences as there is.
    """

    def __init__(self, board: Board, tables: Tables) -> None:
        limit = board.shape.candidate_limit
        self._board: Final = board
        self._tables: Final = tables
        self._pivot: i64 = NOTHING
        self.supposed = vec[i64]()
        self._stamp: i64 = 0
        self._excluded_at: Final = zeros(limit)
        self._cause: Final = zeros(limit)
        """By candidate: the stamp of the last trial that excluded it, and the inference that did."""
        self.excluded: Final = zeros(limit)
        self.excluded_total: i64 = 0
        self._lost = vec[i64]()
        self._is_stale = vec[i64]()
        """By table: the mask of its excluded candidates, and whether that has grown since its last inference."""
        self._table = vec[i64]()
        self._had_lost = vec[i64]()
        """By inference: its table, and what that had lost."""
        self._inferences: i64 = 0
        self.dead_ends: list[int] = []
        """The inferences that found a table with no way left."""
        self._ways = vec[i64]()
        self.work: i64 = 0
        """The ways and threats that its trials have gone through."""

    def suppose(self, pivot: Table, ways: vec[i64], given: i64) -> None:
        """Start from these ways of the pivot, and from a `given` candidate unless that is NOTHING."""
        self.suppose_gone([] if given == NOTHING else self._board.rivals(given))
        self._pivot, self.supposed = pivot.number, ways
        self._exclude_by(pivot, pivot.plain_threats, ways, len(ways), _SUPPOSED)

    def suppose_gone(self, candidates: list[int]) -> None:
        tables: i64 = len(self._tables.all)
        self._pivot = NOTHING
        self._stamp += 1
        self.excluded_total = self._inferences = 0
        self.dead_ends = []
        self._lost, self._is_stale = room_for(self._lost, tables), room_for(self._is_stale, tables)
        lost, is_stale = self._lost, self._is_stale
        for number in range(tables):
            lost[number] = is_stale[number] = 0
        for candidate in candidates:
            self._exclude(candidate, _SUPPOSED)

    def follow(self, rounds: i64, among: vec[i64], to_dead_end: bool = False) -> None:
        """`among` has the numbers of the tables to use. It stops after the first round that meets a dead end.

        Where only a dead end is of use, the last round, which is the dearest, need not exclude anything.
        """
        room = rounds * len(among)
        self._table, self._had_lost = room_for(self._table, room), room_for(self._had_lost, room)
        passed_on, is_stale = i64(0), self._is_stale
        for done in range(rounds):
            for index in range(passed_on, self.excluded_total):
                self._pass_on(self.excluded[index])
            passed_on, is_excluding = self.excluded_total, not to_dead_end or done < rounds - 1
            for number in among:
                if is_stale[number]:
                    self._infer(self._tables.all[number], is_excluding and not self.dead_ends)
            if self.dead_ends or passed_on == self.excluded_total:
                return

    def _pass_on(self, candidate: i64) -> None:
        tables, lost, is_stale = self._tables, self._lost, self._is_stale
        for index in range(tables.first_seat[candidate], tables.first_seat[candidate + 1]):
            seat = tables.seats[index]
            number = seat >> 6
            lost[number] |= bit(seat & 63)
            is_stale[number] = 1

    def _ways_of(self, table: Table) -> vec[i64]:
        return self.supposed if table.number == self._pivot else table.ways

    def _infer(self, table: Table, excluding: bool) -> None:
        lost = self._lost[table.number]
        self._is_stale[table.number] = 0
        if not table.is_clue and len(table.ways) - count(lost) > _MOST_WAYS_LEFT:
            return
        ways = self._ways_of(table)
        self.work += len(ways)
        if not excluding and not _all_meet(ways, len(ways), lost):
            return
        if len(self._ways) < len(ways):
            self._ways = zeros(2 * len(ways))
        kept, left = self._ways, i64(0)
        for way in ways:
            kept[left] = way
            left += i64(way & lost == 0)
        if left == len(table.ways):
            return
        inference = self._inferences
        self._inferences += 1
        self._table[inference], self._had_lost[inference] = table.number, lost
        if not left:
            self.dead_ends.append(inference)
        else:
            self._exclude_by(table, table.threats, kept, left, inference)

    def _exclude_by(self, table: Table, threats: vec[i64], ways: vec[i64], total: i64, cause: i64) -> None:
        """Exclude the table's victims whose threat has a part in each of the first so many ways."""
        first, last, victims, stamps = ways[0], ways[total - 1], table.victims, self._excluded_at
        end: i64 = len(threats) if first & last else table.shared
        self.work += end
        for index in range(end):
            threat = threats[index]
            if (
                threat & first
                and threat & last
                and stamps[victims[index]] != self._stamp
                and _all_meet(ways, total, threat)
            ):
                self._exclude(victims[index], cause)

    def _exclude(self, candidate: i64, cause: i64) -> None:
        if self._board.is_open(candidate):
            self._excluded_at[candidate], self._cause[candidate] = self._stamp, cause
            self.excluded[self.excluded_total] = candidate
            self.excluded_total += 1

    def excludes(self, candidate: i64) -> bool:
        return self._excluded_at[candidate] == self._stamp

    def table_of(self, inference: i64) -> Table:
        return self._tables.all[self._table[inference]]

    def simplest_dead_end(self) -> Trace | None:
        simplest: Trace | None = None
        least: i64 = UNLIMITED
        for inference in self.dead_ends:
            trace: Trace = {inference: []}
            self._trace_premises(inference, 0, trace)
            effort: i64 = 0
            for each in trace:
                effort += self.table_of(each).effort
            if effort < least:
                simplest, least = trace, effort
        return simplest

    def trace(self, candidate: i64, trace: Trace) -> None:
        """Add the inferences by which a candidate was excluded."""
        inference = self._cause[candidate]
        if inference != _SUPPOSED and candidate not in trace.setdefault(inference, []):
            trace[inference].append(candidate)
            self._trace_premises(inference, self.table_of(inference).against[candidate], trace)

    def _trace_premises(self, inference: i64, threat: i64, trace: Trace) -> None:
        """Each way that has nothing of the threat must have lost a candidate. Those that are cheapest to show count."""
        table, lost = self.table_of(inference), self._had_lost[inference]
        doubtful: list[int] = []
        for index in range(len(table.candidates)):
            if lost >> index & 1 and (cause := self._cause[table.candidates[index]]) != _SUPPOSED:
                doubtful.append((i64(cause not in trace) << 24 | cause) << 6 | index)
        doubtful.sort(reverse=True)
        ways = self._ways_of(table)
        needed: i64 = 0
        for key in doubtful:
            own = bit(key & 63)
            if _all_meet(ways, len(ways), threat | lost & ~own):
                lost &= ~own
            else:
                needed |= own
        while needed:
            self.trace(table.candidates[lowest_lane(needed)], trace)
            needed &= needed - 1


def _all_meet(ways: vec[i64], total: i64, mask: i64) -> bool:
    index: i64 = 0
    while index < total and ways[index] & mask:
        index += 1
    return index == total
