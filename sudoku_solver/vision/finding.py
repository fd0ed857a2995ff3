"""Finding where the grids are: first by their cells, and failing that by their outlines."""

from collections.abc import Callable, Iterator
from itertools import compress
from math import sqrt
from operator import not_
from typing import NamedTuple

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sudoku_solver.vision.lattices import Lattice, corners_of, lattices, line_masks
from sudoku_solver.vision.mesh import SQUARE, Mesh, Window, fitted
from sudoku_solver.vision.network import Array

_SEARCH_PIXELS = 1_300_000
_SIZES = (4, 6, 8, 9, 10, 12, 16, 25)
_PITCH = 24
_MOST_OUTLINES = 12
_BOX_LINE_WEIGHT = 8
_NEAR_TIE = 12
"""In a window's score, to which each sure cell adds 1."""


class Location(NamedTuple):
    """A part of the picture that has the lines of a grid."""

    mesh: Mesh
    window: Window
    shifted: tuple[Window, ...] = ()
    """The 9x9 windows that fit the lines nearly as well, the best first: the grid may adjoin a keypad."""


def locations(grey: Array, is_free: Callable[[Array], bool]) -> Iterator[Location]:
    """The likeliest first, of those whose corners pass `is_free`. Some will turn out to hold no puzzle."""
    scale = min(1, sqrt(_SEARCH_PIXELS / grey.size))
    if min(grey.shape) * scale < 40:
        return
    small = cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    masks, smooth = line_masks(small), cv2.GaussianBlur(small, (0, 0), 1).astype(np.float32)
    groups = lattices(masks)
    by_cells = [location for lattice in groups for location in _among(lattice, smooth)]
    by_outline = (
        location
        for corners in _outlines(masks, groups)
        if is_free(np.asarray(corners / scale, np.float32))
        for location in _within(corners, smooth)
        if _agrees(location, groups)
    )
    # A few cells in one corner say less about the far corner than an outline does.
    sparse = [len(mesh.lattice.places) < 0.4 * window.size**2 for mesh, window, _ in by_cells]
    for way in (compress(by_cells, map(not_, sparse)), by_outline, compress(by_cells, sparse)):
        for location in way:
            mesh = location.mesh.scaled(1 / scale)
            if is_free(mesh.outline(location.window)):
                yield location._replace(mesh=mesh)


def _among(lattice: Lattice, grey: Array) -> Iterator[Location]:
    """Grids that nearly touch make one lattice, so take them from it one by one."""
    while len(lattice.places) >= 8 and (mesh := fitted(lattice)) and (windows := _best_windows(mesh, grey)):
        inside = np.any([window.holds(lattice.places) for window in windows], axis=0)
        if not (mesh := fitted(lattice.only(inside))):
            return
        yield Location(mesh, windows[0], tuple(windows[1:]))
        lattice = lattice.only(~inside)


def _best_windows(mesh: Mesh, grey: Array) -> list[Window]:
    """The square of the lattice with the most lines in it, if it could be a whole grid, and then its 9x9 rivals."""
    places = mesh.lattice.places.astype(int)
    spans = np.ptp(places, axis=0) + 1
    if spans.max() > 30:
        return []
    margin = max(1, 9 - int(spans.min()))
    left, top = (places.min(axis=0) - margin).tolist()
    around = Window(left, top, int(spans.max()) + 2 * margin)
    strengths = _line_strengths(mesh, around, grey)
    known = tuple((places - (left, top)).T[::-1])
    usual = np.percentile(strengths[:, known[0], known[1]], 25)
    # A cell that was not found as such scores by the lines around it.
    scores = ((strengths > usual / 2).sum(axis=0) - 2.5) / 1.5
    scores[known] = 1
    centres = mesh.pixels(np.argwhere(np.isfinite(scores))[:, ::-1] + (left, top)).reshape(*scores.shape, 2)
    scores[((centres < 0) | (centres > grey.shape[::-1])).any(axis=2)] = -20
    choices = []
    for size in (size for size in _SIZES if size <= around.size):
        totals = sliding_window_view(scores, (size, size)).sum(axis=(2, 3))
        if size == 9:
            totals += _BOX_LINE_WEIGHT * _box_line_contrast(strengths)
        for y, x in np.argwhere(totals >= totals.max() - _NEAR_TIE * (size == 9)).tolist():
            window = Window(left + x, top + y, size)
            if size == 9 or _reaches_every_side(places, window):  # or print around a grid would pass for more cells
                choices.append((totals[y, x], window, scores[y : y + size, x : x + size]))
    choices.sort(key=lambda choice: -choice[0])
    windows = [window for _, window, cells in choices if _is_whole(window, cells, places)]
    return windows[:1] + [other for other in windows[1:] if other.size == 9] if choices[0][1] in windows else []


def _box_line_contrast(strengths: Array) -> Array:
    """For each 9x9 window, how much stronger its box lines are than its thin lines, as a logarithm."""
    left, _, above, _ = sliding_window_view(np.log1p(strengths), (9, 9), axis=(1, 2))
    lines = np.median(left, axis=2) + np.median(above, axis=3)
    return np.asarray(lines[..., [3, 6]].mean(axis=2) - lines[..., [1, 2, 4, 5, 7, 8]].mean(axis=2))


def _reaches_every_side(places: Array, window: Window) -> bool:
    within = places[window.holds(places)] - (window.left, window.top)
    return all((within == side).sum(axis=0).min() >= window.size // 3 for side in (0, window.size - 1))


def _is_whole(window: Window, scores: Array, places: Array) -> bool:
    """Whether a window, whose cells have these scores, is all of a grid."""
    if min(scores.mean(axis=0).min(), scores.mean(axis=1).min()) < -0.6:  # a grid cut short, made up with its margin
        return False
    if window.size == 9:
        return bool(scores.mean() > 0.48)
    # Any other size may be a piece of a 9x9 grid, so the lattice must end where it does.
    beside = Window(window.left - 1, window.top - 1, window.size + 2).holds(places) & ~window.holds(places)
    return bool(scores.mean() > 0.75 and beside.sum() < window.size / 2)


def _line_strengths(mesh: Mesh, window: Window, grey: Array) -> Array:
    """How strongly a line shows to the left and right of each cell, and above and below it."""
    size = window.size + 2
    square = mesh.straightened(grey, Window(window.left - 1, window.top - 1, size), _PITCH)
    strengths = []
    for view in (square, square.T):
        pieces = view[_PITCH:-_PITCH, _PITCH // 2 : -_PITCH // 2].reshape(size - 2, _PITCH, size - 1, _PITCH)
        profiles = np.median(pieces[:, 3:-3, :, 7:-7], axis=1)
        strengths.append(np.ptp(profiles, axis=2))
    upright, level = strengths[0], strengths[1].T
    return np.array([upright[:, :-1], upright[:, 1:], level[:-1], level[1:]])


def _outlines(masks: list[Array], groups: list[Lattice]) -> Iterator[Array]:
    """The corners of each large, squarish figure: a grid whose thin lines are faint, broken or not drawn at all."""
    for lattice in groups:
        if (np.ptp(lattice.places, axis=0) == 2).all() and (boxes := fitted(lattice)):
            left, top = lattice.places.min(axis=0).astype(int).tolist()
            yield boxes.outline(Window(left, top, 3))
    hulls = []
    for mask in masks:
        for outline in cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
            _, _, width, height = cv2.boundingRect(outline)
            if width > max(120, min(mask.shape) / 5) and 0.6 < width / height < 1.6:
                hulls.append(cv2.convexHull(outline))
    seen: list[Array] = []
    for hull in sorted(hulls, key=cv2.contourArea, reverse=True):
        corners = corners_of(hull)
        if cv2.contourArea(hull) > 1.15 * cv2.contourArea(corners):  # lines that cross, with no frame around them
            x, y, width, height = cv2.boundingRect(hull)
            corners = SQUARE * (width - 1, height - 1) + (x, y)
        if len(seen) < _MOST_OUTLINES and all(np.abs(np.sort(corners, axis=0) - other).max() > 6 for other in seen):
            seen.append(np.sort(corners, axis=0))
            yield corners


def _within(corners: Array, grey: Array) -> Iterator[Location]:
    """The grid that fills an outline, if lines run where its boxes would meet."""
    for size, every in ((9, 1), (6, 1), (4, 1), (9, 3)):
        window = Window(0, 0, size)
        mesh, halfway = (fitted(Lattice(SQUARE * size - shift, corners.astype(float))) for shift in (0.5, 1))
        if mesh and halfway:
            left, _, above, _ = _line_strengths(mesh, window, grey)
            lines = np.array([left[:, every::every], above.T[:, every::every]])
            clutter = np.percentile(_line_strengths(halfway, Window(0, 0, size - 1), grey), 30)
            if (lines > max(2.5, 2 * clutter, np.percentile(lines, 75) / 8)).mean(axis=1).min() > 0.7:
                yield Location(mesh, window)


def _agrees(location: Location, groups: list[Lattice]) -> bool:
    """Whether the cells that were seen inside an outline lie where it puts them. In a piece of a grid they do not."""
    for lattice in groups:
        places = location.mesh.places(lattice.pixels)
        inside = places[location.window.holds(places + 0.5)]
        if len(inside) >= 12 and np.median(np.abs(inside - inside.round()).max(axis=1)) > 0.2:
            return False
    return True
