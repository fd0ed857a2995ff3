"""An old name."""

from sudoku_solver.explain.steps import Step

__all__ = ["Step"]
