"""Each variant rule as a plain test of digits, and a slow solver on top. It shares no code with the package."""

from collections import Counter
from itertools import accumulate, combinations, groupby, pairwise, product

import brute_force


def distinct(digits):
    return len(set(digits)) == len(digits)


def sandwiched(digits):
    low, high = sorted([digits.index(min(digits)), digits.index(max(digits))])
    return sum(digits[low + 1 : high])


def in_turn(groups, count):
    """Whether any `count` in a row differ."""
    return all(distinct(groups[at : at + count]) for at in range(len(groups)))


def weighed(digits, *values):
    *weights, sign, total = values
    more = sum(weight * digit for weight, digit in zip(weights, digits, strict=True)) - total
    return (more > 0) - (more < 0) == sign


KEEPS = {
    "region": distinct,
    "cage": lambda d, *total: distinct(d) and total in ((), (sum(d),)),
    "thermometer": lambda d: all(a < b for a, b in pairwise(d)),
    "arrow": lambda d, circle: int("".join(map(str, d[:circle]))) == sum(d[circle:]),
    "difference": lambda d, value: max(d) - min(d) == value,
    "ratio": lambda d, value: max(d) == value * min(d),
    "xv": lambda d, value: sum(d) == value,
    "greater-than": lambda d: d[0] > d[1],
    "whispers": lambda d, value: all(abs(a - b) >= value for a, b in pairwise(d)),
    "renban": lambda d: sorted(d) == list(range(min(d), min(d) + len(d))),
    "between": lambda d: all(min(d[0], d[-1]) < each < max(d[0], d[-1]) for each in d[1:-1]),
    "palindrome": lambda d: d == d[::-1],
    "odd": lambda d: d[0] % 2 == 1,
    "even": lambda d: d[0] % 2 == 0,
    "quadruple": lambda d, *listed: not Counter(listed) - Counter(d),
    "little-killer": lambda d, total: sum(d) == total,
    "sandwich": lambda d, total: sandwiched(d) == total,
    "zipper": lambda d: len({d[at] + d[~at] * (2 * at + 1 != len(d)) for at in range(len(d))}) == 1,
    "double-arrow": lambda d: d[0] + d[-1] == sum(d[1:-1]),
    "sum-line": lambda d, run: sum(d) % run == 0 and set(range(run, sum(d), run)) <= set(accumulate(d)),
    "sum": weighed,
    "entropic": lambda d, *groups: in_turn([groups[each - 1] for each in d], len(set(groups))),
    "modular": lambda d, by: in_turn([each % by for each in d], by),
    "parity": lambda d: all((a + b) % 2 for a, b in pairwise(d)),
    "slow-thermometer": lambda d: d == sorted(d),
    "nabner": lambda d: all(b - a > 1 for a, b in pairwise(sorted(d))),
    "lockout": lambda d, gap: abs(d[0] - d[-1]) >= gap and all((x - d[0]) * (x - d[-1]) > 0 for x in d[1:-1]),
    "sequence": lambda d: len({b - a for a, b in pairwise(d)}) == 1,
    "clone": lambda d: d[: len(d) // 2] * 2 == d,
    "counting-circles": lambda d: all(d.count(each) == each for each in d),
    "x-sum": lambda d, total: sum(d[: d[0]]) == total,
    "skyscraper": lambda d, seen: len(set(accumulate(d, max))) == seen,
    "numbered-room": lambda d, digit: d[d[0] - 1] == digit,
}
"""The kinds that ask something of their own digits alone. The rest are in `condition`."""
NEGATIVES = {
    "non-consecutive": (("difference", "ratio"), [("difference", 1)]),
    "negative-ratio": (("difference", "ratio"), [("ratio", 2)]),
    "negative-xv": (("xv",), [("xv", 5), ("xv", 10)]),
    "negative-v": (("xv",), [("xv", 5)]),
    "negative-x": (("xv",), [("xv", 10)]),
    "negative-white": (("difference",), [("difference", 1)]),
    "negative-black": (("ratio",), [("ratio", 2)]),
}
"""The kinds that exempt a pair of neighbours, and the clues that the others must not fit."""


def apart(n, rows, columns):
    """The pairs of cells that lie so far apart, either way round."""
    pairs = combinations(range(n * n), 2)
    return [(a, b) for a, b in pairs if sorted([abs(a // n - b // n), abs(a % n - b % n)]) == [rows, columns]]


def houses(box, variant):
    n = box[0] * box[1]
    found = list(brute_force.houses(box))
    if variant.regions:
        found[2 * n :] = [[cell for cell in range(n * n) if variant.regions[cell] == each] for each in range(n)]
    corners = product({4: [1], 9: [1, 5]}.get(n, []), repeat=2)
    more = {
        "diagonal-falling": [[at * n + at for at in range(n)]],
        "diagonal-rising": [[at * n + n - 1 - at for at in range(n)]],
        "disjoint-groups": list(zip(*found[2 * n :], strict=True)),
        "windoku": [[top * n + left + cell for cell in found[2 * n]] for top, left in corners],
    }
    return found + [house for rule in variant.rules for house in more.get(rule, [])]


def condition(clue, box, regions=None):
    """The cells that the clue is about, its own first, and a test of the list of their digits."""
    (kind, cells, values), n = clue, box[0] * box[1]
    if kind == "region-sum":
        region = regions or [(cell // n // box[0], cell % n // box[1]) for cell in range(n * n)]
        runs = [list(run) for _, run in groupby(range(len(cells)), lambda at: region[cells[at]])]
        return cells, lambda d: len({sum(d[at] for at in run) for run in runs}) == 1
    if kind in ("maximum", "minimum"):
        edges = [(a, b) for pair in apart(n, 0, 1) for a, b in (pair, pair[::-1]) if a in cells and b not in cells]
        every, sign = list(dict.fromkeys([*cells, *(b for _, b in edges)])), 1 if kind == "maximum" else -1
        return every, lambda d: all(sign * d[every.index(a)] > sign * d[every.index(b)] for a, b in edges)
    if kind in ("column-indexer", "row-indexer"):
        row, column = divmod(cells[0], n)
        line, own = (range(row * n, row * n + n), column) if kind[0] == "c" else (range(column, n * n, n), row)
        every = list(dict.fromkeys([*cells, *line]))
        return every, lambda d: d[every.index(line[d[0] - 1])] == own + 1
    if kind == "entropic" and not values:
        values = [digit // (n // 3) for digit in range(n)]
    return cells, lambda d: KEEPS[kind](d, *values)


def conditions(box, variant):
    """Each is some cells, and a test of the list of their digits."""
    n = box[0] * box[1]
    pairs = {pair for house in houses(box, variant) for pair in combinations(house, 2)}
    pairs.update(apart(n, 1, 1) if "anti-king" in variant.rules else [])
    pairs.update(apart(n, 1, 2) if "anti-knight" in variant.rules else [])
    found = [(pair, distinct) for pair in sorted(pairs)]
    found += [condition(clue, box, variant.regions) for clue in variant.clues]
    for exempting, barred in (NEGATIVES[rule] for rule in variant.rules if rule in NEGATIVES):
        marked = [set(clue.cells) for clue in variant.clues if clue.kind in exempting]
        bare = [pair for pair in apart(n, 0, 1) if set(pair) not in marked]
        found += [
            (pair, lambda d, kind=kind, value=value: not KEEPS[kind](d, value))
            for pair in bare
            for kind, value in barred
        ]
    return found


def is_solution(grid, box, variant):
    return all(test([grid[cell] for cell in cells]) for cells, test in conditions(box, variant))


def solutions(givens, box, variant):
    """All of them, cell by cell, each condition being tried once its last cell is filled."""
    n, due = box[0] * box[1], [[] for _ in givens]
    for cells, test in conditions(box, variant):
        due[max(cells)].append((cells, test))

    def completions(grid):
        if len(grid) == len(givens):
            yield bytes(grid)
            return
        for digit in [givens[len(grid)]] if givens[len(grid)] else range(1, n + 1):
            longer = [*grid, digit]
            if all(test([longer[cell] for cell in cells]) for cells, test in due[len(grid)]):
                yield from completions(longer)

    return completions([])
