"""`print`."""

import os
from collections.abc import Iterator
from itertools import islice
from typing import Any

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.cli.files import refuse_to_overwrite, replacing
from sudoku_solver.cli.inputs import PuzzleReader
from sudoku_solver.cli.options import box_option, ladder_options, timeout_option, variant_option
from sudoku_solver.core.puzzle import Box
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.paper.items import Item, for_paper, item_of
from sudoku_solver.views.paper.page import PAPERS, Page

MOST_PUZZLES = 2000
_MOST_A_PAGE = 24
_TYPES = (".pdf", ".svg", ".png")


@click.command()
@click.argument("inputs", nargs=-1, metavar="[INPUT]...")
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False),
    metavar="FILE",
    help="A .pdf; or an .svg or .png, numbered if there are several pages.",
)
@click.option(
    "--per-page",
    type=click.IntRange(1, _MOST_A_PAGE),
    metavar="N",
    help="Puzzles on a page (default: what suits them).",
)
@click.option("--paper", type=click.Choice(list(PAPERS), case_sensitive=False), default="a4", help="Default: a4.")
@click.option("--candidates", is_flag=True, help="Pencil in the candidates that the givens leave.")
@click.option("--solutions", is_flag=True, help="Add the solutions, on pages at the back.")
@click.option("--title", metavar="TEXT", help="A heading for each page.")
@ladder_options
@box_option
@variant_option
@timeout_option
def print(
    inputs: tuple[str, ...],
    output: str,
    per_page: int | None,
    paper: str,
    candidates: bool,
    solutions: bool,
    title: str | None,
    box: Box | None,
    variant: tuple[str, ...],
    **options: Any,
) -> None:
    """Make sheets to solve on paper, each puzzle with its label, level and time."""
    refuse_to_overwrite(output, "-o", *inputs or ("-",))
    if not output.lower().endswith(_TYPES):
        raise click.BadParameter("the file's name must end in .pdf, .svg or .png", param_hint="-o")
    # The PDF library is slow to load, and `--help` lists every command.
    from sudoku_solver.views.paper.booklet import Plan, pages, spreads
    from sudoku_solver.views.paper.fonts import missing_letters

    reader = PuzzleReader(inputs, box, variant)
    items = list(_items(reader, Solver(settings_of(**options)), candidates))
    if items:
        plan = Plan(PAPERS[paper], per_page, for_paper(title), solutions)
        texts = [plan.title, *(text for item in items for text in (item.puzzle.label, item.puzzle.prose))]
        if not output.lower().endswith(".svg") and (missing := missing_letters("".join(filter(None, texts)))):
            click.echo(f"Warning: these letters are printed as question marks: {missing[:40]}", err=True)

        def on_cut(item: Item) -> None:
            reader.fail(item.puzzle, f"the rules of puzzle {item.number} are cut short; try a smaller --per-page")

        laid_out = spreads(items, plan)
        _save(pages(laid_out, plan, on_cut), _names(output, len(laid_out)), inputs, plan.title or "Sudoku")
    raise SystemExit(reader.exit_status)


def _items(reader: PuzzleReader, solver: Solver, with_candidates: bool) -> Iterator[Item]:
    puzzles = list(islice(reader.puzzles(), MOST_PUZZLES + 1))
    if len(puzzles) > MOST_PUZZLES:
        raise click.UsageError(f"The input has more than {MOST_PUZZLES:,} puzzles, the most that one booklet takes.")
    for number, puzzle in enumerate(puzzles, 1):
        record = solver.assess(puzzle).record
        if record["status"] != "solved":
            reader.fail(puzzle, f"puzzle {number} is printed without a level. {record['message']}")
        yield item_of(number, puzzle, record, with_candidates)


def _names(output: str, pages: int) -> list[str]:
    stem, extension = os.path.splitext(output)
    if pages == 1 or output.lower().endswith(".pdf"):
        return [output]
    return [f"{stem}-{number:0{len(str(pages))}}{extension}" for number in range(1, pages + 1)]


def _save(pages: Iterator[Page], names: list[str], inputs: tuple[str, ...], title: str) -> None:
    from sudoku_solver.views.paper import pdf, svg

    if names[0].lower().endswith(".pdf"):
        with replacing(names[0]) as file:
            pdf.write_pdf(pages, file, title)
        return
    for name in names:
        refuse_to_overwrite(name, "-o", *inputs or ("-",))
    write = svg.write_svg if names[0].lower().endswith(".svg") else pdf.write_png
    for name, page in zip(names, pages, strict=True):
        with replacing(name) as file:
            write(page, file, title)
    if len(names) > 1:
        click.echo(f"Wrote {len(names)} pages, from {names[0]} to {names[-1]}.", err=True)
