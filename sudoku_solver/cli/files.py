"""Files that commands write: never over an input, and whole or not at all."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from typing import IO, Any, BinaryIO

import click


class RefusalError(click.ClickException):
    """Wrong usage, where the summary of the usage would not help."""

    exit_code = 2


def status_of(file: str | IO[Any]) -> os.stat_result | None:
    try:
        return os.stat(file if isinstance(file, str) else file.fileno())
    except (OSError, ValueError):
        return None


def has_content(path: str) -> bool:
    """Whether writing to it would lose something."""
    return os.path.isfile(path) and os.path.getsize(path) > 0


def is_same_file(first: str | IO[Any], second: str | IO[Any]) -> bool:
    one, other = status_of(first), status_of(second)
    if one and other:
        return stat.S_ISREG(one.st_mode) and os.path.samestat(one, other)
    # An input that is missing now would be there by the time it is read.
    return isinstance(first, str) and isinstance(second, str) and os.path.realpath(first) == os.path.realpath(second)


def refuse_to_overwrite(output: str, option: str, *inputs: str | None) -> None:
    """Raise if `output` is one of `inputs`, or has no folder.

    `inputs` are as on the command line, where `-` or nothing is standard input.
    """
    if not output:
        raise click.BadParameter("the file's name is empty", param_hint=option)
    for source in inputs:
        if os.path.exists(output) and is_same_file(source if source and source != "-" else sys.stdin, output):
            raise click.BadParameter(f"{output!r} is an input, and would be overwritten", param_hint=option)
    if not os.path.isdir(os.path.dirname(output) or "."):
        raise click.BadParameter(f"there is no folder {os.path.dirname(output)!r}", param_hint=option)


def is_replaceable(path: str) -> bool:
    """Whether another file can be moved into its place. Not so for a device, a pipe or a name such as /dev/stdout."""
    if os.path.abspath(path).startswith(("/dev/std", "/dev/fd/", "/proc/")):
        return False
    return os.path.isfile(path) or not os.path.exists(path)


@contextmanager
def opened(path: str | None, mode: str) -> Iterator[BinaryIO]:
    """An unbuffered file, or standard output if there is no path. A failure to write is given the file's name."""
    if path is None:
        yield sys.stdout.buffer
        return
    try:
        file = FileIO(path, mode)
    except OSError as error:
        raise RefusalError(f"{path}: {error.strerror}") from error
    try:
        with file:
            yield file
    except OSError as error:
        error.filename = error.filename or path
        raise


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A draft that takes the file's place if the block ends well. A failure to write is given the file's name."""
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.draft")
    try:
        with _drafted(draft, target) if is_replaceable(path) else open(path, "wb") as file:
            yield file
    except OSError as error:
        if error.filename in (None, draft, target):
            error.filename = path
        raise


@contextmanager
def _drafted(draft: str, target: str) -> Iterator[BinaryIO]:
    try:
        with open(draft, "xb") as file:
            if os.path.exists(target):
                # Renaming would get round a file's being read-only.
                os.close(os.open(target, os.O_WRONLY))
                os.chmod(draft, os.stat(target).st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)
