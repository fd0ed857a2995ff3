"""Moved to `techniques.single_digit.filter`."""

from sudoku_solver.techniques.single_digit.filter import NishioFilter

NishioGate = NishioFilter
__all__ = ["NishioGate"]
