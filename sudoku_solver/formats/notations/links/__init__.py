"""Setters' links. Each format fills in a `Sketch`, and `inference` works out the puzzle that the sketch shows."""
