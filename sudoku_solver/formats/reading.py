"""Read puzzles from a file, a stream, text or a Python value."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import BinaryIO

from sudoku_solver.core.puzzle import Entry, Puzzle, Unreadable
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import NO_PUZZLE, attempt, sole
from sudoku_solver.formats.layouts.plain_lines import read_lines
from sudoku_solver.formats.notations.regions import unless_boxless
from sudoku_solver.formats.sources.decoding import text_of, with_plain_line_ends
from sudoku_solver.formats.sources.streams import CHUNK, content_of, is_idle

LONGEST_OPENING = 1 << 16


def read(path: str | os.PathLike[str]) -> Iterator[Entry]:
    """The puzzles in a file, lazily. A file that yields nothing at all raises `UnreadableError`."""
    name = os.fspath(path)
    try:
        stream = open(name, "rb")  # noqa: SIM115 - pathlib takes longer to import than this whole package
    except (OSError, ValueError) as error:
        raise UnreadableError(f"{name}: {_cause(error)}") from error
    with stream:
        yield from read_stream(stream, name)


def read_stream(stream: BinaryIO, name: str) -> Iterator[Entry]:
    """The puzzles in a stream, as they arrive. It need not be seekable, and is left open."""
    return _never_silent(partial(_by_kind, stream, name), name)


def read_text(text: str, name: str | None = None) -> Iterator[Entry]:
    """The puzzles in a string. Without a name they have no `source`."""
    chunks = (text[start : start + CHUNK] for start in range(0, len(text), CHUNK))
    return _never_silent(partial(_by_format, with_plain_line_ends(chunks), name, lambda: False), name)


def to_puzzle(value: object) -> Entry:
    """One puzzle from text, nested lists, a flat list or an array. Anything else gives an `Unreadable`."""
    if isinstance(value, Puzzle | Unreadable):
        return value
    if not isinstance(value, str):
        from sudoku_solver.formats.layouts.arrays import from_array

        return unless_boxless(attempt(lambda: from_array(value)))
    try:
        return sole(read_text(value))
    except UnreadableError as error:
        return Unreadable(str(error))


def _never_silent(start: Callable[[], Iterator[Entry]], name: str | None) -> Iterator[Entry]:
    """Raise if the input gives nothing; if it breaks midway, end with an entry that says so."""
    try:
        entries = map(unless_boxless, start())
        first = next(entries, None)
        if first is None:
            raise UnreadableError(NO_PUZZLE)
    except (UnreadableError, OSError) as error:
        raise UnreadableError(f"{name}: {_cause(error)}" if name else _cause(error)) from error
    yield first
    try:
        yield from entries
    except (UnreadableError, OSError) as error:
        yield Unreadable(f"the rest of the input was not read: {_cause(error)}", name)


def _cause(error: Exception) -> str:
    return error.strerror.lower() if isinstance(error, OSError) and error.strerror else str(error)


def _by_kind(stream: BinaryIO, name: str) -> Iterator[Entry]:
    content = content_of(stream)
    if content.kind:
        from sudoku_solver.formats.layouts.containers import read_binary

        return read_binary(content, stream, name)
    return _by_format(text_of(content), name, partial(is_idle, stream))


def _by_format(chunks: Iterator[str], name: str | None, is_idle: Callable[[], bool]) -> Iterator[Entry]:
    opening = _opening(chunks)
    chunks = chain([opening], chunks)
    if opening.lstrip().startswith(("[", "{", "<", "```", "//")) or "(" in opening[:40]:
        from sudoku_solver.formats.layouts.containers import read_document

        return read_document(opening, chunks, name, is_idle)
    return read_lines(chunks, name, is_idle)


def _opening(chunks: Iterator[str]) -> str:
    """Enough text to tell the format, and no more than that: a pipe may be waiting for our answer."""
    text = ""
    for chunk in chunks:
        text += chunk
        if "\n" in text.lstrip("[{ \t\n") or len(text) > LONGEST_OPENING:
            break
    return text
