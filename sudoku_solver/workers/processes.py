from sudoku_solver.workers.pool import WorkerPool

Processes = WorkerPool
