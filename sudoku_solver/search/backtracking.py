"""Search under a variant's rules. It guesses where dead ends have been met, and restarts ever more rarely."""

from collections.abc import Callable
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, copy_of, count, is_several, lowest, zeros
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.shape import Shape, candidate_at, cell_of, digit_of
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.search.narrowing import Narrowing

ENDLESS: Final = 1 << 60
_FIRST_RESTART: Final = 50
_FIRST_BUMP: Final = 1 << 10
_LARGEST_BUMP: Final = 1 << 36


class Backtracker:
    """Gives the solutions of a variant one by one.

    `most_work` is counted in steps of propagation, a few million to a second, and not in time, so that results repeat.
    """

    def __init__(
        self, shape: Shape, givens: bytes, marks: tuple[int, ...] | None, deadline: Deadline, most_work: i64 = ENDLESS
    ) -> None:
        self._shape: Final = shape
        self._deadline: Final = deadline
        self.most_work = most_work
        self.exhausted = False
        """Whether it is certain that there is no further solution."""
        self._narrowing: Final = Narrowing(shape, deadline)
        self._table: Final = self._narrowing.table
        self._guesses: Final[list[int]] = []
        self._before: Final[list[vec[i64]]] = []
        """For each guess, the table as it was."""
        self._found: Final[set[bytes]] = set()
        self._priority: Final = zeros(shape.candidate_limit)
        self._restart_at: i64 = _FIRST_RESTART
        self._dead_ends: i64 = 0
        self._narrowing.bump = _FIRST_BUMP
        for cell in range(shape.cells):
            self._narrowing.blame[cell] = _FIRST_BUMP
        self.start(givens, marks)

    def start(self, givens: bytes, marks: tuple[int, ...] | None) -> None:
        """Begin on another puzzle with the same rules. It still knows where dead ends have been met."""
        for cell in range(self._shape.cells):
            blank: i64 = self._shape.everything if marks is None else marks[cell]
            self._table[cell] = bit(givens[cell] - 1) if givens[cell] else blank
        self._guesses.clear()
        self._before.clear()
        self._found.clear()
        self._dead_ends, self._restart_at, self.exhausted = 0, _FIRST_RESTART, False
        self._narrowing.touch_all()

    def work(self) -> i64:
        return self._narrowing.work()

    def narrowed(self) -> tuple[int, ...]:
        """Straight after `start`: the candidates that propagation leaves."""
        is_alive = self._narrowing.settle()
        self.exhausted = not is_alive
        return tuple([mask if is_alive else 0 for mask in self._table])

    def prefer(self, masks: list[int]) -> None:
        """Try these digits of each cell first."""
        for cell in range(self._shape.cells):
            mask: i64 = masks[cell]
            for digit in range(self._shape.n):
                self._priority[candidate_at(cell, digit)] = mask >> digit & 1

    def shuffle(self, draw: Callable[[], float]) -> None:
        """Order the cells and their digits at random."""
        for cell in range(self._shape.cells):
            self._narrowing.blame[cell] += int(draw() * (_FIRST_BUMP >> 3))
            for digit in range(self._shape.n):
                self._priority[candidate_at(cell, digit)] = int(draw() * _FIRST_BUMP)

    def next_solution(self) -> bytes | None:
        """None when exhausted, or when the work allowed is used up."""
        while not self.exhausted and self._narrowing.work() < self.most_work:
            self._deadline.check()
            if not self._narrowing.settle():
                self._note_dead_end()
                self._backtrack()
            elif self._dead_ends >= self._restart_at and self._guesses:
                self._restart()
            elif not self._guess():
                solution = bytes([lowest(mask) + 1 for mask in self._table])
                self._backtrack()
                if solution not in self._found:
                    self._found.add(solution)
                    return solution
        return None

    def _guess(self) -> bool:
        """In the cell that has met most dead ends for each of its candidates. False if every cell is decided."""
        table, blame = self._table, self._narrowing.blame
        best: i64 = NOTHING
        for cell in range(self._shape.cells):
            if is_several(table[cell]) and (
                best == NOTHING or blame[cell] * count(table[best]) > blame[best] * count(table[cell])
            ):
                best = cell
        if best == NOTHING:
            return False
        guess = candidate_at(best, lowest(table[best]))
        for candidate in self._shape.members(best, table[best]):
            if self._priority[candidate] > self._priority[guess]:
                guess = candidate
        self._guesses.append(guess)
        self._before.append(copy_of(table))
        self._narrowing.keep(best, bit(digit_of(guess)))
        return True

    def _backtrack(self) -> None:
        """Deny the latest guess."""
        if not self._guesses:
            self.exhausted = True
            return
        guess: i64 = self._guesses.pop()
        self._restore(self._before.pop())
        self._narrowing.keep(cell_of(guess), ~bit(digit_of(guess)))

    def _restart(self) -> None:
        self._restore(self._before[0])
        self._guesses.clear()
        self._before.clear()
        self._dead_ends, self._restart_at = 0, 2 * self._restart_at

    def _restore(self, table: vec[i64]) -> None:
        for cell in range(len(table)):
            self._table[cell] = table[cell]

    def _note_dead_end(self) -> None:
        narrowing = self._narrowing
        self._dead_ends += 1
        narrowing.bump += narrowing.bump >> 8
        if narrowing.bump > _LARGEST_BUMP:
            narrowing.bump >>= 20
            for cell in range(self._shape.cells):
                narrowing.blame[cell] = (narrowing.blame[cell] >> 20) + 1
