"""A killer with no givens: cut a solution into cages, then cut parts of it afresh while that brings the goal nearer."""

from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.climbing import Assessment, Assessor, hill_climb
from sudoku_solver.generator.jigsaw import neighbours
from sudoku_solver.generator.request import Request
from sudoku_solver.search.generation import doubtful_cells

Cage = tuple[int, ...]

_SMALL, _USUAL, _LARGE = (2, 2, 2, 3), (2, 2, 3, 3, 3, 4, 4, 5), (3, 4, 4, 5, 5, 6)
"""The sizes to draw from, for a draft that is too hard, a first draft, and one that is too easy."""
_IDLE_CUTS_PER_CELL = 1


class _Draft(NamedTuple):
    cages: list[Cage]
    undecided: list[int]
    """The cells that a second solution changes, or else that the ladder leaves empty; all, if it is too hard."""


class CageSearch:
    """Divides a solution into cages."""

    def __init__(self, request: Request, rules: Variant, solution: bytes, chance: Chance, deadline: Deadline) -> None:
        self._request, self._rules, self._solution = request, rules, solution
        self._chance, self._deadline = chance, deadline
        self._neighbours = neighbours(request.size)
        self._everywhere = list(range(len(solution)))

    def any_cages(self) -> Variant:
        """For a puzzle that will have givens too."""
        return self._caged(self._cut(self._everywhere, _USUAL))

    def killer(self) -> Variant | None:
        """Cages that need no givens, if some are found."""
        first = self._assessed(self._cut(self._everywhere, _USUAL))
        draft = hill_climb(
            first, lambda old: self._assessed(self._recut(old)), _IDLE_CUTS_PER_CELL * len(self._solution)
        )
        return self._caged(draft.cages) if draft else None

    def _assessed(self, cages: list[Cage]) -> tuple[_Draft, Assessment]:
        variant, blank = self._caged(cages), bytes(len(self._solution))
        if doubtful := doubtful_cells(shape_of(self._request.box, variant), blank, self._solution, self._deadline):
            return _Draft(cages, doubtful), Assessment(False, (0, len(doubtful) < len(blank)))
        assessor = Assessor(self._request, variant, self._solution, self._deadline)
        if unsolved := [cell for cell, digit in enumerate(assessor.solved_part(blank)) if not digit]:
            return _Draft(cages, unsolved), Assessment(False, (1, -len(unsolved)))
        if assessor.is_too_hard():
            return _Draft(cages, self._everywhere), Assessment(False, (1, 0))
        is_acceptable, nearness = assessor.assess(blank)
        return _Draft(cages, []), Assessment(is_acceptable, (2, *nearness))

    def _recut(self, draft: _Draft) -> list[Cage]:
        """The cages that hold or touch one cell give way to new ones."""
        cages, centre = draft.cages, self._chance.pick(draft.undecided or self._everywhere)
        near = {centre, *self._neighbours[centre]}
        freed = [cell for cage in cages if near.intersection(cage) for cell in cage]
        return [cage for cage in cages if near.isdisjoint(cage)] + self._cut(
            freed, _SMALL if draft.undecided else _LARGE
        )

    def _cut(self, cells: list[int], sizes: tuple[int, ...]) -> list[Cage]:
        """A cage starts where there is least room, so that few cells are left alone. Those join a cage if they can."""
        free, cages = self._chance.shuffled(cells), list[list[int]]()
        while free:
            cage = [min(free, key=lambda cell: sum(other in free for other in self._neighbours[cell]))]
            free.remove(cage[0])
            for _ in range(self._chance.pick(sizes) - 1):
                if fitting := [cell for cell in free if self._may_join(cell, cage)]:
                    cage.append(self._chance.pick(fitting))
                    free.remove(cage[-1])
            hosts = [] if cage[1:] else [host for host in cages if self._may_join(cage[0], host)]
            if hosts:
                min(hosts, key=len).extend(cage)
            else:
                cages.append(cage)
        return [tuple(sorted(cage)) for cage in cages]

    def _may_join(self, cell: int, cage: list[int]) -> bool:
        touches = any(other in cage for other in self._neighbours[cell])
        return touches and all(self._solution[other] != self._solution[cell] for other in cage)

    def _caged(self, cages: list[Cage]) -> Variant:
        clues = (Clue("cage", cage, (sum(self._solution[cell] for cell in cage),)) for cage in sorted(cages))
        return self._rules._replace(clues=(*clues, *self._rules.clues))
