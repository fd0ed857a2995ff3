"""Grading a file, as a whole process on one core, beside another rater."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from measuring import duration, grading, keep_to_one_core, plain_file, print_table, race, ratio, read_puzzles


def rows_for(path: Path, peer: str | None, ladders: list[str], repeats: int) -> Iterator[list[object]]:
    puzzles = read_puzzles(path)
    with plain_file(puzzles) as plain:
        peers = [["sh", "-c", peer.replace("{}", shlex.quote(str(plain.with_suffix(""))))]] if peer else []
        costs = race([*(grading(plain, ladder) for ladder in ladders), *peers], repeats)
    for ladder, ours in zip(ladders, costs, strict=False):
        beside = [duration(costs[-1].cpu), ratio(costs[-1].cpu, ours.cpu)] if peer else []
        yield [path.name, f"{len(puzzles):,}", f"`{ladder}`", f"{ours.megabytes:.0f} MB", duration(ours.cpu), *beside]


def run(files: list[Path], peer: str | None, ladders: list[str], repeats: int) -> None:
    keep_to_one_core()
    print_table(
        f"CPU time of the whole process on one core, best of {repeats}.",
        ["File", "Puzzles", "Ladder", "Our peak memory", "Ours", *(["Peer", "Peer / ours"] if peer else [])],
        (row for path in files for row in rows_for(path, peer, ladders, repeats)),
    )
