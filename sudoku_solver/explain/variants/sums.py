"""Words for the steps that rest on a sum: a clue's own, or one that houses and clues give between them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from sudoku_solver.clues import KINDS
from sudoku_solver.clues.parts import Sum, is_cage
from sudoku_solver.core.clue_names import clue_name, clue_noun, clue_of
from sudoku_solver.core.clues.terms import Group, SumOfSums, Term, sums_in, terms_in
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.clue_phrases import rule_of_45
from sudoku_solver.explain.variants import one_clue
from sudoku_solver.explain.variants.arithmetic import Balance, balance_of
from sudoku_solver.explain.variants.sum_reasons import Reason, Reasons, equation
from sudoku_solver.explain.wording.parts import Explanation, Pointer, capital, conclusion, number, proof_as
from sudoku_solver.explain.wording.sight import bracketed, cleared, unusual_ties

_LONGEST_ENDING = 35
_MOST_NAMED = 4
"""More filled cells than this are given by their digits alone."""


def clue_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    """For a clue with several sums, the step is told by the one that accounts for it best."""
    proof = proof_as(BrokenClue, deduction.proof)
    clue, parts = clue_of(at, proof.clue), at.shape.parts[proof.clue]
    sums = [part for part in parts if isinstance(part, Sum) and not all(at.entries[cell] for cell in part.cells)]
    if not sums:
        return one_clue.clue_step(name, at, deduction)
    victims = _victims(at, deduction, proof)
    if sums[1:]:
        sums.sort(key=lambda part: -Reasons(at, balance_of(at, *part), victims, proof.holds).count_refuted())
    stated = sums[0]
    proof = BrokenClue(list(stated.cells), proof.holds, proof.clue)
    victims = _victims(at, deduction, proof)
    balance = balance_of(at, *stated)
    reasons = Reasons(at, balance, victims, proof.holds).shortest()
    subject = clue_name(at, clue)
    if not is_cage(parts):
        name = f"{one_clue.title_of(clue)} {name.split()[-1]}".removesuffix(" combination")
    digits = "+".join(str(at.entries[cell]) for cell in stated.cells if at.entries[cell])
    is_last, result = _is_last_cell(balance), _bracketed(at, balance, reasons)
    if is_cage(parts) and not digits and reasons and reasons[0].sets and not proof.holds:
        premise, reasons = f"{subject} {reasons[0].sets}.", reasons[1:]
    elif digits and Balance(dict(stated.weights), 0, stated.relation).is_plain:
        premise = f"{subject} already has {digits}{'' if is_last else f', so {result}'}."
    else:
        result = equation(at, Balance(dict(stated.weights), stated.total)) if is_last else result
        is_line = KINDS[clue.kind].shape.name == "line"  # The equation's cells then say which it is.
        subject = f"the {clue_noun(clue, at.n)}" if is_line else subject
        premise = f"{_filled(at, stated.weights)}{subject} makes {result}."
    return Explanation(name, _text(premise, reasons, at, deduction, proof))


def _is_last_cell(balance: Balance) -> bool:
    """Whether the equation would only say the conclusion."""
    return balance.is_plain and len(balance.weights) == 1


def sum_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(BrokenSum, deduction.proof)
    terms, weights = terms_in(at.shape, proof), dict(zip(proof.cells, proof.weights, strict=True))
    balance = balance_of(at, weights, proof.total, "=" if all(term.is_exact for term in terms) else "<=")
    groups = proof.groups if isinstance(proof, SumOfSums) else []
    if any(weight != weights[cell] for cell, weight in balance.weights.items()):
        groups = [Group(-weight, cells) for weight, cells in groups]
    reasons = Reasons(at, balance, _victims(at, deduction, proof), proof.holds).shortest(sorted(groups, key=_first))
    result, filled = _bracketed(at, balance, reasons), _filled(at, weights)
    facts = [term for term in terms if terms[1:] and not _is_whole(at, term)]
    added, taken = ([term for term in terms if term.sign == sign and term not in facts] for sign in (1, -1))
    if not (facts or (added and taken)):
        premise = f"{filled}{_named(at, terms, terms)} {'together make' if terms[1:] else 'makes'} {result}."
    else:
        sides = sorted(filter(None, (added, taken)), key=lambda side: not any(term.is_house for term in side))
        names = " against ".join(_named(at, side, terms) for side in sides)
        steps = [f"{'set' if sides[1:] else 'take'} {names}"] if sides else []
        steps += [f"use {listed(_counted(_fact(at, term) for term in facts))}"] if facts else []
        left = f"{balance.total} for {at.cells(balance.weights)}" if _is_last_cell(balance) else result
        premise = f"{clauses(steps)}. {capital(f'{filled}that leaves {left}.')}"
    return Explanation(_title(name, at, terms), _text(premise, reasons, at, deduction, proof))


def _first(group: Group) -> int:
    return group.cells[0]


def _title(name: str, at: Position, terms: Sequence[Term]) -> str:
    houses = Counter(term.sign for term in terms if term.is_house)
    if len(terms) == 1:
        return "Least and most"
    if len(houses) > 1 and min(houses.values()) > 1:
        return "Set equivalence"
    return capital(rule_of_45(at)) if houses else name


def _victims(at: Position, deduction: Deduction, proof: Unfillable) -> list[int]:
    """A placement does away with the rest of its cell. What it then clears outside the sum needs no reason."""
    if deduction.place != NOTHING:
        return [each for each in at.open_in(cell_of(deduction.place)) if each != deduction.place]
    inside = [fill for fill in deduction.fills if cell_of(fill) in proof.cells]
    return [
        victim
        for victim in deduction.remove
        if cell_of(victim) in proof.cells or not any(at.shape.conflict(victim, fill) for fill in inside)
    ]


def _bracketed(at: Position, balance: Balance, reasons: Sequence[Reason]) -> str:
    return equation(at, balance, next((reason.groups for reason in reasons if reason.groups), ()))


def _filled(at: Position, weights: Mapping[int, int]) -> str:
    """The digits that went into the equation's number, as a phrase to open a sentence with."""
    filled = sorted(cell for cell in weights if at.entries[cell])
    if len(filled) <= _MOST_NAMED:
        return f"with {listed(f'{at.cell(cell)} = {at.entries[cell]}' for cell in filled)}, " if filled else ""
    sides = (
        "+".join(str(at.entries[cell]) for cell in filled for _ in range(min(weights[cell] * sign, at.n)))
        for sign in (1, -1)
    )
    return f"with the digits already there ({' against '.join(filter(None, sides))}), "


def _named(at: Position, side: Sequence[Term], terms: Sequence[Term]) -> str:
    """Where there are houses to place them by, cages are known by their totals."""
    houses = [term.source for term in side if term.is_house]
    names = []
    if houses:
        twice = [house for house, times in Counter(houses).items() if times > 1]
        again = "".join(f" and {at.house(house)} again" * (houses.count(house) - 1) for house in twice)
        names.append(f"{at.houses(houses)}{again} ({len(houses) * at.n * (at.n + 1) // 2})")
    clues = [term for term in side if not term.is_house]
    cages = [term for term in clues if is_cage(at.shape.parts[term.source])]
    if cages[1:] and any(term.is_house for term in terms):
        totals = [abs(term.total) for term in sorted(cages, key=lambda term: min(term.weights))]
        names.append(f"the {listed(map(str, totals))} cages ({sum(totals)})")
        clues = [term for term in clues if term not in cages]
    by_noun: dict[str, list[Term]] = {}
    for term in clues:
        by_noun.setdefault(clue_noun(clue_of(at, term.source), at.n), []).append(term)
    return listed(names + [name for noun, alike in by_noun.items() for name in _alike(at, noun, alike)])


def _alike(at: Position, noun: str, terms: Sequence[Term]) -> list[str]:
    """Clues that share a noun: as "all four arrows", by an end that tells each from the rest, or else one by one."""
    assert at.variant is not None
    own = [clue_of(at, term.source) for term in terms]
    every = [clue for clue in at.variant.clues if clue_noun(clue, at.n) == noun]
    if own[1:] and len(set(own)) == len(own):
        plural, is_line = f"{noun}'s" if noun.isupper() else f"{noun}s", KINDS[own[0].kind].shape.name == "line"
        if len(own) == len(every):
            return [f"{'both' if len(own) == 2 else f'all {number(len(own))}'} {plural}"]
        for end, word in ((0, "from"), (-1, "to")):
            ends = {clue.cells[end] for clue in own}
            touching = [clue for clue in every if ends.intersection([clue.cells[end]] if is_line else clue.cells)]
            if len(touching) == len(own):
                return [f"the {number(len(own))} {plural} {word if is_line else 'at'} {at.cells(ends)}"]
    return _counted(clue_name(at, clue) for clue in own)


def _counted(names: Iterable[str]) -> list[str]:
    return [name + {1: "", 2: " twice"}.get(times, f" {times} times") for name, times in Counter(names).items()]


def _is_whole(at: Position, term: Term) -> bool:
    """Whether the name of its house or clue says which sum it is."""
    if term.is_house:
        return True
    clue, sums = clue_of(at, term.source), [*sums_in(at.n, at.shape.parts[term.source])]
    is_drawn = not KINDS[clue.kind].remark(clue, at.n)
    return is_drawn and term.is_exact and len(sums) == 1 and set(term.weights) == set(clue.cells)


def _fact(at: Position, term: Term) -> str:
    stated = Balance(term.weights, term.total, "=" if term.is_exact else "<=")
    stated = stated if max(term.weights.values()) > 0 else stated.negated()
    return f"{equation(at, stated)} ({clue_noun(clue_of(at, term.source), at.n)})"


def _text(premise: str, reasons: Sequence[Reason], at: Position, deduction: Deduction, proof: Unfillable) -> str:
    held = [
        f"In {at.within(hold)}, {at.digit(hold)} fits only at {at.at(at.open_in(hold), 'or')}." for hold in proof.holds
    ]
    ending = _ending(at, deduction, proof, reasons)
    return " ".join(filter(None, [capital(premise), *held, *(reason.text for reason in reasons), ending]))


def _ending(at: Position, deduction: Deduction, proof: Unfillable, reasons: Sequence[Reason]) -> str:
    """Where a sum has nothing to spare, its digits have been given, and a long list of what goes adds nothing."""
    changes = _changes(at, deduction, proof, reasons)
    if len(reasons) != 1 or not reasons[0].is_tight or len(changes.split()) <= _LONGEST_ENDING:
        return changes
    placed = [at.fact(each) for each in deduction.placements() if cell_of(each) in proof.cells]
    is_pointing = any(cell_of(victim) not in proof.cells for victim in _victims(at, deduction, proof))
    beyond = ", and each goes from the cells that see all its places" * is_pointing
    return f"So those are the digits{beyond}." + (f" That means {listed(placed)}." if placed else "")


def _changes(at: Position, deduction: Deduction, proof: Unfillable, reasons: Sequence[Reason]) -> str:
    """What becomes of the sum's own cells, and then of those that see them."""
    outside = [victim for victim in _victims(at, deduction, proof) if cell_of(victim) not in proof.cells]
    inside = Deduction(proof, [each for each in deduction.remove if cell_of(each) in proof.cells], deduction.place)
    inside.fills = [fill for fill in deduction.fills if cell_of(fill) in proof.cells]
    if not outside:
        return f"So {conclusion(at, inside)}."
    groups = [group.cells for reason in reasons for group in reason.groups if group.cells[1:]]
    phrases, left = [], outside
    for cells in [*groups, proof.cells]:
        places = [place for cell in cells for place in at.open_in(cell)]
        own = [victim for victim in left if cells is proof.cells or _sees_all(at, victim, places)]
        phrases += [_pointing(at, places, own)] if own else []
        left = [victim for victim in left if victim not in own]
    pointing = min(clauses(phrases), _pointing(at, places, outside), key=len)
    return f"So {conclusion(at, inside)}. Also, {pointing}." if inside.remove else f"So {pointing}."


def _sees_all(at: Position, victim: int, places: list[int]) -> bool:
    alike = [place for place in places if digit_of(place) == digit_of(victim)]
    return bool(alike) and all(at.shape.conflict(victim, place) for place in alike)


def _pointing(at: Position, places: list[int], victims: list[int]) -> str:
    alike = [(place, victim) for place in places for victim in victims if digit_of(place) == digit_of(victim)]
    ties = (tie for one, other in alike if at.shape.conflict(one, other) for tie in unusual_ties(at, [one], [other]))
    return cleared(at, places, victims) + bracketed(f"by {tie}" for tie in ties)


def where(at: Position, deduction: Deduction) -> Pointer:
    proof = proof_as(BrokenSum, deduction.proof)
    clues = [clue_of(at, index) for index in dict.fromkeys(proof.cages)]
    if proof.houses:
        noun = "cages" if all(is_cage(at.shape.parts[index]) for index in proof.cages) else "clues"
        return Pointer(f"Add up the {noun} in and around {at.houses(proof.houses)}.", houses=tuple(proof.houses))
    text = f"Work out the least and the most for {listed(clue_name(at, clue) for clue in clues)}."
    return Pointer(text, tuple(cell for clue in clues for cell in clue.cells))
