"""What clues rule out before any digit is known, such as every 5 on a whispers line."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import combinations

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.parts import Automaton, Pair, Part, cells_of
from sudoku_solver.core.bits import indices
from sudoku_solver.core.layout import ruled_out
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import Shape, candidate_at

UNMATCHED, DOUBLED = "unmatched", "doubled"
_MOST_STATES = 64

Losses = list[tuple[BrokenClue, set[int]]]
"""Clues that are alike, each with the candidates that it rules out."""


def _partners(shape: Shape, parts: Sequence[Part]) -> dict[int, dict[int, list[int]]]:
    """By cell, then by a cell paired with it: for each digit of the first, the mask of those that go with it."""
    partners: dict[int, dict[int, list[int]]] = {}
    for part in parts:
        if isinstance(part, Pair):
            must_differ = len(parts) == 1 and shape.sees(*part.cells)
            for cell, other in (part.cells, part.cells[::-1]):
                rows = enumerate(ruled_out(shape.n, part.allows, cell != part.first))
                masks = [shape.everything & ~row & ~(must_differ << digit) for digit, row in rows]
                partners.setdefault(cell, {})[other] = masks
    return partners


def unmatched(shape: Shape, index: int) -> Iterator[int]:
    """The candidates that one part of this clue refuses, whatever its other cells hold."""
    assert shape.variant is not None
    for cell, others in _partners(shape, shape.parts[index]).items():
        yield from (
            candidate_at(cell, digit) for masks in others.values() for digit in range(shape.n) if not masks[digit]
        )
    if KINDS[shape.variant.clues[index].kind].shape.name in ("cell", "corner", "line"):
        for part in shape.parts[index]:
            yield from _never_read(shape.n, part) if isinstance(part, Automaton) else ()


def _never_read(n: int, automaton: Automaton) -> Iterator[int]:
    """The candidates on no accepted path. An automaton with many states is passed over."""
    layers: list[dict[tuple[Hashable, int], Hashable]] = []
    states = {automaton.start}
    for index in range(len(automaton.cells)):
        moves = (((state, digit), automaton.read(state, index, digit + 1)) for state in states for digit in range(n))
        layers.append({move: after for move, after in moves if after is not None})
        if len(states := set(layers[-1].values())) > _MOST_STATES:
            return
    states = set(filter(automaton.accepts, states))
    for cell, layer in zip(automaton.cells[::-1], layers[::-1], strict=True):
        useful = [move for move, after in layer.items() if after in states]
        states = {state for state, _ in useful}
        yield from (candidate_at(cell, digit) for digit in set(range(n)) - {digit for _, digit in useful})


def sole_partners(shape: Shape, index: int) -> dict[int, int]:
    """The candidates that would put one digit in two cells that see each other, each with that digit."""
    found = {}
    pairs = [part for part in shape.parts[index] if isinstance(part, Pair)]
    is_mutual = all(ruled_out(shape.n, pair.allows) == ruled_out(shape.n, pair.allows, True) for pair in pairs)
    partners = _partners(shape, pairs) if is_mutual else {}
    # The verifier does not heed every conflict in a longer clue.
    for cell, others in partners.items() if len(partners) <= 3 * shape.n else ():
        for one, other in combinations(others, 2):
            for digit, (mask, twin) in enumerate(zip(others[one], others[other], strict=True)):
                if mask == twin and mask.bit_count() == 1 and shape.sees(one, other):
                    found[int(candidate_at(cell, digit))] = indices(mask)[0]
    return found


def losses(shape: Shape) -> list[tuple[str, Losses]]:
    """For each kind of clue and its numbers: what those clues rule out, and by which of the two arguments."""
    arguments: dict[str, Callable[[Shape, int], Iterator[int] | dict[int, int]]]
    arguments = {UNMATCHED: unmatched, DOUBLED: sole_partners}
    groups: dict[tuple[str, str, tuple[int, ...]], Losses] = {}
    for form, argument in arguments.items():
        for index, clue in enumerate(shape.variant.clues if shape.variant else ()):
            if lost := set(argument(shape, index)):
                proof = BrokenClue(list(cells_of(clue.cells, shape.parts[index])), [], index)
                numbers = () if KINDS[clue.kind].shape.name == "corner" else clue.values
                groups.setdefault((form, clue.kind, numbers), []).append((proof, lost))
    return [(form, group) for (form, _, _), group in groups.items()]
