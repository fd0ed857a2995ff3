"""Whether a player's moves hold, and why: for the command `why`, and the page's "Why not?"."""

from typing import NamedTuple

from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.log import Log
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import Entry, Progress, Puzzle
from sudoku_solver.core.shape import cell_of, digit_of
from sudoku_solver.core.spelling import candidate_string
from sudoku_solver.solving.claims import Claim
from sudoku_solver.solving.hints import Game, Hint, open_game
from sudoku_solver.solving.justification import justify
from sudoku_solver.solving.record import Record, add_note
from sudoku_solver.solving.solver import Solver

_CUT_SHORT = "Time ran out, so there may be a simpler argument."


class Finding(NamedTuple):
    """What was found out about one candidate."""

    is_true: bool | None
    """None only where neither the solution nor an argument is known."""
    message: str
    log: Log = ()
    score: float | None = 0.0
    """Of the hardest step: 0 if none is needed, and None if no argument was found."""
    is_cut_short: bool = False


def judge(entry: Entry, solver: Solver, claims: list[Claim], notes: str = "auto") -> tuple[Hint, list[Hint]]:
    """The record of the position, and of each move with its steps. After a mistake, no move is judged."""
    candidates = [claim.candidate(entry.symbols) for claim in claims] if isinstance(entry, Puzzle) else []
    game = open_game(entry, solver, notes)
    if isinstance(game, Hint):
        return game, []
    judged: list[Hint] = []
    for claim, candidate in zip(claims, candidates, strict=True):
        # One hard move must leave time for the others.
        share = game.deadline.seconds_left() / (1 if len(judged) + 1 == len(claims) else 2)
        judged.append(_judged(game, claim, candidate, Deadline(share)))
    return Hint(game.record), judged


def _judged(game: Game, claim: Claim, candidate: int, deadline: Deadline) -> Hint:
    """If the move holds, it is made."""
    played = game.puzzle
    at = _with_candidate(game, candidate)
    # The score of a right move says how hard it was. For a wrong one, a short contradiction is the better lesson.
    is_wrong = _truth(game, candidate) == (not claim.places)
    found = _plain(at, candidate) or _argued(game, at, candidate, deadline, easiest=not is_wrong)
    holds = None if found.is_true is None else found.is_true == claim.places
    game.puzzle = _after(played, candidate, claim.places) if holds and not at.entries[cell_of(candidate)] else played
    record: Record = {
        "move": claim.text,
        "place": [at.triple(candidate)] * claim.places,
        "remove": [at.triple(candidate)] * (not claim.places),
        "holds": holds,
        "score": found.score,
        "message": found.message,
        "note": None,
        "position": candidate_string(at.masks, at.symbols),
    }
    if found.is_cut_short and found.log:
        add_note(record, _CUT_SHORT)
    elif found.score is None and game.record["status"] == "unique":
        game.record["status"] = "timeout" if found.is_cut_short else "stuck"
        game.record["message"] = "Not every move has its argument."
    return Hint(record, found.log)


def why_not(entry: Entry, solver: Solver, candidate: int, notes: str = "full") -> Hint:
    """As `judge` for the move that places the candidate, but a right digit is only confirmed."""
    game = open_game(entry, solver, notes)
    if isinstance(game, Hint):
        return game
    at = _with_candidate(game, candidate)
    record = game.record | {"position": candidate_string(at.masks, at.symbols)}
    plain = _plain(at, candidate)
    found = plain or (None if _truth(game, candidate) else _argued(game, at, candidate, game.deadline, easiest=False))
    if not found or (found.is_true and not plain):
        return Hint(record | {"message": f"Nothing rules it out: {at.fact(candidate)}."})
    return Hint(record | {"message": found.message}, found.log)


def _truth(game: Game, candidate: int) -> bool | None:
    return game.solution[cell_of(candidate)] == digit_of(candidate) + 1 if game.solution else None


def _written(puzzle: Puzzle) -> tuple[bytearray, list[int]]:
    """The player's entries and pencil marks."""
    entries, marks = puzzle.progress or (bytes(len(puzzle.givens)), None)
    return bytearray(entries), list(marks or [0] * len(entries))


def _with_candidate(game: Game, candidate: int) -> Position:
    """The player may ask about a digit that they have already struck out."""
    (entries, marks), cell = _written(game.puzzle), cell_of(candidate)
    if marks[cell]:
        marks[cell] |= 1 << digit_of(candidate)
        game.puzzle = game.puzzle._replace(progress=Progress(bytes(entries), tuple(marks)))
    return game.restart()


def _after(puzzle: Puzzle, candidate: int, places: bool) -> Puzzle:
    (entries, marks), cell = _written(puzzle), cell_of(candidate)
    if places:
        entries[cell], marks[cell] = digit_of(candidate) + 1, 0
    else:
        marks[cell] = (marks[cell] or (1 << puzzle.size) - 1) & ~(1 << digit_of(candidate))
    return puzzle._replace(progress=Progress(bytes(entries), tuple(marks)))


def _plain(at: Position, candidate: int) -> Finding | None:
    """The answer, if it needs no step."""
    cell = cell_of(candidate)
    if at.entries[cell]:
        fact = at.fact(at.entry(cell), "is given as" if at.givens[cell] else "is already")
        return Finding(at.entry(cell) == candidate, f"{fact}.")
    if at.is_open(candidate):
        return None
    filled = (at.entry(other) for other, digit in enumerate(at.entries) if digit)
    rival = next((each for each in filled if at.shape.conflict(each, candidate)), None)
    if rival is None:
        return Finding(False, f"The puzzle itself does not allow {at.spots([candidate])}.")
    return Finding(False, f"{at.fact(candidate, 'is not')}: it would clash with the {_clash(at, rival, candidate)}.")


def _clash(at: Position, rival: int, candidate: int) -> str:
    is_same_digit = digit_of(rival) == digit_of(candidate)
    house = at.shape.shared_house(cell_of(candidate), cell_of(rival)) if is_same_digit else -1
    where = f"in {at.house(house)}" if house >= 0 else "under this puzzle's own rules"
    return f"{at.spots([rival])}, {where}"


def _argued(game: Game, at: Position, candidate: int, deadline: Deadline, easiest: bool) -> Finding:
    moves, is_cut_short = justify(game, candidate, deadline, easiest)
    if moves:
        last, score = moves[-1].deduction, max(move.tenths for move in moves) / 10
        message = _conclusion(at, candidate, last.remove, last.placements())
        return Finding(candidate in last.placements(), message, game.log(moves), score, is_cut_short)
    truth, ladder = _truth(game, candidate), game.solver.settings.ladder.name
    limit = "Time ran out before the solver found an" if is_cut_short else f"The {ladder} ladder has no"
    if truth is None:
        return Finding(None, f"{limit} argument for or against {at.spots([candidate])}.", (), None, is_cut_short)
    fact = at.fact(candidate, "is" if truth else "is not")
    return Finding(truth, f"{limit} argument, but in the solution {fact}.", (), None, is_cut_short)


def _conclusion(at: Position, candidate: int, removed: list[int], placed: list[int]) -> str:
    """Leads from the last step, which may only place a digit elsewhere, to the candidate."""
    if candidate in placed:
        return f"So {at.fact(candidate)}."
    if candidate in removed:
        return f"So {at.fact(candidate, 'is not')}."
    rival = next(each for each in placed if at.shape.conflict(each, candidate))
    if cell_of(rival) == cell_of(candidate):
        return f"So {at.fact(rival)}, and not {at.digit(candidate)}."
    return f"So {at.fact(candidate, 'is not')}: it would clash with the {_clash(at, rival, candidate)}."
