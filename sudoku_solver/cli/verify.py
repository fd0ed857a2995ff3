"""`verify`."""

import io
import json
import sys
import zlib
from collections.abc import Iterator
from gzip import BadGzipFile, GzipFile

import click

from sudoku_solver.errors import UnreadableError
from sudoku_solver.verifier import Verdict
from sudoku_solver.verifier import verify as verify_record


@click.command()
@click.argument("log", type=click.File("rb"), default="-")
def verify(log: io.BufferedReader) -> None:
    """Check every proof in a step log.

    LOG holds a JSON record a line, as written by `solve --json`, `hint --json` or `grade --steps`.
    """
    checked = rejected = stepless = 0
    first_fault = "it is empty"
    for number, line in enumerate(_lines(log), 1):
        if not line.strip():
            continue
        record = _record(line)
        verdict = verify_record(record) if record else Verdict(False, None, "it is not a JSON record")
        if not record and not checked and not rejected:
            first_fault = f"line {number} is not a JSON record"
        checked += bool(record)
        rejected += not verdict
        stepless += bool(verdict and not record.get("steps"))
        if not verdict:
            click.echo(f"line {number}{_step_named(record, verdict)}: {verdict.message}")
    if not checked:
        raise UnreadableError(f"{log.name}: {first_fault}")
    remark = f" ({stepless} with no steps)" if stepless else ""
    click.echo(
        f"{rejected} rejected."
        if rejected
        else f"Every proof holds in {checked} {'record' if checked == 1 else 'records'}{remark}."
    )
    sys.exit(bool(rejected))


def _lines(log: io.BufferedReader) -> Iterator[str]:
    """Unlike puzzle input, a line may be of any length: the log of a nested net is long."""
    try:
        stream = GzipFile(fileobj=log) if _starts(log).startswith(b"\x1f\x8b") else log
        wide = _starts(stream).startswith((b"\xff\xfe", b"\xfe\xff"))
        yield from io.TextIOWrapper(stream, "utf-16" if wide else "utf-8-sig", "replace")
    except (BadGzipFile, EOFError, zlib.error) as error:
        raise UnreadableError(f"{log.name}: the gzip data is damaged ({error})") from None


def _starts(stream: io.BufferedReader | GzipFile) -> bytes:
    return stream.peek(2) if hasattr(stream, "peek") else b""


def _record(line: str) -> dict[str, object]:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _step_named(record: dict[str, object], verdict: Verdict) -> str:
    steps = record.get("steps")
    if not verdict.step or not isinstance(steps, list):
        return ""
    step = steps[verdict.step - 1]
    return f", step {verdict.step}" + (f" ({step.get('technique')!a})" if isinstance(step, dict) else "").replace(
        "'", ""
    )
