"""Moved to `solving.progress`."""

from sudoku_solver.solving.progress import NOTES, look_partial

__all__ = ["NOTES", "look_partial"]
