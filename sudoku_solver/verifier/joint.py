"""The proofs that rest on several clues at once. Each takes one thing case by case, and has no cases within cases."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_
from typing import NamedTuple

from sudoku_solver.verifier.clues import Automaton, Cell, Sum
from sudoku_solver.verifier.cover import Cover, Data, each, require, union
from sudoku_solver.verifier.fillings import MOST_TRIES, adder, blanks, can_fill, is_unfillable, wholes_of

MOST_CLUES = 4
MOST_WITNESSES = 5
"""The cell or house whose candidates a step refutes counts as one."""
MOST_BLANKS = 16
MOST_WAYS = 2000
MOST_TWINS = 6


class _Way(NamedTuple):
    candidates: int
    rivals: int


def fillings(cover: Cover, proof: Data, live: int) -> None:
    """Each way to fill the first member leaves another with none, once all have ruled out what they must."""
    members = proof["members"]
    clues = [member for member in members if "reason" in member]
    cells = {(row, column) for member in clues for row, column in member["cells"]}
    constraints = [tuple(member["by"]) for member in members if "reason" not in member]
    witnesses = [name for name in constraints if name[0] != "cell" or name[1:] not in cells]
    require(0 < len(clues) <= MOST_CLUES, f"a joint filling has from 1 to {MOST_CLUES} clues")
    require(len(witnesses) <= MOST_WITNESSES, f"a joint filling has at most {MOST_WITNESSES} witnesses")
    require(len(set(constraints)) == len(constraints), "it names a member twice")
    require(blanks(cover, [*cells], live) <= MOST_BLANKS, f"a joint filling has at most {MOST_BLANKS} blanks")
    first, *others = tables = [_ways(cover, member, live) for member in members]
    if all(tables):
        for way in first:
            require(_comes_to_nothing(others, way.rivals), "its members can be filled together")


def _comes_to_nothing(tables: list[list[_Way]], gone: int) -> bool:
    while all(tables := [[way for way in ways if not way.candidates & gone] for ways in tables]):
        excluded = union(reduce(and_, (way.rivals for way in ways)) for ways in tables)
        if not excluded & ~gone:
            return False
        gone |= excluded
    return True


def _ways(cover: Cover, member: Data, live: int) -> list[_Way]:
    """A clue's cells are held to whatever it asks of just those cells, and to the conflicts between them."""
    if "reason" not in member:
        return [_Way(one, cover.rivals(one)) for one in each(cover.constraint(member["by"]) & live)]
    cells = [(row, column) for row, column in member["cells"]]
    require(cells and len(set(cells)) == len(cells), "a member has no cells, or one cell twice")
    wholes = [whole for whole in wholes_of(cover, member["reason"], live) if set(whole.cells) == set(cells)]
    if not all(cover.cell(*cell) & live for cell in cells):
        return []
    first, *others = wholes or [Automaton(cells)]
    ways: list[_Way] = []
    for way in _listed(cover, adder(cover, first, cells, live) if isinstance(first, Sum) else first, live):
        if all(can_fill(cover, whole, way.candidates) for whole in others):
            ways.append(way)
            require(len(ways) <= MOST_WAYS, "a member has too many fillings to try")
    return ways


def _listed(cover: Cover, automaton: Automaton, live: int) -> Iterator[_Way]:
    cells: Sequence[Cell] = automaton.cells
    pending, tries = [(0, automaton.start, _Way(0, 0))], 0
    while pending:
        index, state, way = pending.pop()
        tries += 1
        require(tries <= MOST_TRIES, "a member has too many fillings to try")
        if index == len(cells):
            yield from [way] if automaton.accepts(state) else []
            continue
        for one in each(cover.cell(*cells[index]) & live & ~way.rivals):
            if (after := automaton.read(state, cells[index], cover.triple(one)[2])) is not None:
                pending.append((index + 1, after, _Way(way.candidates | one, way.rivals | cover.rivals(one))))


def equal_cells(cover: Cover, proof: Data, live: int) -> None:
    """Whichever digit the cell has, each twin must have it too; and then a twin or a house has no place for it."""
    require(len(proof["twins"]) + len(proof["houses"]) <= MOST_TWINS, f"it has over {MOST_TWINS} twins and houses")
    for one in each(cover.cell(*proof["cell"]) & live):
        digit, left = cover.triple(one)[2], live & ~cover.rivals(one)
        for twin in proof["twins"]:
            same = cover.candidate((*twin["cell"], digit))
            if "reason" in twin:
                is_forced = is_unfillable(cover, twin["reason"], left & ~same)
            else:
                is_forced = not cover.places(twin["house"][0], twin["house"][1], digit) & left & ~same
            require(is_forced, "r{}c{} need not have the same digit".format(*twin["cell"]))
            if not same & left:
                break
            left &= ~cover.rivals(same)
        else:
            places = (cover.places(kind, number, digit) & left for kind, number in proof["houses"])
            require(not all(places), f"the cells can all be {digit}")
