"""Finding the four-sided spaces in a picture that may be cells, and linking neighbours into lattices."""

from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.network import Array

_LEAST_AREA = 80
_LEAST_ROUND_AREA = 400
"""A smaller round space is more likely the inside of a letter."""
_MOST_QUADRILATERALS = 5000
_DIAGONALS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class Lattice(NamedTuple):
    """Cells found side by side: the (column, row) of each, and the pixel at its centre."""

    places: Array
    pixels: Array

    def only(self, wanted: Array) -> "Lattice":
        return Lattice(self.places[wanted], self.pixels[wanted])


def line_masks(grey: Array) -> list[Array]:
    """Which pixels are lines, by several thresholds: no single one suits both a blurred newspaper and a dark theme."""
    smooth, wide = cv2.GaussianBlur(grey, (0, 0), 1.1), np.ones((13, 13), np.uint8)
    dark, light = (cv2.morphologyEx(smooth, way, wide) for way in (cv2.MORPH_BLACKHAT, cv2.MORPH_TOPHAT))
    edges = cv2.morphologyEx(grey, cv2.MORPH_GRADIENT, wide[:3, :3])
    thresholds = ((dark, 1.5, 2), (dark, 3, 4), (light, 3, 3), (edges, 3, 5))
    return [
        (response > int(times * np.median(response[::4, ::4]) + least)).astype(np.uint8)
        for response, times, least in thresholds
    ]


def corners_of(hull: Array) -> Array:
    """The points of a convex outline that lie furthest towards the corners of its enclosing rectangle, clockwise."""
    tilt = np.radians((cv2.minAreaRect(hull)[2] + 45) % 90 - 45)
    cos, sin = np.cos(tilt), np.sin(tilt)
    points: Array = hull.reshape(-1, 2)
    reach = points @ np.array([(cos, -sin), (sin, cos)]) @ _DIAGONALS.T
    return np.asarray(points[reach.argmax(axis=0)], np.float32)


def lattices(masks: list[Array]) -> list[Lattice]:
    """Groups of similar cells that lie side by side, the most numerous first."""
    quads = np.array([quad for mask in masks for quad in _quadrilaterals(mask)]).reshape(-1, 3, 2)
    areas = np.abs(np.linalg.det(quads[:, 1:]))
    largest = np.argsort(-areas, kind="stable")[:_MOST_QUADRILATERALS]
    quads, areas = quads[largest], areas[largest]
    free = np.ones(len(quads), bool)
    groups = [_grown(seed, quads, areas, free) for seed in range(len(quads)) if free[seed]]
    return sorted((group for group in groups if len(group.places) >= 6), key=lambda group: -len(group.places))


def _quadrilaterals(lines: Array) -> Iterator[Array]:
    """The centre and the two sides of each four-sided space between the lines, and of each rounded tile or disc."""
    spaces = cv2.morphologyEx(1 - lines, cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    outlines, family = cv2.findContours(spaces, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    for outline, (*_, parent) in zip(outlines, family[0].tolist() if outlines else (), strict=True):
        if parent >= 0 or (area := cv2.contourArea(outline)) < _LEAST_AREA:
            continue
        hull = cv2.convexHull(outline)
        moments = cv2.moments(hull)
        corners = corners_of(hull)
        fullness = moments["m00"] / max(cv2.contourArea(corners), 1)
        sides = _DIAGONALS.T @ corners / 2 * fullness**0.5
        across, down = np.hypot(*sides.T)
        _, _, width, height = cv2.boundingRect(hull)
        centre = moments["m10"] / moments["m00"], moments["m01"] / moments["m00"]
        if area > 0.5 * moments["m00"] and fullness < 1.35 and 0.55 * down < across < 1.8 * down:
            yield np.array([centre, *sides])
        elif area > max(_LEAST_ROUND_AREA, 0.72 * width * height) and 0.9 < width / height < 1.1:
            yield np.array([centre, (width, 0), (0, height)])


def _grown(seed: int, quads: Array, areas: Array, free: Array) -> Lattice:
    """The lattice around one cell. A step is measured by the last cell's sides, so that distortion does not add up."""
    found: dict[tuple[int, int], list[Array]] = {}
    queue = [(seed, 0, 0, quads[seed, 1:])]
    free[seed] = False
    for quad, x, y, sides in queue:
        found.setdefault((x, y), []).append(quads[quad, 0])
        like = np.flatnonzero(free & (areas > areas[quad] / 1.5) & (areas < areas[quad] * 1.5))
        to_cells = cv2.invert(sides)[1]
        offsets = (quads[like, 0] - quads[quad, 0]) @ to_cells
        reach = np.abs(offsets)
        beside = ((reach < 0.2) | ((reach > 0.95) & (reach < 1.45))).all(axis=1) & (reach.min(axis=1) < 0.2)
        for other, (across, down) in zip(like[beside], offsets[beside].round().astype(int).tolist(), strict=True):
            turn = quads[other, 1:] @ to_cells
            quarters = turn.round()
            if np.abs(turn - quarters).max() < 0.25 and abs(cv2.determinant(quarters)) == 1:
                free[other] = False
                queue.append((other, x + across, y + down, quarters.T @ quads[other, 1:]))
    centres = [[median(axis) for axis in zip(*copies, strict=True)] for copies in found.values()]
    return Lattice(np.array(list(found), float), np.array(centres))
