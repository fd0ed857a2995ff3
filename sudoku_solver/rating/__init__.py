"""How long a puzzle takes a typical player."""
