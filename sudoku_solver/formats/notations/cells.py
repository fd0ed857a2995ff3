"""From written cells to digits: the grid's size, its alphabet and its blanks."""

from collections.abc import Sequence
from math import isqrt

from sudoku_solver.core.puzzle import LARGEST, SYMBOLS, Puzzle, box_shapes
from sudoku_solver.errors import UnreadableError

NINE = SYMBOLS[:9]
NOT_A_CELL = 255
CELL_VALUES = bytes(
    0 if code == ord(".") else code - ord("0") if ord("0") <= code <= ord("9") else NOT_A_CELL for code in range(256)
)
SIZES = [size for size in range(4, LARGEST + 1) if box_shapes(size)]
"""Those with boxes. A grid of another size is read only where its regions are given."""
LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
NUMERALS = "0" + SYMBOLS
UNUSUAL_BLANKS = "_-*?X"
BLANKS = ".0" + UNUSUAL_BLANKS
# Unlike `str.upper`, this never changes a text's length.
CAPITALS = str.maketrans(LETTERS.lower(), LETTERS)


def plain_givens(text: str) -> bytes | None:
    """The givens, if the text is just the 81 cells of a 9x9 puzzle."""
    if len(text) != 81 or not text.isascii():
        return None
    givens = text.encode().translate(CELL_VALUES)
    return None if NOT_A_CELL in givens else givens


def grid_size(cells: int, written: Sequence[str] = ()) -> int:
    """The side of a grid with this many cells. The cells as `written` serve only to explain a wrong count."""
    size = isqrt(cells)
    if size * size != cells or size < SIZES[0]:
        nearest = _intended_size(cells, written)
        raise UnreadableError(f"found {count_of(cells, 'cell')}; {a_square(nearest)} puzzle has {nearest**2}")
    if size > LARGEST:
        raise UnreadableError(f"{a_square(size)} grid is larger than the limit of {LARGEST}x{LARGEST}")
    return size


def _intended_size(cells: int, written: Sequence[str]) -> int:
    """The nearest size; but 9x9 where a digit is too large for that, or where there is no symbol beyond 9."""
    nearest = min(SIZES, key=lambda size: abs(size * size - cells))
    used = set(written) - set(BLANKS + "x")
    misfits = used.intersection(NINE[nearest:]) if nearest <= 9 else used and used <= set(NINE)
    return 9 if misfits else nearest


def a_square(size: int) -> str:
    """`a 9x9` or `an 8x8`."""
    return f"{'an' if size in (11, 18) or str(size)[0] == '8' else 'a'} {size}x{size}"


def count_of(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def cell_name(cell: int, size: int) -> str:
    return f"r{cell // size + 1}c{cell % size + 1}"


def digits_in(mask: int) -> list[int]:
    return [digit for digit in range(1, mask.bit_length() + 1) if mask >> digit - 1 & 1]


def not_a_digit(written: str, cell: int, size: int) -> UnreadableError:
    return UnreadableError(f"{cell_name(cell, size)} holds {written[:30]!r}, not a digit of this {size}x{size} grid")


def blank_puzzle(cells: int) -> Puzzle:
    symbols = SYMBOLS[: grid_size(cells)]
    return Puzzle(bytes(cells), symbols)


def from_characters(text: str, symbols: str | None = None) -> Puzzle:
    """A puzzle written with one character a cell, in the given symbols or else those it appears to use."""
    if symbols in (None, NINE) and (givens := plain_givens(text)):
        return Puzzle(givens, NINE)
    size = grid_size(len(text), text)
    capitals = text.translate(CAPITALS)
    blanks = ".0" + _unusual_blank(capitals, size)
    symbols = _checked(symbols, size) if symbols else _alphabet(capitals, size, blanks)
    digits = dict.fromkeys(blanks, 0) | {symbol: digit for digit, symbol in enumerate(symbols.translate(CAPITALS), 1)}
    try:
        return Puzzle(bytes(map(digits.__getitem__, capitals)), symbols)
    except KeyError as stray:
        cell = capitals.index(stray.args[0])
        raise not_a_digit(text[cell], cell, size) from None


def from_cells(cells: Sequence[str], symbols: str | None = None) -> Puzzle:
    """A puzzle whose cells come apart, so that they may be numbers above 9, or empty."""
    size = grid_size(len(cells), cells)
    characters = [_character(cell, size) for cell in cells]
    if None in characters:
        cell = characters.index(None)
        raise not_a_digit(cells[cell], cell, size)
    return from_characters("".join(filter(None, characters)), symbols)


def _character(cell: str, size: int) -> str | None:
    if len(cell) < 2:
        return cell or "."
    return NUMERALS[int(cell)] if len(cell) == 2 and cell.isdecimal() and int(cell) <= size else None


def _unusual_blank(text: str, size: int) -> str:
    """The blank of a text that uses neither dots nor zeros. In a large alphabet of letters, X is a digit instead."""
    if "." in text or text.count("0") > size:
        return ""
    return max(UNUSUAL_BLANKS if size <= LETTERS.index("X") else UNUSUAL_BLANKS[:-1], key=text.count)


def _alphabet(text: str, size: int, blanks: str) -> str:
    used = set(text) - set(blanks)
    if size > 9 and used <= set(NUMERALS[:size]) and _zero_is_a_digit(text, size, blanks):
        return NUMERALS[:size]
    if len(used) == size and used <= set(LETTERS):
        return "".join(sorted(used))
    return max(SYMBOLS[:size], LETTERS[:size], key=lambda symbols: sum(map(text.count, symbols)))


def _zero_is_a_digit(text: str, size: int, blanks: str) -> bool:
    """True if 0 occurs no oftener than a digit can, and either something else is the blank or the grid is full."""
    zeros = text.count("0")
    return zeros == size or 0 < zeros < min(size, sum(map(text.count, blanks)))


def _checked(symbols: str, size: int) -> str:
    if not size == len(symbols) == len(set(symbols.translate(CAPITALS)) - {"."}):
        raise UnreadableError(f"{a_square(size)} grid needs {size} different symbols, not {symbols[:30]!r}")
    # Symbols reach terminals and spreadsheets as they are, and records spell each in one byte.
    if not symbols.isalnum() or max(symbols) > "\xff":
        raise UnreadableError(f"a puzzle's symbols must be Latin letters or digits, not {symbols[:30]!r}")
    return symbols
