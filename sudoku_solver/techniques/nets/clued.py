"""Nets and chains for puzzles with clues."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count, is_several
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Chain, ClueLink, Net
from sudoku_solver.core.shape import cell_of, digit_of, false, true
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation

_COMPARED: Final = 4


def _size(net: Net) -> i64:
    """That of a chain with a link for each inference and one for the dead end."""
    return 2 * len(net.steps) + 4


class ClueNets(Finder):
    """The net with the fewest inferences, for all the candidates that it refutes alike.

    Trying every candidate is costly, and one that could be refuted still can be after other steps. So a pass over them
    all serves for as long as it gives nets that are no larger than the solve has needed already.
    """

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._propagation: Final = Propagation(board, DYNAMIC, None)
        self._sizes: Final[dict[int, int]] = {}
        """By candidate, the size of its net when it was last tried."""
        self._largest: i64 = 0
        """The size of the largest net so far."""
        self._epoch: i64 = 0

    def find(self, found: Findings) -> None:
        if self._epoch != self.board.epoch:
            self._epoch, self._largest = self.board.epoch, 0
            self._sizes.clear()
        self._propagation.begin()
        best = None if found.exhaustive else self._best(found)
        if best is None or best.size > self._largest:
            self._try_all(found)
            best = None if found.exhaustive else self._best(found)
        if best is not None:
            self._largest = max(self._largest, best.size)
            found.add(self._widened(best, found))

    def _try_all(self, found: Findings) -> None:
        board, smallest = self.board, found.limit
        self._sizes.clear()
        for cell in range(self.shape.cells):
            for candidate in board.candidates(cell) if is_several(board.open[cell]) else []:
                depth = max(smallest, self._largest)
                net = self._refute([candidate], depth, found) if board.may_be_false(candidate) else None
                if net is not None:
                    self._sizes[candidate] = net.size
                    if found.exhaustive:
                        found.add(net)
                    else:
                        smallest = min(smallest, net.size)
            found.deadline.check()

    def _best(self, found: Findings) -> Deduction | None:
        """Of the few that promise most: the smallest, in the tightest constraints."""
        is_open = self.board.is_open
        ranked = sorted(
            [(size, self._fewest_rivals(each), each) for each, size in self._sizes.items() if is_open(each)]
        )
        best: Deduction | None = None
        for _, _, candidate in ranked[:_COMPARED]:
            net = self._refute([candidate], UNLIMITED, found)
            if net is not None and (best is None or net.size < best.size):
                best = net
        return best

    def _fewest_rivals(self, candidate: i64) -> i64:
        fewest: i64 = self.shape.n
        for which in range(self.shape.homes(candidate)):
            fewest = min(fewest, count(self.board.open[self.shape.home(candidate, which)]))
        return fewest - 1

    def _widened(self, net: Deduction, found: Findings) -> Deduction:
        """With further digits of its cell, or places of its digit, for as long as that makes the net no larger."""
        for other in self._sizes:
            group = [*net.remove, other]
            is_alike = len({cell_of(each) for each in group}) == 1 or len({digit_of(each) for each in group}) == 1
            if is_alike and self.board.is_open(other) and other not in net.remove:
                wider = self._refute(sorted(group), net.size, found)
                if wider is not None and wider.size <= net.size:
                    net = wider
        return net

    def _refute(self, candidates: list[int], depth: i64, found: Findings) -> Deduction | None:
        """Follow what the candidates all rule out. A net's size is never below its `depth`."""
        propagation, trail = self._propagation, self._propagation.trail
        supposed = [true(candidates[0])]
        if len(candidates) > 1:
            rivals = set(self.board.rivals(candidates[0]))
            for candidate in candidates[1:]:
                rivals &= set(self.board.rivals(candidate))
            supposed = [false(rival) for rival in sorted(rivals)]
        if not supposed:
            return None
        trail.clear()
        propagation.follow(supposed[0], depth, found, supposed[1:])
        if propagation.clash == NOTHING:
            return None
        net = trail.clash(propagation.clash, trail.size - 1)
        return Deduction(net, candidates, size=_size(net))


class OneClueChains(Finder):
    """Of the chains that a search through clues finds, those that do not go on from one clue to another."""

    def __init__(self, chains: Finder) -> None:
        super().__init__(chains.board)
        self._chains: Final = chains
        self._all: Final = Findings()

    def find(self, found: Findings) -> None:
        self._all.deadline = found.deadline
        self._all.start(found.limit, exhaustive=True)
        self._chains.find(self._all)
        for deduction in self._all.distinct():
            chain = deduction.proof
            if isinstance(chain, Chain) and sum([int(isinstance(link, ClueLink)) for link in chain.links]) <= 1:
                found.add(deduction)
