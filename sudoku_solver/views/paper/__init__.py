"""Puzzles on sheets of paper. `booklet` lays out pages of figures, and `pdf` and `svg` write them."""
