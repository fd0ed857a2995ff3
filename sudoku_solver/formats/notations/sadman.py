"""The .sdk file: `#` headers, and in SadMan's form, sections that together make one puzzle.

`[Regions]` and `[Rules]` are our own sections, with which `convert --to grid` writes a variant.
"""

import re
from collections.abc import Sequence

from sudoku_solver.core.puzzle import SYMBOLS, Box, Entry, Puzzle, usual_box
from sudoku_solver.core.spelling import spell
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations import typed
from sudoku_solver.formats.notations.clues import refuse_named
from sudoku_solver.formats.notations.marks import listed, masks_of, progress_of, with_progress
from sudoku_solver.formats.notations.notation import GridReader, Notation, Writer

SECTION = re.compile(r"\[(\w[\w ]{0,40})\]")
KNOWN_SECTIONS = ("puzzle", "state", "pencilmarks", "regions", "rules")
HEADER = re.compile(r"#[ABCDHLNSTU]")
# What follows the D does not continue a word.
LONE_DESCRIPTION = re.compile(r"#D(?![a-z]|[A-Z]{2}|$)")
ROW_OF_CELLS = re.compile(r"(?!.*R[0-9]+C[0-9])[-+|.*0-9][^a-z]*")
MOST_LINES = 3000
MOST_CHARACTERS = 1_000_000


def description(comments: Sequence[str]) -> str | None:
    """The `#D` header, if these comments are headers and not a remark such as `#Diabolical`."""
    headers = {comment[1]: comment[2:].strip() for comment in comments if HEADER.match(comment)}
    if len(headers) == 1 and not any(map(LONE_DESCRIPTION.match, comments)):
        return None
    return headers.get("D")


class Sections:
    """Collects the lines from one `[Puzzle]` to the next."""

    def __init__(self, read_grid: GridReader) -> None:
        self._read_grid = read_grid
        self._lines: list[str] = []
        self._sections = {"puzzle": self._lines}
        self._count = self._characters = 0

    def takes(self, line: str) -> bool:
        if line.lower() == "[puzzle]" or (self._lines is self._sections.get("rules") and ROW_OF_CELLS.fullmatch(line)):
            return False
        self._count += bool(line)
        self._characters += len(line)
        if line and self._count <= MOST_LINES and self._characters <= MOST_CHARACTERS:
            if section := SECTION.fullmatch(line):
                self._lines = self._sections.setdefault(section[1].lower(), [])
            else:
                self._lines.append(line)
        return True

    def entries(self) -> list[Entry]:
        return [attempt(self._puzzle)]

    def _puzzle(self) -> Puzzle:
        if self._count > MOST_LINES or self._characters > MOST_CHARACTERS:
            raise UnreadableError(
                f"{self._count:,} lines follow [Puzzle], too many or too long for one puzzle; "
                f"the limits are {MOST_LINES:,} lines and {MOST_CHARACTERS:,} characters"
            )
        for name, lines in self._sections.items():
            if lines and name != "regions":
                refuse_named(name)
            if name not in KNOWN_SECTIONS and typed.has_statement(";".join(lines)):
                raise UnreadableError(f"the [{name.title()}] section holds rules, which belong under [Rules]")
        rules = ";".join(self._sections.get("rules", []))
        puzzle = typed.without_givens(rules) if rules and not self._sections["puzzle"] else self._grid("puzzle")
        if regions := self._sections.get("regions"):
            rules = f"regions {' '.join(regions)};{rules}"
        state = self._grid("state") if self._sections.get("state") else puzzle
        rows = self._sections.get("pencilmarks", [])
        marks = masks_of([cell.strip() for row in rows for cell in row.split(",")], puzzle.symbols)
        if marks or self._sections.get("state"):
            puzzle = with_progress(puzzle, state.givens, marks)
        return typed.with_typed_rules(puzzle, rules)

    def _grid(self, section: str) -> Puzzle:
        try:
            return self._read_grid("\n".join(self._sections[section]))
        except UnreadableError as error:
            raise UnreadableError(f"in the [{section.title()}] section: {error}") from None


def _write_sdk(puzzle: Puzzle) -> str:
    size, symbols, (entries, notes) = puzzle.size, puzzle.symbols, progress_of(puzzle)

    def section(name: str, cells: Sequence[str], between: str = "") -> list[str]:
        return [f"[{name}]", *(between.join(cells[start : start + size]) for start in range(0, size * size, size))]

    lines = [f"#D {puzzle.label}"] * bool(puzzle.label) + section("Puzzle", spell(puzzle.givens, symbols))
    if any(entries):
        lines += section("State", spell(bytes(map(max, puzzle.givens, entries)), symbols))
    if any(notes):
        lines += section("PencilMarks", [listed(mask, symbols) for mask in notes], ",")
    return "\n".join(lines)


def _write_grid(puzzle: Puzzle) -> str:
    """Framed by boxes, for people to read. Only a variant needs sections."""
    size, regions = puzzle.size, puzzle.variant and puzzle.variant.regions
    cells = list(spell(puzzle.givens, puzzle.symbols))
    if puzzle.marks:
        cells = [listed(mask, puzzle.symbols) or "." for mask in puzzle.marks]
    lines = _framed(cells, (size, size) if regions else puzzle.box or usual_box(size), size)
    if (rules := typed.write_statements(puzzle)) or regions:
        pieces = _framed([SYMBOLS[region] for region in regions], (size, size), size)[1:-1] if regions else []
        pieces = [] if puzzle.variant and puzzle.variant.is_latin_square else pieces
        lines = ["[Puzzle]", *lines, *["[Regions]"] * bool(pieces), *(row.strip("| ") for row in pieces)]
        lines += ["[Rules]", *rules]
    return "\n".join([f"# {puzzle.label}"] * bool(puzzle.label) + lines)


def _framed(cells: list[str], box: Box, size: int) -> list[str]:
    height, width = box
    widths = [max(map(len, cells[column::size])) for column in range(size)]
    lines = []
    for row in range(size):
        padded = [cell.ljust(room) for cell, room in zip(cells[row * size :], widths, strict=False)]
        lines.append("| " + " | ".join(" ".join(padded[at : at + width]) for at in range(0, size, width)) + " |")
    rule = "".join("+" if character == "|" else "-" for character in lines[0])
    return [line for top in range(0, size, height) for line in (rule, *lines[top : top + height])] + [rule]


NOTATION = Notation(
    open_document=lambda line, read_grid: Sections(read_grid) if line.lower() == "[puzzle]" else None,
    read_title=description,
    writers=[
        Writer(
            "grid",
            _write_grid,
            holds_every_rule=True,
            holds_prose=True,
            holds_marks=True,
            states_box=True,
            between="\n",
        ),
        Writer("sdk", _write_sdk, ".sdk", between="\n"),
    ],
)
