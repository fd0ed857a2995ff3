"""What a lens, a sensor, compression and an inexact search for the grid do to a sheet."""

from random import Random

import cv2
import numpy as np
from sheets import PITCH, Sheet

from sudoku_solver.vision.network import TILE, Array, normalised


def examples(seed: int, held_out: bool = False) -> tuple[Array, Array]:
    """The tiles of one sheet, as the network will be given them, and their labels."""
    random, noise = Random(seed), np.random.default_rng(seed)
    sheet = Sheet(random, paper=random.random() < 0.62, held_out=held_out)
    grey = _photographed(sheet, random, noise) if sheet.paper else _captured(sheet, random)
    return normalised(_cut(grey, sheet, noise)).astype(np.float16), np.array(sheet.labels, np.int64)


def _photographed(sheet: Sheet, random: Random, noise: np.random.Generator) -> Array:
    digit = sheet.height * PITCH
    ink = sheet.ink
    if random.random() < 0.3:  # ink that spread, or ran short
        ink = cv2.GaussianBlur(ink, (0, 0), 0.7).clip(0) ** random.uniform(0.6, 1.5)
    blur = random.uniform(0.01, 0.06 if sheet.pen or sheet.cages else 0.125) * digit
    if random.random() < 0.35:  # out of focus, a point becomes a disc
        disc = (1.8 * blur + 0.5 - np.hypot(*np.mgrid[-8:9, -8:9])).clip(0, 1)
        ink = cv2.filter2D(ink, -1, disc / disc.sum())
    else:
        ink = cv2.GaussianBlur(ink, (0, 0), blur * random.uniform(0.7, 1.1), sigmaY=blur * random.uniform(0.7, 1.1))
    if random.random() < 0.25:  # a shaking hand
        shift = np.array([[1, 0, random.gauss(0, 0.06 * digit)], [0, 1, random.gauss(0, 0.06 * digit)]])
        ink = (ink + cv2.warpAffine(ink, shift, ink.shape)) / 2
    ink = _shrunk(ink, random.uniform(10 / sheet.height, 56))
    ink /= max(float(np.percentile(ink, 99.5)), 0.05)
    light = cv2.resize(noise.uniform(0.7, 1, (random.randint(2, 7),) * 2), ink.shape, interpolation=cv2.INTER_CUBIC)
    contrast, paper = random.uniform(0.25, 0.85), random.uniform(90, 240)
    grain = cv2.GaussianBlur(noise.standard_normal(ink.shape, np.float32), (0, 0), random.uniform(0.4, 1.3))
    grey = paper * light * (1 - contrast * (ink + grain / grain.std() * random.uniform(0, 0.06)))
    if random.random() < 0.4:  # cameras sharpen
        grey += random.uniform(0.3, 1.3) * (grey - cv2.GaussianBlur(grey, (0, 0), 1.5))
    return _compressed(grey, random.randint(35, 95))


def _captured(sheet: Sheet, random: Random) -> Array:
    ink = _shrunk(cv2.GaussianBlur(sheet.ink, (0, 0), 0.4), random.uniform(8 / sheet.height, 64))
    return _compressed(245 - random.uniform(120, 240) * ink, random.randint(50, 100))


def _shrunk(ink: Array, pitch: float) -> Array:
    side = round(len(ink) * min(pitch / PITCH, 1))
    return cv2.resize(ink, (side, side), interpolation=cv2.INTER_AREA)


def _compressed(grey: Array, quality: int) -> Array:
    _, data = cv2.imencode(".jpg", grey.clip(0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, quality])
    return np.asarray(cv2.imdecode(data, cv2.IMREAD_GRAYSCALE))


def _cut(grey: Array, sheet: Sheet, noise: np.random.Generator) -> Array:
    scale, side = len(grey) / len(sheet.ink), 2 * TILE
    tiles = []
    for centre in sheet.centres:
        linear = (np.eye(2) + noise.normal(0, 0.04, (2, 2))) * scale * PITCH / side
        middle = (centre + noise.normal(0, 0.05 * PITCH, 2).clip(-7, 7)) * scale - 0.5
        move = np.column_stack([linear, middle - linear @ np.full(2, (side - 1) / 2)])
        tile = cv2.warpAffine(grey, move, (side, side), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
        tiles.append(cv2.resize(tile, (TILE, TILE), interpolation=cv2.INTER_AREA))
    return np.array(tiles)
