"""What a whole process costs."""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

SOLVER = [sys.executable, "-P", "-m", "sudoku_solver"]
"""-P keeps the sources in the working folder from hiding the installed package."""
RSS_UNITS_A_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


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
