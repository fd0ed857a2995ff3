"""A grid as an app keeps it: an object for each cell, with its digit, whether it is given, its notes and its place."""

from collections.abc import Sequence
from functools import partial

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt, sole
from sudoku_solver.formats.layouts.choosing import Proposal, choose
from sudoku_solver.formats.notations.cells import SIZES, from_cells
from sudoku_solver.formats.notations.marks import masks_of, with_progress
from sudoku_solver.formats.notations.regions import with_regions
from sudoku_solver.formats.notations.values import Fields, field_name, written

DIGIT_KEYS = ("value", "digit", "number", "num", "val", "v", "current", "currentvalue", "entry", "guess", "uservalue")
GIVEN_KEYS = (
    *("given", "fixed", "clue", "initial", "original", "readonly", "locked", "prefilled", "preset", "default"),
    *("initialvalue", "originalvalue", "givenvalue", "immutable", "starting", "predefined", "disabled"),
)
OPEN_KEYS = ("editable", "modifiable", "mutable", "changeable", "userinput", "entered")
HIDDEN_KEYS = ("hidden", "masked")
NOTE_KEYS = ("notes", "candidates", "pencilmarks", "marks", "earmarks", "possible", "possibilities")
PLACE_KEYS = (("row", "col"), ("row", "column"), ("r", "c"), ("y", "x"), ("rowindex", "colindex"))
REGION_KEYS = ("region", "box", "block", "group")


def is_cell_object(item: object) -> bool:
    if not isinstance(item, dict) or len(item) > 30:
        return False
    cell = _fields(item)
    values = [cell[key] for key in (*DIGIT_KEYS, *GIVEN_KEYS) if key in cell]
    return (
        (bool(values) or not cell)
        and all(not isinstance(value, list | dict) and len(str(value)) <= 5 for value in values)
        and not any(map(_is_long, cell.values()))
    )


def _is_long(value: object) -> bool:
    is_nested = isinstance(value, list) and any(isinstance(item, list) for item in value)
    return is_nested or (isinstance(value, str) and len(value) > 40)


def from_cell_objects(items: Sequence[object]) -> Puzzle:
    cells = [_fields(item) if isinstance(item, dict) else {"value": item} for item in items]
    keys = next(
        (keys for keys in PLACE_KEYS if all(isinstance(cell.get(key), int) for cell in cells for key in keys)), None
    )
    if keys is None:
        return _puzzle(cells)
    places = [(int(str(cell[keys[0]])), int(str(cell[keys[1]]))) for cell in cells]
    lowest, highest = min(map(min, places)), max(map(max, places))
    if lowest < 0 or highest > SIZES[-1] or len(set(places)) < len(places):
        raise UnreadableError(f'the cells\' "{keys[0]}" and "{keys[1]}" do not each name a place of their own')
    if len(cells) == (highest - lowest + 1) ** 2:
        return _puzzle([cell for _, cell in sorted(zip(places, cells, strict=True), key=lambda pair: pair[0])])
    # Only the filled cells are listed, so neither the size nor whether counting starts at 0 is plain.
    by_place = dict(zip(places, cells, strict=True))
    spans = [
        range(base, base + size) for base in (0, 1)[: lowest + 1] for size in SIZES if 0 < base + size - highest <= 2
    ]
    grids = ([by_place.get((row, column), {}) for row in span for column in span] for span in spans)
    proposals = [Proposal(None, attempt(partial(_puzzle, grid))) for grid in grids]
    readable = [proposal for proposal in proposals if isinstance(proposal.entry, Puzzle)]
    if chosen := choose(proposals) or (len(readable) == 1 and readable[0]):
        return sole([chosen.entry])
    raise UnreadableError("the listed cells make no proper puzzle, whether rows and columns count from 0 or from 1")


def _fields(members: dict[str, object]) -> Fields:
    return {field_name(str(key)).removeprefix("is"): value for key, value in members.items()}


def _puzzle(cells: Sequence[Fields]) -> Puzzle:
    filled = _with_rules(from_cells([_digit(cell) for cell in cells]), cells)
    keys = {key for cell in cells for key in cell}
    if flag := next((key for key in (*GIVEN_KEYS, *OPEN_KEYS) if key in keys), None):
        puzzle = with_givens(filled, [bool(cell.get(flag)) == (flag in GIVEN_KEYS) for cell in cells])
    else:
        puzzle = filled if 0 in filled.givens else _unmasked(filled, cells, keys)
    notes = masks_of([_notes(cell, filled.symbols) for cell in cells], filled.symbols)
    return with_progress(puzzle, puzzle.progress.entries if puzzle.progress else puzzle.givens, notes)


def with_givens(filled: Puzzle, are_given: Sequence[object]) -> Puzzle:
    """The puzzle with only these digits as givens, and the others as the player's entries."""
    givens = bytes(digit if is_given else 0 for digit, is_given in zip(filled.givens, are_given, strict=True))
    return with_progress(filled._replace(givens=givens), filled.givens) if any(givens) else filled


def _unmasked(full: Puzzle, cells: Sequence[Fields], keys: set[str]) -> Puzzle:
    """The proper puzzle that an unknown flag picks out of a full grid, or else the full grid."""
    flags = [
        key
        for key in sorted(keys)[:30]
        if {cell.get(key) or False for cell in cells if isinstance(cell.get(key), bool | None)} == {True, False}
    ]
    masks = ([bool(cell.get(key)) == shown for cell in cells] for key in flags for shown in (True, False))
    puzzles = (with_givens(full, mask)._replace(progress=None) for mask in masks if 2 * sum(mask) <= len(mask))
    chosen = choose(Proposal(None, puzzle) for puzzle in puzzles)
    return sole([chosen.entry]) if chosen else full


def _digit(cell: Fields) -> str:
    if any(cell.get(key) is True for key in HIDDEN_KEYS) or cell.get("visible") is False:
        return ""
    values = (cell[key] for key in (*GIVEN_KEYS, *DIGIT_KEYS) if not isinstance(cell.get(key), bool | None))
    # 1 under a flag's name may be the digit 1 or only "yes".
    digits = [digit for digit in map(written, values) if digit not in ("", "0", "-1")]
    return next((digit for digit in digits if digit != "1"), "1" if digits else "")


def _notes(cell: Fields, symbols: str) -> str:
    notes = next((cell[key] for key in NOTE_KEYS if cell.get(key)), "")
    if isinstance(notes, dict):
        notes = [key for key, is_set in notes.items() if is_set]
    if not isinstance(notes, list):
        return "".join(filter(str.isalnum, notes)) if isinstance(notes, str) else ""
    if all(isinstance(note, bool) for note in notes):
        return "".join(symbol for symbol, is_set in zip(symbols, notes[-len(symbols) :], strict=False) if is_set)
    digits = (
        symbols[note - 1] if isinstance(note, int) and 0 < note <= len(symbols) else written(note)
        for note in notes
        if note
    )
    return "".join(dict.fromkeys(digits))


def _with_rules(puzzle: Puzzle, cells: Sequence[Fields]) -> Puzzle:
    """The puzzle with any jigsaw regions that its cells name. Cages are refused, lest they be dropped."""
    if any("cage" in key and value not in (None, False, "", [], -1) for cell in cells for key, value in cell.items()):
        raise UnreadableError("the cells belong to killer cages, in a form that is not known")
    for key in REGION_KEYS:
        regions = [str(cell[key]) for cell in cells if cell.get(key) is not None]
        if len(regions) == len(cells) and len(set(regions)) == puzzle.size:
            return with_regions(puzzle, regions)
    return puzzle
