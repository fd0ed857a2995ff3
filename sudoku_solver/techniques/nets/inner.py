"""The techniques that a net tries inside a supposition, once singles have run out."""

from collections.abc import Callable
from typing import Final

from librt.strings import BytesWriter, write_i32_le
from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from sudoku_solver.core.bits import count
from sudoku_solver.core.board import Board
from sudoku_solver.core.proofs import Count, PremisesOnly
from sudoku_solver.core.shape import BOX, COLUMN, EXTRA, Shape, digit_in, house_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings
from sudoku_solver.techniques.locked import Locked
from sudoku_solver.techniques.subsets import HallSet

_MEMORY: Final = 8_000_000
"""The bytes in each of the cache's two generations: enough for the positions that one step meets on a 9x9 grid."""
_BYTES_OF_AN_ENTRY: Final = 200
"""Beside its key and its numbers."""
_CROSSING: Final = "crossing"
_MOST_BLANKS_WITHOUT_HIDDEN_PAIRS: Final = 4
"""With so few empty cells, a house's hidden pair leaves a naked one, which is taken in its place."""


class InnerTechniques:
    """Finders on a board of their own, which the net keeps in step with its supposition.

    They are set up on first use: few puzzles get this far, and they may include the net that holds them. The `simpler`
    techniques, on the same board, go first: nets of several kinds share them. Techniques that come after simpler ones
    are costly. So where no proof is wanted, their deductions are cached by position, as later steps meet many again.
    """

    def __init__(self, set_up: Callable[[], list[Finder]], simpler: "InnerTechniques | None" = None) -> None:
        self._set_up: Final = set_up
        self._simpler: Final = simpler
        self._finders: list[Finder] = []
        self._found: Final = Findings()
        self._recent: dict[bytes, vec[i64]] = {}
        self._older: dict[bytes, vec[i64]] = {}
        self._held: i64 = 0
        self.tried_all = False
        """Whether the last `deductions` got past the simpler techniques."""

    def board(self) -> Board:
        return self._own_finders()[0].board

    def _own_finders(self) -> list[Finder]:
        if not self._finders:
            self._finders = self._set_up()
        return self._finders

    def deductions(self, limit: i64, outer: Findings) -> list[Deduction]:
        """All the deductions of the first technique that has any."""
        is_cached = self._simpler is not None and outer.premises_only and self.board().shape.is_classic
        return self._deductions(self._position() if is_cached else None, limit, outer)

    def _deductions(self, key: bytes | None, limit: i64, outer: Findings) -> list[Deduction]:
        self.tried_all = True
        if self._simpler is None:
            return self._search(limit, outer)
        if key is not None and key in self._older:
            self._remember(key, self._older.pop(key))
        if key is not None and key in self._recent:
            return _unpacked(self._recent[key])
        if deductions := self._simpler._deductions(key, limit, outer):
            self.tried_all = False
            return deductions
        deductions = self._search(limit if key is None else UNLIMITED, outer)
        if key is not None:
            self._remember(key, _packed(deductions))
        return deductions

    def _search(self, limit: i64, outer: Findings) -> list[Deduction]:
        found = self._found
        found.deadline, found.premises_only = outer.deadline, outer.premises_only
        found.deadline.check()
        for finder in self._own_finders():
            offers = found.offers
            found.start(limit, exhaustive=True)
            finder.find(found)
            if found.offers != offers and (deductions := found.distinct()):
                return deductions
        return []

    def _position(self) -> bytes:
        board, writer = self.board(), BytesWriter()
        for cell in range(board.shape.cells):
            write_i32_le(writer, i32(board.open[cell]))
        return writer.getvalue()

    def _remember(self, key: bytes, packed: vec[i64]) -> None:
        if self._held > _MEMORY:
            self._older, self._recent, self._held = self._recent, {}, 0
        self._recent[key] = packed
        self._held += _BYTES_OF_AN_ENTRY + len(key) + 8 * len(packed)


def _packed(deductions: list[Deduction]) -> vec[i64]:
    """For each: its size, its placement, how many eliminations and premises it has, and those."""
    packed = vec[i64]()
    for deduction in deductions:
        premises = deduction.proof.premise_table()
        packed = extend(packed, vec[i64]([deduction.size, deduction.place, len(deduction.remove), len(premises)]))
        for candidate in deduction.remove:
            packed = append(packed, candidate)
        packed = extend(packed, premises)
    return packed[:]  # A copy has no spare capacity.


def _unpacked(packed: vec[i64]) -> list[Deduction]:
    deductions: list[Deduction] = []
    at: i64 = 0
    while at < len(packed):
        premises_at = at + 4 + packed[at + 2]
        end = premises_at + packed[at + 3]
        eliminations: list[int] = [packed[index] for index in range(at + 4, premises_at)]
        deductions.append(Deduction(PremisesOnly(packed[premises_at:end]), eliminations, packed[at + 1], packed[at]))
        at = end
    return deductions


def _se_order(shape: Shape, house: i64) -> i64:
    """Boxes come first, then columns, then rows."""
    kind = shape.kind(house)
    return COLUMN + 1 - kind if BOX < kind < EXTRA else kind


def spared_seats(shape: Shape, deduction: Deduction) -> i64:
    """The seats of the deduction's premise that it does not need to be empty."""
    proof = deduction.proof
    if isinstance(proof, Count) and deduction.form == _CROSSING:
        return shape.overlap(house_of(proof.needs[0]), house_of(proof.rooms[0]))
    return 0


class SeLocked(Locked):
    """The SE form. A net's size depends on the order in which it meets eliminations, so these rank as SE finds them."""

    def conclude(self, house: i64, other: i64, digit: i64, beyond: i64, found: Findings) -> None:
        shape, room = self.shape, digit_in(other, digit)
        rank = _se_order(shape, house) << 32 | _se_order(shape, other) << 30 | house << 20 | other << 10 | digit
        proof = Count([digit_in(house, digit)], [room])
        found.add(Deduction(proof, shape.members(room, beyond), rank=rank, form=_CROSSING))


class SePair(HallSet):
    """The SE form of naked and hidden pairs, ranked as SE finds them."""

    def conclude(self, index: i64, side: i64, needs: i64, rooms: i64, found: Findings) -> None:
        if not side or count(self.board.vacant[index]) > _MOST_BLANKS_WITHOUT_HIDDEN_PAIRS:
            super().conclude(index, side, needs, rooms, found)

    def rank(self, index: i64, side: i64, needs: i64) -> i64:
        return _se_order(self.shape, index) << 42 | index << 32 | needs


class SeXWing(HallSet):
    """The SE form of the X-wing, ranked as SE finds it."""

    def rank(self, index: i64, side: i64, needs: i64) -> i64:
        """Those in two columns come first."""
        return (1 - side) << 42 | needs << 10 | index
