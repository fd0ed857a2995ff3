"""All that is shown for one puzzle: a solve, a rating or a hint."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sudoku_solver.explain.steps import Step
from sudoku_solver.explain.wording.parts import counted
from sudoku_solver.rating.minutes import TimeModel
from sudoku_solver.solving.record import Record
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views.account import Account, deadline_for, record_of
from sudoku_solver.views.terminal.grids import candidates_grid, digits_grid, grid_as_read
from sudoku_solver.views.terminal.rating import reasons, summary
from sudoku_solver.views.terminal.screen import Rows, Screen, View, spaced, words
from sudoku_solver.views.terminal.steps import Detail, explained, numbered, shortened

_FAULTS = {
    "stuck": "Stuck",
    "timeout": "Out of time",
    "no-solution": "Not a proper puzzle",
    "multiple-solutions": "Not a proper puzzle",
    "unreadable": "Unreadable",
    "failed": "The solver failed",
    "mistake": "First, a mistake",
}
_VERDICTS = {True: ("holds", "green"), False: ("is wrong", "red"), None: ("is undecided", "yellow")}


class _Shown(NamedTuple):
    record: Record
    steps: tuple[Step, ...]
    coordinates: str


def _shown(account: Account, coordinates: str) -> _Shown:
    steps = account.steps
    return _Shown(record_of(account), steps, steps[0].position.coordinates if steps else coordinates)


def report(account: Account, *, grids: bool = False, expand: bool = False, coordinates: str = "rc") -> View:
    """A solve or a hint, whichever the account holds. `coordinates` serves where it has no steps to go by."""
    shown = _shown(account, coordinates)
    if "alternatives" in shown.record:
        return _page(shown, lambda screen: _hint(screen, shown, Detail(grids, expand, deadline_for(account))))
    return _page(shown, lambda screen: _solve(screen, shown, Detail(grids, expand, deadline_for(account))))


def rating_report(account: Account, model: TimeModel, coordinates: str = "rc") -> View:
    """The account must hold its steps."""
    shown = _shown(account, coordinates)
    return _page(shown, lambda screen: _rating(screen, shown, model))


def moves_report(
    account: Account, moves: Sequence[Account], grids: bool = False, expand: bool = False, coordinates: str = "rc"
) -> View:
    """The verdict on each of a player's moves."""
    shown = _shown(account, coordinates)

    def blocks(screen: Screen) -> Iterator[Rows]:
        yield from (_judged(screen, move, Detail(grids, expand, deadline_for(move))) for move in moves)
        yield from _fault(screen, shown)

    return _page(shown, blocks)


def _judged(screen: Screen, move: Account, detail: Detail) -> Rows:
    record, body = record_of(move), screen.indented(2)
    verdict, colour = _VERDICTS[record["holds"]]
    size = f"It takes {counted(len(move.steps), 'step')} to show, with a score of {record['score']}."
    yield from screen.paragraph(
        words(f"{record['move']} {verdict}.", f"bold {colour}") + words(size * bool(move.steps))
    )
    yield from numbered(body, move.steps, detail)
    # A last step that makes the very move, or its opposite, has said all.
    claimed = record["place"] + record["remove"]
    if not any(claimed[0] in step.place + step.remove for step in move.steps[-1:]):
        yield from body.say(record["message"])
    yield from body.say(record["note"] or "", "yellow")
    yield from _what_was_cut(body, move.steps, detail)


def step_view(step: Step, grid: bool, expand: bool = False) -> View:
    """One step in words, and with `grid` its marked grid."""
    return View(lambda screen: explained(screen, step, Detail(grid, expand)))


def _page(shown: _Shown, blocks: Callable[[Screen], Iterator[Rows]]) -> View:
    return View(lambda screen: spaced([_heading(screen, shown.record), _as_read(screen, shown), *blocks(screen)]))


def _as_read(screen: Screen, shown: _Shown) -> Rows:
    """A picture can be misread, so the user gets the grid to compare with it before anything else."""
    if shown.record["doubtful"] is not None and shown.record["puzzle"]:
        yield from screen.say("As read from the picture:")
        yield from grid_as_read(screen, shown.record, shown.coordinates)


def _heading(screen: Screen, record: Record) -> Rows:
    yield from screen.paragraph(words(record["label"] or "", "bold") + words(record["source"] or "", "dim"))
    yield from screen.say(record["note"] or "", "yellow")


def _solve(screen: Screen, shown: _Shown, detail: Detail) -> Iterator[Rows]:
    record, steps, coordinates = shown
    if record["box"] and record["marks"]:
        yield candidates_grid(screen, record, "marks", coordinates)
    elif record["box"] and record["doubtful"] is None:
        yield digits_grid(screen, record, "puzzle", coordinates)
    yield numbered(screen, steps, detail)
    yield _what_was_cut(screen, steps, detail)
    if record["status"] == "solved":
        yield digits_grid(screen, record, "solution", coordinates)
    yield from _fault(screen, shown)
    if record["status"] == "unique" or record["solutions"] is not None:
        from sudoku_solver.solving.validation import findings

        yield screen.say(" ".join(["It has one solution."] * (record["status"] == "unique") + [*findings(record)]))
    yield summary(screen, record)
    if steps and len(steps) != (full := sum(record["techniques"].values())):
        yield screen.say(f"These figures are those of the full solve, which takes {counted(full, 'step')}.", "dim")


def _rating(screen: Screen, shown: _Shown, model: TimeModel) -> Iterator[Rows]:
    record, steps, _ = shown
    yield from _fault(screen, shown)
    yield reasons(screen, record, steps if record["status"] == "solved" else (), model)


def _hint(screen: Screen, shown: _Shown, detail: Detail) -> Iterator[Rows]:
    record, steps, _ = shown
    # A hint that holds something back comes without its position.
    grids = bool(record["position"]) and not record["alternatives"]
    for number, step in enumerate(steps, 1):
        lead = f"{number:>{len(str(len(steps)))}}. " if steps[1:] else ""
        yield explained(screen, step, detail._replace(grids=grids), lead)
    yield _what_was_cut(screen, steps, detail)
    yield from _fault(screen, shown)


def _what_was_cut(screen: Screen, steps: tuple[Step, ...], detail: Detail) -> Rows:
    """Notes on what the steps above left out. Draw it after them, as it asks which were worded."""
    harder = [step for step in steps if step.technique not in SINGLES]
    outlines = (step.explanation.outline for step in harder if step.is_worded)
    if not detail.expand and any(shortened(outline) != outline for outline in outlines):
        yield from screen.say("Long arguments are cut short above; --expand gives them in full.", "dim")
    if harder and detail.deadline.has_passed():
        yield from screen.say("Time ran out while the steps were set out; a longer --timeout gives them all.", "yellow")


def _fault(screen: Screen, shown: _Shown) -> Iterator[Rows]:
    record, _, coordinates = shown
    is_draft = record["status"] == "multiple-solutions" and record["candidates"] and record["ladder"]
    fault = "A draft" if is_draft else _FAULTS.get(record["status"])
    yield screen.paragraph(words(f"{fault}." if fault else "", "bold red") + words(record["message"] or ""))
    if record["candidates"]:
        yield candidates_grid(screen, record, "candidates", coordinates)
