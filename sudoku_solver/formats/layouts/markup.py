"""Strip HTML, LaTeX, forum markup and source code down to cells, which are then read as any other line.

No language has a reader of its own. Markup either parts cells, ends a row, stands for a blank, or is dropped.
"""

import re
from collections.abc import Iterator

from sudoku_solver.formats.layouts.rows import marked_cells

TAG = re.compile(r"<(?P<closes>/?)(?P<name>[A-Za-z][\w:-]*+)(?P<attributes>[^<>]*+)>|<!(?:--.{0,200}?--|\w[^<>]*+)>")
UNFINISHED_TAG = re.compile(r"<[A-Za-z][^<>]{0,2000}+$")
STARTS_CELLS = re.compile(r"<(?:table|t[rdh]|row|cell|input)\b|class=[^<>]{0,80}(?:cell|square)", re.IGNORECASE)
CLASSES = re.compile(r"""\bclass(?:name)?=(?:"[^"]*|'[^']*|\S+)""")
VALUE = re.compile(r"""\svalue=["']?([^"'\s/]*)""", re.IGNORECASE)
CELL_NAMES = {"td", "th", "cell", "square", "input"}
ROW_NAMES = {"tr", "row", "table", "board", "grid"}
LONGEST_CELL = MOST_CELLS = 2000

# A 25x25 grid fits on such a line. A longer one is a minified program.
LONGEST_CODE = 10_000
FORUM_MARKUP = re.compile(r"^(> ?)++|\[/?code\]", re.IGNORECASE)
HAS_CODE = re.compile(r"""[\[\](){}"'`&\\<]|/\*""")
# Applied in this order: each pattern, and what takes its place.
REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"{TAG.pattern}|(?<=\s)(?:/\*.{{0,80}}?\*/|(?:%|--|;;) .*)", ""),  # tags and comments
        (r"\$*\\(?:begin|end)(?:\{[^{}]*\}|\[[^\[\]]*\])++\$*", ""),  # LaTeX's environments
        (r"\\[hv]?phantom\{\w*\}|\\[a-z]{1,20}\{[a-z][\w!]{2,20}\}|\bnew \w+(?:\[[\w, ]{0,9}\])++", ""),  # \color{red}
        (r"""^[^=]{1,80}=\s*(?=[\[({"'`][\W_]{0,9}[\d._x])""", ""),  # board =
        (r"&nbsp;|\\[ ,;]|~", " "),
        (r"\\(?:cdot|_)", "."),
        (r"(?:\b[A-Za-z][\w.:]{0,20}+\(|\\[a-z]{1,20}\{)(\d\d?)[)}](?![({])|\b(?:Just|Some) (?=\d)", r"\1"),  # Some(5)
        (r"[a-z]\(\d\d?(?:, ?\d\d?){1,6}\)", "call"),  # too few arguments for a row, as in drawRect(0, 0, 9, 9)
        (r"[\[({]-?\d\d?, ?-?\d\d?[\])}]", "pair"),  # a place or a step
        (r"(?<=\d)_?[iu](?:8|16|32|64|size)\b", ""),  # 5u8
        (r"\b(?:None|null|nil|NULL|NaN|nan|NA|Nothing|undefined|EMPTY|Empty)\b", "0"),
        (r"\\[A-Za-z]++(?:\{\d\d?(?:-\d\d?\}|\}(?=\{[^{}]*,|\{\{)))?", " "),  # a command, with any row's number
        (r"\{\s*\}", "{0}"),
        (r"(?<=[\])}]) ?\.\s*$", ""),  # Prolog's full stop
    )
]
CELL = r"""(?:["']?(?:\d{1,9}(?:\.0)?|[._x])["']?|["'][A-Za-z]["'])"""
IN_BRACKETS = rf"[\[({{][\s\[({{]{{0,12}}+{CELL}(?:[\s,;\[\](){{}}]++{CELL}){{3,}}+(?=[\s,]*+(?:[\])}};]|$))"
IN_QUOTES = r"""(["'`])[\d._*-][\d._*| -]{7,24}(?:\\n)?\1"""
ROWS_IN_CODE = re.compile(f"{IN_BRACKETS}|{IN_QUOTES}")
MINUS_ONE = re.compile(r"(?<=[\[({, ])-1(?= ?[,\])}])")
BARE_POINTS = re.compile(r"(?:\b\d\d?\.[\s,\]]++){4}")  # as numpy prints floats
QUOTED_WITH_SPACES = re.compile(r"""(["'`])(?<![\w"'`].)(?:[1-9 ]{9}|[1-9 ]{81})\1(?![\w"'`])""")
EMPTY_ITEM = re.compile(r"""(?<=[\[({,])\s*+(?:" ?"|' ?'|(?=,))\s*+(?=[,\])}])|(?<=,)\s*+(?=\}\s*$)""")
ROW_END = re.compile(r"\\\\(?:\[\w*\])?")


class Tags:
    """Turns elements that are cells, such as `<td>` or `<div class="cell">`, into lines with tabs between them."""

    def __init__(self) -> None:
        self.is_open = False
        """Whether a row has begun and not ended."""
        self._cells: list[str] = []
        self._inside: list[str] = []
        """The names of the open cell's element and of those open within it."""
        self._number, self._unfinished = 0, ""

    def takes(self, line: str) -> bool:
        """Whether the line is markup, and not a program or a sentence that has a tag in it."""
        if self.is_open or "<" not in line:
            return self.is_open
        return len(STARTS_CELLS.findall(line)) >= (1 if line.lstrip().startswith("<") else 9)

    def feed(self, number: int, line: str) -> Iterator[tuple[int, str]]:
        text = f"{self._unfinished} {line}"
        unfinished = UNFINISHED_TAG.search(text)
        text, self._unfinished = (text[: unfinished.start()], unfinished[0]) if unfinished else (text, "")
        start = 0
        for tag in TAG.finditer(text):
            yield from self._add_text(number, text[start : tag.start()])
            yield from self._add_tag(number, tag) if tag["name"] else ()
            start = tag.end()
        yield from self._add_text(number, text[start:])
        self.is_open = bool(self._cells or self._unfinished)

    def end_row(self) -> Iterator[tuple[int, str]]:
        cells, self._cells, self._inside = self._cells, [], []
        if cells:
            from html import unescape

            yield self._number, "\t".join(" ".join(unescape(cell).split()) for cell in cells)

    def _add_text(self, number: int, text: str) -> Iterator[tuple[int, str]]:
        if self._inside and len(self._cells[-1]) < LONGEST_CELL:
            self._cells[-1] += text
        elif text.strip():
            yield from self.end_row()
            yield number, text

    def _add_tag(self, number: int, tag: re.Match[str]) -> Iterator[tuple[int, str]]:
        name = tag["name"].lower()
        classes = CLASSES.search(tag["attributes"].lower())
        words = {name, *re.findall("[a-z]+", classes[0] if classes else "")}
        is_cell = name in ("td", "th") or (name not in ROW_NAMES and not self._inside and bool(words & CELL_NAMES))
        if (
            name in ROW_NAMES
            or len(self._cells) > MOST_CELLS
            or (words & ROW_NAMES and not is_cell and not self._inside)
        ):
            yield from self.end_row()
            if name == "table" and tag["closes"]:
                yield from [(number, "")] * 2  # one empty line could be within a grid
        elif tag["closes"]:
            if name in self._inside:
                del self._inside[-1 - self._inside[::-1].index(name) :]
            elif len(self._cells) == 81:  # a whole grid, with no rows in it
                yield from self.end_row()
        elif is_cell or self._inside:
            if is_cell:
                self._number, self._inside = self._number if self._cells else number, []
                self._cells.append("")
            self._cells[-1] += value[1] if (value := VALUE.search(tag["attributes"])) else ""
            if name != "input" and not tag["attributes"].endswith("/"):
                self._inside = [*self._inside[:20], name]


def with_blanks_as_dots(line: str) -> str:
    """A quoted row or puzzle with a space for each blank is given dots, since later steps drop spaces."""
    if "'" not in line and '"' not in line and "`" not in line:
        return line
    return QUOTED_WITH_SPACES.sub(lambda quoted: quoted[0].replace(" ", "."), line)


def without_code(line: str) -> list[str]:
    """The rows of cells that stand in a line of markup or code. Any other line is given as it is."""
    line = FORUM_MARKUP.sub("", line)
    if len(line) > LONGEST_CODE or not HAS_CODE.search(line) or marked_cells(line):
        return [line]
    rows = [_cells_in(part) for part in ROW_END.split(line)]
    return list(filter(None, rows)) or [TAG.sub("", line) if None in rows else ""]


def _cells_in(text: str) -> str | None:
    """Empty if the text is nothing but markup, and None if it is words."""
    for pattern, replacement in REWRITES:
        text = pattern.sub(replacement, text)
    if text.count("&") >= 3:
        return ",".join(cell.strip(" {}$") or "0" for cell in text.split("&"))
    if "-1" in text and not re.search(r"\b0", text):
        text = MINUS_ONE.sub("0", text)
    if BARE_POINTS.search(text):
        text = text.replace(".", "")
    filled = EMPTY_ITEM.sub("0", text) if EMPTY_ITEM.search(text.rstrip(" ,}")) else text
    if rows := list(ROWS_IN_CODE.finditer(filled)):
        comment = re.search(r"\s(#|//).*", filled[rows[-1].end() :])
        return filled[rows[0].start() : rows[-1].end()].replace("\\n", "") + (comment[0] if comment else "")
    if re.search(r"[A-Za-z]", text):
        return None
    return text.rstrip("&\\") if text.strip() else ""  # less the mark of a line that goes on
