"""The patterns inside Sudoku Explainer's nets.

A net's size depends on the order in which it meets their exclusions, so each is ranked in the order that SE finds it.
"""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import count
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, Shape, digit_in, house_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import Findings
from sudoku_solver.techniques.locked import Locked
from sudoku_solver.techniques.subsets import HallSet

_CROSSING: Final = "crossing"
_ROOMIEST_WITHOUT_HIDDEN_PAIRS: Final = 4
"""With so few empty cells, a house's hidden pair leaves a naked one, which is taken in its place."""


def _turn(shape: Shape, house: i64) -> i64:
    """Boxes come first, then columns, then rows."""
    kind = shape.kind(house)
    return COLUMN + 1 - kind if BOX < kind < EXTRA else kind


def spared_seats(shape: Shape, deduction: Deduction) -> i64:
    """Those of its premise whose exclusion it does not rest on."""
    proof = deduction.proof
    if isinstance(proof, Count) and deduction.form == _CROSSING:
        return shape.overlap(house_of(proof.needs[0]), house_of(proof.rooms[0]))
    return 0


class ClassicLocked(Locked):
    def conclude(self, house: i64, other: i64, digit: i64, beyond: i64, found: Findings) -> None:
        shape, room = self.shape, digit_in(other, digit)
        rank = _turn(shape, house) << 32 | _turn(shape, other) << 30 | house << 20 | other << 10 | digit
        proof = Count([digit_in(house, digit)], [room])
        found.add(Deduction(proof, shape.members(room, beyond), rank=rank, form=_CROSSING))


class ClassicPair(HallSet):
    def conclude(self, index: i64, side: i64, needs: i64, rooms: i64, found: Findings) -> None:
        if not side or count(self.board.vacant[index]) > _ROOMIEST_WITHOUT_HIDDEN_PAIRS:
            super().conclude(index, side, needs, rooms, found)

    def rank(self, index: i64, side: i64, needs: i64) -> i64:
        return _turn(self.shape, index) << 42 | index << 32 | needs


class ClassicXWing(HallSet):
    def rank(self, index: i64, side: i64, needs: i64) -> i64:
        """Those in two columns come first."""
        return (1 - side) << 42 | needs << 10 | index
