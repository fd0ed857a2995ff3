"""From results to the bytes of the output: the filters, a format, and a stream."""

import math
from collections.abc import Iterable
from typing import BinaryIO, NamedTuple

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.solving.record import Outcome, Record
from sudoku_solver.views.tables.lines import Layout
from sudoku_solver.views.tables.tally import Tally


class Filter(NamedTuple):
    """Which records to write. Only a solved puzzle can pass."""

    levels: tuple[str, ...] = ()
    """Any of these."""
    lowest: float = -math.inf
    highest: float = math.inf
    techniques: tuple[tuple[str, ...], ...] = ()
    """One from each of these families."""

    def passes(self, record: Record) -> bool:
        return (
            record["score"] is not None
            and self.lowest <= record["score"] <= self.highest
            and (not self.levels or record["level"] in self.levels)
            and not any(record["techniques"].keys().isdisjoint(family) for family in self.techniques)
        )


class Batch(NamedTuple):
    """The output for some puzzles that follow each other."""

    text: bytes
    tally: Tally
    checksum: int
    """Of their entries, where it was asked for."""
    remarks: tuple[str, ...] = ()
    """For standard error: what the output has no row for."""


class Report(NamedTuple):
    """Turns results into a `Batch`."""

    layout: Layout
    wanted: Filter | None = None
    with_checksums: bool = False

    def pack(self, entries: list[Entry], outcomes: list[Outcome]) -> Batch:
        checksum = checksum_of(entries) if self.with_checksums else 0
        records = [each.record for each in outcomes]
        written = [each for each in outcomes if self.wanted.passes(each.record)] if self.wanted else outcomes
        if self.layout.per_step:
            from sudoku_solver.views.tables.step_rows import step_rows, without_steps

            # A puzzle at a time, as a row takes far more memory than its text.
            text = b"".join(self.layout.encode(list(step_rows(each))) for each in written)
            tally = Tally.of(records, len(written), sum(len(each.log or ()) for each in written))
            return Batch(text, tally, checksum, tuple(without_steps(each.record) for each in outcomes if not each.log))
        if outcomes and outcomes[0].log is not None:
            from sudoku_solver.views.step_log import json_line

            text = b"".join(map(json_line, written))
        else:
            text = self.layout.encode([each.record for each in written])
        return Batch(text, Tally.of(records, len(written)), checksum)


def checksum_of(entries: Iterable[Entry]) -> int:
    """A sum of checksums, the same however the entries were batched. Order counts, as each entry names its line."""
    from zlib import crc32

    return sum(crc32(ascii(entry).encode()) for entry in entries)


class StreamOutput:
    """Writes batches to a stream. Unlike a `ResumableFile`, it keeps no checkpoint."""

    def __init__(self, stream: BinaryIO, header: bytes) -> None:
        self.tally = Tally.of([], 0)
        self._stream, self._header = stream, header

    def write(self, batch: Batch) -> None:
        write_all(self._stream, self._header + batch.text)
        self._header = b""
        self.tally = self.tally.plus(batch.tally)


def write_all(stream: BinaryIO, text: bytes) -> None:
    """An unbuffered stream may take only a part at a time."""
    while text:
        text = text[stream.write(text) :]
    stream.flush()
