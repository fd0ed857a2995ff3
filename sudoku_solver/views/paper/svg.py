"""A page as an SVG file, at its size on paper."""

from collections.abc import Iterable
from html import escape
from typing import BinaryIO

from sudoku_solver.views.drawing.figures import Disc, Ink, Patch, Stroke
from sudoku_solver.views.paper.page import CENTRE, GREYS, LEFT, RIGHT, Mark, Page, Text

_ANCHORS = {LEFT: "start", CENTRE: "middle", RIGHT: "end"}
_COLOURS = {ink: "#" + f"{round(grey * 255):02x}" * 3 for ink, grey in GREYS.items()}


def write_svg(page: Page, file: BinaryIO, title: str) -> None:
    width, height = f"{page.size.real:g}", f"{page.size.imag:g}"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"',
        ' font-family="Fira Sans, Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(title)}</title>",
        f'<rect width="100%" height="100%" fill="{_COLOURS["paper"]}"/>',
        *map(_element, page.marks),
        "</svg>\n",
    ]
    file.write("\n".join(lines).encode())


def _element(mark: Mark) -> str:
    match mark:
        case Stroke(points, width, ink, dashes, closed):
            dashed = f' stroke-dasharray="{" ".join(f"{length:.2f}" for length in dashes)}"' if dashes else ""
            return f'<path d="{_path([points], closed)}" {_paint(None, ink, width)}{dashed}/>'
        case Patch(loops, fill):
            return f'<path d="{_path(loops, True)}" fill="{_COLOURS[fill]}" fill-rule="evenodd"/>'
        case Disc(centre, radius, fill, rim, width):
            return (
                f'<circle cx="{centre.real:.2f}" cy="{centre.imag:.2f}" r="{radius:.2f}" {_paint(fill, rim, width)}/>'
            )
        case Text(text, point, size, ink, anchor, is_bold):
            place = f'x="{point.real:.2f}" y="{point.imag:.2f}" text-anchor="{_ANCHORS[anchor]}"'
            style = f'font-size="{size:.2f}" fill="{_COLOURS[ink]}"' + ' font-weight="bold"' * is_bold
            return f"<text {place} {style}>{escape(text)}</text>"


def _paint(fill: Ink | None, stroke: Ink | None, width: float) -> str:
    pen = f' stroke="{_COLOURS[stroke]}" stroke-width="{width:.2f}"' if stroke else ""
    return f'fill="{_COLOURS[fill] if fill else "none"}"{pen}'


def _path(lines: Iterable[tuple[complex, ...]], closed: bool) -> str:
    return "".join(
        "M" + " ".join(f"{point.real:.2f},{point.imag:.2f}" for point in line) + "Z" * closed for line in lines
    )
