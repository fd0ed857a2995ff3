"""The limits on input, each far above real use. docs/reference/formats.md states them."""

MEGABYTE = 1 << 20

LONGEST_LINE = 16 * MEGABYTE
"""Also of a JSON value or an XML element that is read whole."""
LONGEST_SEARCHED = 100_000
"""Of a line or a row that is searched for puzzles. The longest, a 25x25 candidate string, has 15,625 characters."""
LONGEST_TAG = MEGABYTE
MOST_ELEMENTS = 200_000
"""Within the XML of one game."""
DEEPEST = 100
"""The levels of nesting in JSON or XML."""
LARGEST_HELD = 256 * MEGABYTE
"""Of a file that must be in memory as a whole: a workbook, a picture, or Parquet that comes through a pipe."""
LARGEST_UNPACKED = 2048 * MEGABYTE
"""Of all that a workbook unpacks to, and of one column of a Parquet row group."""
MOST_PACKED = 200
"""How many times its own size a workbook may unpack to, beyond `LONGEST_LINE`."""
MOST_DRAWINGS = 5000
MOST_POINTS = 20_000
"""Of all the lines in a setter's link."""


def megabytes(size: int) -> str:
    return f"{size // MEGABYTE:,} MB"
