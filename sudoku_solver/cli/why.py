"""`why`."""

import sys
from collections.abc import Iterator
from typing import Any

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.api.result import Judgement
from sudoku_solver.cli.inputs import exit_status, positions
from sudoku_solver.cli.options import settings_options
from sudoku_solver.cli.showing import json_option, position_options, print_records, print_views
from sudoku_solver.solving.claims import MoveError, claims_in
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.judged import judged


@click.command()
@click.argument("source", metavar="INPUT")
@click.argument("moves", metavar="MOVE...", nargs=-1)
@position_options
@click.option("--grids", is_flag=True, help="Draw the grid for each step beyond singles.")
@click.option("--expand", is_flag=True, help="Give every step in full.")
@json_option
@settings_options
def why(
    source: str,
    moves: tuple[str, ...],
    progress: str | None,
    notes: str,
    grids: bool,
    expand: bool,
    as_json: bool,
    **options: Any,
) -> None:
    """Say whether each move holds, and give the simplest reason.

    A MOVE is r1c1=5, 'r1c1<>5' or A1=5. Each one that holds is made before the next is judged.
    """
    solver, coordinates = Solver(settings_of(**options)), options["coordinates"]
    verdicts: set[bool | None] = set()

    def results() -> Iterator[Judgement]:
        claims = claims_in(moves)
        for entry in positions(source, progress, coordinates):
            result = Judgement(*judged(entry, solver, claims, notes))
            verdicts.update(move.holds for move in result.moves)
            yield result

    try:
        if as_json:
            statuses = print_records(results())
        else:
            from sudoku_solver.views.terminal.reports import moves_report

            statuses = print_views(results(), lambda each: moves_report(each, each.moves, grids, expand, coordinates))
    except MoveError as error:
        raise click.UsageError(str(error)) from None
    sys.exit(exit_status(statuses) or int(not all(verdicts)))
