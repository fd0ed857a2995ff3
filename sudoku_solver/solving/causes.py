"""Why a puzzle has no solution or several, in words."""

from collections.abc import Iterator

from sudoku_solver.core.bits import count, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import Position
from sudoku_solver.core.shape import candidate_at, house_of, is_cell
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.search.swaps import closest_pair, differences

_MOST_CLASHES = 8
_MOST_CELLS = 8

Marks = tuple[int, ...] | None


def impossibility(at: Position, marks: Marks, deadline: Deadline | None = None) -> str:
    clashes = list(_clashes(at))
    if at.variant:
        from sudoku_solver.solving.variant_faults import broken_links, wrong_total

        if slip := wrong_total(at):
            return f"There is no solution: {slip}."
        clashes += broken_links(at, at.variant)
    if not clashes:
        try:
            return _dead_end(at, marks, deadline or Deadline())
        except OutOfTimeError:
            return "There is no solution, though no givens clash. Time ran out while looking for the cause."
    rest = f"; and {len(clashes) - _MOST_CLASHES} more" if len(clashes) > _MOST_CLASHES else ""
    return f"The givens clash: {'; '.join(clashes[:_MOST_CLASHES])}{rest}."


def _clashes(at: Position) -> Iterator[str]:
    """Lines first, and cells that share both a line and a box only once."""
    shape = at.shape
    named: list[list[int]] = []
    for house in [*range(shape.n, shape.houses), *range(shape.n)]:
        cells_by_digit: dict[int, list[int]] = {}
        for cell in (shape.cell_at(house, seat) for seat in range(shape.n)):
            cells_by_digit.setdefault(at.givens[cell], []).append(cell)
        for digit, cells in cells_by_digit.items():
            if digit and len(cells) > 1 and cells not in named:
                named.append(cells)
                yield f"{at.house(house)} has {at.symbols[digit - 1]} at {at.cells(cells)}"


def _dead_end(at: Position, marks: Marks, deadline: Deadline) -> str:
    """Place singles, and follow the clues, until some constraint has no candidate, if it comes to that."""
    shape = at.shape
    board = Board(shape)
    board.load(at.givens, marks)
    placed = [candidate_at(cell, digit - 1) for cell, digit in enumerate(at.givens) if digit]
    unmet = list(shape.constraints)
    opening = "There is no solution:"
    while True:
        met = {shape.home(candidate, which) for candidate in placed for which in range(shape.homes(candidate))}
        unmet = [constraint for constraint in unmet if constraint not in met]
        tightest = min(unmet, key=lambda constraint: count(board.open[constraint]), default=None)
        if tightest is not None and board.open[tightest] == 0:
            return f"{opening} {_lack(at, tightest)}."
        version, placed = board.version, []
        if tightest is not None and is_single(board.open[tightest]):
            placed = [shape.member(tightest, lowest(board.open[tightest]))]
        if at.variant:
            from sudoku_solver.solving.variant_faults import narrow_by_clues

            if broken := narrow_by_clues(at, board, deadline):
                return f"{opening} {broken}."
        if board.version != version:
            placed = []
        elif placed:
            board.place(placed[0])
        else:
            return "There is no solution, though no givens clash: every way of filling the grid breaks a rule."
        opening = "There is no solution: once the forced digits are filled in,"


def _lack(at: Position, constraint: int) -> str:
    if is_cell(constraint):
        return f"{at.cell(constraint)} has no candidate"
    return f"{at.house(house_of(constraint))} has no place for {at.digit(constraint)}"


def ambiguity(at: Position, marks: Marks, first: bytes, second: bytes) -> str:
    closest = closest_pair(at.shape, at.givens, marks, first, second)
    # A trade of two digits keeps the boxes and lines, but perhaps not a variant's other rules.
    if not at.variant or find_solutions(closest[1], at.box, None, Deadline(), 1, at.variant):
        first, second = closest
    cells = differences(first, second)
    shown = cells[:_MOST_CELLS]
    one, other = (" ".join(at.symbols[grid[cell] - 1] for cell in shown) for grid in (first, second))
    rest = f" (the two differ in {len(cells)} cells in all)" if len(cells) > len(shown) else ""
    return f"There is more than one solution: {at.cells(shown)} can be {one} or {other}{rest}."
