"""The argument, where singles and single clues give one, that a puzzle has no solution."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

from sudoku_solver.core.bits import indices, is_single, lowest
from sudoku_solver.core.board import Board
from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.clues.building import automata_of
from sudoku_solver.core.clues.filling import Filler
from sudoku_solver.core.clues.readings import Readings
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.proofs import BrokenClue, BrokenSum
from sudoku_solver.core.shape import Shape, cell_of, house_of, is_cell

_MOST_SHOWN = 5
"""The most inferences that an argument spells out before its dead end."""
_MOST_PRUNED = 150


class Argument(NamedTuple):
    """Why there is no solution."""

    text: str
    is_whole: bool
    """Whether it names every inference, and not just the dead end."""


class _Reason(NamedTuple):
    """A constraint, or the automaton of a clue or sum."""

    is_automaton: bool
    number: int


def dead_end(at: Position, marks: tuple[int, ...] | None, deadline: Deadline, in_full: bool = True) -> Argument | None:
    """Unless `in_full`, only the dead end is named: picking out the inferences takes longer than finding it."""
    reasoner = _Reasoner(at, marks, deadline)
    found = reasoner.search(with_sums=False) or (reasoner.search(with_sums=True) if at.variant else None)
    if found is None:
        return None
    reasons, end = found
    needed = reasoner.pruned(reasons, end) if len(reasons) <= _MOST_PRUNED * in_full else None
    if needed is None:
        return Argument(f"once the forced digits are filled in, {reasoner.failure(end)}", False)
    reasoner.follow([])
    lines = [reasoner.told(reason) for reason in needed]
    return Argument("; ".join([*lines, f"{'then ' * bool(lines)}{reasoner.failure(end)}"]), True)


@lru_cache(maxsize=2)
def _homes_in(shape: Shape) -> Callable[[int], list[int]]:
    """Gives a candidate's constraints. A file of broken puzzles asks for the same ones again and again."""
    return cache(lambda candidate: [shape.home(candidate, which) for which in range(shape.homes(candidate))])


class _Reasoner:
    """A board on which reasons are applied one at a time."""

    def __init__(self, at: Position, marks: tuple[int, ...] | None, deadline: Deadline) -> None:
        self._at, self._deadline = at, deadline
        self._start, self._board = Board(at.shape), Board(at.shape)
        self._start.load(at.givens, marks)
        self._readings = Readings(Filler(at.shape, automata_of(at.shape, deadline)))
        self._homes = _homes_in(at.shape)
        self._met: set[int] = set()
        """The constraints that a placed digit meets."""
        for cell, digit in enumerate(at.givens):
            if digit:
                self._meet(at.entry(cell))
        self._met_by_givens = frozenset(self._met)

    def search(self, with_sums: bool) -> tuple[list[_Reason], _Reason] | None:
        """The reasons that were applied, and the one that then cannot be met."""
        unmet = (constraint for constraint in self._at.shape.constraints if constraint not in self._met_by_givens)
        every = [_Reason(False, constraint) for constraint in unmet]
        automata = enumerate(self._readings.automata)
        every += [_Reason(True, number) for number, each in automata if with_sums or isinstance(each.proof, BrokenClue)]
        applied: list[_Reason] = []
        self.follow(applied)
        while not (end := next(filter(self._fails, every), None)):
            newly = list(filter(self._apply, every))
            if not newly:
                return None
            applied += newly
        return applied, end

    def pruned(self, reasons: list[_Reason], end: _Reason) -> list[_Reason] | None:
        """Without those that the dead end does not need. None if it needs too many to show."""
        for index in reversed(range(len(reasons))):
            fewer = reasons[:index] + reasons[index + 1 :]
            self.follow(fewer)
            if self._fails(end):
                reasons = fewer
            elif len(reasons) - index > _MOST_SHOWN:
                return None
        return reasons

    def follow(self, reasons: list[_Reason]) -> None:
        """Start from the givens, and apply these."""
        self._deadline.check()
        self._board.copy_from(self._start)
        self._met = set(self._met_by_givens)
        for reason in reasons:
            self._apply(reason)

    def _meet(self, candidate: int) -> None:
        self._met.update(self._homes(candidate))

    def _fails(self, reason: _Reason) -> bool:
        if not reason.is_automaton:
            return not self._board.open[reason.number] and reason.number not in self._met
        self._deadline.check()
        return not self._readings.read(reason.number, self._board.masks())

    def _acts(self, reason: _Reason) -> list[int]:
        """The candidate that a constraint places, or those that an automaton removes."""
        board, number = self._board, reason.number
        if not reason.is_automaton:
            is_forced = is_single(board.open[number]) and board.open[number] and number not in self._met
            return [board.shape.member(number, lowest(board.open[number]))] if is_forced else []
        if self._fails(reason):
            return []
        return sorted(set(filter(board.is_open, self._readings.eliminations(number, board.masks()))))

    def _apply(self, reason: _Reason) -> list[int]:
        candidates = self._acts(reason)
        for candidate in candidates:
            if reason.is_automaton:
                self._board.remove(candidate)
            else:
                self._board.place(candidate)
                self._meet(candidate)
        return candidates

    def told(self, reason: _Reason) -> str:
        """Apply it, and say what it does."""
        at, candidates = self._at, self._apply(reason)
        if not reason.is_automaton:
            name, digit = at.cell(cell_of(candidates[0])), at.digit(candidates[0])
            if is_cell(reason.number):
                return f"{name} can only be {digit}"
            return f"in {at.house(house_of(reason.number))}, {digit} fits only at {name}"
        own = self._readings.automata[reason.number].cells
        cells_by_mask: dict[int, list[int]] = {}
        for cell in sorted({cell_of(each) for each in candidates} & set(own)):
            cells_by_mask.setdefault(self._board.mask(cell), []).append(cell)
        effects = [f"leaves {self._options(mask)} for {at.cells(cells)}" for mask, cells in cells_by_mask.items()]
        if needed := sorted({at.digit(each) for each in candidates if cell_of(each) not in list(own)}):
            effects.append(f"must hold {listed(needed)}")
        return f"{self._name(reason.number)} {', and '.join(effects)}"

    def _options(self, mask: int) -> str:
        return listed([self._at.symbols[digit] for digit in indices(mask)], "or") if mask else "nothing"

    def _name(self, number: int) -> str:
        at, proof = self._at, self._readings.automata[number].proof
        if isinstance(proof, BrokenClue):
            return clue_name(at, clue_of(at, proof.clue))
        assert isinstance(proof, BrokenSum)
        return f"the sum that the cages of {at.houses(proof.houses)} give for {at.cells(proof.cells)}"

    def failure(self, reason: _Reason) -> str:
        at, number = self._at, reason.number
        if reason.is_automaton:
            is_clue = isinstance(self._readings.automata[number].proof, BrokenClue)
            return f"{self._name(number)} cannot be {'filled' if is_clue else 'made'}"
        if is_cell(number):
            return f"{at.cell(number)} has no candidate"
        return f"{at.house(house_of(number))} has no place for {at.digit(number)}"
