"""A clue's or a sum's part in a net or a chain: its combinations if they show it, or else what its cells have left."""

from collections.abc import Iterable

from sudoku_solver.core.board import Board
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import BrokenSum, ClueLink, Refuted, Unfillable
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.explain.clue_phrases import reason_name
from sudoku_solver.explain.wording.claims import given, holds
from sudoku_solver.explain.wording.grounds import ProofState
from sudoku_solver.explain.wording.members import combinations
from sudoku_solver.explain.wording.parts import by_digits, capital, choice
from sudoku_solver.explain.wording.sight import aside
from sudoku_solver.techniques.variants.tables import Lister

_MOST_COMBINATIONS = 4


def refuted(state: ProofState, step: Refuted, reason: Unfillable) -> str:
    """The sentence for candidates that the clue rules out."""
    at, name, left = state.at, reason_name(state.at, reason), _left(state, reason)
    inside = [each for each in step.candidates if cell_of(each) in reason.cells]
    outside = [each for each in step.candidates if each not in inside]
    sets, words = _combinations(at, reason, left)
    is_shown = all(
        not any(digit_of(each) in own for own in sets) if each in inside else all(digit_of(each) in own for own in sets)
        for each in step.candidates
    )
    places = [each for each in left if digit_of(each) in map(digit_of, outside)]
    sight = aside(at, places, outside)
    if words and is_shown:
        return f"{capital(name)} can only be {words}{given(state, reason)}, so {at.removal(step.candidates)}{sight}."
    needs = [f"must hold {at.digits(outside)}"] if outside else []
    needs += [f"cannot take {at.spots(inside, 'or')}"] if inside else []
    so = f", so {at.removal(outside)}{sight}" if outside else ""
    lone_target = set(map(cell_of, inside)) if not outside and len(set(map(cell_of, inside))) == 1 else set()
    others = [each for each in left if cell_of(each) not in lone_target]
    lead = f"With {_spread(at, others)}{_because(state, reason)}, {name}" if others else capital(name)
    return f"{lead} {listed(needs[::-1])}{so}."


def dead_end(state: ProofState, reason: Unfillable, verb: str) -> str:
    """A clause. The verb is "cannot" or "could not"."""
    at, left = state.at, _left(state, reason)
    done = f"{reason_name(at, reason)} {verb} be {'made' if isinstance(reason, BrokenSum) else 'completed'}"
    if empty := [cell for cell in reason.cells if not at.entries[cell] and cell not in map(cell_of, left)]:
        return f"{done}, with no candidate left at {at.cells(empty)}{_because(state, reason)}"
    return f"{done} with {_spread(at, left)}{_because(state, reason)}" if left else done


def onward(state: ProofState, link: ClueLink) -> str:
    """A clause: that without the link's left, its right is true."""
    at, name = state.at, reason_name(state.at, link.reason)
    left = [each for each in _left(state, link.reason) if each not in link.left]
    sets, words = _combinations(at, link.reason, left)
    digit = digit_of(link.right[0])
    if words and all(digit in own for own in sets):
        has_others = any(digit_of(each) == digit and each not in link.right for each in left)
        if not has_others:
            return f"{name} can only be {words}, and {holds(at, link.right)}"
    return f"{name}, with {_spread(at, left)}, works out only if {holds(at, link.right)}"


def _left(state: ProofState, reason: Unfillable) -> list[int]:
    """The candidates that the argument has left in the clue's empty cells."""
    return [each for cell in reason.cells for each in state.at.open_in(cell) if state.cause(each) is None]


def _spread(at: Position, candidates: Iterable[int]) -> str:
    """As in "9 at r7c9, and 1, 2 or 5 at r7c7"."""
    groups = sorted(by_digits(candidates), key=lambda group: len(group[1]))
    return clauses(f"{choice(at, digits)} at {at.cells(cells)}" for cells, digits in groups)


def _because(state: ProofState, reason: Unfillable) -> str:
    """The digits outside the clue that have cost it candidates, in brackets."""
    at = state.at
    facts = [
        at.spots(fact.candidates, "or")
        for fact in state.causes(reason)
        if fact.holds and not all(cell_of(each) in reason.cells for each in fact.candidates)
    ]
    return f" (given {listed(facts)})" if facts else ""


def _combinations(at: Position, reason: Unfillable, left: list[int]) -> tuple[list[set[int]], str]:
    """The digits of each way to fill the empty cells from `left`, and the ways in words; no words if they are many."""
    masks = [0 if cell in reason.cells and not at.entries[cell] else mask for cell, mask in enumerate(at.masks)]
    for each in left:
        masks[cell_of(each)] |= 1 << digit_of(each)
    board = Board(at.shape)
    board.load(at.entries, tuple(masks))
    cells = set(reason.cells)
    alike = (each for each in automata_of(at.shape) if each.size == len(cells) and cells.issuperset(each.cells))
    own = (each for each in alike if reason_name(at, each.proof) == reason_name(at, reason))
    if not (automaton := next(own, None)) or not (table := Lister(board, automaton).table()):
        return [], ""
    member = table.member()
    spelled = combinations(at, member, member.ways)
    sets = [set(map(digit_of, way)) for way in member.ways]
    return sets, listed(spelled, "or") if len(spelled) <= _MOST_COMBINATIONS else ""
