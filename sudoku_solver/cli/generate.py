"""`generate`."""

from contextlib import closing
from typing import Any

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.cli.options import box_option, jobs_option, ladder_options, split_ids, timeout_option
from sudoku_solver.clues import NAMED
from sudoku_solver.core.puzzle import box_shapes
from sudoku_solver.generator.rare_techniques import caution, made_feasible
from sudoku_solver.generator.request import AUTO, DRAWN, SYMMETRIES, GenerationError, request_of
from sudoku_solver.generator.stream import puzzles
from sudoku_solver.workers import WorkerDiedError, WorkersError, cores


@click.command()
@click.option("--level", metavar="LEVEL", help="easy, medium, hard, diabolical or extreme (default: any).")
@click.option("--min-score", type=float, metavar="SCORE", help="The lowest score that will do, such as 4.5.")
@click.option("--max-score", type=float, metavar="SCORE", help="The highest.")
@click.option("--needs", metavar="ID", help="A technique to use; with no level or score, none beyond it on the ladder.")
@click.option("--count", type=click.IntRange(1), default=1, metavar="N", help="How many (default 1).")
@click.option("--seed", type=int, metavar="N", help="The same seed gives the same puzzles.")
@click.option(
    "--symmetry",
    type=click.Choice([*SYMMETRIES, AUTO]),
    default=AUTO,
    help="Of givens and cages (default auto: half-turn for givens, unless a rare technique is needed).",
)
@click.option(
    "--variant", multiple=True, callback=split_ids, metavar="NAME,...", help=f"Any of {', '.join([*NAMED, *DRAWN])}."
)
@jobs_option
@ladder_options
@box_option
@timeout_option
def generate(level: str | None, needs: str | None, count: int, seed: int | None, symmetry: str, **options: Any) -> None:
    """Make new puzzles, one a line."""
    variant, jobs = options.pop("variant"), options.pop("jobs")
    scores = options.pop("min_score"), options.pop("max_score")
    settings = settings_of(**options)
    request = made_feasible(request_of(settings, level, needs and needs.lower(), symmetry, seed, variant, *scores))
    if remark := caution(request):
        click.echo(remark, err=True)
    if not variant and request.box != box_shapes(request.size)[0]:
        click.echo(
            "A line does not show the shape of its boxes: read these with --box {}x{}.".format(*request.box), err=True
        )
    try:
        with closing(puzzles(request, jobs or cores())) as series:
            for _ in range(count):
                click.echo(next(series))
    except (GenerationError, WorkersError) as error:
        raise click.ClickException(str(error)) from None
    except WorkerDiedError:
        raise click.ClickException("a worker died, perhaps for lack of memory; try fewer jobs") from None
