"""Inputs, timed commands and Markdown tables. It does not import the package, so that this process stays small."""

import csv
import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

SOLVER = [sys.executable, "-P", "-m", "sudoku_solver"]
"""-P keeps the sources in the working folder from hiding the installed package."""
RSS_UNITS_A_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


def read_rows(path: Path) -> list[dict[str, str]]:
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line.strip() and line[0] != "#"]
    is_table = lines and "puzzle" in lines[0].split("\t")
    rows = list(csv.DictReader(lines, delimiter="\t")) if is_table else [{"puzzle": line.split()[0]} for line in lines]
    return rows or sys.exit(f"{path} holds no puzzles")


def read_puzzles(path: Path) -> list[str]:
    return [row["puzzle"] for row in read_rows(path)]


@contextmanager
def plain_file(puzzles: Iterable[str]) -> Iterator[Path]:
    """A puzzle a line, as every rater reads it, in a folder that also takes whatever a peer writes beside it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "puzzles.txt")
        with path.open("w") as file:
            file.writelines(f"{puzzle}\n" for puzzle in puzzles)
        yield path


class Cost(NamedTuple):
    elapsed: float
    cpu: float
    megabytes: float
    """The peak of the largest process, be it the parent or a worker. It is never less than this process's."""


def grading(path: Path, ladder: str = "human", jobs: int = 1) -> list[str]:
    return [*SOLVER, "grade", str(path), "--format", "csv", "--jobs", str(jobs), "--ladder", ladder]


def measure(command: list[str]) -> Cost:
    with tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as process:
            _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        errors.seek(0)
        messages = errors.read()
    if status and not is_only_stuck(command, status, messages):
        sys.exit(f"{shlex.join(command)} failed: {messages}")
    return Cost(elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / RSS_UNITS_A_MEGABYTE)


def is_only_stuck(command: list[str], status: int, errors: str) -> bool:
    """A short ladder gets stuck, which is no failure. A timeout is one: it would flatter the figure."""
    is_ours = SOLVER[-1] in command and os.waitstatus_to_exitcode(status) == 1
    return is_ours and "stuck" in errors and not any(sign in errors for sign in ("timeout", "Traceback"))


def least(costs: list[Cost]) -> Cost:
    elapsed, cpu, megabytes = zip(*costs, strict=True)
    return Cost(min(elapsed), min(cpu), max(megabytes))


def race(commands: list[list[str]], repeats: int) -> list[Cost]:
    """Each command's best times and highest peak. They take turns, so that a slow spell falls on all alike."""
    rounds = [[measure(command) for command in commands] for _ in range(repeats)]
    return [least(list(costs)) for costs in zip(*rounds, strict=True)]


def keep_to_one_core() -> None:
    """Children inherit this, where the system offers it."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def processor() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return named[1] if named else platform.processor() or "Unnamed processor"


def describe_machine() -> str:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    version = subprocess.check_output([*SOLVER, "--version"], text=True).strip()
    system = f"{platform.system()} {platform.machine()}"
    return f"{processor()}, {cores} cores, {system}, Python {platform.python_version()}, {version}."


def print_table(caption: str, headings: list[str], rows: Iterable[list[object]]) -> None:
    print(f"{caption}\n\n| {' | '.join(headings)} |\n|---|{'--:|' * (len(headings) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def duration(seconds: float) -> str:
    units = (("s", 1), ("ms", 1e-3), ("µs", 1e-6))
    unit, size = next((pair for pair in units if seconds >= pair[1]), units[-1])
    return f"{rounded(seconds / size)} {unit}"


def ratio(theirs: float, ours: float) -> str:
    return f"{rounded(theirs / ours)}x"


def rounded(number: float) -> str:
    return f"{number:,.{2 if number < 10 else 1 if number < 100 else 0}f}"
