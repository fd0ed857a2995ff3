"""The benchmark's inputs, read without the package so that this process stays small."""

import csv
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


def read_rows(path: Path) -> list[dict[str, str]]:
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line.strip() and line[0] != "#"]
    is_table = lines and "puzzle" in lines[0].split("\t")
    rows = list(csv.DictReader(lines, delimiter="\t")) if is_table else [{"puzzle": line.split()[0]} for line in lines]
    return rows or sys.exit(f"{path} holds no puzzles")


def read_puzzles(path: Path) -> list[str]:
    return [row["puzzle"] for row in read_rows(path)]


@contextmanager
def plain_file(puzzles: Iterable[str]) -> Iterator[Path]:
    """A puzzle a line, as every rater reads it, in a folder that also takes whatever a peer writes beside it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "puzzles.txt")
        with path.open("w") as file:
            file.writelines(f"{puzzle}\n" for puzzle in puzzles)
        yield path
