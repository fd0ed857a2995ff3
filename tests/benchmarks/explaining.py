"""What explaining costs beside rating: the step log, its check, and the short path."""

import subprocess
from pathlib import Path

from measuring import SOLVER, duration, keep_to_one_core, plain_file, print_table, race, read_puzzles


def row_for(path: Path, repeats: int) -> list[object]:
    puzzles = read_puzzles(path)
    with plain_file(puzzles) as plain:
        rating = [*SOLVER, "grade", str(plain), "--format", "jsonl", "--jobs", "1", "--timeout", "600"]
        log = str(plain.with_suffix(".jsonl"))
        subprocess.run([*rating, "--steps", "-o", log], check=True, capture_output=True)
        commands = [rating, [*rating, "--steps"], [*SOLVER, "verify", log], [*rating, "--steps", "--essential"]]
        return [path.name, f"{len(puzzles):,}", *(duration(cost.cpu) for cost in race(commands, repeats))]


def run(files: list[Path], repeats: int) -> None:
    keep_to_one_core()
    print_table(
        f"CPU time of the whole process on one core, best of {repeats}.",
        ["File", "Puzzles", "`grade`", "`--steps`", "`verify`", "`--essential`"],
        (row_for(path, repeats) for path in files),
    )
