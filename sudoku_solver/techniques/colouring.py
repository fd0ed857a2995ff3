"""Colouring: the ends of each strong link get opposite colours, so one colour is all true and the other all false.

A colour that contradicts itself is the false one (a wrap), and what both colours rule out goes (a trap).
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, is_pair, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, Forced, Net, Proof, Refuted, exhausted
from sudoku_solver.core.shape import HOMES, cell_of, digit_in, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.nets.filters import NetFilter
from sudoku_solver.techniques.single_digit.filter import SingleDigitFinder

SMALLEST: Final = 4


class Cluster:
    """The candidates that strong links join to a root, as a tree in two colours."""

    def __init__(self, board: Board, root: i64, painted: vec[i64], one_digit: bool) -> None:
        """It adds its members to `painted`, which has a mask for each cell."""
        shape = board.shape
        self.members: Final[list[int]] = [root]
        self.colours: Final[list[int]] = [0]
        self.parents: Final[list[int]] = [0]
        self.reasons: Final[list[int]] = [NOTHING]
        painted[cell_of(root)] |= bit(digit_of(root))
        index = 0
        while index < len(self.members):
            member: i64 = self.members[index]
            for which in range(i64(one_digit), shape.homes(member)):
                home = shape.home(member, which)
                partner = shape.member(home, lowest(board.open[home] ^ shape.home_bit(member, which)))
                if is_pair(board.open[home]) and not has(painted[cell_of(partner)], digit_of(partner)):
                    painted[cell_of(partner)] |= bit(digit_of(partner))
                    self.members.append(partner)
                    self.colours.append(1 - self.colours[index])
                    self.parents.append(index)
                    self.reasons.append(home)
            index += 1

    def coloured(self, colour: int) -> list[int]:
        return [self.members[index] for index in range(len(self.members)) if self.colours[index] == colour]

    def proof(self, needed: list[int], ends: list[Proof | None]) -> Cases:
        """The two colours as two cases, as far as the members with these indices."""
        kept: set[int] = {0}
        for index in needed:
            while index not in kept:
                kept.add(index)
                index = self.parents[index]
        nets = [Net([], ends[0]), Net([], ends[1])]
        for index in sorted(kept)[1:]:
            nets[self.colours[index]].steps.append(Forced(self.members[index], self.reasons[index]))
        return Cases([Refuted(self.members[:1], nets[0])], nets[1])


def _unpainted_end(board: Board, constraint: i64, painted: vec[i64]) -> i64:
    """The constraint's first candidate, if it is a strong link that is in no cluster yet; otherwise NOTHING."""
    if not is_pair(board.open[constraint]):
        return NOTHING
    end = board.shape.member(constraint, lowest(board.open[constraint]))
    return i64(NOTHING) if has(painted[cell_of(end)], digit_of(end)) else end


class RuledOut:
    """The candidates that one colour of a cluster is in conflict with."""

    def __init__(self, board: Board) -> None:
        self._board: Final = board
        self.listed = vec[i64]()
        self._causes: Final = zeros(board.shape.candidate_limit)
        """By candidate: the index of the first member that it conflicts with, plus one."""

    def find(self, cluster: Cluster, colour: int) -> None:
        board, shape, causes = self._board, self._board.shape, self._causes
        for candidate in self.listed:
            causes[candidate] = 0
        listed = vec[i64]()
        for index in range(i64(len(cluster.members))):
            member: i64 = cluster.members[index]
            for which in range(HOMES if cluster.colours[index] == colour else i64(0)):
                home = shape.home(member, which)
                rivals = board.open[home] ^ shape.home_bit(member, which)
                while rivals:
                    rival = shape.member(home, lowest(rivals))
                    rivals &= rivals - 1
                    if not causes[rival]:
                        causes[rival], listed = index + 1, append(listed, rival)
        self.listed = listed

    def has(self, candidate: i64) -> bool:
        return self._causes[candidate] != 0

    def cause(self, candidate: i64) -> i64:
        return self._causes[candidate] - 1

    def emptied(self) -> i64:
        """A constraint that would have no candidate left, or NOTHING."""
        shape = self._board.shape
        for candidate in self.listed:
            for which in range(HOMES):
                home = shape.home(candidate, which)
                left = self._board.open[home]
                while left and self.has(shape.member(home, lowest(left))):
                    left &= left - 1
                if not left:
                    return home
        return NOTHING


class Medusa(Finder):
    """3D Medusa: colouring across digits, through cells with two candidates as well as houses."""

    def __init__(self, board: Board, net_filter: NetFilter) -> None:
        super().__init__(board)
        self._filter: Final = net_filter
        self._ruled_out: Final = [RuledOut(board), RuledOut(board)]

    def find(self, found: Findings) -> None:
        # Whatever it finds follows from the board's strong links alone, so the filter sees it too.
        # A survey's positions are new, where the filter costs more than the search.
        if not found.exhaustive:
            self._filter.update(found)
            if not self._filter.may_show_anything():
                return
        painted = zeros(self.shape.cells)
        for constraint in self.shape.constraints:
            root = _unpainted_end(self.board, constraint, painted)
            if root != NOTHING:
                cluster = Cluster(self.board, root, painted, one_digit=False)
                if len(cluster.members) >= SMALLEST and any(
                    digit_of(each) != digit_of(root) for each in cluster.members
                ):
                    self._conclude(cluster, found)

    def _conclude(self, cluster: Cluster, found: Findings) -> None:
        for colour in range(2):
            members, ruled_out = cluster.coloured(colour), self._ruled_out[colour]
            ruled_out.find(cluster, colour)
            ends: list[Proof | None] = [None, None]
            if not any(ruled_out.has(member) for member in members):
                emptied = ruled_out.emptied() if self.board.may_be_false(members[0]) else NOTHING
                if emptied == NOTHING:
                    continue
                ends[colour] = exhausted(emptied)
            everyone = list(range(len(cluster.members)))
            found.add(Deduction(cluster.proof(everyone, ends), members, rank=-len(members), form="wrap"))
            return
        first, second = self._ruled_out
        eliminations: list[int] = [each for each in first.listed if second.has(each)]
        if eliminations:
            needed: list[int] = [colour.cause(each) for colour in self._ruled_out for each in eliminations]
            found.add(
                Deduction(cluster.proof(needed, [None, None]), eliminations, rank=len(cluster.members), form="trap")
            )


class SimpleColouring(SingleDigitFinder):
    """Colouring on one digit."""

    def search(self, digit: i64, found: Findings) -> None:
        painted = zeros(self.shape.cells)
        for house in range(self.shape.houses):
            root = _unpainted_end(self.board, digit_in(house, digit), painted)
            if root != NOTHING:
                cluster = Cluster(self.board, root, painted, one_digit=True)
                if len(cluster.members) >= SMALLEST:
                    eliminations = self._eliminations(cluster.coloured(0), cluster.coloured(1), digit)
                    if eliminations:
                        everyone = list(range(len(cluster.members)))
                        found.add(Deduction(cluster.proof(everyone, [None, None]), eliminations))

    def _eliminations(self, first: list[int], second: list[int], digit: i64) -> list[int]:
        for colour in (first, second):
            if any(self._sees(candidate, colour) for candidate in colour):
                return colour
        return [
            candidate
            for candidate in self.nishio.targets(digit)
            if self._sees(candidate, first) and self._sees(candidate, second)
        ]

    def _sees(self, candidate: i64, colour: list[int]) -> bool:
        return any(self.shape.conflict(candidate, other) for other in colour)
