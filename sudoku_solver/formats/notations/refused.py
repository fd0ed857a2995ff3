"""Links and codes that are known on sight but cannot be read. Each gets a record that says what it is."""

import re
from collections.abc import Callable

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.notations.clues import OTHER_WAYS
from sudoku_solver.formats.notations.notation import ALREADY_READ, Notation

ONLY_A_NAME = "which holds only a name that its site looks up, and nothing is fetched here"
# An address that carries a code or the cells themselves is no short link, whatever its site.
NAME = rf"(?![^\s,;]{{0,200}}?(?:[\d.]{{36}}|{ALREADY_READ}))[\w?-][^\s,;]*"
SUDOKUPAD = r"sudokupad\.app|app\.crackingthecryptic\.com|cracking-the-cryptic\.web\.app"
SHORTENERS = r"tinyurl\.com|bit\.ly|t\.co|goo\.gl|git\.io|is\.gd"
DESCRIPTIONS = {
    rf"penpa[\w-]{{0,20}}/?(?:index\.html)?[?#]\S{{0,40}}?\bp=\S*|(?:{SUDOKUPAD})/penpa\S+": (
        "a Penpa+ link, which draws clues without naming their rules"
    ),
    r"sudokumaker\.app/?\?puzzle=\S*": "a SudokuMaker link, which cannot be read",
    r"Interactive-Sudoku-Solver/?\?q=\S*|(?<!\S)(?:\.[A-Z][A-Za-z]{2,30}){0,20}\.(?:[A-Z][A-Za-z]{2,30})?~[\w~-]\S*": (
        "a string of the Interactive Sudoku Solver, which cannot be read"
    ),
    r"^SumoCueV1=\S*": "a SumoCue string, with killer cages in a form that cannot be read",
    rf"f-puzzles\.com/?\?id={NAME}": f"a short f-puzzles link, {ONLY_A_NAME}",
    rf"(?:{SUDOKUPAD})/{NAME}": f"a short SudokuPad link, {ONLY_A_NAME}",
    rf"sudoku\.coach/\w\w/s/{NAME}": f"a short sudoku.coach link, {ONLY_A_NAME}",
    rf"(?<![\w.-])(?:{SHORTENERS})/{NAME}": f"a short link, {ONLY_A_NAME}",
}


def _refusal(description: str) -> Callable[[re.Match[str]], Puzzle]:
    def refuse(_: re.Match[str]) -> Puzzle:
        raise UnreadableError(f"this is {description}; {OTHER_WAYS}")

    return refuse


NOTATION = Notation(
    signs=("/", "~", "sumocue"),
    codes={re.compile(pattern): _refusal(description) for pattern, description in DESCRIPTIONS.items()},
)
