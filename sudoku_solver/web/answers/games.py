"""Games as the page holds them. The server keeps none: each request brings its puzzle as a line, and its position."""

from typing import Any

from sudoku_solver.clues import KINDS, NAMED, RULES, Clue
from sudoku_solver.core.clue_names import clue_noun
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.layout import exclusions_of
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import LARGEST, SYMBOLS, Box, Progress, Puzzle, Unreadable, box_shapes, usual_box
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.spelling import unspell
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.notations.regions import as_latin_square
from sudoku_solver.formats.notations.typed import write_clue
from sudoku_solver.formats.writing import to_line
from sudoku_solver.solving.progress import look_partial
from sudoku_solver.solving.solver import COUNTING_WORK, Settings, Solver, solver_for
from sudoku_solver.views.drawing.rules_in_words import clues_by_cell, rules_in_words
from sudoku_solver.views.html.board import board
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.walkthrough import minutes_in_words
from sudoku_solver.web.answers.fields import Fields

Answer = dict[str, Any]

SWITCHES = NAMED | {name: (name,) for name, rule in RULES.items() if not rule.option}
"""The rules that the editor can switch on and off."""
JIGSAW, LATIN_SQUARE = "jigsaw", "latin-square"
_BRIEF_SECONDS = 5.0
_COUNTING_SECONDS = 3.0
"""A puzzle whose solutions take longer to count opens all the same."""


def solver_within(seconds: float, settings: Settings) -> Solver:
    return solver_for(settings._replace(timeout=min(seconds, settings.timeout)))


def puzzle_in(fields: Fields) -> Puzzle:
    """A draft sends the `givens` that it has now, as its line is only for its rules."""
    entry = to_puzzle(fields.text("puzzle"))
    if isinstance(entry, Unreadable):
        raise UnreadableError(entry.message)
    if "givens" in fields:
        return _with_givens(entry, bytes(fields.numbers("givens", entry.size**2, entry.size + 1)))
    return entry


def played_in(fields: Fields) -> Puzzle:
    puzzle = puzzle_in(fields)
    return puzzle._replace(progress=progress_in(fields, puzzle, "entries", "notes"))


def progress_in(fields: Fields, puzzle: Puzzle, entries: str, notes: str) -> Progress:
    n = puzzle.size
    digits = zip(puzzle.givens, fields.numbers(entries, n * n, n + 1), strict=True)
    return Progress(
        bytes(0 if given else digit for given, digit in digits), tuple(fields.numbers(notes, n * n, 1 << n))
    )


def load_game(fields: Fields, settings: Settings) -> Answer:
    return game_of(puzzle_in(fields), settings)


def blank_in(fields: Fields) -> Puzzle:
    """A size that has no boxes starts as a Latin square."""
    size = fields.number("size", range(4, LARGEST + 1))
    puzzle = Puzzle(bytes(size * size), SYMBOLS[:size])
    return puzzle if box_shapes(size) else as_latin_square(puzzle)


def _with_givens(puzzle: Puzzle, givens: bytes) -> Puzzle:
    """A cell that is changed loses the candidates that the puzzle gave it."""
    marks = puzzle.marks and tuple(
        mask if new == old else 1 << new - 1 if new else (1 << puzzle.size) - 1
        for mask, old, new in zip(puzzle.marks, puzzle.givens, givens, strict=True)
    )
    return puzzle._replace(givens=givens, marks=marks, progress=None)


def game_of(puzzle: Puzzle, settings: Settings) -> Answer:
    """All that the page needs to draw and play a puzzle: the `Puzzle` of server.js."""
    solver = solver_within(_COUNTING_SECONDS, settings)
    record, _ = solver.diagnose(puzzle, Deadline(solver.settings.timeout), COUNTING_WORK, locate=False)
    if not record["box"]:
        raise UnreadableError(record["message"])
    box = record["box"][0], record["box"][1]
    is_proper = record["status"] not in ("no-solution", "multiple-solutions")
    return drawn_game(puzzle._replace(box=box) if is_proper else puzzle, box, settings) | {
        "notesArePartial": _has_partial_notes(puzzle, _blank(puzzle, box, settings), record["solution"]),
        "fault": None if is_proper else record["message"],
        "note": record["note"],
    }


def drawn_game(puzzle: Puzzle, box: Box, settings: Settings) -> Answer:
    """As `game_of`, but for what only a count of the solutions can tell."""
    n, variant = puzzle.size, puzzle.variant or Variant()
    progress = puzzle.progress or Progress(bytes(n * n))
    switched_on = [name for name, group in SWITCHES.items() if set(group) <= set(variant.rules)]
    if variant.regions:
        switched_on.append(LATIN_SQUARE if variant.is_latin_square else JIGSAW)
    return {
        "line": to_line(puzzle._replace(progress=None, label=None)),
        "title": puzzle.label,
        "symbols": puzzle.symbols,
        "givens": list(puzzle.givens),
        "marks": puzzle.marks,
        "entries": list(progress.entries),
        "notes": progress.marks,
        "variant": switched_on,
        "clues": [_editable(clue, n) for clue in variant.clues],
        "rules": rules_in_words(puzzle.variant, n) + ([f"The setter adds: {puzzle.prose}"] if puzzle.prose else []),
        **_geometry(_blank(puzzle, box, settings)),
    }


def _blank(puzzle: Puzzle, box: Box, settings: Settings) -> Position:
    empty = bytes(len(puzzle.givens))
    return Position(box, puzzle.symbols, empty, empty, tuple(empty), puzzle.variant, settings.coordinates)


def _editable(clue: Clue, n: int) -> Answer:
    """The `Clue` of server.js. Its `number` is what would be typed to make it again."""
    kind = KINDS[clue.kind]
    values = () if clue.values == kind.usual_values(n) else clue.values
    number = kind.remark(clue, n) if kind.look.form == "words" else " ".join(map(str, values))
    return {
        "id": write_clue(clue, n),
        "kind": clue.kind,
        "name": clue_noun(clue, n),
        "cells": clue.cells,
        "number": number,
    }


def _geometry(blank: Position) -> Answer:
    layout, shape, cells = Layout(blank), blank.shape, range(blank.n**2)
    offsets = [layout.spot(candidate_at(0, digit)) - layout.centre(0) for digit in range(blank.n)]
    return {
        "board": board(layout, [blank], 0),
        "isCrowded": layout.drawing.is_crowded,
        "spots": [[offset.real, offset.imag] for offset in offsets],
        "cluesByCell": clues_by_cell(blank),
        "peers": [[other for other in cells if shape.sees(cell, other)] for cell in cells],
        "weakLinks": [list(links.items()) for links in exclusions_of(blank.box, blank.variant or Variant())],
    }


def _has_partial_notes(puzzle: Puzzle, blank: Position, solution: str | None) -> bool:
    """Notes that came with the puzzle go to the corners if they are not meant as all the candidates."""
    if not (solution and puzzle.progress and puzzle.progress.marks):
        return False
    filled = bytes(map(max, puzzle.givens, puzzle.progress.entries))
    masks = [(1 << blank.n) - 1] * len(filled)
    for cell, digit in enumerate(filled):
        for other in range(len(filled)) if digit else ():
            masks[other] &= ~blank.shape.ruled_out(cell, digit - 1, other)
    at = blank.replaced(entries=filled, masks=tuple(masks))
    return look_partial(at, puzzle.progress, unspell(solution, puzzle.symbols))


def thumbnail(fields: Fields, settings: Settings) -> Answer:
    puzzle = puzzle_in(fields)
    digits = bytes(map(max, puzzle.givens, fields.numbers("entries", puzzle.size**2, puzzle.size + 1)))
    at = _blank(puzzle, puzzle.box or usual_box(puzzle.size), settings).replaced(givens=puzzle.givens, entries=digits)
    return {"board": board(Layout(at), [at], 0)}


def rate_game(fields: Fields, settings: Settings) -> Answer:
    """The rating, without the hardest technique, which would be a hint. For a list, it is `brief`: soon given up."""
    solver = solver_within(_BRIEF_SECONDS, settings) if fields.flag("brief") else solver_for(settings)
    record = solver.assess(puzzle_in(fields)).record
    return {key: record[key] for key in ("level", "score", "message")} | {"time": minutes_in_words(record)}
