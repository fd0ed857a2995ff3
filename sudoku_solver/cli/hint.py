"""`hint`."""

import sys
from functools import partial

import click

from sudoku_solver.cli.inputs import exit_status, positions
from sudoku_solver.cli.options import (
    box_option,
    chosen_ladder,
    coordinates_option,
    ladder_options,
    split_ids,
    timeout_option,
    variant_option,
)
from sudoku_solver.cli.showing import input_argument, json_option, position_options, print_records, print_views
from sudoku_solver.core.puzzle import Box
from sudoku_solver.explain.steps import REVEALS
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.views.hint import hint_for


@click.command()
@input_argument
@position_options
@click.option(
    "--reveal",
    type=click.Choice(REVEALS),
    default="full",
    help="Only the technique, also where to look, or the whole step (default).",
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
    results = (hint_for(entry, solver, everything, reveal, notes) for entry in positions(source, progress, coordinates))
    if as_json:
        sys.exit(exit_status(print_records(results)))
    from sudoku_solver.views.terminal import report

    sys.exit(exit_status(print_views(results, partial(report, expand=expand, coordinates=coordinates))))
