"""Two solutions that differ little, which show best where a puzzle lacks a given."""

from sudoku_solver.core.bits import has
from sudoku_solver.core.shape import Shape


def differences(first: bytes, second: bytes) -> list[int]:
    return [cell for cell in range(len(first)) if first[cell] != second[cell]]


def closest_pair(
    shape: Shape, givens: bytes, marks: tuple[int, ...] | None, first: bytes, second: bytes
) -> tuple[bytes, bytes]:
    """The two solutions, or one of them and the result of trading two digits in it, if that changes fewer cells."""
    pair, distance = (first, second), len(differences(first, second))
    for solution in (first, second):
        for trade in _trades(shape, givens, solution):
            if len(trade) < distance and _is_allowed(trade, givens, marks):
                traded = bytes([trade.get(cell, solution[cell]) for cell in range(len(solution))])
                pair, distance = (solution, traded), len(trade)
    return pair


def _is_allowed(trade: dict[int, int], givens: bytes, marks: tuple[int, ...] | None) -> bool:
    return all(givens[cell] == 0 and (marks is None or has(marks[cell], digit - 1)) for cell, digit in trade.items())


def _trades(shape: Shape, givens: bytes, solution: bytes) -> list[dict[int, int]]:
    """Each least set of cells in which two digits can change places, with the digits that they then hold."""
    cell_with = [[0] * (shape.n + 1) for _ in range(shape.houses)]
    for cell in range(shape.cells):
        for kind in range(3):
            cell_with[shape.house(cell, kind)][solution[cell]] = cell
    trades: list[dict[int, int]] = []
    covered: set[tuple[int, int]] = set()
    for cell in range(len(solution)):
        for digit in range(solution[cell] + 1, int(shape.n) + 1):
            if givens[cell] == 0 and (cell, digit) not in covered:
                trades.append(_trade(shape, solution, cell_with, cell, digit))
                covered.update(trades[-1].items())
    return trades


def _trade(shape: Shape, solution: bytes, cell_with: list[list[int]], start: int, digit: int) -> dict[int, int]:
    """A cell that takes a digit displaces it from three others, which must take the cell's own in return."""
    trade = {start: digit}
    pending = [start]
    while pending:
        cell = pending.pop()
        for kind in range(3):
            displaced = cell_with[shape.house(cell, kind)][trade[cell]]
            if displaced not in trade:
                trade[displaced] = solution[cell]
                pending.append(displaced)
    return trade
