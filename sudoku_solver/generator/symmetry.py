"""The former names of `request.py`."""

from sudoku_solver.generator.request import SYMMETRIES

__all__ = ["SYMMETRIES"]
