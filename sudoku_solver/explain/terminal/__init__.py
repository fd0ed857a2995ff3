"""Results as a terminal shows them. Colour only repeats what the characters already say."""

from sudoku_solver.explain.terminal.reports import rating_report, report, step_view
from sudoku_solver.explain.terminal.screen import show

__all__ = ["rating_report", "report", "show", "step_view"]
