"""Hill climbing: change a draft of a puzzle for as long as that brings it nearer to the request."""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple, TypeVar

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.core.variant import Variant
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.request import Request, orbits_of
from sudoku_solver.search.generation import dig
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.techniques.catalogue import FINDERS
from sudoku_solver.techniques.finder import Finder, Findings

Draft = TypeVar("Draft")
Orbit = list[int]
"""Cells that the symmetry gives together."""

_BEGINNERS_SHARE = 0.44
"""The share of cells that a beginner's puzzle gives: 36 of 81."""
_TRADED = 3
"""Orbits added in one trade. With fewer, digging mostly leads back to the same puzzle."""
_IDLE_TRADES_PER_CELL = 2


class Assessment(NamedTuple):
    """How near a draft comes to the request."""

    is_acceptable: bool
    nearness: tuple[int, ...]
    """Higher is nearer."""


def hill_climb(
    first: tuple[Draft, Assessment], vary: Callable[[Draft], tuple[Draft, Assessment]], most_idle: int
) -> Draft | None:
    """An acceptable draft, or None once `most_idle` changes in a row have brought no gain."""
    (draft, best), idle = first, 0
    while not best.is_acceptable and idle < most_idle:
        varied, assessment = vary(draft)
        idle = 0 if assessment.nearness > best.nearness else idle + 1
        if assessment.is_acceptable or assessment.nearness >= best.nearness:
            draft, best = varied, assessment
    return draft if best.is_acceptable else None


class Assessor:
    """Solves and assesses drafts that have these rules, and are known to have only this solution."""

    def __init__(self, request: Request, variant: Variant | None, solution: bytes, deadline: Deadline) -> None:
        self._request, self._solution, self._deadline = request, solution, deadline
        context, self._engine = solver_for(Settings(request.ladder)).engine(request.box, variant)
        # Chains and nets can do the work of most simpler steps, so their being open says nothing.
        patterns = (one for one in request.ladder.techniques if one.id in request.needs and one.growth != "length")
        self._patterns = [FINDERS[ranked.finder](context) for ranked in patterns]

    def solved_part(self, givens: bytes) -> bytes:
        """The grid as far as the request's ladder fills it."""
        board = self._loaded(givens)
        self._engine.run(self._deadline, bool(self._patterns))
        return board.entries()

    def candidates_left(self) -> int:
        """After the last solve, beyond one for each cell."""
        return sum(mask.bit_count() - 1 for mask in self._engine.board.cell_masks())

    def is_needed(self) -> bool:
        """Whether the last solve used what the request needs."""
        return not self._request.needs or not self._engine.techniques().keys().isdisjoint(self._request.needs)

    def is_too_hard(self) -> bool:
        """A technique's score may grow past the level for which the ladder was cut off."""
        return self._engine.score >= self._request.scores.stop

    def assess(self, givens: bytes) -> Assessment:
        """Of the givens that were solved last."""
        scores, score, used = self._request.scores, self._engine.score, self.is_needed()
        miss = 0 if used else self._nearest_miss(givens)
        return Assessment(used and score in scores and 0 in givens, (used, miss, score))

    def _nearest_miss(self, givens: bytes) -> int:
        """The highest score of a step of the last solve that was taken while the wanted pattern was open too.

        The higher it is, the fewer simpler techniques are left to get in first.
        """
        board = self._loaded(givens)
        nearest = 0
        for move in self._engine.log:
            if move.deduction.place == NOTHING and move.tenths > nearest and any(map(self._is_open, self._patterns)):
                nearest = move.tenths
            move.deduction.apply(board)
        return nearest

    def _is_open(self, pattern: Finder) -> bool:
        found = Findings()
        found.deadline = self._deadline
        pattern.find(found)
        return found.best is not None

    def _loaded(self, givens: bytes) -> Board:
        board = self._engine.board
        board.load(givens)
        board.know_solution(self._solution)
        return board


class GivensSearch:
    """Finds givens for a solution: it empties the grid, and then trades some givens for others."""

    def __init__(
        self, request: Request, variant: Variant | None, solution: bytes, chance: Chance, deadline: Deadline
    ) -> None:
        self._request, self._variant, self._solution = request, variant, solution
        self._orbits = orbits_of(request.symmetry, request.size)
        self._shuffled = chance.shuffled
        self._deadline = deadline
        self._assessor = Assessor(request, variant, solution, deadline)

    def givens(self) -> bytes | None:
        first = self._draft(self._dug(self._solution, self._shuffled(self._orbits)))
        most_idle = _IDLE_TRADES_PER_CELL * len(self._solution)
        return hill_climb(first, lambda givens: self._draft(self._traded(givens)), most_idle)

    def _traded(self, givens: bytes) -> bytes:
        """Give a few more cells, and take out the old givens that they make needless."""
        old = self._shuffled([orbit for orbit in self._orbits if givens[orbit[0]]])
        new = self._shuffled(self._blank_in(givens))[:_TRADED]
        return self._dug(self._giving(givens, new), old + new)

    def _dug(self, givens: bytes, orbits: list[Orbit]) -> bytes:
        return dig(givens, self._request.box, orbits, self._deadline, self._variant)

    def _draft(self, givens: bytes) -> tuple[bytes, Assessment]:
        """The puzzle, with more givens wherever it is too hard."""
        while self._request.is_for_beginners and givens.count(0) > (1 - _BEGINNERS_SHARE) * len(givens):
            givens = self._giving_one(givens, self._blank_in(givens))
        while (unsolved := self._blank_in(self._assessor.solved_part(givens))) or self._assessor.is_too_hard():
            givens = self._giving_one(givens, unsolved or self._blank_in(givens))
        return givens, self._assessor.assess(givens) if self._needs_its_rules(givens) else Assessment(False, ())

    def _giving_one(self, givens: bytes, orbits: list[Orbit]) -> bytes:
        """If it can, one that leaves the variant's rules something to decide."""
        choices = (self._giving(givens, [orbit]) for orbit in self._shuffled(orbits))
        first = next(choices)
        return next(filter(self._needs_its_rules, chain([first], choices)), first)

    def _needs_its_rules(self, givens: bytes) -> bool:
        return not self._variant or len(find_solutions(givens, self._request.box, None, self._deadline)) > 1

    def _blank_in(self, grid: bytes) -> list[Orbit]:
        return [orbit for orbit in self._orbits if 0 in map(grid.__getitem__, orbit)] if 0 in grid else []

    def _giving(self, givens: bytes, orbits: list[Orbit]) -> bytes:
        more = bytearray(givens)
        for orbit in orbits:
            for cell in orbit:
                more[cell] = self._solution[cell]
        return bytes(more)
