"""An independent checker of step logs. It shares no code with the techniques, and searches for no reasons itself."""

from sudoku_solver.verifier.replay import Verdict, verify

__all__ = ["Verdict", "verify"]
