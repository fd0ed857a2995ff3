"""A Sudoku solver that reasons as people do. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "PuzzleError",
    "convert",
    "generate",
    "grade",
    "hint",
    "matching",
    "nishio",
    "rate",
    "read",
    "solve",
    "validate",
    "verify",
    "why",
]

if TYPE_CHECKING:
    from sudoku_solver.api.checking import convert, validate
    from sudoku_solver.api.functions import generate, grade, rate, solve, verify
    from sudoku_solver.api.positions import hint, why
    from sudoku_solver.api.stacks import matching, nishio
    from sudoku_solver.errors import PuzzleError
    from sudoku_solver.formats import read
else:
    _MODULES = ("errors", "formats", "api.functions", "api.checking", "api.positions", "api.stacks")

    def __getattr__(name: str) -> object:
        """A name is imported on first use, so that a command such as `verify` does not wait for the solver to load."""
        for module in _MODULES if name in __all__ else ():
            if found := getattr(import_module(f"{__name__}.{module}"), name, None):
                globals()[name] = found
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
