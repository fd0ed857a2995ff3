"""Words for what follows in one case of a joint filling."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sudoku_solver.core.clue_names import clue_noun, clue_of
from sudoku_solver.core.clues.arguments import Case, JointFillings, Member
from sudoku_solver.core.layout import NO_CLUE, link_against
from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import BrokenClue
from sudoku_solver.core.shape import cell_of, digit_of, is_cell
from sudoku_solver.core.steps import NOTHING
from sudoku_solver.explain.variants.dead_ends import why_unfillable
from sudoku_solver.explain.wording.members import (
    MOST_COMBINATIONS,
    Names,
    Way,
    alternatives,
    combinations,
    held_by,
    is_equality,
    is_stretch,
    sum_of,
)
from sudoku_solver.explain.wording.parts import by_digits, choice
from sudoku_solver.explain.wording.sight import in_brief, unusual_ties
from sudoku_solver.techniques.eliminations import excluded_by_each

_OF_A_HOUSE = re.compile(r"([^,;]+?) has ((?:its|no place for) [^(]+?)( \(by .*\))?")
_OF_A_THING = re.compile(r"([^,;]+?) is ((?!not )(?:(?!, so | by | is ).)+)")


class CaseWords:
    """Each inference is drawn from no more than has been said before it, so that a reader can draw it too."""

    def __init__(self, at: Position, names: Names, proof: JointFillings, case: Case) -> None:
        self._at, self._names, self._pivot, self._case = at, names, proof.pivot, case
        cells = {cell_of(each) for member in proof.members() for each in self._open_in(member)}
        self._candidates = {each for cell in cells for each in at.open_in(cell)}
        self._said: list[Sequence[Way]] = []
        """Of each of these lists of ways, one is known to hold."""
        self._lost: set[int] = set()
        self.held: set[int] = set()
        """The digits that the combinations so far are seen to hold."""
        if proof.given != NOTHING:
            self._say([[proof.given]])
        if case.ways is not proof.pivot.ways:
            self._suppose(proof.pivot, case.ways)
        phrases = [
            self._infer(inference.member, inference.excluded) for inference in case.inferences if self._is_alive()
        ]
        self.text = clauses(_merged(phrases)) if phrases else ""
        """To follow the supposition."""

    def _is_alive(self) -> bool:
        return all(self._said)

    def _excludes(self, ways: Sequence[Way], candidate: int) -> bool:
        return bool(excluded_by_each(self._at.shape, ways, [candidate]))

    def _say(self, ways: Sequence[Way]) -> None:
        self._said.append(ways)
        self._lost.update(excluded_by_each(self._at.shape, ways, self._candidates - self._lost))

    def _suppose(self, pivot: Member, ways: list[Way]) -> None:
        if not pivot.reason:
            self._say(ways)
            return
        taken = {each for way in ways for each in way}
        self._lost |= set(self._open_in(pivot)) - taken
        self.held |= held_by(ways)
        for digit in held_by(ways):
            self._say([[each for each in way if digit_of(each) == digit] for way in ways])

    def _open_in(self, member: Member) -> list[int]:
        return [each for constraint in member.premises() for each in self._at.open_in(constraint)]

    def _left(self, member: Member, lost: set[int]) -> list[Way]:
        return [way for way in (self._case.ways if member is self._pivot else member.ways) if lost.isdisjoint(way)]

    def _infer(self, member: Member, wanted: list[int]) -> str:
        at, need = self._at, member.constraint
        ways, ties = self._left(member, self._lost), self.ties(member)
        if member.reason and ways:
            return self._of_clue(member, ways, wanted) + ties
        if member.reason:
            phrase = why_unfillable(at, self._names.of(member.reason), member, self._lost)
        elif is_cell(need):
            result = (
                f"is {alternatives(at, member, ways)}"
                if ways
                else f"({choice(at, at.open_in(need))}) has no digit left"
            )
            phrase = f"{at.cell(need)} {result}"
        else:
            result = (
                f"its {at.digit(need)} {alternatives(at, member, ways)}" if ways else f"no place for {at.digit(need)}"
            )
            phrase = f"{at.within(need)} has {result}"
        self._say(ways)
        return phrase + ties

    def _of_clue(self, member: Member, ways: list[Way], wanted: list[int]) -> str:
        """Its combinations, if they are few; and whatever else the argument needs of it."""
        at = self._at
        assert member.reason
        name, sets = self._names.of(member.reason), combinations(at, member, ways)
        is_sum, losses = sum_of(at, member) is not None, self._losses(member, wanted)
        is_supposed = member is self._pivot and len(sets) == len(combinations(at, member, self._case.ways))
        is_few = len(sets) <= MOST_COMBINATIONS and not is_equality(at, member)
        if is_few and not is_supposed and (is_sum or not is_stretch(member)):
            unshown = [each for each in wanted if not self._shown_by_combinations(member, ways, each)]
            if is_sum or unshown != wanted:
                self._list(member, ways)
                facts = self._facts(member, ways, unshown)
                return f"{name} is {listed(sets, 'or')}" + (facts and f", so {facts}")
        facts = self._facts(member, ways, wanted)
        return f"{name} loses {at.spots(losses)}, so {facts}" if losses else f"{facts} by {name}"

    def _losses(self, member: Member, wanted: list[int]) -> list[int]:
        """What the member must have lost to rule those out, if that is soon said and has not been."""
        needed = self._lost.intersection(self._open_in(member))
        stated = {
            cell_of(ways[0][0]) for ways in self._said if len({cell_of(each) for way in ways for each in way}) == 1
        }
        for each in sorted(needed, reverse=True):
            ways = self._left(member, needed - {each})
            if cell_of(each) not in stated and all(self._excludes(ways, victim) for victim in wanted):
                needed.remove(each)
        losses = [each for each in needed if cell_of(each) not in stated]
        return losses if min(len({*map(cell_of, losses)}), len({*map(digit_of, losses)})) == 1 else []

    def _glance(self, member: Member, ways: list[Way]) -> tuple[set[int], list[list[Way]]]:
        """What its combinations show: the candidates that none has a use for, and the places of each digit in all."""
        whole = sum_of(self._at, member)
        terms = {each: (whole.weights[cell_of(each)] if whole else 1, digit_of(each)) for each in self._open_in(member)}
        sets = [{terms[each] for each in way} for way in ways]
        unused = {each for each, term in terms.items() if not any(term in used for used in sets)}
        left = {each: term for each, term in terms.items() if each not in self._lost}
        return unused, [[[each] for each in left if left[each] == term] for term in set.intersection(*sets)]

    def _shown_by_combinations(self, member: Member, ways: list[Way], victim: int) -> bool:
        unused, places = self._glance(member, ways)
        return victim in unused or any(self._excludes(spots, victim) for spots in places)

    def _list(self, member: Member, ways: list[Way]) -> None:
        unused, places = self._glance(member, ways)
        self._lost |= unused
        self.held |= held_by(ways)
        for spots in places:
            self._say(spots)

    def _facts(self, member: Member, ways: list[Way], wanted: list[int]) -> str:
        """What some of its cells are, or where it has some digit: enough to rule out the `wanted` candidates."""
        at, taken = self._at, sorted({each for way in ways for each in way})
        cells = sorted({*map(cell_of, taken)}, key=lambda cell: (cell not in map(cell_of, wanted), cell))
        groups = [[each for each in taken if cell_of(each) == cell] for cell in cells]
        groups += [[each for each in taken if digit_of(each) == digit] for digit in sorted(held_by(ways))]
        stated, phrases = [], []
        for group in groups:
            choices = [[each] for each in group]
            if (rest := [each for each in wanted if not self._excludes(choices, each)]) != wanted:
                wanted = rest
                self._say(choices)
                if len({*map(cell_of, group)}) == 1:
                    stated += group
                else:
                    phrases.append(f"{at.at(group, 'or')} is {at.digit(group[0])}")
        if wanted:
            phrases.append(f"there is no {at.spots(wanted, 'or')}")
            self._said.append(ways)
            self._lost.update(wanted)
        phrases = _states(at, stated) + phrases
        return listed(phrases) if phrases else ""

    def ties(self, member: Member) -> str:
        """In brackets, the rules and the other clues through which the member has lost ways."""
        lost = self._lost.intersection(self._open_in(member))
        tie_of = {each: self._tie(each, member) for each in lost}
        needed, left = [], len(self._left(member, lost))
        for name in sorted(set(filter(None, tie_of.values()))):
            without = {each for each in lost if tie_of[each] != name}
            if len(self._left(member, without)) > left:
                needed.append(name)
            else:
                lost = without
        return f" ({'using' if member.reason else 'by'} {in_brief(needed)})" if needed else ""

    def ties_to(self, targets: list[int]) -> list[str]:
        return sorted(set(filter(None, (self._tie(target, None) for target in targets))))

    def _tie(self, victim: int, member: Member | None) -> str:
        """What rules the victim out, unless that is a cell, a row, a column, a box, or the member's own clue."""
        at, found = self._at, []
        for ways in self._said:
            if self._excludes(ways, victim):
                causes = {
                    tuple(each for each in way if each != victim and at.shape.conflict(each, victim)) for way in ways
                }
                ties = {min(_ties_between(at, group, victim, member)) for group in causes} - {""}
                found.append(listed(sorted(ties)) if ties else "")
        return min(found, key=len, default="")


def _merged(phrases: list[str]) -> Iterator[str]:
    """Neighbours about one house name it once, and so do those that say the same of several things."""
    for (house, remark), run in groupby(phrases, lambda phrase: _parts(_OF_A_HOUSE, phrase)[::2]):
        if house:
            yield f"{house} has {_in_series([_parts(_OF_A_HOUSE, phrase)[1] for phrase in run])}{remark}"
            continue
        for state, alike in groupby(run, lambda phrase: _parts(_OF_A_THING, phrase)[1] or phrase):
            subjects = [_parts(_OF_A_THING, phrase)[0] for phrase in alike]
            if all(subjects):
                yield f"{_in_series(subjects)} {'are each' if subjects[1:] else 'is'} {state}"
            else:
                yield state


def _parts(pattern: re.Pattern[str], phrase: str) -> tuple[str, ...]:
    found = pattern.fullmatch(phrase)
    return found.groups("") if found else ("", "", "")


def _in_series(items: list[str]) -> str:
    """With a comma before the "and", if an item has a joint of its own."""
    *most, last = items
    return f"{', '.join(most)}, and {last}" if most and re.search(" and | or ", " ".join(most)) else listed(items)


def _ties_between(at: Position, causes: Iterable[int], victim: int, member: Member | None) -> Iterable[str]:
    """For a witness a clue goes by its noun alone, since the cells show which one is meant."""
    for cause in causes:
        ends = cell_of(cause), digit_of(cause), cell_of(victim), digit_of(victim)
        ties = unusual_ties(at, [cause], [victim])
        link = link_against(at.box, at.variant, *ends) if ties and at.variant else None
        if link is None or link.clue == NO_CLUE:
            yield "".join(ties)
        elif member and isinstance(member.reason, BrokenClue) and member.reason.clue == link.clue:
            yield ""
        else:
            is_plain = member and not member.reason
            yield f"the {clue_noun(clue_of(at, link.clue), at.n)}" if is_plain else "".join(ties)


def _states(at: Position, left: list[int]) -> list[str]:
    """A clause for each group of cells with the same digits: what they are, or if that is long, what they are not."""
    phrases = []
    for cells, digits in by_digits(left):
        lost = {digit_of(each) for cell in cells for each in at.open_in(cell)} - set(digits)
        state = f"not {choice(at, lost)}" if 0 < len(lost) < len(digits) - 1 else choice(at, digits)
        phrases.append(f"{at.cells(cells)} {'are' if cells[1:] else 'is'} {state}")
    return phrases
