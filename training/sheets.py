"""Made-up sheets of cells in one random style, as a newspaper or an app might draw them, with what each cell holds."""

from random import Random

import cv2
import numpy as np
from glyphs import PRINTED, character, handwritten, text

from sudoku_solver.vision.network import BLANK, NOTES, OTHER, Array

CELLS, PITCH, MARGIN = 7, 48, 24


class Sheet:
    """`ink` runs from 0 (paper) to 1. A label is the cell's class, and whether it is handwritten and caged."""

    def __init__(self, random: Random, paper: bool, held_out: bool) -> None:
        self.random, self.paper, self.held_out = random, paper, held_out
        self.ink = np.zeros((CELLS * PITCH + 2 * MARGIN,) * 2, np.float32)
        self.fonts = random.sample(PRINTED, 3)
        self.height = random.uniform(0.36, 0.72) if paper else random.uniform(0.25, 0.78)
        self.pen = random.randint(2, 6) if random.random() < (0.55 if paper else 0.06) else 0
        self.discs = not paper and random.random() < 0.2
        self.shading = random.choice((0, 0, 0.15, 0.4))
        self.cages = random.random() < 0.08
        self.table = not self.cages and random.random() < 0.03
        self.swell = random.choice((0, 0, 0, 0, 2, 3, 4))
        self.ghosts = paper and random.random() < 0.4
        centres = [MARGIN + PITCH // 2 + PITCH * place for place in range(CELLS)]
        self.centres = [(x, y) for y in centres for x in centres]
        self.labels = [self._fill(x, y) for x, y in self.centres]
        self._draw_lines()

    def _fill(self, x: int, y: int) -> tuple[int, bool, bool]:
        random = self.random
        colour = self._highlight(x, y)
        if self.ghosts and random.random() < 0.5:
            ghost = character(self.fonts[0], random.choice("123456789aenst"))[:, ::-1]
            self._stamp(ghost, random.gauss(x, 9), random.gauss(y, 9), self.height, random.uniform(0.04, 0.16))
        elif self.ghosts:
            row, shade = random.gauss(y, 10), random.uniform(0.03, 0.13)
            for step in range(-20, 21, 10):
                self._stamp(character(self.fonts[1], random.choice("aenstoir"))[:, ::-1], x + step, row, 0.2, shade)
        if self.cages:
            self._cage(x, y)
        kind, by_hand = random.random(), bool(self.pen) and random.random() < 0.7
        if kind < 0.17:
            return BLANK, False, self.cages
        if self.table and kind < 0.8:
            self._text(x, y, colour)
            return OTHER, False, False
        if kind < (0.21 if self.paper else 0.33):
            self._notes(x, y, colour)
            return NOTES, False, self.cages
        digit = random.randint(1, 9)
        if by_hand:
            glyph, height = handwritten(digit, self.pen, random, self.held_out), random.uniform(0.42, 0.9)
            height *= len(glyph) / max(glyph.shape)
            if random.random() < 0.12:  # a note left from before the cell was solved
                note = handwritten(random.randint(1, 9), 5, random, self.held_out)
                self._stamp(note, x + random.choice((-16, 16)), y - 15, random.uniform(0.15, 0.25), colour * 0.6)
            place = random.gauss(x, 3), random.gauss(y, 2.5)
            self._stamp(glyph, *place, height, colour * random.uniform(0.5, 1), slant=random.gauss(0.08, 0.16))
            return digit, True, self.cages
        glyph = character(font := random.choice(self.fonts), str(digit))
        if self.swell:
            glyph = cv2.dilate(np.pad(glyph, self.swell // 2), np.ones((self.swell, self.swell), np.uint8))
        if kind > 0.91:
            # Upside down, a 1, 6, 8 or 9 is still a digit.
            turned = np.rot90(glyph, random.choice((1, 3) if digit in (1, 6, 8, 9) else (1, 2, 2, 3)))
            glyph, digit = character(font, random.choice("ACEFHKMNPRUVWXY")) if kind > 0.99 else turned, OTHER
        self._stamp(glyph, x, y, self.height * len(glyph) / max(glyph.shape), colour)
        return digit, False, self.cages

    def _highlight(self, x: int, y: int) -> float:
        """Colour the cell, perhaps. Returns a shade of ink that shows on it."""
        random, half = self.random, PITCH // 2
        inverse = not self.paper and random.random() < 0.08
        shade = random.uniform(0.5, 1) if inverse else random.uniform(0.04, 0.35)
        if self.discs and (inverse or random.random() < 0.6):
            cv2.circle(self.ink, (x, y), random.randint(19, 23), shade, -1)
        elif inverse or random.random() < self.shading:
            self.ink[y - half : y + half, x - half : x + half] = shade
        elif not self.paper and random.random() < 0.04:
            half -= random.randint(1, 3)
            cv2.rectangle(self.ink, (x - half, y - half), (x + half, y + half), random.random(), random.randint(1, 3))
        least = min(1, float(self.ink[y, x]) + (0.7 if self.paper else 0.35))
        return 0 if inverse else random.uniform(least, 1)

    def _notes(self, x: int, y: int, colour: float) -> None:
        random = self.random
        height = min(random.uniform(0.13, 0.28), 0.7 * self.height)
        digits = random.sample(range(9), random.choice((1, 1, 2, 2, 3, 3, 4, 5, 7, 9)))
        step, layout = random.uniform(0.25, 0.32) * PITCH, random.random()
        if layout < 0.25:
            digits, row = digits[:5], random.choice((-1, 0, 0, 1))
            places = [((seat - (len(digits) - 1) / 2) * 0.75 * height * PITCH, row * step) for seat in range(5)]
        else:
            seats = digits if layout < 0.8 else random.sample(range(9), 9)
            places = [((seat % 3 - 1) * step, (seat // 3 - 1) * step) for seat in seats]
        if len(digits) == 1 and places[0] == (0, 0):  # any larger, it is a small digit in another app
            height = min(height, 0.2)
        for digit, (across, down) in zip(digits, places, strict=False):
            if colour and not self.paper and random.random() < 0.06:
                self._stamp(np.ones((9, 9), np.float32), x + across, y + down, 0.31, colour * random.uniform(0.1, 0.5))
            glyph = character(self.fonts[0], str(digit + 1))
            if self.pen:
                glyph = handwritten(digit + 1, 6, random, self.held_out)
            self._stamp(glyph, x + across, y + down, height, colour)

    def _text(self, x: int, y: int, colour: float) -> None:
        """A word or a number, as a table has."""
        random = self.random
        length = random.choice((2, 2, 3, 4, 5))
        glyph = text(self.fonts[0], "".join(random.choices("0123456789" if length < 3 else "aenorstuAEMT0%", k=length)))
        height = min(random.uniform(0.33 if length < 3 else 0.18, 0.5), 0.9 * len(glyph) / glyph.shape[1])
        self._stamp(glyph, random.gauss(x, 3), y + random.choice((-10, 0, 0, 0, 10)), height, colour)

    def _cage(self, x: int, y: int) -> None:
        random = self.random
        inset, dash, colour = random.randint(18, 22), random.randint(2, 5), random.uniform(0.4, 1)
        along = np.arange(-inset, inset)
        along = along[along // dash % 2 == 0]
        for side in random.sample(range(4), random.randint(2, 4)):
            across = inset if side % 2 else -inset
            self.ink[(y + across, x + along) if side < 2 else (y + along, x + across)] = colour
        if random.random() < 0.35:
            self.ink[y - 22 : y - 10, x - 22 : x - 8] = self.ink[y, x]
            for place in range(random.randint(1, 2)):
                self._stamp(character(self.fonts[0], random.choice("123456789")), x - 17 + 6 * place, y - 16, 0.17, 1)

    def _draw_lines(self) -> None:
        random = self.random
        faintest = 0.15 if self.paper else 0
        thin = random.choice((1, 1, 2, 3)), random.uniform(faintest, 1) * (self.paper or random.random() > 0.3)
        thick = random.randint(1, 6), random.uniform(thin[1], 1.3)
        if not self.paper and random.random() < 0.2:  # tiles, with lighter gaps between them
            thin, thick = (random.randint(1, 6), gap := -random.uniform(0.05, 0.4)), (random.randint(3, 8), gap)
        for lines in (self.ink, self.ink.T):
            for line in range(CELLS + 1):
                width, colour = thin if line % 3 else thick
                start = MARGIN + line * PITCH - width // 2
                if colour:
                    lines[start : start + width] = colour
        if random.random() < 0.06:  # the line of a diagonal puzzle
            cv2.line(self.ink, (0, 0), self.ink.shape, random.uniform(0.15, 0.5))
        if self.paper:  # creases and specks
            marks = np.zeros_like(self.ink)
            ends = [(random.randrange(len(marks)), random.randrange(len(marks))) for _ in range(8)]
            cv2.line(marks, ends[0], ends[1], random.uniform(-0.2, 0.3), random.randint(1, 6))
            for speck in ends[2:]:
                cv2.circle(marks, speck, random.randint(0, 2), random.uniform(0.1, 0.6), -1)
            self.ink += marks

    def _stamp(self, glyph: Array, x: float, y: float, height: float, colour: float, slant: float = 0) -> None:
        scale = height * PITCH / len(glyph)
        size = max(1, round(glyph.shape[1] * scale * self.random.uniform(0.85, 1.15))), max(1, round(height * PITCH))
        glyph = cv2.resize(np.ascontiguousarray(glyph), size, interpolation=cv2.INTER_AREA)
        left, top = (min(max(round(place) - PITCH // 2, 0), len(self.ink) - PITCH) for place in (x, y))
        move = [[1, -slant, x - left + (slant * size[1] - size[0]) / 2], [0, 1, round(y - top - size[1] / 2)]]
        cover = cv2.warpAffine(glyph, np.array(move, np.float32), (PITCH, PITCH))
        patch = self.ink[top : top + PITCH, left : left + PITCH]
        patch += cover * (colour - patch)
