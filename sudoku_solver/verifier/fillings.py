"""The proofs that a clue, or a sum drawn from houses and cages, cannot be filled, and the search that checks them."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from sudoku_solver.verifier.clues import Automaton, Cell, Sum
from sudoku_solver.verifier.cover import Cover, Data, FlawError, each, require, union
from sudoku_solver.verifier.variants import VariantCover

KINDS = ("clue", "sum")
MOST_TRIES = 250_000
"""Partial fillings in one search. The solver gives up after 8,192, so this leaves room for a search that is plainer."""


def is_unfillable(cover: Cover, proof: Data, live: int) -> bool:
    wholes = wholes_of(cover, proof, live)
    require(len(proof["holds"]) <= 2 * cover.n, "it holds too many digits to be one argument")
    return not all(can_fill(cover, whole, live, [*map(cover.constraint, proof["holds"])]) for whole in wholes)


def wholes_of(cover: Cover, reason: Data, live: int) -> Sequence[Sum | Automaton]:
    """All that a clue or a sum asks, beyond the conflicts between its cells."""
    if not isinstance(cover, VariantCover):
        raise FlawError("a classic puzzle has no clues")
    require(reason["kind"] in KINDS, "a reason is neither a clue nor a sum")
    if reason["kind"] == "clue":
        return cover.meaning(reason["clue"]).wholes
    whole = _houses_less_cages(cover, reason["houses"], reason["cages"])
    require(blanks(cover, whole.cells, live) <= cover.n, "it leaves too many cells open to be one sum")
    return [whole]


def check_solution(cover: VariantCover, solution: int) -> None:
    for number, clue in enumerate(cover.clues, 1):
        is_kept = all(can_fill(cover, whole, solution) for whole in cover.meaning(number).wholes)
        require(is_kept, f"its solution breaks clue {number}, of the kind {clue.kind}")


def _houses_less_cages(cover: VariantCover, houses: list[tuple[str, int]], cages: list[int]) -> Sum:
    require(len(houses) <= 2 * cover.n and len(cages) <= cover.n**2, "it adds up too much")
    balance = Sum({}, 0)
    for kind, number in houses:
        ones = map(cover.triple, each(cover.places(kind, number, 1)))
        balance = balance.plus(Sum({(row, column): 1 for row, column, _ in ones}, cover.n * (cover.n + 1) // 2))
    for number in cages:
        sums = cover.meaning(number).sums
        require(sums, f"clue {number} is no sum")
        balance = balance.plus(sums[0], -1)
    return balance


def blanks(cover: Cover, cells: Sequence[Cell], live: int) -> int:
    return sum((cover.cell(*cell) & live).bit_count() > 1 for cell in cells)


def can_fill(cover: Cover, whole: Sum | Automaton, live: int, holds: Sequence[int] = ()) -> bool:
    """Whether live candidates with no conflict among them fit, and leave a candidate to each constraint in `holds`.

    Three searches heed ever more conflicts: a cell's with the next; also those in its run of cells that all see each
    other; and all. Heeding fewer only adds fillings, so any of them can show that there is none. The last is not made
    where more than 3n cells are open, since it could amount to solving the puzzle.
    """
    if not all(cover.cell(*cell) & live for cell in whole.cells):
        return False
    runs = _runs(cover, tuple(whole.cells), in_any_order=isinstance(whole, Sum))
    order = [cell for run in runs for cell in run]
    automaton = adder(cover, whole, order, live) if isinstance(whole, Sum) else whole
    following = [*(cover.cell(*cell) for cell in order), 0][1:]
    own_run = [mask for run in runs for mask in [union(cover.cell(*cell) for cell in run)] * len(run)]
    searches = [following, [*map(or_, following, own_run)]]
    if blanks(cover, order, live) <= 3 * cover.n:
        searches.append([live] * len(order))
    for heeded in searches:
        if (found := _search(cover, automaton, live, holds, heeded)) is False:
            return False
    require(found, "it has too many fillings to try")
    return True


@lru_cache(maxsize=1024)
def _runs(cover: Cover, cells: tuple[Cell, ...], in_any_order: bool) -> list[list[Cell]]:
    """The cells in runs that all see each other; where their order is free, the longest run first."""
    one = {cell: cover.candidate((*cell, 1)) for cell in cells}

    def run_from(seed: Cell, others: list[Cell]) -> list[Cell]:
        run, seen = [seed], cover.rivals(one[seed])
        for cell in others:
            if one[cell] & seen:
                run.append(cell)
                seen &= cover.rivals(one[cell])
            elif not in_any_order:
                break
        return run

    runs, left = [], list(cells)
    while left:
        longest = (run_from(seed, left) for seed in left)
        runs.append(max(longest, key=len) if in_any_order else run_from(left[0], left[1:]))
        for cell in runs[-1]:
            left.remove(cell)
    return runs


def adder(cover: Cover, whole: Sum, order: list[Cell], live: int) -> Automaton:
    """The state is how far the total lies above the least that the cells can still make, and below the most."""
    terms = {cell: [whole.weights[cell] * digit for digit in cover.digits(cover.cell(*cell) & live)] for cell in order}
    least, most = ({cell: bound(terms[cell]) for cell in order} for bound in (min, max))

    def read(state: tuple[int, int], cell: Cell, digit: int) -> Hashable:
        term = whole.weights[cell] * digit
        after = state[0] - (term - least[cell]), state[1] - (most[cell] - term)
        return after if min(after) >= 0 else None

    start = whole.total - sum(least.values()), sum(most.values()) - whole.total
    return Automaton(order, start, read, lambda state: state == (0, 0))


class _Partial(NamedTuple):
    """A filling of the first cells. The search knows nothing else of it, so two that are equal go on alike."""

    filled: int
    state: Hashable
    holds: tuple[int, ...]
    """Those that no filled cell has met."""
    left: int
    """The live candidates of those and of the cells to come."""


def _search(cover: Cover, automaton: Automaton, live: int, holds: Sequence[int], heeded: list[int]) -> bool | None:
    """Whether there is a filling; None if it takes too long. A digit rules out only what its cell's `heeded` has."""
    cells = [cover.cell(*cell) for cell in automaton.cells]
    ahead = [*accumulate(reversed(cells), or_, initial=0)][::-1]
    pending, seen = [_Partial(0, automaton.start, tuple(holds), live)], set()
    while pending:
        index, state, unmet, left = partial = pending.pop()
        if partial in seen or not all(left & need for need in (*cells[index:], *unmet)):
            continue
        seen.add(partial)
        if len(seen) > MOST_TRIES:
            return None
        if index == len(cells):
            if automaton.accepts(state):
                return True
            continue
        for one in each(cells[index] & left):
            if (after := automaton.read(state, automaton.cells[index], cover.triple(one)[2])) is not None:
                still = tuple(hold for hold in unmet if not hold & one)
                ruled_out = cover.rivals(one) & (cells[index] | heeded[index])
                pending.append(_Partial(index + 1, after, still, left & ~ruled_out & (ahead[index + 1] | union(still))))
    return False
