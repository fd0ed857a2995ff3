"""What compiling gains: the same sources grade a file with and without their extensions."""

import sys
import tempfile
from pathlib import Path

from interpreted import copy_without_extensions, is_compiled
from measuring import duration, grading, keep_to_one_core, plain_file, print_table, race, ratio, read_puzzles


def row_for(path: Path, sources: str, repeats: int) -> list[object]:
    puzzles = read_puzzles(path)
    with plain_file(puzzles) as plain:
        command = grading(plain, "nishio")
        compiled, interpreted = race([command, ["env", f"PYTHONPATH={sources}", *command]], repeats)
    costs = [f"{duration(cost.cpu)}, {cost.megabytes:.0f} MB" for cost in (compiled, interpreted)]
    return [path.name, f"{len(puzzles):,}", *costs, ratio(interpreted.cpu, compiled.cpu)]


def run(files: list[Path], repeats: int) -> None:
    if not is_compiled():
        sys.exit("This benchmark needs a compiled install.")
    keep_to_one_core()
    with tempfile.TemporaryDirectory() as sources:
        copy_without_extensions(Path(sources))
        print_table(
            f"CPU time and peak memory of the whole process on one core, `nishio` ladder, best of {repeats}.",
            ["File", "Puzzles", "Compiled", "Interpreted", "Interpreted / compiled"],
            (row_for(path, sources, repeats) for path in files),
        )
