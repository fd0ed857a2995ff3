"""A beam search for the steps that finish a puzzle with the least reading."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import zeros
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.steps import NOTHING, Move
from sudoku_solver.rating.freedom import freedom
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.pruning import READING_A_STEP, reading_of

MUCH_EASIER: Final = 10
"""In tenths."""
_PROGRESS_WEIGHT: Final = 6
"""How much more progress counts than it did on the known path. Most of that path's progress comes free, at its end."""
_LOOK_AHEAD: Final = 0.5
"""The credit for progress that is only a few basic steps away."""
_SPARE: Final = 1.15
"""A path that is a little too long may still win once it is pruned."""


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
        beam = [Route(0.0, [], board.copy())]
        finished: list[Route] = []
        reached: dict[int, Route] = {}
        while beam:
            branches: dict[int, Route] = {}
            for route in beam:
                if route.reading + READING_A_STEP > to_beat:
                    continue
                self._make(route.moves[-1:], route.before)
                start = board.copy()
                for move in self._open_moves(solution):
                    total = route.reading + reading_of(move)
                    if total > _SPARE * to_beat:
                        continue
                    self._make([move], start)
                    if not board.blanks:
                        finished.append(Route(total, [*route.moves, move], start))
                        to_beat = min(to_beat, total)
                    elif total + READING_A_STEP <= to_beat:
                        key = _key(board)
                        known = reached.get(key)
                        if known is None or total < known.reading:
                            branch = reached[key] = branches[key] = Route(total, [*route.moves, move], start)
                            branch.left = rate * self._left_to_do() if known is None else known.left
            beam = sorted(branches.values(), key=lambda each: each.reading + each.left)[:width]
        return sorted(finished, key=lambda each: each.reading)

    def _open_moves(self, solution: bytes) -> list[Move]:
        self._board.know_solution(solution)
        for engine in self._surveys:
            engine.survey(self._deadline)
            if moves := [move for move in engine.log if move.tenths <= self._tenths]:
                return self._worthwhile(moves)
        return []

    def _worthwhile(self, moves: list[Move]) -> list[Move]:
        """Of the moves that change the same, the shortest; and none that only removes what much easier ones do, such
        as a ring that is a pointing and a claiming.
        """
        easiest = zeros(self._board.shape.candidate_limit)
        """By candidate, the score of the first move that removes it, plus one."""
        shortest: dict[tuple[int, frozenset[int]], Move] = {}
        for move in sorted(moves, key=lambda move: int(move.tenths)):
            is_worthwhile = move.deduction.place != NOTHING
            for candidate in move.deduction.remove:
                easiest[candidate] = easiest[candidate] or move.tenths + 1
                is_worthwhile = is_worthwhile or easiest[candidate] - 1 > move.tenths - MUCH_EASIER
            if is_worthwhile:
                change = (int(move.deduction.place), frozenset(move.deduction.remove))
                known = shortest.get(change)
                if known is None or reading_of(move) < reading_of(known):
                    shortest[change] = move
        return list(shortest.values())

    def _make(self, moves: list[Move], before: Board) -> None:
        self._board.copy_from(before)
        for move in moves:
            move.deduction.apply(self._board)
        self._singles.run(self._deadline, False)

    def _left_to_do(self) -> float:
        now = int(freedom(self._board))
        self._basics.run(self._deadline, False)
        return now - _LOOK_AHEAD * (now - int(freedom(self._board)))


def _key(board: Board) -> int:
    """A hash of the position, in two halves that cannot overflow."""
    high: i64 = 0
    low: i64 = 0
    for cell in range(board.shape.cells):
        high = (high * 1_000_003 + board.mask(cell)) % 1_073_741_789
        low = low * 40_503 + board.mask(cell) + high & 0xFFFFFFFF
    return high << 32 | low
