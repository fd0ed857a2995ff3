"""One line as a row of a grid.

A line alone is ambiguous: `12 34 56 78` is four cells or eight, and a final comma may or may not end an empty cell.
So a row keeps every reading, and the grid takes the width that its rows agree on.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sudoku_solver.core.puzzle import SYMBOLS
from sudoku_solver.formats.layouts.grid_cells import delimiter_of, is_single_cell, without_point
from sudoku_solver.formats.notations.cells import BLANKS, CAPITALS, LETTERS, NUMERALS, SIZES

TAIL = re.compile(r"\s(#|//|(?=[A-Za-z]{2}\w{0,9}=))")
TOKEN = re.compile(r"""[^\s|!:,;/"'\[\](){}]+""")
CELL = re.compile(r".|[uU]?\d+")
WORD_OR_DATE = re.compile(r"[A-Z][a-z]{2}|\b(19|20)\d\d[-/.][01]\d[-/.][0-3]\d\b|\b\d\d?[/.]\d\d?[/.](19|20)\d\d\b")
BOX_DRAWING = {code: "|" if chr(code) in "│┃║┆┇┊┋╎╏" else "+" for code in range(0x2500, 0x2580)}
LOOKALIKES = BOX_DRAWING | str.maketrans("\u2013\u2014\u2212¦!", "---||")
SHORTEST = SIZES[0]
# Boxes across and their width. Four or more parts of three characters are cells with a space on each side.
TIGHT_BOXES = {(2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (4, 4), (5, 5)}
RULED = re.compile(r"[.:'*]?[-=+]{3,}+(?:[.:'* |]{1,3}[-=+]{3,}+)*+[.:'*]?|^[A-Za-z ]{3,}+:")
USUAL_ROW = re.compile(
    r" *(?:[0-9.]{9}|(?:\| )?[0-9.](?:(?: {1,3}| \| )[0-9.]){8}(?: \|)?|[0-9.](?:[,;\t][0-9.]){8}) *"
)
WITHOUT_FRAME = str.maketrans("", "", " |,;\t")
BARS = re.compile(r"[|!│┃║]|(?<!\S):(?!\S)")
MARK = r"[A-Za-z*#@$%&^~+\-<>=()\[\]{}'\"?]"
MARKED_CELL = re.compile(rf"\.|(?:{MARK}{{0,3}}+[1-9])++{MARK}{{0,3}}")
ENTRY = re.compile(r"[uU+][1-9]")
NO_DIGIT = re.compile(r"[^1-9.]")
HAS_MARK = re.compile(rf"{MARK}[1-9]|[1-9]{MARK}")
ROW_NAME = re.compile(r"\s*(?:(?:row ?|r)\d\d?\b[:.)]?|(?:\d+ )?DATA)(?= )", re.IGNORECASE)
MISSING = re.compile(r"\b(?:NaN|nan|None|null)\b")
GAP = re.compile(r"(?<=[|+])\s+|(?<=\S)\s{2,}")
WORD = re.compile(r"[^\W\d_][a-z]|\b[A-Z]{4,}\b(?<![A-P]{4})|\d:\d\d|<-|<=|=>")
DRAWN = re.compile(r"[|.]|^\s*(\S+\s+){3}")
RULE = re.compile(r"\s*[-=+|*.:'#]{9,}(?=\s)")
ONE_FRAME = re.compile(r" *\|( \S){4,} \| *")
LAST_BOX = re.compile(r"[^|\s] *\|$")
WIDEST_GRID = 400
MOST_CUTS = 8


class Row(NamedTuple):
    number: int
    text: str
    readings: dict[int, list[str]]
    """The cells, for each width that the row could have."""
    comment: str | None
    rule: str | None
    """In a row of nothing but dashes or the like, which may be part of the frame: that blank."""


def is_gap(line: str) -> bool:
    """Whether a line that is no row is empty or ruled, and so not a title either."""
    return not any(map(str.isalnum, line))


def usual_row(number: int, line: str) -> Row | None:
    """A short cut for nine cells, a blank among them, that can be read in no other way."""
    if not USUAL_ROW.fullmatch(line) or not ("." in line or "0" in line) or WORD_OR_DATE.search(line):
        return None
    return Row(number, line.strip(), {9: list(line.translate(WITHOUT_FRAME))}, None, None)


def parse_row(number: int, line: str) -> Row | None:
    if cells := marked_cells(line):
        return Row(number, line.strip(), {len(cells): cells}, None, None)
    text, comment = line, None
    if tail := TAIL.search(line):
        text = line[: tail.start()]
        comment = (line[tail.end() :].strip() or None) if tail[1] else None
    text = text.translate(LOOKALIKES)
    readings = {len(cells): cells for cells in _readings(text) if len(cells) >= SHORTEST}
    if not readings:
        return None
    used = set("".join(TOKEN.findall(text)))
    if not is_gap(text) or used == {"."}:
        return Row(number, line.strip(), readings, comment, None)
    if len(used) <= 1 and used <= set(BLANKS) and readings.keys() & SIZES:
        return Row(number, line.strip(), readings, comment, "".join(used))
    return None


def _readings(text: str) -> Iterator[list[str]]:
    """Each way to cut the text into cells. Of two with the same width, the later is used."""
    yield from _with_empty_cells(text)
    if text.count("|") >= 3:
        # What stands outside a frame is the row's name.
        framed = text[text.index("|") + 1 : text.rindex("|")]
        yield from _between_bars(framed.split("|"))
        if len(TOKEN.findall(text)) - len(TOKEN.findall(framed)) in (1, 2) and " " in framed:
            yield from _by_tokens(framed)
    elif text.count("|") == 2 and not ONE_FRAME.fullmatch(text):
        first, middle, last = text.split("|")
        yield from _between_bars([first.rjust(len(middle)), middle, last.rstrip().ljust(len(middle))])
    yield from _by_tokens(text)
    if len(text) > 100 and RULED.search(text):  # perhaps a whole drawn grid that has lost its line ends
        yield from (cells for cells in _by_tokens(RULED.sub(" ", text)) if len(cells) == 81)


def _by_tokens(text: str) -> Iterator[list[str]]:
    tokens = TOKEN.findall(text)
    cells = list(map(without_point, tokens)) if ".0" in text or "+0" in text else tokens
    if cells != tokens and all(cell.isdecimal() and len(cell) <= 2 for cell in cells):
        yield cells  # floats, whose points and zeros are not blanks
        return
    are_cells = _are_cells(cells)
    if not (are_cells and len(cells) > 9 and max(map(len, cells)) <= 2) and _are_runs_of_cells(tokens):
        yield list("".join(tokens))
    if are_cells and not _are_boxes(cells):
        yield cells


def _with_empty_cells(text: str) -> Iterator[list[str]]:
    """A spreadsheet's row, also without the empty columns that may stand at either side of the grid."""
    delimiter = delimiter_of(text)
    cells = [without_point(cell.strip("\"' ")) for cell in text.split(delimiter)]
    if "" in cells and _are_cells([cell for cell in cells if cell]):
        yield cells
        if not cells[0]:
            yield cells[1:]
        if not cells[-1]:
            yield cells[:-1]


def _between_bars(parts: list[str]) -> Iterator[list[str]]:
    """Bars around each cell or each box, where only its place shows a blank: `|5|3||`, `| 5 3   |`, `|53 |`."""
    if len(parts) in SIZES and all(len(part.strip()) <= 2 and is_single_cell(part.strip()) for part in parts):
        yield [part.strip() for part in parts]
    boxes = list(filter(None, parts))  # a double bar parts two boxes
    if len(set(map(len, boxes))) != 1:
        return
    if (len(boxes), len(boxes[0])) in TIGHT_BOXES and all(map(is_single_cell, "".join(boxes).replace(" ", ""))):
        yield [cell.strip() for box in boxes for cell in box]
    if all(len(box) % 2 and box[::2].isspace() for box in boxes):
        yield [cell.strip() for box in boxes for cell in box[1::2]]


def _are_cells(tokens: list[str]) -> bool:
    """Whether the tokens are cells. A long row may have one that is not, which is reported later with its place."""
    misfits = sum(not CELL.fullmatch(token) and not _is_ascending(token) for token in tokens)
    return misfits <= (len(tokens) >= 8)


def _is_ascending(token: str) -> bool:
    """Whether the token is pencil marks in a large alphabet, such as `29AF`."""
    symbols = token.translate(CAPITALS)
    return list(symbols) == sorted(set(symbols).intersection(NUMERALS)) and not WORD_OR_DATE.match(token)


def _are_boxes(tokens: list[str]) -> bool:
    """Whether each token is a box's part of the row, as in `0500 600E 0F0C 0000` but not in `01 00 04 02`."""
    lengths = set(map(len, tokens))
    if len(lengths) != 1 or lengths == {1} or len(tokens) > 9 or all(re.fullmatch(r"0\d", token) for token in tokens):
        return False
    return not set("".join(tokens)) <= set(SYMBOLS[: len(tokens)])


def _are_runs_of_cells(tokens: list[str]) -> bool:
    """Whether these are cells written without spaces, and not the words of a title."""
    if WORD_OR_DATE.search(" ".join(tokens)):
        return False
    text = "".join(tokens).translate(CAPITALS)
    letters = [character for character in text if character not in BLANKS and not character.isdecimal()]
    if len(letters) <= 1:
        return True
    if not _are_even(tokens) and text.count(".") < len(text) // 4:
        return False
    misfits = len(letters) - len(set(letters).intersection(LETTERS[: len(text)]))
    return misfits <= (len(text) >= 8) or max(map(text.count, "._")) >= max(3, len(text) // 3)


def _are_even(groups: list[str]) -> bool:
    """Whether the groups have one length, allowing for one that lost a cell."""
    lengths = [len(group) for group in groups]
    return max(map(lengths.count, set(lengths))) >= len(lengths) - (len(lengths) > 2)


def marked_cells(line: str) -> list[str] | None:
    """The cells without their marks. The 3 of `12-3` is about to be removed, and so is still a candidate."""
    if not HAS_MARK.search(line):
        return None
    tokens = BARS.sub(" ", line).split()
    if len(tokens) == 10 and len(tokens[0]) <= 2 and BARS.match(line.lstrip()[len(tokens[0]) :].lstrip()):
        tokens = tokens[1:]  # the row's name
    is_framed = bool(BARS.search(line))
    if len(tokens) not in ((4, 6, 8, 9) if is_framed else (9,)) or not all(map(MARKED_CELL.fullmatch, tokens)):
        return None
    cells = [f"u{token[1]}" if ENTRY.fullmatch(token) else NO_DIGIT.sub("", token) for token in tokens]
    if any(len(set(cell)) < len(cell) or cell.lstrip("u")[-1] > str(len(cells)) for cell in cells):
        return None
    # Tokens all of one length are names such as `c1 c2`, or rows and boxes with a dash for a blank.
    return cells if len(set(map(len, tokens))) > 1 else None


def row_or_rule(number: int, line: str) -> tuple[Row | None, str]:
    """The row on the line, if any; and the line, less any panel beside a rule."""
    text = line[name.end() :] if (name := ROW_NAME.match(line)) else line
    if MISSING.search(text) and not WORD.search(with_zeros := MISSING.sub("0", text)):
        text = with_zeros
    row = parse_row(number, text)
    word = WORD.search(text)
    if not word or word.start() > WIDEST_GRID or (row and row.comment):
        return row, line
    drawing = text[: word.start()].translate(LOOKALIKES)
    if (rule := RULE.match(drawing)) and rule[0].strip(" -=#*.'") and rule[0].strip(" .|:"):
        return None, rule[0]
    # The panel may begin with a key or a figure, so each gap before its first word is proposed as the grid's edge.
    for gap in list(GAP.finditer(drawing))[: -MOST_CUTS - 1 : -1]:
        left = drawing[: gap.start()]
        part = parse_row(number, left) if DRAWN.search(left) else None
        readings = {width: cells for width, cells in part.readings.items() if _may_be_row(width, left)} if part else {}
        if part and readings:
            row = part._replace(readings=(row.readings if row else {}) | readings)
            if 9 in readings or (LAST_BOX.search(left) and readings.keys() & SIZES):
                break
    return row, line


def _may_be_row(width: int, text: str) -> bool:
    """Whether the text is a row, perhaps after its name. Without a frame, a few figures are part of a title."""
    return (width in SIZES or width - 1 in SIZES) and ("|" in text or width >= 9 or (" " in text and not is_gap(text)))
