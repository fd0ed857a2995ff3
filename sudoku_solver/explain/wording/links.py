"""A chain's links in words, one sentence to a link."""

from collections.abc import Iterable, Sequence
from itertools import product
from string import ascii_uppercase

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import ClueLink, Link
from sudoku_solver.core.shape import candidate_at, is_cell
from sudoku_solver.explain.wording.claims import fails, given
from sudoku_solver.explain.wording.grounds import ProofState
from sudoku_solver.explain.wording.parts import number
from sudoku_solver.explain.wording.sight import common_house, tie

SetNames = dict[tuple[int, ...], str]
"""By its cells, the name of each almost locked set."""


def is_set(link: Link) -> bool:
    """Whether it is an almost locked set, of more than one cell."""
    return type(link) is Link and len(link.by) > 1


def set_names(links: Iterable[Link]) -> SetNames:
    sets = dict.fromkeys(tuple(link.by) for link in links if is_set(link))
    return {cells: f"set {ascii_uppercase[index % 26] * (index // 26 + 1)}" for index, cells in enumerate(sets)}


def introduction(at: Position, names: SetNames) -> list[str]:
    """Sentences that name a chain's almost locked sets, and say how such a set acts as a link."""
    found = []
    for cells, name in names.items():
        house = common_house(at, [candidate_at(cell, 0) for cell in cells])
        where = "" if house is None else f" in {at.house(house)}"
        digits = at.digits(candidate for cell in cells for candidate in at.open_in(cell))
        found.append(f"Call {at.cells(cells)} {name}: {number(len(cells))} cells{where} with only {digits}.")
    if not found:
        return []
    subject = "Each set has" if found[1:] else "It has"
    return [*found, f"{subject} just one digit to spare, so if it loses one it holds all the others."]


def sentences(state: ProofState, links: list[Link], cause: Sequence[int] = ()) -> list[str]:
    """A sentence for each link. `cause` rules out the first link's left; without one, that is supposed false."""
    names = set_names(links)
    causes = [cause, *(link.right for link in links)]
    return [onward(state, link, names, before) for link, before in zip(links, causes, strict=False)]


def onward(state: ProofState, link: Link, names: SetNames, cause: Sequence[int]) -> str:
    """The sentence for one link: its left is false, because of `cause` or by supposition, so its right is true."""
    at = state.at
    lost, gain = loss(at, link, names), _gain(state, link) + given(state, link)
    if not cause:
        return f"If {lost}, {gain}."
    reason = tie(at, cause, link.left)
    return f"Then{f', by {reason},' if reason else ''} {lost}, so {gain}."


def _gain(state: ProofState, link: Link) -> str:
    if not isinstance(link, ClueLink):
        return then(state.at, link)
    from sudoku_solver.explain.wording import in_nets

    return in_nets.onward(state, link)


def loss(at: Position, link: Link, names: SetNames) -> str:
    if is_set(link):
        return f"{names[tuple(link.by)]} loses its {at.spots(link.left)}"
    return fails(at, link.left)


def then(at: Position, link: Link) -> str:
    digit, places = at.digit(link.right[0]), at.at(link.right, "or")
    if is_set(link):
        return f"it must have its {digit} at {places}"
    return f"it is {digit}" if is_cell(link.by[0]) else f"{at.within(link.by[0])} has its {digit} at {places}"


def ends_against(at: Position, victim: int, links: list[Link]) -> tuple[list[int], list[int]] | None:
    """Two ends of the ring's links, neighbours if possible, of which either would rule the victim out."""
    for one, other in [*zip([links[-1], *links], links, strict=False), *product(links, links)]:
        if all(at.shape.conflict(victim, end) for end in one.right + other.left):
            return one.right, other.left
    return None
