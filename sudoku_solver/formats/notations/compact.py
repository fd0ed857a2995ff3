"""Links that shorten runs of blanks: Sudoku Exchange's, SudokuPad's `scf`, and puzz.link's."""

import re
from string import ascii_lowercase, ascii_uppercase, digits

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.cells import blank_puzzle, from_characters, not_a_digit
from sudoku_solver.formats.notations.notation import Notation

EXCHANGE = re.compile(
    r"(?:sudokuexchange\.com/\S{0,20}[?&]s=|[/=]scf)(?![0-9]*+(?!\w))(?P<cells>[0-9A-Za-x]{14,81})(?!\w)"
)
ALPHABET = digits + ascii_uppercase + ascii_lowercase
PUZZ_LINK = re.compile(
    r"/p(?:\.html)?\?(?P<kind>[a-z0-9]{1,30})(?:_edit|_play)?/(?:[a-z:]{1,9}/)?"
    r"(?P<columns>[0-9]{1,3})/(?P<rows>[0-9]{1,3})/(?P<cells>[\w.+-]*)"
)
PUZZ_LINK_CELL = re.compile(r"(?P<blanks>[g-z])|(?P<number>[1-9a-f]|-1[0-9a-f])|.")


def _from_exchange(link: re.Match[str]) -> Puzzle:
    """A character is a cell and the blanks after it."""
    runs = (divmod(ALPHABET.index(character), 10) for character in link["cells"])
    return from_characters("".join(str(digit) + "0" * blanks for blanks, digit in runs))


def _from_puzz_link(link: re.Match[str]) -> Puzzle:
    """A given is hexadecimal, after a `-` if it takes two figures. `g` to `z` are runs of 1 to 20 blanks."""
    size, columns = int(link["rows"]), int(link["columns"])
    if link["kind"] != "sudoku" or size != columns:
        raise UnreadableError(f"this puzz.link address holds a {link['kind']} of {size}x{columns}, which is no Sudoku")
    puzzle, givens = blank_puzzle(size * size), bytearray()
    for cell in PUZZ_LINK_CELL.finditer(link["cells"]):
        if cell["blanks"]:
            givens += bytes(ord(cell["blanks"]) - ord("f"))
        elif cell["number"] and (digit := int(cell["number"].lstrip("-"), 16)) <= size:
            givens.append(digit)
        elif len(givens) < size * size:
            raise not_a_digit(cell[0], len(givens), size)
    if len(givens) != size * size:
        raise UnreadableError(f"the puzz.link address has {len(givens)} cells, but needs {size * size}")
    return puzzle._replace(givens=bytes(givens))


NOTATION = Notation(
    signs=("sudokuexchange", "scf", "/p?", "/p.html?"), codes={EXCHANGE: _from_exchange, PUZZ_LINK: _from_puzz_link}
)
