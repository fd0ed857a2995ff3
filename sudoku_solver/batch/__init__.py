"""Collections of puzzles, graded in input order on any number of cores. docs/grading.md describes the whole."""
