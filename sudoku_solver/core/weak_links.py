"""The table of weak links that a variant adds to those of the houses."""

from typing import Final

from mypy_extensions import i64

from sudoku_solver.core.bits import bit, has, zeros


class WeakLinks:
    """Each cell has a run of numbered links. A link leads to another cell, where each digit rules some digits out."""

    def __init__(self, links: list[dict[int, tuple[int, ...]]]) -> None:
        """`links` is as `layout.exclusions_of` gives it."""
        total: i64 = sum([len(others) for others in links])
        self.any: Final = total > 0
        self._cells: Final[i64] = len(links)
        self._start: Final = zeros(len(links) + 1)
        self._other: Final = zeros(total + 1)
        self._ruled_out: Final = zeros(total + 1 << 5)
        self._separates: Final = zeros(total + 1)
        self._between: Final = zeros(len(links) * len(links) if total else 0)
        """By pair of cells. Link 0 rules nothing out."""
        self._ties: Final = zeros(len(links))
        self._start[0] = 1
        for cell in range(self._cells):
            link = self._start[cell]
            for other, masks in links[cell].items():
                self._add(link, cell, other, masks)
                link += 1
            self._start[cell + 1] = link

    def _add(self, link: i64, cell: i64, other: i64, masks: tuple[int, ...]) -> None:
        self._other[link] = other
        self._between[cell * self._cells + other] = link
        self._separates[link] = 1
        for digit in range(i64(len(masks))):
            self._ruled_out[link << 5 | digit] = masks[digit]
            self._separates[link] &= i64(has(masks[digit], digit))
            self._ties[cell] |= masks[digit] & ~bit(digit)

    def ties(self, cell: i64) -> bool:
        """Whether a digit in the cell rules out a different digit in another."""
        return self._ties[cell] != 0

    def start(self, cell: i64) -> i64:
        """The cell's links run from here to the next cell's start."""
        return self._start[cell]

    def other(self, link: i64) -> i64:
        return self._other[link]

    def between(self, cell: i64, other: i64) -> i64:
        if self.any:
            return self._between[cell * self._cells + other]
        return 0

    def ruled_out(self, link: i64, digit: i64) -> i64:
        """The digits that the other cell cannot have, if this one has the digit."""
        return self._ruled_out[link << 5 | digit]

    def separates(self, link: i64) -> bool:
        """Whether the two cells cannot have the same digit."""
        return self._separates[link] != 0
