"""What follows from one case of a joint filling, and how little of it a given conclusion needs."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, has, lowest, lowest_lane, room_for, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.memo import UNKNOWN
from sudoku_solver.core.shape import candidate_at, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import Allowance
from sudoku_solver.techniques.variants.outcomes import NO_VICTIM, NO_WAY, Outcomes, placed_by
from sudoku_solver.techniques.variants.tables import ONE_LOSS, Table, Tables, Ways

DEAD_END: Final[i64] = 0xFFFF
"""Stands for the victim of an inference that leaves its table no way."""
_SUPPOSED: Final[i64] = -1
_MOST_WAYS_LEFT: Final = 3
"""A cell or a digit in a house with more ways left than this gives no inference."""
_STRIDE: Final[i64] = 1 << 20
"""From one trial's stamp to the next: more than a trial has inferences."""
_GONE: Final[i64] = 1 << 61
"""The mark of a candidate that the board has lost, which counts as excluded already."""
_RIPE: Final = 62
"""The bit of a table's state that is set once it can give an inference. A constraint's losses add up to it."""


class Trace:
    """The inferences that a conclusion needs. Tracing stops once they are more than `most`."""

    def __init__(self, most: i64) -> None:
        self.most: Final = most
        self.needs = vec[i64]()
        """For each candidate that an inference must exclude: inference << 32 | its table's number << 16 | candidate."""
        self.length: i64 = 0
        self.effort: i64 = 0

    def has(self, inference: i64) -> bool:
        index: i64 = 0
        while index < len(self.needs) and self.needs[index] >> 32 != inference:
            index += 1
        return index < len(self.needs)

    def add(self, inference: i64, table: Table, victim: i64) -> bool:
        """Whether it is new, and its premises are still worth tracing."""
        need = inference << 32 | table.number << 16 | victim
        if self.length > self.most or need in self.needs:
            return False
        if not self.has(inference):
            self.length += 1
            self.effort += table.effort
        self.needs = append(self.needs, need)
        return self.length <= self.most


def table_number(need: i64) -> i64:
    return need >> 16 & 0xFFFF


def victim_of(need: i64) -> i64:
    return need & 0xFFFF


class Trial:
    """Supposes some ways of a pivot, and then lets each table exclude what all its remaining ways conflict with.

    That goes in rounds, so each candidate is excluded by as short a run of inferences as there is.
    """

    def __init__(self, board: Board, tables: Tables, outcomes: Outcomes, work: Allowance) -> None:
        limit = board.shape.candidate_limit
        self._board: Final = board
        self._tables: Final = tables
        self._outcomes: Final = outcomes
        self._work: Final = work
        self._pivot: i64 = NOTHING
        self.supposed = Ways(vec[i64]())
        self._stamp: i64 = 0
        self._marks: Final = zeros(limit)
        """By candidate: the stamp of the last trial that excluded it, less one, less the inference that did."""
        self._placed_at: Final = zeros(limit)
        """By candidate, the stamp of the last trial that excluded all its rivals."""
        self.excluded: Final = zeros(limit + 1)
        self.excluded_total: i64 = 0
        self._states = vec[i64]()
        """By table: the mask of its excluded candidates, with `_RIPE` and any count of losses above it."""
        self._untouched = vec[i64]()
        """The same before any trial, for `_version` of the tables."""
        self._serials = vec[i64]()
        """By table, that of its ways; for the pivot, of those supposed."""
        self._version: i64 = -1
        self._stale = vec[i64]()
        """A bit for each table that has lost more since its last inference, in words of 32."""
        self._due = vec[i64]()
        """For each stale table that may rule something out: its outcome or UNKNOWN, shifted by 16, and its number."""
        self._inferences = vec[i64]()
        """For each, its table and what that had lost."""
        self._inference_total: i64 = 0
        self.dead_ends = vec[i64]()
        """The inferences that found a table with no way left."""

    def suppose(self, pivot: Table, ways: Ways, given: i64) -> None:
        """Start from these ways of the pivot, and from a `given` candidate unless that is NOTHING."""
        self._begin()
        lost: i64 = 0
        if given != NOTHING:
            lost = pivot.threat_to(given)
            self._place(given, _SUPPOSED)
        self._pivot, self.supposed = pivot.number, ways
        self._serials[pivot.number] = self._outcomes.serial_of(ways)
        self._exclude_all(self._outcomes.of(pivot, ways, lost, at_a_glance=True), _SUPPOSED)

    def suppose_gone(self, candidate: i64) -> None:
        self._begin()
        self._marks[candidate], self.excluded[0], self.excluded_total = self._stamp, candidate, 1

    def _begin(self) -> None:
        if self._outcomes.is_crowded():
            self._outcomes.forget()
        if self._version != self._tables.version:
            self._read_position()
        elif self._pivot != NOTHING:
            self._serials[self._pivot] = self._tables.all[self._pivot].ways.serial
        self._states, self._pivot = copy_of(self._untouched), NOTHING
        self._stamp += _STRIDE
        self.excluded_total = self._inference_total = 0
        self.dead_ends = vec[i64]()

    def _read_position(self) -> None:
        tables, self._version = self._tables.all, self._tables.version
        self._untouched, self._serials = zeros(len(tables)), zeros(len(tables))
        self._stale, self._due = zeros(len(tables) // 32 + 1), zeros(len(tables) + 1)
        for table in tables:
            spare = i64(0) if table.is_clue else max(0, len(table.candidates) - self._most_ways_left(table))
            self._untouched[table.number] = bit(_RIPE) - spare * ONE_LOSS
            self._serials[table.number] = self._outcomes.serial_of(table.ways)
        marks, board = self._marks, self._board
        for cell in range(board.shape.cells):
            for digit in range(board.shape.n):
                marks[candidate_at(cell, digit)] = i64(0) if has(board.open[cell], digit) else _GONE

    def _most_ways_left(self, table: Table) -> i64:
        """With several digits left, a cell rules nothing out unless a clue or a rule ties it to another."""
        is_plain_cell = is_cell(table.constraint) and not self._board.shape.weak_links.ties(table.constraint)
        return i64(1) if is_plain_cell else _MOST_WAYS_LEFT

    def follow(self, rounds: i64, among: vec[i64], to_dead_end: bool = False) -> None:
        """`among` has a bit for each table to use. It stops after the first round that meets a dead end.

        Where only a dead end is of use, the last round, which is the dearest, need not exclude anything.
        """
        self._inferences = room_for(self._inferences, 2 * rounds * len(self._states))
        passed_on: i64 = 0
        for done in range(rounds):
            self._pass_on(passed_on)
            passed_on, is_excluding = self.excluded_total, not to_dead_end or done < rounds - 1
            for index in range(self._list_due(among)):
                self._infer(self._due[index] & 0xFFFF, self._due[index] >> 16, is_excluding and not len(self.dead_ends))
            if len(self.dead_ends) or passed_on == self.excluded_total:
                return

    def _pass_on(self, first: i64) -> None:
        """Tell the tables of the candidates that have been excluded, from this one on."""
        first_seat, seats, states, stale = self._tables.first_seat, self._tables.seats, self._states, self._stale
        work: i64 = 0
        for index in range(first, self.excluded_total):
            start, end = first_seat[self.excluded[index]], first_seat[self.excluded[index] + 1]
            work += end - start
            for at in range(start, end):
                seat = seats[at]
                number = seat >> 6 & 0xFFFF
                state = states[number] = states[number] + (seat & ONE_LOSS) + bit(seat & 63)
                stale[number >> 5] |= (state >> _RIPE) << (number & 31)
        self._work.used += work

    def _list_due(self, among: vec[i64]) -> i64:
        """Give their number. All are looked up before any is used, so that the processor's cache misses overlap."""
        states, stale, due, total = self._states, self._stale, self._due, i64(0)
        for word in range(len(stale)):
            numbers, stale[word] = stale[word] & among[word], 0
            while numbers:
                number = word << 5 | lowest(numbers)
                numbers &= numbers - 1
                outcome = self._outcomes.known(self._serials[number], states[number])
                due[total] = outcome << 16 | number
                total += i64(outcome != NO_VICTIM)
        return total

    def _ways_of(self, number: i64) -> Ways:
        return self.supposed if number == self._pivot else self._tables.all[number].ways

    def _infer(self, number: i64, outcome: i64, excluding: bool) -> None:
        lost = self._states[number]
        if not excluding:
            is_dead = self._ways_of(number).all_meet(lost) if outcome == UNKNOWN else outcome == NO_WAY
            outcome = NO_WAY if is_dead else NO_VICTIM
        elif outcome == UNKNOWN:
            outcome = self._outcomes.of(self._tables.all[number], self._ways_of(number), lost)
        if outcome != NO_VICTIM and (placed_by(outcome) < 0 or self._placed_at[placed_by(outcome)] != self._stamp):
            inference = self._inference_total
            self._inference_total += 1
            self._inferences[2 * inference], self._inferences[2 * inference + 1] = number, lost
            if outcome == NO_WAY:
                self.dead_ends = append(self.dead_ends, inference)
            self._exclude_all(outcome, inference)

    def _place(self, candidate: i64, cause: i64) -> None:
        self._placed_at[candidate] = self._stamp
        self._exclude(self._outcomes.rivals(candidate), cause)

    def _exclude_all(self, outcome: i64, cause: i64) -> None:
        if placed_by(outcome) >= 0:
            self._place(placed_by(outcome), cause)
        else:
            self._exclude(outcome, cause)

    def _exclude(self, index: i64, cause: i64) -> None:
        """The victims from this index on. Which are new is hard to predict, so no branch depends on it."""
        victims, marks, excluded, total = self._outcomes.victims, self._marks, self.excluded, self.excluded_total
        mark, old = self._stamp - 1 - cause, self._stamp - _STRIDE
        while (victim := i64(victims[index])) >= 0:
            earlier = marks[victim]
            marks[victim], excluded[total] = max(earlier, mark), victim
            total += i64(earlier <= old)
            index += 1
        self.excluded_total = total

    def excludes(self, candidate: i64) -> bool:
        return self._marks[candidate] > self._stamp - _STRIDE

    def _cause(self, candidate: i64) -> i64:
        return self._stamp - 1 - self._marks[candidate]

    def simplest_dead_end(self, most: i64) -> Trace | None:
        """None if it met none. Traces of more than `most` inferences are left unfinished, and come last."""
        simplest: Trace | None = None
        for inference in self.dead_ends:
            trace = Trace(most)
            self._trace_from(inference, DEAD_END, trace)
            if simplest is None or simplest.length > most or (trace.length <= most and trace.effort < simplest.effort):
                simplest = trace
        return simplest

    def trace(self, candidate: i64, trace: Trace) -> None:
        """Add the inferences by which a candidate was excluded."""
        if self._cause(candidate) != _SUPPOSED:
            self._trace_from(self._cause(candidate), candidate, trace)

    def _trace_from(self, inference: i64, victim: i64, trace: Trace) -> None:
        table = self._tables.all[self._inferences[2 * inference]]
        needed = self._premises(inference, table, victim, trace) if trace.add(inference, table, victim) else i64(0)
        while needed:
            self.trace(table.candidates[lowest_lane(needed)], trace)
            needed &= needed - 1

    def _premises(self, inference: i64, table: Table, victim: i64, trace: Trace) -> i64:
        """Each way that spares the victim must have lost a candidate. Those that are cheapest to show count."""
        lost = rest = self._inferences[2 * inference + 1] & bit(len(table.candidates)) - 1
        doubtful = vec[i64]()
        while rest:
            cause = self._cause(table.candidates[lowest_lane(rest)])
            if cause != _SUPPOSED:
                doubtful = _inserted(doubtful, (i64(not trace.has(cause)) << 24 | cause) << 6 | lowest_lane(rest))
            rest &= rest - 1
        threat = table.threat_to(victim) if len(doubtful) and victim != DEAD_END else i64(0)
        ways, needed = self._ways_of(table.number), i64(0)
        for key in doubtful:
            if ways.all_meet(threat | lost & ~bit(key & 63)):
                lost &= ~bit(key & 63)
            else:
                needed |= bit(key & 63)
        return needed


def _inserted(falling: vec[i64], key: i64) -> vec[i64]:
    falling = append(falling, key)
    index = len(falling) - 1
    while index and falling[index - 1] < key:
        falling[index], falling[index - 1] = falling[index - 1], key
        index -= 1
    return falling
