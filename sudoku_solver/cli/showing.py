"""What the commands that explain puzzles share: printing their results."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, TypeVar

import click

from sudoku_solver.cli.options import F
from sudoku_solver.solving.progress import NOTES
from sudoku_solver.views.account import Account, record_of

if TYPE_CHECKING:
    from sudoku_solver.views.terminal.screen import View

A = TypeVar("A", bound=Account)

json_option = click.option("--json", "as_json", is_flag=True, help="Print a JSON record for each puzzle instead.")
input_argument = click.argument("source", metavar="INPUT", required=False)


def position_options(function: F) -> F:
    """Pass `progress` on to `positions`."""
    progress = click.option("--progress", metavar="INPUT", help="The grid as you have it, if INPUT is only the puzzle.")
    notes = click.option(
        "--notes",
        type=click.Choice(NOTES),
        default="auto",
        help="Whether your pencil marks list every candidate or only some. By default, judged from their look.",
    )
    return progress(notes(function))


def print_records(accounts: Iterable[Account]) -> set[str]:
    """Returns the statuses that occurred."""
    import json

    statuses = set()
    for account in accounts:
        statuses.add(record_of(account)["status"])
        print(json.dumps(account.to_dict()), flush=True)
    return statuses


def print_views(accounts: Iterable[A], view_of: Callable[[A], "View"]) -> set[str]:
    """Returns the statuses that occurred. What could not be read is no result, and goes to standard error."""
    from sudoku_solver.views.terminal import show

    statuses: set[str] = set()
    for account in accounts:
        show(view_of(account), ruled_off=bool(statuses), stderr=record_of(account)["status"] == "unreadable")
        statuses.add(record_of(account)["status"])
    return statuses
