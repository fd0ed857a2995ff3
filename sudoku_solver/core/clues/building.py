"""From the parts of a variant's clues to the engine's automata."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import ge, le
from threading import get_ident

from sudoku_solver.clues import parts
from sudoku_solver.clues.parts import Distinct, Pair, Part, Sum, cells_of, is_cage
from sudoku_solver.core.clues.automaton import (
    Automaton,
    DeclaredAutomaton,
    PairAutomaton,
    SumAutomaton,
    Transitions,
    in_groups,
)
from sudoku_solver.core.clues.derived import derived_sums
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.layout import exclusions_of, parts_of, ruled_out
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.shape import Shape, shape_of
from sudoku_solver.core.variant import Variant


def set_up(box: Box, variant: Variant, deadline: Deadline) -> Shape:
    """`shape_of`, with all the tables of its clues made within the deadline."""
    parts_of(box, variant, deadline)
    exclusions_of(box, variant, deadline)
    shape = shape_of(box, variant)
    automata_of(shape, deadline)
    return shape


def automata_of(shape: Shape, deadline: Deadline | None = None) -> list[Automaton]:
    """The cages first, then the other clues, then the innies and outies. Each thread has its own."""
    kept = _kept_automata(shape, get_ident())
    if not kept:
        kept += list(_automata(shape, deadline or Deadline()))
    return kept


@lru_cache(maxsize=16)
def _kept_automata(shape: Shape, thread: int) -> list[Automaton]:
    return []


@lru_cache(maxsize=64)
def _transitions(n: int, size: int, automaton: parts.Automaton, thread: int) -> Transitions:
    return Transitions(n, size, automaton.read, automaton.accepts)


def family_of(shape: Shape, automaton: Automaton) -> str:
    """cage, clue or sum."""
    if isinstance(automaton.proof, BrokenClue):
        return "cage" if is_cage(shape.parts[automaton.proof.clue]) else "clue"
    return "sum"


def _automata(shape: Shape, deadline: Deadline) -> Iterator[Automaton]:
    clues = shape.variant.clues if shape.variant else ()
    for number in sorted(range(len(clues)), key=lambda number: not is_cage(shape.parts[number])):
        deadline.check()
        own = shape.parts[number]
        if not _is_house(shape.n, own):
            yield from _of_clue(shape, BrokenClue(list(cells_of(clues[number].cells, own)), [], number), own)
    for proof in derived_sums(shape, deadline):
        deadline.check()
        yield SumAutomaton(shape, proof, dict(zip(proof.cells, proof.weights, strict=True)), proof.total)


def _is_house(n: int, own: Sequence[Part]) -> bool:
    totals = {part.total for part in own if isinstance(part, Sum)}
    return is_cage(own) and len(own[0].cells) == n and totals <= {n * (n + 1) // 2}


def _of_clue(shape: Shape, proof: BrokenClue, own: Sequence[Part]) -> list[Automaton]:
    """Pairs are weak links, which every automaton heeds, so they get one of their own only if there is no other."""
    if others := [part for part in own if isinstance(part, Sum | parts.Automaton)]:
        # Each has its own proof, as a net merges steps that share one, and a part may rest on what another removed.
        return [_of_part(shape, BrokenClue(proof.cells, [], proof.clue), part) for part in others]
    if pairs := [part for part in own if isinstance(part, Pair)]:
        return [_of_pairs(shape, proof, pairs)]
    return [Automaton(shape, proof, list(part.cells)) for part in own if isinstance(part, Distinct)]


def _of_part(shape: Shape, proof: BrokenClue, part: Sum | parts.Automaton) -> Automaton:
    if isinstance(part, Sum):
        if part.relation == "=":
            return SumAutomaton(shape, proof, dict(part.weights), part.total)
        part = _bounded(shape, part)
    cells = in_groups(shape, list(part.cells)) if part.in_any_order else list(part.cells)
    table = _transitions(shape.n, len(cells), part._replace(cells=(), start=None), get_ident())
    return DeclaredAutomaton(shape, proof, cells, part.start, table)


def _bounded(shape: Shape, bound: Sum) -> parts.Automaton:
    cells, holds = tuple(in_groups(shape, list(bound.cells))), le if bound.relation == "<=" else ge
    return parts.Automaton(
        cells,
        start=0,
        read=lambda so_far, index, digit: so_far + bound.weights[cells[index]] * digit,
        accepts=lambda total: holds(total, bound.total),
    )


def _of_pairs(shape: Shape, proof: BrokenClue, pairs: list[Pair]) -> Automaton:
    """It reads the cells in the order in which the pairs first name them."""
    cells = list(dict.fromkeys(cell for pair in pairs for cell in pair.cells))
    relations = {pair.cells: pair.allows for pair in pairs}
    free = (0,) * shape.n
    refused = [ruled_out(shape.n, relations[step]) if step in relations else free for step in pairwise(cells)]
    return PairAutomaton(shape, proof, cells, refused)
