"""The proof that some houses' and clues' sums, added up, cannot be made."""

from itertools import combinations, product

from sudoku_solver.verifier.clues import Cell, Sum
from sudoku_solver.verifier.cover import Cover, Data, FlawError, each, require
from sudoku_solver.verifier.fillings import can_fill
from sudoku_solver.verifier.variants import VariantCover

MOST_FILLED = 6
"""Open cells, in a sum that is tried in every way."""


def refute(cover: Cover, proof: Data, live: int) -> None:
    if not isinstance(cover, VariantCover):
        raise FlawError("a classic puzzle has no clues")
    require(len(proof["added"]) + len(proof["taken"]) + len(proof["clues"]) <= 4 * cover.n, "it adds up too much")
    whole, is_exact = Sum({}, 0), True
    for times, houses in ((1, proof["added"]), (-1, proof["taken"])):
        for kind, number in houses:
            ones = map(cover.triple, each(cover.places(kind, number, 1)))
            house = Sum({(row, column): 1 for row, column, _ in ones}, cover.n * (cover.n + 1) // 2)
            whole = whole.plus(house, times)
    for term in proof["clues"]:
        stated = Sum({(row, column): weight for row, column, weight in term["weights"]}, term["total"])
        require(_is_at_most(cover, term["clue"], stated), f"clue {term['clue']} does not give that sum")
        is_exact &= _is_at_most(cover, term["clue"], _negative(stated))
        whole = whole.plus(stated)
    if proof["groups"]:
        require(_least(cover, whole, proof["groups"], live) > whole.total, "its cells need not exceed its total")
        return
    require(is_exact, "a sum that is only bounded has no groups")
    blanks = sum((cover.cell(*cell) & live).bit_count() > 1 for cell in whole.cells)
    require(blanks <= MOST_FILLED, "it leaves too many cells open to be one sum")
    require(not can_fill(cover, whole, live), "its cells can be filled")


def _negative(whole: Sum) -> Sum:
    return Sum({}, 0).plus(whole, -1)


def _is_at_most(cover: VariantCover, clue: int, stated: Sum) -> bool:
    """Whether the clue keeps these weighted digits from exceeding the total: as a sum, or by what a pair allows."""
    meaning = cover.meaning(clue)
    if stated in meaning.sums or _negative(stated) in meaning.sums:
        return True
    kind, cells, values = cover.clues[clue - 1][:3]
    if kind == "sum" and (sign := values[-2]):
        strict = Sum(dict(zip(cells, values, strict=False)), values[-1] + sign)
        return stated == (strict if sign < 0 else _negative(strict))
    digits = [*product(range(1, cover.n + 1), repeat=2)]
    return any(
        all(stated.weights[one] * a + stated.weights[other] * b <= stated.total for a, b in digits if allows(a, b))
        for one, other, allows in meaning.pairs
        if one != other and {one, other} == stated.weights.keys()
    )


def _least(cover: Cover, whole: Sum, groups: list[Data], live: int) -> float:
    """Each group at its least, with different digits; and then whatever weight a cell has left, on its own."""
    require(len(groups) <= cover.n**2, "it has too many groups")
    least = 0.0
    for group in groups:
        cells = [(row, column) for row, column in group["cells"]]
        require(len(cells) <= cover.n and _all_differ(cover, cells), "the digits of a group need not differ")
        least += _least_of(cover, cells, group["weight"], live)
        whole = whole.plus(Sum(dict.fromkeys(cells, 1), 0), -group["weight"])
    return least + sum(_least_of(cover, [cell], weight, live) for cell, weight in whole.weights.items())


def _all_differ(cover: Cover, cells: list[Cell]) -> bool:
    return all(
        cover.rivals(cover.candidate((*one, digit))) & cover.candidate((*other, digit))
        for one, other in combinations(cells, 2)
        for digit in range(1, cover.n + 1)
    )


def _least_of(cover: Cover, cells: list[Cell], weight: int, live: int) -> float:
    """Digits are taken from the cheapest up, each if it and those before it can all have cells of their own."""
    options = {cell: cover.digits(cover.cell(*cell) & live) for cell in cells}
    held: dict[Cell, int] = {}

    def fits(digit: int, tried: set[Cell]) -> bool:
        for cell in cells:
            if digit in options[cell] and cell not in tried:
                tried.add(cell)
                if cell not in held or fits(held[cell], tried):
                    held[cell] = digit
                    return True
        return False

    for digit in sorted(range(1, cover.n + 1), reverse=weight < 0):
        fits(digit, set())
    return weight * sum(held.values()) if len(held) == len(cells) else float("inf")
