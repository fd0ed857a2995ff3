"""The ways to fill each small clue, stretch of a line, sum and constraint, listed while its candidates last."""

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


class Table:
    """The ways to fill a member of a joint filling. A way is a mask, with a bit for each of `candidates`."""

    def __init__(
        self, board: Board, automaton: Automaton | None, constraint: i64, candidates: list[int], ways: vec[i64]
    ) -> None:
        self.automaton: Final = automaton
        self.constraint: Final = constraint
        """Where there is no automaton."""
        self.is_clue: Final = automaton is not None
        self.candidates: Final = vec[i64](candidates)
        self.ways: Final = ways
        self.blanks: Final[list[int]] = sorted({int(cell_of(candidate)) for candidate in candidates})
        self.adding: Final[i64] = 0 if automaton is None else adding_effort(automaton)
        self.effort: Final[i64] = 6 if automaton is None else 8 + 3 * self.adding + len(self.blanks)
        """How much an inference from it takes to tell: about two thirds of its words."""
        self.number: i64 = 0
        """Its place among the tables of the present position."""
        self._member: Member | None = None
        self._cases: list[vec[i64]] | None = None
        against: dict[int, int] = {}
        plainly: dict[int, int] = {}
        for index in range(len(self.candidates)):
            own = self.candidates[index]
            for rival in board.rivals(own):
                against[rival] = against.get(rival, 0) | bit(index)
                if automaton is None or digit_of(rival) == digit_of(own) or cell_of(rival) in self.blanks:
                    plainly[rival] = plainly.get(rival, 0) | bit(index)
        self.against: Final = against
        """By candidate, the mask of its own that conflict with it."""
        shared = [rival for rival, threat in against.items() if threat & threat - 1]
        victims = shared + [rival for rival, threat in against.items() if not threat & threat - 1]
        self.shared: Final[i64] = len(shared)
        """How many `victims` conflict with several of its candidates. They come first."""
        self.victims: Final = vec[i64](victims)
        self.threats: Final = vec[i64]([against[rival] for rival in victims])
        self.plain_threats: Final = vec[i64]([plainly.get(rival, 0) for rival in victims])
        """Those that a combination shows at a glance: beyond a clue's own cells, only conflicts of equal digits."""

    def is_tied_to(self, victim: i64) -> bool:
        """Whether it rules the victim out through another clue or a rule between neighbours, which must be named."""
        rivals = self.spelled(self.against[victim])
        return cell_of(victim) not in self.blanks and any(digit_of(each) != digit_of(victim) for each in rivals)

    def cases(self) -> list[vec[i64]]:
        """Its ways, grouped by their digits in any order. A sum tells apart the digits that have different weights."""
        if self._cases is None:
            automaton = self.automaton
            weights: dict[int, int] = {}
            if isinstance(automaton, SumAutomaton):
                weights = dict(zip(list(automaton.cells), list(automaton.weights), strict=True))
            terms: list[int] = [weights.get(cell_of(each), 1) * 32 + digit_of(each) for each in self.candidates]
            groups: dict[tuple[int, ...], list[int]] = {}
            for way in self.ways:
                key = (way,) if automaton is None else tuple(sorted([terms[index] for index in _bits(way)]))
                groups.setdefault(key, []).append(way)
            self._cases = [vec[i64](groups[key]) for key in sorted(groups)]
        return self._cases

    def spelled(self, way: i64) -> list[int]:
        return [self.candidates[index] for index in _bits(way)]

    def member(self) -> Member:
        if self._member is None:
            automaton, ways = self.automaton, [self.spelled(way) for way in self.ways]
            if automaton is None:
                self._member = Member(None, [], self.constraint, ways)
            else:
                self._member = Member(automaton.proof, list(automaton.cells), NOTHING, ways)
        return self._member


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
        return Table(self._board, automaton, NOTHING, candidates, self._ways)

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
        self._of_automaton: Final[dict[int, tuple[list[int], Table | None]]] = {}
        self._of_constraint: Final[dict[int, tuple[int, Table]]] = {}
        self._epoch: i64 = -1
        self._version: i64 = -1
        self.all: list[Table] = []
        """The constraints first, and then the clues and sums, simplest first."""
        self.numbers = vec[i64]()
        self.first_seat: Final = zeros(board.shape.candidate_limit + 1)
        self.seats = vec[i64]()
        """From a candidate's `first_seat` on: the number of each table that has it, times 64, plus its bit there."""

    def update(self, deadline: Deadline) -> None:
        board = self._board
        if self._epoch != board.epoch:
            self._of_automaton.clear()
            self._of_constraint.clear()
        if self._version != board.version:
            self.all = [self._of(each) for each in board.shape.constraints if board.open[each]]
            self.all += sorted(self._clues(deadline), key=lambda table: int(table.effort))
            self.numbers = vec[i64](list(range(len(self.all))))
            self._seat()
        self._epoch, self._version = board.epoch, board.version

    def _of(self, constraint: i64) -> Table:
        board, kept = self._board, self._of_constraint.get(constraint)
        if kept is None or kept[0] != board.open[constraint]:
            candidates = board.candidates(constraint)
            ways = vec[i64]([1 << index for index in range(len(candidates))])
            kept = self._of_constraint[constraint] = (
                board.open[constraint],
                Table(board, None, constraint, candidates, ways),
            )
        return kept[1]

    def _clues(self, deadline: Deadline) -> list[Table]:
        """Of sums that have come down to the same blanks, the first is enough."""
        board = self._board
        tables: list[Table] = []
        summed: set[tuple[int, ...]] = set()
        for number, automaton in enumerate(self._automata):
            blanks: list[int] = [cell for cell in automaton.cells if board.open[cell]]
            is_derived = not isinstance(automaton.proof, BrokenClue)
            most = _MOST_BLANKS_OF_A_SUM if is_derived else _MOST_BLANKS
            if not 1 < len(blanks) <= most or automaton.size > _MOST_CELLS:
                continue
            if isinstance(automaton, SumAutomaton):
                key = tuple(sorted(blanks))
                if is_derived and key in summed:
                    continue
                summed.add(key)
            masks: list[int] = [board.open[cell] for cell in automaton.cells]
            kept = self._of_automaton.get(number)
            if kept is None or kept[0] != masks:
                deadline.check()
                kept = self._of_automaton[number] = masks, Lister(board, automaton).table()
            if (table := kept[1]) is not None:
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
        self.seats = zeros(first[len(first) - 1])
        for number in range(i64(len(self.all))):
            table = self.all[number]
            table.number = number
            for index in range(len(table.candidates)):
                first[table.candidates[index]] -= 1
                self.seats[first[table.candidates[index]]] = number << 6 | index
