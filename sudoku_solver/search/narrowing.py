"""All that quickly follows from the candidates of a variant: singles, weak links and clues."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, is_single, lowest, zeros
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import Shape, cell_of, digit_of

_MOST_DERIVED_BLANKS: Final = 4
_WORK_BETWEEN_CHECKS: Final = 10_000


class Narrowing:
    """Works on `table`, a mask for each cell. A dead end adds to the `blame` of the cells that met it."""

    def __init__(self, shape: Shape, deadline: Deadline | None = None) -> None:
        self._deadline: Final = deadline or Deadline()
        self._next_check: i64 = 0
        automata = automata_of(shape, deadline)
        self._shape: Final = shape
        self.table: Final = zeros(shape.cells)
        self.blame: Final = zeros(shape.cells)
        self.bump: i64 = 1
        self._readings: Final = Readings(Filler(shape, automata, quickly=True))
        self._automata_at: Final = _automata_by_cell(shape, self._readings)
        self._is_derived: Final = vec[i64]([int(isinstance(automaton.proof, BrokenSum)) for automaton in automata])
        self._cells: Final = _Queue(shape.cells)
        self._houses: Final = _Queue(shape.houses)
        self._clues: Final = _Queue(len(automata))
        self._sums: Final = _Queue(len(automata))
        self._visits: i64 = 0

    def work(self) -> i64:
        return self._visits + self._readings.filler.work()

    def keep(self, cell: i64, digits: i64) -> None:
        if self.table[cell] & ~digits:
            self.table[cell] &= digits
            self._cells.add(cell)

    def touch_all(self) -> None:
        for cell in range(self._shape.cells):
            self._cells.add(cell)

    def settle(self) -> bool:
        """Follow up every change, the cheapest kind first. False at a dead end."""
        is_alive = True
        while is_alive:
            self._visits += 1
            if self._cells.length:
                is_alive = self._follow_cell(self._cells.take())
            elif self._houses.length:
                is_alive = self._follow_house(self._houses.take())
            elif self._clues.length:
                is_alive = self._follow_automaton(self._clues.take())
            elif self._sums.length:
                number = self._sums.take()
                is_long = self._readings.blanks(number, self.table) > _MOST_DERIVED_BLANKS
                is_alive = is_long or self._follow_automaton(number)
            else:
                return True
        for queue in (self._cells, self._houses, self._clues, self._sums):
            while queue.length:
                queue.take()
        return False

    def _follow_cell(self, cell: i64) -> bool:
        shape, weak_links, digits = self._shape, self._shape.weak_links, self.table[cell]
        if not digits:
            self.blame[cell] += self.bump
            return False
        if is_single(digits):
            for index in range(shape.peer_total(cell)):
                self.keep(shape.peer(cell, index), ~digits)
        for link in range(weak_links.start(cell), weak_links.start(cell + 1)):
            # A weak link that only keeps two cells apart has been seen to, with the peers.
            if weak_links.ruled_out(link, lowest(digits)) != digits & -digits or not weak_links.separates(link):
                self.keep(weak_links.other(link), ~shape.ruled_out_by_all(cell, digits, weak_links.other(link)))
        for kind in range(shape.kinds(cell)):
            self._houses.add(shape.house(cell, kind))
        for number in self._automata_at[cell]:
            (self._sums if self._is_derived[number] else self._clues).add(number)
        return True

    def _follow_house(self, house: i64) -> bool:
        shape, table = self._shape, self.table
        once: i64 = 0
        twice: i64 = 0
        for seat in range(shape.n):
            twice |= once & table[shape.cell_at(house, seat)]
            once |= table[shape.cell_at(house, seat)]
        for seat in range(shape.n):
            cell = shape.cell_at(house, seat)
            if once != shape.everything:
                self.blame[cell] += self.bump >> 2
            elif table[cell] & ~twice:
                self.keep(cell, ~twice & -i64(is_single(table[cell] & ~twice)))
        return once == shape.everything

    def _follow_automaton(self, number: i64) -> bool:
        if self.work() >= self._next_check:
            self._next_check = self.work() + _WORK_BETWEEN_CHECKS
            self._deadline.check()
        if not self._readings.read(number, self.table):
            for cell in self._readings.automata[number].cells:
                self.blame[cell] += self.bump
            return False
        for candidate in self._readings.eliminations(number, self.table):
            self.keep(cell_of(candidate), ~bit(digit_of(candidate)))
        return True


def _automata_by_cell(shape: Shape, readings: Readings) -> list[vec[i64]]:
    numbers: list[list[int]] = [[] for _ in range(shape.cells)]
    for number in range(len(readings.automata)):
        for cell in readings.automata[number].cells:
            numbers[cell].append(number)
    return [vec[i64](each) for each in numbers]


class _Queue:
    """Numbers below a limit, first in and first out, each at most once."""

    def __init__(self, limit: i64) -> None:
        self._ring: Final = zeros(limit)
        self._is_in: Final = zeros(limit)
        self._head: i64 = 0
        self.length: i64 = 0

    def add(self, number: i64) -> None:
        if not self._is_in[number]:
            tail = self._head + self.length
            self._ring[tail if tail < len(self._ring) else tail - len(self._ring)] = number
            self._is_in[number] = 1
            self.length += 1

    def take(self) -> i64:
        number = self._ring[self._head]
        self._head += 1
        if self._head == len(self._ring):
            self._head = 0
        self._is_in[number] = 0
        self.length -= 1
        return number
