"""What each inference of a net rests on. A proof does not list that, since its checker can work it out."""

from collections.abc import Sequence
from typing import NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.position import Position
from sudoku_solver.core.proofs import Cases, Chain, ClueLink, Count, Forced, Link, Net, Proof, Refuted, Unfillable
from sudoku_solver.core.shape import cell_of
from sudoku_solver.core.steps import NOTHING, Deduction
from sudoku_solver.explain.time_limit import check_time

Inference = Forced | Refuted


class Fact(NamedTuple):
    """A statement within a proof: with `holds`, that one of the candidates is true; otherwise, that all are false."""

    candidates: tuple[int, ...]
    holds: bool


def fact_of(step: Inference) -> Fact:
    return Fact((step.candidate,), True) if isinstance(step, Forced) else Fact(tuple(step.candidates), False)


def is_open_ended(proof: Proof) -> bool:
    """Whether it is a proof by cases that each reach the conclusion directly, and not a contradiction."""
    branches = [case.proof for case in proof.cases] if isinstance(proof, Cases) else []
    return bool(branches) and all(isinstance(each, Net) and each.end is None for each in branches)


class _Cache:
    """What all the states of one proof share."""

    def __init__(self, at: Position) -> None:
        self._at = at
        self._board: Board | None = None
        self._effects: dict[Fact, _Facts] = {}
        self._of_step: dict[Inference, _Facts] = {}
        self._needs: dict[Forced | Link | Proof, tuple[list[int], bool]] = {}
        self.uses: dict[Net, tuple[tuple[list[Fact], list[Fact]], list[set[Fact]]]] = {}
        """With the facts from which they were last worked out. Each net around it would ask again."""

    def _rivals(self, candidate: int) -> list[int]:
        if self._board is None:
            self._board = Board(self._at.shape)
            self._board.load(self._at.entries, self._at.masks)
        return self._board.rivals(candidate)

    def effect(self, fact: Fact) -> "_Facts":
        """The fact on its own."""
        if fact not in self._effects:
            first, *others = [self._rivals(each) for each in fact.candidates] if fact.holds else [list(fact.candidates)]
            cells = set(map(cell_of, fact.candidates))
            fillings = dict.fromkeys(cells, fact) if fact.holds and len(cells) == 1 else {}
            self._effects[fact] = _Facts([fact], dict.fromkeys(set(first).intersection(*others), fact), fillings)
        return self._effects[fact]

    def effect_of(self, step: Inference) -> "_Facts":
        return self._of_step.get(step) or self._of_step.setdefault(step, self.effect(fact_of(step)))

    def must_be_gone(self, part: Forced | Link | Proof) -> tuple[list[int], bool]:
        return self._needs.get(part) or self._needs.setdefault(part, must_be_gone(self._at, part))


class _Facts:
    """Facts in the order in which they became known. They are indexed, since a deep net has hundreds."""

    def __init__(self, listed: list[Fact], causes: dict[int, Fact], fillings: dict[int, Fact]) -> None:
        self.listed = listed
        self.causes = causes
        """By candidate, the first that rules it out."""
        self.fillings = fillings
        """By cell, the last that says what it holds."""

    def copy(self) -> "_Facts":
        return _Facts(self.listed.copy(), self.causes.copy(), self.fillings.copy())

    def add(self, later: "_Facts") -> None:
        self.listed.extend(later.listed)
        self.fillings.update(later.fillings)
        for candidate, fact in later.causes.items():
            self.causes.setdefault(candidate, fact)


_NO_FACTS = _Facts([], {}, {})


class ProofState:
    """A position, with what an argument has supposed and found so far."""

    def __init__(
        self, at: Position, cache: _Cache | None = None, supposed: _Facts = _NO_FACTS, found: _Facts = _NO_FACTS
    ) -> None:
        check_time()
        self.at = at
        self._cache = cache or _Cache(at)
        self._supposed = supposed
        self._found = found

    @property
    def supposed(self) -> list[Fact]:
        return self._supposed.listed

    def supposing(self, candidates: Sequence[int], holds: bool = True) -> "ProofState":
        supposed = self._supposed.copy()
        supposed.add(self._cache.effect(Fact(tuple(candidates), holds)))
        return ProofState(self.at, self._cache, supposed, self._found)

    def without_last_supposition(self) -> "ProofState":
        state = ProofState(self.at, self._cache, found=self._found)
        for fact in self.supposed[:-1]:
            state = state.supposing(*fact)
        return state

    def after(self, *steps: Inference) -> "ProofState":
        found = self._found.copy()
        for step in steps:
            found.add(self._cache.effect_of(step))
        return ProofState(self.at, self._cache, self._supposed, found)

    def within(self, step: Refuted) -> "ProofState":
        return self if is_open_ended(step.proof) else self.supposing(step.candidates)

    def otherwise(self, proof: Cases) -> "ProofState":
        return self.supposing([each for case in proof.cases for each in case.candidates], False)

    def cause(self, candidate: int) -> Fact | None:
        """The first fact that rules the candidate out."""
        return self._supposed.causes.get(candidate) or self._found.causes.get(candidate)

    def causes(self, part: Forced | Link | Proof) -> dict[Fact, list[int]]:
        """The facts that one inference uses, oldest first, each with the candidates that it rules out."""
        if not self.supposed:
            return {}
        gone, victims = self._cache.must_be_gone(part)[0], dict[Fact | None, list[int]]()
        for candidate, fact in zip(gone, self._causes_of(part, gone), strict=True):
            victims.setdefault(fact, []).append(candidate)
        facts = [fact for fact in victims if fact is not None]
        return {fact: victims[fact] for fact in sorted(facts, key=(self.supposed + self._found.listed).index)}

    def _causes_of(self, part: Forced | Link | Proof, gone: list[int]) -> list[Fact | None]:
        if not isinstance(part, (Unfillable, ClueLink)):
            return [self.cause(each) for each in gone]
        # For a clue, the digit in one of its cells says more than whatever ruled the others out.
        found, supposed = self._found.fillings, self._supposed.fillings
        return [found.get(cell_of(each)) or supposed.get(cell_of(each)) or self.cause(each) for each in gone]

    def grounds(self, part: Inference | Proof) -> set[Fact]:
        """The facts that a part of a proof uses. They may include some that the part itself establishes."""
        if isinstance(part, Refuted):
            return self.within(part).grounds(part.proof)
        if isinstance(part, Net):
            uses = self.uses(part)
            return set().union(*(uses[index] for index in needed(part, uses)))
        if isinstance(part, Cases):
            cases = (self.supposing(case.candidates).grounds(case.proof) for case in part.cases)
            return self.otherwise(part).grounds(part.otherwise).union(*cases)
        gone, is_exact = self._cache.must_be_gone(part)
        causes = self._causes_of(part, gone)
        return set(self._found.listed) if is_exact and None in causes else set(filter(None, causes))

    def uses(self, net: Net) -> list[set[Fact]]:
        """The facts that each of the net's steps uses, and last those that its end uses."""
        facts = self._supposed.listed, self._found.listed
        known = self._cache.uses.get(net)
        if known and known[0] == facts:
            return known[1]
        state, uses = self.after(), []
        for step in net.steps:
            uses.append(state.grounds(step))
            state._found.add(self._cache.effect_of(step))  # Nothing else has this state, so it can be changed.
        uses.append(state.grounds(net.end) if net.end else set(map(fact_of, net.steps[-1:])))
        self._cache.uses[net] = (facts[0], facts[1].copy()), uses
        return uses


def opening(at: Position, deduction: Deduction) -> ProofState:
    """The state in which a step's proof starts: it supposes the opposite of the step's conclusion."""
    if is_open_ended(deduction.proof):
        return ProofState(at)
    places = deduction.place != NOTHING
    return ProofState(at).supposing([deduction.place] if places else deduction.remove, not places)


def parents(net: Net, uses: list[set[Fact]]) -> list[list[int]]:
    """For each step and then the end, the earlier steps that it uses."""
    facts = [fact_of(step) for step in net.steps]
    return [[index for index in range(own) if facts[index] in used] for own, used in enumerate(uses)]


def needed(net: Net, uses: list[set[Fact]]) -> list[int]:
    """The indices of the net's steps that its end depends on, and last the end's own, which is one past them."""
    kept, used = [len(net.steps)], set(uses[-1])
    for index in reversed(range(len(net.steps))):
        if fact_of(net.steps[index]) in used:
            kept.append(index)
            used |= uses[index]
    return kept[::-1]


def must_be_gone(at: Position, part: Forced | Link | Proof) -> tuple[list[int], bool]:
    """The candidates that must be false for an inference to hold, and whether it needs all of them or only some."""
    if isinstance(part, Forced):
        return [each for each in at.open_in(part.constraint) if each != part.candidate], True
    if isinstance(part, Chain):
        links = [must_be_gone(at, link) for link in part.links]
        return [each for gone, _ in links for each in gone], all(is_exact for _, is_exact in links)
    premises = part.by if isinstance(part, Link) else part.premises()
    members = [each for constraint in premises for each in at.open_in(constraint)]
    if isinstance(part, Link):
        is_exact = len(premises) == 1 and type(part) is Link
        return [each for each in members if each not in part.left + part.right], is_exact
    if type(part) is Count and len(set(members)) == len(members) and len(part.rooms) in (0, len(premises)):
        return [each for each in members if not any(at.shape.belongs(each, room) for room in part.rooms)], True
    return members, False
