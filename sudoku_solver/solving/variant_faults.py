"""Which of a variant's clues or rules leaves it with no solution, in words."""

from collections.abc import Iterator
from itertools import combinations

from sudoku_solver.clues.parts import Sum, is_cage
from sudoku_solver.core.board import Board
from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.variant import Variant


def broken_links(at: Position, variant: Variant) -> Iterator[str]:
    """Pairs of givens that break a rule other than that of a house."""
    givens = [(cell, digit) for cell, digit in enumerate(at.givens) if digit]
    shape = at.shape
    for (cell, digit), (other, theirs) in combinations(givens, 2):
        may_break = shape.weak_links.between(cell, other) and (digit != theirs or shape.shared_house(cell, other) < 0)
        if may_break and (link := link_against(at.box, variant, cell, digit - 1, other, theirs - 1)):
            rule = f"the {link.rule} rule" if link.clue == NO_CLUE else clue_name(at, clue_of(at, link.clue))
            first, second = at.symbols[digit - 1], at.symbols[theirs - 1]
            yield f"{first} at {at.cell(cell)} and {second} at {at.cell(other)} break {rule}"


def wrong_total(at: Position) -> str | None:
    """The usual slip in typing a killer."""
    n = at.n
    cages = [parts[-1] for parts in at.shape.parts if is_cage(parts) and isinstance(parts[-1], Sum)]
    total, right = sum(cage.total for cage in cages), n * n * (n + 1) // 2
    if sorted(cell for cage in cages for cell in cage.cells) == list(range(n * n)) and total != right:
        return f"the cages cover the grid, so they should add up to {right}, but they make {total}"
    return None


def narrow_by_clues(at: Position, board: Board, deadline: Deadline) -> str | None:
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
