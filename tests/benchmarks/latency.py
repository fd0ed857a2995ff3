"""The time to rate one puzzle in a running process: reading it, counting its solutions and solving it."""

import time
from functools import partial
from pathlib import Path
from statistics import median
from timeit import repeat

from measuring import duration, print_table, ratio, read_puzzles

from sudoku_solver import rate


def best_time(puzzle: str, ladder: str, repeats: int) -> tuple[float, bool]:
    """With whether it was solved. The first run is not timed: it may build the tables for a new box shape."""
    solve = partial(rate, puzzle, ladder)
    is_solved = solve().score is not None
    return min(repeat(solve, timer=time.process_time, repeat=repeats, number=1)), is_solved


def run(files: list[Path], ladder: str, repeats: int) -> None:
    rows, medians = [], []
    for path in files:
        times, solved = zip(*(best_time(puzzle, ladder, repeats) for puzzle in read_puzzles(path)), strict=True)
        medians.append(median(times))
        spread = [duration(medians[-1]), duration(max(times)), ratio(medians[-1], medians[0])]
        rows.append([path.name, f"{len(times):,}", f"{sum(solved):,}", *spread])
    print_table(
        f"CPU time of `rate` for one puzzle, `{ladder}` ladder, best of {repeats} for each.",
        ["File", "Puzzles", "Solved", "Median", "Worst", f"Median / {files[0].name}'s"],
        rows,
    )
