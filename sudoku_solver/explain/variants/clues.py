"""Words for the steps that rest on one clue or one sum: its combinations, and its pointing and claiming."""

from sudoku_solver.clues import KINDS
from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import BrokenClue, BrokenSum, Unfillable
from sudoku_solver.core.shape import candidate_at, cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.core.variant import Clue
from sudoku_solver.explain.clue_phrases import clue_demand, open_terms, rule_of_45
from sudoku_solver.explain.variants import one_clue, sums
from sudoku_solver.explain.variants.arithmetic import Terms, reachable, terms_of
from sudoku_solver.explain.wording.parts import Explanation, Line, Pointer, capital, outcome, proof_as
from sudoku_solver.explain.wording.sight import seen_by

_LONGEST_IN_PROSE = 5


def clue_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(BrokenClue, deduction.proof)
    if not terms_of(at, proof.clue):
        return one_clue.clue_step(name, at, deduction)
    clue = clue_of(at, proof.clue)
    kind = KINDS[clue.kind]
    if kind.look.form != "cage":
        own = kind.title or kind.name.replace("-", " ").capitalize()
        name = " ".join([own, *name.split()[1:]]).removesuffix(" combination")
    terms = terms_of(at, proof.clue)
    subject = capital(clue_name(at, clue))
    if not terms or kind.shape.name == "line":
        return _explained(name, f"{subject} {clue_demand(at, clue)}.", at, deduction, terms, clue)
    if len(terms.weights) < len(clue.cells):
        return _explained(
            name, f"{subject} has {terms.total} left for {at.cells(terms.weights)}.", at, deduction, terms, clue
        )
    return _explained(name, f"{subject} covers {at.cells(clue.cells)}.", at, deduction, terms, clue)


def sum_step(name: str, at: Position, deduction: Deduction) -> Explanation:
    proof = proof_as(BrokenSum, deduction.proof)
    signs = {weight > 0 for weight in proof.weights}
    name = name if len(signs) > 1 else "Innies" if True in signs else "Outies"
    return _explained(
        f"{name} ({rule_of_45(at)})", sums.derivation(at, proof), at, deduction, Terms(*open_terms(at, proof)), None
    )


def _explained(
    title: str, premise: str, at: Position, deduction: Deduction, terms: Terms | None, clue: Clue | None
) -> Explanation:
    proof = proof_as(Unfillable, deduction.proof)
    held = [
        f"In {at.within(hold)}, {at.digit(hold)} fits only at {at.at(at.open_in(hold), 'or')}." for hold in proof.holds
    ]
    sets = sums.combinations(at, terms, _mask(proof.holds)) if terms else []
    if deduction.form.isdigit() and not proof.holds:
        digit = int(deduction.form)
        body = f"{premise} {_must_hold(at, digit, terms, clue, sets)}{_pointing(at, proof, digit, deduction)}"
        return Explanation(f"{title} on {at.digit(digit)}", body)
    reasons = _reasons(at, _victims(at, deduction), terms, clue, sets, proof.holds)
    title += f" on {at.digits(proof.holds)}" if proof.holds else ""
    opening, so = " ".join([premise, *held]), f"So {outcome(at, deduction)}."
    if len(reasons) <= _LONGEST_IN_PROSE:
        return Explanation(title, " ".join([opening, *reasons, so]))
    summary = f"{opening} Taken cell by cell, that leaves no use for some candidates. {so}"
    return Explanation(title, summary, outline=tuple(map(Line, reasons)))


def _mask(holds: list[int]) -> int:
    return sum({1 << digit_of(hold) for hold in holds})


def _victims(at: Position, deduction: Deduction) -> list[int]:
    """A placement does away with the rest of its cell."""
    if deduction.place == NOTHING:
        return sorted(deduction.remove)
    return [each for each in at.open_in(cell_of(deduction.place)) if each != deduction.place]


def _reasons(
    at: Position, victims: list[int], terms: Terms | None, clue: Clue | None, sets: list[int], holds: list[int]
) -> list[str]:
    sentences = []
    left = [victim for victim in victims if not sets or any(each >> digit_of(victim) & 1 for each in sets)]
    if left and not holds and terms and len(terms.weights) == 2:
        left = victims  # Each cell's partner says it all.
    if left != victims or (holds and sets):
        lead = f"With {at.digits(holds)} among them, the cells" if holds else "They"
        sentences.append(f"{lead} {'can only' if sets[1:] else 'must'} be {sums.choices(at, sets)}.")
    if left and terms:
        more, left = sums.reasons(at, terms, left)
        sentences += more
    if left:
        keeping = f" and keep {at.digits(holds)} among them" if holds else ""
        if left == victims and len(set(map(cell_of, left))) > 1:
            return [*sentences, f"Try each way to fill the cells{keeping}: some candidates are in none."]
        sentences.append(f"With {at.spots(left, 'or')}, there is no way to fill the other cells{keeping}.")
    return sentences


def _must_hold(at: Position, digit: int, terms: Terms | None, clue: Clue | None, sets: list[int]) -> str:
    """It ends with the digit, and no stop."""
    symbol = at.digit(digit)
    if sets and all(each >> digit & 1 for each in sets):
        return f"They {'can only' if sets[1:] else 'must'} be {sums.choices(at, sets)}, so one of them is {symbol}"
    if terms and terms.is_plain:
        without = at._replace(masks=tuple(mask & ~(1 << digit) for mask in at.masks))
        totals = reachable(without, terms.weights)
        if totals and not min(totals) <= terms.total <= max(totals):
            bound = f"at least {min(totals)}" if terms.total < min(totals) else f"at most {max(totals)}"
            return f"Without {symbol} they would make {bound}, so one of them is {symbol}"
    return f"Every way to fill the cells uses {symbol}"


def _pointing(at: Position, proof: Unfillable, digit: int, deduction: Deduction) -> str:
    if deduction.place != NOTHING:
        return f", and only {at.at([deduction.place])} can take it."
    places = [each for cell in proof.cells if at.is_open(each := candidate_at(cell, digit))]
    places = [each for each in places if all(at.shape.conflict(each, victim) for victim in deduction.remove)] or places
    return f", at {at.at(places, 'or')}. So {outcome(at, deduction)}, {seen_by(at, places, deduction)}."


def where(at: Position, deduction: Deduction) -> Pointer:
    proof = proof_as(Unfillable, deduction.proof)
    if isinstance(proof, BrokenSum):
        return Pointer(f"Add up the cages in and around {at.houses(proof.houses)}.", houses=tuple(proof.houses))
    return one_clue.where(at, deduction)
