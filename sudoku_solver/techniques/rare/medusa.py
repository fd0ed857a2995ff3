"""3D Medusa: colouring across digits."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, is_pair, lowest, zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Cases, Forced, Net, Proof, Refuted, exhausted
from sudoku_solver.core.shape import HOMES, cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.nets.sieve import Sieve

SMALLEST: Final = 4


class Cluster:
    """The candidates that strong links join to a root, in two colours. One colour is all true, the other all false."""

    def __init__(self, board: Board, root: i64, painted: vec[i64]) -> None:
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
            for which in range(HOMES):
                home = shape.home(member, which)
                partner = shape.member(home, lowest(board.open[home] ^ shape.home_bit(member, which)))
                if is_pair(board.open[home]) and not has(painted[cell_of(partner)], digit_of(partner)):
                    painted[cell_of(partner)] |= bit(digit_of(partner))
                    self.members.append(partner)
                    self.colours.append(1 - self.colours[index])
                    self.parents.append(index)
                    self.reasons.append(home)
            index += 1

    def ruled_out(self, board: Board, colour: int) -> dict[int, int]:
        """Each candidate that the colour is in conflict with, and the index of the first member that is."""
        shape = board.shape
        rivals: dict[int, int] = {}
        for index in range(len(self.members)):
            member: i64 = self.members[index]
            for which in range(HOMES if self.colours[index] == colour else i64(0)):
                home = shape.home(member, which)
                for rival in shape.members(home, board.open[home] ^ shape.home_bit(member, which)):
                    rivals.setdefault(rival, index)
        return rivals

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


class Medusa(Finder):
    """A colour that contradicts itself is the false one (a wrap), and what both colours rule out goes (a trap)."""

    def __init__(self, board: Board, lookout: Sieve) -> None:
        super().__init__(board)
        self._lookout: Final = lookout

    def find(self, found: Findings) -> None:
        # Whatever it finds, the cases of some constraint agree on by strong links alone.
        self._lookout.survey(found)
        if not self._lookout.may_show_anything():
            return
        painted = zeros(self.shape.cells)
        for constraint in self.shape.constraints:
            if is_pair(self.board.open[constraint]):
                root = self.shape.member(constraint, lowest(self.board.open[constraint]))
                if not has(painted[cell_of(root)], digit_of(root)):
                    cluster = Cluster(self.board, root, painted)
                    if len(cluster.members) >= SMALLEST and len({digit_of(each) for each in cluster.members}) > 1:
                        self._conclude(cluster, found)

    def _conclude(self, cluster: Cluster, found: Findings) -> None:
        everyone = list(range(len(cluster.members)))
        first, second = cluster.ruled_out(self.board, 0), cluster.ruled_out(self.board, 1)
        for colour in range(2):
            members, ruled_out = cluster.coloured(colour), second if colour else first
            ends: list[Proof | None] = [None, None]
            if not any(member in ruled_out for member in members):
                emptied = self._emptied(ruled_out) if self.board.may_be_false(members[0]) else NOTHING
                if emptied == NOTHING:
                    continue
                ends[colour] = exhausted(emptied)
            found.add(Deduction(cluster.proof(everyone, ends), members, rank=-len(members), form="wrap"))
            return
        victims = [each for each in first if each in second]
        needed = [first[each] for each in victims] + [second[each] for each in victims]
        found.add(Deduction(cluster.proof(needed, [None, None]), victims, rank=len(everyone), form="trap"))

    def _emptied(self, ruled_out: dict[int, int]) -> i64:
        """A constraint that would have no candidate left, or NOTHING."""
        for candidate in ruled_out:
            for which in range(HOMES):
                home = self.shape.home(candidate, which)
                left = self.board.open[home]
                while left and self.shape.member(home, lowest(left)) in ruled_out:
                    left &= left - 1
                if not left:
                    return home
        return NOTHING
