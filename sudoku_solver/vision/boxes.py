"""What the heavy lines of a straightened grid enclose: boxes of some shape, or a jigsaw's pieces."""

import cv2
import numpy as np

from sudoku_solver.core.puzzle import Box, box_shapes
from sudoku_solver.vision.network import Array


def boxes_or_regions(grey: Array, size: int) -> tuple[Box | None, bytes | None]:
    """The shape of the boxes if it is not the usual one, and a jigsaw's regions."""
    upright, level = _weights(grey, size), _weights(grey.T, size).T
    light, heavy = np.percentile([upright, level.T], (25, 85))
    if heavy < 1.4 * light:
        return None, None
    for share in (0.5, 0.3, 0.7):
        least = light + share * (heavy - light)
        if regions := _regions(upright > least, level > least, size):
            shape = next((box for box in box_shapes(size) if regions == _boxes(box)), None)
            return (None, regions) if shape is None else (None if shape == box_shapes(size)[0] else shape, None)
    return None, None


def has_boxes(grey: Array, size: int) -> bool:
    """Whether the lines are heavier where boxes of some shape would meet, as they are not in a table."""
    across, down = (np.median(_weights(view, size), axis=0) for view in (grey, grey.T))

    def heavier(lines: Array, every: int) -> bool:
        return bool(lines[every - 1 :: every].min() > 1.15 * np.median(np.delete(lines, np.s_[every - 1 :: every])))

    return any(heavier(down, rows) and heavier(across, columns) for rows, columns in box_shapes(size))


def _weights(grey: Array, size: int) -> Array:
    """How much ink lies between each cell and the next in its row. A mere change of background is no ink."""
    pitch = len(grey) // size
    pieces = grey[:, pitch // 2 : -pitch // 2].reshape(size, pitch, size - 1, pitch)
    profiles = np.median(pieces[:, pitch // 5 : -pitch // 5, :, pitch // 3 : -pitch // 3], axis=1)
    sides = profiles[..., [0, -1]]
    darker, lighter = sides.min(axis=2, keepdims=True) - profiles, profiles - sides.max(axis=2, keepdims=True)
    weights: list[Array] = [ink.clip(0).sum(axis=2) for ink in (darker, lighter)]
    return weights[int(weights[1].sum() > weights[0].sum())]


def _regions(upright: Array, level: Array, size: int) -> bytes | None:
    """The pieces between these lines, numbered in reading order, if each has as many cells as a row."""
    cells = np.zeros((2 * size - 1, 2 * size - 1), np.uint8)
    cells[::2, ::2], cells[::2, 1::2], cells[1::2, ::2] = 1, ~upright, ~level
    pieces = cv2.connectedComponents(cells, connectivity=4)[1][::2, ::2].ravel().tolist()
    order = list(dict.fromkeys(pieces))
    return bytes(map(order.index, pieces)) if all(pieces.count(piece) == size for piece in order) else None


def _boxes(box: Box) -> bytes:
    rows, columns = box
    lines = range(rows * columns)
    return bytes(row // rows * rows + column // columns for row in lines for column in lines)
