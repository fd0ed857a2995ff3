"""Markdown tables, and the machine that their figures come from."""

import os
import platform
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

from commands import SOLVER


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
