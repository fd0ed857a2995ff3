"""The proofs of fixed patterns: those that would give a second solution, and those that cannot be filled."""

from collections import Counter
from collections.abc import Callable
from reprlib import repr as brief
from typing import NamedTuple

from sudoku_solver.verifier.cover import Cover, Data, each, require, union

_TURNS: dict[str, Callable[[int, int, int], tuple[int, int]]] = {
    "diagonal": lambda row, column, n: (column, row),
    "antidiagonal": lambda row, column, n: (n + 1 - column, n + 1 - row),
    "half-turn": lambda row, column, n: (n + 1 - row, n + 1 - column),
}


class Puzzle(NamedTuple):
    """What an argument from uniqueness must know of the puzzle as it was set."""

    cover: Cover
    allowed: int
    is_unique: Callable[[], bool]

    def require_unique(self) -> None:
        require(self.is_unique(), "it relies on a single solution, which this puzzle does not have")


def _confined(cover: Cover, proof: Data, live: int) -> list[int]:
    """For each of a pattern's `cells`, the candidates that it names; and there may be no others."""
    listed = proof["cells"]
    cells = [cover.candidates([row, column, digit] for digit in digits) for row, column, digits in listed]
    require(len({(row, column) for row, column, _ in listed}) == len(cells) > 0, "the cells are not distinct")
    for (row, column, _), named in zip(listed, cells, strict=True):
        require(not cover.cell(row, column) & live & ~named, f"r{row}c{column} still has a guardian")
    return cells


def _swap(puzzle: Puzzle, proof: Data, live: int) -> None:
    """Each cell could take the other of its two digits."""
    cover, cells = puzzle.cover, _confined(puzzle.cover, proof, live)
    uses = Counter(name for one in each(union(cells)) for name in cover.swap_homes(*cover.triple(one)))
    require(set(uses.values()) == {2}, "the pattern does not have two candidates in each constraint it touches")
    require(not union(cells) & ~puzzle.allowed, "the swap would go against the puzzle's givens or marks")
    puzzle.require_unique()


def _symmetry(puzzle: Puzzle, proof: Data, live: int) -> None:
    """A puzzle that a turn and a renaming of digits take to itself has a solution that they take to itself."""
    cover, turn, digits = puzzle.cover, proof["turn"], proof["digits"]
    require(turn in _TURNS, f"there is no turn {brief(turn)}")
    require(turn == "half-turn" or cover.box[0] == cover.box[1], "the turn does not take boxes to boxes")
    require(sorted(digits) == list(range(1, cover.n + 1)), "its digits are not each digit once")

    def image(candidates: int) -> int:
        triples = map(cover.triple, each(candidates))
        return cover.candidates([*_TURNS[turn](row, column, cover.n), digits[d - 1]] for row, column, d in triples)

    require(image(puzzle.allowed) == puzzle.allowed, "the puzzle does not have that symmetry")
    puzzle.require_unique()
    lost = live & ~image(live)
    require(any(not cover.cell_of(one) & live & ~lost for one in each(lost)), "the symmetry leaves every cell a digit")


def _exchange(puzzle: Puzzle, proof: Data, live: int) -> None:
    """Two sides on the same digits could trade places."""
    cover, cells = puzzle.cover, _confined(puzzle.cover, proof, live)
    size = len(cells) // 2
    sizes = {len(cells) / 2, len(cover.digits(union(cells))), *map(int.bit_count, cells)}
    require(sizes == {size}, "it is not two sides, each of as many cells as there are digits")
    homes = [set(cover.homes(row, column, 1)[1:]) for row, column, _ in proof["cells"]]
    sides = [homes[:size], homes[size:]]
    require(all(set.intersection(*side) for side in sides), "a side does not lie in one house")
    require(homes[0] & homes[size], "opposite cells do not see each other")
    for house in set.union(*homes):
        # A house keeps its digits if it holds pairs of opposite cells, or else one whole side.
        first, second = ([house in cell for cell in side] for side in sides)
        is_one_side = {sum(first), sum(second)} == {0, size}
        require(first == second or is_one_side, f"the exchange would change the digits of {house[0]} {house[1]}")
    require(not union(cells) & ~puzzle.allowed, "the exchange would go against the puzzle's givens or marks")
    puzzle.require_unique()


def _tridagon(puzzle: Puzzle, proof: Data, live: int) -> None:
    cover, cells = puzzle.cover, _confined(puzzle.cover, proof, live)
    boxes = Counter(cover.homes(row, column, 1)[3] for row, column, _ in proof["cells"])
    require([*boxes.values()] == [3, 3, 3, 3], "it is not three cells in each of four boxes")
    require({*map(int.bit_count, cells), len(cover.digits(union(cells)))} == {3}, "it is not of three digits")
    require(not _can_fill(cover, cells, union(cells)), "the twelve cells can be filled")


def _can_fill(cover: Cover, cells: list[int], free: int) -> bool:
    return not cells or any(_can_fill(cover, cells[1:], free & ~cover.rivals(one)) for one in each(cells[0] & free))


def _oddagon(puzzle: Puzzle, proof: Data, live: int) -> None:
    """Two digits cannot alternate round a ring of odd length."""
    cover, cells = puzzle.cover, _confined(puzzle.cover, proof, live)
    require({*map(int.bit_count, cells), len(cover.digits(union(cells)))} == {2}, "it is not of two digits")
    require(len(cells) % 2, "the ring has an even number of cells")
    for cell, following in zip(cells, cells[1:] + cells[:1], strict=True):
        sees = cell != following and all(cover.rivals(one) & following for one in each(cell))
        require(sees, "a cell of the ring does not see the next")


def _broken_wing(puzzle: Puzzle, proof: Data, live: int) -> None:
    """Each true candidate would meet two needs, so an odd number of needs cannot all be met just once."""
    cover = puzzle.cover
    needs = [cover.constraint(name) & live for name in proof["needs"]]
    require(len(needs) % 2, "the ring has an even number of houses")
    require(len(needs) <= 2 * cover.n, "the ring is too long to be a pattern")
    for one in each(union(needs)):
        require(sum(bool(need & one) for need in needs) == 2, f"{list(cover.triple(one))} is still a guardian")


KINDS = {
    "swap": _swap,
    "symmetry": _symmetry,
    "exchange": _exchange,
    "tridagon": _tridagon,
    "oddagon": _oddagon,
    "broken-wing": _broken_wing,
}
