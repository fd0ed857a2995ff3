from sudoku_solver.cli import main

main()
