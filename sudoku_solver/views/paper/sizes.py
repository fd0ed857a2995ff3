"""Sizes of paper, and their margins, in points."""

import re
from typing import NamedTuple

MOST_A_PAGE = 24
_SHEETS = {"a4": 595.28 + 841.89j, "letter": 612 + 792j}
_POINTS = {"in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_TRIM_SIZE = re.compile(r"(\d+(?:\.\d+)?)[x×](\d+(?:\.\d+)?)(in|cm|mm)")
_LEAST_INCHES, _MOST_INCHES = 4, 40


class Paper(NamedTuple):
    size: complex
    is_bound: bool = False

    @property
    def margin(self) -> float:
        """Any printer reaches to 15 mm from the edge of a sheet. Half an inch is safe from a binder's knife."""
        return 36 if self.is_bound else 42

    @property
    def gutter(self) -> float:
        """What binding adds to the margin at the spine."""
        return 20 if self.is_bound else 0

    @property
    def share_of_a4(self) -> float:
        return self.size.real * self.size.imag / (_SHEETS["a4"].real * _SHEETS["a4"].imag)

    @property
    def most_a_page(self) -> int:
        """With more, a grid would be too small for its caption."""
        return min(MOST_A_PAGE, round(MOST_A_PAGE * self.share_of_a4**1.5 + 1.5))


def paper_of(name: str) -> Paper:
    """A loose sheet by its name, or the page of a book by its trim size. Raises ValueError."""
    name = "".join(name.lower().split())
    if name in _SHEETS:
        return Paper(_SHEETS[name])
    if not (match := _TRIM_SIZE.fullmatch(name)):
        raise ValueError(f"{name!r} is not a4, letter, or a width, height and unit such as 6x9in or 148x210mm")
    width, height = (round(float(length) * _POINTS[match[3]], 2) for length in match.group(1, 2))
    if min(width, height) < _LEAST_INCHES * _POINTS["in"] or max(width, height) > _MOST_INCHES * _POINTS["in"]:
        raise ValueError(f"each side must be from {_LEAST_INCHES} to {_MOST_INCHES} inches (102 to 1016 mm)")
    return Paper(complex(width, height), is_bound=True)
