from sudoku_solver.workers import WorkerDiedError, WorkersError

__all__ = ["WorkerDiedError", "WorkersError"]
