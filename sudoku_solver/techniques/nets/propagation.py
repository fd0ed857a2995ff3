"""Following a supposition through the singles it forces and, if they run out, through inner techniques."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, is_single, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.shape import (
    HOMES,
    Shape,
    candidate_at,
    candidate_of,
    cell_of,
    digit_of,
    false,
    is_true,
    opposite,
    true,
)
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.clue_watch import ClueWatch
from sudoku_solver.techniques.nets.inner import InnerTechniques, spared_seats
from sudoku_solver.techniques.nets.trail import Trail, dead_end, depth_of, literal_of

STATIC: Final = 0
"""Only the strong links that the board already has: each consequence rests on one other."""
ONE_DIGIT: Final = 1
"""Exclusions add up, but only those of the supposed candidate's digit."""
DYNAMIC: Final = 2
"""Exclusions add up, and make new singles."""

_MET: Final = 3 << 32
"""Added to what a constraint has left once one of its candidates is true, so that it never looks like a single."""


def _leave_homes(shape: Shape, table: vec[i64], candidate: i64, kept: i64) -> i64:
    """Take the candidate from its constraints. Returns a bit for each that has one other left.

    Which do is hard to predict, so no branch depends on it.
    """
    lone: i64 = 0
    for which in range(HOMES):
        lone |= _leave(table, shape.home(candidate, which), shape.home_bit(candidate, which), kept) << which
    if not shape.is_classic:
        for which in range(HOMES, shape.homes(candidate)):
            lone |= _leave(table, shape.home(candidate, which), shape.home_bit(candidate, which), kept) << which
    return lone


def _leave(table: vec[i64], home: i64, own: i64, kept: i64) -> i64:
    """Take a candidate from a home, unless it is `kept`. Returns 1 if just one other is left."""
    before = table[home]
    table[home] = before & (~own | kept)
    return i64(is_single(before & ~own))


class Propagation:
    """Writes a supposition's consequences on a `Trail`: breadth first, so that each is reached by a short way."""

    def __init__(self, board: Board, mode: i64, inner: InnerTechniques | None) -> None:
        self.board: Final = board
        self._shape: Final = board.shape
        self._kept: Final[i64] = 0 if mode != STATIC else -1
        self._first_home: Final[i64] = 1 if mode == ONE_DIGIT else 0
        self._inner: Final = inner
        self.trail: Final = Trail()
        self._has_clues: Final = mode == DYNAMIC and board.shape.variant is not None and bool(board.shape.variant.clues)
        self._watch: ClueWatch | None = None
        self._table = board.open
        """The board's table. If there are clues, a copy in which a filled cell shows its digit."""
        self._left = zeros(0)
        """The board's table, less the exclusions that have been followed up."""
        self._entry: Final = zeros(2 * board.shape.candidate_limit)
        """By literal, its entry plus one, under the current supposition."""
        self._met: Final[i64] = 0 if self._has_clues else _MET
        """Clues read the cells' masks, so there they stay plain."""
        self._literals: Final = 2 * board.shape.cells * board.shape.n
        self._current: i64 = 0
        self._first_inner: i64 = 0
        self.clash: i64 = NOTHING
        """After `follow`: the earlier entry that the trail's last one contradicts, if it does."""
        self.largest_wanted: i64 = UNLIMITED
        """`follow` gives up once every further proof would be larger. Only for one technique after the simpler ones."""
        self.gave_up = False

    def begin(self) -> None:
        """Start afresh, whatever a search that ran out of time left behind."""
        self._forget(self._current)
        self._current = 0
        self.trail.clear()
        if self._has_clues:
            self._table = copy_of(self.board.open)
            for cell in range(self._shape.cells):
                self._table[cell] = self.board.mask(cell)
            self._watch = self._watch or ClueWatch(self._shape)
            self._watch.begin(self._table)

    def follow(self, literal: i64, depth: i64, found: Findings, also: list[int] | None = None) -> None:
        """Add a supposition, and any that are made with it, to the trail, with their consequences up to `depth`."""
        trail = self.trail
        trail.reserve(self._literals, 3 * self._literals)
        start = self._current = trail.size
        self._first_inner = len(trail.inner)
        self._left = copy_of(self._table)
        self.clash, self.gave_up = NOTHING, False
        self._suppose(literal)
        if also is not None:
            for other in also:
                if self.clash == NOTHING and not self._entry[other]:
                    self._suppose(other)
        cursor = self._settle(start, depth)
        copied = start
        while self._inner is not None and self.clash == NOTHING and cursor == trail.size > copied and not self.gave_up:
            if copied == start:
                self._inner.board().copy_from(self.board)
            trail.remove_excluded(self._inner.board(), copied)
            self._apply_inner(self._inner, depth, found)
            self.gave_up = self._inner.tried_all and self._are_too_large(cursor)
            copied, cursor = cursor, self._settle(cursor, depth)
        self._forget(start)

    def _are_too_large(self, first: i64) -> bool:
        """Whether the entries from `first` on all have unwanted proofs.

        When they are all that the inner techniques could find, whatever is found later rests on one of them.
        """
        if self.largest_wanted == UNLIMITED or first == self.trail.size:
            return False
        while first < self.trail.size and self.trail.proof_size(first) > self.largest_wanted:
            first += 1
        return first == self.trail.size

    def _suppose(self, literal: i64) -> None:
        self._note(literal, NOTHING, 1)
        if is_true(literal):
            self._exclude_rivals(self.trail.size - 1)

    def _note(self, literal: i64, reason: i64, depth: i64) -> None:
        self._entry[literal] = self.trail.add(literal, reason, depth) + 1
        self.clash = self._entry[opposite(literal)] - 1

    def _settle(self, cursor: i64, depth: i64) -> i64:
        """Singles, and when they run out, the clues."""
        trail, watch = self.trail, self._watch
        cursor = self._follow_singles(cursor, depth)
        asked: i64 = 0
        while watch is not None and self.clash == NOTHING and asked < cursor == trail.size:
            asked = cursor
            for number in watch.active:
                if self.clash == NOTHING and watch.is_affected(number, self._left):
                    self._apply_clue(watch, number)
            cursor = self._follow_singles(cursor, depth)
        return cursor

    def _apply_clue(self, watch: ClueWatch, number: i64) -> None:
        trail, reason, cells = self.trail, watch.reasons[number], watch.cells[number]
        if watch.readings.read(number, self._left):
            for target in watch.readings.eliminations(number, self._left):
                if self.clash == NOTHING and not self._entry[false(target)]:
                    self._exclude(target, reason, cells)
        else:
            self._rest_on_all(cells, 0)
            trail.inner.append(reason)
            negation = opposite(trail.literal(self._current))
            self._note(negation, dead_end(len(trail.inner) - 1), trail.deepest_parent() + 1)

    def _follow_singles(self, cursor: i64, depth: i64) -> i64:
        shape, trail, table, packed = self._shape, self.trail, self._left, self.trail.entries
        while cursor < trail.size and self.clash == NOTHING and depth_of(packed[cursor]) < depth:
            literal = literal_of(packed[cursor])
            if not is_true(literal):
                lone = _leave_homes(shape, table, candidate_of(literal), self._kept) & -bit(self._first_home)
                if lone:
                    first = trail.size
                    self._force_singles(cursor, lone)
                    for forced in range(first, trail.size):
                        if self.clash == NOTHING:
                            self._exclude_rivals(forced)
            cursor += 1
        return cursor

    def _exclude_rivals(self, entry: i64) -> None:
        self.trail.size = self._list_rivals(candidate_of(self.trail.literal(entry)), self.trail.exclusion_by(entry))
        if self._shape.weak_links.any:
            self._exclude_linked(entry)

    def _list_rivals(self, candidate: i64, exclusion: i64) -> i64:
        """Append the candidate's new exclusions to the trail, up to the first that clashes. Returns its new size."""
        shape, table, entries, packed, end = self._shape, self._left, self._entry, self.trail.entries, self.trail.size
        for which in range(self._first_home, shape.homes(candidate)):
            home = shape.home(candidate, which)
            rivals = table[home] & ~shape.home_bit(candidate, which) & shape.everything
            table[home] |= self._met
            while rivals:
                rival = false(shape.member(home, lowest(rivals)))
                packed[end] = exclusion | rival
                rivals &= rivals - 1
                # Which are new is hard to predict, so they are counted without a branch.
                is_new = i64(entries[rival] == 0)
                end += is_new
                entries[rival] |= end & -is_new
                if entries[opposite(rival)]:
                    self.clash = entries[opposite(rival)] - 1
                    return end
        return end

    def _exclude_linked(self, entry: i64) -> None:
        weak_links, trail = self._shape.weak_links, self.trail
        candidate = candidate_of(trail.literal(entry))
        for link in range(weak_links.start(cell_of(candidate)), weak_links.start(cell_of(candidate) + 1)):
            digits = self._left[weak_links.other(link)] & weak_links.ruled_out(link, digit_of(candidate))
            if self._first_home:
                digits &= bit(digit_of(candidate))
            while digits and self.clash == NOTHING:
                rival = false(candidate_at(weak_links.other(link), lowest(digits)))
                digits &= digits - 1
                if not self._entry[rival]:
                    trail.add_parent(entry)
                    self._note(rival, NOTHING, trail.depth(entry) + 1)

    def _force_singles(self, entry: i64, lone: i64) -> None:
        shape, candidate = self._shape, candidate_of(self.trail.literal(entry))
        while lone and self.clash == NOTHING:
            home = shape.home(candidate, lowest(lone))
            left = self._left[home] & ~shape.home_bit(candidate, lowest(lone))
            lone &= lone - 1
            forced = true(shape.member(home, lowest(left)))
            if not self._entry[forced]:
                self._rest_on(home, self.board.open[home] ^ left)
                self._note(forced, home, self.trail.depth(entry) + 1)

    def _rest_on(self, constraint: i64, excluded: i64) -> None:
        while excluded:
            self.trail.add_parent(self._entry[false(self._shape.member(constraint, lowest(excluded)))] - 1)
            excluded &= excluded - 1

    def _forget(self, start: i64) -> None:
        packed, entries = self.trail.entries, self._entry
        for entry in range(start, self.trail.size):
            entries[literal_of(packed[entry])] = 0

    def _apply_inner(self, inner: InnerTechniques, limit: i64, found: Findings) -> None:
        """Add the exclusions of the first inner technique that has any."""
        for deduction in inner.deductions(limit, found):
            if self.clash == NOTHING:
                self._add_deduction(deduction, inner.board())

    def _add_deduction(self, deduction: Deduction, board: Board) -> None:
        premises, eliminations = deduction.proof.premise_table(), deduction.remove
        if deduction.place != NOTHING:
            eliminations = [other for other in board.candidates(cell_of(deduction.place)) if other != deduction.place]
        for target in eliminations:
            if self.clash == NOTHING and not self._entry[false(target)]:
                self._exclude(target, deduction, premises)

    def _exclude(self, target: i64, reason: Deduction, premises: vec[i64]) -> None:
        trail = self.trail
        self._rest_on_all(premises, spared_seats(self._shape, reason))
        if len(trail.inner) == self._first_inner or trail.inner[-1] is not reason:
            trail.inner.append(reason)
        self._note(false(target), len(trail.inner) - 1, trail.deepest_parent() + 1)

    def _rest_on_all(self, premises: vec[i64], spared: i64) -> None:
        self.trail.reserve(self._literals, 3 * self._literals + len(premises) * self._shape.n)
        for premise in premises:
            self._rest_on(premise, self.board.open[premise] & ~self._left[premise] & ~spared)
