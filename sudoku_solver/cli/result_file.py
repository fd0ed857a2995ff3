"""The file of `grade -o`. It can be resumed, and an earlier file is replaced only by a finished run."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain, islice
from shutil import copyfileobj
from typing import BinaryIO

from sudoku_solver.batch.report import Report
from sudoku_solver.batch.resumable import (
    Checkpoint,
    Identity,
    ResumableFile,
    ResumeError,
    checkpoint_paths,
    file_digest,
    load_checkpoint,
    lock,
    remove,
)
from sudoku_solver.cli.files import RefusalError, has_content, opened, replacing
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.solver import Settings, Solver
from sudoku_solver.solving.validation import Validation
from sudoku_solver.version import VERSION
from sudoku_solver.views.tables.lines import CONTAINERS
from sudoku_solver.views.tables.tally import Tally

_MOST_HELD_BACK = 100_000
_INSPECTION_SECONDS = 0.001
"""Enough to learn whether an entry is a puzzle, which needs no solving."""


def _partial_path(path: str) -> str:
    """Where a run gathers its results until they can take the file's place."""
    return f"{path}.partial"


def side_files(path: str) -> list[str]:
    """The other files that a run with this output may write."""
    return [_partial_path(path), *checkpoint_paths(path), *checkpoint_paths(_partial_path(path))]


def with_a_puzzle(path: str, entries: Iterator[Entry], settings: Settings) -> Iterator[Entry]:
    """The same entries, once one has proved to be a puzzle: an earlier file is not replaced by a list of errors."""
    if not has_content(path):
        return entries
    inspect, held = partial(Validation().run, Solver(settings._replace(timeout=_INSPECTION_SECONDS, locate=False))), []
    for entry in islice(entries, _MOST_HELD_BACK):
        held.append(entry)
        if inspect(entry).record["status"] != "unreadable":
            return chain(held, entries)
    first = inspect(held[0]).record
    cause = printable(": ".join(filter(None, [first["source"], first["message"]])))
    extent = f" in the first {len(held):,} entries" if len(held) == _MOST_HELD_BACK else ""
    raise RefusalError(f"{cause}\nNo puzzle could be read{extent}, so {path} is left as it was.")


class ResultFile:
    """A new text file grows in place. Any other is gathered beside its place, and moved in at the end."""

    def __init__(self, path: str, report: Report, ladder: Ladder, resume: bool, warn: Callable[[str], None]) -> None:
        self._path, self._report, self._ladder, self._resume, self._warn = path, report, ladder, resume, warn
        self._layout = layout = report.layout
        has_partial = resume and os.path.exists(checkpoint_paths(_partial_path(path))[0])
        self._is_beside = has_partial or layout.format in CONTAINERS or (has_content(path) and not resume)
        self._must_match = resume and self._is_beside and not has_partial and has_content(path)
        """Whether a finished file is being resumed, which may confirm it but never replace it."""

    @contextmanager
    def writing(self, identity: Identity, entries: Iterator[Entry]) -> Iterator[ResumableFile]:
        """Open the file for the run. When resuming, this also takes the entries that are done."""
        growing = _partial_path(self._path) if self._is_beside else self._path
        if self._is_beside and has_content(growing) and not os.path.exists(checkpoint_paths(growing)[0]):
            raise RefusalError(f"{growing} is in the way: the results are gathered under that name")
        try:
            with ExitStack() as stack:
                if self._is_beside and os.path.exists(self._path):
                    lock(stack.enter_context(opened(self._path, "a+")))
                upgraded = self._upgraded(growing, identity, entries)
                file = stack.enter_context(opened(growing, "a+"))
                output = ResumableFile(file, self._layout.header(), identity)
                self._begin(output, entries, upgraded)
                with self._kept_if_stopped(output, growing):
                    yield output
                    if self._is_beside:
                        self._move_in(growing, output.tally)
                output.finish()
        except ResumeError as error:
            raise RefusalError(
                f"{self._path} cannot be resumed, and is left as it was: {error}. Without --resume it is replaced."
            ) from error
        self._clear_leftovers()

    def _upgraded(self, growing: str, identity: Identity, entries: Iterator[Entry]) -> Checkpoint | None:
        """Where to go on from, if another version began the run."""
        saved = load_checkpoint(growing) if self._resume and os.path.exists(growing) else None
        if saved is None or saved.version == VERSION:
            return None
        from sudoku_solver.batch.upgrade import upgrade

        reached = upgrade(growing, saved, identity, self._report, self._ladder.name, entries)
        if done := reached.tally.total:
            self._warn(
                f"Note: the first {done:,} puzzles were rated by version {printable(saved.version)}, and "
                f"the rest will be by {VERSION}, whose ratings may differ."
            )
        return reached

    def _begin(self, output: ResumableFile, entries: Iterator[Entry], upgraded: Checkpoint | None) -> None:
        if not self._resume:
            output.start()
            return
        if upgraded:
            output.go_on_from(upgraded)
        else:
            output.resume(entries, self._report.with_checksums)
        if output.is_checking or self._must_match:
            self._warn(f"{self._path} has no checkpoint, so its puzzles are graded again and compared with it.")
        elif output.tally.total:
            self._warn(f"Resuming after {output.tally.total:,} puzzles.")

    @contextmanager
    def _kept_if_stopped(self, output: ResumableFile, growing: str) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            if isinstance(error, ResumeError) and self._is_beside:
                remove(growing, *checkpoint_paths(growing))
                raise
            output.suspend()
            if not output.is_checking:
                where = f", which are in {growing}" if self._is_beside else ""
                self._warn(f"Stopped after {output.tally.total:,} puzzles{where}; --resume will go on from there.")
            raise

    def _move_in(self, growing: str, tally: Tally) -> None:
        earlier = file_digest(self._path) if self._must_match else None
        with open(growing, "rb") as lines, replacing(self._path) as file:
            self._fill(file, lines, tally)
            file.flush()
            if earlier and file_digest(file.name) != earlier:
                raise ResumeError("it was written from different input or options, or by another version")

    def _fill(self, file: BinaryIO, lines: BinaryIO, tally: Tally) -> None:
        if self._layout.format == "parquet":
            from sudoku_solver.views.tables.columnar import write_parquet

            write_parquet(file, self._layout.columns, map(json.loads, lines))
        elif self._layout.format == "xlsx":
            from sudoku_solver.views.tables import workbook

            rows = map(json.loads, islice(lines, workbook.MOST_ROWS))
            if cut := workbook.write_workbook(file, self._layout.columns, rows, tally, self._ladder):
                self._warn(f"{cut:,} texts were cut to {workbook.LONGEST_TEXT:,} characters, all that a cell holds.")
        else:
            copyfileobj(lines, file)

    def _clear_leftovers(self) -> None:
        """Remove the partial file, and any checkpoint of an earlier run."""
        beside = _partial_path(self._path)
        if self._is_beside or os.path.exists(checkpoint_paths(beside)[0]):
            remove(beside, checkpoint_paths(beside)[0], checkpoint_paths(self._path)[0])
