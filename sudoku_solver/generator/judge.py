"""How near a draft comes to what was ordered."""

from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.core.variant import Variant
from sudoku_solver.generator.order import Order
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.techniques.catalogue import FINDERS
from sudoku_solver.techniques.finder import Finder, Findings


class Standing(NamedTuple):
    will_do: bool
    promise: tuple[int, ...]
    """Higher is nearer to what was ordered."""


class Judge:
    """Of drafts with these rules and this solution. Each must be known to have no other."""

    def __init__(self, order: Order, variant: Variant | None, solution: bytes, deadline: Deadline) -> None:
        self._order, self._solution, self._deadline = order, solution, deadline
        context, self._engine = solver_for(Settings(order.ladder)).engine(order.box, variant)
        # Chains and nets can do the work of most simpler steps, so their being open says nothing.
        patterns = (rule for rule in order.ladder.rules if rule.id in order.needs and rule.growth != "length")
        self._patterns = [FINDERS[rule.finder](context) for rule in patterns]

    def solved_part(self, givens: bytes) -> bytes:
        """The grid as far as the order's ladder fills it."""
        board = self._loaded(givens)
        self._engine.run(self._deadline, bool(self._patterns))
        return board.entries()

    def is_needed(self) -> bool:
        """Whether the last solve used what the order needs."""
        return not self._order.needs or not self._engine.techniques().keys().isdisjoint(self._order.needs)

    def is_too_hard(self) -> bool:
        """A rule's score may grow past the level for which the ladder was cut off."""
        return self._engine.score >= self._order.scores.stop

    def standing(self, givens: bytes) -> Standing:
        """Of the givens that were solved last."""
        scores, score, used = self._order.scores, self._engine.score, self.is_needed()
        nearness = 0 if used else self._nearest_miss(givens)
        return Standing(used and score in scores and 0 in givens, (used, nearness, score))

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
