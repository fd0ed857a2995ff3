"""Searching for a solve that takes less reading, among all the deductions that are open along the way.

It is a beam search, a step at a time. Its work follows from the puzzle alone, so every run finds the same path.
"""

from collections.abc import Iterable
from functools import cache
from heapq import nsmallest
from itertools import combinations, starmap
from math import log2
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.proofs import Chain
from sudoku_solver.core.shape import Shape, is_cell
from sudoku_solver.core.steps import Move
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.ladder import GROWTH, Ladder, RankedTechnique
from sudoku_solver.techniques.catalogue import FinderContext
from sudoku_solver.techniques.singles import SINGLES

_READING_A_STEP = 20
"""Finding one's way into a new step is as much trouble as following this many more premises of the last."""
_WORK = 6000
"""For a 9x9: the beam's width times the reading of the known path."""
_WIDEST = 24
_HASTE = 6
"""How much more progress counts than it did on the known path. Most of that path's progress comes free, at its end."""
_LOOK_AHEAD = 0.3
"""The credit for progress that is only a few basic steps away."""
_BASIC_TENTHS = 34
_SPARE = 1.15
"""A path that is a little too long may still win once it is pruned."""


def reading(moves: Iterable[Move]) -> float:
    """The effort of following these steps. The score only settles ties."""
    return sum(_READING_A_STEP + len(move.deduction.proof.premises()) + move.tenths / 40 for move in moves)


class Route(NamedTuple):
    """Steps beyond singles. All the singles follow each."""

    reading: float
    moves: tuple[Move, ...]


class _Branch(NamedTuple):
    """A route, and where its last step starts from."""

    outlook: float
    route: Route
    before: Board


class PathSearch:
    """It uses the deductions that score no more than `tenths`."""

    def __init__(
        self, context: FinderContext, ladder: Ladder, tenths: int, solution: bytes, deadline: Deadline
    ) -> None:
        def engine(rules: Iterable[RankedTechnique]) -> Engine:
            return ladder._replace(rules=tuple(rules)).engine(context)

        self._board, self._tenths, self._solution, self._deadline = context.board, tenths, solution, deadline
        rules = [_capped(rule, tenths) for rule in ladder.rules if rule.tenths <= tenths]
        self._singles = engine(rule for rule in rules if rule.id in SINGLES)
        self._basics = engine(rule for rule in rules if rule.tenths <= _BASIC_TENTHS)
        self._usual = engine(rule for rule in rules if rule.id not in SINGLES and not _is_dear(rule))
        self._last_resorts = [engine([rule]) for rule in rules if _is_dear(rule)]

    def routes(self, width: int, to_beat: float) -> list[Route]:
        """Ways to finish the board as it stands, least reading first."""
        self._singles.run(self._deadline, False)
        rate = _HASTE * to_beat / _freedom(self._board)
        beam = [(Route(0, ()), self._snapshot())]
        finished: list[Route] = []
        while beam:
            branches: dict[tuple[int, ...], _Branch] = {}
            for route, board in beam:
                for move in self._open_moves(board):
                    longer = Route(route.reading + reading([move]), (*route.moves, move))
                    if longer.reading > _SPARE * to_beat:
                        continue
                    self._make(move, board)
                    if not self._board.blanks:
                        finished.append(longer)
                        to_beat = min(to_beat, longer.reading)
                        continue
                    rival = branches.get(reached := self._board.cell_masks())
                    if rival is None or longer.reading < rival.route.reading:
                        branches[reached] = _Branch(longer.reading + rate * self._left_to_do(), longer, board)
            beam = list(map(self._taken, nsmallest(width, branches.values(), lambda branch: branch.outlook)))
        return sorted(finished, key=lambda route: route.reading)

    def _open_moves(self, board: Board) -> list[Move]:
        self._board.copy_from(board)
        self._board.know_solution(self._solution)
        for engine in (self._usual, *self._last_resorts):
            engine.survey(self._deadline)
            moves = [move for move in engine.log if move.tenths <= self._tenths]
            if moves := [move for move in moves if not _is_subset_in_disguise(move, board.shape)] or moves:
                return moves
        return []

    def _make(self, move: Move, before: Board) -> None:
        self._board.copy_from(before)
        move.deduction.apply(self._board)
        self._singles.run(self._deadline, False)

    def _left_to_do(self) -> float:
        now = _freedom(self._board)
        self._basics.run(self._deadline, False)
        return now - _LOOK_AHEAD * (now - _freedom(self._board))

    def _taken(self, branch: _Branch) -> tuple[Route, Board]:
        self._make(branch.route.moves[-1], branch.before)
        return branch.route, self._snapshot()

    def _snapshot(self) -> Board:
        board = Board(self._board.shape)
        board.copy_from(self._board)
        return board


def beam_width(known: float, cells: int) -> int:
    """Long solves and large grids cost more to survey. They get a narrower beam, or none."""
    return min(_WIDEST, int(_WORK / known * min(1, 81 / cells) ** 2))


def _capped(rule: RankedTechnique, tenths: int) -> RankedTechnique:
    bounds, spare = GROWTH[rule.growth], tenths - rule.tenths
    return rule._replace(limit=min(rule.limit, bounds[spare])) if spare < len(bounds) else rule


def _is_dear(rule: RankedTechnique) -> bool:
    """A net with other techniques inside it."""
    return rule.id == "nested-forcing-net" or (rule.id == "forcing-net" and rule.variant is not None)


def _is_subset_in_disguise(move: Move, shape: Shape) -> bool:
    """A ring through cells that all see each other is a naked subset, and far easier to read as one."""
    proof = move.deduction.proof
    if not (isinstance(proof, Chain) and proof.loop):
        return False
    cells = set(proof.premises())
    return all(map(is_cell, cells)) and all(starmap(shape.sees, combinations(cells, 2)))


def _freedom(board: Board) -> float:
    """The bits of choice that are left, so that a removal counts for most where it leaves few candidates."""
    return sum(map(_bits_of_choice, filter(None, board.open)))


@cache
def _bits_of_choice(mask: int) -> int:
    """In thousandths: whole numbers add up alike on every machine."""
    return round(1000 * log2(mask.bit_count()))
