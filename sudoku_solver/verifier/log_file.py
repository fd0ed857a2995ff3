"""The records of a log, read a line at a time in bounded memory."""

import io
import json
import os
import re
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from gzip import BadGzipFile, GzipFile
from stat import S_ISREG
from typing import Any

from sudoku_solver.errors import UnreadableError

LONGEST_LINE = 128_000_000
MOST_VALUES = 5_000_000
"""Parsed at one time. Each may take a hundred bytes, however briefly it is written."""
_OVERHEAD = 20
"""What keeping a member costs besides its own values."""
_FIRST_PIECE = 1 << 12
_SPACE = re.compile(r"[ \t\r\n]*")
_MOST_STRAYS = 1000
"""A file with no record in so many lines is no log."""


def records_in(log: io.BufferedReader) -> Iterator[tuple[int, dict[str, Any]]]:
    """By line number; empty where a line holds none. A file without any is refused whole, not line by line."""
    numbered = ((number, _record(log, number, line)) for number, line in _lines(log) if not line.isspace())
    strays: list[int] = []
    for number, record in numbered:
        if record:
            yield from ((stray, {}) for stray in strays)
            yield number, record
            yield from numbered
            return
        strays.append(number)
        if len(strays) == _MOST_STRAYS:
            break
    raise _refusal(log, f"line {strays[0]} is not a JSON record" if strays else "it is empty")


def _refusal(log: io.BufferedReader, cause: str) -> UnreadableError:
    name = getattr(log, "name", None)
    return UnreadableError(f"{name if isinstance(name, str) else '<stdin>'}: {cause}")


def _lines(log: io.BufferedReader) -> Iterator[tuple[int, str]]:
    if _is_the_output(log):
        raise _refusal(log, "it is also where the output goes, so it would never end")
    try:
        stream = GzipFile(fileobj=log) if _starts(log).startswith(b"\x1f\x8b") else log
        text = io.TextIOWrapper(stream, json.detect_encoding(_starts(stream)), "replace")
        for number, line in enumerate(iter(lambda: text.readline(LONGEST_LINE + 1), ""), 1):
            if len(line) > LONGEST_LINE:
                raise _refusal(log, f"line {number} is longer than {LONGEST_LINE:,} characters, the limit for a record")
            yield number, line
    except (BadGzipFile, EOFError, zlib.error) as error:
        raise _refusal(log, f"the gzip data is damaged ({error})") from None
    except OSError as error:
        raise _refusal(log, str(error.strerror)) from None


def _is_the_output(log: io.BufferedReader) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        status = os.fstat(log.fileno())
        return S_ISREG(status.st_mode) and os.path.samestat(status, os.fstat(sys.stdout.fileno()))
    return False


def _starts(stream: io.BufferedReader | GzipFile) -> bytes:
    return stream.peek(4) if hasattr(stream, "peek") else b""


def _record(log: io.BufferedReader, number: int, line: str) -> dict[str, Any]:
    try:
        is_long = len(line) > MOST_VALUES and _values_in(line) > MOST_VALUES
        record = LongRecord(line).read() if is_long else json.loads(line)
    except TooLargeError:
        raise _refusal(log, f"line {number} has a part with more than {MOST_VALUES:,} values, the limit") from None
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


class TooLargeError(Exception):
    """A step, or all of a record but its steps, has more than `MOST_VALUES`."""


def _values_in(text: str) -> int:
    return sum(map(text.count, "[{,:"))


class _Steps(Sequence[Any]):
    """The steps of a long record, each parsed afresh when it is asked for."""

    def __init__(self, line: str, starts: list[int]) -> None:
        self._line, self._starts = line, starts

    def __len__(self) -> int:
        return len(self._starts)

    def __getitem__(self, index: Any) -> Any:
        return json.JSONDecoder().raw_decode(self._line, self._starts[index])[0]


class LongRecord:
    """Reads a record that is too large to parse at once. Raises ValueError where the line is not a JSON object."""

    def __init__(self, line: str) -> None:
        self._line, self._at, self._kept = line, 0, 0

    def read(self) -> dict[str, Any]:
        record = {}
        for _ in self._members("{", "}"):
            key = self._value()
            if not (isinstance(key, str) and self._takes(":")):
                raise ValueError
            record[key] = self._steps() if key == "steps" else self._keep(self._value())
        if not self._takes("") or self._at < len(self._line):
            raise ValueError
        return record

    def _takes(self, sign: str) -> bool:
        space = _SPACE.match(self._line, self._at)
        self._at = space.end() if space else self._at
        is_there = self._line.startswith(sign, self._at)
        self._at += len(sign) * is_there
        return is_there

    def _members(self, opening: str, closing: str) -> Iterator[None]:
        if not self._takes(opening):
            raise ValueError
        separator = ""
        while not self._takes(closing):
            if not self._takes(separator):
                raise ValueError
            self._keep(None)
            yield
            separator = ","

    def _steps(self) -> _Steps:
        starts = []
        for _ in self._members("[", "]"):
            self._takes("")
            starts.append(self._at)
            self._value()
        return _Steps(self._line, starts)

    def _keep(self, value: Any) -> Any:
        self._kept += _values_in(json.dumps(value)) + _OVERHEAD
        if self._kept > MOST_VALUES:
            raise TooLargeError
        return value

    def _value(self) -> Any:
        """Its end is not known beforehand, so ever longer pieces of the line are tried, up to the limit."""
        self._takes("")
        size, is_last = _FIRST_PIECE, False
        while True:
            piece = self._line[self._at : self._at + size]
            while (values := _values_in(piece)) > MOST_VALUES:
                piece, is_last = piece[: len(piece) * MOST_VALUES // values * 99 // 100], True
            try:
                value, end = json.JSONDecoder().raw_decode(piece)
            except ValueError:
                end = len(piece)
            if end < len(piece) and piece[end] not in ".eE":  # Or the piece may have ended within a number.
                self._at += end
                return value
            if is_last or len(piece) < size:
                raise TooLargeError if is_last else ValueError
            size *= 4
