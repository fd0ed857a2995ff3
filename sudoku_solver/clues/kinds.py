"""Every kind of clue. An f-puzzles file's clues are numbered in this order, so a new kind goes at the end."""

from sudoku_solver.clues import cells, lines, outside, sums
from sudoku_solver.clues.kind import Kind

_DECLARED = (
    *(cells.Region, sums.Cage, lines.Between, outside.LittleKiller, outside.Sandwich, lines.Thermometer, sums.Arrow),
    *(cells.Difference, cells.Ratio, cells.Xv, cells.GreaterThan, lines.Whispers, lines.Renban, lines.Palindrome),
    *(cells.Odd, cells.Even, cells.Quadruple, sums.RegionSum, sums.Zipper, sums.DoubleArrow, sums.SumLine),
    *(sums.Equation, lines.Entropic, lines.Modular, lines.Parity, lines.SlowThermometer, lines.Nabner, lines.Lockout),
    *(lines.Progression, cells.Maximum, cells.Minimum, cells.Clone, cells.ColumnIndexer, cells.RowIndexer),
    *(cells.CountingCircles, outside.XSum, outside.Skyscraper, outside.NumberedRoom),
)
KINDS: dict[str, Kind] = {kind.name: kind() for kind in _DECLARED}
"""By name."""
