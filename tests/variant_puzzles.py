"""Seeded variant puzzles, each made around a solution that the plain reading of the rules accepts."""

from operator import mul

from variant_rules import KEEPS, NEGATIVES, apart, condition, is_solution, sandwiched

from sudoku_solver.clues import KINDS, Grid
from sudoku_solver.core.deadline import Deadline
from sudoku_solver.core.puzzle import SYMBOLS, Puzzle
from sudoku_solver.core.shape import shape_of
from sudoku_solver.core.variant import Clue, Variant
from sudoku_solver.search.backtracking import Backtracker
from sudoku_solver.search.solutions import find_solutions


def random_variant(box, rng, features):
    """The variant and a solution. A feature is a rule, a kind of clue, `jigsaw`, `latin` or `killer`."""
    n = box[0] * box[1]
    rules = tuple(sorted(set(features) - {*KINDS, "jigsaw", "latin", "killer"}))
    plain = Variant(tuple(rule for rule in rules if rule not in NEGATIVES))
    search = Backtracker(shape_of(box, plain), bytes(n * n), None, Deadline())
    search.shuffle(rng.random)
    solution = search.next_solution()
    regions = _regions(box, solution, rng) if "jigsaw" in features else None
    if "latin" in features:
        regions = bytes(cell // n for cell in range(n * n))
    clues = _cages(n, solution, rng) if "killer" in features else []
    for kind in features:
        clues += [
            clue
            for _ in range(max(2, 2 * n // len(features)))
            if kind in KINDS and (clue := random_clue(kind, box, solution, rng, regions))
        ]
    for kind, value in (clue for rule in rules if rule in NEGATIVES for clue in NEGATIVES[rule][1]):
        clues += [
            Clue(kind, pair, (value,)) for pair in apart(n, 0, 1) if KEEPS[kind]([solution[c] for c in pair], value)
        ]
    variant = Variant(rules, regions, tuple(clues))
    assert is_solution(solution, box, variant)
    return variant, solution


def random_puzzle(box, rng, features):
    """A minimal puzzle and its solution."""
    variant, solution = random_variant(box, rng, features)
    givens = bytearray(solution)
    for cell in rng.sample(range(len(givens)), len(givens)):
        givens[cell] = 0
        if len(find_solutions(bytes(givens), box, None, Deadline(), variant=variant)) > 1:
            givens[cell] = solution[cell]
    return Puzzle(bytes(givens), SYMBOLS[: box[0] * box[1]], box, variant=variant), solution


def _regions(box, solution, rng):
    """The boxes, after some cells with equal digits have changed sides."""
    (height, width), n = box, box[0] * box[1]
    regions = bytearray(cell // n // height * height + cell % n // width for cell in range(n * n))
    near = [(a, b) for a, b in apart(n, 1, 1) + apart(n, 1, 2) + apart(n, 1, 3) if solution[a] == solution[b]]
    for a, b in rng.sample(near, min(n, len(near))):
        regions[a], regions[b] = regions[b], regions[a]
    return bytes(regions)


def _walk(n, length, rng, free, start):
    cells = [start]
    while len(cells) < length:
        onward = [
            c for c in free if c not in cells and max(abs(c // n - cells[-1] // n), abs(c % n - cells[-1] % n)) == 1
        ]
        if not onward:
            break
        cells.append(rng.choice(onward))
    return cells


def _cages(n, solution, rng):
    free, cages = list(range(n * n)), []
    while free:
        walk = _walk(n, rng.randint(2, min(n, 5)), rng, free, free[0])
        cells = tuple(sorted({solution[cell]: cell for cell in walk}.values()))
        free = [cell for cell in free if cell not in cells]
        cages.append(Clue("cage", cells, (sum(solution[cell] for cell in cells),) if rng.random() < 0.9 else ()))
    return cages


def _cells(shape, n, solution, rng):
    line, start = rng.randrange(n), rng.randrange(n * n)
    if shape == "row":
        return rng.choice([range(line, n * n, n), range(line * n, line * n + n)])[:: rng.choice([1, -1])]
    if shape == "diagonal":
        return range(line, (n - line) * n, n + 1)
    if shape == "corner":
        return start, start + 1, start + n, start + n + 1
    if shape == "group" and rng.random() < 0.3:
        return [rng.choice([c for c in range(n * n) if solution[c] == digit]) for digit in range(1, n + 1)]
    if shape == "cells":
        return _walk(n, rng.randint(1, 4), rng, range(n * n), start)
    return _walk(n, {"cell": 1, "domino": 2}.get(shape, rng.randint(3, min(n, 5))), rng, range(n * n), start)


def _likely_values(name, n, digits, rng):
    if name == "arrow":
        return [(rng.choice([1, 1, 2]),)]
    if name == "sum":
        weights, sign = rng.choices([1, 1, -1, 2], k=len(digits)), rng.choice([-1, 0, 1])
        return [(*weights, sign, sum(map(mul, weights, digits)) - sign * rng.randint(1, 2))]
    if name == "entropic":
        return [(), tuple(rng.choices([1, 2, 3], k=n))][rng.random() < 0.3 :]
    if usual := KINDS[name].usual_values(n):
        return [usual]
    numbers = [sum(digits[:2]), sum(digits), sandwiched(digits), sum(digits[: digits[0]]), *range(1, n + 1)]
    return [tuple(digits[1:])] * (len(digits) == 4) + [(number,) for number in numbers] + [()]


def random_clue(name, box, solution, rng, regions=None):
    """Cells of the kind's shape, with the first of some likely values that the solution keeps to."""
    kind, n = KINDS[name], box[0] * box[1]
    for _ in range(300):
        cells = tuple(_cells(kind.shape.name, n, solution, rng))
        for values in _likely_values(name, n, [solution[cell % (n * n)] for cell in cells], rng):
            if not kind.fault(clue := Clue(name, cells, values), n) and kind.parts(clue, Grid(box, regions)):
                about, keeps = condition(clue, box, regions)
                if keeps([solution[cell] for cell in about]):
                    return clue
    return None
