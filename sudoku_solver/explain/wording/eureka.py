"""Chains in Eureka notation: `=` is a strong link and `-` a weak one."""

from sudoku_solver.explain.position import Position
from sudoku_solver.grid.shape import cell_of, is_cell
from sudoku_solver.proofs import Chain, Link
from sudoku_solver.steps import NOTHING, Deduction


def eureka(at: Position, chain: Chain) -> str:
    return " - ".join([_link(at, link) for link in chain.links] + ["loop"] * chain.loop)


def eureka_with_outcome(at: Position, chain: Chain, deduction: Deduction) -> str:
    if deduction.place != NOTHING:
        return f"{eureka(at, chain)} => {at.at([deduction.place])}={at.digit(deduction.place)}"
    return (
        f"{eureka(at, chain)} => {', '.join(f'{at.at([each])}<>{at.digit(each)}' for each in sorted(deduction.remove))}"
    )


def _link(at: Position, link: Link) -> str:
    left, right = at.digit(link.left[0]), at.digit(link.right[0])
    if not is_cell(link.by[0]):
        return f"({left}){_cells(at, [*map(cell_of, link.left)])} = ({right}){_cells(at, [*map(cell_of, link.right)])}"
    digits = {at.digit(candidate) for cell in link.by for candidate in at.open_in(cell)}
    locked = "".join(sorted(digits - {left, right})) if link.by[1:] else ""
    return f"({left}={locked}{right}){_cells(at, link.by)}"


def _cells(at: Position, cells: list[int]) -> str:
    """As in r4c12, where numbers have one figure."""
    rows, columns = sorted({cell // at.n + 1 for cell in cells}), sorted({cell % at.n + 1 for cell in cells})
    if at.n < 10 and len(rows) * len(columns) == len(cells):
        return f"r{''.join(map(str, rows))}c{''.join(map(str, columns))}"
    return ",".join(map(at.cell, sorted(cells)))
