"""Measure how `grade` scales: memory and time with the number of puzzles, and speed with a second job.

usage: python tests/benchmarks/scaling.py QUICK HARD [--command CMD] [--count N] [--repeats N]

QUICK and HARD are files of puzzles in any format. QUICK's are repeated to make up N puzzles, and ten times N.
The exit status is 1 if a goal is missed. Run it on a quiet machine with two cores or more.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

MOST_MEMORY_RATIO = 1.2
MOST_TIME_RATIO = 11.0
LEAST_SPEED_UP = 1.8
RSS_UNITS_A_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process, be it the parent or a worker."""


def measure(command: list[str], path: Path, jobs: int) -> Cost:
    start = time.perf_counter()
    arguments = [*command, "grade", str(path), "--format", "csv", "--jobs", str(jobs)]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"{shlex.join(arguments)} failed: {process.communicate()[1].decode()}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / RSS_UNITS_A_MEGABYTE)


def plain_lines(command: list[str], path: Path) -> list[str]:
    """The command reads the file: a child's peak memory starts at its parent's, so this process must stay small."""
    done = subprocess.run([*command, "validate", path, "--format", "ed"], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{path} must hold proper puzzles only: {done.stderr}")
    return [f"{line.split()[0]}\n" for line in done.stdout.splitlines()]


def is_flat(command: list[str], lines: list[str], count: int, jobs: int) -> bool:
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "puzzles.txt")
        for total in (count, 10 * count):
            with path.open("w") as file:
                file.writelines(islice(cycle(lines), total))
            costs.append(cost := measure(command, path, jobs))
            print(f"--jobs {jobs}, {total:,} puzzles: {cost.seconds:.1f} s, {cost.megabytes:.1f} MB")
    time_ratio, memory_ratio = (large / small for small, large in zip(*costs, strict=True))
    print(f"  {time_ratio:.1f} times the time (goal: about 10)")
    print(f"  {memory_ratio:.2f} times the memory (goal: at most {MOST_MEMORY_RATIO})")
    return time_ratio <= MOST_TIME_RATIO and memory_ratio <= MOST_MEMORY_RATIO


def uses_two_cores(command: list[str], path: Path, repeats: int) -> bool:
    one, two = (min(measure(command, path, jobs).seconds for _ in range(repeats)) for jobs in (1, 2))
    print(f"{path.name}, best of {repeats}: {one:.2f} s with one job, {two:.2f} s with two")
    print(f"  {one / two:.2f} times as fast (goal: at least {LEAST_SPEED_UP})")
    return one / two >= LEAST_SPEED_UP


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("quick", type=Path)
    parser.add_argument("hard", type=Path)
    parser.add_argument("--command", type=shlex.split, default=["sudoku-solver"])
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    lines = plain_lines(options.command, options.quick)
    goals = [is_flat(options.command, lines, options.count, jobs) for jobs in (1, 2)]
    goals.append(uses_two_cores(options.command, options.hard, options.repeats))
    sys.exit(not all(goals))


if __name__ == "__main__":
    main()
