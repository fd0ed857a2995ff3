"""The rows of every sheet of an xlsx, xlsb, xls or ods workbook.

calamine holds a sheet as one rectangle, so two cells far apart in a tiny file can ask for gigabytes, and it aborts the
process that cannot give them. It therefore runs in a process of its own, with memory in step with the file.
"""

import io
import json
import os
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.limits import LARGEST_UNPACKED, LONGEST_LINE, MEGABYTE, MOST_PACKED, megabytes
from sudoku_solver.formats.sources.streams import CHUNK

SCRIPT = os.path.join(os.path.dirname(__file__), "workbook_process.py")
PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
LEAST_MEMORY = 400 * MEGABYTE
MEMORY_A_BYTE = 6


def rows(data: bytes) -> Iterator[tuple[str, int, list[str]]]:
    """Each row's sheet, number and cells. Of a run of empty rows, only the last 30 are given."""
    memory = LEAST_MEMORY + MEMORY_A_BYTE * (_unpacked_size(data) if data.startswith(b"PK") else len(data))
    if not find_spec("python_calamine"):
        raise UnreadableError("reading a workbook needs the package python-calamine; install it, or save as CSV")
    # Nobody sees its warnings, and the user's PYTHONWARNINGS could turn one into a failure.
    command = [sys.executable, "-P", "-Wignore", SCRIPT, str(memory)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment) as process:
        assert process.stdin and process.stdout
        try:
            with suppress(BrokenPipeError), process.stdin:
                process.stdin.write(data)
            yield from _received(iter(process.stdout), memory)
        finally:
            process.kill()


def _received(lines: Iterator[bytes], memory: int) -> Iterator[tuple[str, int, list[str]]]:
    for line in lines:
        match json.loads(line) if line.endswith(b"\n") else None:
            case [sheet, number, cells]:
                yield sheet, number, cells
            case {"fault": None}:
                return
            case {"fault": fault}:
                raise UnreadableError(f"the workbook cannot be read ({fault})")
    raise UnreadableError(
        f"the workbook is corrupt, or needs more than the limit of {megabytes(memory)} of memory; "
        "is there a stray cell far from the others?"
    )


def _unpacked_size(data: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if PARTS.isdisjoint(name.lower().replace("\\", "/") for name in archive.namelist()):
                raise UnreadableError("this is a zip archive, not a workbook; unpack it")
            size = sum(member.file_size for member in archive.infolist())
            limit = min(LARGEST_UNPACKED, LONGEST_LINE + MOST_PACKED * len(data))
            if size > limit:
                raise UnreadableError(f"the workbook unpacks to {megabytes(size)}; its limit is {megabytes(limit)}")
            for member in archive.infolist():
                _check_size(archive, member)
            return size
    except UnreadableError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, ValueError) as error:
        raise UnreadableError(f"the workbook is corrupt ({error or 'it is cut short'})") from error


def _check_size(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> None:
    """A size may be understated. `zipfile` stops at it, and then finds the checksum wrong."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("it is packed as no spreadsheet packs it")
    with archive.open(member) as part:
        while part.read(CHUNK):
            pass
