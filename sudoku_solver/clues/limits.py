"""The limits on a puzzle's clues. No clue lists a cell twice, so a line may be as long as the grid has cells."""

MOST_CLUES = 2500
MOST_EXTRA_REGIONS = 100
"""Regions and cages with as many cells as there are digits, each of which is one more house."""
LARGEST_SUM = 9999
LONGEST_CIRCLE = 3
"""The cells in an arrow's circle. They are read as a decimal number, so above 9x9 there is only one."""
