"""A Sudoku solver that reasons as people do. Only the names in `__all__` are public."""

from sudoku_solver.api import hint, rate, solve, verify
from sudoku_solver.arrays import matching, nishio
from sudoku_solver.batch.api import grade
from sudoku_solver.errors import PuzzleError
from sudoku_solver.formats import read
from sudoku_solver.generator import generate

__all__ = ["PuzzleError", "generate", "grade", "hint", "matching", "nishio", "rate", "read", "solve", "verify"]
