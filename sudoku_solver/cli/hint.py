"""`hint`."""

import sys
from collections.abc import Iterator
from functools import partial
from itertools import islice

import click

from sudoku_solver.cli.inputs import entries, exit_status
from sudoku_solver.cli.options import (
    box_option,
    chosen_ladder,
    coordinates_option,
    ladder_options,
    split_ids,
    timeout_option,
    variant_option,
)
from sudoku_solver.cli.showing import input_argument, json_option, print_records, print_views
from sudoku_solver.core.puzzle import Box, Entry
from sudoku_solver.explain.steps import REVEALS
from sudoku_solver.solving.progress import NOTES, with_progress
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.views.hint import hint_for


@click.command()
@input_argument
@click.option("--progress", metavar="INPUT", help="The grid as you have it, if INPUT is only the puzzle.")
@click.option(
    "--reveal",
    type=click.Choice(REVEALS),
    default="full",
    help="Only the technique, also where to look, or the whole step (default).",
)
@click.option(
    "--notes",
    type=click.Choice(NOTES),
    default="auto",
    help="Whether your pencil marks list every candidate or only some. By default, judged from their look.",
)
@click.option("--all", "everything", is_flag=True, help="List every open deduction; nets only if no other is.")
@click.option("--only", multiple=True, callback=split_ids, metavar="ID,...", help="Try only these techniques.")
@click.option("--expand", is_flag=True, help="Give a long argument in full.")
@json_option
@ladder_options
@box_option
@timeout_option
@variant_option
@coordinates_option
def hint(
    source: str | None,
    progress: str | None,
    reveal: str,
    notes: str,
    everything: bool,
    only: list[str],
    expand: bool,
    as_json: bool,
    ladder: str,
    without: list[str],
    box: Box | None,
    timeout: float,
    variant: tuple[str, ...],
    coordinates: str,
) -> None:
    """Give the next step from where you are, or point out a mistake."""
    chosen = chosen_ladder(ladder, without)
    solver = Solver(
        Settings(chosen.only(only) if only else chosen, box, timeout, variant=variant, coordinates=coordinates)
    )
    results = (
        hint_for(entry, solver, everything, reveal, notes) for entry in _positions(source, progress, coordinates)
    )
    if as_json:
        sys.exit(exit_status(print_records(results)))
    from sudoku_solver.views.terminal import report

    sys.exit(exit_status(print_views(results, partial(report, expand=expand, coordinates=coordinates))))


def _positions(source: str | None, progress: str | None, coordinates: str) -> Iterator[Entry]:
    if progress is None:
        return entries(source)
    if progress == "-" and source in (None, "-"):
        raise click.UsageError("The puzzle and --progress cannot both come from standard input.")
    return iter([with_progress(_sole(source, "INPUT"), _sole(progress, "--progress"), coordinates)])


def _sole(argument: str | None, name: str) -> Entry:
    first, *others = islice(entries(argument), 2)
    if others:
        raise click.UsageError(f"--progress pairs one puzzle with one grid, but {name} holds several.")
    return first
