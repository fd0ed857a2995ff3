"""The public routes, which answer as the commands do with `--json`."""

from sudoku_solver.core.puzzle import Entry
from sudoku_solver.explain.steps import REVEALS
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving.ladder_file import BUNDLED, load_ladder
from sudoku_solver.solving.progress import with_progress
from sudoku_solver.solving.record import Record
from sudoku_solver.solving.solver import Settings, solver_for
from sudoku_solver.views.account import account_of
from sudoku_solver.views.hint import hint_for
from sudoku_solver.web.answers.fields import Fields


def solve_record(fields: Fields, settings: Settings) -> Record:
    entry, settings, _ = _request(fields, settings)
    return account_of(solver_for(settings._replace(steps=True)).assess(entry)).to_dict()


def rate_record(fields: Fields, settings: Settings) -> Record:
    entry, settings, _ = _request(fields, settings)
    return account_of(solver_for(settings).assess(entry)).to_dict()


def hint_record(fields: Fields, settings: Settings) -> Record:
    entry, settings, reveal = _request(fields, settings)
    return hint_for(entry, solver_for(settings), reveal=reveal).to_dict()


def _request(fields: Fields, settings: Settings) -> tuple[Entry, Settings, str]:
    """The puzzle, settings and `reveal` of a request. Unlike `entry_of`, it never looks for a file of that name."""
    fields.allow_only("puzzle", "progress", "reveal", "variant", "ladder")
    reveal = fields.choice("reveal", REVEALS, "full")
    if "ladder" in fields:
        settings = settings._replace(ladder=load_ladder(fields.choice("ladder", BUNDLED)))
    settings = settings._replace(variant=fields.rules("variant"))
    entry = to_puzzle(fields.text("puzzle"))
    if "progress" in fields:
        entry = with_progress(entry, to_puzzle(fields.text("progress")), settings.coordinates)
    return entry, settings, reveal
