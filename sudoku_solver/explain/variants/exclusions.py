"""Words for a candidate that conflicts with every candidate of a cell, or with every place for a digit in a house."""

from itertools import product

from sudoku_solver.clues import RULES
from sudoku_solver.clues.parts import Pair
from sudoku_solver.core.clue_names import clue_of
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import Count
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import Deduction
from sudoku_solver.explain.clue_phrases import rules_of
from sudoku_solver.explain.variants.one_clue import title_of
from sudoku_solver.explain.variants.pairs import Pairs
from sudoku_solver.explain.variants.reasoning import Reasoning
from sudoku_solver.explain.wording.parts import Explanation, proof_as
from sudoku_solver.explain.wording.sight import unusual_ties


def neighbour_exclusion(name: str, at: Position, deduction: Deduction) -> Explanation:
    """It opens with the clues and rules that do more than keep equal digits apart."""
    assert at.variant is not None
    [cell] = proof_as(Count, deduction.proof).needs
    ends = (
        (cell, digit_of(way), cell_of(victim), digit_of(victim))
        for way, victim in product(at.open_in(cell), deduction.remove)
    )
    found = (link_against(at.box, at.variant, *each) for each in ends if each[1] != each[3])
    links = list(dict.fromkeys(filter(None, found)))
    clues = [clue_of(at, index) for index in dict.fromkeys(link.clue for link in links) if index != NO_CLUE]
    rules = [RULES[rule] for rule in dict.fromkeys(link.rule for link in links if link.clue == NO_CLUE)]
    reasoning = Reasoning(at, deduction, [cell])
    for sentence in [*rules_of(at, clues), *(rule.reason for rule in rules)]:
        reasoning.say(sentence)
    pairs = [Pair(link.first, link.second, link.relation) for link in links]
    Pairs(reasoning, pairs, clues, [rule.noun for rule in rules]).by_losses()
    titles = set(map(title_of, clues))
    return Explanation(titles.pop() if len(titles) == 1 and not rules else name, reasoning.text())


def common_peer(name: str, at: Position, deduction: Deduction) -> Explanation:
    [need] = proof_as(Count, deduction.proof).needs
    ways = at.open_in(need)
    ties = unusual_ties(at, ways, deduction.remove)
    usual = {
        "a shared cell" if cell_of(way) == cell_of(victim) else "a shared house"
        for way, victim in product(ways, deduction.remove)
        if not unusual_ties(at, [way], [victim])
    }
    means = f", by {listed([*sorted(usual), *ties], 'or')}" if ties else ""
    body = (
        f"In {at.within(need)}, {at.digit(need)} fits only at {at.at(ways, 'or')}. "
        f"{'Each' if ways[2:] else 'Either'} rules out {at.spots(deduction.remove)}{means}."
    )
    return Explanation(f"{name} on {at.digit(need)}", body)
