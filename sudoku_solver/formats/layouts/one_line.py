"""Puzzles on one line, among whatever ids, ratings, solutions and comments share it."""

import re
from functools import partial

from sudoku_solver.core.puzzle import Entry, Puzzle, Unreadable
from sudoku_solver.formats.entries import attempt, placed, plain_puzzle
from sudoku_solver.formats.layouts.merging import merged_in_record, with_solution
from sudoku_solver.formats.notations import registry
from sudoku_solver.formats.notations.cells import BLANKS, NINE, from_characters, plain_givens
from sudoku_solver.formats.notations.registry import from_field

# Anything shorter could be a row of a grid, so the only such puzzle, a 4x4, is told by its digits.
SHORTEST = 30
BROKEN_BY_SEPARATOR = re.compile(r"(?<![\w.])[\d.]++[^\w\s.+][\d.]++")
FOUR_BY_FOUR = re.compile(r"(?=.*[1-4])[0-4._*-]{16}")
ROUNDED_NUMBER = re.compile(r"(?<![\w.])\d([.,]\d+)?E\+(1[2-5]|[2-9]\d|\d{3})\b", re.IGNORECASE)
ROUNDED = "a spreadsheet turned the puzzle into the number {}; format the column as text and enter it again"
AFTER_EMPTY_FIELD = re.compile(r'(^[,;]|([,;\t|])[" ]*+\2)[" ]*+\w{16}')
SPREADSHEET_ERROR = r"#N/A|#[A-Z/0]{3,7}[!?]|Err:\d{3}"
IN_PLACE_OF_PUZZLE = re.compile(
    rf'(?<![^,;\t|" ])({SPREADSHEET_ERROR}|(?i:n/?a|nan|null|none|<na>)|\\N|[-?])[" ]*+[,;\t|][" ]*+\w{{16}}'
)
ONLY_AN_ERROR = re.compile(rf'(?:[^,;\t]*+[,;\t])?"?({SPREADSHEET_ERROR})"?(?:[,;\t]|$)')
LINK = re.compile(r"\b(?:https?://|www\.)\S+")
# A site's front page may be a title or a credit, but an address with an id stands for one puzzle.
PUZZLE_ADDRESS = re.compile(
    r"(?=.*(?:sudoku|puzzle))(?:\w+://)?[^/]++(?:.*/[a-z]*+\d\w*+/?$|/.*[?#]\w+=)", re.IGNORECASE
)
LINK_WITHOUT_CELLS = "the link does not hold the puzzle's cells, and links are never opened; paste the puzzle itself"
WITHOUT_DIGITS = str.maketrans("", "", "0123456789.+")
FIELD = re.compile(r"""[^\s,;:|!"'`=#&/()\[\]{}<>\u2500-\u257f]{16,}""")
MARKUP = re.compile(r"</?\w[^<>]*>")
DELIMITERS = (",", ";", "\t", ":", "|")


def read_one_line(line: str, source: str | None) -> list[Entry]:
    """What the line holds if it is meant as a puzzle. Nothing if it may be a title, or a row of a grid."""
    if known := registry.from_line(line):
        return placed(known, source)
    if ("://" in line or "www." in line) and (link := LINK.search(line)):
        return _read_link(line, link, source)
    return _read_usual(line, source) or _read_fields(line, source)


def _read_usual(line: str, source: str | None) -> list[Entry]:
    """A short cut for a line of a large file: a 9x9 puzzle, perhaps its solution, and nothing else that is long."""
    runs = FIELD.findall(line)
    if not 0 < len(runs) <= 2 or not (givens := plain_givens(runs[0])) or 0 not in givens:
        return []
    puzzle = plain_puzzle(givens, source, label_of_line(line, runs))
    if len(runs) == 1:
        return [puzzle]
    digits = plain_givens(runs[1])
    return [puzzle] if digits and 0 not in digits and with_solution(puzzle, digits) is puzzle else []


def _read_link(line: str, link: re.Match[str], source: str | None) -> list[Entry]:
    """The puzzle in a link that no notation knows. The address is no label, but may name a variant."""
    from urllib.parse import unquote

    address = unquote(link[0])
    if not (entries := _read_fields(address.replace("?", " "), source)):
        is_about_puzzle = link[0] == line and PUZZLE_ADDRESS.search(address)
        return _read_fields(line, source) or ([Unreadable(LINK_WITHOUT_CELLS, source)] if is_about_puzzle else [])
    label = " ".join(line.replace(link[0], " ").split()).strip("<>()[]\"',;: ") or None
    stated = {"type": FIELD.sub("", address.partition("//")[2].partition("/")[2])}
    return [
        attempt(partial(registry.with_stated_rules, entry._replace(label=None), stated), source, label)
        if isinstance(entry, Puzzle)
        else entry._replace(label=label)
        for entry in entries
    ]


def _read_fields(line: str, source: str | None) -> list[Entry]:
    fields = [field for field in FIELD.findall(line) if looks_like_puzzle(field)]
    is_solved = not any(map(_blanks, fields))
    if is_solved and (rounded := ROUNDED_NUMBER.search(line)):
        return [Unreadable(ROUNDED.format(rounded[0]), source, label_of_line(line, [rounded[0], *fields]))]
    if not fields:
        error = ONLY_AN_ERROR.match(line) if "#" in line or "Err:" in line else None
        return [Unreadable(f"the puzzle's field holds only {error[1]!r}", source)] if error else []
    if max(map(len, fields)) < 81 and (broken := BROKEN_BY_SEPARATOR.search(line)) and len(broken[0]) == 81:
        fields = [broken[0]]  # a stray comma or the like, which must not leave a smaller puzzle
    label = label_of_line(line, fields)
    if max(map(len, fields)) < SHORTEST and not _is_whole_four_by_four(line, fields, label):
        return []
    if is_solved and AFTER_EMPTY_FIELD.search(line):
        return [Unreadable("the puzzle's field is empty; the line holds only a solution", source, label)]
    if is_solved and (stand_in := IN_PLACE_OF_PUZZLE.search(line)):
        return [
            Unreadable(f"the puzzle's field holds only {stand_in[1]!r}; the line has just a solution", source, label)
        ]
    likeliest_first = sorted(fields, key=lambda field: (len(field) < SHORTEST, -_blanks(field)))
    if len(fields) > 1 and (joint := registry.from_fields(likeliest_first)):
        return placed(joint, source, label)
    puzzles = _puzzles_among(fields)
    entries = merged_in_record([attempt(partial(from_field, field), source, label) for field in puzzles])
    if len(fields) > 1 and len(entries) == 1 and isinstance(entries[0], Puzzle):
        return [_with_solutions(entries[0], [field for field in fields if field not in puzzles])]
    return entries


def _with_solutions(puzzle: Puzzle, fields: list[str]) -> Puzzle:
    for field in fields:
        if len(field) == len(puzzle.givens) and len(set(field)) > 2:
            digits = plain_givens(field) if puzzle.symbols == NINE else None
            if not digits and isinstance(stored := attempt(partial(from_characters, field, puzzle.symbols)), Puzzle):
                digits = stored.givens
            if digits and 0 not in digits:
                puzzle = with_solution(puzzle, digits)
    return puzzle


def looks_like_puzzle(field: str) -> bool:
    """Whether the field is meant as a puzzle, even a damaged one. Hashes, names and ruled lines are not."""
    if len(field) < SHORTEST:
        return bool(FOUR_BY_FOUR.fullmatch(field))
    if len(field.translate(WITHOUT_DIGITS)) <= len(field) // 10:
        return bool(field.strip("+"))
    symbols = sum(map(str.isalnum, field))
    mostly_symbols = len(field) >= 75 and symbols + _blanks(field) >= 0.95 * len(field)
    return symbols >= 6 and (mostly_symbols or _blanks(field) >= len(field) // 4)


def _blanks(field: str) -> int:
    return max(map(field.count, BLANKS + "x"))


def is_unsolved(field: str) -> bool:
    """Whether the field is a puzzle with blanks, and not a solution, a hash or a mask of the givens."""
    if not (blanks := _blanks(field)) or len(set(field)) <= 2:
        return False
    entry = attempt(partial(from_field, field))
    return 0 in entry.givens if isinstance(entry, Puzzle) else blanks >= max(16, len(field) // 3)


def _puzzles_among(fields: list[str]) -> list[str]:
    """The fields that are puzzles, or else the likeliest one. Beside a larger puzzle, 16 digits are an id."""
    fields = [field for field in fields if len(field) >= SHORTEST] or fields
    if len(fields) == 1:
        return fields
    are_pieces_of_one = abs(sum(map(len, fields)) - 81) < 9
    unsolved = [] if are_pieces_of_one else list(filter(is_unsolved, fields))
    return unsolved or [max(fields, key=_blanks)]


def _is_whole_four_by_four(line: str, fields: list[str], label: str | None) -> bool:
    """Whether 16 cells are a 4x4 puzzle and not a row of a 16x16: a solution or an id shares their line."""
    if len(FIELD.findall(line)) >= 16:
        return False
    return len(fields) > 1 or bool(label and "#" not in line and registry.without_ratings(line) == line)


def label_of_line(line: str, fields: list[str]) -> str | None:
    """The rest of the line, the same whichever separator or quoting it used."""
    before, _, after = line.partition(fields[0])
    neighbour = after.lstrip("\"' ")[:1] or before.rstrip("\"' ")[-1:]
    line = f"{before} {after}"
    if len(fields) > 1:
        written = set(fields)
        line = FIELD.sub(lambda field: " " if field[0] in written else field[0], line)
    line = MARKUP.sub(" ", line) if "</" in line else line
    line = registry.without_ratings(line)
    if not any(map(str.isalnum, line)):
        return None
    parts = line.split(neighbour) if neighbour in DELIMITERS else [line]
    return " ".join([word for part in parts for word in part.strip("\"' \t").split()]).lstrip("#/ ")
