"""An old name."""

from sudoku_solver.explain.steps import REVEALS, name_of, where_of

__all__ = ["REVEALS", "name_of", "where_of"]
