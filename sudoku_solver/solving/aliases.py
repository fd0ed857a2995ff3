"""Moved to `solving.ladder`."""

from sudoku_solver.solving.ladder import common_names, meanings

__all__ = ["common_names", "meanings"]
