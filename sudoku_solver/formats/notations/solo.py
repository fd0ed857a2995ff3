"""Solo, in Simon Tatham's puzzle collection: its game IDs and its saved games.

An ID is `3x3x:` or `9j:` or `3x3k:`, then the grid and its borders. A saved game is an ID and the moves made since.
"""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from sudoku_solver.core.puzzle import Entry, Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.entries import attempt
from sudoku_solver.formats.notations.cells import blank_puzzle, cell_name, count_of
from sudoku_solver.formats.notations.clues import cell_in, summed_cages, with_clues
from sudoku_solver.formats.notations.marks import with_progress
from sudoku_solver.formats.notations.notation import Notation
from sudoku_solver.formats.notations.regions import Cells, edges, joined, map_of, with_regions
from sudoku_solver.formats.notations.values import whole_number

# After the size come letters for the variant, and perhaps for the symmetry and difficulty that were asked for.
# Neither a mere word nor a run of cells after the colon makes an ID.
GAME_ID = re.compile(
    r"(?<![\w.:])(?P<rows>[0-9]{1,2})(?:x(?P<columns>[0-9]{1,2})|(?=x?k?j))(?P<letters>(?:[jxka]|[rm]d?[1-8]|d[a-z]){0,6})"
    r"(?::|%3[Aa])(?P<parts>(?=[0-9_]*+[a-z])(?![0-9]{4})(?![a-y]++(?![\w,%]))[a-z0-9_]++(?:(?:,|%2[Cc])[a-z0-9_]++){0,3})(?![.\w])"
)
RUNS = "_abcdefghijklmnopqrstuvwxyz"
LONGEST_OPENING = 25
SAVED_LINE = re.compile(r"(?P<key>[A-Z]{1,8}) *:[0-9]+:(?P<value>.*)")
MOVE = re.compile(r"(?P<kind>[RP])(?P<column>[0-9]{1,2}),(?P<row>[0-9]{1,2}),(?P<digit>[0-9]{1,2})")
MOST_MOVES = 100_000


def from_game_id(game: re.Match[str]) -> Puzzle:
    letters = re.sub(r"[rm]d?[1-8]|d[a-z]", "", game["letters"])
    rows, columns = int(game["rows"]), int(game["columns"] or 1)
    puzzle = blank_puzzle((rows * columns) ** 2)
    size, parts = puzzle.size, unquote(game["parts"]).split(",")
    is_jigsaw = "j" in letters or 1 in (rows, columns)
    if len(parts) != (needed := 1 + is_jigsaw + 2 * ("k" in letters)):
        raise UnreadableError(f"this Solo ID has {count_of(len(parts), 'part')} after its colon, but needs {needed}")
    givens = (whole_number(digit, cell_name(at, size), size) for at, digit in enumerate(_numbers(parts[0], size)))
    puzzle = puzzle._replace(givens=bytes(givens))
    if is_jigsaw:
        puzzle = with_regions(puzzle, map_of(_groups(parts[1], size), size))
    else:
        puzzle = puzzle._replace(box=(rows, columns))
    cages = summed_cages(_groups(parts[-2], size), _numbers(parts[-1], size), size) if "k" in letters else ()
    return with_clues(puzzle, ["diagonal"] * ("x" in letters), cages)


def _numbers(part: str, size: int) -> list[int]:
    """A letter is a run of blanks."""
    numbers = []
    for token in re.findall(r"[0-9]+|[a-z]", part):
        numbers += [0] * RUNS.index(token) if token.isalpha() else [whole_number(token, "a number in a Solo ID")]
    if len(numbers) != size * size:
        raise UnreadableError(f"found {count_of(len(numbers), 'cell')} in the Solo ID, where it needs {size * size}")
    return numbers


def _groups(part: str, size: int) -> list[Cells]:
    openings, pairs = list(_openings(part)) if re.fullmatch("[a-z_]+", part) else [], edges(size)
    # One more border closes the list.
    if len(openings) != len(pairs) + 1:
        raise UnreadableError("the borders in the Solo ID do not fit its grid")
    return joined(size, dict(zip(pairs, openings, strict=False)).__getitem__)


def _openings(part: str) -> Iterator[bool]:
    """Whether each edge is open. A letter is a run of open ones, and all but `z` end at a border."""
    for letter in part:
        yield from [True] * LONGEST_OPENING if letter == "z" else [True] * RUNS.index(letter) + [False]


class SavedGame:
    """Collects the lines of a .sav file, each `KEY:length:value`."""

    def __init__(self) -> None:
        self._settings: dict[str, str] = {}
        self._moves: list[tuple[str, str]] = []

    def takes(self, line: str) -> bool:
        if not (saved := SAVED_LINE.fullmatch(line)) or saved["key"] == "SAVEFILE":
            return not line
        if saved["key"] in ("GAME", "PARAMS", "CPARAMS", "DESC", "STATEPOS"):
            self._settings[saved["key"]] = saved["value"]
        elif saved["key"] in ("MOVE", "SOLVE", "RESTART") and len(self._moves) < MOST_MOVES:
            self._moves.append((saved["key"], saved["value"][:30]))
        return True

    def entries(self) -> list[Entry]:
        return [attempt(self._puzzle)]

    def _puzzle(self) -> Puzzle:
        setting = self._settings.get
        if (name := setting("GAME", "Solo")) != "Solo":
            raise UnreadableError(f"this is a saved game of {name[:30]!r}, not of Solo")
        if not (game := GAME_ID.fullmatch(f"{setting('CPARAMS') or setting('PARAMS')}:{setting('DESC', '')}")):
            raise UnreadableError("the saved game of Solo has no whole puzzle in its CPARAMS and DESC lines")
        # States count from 1, and the moves after the current one were undone.
        state = whole_number(setting("STATEPOS", len(self._moves) + 1), "the saved game's STATEPOS")
        if not 0 < state <= len(self._moves) + 1:
            raise UnreadableError(f"the saved game of Solo is cut short, or has more than {MOST_MOVES:,} moves")
        return _replayed(from_game_id(game), self._moves[: state - 1])


def _replayed(puzzle: Puzzle, moves: list[tuple[str, str]]) -> Puzzle:
    """`R` enters a digit or clears a cell, `P` switches a note, and `M` notes every digit in each empty cell."""
    size, blank = puzzle.size, [0] * len(puzzle.givens)
    entries, notes = blank.copy(), blank.copy()
    for key, text in moves:
        if key == "RESTART":
            entries, notes = blank.copy(), blank.copy()
        elif key == "SOLVE":
            break  # what the program filled in is not the player's progress
        elif text == "M":
            notes = [(1 << size) - 1] * len(blank)
        elif (move := MOVE.fullmatch(text)) and (digit := int(move["digit"])) <= size:
            cell = cell_in(int(move["row"]), int(move["column"]), size)
            if move["kind"] == "P" and digit:
                notes[cell] ^= 1 << digit - 1
            else:
                entries[cell], notes[cell] = digit, 0
        else:
            raise UnreadableError(f"the saved game of Solo has a move that cannot be read: {text!r}")
    return with_progress(puzzle, entries, notes)


NOTATION = Notation(
    signs=(":", "%3a"),
    codes={GAME_ID: from_game_id},
    open_document=lambda line, _: SavedGame() if line.startswith("SAVEFILE:41:Simon Tatham") else None,
)
