"""A player's moves as they are typed, such as r1c1=5, r1c1<>5 or A1: 5. Until it is judged, each is only a claim."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from sudoku_solver.core.position import row_name
from sudoku_solver.core.puzzle import SYMBOLS
from sudoku_solver.core.shape import candidate_at

_NEXT = re.compile(r"[^\s,;]{1,30}")
_MOVE = re.compile(
    r"(?:r(?P<row>\d{1,4})c|(?P<letter>[a-z]))(?P<column>\d{1,4})\s*(?P<sign>[=:]|<>|!=|≠)\s*(?P<digit>\w{1,4})\b",
    re.IGNORECASE,
)


class MoveError(ValueError):
    """A move that cannot be read, or that is not on its grid."""


class Claim(NamedTuple):
    text: str
    row: str
    """A number or a letter."""
    column: int
    digit: str
    places: bool
    """Whether it says that the cell is the digit, or that it is not."""

    def candidate(self, symbols: str) -> int:
        """In a grid with these digits. Raises MoveError if it has no such cell or digit."""
        n = len(symbols)
        rows = {name: row for row in range(n) for name in (row_name(row), row_name(row, "a1"))}
        if n == 9:
            rows["I"] = 8
        if self.row not in rows or not 1 <= self.column <= n:
            letters = f", whose rows are A to {row_name(n - 1, 'a1')}{' without I' * (n > 9)}" * self.row.isalpha()
            raise MoveError(f"the move {self.text!r} is off the {n}x{n} grid{letters}")
        digits = {str(digit + 1): digit for digit in range(n) if SYMBOLS.startswith(symbols.upper())}
        digits |= {symbol.upper(): digit for digit, symbol in enumerate(symbols)}
        if self.digit.upper() not in digits:
            raise MoveError(f"in the move {self.text!r}, {self.digit} is not one of this puzzle's digits, {symbols}")
        return candidate_at(rows[self.row] * n + self.column - 1, digits[self.digit.upper()])


def claims_in(texts: Iterable[str]) -> list[Claim]:
    """A text may hold several moves or, as the shell splits `r1c1: 5`, a part of one."""
    text, claims, at = " ".join(texts), list[Claim](), 0
    while word := _NEXT.search(text, at):
        if not (move := _MOVE.match(text, word.start())):
            raise MoveError(f"move {len(claims) + 1}, {word[0]!r}, is not of the form r1c1=5, r1c1<>5 or A1=5")
        row = move["letter"].upper() if move["letter"] else str(int(move["row"]))
        typed = " ".join(move[0].split())
        claims.append(Claim(typed, row, int(move["column"]), move["digit"], move["sign"] in "=:"))
        at = move.end()
    if not claims:
        raise MoveError("give at least one move, such as r1c1=5 or r1c1<>5")
    return claims
