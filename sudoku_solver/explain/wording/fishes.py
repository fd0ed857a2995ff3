"""Nets that are also fish, under the names that players give those: Franken, mutant and kraken."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Count, Forced, Net
from sudoku_solver.core.shape import BOX, COLUMN, ROW, cell_of, digit_in, digit_of, house_of, is_cell
from sudoku_solver.explain.wording.counts import FISH
from sudoku_solver.explain.wording.grounds import ProofState
from sudoku_solver.explain.wording.parts import number

_FAMILIES = ("", "Franken ", "mutant ")
_LARGEST = 4
"""Nobody names larger ones of these kinds."""


class Fish(NamedTuple):
    name: str
    bases: list[int]
    covers: list[int]
    fins: list[int]

    def sentence(self, at: Position) -> str:
        fins = f", or on the fin{'s' * (len(self.fins) > 1)} {at.at(self.fins)}" if self.fins else ""
        digits = f"{number(len(self.bases))} {at.digit(self.bases[0])}s"
        return f"As a fish: the {digits} of {at.within(*self.bases)} lie in {at.within(*self.covers)}{fins}."


def complex_fish(at: Position, victim: int, bases: list[int]) -> Fish | None:
    """The plainest fish on these houses whose covers hold the victim, and whose fins all see it."""
    shape = at.shape
    uses = Counter(each for base in bases for each in at.open_in(base))
    body = [each for each in uses if not shape.conflict(each, victim)]
    if not 1 < len(bases) <= _LARGEST or victim in uses or any(uses[each] > 1 for each in body):
        return None
    found = []
    for others in _coverings(at, body, len(bases) - 1):
        for own in _houses(at, victim):
            covers = [own, *others]
            covered = {each for cover in covers for each in at.open_in(cover) if uses[each] == 1}
            if covered.intersection(at.open_in(own)) and len({*bases, *covers}) == 2 * len(bases):
                found.append((_family(at, bases, covers), len(uses) - len(covered), covers, covered))
    if not found:
        return None
    family, fins, covers, covered = min(found, key=lambda fish: fish[:3])
    name = f"{'finned ' * bool(fins)}{_FAMILIES[family]}{FISH[len(bases) - 1]}"
    return Fish(name, bases, covers, [each for each in uses if each not in covered])


def _houses(at: Position, candidate: int) -> list[int]:
    return [digit_in(at.shape.house(cell_of(candidate), kind), digit_of(candidate)) for kind in (BOX, ROW, COLUMN)]


def _coverings(at: Position, candidates: list[int], size: int) -> Iterator[list[int]]:
    if not (candidates or size):
        yield []
    for cover in _houses(at, candidates[0]) if candidates and size else ():
        rest = [each for each in candidates if not at.shape.belongs(each, cover)]
        yield from ([cover, *others] for others in _coverings(at, rest, size - 1))


def _family(at: Position, bases: list[int], covers: list[int]) -> int:
    """Rows against columns are a basic fish. Boxes among them make it Franken, and any other mixture mutant."""
    one, other = ({at.shape.kind(house_of(each)) for each in side} for side in (bases, covers))
    if not _are_crosswise(one - {BOX}, other - {BOX}):
        return 2
    return int(BOX in one | other)


def _are_crosswise(one: set[int], other: set[int]) -> bool:
    return (one <= {ROW} and other <= {COLUMN}) or (one <= {COLUMN} and other <= {ROW})


def kraken_fish(at: Position, victim: int, net: Net) -> Fish | None:
    """A basic fish that would remove the victim, with fins that the victim rules out by way of other cells."""
    steps = [step for step in net.steps if isinstance(step, Forced)]
    if not isinstance(net.end, Count) or net.end.rooms or len(steps) < len(net.steps):
        return None
    last, shape = net.end.needs[0], at.shape
    if is_cell(last) or digit_of(last) != digit_of(victim) or (kind := shape.kind(house_of(last))) not in (ROW, COLUMN):
        return None
    parallel = {digit_in(kind * at.n + line, digit_of(last)) for line in range(at.n)}
    own = [step for step in steps if step.constraint in parallel]
    bases = [last, *(step.constraint for step in own)]
    covers = [_houses(at, each)[ROW + COLUMN - kind] for each in (victim, *(step.candidate for step in own))]
    members = [each for base in bases for each in at.open_in(base)]
    fins = [each for each in members if not any(shape.belongs(each, cover) for cover in covers)]
    if not 1 < len(bases) <= _LARGEST or victim in members or all(shape.conflict(victim, fin) for fin in fins):
        return None
    if any(sum(shape.belongs(each, cover) for each in members) < 2 for cover in covers[1:]):
        return None
    if not any(shape.belongs(each, covers[0]) for each in members):
        return None
    chains = [step for step in steps if step not in own]
    return Fish(f"kraken {FISH[len(own)]}", bases, covers, fins) if _rule_out(at, victim, chains, fins) else None


def _rule_out(at: Position, victim: int, steps: list[Forced], fins: list[int]) -> bool:
    """Whether the steps follow from the victim alone, and leave no fin."""
    state = ProofState(at).supposing([victim])
    for step in steps:
        if not all(state.cause(each) for each in at.open_in(step.constraint) if each != step.candidate):
            return False
        state = state.after(step)
    return all(map(state.cause, fins))
