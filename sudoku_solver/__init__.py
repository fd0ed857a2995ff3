"""A Sudoku solver that reasons as people do. Only the names in `__all__` are public."""

from sudoku_solver.api.functions import generate, grade, hint, rate, solve, verify
from sudoku_solver.api.stacks import matching, nishio
from sudoku_solver.errors import PuzzleError
from sudoku_solver.formats import read

__all__ = ["PuzzleError", "generate", "grade", "hint", "matching", "nishio", "rate", "read", "solve", "verify"]
