"""`calibrate`."""

from typing import TYPE_CHECKING

import click

from sudoku_solver.cli.showing import refuse_to_overwrite
from sudoku_solver.ladder_file import LADDER_FORMAT

if TYPE_CHECKING:
    from sudoku_solver.rating.calibration import Calibration


@click.command()
@click.argument("table", metavar="CSV")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False),
    metavar="FILE",
    help="Write a ladder file, for use with --ladder.",
)
def calibrate(table: str, output: str | None) -> None:
    """Fit the time estimate to your players' times.

    The first line of CSV names its columns: puzzle; mean_seconds, seconds or minutes; and players, if known.
    """
    # It brings in numpy, which `--help` should not wait for.
    from sudoku_solver.rating import calibration

    if output is not None:
        refuse_to_overwrite(output, "--output", table)
    fit = calibration.calibrate(table)
    for row in fit.skipped:
        click.echo(f"Skipped {row}", err=True)
    if output is None:
        click.echo(f"{_accuracy(fit)}\n{fit.model.to_toml()}", nl=False)
        return
    with open(output, "w", encoding="utf-8") as file:
        file.write(f'format = {LADDER_FORMAT}\nextends = "human"\n\n{_accuracy(fit)}\n{fit.model.to_toml()}')
    click.echo(_accuracy(fit).replace("# ", ""))
    click.echo(f"Wrote {click.format_filename(output)}; use it with --ladder.", err=True)


def _accuracy(fit: "Calibration") -> str:
    """As comments, so that it can stay with the table."""
    return (
        f"# Fitted on {fit.puzzles:,} puzzles, from {fit.rows:,} rows ({len(fit.skipped):,} skipped).\n"
        f"# Cross-validated: Spearman correlation {fit.spearman:.3f}, median error {fit.median_error:.0%}."
    )
