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
from sudoku_solver.core.puzzle import Box
from sudoku_solver.formats.notations.registry import WRITERS
from sudoku_solver.formats.writing import LostRuleError
from sudoku_solver.solving.conversion import converted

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
            text, lost = converted(puzzle, notation, is_canonical)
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
