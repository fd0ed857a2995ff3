"""Games as the page holds them. The server keeps none: each request brings its puzzle as a line, and its position."""

from typing import Any

from sudoku_solver.clues import NAMED
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.layout import exclusions_of
from sudoku_solver.core.position import Position
from sudoku_solver.core.puzzle import LARGEST, SYMBOLS, Progress, Puzzle, Unreadable, box_shapes
from sudoku_solver.core.shape import candidate_at
from sudoku_solver.core.spelling import unspell
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats import to_puzzle
from sudoku_solver.formats.writing import to_line
from sudoku_solver.solving.progress import look_partial
from sudoku_solver.solving.solver import COUNTING_WORK, Settings, Solver, solver_for
from sudoku_solver.views.drawing.rules_in_words import clues_by_cell, rules_in_words
from sudoku_solver.views.html.board import board
from sudoku_solver.views.html.layout import Layout
from sudoku_solver.views.html.walkthrough import minutes_in_words
from sudoku_solver.web.answers.fields import Fields

Answer = dict[str, Any]

_COUNTING_SECONDS = 3.0
"""A puzzle whose solutions take longer to count opens all the same."""


def solver_within(seconds: float, settings: Settings) -> Solver:
    return solver_for(settings._replace(timeout=min(seconds, settings.timeout)))


def puzzle_in(fields: Fields) -> Puzzle:
    entry = to_puzzle(fields.text("puzzle"))
    if isinstance(entry, Unreadable):
        raise UnreadableError(entry.message)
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
    """A game from a line, or a blank one of some `size`. A player who edits it sends its `givens` and `variant` too."""
    puzzle = blank_in(fields) if "size" in fields else puzzle_in(fields)
    if "givens" in fields:
        givens = bytes(fields.numbers("givens", puzzle.size**2, puzzle.size + 1))
        puzzle = _with_givens(puzzle, givens)
    if "variant" in fields:
        puzzle = _with_named_rules(puzzle, fields.rules("variant"))
    return game_of(puzzle, settings)


def blank_in(fields: Fields) -> Puzzle:
    size = fields.number("size", range(4, LARGEST + 1))
    if not box_shapes(size):
        raise UnreadableError(f"A {size}x{size} grid has no box shape.")
    return Puzzle(bytes(size * size), SYMBOLS[:size])


def _with_givens(puzzle: Puzzle, givens: bytes) -> Puzzle:
    """A cell that is changed loses the candidates that the puzzle gave it."""
    marks = puzzle.marks and tuple(
        mask if new == old else 1 << new - 1 if new else (1 << puzzle.size) - 1
        for mask, old, new in zip(puzzle.marks, puzzle.givens, givens, strict=True)
    )
    return puzzle._replace(givens=givens, marks=marks, progress=None)


def _with_named_rules(puzzle: Puzzle, rules: tuple[str, ...]) -> Puzzle:
    """The puzzle with these rules in place of those that the page can switch on and off."""
    variant = puzzle.variant or Variant()
    named = {rule for group in NAMED.values() if set(group) <= set(variant.rules) for rule in group}
    variant = variant._replace(rules=tuple(sorted(set(variant.rules) - named | set(rules))))
    return puzzle._replace(variant=variant if any(variant) else None)


def game_of(puzzle: Puzzle, settings: Settings) -> Answer:
    """All that the page needs to draw and play a puzzle: the `Puzzle` of server.js."""
    solver = solver_within(_COUNTING_SECONDS, settings)
    record, _ = solver.diagnose(puzzle, Deadline(solver.settings.timeout), COUNTING_WORK)
    if not record["box"]:
        raise UnreadableError(record["message"])
    n, box = puzzle.size, (record["box"][0], record["box"][1])
    is_proper = record["status"] not in ("no-solution", "multiple-solutions")
    blank = Position(
        box, puzzle.symbols, bytes(n * n), bytes(n * n), (0,) * n * n, puzzle.variant, settings.coordinates
    )
    progress = puzzle.progress or Progress(bytes(n * n))
    rules = set(puzzle.variant.rules if puzzle.variant else ())
    return {
        "line": to_line(puzzle._replace(progress=None, label=None, box=box if is_proper else puzzle.box)),
        "title": puzzle.label,
        "symbols": puzzle.symbols,
        "givens": list(puzzle.givens),
        "marks": puzzle.marks,
        "entries": list(progress.entries),
        "notes": progress.marks,
        "notesArePartial": _has_partial_notes(puzzle, blank, record["solution"]),
        "variant": [name for name, group in NAMED.items() if rules.issuperset(group)],
        "rules": rules_in_words(puzzle.variant, n) + ([f"The setter adds: {puzzle.prose}"] if puzzle.prose else []),
        "fault": None if is_proper else record["message"],
        "note": record["note"],
        **_geometry(blank),
    }


def _geometry(blank: Position) -> Answer:
    layout, shape, cells = Layout(blank), blank.shape, range(blank.n**2)
    offsets = [layout.spot(candidate_at(0, digit)) - layout.centre(0) for digit in range(blank.n)]
    return {
        "board": board(layout, [blank], 0),
        "isCrowded": layout.drawing.is_crowded,
        "spots": [[offset.real, offset.imag] for offset in offsets],
        "clues": clues_by_cell(blank),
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
    at = blank._replace(entries=filled, masks=tuple(masks))
    return look_partial(at, puzzle.progress, unspell(solution, puzzle.symbols))


def rate_game(fields: Fields, settings: Settings) -> Answer:
    """The rating, without the hardest technique, which would be a hint."""
    record = solver_for(settings).assess(puzzle_in(fields)).record
    return {key: record[key] for key in ("level", "score", "message")} | {"time": minutes_in_words(record)}
