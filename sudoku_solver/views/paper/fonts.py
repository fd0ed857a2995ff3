"""Fonts, and the room that text takes in them.

Fira Sans is installed with the package, and covers Latin, Greek and Cyrillic. Other letters need a system font.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import groupby

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

REGULAR, BOLD = "FiraSans-Regular.ttf", "FiraSans-Bold.ttf"
# reportlab looks for these in the system's usual folders. Between them they have Armenian and Georgian.
SYSTEM_FONTS = ("DejaVuSans.ttf", "segoeui.ttf", "sylfaen.ttf", "/System/Library/Fonts/Supplemental/Arial Unicode.ttf")
UNKNOWN = "?"


@cache
def _letters(font: str) -> frozenset[int]:
    """The code points that the font has: none, if it is missing. This also registers it, under its file's name."""
    path = files("fontpkg_fira_sans") / "files" / font if font in (REGULAR, BOLD) else font
    try:
        loaded = TTFont(font, str(path))
    except (TTFError, OSError):
        return frozenset()
    pdfmetrics.registerFont(loaded)
    return frozenset(loaded.face.charToGlyph)


@cache
def _font_for(letter: str, is_bold: bool) -> str | None:
    # Scripts that run from right to left would come out backwards.
    if unicodedata.bidirectional(letter) in ("R", "AL"):
        return None
    return next((font for font in (BOLD if is_bold else REGULAR, *SYSTEM_FONTS) if ord(letter) in _letters(font)), None)


def missing_letters(text: str) -> str:
    return "".join(dict.fromkeys(letter for letter in text if not letter.isspace() and not _font_for(letter, False)))


def runs(text: str, is_bold: bool) -> Iterator[tuple[str, str]]:
    """The pieces of the text, each with its font. A letter that no font has becomes a question mark."""
    letters = (letter if _font_for(letter, is_bold) else UNKNOWN for letter in text)
    for font, run in groupby(letters, lambda letter: _font_for(letter, is_bold)):
        yield "".join(run), font or REGULAR


def width_of(text: str, size: float, is_bold: bool = False) -> float:
    return float(sum(pdfmetrics.stringWidth(run, font, size) for run, font in runs(text, is_bold)))


def wrapped(text: str, size: float, width: float, most_lines: int, is_bold: bool = False) -> list[str]:
    """Broken at spaces where it can be. What does not fit gives way to an ellipsis."""
    lines: list[str] = []
    rest = " ".join(text.split())
    while rest and len(lines) < most_lines:
        end = _fitting(rest, size, width, is_bold)
        if end < len(rest) and len(lines) + 1 == most_lines:
            return [*lines, rest[: _fitting(rest, size, width - size, is_bold)].rstrip() + "…"]
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return lines


def _fitting(text: str, size: float, width: float, is_bold: bool) -> int:
    """How many letters fit, and at least one."""
    for count, letter in enumerate(text):
        if (width := width - _advance(letter, is_bold) * size) < 0:
            return max(count, 1)
    return len(text)


@cache
def _advance(letter: str, is_bold: bool) -> float:
    return width_of(letter, 1, is_bold)
