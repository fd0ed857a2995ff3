"""From an entry of the input to its outcome: count the solutions, run the engine, fill in the record."""

import threading
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, Final, NamedTuple

from sudoku_solver.core.board import Board
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.log import Replay
from sudoku_solver.core.position import position_of
from sudoku_solver.core.puzzle import Box, Entry, Puzzle, Unreadable
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.spelling import candidate_string, spell
from sudoku_solver.core.variant import Variant, with_rules
from sudoku_solver.search.solutions import find_solutions
from sudoku_solver.solving.diagnosis import UNCOUNTED, Diagnosis, examine, improper, with_prose
from sudoku_solver.solving.engine import Engine
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.record import Outcome, Record, add_note, record_as_read, seconds_for_words
from sudoku_solver.techniques.catalogue import VARIANT_TECHNIQUES, FinderContext, Sharing

if TYPE_CHECKING:
    from sudoku_solver.solving.short_path import Shortener

DEFAULT_TIMEOUT = 60.0
_CUT_SHORT = "Nishio was cut short: a digit had too many placements to examine."
_NOT_COUNTED = "The count of its solutions was cut short, so no uniqueness technique was used."
_PROVED_UNIQUE = "The solve itself proves that there is just one."
_NO_VARIANT_TECHNIQUES = "The {} ladder has no technique for variants, so its scores have no meaning for this puzzle."
_PROSE = "The setter gave rules in words, which are not read. It has one solution under the rules that were."
_UPPER_BOUND = "The solve needs a forcing step, so the rating is an upper bound: the setter may know a better way."
_DRAFT_ENDS = "The steps hold in every solution, and leave {} cells open."
_DRAFT_CUT_SHORT = f"{_DRAFT_ENDS} Time ran out, so there may be more."
_NOT_FOR_DRAFTS: Final = (
    *("unique-rectangle", "avoidable-rectangle", "unique-loop", "extended-rectangle", "bug", "symmetry"),
    # Nets would try at length to refute each candidate that is in some solution.
    *("forcing-net", "nested-forcing-net"),
)
_TO_SOLVE: Final = ("unique", UNCOUNTED)
COUNTING_WORK = 6_000_000
"""What the count of a variant's solutions may take before the solve goes on without it: about two seconds."""
_VARIANTS_KEPT = 4


class Settings(NamedTuple):
    """All that a result depends on, besides the puzzle."""

    ladder: Ladder
    box: Box | None = None
    timeout: float = DEFAULT_TIMEOUT
    steps: bool = False
    essential: bool = False
    variant: tuple[str, ...] = ()
    """Rules to add to each puzzle's own."""
    coordinates: str = "rc"
    draft: bool = False
    """Whether to solve a puzzle with several solutions as far as logic goes, and to look longer for a conflict."""
    locate: bool = True
    """Whether to find the givens and clues that leave a puzzle with no solution, which takes many searches."""


class Solver:
    """Holds an engine for each box shape, and for the latest variants.

    One thread may use it at a time: see `solver_for`.
    """

    def __init__(self, settings: Settings, share: Sharing | None = None) -> None:
        self.settings = settings
        self._share = share
        self._engines: dict[Box, tuple[FinderContext, Engine]] = {}
        self._level = cache(settings.ladder.level)
        self._variant_engine = lru_cache(maxsize=_VARIANTS_KEPT)(partial(_set_up, settings.ladder))
        self._shortener = lru_cache(maxsize=_VARIANTS_KEPT)(partial(_shortener, settings.ladder))

    def engine(self, box: Box, variant: Variant | None = None) -> tuple[FinderContext, Engine]:
        if variant is not None:
            context, engine = self._variant_engine(box, variant)
            context.board.is_unique = True
            return context, engine
        pair = self._engines.get(box)
        if pair is None:
            pair = self._engines[box] = _set_up(self.settings.ladder, box, None, self._share)
        return pair

    def ruled(self, entry: Entry) -> Entry:
        """The entry with the rules that the settings add."""
        if not self.settings.variant or isinstance(entry, Unreadable):
            return entry
        return entry._replace(variant=with_rules(entry.variant, self.settings.variant))

    def diagnose(
        self, entry: Entry, deadline: Deadline, work: int | None = None, locate: bool = True
    ) -> tuple[Record, Diagnosis | None]:
        """Count the solutions. With none, `locate` the givens and clues at fault, which takes many more searches."""
        if not isinstance(entry, Puzzle):
            return record_as_read(entry), None
        diagnosis = examine(entry, self.settings.box, deadline, self.settings.coordinates, work)
        return self._record(entry, diagnosis, deadline) if locate else _record_of(entry, diagnosis), diagnosis

    def _record(self, puzzle: Puzzle, diagnosis: Diagnosis, deadline: Deadline) -> Record:
        record = _record_of(puzzle, diagnosis)
        if diagnosis.status == "no-solution" and diagnosis.box and self.settings.locate:
            from sudoku_solver.solving.slips import add_faults

            add_faults(record, puzzle, diagnosis.box, deadline, self.settings.coordinates, self.settings.draft)
        return record

    def assess(self, entry: Entry) -> Outcome:
        """Solve and rate. Whatever is wrong with the entry goes into the record."""
        settings, entry = self.settings, self.ruled(entry)
        deadline = Deadline(settings.timeout)
        record, diagnosis = self.diagnose(entry, deadline, COUNTING_WORK)
        if settings.draft and isinstance(entry, Puzzle) and (draft := self._draft(entry, diagnosis, deadline)):
            return draft
        if not (isinstance(entry, Puzzle) and diagnosis and diagnosis.box and diagnosis.status in _TO_SOLVE):
            return Outcome(record, log=() if settings.steps else None)
        context, engine = self.engine(diagnosis.box, entry.variant)
        board, nishio = engine.board, context.nishio
        board.is_unique = diagnosis.status == "unique"
        board.load(entry.givens, entry.marks)
        if diagnosis.solution:
            board.know_solution(diagnosis.solution)
        nishio.was_cut_short = timed_out = False
        try:
            engine.run(deadline, settings.steps)
        except OutOfTimeError:
            timed_out = True
        if not board.is_unique and not timed_out:
            diagnosis = self._count_again(entry, board, deadline)._replace(note=diagnosis.note)
            record, timed_out = self._record(entry, diagnosis, deadline), diagnosis.status == "timeout"
            if not diagnosis.solution and not timed_out:
                return Outcome(record, log=() if settings.steps else None)
        record["ladder"] = settings.ladder.name
        if timed_out or board.blanks:
            self.give_up(record, board, entry, timed_out)
        else:
            self._rate(record, engine)
        record["techniques"] = engine.techniques()
        if nishio.was_cut_short:
            add_note(record, _CUT_SHORT)
        if entry.variant:
            self._add_variant_notes(record, board)
        elif len(entry.symbols) == 9 and not entry.marks and diagnosis.solution:
            estimate = settings.ladder.time.estimate(entry.givens, diagnosis.solution, record["score"])
            record["minutes"], record["extrapolated"] = estimate
        return self._with_log(record, entry, engine, deadline) if settings.steps else Outcome(record)

    def _draft(self, puzzle: Puzzle, diagnosis: Diagnosis | None, deadline: Deadline) -> Outcome | None:
        """The steps that hold in every solution. None if the puzzle turns out not to have several."""
        if not (diagnosis and diagnosis.box and diagnosis.status in ("multiple-solutions", UNCOUNTED)):
            return None
        ladder = self.settings.ladder
        for_drafts = ladder.with_techniques(each for each in ladder.techniques if each.id not in _NOT_FOR_DRAFTS)
        _, engine = _set_up(for_drafts, diagnosis.box, puzzle.variant)
        board = engine.board
        board.is_unique = timed_out = False
        board.load(puzzle.givens, puzzle.marks)
        try:
            engine.run(deadline, self.settings.steps)
        except OutOfTimeError:
            timed_out = True
        if diagnosis.status == UNCOUNTED:
            diagnosis = self._count_again(puzzle, board, deadline)._replace(note=diagnosis.note)
            if diagnosis.status in ("unique", "no-solution"):
                return None
        record = _record_of(puzzle, diagnosis)
        record["ladder"], record["techniques"] = ladder.name, engine.techniques()
        cause = record["message"]
        self.give_up(record, board, puzzle, timed_out or diagnosis.status == "timeout")
        if cause:
            ending = _DRAFT_CUT_SHORT if timed_out else _DRAFT_ENDS
            record["status"], record["message"] = diagnosis.status, f"{cause} {ending.format(board.blanks)}"
        return self._with_log(record, puzzle, engine, deadline) if self.settings.steps else Outcome(record)

    def _count_again(self, puzzle: Puzzle, board: Board, deadline: Deadline) -> Diagnosis:
        """Sound steps lose no solution, so it is enough to count those that they leave: in a full grid, one or none."""
        box = board.shape.box_rows, board.shape.box_columns
        try:
            limit = deadline if board.blanks else Deadline()
            solutions = find_solutions(board.entries(), box, board.cell_masks(), limit, variant=puzzle.variant)
        except OutOfTimeError:
            return Diagnosis("timeout", box, None, None, None)
        if len(solutions) == 1:
            return Diagnosis("unique", box, solutions[0], None, None)
        return improper(puzzle, box, solutions, self.settings.coordinates, deadline)

    def _add_variant_notes(self, record: Record, board: Board) -> None:
        ladder = self.settings.ladder
        if not board.is_unique:
            add_note(record, _NOT_COUNTED if board.blanks else f"{_NOT_COUNTED} {_PROVED_UNIQUE}")
        if record["status"] == "solved" and any("forcing" in technique for technique in record["techniques"]):
            add_note(record, _UPPER_BOUND)
        if all(ranked.id not in VARIANT_TECHNIQUES for ranked in ladder.techniques):
            add_note(record, _NO_VARIANT_TECHNIQUES.format(ladder.name))

    def give_up(self, record: Record, board: Board, puzzle: Puzzle, timed_out: bool) -> None:
        settings = self.settings
        record["status"] = "timeout" if timed_out else "stuck"
        cause = (
            f"Time ran out after {settings.timeout:g} s"
            if timed_out
            else f"The {settings.ladder.name} ladder finds no step"
        )
        message = f"{cause}, with {board.blanks} {'cell' if board.blanks == 1 else 'cells'} to go."
        record["message"] = message if record["solution"] else with_prose(message, puzzle)
        record["candidates"] = candidate_string(board.cell_masks(), puzzle.symbols)

    def _rate(self, record: Record, engine: Engine) -> None:
        record["status"] = "solved"
        record["score"] = engine.score / 10
        record["hardest"] = engine.hardest
        record["pearl"] = engine.pearl / 10
        record["diamond"] = engine.diamond / 10
        record["level"] = self._level(engine.score)

    def _with_log(self, record: Record, puzzle: Puzzle, engine: Engine, deadline: Deadline) -> Outcome:
        board = engine.board
        moves = engine.log
        if self.settings.essential and record["status"] == "solved":
            moves = self._shortener(board).essential(puzzle, moves, deadline)
        elif board.shape.is_clued and record["status"] == "solved":
            moves = self._shortener(board).without_idle_steps(puzzle, moves, deadline)
        board.load(puzzle.givens, puzzle.marks)
        log = Replay(position_of(puzzle, board, self.settings.coordinates), moves)
        return Outcome(record, log, seconds_for_words(deadline, self.settings.timeout))


def _set_up(
    ladder: Ladder, box: Box, variant: Variant | None, share: Sharing | None = None
) -> tuple[FinderContext, Engine]:
    context = FinderContext(Board(shape_of(box, variant)), share)
    return context, ladder.engine(context)


def _shortener(ladder: Ladder, board: Board) -> "Shortener":
    from sudoku_solver.solving.short_path import Shortener

    return Shortener(ladder, board)


def _record_of(puzzle: Puzzle, diagnosis: Diagnosis) -> Record:
    record = record_as_read(puzzle)
    record["status"], box, solution, record["message"], note = diagnosis
    if box:
        record["box"] = list(box)
    if solution and diagnosis.status == "unique":
        record["solution"] = spell(solution, puzzle.symbols)
        if puzzle.prose and not puzzle.caveat:
            add_note(record, _PROSE)
    if note:
        add_note(record, note)
    return record


_threads = threading.local()


def solver_for(settings: Settings) -> Solver:
    """This thread's solver for these settings. Setting one up costs as much as solving many puzzles."""
    if not hasattr(_threads, "solver_for"):
        _threads.solver_for = lru_cache(maxsize=8)(Solver)
    solver: Solver = _threads.solver_for(settings)
    return solver
