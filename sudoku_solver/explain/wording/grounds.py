"""What each inference of a net rests on. A proof does not list that, since its checker can work it out."""

from collections.abc import Sequence
from functools import cached_property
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


class _Victims:
    """The open candidates that each fact rules out. It is a cache, shared by all the states of one proof."""

    def __init__(self, at: Position) -> None:
        self._at = at
        self._known: dict[Fact, dict[int, Fact]] = {}

    @cached_property
    def _board(self) -> Board:
        board = Board(self._at.shape)
        board.load(self._at.entries, self._at.masks)
        return board

    def of(self, fact: Fact) -> dict[int, Fact]:
        if fact not in self._known:
            first, *others = map(self._board.rivals, fact.candidates) if fact.holds else [list(fact.candidates)]
            self._known[fact] = dict.fromkeys(set(first).intersection(*others), fact)
        return self._known[fact]


class _Facts(NamedTuple):
    """Facts in the order in which they became known. They are indexed, since a deep net has hundreds."""

    listed: tuple[Fact, ...]
    causes: dict[int, Fact]
    """By candidate, the first that rules it out."""
    fillings: dict[int, Fact]
    """By cell, the last that says what it holds."""

    def plus(self, fact: Fact, victims_of: _Victims) -> "_Facts":
        cells = set(map(cell_of, fact.candidates))
        fillings = self.fillings | {cells.pop(): fact} if fact.holds and len(cells) == 1 else self.fillings
        return _Facts((*self.listed, fact), victims_of.of(fact) | self.causes, fillings)


_NO_FACTS = _Facts((), {}, {})


class ProofState:
    """A position, with what an argument has supposed and found so far."""

    def __init__(
        self, at: Position, victims_of: _Victims | None = None, supposed: _Facts = _NO_FACTS, found: _Facts = _NO_FACTS
    ) -> None:
        check_time()
        self.at = at
        self._victims_of = victims_of or _Victims(at)
        self._supposed = supposed
        self._found = found

    @property
    def supposed(self) -> tuple[Fact, ...]:
        return self._supposed.listed

    def supposing(self, candidates: Sequence[int], holds: bool = True) -> "ProofState":
        supposed = self._supposed.plus(Fact(tuple(candidates), holds), self._victims_of)
        return ProofState(self.at, self._victims_of, supposed, self._found)

    def without_last_supposition(self) -> "ProofState":
        state = ProofState(self.at, self._victims_of, found=self._found)
        for fact in self.supposed[:-1]:
            state = state.supposing(*fact)
        return state

    def after(self, *steps: Inference) -> "ProofState":
        found = self._found
        for step in steps:
            found = found.plus(fact_of(step), self._victims_of)
        return ProofState(self.at, self._victims_of, self._supposed, found)

    def within(self, step: Refuted) -> "ProofState":
        return self if is_open_ended(step.proof) else self.supposing(step.candidates)

    def otherwise(self, proof: Cases) -> "ProofState":
        return self.supposing([each for case in proof.cases for each in case.candidates], False)

    def cause(self, candidate: int) -> Fact | None:
        """The first fact that rules the candidate out."""
        return self._supposed.causes.get(candidate) or self._found.causes.get(candidate)

    def causes(self, part: Forced | Link | Proof) -> dict[Fact, list[int]]:
        """The facts that one inference uses, oldest first, each with the candidates that it rules out."""
        victims = self._victims(part, must_be_gone(self.at, part)[0]) if self.supposed else {}
        return {fact: victims[fact] for fact in self.supposed + self._found.listed if fact in victims}

    def _victims(self, part: Forced | Link | Proof, gone: list[int]) -> dict[Fact | None, list[int]]:
        # For a clue, the digit in one of its cells says more than whatever ruled the others out.
        filled = self._supposed.fillings | self._found.fillings if isinstance(part, Unfillable | ClueLink) else {}
        victims: dict[Fact | None, list[int]] = {}
        for candidate in gone:
            victims.setdefault(filled.get(cell_of(candidate)) or self.cause(candidate), []).append(candidate)
        return victims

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
        gone, is_exact = must_be_gone(self.at, part)
        causes = self._victims(part, gone)
        return set(self._found.listed) if is_exact and None in causes else set(filter(None, causes))

    def uses(self, net: Net) -> list[set[Fact]]:
        """The facts that each of the net's steps uses, and last those that its end uses."""
        state, uses = self, []
        for step in net.steps:
            uses.append(state.grounds(step))
            state = state.after(step)
        return [*uses, state.grounds(net.end) if net.end else set(map(fact_of, net.steps[-1:]))]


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
    earlier, kept = parents(net, uses), {len(net.steps)}
    for index in reversed(range(len(uses))):
        if index in kept:
            kept.update(earlier[index])
    return sorted(kept)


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
