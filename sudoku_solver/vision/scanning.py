"""Every grid in a file, page by page and in reading order."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.finding import locations
from sudoku_solver.vision.loading import pages
from sudoku_solver.vision.mesh import Mesh, Window
from sudoku_solver.vision.network import Array
from sudoku_solver.vision.recognition import PITCH, ScannedGrid, has_keypad_edge, quarter_turns, recognise

_MOST_FAILURES = 16
"""Of places on one page that have a grid's lines and hold no puzzle."""
_ANTICLOCKWISE = cv2.ROTATE_90_COUNTERCLOCKWISE, cv2.ROTATE_180, cv2.ROTATE_90_CLOCKWISE


class _View(NamedTuple):
    """A window of cells, straightened and upright, and its corners as in `_Found`."""

    picture: Array
    size: int
    corners: Array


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
        yield number, _in_reading_order(_without_solutions(_grids(pixels)))


def _grids(pixels: Array) -> list[_Found]:
    found: list[_Found] = []

    def is_free(corners: Array) -> bool:
        return cv2.isContourConvex(corners) and not any(_overlap(corners, other.corners) for other in found)

    failures = 0
    for mesh, window, shifted in locations(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY), is_free):
        views = (_upright(pixels, mesh, each) for each in (window, *shifted))
        best = next(views)
        if shifted and has_keypad_edge(best.picture, best.size):
            best = next((view for view in views if not has_keypad_edge(view.picture, view.size)), best)
        grid = recognise(best.picture, best.size, _is_square_on(best.corners))
        # The outline of a keypad, or of one box, looks like a grid without thin lines, but holds too few digits.
        by_outline = len(mesh.lattice.places) == 4
        if grid and (not by_outline or grid.blanks < 0.8 * grid.size**2):
            found.append(_Found(grid, best.corners))
        elif (failures := failures + 1) == _MOST_FAILURES:
            break
    return found


def _is_square_on(corners: Array) -> bool:
    sides = np.abs(corners - np.roll(corners, 1, axis=0))
    return bool(sides.min(axis=1).max() < 0.004 * sides.max())


def _overlap(one: Array, other: Array) -> bool:
    return cv2.intersectConvexConvex(one, other)[0] > 0.1 * min(cv2.contourArea(one), cv2.contourArea(other))


def _upright(pixels: Array, mesh: Mesh, window: Window) -> _View:
    corners = mesh.outline(window)
    scale = PITCH * window.size / max(cv2.contourArea(corners), 1) ** 0.5
    if scale < 0.6:  # or thin strokes would fall between the samples
        pixels, mesh = cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), mesh.scaled(scale)
    picture = mesh.straightened(pixels, window, PITCH)
    turns = quarter_turns(picture, window.size)
    if turns:
        picture = cv2.rotate(picture, _ANTICLOCKWISE[turns - 1])
    return _View(picture, window.size, np.roll(corners, -turns, axis=0))


def _without_solutions(found: list[_Found]) -> list[_Found]:
    """A full grid beside a puzzle is yesterday's solution, unless it is as large and a player has filled it in."""

    def is_solution(each: _Found, puzzle: _Found) -> bool:
        if each.side < 0.85 * puzzle.side:  # small print may lose a few digits
            return each.grid.blanks <= each.grid.size // 2
        return not each.grid.blanks and not each.grid.handwritten and len(each.grid.styles) == 1

    puzzles = [each for each in found if each.grid.blanks > each.grid.size // 2 or each.grid.handwritten]
    largest = max(puzzles, key=lambda each: each.side, default=None)
    return [each for each in found if not largest or each.grid.fault or not is_solution(each, largest)]


def _in_reading_order(found: list[_Found]) -> list[ScannedGrid]:
    """Rows run as the largest grid's do. Much smaller grids come last."""
    if not found:
        return []
    largest = max(found, key=lambda grid: grid.side)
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
