"""How `grade` scales: memory and time with the number of puzzles, and speed with a second job.

It needs two cores or more. The exit status is 1 if a goal is missed.
"""

import shlex
import sys
from itertools import cycle, islice
from pathlib import Path

from measuring import duration, grading, measure, plain_file, print_table, race, ratio, read_puzzles

MOST_MEMORY_RATIO = 1.2
MOST_TIME_RATIO = 11.0
LEAST_SPEED_UP = 1.8


def is_flat(puzzles: list[str], count: int, jobs: int) -> bool:
    costs = {}
    for total in (count, 10 * count):
        with plain_file(islice(cycle(puzzles), total)) as path:
            costs[total] = measure(grading(path, jobs=jobs))
    small, large = costs.values()
    rows = [[f"{total:,}", duration(cost.elapsed), f"{cost.megabytes:.1f} MB"] for total, cost in costs.items()]
    rows.append(["Ratio", ratio(large.elapsed, small.elapsed), ratio(large.megabytes, small.megabytes)])
    rows.append(["Goal, at most", f"{MOST_TIME_RATIO}x", f"{MOST_MEMORY_RATIO}x"])
    print_table(f"With `--jobs {jobs}`.", ["Puzzles", "Elapsed", "Peak memory of a process"], rows)
    return large.elapsed <= MOST_TIME_RATIO * small.elapsed and large.megabytes <= MOST_MEMORY_RATIO * small.megabytes


def uses_two_cores(path: Path, repeats: int) -> bool:
    puzzles = read_puzzles(path)
    with plain_file(puzzles) as plain, plain_file(puzzles[::2]) as half, plain_file(puzzles[1::2]) as other_half:
        apart = ["sh", "-c", f"{shlex.join(grading(half))} & {shlex.join(grading(other_half))}; wait"]
        one, two, halves = (cost.elapsed for cost in race([grading(plain), grading(plain, jobs=2), apart], repeats))
    print_table(
        f"Elapsed time, best of {repeats}. Two separate commands, with half the file each, show what the cores allow.",
        ["File", "One job", "Two jobs", "Speed-up", "Goal, at least", "Speed-up of separate commands"],
        [[path.name, duration(one), duration(two), ratio(one, two), f"{LEAST_SPEED_UP}x", ratio(one, halves)]],
    )
    return one / two >= LEAST_SPEED_UP


def run(quick: Path, hard: Path, count: int, repeats: int) -> None:
    goals = [is_flat(read_puzzles(quick), count, jobs) for jobs in (1, 2)]
    goals.append(uses_two_cores(hard, repeats))
    if not all(goals):
        sys.exit("A goal was missed.")
