"""Reasoning about one digit at a time. The exact Nishio test says which digits are worth a search."""
