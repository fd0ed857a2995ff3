"""`verify`."""

import io
import sys
from collections import Counter

import click

from sudoku_solver.solving.record import Record
from sudoku_solver.verifier import replay
from sudoku_solver.verifier.log_file import records_in

_LONGEST_NAME = 40


@click.command()
@click.argument("log", type=click.File("rb"), default="-")
def verify(log: io.BufferedReader) -> None:
    """Check every proof in a step log.

    LOG holds a JSON record a line, as written by `solve --json`, `hint --json` or `grade --steps`.
    """
    tally: Counter[str] = Counter()
    for number, record in records_in(log):
        verdict = replay.verify(record) if record else replay.Verdict(False, None, "it is not a JSON record")
        if verdict:
            tally["proved" if record["steps"] or record.get("moves") else "empty"] += 1
            continue
        # A file of ratings would have this one fault on every line.
        fault = "stepless" if verdict.message == replay.NO_STEPS else "flawed"
        tally[fault] += 1
        if fault == "flawed" or tally[fault] == 1:
            click.echo(f"line {number}{_step_named(record, verdict.step)}: {verdict.message}")
    click.echo(_summary(tally))
    sys.exit(1 if tally["flawed"] or tally["stepless"] else 0)


def _summary(tally: Counter[str]) -> str:
    records = f"{tally.total():,} {'record' if tally.total() == 1 else 'records'}"
    if not tally["proved"] and not tally["flawed"]:
        return f"No proof was checked: there are no steps in {records}."
    if rejected := tally["flawed"] + tally["stepless"]:
        remark = f" ({tally['stepless']:,} for lack of steps)" if tally["stepless"] else ""
        return f"{rejected:,} of {records} rejected{remark}."
    return f"Every proof holds in {records}" + (f" ({tally['empty']:,} with no steps)." if tally["empty"] else ".")


def _step_named(record: Record, number: int | None) -> str:
    if number is None:
        return ""
    step = record["steps"][number - 1]
    technique = step.get("technique") if isinstance(step, dict) else None
    return f", step {number}" + (
        f" ({replay.printable(technique, _LONGEST_NAME)})" if isinstance(technique, str) else ""
    )
