"""An old name."""

from sudoku_solver.views.paper.pdf import write_png

__all__ = ["write_png"]
