"""A player's progress: joining it to its puzzle, checking it, and putting it on a board."""

from typing import NamedTuple

from sudoku_solver.core.bits import indices
from sudoku_solver.core.board import Board
from sudoku_solver.core.position import Position, cell_name
from sudoku_solver.core.puzzle import Entry, Progress, Puzzle, Unreadable
from sudoku_solver.core.shape import BOX, candidate_at, cell_of, digit_in, digit_of

NOTES = ("auto", "full", "partial")

_LEAST_KEPT = 0.75
"""The share of their candidates that cells with full notes keep, where other cells have no notes at all."""
_MOST_SLIPS = 0.1
"""The share of cells that can lack their digit through slips, where every cell has notes."""


class Mistakes(NamedTuple):
    """Where a player has gone wrong. The lists hold candidates."""

    start: Position
    wrong: list[int]
    filled: list[int]
    """The givens and all of the player's entries."""
    erased: list[int]
    """Right digits that are missing from the pencil marks."""

    @property
    def cells(self) -> list[int]:
        return sorted(map(cell_of, self.wrong + self.erased))


def mistakes_in(at: Position, progress: Progress, solution: bytes | None) -> Mistakes | None:
    """`at` has only the givens. Without the solution, the wrong entries are those that clash."""
    entered = [candidate_at(cell, digit - 1) for cell, digit in enumerate(progress.entries) if digit]
    filled = [at.entry(cell) for cell, digit in enumerate(at.givens) if digit] + entered
    if solution is None:
        wrong = [each for each in entered if any(at.shape.conflict(each, other) for other in filled if other != each)]
        return Mistakes(at, wrong, filled, []) if wrong else None
    truth = [candidate_at(cell, digit - 1) for cell, digit in enumerate(solution)]
    wrong = [each for each in entered if each != truth[cell_of(each)]]
    erased = [
        truth[cell]
        for cell, marks in enumerate(progress.marks or ())
        if marks and not marks >> solution[cell] - 1 & 1 and not (progress.entries[cell] or at.givens[cell])
    ]
    return Mistakes(at, wrong, filled, erased) if wrong or erased else None


def enter(board: Board, progress: Progress) -> None:
    """The board holds the givens."""
    filled = board.entries()
    for cell, digit in enumerate(progress.entries):
        if digit and not filled[cell]:
            board.place(candidate_at(cell, digit - 1))
    for cell, marks in enumerate(progress.marks or ()):
        for digit in indices(board.open[cell] & ~marks if marks else 0):
            board.remove(candidate_at(cell, digit))


def with_progress(puzzle: Entry, played: Entry, coordinates: str = "rc") -> Entry:
    """The puzzle, with a separate copy of the grid as the player has it. That copy may leave out the givens."""
    if isinstance(puzzle, Unreadable):
        return puzzle
    if isinstance(played, Unreadable):
        return Unreadable(f"The progress cannot be read: {played.message}", puzzle.source, puzzle.label)
    if played.size != puzzle.size:
        message = f"The puzzle is {puzzle.size}x{puzzle.size}, but the progress is {played.size}x{played.size}."
        return Unreadable(message, puzzle.source, puzzle.label)
    written, marks = _in_alphabet(puzzle.symbols, played)
    if changed := _changed_given(puzzle, written, coordinates):
        return Unreadable(f"The progress is not of this puzzle: {changed}.", puzzle.source, puzzle.label)
    entries = bytes(0 if given else digit for digit, given in zip(written, puzzle.givens, strict=True))
    return puzzle._replace(progress=Progress(entries, marks))


def _in_alphabet(symbols: str, played: Puzzle) -> Progress:
    """All that is written in the grid. A few entries do not show their alphabet, so the puzzle's is tried first."""
    own = played.progress or Progress(bytes(len(played.givens)), played.marks)
    written = bytes(digit or entered for digit, entered in zip(played.givens, own.entries, strict=True))
    meant = [symbols.upper().find(symbol) for symbol in played.symbols.upper()]
    used = {digit - 1 for digit in written if digit}.union(*map(indices, own.marks or ()))
    if any(meant[digit] < 0 for digit in used):
        return Progress(written, own.marks)
    marks = own.marks and tuple(sum(1 << meant[digit] for digit in indices(mask)) for mask in own.marks)
    return Progress(bytes(digit and meant[digit - 1] + 1 for digit in written), marks)


def _changed_given(puzzle: Puzzle, written: bytes, coordinates: str) -> str | None:
    for cell, (given, digit) in enumerate(zip(puzzle.givens, written, strict=True)):
        if given and digit not in (0, given):
            name = cell_name(cell, puzzle.size, coordinates)
            return f"{name} is given as {puzzle.symbols[given - 1]}, not {puzzle.symbols[digit - 1]}"
    return None


def look_partial(at: Position, progress: Progress, solution: bytes | None) -> bool:
    """Whether the pencil marks are partial, like Snyder's, and not lists of all that a cell may hold.

    `at` has all the candidates that the digits leave. In doubt they are partial, so that no mistake is alleged.
    """
    marks = progress.marks or ()
    empty = [cell for cell, entry in enumerate(at.entries) if not (entry or progress.entries[cell])]
    noted = [cell for cell in empty if marks[cell]]
    missing = [(cell, solution[cell] - 1) for cell in noted if solution and not marks[cell] >> solution[cell] - 1 & 1]
    places = [at.open_in(digit_in(at.shape.house(cell, BOX), digit)) for cell, digit in missing]
    is_never_noted = not any(marks[cell_of(each)] >> digit_of(each) & 1 for own in places for each in own)
    # Among notes in every cell, one digit that lost its only place is a slip.
    if missing and is_never_noted and (len(noted) < len(empty) or sum(map(len, places)) > 1):
        return True
    if len(noted) == len(empty):
        return len(missing) > max(2, _MOST_SLIPS * len(noted))
    kept = sum((marks[cell] & at.masks[cell]).bit_count() for cell in noted)
    return kept < _LEAST_KEPT * sum(at.masks[cell].bit_count() for cell in noted)
