"""How long a user waits for one explained solve."""

import sys
from pathlib import Path

from measuring import SOLVER, duration, print_table, race, ratio, read_puzzles

YARDSTICK = "import numpy, rich.console"


def row_for(path: Path, repeats: int) -> list[object]:
    solving, importing = race([[*SOLVER, "solve", read_puzzles(path)[0]], [sys.executable, "-c", YARDSTICK]], repeats)
    return [
        path.name,
        duration(solving.elapsed),
        duration(importing.elapsed),
        ratio(solving.elapsed, importing.elapsed),
    ]


def run(files: list[Path], repeats: int) -> None:
    print_table(
        f"Elapsed time from start to finish, best of {repeats}.",
        ["First puzzle of", "`solve`", f'`python -c "{YARDSTICK}"`', "`solve` / import"],
        (row_for(path, repeats) for path in files),
    )
