"""An old name."""

from sudoku_solver.explain.wording.hints import correction

__all__ = ["correction"]
