"""The former home of these names."""

from sudoku_solver.formats.notations.clues import KIND_FIELDS as KIND_FIELDS
from sudoku_solver.formats.notations.clues import named_rules as named_rules
from sudoku_solver.formats.notations.clues import named_variant as named_variant
