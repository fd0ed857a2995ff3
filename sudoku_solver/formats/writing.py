"""Puzzles in other notations. What a notation loses is found by reading back what was written, not from a list."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from sudoku_solver.clues import KINDS
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle, usual_box
from sudoku_solver.core.variant import Clue, Variant, fault_in
from sudoku_solver.errors import PuzzleError
from sudoku_solver.formats.notations import runs, typed
from sudoku_solver.formats.notations.cells import NINE, a_square
from sudoku_solver.formats.notations.marks import progress_of
from sudoku_solver.formats.notations.notation import Writer
from sudoku_solver.formats.notations.registry import WRITERS
from sudoku_solver.formats.reading import to_puzzle

to_line = typed.write_line
PROSE = "the rules given in words"
NOTES = "some or all of the notes"


class LostRuleError(PuzzleError):
    """In the notation asked for, the puzzle would be another puzzle."""


class Written(NamedTuple):
    text: str
    lost: list[str]
    """What it leaves out, in words. No rule is among that, unless it was given only in prose."""


def written_as(notation: str, puzzle: Puzzle) -> Written:
    writer = WRITERS[notation]
    if writer.nine_only and puzzle.size != 9:
        raise LostRuleError(f"{notation} holds only 9x9 puzzles, and this is {a_square(puzzle.size)}")
    if puzzle.symbols == NINE and not any((puzzle.marks, puzzle.progress, puzzle.label, puzzle.variant, puzzle.prose)):
        return Written(writer.write(puzzle), [])
    if puzzle.variant and (fault := fault_in(puzzle.variant, puzzle.box or usual_box(puzzle.size))):
        raise LostRuleError(fault)
    puzzle = puzzle._replace(label=printable(" ".join((puzzle.label or "").split())) or None)
    missing = ["this puzzle"]
    for plainer in _attempts(puzzle, writer):
        text = writer.write(plainer)
        back = to_puzzle(f"{writer.opening}{text}\n{writer.closing}")
        if isinstance(back, Puzzle) and back.givens == puzzle.givens:
            if not (missing := list(dict.fromkeys(_lost_rules(puzzle, back)))):
                return Written(text, list(_lost_details(puzzle, back)))
            break
    others = writers_that(lambda other: other.holds_every_rule)
    raise LostRuleError(f"{notation} cannot hold {', '.join(missing)}; {others} hold every rule")


def writers_that(can: Callable[[Writer], bool]) -> str:
    """Their names, to suggest in a message."""
    *names, last = (name for name, writer in WRITERS.items() if can(writer))
    return f"{', '.join(names)} and {last}"


def _attempts(puzzle: Puzzle, writer: Writer) -> Iterator[Puzzle]:
    """The puzzle, and then plainer copies: unusual symbols, or a label that looks like cells, may not read back."""
    usual = puzzle._replace(symbols=SYMBOLS[: puzzle.size])
    yield usual if writer.nine_only else puzzle
    yield usual
    yield usual._replace(label=None)


def _lost_rules(puzzle: Puzzle, back: Puzzle) -> Iterator[str]:
    before, after = puzzle.variant or Variant(), back.variant or Variant()
    yield from (f"the {rule} rule" for rule in before.rules if rule not in after.rules)
    if before.regions != after.regions:
        yield "jigsaw regions"
    kept = set(map(_meaning, after.clues))
    yield from (f"its {clue.kind} clues" for clue in before.clues if _meaning(clue) not in kept)
    usual = usual_box(puzzle.size)
    if puzzle.box and not before.regions and puzzle.box != (back.box or usual):
        yield "boxes of {}x{}".format(*puzzle.box)
    if puzzle.marks and runs.write_sukaku(puzzle._replace(symbols=back.symbols)) != runs.write_sukaku(back):
        yield "its starting candidates"


def _meaning(clue: Clue) -> Clue:
    """The same for two clues that say the same."""
    kind = KINDS[clue.kind]
    return clue._replace(cells=tuple(sorted(clue.cells))) if kind.shape.name == "group" else kind.for_fpuzzles(clue)


def _lost_details(puzzle: Puzzle, back: Puzzle) -> Iterator[str]:
    (entries, notes), (entries_back, notes_back) = progress_of(puzzle), progress_of(back)
    losses = {
        PROSE: puzzle.prose and puzzle.prose != back.prose,
        "the player's entries": entries != entries_back,
        NOTES: any(note and note != kept for note, kept in zip(notes, notes_back, strict=True)),
        "the label": puzzle.label and puzzle.label != back.label,
        "the puzzle's own symbols": puzzle.symbols != back.symbols,
    }
    return (what for what, is_lost in losses.items() if is_lost)
