"""What an explanation is made of, and phrases that many share."""

from typing import NamedTuple, TypeVar

from sudoku_solver.explain.position import Position
from sudoku_solver.grid.shape import is_cell
from sudoku_solver.proofs import Count, Either, Proof
from sudoku_solver.steps import NOTHING, Deduction

P = TypeVar("P", bound=Proof)

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_SUBSETS = ("single", "pair", "triple", "quad", "quint")
_FISH = ("Single", "X-Wing", "Swordfish", "Jellyfish", "Squirmbag", "Whale", "Leviathan")


class Line(NamedTuple):
    """A line of an outline, with the lines that it opens into."""

    text: str
    details: tuple["Line", ...] = ()


class Explanation(NamedTuple):
    title: str
    body: str
    eureka: str = ""
    """A chain in the forums' notation."""
    outline: tuple[Line, ...] = ()
    """The whole of an argument that is too long for `body`, which then sums it up."""

    def __str__(self) -> str:
        return f"{self.title}. {self.body}" + (f" In Eureka notation: {self.eureka}" if self.eureka else "")


def proof_as(kind: type[P], proof: Proof) -> P:
    """The proof, or the first of several side by side, as the kind that its technique always gives."""
    first = proof.proofs[0] if isinstance(proof, Either) else proof
    assert isinstance(first, kind)
    return first


def number(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def capital(text: str) -> str:
    """For the start of a sentence. Cells such as r4c7 stay as they are."""
    return text if text[1:2].isdigit() else text[0].upper() + text[1:]


def outcome(at: Position, deduction: Deduction) -> str:
    return at.removal(deduction.remove) if deduction.place == NOTHING else at.fact(deduction.place)


def verdict(at: Position, deduction: Deduction) -> str:
    """The outcome of an argument about one candidate."""
    return at.fact(deduction.remove[0], "is not") if len(deduction.remove) == 1 else outcome(at, deduction)


def hall_name(at: Position, count: Count) -> str:
    """The conventional name of k needs in k rooms."""
    size = len(count.rooms)
    if is_cell(count.needs[0]) or is_cell(count.rooms[0]):
        subset = _SUBSETS[size - 1] if size <= len(_SUBSETS) else f"set of {size}"
        return f"{'Naked' if is_cell(count.needs[0]) else 'Hidden'} {subset}"
    if size == 1:
        return "Locked candidates"
    return _FISH[size - 1] if size <= len(_FISH) else f"Fish of {size} {at.kind(count.needs[0])}s"
