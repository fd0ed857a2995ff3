"""`convert`."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

import click

from sudoku_solver.cli.files import refuse_to_overwrite, replacing
from sudoku_solver.cli.inputs import PuzzleReader, place_of
from sudoku_solver.cli.options import box_option, variant_option
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Box, Puzzle, box_shapes
from sudoku_solver.formats.notations.cells import NINE
from sudoku_solver.formats.notations.links.report import lacks_clues
from sudoku_solver.formats.notations.marks import progress_of, with_progress
from sudoku_solver.formats.notations.registry import WRITERS
from sudoku_solver.formats.writing import NOTES, PROSE, LostRuleError, Written, writers_that, written_as
from sudoku_solver.search.canonical import canonical
from sudoku_solver.solving.diagnosis import examine

_SECONDS_TO_COUNT = 10
_EXTENSIONS = {writer.extension: name for name, writer in WRITERS.items() if writer.extension}


@click.command()
@click.argument("inputs", nargs=-1, metavar="[INPUT]...")
@click.option(
    "--to",
    "notation",
    type=click.Choice(sorted(WRITERS), case_sensitive=False),
    help=f"The notation (default: line, or that of an output named {', '.join(sorted(_EXTENSIONS))}).",
)
@click.option("--canonical", "is_canonical", is_flag=True, help="Give equivalent 9x9 puzzles one and the same form.")
@click.option("-o", "--output", type=click.Path(dir_okay=False), metavar="FILE", help="Write to this file.")
@box_option
@variant_option
def convert(
    inputs: tuple[str, ...],
    notation: str | None,
    is_canonical: bool,
    output: str | None,
    box: Box | None,
    variant: tuple[str, ...],
) -> None:
    """Write puzzles in another notation.

    A puzzle that would lose a rule is left out, with an error. Anything else that is lost gets a warning.
    """
    output = None if output == "-" else output
    if output is not None:
        refuse_to_overwrite(output, "-o", *inputs or ("-",))
    notation = notation or _EXTENSIONS.get(os.path.splitext(output or "")[1].lower(), "line")
    reader = PuzzleReader(inputs, box, variant)
    texts = _converted(reader, notation, is_canonical)
    # With nothing to write, the file that is there stays.
    if first := next(texts, None):
        pieces = _framed(chain([first], texts), notation)
        if output is None:
            sys.stdout.writelines(pieces)
        else:
            with replacing(output) as file:
                file.writelines(map(str.encode, pieces))
    sys.exit(reader.exit_status)


def _framed(texts: Iterable[str], notation: str) -> Iterator[str]:
    writer = WRITERS[notation]
    for number, text in enumerate(texts):
        yield f"{writer.between if number else writer.opening}{text}\n"
    yield writer.closing


def _converted(reader: PuzzleReader, notation: str, is_canonical: bool) -> Iterator[str]:
    losses, places = Counter[str](), dict[str, str]()
    for puzzle in reader.puzzles():
        try:
            text, lost = _canonical(puzzle, notation) if is_canonical else _written(puzzle, notation)
        except LostRuleError as error:
            reader.fail(puzzle, str(error))
            continue
        for what in lost:
            losses[what] += 1
            places.setdefault(what, place_of(puzzle))
        yield text
    for what, count in losses.items():
        others = f" and {count - 1:,} more" if count > 1 else ""
        click.echo(f"Warning: the output leaves out {what} ({places[what] or 'the puzzle'}{others}).", err=True)


def _canonical(puzzle: Puzzle, notation: str) -> Written:
    if puzzle.size != 9 or puzzle.variant or ((puzzle.marks or puzzle.prose) and not _stands_alone(puzzle)):
        raise LostRuleError("only a classic 9x9 puzzle that its givens define has a canonical form")
    text, lost = written_as(notation, Puzzle(canonical(puzzle.givens), NINE, label=puzzle.label))
    dropped = {"the player's progress": puzzle.progress, "the starting candidates": puzzle.marks, PROSE: puzzle.prose}
    return Written(text, lost + [what for what, held in dropped.items() if held])


def _written(puzzle: Puzzle, notation: str) -> Written:
    """Candidates, prose and drawings count as rules where the puzzle is not proper without them."""
    writer, demoted = WRITERS[notation], []
    if writer.states_box and not puzzle.box and len(box_shapes(puzzle.size)) > 1:
        puzzle = puzzle._replace(box=examine(puzzle, None, Deadline(_SECONDS_TO_COUNT)).box)
    if (marks := puzzle.marks) and not writer.holds_marks:
        puzzle, (entries, notes) = puzzle._replace(marks=None), progress_of(puzzle)
        if any(mask.bit_count() < puzzle.size for mask, given in zip(marks, puzzle.givens, strict=True) if not given):
            if not _stands_alone(puzzle._replace(marks=marks)):
                raise LostRuleError(
                    f"{notation} cannot hold starting candidates, and the givens alone are not the same puzzle; "
                    f"{writers_that(lambda other: other.holds_marks)} hold them"
                )
            puzzle = with_progress(puzzle, entries, [note or mask for note, mask in zip(notes, marks, strict=True)])
            demoted = ["the starting candidates, but for any that it keeps as notes"]
    if lacks_clues(puzzle.note) and not _stands_alone(puzzle):
        raise LostRuleError(
            "no notation here holds the drawings or rules that were not read, which this puzzle may need"
        )
    text, lost = written_as(notation, puzzle)
    if PROSE in lost and not _stands_alone(puzzle):
        others = writers_that(lambda other: other.holds_prose)
        raise LostRuleError(f"{notation} cannot hold {PROSE}, which this puzzle may need; {others} can")
    return Written(text, demoted + [what for what in lost if not (demoted and what == NOTES)])


def _stands_alone(puzzle: Puzzle) -> bool:
    """Whether it has one solution without its candidates, and they allow that one."""
    solution = examine(puzzle._replace(marks=None), None, Deadline(_SECONDS_TO_COUNT)).solution
    pairs = zip(puzzle.marks or (), solution or b"", strict=False)
    return solution is not None and all(mask >> digit - 1 & 1 for mask, digit in pairs)
