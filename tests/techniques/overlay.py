"""Pattern overlay: the slow way to reason about one digit, by listing every way to place it."""

from benchmarks.baselines import placements


def permutation_cells(n, cells):
    """Each way to take one of these cells in every row and column."""
    partial = [()]
    for row in range(n):
        open_columns = [column for column in range(n) if row * n + column in cells]
        partial = [(*columns, column) for columns in partial for column in open_columns if column not in columns]
    return [frozenset(row * n + column for row, column in enumerate(columns)) for columns in partial]


def overlay(cells, patterns):
    return set().union(*filter(cells.issuperset, patterns))


def random_cells(box, rng):
    """Sparse enough for some cells to be of no use. Most such sets hold a placement, and some hold none."""
    n = box[0] * box[1]
    density = rng.uniform(0.1, 0.45)
    planted = rng.choice(placements(box)) if rng.random() < 0.8 else ()
    return {cell for cell in range(n * n) if rng.random() < density or cell in planted}
