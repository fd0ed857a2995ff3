"""The exocet: the two digits of the base turn up again in the targets, so only so many ways need be tried."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

from sudoku_solver.verifier.cover import Cover, Data, FlawError, each, require, union

Refute = Callable[[Data, int], None]


class _Filling(NamedTuple):
    """A digit for each target of one junior."""

    placed: int
    excluded: int
    needed: list[list[int]]
    """Each is a choice of sets of candidates. In one set at least, all must be live."""


def exocet(cover: Cover, refute: Refute, proof: Data, live: int) -> None:
    juniors = proof["juniors"]
    require(len(juniors) in (1, 2), "it is neither one junior exocet nor two")
    rulings = [(cover.candidates(ruling["when"]), ruling["proof"]) for ruling in proof["rulings"]]
    for way in product(*[list(_Junior(cover, proof, junior, live).fillings()) for junior in juniors]):
        placed = union(filling.placed for filling in way)
        left = live & ~union(filling.excluded for filling in way)
        if all(any(not option & ~left for option in choice) for filling in way for choice in filling.needed):
            _rule_out(cover, refute, rulings, placed, left)


def _rule_out(cover: Cover, refute: Refute, rulings: list[tuple[int, Data]], placed: int, left: int) -> None:
    for when, proof in rulings:
        if not when & ~placed:
            # As in a net: a proof that serves several ways must not be a short program for a blind search.
            require(when == placed or proof["kind"] == "count", "only a count may rule out several ways")
            return refute(proof, left)
    raise FlawError(f"the targets could be {[list(cover.triple(one)) for one in each(placed)]}")


class _Junior:
    """One base and its two targets."""

    def __init__(self, cover: Cover, proof: Data, junior: Data, live: int) -> None:
        self._cover, self._live = cover, live
        self._base, self._targets = junior["base"], junior["targets"]
        self._lines, self._covers = proof["lines"], proof["covers"]
        require(len(self._base) == len(self._targets) == 2, "it is not two base cells and two targets")
        one, other = self._in_base(1)
        require(cover.rivals(one) & other, "the base cells do not see each other")
        self._digits = cover.digits(self._cells(self._base) & live)
        for digit in self._digits:
            self._check_lines(digit)

    def _check_lines(self, digit: int) -> None:
        """The three lines need three of the digit, and the covers hold two. So if the base has it, a target does."""
        cover, rooms = self._cover, self._rooms(digit)
        lines = [cover.places(kind, number, digit) for kind, number in self._lines]
        require(len(lines) == 3 and sum(lines) == union(lines), "it does not have three separate lines")
        require(len(rooms) <= 2, f"{digit} has more than two covers")
        stray = union(lines) & self._live & ~self._seen_by_base(digit) & ~self._cells(self._targets) & ~union(rooms)
        if stray:
            raise FlawError(f"{list(cover.triple(stray))} is in a line, and in no cover or target")

    def fillings(self) -> Iterator[_Filling]:
        cover = self._cover
        for pair in product(*(self._digits & cover.digits(self._cells([cell]) & self._live) for cell in self._targets)):
            if pair[0] != pair[1]:
                yield self._filling(*pair)

    def _filling(self, first: int, second: int) -> _Filling:
        cover = self._cover
        placed = cover.candidates([[*self._targets[0], first], [*self._targets[1], second]])
        (a, b), (c, d) = self._in_base(first), self._in_base(second)
        excluded = union(map(cover.rivals, each(placed))) | self._cells(self._base) & ~(a | b | c | d)
        needed = [[placed], [a | d, b | c]]
        for digit in (first, second):
            # Just one target has the digit, so the lines use up both of its covers.
            lines = union(cover.places(kind, number, digit) for kind, number in self._lines)
            rooms = self._rooms(digit)
            excluded |= self._seen_by_base(digit) | union(rooms) & ~lines
            needed += [list(each(room & lines)) for room in [*rooms, 0, 0][:2]]
        return _Filling(placed, excluded, needed)

    def _cells(self, cells: Any) -> int:
        return union(self._cover.cell(*cell) for cell in cells)

    def _in_base(self, digit: int) -> list[int]:
        return [self._cover.candidate([*cell, digit]) for cell in self._base]

    def _seen_by_base(self, digit: int) -> int:
        one, other = self._in_base(digit)
        return self._cover.rivals(one) & self._cover.rivals(other)

    def _rooms(self, digit: int) -> list[int]:
        return [self._cover.constraint(name) for name in self._covers if name[0] != "cell" and name[2] == digit]
