"""Our own notation, rules as a person types them: `CELLS rules: diagonal; cage 17 r1c1 r1c2 # label`.

Each part between semicolons is a *statement*. One line can hold any puzzle and position.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from sudoku_solver.clues import ALIASES, KINDS, NAMED, RULES, Clue
from sudoku_solver.core.puzzle import SYMBOLS, Entry, Puzzle, Unreadable, box_shapes, usual_box
from sudoku_solver.core.spelling import candidate_string, spell
from sudoku_solver.core.variant import Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import NINE, a_square, blank_puzzle, cell_name, from_characters
from sudoku_solver.formats.notations.clues import cell_at, named_rules, refusal, with_clues
from sudoku_solver.formats.notations.equations import read_equation
from sudoku_solver.formats.notations.hodoku import entered_grid
from sudoku_solver.formats.notations.marks import from_candidate_string, progress_of, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import as_latin_square, with_regions
from sudoku_solver.formats.notations.runs import from_field, labelled, write_sukaku
from sudoku_solver.formats.notations.values import parsed, whole_number

# The closing quote is optional, or each quote of an unclosed text would start a new search to its end.
QUOTED = r'"(?:[^"\\]|\\.)*+"?'
WORD = re.compile(rf"{QUOTED}|;|[^\s,;]+")
OPENING = re.compile(r"\brules? ?:", re.IGNORECASE)
STATEMENTS_AND_LABEL = re.compile(rf"((?:{QUOTED}|[^#])*+)#?(.*)", re.DOTALL)
BETWEEN_WORDS = re.compile(r"""[\s,;|"']+""")
BOX = re.compile(r"\bbox +([0-9]{1,2})x([0-9]{1,2})\b", re.IGNORECASE)
SIZE = re.compile(r"(?:^|;) *size +([0-9]{1,2})\b", re.IGNORECASE)
NUMBERS_AND_CELL = re.compile(r"([0-9]++ )*+r[0-9]+c[0-9]", re.IGNORECASE)
NO_RULE = "classic|standard|normal|regular|usual|sudoku|none"
ONE_NAME = re.compile(rf"(?!{NO_RULE})[a-z][a-z-]+", re.IGNORECASE)
KIND_NAMES = "|".join(name for name in (*KINDS, *ALIASES) if len(name) > 1)
STRAY_RULE = re.compile(
    rf"\[rules\]|([0-9.]{{16,}}+;? +)?({KIND_NAMES})( [0-9]+)? r[0-9]+c[0-9]+[-, ]+r", re.IGNORECASE
)
OPENS_STATEMENT = re.compile(
    rf"({KIND_NAMES}|x|v)\b:?[-+*0-9 ,\t]*+r[0-9]+c[0-9]++(?!:? (?!r[0-9])[a-z]{{2}})"
    r"|regions:? [0-9a-z ]{16,}$|latin-square$",
    re.IGNORECASE,
)
STRAY = "these rules belong to no puzzle; put them below its grid, or after its cells and `rules:` on one line"
SHORTEST_CELLS = 16
LIKE_A_PUZZLE = re.compile(r"[\d.]{16}|\S{30}|rules:|bd=|\d[xj]\w*:", re.IGNORECASE)


def from_line(line: str) -> list[Entry]:
    """Nothing if `rules:` is in a comment or opens mere prose. Other words before it are the label."""
    if STRAY_RULE.match(line):
        return [Unreadable(STRAY)]
    if not (opening := OPENING.search(line)) or not (rest := STATEMENTS_AND_LABEL.match(line, opening.end())):
        return []
    before, (rules, label) = line[: opening.start()], rest.groups()
    words = BETWEEN_WORDS.split(before)
    cells = max(words, key=len)
    if "#" in before.lstrip("#") or 0 < len(cells) < SHORTEST_CELLS:
        return []
    is_plainly_ours = opening[0].lower() == "rules:" and (cells or ONE_NAME.fullmatch(rules.strip()))
    if not is_plainly_ours and not has_statement(rules):
        return []
    words.remove(cells)
    return [attempt(lambda: _puzzle(cells, rules), label=label.strip() or " ".join(words).strip() or None)]


def without_label(line: str) -> str:
    found = STATEMENTS_AND_LABEL.match(line) if "#" in line else None
    return found[1].strip() if found else line


def is_statement(line: str, follows_another: bool) -> bool:
    """Whether a line by itself states rules. A rule's bare name may be a title, so it counts only beside others."""
    if OPENS_STATEMENT.match(line):
        return True
    words = line.lower().replace(";", " ").replace(",", " ").split(maxsplit=20) if follows_another else []
    return bool(words) and all(word in RULES or named_rules(word) for word in words)


def has_statement(text: str) -> bool:
    """Whether some part of it starts with a name that is known, or has the form of a clue."""
    return any(
        name in KINDS
        or name in SETTINGS
        or name in RULES
        or named_rules(name)
        or NUMBERS_AND_CELL.match(" ".join(words))
        for name, *words in split(text)
    )


def _puzzle(cells: str, rules: str) -> Puzzle:
    symbols = next(("".join(words) for name, *words in split(rules) if name == "symbols"), None)
    puzzle = from_field(cells, symbols) if cells else without_givens(rules)
    puzzle = with_typed_rules(puzzle, rules)
    # With no clue and no box, the line is likelier to be about a grid nearby than an empty puzzle.
    if not cells and not (puzzle.variant and (puzzle.variant.clues or puzzle.box)):
        raise UnreadableError(STRAY)
    return puzzle


def without_givens(rules: str) -> Puzzle:
    """Where no cells are typed, the grid is 9x9 unless the rules give its size or its boxes."""
    if size := SIZE.search(rules):
        return blank_puzzle(int(size[1]) ** 2)
    box = BOX.search(rules)
    return blank_puzzle((int(box[1]) * int(box[2])) ** 2 if box else 81)


def with_typed_rules(puzzle: Puzzle, text: str) -> Puzzle:
    rules: list[str] = []
    clues: list[Clue] = []
    for name, *words in split(text):
        if name == "sum":
            clues.append(read_equation(" ".join(words), puzzle.size))
        elif name in KINDS:
            clues.append(_clue(name, words, puzzle.size))
        elif name in SETTINGS:
            puzzle = SETTINGS[name](puzzle, words)
        else:
            rules += [rule for word in (name, *words) for rule in _rules(word.lower())]
    return with_clues(puzzle, rules, clues)


def split(text: str) -> Iterator[list[str]]:
    """The words of each statement, the first in lower case and with an alias spelled out."""
    words: list[str] = []
    for word in [*WORD.findall(text), ";"]:
        if word != ";":
            words.append(word)
        elif words:
            name = words[0].lower().rstrip(":")
            yield [*(ALIASES.get(name, (name,)) if words[1:] else (name,)), *words[1:]]
            words = []


def _rules(word: str) -> Sequence[str]:
    if word in KINDS or word in SETTINGS:
        raise UnreadableError(f"a semicolon or a new line must come before {word!r}")
    if not (rules := [word] if word in RULES or word in NAMED else named_rules(word)):
        raise refusal(word)
    return rules


def _clue(kind: str, words: list[str], size: int) -> Clue:
    values = tuple(whole_number(word, f"the number of a {kind} clue") for word in words if word.isdecimal())
    cells = tuple(cell for word in words if not word.isdecimal() for cell in _run(word, size))
    return Clue(kind, cells, values)


def _run(word: str, size: int) -> Sequence[int]:
    """One cell, or with a hyphen, those in a straight line from one to another."""
    first, _, last = word.partition("-") if word[:1] in "rR" else (word, "", "")
    start, end = cell_at(first, size), cell_at(last or first, size)
    down, across = end // size - start // size, end % size - start % size
    if down and across and abs(down) != abs(across):
        raise UnreadableError(f"{word} is not along a row, a column or a diagonal")
    step = (end - start) // max(abs(down), abs(across), 1) or 1
    return range(start, end + step, step)


def _with_box(puzzle: Puzzle, words: list[str]) -> Puzzle:
    for rows, columns in box_shapes(puzzle.size):
        if "".join(words).lower() == f"{rows}x{columns}":
            return puzzle._replace(box=(rows, columns))
    raise UnreadableError(f"boxes of {' '.join(words)[:30]!r} do not fit {a_square(puzzle.size)} grid")


def _without_boxes(puzzle: Puzzle, words: list[str]) -> Puzzle:
    return with_clues(as_latin_square(puzzle), [rule for word in words for rule in _rules(word.lower())])


def _with_size(puzzle: Puzzle, words: list[str]) -> Puzzle:
    if words != [str(puzzle.size)]:
        raise UnreadableError(f"the size is given as {' '.join(words)[:30]!r}, but the grid has {puzzle.size} rows")
    return puzzle


def _with_symbols(puzzle: Puzzle, words: list[str]) -> Puzzle:
    if "".join(words) != puzzle.symbols:
        raise UnreadableError("`symbols` can only follow cells on the same line")
    return puzzle


def _with_entries(puzzle: Puzzle, words: list[str]) -> Puzzle:
    return with_progress(puzzle, from_characters("".join(words), puzzle.symbols).givens, progress_of(puzzle)[1])


def _with_notes(puzzle: Puzzle, words: list[str]) -> Puzzle:
    notes = from_candidate_string("".join(words), puzzle.symbols).marks
    return with_progress(puzzle, progress_of(puzzle)[0], notes or ())


def _with_prose(puzzle: Puzzle, words: list[str]) -> Puzzle:
    prose = " ".join(str(parsed(word, "the prose")) if word[0] == '"' else word for word in words)
    return puzzle._replace(prose=f"{puzzle.prose or ''}\n{prose}".strip() or None)


SETTINGS: dict[str, Callable[[Puzzle, list[str]], Puzzle]] = {
    "box": _with_box,
    "regions": lambda puzzle, words: with_regions(puzzle, words if len(words) > puzzle.size else "".join(words)),
    "latin-square": _without_boxes,
    "size": _with_size,
    "symbols": _with_symbols,
    "entries": _with_entries,
    "notes": _with_notes,
    "prose": _with_prose,
}


def write_statements(puzzle: Puzzle) -> list[str]:
    """The puzzle's rules, but for its jigsaw regions."""
    variant, size = puzzle.variant or Variant(), puzzle.size
    rules = list(variant.rules)
    if set(NAMED["diagonal"]) <= set(rules):
        rules = ["diagonal", *(rule for rule in rules if rule not in NAMED["diagonal"])]
    if variant.is_latin_square:
        rules.insert(0, "latin-square")
    if puzzle.box and puzzle.box != usual_box(size):
        rules.insert(0, "box {}x{}".format(*puzzle.box))
    rules += [write_clue(clue, size) for clue in variant.clues]
    return rules + [f"prose {json.dumps(puzzle.prose)}"] * bool(puzzle.prose)


def write_clue(clue: Clue, size: int) -> str:
    kind = KINDS[clue.kind]
    if kind.name == "sum":
        return f"sum {kind.remark(clue, size)}"
    numbers = () if clue.values == kind.usual_values(size) else clue.values
    return " ".join([kind.name, *map(str, numbers), *_as_runs(clue.cells, size)])


def _as_runs(cells: Sequence[int], size: int) -> Iterator[str]:
    """The cells' names, with a hyphen for each three or more in a straight line."""
    names = [cell_name(cell, size) for cell in cells]
    places = [divmod(cell, size) for cell in cells]
    steps = [(row - above, column - left) for (above, left), (row, column) in pairwise(places)]
    start = 0
    while start < len(cells):
        end = start
        while end < len(steps) and steps[end] == steps[start] and max(map(abs, steps[end])) == 1:
            end += 1
        end = end if end - start > 1 else start
        yield f"{names[start]}-{names[end]}" if end > start else names[start]
        start = end + 1


def write_line(puzzle: Puzzle) -> str:
    """All that the puzzle holds. A classic one with no progress and no label is just its cells."""
    rules, (entries, notes) = write_statements(puzzle), progress_of(puzzle)
    cells = write_sukaku(puzzle) if puzzle.marks else entered_grid(puzzle)
    if puzzle.variant and puzzle.variant.regions and not puzzle.variant.is_latin_square:
        rules.insert(0, "regions " + "".join(SYMBOLS[region] for region in puzzle.variant.regions))
    if puzzle.symbols != NINE and not _shows_symbols(cells, puzzle):
        rules.insert(0, f"symbols {puzzle.symbols}")
    if puzzle.marks and any(entries):
        rules.append(f"entries {spell(entries, puzzle.symbols)}")
    if any(notes):
        rules.append(f"notes {candidate_string(notes, puzzle.symbols)}")
    # Outside this notation, a label that looks like cells or a code would be read as such.
    if rules or LIKE_A_PUZZLE.search(puzzle.label or ""):
        cells = f"{cells} rules: {'; '.join(rules)}".rstrip()
    return labelled(cells, puzzle.label)


def _shows_symbols(cells: str, puzzle: Puzzle) -> bool:
    """Whether the cells alone read back in the puzzle's symbols. A few letters could as well be a word."""
    if len(set(cells)) < min(puzzle.size, 9) - 1 and not (puzzle.size < 9 and any(map(str.isdigit, cells))):
        return False
    found = attempt(lambda: from_field(cells))
    return isinstance(found, Puzzle) and found.symbols == puzzle.symbols


NOTATION = Notation(
    signs=("rule", " r"),
    read_line=from_line,
    # Other programs take a line to be the givens, so entries stay out of it.
    writers=[
        Writer(
            "line", lambda puzzle: write_line(puzzle._replace(progress=None)), holds_every_rule=True, holds_prose=True
        )
    ],
)
