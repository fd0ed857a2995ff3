"""An old name."""

from sudoku_solver.views.tables.tally import brief_summary

__all__ = ["brief_summary"]
