"""Spotting junior exocets, and the ways in which their targets can be filled."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import bit, count, has, indices, is_several
from sudoku_solver.core.board import Board
from sudoku_solver.core.pattern_proofs import Exocet, Junior, Ruling
from sudoku_solver.core.shape import COLUMN, ROW, candidate_at, cell_of, digit_in, digit_of
from sudoku_solver.techniques.eliminations import seen_by_all
from sudoku_solver.techniques.rare.sectors import smallest_covers

MOST_DIGITS: Final = 4


class Way:
    """A way to fill the targets: a candidate for each, and the open candidates that are then ruled out."""

    def __init__(self, placed: list[int], excluded: set[int]) -> None:
        self.placed: Final = placed
        self.excluded: Final = excluded
        self.digits: i64 = 0
        for candidate in placed:
            self.digits |= bit(digit_of(candidate))


class FoundExocet:
    """A junior exocet or a double one, with the ways that are left to fill its targets."""

    def __init__(self, juniors: list[Junior], lines: list[int], digits: i64, covers: list[int]) -> None:
        self.juniors: Final = juniors
        self.lines: Final = lines
        self.digits: Final = digits
        self.covers: Final = covers
        self.ways: list[Way] = []

    def proof(self, rulings: list[Ruling], left: list[Way]) -> Exocet:
        needs: list[int] = [digit_in(line, digit) for digit in indices(self.digits) for line in self.lines]
        return Exocet(self.juniors, needs, self.covers, rulings, [way.placed for way in left])


class JuniorSearch:
    """The base is two cells of a line within a box. A cross line runs through the third, and one through each target.

    Within the band, a digit of the base can be in those three lines only at the targets. If two houses cover its places
    in the rest of them, it must be at a target.
    """

    def __init__(self, board: Board) -> None:
        self._board: Final = board
        self._shape: Final = board.shape
        self._masks: Final[vec[i64]] = board.masks()

    def juniors(self) -> list[FoundExocet]:
        board, shape = self._board, self._shape
        exocets: list[FoundExocet] = []
        for line in range(9, 27):
            for seat in range(9):
                first = seat // 3 * 3
                one, other = shape.cell_at(line, first + (seat + 1) % 3), shape.cell_at(line, first + (seat + 2) % 3)
                digits = board.open[one] | board.open[other]
                if 3 <= count(digits) <= MOST_DIGITS and is_several(board.open[one]) and is_several(board.open[other]):
                    for near in self._targets(line, (first + 3) % 9, digits):
                        for far in self._targets(line, (first + 6) % 9, digits):
                            if self._answers(one, other) == self._answers(near, far):
                                junior = Junior(sorted([one, other]), sorted([near, far]))
                                self._add_if_covered(junior, line, shape.cell_at(line, seat), digits, exocets)
        return exocets

    def _answers(self, cell: i64, other: i64) -> i64:
        """Their digits in the solution, where it is known. The targets' are those of the base."""
        return bit(self._board.solution[cell] + 1) | bit(self._board.solution[other] + 1)

    def _targets(self, line: i64, first: i64, digits: i64) -> list[int]:
        """In one box, the cells that alone in their cross line can take a base digit, the base's own line apart."""
        targets: list[int] = []
        for seat in range(first, first + 3):
            one = self._shape.cell_at(line // 3 * 3 + (line + 1) % 3, seat)
            other = self._shape.cell_at(line // 3 * 3 + (line + 2) % 3, seat)
            if (self._masks[one] & digits == 0) != (self._masks[other] & digits == 0):
                targets.append(one if self._masks[one] & digits else other)
        return targets

    def _add_if_covered(self, junior: Junior, line: i64, third: int, digits: i64, exocets: list[FoundExocet]) -> None:
        shape = self._shape
        across = ROW + COLUMN - shape.kind(line)
        lines: list[int] = sorted([shape.house(cell, across) for cell in [third, *junior.targets]])
        outside = [shape.cell_at(each, seat) for seat in range(9) if seat // 3 != line % 9 // 3 for each in lines]
        covers: list[int] = []
        for digit in indices(digits):
            choices = smallest_covers(shape, [cell for cell in outside if has(self._masks[cell], digit)], 2)
            if not choices:
                return
            parallel = [each for each in choices if all(house // 9 == line // 9 for house in each)]
            covers += [digit_in(house, digit) for house in (parallel or choices)[0]]
        exocet = FoundExocet([junior], lines, digits, covers)
        for first in indices(self._masks[junior.targets[0]] & digits):
            for second in indices(self._masks[junior.targets[1]] & digits & ~bit(first)):
                placed: list[int] = [candidate_at(junior.targets[0], first), candidate_at(junior.targets[1], second)]
                self._add_if_possible(exocet, Way(placed, self._excluded(exocet, placed)))
        exocets.append(exocet)

    def _excluded(self, exocet: FoundExocet, placed: list[int]) -> set[int]:
        board, base = self._board, exocet.juniors[0].base
        digits: list[int] = [digit_of(candidate) for candidate in placed]
        excluded = {each for cell in base for each in board.candidates(cell) if digit_of(each) not in digits}
        for candidate in placed:
            digit = digit_of(candidate)
            excluded.update(seen_by_all(board, [candidate]))
            excluded.update(seen_by_all(board, [candidate_at(cell, digit) for cell in base]))
        for cover in exocet.covers:
            if digit_of(cover) in digits:
                across = self._shape.kind(exocet.lines[0])
                places = board.candidates(cover)
                excluded.update(
                    [each for each in places if self._shape.house(cell_of(each), across) not in exocet.lines]
                )
        return excluded

    def _add_if_possible(self, exocet: FoundExocet, way: Way) -> None:
        for index in range(len(exocet.juniors)):
            one, other = exocet.juniors[index].base
            first, second = digit_of(way.placed[2 * index]), digit_of(way.placed[2 * index + 1])
            straight = self._fits(way, one, first) and self._fits(way, other, second)
            if not straight and not (self._fits(way, one, second) and self._fits(way, other, first)):
                return
        covers = len([cover for cover in exocet.covers if has(way.digits, digit_of(cover))])
        if covers == 2 * count(way.digits) and way.excluded.isdisjoint(way.placed):
            exocet.ways.append(way)

    def _fits(self, way: Way, cell: i64, digit: i64) -> bool:
        return has(self._board.open[cell], digit) and candidate_at(cell, digit) not in way.excluded

    def double(self, one: FoundExocet, other: FoundExocet) -> FoundExocet | None:
        """Two on the same lines and four digits, if their bases can have no digit in common."""
        digits = one.digits | other.digits
        covers = one.covers + [each for each in other.covers if not has(one.digits, digit_of(each))]
        is_alike = one.lines == other.lines and all(each in covers for each in other.covers)
        if not is_alike or count(digits) != MOST_DIGITS:
            return None
        both = FoundExocet(one.juniors + other.juniors, one.lines, digits, covers)
        for first in one.ways:
            for second in other.ways:
                self._add_if_possible(both, Way(first.placed + second.placed, first.excluded | second.excluded))
        return both if all(way.digits == digits for way in both.ways) else None
