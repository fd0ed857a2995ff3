"""A stream's bytes, unpacked if they are gzipped, and the kind of file that they begin."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import BinaryIO, NamedTuple

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.limits import LARGEST_HELD, megabytes

CHUNK = 1 << 16
SIGNATURES = {
    "workbook": rb"PK\x03\x04|\xd0\xcf\x11\xe0",
    "parquet": rb"PAR1[\x00-\x08\x15-\x1f]",
    "picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|\0...ftyp|BM....\0\0\0\0|II[*+]\0|MM\0[*+]"
    rb"|(\xef\xbb\xbf)?\s{0,1000}%PDF-",
}
# No puzzle is shorter, so a pipe that awaits our answer has sent at least this much.
LONGEST_SIGNATURE = 12


class Content(NamedTuple):
    head: bytes
    chunks: Iterator[bytes]
    """All of it, the head included."""
    was_packed: bool

    @property
    def kind(self) -> str | None:
        """None for text, and for what is unknown."""
        if self.head[:LONGEST_SIGNATURE].strip(b".0123456789"):  # the commonest input compiles no pattern
            return next((kind for kind, start in SIGNATURES.items() if re.match(start, self.head, re.DOTALL)), None)
        return None

    def whole(self) -> bytes:
        data = bytearray()
        for chunk in self.chunks:
            data += chunk
            if len(data) > LARGEST_HELD:
                raise UnreadableError(f"the {self.kind} file is larger than the limit of {megabytes(LARGEST_HELD)}")
        return bytes(data)


def content_of(stream: BinaryIO) -> Content:
    # `read1` returns what has arrived, where `read` would wait for a whole chunk.
    head, chunks = _peek(iter(partial(getattr(stream, "read1", stream.read), CHUNK), b""))
    return Content(*_peek(_gunzip(chunks)), True) if head.startswith(b"\x1f\x8b") else Content(head, chunks, False)


def is_seekable(stream: BinaryIO) -> bool:
    return hasattr(stream, "seekable") and stream.seekable()


def is_idle(stream: BinaryIO) -> bool:
    """Whether reading on may mean waiting, perhaps for a writer that is itself waiting for our answer."""
    if is_seekable(stream):
        return False
    from select import select

    try:
        return not select([stream], [], [], 0)[0]
    except (OSError, TypeError, ValueError):
        return True


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    head = b""
    while len(head) < LONGEST_SIGNATURE and (chunk := next(chunks, b"")):
        head += chunk
    return head, chain([head], chunks)


def _gunzip(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Unlike `gzip.open`, this gives up every byte before a cut, and never waits for more than it needs."""
    import zlib

    member = zlib.decompressobj(wbits=31)
    try:
        for data in chunks:
            while data := data.lstrip(b"\0") if member.eof else data:
                if member.eof:
                    member = zlib.decompressobj(wbits=31)
                if unpacked := member.decompress(data, CHUNK):
                    yield unpacked
                data = member.unused_data or member.unconsumed_tail
    except zlib.error as error:
        raise UnreadableError(f"the gzip data is corrupt ({error})") from error
    if not member.eof:
        raise UnreadableError("the gzip data is cut short")
