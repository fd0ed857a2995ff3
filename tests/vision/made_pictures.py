"""Screenshots and photographs made to order, by default in a font that the network has never seen."""

import io
from types import SimpleNamespace
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from sudoku_solver.core.puzzle import Puzzle
from sudoku_solver.core.spelling import spell
from sudoku_solver.formats.sources.pictures import read_picture

PUZZLE = "..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3.."
SOLUTION = "483921657967345821251876493548132976729564138136798245372689514814253769695417382"
OTHER_PUZZLE = "2...8.3...6..7..84.3.5..2.9...1.54.8.........4.27.6...3.1..7.4.72..4..6...4.1...3"


class Theme(NamedTuple):
    paper: str = "white"
    given: str = "black"
    entry: str = "#2a5fd0"
    note: str = "#666666"
    thin: str | None = "#b0b0b0"
    thick: str | None = "#202020"
    highlight: str = "#dce8f8"
    behind_givens: str | None = None
    bold_givens: bool = False
    frame: bool = True
    discs: bool = False
    tiles: str | None = None
    """The colour of a rounded tile in each cell."""
    layout: str = "keypad"
    digit_size: float = 0.7
    fonts: tuple[str, str] | None = None
    """The files of a regular and a bold face."""


LIGHT = Theme()
DARK = Theme("#16161c", "#eeeeee", "#6fa8ff", "#a0a0a0", "#3c3c46", "#9090a0", "#2c3850")


def screenshot(givens, entries=None, notes=None, theme=LIGHT, *, lit=(), inks=None, regions=None, box=None, pitch=60):
    """`entries`, `notes` and `inks` are by cell, and `lit` are the cells to highlight."""
    n, side, margin = round(len(givens) ** 0.5), 2 * pitch, pitch
    rows, columns = box or {4: (2, 2), 6: (2, 3), 8: (2, 4), 9: (3, 3), 16: (4, 4)}[n]
    regions = regions or [(cell // n // rows, cell % n // columns) for cell in range(n * n)]
    image = Image.new("RGB", (n * side + 2 * margin,) * 2, theme.paper)
    draw = ImageDraw.Draw(image)

    def write(x, y, text, size, colour, bold=False):
        font = ImageFont.truetype(theme.fonts[bold], size * side) if theme.fonts else _font(size * side)
        draw.text((x, y), text, colour, font, "mm", stroke_width=size * side / 35 * (bold and not theme.fonts))

    corners = [(margin + cell % n * side, margin + cell // n * side) for cell in range(n * n)]
    for cell, (x, y) in enumerate(corners):
        given = givens[cell].strip(".")
        if theme.tiles:
            draw.rounded_rectangle((x + 8, y + 8, x + side - 8, y + side - 8), side * 0.28, theme.tiles)
        if fill := theme.highlight if cell in lit else given and theme.behind_givens:
            shape, inset = (draw.ellipse, side // 16) if theme.discs else (draw.rectangle, 0)
            shape((x + inset, y + inset, x + side - inset, y + side - inset), fill)
        colour = (inks or {}).get(cell) or (theme.given if given else theme.entry)
        digit = given or (entries or {}).get(cell, "")
        write(x + pitch, y + pitch, digit, theme.digit_size, colour, bool(given) and theme.bold_givens)
        marks, small = (notes or {}).get(cell, ""), min(0.27, theme.digit_size * 0.6)
        if theme.layout == "centre":
            write(x + pitch, y + pitch, marks, small, theme.note)
            continue
        for place, mark in enumerate(marks):
            row, column = divmod(int(mark) - 1 if theme.layout == "keypad" else place, 3)
            write(x + (0.21 + 0.29 * column) * side, y + (0.21 + 0.29 * row) * side, mark, small, theme.note)
    for heavy, colour in ((False, theme.thin), (True, theme.thick)):
        for cell, (x, y) in enumerate(corners):
            for other, inner, start in (
                (cell + 1, cell % n < n - 1, (x + side, y)),
                (cell + n, cell < n * n - n, (x, y + side)),
            ):
                if colour and inner and heavy == (regions[cell] != regions[other]):
                    draw.line((start, (x + side, y + side)), colour, 6 if heavy else 2)
    if theme.frame:
        draw.rectangle((margin - 3, margin - 3, margin + n * side + 3, margin + n * side + 3), None, theme.thick, 6)
    return image.reduce(2)


def _font(size):
    return ImageFont.load_default(size)


def photograph(page, seed=0, *, turn=0, tilt=0.06, curl=0.012, blur=1.2, side=800):
    """The page on a table: turned by some degrees, seen askew, curled, shadowed and out of focus."""
    random = np.random.default_rng(seed)
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    shape = square * page.size / max(page.size) + random.uniform(-tilt, tilt, (4, 2))
    corners = shape @ np.array([(cos, sin), (-sin, cos)])
    corners = (corners / np.abs(corners).max() * 0.46 + 0.5) * side
    view = cv2.getPerspectiveTransform(np.float32((square + 1) / 2 * page.size), np.float32(corners))
    flat = cv2.GaussianBlur(np.asarray(page), (0, 0), 0.4 * max(page.size) / side)
    pixels = cv2.warpPerspective(flat, view, (side, side), borderValue=(120, 90, 60))
    x, y = np.meshgrid(*[np.arange(side, dtype=np.float32)] * 2)
    pixels = cv2.remap(pixels, x, np.float32(y + curl * side * np.sin(x / side * 5 + seed)), cv2.INTER_LINEAR)
    light = cv2.resize(random.uniform(0.45, 0.95, (4, 4)), (side, side), interpolation=cv2.INTER_CUBIC)
    pixels = cv2.GaussianBlur((30 + 0.85 * pixels) * light[..., None] * random.uniform(0.85, 1, 3), (0, 0), blur)
    return Image.fromarray((pixels + random.normal(0, 3, pixels.shape)).clip(0, 255).astype(np.uint8))


def table(rows, *, pitch=60, width=None, size=0.6):
    """A table or a keypad: these rows of text in thin lines, with no margin."""
    width = width or pitch
    image = Image.new("RGB", (len(rows[0]) * width + 1, len(rows) * pitch + 1), "white")
    draw = ImageDraw.Draw(image)
    for row, column in np.ndindex(len(rows), len(rows[0])):
        x, y = column * width, row * pitch
        draw.rectangle((x, y, x + width, y + pitch), None, "#444444")
        draw.text((x + width / 2, y + pitch / 2), rows[row][column], "black", _font(size * pitch), "mm")
    return image


def pasted(size, *parts):
    """A white page with each (image, corner) on it."""
    page = Image.new("RGB", size, "white")
    for image, corner in parts:
        page.paste(image, corner)
    return page


def page_of(grids, across):
    width, height = grids[0].size
    page = Image.new("RGB", (across * width, -(-len(grids) // across) * height), "white")
    for place, grid in enumerate(grids):
        page.paste(grid, (place % across * width, place // across * height))
    return page


def encoded(image, kind="PNG", **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def read(picture, kind="PNG", **options):
    """The entries in an image or a file's bytes, with a puzzle's digits in the forms that `screenshot` takes."""
    data = picture if isinstance(picture, bytes) else encoded(picture, kind, **options)
    return [_spelled(entry) if isinstance(entry, Puzzle) else entry for entry in read_picture(data, "made")]


def _spelled(puzzle):
    entries, marks = puzzle.progress or (b"", None)
    notes = ("".join(d for bit, d in enumerate(puzzle.symbols) if mask >> bit & 1) for mask in marks or ())
    return SimpleNamespace(
        **puzzle._asdict() | {"givens": spell(puzzle.givens, puzzle.symbols)},
        entries={cell: str(digit) for cell, digit in enumerate(entries) if digit},
        notes={cell: digits for cell, digits in enumerate(notes) if digits},
    )
