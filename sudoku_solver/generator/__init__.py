"""Making new puzzles of a given level, technique or variant."""
