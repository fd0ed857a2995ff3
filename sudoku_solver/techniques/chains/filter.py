"""A quick test of which candidates a chain could eliminate from a classic puzzle."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import LANES, bit, is_several, lowest, lowest_lane, room_for, zeros
from sudoku_solver.core.shape import HOMES, candidate_at, cell_of, digit_of, true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.chains.sweep import Sweep


class ChainFilter:
    """The candidates that a new chain could remove. A superset, so the full search need try only these.

    A chain that is new since the last search has a new strong link, and from each end of that link it runs to its
    target. So each end is supposed true, in a lane of its own, and a target is a candidate that both ends exclude:

                                    lane  3 2 1 0
        new links                         d=c b=a
        _other_ends[0]                    0 0 1 0    a is linked to b
        _excluded_in[candidate]           0 1 1 1    a, b and c each exclude it; a with b makes it a target
    """

    def __init__(self, sweep: Sweep) -> None:
        shape = sweep.shape
        self._sweep: Final = sweep
        self._graph: Final = sweep.graph
        self._shape: Final = shape
        self._true = zeros(0)
        """By node, the lanes in which it is true."""
        self._other_ends: Final = zeros(LANES)
        """By lane, the lanes whose supposed nodes are strongly linked to its own."""
        self._excluded_in: Final = zeros(shape.candidate_limit)
        """By candidate, the lanes in which a true node conflicts with it."""
        self._excluded: Final = zeros(shape.cells * shape.n + 1)
        """A list of the candidates that are excluded in some lane."""
        self._excluded_end: i64 = 0
        self.targets: Final = zeros(shape.cells)
        """By cell, the digits that a chain may remove."""
        self.updated_at: i64 = 0
        """The version of the board for which `targets` holds."""

    def update(self, found_nothing_at: i64) -> None:
        """Bring `targets` up to date, given a version of the board that had no chain."""
        board, targets = self._graph.board, self.targets
        kept = -i64(self.updated_at > found_nothing_at and self.updated_at >= board.epoch)
        for cell in range(self._shape.cells):
            targets[cell] &= board.open[cell] & kept
        clauses = self._graph.newer_clauses(max(found_nothing_at, self.updated_at))
        done: i64 = 0
        while done < len(clauses):
            done += self._suppose_ends(clauses, done)
            self._follow_links()
            self._note_where_ends_meet()
        self.updated_at = board.version

    def has_targets(self) -> bool:
        digits: i64 = 0
        for cell in range(self._shape.cells):
            digits |= self.targets[cell]
        return digits != 0

    def may_hold_blossom(self, since: i64) -> bool:
        """Whether there may be a death blossom that the board lacked at version `since`.

        It would have a new petal or a changed stem, so its target and a candidate of its stem see one of a few sets.
        """
        board, sweep = self._graph.board, self._sweep
        self._clear()
        for clause in self._graph.newer_clauses(since):
            if self._graph.is_set(clause):
                self._exclude_around(clause)
        stems = zeros(self._shape.cells)
        for stem in range(self._shape.cells):
            if board.open[stem] and board.has_changed(stem, since):
                stems[stem] = 1
                self._exclude_around_petals(candidate_at(stem, lowest(board.open[stem])))
        targets = vec[i64]()
        for index in range(self._excluded_end):
            stems[cell_of(self._excluded[index])] = 1
            if board.may_be_false(self._excluded[index]):
                targets = append(targets, true(self._excluded[index]))
        for first in range(0, len(targets), LANES):
            sweep.start(targets, first)
            sweep.advance()
            for stem in range(self._shape.cells):
                if stems[stem] and sweep.lanes_emptying(stem):
                    return True
        return False

    def _exclude_around_petals(self, candidate: i64) -> None:
        graph = self._graph
        for which in range(1, HOMES):
            slot = graph.first_slot[self._shape.home(candidate, which)]
            while slot != NOTHING:
                use = graph.first_use[slot >> 2]
                while use != NOTHING and not graph.mask[slot] & self._shape.home_bit(candidate, which):
                    if graph.is_set(graph.clause_of[use]):
                        self._exclude_around(graph.clause_of[use])
                    use = graph.next_use[use]
                slot = graph.next_slot[slot]

    def _exclude_around(self, clause: i64) -> None:
        graph = self._graph
        for use in range(graph.clause_start(clause), graph.clause_end[clause]):
            if not self._true[graph.members[use]]:
                self._true[graph.members[use]] = 1
                self._exclude_rivals(graph.members[use], 1)

    def _clear(self) -> None:
        self._true = room_for(self._true, self._graph.nodes)
        for node in range(self._graph.nodes):
            self._true[node] = 0
        for index in range(self._excluded_end):
            self._excluded_in[self._excluded[index]] = 0
        self._excluded_end = 0

    def _suppose_ends(self, clauses: vec[i64], first: i64) -> i64:
        """Give a lane to each node of as many clauses as that allows, and return how many that is."""
        graph = self._graph
        self._clear()
        taken: i64 = 0
        for index in range(first, len(clauses)):
            start, end = graph.clause_start(clauses[index]), graph.clause_end[clauses[index]]
            if taken + end - start > LANES:
                return index - first
            lanes: i64 = 0
            for use in range(start, end):
                if not self._true[graph.members[use]]:
                    self._true[graph.members[use]], self._other_ends[taken] = bit(taken), 0
                    taken += 1
                lanes |= self._true[graph.members[use]]
            for use in range(start, end):
                lane = self._true[graph.members[use]]
                self._other_ends[lowest_lane(lane)] |= lanes ^ lane
        return len(clauses) - first

    def _follow_links(self) -> None:
        """Lengths do not matter here, so no levels are kept, and only a clause with a newly false node is read."""
        graph, true_in = self._graph, self._true
        false_in, fresh = zeros(graph.nodes), zeros(graph.nodes)
        is_growing = True
        while is_growing:
            is_growing = False
            for pair in range(0, graph.weak_end, 2):
                fresh[graph.weak[pair]] |= true_in[graph.weak[pair + 1]]
                fresh[graph.weak[pair + 1]] |= true_in[graph.weak[pair]]
            for node in range(graph.nodes):
                if fresh[node] != false_in[node]:
                    false_in[node], is_growing = fresh[node], True
                    self._make_partners_true(node, fresh[node])

    def _make_partners_true(self, node: i64, lanes: i64) -> None:
        graph, true_in = self._graph, self._true
        own, use = true_in[node], graph.first_use[node]
        while use != NOTHING:
            clause = graph.clause_of[use]
            for other in range(graph.clause_start(clause), graph.clause_end[clause]):
                true_in[graph.members[other]] |= lanes
            use = graph.next_use[use]
        true_in[node] = own

    def _note_where_ends_meet(self) -> None:
        for node in range(self._graph.nodes):
            if self._true[node]:
                self._exclude_rivals(node, self._true[node])
        for index in range(self._excluded_end):
            target = self._excluded[index]
            lanes = self._excluded_in[target]
            while is_several(lanes) and not self._other_ends[lowest_lane(lanes)] & lanes:
                lanes &= lanes - 1
            self.targets[cell_of(target)] |= i64(is_several(lanes)) << digit_of(target)

    def _exclude_rivals(self, node: i64, lanes: i64) -> None:
        graph, shape = self._graph, self._shape
        for which in range(graph.first_home, HOMES):
            bits, home = graph.mask[node << 2 | which], shape.home(graph.candidate[node], which)
            rivals = graph.board.open[home] & ~bits & -i64(bits != 0)
            while rivals:
                rival = shape.member(home, lowest(rivals))
                rivals &= rivals - 1
                self._excluded[self._excluded_end] = rival
                self._excluded_end += i64(self._excluded_in[rival] == 0)
                self._excluded_in[rival] |= lanes
