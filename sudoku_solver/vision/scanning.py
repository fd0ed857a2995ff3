"""Every grid in a file, page by page and in reading order."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.finding import Location, locations
from sudoku_solver.vision.loading import pages
from sudoku_solver.vision.network import Array
from sudoku_solver.vision.recognition import PITCH, ScannedGrid, quarter_turns, recognise

_MOST_FAILURES = 16
"""Of places on one page that are ruled like a grid and hold no puzzle."""


class _Found(NamedTuple):
    grid: ScannedGrid
    corners: Array
    """Clockwise from the upright grid's top left."""

    @property
    def side(self) -> float:
        return float(cv2.contourArea(self.corners) ** 0.5)


def scan(data: bytes) -> Iterator[tuple[int | None, list[ScannedGrid]]]:
    """Each page's number, unless the file is a single picture, and its grids. Raises `UnreadableError`."""
    for number, pixels in pages(data):
        yield number, _in_reading_order(_grids(pixels))


def _grids(pixels: Array) -> list[_Found]:
    found: list[_Found] = []
    failures = 0
    for location in locations(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)):
        corners = location.mesh.outline(location.window)
        if not cv2.isContourConvex(corners) or any(_overlap(corners, other.corners) for other in found):
            continue
        picture = _straightened(pixels, location, corners)
        turns = quarter_turns(picture, location.window.size)
        if grid := recognise(np.ascontiguousarray(np.rot90(picture, turns)), location.window.size):
            found.append(_Found(grid, np.roll(corners, -turns, axis=0)))
        elif (failures := failures + 1) == _MOST_FAILURES:
            break
    return found


def _overlap(one: Array, other: Array) -> bool:
    return cv2.intersectConvexConvex(one, other)[0] > 0.1 * min(cv2.contourArea(one), cv2.contourArea(other))


def _straightened(pixels: Array, location: Location, corners: Array) -> Array:
    mesh, window = location
    scale = PITCH * window.size / cv2.contourArea(corners) ** 0.5
    if scale < 0.6:  # or thin strokes would fall between the samples
        pixels, mesh = cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), mesh.scaled(scale)
    return mesh.straightened(pixels, window, PITCH)


def _has_blanks(grid: ScannedGrid) -> bool:
    return sum(not readings[0][0] for readings in grid.readings) > grid.size


def _in_reading_order(found: list[_Found]) -> list[ScannedGrid]:
    """Rows run as the largest grid's do. Much smaller grids come last; full ones, yesterday's solutions, go."""
    if not found:
        return []
    largest = max(found, key=lambda grid: grid.side)
    found = [grid for grid in found if grid.side >= largest.side / 2 or _has_blanks(grid.grid)]
    across = largest.corners[1] + largest.corners[2] - largest.corners[0] - largest.corners[3]
    across /= np.linalg.norm(across)
    axes = np.array([across, (-across[1], across[0])])
    places = [(grid.side < largest.side / 2, *(axes @ grid.corners.mean(axis=0))[::-1]) for grid in found]
    left, ordered = sorted(range(len(found)), key=places.__getitem__), []
    while left:
        small, top, _ = places[left[0]]
        row = [
            index for index in left if places[index][0] == small and places[index][1] <= top + found[left[0]].side / 2
        ]
        ordered += sorted(row, key=lambda index: places[index][2])
        left = [index for index in left if index not in row]
    return [found[index].grid for index in ordered]
