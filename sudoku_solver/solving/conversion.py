"""A puzzle in another notation. Whether what is lost was a rule may take a count of the solutions."""

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import Puzzle, box_shapes
from sudoku_solver.formats.notations.cells import NINE
from sudoku_solver.formats.notations.links.report import lacks_clues
from sudoku_solver.formats.notations.marks import progress_of, with_progress
from sudoku_solver.formats.notations.registry import WRITERS
from sudoku_solver.formats.writing import NOTES, PROSE, LostRuleError, Written, writers_that, written_as
from sudoku_solver.search.canonical import canonical
from sudoku_solver.solving.diagnosis import examine

_SECONDS_TO_COUNT = 10


def converted(puzzle: Puzzle, notation: str, is_canonical: bool) -> Written:
    """Raises LostRuleError if it would be another puzzle."""
    return _canonical(puzzle, notation) if is_canonical else _written(puzzle, notation)


def _canonical(puzzle: Puzzle, notation: str) -> Written:
    if puzzle.size != 9 or puzzle.variant or ((puzzle.marks or puzzle.prose) and not _stands_alone(puzzle)):
        raise LostRuleError("only a classic 9x9 puzzle that its givens define has a canonical form")
    text, lost = written_as(notation, Puzzle(canonical(puzzle.givens), NINE, label=puzzle.label))
    dropped = {"the player's progress": puzzle.progress, "the starting candidates": puzzle.marks, PROSE: puzzle.prose}
    return Written(text, lost + [what for what, held in dropped.items() if held])


def _written(puzzle: Puzzle, notation: str) -> Written:
    """Candidates, prose and drawings count as rules where the puzzle is not proper without them."""
    writer, demoted = WRITERS[notation], []
    if writer.states_box and not puzzle.box and len(box_shapes(puzzle.size)) > 1:
        puzzle = puzzle._replace(box=examine(puzzle, None, Deadline(_SECONDS_TO_COUNT)).box)
    if (marks := puzzle.marks) and not writer.holds_marks:
        puzzle, (entries, notes) = puzzle._replace(marks=None), progress_of(puzzle)
        if any(mask.bit_count() < puzzle.size for mask, given in zip(marks, puzzle.givens, strict=True) if not given):
            if not _stands_alone(puzzle._replace(marks=marks)):
                raise LostRuleError(
                    f"{notation} cannot hold starting candidates, and the givens alone are not the same puzzle; "
                    f"{writers_that(lambda other: other.holds_marks)} hold them"
                )
            puzzle = with_progress(puzzle, entries, [note or mask for note, mask in zip(notes, marks, strict=True)])
            demoted = ["the starting candidates, but for any that it keeps as notes"]
    if lacks_clues(puzzle.note) and not _stands_alone(puzzle):
        raise LostRuleError(
            "no notation here holds the drawings or rules that were not read, which this puzzle may need"
        )
    text, lost = written_as(notation, puzzle)
    if PROSE in lost and not _stands_alone(puzzle):
        others = writers_that(lambda other: other.holds_prose)
        raise LostRuleError(f"{notation} cannot hold {PROSE}, which this puzzle may need; {others} can")
    return Written(text, demoted + [what for what in lost if not (demoted and what == NOTES)])


def _stands_alone(puzzle: Puzzle) -> bool:
    """Whether it has one solution without its candidates, and they allow that one."""
    solution = examine(puzzle._replace(marks=None), None, Deadline(_SECONDS_TO_COUNT)).solution
    pairs = zip(puzzle.marks or (), solution or b"", strict=False)
    return solution is not None and all(mask >> digit - 1 & 1 for mask, digit in pairs)
