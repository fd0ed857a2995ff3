"""Moved to `techniques.eliminations`."""

from sudoku_solver.techniques.eliminations import conflicts_with_all, excluded_by_all, seen_by_all

__all__ = ["conflicts_with_all", "excluded_by_all", "seen_by_all"]
