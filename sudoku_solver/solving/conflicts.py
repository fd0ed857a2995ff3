"""Which givens and clues leave a puzzle with no solution.

An *item* is a given or a clue, and a set of them is the bits of an integer: the givens first, then the clues.
A *conflict* is a set with no solution. A *correction* is a set without which there is one, so it meets every conflict.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from sudoku_solver.clues import RULES
from sudoku_solver.clues.parts import is_cage, is_met
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.layout import parts_of
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.core.variant import Variant
from sudoku_solver.solving.searcher import Found, Searcher, allowances, masks_of

_WORK_A_CLUE = 2000
"""To set up the tables of one clue."""
_WORK_A_QUESTION = 300
_WORK_A_CORRECTION = 3


class Conflict(NamedTuple):
    """Givens and clues that have no solution under the puzzle's rules, even with all the others taken away."""

    givens: tuple[int, ...]
    """Their cells."""
    clues: tuple[int, ...]
    """Their indices in the variant."""
    is_irreducible: bool
    """Whether each is known to be needed."""
    is_smallest: bool
    """Whether it is known that no set of fewer conflicts."""


class Suspect(NamedTuple):
    """A given or a clue without which there is a solution. One of `cell` and `clue` is None."""

    cell: int | None
    clue: int | None
    instead: tuple[int, ...]
    """Digits for the given, or a sum for the cage, with which there is exactly one solution."""


class Faults(NamedTuple):
    """What is wrong with a puzzle that has no solution."""

    conflict: Conflict
    suspects: list[Suspect]
    """The likeliest first: those that another number would mend."""
    has_all_suspects: bool


def find_faults(puzzle: Puzzle, box: Box, deadline: Deadline, work: int, work_for_smallest: int) -> Faults:
    """For a puzzle that is known to have no solution. When time or work runs out, it gives what it has."""
    search = _FaultSearch(puzzle, box, deadline, work)
    with suppress(OutOfTimeError):
        search.run(work_for_smallest)
    return search.faults()


def exempting_clues(variant: Variant | None) -> list[int]:
    """The dots and letters that lift a negative rule. They are part of that rule: without one, it would ask more."""
    kinds = {kind for name in variant.rules for kind in RULES[name].lifted_by} if variant else ()
    return [index for index, clue in enumerate(variant.clues if variant else ()) if clue.kind in kinds]


def with_clues(variant: Variant | None, indices: list[int]) -> Variant | None:
    """The variant with only these of its clues."""
    kept = variant and variant._replace(clues=tuple(variant.clues[index] for index in sorted(indices)))
    return kept if kept and kept != Variant() else None


def _members(items: int) -> Iterator[int]:
    while items:
        yield items & -items
        items &= items - 1


class _FaultSearch:
    """Whenever it is stopped, `faults` is true."""

    def __init__(self, puzzle: Puzzle, box: Box, deadline: Deadline, work: int) -> None:
        self._puzzle, self._box, self._deadline, self._work_left = puzzle, box, deadline, work
        self._cells = [cell for cell, digit in enumerate(puzzle.givens) if digit]
        self._parts = parts_of(box, puzzle.variant) if puzzle.variant else []
        self._everything = (1 << len(self._cells) + len(self._parts)) - 1
        self._exempting = sum(1 << len(self._cells) + index for index in exempting_clues(puzzle.variant))
        self._searcher = lru_cache(maxsize=4)(self._new_searcher)
        self._conflict = self._everything & ~self._exempting
        self._corrections: list[int] = []
        self._is_smallest = False
        self._suspects: dict[int, tuple[int, ...]] = {}
        self._untried = self._everything
        """The items that may yet prove to be suspects."""
        self._untried_mends: list[tuple[int, int, Puzzle]] = []
        """Each is a suspect, another number for it, and the puzzle with that number."""
        self._near: list[int] = []
        """The latest solution of most of the items, near which others are likely."""

    def faults(self) -> Faults:
        givens, clues = self._split(self._conflict)
        is_smallest = self._is_smallest or all(item in self._corrections for item in _members(self._conflict))
        conflict = Conflict(tuple(givens), tuple(clues), not self._unproved(), is_smallest)
        suspects = []
        for item, instead in sorted(self._suspects.items(), key=lambda pair: (not pair[1], pair[0])):
            givens, clues = self._split(item)
            suspects.append(Suspect(next(iter(givens), None), next(iter(clues), None), tuple(sorted(instead))))
        return Faults(conflict, suspects, not self._untried)

    def run(self, work_for_smallest: int) -> None:
        for work in allowances():
            self._shrink(work // 8)
            self._try_suspects(work)
            if not (self._untried or self._untried_mends or self._unproved()):
                break
        self._work_left = min(self._work_left, work_for_smallest)
        self._find_smallest()

    def _spend(self, work: int) -> None:
        """Work is counted, and not time, so that results repeat."""
        self._deadline.check()
        if self._work_left < 0:
            raise OutOfTimeError
        self._work_left -= work

    def _split(self, items: int) -> tuple[list[int], list[int]]:
        """The cells of the givens, and the indices of the clues."""
        clues = items >> len(self._cells)
        return (
            [cell for index, cell in enumerate(self._cells) if items >> index & 1],
            [index for index in range(len(self._parts)) if clues >> index & 1],
        )

    def _new_searcher(self, variant: Variant | None) -> Searcher:
        self._spend(_WORK_A_CLUE * (5 + len(variant.clues)) if variant else 0)
        return Searcher(self._box, variant, self._deadline)

    def _puzzle_of(self, items: int) -> Puzzle:
        puzzle, (cells, clues) = self._puzzle, self._split(items)
        givens = bytearray(len(puzzle.givens))
        for cell in cells:
            givens[cell] = puzzle.givens[cell]
        return puzzle._replace(givens=bytes(givens), variant=with_clues(puzzle.variant, clues))

    def _search(self, puzzle: Puzzle, limit: int, work: int) -> Found:
        self._spend(_WORK_A_QUESTION)
        work = max(1, min(work, self._work_left))
        found = self._searcher(puzzle.variant).search(puzzle.givens, self._marks(), limit, work, self._near)
        self._work_left -= found.work
        return found

    def _marks(self) -> tuple[int, ...] | None:
        """A given's mark is its one digit, which must go with it."""
        puzzle = self._puzzle
        pairs = zip(puzzle.givens, puzzle.marks or (), strict=False)
        return tuple((1 << puzzle.size) - 1 if digit else mask for digit, mask in pairs) or None

    def _ask(self, items: int, work: int) -> bool | None:
        """Whether these have a solution, or None if the work is not enough. A solution gives a correction."""
        solutions, is_settled, _ = self._search(self._puzzle_of(items | self._exempting), 1, work)
        if solutions:
            self._corrections.append(self._broken_by(solutions[0]))
        return bool(solutions) if is_settled else None

    def _broken_by(self, grid: bytes) -> int:
        breaks = [grid[cell] != self._puzzle.givens[cell] for cell in self._cells]
        breaks += [not all(is_met(part, grid) for part in parts) for parts in self._parts]
        return sum(1 << index for index, is_broken in enumerate(breaks) if is_broken)

    def _unproved(self) -> int:
        """The items of the conflict that are not known to be needed."""
        needed = {each & self._conflict for each in self._corrections}
        return self._conflict & ~sum(item for item in needed if item.bit_count() == 1)

    def _shrink(self, work: int) -> None:
        """Drop items from the conflict, more at a time for as long as that succeeds."""
        tried, stride = 0, 1
        while untried := self._unproved() & ~tried:
            dropped = sum(islice(_members(untried), stride))
            if self._ask(self._conflict & ~dropped, work) is False:
                self._conflict &= ~dropped
                stride *= 2
            else:
                tried |= dropped if stride == 1 else 0
                stride = 1

    def _try_suspects(self, work: int) -> None:
        """A suspect is in every conflict, so no other item need be tried."""
        self._untried &= self._conflict | self._exempting
        for item in _members(self._untried):
            rest = self._puzzle_of(self._everything & ~item)
            solutions, is_settled, _ = self._search(rest, 1, work)
            if is_settled:
                self._untried &= ~item
            if solutions:
                self._near, self._suspects[item] = masks_of(solutions[0]), ()
                self._corrections += [item] * (not item & self._exempting)
                self._untried_mends += [(item, *mend) for mend in self._mends(item, solutions[0])]
        self._try_mends(8 * work)

    def _try_mends(self, work: int) -> None:
        for item, number, mended in list(self._untried_mends):
            solutions, is_settled, _ = self._search(mended, 2, work)
            if is_settled:
                self._untried_mends.remove((item, number, mended))
                self._suspects[item] += (number,) * (len(solutions) == 1)

    def _mends(self, item: int, solution: bytes) -> Iterator[tuple[int, Puzzle]]:
        """The puzzle with each other digit for a given, or with the sum that a cage has in this solution."""
        puzzle, (cells, clues) = self._puzzle, self._split(item)
        for cell in cells:
            before, after = puzzle.givens[:cell], puzzle.givens[cell + 1 :]
            for digit in sorted(set(range(1, puzzle.size + 1)) - {puzzle.givens[cell]}):
                yield digit, puzzle._replace(givens=before + bytes([digit]) + after)
        for index in clues:
            if puzzle.variant and is_cage(self._parts[index]) and puzzle.variant.clues[index].kind == "cage":
                changed = list(puzzle.variant.clues)
                total = sum(solution[cell] for cell in changed[index].cells)
                changed[index] = changed[index]._replace(values=(total,))
                yield total, puzzle._replace(variant=puzzle.variant._replace(clues=tuple(changed)))

    def _find_smallest(self) -> None:
        """Try smaller sets that meet every correction known, until there is none."""
        while (items := self._hitting_set(self._corrections, self._conflict.bit_count() - 1)) is not None:
            if self._ask(items, self._work_left) is False:
                self._conflict = items
                self._shrink(self._work_left)
            else:
                self._reduce_last_correction()
        self._is_smallest = True

    def _reduce_last_correction(self) -> None:
        """A small correction rules out many more sets than a large one."""
        work = next(allowances())
        self._spend(0)
        for item in _members(self._corrections[-1]):
            last = self._corrections[-1]
            if item & last and item != last and self._ask(self._everything & ~last | item, work):
                del self._corrections[-2]

    def _hitting_set(self, sets: list[int], most: int) -> int | None:
        """At most so many items that meet all these sets."""
        self._spend(_WORK_A_CORRECTION * (10 + len(sets)))
        sets, apart, union = sorted(sets, key=int.bit_count), 0, 0
        for each in sets:
            if not each & union:
                apart, union = apart + 1, union | each
        if apart > most:
            return None
        if not sets:
            return 0
        refused = 0
        for item in _members(sets[0]):
            rest = self._hitting_set([each & ~refused for each in sets if not each & item], most - 1)
            if rest is not None:
                return rest | item
            refused |= item
        return None
