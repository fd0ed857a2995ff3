"""Maps of regions, which are boxes or jigsaw pieces, and the groups of cells that borders or colours mark off."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from math import isqrt

from sudoku_solver.core.puzzle import Box, Entry, Puzzle, Unreadable, box_shapes, usual_box
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import SIZES, a_square, cell_name, count_of

Cells = tuple[int, ...]


def box_map(box: Box) -> bytes:
    height, width = box
    size = height * width
    return bytes(row // height * height + column // width for row in range(size) for column in range(size))


def region_map(puzzle: Puzzle) -> bytes:
    """Each cell's jigsaw piece, or else its box."""
    return (puzzle.variant and puzzle.variant.regions) or box_map(puzzle.box or usual_box(puzzle.size))


def with_regions(puzzle: Puzzle, names: Sequence[Hashable]) -> Puzzle:
    """The puzzle as a jigsaw, given the name of each cell's region. Regions that are boxes only state their shape."""
    size = puzzle.size
    if len(names) != size * size:
        raise UnreadableError(f"the map of regions has {count_of(len(names), 'cell')}; the puzzle has {size * size}")
    counts = Counter(names)
    for name, count in counts.items():
        if count != size:
            first = cell_name(names.index(name), size)
            raise UnreadableError(f"the jigsaw region at {first} has {count_of(count, 'cell')}, not {size}")
    regions = bytes(map(list(counts).index, names))
    for box in box_shapes(size):
        if regions == box_map(box):
            return puzzle._replace(box=box)
    variant = (puzzle.variant or Variant())._replace(regions=regions)
    return puzzle._replace(variant=variant, box=puzzle.box if size in SIZES else usual_box(size))


def as_latin_square(puzzle: Puzzle) -> Puzzle:
    """The puzzle with rows and columns, and no boxes."""
    return with_regions(puzzle, box_map((1, puzzle.size)))


def unless_boxless(entry: Entry) -> Entry:
    """The entry as it is, unless it has been read to the end and has neither boxes nor regions."""
    if isinstance(entry, Unreadable) or len(entry.symbols) in SIZES or (entry.variant and entry.variant.regions):
        return entry
    fault = f"found {len(entry.givens)} cells, but {a_square(entry.size)} grid cannot be divided into boxes"
    return Unreadable(f"{fault}; give its regions, or add `rules: latin-square`", entry.source, entry.label)


def is_region_map(text: str) -> bool:
    """Whether its symbols are as many each as in a solution, but equal ones lie side by side. It may be damaged."""
    if sum(left == right for left, right in pairwise(text)) < len(text) // 3:
        return False
    size, counts = isqrt(len(text) + 2), Counter(text)
    return "." not in counts and len(counts) >= size and max(counts.values()) <= size + size // 4


def edges(size: int) -> list[tuple[int, int]]:
    """The pairs of neighbours: side by side, row by row; then one above the other, column by column."""
    across = [(line * size + step, line * size + step + 1) for line in range(size) for step in range(size - 1)]
    down = [(step * size + line, (step + 1) * size + line) for line in range(size) for step in range(size - 1)]
    return across + down


def joined(size: int, is_open: Callable[[tuple[int, int]], bool]) -> list[Cells]:
    """The groups of cells that the open edges join, in the order of their first cells."""
    groups = [[cell] for cell in range(size * size)]
    for one, other in filter(is_open, edges(size)):
        if (kept := groups[one]) is not groups[other]:
            kept += groups[other]
            for cell in kept:
                groups[cell] = kept
    return sorted({tuple(sorted(group)) for group in groups})


def groups_of(regions: bytes) -> list[Cells]:
    return [tuple(cell for cell, its in enumerate(regions) if its == region) for region in sorted(set(regions))]


def map_of(groups: Iterable[Cells], size: int) -> list[int]:
    """Each cell's group, or -1."""
    numbers = {cell: number for number, group in enumerate(groups) for cell in group}
    return [numbers.get(cell, -1) for cell in range(size * size)]
