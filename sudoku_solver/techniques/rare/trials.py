"""Following each way to fill an exocet's targets, to see which pairs of digits are compatible."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, indices
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count, Net, Refuted, Swap
from sudoku_solver.core.shape import BOX, COLUMN, ROW, cell_of, digit_in, digit_of, false, is_true, true
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.techniques.finder import UNLIMITED, Findings
from sudoku_solver.techniques.nets.inner import Inner
from sudoku_solver.techniques.nets.propagation import DYNAMIC, Propagation
from sudoku_solver.techniques.rare.juniors import Sighting, Way

MOST_FORCED: Final = 4
"""Without inner techniques, a way counts as failed only if so few placements show it."""


class Trial:
    def __init__(self, proof: Net, size: i64) -> None:
        self.proof: Final = proof
        self.size: Final = size


class Trials:
    def __init__(self, board: Board, inner: Inner | None) -> None:
        self._board: Final = board
        self._is_brief: Final = inner is None
        self._propagation: Final = Propagation(board, DYNAMIC, inner)

    def failures(self, sighting: Sighting, found: Findings) -> dict[Way, Trial]:
        failed: dict[Way, Trial] = {}
        for way in sighting.ways:
            trial = self._follow(sighting, way, found)
            if trial is not None and not (self._is_brief and len(trial.proof.steps) > MOST_FORCED):
                failed[way] = trial
        return failed

    def _follow(self, sighting: Sighting, way: Way, found: Findings) -> Trial | None:
        propagation, trail = self._propagation, self._propagation.trail
        given: list[int] = [true(each) for each in way.placed if self._board.is_open(each)]
        given += [false(each) for each in sorted(way.excluded)]
        if all(self._board.may_hold(each) for each in given) and self._board.solution[0] != NOTHING:
            return None
        propagation.begin()
        propagation.follow(given[0], 2 * MOST_FORCED + 2 if self._is_brief else UNLIMITED, found, given[1:])
        if propagation.clash == NOTHING:
            return self._rectangle(sighting, way)
        forced, excluded = propagation.clash, trail.size - 1
        if not is_true(trail.literal(forced)):
            forced, excluded = excluded, forced
        return Trial(trail.clash(forced, excluded), trail.weigh(forced) + trail.weigh(excluded))

    def _rectangle(self, sighting: Sighting, way: Way) -> Trial | None:
        """The pair must not come to lie side by side across from the base, where it could be swapped."""
        board, shape, trail = self._board, self._board.shape, self._propagation.trail
        entries: dict[int, int] = {trail.literal(entry): entry for entry in range(trail.size)}
        across = shape.kind(sighting.lines[0])
        for index in range(len(sighting.juniors)):
            base = sighting.juniors[index].base
            pair = bit(digit_of(way.placed[2 * index])) | bit(digit_of(way.placed[2 * index + 1]))
            for seat in range(shape.n):
                cells: list[int] = [shape.cell_at(shape.house(cell, across), seat) for cell in base]
                if cells == base or not all(board.open[cell] & pair == pair for cell in cells + base):
                    continue
                for kind in [BOX, ROW + COLUMN - across]:
                    needs: list[int] = [digit_in(shape.house(cells[0], kind), digit) for digit in indices(pair)]
                    rest = [
                        false(each) for need in needs for each in board.candidates(need) if cell_of(each) not in cells
                    ]
                    if all(each in entries for each in rest):
                        return self._swap(Count(needs, cells), base, pair, [entries[each] for each in rest])
        return None

    def _swap(self, hidden: Count, base: list[int], pair: i64, causes: list[int]) -> Trial:
        trail = self._propagation.trail
        trail.reserve(1, len(causes))
        for cause in causes:
            trail.add_parent(cause)
        end = trail.add(trail.literal(0), NOTHING, 0)
        others = [
            each for cell in hidden.rooms for each in self._board.candidates(cell) if not has(pair, digit_of(each))
        ]
        steps = trail.path_to(end).steps
        steps.append(Refuted(others, hidden))
        return Trial(Net(steps, Swap(base + hidden.rooms, [pair] * 4)), trail.weigh(end))
