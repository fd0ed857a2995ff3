"""How often the `se` ladder gives the ratings that a table lists."""

import sys
from collections.abc import Iterator
from math import inf
from pathlib import Path

from measuring import print_table, read_rows

from sudoku_solver import grade

COLUMNS = {"er": "score", "ep": "pearl", "ed": "diamond"}
TOLERANCES = {"Exact": 0, "Within 0.2": 2, "Within 0.3": 3}


def tenths_apart(ours: float | None, theirs: str) -> float:
    return inf if ours is None else abs(round(10 * ours) - round(10 * float(theirs)))


def rows_for(path: Path) -> Iterator[list[object]]:
    listed = read_rows(path)
    if not any(row.get(column) for row in listed for column in COLUMNS):
        sys.exit(f"{path} has no ratings in a column named {' or '.join(COLUMNS)}")
    pairs = list(zip(listed, grade((row["puzzle"] for row in listed), "se"), strict=True))
    for column, name in COLUMNS.items():
        gaps = [tenths_apart(getattr(result.rating, name), row[column]) for row, result in pairs if row.get(column)]
        if gaps:
            shares = [f"{sum(gap <= most for gap in gaps) / len(gaps):.2%}" for most in TOLERANCES.values()]
            yield [path.name, f"{name} ({column})", f"{len(gaps):,}", gaps.count(inf), *shares]


def run(files: list[Path]) -> None:
    print_table(
        "Agreement of the `se` ladder with the listed ratings. An unrated puzzle counts as a miss.",
        ["File", "Rating", "Puzzles", "Unrated", *TOLERANCES],
        (row for path in files for row in rows_for(path)),
    )
