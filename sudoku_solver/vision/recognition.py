"""Reading one straightened grid: its digits, their styles, its notes and its boxes."""

from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.core.puzzle import Box
from sudoku_solver.vision.boxes import boxes_or_regions
from sudoku_solver.vision.network import BLANK, NOTES, OTHER, TILE, Answers, Array, classify, normalised
from sudoku_solver.vision.notes import read_notes
from sudoku_solver.vision.styles import Appearance, appearance_of, handwriting, styles

PITCH = 3 * TILE
"""The side of a cell in a straightened grid."""
LARGEST = 9

_WORTH_TRYING = 0.002
_SURE = 0.97

Reading = tuple[int, float]
"""A digit, or 0 for none, and its probability."""


class ScannedGrid(NamedTuple):
    """What a picture shows of a grid, before the rules of Sudoku are consulted."""

    picture: Array
    """The grid, straightened and upright."""
    size: int
    fault: str | None = None
    """Why it cannot be read. The rest is then empty."""
    readings: tuple[tuple[Reading, ...], ...] = ()
    """For each cell, the likeliest first. A clear cell has only one."""
    styles: tuple[frozenset[int], ...] = ()
    """The cells of printed digits, in groups that look alike, the likeliest givens first."""
    handwritten: frozenset[int] = frozenset()
    marks: tuple[int, ...] = ()
    doubtful_marks: frozenset[int] = frozenset()
    """Cells with notes that could not be read for sure. Their `marks` are 0."""
    box: Box | None = None
    regions: bytes | None = None

    def jpeg(self) -> bytes:
        small = cv2.resize(self.picture, (600, 600), interpolation=cv2.INTER_AREA)
        return cv2.imencode(".jpg", cv2.cvtColor(small, cv2.COLOR_RGB2BGR))[1].tobytes()


def quarter_turns(picture: Array, size: int) -> int:
    """How often to turn the grid anticlockwise for its digits to stand upright."""
    tiles = _tiles(picture, size)
    inked = tiles[np.argsort(-tiles[:, 8:-8, 8:-8].std(axis=(1, 2)), kind="stable")[:30]]
    # Handwriting was never shown to the network askew, so it may pass for a digit any way up.
    answers = (classify(np.rot90(inked, turns, axes=(1, 2))) for turns in range(4))
    votes = [(a.classes[:, 1:NOTES].max(axis=1) * (1 - a.handwritten / 2) - a.classes[:, OTHER]).sum() for a in answers]
    return int(np.argmax(np.add(votes, (0.5, 0, 0, 0))))


def recognise(picture: Array, size: int) -> ScannedGrid | None:
    """What an upright grid holds; None if it is no puzzle at all, such as a table or a crossword."""
    if size > LARGEST:
        return ScannedGrid(picture, size, f"the grid is {size}x{size}, and pictures are read only up to 9x9")
    tiles = _tiles(picture, size)
    classes, by_hand, caged = _answers(tiles)
    if np.mean(caged > 0.5) > 0.12:
        return ScannedGrid(
            picture, size, "the grid has cages, which are not read from pictures; give the puzzle's link"
        )
    likeliest = classes.argmax(axis=1)
    digits = np.flatnonzero((likeliest > BLANK) & (likeliest < NOTES)).tolist()
    clear = np.sum(classes[:, 1 : size + 1].max(axis=1) > 0.8)
    if clear < max(size - 1, 0.6 * (len(digits) + np.sum(likeliest == OTHER))) or len(set(likeliest[digits])) < 3:
        return None
    if np.sum(classes[:, size + 1 : NOTES].sum(axis=1) > 0.9) > 1:
        return None
    grey = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    cells = _cells(grey, size)
    appearances = [appearance_of(pixels, cell in digits) for cell, pixels in enumerate(_cells(picture, size))]
    screenshot = _is_screenshot(cells)
    if screenshot:
        for cell in _too_small(appearances, digits):
            classes[cell] = np.arange(classes.shape[1]) == NOTES
            digits.remove(cell)
    handwritten = handwriting(appearances, {cell: float(by_hand[cell]) for cell in digits}, screenshot)
    noted = classes[:, NOTES] > (0.5 if screenshot else _SURE)
    empty = {cell: cells[cell] for cell in range(size * size) if cell not in digits}
    marks, unsure = read_notes(empty, noted, size) if screenshot else ({}, set(np.flatnonzero(noted).tolist()))
    for cell in _smudged(tiles, classes):
        classes[cell, 1:NOTES] += 0.01
        classes[cell] /= classes[cell].sum()
    printed = {cell: int(likeliest[cell]) for cell in digits if cell not in handwritten}
    box, regions = boxes_or_regions(grey, size)
    return ScannedGrid(
        picture,
        size,
        readings=tuple(_readings(chances, size, cell in handwritten) for cell, chances in enumerate(classes)),
        styles=tuple(map(frozenset, styles(appearances, printed, screenshot))) if printed else (),
        handwritten=handwritten,
        marks=tuple(0 if cell in unsure else marks.get(cell, 0) for cell in range(size * size)),
        doubtful_marks=frozenset(unsure),
        box=box,
        regions=regions,
    )


def _cells(picture: Array, size: int) -> Array:
    pitch = len(picture) // size
    rest = picture.shape[2:]
    return picture.reshape(size, pitch, size, pitch, *rest).swapaxes(1, 2).reshape(size * size, pitch, pitch, *rest)


def _tiles(picture: Array, size: int) -> Array:
    grey = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    return normalised(_cells(cv2.resize(grey, (size * TILE, size * TILE), interpolation=cv2.INTER_AREA), size))


def _answers(tiles: Array) -> Answers:
    """The mean over small shifts: an answer that one pixel changes is not a sure one."""
    padded = np.pad(tiles, ((0, 0), (1, 1), (1, 1)), mode="edge")
    views = (classify(padded[:, y : y + TILE, x : x + TILE]) for x, y in ((1, 1), (0, 2), (2, 0)))
    return Answers(*(np.mean(part, axis=0) for part in zip(*views, strict=True)))


def _is_screenshot(cells: Array) -> bool:
    """Whether a program made the picture: then many cells have one and the same flat background."""
    inner = cells[:, 12:-12:3, 12:-12:3].reshape(len(cells), -1)
    papers = np.median(inner, axis=1).astype(int)
    flat = np.mean(np.abs(inner - papers[:, None]) <= 1, axis=1) > 0.5
    return bool(flat.mean() > 0.5 and np.bincount(papers[flat]).max() > len(cells) / 4)


def _too_small(appearances: list[Appearance], digits: list[int]) -> list[int]:
    """A lone note in the middle of a cell differs from a digit only in being smaller than the others."""
    usual = np.percentile([appearances[cell].height for cell in digits], 70)
    return [cell for cell in digits if appearances[cell].height < min(0.75 * usual, 0.35)]


def _smudged(tiles: Array, classes: Array) -> list[int]:
    """Cells read as empty with a smudge where a digit would be, which might hide any."""
    middle, around = tiles[:, 11:-11, 12:-12].mean(axis=(1, 2)), np.median(tiles[:, 5:-5, 5:-5], axis=(1, 2))
    return np.flatnonzero((classes[:, BLANK] > 0.5) & (middle - around > 0.2)).tolist()


def _readings(classes: Array, size: int, by_hand: bool) -> tuple[Reading, ...]:
    chances = np.array([classes[BLANK] + classes[NOTES], *classes[1 : size + 1]]) + 1e-6
    order = np.argsort(-chances, kind="stable").tolist()
    if chances[order[0]] > (_SURE ** (0.1 if by_hand else 1)):
        return ((order[0], 1.0),)
    chances /= chances.sum()
    return tuple(
        (digit, float(chances[digit])) for digit in order if digit in order[:2] or chances[digit] > _WORTH_TRYING
    )
