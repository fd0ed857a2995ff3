"""Lines and dots that a given solution keeps to. No two lines share a cell or cross."""

from collections.abc import Callable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from sudoku_solver.clues import KINDS, Clue
from sudoku_solver.generator.chance import Chance
from sudoku_solver.generator.jigsaw import neighbours

_TRIES_PER_LINE = 60
_SHORTEST, _LONGEST = 3, 6
_DOTTED_SHARE = 0.5


class _Line(NamedTuple):
    may_start: Callable[[list[int], int], bool]
    """Whether a line of this kind can begin with these digits, in a grid of this size."""
    is_whole: Callable[[list[int]], bool] = bool


_LINES = {
    "thermometer": _Line(lambda digits, n: all(0 < high - low <= 3 for low, high in pairwise(digits))),
    "arrow": _Line(lambda digits, n: sum(digits[1:]) <= digits[0], lambda digits: sum(digits[1:]) == digits[0]),
    "whispers": _Line(
        lambda digits, n: all(
            abs(one - other) >= KINDS["whispers"].usual_values(n)[0] for one, other in pairwise(digits)
        )
    ),
    "renban": _Line(
        lambda digits, n: len(set(digits)) == len(digits) and max(digits) - min(digits) < _LONGEST - 1,
        lambda digits: max(digits) - min(digits) < len(digits),
    ),
}
_DOTS: dict[str, list[tuple[str, int, Callable[[int, int], bool]]]] = {
    "kropki": [("ratio", 2, lambda low, high: high == 2 * low), ("difference", 1, lambda low, high: high == low + 1)],
    "xv": [("xv", 5, lambda low, high: low + high == 5), ("xv", 10, lambda low, high: low + high == 10)],
}
SKETCHED = (*_LINES, *_DOTS)


def sketch(names: Sequence[str], n: int, solution: bytes, chance: Chance) -> tuple[Clue, ...]:
    """About n lines in all, and a dot on half the edges that could have one. None, unless every kind finds a place."""
    lines, dots = [name for name in names if name in _LINES], [name for name in names if name in _DOTS]
    taken: set[tuple[int, int]] = set()
    clues: dict[str, list[Clue]] = {name: [] for name in lines + dots}
    for name in lines * -(-n // max(1, len(lines))):
        tries = (_walk(_LINES[name], n, solution, taken, chance) for _ in range(_TRIES_PER_LINE))
        if cells := next(filter(None, tries), None):
            taken |= {_between(one, other, n) for one, other in [*pairwise(cells), *zip(cells, cells, strict=True)]}
            clues[name].append(Clue(name, cells, KINDS[name].usual_values(n)))
    edges = [(cell, other) for cell in range(n * n) for other in neighbours(n)[cell] if cell < other]
    for edge, name in product(edges, dots):
        for kind, value, fits in _DOTS[name]:
            is_free = _between(*edge, n) not in taken
            if is_free and fits(*sorted(solution[cell] for cell in edge)) and chance.draw() < _DOTTED_SHARE:
                taken.add(_between(*edge, n))
                clues[name].append(Clue(kind, edge, (value,)))
    return tuple(clue for group in clues.values() for clue in group) if all(clues.values()) else ()


def _between(cell: int, other: int, n: int) -> tuple[int, int]:
    """Twice the point midway: a cell, an edge or a corner."""
    return cell // n + other // n, cell % n + other % n


def _walk(line: _Line, n: int, solution: bytes, taken: set[tuple[int, int]], chance: Chance) -> tuple[int, ...]:
    """The longest whole line along one random walk, or nothing."""
    cells: list[int] = []
    best: tuple[int, ...] = ()
    steps, own = [chance.below(n * n)], set(taken)
    while len(cells) < _LONGEST:
        free = [step for step in steps if own.isdisjoint(_between(step, last, n) for last in [step, *cells[-1:]])]
        fitting = [step for step in free if line.may_start([solution[cell] for cell in [*cells, step]], n)]
        if not fitting:
            break
        cells.append(chance.pick(fitting))
        own |= {_between(cells[-1], last, n) for last in cells[-2:]}
        if len(cells) >= _SHORTEST and line.is_whole([solution[cell] for cell in cells]):
            best = tuple(cells)
        row, column = divmod(cells[-1], n)
        around = product(range(max(0, row - 1), min(n, row + 2)), range(max(0, column - 1), min(n, column + 2)))
        steps = [r * n + c for r, c in around]
    return best
