"""When a uniqueness argument holds in a variant: only if the swap keeps every rule, whatever else the grid holds."""

from collections import Counter
from collections.abc import Iterable

from sudoku_solver.clues import RULES
from sudoku_solver.clues.parts import cells_of, is_cage
from sudoku_solver.core.bits import indices
from sudoku_solver.core.proofs import Swap
from sudoku_solver.core.shape import Shape


def allows_swaps(shape: Shape) -> bool:
    """Not under a rule that relates each cell to those near it."""
    return shape.variant is None or not any(RULES[name].steps for name in shape.variant.rules)


def keeps_rules(shape: Shape, swap: Swap) -> bool:
    """Each house and cage must keep its digits, and no other clue may be touched."""
    digits = dict(zip(swap.cells, swap.digits, strict=True))

    def keeps_digits(cells: Iterable[int]) -> bool:
        return set(Counter(digit for cell in cells for digit in indices(digits.get(cell, 0))).values()) <= {2}

    houses = {shape.house(cell, kind) for cell in digits for kind in range(shape.kinds(cell))}
    clues = zip(shape.variant.clues if shape.variant else (), shape.parts, strict=True)
    touched = [parts for clue, parts in clues if digits.keys() & cells_of(clue.cells, parts)]
    return (
        allows_swaps(shape)
        and all(is_cage(parts) and keeps_digits(parts[0].cells) for parts in touched)
        and all(keeps_digits(cell for cell in digits if shape.seat_in(house, cell)) for house in houses)
    )
