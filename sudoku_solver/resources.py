"""The data that ships with the package: `rules` and `puzzles`."""

from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path


def bundled(folder: str) -> Traversable:
    """An installed package holds the folder; in a checkout it stands beside the package."""
    installed = files("sudoku_solver") / folder
    return installed if installed.is_dir() else Path(__file__).parent.parent / folder
