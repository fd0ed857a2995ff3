"""The former names of `request.py`."""

from sudoku_solver.generator.request import AUTO, DRAWN, GenerationError
from sudoku_solver.generator.request import Request as Order
from sudoku_solver.generator.request import request_of as order_of

__all__ = ["AUTO", "DRAWN", "GenerationError", "Order", "order_of"]
