"""From bytes to lines of text, and the refusal of what is not text."""

import codecs
import io
import math
from collections.abc import Iterable, Iterator
from itertools import chain

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.limits import LONGEST_LINE
from sudoku_solver.formats.sources.streams import CHUNK, Content

# A puzzle file has too few words to tell more code pages apart: with others allowed, `très` passes for Japanese.
NARROW_ENCODINGS = ["utf_8", "cp1252"]
WIDE_ENCODINGS = ["utf_16", "utf_32", "utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]
OTHER_PACKINGS = (b"BZh9", b"\xfd7zX", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf")
WITHOUT_CONTROLS = dict.fromkeys(code for code in range(32) if chr(code) not in "\t\n\v\f\r\x1b")


def text_of(content: Content) -> Iterator[str]:
    """The text, a piece at a time, with every line ending in a line feed."""
    if content.kind:
        raise UnreadableError(f"this is a {content.kind} file, not text; save it as CSV")
    if content.head.startswith(OTHER_PACKINGS):
        raise UnreadableError("this is a binary file: compressed, but not with gzip; unpack it")
    pieces = _decoded(content.head, content.chunks)
    first = next(pieces, "")
    if is_binary(first[:1024]):
        raise UnreadableError("this is a binary file, not text")
    yield from with_plain_line_ends(chain([first], pieces))


def _decoded(head: bytes, chunks: Iterator[bytes]) -> Iterator[str]:
    """ASCII needs no encoding, so most files never load the library that finds one."""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or head[:4].count(0) > 1:
        yield from codecs.iterdecode(chunks, _encoding(head[: len(head) // 4 * 4][:64], WIDE_ENCODINGS), "replace")
        return
    for chunk in chunks:
        if not chunk.isascii():
            while not chunk[-1:].isascii() and len(chunk) < 4 * CHUNK and (more := next(chunks, b"")):
                chunk += more  # the sample must not end within a character
            declaration = head[: head.find(b">") + 1] if head.startswith(b"<?xml") else b""
            encoding = _encoding(declaration + chunk, NARROW_ENCODINGS)
            yield from codecs.iterdecode(chain([chunk], chunks), encoding, "replace")
            return
        yield chunk.decode()


def _encoding(sample: bytes, candidates: list[str]) -> str:
    """Cells look like noise to the library, so noise rules no candidate out. Valid UTF-8 is never chance, and wins."""
    from charset_normalizer import from_bytes
    from charset_normalizer.utils import any_specified_encoding

    declared = any_specified_encoding(sample) if sample.startswith(b"<?xml") else None
    matches = from_bytes(sample, threshold=math.inf, cp_isolation=[declared, "utf_8"] if declared else candidates)
    best = min(matches, key=lambda match: "utf_8" not in match.could_be_from_charset, default=None)
    return best.encoding if best else candidates[-1]


def with_plain_line_ends(chunks: Iterable[str]) -> Iterator[str]:
    """Also drops byte-order marks, which files joined end to end have in the middle."""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    for chunk in chunks:
        yield newlines.decode(chunk).replace("\ufeff", "")
    yield newlines.decode("", final=True)


def split_lines(chunks: Iterable[str]) -> Iterator[str]:
    return chain.from_iterable(batches_of_lines(chunks))


def batches_of_lines(chunks: Iterable[str]) -> Iterator[list[str]]:
    unfinished, count = "", 0
    for chunk in chunks:
        lines = chunk.split("\n")
        unfinished += lines[0]
        if len(unfinished) > LONGEST_LINE:
            raise UnreadableError(f"line {count + 1} is longer than the limit of 16 MB")
        if len(lines) > 1:
            lines[0], unfinished = unfinished, lines.pop()
            count += len(lines)
            yield lines
    yield [unfinished]


def is_binary(text: str) -> bool:
    """A few control characters are dirt; one in ten of random bytes is one."""
    return len(text) - len(text.translate(WITHOUT_CONTROLS)) > 3 + len(text) // 25
