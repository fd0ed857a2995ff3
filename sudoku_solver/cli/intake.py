from sudoku_solver.cli.inputs import PuzzleReader, place_of

Intake = PuzzleReader
__all__ = ["Intake", "place_of"]
