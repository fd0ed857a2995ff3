"""Nishio for every digit of a position: our one sweep, against baselines that take the digits in turn."""

import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from timeit import repeat

from baselines import DepthFirstSearch, PatternOverlay
from librt.vecs import vec
from measuring import duration, print_table, ratio, read_puzzles
from mypy_extensions import i64

from sudoku_solver import solve
from sudoku_solver.core.puzzle import Box
from sudoku_solver.core.shape import shape_of
from sudoku_solver.techniques.single_digit.placements import NishioSweep, full_graph
from sudoku_solver.techniques.singles import SINGLES

Masks = tuple[int, ...]
BASELINES = {
    (3, 3): {"The paper's search": DepthFirstSearch, "Pattern overlay": PatternOverlay},
    (4, 4): {"The paper's search": DepthFirstSearch},
}
POSITIONS_A_PUZZLE = 4


def positions_in(path: Path, most: int) -> dict[Box, list[Masks]]:
    """A few from along each solve, where singles have run out: before that, no solver would ask Nishio."""
    found = defaultdict(list)
    for puzzle in read_puzzles(path):
        result = solve(puzzle)
        if (box := tuple(result.box)) in BASELINES:
            stalls = [tuple(step.position.masks) for step in result.steps if step.technique not in SINGLES]
            found[box] += stalls[:: len(stalls) // POSITIONS_A_PUZZLE + 1]
            if len(found[box]) >= most:
                break
    return {box: positions[:most] for box, positions in found.items() if positions}


def cells_by_digit(masks: Masks | list[int], n: int) -> list[set[int]]:
    return [{cell for cell, mask in enumerate(masks) if mask >> digit & 1} for digit in range(n)]


def timed(work: Callable[[], list], repeats: int) -> tuple[list, float]:
    return work(), min(repeat(work, timer=time.process_time, repeat=repeats, number=1))


def time_sweep(box: Box, positions: list[Masks], repeats: int) -> tuple[list[set[int]], float]:
    shape = shape_of(box)
    sweep, digits, labels = (
        NishioSweep(full_graph(shape)).run,
        shape.everything,
        [vec[i64](masks) for masks in positions],
    )
    kept, seconds = timed(lambda: [sweep(masks, digits) for masks in labels], repeats)
    return [cells for masks in kept for cells in cells_by_digit(list(masks), shape.n)], seconds


def time_baseline(baseline: Callable, n: int, positions: list[Masks], repeats: int) -> tuple[list[set[int]], float]:
    digits = [cells for masks in positions for cells in cells_by_digit(masks, n)]
    return timed(lambda: list(map(baseline, digits)), repeats)


def rows_for(path: Path, most: int, repeats: int) -> Iterator[list[object]]:
    for box, positions in positions_in(path, most).items():
        n, count = box[0] * box[1], len(positions)
        expected, ours = time_sweep(box, positions, repeats)
        for name, prepare in BASELINES[box].items():
            kept, theirs = time_baseline(prepare(box), n, positions, repeats)
            if kept != expected:
                sys.exit(f"{name} and the sweep disagree on a position from {path}")
            times = [duration(theirs / count), duration(ours / count), ratio(theirs, ours)]
            yield [path.name, f"{n}x{n}", count, name, *times]


def run(files: list[Path], positions: int, repeats: int) -> None:
    rows = [row for path in files for row in rows_for(path, positions, repeats)]
    print_table(
        f"Mean CPU time for all digits of a position, best of {repeats}. Every method kept the same candidates.",
        ["File", "Grid", "Positions", "Baseline", "Its time", "Our sweep", "Baseline / sweep"],
        rows or sys.exit("No 9x9 or 16x16 puzzle here needs more than singles."),
    )
