"""HoDoKu's library line, `:code:digits:grid:deleted:…`, also cut down to `grid:deleted`; `+` marks an entry."""

import re

from sudoku_solver.core.puzzle import Entry, Progress, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import digits_in, from_characters
from sudoku_solver.formats.notations.marks import progress_of, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer

LIBRARY_LINE = re.compile(r":(?P<code>\d{4}[^:]*):[^:]*:(?P<grid>[^:]*)(:(?P<deleted>[^:]*))?")
SHORT_LINE = re.compile(r"(?P<grid>(?:\+?[0-9.]){81}):(?P<deleted> *[1-9]{3}(?: +[0-9]+)*) *(?::[0-9 :]*)?")
NO_TECHNIQUE = "0000"
DELETION = re.compile(r"[1-9]{3}")
HOUSES = [(cell // 9, 9 + cell % 9, 18 + cell // 27 * 3 + cell % 9 // 3) for cell in range(81)]


def from_entered_grid(grid: str, symbols: str | None = None) -> Puzzle:
    filled = from_characters(grid.replace("+", ""), symbols)
    return with_progress(from_characters(re.sub(r"\++[^+]?", ".", grid), filled.symbols), filled.givens)


def from_line(line: str) -> list[Entry]:
    if library_line := LIBRARY_LINE.match(line):
        return [attempt(lambda: _from_library_line(library_line))]
    if not (short := SHORT_LINE.fullmatch(line)):
        return []
    entry = attempt(lambda: _from_library_line(short))
    if "+" in short["grid"] or " " in short["deleted"].strip():
        return [entry]
    # One number after a colon may as well be an id.
    if isinstance(entry, Puzzle) and progress_of(entry)[1] != tuple(open_candidates(entry.givens)):
        number = short["deleted"].strip()
        note = "{} was read as the candidate {} deleted from r{}c{}.".format(number, *number)
        return [entry._replace(label=number, note=note)]
    return []


def _from_library_line(line: re.Match[str]) -> Puzzle:
    puzzle = from_entered_grid(line["grid"])
    if puzzle.size != 9:
        raise UnreadableError(f"found {len(puzzle.givens)} cells; a HoDoKu library line has 81")
    entries = puzzle.progress.entries if puzzle.progress else bytes(81)
    marks = open_candidates(bytes(map(max, puzzle.givens, entries)))
    for deletion in (line["deleted"] or "").split():
        if not DELETION.fullmatch(deletion):
            raise UnreadableError(f"the deleted candidate {deletion[:30]!r} is not a digit, a row and a column")
        digit, row, column = (int(figure) - 1 for figure in deletion)
        marks[row * 9 + column] &= ~(1 << digit)
    code = line.groupdict().get("code")
    return puzzle._replace(progress=Progress(entries, tuple(marks)), label=None if code == NO_TECHNIQUE else code)


def entered_grid(puzzle: Puzzle) -> str:
    symbols = "." + puzzle.symbols
    cells = zip(puzzle.givens, progress_of(puzzle)[0], strict=True)
    return "".join("+" + symbols[entry] if entry else symbols[given] for given, entry in cells)


def write(puzzle: Puzzle) -> str:
    entries, notes = progress_of(puzzle)
    open_digits = open_candidates(bytes(map(max, puzzle.givens, entries)))
    gone = [mask & ~noted if noted else 0 for mask, noted in zip(open_digits, notes, strict=True)]
    deleted = [f"{digit}{cell // 9 + 1}{cell % 9 + 1}" for cell in range(81) for digit in digits_in(gone[cell])]
    code = puzzle.label if re.fullmatch(r"[0-9]{4}(-\w+)*", puzzle.label or "") else NO_TECHNIQUE
    return f":{code}:x:{entered_grid(puzzle)}:{' '.join(sorted(deleted))}::"


def open_candidates(filled: bytes) -> list[int]:
    taken = [0] * 27
    for digit, houses in zip(filled, HOUSES, strict=True):
        for house in houses:
            taken[house] |= 1 << digit >> 1
    return [
        0 if digit else 0b111_111_111 & ~(taken[row] | taken[column] | taken[box])
        for digit, (row, column, box) in zip(filled, HOUSES, strict=True)
    ]


NOTATION = Notation(signs=(":",), read_line=from_line, writers=[Writer("hodoku", write, nine_only=True)])
