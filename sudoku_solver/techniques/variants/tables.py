"""The ways to fill each small clue, stretch of a line, sum and constraint, listed while its candidates last."""

from random import Random
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, count, lowest, lowest_lane, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.arguments import Member
from sudoku_solver.core.clues.automaton import DEAD, Automaton, PairAutomaton, SumAutomaton
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import Shape, cell_of, digit_of
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.variants.clues import adding_effort

_MOST_BLANKS: Final = 7
_MOST_BLANKS_OF_A_SUM: Final = 4
_MOST_WAYS: Final = 1500
_MOST_VISITS: Final = 10_000
_MOST_CELLS: Final = 64
_STRETCHES: Final = (3, 4, 5)
"""How many cells of a line are taken at a time."""
_KEYS: Final[dict[int, int]] = {}
ONE_LOSS: Final[i64] = 1 << 56
"""A constraint's mask leaves room above it for a count of the candidates that it has lost."""


class Ways:
    """Some ways to fill a table. Each is a mask, with a bit for each of the table's `candidates`."""

    def __init__(self, masks: vec[i64]) -> None:
        self.masks = masks
        self.serial: i64 = 0
        """Set by the `Outcomes` that remember what they rule out."""

    def all_meet(self, mask: i64) -> bool:
        return all_meet(self.masks, len(self.masks), mask)


def all_meet(ways: vec[i64], total: i64, mask: i64) -> bool:
    """Whether each of the first so many ways has a part of the mask."""
    index: i64 = 0
    while index < total and ways[index] & mask:
        index += 1
    return index == total


class Table:
    """The ways to fill a member of a joint filling."""

    def __init__(
        self, shape: Shape, automaton: Automaton | None, constraint: i64, candidates: vec[i64], ways: vec[i64]
    ) -> None:
        self._shape: Final = shape
        self.automaton: Final = automaton
        self.constraint: Final = constraint
        """Where there is no automaton."""
        self.is_clue: Final = automaton is not None
        self.source: Final[object] = automaton or constraint
        self.candidates: Final = candidates
        self.ways: Final = Ways(ways)
        self.blanks = vec[i64]()
        for candidate in candidates:
            if cell_of(candidate) not in self.blanks:
                self.blanks = append(self.blanks, cell_of(candidate))
        self.adding: Final[i64] = 0 if automaton is None else adding_effort(automaton)
        self.effort: Final[i64] = 6 if automaton is None else 8 + 3 * self.adding + len(self.blanks)
        """How much an inference from it takes to tell: about two thirds of its words."""
        self.number: i64 = 0
        """Its place among the tables of the present position."""
        self.threats = vec[i64]()
        """Kept for `Outcomes`."""
        self._member: Member | None = None
        self._cases: list[Ways] = []

    def owns(self, candidate: i64) -> bool:
        """For an open candidate."""
        return cell_of(candidate) in self.blanks if self.is_clue else self._shape.belongs(candidate, self.constraint)

    def threat_to(self, victim: i64) -> i64:
        """The mask of its candidates that conflict with this one."""
        threat: i64 = 0
        for index in range(len(self.candidates)):
            own = self.candidates[index]
            threat |= i64(own != victim and self._shape.conflict(own, victim)) << index
        return threat

    def is_tied_to(self, victim: i64) -> bool:
        """Whether it rules the victim out through another clue or a rule between neighbours, which must be named."""
        if not self._shape.weak_links.any or cell_of(victim) in self.blanks:
            return False
        threat = self.threat_to(victim)
        while threat and digit_of(self.candidates[lowest_lane(threat)]) == digit_of(victim):
            threat &= threat - 1
        return threat != 0

    def cases(self) -> list[Ways]:
        """Its ways, grouped by their digits in any order. A sum tells apart the digits that have different weights."""
        if not self._cases:
            self._cases = self._combinations() if self.is_clue else [Ways(vec[i64]([way])) for way in self.ways.masks]
        return self._cases

    def _combinations(self) -> list[Ways]:
        weights: dict[int, int] = {}
        if isinstance(self.automaton, SumAutomaton):
            weights = dict(zip(list(self.automaton.cells), list(self.automaton.weights), strict=True))
        terms: list[int] = [weights.get(cell_of(each), 1) * 32 + digit_of(each) for each in self.candidates]
        # Sorting each way's terms would take far longer than adding up a random number for each.
        keys = vec[i64]([_random_key(term) for term in terms])
        groups: dict[int, Ways] = {}
        for way in self.ways.masks:
            key, rest = i64(0), way
            while rest:
                key += keys[lowest_lane(rest)]
                rest &= rest - 1
            group = groups.get(key)
            if group is None:
                group = groups[key] = Ways(vec[i64]())
            group.masks = append(group.masks, way)
        return sorted(groups.values(), key=lambda group: sorted([terms[index] for index in _bits(group.masks[0])]))

    def spelled(self, ways: Ways, lost: i64 = 0) -> list[list[int]]:
        """As lists of candidates, without the ways that have one of those `lost`."""
        return [[self.candidates[index] for index in _bits(way)] for way in ways.masks if not way & lost]

    def member(self) -> Member:
        if self._member is None:
            automaton, ways = self.automaton, self.spelled(self.ways)
            if automaton is None:
                self._member = Member(None, [], self.constraint, ways)
            else:
                self._member = Member(automaton.proof, list(automaton.cells), NOTHING, ways)
        return self._member


def _random_key(term: int) -> int:
    if term not in _KEYS:
        _KEYS[term] = Random(term + (1 << 32)).getrandbits(56)
    return _KEYS[term]


def _bits(way: i64) -> list[int]:
    found: list[int] = []
    while way:
        found.append(lowest_lane(way))
        way &= way - 1
    return found


class Lister:
    """Lists an automaton's ways, heeding every conflict among its cells."""

    def __init__(self, board: Board, automaton: Automaton) -> None:
        self._board: Final = board
        self._automaton: Final = automaton
        self._masks: Final = vec[i64]([board.mask(cell) for cell in automaton.cells])
        self._notes: Final = zeros(2 * automaton.size + 2)
        self._chosen: Final = zeros(automaton.size)
        self._first_bit: Final = zeros(automaton.size)
        self._ways = vec[i64]()
        self._visits: i64 = 0

    def table(self) -> Table | None:
        """None if the ways are too many."""
        automaton = self._automaton
        candidates: list[int] = []
        for index in range(automaton.size):
            self._first_bit[index] = len(candidates)
            candidates += self._board.candidates(automaton.cells[index])
        if len(candidates) > LANES:
            return None
        self._from(0, automaton.start(self._masks, self._notes), 0)
        if self._is_too_much() or not len(self._ways):
            return None
        return Table(self._board.shape, automaton, NOTHING, vec[i64](candidates), self._ways)

    def _is_too_much(self) -> bool:
        return self._visits > _MOST_VISITS or len(self._ways) > _MOST_WAYS

    def _from(self, index: i64, state: i64, way: i64) -> None:
        automaton = self._automaton
        if index == automaton.size:
            self._ways = append(self._ways, way)
            return
        self._visits += 1
        cell, digits = automaton.cells[index], self._masks[index]
        for earlier in range(index):
            digits &= ~self._board.shape.ruled_out(automaton.cells[earlier], self._chosen[earlier], cell)
        own = self._board.open[cell]
        while digits and not self._is_too_much():
            digit = self._chosen[index] = lowest(digits)
            digits &= digits - 1
            after = automaton.after(state, index, digit, self._notes)
            if after != DEAD:
                self._from(
                    index + 1, after, way | i64(own != 0) << self._first_bit[index] + count(own & bit(digit) - 1)
                )


def _stretches(shape: Shape, automaton: Automaton) -> list[Automaton]:
    """A line of pairs is taken a few linked cells at a time; any other clue, whole."""
    if not isinstance(automaton, PairAutomaton) or automaton.size <= 2:
        return [automaton]
    cells: list[int] = list(automaton.cells)
    runs = [cells[first : first + length] for length in _STRETCHES for first in range(len(cells) - length + 1)]
    linked = [run for run in runs if all(shape.weak_links.between(run[at - 1], run[at]) for at in range(1, len(run)))]
    stretches = [Automaton(shape, automaton.proof, run) for run in linked]
    is_whole_too = automaton.size > _STRETCHES[-1] and automaton.never_repeats()
    return [*stretches, automaton] if is_whole_too else stretches


class Tables:
    """The tables of the board's position. One is made again only when its own candidates have changed."""

    def __init__(self, board: Board, automata: list[Automaton]) -> None:
        self._board: Final = board
        self._automata: Final = [each for whole in automata for each in _stretches(board.shape, whole)]
        self._of_automaton: Final[list[Table | None]] = [None] * len(self._automata)
        self._listed_at: Final = zeros(len(self._automata))
        self._of_constraint: Final[list[Table | None]] = [None] * board.shape.constraint_limit
        self._listed_with: Final = zeros(board.shape.constraint_limit)
        self.version: i64 = -1
        self.all: list[Table] = []
        """The constraints first, and then the clues and sums, simplest first."""
        self.first_seat: Final = zeros(board.shape.candidate_limit + 1)
        self.seats = vec[i64]()
        """From a candidate's `first_seat` on: for each table that has it, the table's number << 6 | its bit there; and
        for a constraint, `ONE_LOSS`.
        """

    def update(self, deadline: Deadline) -> None:
        board = self._board
        if self.version != board.version:
            self.all = [self._of(each) for each in board.shape.constraints if board.open[each]]
            self.all += sorted(self._clues(deadline), key=lambda table: int(table.effort))
            self._seat()
        self.version = board.version

    def _of(self, constraint: i64) -> Table:
        board, table = self._board, self._of_constraint[constraint]
        if table is None or self._listed_with[constraint] != board.open[constraint] or self.version < board.epoch:
            candidates, ways = vec[i64](board.candidates(constraint)), vec[i64]()
            for index in range(len(candidates)):
                ways = append(ways, bit(index))
            table = self._of_constraint[constraint] = Table(board.shape, None, constraint, candidates, ways)
            self._listed_with[constraint] = board.open[constraint]
        return table

    def _clues(self, deadline: Deadline) -> list[Table]:
        """Of sums that have come down to the same blanks, the first is enough."""
        board = self._board
        tables: list[Table] = []
        summed: set[tuple[int, ...]] = set()
        for number in range(i64(len(self._automata))):
            automaton = self._automata[number]
            blanks, has_changed = i64(0), False
            for cell in automaton.cells:
                blanks += i64(board.open[cell] != 0)
                has_changed = has_changed or board.has_changed(cell, self._listed_at[number])
            is_derived = not isinstance(automaton.proof, BrokenClue)
            if (
                not 1 < blanks <= (_MOST_BLANKS_OF_A_SUM if is_derived else _MOST_BLANKS)
                or automaton.size > _MOST_CELLS
            ):
                continue
            if isinstance(automaton, SumAutomaton):
                key = tuple(sorted([int(cell) for cell in automaton.cells if board.open[cell]]))
                if is_derived and key in summed:
                    continue
                summed.add(key)
            if has_changed:
                deadline.check()
                self._of_automaton[number], self._listed_at[number] = Lister(board, automaton).table(), board.version
            if (table := self._of_automaton[number]) is not None:
                tables.append(table)
        return tables

    def _seat(self) -> None:
        first = self.first_seat
        for candidate in range(len(first)):
            first[candidate] = 0
        for table in self.all:
            for candidate in table.candidates:
                first[candidate] += 1
        for candidate in range(1, len(first)):
            first[candidate] += first[candidate - 1]
        seats = self.seats = zeros(first[len(first) - 1])
        for number in range(i64(len(self.all))):
            table = self.all[number]
            table.number = number
            for index in range(len(table.candidates)):
                first[table.candidates[index]] -= 1
                seats[first[table.candidates[index]]] = number << 6 | index | ONE_LOSS * i64(not table.is_clue)
