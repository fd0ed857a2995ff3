"""Which clues a net must read again while it follows up a supposition."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.proofs import BrokenSum
from sudoku_solver.core.shape import Shape
from sudoku_solver.core.steps import Deduction

_MOST_DERIVED_BLANKS: Final = 4
_SLOT_BITS: Final = 6
_MOST_CELLS_WITH_SLOTS: Final = 50_000
"""Over all the automata. The slots take a kilobyte for each."""


class ClueWatch:
    """`readings` follow the supposition. An automaton is left alone while its reading on the board stands."""

    def __init__(self, shape: Shape) -> None:
        from sudoku_solver.core.clues.building import automata_of

        automata = automata_of(shape)
        has_slots = sum([len(each.cells) for each in automata]) <= _MOST_CELLS_WITH_SLOTS
        self.readings: Final = Readings(Filler(shape, automata, quickly=True), _SLOT_BITS if has_slots else 0)
        self._on_board: Final = Readings(self.readings.filler)
        self.reasons: Final = [Deduction(automaton.proof, [], size=1) for automaton in automata]
        self.cells: Final = [vec[i64](automaton.proof.cells) for automaton in automata]
        self.active = vec[i64]()
        """The numbers of the automata in use: the clues that have blanks, and the short sums."""

    def begin(self, table: vec[i64]) -> None:
        self.active = vec[i64]()
        for number in range(i64(len(self.reasons))):
            blanks, is_derived = self.readings.blanks(number, table), isinstance(self.reasons[number].proof, BrokenSum)
            if not is_derived or 0 < blanks <= _MOST_DERIVED_BLANKS:
                self._on_board.read(number, table)
                self.active = append(self.active, number)

    def is_affected(self, number: i64, table: vec[i64]) -> bool:
        return not self._on_board.is_current(number, table) or self._on_board.must[number] < 0
