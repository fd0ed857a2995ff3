"""Links and codes that are known on sight but cannot be read. Each gets a record that says what it is."""

import re
from functools import partial

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.clues import OTHER_WAYS
from sudoku_solver.formats.notations.notation import ALREADY_READ, Notation

SUDOKUPAD = r"(?:sudokupad\.app|app\.crackingthecryptic\.com|cracking-the-cryptic\.web\.app)/"
# As in `.AntiKnight.Cage~17~R1C1~R1C2.~R3C3_5`.
CONSTRAINT_STRING = r"(?<!\S)(?:\.[A-Z][A-Za-z]{2,30}){0,20}\.(?:[A-Z][A-Za-z]{2,30})?~[\w~-]"
FORMATS = {
    "a Penpa+ link": r"penpa[\w-]{0,20}/?(?:index\.html)?[?#]\S{0,40}?\bp=|" + SUDOKUPAD + "penpa",
    "a string of the Interactive Sudoku Solver": r"Interactive-Sudoku-Solver/?\?q=|" + CONSTRAINT_STRING,
    "a SumoCue string of killer cages": r"^SumoCueV1=",
}
SHORTENERS = ("tinyurl.com", "bit.ly", "t.co", "goo.gl", "git.io")
SITES = {
    "a short f-puzzles link": r"f-puzzles\.com/?\?id=",
    "a short SudokuPad link": SUDOKUPAD,
    "a short sudoku.coach link": r"sudoku\.coach/\w\w/s/",
    "a short link": rf"(?<![\w.-])(?:{'|'.join(map(re.escape, SHORTENERS))})/",
}
# An address that carries a code or the cells themselves is no short link, whatever its site.
NAME = rf"(?![^\s,;]{{0,200}}?(?:[\d.]{{36}}|{ALREADY_READ}))[\w?-][^\s,;]*"


def _refuse(description: str, _: re.Match[str]) -> Puzzle:
    raise UnreadableError(f"this is {description}; {OTHER_WAYS}")


OTHER_FORMATS = Notation(
    signs=("penpa", "?q=", "~", "sumocue"),
    only_refuses=True,
    codes={
        re.compile(rf"(?:{opening})\S*"): partial(_refuse, f"{name}, which cannot be read")
        for name, opening in FORMATS.items()
    },
)
SHORT_LINKS = Notation(
    signs=("sudokupad", "cryptic", ".coach/", "?id=", *SHORTENERS),
    only_refuses=True,
    codes={
        re.compile(site + NAME): partial(_refuse, f"{name}, which only its site can look up, and nothing is fetched")
        for name, site in SITES.items()
    },
)
