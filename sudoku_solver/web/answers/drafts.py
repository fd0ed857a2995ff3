"""What the editor says of a draft: how many solutions it has and the likely slip, and more on request."""

import re
from collections.abc import Iterable

from sudoku_solver.core.clue_names import clue_name, clue_of
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.position import Position, listed
from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.spelling import candidate_masks
from sudoku_solver.errors import UnreadableError
from sudoku_solver.explain.picture_marks import Picture
from sudoku_solver.explain.wording.parts import capital
from sudoku_solver.solving.causes import cage_slips, start_of
from sudoku_solver.solving.record import Record
from sudoku_solver.solving.solver import COUNTING_WORK, Settings
from sudoku_solver.solving.validation import Validation
from sudoku_solver.views.account import account_of, record_of
from sudoku_solver.views.html.board import board
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.marks import drawn
from sudoku_solver.views.html.walkthrough import solve_stepper
from sudoku_solver.web.answers.fields import Fields
from sudoku_solver.web.answers.games import Answer, puzzle_in, solver_within

_COUNTS = {"no-solution": "none", "unique": "one", "multiple-solutions": "several"}
_COUNTING_SECONDS = 10.0
_INQUIRY_SECONDS = 30.0


def solutions(fields: Fields, settings: Settings) -> Answer:
    """The `Verdict` of draft.js."""
    puzzle, solver = puzzle_in(fields), solver_within(_COUNTING_SECONDS, settings)
    record, _ = solver.diagnose(puzzle, Deadline(solver.settings.timeout), COUNTING_WORK)
    at, count = _start(puzzle, record, settings), _COUNTS.get(record["status"], "unknown")
    slips, cause = cage_slips(at), record["message"]
    cells = _suspected_cells(at, record) if count == "none" else _cells_named(at, cause or "")
    return {
        "count": count,
        "cause": cause,
        "slips": [f"{capital(slip.text)}." for slip in slips if slip.text not in (cause or "")],
        "cells": [cell for slip in slips for cell in slip.cells] or cells,
    }


def _start(puzzle: Puzzle, record: Record, settings: Settings) -> Position:
    if not record["box"]:
        raise UnreadableError(record["message"])
    at = start_of(puzzle, (record["box"][0], record["box"][1]), settings.coordinates)
    return at.replaced(masks=(0,) * len(puzzle.givens))


def _cells_named(at: Position, text: str) -> list[int]:
    words = set(re.findall(r"\w+", text))
    return [cell for cell in range(at.n**2) if at.cell(cell) in words]


def _suspected_cells(at: Position, record: Record) -> list[int]:
    """Those that another number would mend; or else those without which there is a solution; or a true conflict's."""
    suspects = [each for each in record["suspects"] if each["instead"]] or record["suspects"]
    givens, clues = ([each[key] for each in suspects if each[key]] for key in ("given", "clue"))
    if not suspects and record["conflict"]["irreducible"]:
        givens, clues = record["conflict"]["givens"], record["conflict"]["clues"]
    return [*_cells(at, givens), *(cell for number in clues for cell in clue_of(at, number - 1).cells)]


def _cells(at: Position, rows_and_columns: Iterable[list[int]]) -> list[int]:
    return [(row - 1) * at.n + column - 1 for row, column in rows_and_columns]


def inquiry(fields: Fields, settings: Settings) -> Answer:
    """An answer as a `Card` of coach.js."""
    puzzle, question = puzzle_in(fields), fields.choice("question", ["logic", "candidates", "spare", "conflict"])
    if question == "logic":
        return _logic_so_far(puzzle, settings)
    validation = Validation(minimal=question != "candidates", candidates=question == "candidates")
    record = validation.run(solver_within(_INQUIRY_SECONDS, settings), puzzle).record
    at = _start(puzzle, record, settings)
    if record["status"] == "no-solution":
        return {
            "text": record["message"],
            "marks": _marks(at, record["conflict"]["givens"], record["conflict"]["clues"]),
        }
    if question == "candidates" and record["candidates"]:
        return _true_candidates(at, record)
    return _spares(at, record) if record["solution"] else {"text": record["message"]}


def _logic_so_far(puzzle: Puzzle, settings: Settings) -> Answer:
    account = account_of(solver_within(_INQUIRY_SECONDS, settings._replace(draft=True, steps=True)).assess(puzzle))
    record = record_of(account)
    if not account.steps:
        return {"text": record["message"] if record["status"] == "no-solution" else "No step can be made yet."}
    return {"text": record["message"], "view": solve_stepper(account, True)}


def _true_candidates(at: Position, record: Record) -> Answer:
    """Undecided candidates are drawn too, and ringed."""
    true = candidate_masks(record["candidates"], at.n)
    undecided = candidate_masks(record["undecided"], at.n) if record["undecided"] else (0,) * len(true)
    shown = at.replaced(masks=tuple(one | other for one, other in zip(true, undecided, strict=True)))
    open_ones = at.replaced(masks=undecided)
    ringed = {each: "fin" for cell in range(at.n**2) for each in open_ones.open_in(cell)}
    layout = Layout(shown)
    text = f"{record['note']} Those are marked. Each other" if ringed else "Each"
    return {
        "text": f"{text} small digit is in some solution.",
        "board": board(layout, [shown], 0, list(drawn(layout, Picture(roles=ringed)))),
    }


def _spares(at: Position, record: Record) -> Answer:
    givens, clues = record["redundant"], record["spare_clues"]
    if givens is None or clues is None:
        return {"text": record["note"]}
    names = [clue_name(at, clue_of(at, number - 1)) for number in clues]
    names += [f"the {at.spots([at.entry(cell)])}" for cell in _cells(at, givens)]
    text = f"Any one of these could go: {listed(names)}." if names else "Every given and clue is needed."
    return {"text": text, "marks": _marks(at, givens, clues)}


def _marks(at: Position, givens: list[list[int]], clues: list[int]) -> str:
    picture = Picture(cells=frozenset(_cells(at, givens)), clues=frozenset(number - 1 for number in clues))
    return "".join(drawn(Layout(at), picture))
