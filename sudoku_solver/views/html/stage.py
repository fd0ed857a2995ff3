"""An old name."""

from sudoku_solver.views.html.stepper import stepper

stage = stepper
