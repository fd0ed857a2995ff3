"""`calibrate`."""

import os
import re
import tomllib
from contextlib import suppress
from typing import TYPE_CHECKING

import click

from sudoku_solver.cli.files import has_content, refuse_to_overwrite, replacing
from sudoku_solver.errors import LadderError
from sudoku_solver.solving.ladder_file import BUNDLED, LADDER_FORMAT, ladder_text, load_ladder

if TYPE_CHECKING:
    from sudoku_solver.calibration.fitting import Calibration

_TIME_TABLE = re.compile(
    r"""^(\#\ (Fitted\ on|Cross-validated:).*\n)*   # an earlier fit's accuracy
    [ \t]*\[[ \t]*time\b.*\n
    (([ \t]*(\#.*)?\n)*[ \t]*[\w"'].*\n)*           # up to its last key: a later comment is the next table's
    """,
    re.MULTILINE | re.VERBOSE,
)


@click.command()
@click.argument("table", metavar="CSV")
@click.option("--ladder", metavar="NAME|FILE", help="The ladder to give the new times to (default human).")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True),
    metavar="FILE",
    help="Write a ladder file, for use with --ladder.",
)
def calibrate(table: str, ladder: str | None, output: str | None) -> None:
    """Fit the time estimate to your players' times.

    CSV is a file, or - for standard input. Its header names the columns: puzzle; mean_seconds, seconds or minutes;
    and players, if known.
    """
    # It brings in numpy, which `--help` should not wait for.
    from sudoku_solver.calibration import fitting

    rest = "" if ladder is None and output is None else _all_but_time(ladder or "human")
    path = None if output == "-" else output
    if path is not None:
        refuse_to_overwrite(path, "--output", table)
        _refuse_to_lose(path, rest)
    fit = fitting.calibrate(table)
    for row in fit.skipped:
        click.echo(f"Skipped {row}", err=True)
    text = f"{rest}{_accuracy(fit)}\n{fit.model.to_toml()}"
    if path is None:
        click.echo(text.encode(), nl=False)
        return
    with replacing(path) as file:
        file.write(text.encode())
    click.echo(_accuracy(fit).replace("# ", ""))
    click.echo(f"Wrote {click.format_filename(path)}; use it with --ladder.", err=True)


def _all_but_time(ladder: str) -> str:
    """The text of a ladder file, comments and all, to which a `[time]` table can be added."""
    if ladder in BUNDLED:
        return f'format = {LADDER_FORMAT}\nextends = "{ladder}"\n\n'
    load_ladder(ladder)
    text = ladder_text(ladder).replace("\r\n", "\n") + "\n"
    rest = _TIME_TABLE.sub("", text).rstrip() + "\n\n"
    with suppress(tomllib.TOMLDecodeError):
        if tomllib.loads(rest) == {key: value for key, value in tomllib.loads(text).items() if key != "time"}:
            return rest
    raise LadderError(f"{ladder}: only a time model under a [time] heading can be replaced; remove this one first")


def _refuse_to_lose(path: str, rest: str) -> None:
    """A file is replaced only if nothing but its time model would change."""
    if not has_content(path):
        return
    with suppress(LadderError):
        if _all_but_time(os.path.abspath(path)) == rest:
            return
    raise LadderError(
        f"what {path} holds would be lost; choose another file or, if it is a ladder, refit it with --ladder {path}"
    )


def _accuracy(fit: "Calibration") -> str:
    """How good the fit is, as TOML comments."""
    return (
        f"# Fitted on {fit.puzzles:,} puzzles, from {fit.rows:,} rows ({len(fit.skipped):,} skipped).\n"
        f"# Cross-validated: Spearman correlation {fit.spearman:.3f}, median error {fit.median_error:.0%}."
    )
