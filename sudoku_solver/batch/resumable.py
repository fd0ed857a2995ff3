"""An output file that can be taken up again, however the run ends.

Beside it stands a checkpoint, which says what run it belongs to and how much of it is sure to be on the disk.
"""

import hashlib
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from time import monotonic
from typing import BinaryIO, NamedTuple
from zlib import crc32

from sudoku_solver.batch.report import Batch, checksum_of, write_all
from sudoku_solver.core.puzzle import Entry
from sudoku_solver.version import VERSION
from sudoku_solver.views.tables.lines import Layout
from sudoku_solver.views.tables.tally import Tally

CHECKPOINT_FORMAT = 1
LADDER = "--ladder or --without"
_SAVE_SECONDS = 1.0
_PIECE = 1 << 20
_FIRST_VERSION = "0.1.0"
"""Its checkpoints hold only a digest of the version."""

Identity = dict[str, str]
"""A digest of each thing that the output depends on, under the name by which a user knows it."""


class ResumeError(Exception):
    """Going on would not give the bytes of an unbroken run."""


class Checkpoint(NamedTuple):
    """How far a run has got."""

    length: int
    output_checksum: int
    input_checksum: int
    tally: Tally

    def after(self, batch: Batch) -> "Checkpoint":
        return Checkpoint(
            self.length + len(batch.text),
            crc32(batch.text, self.output_checksum),
            self.input_checksum + batch.checksum,
            self.tally.plus(batch.tally),
        )


class Saved(NamedTuple):
    """A checkpoint file's content."""

    version: str
    run: Identity
    reached: Checkpoint


def checkpoint_paths(path: str) -> tuple[str, str]:
    """The checkpoint, and the draft that replaces it in one move."""
    return f"{path}.resume", f"{path}.resume.new"


def digest(value: object) -> str:
    """Stored checkpoints hold these, so a value must keep its repr from one release to the next."""
    return text_digest(ascii(value))


def text_digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def spelled(values: Sequence[object], name: str, fields: Sequence[str]) -> str:
    """The repr that a named tuple had when it had this name and only these fields."""
    return f"{name}({', '.join(f'{field}={value!a}' for field, value in zip(fields, values, strict=False))})"


def census_digest(limit: int | None, minimal: bool) -> str:
    """Of `--count` and `--minimal`, in the form that they have had in checkpoints since they came."""
    return text_digest(spelled((limit, minimal), "Census", ("limit", "minimal")))


def layout_digest(layout: Layout) -> str:
    """Of `--format`, with the fields that it has had in checkpoints from the first."""
    return text_digest(spelled(layout, "Layout", ("format", "validating", "width", "colour", "encoding")))


def file_digest(path: str) -> str | None:
    with suppress(OSError), open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
    return None


class ResumableFile:
    """Call `start` or `resume`, then `write`; and at the end `finish` or `suspend`."""

    def __init__(self, file: BinaryIO, header: bytes, identity: Identity) -> None:
        """The file is unbuffered and open for reading and appending."""
        lock(file)
        self._file, self._header, self._identity = file, header, identity
        self._checkpoint_path = checkpoint_paths(file.name)[0]
        self._reached = Checkpoint(0, 0, 0, Tally.of([], 0))
        self._unchecked = 0
        """The bytes of an earlier run that no checkpoint vouches for."""
        self._save_at = monotonic() + _SAVE_SECONDS

    @property
    def tally(self) -> Tally:
        return self._reached.tally

    @property
    def is_checking(self) -> bool:
        return self._unchecked > 0

    def start(self) -> None:
        remove(self._checkpoint_path)
        self._file.truncate(0)
        self._save()

    def resume(self, entries: Iterator[Entry], check_entries: bool) -> None:
        """Pass over the entries that are done. Without a checkpoint, what is there is checked as it is made again."""
        saved = load_checkpoint(self._file.name)
        if saved is None:
            self._unchecked = self._file.seek(0, os.SEEK_END)
            self._file.seek(0)
            self._save()
            return
        reached = saved.reached
        refuse_changes(saved.run, self._identity)
        check_output(self._file, reached)
        done = islice(entries, reached.tally.total)
        if (checksum_of(done) if check_entries else sum(0 for _ in done)) != reached.input_checksum:
            raise ResumeError("it was begun with different input")
        self.go_on_from(reached)

    def go_on_from(self, reached: Checkpoint) -> None:
        self._file.truncate(reached.length)
        self._reached = reached

    def write(self, batch: Batch) -> None:
        if self.tally.total == 0:
            batch = batch._replace(text=self._header + batch.text)
        write_all(self._file, self._not_yet_there(batch.text))
        # One assignment, which Ctrl-C cannot cut in two.
        self._reached = self._reached.after(batch)
        if monotonic() >= self._save_at:
            self._save()

    def finish(self) -> None:
        if self.is_checking:
            raise ResumeError("it holds more than this run gives")
        remove(self._checkpoint_path)

    def suspend(self) -> None:
        """Leave whole records only. If the disk is too full for a new checkpoint, the last one still holds."""
        if not self.is_checking:
            with suppress(OSError):
                self._file.truncate(self._reached.length)
                self._save()

    def _not_yet_there(self, text: bytes) -> bytes:
        there = self._file.read(min(len(text), self._unchecked))
        if not text.startswith(there):
            raise ResumeError("it was written from different input or options, or by another version")
        self._unchecked -= len(there)
        return text[len(there) :]

    def _save(self) -> None:
        if self.is_checking:
            return
        os.fsync(self._file.fileno())
        save_checkpoint(self._file.name, self._identity, self._reached)
        self._save_at = monotonic() + _SAVE_SECONDS


def save_checkpoint(path: str, identity: Identity, reached: Checkpoint) -> None:
    """For the output at this path."""
    checkpoint_path, draft_path = checkpoint_paths(path)
    try:
        with open(draft_path, "w", encoding="ascii") as draft:
            json.dump({"format": CHECKPOINT_FORMAT, "version": VERSION, "run": identity, "reached": reached}, draft)
            draft.flush()
            os.fsync(draft.fileno())
        os.replace(draft_path, checkpoint_path)
    finally:
        remove(draft_path)


def load_checkpoint(path: str) -> Saved | None:
    """For the output at this path, if it has one."""
    checkpoint_path = checkpoint_paths(path)[0]
    try:
        with open(checkpoint_path, "rb") as file:
            saved = json.load(file)
        if saved["format"] != CHECKPOINT_FORMAT:
            raise ResumeError(f"{checkpoint_path} has format {saved['format']!r}, not {CHECKPOINT_FORMAT}")
        length, output_checksum, input_checksum, tally = saved["reached"]
        reached = Checkpoint(int(length), output_checksum, input_checksum, Tally.from_json(tally))
        run = {name: str(value) for name, value in saved["run"].items()}
        return Saved(str(saved.get("version", _FIRST_VERSION)), run, reached)
    except FileNotFoundError:
        return None
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise ResumeError(f"{checkpoint_path} is damaged") from error


def refuse_changes(saved: Identity, identity: Identity) -> None:
    if changed := [name for name, value in identity.items() if saved.get(name) != value]:
        raise ResumeError(f"it was begun with different {' and '.join(changed)}")


def check_output(file: BinaryIO, reached: Checkpoint) -> None:
    checksum = file.seek(0)
    for start in range(0, reached.length, _PIECE):
        checksum = crc32(file.read(min(_PIECE, reached.length - start)), checksum)
    if checksum != reached.output_checksum:
        raise ResumeError("it has been changed since")


def remove(*paths: str) -> None:
    for path in paths:
        with suppress(FileNotFoundError):
            os.remove(path)


def lock(file: BinaryIO) -> None:
    """Keep a second run from writing to the file. Where the file system has no locks, go on without one."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise OSError(error.errno, "another run is writing to it", file.name) from None
        except OSError:
            pass
