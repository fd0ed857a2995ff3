"""A step as people and programs read it: its name, its words and its proof, each made only when asked for."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, TypeVar

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.explain.proof_data import proof_data
from sudoku_solver.explain.time_limit import within
from sudoku_solver.explain.wording import WORDINGS
from sudoku_solver.explain.wording.hints import where_to_look
from sudoku_solver.explain.wording.lemmas import arranged
from sudoku_solver.explain.wording.nets import in_brief
from sudoku_solver.explain.wording.outline import is_too_long_to_word
from sudoku_solver.explain.wording.parts import Explanation, Pointer, Wording, capital, conclusion, uncleared
from sudoku_solver.techniques.singles import SINGLES

T = TypeVar("T")

REVEALS = ("nudge", "where", "full")
_FACT = re.compile(r"(?<![Ii]f )(?<!or )\b\w+ is \S(?!-|\w| or |, \w\b)")
"""As in "r1c1 is 4", other than as a supposition or as the first of several digits."""


class Step:
    """One deduction. `technique`, `score`, `place`, `remove`, `text`, `cells`, `proof` and `to_dict` are public."""

    is_nudge = False
    """Whether it is a hint that holds back its conclusion, which no picture may then give away."""

    def __init__(self, move: Move, position: Position) -> None:
        self.technique = move.technique
        self.score = move.tenths / 10
        self._move = move
        self._found = move.deduction
        self.position = position
        """As it was before the step."""
        self._deduction: Deduction | None = None
        self._explanation: Explanation | None = None
        """These two are made on first use. A `cached_property` would take as long as the words of a single."""

    @property
    def place(self) -> list[list[int]]:
        return self.position.triples(self._found.placements())

    @property
    def remove(self) -> list[list[int]]:
        return self.position.triples(uncleared(self.position, self._found))

    @property
    def cells(self) -> list[list[int]]:
        """Those to look at, as row and column: where its proof's candidates lie, and where it changes something."""
        if self.is_nudge:
            return []
        premises = [] if self.technique in SINGLES else self._found.proof.premises()
        return self.position.cells_touched(self._found.remove + self._found.placements(), premises)

    @property
    def deduction(self) -> Deduction:
        if self._deduction is None:
            self._deduction = in_reading_order(self.technique, self.position, self._found)
        return self._deduction

    @property
    def explanation(self) -> Explanation:
        if self._explanation is None:
            self._explanation = explain(self.technique, self.position, self.deduction)
        return self._explanation

    @property
    def text(self) -> str:
        return str(self.explanation)

    @property
    def proof(self) -> dict[str, Any]:
        return proof_data(self.deduction.proof, self.position)

    def to_dict(self) -> dict[str, Any]:
        claims = {"technique": self.technique, "score": self.score, "place": self.place, "remove": self.remove}
        return {**claims, "text": self.text, "cells": self.cells, "proof": self.proof}

    @property
    def is_worded(self) -> bool:
        """Whether its explanation has been made already."""
        return self._explanation is not None

    def __repr__(self) -> str:
        return f"<Step {self.text.splitlines()[0]}>"


class Unexplained(Step):
    """A step that there was no time to word or draw. It has its conclusion and its whole proof."""

    def __init__(self, move: Move, position: Position) -> None:
        super().__init__(move, position)
        self._deduction = self._found
        body = f"{capital(conclusion(position, self._found))}. Time ran out before the reasons were set out."
        self._explanation = Explanation(name_of(self.technique), body)


def in_time(deadline: Deadline, step: Step, view: Callable[[Step], T]) -> T:
    """`view(step)`; or, if the deadline passes first, the view of the step without its reasons."""
    if step.is_nudge or step.technique in SINGLES:  # These are as quick in full.
        return view(step)
    try:
        return within(deadline, view, step)
    except OutOfTimeError:
        return view(Unexplained(step._move, step.position))


@cache
def all_wordings() -> dict[str, Wording]:
    """With those for variants, which a classic solve does not wait to load."""
    from sudoku_solver.explain import variants

    return WORDINGS | variants.WORDINGS


def _wording(technique: str) -> Wording:
    return WORDINGS.get(technique) or all_wordings()[technique]


def name_of(technique: str) -> str:
    return _wording(technique).name


def name_in(record: Mapping[str, Any], technique: str) -> str:
    """Its name in this puzzle: a jigsaw has regions for boxes, and a Latin square only its rows."""
    regions = record["variant"] and record["variant"]["regions"]
    return name_of(technique).replace(
        "box", "box" if not regions else "row" if regions == sorted(regions) else "region"
    )


def in_reading_order(technique: str, at: Position, deduction: Deduction) -> Deduction:
    """The deduction, with a net's inferences in the order in which its words and pictures take them."""
    is_net = _wording(technique).is_net and not deduction.form and not is_too_long_to_word(deduction.proof)
    return arranged(at, deduction) if is_net else deduction


def explain(technique: str, at: Position, deduction: Deduction) -> Explanation:
    wording = _wording(technique)
    words = in_brief if is_too_long_to_word(deduction.proof) else wording.words
    explanation = words(wording.name.replace("box", at.box_word) if at.variant else wording.name, at, deduction)
    # A wording that classic steps share ends with what goes.
    if deduction.fills and (unsaid := _unstated(map(at.fact, deduction.fills), explanation.body)):
        return explanation._replace(body=f"{explanation.body} Then {listed(unsaid)}.")
    return explanation


def _unstated(facts: Iterable[str], text: str) -> list[str]:
    stated = _FACT.findall(text)
    return [fact for fact in facts if fact not in stated]


def where_of(technique: str, at: Position, deduction: Deduction) -> Pointer:
    return (_wording(technique).where or where_to_look)(at, deduction)


def nudge(reveal: str, technique: str, at: Position, deduction: Deduction) -> Explanation:
    """A nudge names no cell or digit, and `where` draws no conclusion."""
    # A variant has houses that are neither boxes nor lines.
    title = "Hidden single" if at.variant and technique.startswith("hidden-single") else name_of(technique)
    if reveal == "nudge":
        return Explanation(title, f"Its lesson: sudoku-solver rules {technique}")
    return Explanation(title, where_of(technique, at, deduction).text)
