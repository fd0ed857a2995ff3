"""`solve` and `rate`."""

import sys
from collections.abc import Iterable
from functools import partial

import click

from sudoku_solver.cli.files import refuse_to_overwrite, replacing
from sudoku_solver.cli.inputs import entries, exit_status
from sudoku_solver.cli.options import (
    box_option,
    chosen_ladder,
    coordinates_option,
    jobs_option,
    ladder_options,
    timeout_option,
    variant_option,
)
from sudoku_solver.cli.showing import input_argument, json_option, print_records, print_views
from sudoku_solver.core.puzzle import Box
from sudoku_solver.solving.parallel_search import ParallelSearch
from sudoku_solver.solving.record import Outcome
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.views.account import Account, account_of
from sudoku_solver.workers import cores


@click.command()
@input_argument
@click.option("--grids", is_flag=True, help="Draw the candidates at each step beyond singles, with its pattern marked.")
@click.option("--expand", is_flag=True, help="Spell out every single, and every long argument in full.")
@click.option("--essential", is_flag=True, help="Search for the short path: few steps, and none that is not needed.")
@click.option("--draft", is_flag=True, help="With several solutions, give the steps that hold in all of them.")
@click.option(
    "--html", type=click.Path(dir_okay=False), metavar="FILE", help="Also write an illustrated walkthrough to FILE."
)
@json_option
@ladder_options
@box_option
@timeout_option
@variant_option
@coordinates_option
@jobs_option
def solve(
    source: str | None,
    grids: bool,
    expand: bool,
    essential: bool,
    draft: bool,
    html: str | None,
    as_json: bool,
    ladder: str,
    without: list[str],
    box: Box | None,
    timeout: float,
    variant: tuple[str, ...],
    coordinates: str,
    jobs: int | None,
) -> None:
    """Explain the solve step by step, and end with the rating."""
    settings = Settings(chosen_ladder(ladder, without), box, timeout, True, essential, variant, coordinates, draft)
    outcomes = _outcomes(source, settings, jobs)
    if html is None:
        sys.exit(exit_status(_show(map(account_of, outcomes), as_json, grids, expand, coordinates)))
    from sudoku_solver.views.html import Book

    refuse_to_overwrite(html, "--html", source, ladder)
    # The page and the standard output share the time that is left.
    accounts = (account_of(each._replace(seconds=each.seconds / 2)) for each in outcomes)
    with Book() as book:
        statuses = _show(map(book.add, accounts), as_json, grids, expand, coordinates)
        if statuses != {"unreadable"}:
            with replacing(html) as file:
                file.writelines(book.pieces())
            click.echo(f"Wrote {click.format_filename(html)}.", err=True)
    sys.exit(exit_status(statuses))


def _outcomes(source: str | None, settings: Settings, jobs: int | None) -> Iterable[Outcome]:
    jobs = jobs or cores()
    parallel = click.get_current_context().with_resource(ParallelSearch(jobs))
    solver = Solver(settings, parallel.measure if jobs > 1 else None)
    return map(solver.assess, entries(source))


def _show(accounts: Iterable[Account], as_json: bool, grids: bool, expand: bool, coordinates: str) -> set[str]:
    if as_json:
        return print_records(accounts)
    from sudoku_solver.views.terminal import report

    return print_views(accounts, partial(report, grids=grids, expand=expand, coordinates=coordinates))


@click.command()
@input_argument
@json_option
@ladder_options
@box_option
@timeout_option
@variant_option
@coordinates_option
@jobs_option
def rate(
    source: str | None,
    as_json: bool,
    ladder: str,
    without: list[str],
    box: Box | None,
    timeout: float,
    variant: tuple[str, ...],
    coordinates: str,
    jobs: int | None,
) -> None:
    """Give the rating, and what it rests on."""
    settings = Settings(chosen_ladder(ladder, without), box, timeout, not as_json, False, variant, coordinates)
    accounts = map(account_of, _outcomes(source, settings, jobs))
    if as_json:
        sys.exit(exit_status(print_records(accounts)))
    from sudoku_solver.views.terminal import rating_report

    sys.exit(
        exit_status(print_views(accounts, partial(rating_report, model=settings.ladder.time, coordinates=coordinates)))
    )
