"""The board: its geometry and its table of open candidates."""
