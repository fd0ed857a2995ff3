"""The former names of `rare_techniques.py`."""

from sudoku_solver.generator.rare_techniques import caution
from sudoku_solver.generator.rare_techniques import made_feasible as within_reach

__all__ = ["caution", "within_reach"]
