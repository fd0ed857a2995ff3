"""What an explanation is made of, and phrases that many share."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple, TypeVar

from sudoku_solver.core.position import Position, clauses, listed
from sudoku_solver.core.proofs import Cases, Either, Net, Pattern, Proof
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.steps import NOTHING, Deduction

P = TypeVar("P", bound=Proof)

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


class Line(NamedTuple):
    """A line of an outline, with the lines that it opens into."""

    text: str
    details: tuple["Line", ...] = ()
    is_lemma: bool = False
    """A lemma's details continue from the lines before it. Other details start from a new supposition."""


class Explanation(NamedTuple):
    title: str
    body: str
    eureka: str = ""
    """A chain in the forums' notation."""
    outline: tuple[Line, ...] = ()
    """The whole of an argument that is too long for `body`, which then sums it up."""

    def __str__(self) -> str:
        summary = f"{self.title}. {self.body}" + (f" In Eureka notation: {self.eureka}" if self.eureka else "")
        return "\n".join([summary, *_indented(self.outline, "")]) if self.outline else summary


def _indented(lines: tuple[Line, ...], margin: str) -> Iterator[str]:
    for line in lines:
        yield f"{margin}- {line.text}"
        yield from _indented(line.details, f"{margin}  ")


class Pointer(NamedTuple):
    """Where to look for a step, in words and as the cells and houses that they name."""

    text: str
    cells: tuple[int, ...] = ()
    houses: tuple[int, ...] = ()


class Wording(NamedTuple):
    """A technique's name, and how its steps are put into words."""

    name: str
    words: Callable[[str, Position, Deduction], Explanation]
    """Puts a deduction into words. Its first argument is `name`."""
    where: Callable[[Position, Deduction], Pointer] | None = None
    """Says where to look, for a technique that the general `where_to_look` does not suit."""
    is_net: bool = False
    """Whether its proof's inferences may be put in another order, and any that go unused left out."""


def proof_as(kind: type[P], proof: Proof) -> P:
    """The proof, or the first of several side by side, as the kind that its technique always gives."""
    first = proof.proofs[0] if isinstance(proof, Either) else proof
    assert isinstance(first, kind)
    return first


def pattern_in(proof: Proof) -> Pattern | None:
    """The impossible pattern that the proof rests on, if it has one."""
    if isinstance(proof, Either):
        return pattern_in(proof.proofs[0])
    inner = proof.end if isinstance(proof, Net) else proof.otherwise if isinstance(proof, Cases) else proof
    return inner if isinstance(inner, Pattern) else None


def number(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def capital(text: str) -> str:
    """For the start of a sentence. Cells such as r4c7 stay as they are."""
    return text if text[1:2].isdigit() else text[0].upper() + text[1:]


def outcome(at: Position, deduction: Deduction) -> str:
    return at.removal(deduction.remove) if deduction.place == NOTHING else at.fact(deduction.place)


def uncleared(at: Position, deduction: Deduction) -> list[int]:
    """What it removes, less what the digits that it places would clear by themselves."""
    if not deduction.fills:
        return sorted(deduction.remove)
    return sorted(each for each in deduction.remove if not any(at.shape.conflict(each, one) for one in deduction.fills))


def conclusion(at: Position, deduction: Deduction) -> str:
    """All that a variant's step changes, to follow "So": the digits placed, and then what is left or what goes."""
    placed, gone = deduction.placements(), uncleared(at, deduction)
    left = {cell: [each for each in at.open_in(cell) if each not in deduction.remove] for cell in map(cell_of, gone)}
    narrowed = [cell for cell in left if left[cell] and len(left[cell]) <= len(at.open_in(cell)) / 2]
    splits = (_changes(at, gone, [each for cell in cells for each in left[cell]]) for cells in ([], narrowed, left))
    phrases = [listed(map(at.fact, placed))] if placed else []
    return clauses(phrases + min(splits, key=lambda split: len(" ".join(split).split())))


def _changes(at: Position, gone: list[int], left: list[int]) -> list[str]:
    """What is left in some cells, and what goes from the others."""
    others = [each for each in gone if cell_of(each) not in map(cell_of, left)]
    return options(at, left) + ([at.removal(others)] if others else [])


def options(at: Position, candidates: Iterable[int]) -> list[str]:
    """A clause for each group of cells with the same digits, as in "r1c1 and r1c2 are 8 or 9"."""
    return [
        f"{at.cells(cells)} {'are' if cells[1:] else 'is'} {choice(at, digits)}"
        for cells, digits in by_digits(candidates)
    ]


def choice(at: Position, candidates: Iterable[int], joint: str = "or") -> str:
    """As in "2 or 7", or with runs "1-4 or 9". It takes digits from 0 as well."""
    digits, words = sorted(set(map(digit_of, candidates))), []
    for _, group in groupby(enumerate(digits), lambda pair: pair[1] - pair[0]):
        run = [at.symbols[digit] for _, digit in group]
        words += [f"{run[0]}-{run[-1]}"] if len(run) > 3 else run
    return listed(words, joint)


def by_digits(candidates: Iterable[int]) -> list[tuple[list[int], tuple[int, ...]]]:
    """The cells, grouped by the digits that they have."""
    groups: dict[tuple[int, ...], list[int]] = {}
    for cell, own in groupby(sorted(candidates), cell_of):
        groups.setdefault(tuple(map(digit_of, own)), []).append(cell)
    return [(cells, digits) for digits, cells in groups.items()]


def verdict(at: Position, deduction: Deduction) -> str:
    """The outcome of an argument about one candidate."""
    return at.fact(deduction.remove[0], "is not") if len(deduction.remove) == 1 else outcome(at, deduction)


def sees(deduction: Deduction) -> str:
    """The verb, in agreement with the cells that lose a candidate."""
    return "sees" if len(set(map(cell_of, deduction.remove))) == 1 else "see"


def seeing(deduction: Deduction, ends: int = 2) -> str:
    return f"which {sees(deduction)} {('it', 'both', 'them all')[min(ends, 3) - 1]}"
