"""Chains in Eureka notation: `=` is a strong link and `-` a weak one. A digit holds until another is named."""

import re
from functools import lru_cache

from sudoku_solver.core.position import Position, by_cells, cell_name, row_name
from sudoku_solver.core.proofs import Chain, Link
from sudoku_solver.core.shape import cell_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction


def eureka(at: Position, chain: Chain) -> str:
    text, digit = "", ""
    for link, before in zip(chain.links, [None, *chain.links], strict=False):
        left = at.digit(link.left[0])
        if is_cell(link.by[0]):
            text += f" - {_within_cells(at, link)}"
            digit = ""
            continue
        start = _cells(at, link.left)
        if before and digit and _cells(at, before.right) == start:
            # A weak link inside a cell is written within the brackets, as in (8-4)r7c1.
            text = f"{text.removesuffix(start).removesuffix(f'({digit})')}({digit}-{left}){start}"
        else:
            text += f" - {'' if left == digit else f'({left})'}{start}"
        digit = at.digit(link.right[0])
        text += f" = {'' if digit == left else f'({digit})'}{_cells(at, link.right)}"
    return text.removeprefix(" - ") + " - loop" * chain.loop


def eureka_with_outcome(at: Position, chain: Chain, deduction: Deduction) -> str:
    """Nothing for a puzzle with clues, which the notation cannot show."""
    if at.shape.is_clued:
        return ""
    if deduction.place != NOTHING:
        return f"{eureka(at, chain)} => {at.at([deduction.place])}={at.digit(deduction.place)}"
    removals = [
        f"{_block(at.n, at.coordinates, *cells)}<>{''.join(map(at.digit, digits))}"
        for cells, digits in by_cells(deduction.remove).items()
    ]
    return f"{eureka(at, chain)} => {', '.join(removals)}"


def pieces(notation: str) -> list[str]:
    """The parts between which a line may break."""
    return re.split(r" (?=- |=> )|(?<=,) ", notation) if notation else []


def _within_cells(at: Position, link: Link) -> str:
    left, right = at.digit(link.left[0]), at.digit(link.right[0])
    digits = {at.digit(candidate) for cell in link.by for candidate in at.open_in(cell)}
    locked = "".join(sorted(digits - {left, right})) if link.by[1:] else ""
    return f"({left}={locked}{right}){_block(at.n, at.coordinates, *link.by)}"


def _cells(at: Position, candidates: list[int]) -> str:
    return _block(at.n, at.coordinates, *map(cell_of, candidates))


@lru_cache(maxsize=1024)
def _block(n: int, coordinates: str, *cells: int) -> str:
    """As in r4c12 or D12, where numbers have one figure."""
    rows = [row_name(row, coordinates) for row in sorted({cell // n for cell in cells})]
    columns = [str(column + 1) for column in sorted({cell % n for cell in cells})]
    if n < 10 and len(rows) * len(columns) == len(cells):
        return ("{}{}" if coordinates == "a1" else "r{}c{}").format("".join(rows), "".join(columns))
    return ",".join(cell_name(cell, n, coordinates) for cell in sorted(cells))
