"""Reading one straightened grid: its digits, their styles, its notes and its boxes."""

from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.core.puzzle import Box
from sudoku_solver.vision.boxes import boxes_or_regions, has_boxes
from sudoku_solver.vision.network import BLANK, CLASSES, NOTES, OTHER, TILE, Answers, Array, classify, normalised
from sudoku_solver.vision.notes import read_notes
from sudoku_solver.vision.styles import appearance_of, handwriting, inverted, styles

PITCH = 3 * TILE
"""The side of a cell in a straightened grid."""
LARGEST = 9

_WORTH_TRYING = 0.002
_SURE = 0.97
_ONLY_NOTES = np.arange(CLASSES) == NOTES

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
    inverted: frozenset[int] = frozenset()
    """Cells whose digit is light on dark where the others are dark on light, or the reverse: the app selected them."""
    screenshot: bool = True
    """False for a photograph or a scan."""
    clear_styles: bool = True
    """Whether an app's colours part the styles. Weight, shading and a photograph's colours are less sure signs."""
    marks: tuple[int, ...] = ()
    doubtful_marks: frozenset[int] = frozenset()
    """Cells with notes that could not be read for sure. Their `marks` are 0."""
    box: Box | None = None
    regions: bytes | None = None

    @property
    def blanks(self) -> int:
        return sum(not readings[0][0] for readings in self.readings)

    def jpeg(self) -> bytes:
        small = cv2.resize(self.picture, (600, 600), interpolation=cv2.INTER_AREA)
        return cv2.imencode(".jpg", cv2.cvtColor(small, cv2.COLOR_RGB2BGR))[1].tobytes()


def quarter_turns(picture: Array, size: int) -> int:
    """How often to turn the grid anticlockwise for its digits to stand upright."""
    tiles = _tiles(picture, size)
    inked = tiles[np.argsort(-tiles[:, 8:-8, 8:-8].std(axis=(1, 2)), kind="stable")[:30]]
    votes = []
    for turns in range(4):
        classes, by_hand, _ = classify(np.rot90(inked, turns, axes=(1, 2)))
        # Handwriting was never shown to the network askew, so it may pass for a digit any way up.
        each = classes[:, 1:NOTES].max(axis=1) * (1 - by_hand / 2) - classes[:, OTHER]
        if each[:20].sum() > 19.5:  # all clear digits: no other turn need be tried
            return turns
        votes.append(each.sum() + 0.5 * (turns == 0))
    return int(np.argmax(votes))


def has_keypad_edge(picture: Array, size: int) -> bool:
    """Whether an outer row or column counts 1, 2, 3 and on, as an app's keypad or a row of labels does."""
    tiles = _tiles(picture, size).reshape(size, size, TILE, TILE)
    edges = np.concatenate([tiles[0], tiles[-1], tiles[:, 0], tiles[:, -1]])
    offsets = classify(edges).classes.argmax(axis=1).reshape(4, size) - np.arange(size)
    return any((offsets == first).sum(axis=1).max() >= 7 for first in (0, 1))


def recognise(picture: Array, size: int, square_on: bool) -> ScannedGrid | None:
    """What an upright grid holds; None if it is no puzzle at all, such as a table or a crossword.

    `square_on` says that the grid needed no straightening.
    """
    grey = cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY)
    if size > LARGEST:
        fault = f"the grid is {size}x{size}, and pictures are read only up to 9x9"
        return ScannedGrid(picture, size, fault) if has_boxes(grey, size) else None
    tiles = _tiles(picture, size)
    classes, by_hand, caged = _answers(tiles)
    if np.mean(caged > 0.5) > 0.12:
        fault = "the grid has cages, which are not read from pictures; give the puzzle's link"
        return ScannedGrid(picture, size, fault) if has_boxes(grey, size) else None
    cells = _cells(grey, size)
    screenshot = _is_screenshot(cells, square_on)
    if not screenshot and not _could_be_puzzle(classes, size):
        return None
    inked = _is_digit(classes) | (screenshot & (classes[:, BLANK] < 0.5))
    appearances = [appearance_of(*cell) for cell in zip(_cells(picture, size), inked, strict=True)]
    if screenshot:
        _tell_notes_by_height(classes, cells, np.array([each.height for each in appearances]))
        scrawls = _is_digit(classes) & (by_hand > 0.5)
        if scrawls.sum() < 3:  # not a stylus, but the arrows of a hint, drawn over notes
            classes[scrawls & (classes.max(axis=1) < _SURE)] = _ONLY_NOTES
        if not _could_be_puzzle(classes, size):
            return None
    likeliest, digits = classes.argmax(axis=1), np.flatnonzero(_is_digit(classes)).tolist()
    handwritten = handwriting(appearances, {cell: float(by_hand[cell]) for cell in digits}, screenshot)
    if handwritten:  # a shape that the network does not know is then a scrawl, not a given
        handwritten |= frozenset(np.flatnonzero(likeliest == OTHER).tolist())
    marks, unsure = _notes(cells, classes, size, screenshot)
    for cell in _smudged(tiles, classes):
        classes[cell, 1:NOTES] += 0.01
        classes[cell] /= classes[cell].sum()
    printed = {cell: int(likeliest[cell]) for cell in digits if cell not in handwritten}
    groups, clear_styles = styles(appearances, printed, screenshot) if printed else ([], True)
    box, regions = boxes_or_regions(grey, size)
    return ScannedGrid(
        picture,
        size,
        readings=tuple(_readings(chances, size, cell in handwritten) for cell, chances in enumerate(classes)),
        styles=tuple(map(frozenset, groups)),
        handwritten=handwritten,
        inverted=inverted(appearances, list(printed)) if screenshot else frozenset(),
        screenshot=screenshot,
        clear_styles=clear_styles,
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
    """The cells as the network takes them. Where grey hides a digit, as of blue on black, one channel stands in."""
    small = cv2.resize(picture, (size * TILE, size * TILE), interpolation=cv2.INTER_AREA)
    versions = np.array([_cells(each, size) for each in (cv2.cvtColor(small, cv2.COLOR_RGB2GRAY), *cv2.split(small))])
    contrast = np.ptp(versions[..., 8:-8, 8:-8], axis=(2, 3)).astype(int)
    contrast[0] = np.maximum(1.7 * contrast[0], 60)
    return normalised(versions[contrast.argmax(axis=0), np.arange(size * size)])


def _answers(tiles: Array) -> Answers:
    """The mean over small shifts: an answer that one pixel changes is not a sure one."""
    answers = classify(tiles)
    inked = answers.classes[:, BLANK] < 0.999
    if inked.any():
        padded = np.pad(tiles[inked], ((0, 0), (1, 1), (1, 1)), mode="edge")
        for part, *shifted in zip(answers, classify(padded[:, 2:, :-2]), classify(padded[:, :-2, 2:]), strict=True):
            part[inked] = (part[inked] + sum(shifted)) / 3
    return answers


def _is_screenshot(cells: Array, square_on: bool) -> bool:
    """Whether a program made the picture: its cells are flat, and are exactly square on or share a few backgrounds."""
    inner = cells[:, 12:-12:3, 12:-12:3].reshape(len(cells), -1)
    papers = np.median(inner, axis=1).astype(int)
    flat = np.mean(np.abs(inner - papers[:, None]) <= 1, axis=1) > 0.5
    counts = np.sort(np.bincount(papers[flat], minlength=4)) / len(cells)
    return bool(flat.mean() > 0.5 and (square_on or counts[-1] > 0.25 or counts[-4:].sum() > 0.6))


def _is_digit(classes: Array) -> Array:
    likeliest = classes.argmax(axis=1)
    return np.asarray((likeliest > BLANK) & (likeliest < NOTES))


def _could_be_puzzle(classes: Array, size: int) -> bool:
    """Whether the cells hold enough clear digits of this size of grid, and little else."""
    likeliest = classes.argmax(axis=1)
    digits = likeliest[_is_digit(classes)].tolist()
    clear = np.sum(classes[:, 1 : size + 1].max(axis=1) > 0.8)
    too_high = np.sum(classes[:, size + 1 : NOTES].sum(axis=1) > 0.9)
    enough = clear >= max(size - 1, 0.6 * (len(digits) + np.sum(likeliest == OTHER))) and len(set(digits)) >= 3
    return bool(enough and too_high <= 1)


def _tell_notes_by_height(classes: Array, cells: Array, heights: Array) -> None:
    """Correct `classes` where only its height beside the others tells a small digit from a lone note."""
    usual = np.percentile(heights, 88)
    classes[(classes.argmax(axis=1) != BLANK) & (heights < min(0.75 * usual, 0.35))] = _ONLY_NOTES
    tall = np.flatnonzero((heights > 0.85 * usual) & (classes[:, 1:NOTES].max(axis=1) < _SURE))
    if 0.12 < usual < 0.33 and len(tall):
        rim = round(PITCH * (0.5 - usual))
        middles = [cv2.resize(cell[rim:-rim, rim:-rim], (TILE, TILE), None, 0, 0, cv2.INTER_AREA) for cell in cells]
        enlarged = _answers(normalised(np.array(middles))[tall]).classes
        if np.mean(enlarged[:, 1:NOTES].max(axis=1) > 0.9) > 0.7:  # else they are words or numbers
            classes[tall[_is_digit(enlarged)]] = enlarged[_is_digit(enlarged)]


def _notes(cells: Array, classes: Array, size: int, screenshot: bool) -> tuple[dict[int, int], set[int]]:
    """As `read_notes`. A photograph's notes are kept only if nearly all are clear, as those on a screen may be."""
    if screenshot:
        empty = np.flatnonzero(~_is_digit(classes)).tolist()
        return read_notes({cell: cells[cell] for cell in empty}, classes[:, NOTES] > 0.5, size)
    noted = np.flatnonzero(classes[:, NOTES] > _SURE).tolist()
    if len(noted) >= 5:
        marks, unsure = read_notes({cell: cells[cell] for cell in noted}, classes[:, NOTES] > _SURE, size)
        if len(unsure) < len(noted) / 10:
            return marks, unsure
    return {}, set(noted)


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
