"""Every question that the server takes, by its address. Only those under /api/ are public."""

import json
import os
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sudoku_solver.errors import PuzzleError
from sudoku_solver.explain.steps import REVEALS
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.progress import with_progress
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.views.account import account_of
from sudoku_solver.views.hint import hint_for
from sudoku_solver.web.answers import coaching, drafts, editing, games, practice, puzzle_sources
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import Answer

LARGEST_JSON = 1 << 20
_NICENESS = 10
_WARMING = b'{"puzzle": ".48.1....6...43.9..7.8.....735...1..8.......2..6...385.....7.2..2.45...6....3.75."}'


class Question(NamedTuple):
    answer: Callable[[bytes, Settings], Answer]
    is_slow: bool
    largest_body: int = LARGEST_JSON


def _in_json(function: Callable[[Fields, Settings], Answer], *, is_slow: bool = False) -> Question:
    return Question(lambda body, settings: function(Fields(body), settings), is_slow)


def _command_record(command: str, fields: Fields, settings: Settings) -> Answer:
    """The record that `solve`, `rate` or `hint` prints with `--json`. Text is never taken for a file's name."""
    fields.allow_only("puzzle", "progress", "reveal", "variant", "ladder")
    reveal = fields.choice("reveal", REVEALS, "full")
    if "ladder" in fields:
        settings = settings._replace(ladder=load_ladder(fields.choice("ladder", BUNDLED)))
    settings = settings._replace(variant=fields.rules("variant"))
    entry = to_puzzle(fields.text("puzzle"))
    if "progress" in fields:
        entry = with_progress(entry, to_puzzle(fields.text("progress")), settings.coordinates)
    if command == "hint":
        return hint_for(entry, solver_for(settings), reveal=reveal).to_dict()
    return account_of(solver_for(settings._replace(steps=command == "solve")).assess(entry)).to_dict()


QUESTIONS = {
    "/api/solve": _in_json(partial(_command_record, "solve"), is_slow=True),
    "/api/rate": _in_json(partial(_command_record, "rate"), is_slow=True),
    "/api/hint": _in_json(partial(_command_record, "hint")),
    "/page/read": Question(puzzle_sources.read_upload, False, puzzle_sources.LARGEST_FILE),
    "/page/collection": _in_json(puzzle_sources.read_collection),
    "/page/make": _in_json(puzzle_sources.make_puzzle, is_slow=True),
    "/page/game": _in_json(games.load_game),
    "/page/edit": _in_json(editing.edit),
    "/page/solutions": _in_json(drafts.solutions, is_slow=True),
    "/page/inquiry": _in_json(drafts.inquiry, is_slow=True),
    "/page/thumbnail": _in_json(games.thumbnail),
    "/page/rating": _in_json(games.rate_game, is_slow=True),
    "/page/check": _in_json(coaching.check),
    "/page/hint": _in_json(coaching.next_step),
    "/page/moves": _in_json(coaching.open_moves, is_slow=True),
    "/page/why": _in_json(coaching.refute, is_slow=True),
    "/page/review": _in_json(coaching.review, is_slow=True),
    "/page/exercise": _in_json(practice.exercise, is_slow=True),
    "/page/judge": _in_json(practice.judge),
}


def answer(path: str, body: bytes, settings: Settings) -> bytes:
    """What a worker runs. The page's own questions have no record to hold a fault, so it is given as `error`."""
    try:
        return encoded(QUESTIONS[path].answer(body, settings))
    except PuzzleError as error:
        if path.startswith("/api/"):
            raise
        cause = str(error)
        return encoded({"error": f"{cause[:1].upper()}{cause[1:].rstrip('.')}."})


def encoded(data: Answer) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()


def prepare(settings: Settings, is_slow: bool) -> None:
    """Builds the tables that a first request would wait for. Whole solves give way to hints on a busy processor."""
    if is_slow and hasattr(os, "nice"):
        os.nice(_NICENESS)
    answer("/page/rating" if is_slow else "/page/hint", _WARMING, settings)
