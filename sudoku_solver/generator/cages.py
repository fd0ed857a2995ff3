"""A killer with no givens: cut a solution into cages, then cut parts of it afresh while that brings the goal nearer."""

from collections.abc import Sequence
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.climbing import Assessment, Assessor, hill_climb
from sudoku_solver.generator.cutting import Cages, Cutter
from sudoku_solver.generator.jigsaw import neighbours
from sudoku_solver.generator.request import Request
from sudoku_solver.search.generation import doubtful_cells

_SMALL, _USUAL, _LARGE = (2, 2, 2, 2, 3), (2, 2, 3, 3, 3, 4, 4, 5), (3, 3, 4, 4, 5, 5)
"""The sizes to draw from, for a draft that is too hard, a first draft, and one that is too easy."""
_IDLE_CUTS_PER_CELL = 1
_TRIES_TO_CUT = 50
_ROWS_PER_SINGLE_CELL = 4
"""A cage of one cell is a given in disguise, so a 9x9 has at most two."""


class _Draft(NamedTuple):
    cages: Cages
    cells_to_recut: Sequence[int]
    """Those that a second solution changes, or that the ladder leaves empty; otherwise all."""
    sizes: Sequence[int]


class CageSearch:
    """Divides a solution into cages."""

    def __init__(self, request: Request, rules: Variant, solution: bytes, chance: Chance, deadline: Deadline) -> None:
        self._request, self._rules, self._solution = request, rules, solution
        self._chance, self._deadline = chance, deadline
        self._cutter = Cutter(solution, request.size, request.cage_symmetry, chance)
        self._everywhere, self._blank = range(len(solution)), bytes(len(solution))
        self._capped = request.capped()
        self._is_gentle = not request.may_use("innies-outies") and not request.may_use("unique-rectangle")

    def any_cages(self) -> Variant | None:
        """For a puzzle that will have givens too."""
        cages = self._first_cut(_USUAL)
        return self._caged(cages) if cages else None

    def killer(self) -> Variant | None:
        """Cages that need no givens, if some are found."""
        if not (first := self._first_cut(_SMALL if self._is_gentle else _USUAL)):
            return None
        most_idle = _IDLE_CUTS_PER_CELL * len(self._solution)
        draft = hill_climb(self._assessed(first), lambda old: self._assessed(self._recut(old)), most_idle)
        return self._caged(draft.cages) if draft else None

    def _assessed(self, cages: Cages) -> tuple[_Draft, Assessment]:
        """Nearness goes by stages: one solution, a finished solve, no step too hard, and then what was asked for."""
        variant, blank, solution = self._caged(cages), self._blank, self._solution
        self._deadline.check()
        # A gentle ladder is quicker than a count, and assumes no uniqueness: if it finishes, there is one solution.
        if not self._is_gentle and (
            doubtful := doubtful_cells(shape_of(self._request.box, variant), blank, solution, self._deadline)
        ):
            return _Draft(cages, doubtful, _USUAL), Assessment(False, (0, len(doubtful) < len(blank)))
        for stage, request in enumerate(dict.fromkeys([self._capped, self._request]), 1):
            assessor = Assessor(request, variant, solution, self._deadline)
            if unsolved := [cell for cell, digit in enumerate(assessor.solved_part(blank)) if not digit]:
                return _Draft(cages, unsolved, _SMALL), Assessment(False, (stage, -assessor.candidates_left()))
        if assessor.is_too_hard():
            return _Draft(cages, self._everywhere, _SMALL), Assessment(False, (2, 0))
        is_acceptable, nearness = assessor.assess(blank)
        return _Draft(cages, self._everywhere, _LARGE), Assessment(is_acceptable, (3, *nearness))

    def _first_cut(self, sizes: Sequence[int]) -> Cages | None:
        return next(filter(self._is_tidy, (self._cutter.cut(sizes) for _ in range(_TRIES_TO_CUT))), None)

    def _recut(self, draft: _Draft) -> Cages:
        """The cages of one cell and some of its neighbours give way to new ones."""
        for _ in range(_TRIES_TO_CUT):
            centre = self._chance.pick(draft.cells_to_recut)
            near = self._chance.shuffled(neighbours(self._request.size)[centre])[: 2 + self._chance.below(3)]
            cages = self._cutter.recut(draft.cages, [centre, *near], draft.sizes)
            if cages != draft.cages and self._is_tidy(cages):
                return cages
        return draft.cages

    def _is_tidy(self, cages: Cages) -> bool:
        return sum(len(cage) == 1 for cage in cages) <= self._request.size // _ROWS_PER_SINGLE_CELL

    def _caged(self, cages: Cages) -> Variant:
        ordered = sorted(tuple(sorted(cage)) for cage in set(cages))
        clues = (Clue("cage", cage, (sum(self._solution[cell] for cell in cage),)) for cage in ordered)
        return self._rules._replace(clues=(*clues, *self._rules.clues))
