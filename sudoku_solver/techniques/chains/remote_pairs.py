"""Remote pairs."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import indices, is_several, lowest
from sudoku_solver.core.proofs import Chain, Either, Link, Proof
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings

SHORTEST: Final = 4


class RemotePair(Finder):
    """Cells with the same two candidates, each seeing the next, alternate. Ends an odd way apart hold both digits."""

    def find(self, found: Findings) -> None:
        for cell in self.board.bivalue_cells():
            if self._may_see_twin(cell):
                twins = self._twins(cell)
                if len(twins) >= SHORTEST and self._has_targets(cell, twins):
                    self._walk(cell, twins, found)

    def _twins(self, cell: i64) -> list[int]:
        """The cells with the same two candidates, this one included."""
        return [other for other in self.board.bivalue_cells() if self.board.open[other] == self.board.open[cell]]

    def _twins_in(self, house: i64, pair: i64) -> i64:
        board = self.board
        both = board.places(house, lowest(pair)) & board.places(house, lowest(pair & (pair - 1)))
        return both & board.bivalue_seats()[house]

    def _may_see_twin(self, cell: i64) -> bool:
        if self.shape.weak_links.any:
            return True
        for kind in range(self.shape.kinds(cell)):
            if is_several(self._twins_in(self.shape.house(cell, kind), self.board.open[cell])):
                return True
        return False

    def _has_targets(self, cell: i64, twins: list[int]) -> bool:
        board, digits = self.board, indices(self.board.open[cell])
        return any(
            self._may_be_far_end(cell, twin)
            and (board.have_common_target(cell, twin, digits[0]) or board.have_common_target(cell, twin, digits[1]))
            for twin in twins
        )

    def _may_be_far_end(self, cell: i64, twin: i64) -> bool:
        may_differ = is_several(self.board.possible(cell) | self.board.possible(twin))
        return twin > cell and may_differ and not self.shape.sees(cell, twin) and self._may_see_twin(twin)

    def _walk(self, start: i64, cells: list[int], found: Findings) -> None:
        low, high = indices(self.board.open[start])
        paths = [[int(start)]]
        reached = [int(start)]
        for path in paths:
            if len(path) >= SHORTEST and len(path) % 2 == 0 and start < path[-1]:
                proofs: list[Proof] = [self._chain(path, low, high), self._chain(path, high, low)]
                ends = [[int(candidate_at(start, digit)), int(candidate_at(path[-1], digit))] for digit in (low, high)]
                eliminations = seen_by_all(self.board, ends[0]) + seen_by_all(self.board, ends[1])
                found.add(Deduction(Either(proofs), eliminations, size=2 * len(path) + 2))
            for cell in cells:
                if cell not in reached and self.shape.sees(path[-1], cell):
                    reached.append(cell)
                    paths.append([*path, cell])

    def _chain(self, path: list[int], first: i64, second: i64) -> Chain:
        links: list[Link] = []
        for cell in path:
            links.append(Link([candidate_at(cell, first)], [candidate_at(cell, second)], [cell]))
            first, second = second, first
        return Chain(links)
