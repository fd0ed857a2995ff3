"""SudokuWiki's links, whose `bd=` holds 81 digits or a packing of a whole position, perhaps with regions and cages."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, digits

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import NINE, blank_puzzle, from_characters, not_a_digit
from sudoku_solver.formats.notations.clues import refusal, rules_in_name, summed_cages, with_clues
from sudoku_solver.formats.notations.marks import from_candidates, progress_of, sole_digit, with_progress
from sudoku_solver.formats.notations.notation import Notation, Writer
from sudoku_solver.formats.notations.regions import edges, joined, map_of, with_regions

LINK = re.compile(
    r"(?:(?P<page>(?<![\w-])[\w-]{1,40})(?:\.\w+)?(?=\?))?(?:\?[^\s?]{0,200}&bd=|[?&]bd=|\b(?=[SXWJLMT]9B[0-9a-z]{100}))"
    r"(?P<board>[\w.]*)(?:(?:,|%2C)(?P<sums>[0-9]{162}))?(?:&\S*)?",
    re.IGNORECASE,
)
HEADER = re.compile(r"[sxwjlmtkd][3-9gp][a-z]")
# For each letter that opens a packed board: the solver's page, and the base-36 figures that a cell takes.
TYPES = {
    "s": ("sudoku.htm", 2),
    "x": ("sudokux.aspx", 2),
    "w": ("windoku.aspx", 2),
    "j": ("jigsaw.aspx", 3),
    "l": ("killersudoku.aspx", 4),
    "m": ("killerjigsaw.aspx", 5),
}
RULES = {"x": ("diagonal-falling", "diagonal-rising"), "w": ("windoku",)}
OTHER_PUZZLES = {"t": "Str8ts", "k": "KenKen", "d": "KenDoku"}
FIGURES = digits + ascii_lowercase
# From the low end of a cell's number: its content; in a killer, a sum and a cage's colour; then its region.
CONTENT_BITS, SUM_BITS, COLOUR_BITS = 10, 6, 3
ANY_DIGIT = 511
# No classic 9x9 puzzle has fewer, so a link that does relies on its candidates: they are the puzzle, not progress.
FEWEST_GIVENS = 17

Cell = tuple[int, int, int]
"""The given, the entry and the marks, each 0 if there is none."""


def from_link(link: re.Match[str]) -> Puzzle:
    board, page = link["board"].lower(), link["page"] or ""
    if HEADER.match(board) and len(board) != 162:
        puzzle, cells = _with_header(board)
        puzzle = puzzle if puzzle.variant else with_clues(puzzle, rules_in_name(page))
    elif link["sums"] and len(board) == 81 and "jigsaw" not in page.lower():
        return _with_cages(blank_puzzle(81), board, _numbers(link["sums"], 2, base=10))
    elif len(board) > 120:
        puzzle, cells = _on_page(blank_puzzle(81), link), [_base_32_cell(n) for n in _numbers(board, 2, base=32)]
    else:
        return _on_page(from_characters(board), link)
    givens, entries, marks = zip(*cells, strict=True)
    if not puzzle.variant and any(marks) and sum(map(bool, givens)) < FEWEST_GIVENS:
        return from_candidates([mask or 1 << (given or entry) >> 1 or ANY_DIGIT for given, entry, mask in cells], NINE)
    return with_progress(puzzle._replace(givens=bytes(givens)), entries, () if set(marks) <= {0, ANY_DIGIT} else marks)


def _on_page(puzzle: Puzzle, link: re.Match[str]) -> Puzzle:
    """Before boards had a header, the solver's page told the variant."""
    page = (link["page"] or "").lower()
    if "killer" not in page and (regions := re.search(r"jigmap=(\w+)", link[0])):
        return with_regions(puzzle, regions[1])
    return with_clues(puzzle, ["disjoint-groups"] if "colour" in page else rules_in_name(page))


def _with_header(board: str) -> tuple[Puzzle, list[Cell]]:
    kind = board[0]
    if kind in OTHER_PUZZLES:
        raise refusal(OTHER_PUZZLES[kind])
    if board[1:3] != "9b":
        raise UnreadableError(f"the link's board opens with {board[:3].upper()}; only 9x9 in version B can be read")
    width = TYPES[kind][1]
    rest, contents = _split(_numbers(board[3:], width, base=36), CONTENT_BITS)
    puzzle = with_clues(blank_puzzle(81), RULES.get(kind, ()))
    if kind in "lm":
        rest, sums = _split(rest, SUM_BITS)
        rest, colours = _split(rest, COLOUR_BITS)
        puzzle = _with_cages(puzzle, colours, sums)
    for cell, content in enumerate(contents):
        if content > 18 + ANY_DIGIT or (rest[cell] and kind not in "jm"):
            raise not_a_digit(board[3 + cell * width :][:width], cell, 9)
    return with_regions(puzzle, rest) if kind in "jm" else puzzle, [_base_36_cell(number) for number in contents]


def _with_cages(puzzle: Puzzle, colours: Sequence[object], sums: Sequence[int]) -> Puzzle:
    """Neighbours of one colour share a cage."""
    return with_clues(puzzle, (), summed_cages(joined(9, lambda edge: colours[edge[0]] == colours[edge[1]]), sums, 9))


def _split(numbers: Sequence[int], bits: int) -> tuple[list[int], list[int]]:
    return [number >> bits for number in numbers], [number % (1 << bits) for number in numbers]


def _numbers(board: str, width: int, base: int) -> list[int]:
    if len(board) != 81 * width:
        raise UnreadableError(f"the link's packed board has {len(board)} characters, not {81 * width}")
    fields = [board[start : start + width] for start in range(0, len(board), width)]
    for cell, field in enumerate(fields):
        if field.strip(FIGURES[:base]):
            raise not_a_digit(field, cell, 9)
    return [int(field, base) for field in fields]


def _base_32_cell(number: int) -> Cell:
    mask, is_clue = divmod(number, 2)
    digit = sole_digit(mask)
    return (digit, 0, mask) if is_clue else (0, digit, mask)


def _base_36_cell(number: int) -> Cell:
    if number <= 9:
        return number, 0, 0
    return (0, number - 9, 0) if number <= 18 else (0, 0, number - 18)


def write(puzzle: Puzzle) -> str:
    """As the one type that is nearest to the puzzle's rules."""
    variant, (entries, notes) = puzzle.variant or Variant(), progress_of(puzzle)
    cages = [clue for clue in variant.clues if clue.kind == "cage" and clue.values]
    kind = next((kind for kind, rules in RULES.items() if set(rules) <= set(variant.rules)), "s")
    if sorted(cell for cage in cages for cell in cage.cells) != list(range(81)):
        cages = []
    if variant.regions or cages:
        kind = "j" if not cages else "m" if variant.regions else "l"
    page, width = TYPES[kind]
    if kind == "s" and not puzzle.progress:
        return f"https://www.sudokuwiki.org/{page}?bd={''.join(map(str, puzzle.givens))}"
    numbers = list(variant.regions or bytes(81))
    if cages:
        sums = {min(cage.cells): cage.values[0] for cage in cages}
        numbers = [(n << COLOUR_BITS | colour) << SUM_BITS for n, colour in zip(numbers, _colours(cages), strict=True)]
        numbers = [number | sums.get(cell, 0) for cell, number in enumerate(numbers)]
    for cell, given in enumerate(puzzle.givens):
        content = given or (entries[cell] and entries[cell] + 9) or (notes[cell] and notes[cell] + 18)
        numbers[cell] = numbers[cell] << CONTENT_BITS | content
    board = "".join(FIGURES[number // 36**place % 36] for number in numbers for place in reversed(range(width)))
    return f"https://www.sudokuwiki.org/{page}?bd={kind.upper()}9B{board}"


def _colours(cages: list[Clue]) -> list[int]:
    """A colour for each cell, so that touching cages differ. Few are needed if those with fewest neighbours go last."""
    owners = map_of((cage.cells for cage in cages), 9)
    touching: dict[int, set[int]] = {owner: set() for owner in owners}
    for one, other in edges(9):
        touching[owners[one]].add(owners[other])
        touching[owners[other]].add(owners[one])
    order: list[int] = []
    while left := [cage for cage in touching if cage not in order]:
        order.append(min(left, key=lambda cage: len(touching[cage].difference(order))))
    colours: dict[int, int] = {}
    for cage in reversed(order):
        colours[cage] = min(set(range(len(order))) - {colours.get(other) for other in touching[cage]})
    return [colours[owner] for owner in owners]


NOTATION = Notation(signs=("bd=", "9b"), codes={LINK: from_link}, writers=[Writer("sudokuwiki", write, nine_only=True)])
