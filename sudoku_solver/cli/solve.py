"""`solve` and `rate`."""

import json
import sys

import click

from sudoku_solver.cli.inputs import entries, exit_status
from sudoku_solver.cli.options import box_option, chosen_ladder, ladder_options, timeout_option
from sudoku_solver.puzzle import Box
from sudoku_solver.solver import Settings, Solver


def _run(source: str | None, settings: Settings) -> None:
    solver, statuses = Solver(settings), set()
    for entry in entries(source):
        result = solver.assess(entry)
        statuses.add(result.status)
        print(json.dumps(result.to_dict()))
    sys.exit(exit_status(statuses))


@click.command()
@click.argument("source", metavar="INPUT", required=False)
@click.option("--json", "as_json", is_flag=True)
@click.option("--essential", is_flag=True)
@ladder_options
@box_option
@timeout_option
def solve(
    source: str | None, as_json: bool, essential: bool, ladder: str, without: list[str], box: Box | None, timeout: float
) -> None:
    """Explain the solve step by step."""
    _run(source, Settings(chosen_ladder(ladder, without), box, timeout, True, essential))


@click.command()
@click.argument("source", metavar="INPUT", required=False)
@click.option("--json", "as_json", is_flag=True)
@ladder_options
@box_option
@timeout_option
def rate(source: str | None, as_json: bool, ladder: str, without: list[str], box: Box | None, timeout: float) -> None:
    """Give the rating and what it rests on."""
    _run(source, Settings(chosen_ladder(ladder, without), box, timeout))
