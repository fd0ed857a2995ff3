from sudoku_solver.workers import TRIAL_SECONDS, cores

__all__ = ["TRIAL_SECONDS", "cores"]
