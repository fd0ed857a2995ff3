"""Moved to `solving.validation`."""

from sudoku_solver.solving.validation import Validation

Census = Validation
__all__ = ["Census"]
