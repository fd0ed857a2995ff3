"""Puzzles among named fields: a row of a table or a JSON object, our own output included."""

import json
import re
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from sudoku_solver.core.puzzle import Box, Entry, Puzzle, Unreadable, box_shapes, usual_box
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, plain_puzzle
from sudoku_solver.formats.layouts.arrays import from_array, from_text, has_spaces_as_blanks, is_grid
from sudoku_solver.formats.layouts.cell_objects import GIVEN_KEYS, OPEN_KEYS, with_givens
from sudoku_solver.formats.layouts.merging import merged_in_record, names_solution, with_solution
from sudoku_solver.formats.layouts.one_line import FIELD, ROUNDED_NUMBER, SHORTEST, is_unsolved, looks_like_puzzle
from sudoku_solver.formats.notations import clues, registry
from sudoku_solver.formats.notations.cells import NINE, a_square, from_characters, plain_givens
from sudoku_solver.formats.notations.clues import cell_in, with_clues
from sudoku_solver.formats.notations.marks import from_candidate_string, with_progress
from sudoku_solver.formats.notations.regions import with_regions
from sudoku_solver.formats.notations.values import Fields

# Each in order of preference.
PUZZLE_FIELDS = (
    *("puzzle", "puzzles", "quiz", "quizzes", "question", "givens", "problem", "mission"),
    *("grid", "board", "sudoku"),
)
LABEL_FIELDS = ("label", "name", "title", "id", "puzzleid", "uid", "hash", "comment", "source", "")
# Grids that tell of a puzzle, and are none.
OTHER_GRIDS = ("regions", "regionmap", "colors", "colours", "errors", "mask", "history", "moves")
WRITTEN_GRID = re.compile(r"(?:[\d\s.,|/_+\-\[\]]|null){19,5000}")
BOX = re.compile(r"\W*(\d{1,2}) ?[x×,] ?(\d{1,2})\W*", re.IGNORECASE)
KEPT_KEYS = frozenset({"box", "marks", "progress", "notes"})
VARIANT_KEYS = frozenset({"rules", "regions", "clues"})


class Roles(NamedTuple):
    """What the keys say, worked out once for all the records that have them."""

    named: list[str]
    labels: list[str]
    solutions: list[str]
    others: list[str]
    """Where a puzzle may stand in spite of the name."""
    flags: list[str]
    """Where a grid of flags may tell which digits are given."""
    says_more: bool
    """Whether a key could add rules, marks, a box or progress."""


@lru_cache(maxsize=64)
def roles_of(keys: tuple[str, ...]) -> Roles:
    named = [key for key in PUZZLE_FIELDS if key in keys]
    solutions = list(filter(names_solution, keys))
    if is_ours(dict.fromkeys(keys)):
        return Roles(named, ["label"], ["solution"], [], [], True)
    flags = [
        key
        for key in keys
        if key.removeprefix("is").removesuffix("cells").removesuffix("mask").rstrip("s") in (*GIVEN_KEYS, *OPEN_KEYS)
    ]
    others = [key for key in keys if not names_solution(key) and key not in OTHER_GRIDS]
    says_more = any(key in KEPT_KEYS or key in clues.KIND_FIELDS or clues.named_variant(key) for key in keys)
    return Roles(named, [key for key in LABEL_FIELDS if key in keys], solutions, others, flags, says_more)


def holds_puzzle(value: object) -> bool:
    """Whether the value is meant as a puzzle, even a damaged one."""
    if not isinstance(value, str):
        return is_grid(value)
    if plain_givens(value):
        return True
    if len(value) < 16:
        return "E+" in value.upper() and bool(ROUNDED_NUMBER.fullmatch(value))
    return bool(
        any(map(looks_like_puzzle, FIELD.findall(value)))
        or ROUNDED_NUMBER.fullmatch(value)
        or has_spaces_as_blanks(value)
        or registry.from_line(value.strip())
        or (WRITTEN_GRID.fullmatch(value) and isinstance(attempt(partial(from_text, value)), Puzzle))
    )


def from_record(fields: Fields, source: str | None) -> list[Entry]:
    """The record's own puzzle, then any others in it. The keys are as `field_name` gives them."""
    roles = roles_of(tuple(fields))
    label, value = label_of(fields), _puzzle_value(fields, roles)
    try:
        first: Entry = _own_puzzle(fields, roles, value, source, label)
    except UnreadableError as error:
        first = Unreadable(str(error), source, label)
    others = [
        other for other in map(fields.get, roles.others) if other is not value and _is_another(other, value, label)
    ]
    if not others:
        return [first]
    return merged_in_record(
        [first, *(attempt(partial(_other_puzzle, fields, other), source, label) for other in others)]
    )


def label_of(fields: Fields) -> str | None:
    for key in roles_of(tuple(fields)).labels:
        value = fields.get(key)
        if isinstance(value, (str, int)) and (label := str(value).strip()):
            return str(value) if is_ours(fields) else label
    return None


def _own_puzzle(fields: Fields, roles: Roles, value: object, source: str | None, label: str | None) -> Puzzle:
    if fields.get("status") == "unreadable" and not fields.get("puzzle"):
        raise UnreadableError(str(fields.get("message") or "recorded as unreadable"))
    symbols = fields.get("symbols")
    if isinstance(value, str) and symbols in (None, NINE) and (givens := plain_givens(value)):
        puzzle = plain_puzzle(givens, source, label)
    else:
        puzzle = _from_value(value, symbols)
        puzzle = puzzle._replace(source=source, label=label or puzzle.label)
    for key in roles.flags:
        if flags := _flags(fields[key], len(puzzle.givens)):
            is_open = any(word in key for word in OPEN_KEYS)
            puzzle = with_givens(puzzle, [flag != is_open for flag in flags])
    if roles.says_more:
        puzzle = _with_rules(restored(puzzle, fields), fields)
    return with_stored_solutions(puzzle, map(fields.get, roles.solutions))


def _other_puzzle(fields: Fields, value: object) -> Puzzle:
    return _with_rules(restored(_from_value(value, fields.get("symbols")), {"box": fields.get("box")}), fields)


def _with_rules(puzzle: Puzzle, fields: Fields) -> Puzzle:
    stated = fields.get("variant")
    if stated and (ruled := with_stored_variant(puzzle, stated)):
        return ruled
    return puzzle if not stated and is_ours(fields) else registry.with_stated_rules(puzzle, fields)


def with_stored_solutions(puzzle: Puzzle, values: Iterable[object]) -> Puzzle:
    """The puzzle, with a note if a full grid among the values does not solve it."""
    for value in values:
        digits = plain_givens(value) if isinstance(value, str) and puzzle.symbols == NINE else None
        if not digits and isinstance(value, str | list) and len(value) in (puzzle.size, len(puzzle.givens)):
            stored = attempt(partial(_from_value, value, puzzle.symbols))
            digits = stored.givens if isinstance(stored, Puzzle) else None
        if digits and len(digits) == len(puzzle.givens) and 0 not in digits:
            puzzle = with_solution(puzzle, digits)
    return puzzle


def _flags(value: object, area: int) -> list[object] | None:
    if not isinstance(value, list):
        return None
    flags = [flag for row in value for flag in (row if isinstance(row, list) else [row])]
    return flags if len(flags) == area and all(flag in (0, 1) for flag in flags) else None


def _puzzle_value(fields: Fields, roles: Roles) -> object:
    """The first value that holds a puzzle, trying keys such as `puzzle` first and a solution's never."""
    for key in (*roles.named, *roles.others):
        if holds_puzzle(fields[key]) and not (key in roles.flags and _flags(fields[key], 81)):
            return fields[key]
    return fields[roles.named[0]] if roles.named else None


def _is_another(value: object, first: object, label: str | None) -> bool:
    """Whether the value is a second puzzle. An id may pass for a 4x4, so one counts only beside another 4x4."""
    if isinstance(value, str):
        if len(value) < 16 or value in (first, label):
            return False
        shortest = min(SHORTEST, len(str(first).strip()))
        texts = [value.replace(" ", ".")] if has_spaces_as_blanks(value) else FIELD.findall(value)
        return any(len(text) >= shortest and looks_like_puzzle(text) and is_unsolved(text) for text in texts)
    entry = attempt(partial(from_array, value)) if is_grid(value) else None
    return isinstance(entry, Puzzle) and 0 in entry.givens and len(set(entry.givens)) > 2


def _from_value(value: object, symbols: object) -> Puzzle:
    if isinstance(value, list):
        return from_array(value)
    written = "" if value is None else str(value)
    if not (text := written.strip()):
        raise UnreadableError("the puzzle's field is empty")
    if isinstance(symbols, str) and len(symbols) ** 2 == len(text) and (" " not in text or " " in symbols):
        return from_characters(text, symbols)
    if len(text) < 16 and not holds_puzzle(written):
        raise UnreadableError(f"the puzzle's field holds only {text!r}")
    return from_text(written)


def is_ours(fields: Fields) -> bool:
    """Whether this program wrote the record. Users edit such files, so its values are still checked."""
    return "status" in fields and "symbols" in fields


def restored(puzzle: Puzzle, fields: Fields) -> Puzzle:
    """The puzzle with the record's box, marks and progress. In another program's record, only those in our form."""
    area, symbols = len(puzzle.givens), puzzle.symbols
    if fields.get("box") is not None:
        puzzle = Puzzle(puzzle.givens, symbols, _box(str(fields["box"])[:20], puzzle.size), *puzzle[3:])
    if isinstance(marks := fields.get("marks"), str) and len(marks) > area:
        puzzle = puzzle._replace(marks=from_candidate_string(marks.strip(), symbols).marks)
    filled = _text(fields, "progress", area)
    notes = _text(fields, "notes", area * puzzle.size)
    if not filled and not notes:
        return puzzle
    digits = from_characters(filled, symbols).givens if filled else puzzle.givens
    return with_progress(puzzle, digits, (notes and from_candidate_string(notes, symbols).marks) or ())


def with_stored_variant(puzzle: Puzzle, value: object) -> Puzzle | None:
    """The puzzle under a variant as our records describe it, in JSON text or parsed. None for any other value."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        try:
            value = json.loads(value)
        except (ValueError, RecursionError):
            raise UnreadableError("the variant is not valid JSON") from None
    if not isinstance(value, dict) or not value.keys() <= VARIANT_KEYS:
        return None
    try:
        rules = [str(rule) for rule in value.get("rules") or ()]
        regions = _whole_numbers(value.get("regions") or ())
        clues = [_clue(clue, puzzle.size) for clue in value.get("clues") or ()]
    except (AttributeError, KeyError, TypeError):
        raise UnreadableError("the variant must hold lists of `rules`, `regions` and `clues`, as in a record") from None
    return with_clues(with_regions(puzzle, regions) if regions else puzzle, rules, clues)


def _text(fields: Fields, key: str, length: int) -> str | None:
    value = fields.get(key)
    if not isinstance(value, str) or not value.strip():
        return None
    return value.strip() if is_ours(fields) or (key == "notes" and len(value) == length and " " not in value) else None


@lru_cache(maxsize=64)
def _box(text: str, size: int) -> Box | None:
    if not (stated := BOX.fullmatch(text)):
        return None
    rows, columns = map(int, stated.groups())
    if (rows, columns) not in (*box_shapes(size), usual_box(size)):
        raise UnreadableError(f"boxes of {rows}x{columns} do not fit {a_square(size)} grid")
    return rows, columns


def _clue(data: Any, size: int) -> Clue:
    places = list(map(_whole_numbers, data["cells"]))
    if any(len(place) != 2 for place in places):
        raise TypeError
    cells = tuple(cell_in(row - 1, column - 1, size) for row, column in places)
    return Clue(str(data["kind"]), cells, _whole_numbers(data.get("values") or ()))


def _whole_numbers(values: Any) -> tuple[int, ...]:
    if any(type(value) is not int for value in values):
        raise TypeError
    return tuple(values)
