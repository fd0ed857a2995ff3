"""Reading a player's notes in a screenshot.

Each small digit is cut out, enlarged and read by the network. Its place in the cell counts as well if the app
lays notes out like a keypad.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.network import NOTES, TILE, Array, classify

_SURE = 0.9
_KEYPAD_ODDS = 200
_LEAST_CONTRAST = 28
_GLYPH_HEIGHT = 18
"""How tall a mark is made for the network, which knows digits of that size."""


class Mark(NamedTuple):
    """One small digit, or whatever else stands apart in a cell. Lengths are shares of the cell's side."""

    x: float
    y: float
    height: float
    ink: Array
    """From 0 to 1, cut to the mark with a rim of one pixel."""

    def tile(self) -> Array:
        rows, columns = self.ink.shape
        scale = min(_GLYPH_HEIGHT / (rows - 2), TILE / max(rows, columns))
        width, height = max(1, round(columns * scale)), round(rows * scale)
        tile = np.zeros((TILE, TILE), np.float32)
        left, top = (TILE - width) // 2, (TILE - height) // 2
        tile[top : top + height, left : left + width] = cv2.resize(
            self.ink, (width, height), None, 0, 0, cv2.INTER_AREA
        )
        return tile


def read_notes(cells: dict[int, Array], noted: Array, size: int) -> tuple[dict[int, int], set[int]]:
    """The mask of the notes in each of these grey cells that has any, and the cells where they are doubtful.

    `noted` says of every cell whether the network saw notes in it.
    """
    found = [(cell, mark) for cell, grey in cells.items() for mark in _marks_in(grey)]
    if not any(noted[cell] for cell, _ in found):
        return {}, {cell for cell in cells if noted[cell]}
    usual = np.median([mark.height for cell, mark in found if noted[cell]])
    found = [(cell, mark) for cell, mark in found if mark.height > 0.65 * usual]
    classes = classify(np.array([mark.tile() for _, mark in found])).classes
    odds = classes[:, 1 : size + 1] + 1e-6
    places = np.array([_keypad_place(mark) for _, mark in found])[:, None] == np.arange(size)
    sure = odds.max(axis=1) > _SURE
    if sure.sum() >= 5 and odds[places & sure[:, None]].sum() > 0.85 * sure.sum():
        odds[places] *= _KEYPAD_ODDS
    odds /= odds.sum(axis=1, keepdims=True) + classes[:, :1] + classes[:, NOTES:].sum(axis=1, keepdims=True)
    marks: dict[int, int] = {}
    doubtful = set()
    for (cell, mark), chances in zip(found, odds, strict=True):
        digit = chances.sum() > 0.5 and mark.height < 1.6 * usual
        if digit and (noted[cell] or chances.max() > _SURE):
            marks[cell] = marks.get(cell, 0) | 1 << int(chances.argmax())
        if noted[cell] and not (digit and chances.max() > _SURE):
            doubtful.add(cell)
    return marks, doubtful | {cell for cell in cells if noted[cell] and cell not in marks}


def _keypad_place(mark: Mark) -> int:
    column, row = (int(place > 0.37) + int(place > 0.63) for place in (mark.x, mark.y))
    return 3 * row + column


def _marks_in(grey: Array) -> list[Mark]:
    rim = len(grey) // 10
    away = np.abs(grey - np.median(grey[rim:-rim, rim:-rim])).astype(np.float32)
    away *= _interior(away < _LEAST_CONTRAST / 3)
    marks: list[Mark] = []
    for highlight in _highlights(away > max(_LEAST_CONTRAST, 0.27 * away.max())):
        inside = cv2.erode(highlight, np.ones((5, 5), np.uint8)) > 0
        marks += _cut_out((np.abs(grey - np.median(grey[inside])) * inside).astype(np.float32))
        away[cv2.dilate(highlight, np.ones((5, 5), np.uint8)) > 0] = 0
    return [*marks, *_cut_out(away)]


def _interior(paper: Array) -> Array:
    """The part of the cell within the grid's lines, a selection's frame, a rounded tile or a disc."""
    interior = np.zeros(paper.shape, np.uint8)
    outlines, _ = cv2.findContours(paper.view(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    if outlines:
        hull = cv2.convexHull(max(outlines, key=cv2.contourArea))
        x, y, width, height = cv2.boundingRect(hull)
        cv2.fillConvexPoly(interior, hull, 1)
        rectangle = interior[y : y + height, x : x + width]
        inset = min(width, height) // 24
        if rectangle[np.ix_((inset, -1 - inset), (inset, -1 - inset))].any():
            rectangle[:] = 1  # it is not rounded, so a corner is missing only where a note is highlighted
    return interior


def _cut_out(away: Array) -> Iterator[Mark]:
    """The marks in a cell, given how far each pixel is from the background."""
    side = len(away)
    # What is broader than any stroke of a note is the highlight behind one.
    ink = cv2.morphologyEx(away, cv2.MORPH_TOPHAT, np.ones((side // 6 | 1,) * 2, np.uint8))
    mask = ink > max(_LEAST_CONTRAST / 2, 0.27 * ink.max())
    count, labels, measures, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8))
    for label, (x, y, width, height, _) in zip(range(1, count), measures[1:].tolist(), strict=True):
        centre = (x + width / 2) / side, (y + height / 2) / side
        if height < side / 11 or not 0.08 < min(centre) <= max(centre) < 0.92:
            continue
        shape = labels == label
        if not shape[side // 12 : -side // 12, side // 12 : -side // 12].any():  # a corner of the grid's lines
            continue
        if (strength := ink[shape].max()) > _LEAST_CONTRAST and height < 7 * width:
            near = cv2.dilate(shape.view(np.uint8), np.ones((3, 3), np.uint8))
            cut = np.pad(ink * near / strength, 1)[y : y + height + 2, x : x + width + 2]
            for start, end in _spans(cut):
                yield Mark((x - 1 + (start + end) / 2) / side, centre[1], height / side, cut[:, start:end])


def _highlights(ink: Array) -> Iterator[Array]:
    """A mask of each solid square or disc that lies behind a note, even if it touches other notes."""
    outlines, _ = cv2.findContours(ink.view(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    breadth = int(len(ink) / 4.5) | 1
    outlines = [outline for outline in outlines if min(cv2.boundingRect(outline)[2:]) >= breadth]
    if not outlines:
        return
    filled = cv2.drawContours(np.zeros(ink.shape, np.uint8), outlines, -1, 1, cv2.FILLED)
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (breadth, breadth))
    broad = cv2.bitwise_and(filled, cv2.dilate(cv2.erode(filled, disc, borderValue=0), np.ones_like(disc)))
    # A note that reaches its highlight's edge leaves no hole to fill, but the hull still shows the shape.
    for shape in cv2.findContours(broad, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0] or outlines:
        hull = cv2.fillConvexPoly(np.zeros(ink.shape, np.uint8), cv2.convexHull(shape), 1)
        inside = cv2.erode(hull, np.ones((5, 5), np.uint8), borderValue=0) > 0
        if inside.any() and ink[(hull > 0) & ~inside].mean() > 0.85 and ink[inside].mean() > 0.55:
            yield hull


def _spans(ink: Array) -> list[tuple[int, int]]:
    """Digits that touch are parted where the ink is thinnest."""
    height, width = ink.shape[0] - 2, ink.shape[1] - 2
    count = max(2, round(width / (0.7 * height))) if width > 1.08 * height else 1
    columns, slack = ink.sum(axis=0), max(1, height // 6)
    guesses = (1 + round(part * width / count) - slack for part in range(1, count))
    cuts = [0, *(guess + int(columns[guess : guess + 2 * slack + 1].argmin()) for guess in guesses), width + 2]
    return list(pairwise(cuts))
