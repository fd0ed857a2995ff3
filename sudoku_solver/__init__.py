"""A Sudoku solver that reasons as people do. Only the names in `__all__` are public."""

from sudoku_solver.api.checking import convert, validate
from sudoku_solver.api.functions import generate, grade, rate, solve, verify
from sudoku_solver.api.positions import hint, why
from sudoku_solver.api.stacks import matching, nishio
from sudoku_solver.errors import PuzzleError
from sudoku_solver.formats import read

__all__ = [
    "PuzzleError",
    "convert",
    "generate",
    "grade",
    "hint",
    "matching",
    "nishio",
    "rate",
    "read",
    "solve",
    "validate",
    "verify",
    "why",
]
