"""`hint`."""

import json
import sys

import click

from sudoku_solver.cli.inputs import entries, exit_status
from sudoku_solver.cli.options import box_option, chosen_ladder, ladder_options, split_ids, timeout_option
from sudoku_solver.hints import hint_for
from sudoku_solver.puzzle import Box
from sudoku_solver.solver import Settings, Solver


@click.command()
@click.argument("source", metavar="INPUT", required=False)
@click.option("--json", "as_json", is_flag=True)
@click.option("--all", "everything", is_flag=True)
@click.option("--only", multiple=True, callback=split_ids)
@ladder_options
@box_option
@timeout_option
def hint(
    source: str | None,
    as_json: bool,
    everything: bool,
    only: list[str],
    ladder: str,
    without: list[str],
    box: Box | None,
    timeout: float,
) -> None:
    """Give the next step from a position."""
    rules = chosen_ladder(ladder, without)
    solver, statuses = Solver(Settings(rules.only(only) if only else rules, box, timeout)), set()
    for entry in entries(source):
        result = hint_for(entry, solver, everything)
        statuses.add(result.status)
        print(json.dumps(result.to_dict()))
    sys.exit(exit_status(statuses))
