"""JSON Lines, JSON documents and arrays of any length, a value at a time."""

import json
import re
from collections.abc import Iterator

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.limits import DEEPEST, LONGEST_LINE
from sudoku_solver.formats.sources.streams import CHUNK

# Besides commas: comment lines, and the call that wraps an object in JSONP.
BETWEEN_VALUES = re.compile(r"(?:[\s,);]+|\w{1,30}\((?=\s*(?:\{|\Z))|//.*\n)*+")
UP_TO_NEXT_RECORD = re.compile(r"(?:[^\n]+|\n(?![\[{]|\Z))*+")
DECODER = json.JSONDecoder()
# Each level that is read in parts has first been tried whole, so they must be few.
DEEPEST_IN_PARTS = 8
LONGEST_TOKEN = len("-Infinity")


class InvalidJsonError(UnreadableError):
    """A fault in one value, after which JSON Lines can go on."""


class TooLongError(UnreadableError):
    """An array or object that must be read in parts. The scanner still stands before it."""


class Scanner:
    """A window on the text, which grows until it holds the next value."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._chunks = chunks
        self._text, self._position = "", 0
        self.line = 1
        self.depth = 0
        """How many arrays and objects are open."""

    def peek(self) -> str:
        """The first character of what comes next; empty at the end."""
        while True:
            if (first := self._text[self._position : self._position + 1]) and first in '{["':
                return first
            self._skip(BETWEEN_VALUES)
            if self._position < len(self._text) or not self._extend():
                return self._text[self._position : self._position + 1]

    def items(self) -> Iterator[None]:
        """Stops before each item of the array or member of the object that opens here, for the caller to read it."""
        closing, kind = ("]", "array") if self.peek() == "[" else ("}", "object")
        if self.depth >= DEEPEST_IN_PARTS:
            raise UnreadableError(f"the JSON value on line {self.line} is longer than the limit of 16 MB")
        self._position, self.depth = self._position + 1, self.depth + 1
        while (first := self.peek()) != closing:
            if not first:
                raise InvalidJsonError(f"the JSON {kind} is cut short at line {self.line}")
            yield
        self._position, self.depth = self._position + 1, self.depth - 1

    def members(self) -> Iterator[str]:
        """Gives each key of the object that opens here, and stops before its value."""
        for _ in self.items():
            key = self.value() if self.peek() == '"' else None
            if not isinstance(key, str) or self.peek() != ":":
                raise InvalidJsonError(f"invalid JSON on line {self.line}: expecting a key and a colon")
            self._position += 1
            self.peek()
            yield key

    def value(self) -> object:
        while True:
            try:
                value, end = DECODER.raw_decode(self._text, self._position)
            except json.JSONDecodeError as error:
                line = self.line + self._text.count("\n", self._position, error.pos)
                if not (self._may_be_mended(error) and self._extend()):
                    raise InvalidJsonError(f"invalid JSON on line {line}: {error.msg.removesuffix(' at')}") from None
            except RecursionError:
                raise InvalidJsonError(
                    f"the JSON on line {self.line} is too deep; the limit is {DEEPEST} levels"
                ) from None
            except ValueError:
                raise InvalidJsonError(f"the JSON on line {self.line} has too long a number") from None
            else:
                may_go_on = isinstance(value, int | float) and len(self._text) - end < 3
                length = end - self._position
                if not (may_go_on and self._extend()):
                    self._advance(self._position + length)
                    return value

    def _may_be_mended(self, error: json.JSONDecodeError) -> bool:
        """Whether the fault lies in the last token of the window. No token spans lines, and only a string is long."""
        is_last = error.msg.startswith("Unterminated") or len(self._text) - error.pos <= 2 * LONGEST_TOKEN
        return is_last and self._text.find("\n", error.pos) < 0

    def skip_record(self) -> None:
        """Go on to the next line that opens an object or array."""
        while True:
            self._skip(UP_TO_NEXT_RECORD)
            if self._position < len(self._text) - 1 or not self._extend():
                return

    def _skip(self, pattern: re.Pattern[str]) -> None:
        if skipped := pattern.match(self._text, self._position):
            self._advance(skipped.end())

    def _advance(self, position: int) -> None:
        self.line += self._text.count("\n", self._position, position)
        self._position = position

    def _extend(self) -> bool:
        """Read on. A long value doubles the window, lest it be parsed over and over."""
        text = self._text[self._position :]
        if len(text) > LONGEST_LINE:
            fault = TooLongError if text[0] in "[{" else UnreadableError
            raise fault(f"the JSON value on line {self.line} is longer than the limit of 16 MB")
        known = len(text)
        wanted = known + 1 if known < CHUNK else min(2 * known, LONGEST_LINE + 1)
        pieces, length = [text], known
        while length < wanted and (chunk := next(self._chunks, None)) is not None:
            pieces.append(chunk)
            length += len(chunk)
        text = "".join(pieces)
        self._text, self._position = text, 0
        return len(text) > known
