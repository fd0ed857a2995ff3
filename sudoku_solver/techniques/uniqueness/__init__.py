"""Patterns whose digits could be swapped, which a puzzle with one solution cannot end in."""
