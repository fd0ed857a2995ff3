"""The earlier place of `why_not`."""

from sudoku_solver.solving.judging import why_not

__all__ = ["why_not"]
