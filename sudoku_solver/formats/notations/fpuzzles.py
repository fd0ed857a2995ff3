"""f-puzzles: its JSON, and the links that carry it, SudokuPad's among them."""

import json
import re
from urllib.parse import quote, unquote

from sudoku_solver.core.puzzle import Entry, Puzzle, box_shapes
from sudoku_solver.core.variant import Clue
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import fpuzzles_rules, lz_string
from sudoku_solver.formats.notations.cells import blank_puzzle, cell_name, digits_in
from sudoku_solver.formats.notations.clues import with_clues
from sudoku_solver.formats.notations.marks import progress_of, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import box_map, region_map, with_regions
from sudoku_solver.formats.notations.values import (
    Members,
    flattened,
    items_of,
    mask_of,
    members_of,
    objects_in,
    parsed,
    text_of,
    whole_number,
)

# Packed, any JSON object begins with N4Ig. Some chat programs turn each + of a link into a space.
LINK = re.compile(
    r"(?:f-puzzles\.com/?\?load=|(?<![A-Za-z0-9])(?P<prefix>fpuzzles|fpuz|scl|ctc|)(?=N4Ig[\w+/% -]{20}))"
    r"(?P<packed>[\w+/%=$-]*)(?=(?P<spaced>[\w+/%=$ -]*))"
)
ONLY_CLASSIC = re.compile(r"\W*(normal|standard|classic|regular) (\d+ ?[x×] ?\d+ )?sudoku( rules)?( apply)?\W*", re.I)
UNREAD_DRAWINGS = "Lines, text or colours that the setter drew freehand were not read."


def _from_json(members: Members) -> list[Entry]:
    """Other apps write rows of cell objects too, but do not mark a value as `given`."""
    grid = members.get("grid")
    cells = [cell for row in grid if isinstance(row, list) for cell in row] if isinstance(grid, list) else []
    if not cells or not all(isinstance(cell, dict) for cell in cells):
        return []
    if any("value" in cell or "digit" in cell for cell in cells) and not any("given" in cell for cell in cells):
        return []
    return [attempt(lambda: from_members(members))]


def from_link(link: re.Match[str]) -> Puzzle:
    if link["prefix"] in ("scl", "ctc"):
        raise UnreadableError(
            "this link is in SudokuPad's own format, which draws clues without naming their rules; "
            "a link with `fpuzzles` in it can be read"
        )
    text = lz_string.unpack(unquote(link["packed"] + link["spaced"]).replace(" ", "+"))
    return from_members(members_of(parsed(text, "the f-puzzles link"), "an f-puzzles link's content"))


def from_members(members: Members) -> Puzzle:
    cells = objects_in(list(flattened(items_of(members.get("grid"), "the grid"))), "the grid")
    puzzle = _with_digits(blank_puzzle(len(cells)), cells)
    size = puzzle.size
    if whole_number(members.get("size", size), "the size") != size:
        raise UnreadableError(f"the size is given as {members['size']}, but the grid has {size} rows")
    boxes = box_map(box_shapes(size)[0])
    regions = [
        whole_number(cell.get("region", boxes[at]), f"the region of {cell_name(at, size)}")
        for at, cell in enumerate(cells)
    ]
    rules, clues, remarks = fpuzzles_rules.read(members, size)
    clues += [Clue(str(cell["parity"]).lower(), (at,)) for at, cell in enumerate(cells) if cell.get("parity")]
    ruleset = text_of(members.get("ruleset"))
    has_drawings = fpuzzles_rules.has_drawings(members)
    if ruleset and not ONLY_CLASSIC.fullmatch(ruleset):
        remarks.insert(0, ruleset)
        has_drawings = has_drawings or any(cell.get("c") for cell in cells)
    elif has_drawings:
        remarks.append("The setter drew marks that no rule explains.")
    puzzle = with_clues(with_regions(puzzle, regions), rules, clues)
    note = UNREAD_DRAWINGS if has_drawings else None
    return puzzle._replace(label=text_of(members.get("title")), prose="\n".join(remarks) or None, note=note)


def _with_digits(puzzle: Puzzle, cells: list[Members]) -> Puzzle:
    size = puzzle.size
    filled = [whole_number(cell.get("value") or 0, cell_name(at, size), size) for at, cell in enumerate(cells)]
    givens = bytes(digit if cell.get("given") else 0 for digit, cell in zip(filled, cells, strict=True))
    puzzle = puzzle._replace(givens=givens)
    if any(allowed := [mask_of(cell.get("givenPencilMarks"), size) for cell in cells]):
        marks = (1 << given >> 1 or mask or (1 << size) - 1 for given, mask in zip(givens, allowed, strict=True))
        puzzle = puzzle._replace(marks=tuple(marks))
    # Corner marks say where a digit may go in a box, not what a cell may hold.
    return with_progress(puzzle, filled, [mask_of(cell.get("centerPencilMarks"), size) for cell in cells])


def write(puzzle: Puzzle) -> str:
    size, (entries, notes) = puzzle.size, progress_of(puzzle)
    boxes, regions = box_map(box_shapes(size)[0]), region_map(puzzle)
    cells: list[dict[str, object]] = [{} for _ in puzzle.givens]
    for at, (cell, given) in enumerate(zip(cells, puzzle.givens, strict=True)):
        if given or entries[at]:
            cell |= {"value": given, "given": True} if given else {"value": entries[at]}
        if puzzle.marks and not given and puzzle.marks[at] != (1 << size) - 1:
            cell["givenPencilMarks"] = digits_in(puzzle.marks[at])
        if notes[at]:
            cell["centerPencilMarks"] = digits_in(notes[at])
        if regions[at] != boxes[at]:
            cell["region"] = regions[at]
    words = {key: text for key, text in (("title", puzzle.label), ("ruleset", puzzle.prose)) if text}
    grid = [cells[start : start + size] for start in range(0, size * size, size)]
    members = {"size": size, **words, "grid": grid, **fpuzzles_rules.write(puzzle)}
    return "https://f-puzzles.com/?load=" + quote(lz_string.pack(json.dumps(members, separators=(",", ":"))), "+/=")


NOTATION = Notation(
    signs=("n4ig", "load="),
    codes={LINK: from_link},
    json_keys=("size",),
    read_json=_from_json,
    writers=[Writer("f-puzzles", write, holds_every_rule=True, holds_marks=True, states_box=True)],
)
