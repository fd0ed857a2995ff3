"""Forcing chains and nets: suppose something, follow what it forces, and keep what the conclusion uses."""
