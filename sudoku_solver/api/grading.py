from sudoku_solver.api.functions import grade

__all__ = ["grade"]
