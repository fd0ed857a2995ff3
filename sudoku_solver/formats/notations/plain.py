"""The former home of these names."""

from sudoku_solver.formats.notations.cells import CELL_VALUES as CELL_VALUES
from sudoku_solver.formats.notations.cells import NINE as NINE
from sudoku_solver.formats.notations.cells import NOT_A_CELL as NOT_A_CELL
from sudoku_solver.formats.notations.cells import plain_givens as plain_givens
