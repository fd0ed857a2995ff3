"""Puzzles on paper. `contents` divides them among pages, `booklet` draws those, `pdf` and `svg` write them."""
