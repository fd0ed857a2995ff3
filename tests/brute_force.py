"""A slow and plain reference solver. It shares nothing with the package, so that tests can hold the two together."""

from functools import cache
from itertools import islice


@cache
def houses(box):
    """The cells of each row, column and box."""
    height, width = box
    n = height * width
    rows = [[row * n + column for column in range(n)] for row in range(n)]
    columns = [[row * n + column for row in range(n)] for column in range(n)]
    boxes = [
        [(top + row) * n + left + column for row in range(height) for column in range(width)]
        for top in range(0, n, height)
        for left in range(0, n, width)
    ]
    return rows + columns + boxes


@cache
def peers(box):
    """For each cell, the others that share a house with it."""
    cells = range((box[0] * box[1]) ** 2)
    return [{other for house in houses(box) if cell in house for other in house} - {cell} for cell in cells]


def masks_of(givens, box):
    """Each cell's mask, with bit 0 for the digit 1: a given's one digit, and every digit for a blank."""
    return [1 << given - 1 if given else (1 << box[0] * box[1]) - 1 for given in givens]


def is_solution(grid, box):
    digits = list(range(1, box[0] * box[1] + 1))
    return all(sorted(grid[cell] for cell in house) == digits for house in houses(box))


def solutions(masks, box, limit=2):
    """Up to `limit` (None for all) full grids that keep to the masks, each as bytes with digits from 1."""
    return list(islice(_completions(list(masks), set(range(len(masks))), box, None), limit))


def random_solution(box, rng):
    masks = masks_of(bytes((box[0] * box[1]) ** 2), box)
    return next(_completions(masks, set(range(len(masks))), box, rng))


def random_puzzle(box, rng):
    """The givens and the solution of a minimal puzzle."""
    solution = random_solution(box, rng)
    givens = bytearray(solution)
    for cell in rng.sample(range(len(givens)), len(givens)):
        givens[cell] = 0
        masks = masks_of(givens, box)
        masks[cell] &= ~(1 << solution[cell] - 1)
        if solutions(masks, box, 1):
            givens[cell] = solution[cell]
    return bytes(givens), solution


def _completions(masks, empty, box, rng):
    if not empty:
        yield bytes(mask.bit_length() for mask in masks)
        return
    choices = _choices(masks, empty, box)
    if rng:
        rng.shuffle(choices)
    for cell, digit_bit in choices:
        after = masks.copy()
        after[cell] = digit_bit
        for peer in peers(box)[cell]:
            after[peer] &= ~digit_bit
        yield from _completions(after, empty - {cell}, box, rng)


def _choices(masks, empty, box):
    """Placements of which exactly one is right: a digit's last place in a house, or the tightest cell's digits."""
    digit_bits = [1 << digit for digit in range(box[0] * box[1])]
    tightest = min(empty, key=lambda cell: masks[cell].bit_count())
    if masks[tightest].bit_count() > 1:
        for house in houses(box):
            once = twice = 0
            for cell in house:
                twice |= once & masks[cell]
                once |= masks[cell]
            if once != sum(digit_bits):
                return []
            for cell in house:
                if cell in empty and (lone := masks[cell] & ~twice):
                    return [(cell, lone & -lone)]
    return [(tightest, digit_bit) for digit_bit in digit_bits if masks[tightest] & digit_bit]
