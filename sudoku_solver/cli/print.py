"""`print`."""

import os
from collections.abc import Iterator
from itertools import islice
from math import inf
from typing import Any

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.cli.files import refuse_to_overwrite, replacing
from sudoku_solver.cli.inputs import PuzzleReader
from sudoku_solver.cli.options import box_option, ladder_options, split_ids, timeout_option, variant_option
from sudoku_solver.core.puzzle import Box
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.record import Record
from sudoku_solver.solving.solver import Solver
from sudoku_solver.views.paper.items import CAPTIONS, Item, for_paper, item_of, level_of
from sudoku_solver.views.paper.page import Page
from sudoku_solver.views.paper.sizes import MOST_A_PAGE, Paper, paper_of

MOST_PUZZLES = 2000
_TYPES = (".pdf", ".svg", ".png")


def _parse_paper(_context: click.Context, _option: click.Parameter, name: str) -> Paper:
    try:
        return paper_of(name)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


def _parse_caption(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> list[str]:
    choice = click.Choice(["number", *CAPTIONS])
    return [choice.convert(name, option, context) for name in split_ids(context, option, values)]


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
    type=click.IntRange(1, MOST_A_PAGE),
    metavar="N",
    help="Puzzles on a page (default: what suits them).",
)
@click.option(
    "--paper",
    default="a4",
    callback=_parse_paper,
    metavar="SIZE",
    help="a4 (default) or letter; or a book's trim size, such as 6x9in or 148x210mm, which gets a gutter.",
)
@click.option("--sort", is_flag=True, help="From easy to hard, with a heading for each level.")
@click.option(
    "--caption",
    multiple=True,
    default=["label,level,time"],
    callback=_parse_caption,
    metavar="PART,...",
    help="Any of label, level, score and time (default: all but score); or just number.",
)
@click.option("--candidates", is_flag=True, help="Pencil in the candidates that the givens leave.")
@click.option("--solutions", is_flag=True, help="Add the solutions, on pages at the back.")
@click.option("--title", metavar="TEXT", help="A heading for each page.")
@click.option("--title-page", is_flag=True, help="Begin with a page for the --title.")
@click.option("--first-page", type=click.IntRange(1, 9999), default=1, metavar="N", help="The first page's number.")
@ladder_options
@box_option
@variant_option
@timeout_option
def print(
    inputs: tuple[str, ...],
    output: str,
    per_page: int | None,
    paper: Paper,
    sort: bool,
    caption: list[str],
    candidates: bool,
    solutions: bool,
    title: str | None,
    title_page: bool,
    first_page: int,
    box: Box | None,
    variant: tuple[str, ...],
    **options: Any,
) -> None:
    """Make sheets or a book to solve on paper, each puzzle with its label, level and time."""
    refuse_to_overwrite(output, "-o", *inputs or ("-",))
    if not output.lower().endswith(_TYPES):
        raise click.BadParameter("the file's name must end in .pdf, .svg or .png", param_hint="-o")
    if per_page and per_page > paper.most_a_page:
        raise click.BadParameter(f"a page of this size takes at most {paper.most_a_page}", param_hint="--per-page")
    # The PDF library is slow to load, and `--help` lists every command.
    from sudoku_solver.views.paper.booklet import pages
    from sudoku_solver.views.paper.contents import Plan, spreads
    from sudoku_solver.views.paper.fonts import missing_letters

    reader = PuzzleReader(inputs, box, variant)
    items = list(_items(reader, Solver(settings_of(**options)), sort, caption, candidates))
    if items:
        plan = Plan(paper, per_page, for_paper(title), solutions, title_page, first_page)
        texts = [plan.title, *(text for item in items for text in (item.puzzle.label, item.puzzle.prose))]
        if not output.lower().endswith(".svg") and (missing := missing_letters("".join(filter(None, texts)))):
            click.echo(f"Warning: these letters are printed as question marks: {missing[:40]}", err=True)

        def on_cut(item: Item) -> None:
            reader.fail(item.puzzle, f"the rules of puzzle {item.number} are cut short; try a smaller --per-page")

        laid_out = spreads(items, plan)
        _save(pages(laid_out, plan, on_cut), _names(output, len(laid_out)), inputs, plan.title or "Sudoku")
    raise SystemExit(reader.exit_status)


def _items(
    reader: PuzzleReader, solver: Solver, sort: bool, caption: list[str], with_candidates: bool
) -> Iterator[Item]:
    puzzles = list(islice(reader.puzzles(), MOST_PUZZLES + 1))
    if len(puzzles) > MOST_PUZZLES:
        raise click.UsageError(f"The input has more than {MOST_PUZZLES:,} puzzles, the most that one booklet takes.")
    rated = [(puzzle, solver.assess(puzzle).record) for puzzle in puzzles]
    if sort:
        rated.sort(key=lambda pair: _difficulty(pair[1], solver.settings.ladder))
    for number, (puzzle, record) in enumerate(rated, 1):
        if record["status"] != "solved":
            reader.fail(puzzle, f"puzzle {number} is printed without a level. {record['message']}")
        item = item_of(number, puzzle, record, caption, with_candidates)
        yield item._replace(section=level_of(record)) if sort else item


def _difficulty(record: Record, ladder: Ladder) -> tuple[int, float, float]:
    """Within a level, puzzles with no estimate of time follow those with one. Those with no level come last."""
    levels = [*(name for name, _ in ladder.levels), None]
    return levels.index(record["level"]), record["minutes"] or inf, record["score"] or 0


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
