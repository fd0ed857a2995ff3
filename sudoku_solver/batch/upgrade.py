"""Taking over a run that an earlier version began: is it the same run, and its rows in today's columns."""

import csv
import json
import os
import re
from collections.abc import Iterator
from itertools import islice, repeat
from shutil import copymode
from zlib import crc32

from sudoku_solver.batch.report import Report, checksum_of
from sudoku_solver.batch.resumable import (
    LADDER,
    Checkpoint,
    Identity,
    ResumeError,
    Saved,
    census_digest,
    check_output,
    checkpoint_paths,
    digest,
    lock,
    refuse_changes,
    remove,
    save_checkpoint,
    spelled,
    text_digest,
)
from sudoku_solver.core.printable import printable
from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.core.spelling import spell
from sudoku_solver.solving.ladder_file import BUNDLED
from sudoku_solver.solving.record import Record
from sudoku_solver.version import VERSION
from sudoku_solver.views.tables.lines import CONTAINERS, SEPARATORS

_PUZZLE_FIELDS = {"0.1.0": 7, "0.2.0": 11}
"""How many of a puzzle's fields went into each release's checksum of a stream."""
_RELEASED_LADDERS = {
    "2fb9d0e3973dbeff": "human",
    "dfcbaccf17a98a2a": "human",
    "a65fa572d61ff577": "se",
    "98cc750d6a8152dc": "se",
    "680863d8b0f6cb4c": "eppstein",
    "9084678b2ab4fb05": "nishio",
}
"""Those releases kept a digest of the ladder's whole content. These are the starts of the bundled ones'."""
_LONGEST_CELL = 1 << 30


def upgrade(
    path: str, saved: Saved, identity: Identity, report: Report, ladder: str, entries: Iterator[Entry]
) -> Checkpoint:
    """Rewrite the file and its checkpoint as this version's, and pass over the entries that are done.

    If it is not the same run, raise ResumeError and change nothing.
    """
    if _numbers(saved.version) > _numbers(VERSION):
        raise ResumeError(f"it was begun by version {printable(saved.version)}, and this is the earlier {VERSION}")
    rewritten = checkpoint_paths(path)[1]
    with open(path, "rb") as file:
        lock(file)
        check_output(file, saved.reached)
        output = _Output(path, saved.reached.length, report)
        refuse_changes(_as_today(saved, identity, report, ladder, output), identity)
        reached = saved.reached._replace(input_checksum=_pass_over(entries, saved, report, output))
        try:
            reached = output.rewrite(rewritten, reached)
        except BaseException:
            remove(rewritten)
            raise
    os.replace(rewritten, path)
    save_checkpoint(path, identity, reached)
    return reached


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d{1,9}", version)]


class _Output:
    """The part of an earlier version's file that its checkpoint vouches for."""

    def __init__(self, path: str, length: int, report: Report) -> None:
        self._path, self._length, self._layout = path, length, report.layout
        self._separator = SEPARATORS.get(report.layout.format)
        self.has_records = report.layout.format not in ("table", "ed")

    def _lines(self) -> Iterator[bytes]:
        with open(self._path, "rb") as file:
            while file.tell() < self._length:
                yield file.readline()

    def records(self) -> Iterator[Record]:
        if self._separator:
            csv.field_size_limit(_LONGEST_CELL)
            return csv.DictReader(map(bytes.decode, self._lines()), delimiter=self._separator)
        rows = map(json.loads, self._lines() if self.has_records else ())
        return (
            (dict(zip(self._layout.columns, row, strict=False)) for row in rows)
            if self._layout.format in CONTAINERS
            else rows
        )

    def _widened_lines(self) -> Iterator[bytes]:
        """Columns are only ever added at the end, and are empty in the earlier rows."""
        lines, keys = self._lines(), self._layout.columns
        if not self.has_records:
            yield from lines
        elif not self._separator:
            yield from (self._layout.encode([dict.fromkeys(keys) | record]) for record in self.records())
        elif header := next(lines, None):
            padding = self._separator * (len(keys) - len(header.decode().split(self._separator)))
            yield self._layout.header()
            yield from (line[:-1] + f"{padding}\n".encode() for line in lines)

    def rewrite(self, path: str, reached: Checkpoint) -> Checkpoint:
        checksum = 0
        with open(path, "wb") as file:
            for line in self._widened_lines():
                file.write(line)
                checksum = crc32(line, checksum)
            file.flush()
            os.fsync(file.fileno())
            copymode(self._path, path)
            return reached._replace(length=file.tell(), output_checksum=checksum)


def _as_today(saved: Saved, identity: Identity, report: Report, ladder: str, output: _Output) -> Identity:
    """The identity that this version would have given the earlier run."""
    census = census_digest(None, False) if report.layout.validating else digest(None)
    unset = {"--variant": (), "--coordinates": "rc", "--distinct": False, "--candidates": False, "--per-step": False}
    run = {name: digest(value) for name, value in unset.items()} | {"--count or --minimal": census} | saved.run
    run["software"] = identity["software"]
    if saved.version == "0.1.0" and (wanted := report.wanted):
        # It had single techniques where there are now families.
        ids = tuple(sorted(technique for family in wanted.techniques for technique in family))
        if run.get("filters") == text_digest(spelled((*wanted[:3], ids), "Filter", wanted._fields)):
            run["filters"] = identity["filters"]
    # Rows in another format cannot be read for their ladder, and are cause enough.
    is_readable = all(run.get(name) == identity[name] for name in ("--format", "--per-step"))
    if saved.version in _PUZZLE_FIELDS and (not is_readable or _may_be_ladder(run.get(LADDER, ""), ladder, output)):
        run[LADDER] = identity[LADDER]
    return run


def _may_be_ladder(saved: str, name: str, output: _Output) -> bool:
    """Ladders change from one version to the next, so only their names can be compared."""
    earlier = _RELEASED_LADDERS.get(saved[:16])
    if earlier is None and name in BUNDLED:
        return False
    earlier = earlier or next(filter(None, (record["ladder"] for record in output.records())), name)
    # A file that was a true copy of a bundled ladder is no longer one, and has its own name added in brackets.
    return earlier in (name, re.sub(r" \(.*\)", "", name))


def _pass_over(entries: Iterator[Entry], saved: Saved, report: Report, output: _Output) -> int:
    """Take the entries that are done, and give today's checksum of them.

    Reading changes between versions too. So where there is a row for each entry, their puzzles are compared.
    """
    tally, is_stream = saved.reached.tally, report.with_checksums
    has_rows = output.has_records and tally.written == tally.total and not report.layout.per_step
    rows: Iterator[Record | None] = output.records() if has_rows else repeat(None)
    taken = checksum = earlier_checksum = 0
    is_matched = True
    for entry, row in zip(islice(entries, tally.total), rows, strict=False):
        taken += 1
        if row and row["puzzle"]:
            is_matched &= isinstance(entry, Puzzle) and row["puzzle"].lstrip("'") == spell(entry.givens, entry.symbols)
        if is_stream:
            checksum += checksum_of([entry])
            fields = entry._fields[: _PUZZLE_FIELDS.get(saved.version)]
            earlier_checksum += crc32(spelled(entry, type(entry).__name__, fields).encode())
    if taken < tally.total or not (is_matched if has_rows else earlier_checksum == saved.reached.input_checksum):
        raise ResumeError("it was begun with different input, or with input that this version reads differently")
    return checksum
