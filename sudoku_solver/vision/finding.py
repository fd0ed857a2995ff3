"""Finding where the grids are: first by their cells, and failing that by their outlines."""

from collections.abc import Iterator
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


class Location(NamedTuple):
    """A part of the picture that has the lines of a grid."""

    mesh: Mesh
    window: Window


def locations(grey: Array) -> Iterator[Location]:
    """The likeliest first. They may overlap, and some will turn out to hold no puzzle."""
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
        for location in _within(corners, smooth)
        if _agrees(location, groups)
    )
    # A few cells in one corner say less about the far corner than an outline does.
    sparse = [len(mesh.lattice.places) < 0.4 * window.size**2 for mesh, window in by_cells]
    for way in (compress(by_cells, map(not_, sparse)), by_outline, compress(by_cells, sparse)):
        yield from (Location(mesh.scaled(1 / scale), window) for mesh, window in way)


def _among(lattice: Lattice, grey: Array) -> Iterator[Location]:
    """Grids that nearly touch make one lattice, so take them from it one by one."""
    while len(lattice.places) >= 8 and (mesh := fitted(lattice)) and (window := _best_window(mesh, grey)):
        inside = window.holds(lattice.places)
        if not (mesh := fitted(lattice.only(inside))):
            return
        yield Location(mesh, window)
        lattice = lattice.only(~inside)


def _best_window(mesh: Mesh, grey: Array) -> Window | None:
    """The square of the lattice whose cells have the most lines around them, if it could be a whole grid."""
    places = mesh.lattice.places.astype(int)
    spans = np.ptp(places, axis=0) + 1
    if spans.max() > 30:
        return None
    margin = max(1, 9 - int(spans.min()))
    left, top = (places.min(axis=0) - margin).tolist()
    around = Window(left, top, int(spans.max()) + 2 * margin)
    strengths = _line_strengths(mesh, around, grey)
    known = tuple((places - (left, top)).T[::-1])
    usual = np.percentile(strengths[:, known[0], known[1]], 25)
    # A cell counts for the window by the lines around it, and the weight of the lines settles a tie.
    scores = ((strengths > usual / 2).sum(axis=0) - 2.5) / 1.5
    scores[known] = 1
    centres = mesh.pixels(np.argwhere(np.isfinite(scores))[:, ::-1] + (left, top)).reshape(*scores.shape, 2)
    scores[((centres < 0) | (centres > grey.shape[::-1])).any(axis=2)] = -20
    choices = []
    for size in (size for size in _SIZES if size <= around.size):
        totals = sliding_window_view(scores, (size, size)).sum(axis=(2, 3))
        if size == 9:
            lines = sliding_window_view(np.log1p(strengths), (9, 9), axis=(1, 2))
            totals += 3 * (lines[0, ..., 3::3].mean(axis=(2, 3)) - lines[0, ..., 1::3].mean(axis=(2, 3)))
            totals += 3 * (lines[2, :, :, 3::3].mean(axis=(2, 3)) - lines[2, :, :, 1::3].mean(axis=(2, 3)))
        y, x = divmod(int(totals.argmax()), len(totals))
        choices.append((totals[y, x], Window(left + x, top + y, size)))
    total, window = max(choices)
    cells = scores[window.top - top :, window.left - left :][: window.size, : window.size]
    if min(cells.mean(axis=0).min(), cells.mean(axis=1).min()) < -0.6:  # a grid cut short, made up with its margin
        return None
    if window.size == 9:
        return window if total > 0.5 * 81 else None
    # Any other size may be a piece of a 9x9 grid, so the lattice must end where it does.
    beside = Window(window.left - 1, window.top - 1, window.size + 2).holds(places) & ~window.holds(places)
    return window if total > 0.75 * window.size**2 and beside.sum() < window.size / 2 else None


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
