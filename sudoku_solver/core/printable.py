"""Users' text, made safe to show."""

import re

# Controls, line separators, marks that turn the direction of writing, halves of characters, and non-characters.
_UNPRINTABLE = r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """With control characters spelled out, so that they can neither break a line nor drive a terminal."""
    return text if text.isprintable() else re.sub(_UNPRINTABLE, lambda found: ascii(found[0])[1:-1], text)
