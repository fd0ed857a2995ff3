"""The givens and clues of a proper puzzle that could each go, and leave it with the same one solution."""

from contextlib import suppress
from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.puzzle import Box, Puzzle
from sudoku_solver.solving.conflicts import with_clues
from sudoku_solver.solving.searcher import Searcher, allowances, masks_of


class Spares(NamedTuple):
    """Whether each is spare, or None where time ran out."""

    givens: dict[int, bool | None]
    """By cell."""
    clues: dict[int, bool | None]
    """By index in the variant."""


def spares(puzzle: Puzzle, box: Box, solution: bytes, deadline: Deadline) -> Spares:
    givens: dict[int, bool | None] = {cell: None for cell, digit in enumerate(puzzle.givens) if digit}
    clues: dict[int, bool | None] = dict.fromkeys(range(len(puzzle.variant.clues) if puzzle.variant else 0))
    # Another solution is most often close to the known one.
    near, searchers = masks_of(solution), dict[int, Searcher]()
    with suppress(OutOfTimeError):
        searcher = Searcher(box, puzzle.variant, deadline)
        for work in allowances():
            for cell in _undecided(givens):
                others, is_settled, _ = searcher.search(*_denying(puzzle, cell), 1, work, near)
                givens[cell] = not others if is_settled else None
            for index in _undecided(clues):
                rest = with_clues(puzzle.variant, [other for other in clues if other != index])
                without = searchers.pop(index, None) or Searcher(box, rest, deadline)
                found, is_settled, _ = without.search(puzzle.givens, puzzle.marks, 2, work, near)
                if is_settled or found not in ([], [solution]):
                    clues[index] = found == [solution]
                else:
                    searchers[index] = without
            if not _undecided(givens) + _undecided(clues):
                break
    return Spares(givens, clues)


def _undecided(verdicts: dict[int, bool | None]) -> list[int]:
    return [key for key, verdict in verdicts.items() if verdict is None]


def _denying(puzzle: Puzzle, cell: int) -> tuple[bytes, tuple[int, ...]]:
    """The givens and marks with which this given's cell must hold another digit."""
    everything = (1 << puzzle.size) - 1
    marks = list(puzzle.marks or (everything,) * len(puzzle.givens))
    marks[cell] = everything & ~(1 << puzzle.givens[cell] - 1)
    return puzzle.givens[:cell] + b"\0" + puzzle.givens[cell + 1 :], tuple(marks)
