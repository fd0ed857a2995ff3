import random
from itertools import permutations

import brute_force
import pytest

from sudoku_solver.core.shape import candidate_at, shape_of
from sudoku_solver.search.matchings import unmatchable


def unpairable_by_permutations(box, candidates):
    """Candidates are (row, column, box, digit, cell); a view fixes one part and pairs off two others."""
    found = set()
    for fixed, left, right in [(0, 4, 3), (1, 4, 3), (2, 4, 3), (3, 0, 1), (3, 0, 2), (3, 1, 2)]:
        for value in range(box[0] * box[1]):
            members = [candidate for candidate in candidates if candidate[fixed] == value]
            pairs = {(member[left], member[right]) for member in members}
            lefts = sorted({first for first, _ in pairs})
            pairings = (set(zip(lefts, order, strict=True)) for order in permutations(range(box[0] * box[1])))
            usable = set().union(*(pairing for pairing in pairings if pairing <= pairs))
            found |= {member for member in members if (member[left], member[right]) not in usable}
    return found


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 2)])
def test_agrees_with_trying_every_pairing(box):
    rng, n = random.Random(1), box[0] * box[1]
    for _ in range(5):
        solution = brute_force.random_solution(box, rng)
        candidates = [
            (cell // n, cell % n, cell // n // box[0] * box[0] + cell % n // box[1], digit, cell)
            for cell in range(n * n)
            for digit in range(n)
            if digit == solution[cell] - 1 or rng.random() < 0.35
        ]
        expected = {candidate_at(cell, digit) for *_, digit, cell in unpairable_by_permutations(box, candidates)}
        assert unmatchable(shape_of(box), [candidate_at(cell, digit) for *_, digit, cell in candidates]) == expected


def test_a_house_that_cannot_be_filled_loses_every_candidate():
    candidates = [candidate_at(cell, digit) for cell in range(16) for digit in range(2 if cell < 3 else 4)]
    assert unmatchable(shape_of((2, 2)), candidates) >= {candidate_at(3, digit) for digit in range(4)}
