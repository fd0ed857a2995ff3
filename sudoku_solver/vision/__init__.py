"""Finding and reading the grids in a photograph, a screenshot or a PDF. Nothing here solves a puzzle."""
