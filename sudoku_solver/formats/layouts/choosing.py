"""Choose among the ways of cutting a text into cells: a wrong cut almost never gives a proper puzzle."""

from collections.abc import Iterable, Sequence
from functools import cache, partial
from operator import getitem
from typing import Generic, NamedTuple, TypeVar

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Box, Entry, Puzzle, Unreadable, box_shapes
from sudoku_solver.core.spelling import spell
from sudoku_solver.search.solutions import find_solutions

Cut = TypeVar("Cut")

# Counting solutions may take long in a larger grid, whose many givens show a wrong cut by clashing.
LARGEST_SOLVED = 12
ONE_BIT_EACH = bytes(1 << digit - 1 if 1 <= digit <= 8 else 0 for digit in range(256))


class Proposal(NamedTuple, Generic[Cut]):
    cut: Cut
    """Where the layout found the cells, in its own terms."""
    entry: Entry
    doubts: tuple[bool, ...] = ()
    """What speaks against the cut, gravest first: such as digits beside it that remain unexplained."""


def choose(proposals: Iterable[Proposal[Cut]]) -> Proposal[Cut] | None:
    """The proper puzzle with the fewest doubts, or None. If different puzzles tie, an error that shows two of them."""
    proper = [proposal for proposal in proposals if is_proper(proposal.entry)]
    fewest = min((proposal.doubts for proposal in proper), default=())
    best = [proposal for proposal in proper if proposal.doubts == fewest]
    puzzles = {spell(entry.givens, entry.symbols): entry for _, entry, _ in best if isinstance(entry, Puzzle)}
    if len(puzzles) > 1:
        one, other, *_ = puzzles
        message = f"the cells can be read in two ways, as {one} or as {other}; write each blank as 0 or a dot"
        return best[0]._replace(entry=Unreadable(message))
    return best[0] if best else None


def is_proper(entry: Entry) -> bool:
    """Whether it has one solution; above 12x12, whether it has enough givens and no clash."""
    if isinstance(entry, Unreadable):
        return False
    shapes = [box for box in _shapes(entry) if _fits(entry.givens, box)]
    if entry.size > LARGEST_SOLVED:
        return bool(shapes) and len(set(entry.givens)) >= entry.size and entry.givens.count(0) <= 0.8 * entry.size**2
    return any(len(find_solutions(entry.givens, box, entry.marks, Deadline())) == 1 for box in shapes)


def is_consistent(entry: Entry) -> bool:
    return isinstance(entry, Puzzle) and has_no_clash(entry.givens, entry)


def has_no_clash(digits: bytes, puzzle: Puzzle) -> bool:
    """Whether no house repeats a digit, under some shape of box that the puzzle may have."""
    if len(digits) == 81 and 0 not in digits:
        return _is_solved_nine(digits)
    return any(map(partial(_fits, digits), _shapes(puzzle)))


def _is_solved_nine(digits: bytes) -> bool:
    """Quick, since data sets store a solution with each puzzle: with nine 9s, each house must hold each of 1 to 8."""
    cells = int.from_bytes(digits.translate(ONE_BIT_EACH), "little")
    across, down = cells | cells >> 8 | cells >> 16, cells | cells >> 72 | cells >> 144
    rows = (across | across >> 24 | across >> 48).to_bytes(81, "little")[::9]
    columns = (down | down >> 216 | down >> 432).to_bytes(81, "little")[:9]
    boxes = (down | down >> 8 | down >> 16).to_bytes(81, "little")
    return digits.count(9) == 9 and (rows + columns + boxes[:9:3] + boxes[27:36:3] + boxes[54:63:3]).count(255) == 27


def _fits(givens: bytes, box: Box) -> bool:
    """Each given sets a bit for each of its houses. Where two set the same one, the sum carries and has fewer."""
    total: int = sum(map(getitem, _bits(box), givens))
    return total.bit_count() == 3 * (len(givens) - givens.count(0))


def _shapes(puzzle: Puzzle) -> Sequence[Box]:
    return [puzzle.box] if puzzle.box else box_shapes(puzzle.size)


@cache
def _bits(box: Box) -> list[list[int]]:
    """For each cell and digit, a bit for that digit in each of the cell's three houses."""
    height, width = box
    size = height * width
    houses = (
        (row, size + column, 2 * size + row // height * height + column // width)
        for row in range(size)
        for column in range(size)
    )
    firsts = (sum(1 << house * size for house in own) for own in houses)
    return [[0, *(first << digit for digit in range(size))] for first in firsts]
