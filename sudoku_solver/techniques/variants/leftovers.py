"""The law of leftovers, which applies where lines and other houses nearly cover each other."""

from collections import Counter
from typing import NamedTuple

from mypy_extensions import i64

from sudoku_solver.core.bits import has, indices
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Either, Leftovers, Proof
from sudoku_solver.core.shape import BOX, COLUMN, ROW, Shape, candidate_at, digit_in
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.eliminations import conflicts_with_all, seen_by_all
from sudoku_solver.techniques.finder import Finder, Findings


class Overlay(NamedTuple):
    """Two sets of houses, with no overlap within either."""

    houses: list[int]
    others: list[int]
    innies: list[int]
    """The cells of `houses` alone."""
    outies: list[int]


def overlays(shape: Shape) -> list[Overlay]:
    """Each both ways round, and those with the fewest leftover cells first."""
    found = []
    for lines in _runs(shape):
        cells = _cells_of(shape, lines)
        for others in (_nearest_regions(shape, cells), _extras_within(shape, cells)):
            covered = _cells_of(shape, others)
            innies, outies = sorted(cells - covered), sorted(covered - cells)
            if others and 0 < len(innies) <= shape.n:
                found += [Overlay(lines, others, innies, outies), Overlay(others, lines, outies, innies)]
    return sorted(found, key=lambda each: (len(each.innies) + len(each.outies), len(each.houses)))


def _runs(shape: Shape) -> list[list[int]]:
    """Neighbouring lines. A long run from an edge says the same as the short one from the other edge."""
    n: int = shape.n
    starts = [(length, first) for length in range(2, n - 1) for first in range(n - length + 1)]
    return [
        list(range(kind * n + first, kind * n + first + length))
        for kind in [ROW, COLUMN]
        for length, first in starts
        if 2 * length <= n or 0 < first < n - length
    ]


def _nearest_regions(shape: Shape, cells: set[int]) -> list[int]:
    shares = Counter([int(shape.house(cell, BOX)) for cell in sorted(cells) if shape.is_jigsaw])
    return sorted([region for region, _ in shares.most_common(len(cells) // shape.n)])


def _extras_within(shape: Shape, cells: set[int]) -> list[int]:
    """Two windows within three lines leave nine cells that hold each digit once, as a house does."""
    houses, free = [], set(cells)
    for index, extra in enumerate(shape.extras):
        if free.issuperset(extra.cells):
            houses.append(3 * shape.n + index)
            free.difference_update(extra.cells)
    return houses


def _cells_of(shape: Shape, houses: list[int]) -> set[int]:
    return {shape.cell_at(house, seat) for house in houses for seat in range(shape.n)}


class LawOfLeftovers(Finder):
    """Some lines and as many regions hold the same digits. So do the innies and the outies, which they do not share."""

    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._overlays: list[Overlay] | None = None
        """Made on first use: easy puzzles never need them."""

    def find(self, found: Findings) -> None:
        if self._overlays is None:
            self._overlays = overlays(self.shape)
        for overlay in self._overlays:
            size: i64 = max(len(overlay.innies), len(overlay.outies)) - 1
            if found.wants(size, 0):
                self._compare(overlay, size, found)

    def _compare(self, overlay: Overlay, size: i64, found: Findings) -> None:
        """All the digits that the innies lack make one step; those that they may or must have, a step each."""
        inside, outside = self._digits(overlay.innies), self._digits(overlay.outies)
        proofs: list[Proof] = []
        absent: list[int] = []
        for digit in indices(inside | outside):
            needs, rooms = self._lacking(overlay.houses, digit), self._lacking(overlay.others, digit)
            places = self._places(overlay.innies, digit)
            eliminations: list[int] = []
            if len(needs) == len(rooms):
                rivals = self._places(overlay.outies, digit)
                eliminations = [rival for rival in rivals if conflicts_with_all(self.shape, rival, places)]
            elif len(needs) == len(rooms) + 1 and places:
                eliminations = seen_by_all(self.board, places)
            if eliminations:
                proof = Leftovers(needs, rooms, overlay.houses, overlay.others)
                if not places:
                    proofs.append(proof)
                    absent += eliminations
                elif len(places) == 1 and len(needs) > len(rooms):
                    found.add(Deduction(proof, [], places[0], size))
                else:
                    found.add(Deduction(proof, eliminations, size=size + 1, rank=2))
        if proofs:
            found.add(Deduction(Either(proofs) if len(proofs) > 1 else proofs[0], absent, size=size, rank=1))

    def _digits(self, cells: list[int]) -> i64:
        digits: i64 = 0
        for cell in cells:
            digits |= self.board.open[cell]
        return digits

    def _lacking(self, houses: list[int], digit: i64) -> list[int]:
        return [digit_in(house, digit) for house in houses if self.board.places(house, digit)]

    def _places(self, cells: list[int], digit: i64) -> list[int]:
        return [candidate_at(cell, digit) for cell in cells if has(self.board.open[cell], digit)]
