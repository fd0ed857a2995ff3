"""The next step from a player's position, after a check that the position is right."""

from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.log import Log, replay
from sudoku_solver.core.position import Position, listed, position_of
from sudoku_solver.core.puzzle import Entry, Progress, Puzzle
from sudoku_solver.core.shape import digit_in, house_of
from sudoku_solver.core.spelling import candidate_string, unspell
from sudoku_solver.core.steps import Deduction, Move
from sudoku_solver.solving.diagnosis import UNCOUNTED
from sudoku_solver.solving.ladder import Ladder
from sudoku_solver.solving.progress import NOTES, Mistakes, enter, look_partial, mistakes_in
from sudoku_solver.solving.record import Record, add_note
from sudoku_solver.solving.solver import COUNTING_WORK, Solver, solver_for

__all__ = ["Game", "Hint", "Mistakes", "find_hint", "open_game", "rules_out"]

_MOST_NAMED = 4
_MAYBE_ENTRIES = "If some of these digits are your own, give the puzzle alone, and your grid as the progress."
_LOOK_PARTIAL = "Your pencil marks seem to list only some candidates, so they are left aside. If not, use --notes full."
_LOOK_FULL = "Your pencil marks seem to list every candidate. If you note only some, use --notes partial."
_DEAD_END = "Your grid cannot be finished: some cell has no digit left, or some digit no place in a house."
_UNCHECKED = (
    "The solutions could not be counted in time, so your grid was checked for clashes only. "
    "The steps hold if it is right so far."
)


class Hint(NamedTuple):
    record: Record
    log: Log = ()
    mistakes: Mistakes | None = None


class Game:
    """A puzzle as a player has it, on the solver's board."""

    def __init__(self, puzzle: Puzzle, solver: Solver, record: Record, deadline: Deadline) -> None:
        self.puzzle = puzzle
        self.solver = solver
        self.record = record
        self.deadline = deadline
        self.solution = unspell(record["solution"], puzzle.symbols) if record["solution"] else None
        self.context, self.engine = solver.engine(tuple(record["box"]), puzzle.variant)
        self.context.board.is_unique = self.solution is not None

    def go_to(self, progress: Progress | None) -> Position:
        self.context.board.load(self.puzzle.givens, self.puzzle.marks)
        if self.solution:
            self.context.board.know_solution(self.solution)
        if progress:
            enter(self.context.board, progress)
        return position_of(self.puzzle, self.context.board, self.solver.settings.coordinates)

    def restart(self) -> Position:
        return self.go_to(self.puzzle.progress)

    def log(self, moves: list[Move]) -> Log:
        self.restart()
        return replay(self.puzzle, self.context.board, moves, self.solver.settings.coordinates)

    def leading_to_last(self, moves: list[Move]) -> list[Move]:
        """The last move, after those of the others that it rests on."""
        kept: list[Move] = []
        premises: set[int] = set()
        for move, at in reversed(self.log(moves)):
            members = (each for premise in premises for each in at.open_in(premise))
            placed = move.deduction.placements()
            if not kept or any(each in placed or rules_out(at, move.deduction, each) for each in members):
                kept.append(move)
                premises.update(_premises(move, at))
        return kept[::-1]

    def check(self, progress: Progress, notes: str) -> Mistakes | None:
        """The player's mistakes, if any. Partial notes say nothing of the other candidates, so they are dropped."""
        given, bare = self.go_to(None), Progress(progress.entries)
        slips = mistakes_in(given, bare, self.solution)
        if progress.marks and any(progress.marks) and notes == "auto":
            is_partial = look_partial(given if slips else self.go_to(bare), progress, self.solution)
            mistakes = slips if is_partial else mistakes_in(given, progress, self.solution)
            if is_partial or (mistakes and mistakes.erased):
                add_note(self.record, _LOOK_PARTIAL if is_partial else _LOOK_FULL)
            notes = "partial" if is_partial else "full"
        self.puzzle = self.puzzle._replace(progress=bare if notes == "partial" else progress)
        return slips if notes == "partial" else mistakes_in(given, progress, self.solution)


def rules_out(at: Position, deduction: Deduction, candidate: int) -> bool:
    others = (each for each in deduction.placements() if each != candidate)
    return candidate in deduction.remove or any(at.shape.conflict(each, candidate) for each in others)


def _premises(move: Move, at: Position) -> list[int]:
    """The constraints that a move's words rest on. For a full house or a BUG, they include filled cells."""
    premises = move.deduction.proof.premises()
    if move.technique == "full-house":
        return [digit_in(house_of(premises[0]), digit) for digit in range(at.n)]
    return list(range(at.n * at.n)) if move.technique == "bug" else premises


def open_game(entry: Entry, solver: Solver, notes: str, everything: bool = False) -> Game | Hint:
    """The game, ready to search; or the finished hint, if the puzzle is improper or the player has gone wrong."""
    if notes not in NOTES:
        raise ValueError(f"notes must be auto, full or partial, not {notes!r}")
    entry, deadline = solver.ruled(entry), Deadline(solver.settings.timeout)
    record, _ = solver.diagnose(entry, deadline, COUNTING_WORK)
    is_uncounted = record["status"] == UNCOUNTED
    if is_uncounted:
        record |= _counted_by_solving(entry, solver)
    record |= {"position": None, "alternatives": everything}
    if not (isinstance(entry, Puzzle) and (record["solution"] or (is_uncounted and record["status"] == "timeout"))):
        if isinstance(entry, Puzzle) and record["status"] == "no-solution" and not entry.progress:
            record["message"] += f" {_MAYBE_ENTRIES}"
        return Hint(record)
    record["ladder"] = solver.settings.ladder.name
    game = Game(entry, solver, record, deadline)
    if entry.progress and (mistakes := game.check(entry.progress, notes)):
        return Hint(record | {"status": "mistake"}, mistakes=mistakes)
    record["position"] = candidate_string(game.restart().masks, entry.symbols)
    if not game.solution and game.context.board.is_at_dead_end():
        return Hint(record | {"status": "mistake", "message": _DEAD_END, "position": None})
    return game


def _counted_by_solving(entry: Entry, solver: Solver) -> Record:
    """Where a variant is too slow to count, the ladder's steps may still settle it. They get half of the time."""
    settings = solver.settings._replace(timeout=solver.settings.timeout / 2, steps=False, essential=False)
    record = solver_for(settings).assess(entry).record
    if record["status"] == "timeout":
        return {"status": "timeout", "solution": None, "message": _UNCHECKED}
    if record["status"] in ("solved", "stuck"):
        return {"status": "unique", "solution": record["solution"]}
    return {key: record[key] for key in ("status", "solution", "message")}


def find_hint(entry: Entry, solver: Solver, everything: bool = False, notes: str = "auto") -> Hint:
    """The steps up to the next digit; or, with `everything`, each deduction that is open now."""
    game = open_game(entry, solver, notes, everything)
    if isinstance(game, Hint):
        return game
    if game.solution and not game.context.board.blanks:
        return Hint(game.record | {"message": "The grid is complete, and right."})
    moves = _search(game, everything)
    if everything:
        start = game.restart()
        return Hint(game.record, tuple((move, start) for move in moves))
    if moves[1:] and moves[-1].deduction.placements():
        moves = game.leading_to_last(moves)
    return Hint(game.record, game.log(moves))


def _in_turn(ladder: Ladder) -> list[Ladder]:
    """The parts of the ladder to survey, until one has a step. Nets refute nearly every wrong candidate, and would bury
    the other steps.
    """
    if ladder.is_selection:
        return [ladder]
    nets = [ladder.with_techniques([ranked]) for ranked in ladder.techniques if ranked.is_net]
    return [ladder.with_techniques(ranked for ranked in ladder.techniques if not ranked.is_net), *nets]


def _distinct(moves: list[Move]) -> list[Move]:
    """A technique that comes several times in a ladder finds its small cases each time."""
    firsts: dict[tuple[str | int, ...], Move] = {}
    for move in moves:
        firsts.setdefault((move.technique, move.deduction.place, *sorted(move.deduction.remove)), move)
    return list(firsts.values())


def _search(game: Game, everything: bool) -> list[Move]:
    """The moves found. If time runs out or there are none, the game's record says so."""
    solver, engine = game.solver, game.engine
    try:
        if everything:
            for part in _in_turn(solver.settings.ladder):
                engine = part.engine(game.context)
                engine.survey(game.deadline)
                if engine.log:
                    return _distinct(engine.log)
        else:
            engine.run(game.deadline, True, 1)
    except OutOfTimeError:
        solver.give_up(game.record, engine.board, game.puzzle, timed_out=True)
        return engine.log
    if not engine.log:
        solver.give_up(game.record, engine.board, game.puzzle, timed_out=False)
        tried = list(dict.fromkeys(ranked.id for ranked in solver.settings.ladder.techniques))
        if 0 < len(tried) <= _MOST_NAMED:
            game.record["message"] = f"There is no {listed(tried, 'or')} step in this position."
    return engine.log
