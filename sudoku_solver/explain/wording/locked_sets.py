"""Words for the large locked sets: SK loops, multi-sector locked sets and fireworks."""

from collections.abc import Iterable
from itertools import combinations, product

from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import BOX, COLUMN, ROW, cell_of, digit_of, house_of, is_cell
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.wording.parts import Explanation, number, outcome, proof_as


def _lines(at: Position, cells: Iterable[int], kind: int) -> list[int]:
    return sorted({at.shape.house(cell, kind) for cell in cells})


def _links_in(house: int, proof: Count) -> list[int]:
    return [room for room in proof.rooms if house_of(room) == house]


def _filled(at: Position, deduction: Deduction) -> str:
    size = len(proof_as(Count, deduction.proof).needs)
    return (
        f"That makes {size} links for {size} cells. Each cell takes a link, and no link can be taken twice, "
        f"so all are used up here, and the rest of each house loses the digits that link it: {outcome(at, deduction)}."
    )


def msls(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    rows, columns = _lines(at, proof.needs, ROW), _lines(at, proof.needs, COLUMN)
    houses = sorted(set(map(house_of, proof.rooms)), key=lambda house: (at.shape.kind(house) == BOX, house))
    links = clauses(f"{at.digits(_links_in(house, proof))} in {at.house(house)}" for house in houses)
    crossings = [at.shape.cell_at(row, column % at.n) for row in rows for column in columns]
    left_out = [cell for cell in crossings if cell not in proof.needs]
    return Explanation(
        f"{name} of {len(proof.needs)} cells",
        f"Take the cells where {at.houses(rows)} cross {at.houses(columns)}"
        f"{f', apart from {at.cells(left_out)}' if left_out else ''}. "
        f"Every candidate in them belongs to one of these links, each a digit in a house: {links}. "
        f"{_filled(at, deduction)}",
    )


def _corners(at: Position, cells: list[int]) -> list[int]:
    """The four filled cells round which a loop runs, clockwise."""
    n, boxes = at.n, set(_lines(at, cells, BOX))
    for (top, bottom), (left, right) in product(combinations(range(n), 2), repeat=2):
        corners = [top * n + left, top * n + right, bottom * n + right, bottom * n + left]
        is_in_line = all(cell // n in (top, bottom) or cell % n in (left, right) for cell in cells)
        if is_in_line and set(_lines(at, corners, BOX)) == boxes and set(corners).isdisjoint(cells):
            return corners
    raise AssertionError("the cells are no loop")


def sk_loop(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof, house = proof_as(Count, deduction.proof), at.shape.house
    corners = _corners(at, proof.needs)
    stations = [
        house(corner, kind) for corner, line in zip(corners, [ROW, COLUMN] * 2, strict=True) for kind in (BOX, line)
    ]
    stages = []
    for station, following in zip(stations, stations[1:] + stations[:1], strict=True):
        pair = [cell for cell in proof.needs if {station, following} <= {house(cell, kind) for kind in range(3)}]
        links = _links_in(following, proof)
        link = f"by {at.digits(links)} in" if links else "by no digit in"
        stages.append(f"{'/'.join(map(at.cell, pair)) or 'on'} {link} {at.house(following)}")
    return Explanation(
        f"{name} round {at.cells(corners)}",
        f"In each of those four boxes, take the cells in line with that corner. They make a loop of eight pairs, each "
        f"linked to the next: {'; '.join(stages)}, which closes the loop. "
        f"Every candidate of a pair belongs to a link on one side of it, a link being one digit in one house. "
        f"{_filled(at, deduction)}",
    )


def fireworks(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(Count, deduction.proof)
    *corners, one, other = cells = list(filter(is_cell, proof.rooms))
    bursts = " ".join(_burst(at, proof, corner, [one, other]) for corner in corners)
    size, digits = number(len(cells)), at.digits(proof.needs)
    which = "its corner" if corners[1:] else at.cell(corners[0])
    body = (
        f"{bursts} A box holds a digit once, which serves both lines only at the corner. "
        f"So each digit is at {which}, {at.cell(one)} or {at.cell(other)}, and the {size} digits fill the {size} cells."
    )
    inside = [each for each in deduction.remove if cell_of(each) in cells]
    if inside:
        body += f" That leaves no room for others: {at.removal(inside)}."
    if outside := [each for each in deduction.remove if each not in inside]:
        body += f" No digit can take both wings, so the box has it in one of the lines: {at.removal(outside)}."
    return Explanation(f"{'Quadruple' if corners[1:] else 'Triple'} {name.lower()} on {digits}", body)


def _burst(at: Position, proof: Count, corner: int, wings: list[int]) -> str:
    house = at.shape.house
    digits = [digit_of(need) for need in proof.needs if house_of(need) == house(corner, ROW)]
    exits = [
        f"{at.house(house(corner, kind))} has room for {at.digits(digits) if kind == ROW else 'them'} "
        f"only at {at.cell(wing)}"
        for kind in (ROW, COLUMN)
        for wing in wings
        if house(wing, kind) == house(corner, kind)
    ]
    return f"Two lines cross at {at.cell(corner)}, and outside {at.house(house(corner, BOX))}, {listed(exits)}."
