"""The names of special chains: players' lettered wings and rings, and the forms in Eppstein's "Nonrepetitive Paths".

Both of Eppstein's graphs join cells by edges labelled with digits. The bilocation graph's edges are a chain's strong
links, and the bivalue graph's are its weak ones.
"""

from itertools import pairwise

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Chain, Link
from sudoku_solver.core.shape import cell_of, digit_of, is_cell
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.wording.links import is_set

_WINGS = {
    "(ab) bb aa": "M-Wing",
    "aa (ab) bb": "S-Wing",
    "aa aa bb": "L-Wing",
    "aa bb cc": "L-Wing",
    "(ab) bb cc": "H-Wing",
    "(ab) (bc) cc": "H-Wing",
    "(ab) bb (ba)": "W-Wing",
    "(ab) (bc) (ca)": "XY-Wing",
}
"""By the digits at the ends of three strong links, lettered as they come. Brackets mark a link within one cell."""
_RINGS = {"(ab) bb aa": "M-Ring", "(ab) bb (ba) aa": "W-Ring"}
_NAMED_LENGTHS = {len(form.split()) for form in _WINGS | _RINGS}
_BENT_SETS = {4: "WXYZ-Wing", 5: "VWXYZ-Wing"}
_CYCLE = "non-repetitive cycle"
_ONE_REPETITION = "cycle with one repetition"
_CONFLICT = "conflicting paths"


def common_name(at: Position, chain: Chain) -> str | None:
    links = chain.links
    if any(type(link) is not Link for link in links) or not _has_plain_joints(at, chain):
        return None
    if len(links) == 2 and all(is_cell(link.by[0]) for link in links):
        return _bent_set(at, links)
    if len(links) not in _NAMED_LENGTHS or any(map(is_set, links)) or links[0].left == links[-1].right:
        return None
    backwards = [Link(link.right, link.left, link.by) for link in reversed(links)]
    starts = range(len(links) if chain.loop else 1)
    forms = [_form(each[start:] + each[:start]) for each in (links, backwards) for start in starts]
    name = next(filter(None, map((_RINGS if chain.loop else _WINGS).get, forms)), None)
    is_grouped = any(link.left[1:] or link.right[1:] for link in links)
    return f"grouped {name}" if name and is_grouped else name


def _has_plain_joints(at: Position, chain: Chain) -> bool:
    """A variant can link different digits in different cells, which none of these patterns does."""
    joints = pairwise([*chain.links, chain.links[0]] if chain.loop else chain.links)
    ends = ((one.right[0], other.left[0]) for one, other in joints)
    return at.variant is None or all(digit_of(a) == digit_of(b) or cell_of(a) == cell_of(b) for a, b in ends)


def _form(links: list[Link]) -> str:
    letters: dict[int, str] = {}
    words = []
    for link in links:
        ends = [letters.setdefault(digit_of(end[0]), chr(ord("a") + len(letters))) for end in (link.left, link.right)]
        words.append(("({}{})" if is_cell(link.by[0]) else "{}{}").format(*ends))
    return " ".join(words)


def _bent_set(at: Position, links: list[Link]) -> str | None:
    """As many digits as cells, where all the places of each digit but one see each other."""
    cells = links[0].by + links[1].by
    members = [each for cell in cells for each in at.open_in(cell)]
    digits = set(map(digit_of, members))
    loose = {
        digit_of(one)
        for one in members
        for other in members
        if one != other and digit_of(one) == digit_of(other) and not at.shape.conflict(one, other)
    }
    is_wing = len(set(cells)) == len(cells) == len(digits) and len(loose) == 1
    return _BENT_SETS.get(len(cells)) if is_wing else None


def bilocation_form(chain: Chain, deduction: Deduction) -> str | None:
    """A path changes its digit at each cell. A weak link between two cells is where one path stops short of another."""
    joints = pairwise([*chain.links, chain.links[0]] if chain.loop else chain.links)
    gaps = sum(cell_of(link.right[0]) != cell_of(following.left[0]) for link, following in joints)
    if chain.loop:
        return None if gaps else _CYCLE
    return None if deduction.place == NOTHING else {0: _ONE_REPETITION, 1: _CONFLICT}.get(gaps)


def bivalue_form(at: Position, chain: Chain, deduction: Deduction) -> str | None:
    """A victim is on the graph only if its cell has two candidates. It then closes the cycle, by one digit twice."""
    if chain.loop:
        return _CYCLE
    cells = [link.by[0] for link in chain.links]
    if deduction.place != NOTHING:
        return _ONE_REPETITION if len(set(cells)) == len(cells) - 1 else _CONFLICT
    closing = (cell for cell in map(cell_of, deduction.remove) if cell not in cells and len(at.open_in(cell)) == 2)
    return None if next(closing, None) is None else _ONE_REPETITION
