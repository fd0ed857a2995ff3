"""`grade` and `validate`: their options, and one run from the first entry to the summary."""

import math
import os
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from importlib.util import find_spec
from time import monotonic
from typing import IO, TYPE_CHECKING, Any, NamedTuple

import click

from sudoku_solver.api.arguments import settings_of
from sudoku_solver.batch.job import Feed, Job
from sudoku_solver.batch.report import Batch, Filter, Report, StreamOutput
from sudoku_solver.batch.running import run_here, run_on_cores
from sudoku_solver.cli import is_compiled
from sudoku_solver.cli.files import RefusalError, is_replaceable, is_same_file, opened
from sudoku_solver.cli.inputs import Inputs, exit_status
from sudoku_solver.cli.options import F, jobs_option, settings_options, split_ids
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Box, Entry
from sudoku_solver.solving.ladder import TECHNIQUES, Ladder, meanings
from sudoku_solver.solving.ladder_file import BUNDLED
from sudoku_solver.solving.validation import Validation
from sudoku_solver.version import VERSION
from sudoku_solver.views.tables.lines import CONTAINERS, FORMATS, Layout
from sudoku_solver.views.tables.tally import Tally, brief_summary
from sudoku_solver.workers import WorkersError, cores

if TYPE_CHECKING:
    from sudoku_solver.batch.cluster import Cluster
    from sudoku_solver.batch.distinct import Distinct
    from sudoku_solver.batch.resumable import Identity, ResumableFile
    from sudoku_solver.views.terminal.progress import Bar

_MOST_SOLUTIONS = 10**18
_EXTENSIONS = {f".{name}": name for name in FORMATS if name != "table"} | {".ndjson": "jsonl"}
_DESCRIPTIONS = {"csv": "comma-separated text (CSV)", "jsonl": "JSON Lines, a record on each line"}
_LONG_BATCH_PUZZLES = 1000
_LONG_BATCH_SECONDS = 10.0
_INTERPRETED = (
    "Note: this build is interpreted, and many times slower than a compiled one. "
    "To compile it, install it again where there is a C compiler."
)


class Options(NamedTuple):
    """The command line. Those with a default belong to only one of the two commands."""

    inputs: tuple[str, ...]
    format_name: str | None
    output: str | None
    jobs: int | None
    distinct: bool
    resume: bool
    ladder: str
    without: list[str]
    box: Box | None
    timeout: float
    variant: tuple[str, ...]
    coordinates: str
    steps: bool = False
    essential: bool = False
    per_step: bool = False
    level: Sequence[str] = ()
    min_score: float = -math.inf
    max_score: float = math.inf
    needs: Sequence[str] = ()
    scheduler: str | None = None


def _file_or_none(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path == "":
        raise click.BadParameter("the file needs a name")
    return None if path == "-" else path


def _collection_options(function: F) -> F:
    options = [
        click.argument("inputs", nargs=-1, metavar="[INPUT]..."),
        click.option(
            "--format",
            "format_name",
            type=click.Choice(FORMATS, case_sensitive=False),
            help="By default as the extension of -o says; else table on a terminal; else csv.",
        ),
        click.option("-o", "--output", callback=_file_or_none, metavar="FILE", help="Write to this file."),
        jobs_option,
        click.option("--distinct", is_flag=True, help="Keep only the first of each set of equivalent puzzles."),
        click.option("--resume", is_flag=True, help="Go on with the file of -o from where an earlier run stopped."),
        settings_options,
    ]
    for option in reversed(options):
        function = option(function)
    return function


@click.command()
@_collection_options
@click.option("--steps", is_flag=True, help="Put the steps in each record (jsonl).")
@click.option("--essential", is_flag=True, help="Like --steps, but those of the short path.")
@click.option("--per-step", is_flag=True, help="Write a row for each step, with the position before it.")
@click.option("--level", multiple=True, callback=split_ids, metavar="LEVEL,...", help="Keep only these levels.")
@click.option("--min-score", type=float, default=-math.inf, metavar="SCORE", help="Keep only this score and above.")
@click.option("--max-score", type=float, default=math.inf, metavar="SCORE", help="Keep only this score and below.")
@click.option("--needs", multiple=True, callback=split_ids, metavar="ID,...", help="Keep only what uses all of these.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")
def grade(**options: Any) -> None:
    """Rate collections of puzzles.

    Each puzzle gets a record, in input order. The summary goes to standard error.
    """
    sys.exit(Run(Options(**options)).exit_status())


@click.command()
@_collection_options
@click.option(
    "--count", type=click.IntRange(1, _MOST_SOLUTIONS), metavar="LIMIT", help="Count the solutions up to this."
)
@click.option("--minimal", is_flag=True, help="List the givens and clues that could each be removed.")
@click.option("--candidates", is_flag=True, help="Find the candidates that are in some solution.")
def validate(count: int | None, minimal: bool, candidates: bool, **options: Any) -> None:
    """Check that each puzzle can be read and has one solution.

    --ladder and --without are checked as for grade, and change no result.
    """
    sys.exit(Run(Options(**options), Validation(count, minimal, candidates)).exit_status())


def _chosen_layout(name: str | None, path: str | None, steps: bool, validating: bool) -> Layout:
    extension = os.path.splitext(path or "")[1].lower()
    if extension == ".gz":
        raise RefusalError(f"{path}: the output is not compressed; pipe it through gzip, without -o")
    on_terminal = path is None and sys.stdout.isatty()
    is_surprise = name is None and extension not in ("", *_EXTENSIONS)
    name = (
        name
        or _EXTENSIONS.get(extension)
        or ("jsonl" if steps or extension == ".json" else "table" if on_terminal else "csv")
    )
    if steps and name != "jsonl":
        raise RefusalError(f"the {name} format has no room for steps; use --format jsonl, or --per-step")
    if name in CONTAINERS and not (path and is_replaceable(path)):
        raise RefusalError(f"the {name} format needs a file: -o FILE.{name}")
    if name == "parquet" and not find_spec("pyarrow"):
        raise RefusalError("writing Parquet needs pyarrow, which the extra `parquet` installs: pip install pyarrow")
    if is_surprise:
        click.echo(f"Note: {path} gets {_DESCRIPTIONS[name]}; --format chooses the format.", err=True)
    if not on_terminal:
        return Layout(name, validating)
    from rich.console import Console

    console = Console()
    colour = bool(console.color_system) and not (console.no_color or console.legacy_windows)
    return Layout(name, validating, console.width, colour, console.encoding)


def _chosen_filter(ladder: Ladder, options: Options) -> Filter | None:
    """None if every record is wanted. A filter that nothing could pass is refused before the run."""
    levels, lowest, highest, needs = options.level, options.min_score, options.max_score, options.needs
    names = {name.lower(): name for name, _ in ladder.levels}
    if unknown := [level for level in levels if level not in names]:
        raise RefusalError(f"there is no level {unknown[0]!r}; the levels are {', '.join(names.values())}")
    if not lowest <= highest:
        raise RefusalError(f"no score lies between --min-score {lowest:g} and --max-score {highest:g}")
    if needs:
        ladder.only(needs)
    families = sorted({tuple(meanings(name, TECHNIQUES)) for name in needs})
    wanted = Filter(tuple(sorted({names[level] for level in levels})), lowest, highest, tuple(families))
    return None if wanted == Filter() else wanted


class Run:
    """One run of `grade` or, given a `Validation`, of `validate`."""

    def __init__(self, options: Options, validation: Validation | None = None) -> None:
        if options.scheduler and options.jobs:
            raise RefusalError("--jobs does not go with --scheduler: every worker of the cluster is used")
        settings = settings_of(
            options.ladder, options.without, options.box, options.timeout, options.variant, options.coordinates
        )
        steps = options.steps or options.essential or options.per_step
        self._options, self._validation = options, validation
        self._settings = settings._replace(steps=steps, essential=options.essential)
        layout = _chosen_layout(
            options.format_name, options.output, steps and not options.per_step, validation is not None
        )
        self._layout = layout._replace(per_step=options.per_step)
        if layout.format == "ed" and options.per_step:
            raise RefusalError("the ed format has a line for each puzzle, and does not go with --per-step")
        if self._layout.format == "ed" and validation and any(validation):
            raise RefusalError("the ed format has no room for what --count, --minimal or --candidates finds")
        self._wanted = _chosen_filter(settings.ladder, options)
        self._inputs = Inputs(options.inputs, self._warn)
        self._file = options.output if options.output and is_replaceable(options.output) else None
        """The output, if it is an ordinary file: only such a one can be resumed."""
        if options.resume and not self._file:
            raise RefusalError("--resume needs the file to go on with: -o FILE")
        self._start = monotonic()
        self._owes_build_note = not is_compiled()
        self._bar: Bar | None = None
        self._distinct: Distinct | None = None
        self._cut_short: str | None = None

    def exit_status(self) -> int:
        self._refuse_to_overwrite()
        try:
            tally = self._write_all()
        except WorkersError as error:
            raise click.ClickException(str(error)) from error
        self._summarise(tally, monotonic() - self._start)
        if tally.statuses["no-solution"] and not (self._validation and self._validation.is_thorough):
            self._warn("`validate --minimal` finds the givens and clues that leave a puzzle with no solution.")
        if self._distinct:
            dropped = self._distinct.dropped
            self._warn(f"Dropped {dropped:,} {'duplicate' if dropped == 1 else 'duplicates'}.")
        if self._cut_short:
            raise click.ClickException(self._cut_short)
        return exit_status(tally.statuses)

    def _refuse_to_overwrite(self) -> None:
        """Nothing that is read may be written, by whatever name or redirection."""
        written: list[str | IO[Any]] = [self._options.output or sys.stdout]
        if self._file:
            from sudoku_solver.cli.result_file import side_files

            written += side_files(self._file)
        ladder = self._options.ladder
        for name in filter(None, [*self._inputs.arguments, None if ladder in BUNDLED else ladder]):
            if any(is_same_file(sys.stdin if name == "-" else name, target) for target in written):
                raise RefusalError(
                    f"the output would overwrite {'the input' if name == '-' else name}; choose another file"
                )

    def _write_all(self) -> Tally:
        with ExitStack() as stack:
            # What can be refused comes before the output is touched.
            entries, scheduler = self._entries(), self._options.scheduler
            cluster = stack.enter_context(closing(self._cluster(scheduler))) if scheduler else None
            self._output = stack.enter_context(self._opened_output(entries))
            if self._owes_build_note and (self._inputs.estimated_total() or 0) >= _LONG_BATCH_PUZZLES:
                self._note_the_build()
            stack.enter_context(self._progress_bar())
            shares_terminal = self._options.output is None and sys.stdout.isatty()
            for batch in stack.enter_context(closing(self._batches(entries, cluster))):
                if self._bar and shares_terminal:
                    self._bar.hide()
                self._output.write(batch)
                for remark in batch.remarks:
                    self._warn(printable(remark))
                self._show_progress()
                if self._is_over_the_row_limit():
                    break
        return self._output.tally

    def _entries(self) -> Iterator[Entry]:
        entries = self._inputs.read()
        if self._file and not self._options.resume:
            from sudoku_solver.cli.result_file import with_a_puzzle

            entries = with_a_puzzle(self._file, entries, self._settings)
        if self._options.distinct:
            from sudoku_solver.batch.distinct import Distinct

            self._distinct = Distinct(bool(self._settings.variant))
            entries = self._distinct.first_of_each(entries)
        return entries

    def _cluster(self, address: str) -> "Cluster":
        from sudoku_solver.batch.cluster import Cluster

        try:
            return Cluster(address, self._warn)
        except WorkersError as error:
            raise RefusalError(str(error)) from error

    @contextmanager
    def _opened_output(self, entries: Iterator[Entry]) -> Iterator["StreamOutput | ResumableFile"]:
        if self._file:
            from sudoku_solver.cli.result_file import ResultFile

            file = ResultFile(self._file, self._report(), self._settings.ladder, self._options.resume, self._warn)
            with file.writing(self._identity(), entries) as output:
                yield output
        else:
            with opened(self._options.output, "w") as stream:
                yield StreamOutput(stream, self._layout.header())

    def _identity(self) -> "Identity":
        """What must be the same for a run to be resumed. The names are keys in the checkpoint."""
        from sudoku_solver.batch.resumable import LADDER, census_digest, digest, file_digest, layout_digest

        settings, validation, ladder = self._settings, self._validation, self._options.ladder
        parts = {
            "input": (self._inputs.arguments, [*map(file_digest, self._inputs.files)]),
            "software": VERSION,
            LADDER: settings.ladder.name if ladder in BUNDLED else (file_digest(ladder), sorted(self._options.without)),
            "--box": settings.box,
            "--variant": settings.variant,
            "--coordinates": settings.coordinates,
            "--timeout": settings.timeout,
            "--steps or --essential": (settings.steps, settings.essential),
            "--per-step": self._layout.per_step,
            "--distinct": self._options.distinct,
            "--candidates": bool(validation and validation.candidates),
            "filters": self._wanted,
        }
        census = census_digest(validation.limit, validation.minimal) if validation else digest(None)
        return {name: digest(value) for name, value in parts.items()} | {
            "--count or --minimal": census,
            "--format": layout_digest(self._layout),
        }

    def _report(self) -> Report:
        return Report(self._layout, self._wanted, bool(self._file) and self._inputs.has_stream)

    def _batches(self, entries: Iterator[Entry], cluster: "Cluster | None") -> Generator[Batch, None, None]:
        job = Job(self._settings, self._report().pack, self._validation)
        feed = Feed(entries, self._inputs.arrival_test())
        if cluster:
            return cluster.run(job, feed, self._show_progress)
        jobs = self._options.jobs or cores()
        return run_here(job, feed) if jobs == 1 else run_on_cores(job, feed, jobs, self._show_progress)

    def _is_over_the_row_limit(self) -> bool:
        if self._layout.format != "xlsx":
            return False
        from sudoku_solver.views.tables.workbook import MOST_ROWS

        tally = self._output.tally
        count, rows = (tally.steps, "steps") if self._layout.per_step else (tally.written, "records")
        if count > MOST_ROWS:
            self._cut_short = (
                f"a sheet holds only {MOST_ROWS:,} {rows}, so {self._options.output} ends there and the rest were not "
                "graded. CSV and Parquet have no limit."
            )
        return self._cut_short is not None

    @contextmanager
    def _progress_bar(self) -> Iterator[None]:
        if sys.stderr.isatty() and not ("-" in self._inputs.arguments and sys.stdin.isatty()):
            from sudoku_solver.views.terminal.progress import Bar

            self._bar = Bar(self._output.tally.total, self._inputs.estimated_total)
        try:
            yield
        finally:
            if self._bar:
                self._bar.hide()

    def _show_progress(self, waiting: int = 0) -> None:
        if self._owes_build_note and monotonic() - self._start > _LONG_BATCH_SECONDS:
            self._note_the_build()
        if self._bar:
            self._bar.show(self._output.tally.total + waiting)

    def _note_the_build(self) -> None:
        self._owes_build_note = False
        self._warn(_INTERPRETED)

    def _warn(self, message: str) -> None:
        if self._bar:
            self._bar.hide()
        click.echo(message, err=True)

    def _summarise(self, tally: Tally, seconds: float) -> None:
        if sys.stderr.isatty():
            from sudoku_solver.views.tables.charts import show_summary

            show_summary(tally, self._settings.ladder, seconds)
        else:
            click.echo(brief_summary(tally, self._settings.ladder, seconds), err=True)
