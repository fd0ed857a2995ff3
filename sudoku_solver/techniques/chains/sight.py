"""Moved to `techniques.chains.variant_graph`."""

from sudoku_solver.techniques.chains.variant_graph import VariantGraph, VariantSweep

SightGraph = VariantGraph
SightSweep = VariantSweep
__all__ = ["SightGraph", "SightSweep"]
