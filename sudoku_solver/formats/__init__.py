"""Puzzles as people keep them, with the format detected from the content.

Only what a plain file of one-line puzzles needs is imported here; each other reader is loaded on first use.
"""

from sudoku_solver.formats.reading import read, read_stream, read_text, to_puzzle

__all__ = ["read", "read_stream", "read_text", "to_puzzle"]
