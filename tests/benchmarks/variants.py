"""Variants: the time from text to rating, set-up included, and the levels against another program's grades.

A table needs only the column puzzle. It may also have group (such as featured), variant (a value for --variant), and
Solo's grade with the puzzle's kind.
"""

import time
from collections import Counter, defaultdict
from math import ceil
from pathlib import Path
from statistics import median

from measuring import duration, print_table, read_rows

from sudoku_solver import PuzzleError, rate

GRADES = ("Trivial", "Basic", "Intermediate", "Advanced", "Extreme", "Unreasonable")
"""Solo's."""
LEVELS = ("easy", "medium", "hard", "diabolical", "extreme")
SECONDS = 20


def timed(row):
    """Once only, since a second run would find the variant's tables ready."""
    start = time.process_time()
    try:
        rating = rate(row["puzzle"], variant=row.get("variant") or (), timeout=SECONDS)
    except PuzzleError:
        rating = None
    return time.process_time() - start, rating if rating and rating.score is not None else None


def run(files: list[Path]) -> None:
    groups, grades = defaultdict(list), defaultdict(list)
    for row in (row for path in files for row in read_rows(path)):
        seconds, rating = timed(row)
        groups[row.get("group", "all")].append((seconds, rating))
        if rating and row.get("grade") in GRADES:
            grades[row["kind"], GRADES.index(row["grade"])].append(rating)
    rows = []
    for group, results in groups.items():
        times, ratings = zip(*results, strict=True)
        figures = median(times), sorted(times)[ceil(0.95 * len(times)) - 1], max(times)
        rows.append([group, len(times), sum(map(bool, ratings)), *map(duration, figures)])
    headings = ["Group", "Puzzles", "Solved", "Median", "95th percentile", "Worst"]
    print_table(f"CPU time of `rate`, within {SECONDS} s.", headings, rows)
    rows = []
    for (kind, grade), ratings in sorted(grades.items()):
        levels, score = Counter(each.level for each in ratings), median(each.score for each in ratings)
        rows.append([f"{kind}, {GRADES[grade]}", f"{score:.1f}", *(levels[level] or "" for level in LEVELS)])
    if rows:
        print_table("Levels against Solo's grades.", ["Solo's grade", "Median score", *LEVELS], rows)
