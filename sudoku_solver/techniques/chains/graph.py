"""The graph of the strong and weak links that a chain may use."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, indices, is_pair, is_several, lowest, room_for, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Link
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, HOMES, ROW, digit_in, digit_of, house_of, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.single_digit.filter import NishioFilter

SMALL_HOUSE: Final[i64] = 9
LARGEST_SET_IN_BIG_HOUSE: Final[i64] = 4
BIVALUE: Final = 1
"""Strong: a cell with two candidates."""
BILOCAL: Final = 2
"""Strong: a digit with two places in a house."""
GROUPED: Final = 4
"""Strong: a digit whose places in a house fall into two box-line crossings."""
ALMOST_LOCKED: Final = 8
"""Strong: k cells of a house with k + 1 digits, of which only one can be missing."""
ALMOST_PAIRS: Final = 32
"""The same, for two cells only."""
ACROSS_DIGITS: Final = 16
"""Weak: two candidates of one cell. Two places for a digit in one house always make a weak link."""


class AlmostLockedSets:
    """Lists each house's almost locked sets (k cells with k + 1 digits), of 2 to `largest` cells, when it has
    changed.
    """

    def __init__(self, board: Board, largest: i64) -> None:
        self._board: Final = board
        self._shape: Final = board.shape
        # A grid with clues stays open for long, and the large sets of open houses are many and of no use.
        self._largest: Final = min(largest, LARGEST_SET_IN_BIG_HOUSE) if board.shape.is_clued else largest
        self._listed: Final = [vec[i64]() for _ in range(board.shape.houses)]
        self._listed_at: Final = zeros(board.shape.houses)
        self._masks: Final = zeros(board.shape.n)

    def in_house(self, house: i64) -> vec[i64]:
        """Each as seats << 32 | digits, smallest first. One that lies in a box is listed only there."""
        if self._listed_at[house] != self._board.house_version[house]:
            self._listed[house] = self._list(house)
            self._listed_at[house] = self._board.house_version[house]
        return self._listed[house]

    def _list(self, house: i64) -> vec[i64]:
        vacant = self._board.vacant[house]
        for seat in range(self._shape.n):
            self._masks[seat] = self._board.open[self._shape.cell_at(house, seat)]
        largest = min(self._largest, count(vacant) - 1 if count(vacant) <= SMALL_HOUSE else LARGEST_SET_IN_BIG_HOUSE)
        unsorted, entries = self._extend(vacant, 0, 0, largest + 1, vec[i64]()), vec[i64]()
        for size in range(2, largest + 1):
            for entry in unsorted:
                if count(entry >> 32) == size and not self._lies_in_box(house, entry >> 32):
                    entries = append(entries, entry)
        return entries

    def _extend(self, rest: i64, seats: i64, digits: i64, most_digits: i64, entries: vec[i64]) -> vec[i64]:
        size = count(seats) + 1
        while rest:
            seat = rest & -rest
            rest ^= seat
            wider = digits | self._masks[lowest(seat)]
            if count(wider) <= most_digits:
                if count(wider) == size + 1:
                    entries = append(entries, (seats | seat) << 32 | wider)
                if size + 1 < most_digits:
                    entries = self._extend(rest, seats | seat, wider, most_digits, entries)
        return entries

    def _lies_in_box(self, line: i64, seats: i64) -> bool:
        box = self._shape.house(self._shape.cell_at(line, lowest(seats)), BOX)
        return box != line and seats & ~self._shape.overlap(line, box) == 0


class LinkGraph:
    """A *node* is one or more places for a digit in a house, and is true if one of them is.

    A *clause* is some nodes of which at most one is false: its members are strongly linked. Two nodes are weakly linked
    if they are disjoint parts of one constraint.

    A node has four *slots*, one for each constraint of its first candidate:

        slot = node << 2 | which        which: 0 cell, 1 box, 2 row, 3 column
    """

    def __init__(self, board: Board, links: i64, nishio: NishioFilter) -> None:
        self.board: Final = board
        self.shape: Final = board.shape
        self.links: Final = links
        self.first_home: Final[i64] = 0 if links & ACROSS_DIGITS else 1
        self._nishio: Final = nishio
        self._sets: Final = AlmostLockedSets(board, board.shape.n if links & ALMOST_LOCKED else 2)
        self._version: i64 = 0
        self._since: i64 = 0
        """The version of the board on which the last `patch` built, or 0 after `refresh`."""
        self._most_uses: i64 = 0
        """The `member_end` beyond which a patched graph has so many stale links that it is built anew."""
        self.digits: i64 = 0
        """The digits worth a search: for chains on one digit, only those that Nishio can reduce."""
        self.nodes: i64 = 0
        self.candidate = zeros(0)
        """By node, its first candidate."""
        self._node_of: Final = vec[i64]([NOTHING] * board.shape.candidate_limit)
        self.mask = zeros(0)
        """By slot: the node's bits in that constraint, or 0 if it is not wholly within it."""
        self.next_slot = zeros(0)
        self.first_slot: Final = vec[i64]([NOTHING] * board.shape.constraint_limit)
        """With `next_slot`, a linked list of the nodes in each constraint."""
        self.weak = zeros(0)
        """Pairs of nodes, side by side."""
        self.weak_end: i64 = 0
        self.members = zeros(0)
        """The clauses' nodes, clause after clause. An index into this is a *use* of the node."""
        self.clause_of = zeros(0)
        self.next_use = zeros(0)
        self.first_use = zeros(0)
        """With `next_use`, a linked list of each node's uses."""
        self.member_end: i64 = 0
        self.clauses: i64 = 0
        self.clause_end = zeros(0)
        self._reason = zeros(0)
        """By clause: its constraint; or for an almost locked set, ~(seats << 10 | house)."""
        self._added_at = zeros(0)

    def refresh(self, found: Findings) -> None:
        """Build the graph anew, with exactly the board's links, in a fixed order."""
        if self._version == self.board.version and not self._since:
            return
        self._version = self._since = 0
        self._clear()
        self.digits = self._nishio.digits() if self.links == BILOCAL else self.shape.everything
        self.add_links(found)
        self._version, self._most_uses = self.board.version, self.member_end + self.member_end // 4

    def _clear(self) -> None:
        shape, node_of, first_slot = self.shape, self._node_of, self.first_slot
        for node in range(self.nodes):
            candidate = self.candidate[node]
            node_of[candidate] = NOTHING
            for which in range(HOMES):
                first_slot[shape.home(candidate, which)] = NOTHING
        self.nodes = self.weak_end = self.member_end = self.clauses = 0

    def patch(self, found: Findings) -> None:
        """Add the board's new links. Those that it has lost stay: they are still true, though no use in a proof."""
        if self._version == self.board.version:
            return
        # For chains on one digit, a digit's old links come in too when Nishio first gives it a target.
        if self._version < self.board.epoch or self.member_end > self._most_uses or self.links == BILOCAL:
            self.refresh(found)
        else:
            self._since, self._version = self._version, 0
            self.add_links(found)
            self._version = self.board.version

    def add_links(self, found: Findings) -> None:
        if self.links & BIVALUE:
            for cell in self.board.bivalue_cells():
                digits = self.board.open[cell]
                if self._is_due(cell):
                    self._link(cell, digits & -digits, digits & (digits - 1))
        if self.links & BILOCAL:
            self._link_houses(self.digits)
        if self.links & (ALMOST_LOCKED | ALMOST_PAIRS):
            for house in range(self.shape.houses):
                if self.board.house_version[house] > self._since:
                    self._link_sets(house, found)

    def _is_due(self, reason: i64) -> bool:
        return not self._since or self._has_changed(reason, self._since)

    def _link_houses(self, digits: i64) -> None:
        while digits:
            digit = lowest(digits)
            digits &= digits - 1
            for house in range(self.shape.houses if self.board.digit_version[digit] > self._since else i64(0)):
                places = self.board.places(house, digit) & -i64(self.board.house_version[house] > self._since)
                if is_pair(places):
                    self._link(digit_in(house, digit), places & -places, places & (places - 1))
                elif self.links & GROUPED and is_several(places):
                    self._link_groups(house, digit)

    def _link(self, constraint: i64, left: i64, right: i64) -> None:
        self.use(self.node_in(constraint, left))
        self.use(self.node_in(constraint, right))
        self.close_clause(constraint)

    def _link_groups(self, house: i64, digit: i64) -> None:
        shape, places = self.shape, self.board.places(house, digit)
        cell = shape.cell_at(house, lowest(places))
        for kind in range(shape.kinds(cell)):
            left = places & shape.overlap(house, shape.house(cell, kind))
            if left != places and is_several(shape.overlap(house, shape.house(cell, kind))):
                # Where a box's two arms cross, the cell at the crossing may go with either.
                rest = places & ~left
                far = shape.cell_at(house, lowest(rest))
                for other in range(shape.kinds(far)):
                    arm = shape.overlap(house, shape.house(far, other))
                    if arm != shape.everything and rest & ~arm == 0 and is_several(arm):
                        self._link(digit_in(house, digit), left, rest)
                        if arm & left and left & ~arm:
                            self._link(digit_in(house, digit), left & ~arm, places & arm)

    def _link_sets(self, house: i64, found: Findings) -> None:
        board = self.board
        for entry in self._sets.in_house(house):
            found.poll_deadline()
            seats, digits = entry >> 32, entry & self.shape.everything
            if self._is_due(~(seats << 10 | house)):
                while digits:
                    places = board.places(house, lowest(digits)) & seats
                    self.use(self.node_in(digit_in(house, lowest(digits)), places))
                    digits &= digits - 1
                self.close_clause(~(seats << 10 | house))

    def _find_node(self, constraint: i64, mask: i64) -> i64:
        slot = self.first_slot[constraint]
        while slot != NOTHING and self.mask[slot] != mask:
            slot = self.next_slot[slot]
        return slot >> 2

    def node_of(self, candidate: i64) -> i64:
        """NOTHING unless the candidate is in a strong link."""
        return self._node_of[candidate]

    def node_in(self, constraint: i64, mask: i64) -> i64:
        """The node for these candidates of a constraint, made if need be."""
        if is_several(mask):
            node = self._find_node(constraint, mask)
            return self._add_group(constraint, mask) if node == NOTHING else node
        candidate = self.shape.member(constraint, lowest(mask))
        node = self.node_of(candidate)
        return self._add_single(candidate) if node == NOTHING else node

    def use(self, node: i64) -> None:
        """Add the node to the clause in the making."""
        use = self.member_end
        if use == len(self.members):
            self.members = room_for(self.members, use + 1)
            self.clause_of, self.next_use = room_for(self.clause_of, use + 1), room_for(self.next_use, use + 1)
        self.members[use], self.clause_of[use], self.next_use[use] = node, self.clauses, self.first_use[node]
        self.first_use[node] = use
        self.member_end += 1

    def close_clause(self, reason: i64) -> None:
        if self.clauses == len(self.clause_end):
            self.clause_end = room_for(self.clause_end, self.clauses + 1)
            self._reason = room_for(self._reason, self.clauses + 1)
            self._added_at = room_for(self._added_at, self.clauses + 1)
        self.clause_end[self.clauses] = self.member_end
        self._reason[self.clauses], self._added_at[self.clauses] = reason, self.board.version
        self.clauses += 1

    def new_node(self, first: i64) -> i64:
        node = self.nodes
        if node == len(self.candidate):
            self.candidate = room_for(self.candidate, node + 1)
            self.first_use = room_for(self.first_use, node + 1)
            self.mask = room_for(self.mask, 4 * len(self.candidate))
            self.next_slot = room_for(self.next_slot, 4 * len(self.candidate))
        self.nodes += 1
        self.candidate[node], self.first_use[node] = first, NOTHING
        mask = self.mask
        for which in range(4):
            mask[node << 2 | which] = 0
        return node

    def _add_single(self, candidate: i64) -> i64:
        shape = self.shape
        node = self._node_of[candidate] = self.new_node(candidate)
        self.mask[node << 2] = shape.home_bit(candidate, 0)
        for which in range(self.first_home, HOMES):
            self._fill_slot(shape.home(candidate, which), node << 2 | which, shape.home_bit(candidate, which))
        return node

    def _add_group(self, constraint: i64, mask: i64) -> i64:
        shape = self.shape
        first = shape.member(constraint, lowest(mask))
        node = self.new_node(first)
        for which in range(1, HOMES):
            home = shape.home(first, which)
            if not mask & ~shape.overlap(house_of(constraint), house_of(home)):
                bits = mask if home == constraint else self._bits_in(constraint, mask, which)
                self._fill_slot(home, node << 2 | which, bits)
        return node

    def _bits_in(self, constraint: i64, mask: i64, which: i64) -> i64:
        bits: i64 = 0
        while mask:
            bits |= self.shape.home_bit(self.shape.member(constraint, lowest(mask)), which)
            mask &= mask - 1
        return bits

    def _fill_slot(self, constraint: i64, slot: i64, bits: i64) -> None:
        mask, next_slot, other = self.mask, self.next_slot, self.first_slot[constraint]
        mask[slot], next_slot[slot], self.first_slot[constraint] = bits, other, slot
        while other != NOTHING:
            if mask[other] & bits == 0:
                self.add_weak_link(slot >> 2, other >> 2)
            other = next_slot[other]

    def add_weak_link(self, node: i64, other: i64) -> None:
        if self.weak_end + 2 > len(self.weak):
            self.weak = room_for(self.weak, self.weak_end + 2)
        self.weak[self.weak_end], self.weak[self.weak_end + 1] = node, other
        self.weak_end += 2

    def clause_start(self, clause: i64) -> i64:
        return self.clause_end[clause - 1] if clause else i64(0)

    def newer_clauses(self, version: i64) -> vec[i64]:
        """The clauses that the board still has, and may not have had at that version."""
        clauses = vec[i64]()
        for clause in range(self.clauses):
            reason, added_at = self._reason[clause], self._added_at[clause]
            if added_at > version and self._has_changed(reason, version) and not self._has_changed(reason, added_at):
                clauses = append(clauses, clause)
        return clauses

    def _has_changed(self, reason: i64, version: i64) -> bool:
        board = self.board
        if reason >= 0:
            if is_cell(reason):
                return board.has_changed(reason, version)
            return min(board.house_version[house_of(reason)], board.digit_version[digit_of(reason)]) > version
        house, seats = ~reason & 1023, ~reason >> 10
        if board.house_version[house] <= version:
            return False
        if count(seats) > LARGEST_SET_IN_BIG_HOUSE:
            # Such a set is let in when another cell of its house is filled.
            seats |= self.shape.everything & ~board.vacant[house]
        while seats and not board.has_changed(self.shape.cell_at(house, lowest(seats)), version):
            seats &= seats - 1
        return seats != 0

    def is_set(self, clause: i64) -> bool:
        """Whether it is an almost locked set, if only of one cell."""
        return self._reason[clause] < 0 or is_cell(self._reason[clause])

    def kinds_around(self, clause: i64) -> i64:
        """A bit for BOX, ROW and COLUMN, if one of that kind holds a whole almost locked set or bivalue cell."""
        shape, reason = self.shape, self._reason[clause]
        if reason >= 0:
            return bit(EXTRA) - 1
        house, seats, kinds = ~reason & 1023, ~reason >> 10, i64(0)
        for kind in range(EXTRA):
            around = shape.house(shape.cell_at(house, lowest(seats)), kind)
            kinds |= i64(seats & ~shape.overlap(house, around) == 0) << kind
        return kinds

    def candidates(self, node: i64) -> list[int]:
        which = BOX + 1 if self.mask[node << 2 | BOX + 1] else ROW + 1 if self.mask[node << 2 | ROW + 1] else COLUMN + 1
        return self.shape.members(self.shape.home(self.candidate[node], which), self.mask[node << 2 | which])

    def premises(self, clause: i64) -> list[int]:
        reason = self._reason[clause]
        return [reason] if reason >= 0 else [self.shape.cell_at(~reason & 1023, at) for at in indices(~reason >> 10)]

    def link(self, left: i64, clause: i64, right: i64) -> Link:
        return Link(self.candidates(left), self.candidates(right), self.premises(clause))
