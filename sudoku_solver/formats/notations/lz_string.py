"""lz-string's base-64 packing, which setters' links use: LZW over UTF-16 units, with codes that widen as they go.

The package of that name on PyPI cannot be told when to stop, and a short link can unpack to gigabytes.
"""

from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.values import LARGEST_PAYLOAD, too_large

ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
BITS = {symbol: f"{value:06b}" for value, symbol in enumerate(ALPHABET)} | {"-": "111111"}
NEW_BYTE, NEW_UNIT, END = range(3)
MOST_SQUEEZED, SUSPECTS = 8, 3
"""How many slashes may be put back, and how many places are tried for each."""


class _DamagedError(UnreadableError):
    symbols_read = 0


def unpack(packed: str) -> str:
    """Some sites squeeze `//` to `/`. So where it breaks down, a slash just before is doubled, if that gets further."""
    try:
        return _unpacked(packed)
    except _DamagedError as error:
        damage, reach = error, error.symbols_read
    for _ in range(MOST_SQUEEZED):
        further = []
        for at in [at for at, symbol in enumerate(packed[:reach]) if symbol == "/"][: -SUSPECTS - 1 : -1]:
            try:
                return _unpacked(mended := f"{packed[:at]}/{packed[at:]}")
            except _DamagedError as error:
                further += [(error.symbols_read, mended)] * (error.symbols_read > reach + 1)
        if not further:
            break
        reach, packed = max(further)
    raise damage


def _unpacked(packed: str) -> str:
    bits, position = "".join(BITS.get(symbol, "") for symbol in packed), 0

    def damaged(how: str) -> _DamagedError:
        error = _DamagedError(f"the link is {how}")
        error.symbols_read = position // 6
        return error

    def take(width: int) -> int:
        nonlocal position
        position += width
        if position > len(bits):
            raise damaged("cut short")
        return int(bits[position - width : position][::-1], 2)

    phrases, pieces, length = ["", "", ""], list[str](), 0
    while (code := take(len(phrases).bit_length())) != END:
        if code < END:
            phrases.append(chr(take(8 if code == NEW_BYTE else 16)))
            code = len(phrases) - 1
        if code > len(phrases) or (code == len(phrases) and not pieces):
            raise damaged("damaged")
        # A code may name the very phrase that it is about to define.
        piece = phrases[code] if code < len(phrases) else pieces[-1] + pieces[-1][0]
        if pieces:
            phrases.append(pieces[-1] + piece[0])
        pieces.append(piece)
        if (length := length + len(piece)) > LARGEST_PAYLOAD:
            raise too_large()
    if pieces and pieces[0] == "{" and not "".join(pieces[-9:]).rstrip().endswith("}"):
        raise damaged("damaged")
    return "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def pack(text: str) -> str:
    """The text is ASCII, as JSON can always be."""
    codes: dict[str, int] = {}
    fields, start, previous = [], 0, ""

    def put(value: int, width: int) -> None:
        fields.append(f"{value:0{width}b}"[::-1])

    while start < len(text):
        first, width, end = text[start], (len(codes) + END + 1).bit_length(), start + 1
        if is_new := first not in codes:
            put(NEW_BYTE, width)
            put(ord(first), 8)
            codes[first] = len(codes) + END + 1
        if previous:
            codes[previous + first] = len(codes) + END + 1
        while end < len(text) and text[start : end + 1] in codes and not is_new:
            end += 1
        previous, start = text[start:end], end
        if not is_new:
            put(codes[previous], width)
    put(END, (len(codes) + END + 1).bit_length())
    bits = "".join(fields)
    packed = "".join(ALPHABET[int(bits[at : at + 6].ljust(6, "0"), 2)] for at in range(0, len(bits) + 1, 6))
    return packed + "=" * (-len(packed) % 4)
