"""Remote pairs."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.grid.bits import indices, is_pair
from sudoku_solver.grid.shape import candidate_at
from sudoku_solver.proofs import Chain, Either, Link, Proof
from sudoku_solver.steps import Deduction
from sudoku_solver.techniques.finder import Finder, Findings
from sudoku_solver.techniques.victims import seen_by_all

SHORTEST: Final = 4


class RemotePair(Finder):
    """Cells with the same two candidates, each seeing the next, alternate. Ends an odd way apart hold both digits."""

    def find(self, found: Findings) -> None:
        twins: dict[int, list[int]] = {}
        for cell in range(self.shape.cells):
            if is_pair(self.board.open[cell]):
                twins.setdefault(self.board.open[cell], []).append(cell)
        for cells in twins.values():
            if len(cells) >= SHORTEST:
                for start in cells:
                    self._walk(start, cells, found)

    def _walk(self, start: i64, cells: list[int], found: Findings) -> None:
        low, high = indices(self.board.open[start])
        paths = [[int(start)]]
        reached = [int(start)]
        for path in paths:
            if len(path) >= SHORTEST and len(path) % 2 == 0 and start < path[-1]:
                proofs: list[Proof] = [self._chain(path, low, high), self._chain(path, high, low)]
                ends = [[int(candidate_at(start, digit)), int(candidate_at(path[-1], digit))] for digit in (low, high)]
                victims = seen_by_all(self.board, ends[0]) + seen_by_all(self.board, ends[1])
                found.add(Deduction(Either(proofs), victims, size=2 * len(path) + 2))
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
