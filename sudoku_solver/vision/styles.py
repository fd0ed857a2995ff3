"""Telling givens from entries: digits are grouped by handwriting, colour, weight and shading."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.network import Array

_LUMA = np.array([0.299, 0.587, 0.114])
_COLOUR_GAP = 11
"""Inks further apart than this differ, in CIELAB with lightness at half its weight, since thin strokes look pale."""
_STAIN = 16
"""As far as stains and compression may shift the colour of print in a photograph."""
_SHADE_GAP = 4
_BOLDER = 0.13
"""The least step in the logarithm of a digit's area that is more than the effect of where the pixels fall."""
_WIDER = 0.15
"""The least share by which a bold stroke is wider than a regular one."""


class Appearance(NamedTuple):
    """A cell's colours, in RGB, and the size and weight of its digit, as shares of the cell's side."""

    ink: Array
    paper: Array
    stroke: float = 0
    height: float = 0
    mass: Array = np.zeros(3)
    """The sum of the digit's differences from the paper. Neither blur nor compression changes it."""

    def area(self, ink: Array) -> float:
        """How much of the paper the digit covers, if this is its ink."""
        return float(np.linalg.norm(self.mass) / max(float(np.linalg.norm(ink - self.paper)), 1))


def lab(colours: Array) -> Array:
    """CIELAB, in which distances are as the eye sees them."""
    return cv2.cvtColor(colours[None].astype(np.float32) / 255, cv2.COLOR_RGB2LAB).reshape(-1, 3)


def appearance_of(cell: Array, has_digit: bool) -> Appearance:
    side = len(cell)
    middle = cell[side // 8 : -side // 8, side // 5 : -side // 5].astype(np.float32)
    samples = np.sort(middle[::3, ::3].reshape(-1, 3), axis=0)
    paper = samples[len(samples) // 2]
    if not has_digit:
        return Appearance(paper, paper)
    away = np.sqrt((middle - paper) ** 2 @ np.ones(3, np.float32))
    # The corners may lie outside a disc, so the ink is sought nearer the centre.
    core = np.s_[side // 8 : -side // 8, side // 16 : -side // 16]
    strongest = max(float(np.sort(away[core], axis=None)[-away[core].size // 100]), 1e-3)
    ink = middle[core][away[core] >= min(0.9 * strongest, away[core].max())].mean(axis=0)
    _, labels = cv2.connectedComponents((away > strongest / 3).astype(np.uint8))
    glyph = (labels == np.bincount(labels[core].ravel(), minlength=2)[1:].argmax() + 1).astype(np.uint8)
    near = cv2.dilate(glyph, np.ones((11, 11), np.uint8))
    mass = (middle - paper)[near > 0].sum(axis=0)
    if abs(mass @ _LUMA) > 0.25 * np.linalg.norm(mass):  # compression smears colour further than brightness
        ink = (paper + mass * ((ink - paper) @ _LUMA) / (mass @ _LUMA)).clip(0, 255)
    cover = (away / strongest).clip(0, 1) * near
    outline = np.hypot(*np.gradient(cover)).sum() + 1e-3
    return Appearance(ink, paper, 2 * cover.sum() / outline / side, cv2.boundingRect(glyph)[3] / side, mass / side**2)


def handwriting(appearances: list[Appearance], chances: dict[int, float], screenshot: bool) -> frozenset[int]:
    """The cells written by hand, given the network's view of each digit. A pen of its own colour is judged whole."""
    if not screenshot:
        chances = _compared_with_others(appearances, chances)
    inks = _by_colour(appearances, list(chances), screenshot, _COLOUR_GAP)
    printed = max(inks, key=lambda ink: sum(1 - chances[cell] for cell in ink))
    pens = [cell for ink in inks if ink != printed and np.mean([chances[c] for c in ink]) > 0.5 for cell in ink]
    pencil = [cell for cell in printed if chances[cell] > 0.5]
    # An odd digit or two is more likely a blemish or a quirk of the font, unless the network is certain.
    certain = sum(chances[cell] ** 20 for cell in pencil) > (2.5 if screenshot else 0.9)
    return frozenset(pens + pencil * certain)


def _compared_with_others(appearances: list[Appearance], chances: dict[int, float]) -> dict[int, float]:
    """The chances of handwriting, revised by whether a digit's ink and height are like this grid's print or its pen."""
    prior = np.array(list(chances.values())).clip(1e-4, 1 - 1e-4)
    if min(np.sum(prior > 0.9), np.sum(prior < 0.1)) < 4:
        return chances
    digits = [appearances[cell] for cell in chances]
    tones = np.array([(digit.ink + 1) / (digit.paper + 1) for digit in digits])
    features = np.column_stack([tones @ _LUMA, tones[:, 2] - tones[:, 0], [digit.height for digit in digits]])

    def log_likelihood(examples: Array) -> Array:
        centre = np.median(examples, axis=0)
        spread = np.maximum(1.5 * np.median(np.abs(examples - centre), axis=0), (0.04, 0.03, 0.015))
        return np.asarray(-(np.log(spread) + 3 * np.log1p(((features - centre) / spread) ** 2 / 5)).sum(axis=1))

    evidence = log_likelihood(features[prior > 0.9]) - log_likelihood(features[prior < 0.1])
    odds = prior / (1 - prior) * np.exp(evidence.clip(-6, 6))
    return dict(zip(chances, (odds / (1 + odds)).tolist(), strict=True))


def inverted(appearances: list[Appearance], cells: list[int]) -> frozenset[int]:
    """The cells whose ink is on the other side of their paper's lightness from most."""
    light = [cell for cell in cells if (appearances[cell].ink - appearances[cell].paper) @ _LUMA > 0]
    return min(frozenset(light), frozenset(cells) - frozenset(light), key=len)


def styles(appearances: list[Appearance], digits: dict[int, int], screenshot: bool) -> tuple[list[list[int]], bool]:
    """These cells in groups that look alike, the likeliest givens first; and whether an app's colours part them."""
    groups = _by_colour(appearances, list(digits), screenshot, _COLOUR_GAP if screenshot else _STAIN)
    coloured = screenshot and len(groups) > 1
    shaded: list[int] = []
    # Where two inks are both common, they are the app's sign, and any shading is a highlight.
    if screenshot and sum(len(group) > len(appearances) / 7 for group in groups) < 2:
        groups = [part for group in groups for part in _split(group, _bold(appearances, {c: digits[c] for c in group}))]
        shaded = _shaded(appearances, list(digits))
        groups = [part for group in groups for part in _split(group, shaded)]

    def likeness_to_givens(group: list[int]) -> float:
        ink, paper = lab(np.median([appearances[cell][:2] for cell in group], axis=0))
        stroke = np.median([appearances[cell].stroke for cell in group])
        lightness, red, yellow = ink
        colour = abs(red) + max(-yellow, 0.3 * yellow)  # entries tend to be blue or green, and givens grey or brown
        symmetry = np.mean([len(appearances) - 1 - cell in group for cell in group]) > 0.9
        tone = abs(lightness - paper[0]) / 10 + 40 * np.log(stroke + 1e-3) - colour
        return float(tone + 30 * symmetry + 50 * (group[0] in shaded))

    return sorted(groups, key=likeness_to_givens, reverse=True), coloured


def _by_colour(appearances: list[Appearance], cells: list[int], screenshot: bool, gap: float) -> list[list[int]]:
    inks, papers = map(lab, np.array([appearances[cell][:2] for cell in cells]).swapaxes(0, 1))
    # In a photograph the light varies, so only the ink's hue against its paper tells anything.
    inks = inks * (0.5, 1, 1) if screenshot else (inks - papers) * (0, 1, 1)
    apart = np.linalg.norm(inks[:, None] - inks, axis=2)
    linked = apart < gap
    if screenshot:
        # A highlight tints thin strokes. Such a digit joins the nearest plain one, and links no groups.
        alike = np.linalg.norm(papers[:, None] - papers, axis=2) < _SHADE_GAP
        plain = alike[alike.sum(axis=1).argmax()]
        nearest = np.where(plain, apart, np.inf).argmin(axis=1)
        for tinted in np.flatnonzero(~plain & (apart[:, plain].min(axis=1) < 2 * gap)):
            linked[tinted] = linked[:, tinted] = np.isin(range(len(cells)), (tinted, nearest[tinted]))
    while ((wider := linked @ linked) != linked).any():
        linked = wider
    if not screenshot:  # a few odd digits in print are blemishes
        usual = linked[linked.sum(axis=1).argmax()] | (linked.sum(axis=1) < 4)
        linked[usual] = usual
    return [np.array(cells)[row].tolist() for row in np.unique(linked, axis=0)]


def _bold(appearances: list[Appearance], digits: dict[int, int]) -> list[int]:
    """A font's digits differ among themselves, so each is weighed against the other copies of itself."""
    ink = np.median([appearances[cell].ink for cell in digits], axis=0)
    sides: dict[int, bool] = {}
    evidence = 0.0
    for value in set(digits.values()):
        copies = sorted((np.log(appearances[cell].area(ink) + 1e-6), cell) for cell in digits if digits[cell] == value)
        leaps = np.diff([area for area, _ in copies])
        if len(leaps) and leaps.max() > max(_BOLDER, 1.5 * (leaps.sum() - leaps.max())):
            sides |= {cell: bool(place > leaps.argmax()) for place, (_, cell) in enumerate(copies)}
            evidence += leaps.max() - _BOLDER
    if evidence < _BOLDER / 2:
        return []
    strokes = {cell: appearances[cell].stroke for cell in digits}
    # Where the copies of a digit show no such step, the width of their strokes must tell.
    middle = np.mean([np.mean([strokes[cell] for cell in sides if sides[cell] == side]) for side in (False, True)])
    for value in set(digits.values()):
        widths = {cell: strokes[cell] for cell in digits if digits[cell] == value and cell not in sides}
        mean = sum(widths.values()) / max(len(widths), 1)
        sides |= {cell: bool((width + mean) / 2 > middle) for cell, width in widths.items()}
    regular, bold = ([strokes[cell] for cell in sides if sides[cell] == side] for side in (False, True))
    # Uneven print, and digits so small that a pixel counts, vary as much but do not fall into two sets.
    distinct = np.mean(bold) - np.mean(regular) > max(_WIDER * np.mean(regular), 1.3 * (np.std(bold) + np.std(regular)))
    return [cell for cell in digits if sides[cell] and distinct]


def _shaded(appearances: list[Appearance], digits: list[int]) -> list[int]:
    """The digits on a background that no empty cell has, if most have one: a highlight falls on empty cells too."""
    papers = lab(np.array([each.paper for each in appearances]))
    empty = np.delete(papers, digits, axis=0)
    apart = (np.linalg.norm(papers[digits][:, None] - empty, axis=2) > _SHADE_GAP).all(axis=1)
    return np.array(digits)[apart].tolist() if apart.sum() > len(appearances) / 5 and len(empty) else []


def _split(cells: list[int], some: list[int]) -> Iterator[list[int]]:
    return filter(None, ([cell for cell in cells if (cell in some) == side] for side in (True, False)))
