"""A beam search for the steps that finish a puzzle with the least reading."""

from collections.abc import Iterable
from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.steps import Move
from sudoku_solver.rating.freedom import freedom
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.pruning import READING_A_STEP, reading_of

MUCH_EASIER: Final = 10
"""In tenths. A step is not tried if much easier ones do all that it does: a ring may be a pointing and a claiming."""
_PROGRESS_WEIGHT: Final = 12
"""How much more progress counts than it did on the known path. Most of that path's progress comes free, at its end."""
_LOOK_AHEAD: Final = 0.7
"""The credit for progress that is only a few basic steps away."""
_SPARE: Final = 1.15
"""A path that is a little too long may still win once it is pruned."""
_ABOUT_AS_SHORT: Final = READING_A_STEP / 2


class Route:
    """Steps beyond singles. All the singles follow each."""

    def __init__(self, reading: float, moves: list[Move], before: Board) -> None:
        self.reading: Final = reading
        self.moves: Final = moves
        self.before: Final = before
        """Where its last step starts from."""
        self.left = 0.0
        """A guess at the reading that is still to come."""


class PathSearch:
    """It goes a step at a time, with the deductions of the first of the `surveys` that has any of at most `tenths`.

    Its work follows from the puzzle alone, so every run finds the same path.
    """

    def __init__(self, singles: Engine, basics: Engine, surveys: list[Engine], tenths: i64) -> None:
        self._board: Final = singles.board
        self._singles: Final = singles
        self._basics: Final = basics
        self._surveys: Final = surveys
        self._tenths: Final = tenths
        self._deadline = Deadline()

    def routes(self, solution: bytes, width: int, to_beat: float, deadline: Deadline) -> list[Route]:
        """Ways to finish the board as it stands, least reading first."""
        board, self._deadline = self._board, deadline
        self._singles.run(deadline, False)
        rate = _PROGRESS_WEIGHT * to_beat / int(freedom(board))
        opened = board.copy()
        beam = [(Route(0.0, [], opened), opened)]
        followed = beam.copy()
        finished: list[Route] = []
        reached: dict[int, Route] = {}
        while beam:
            branches: dict[int, Route] = {}
            for route, start in beam:
                if route.reading + READING_A_STEP > to_beat:
                    continue
                for move in self._open_moves(start, solution):
                    total = route.reading + reading_of(move)
                    if total > _SPARE * to_beat:
                        continue
                    self._make(move, start)
                    if not board.blanks:
                        finished.append(Route(total, [*route.moves, move], start))
                        to_beat = min(to_beat, total)
                    elif total + READING_A_STEP <= to_beat:
                        key = _key(board)
                        known = reached.get(key)
                        if known is None or total < known.reading:
                            branch = reached[key] = branches[key] = Route(total, [*route.moves, move], start)
                            branch.left = rate * self._left_to_do() if known is None else known.left
            beam = self._next_beam(branches.values(), width, followed)
        return sorted(finished, key=lambda each: each.reading)

    def _next_beam(
        self, branches: Iterable[Route], width: int, followed: list[tuple[Route, Board]]
    ) -> list[tuple[Route, Board]]:
        """The most promising, with their positions, which are added to `followed`.

        A branch is passed over if one of those has removed all that it has, with about as little reading.
        """
        board, first = self._board, len(followed)
        for branch in sorted(branches, key=lambda each: each.reading + each.left):
            self._make(branch.moves[-1], branch.before)
            most = branch.reading + _ABOUT_AS_SHORT
            if not any(route.reading <= most and _is_as_far(position, board) for route, position in followed):
                followed.append((branch, board.copy()))
                if len(followed) == first + width:
                    break
        return followed[first:]

    def _open_moves(self, position: Board, solution: bytes) -> list[Move]:
        self._board.copy_from(position)
        self._board.know_solution(solution)
        for engine in self._surveys:
            engine.survey(self._deadline, MUCH_EASIER)
            if moves := [move for move in engine.log if move.tenths <= self._tenths]:
                return _shortest_of_each_change(moves)
        return []

    def _make(self, move: Move, before: Board) -> None:
        self._board.copy_from(before)
        move.deduction.apply(self._board)
        self._singles.run(self._deadline, False)

    def _left_to_do(self) -> float:
        now = int(freedom(self._board))
        self._basics.run(self._deadline, False)
        return now - _LOOK_AHEAD * (now - int(freedom(self._board)))


def _shortest_of_each_change(moves: list[Move]) -> list[Move]:
    shortest: dict[tuple[int, frozenset[int]], Move] = {}
    for move in moves:
        change = (int(move.deduction.place), frozenset(move.deduction.remove))
        known = shortest.get(change)
        if known is None or reading_of(move) < reading_of(known):
            shortest[change] = move
    return list(shortest.values())


def _is_as_far(one: Board, other: Board) -> bool:
    """Whether it has no candidate that the other lacks."""
    return one.blanks <= other.blanks and not any(one.open[cell] & ~other.open[cell] for cell in range(one.shape.cells))


def _key(board: Board) -> int:
    """A hash of the position, in two halves that cannot overflow."""
    high: i64 = 0
    low: i64 = 0
    for cell in range(board.shape.cells):
        high = (high * 1_000_003 + board.mask(cell)) % 1_073_741_789
        low = low * 40_503 + board.mask(cell) + high & 0xFFFFFFFF
    return high << 32 | low
