"""The map from a lattice to the picture: a perspective, and what the curl of the page adds to it."""

from typing import NamedTuple

import cv2
import numpy as np

from sudoku_solver.vision.lattices import Lattice
from sudoku_solver.vision.network import Array

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
_KNOTS = 4
"""The map is worked out this many times along a cell, and interpolated between."""
_CURL_REACH = 0.8
"""How far, in cells, one cell's departure from the perspective is felt."""


class Window(NamedTuple):
    """A square of a lattice's cells."""

    left: int
    top: int
    size: int

    def holds(self, places: Array) -> Array:
        within = places - (self.left, self.top)
        return np.asarray(((within >= 0) & (within < self.size)).all(axis=1))


class Mesh(NamedTuple):
    """Turns (column, row) places into pixels, and back."""

    perspective: Array
    lattice: Lattice

    def pixels(self, places: Array) -> Array:
        distances = sum((places[:, None, axis] - self.lattice.places[:, axis]) ** 2 for axis in (0, 1))
        pull = np.exp(-distances / (2 * _CURL_REACH**2))
        curl = pull @ (self.lattice.pixels - _through(self.perspective, self.lattice.places))
        return np.asarray(_through(self.perspective, places) + curl / (pull.sum(axis=1, keepdims=True) + 1e-4))

    def places(self, pixels: Array) -> Array:
        """By the perspective alone."""
        return _through(np.linalg.inv(self.perspective), pixels)

    def outline(self, window: Window) -> Array:
        return self.pixels(SQUARE * window.size + np.array([window.left, window.top]) - 0.5).astype(np.float32)

    def straightened(self, image: Array, window: Window, pitch: int) -> Array:
        """The window seen square on, at `pitch` pixels to a cell, which must be a multiple of 4."""
        knots = (np.arange(-1, window.size * _KNOTS + 1) + 0.5) / _KNOTS - 0.5
        places = np.stack(np.meshgrid(knots + window.left, knots + window.top), axis=-1)
        coarse = self.pixels(places.reshape(-1, 2)).reshape(places.shape).astype(np.float32)
        step = pitch // _KNOTS
        fine = cv2.resize(coarse, None, fx=step, fy=step)[step:-step, step:-step]
        return cv2.remap(image, fine[..., 0], fine[..., 1], cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)

    def scaled(self, factor: float) -> "Mesh":
        """The same mesh in a larger copy of the picture."""
        zoom = np.array([(factor, 0, (factor - 1) / 2), (0, factor, (factor - 1) / 2), (0, 0, 1)])
        return Mesh(zoom @ self.perspective, Lattice(self.lattice.places, _through(zoom, self.lattice.pixels)))


def fitted(lattice: Lattice) -> Mesh | None:
    """The mesh through a lattice's cells, without those that are far from fitting."""
    if len(lattice.places) < 4 or not np.ptp(lattice.places, axis=0).all():
        return None
    # Fitted from the picture to the lattice, so that the tolerance is in cells.
    inverse, _ = cv2.findHomography(lattice.pixels, lattice.places, cv2.RANSAC, 0.25)
    if inverse is None or not np.isfinite(inverse).all() or np.linalg.matrix_rank(inverse) < 3:
        return None
    near = np.abs(_through(inverse, lattice.pixels) - lattice.places).max(axis=1) < 0.35
    return Mesh(np.linalg.inv(inverse), lattice.only(near)) if near.sum() >= 4 else None


def _through(perspective: Array, points: Array) -> Array:
    return cv2.perspectiveTransform(points[None].astype(float), perspective).reshape(-1, 2)
