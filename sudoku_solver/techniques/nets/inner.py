"""Techniques to try inside a supposition, on a board of their own."""

from collections.abc import Callable
from typing import Final

from librt.strings import BytesWriter, write_i32_le
from mypy_extensions import i32, i64

from sudoku_solver.core.board import Board
from sudoku_solver.core.steps import Deduction
from sudoku_solver.techniques.finder import UNLIMITED, Finder, Findings

_MEMORY: Final = 15_000
"""Positions, plus the sizes of their deductions in tens."""
_LARGEST_KEPT: Final = 40


class Inner:
    """They are set up on first use: few puzzles get this far, and they may include the net that holds them.

    A search that tries every supposition meets many a position again, under another or in the next step. If it is
    `exhaustive`, what was found there is remembered, whatever its size.
    """

    def __init__(self, set_up: Callable[[], list[Finder]], exhaustive: bool = False) -> None:
        self._set_up: Final = set_up
        self._exhaustive: Final = exhaustive
        self._finders: list[Finder] = []
        self._found: Final = Findings()
        self._recent: dict[bytes, list[Deduction]] = {}
        self._older: dict[bytes, list[Deduction]] = {}
        self._held: i64 = 0

    def board(self) -> Board:
        if not self._finders:
            self._finders = self._set_up()
        return self._finders[0].board

    def deductions(self, limit: i64, outer: Findings) -> list[Deduction]:
        """Those of the first technique that has any."""
        self._found.deadline, self._found.sketching = outer.deadline, outer.sketching
        if not self._exhaustive or not self.board().shape.is_classic:
            return self._search(limit)
        key = self._position()
        known = self._recent.get(key)
        if known is None:
            known = self._older.get(key)
            known = self._search(UNLIMITED) if known is None else known
            self._remember(key, known)
        return known

    def _search(self, limit: i64) -> list[Deduction]:
        found = self._found
        found.deadline.check()
        for finder in self._finders:
            offers = found.offers
            found.start(limit, exhaustive=True)
            finder.find(found)
            if found.offers != offers and (deductions := found.distinct()):
                return deductions
        return []

    def _position(self) -> bytes:
        """Sketches are kept apart, as they would not do for a proof."""
        board, writer = self.board(), BytesWriter()
        write_i32_le(writer, i32(self._found.sketching))
        for cell in range(board.shape.cells):
            write_i32_le(writer, i32(board.open[cell]))
        return writer.getvalue()

    def _remember(self, key: bytes, deductions: list[Deduction]) -> None:
        weight: i64 = 1
        for deduction in deductions:
            weight += 1 + deduction.size // 10
        if weight <= _LARGEST_KEPT:
            self._recent[key] = deductions
            self._held += weight
            if self._held > _MEMORY:
                self._older, self._recent, self._held = self._recent, {}, 0
