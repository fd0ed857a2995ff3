"""Why a puzzle has no solution or several, in words."""

from collections.abc import Iterator
from itertools import combinations

from sudoku_solver.clues.parts import Sum, is_cage
from sudoku_solver.core.bits import count, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.shape import candidate_at, house_of, is_cell
from sudoku_solver.core.variant import Variant
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.search.swaps import closest_pair, differences

_MOST_CLASHES = 8
_MOST_CELLS = 8

Marks = tuple[int, ...] | None


def impossibility(at: Position, marks: Marks, deadline: Deadline | None = None) -> str:
    clashes = list(_clashes(at))
    if at.variant:
        if slip := _wrong_total(at):
            return f"There is no solution: {slip}."
        clashes += _broken_links(at, at.variant)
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
        if at.variant and (broken := _narrow_by_clues(at, board, deadline)):
            return f"{opening} {broken}."
        if board.version != version:
            placed = []
        elif placed:
            board.place(placed[0])
        else:
            return "There is no solution, though no givens clash: every way of filling the grid breaks a rule."
        opening = "There is no solution: once the forced digits are filled in,"


def _broken_links(at: Position, variant: Variant) -> Iterator[str]:
    """Pairs of givens that break a rule other than that of a house."""
    givens = [(cell, digit) for cell, digit in enumerate(at.givens) if digit]
    shape = at.shape
    for (cell, digit), (other, theirs) in combinations(givens, 2):
        may_break = shape.weak_links.between(cell, other) and (digit != theirs or shape.shared_house(cell, other) < 0)
        if may_break and (link := link_against(at.box, variant, cell, digit - 1, other, theirs - 1)):
            rule = f"the {link.rule} rule" if link.clue == NO_CLUE else clue_name(at, clue_of(at, link.clue))
            first, second = at.symbols[digit - 1], at.symbols[theirs - 1]
            yield f"{first} at {at.cell(cell)} and {second} at {at.cell(other)} break {rule}"


def _wrong_total(at: Position) -> str | None:
    """The usual slip in typing a killer."""
    n = at.n
    cages = [parts[-1] for parts in at.shape.parts if is_cage(parts) and isinstance(parts[-1], Sum)]
    total, right = sum(cage.total for cage in cages), n * n * (n + 1) // 2
    if sorted(cell for cage in cages for cell in cage.cells) == list(range(n * n)) and total != right:
        return f"the cages cover the grid, so they should add up to {right}, but they make {total}"
    return None


def _narrow_by_clues(at: Position, board: Board, deadline: Deadline) -> str | None:
    """Say which clue cannot be filled; or if each can, remove what they rule out."""
    readings, table = Readings(Filler(board.shape, automata_of(board.shape))), board.masks()
    for number, automaton in enumerate(readings.automata):
        deadline.check()
        if not readings.read(number, table):
            return _unfillable(at, automaton.proof)
    for number in range(len(readings.automata)):
        for candidate in readings.eliminations(number, table):
            if board.is_open(candidate):
                board.remove(candidate)
    return None


def _unfillable(at: Position, proof: Unfillable) -> str:
    if isinstance(proof, BrokenClue):
        return f"{clue_name(at, clue_of(at, proof.clue))} cannot be filled"
    assert isinstance(proof, BrokenSum)
    return f"the cages of {at.houses(proof.houses)} leave a sum that {at.cells(proof.cells)} cannot make"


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
