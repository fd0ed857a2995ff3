import random
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from statistics import pvariance

import pytest
from brute_force import houses, masks_of, peers, random_puzzle, solutions

from sudoku_solver.rating.features import measure

BOX = (3, 3)
LINES, BOXES = [set(house) for house in houses(BOX)[:18]], [set(house) for house in houses(BOX)[18:]]
CROSSINGS = [(box, line) for box in BOXES for line in LINES if box & line]
EASTER_MONSTER = "100000002090400050006000700050903000000070000000850040700000600030009080002000001"


@cache
def puzzles():
    rng = random.Random(4)
    monster = bytes(map(int, EASTER_MONSTER))
    return [*(random_puzzle(BOX, rng) for _ in range(15)), (monster, solutions(masks_of(monster, BOX), BOX)[0])]


def hidden_singles(places, among):
    return {cell for cells in places.values() for house in among if len(cells & house) == 1 for cell in cells & house}


def with_candidates(count, places, empty):
    return {cell for cell in empty if sum(cell in cells for cells in places.values()) == count}


def locked(places, crossings):
    """Where a digit's places in one house all lie in a second, it leaves the rest of the second."""
    return {
        digit: cells.difference(*(second - first for first, second in crossings if set() < cells & first <= second))
        for digit, cells in places.items()
    }


def plain_features(givens, solution):
    """The same solve on sets of cells, finding its moves without the solution."""
    empty = {cell for cell in range(81) if not givens[cell]}
    blanks, sums = len(empty), dict.fromkeys(["search", "indirect", "stalls", "blocks", "impasses"], 0)
    places = {digit: set(empty) for digit in range(1, 10)}
    moves = set(range(81)) - empty
    while empty := empty - moves:
        for cell in moves:
            places[solution[cell]] -= peers(BOX)[cell]
        places = {digit: cells & empty for digit, cells in places.items()}
        weight = len(empty) / blanks
        in_box, in_line = hidden_singles(places, BOXES), hidden_singles(places, LINES)
        sums["search"] += weight / (4 + len(in_box) + len(in_line))
        sums["stalls"] += weight * (not in_box and not in_line)
        moves = hidden_singles(locked(places, CROSSINGS), BOXES) or in_line or with_candidates(1, places, empty)
        if not moves:
            sums["blocks"] += weight
            while places != (fewer := locked(places, CROSSINGS + [pair[::-1] for pair in CROSSINGS])):
                places = fewer
            moves = hidden_singles(places, BOXES + LINES) | with_candidates(1, places, empty)
        if not moves:
            sums["impasses"] += weight
            tight = with_candidates(2, places, empty) or empty
            seen = {cell: len(places[solution[cell]] & peers(BOX)[cell]) for cell in tight}
            moves = {cell for cell in tight if seen[cell] == min(seen.values())}
        sums["indirect"] += weight * len(moves - in_box)
    return {"blanks": blanks, **sums, "spread": pvariance([givens.count(digit) for digit in range(1, 10)])}


def disguised(grids, rng):
    rows, columns = ([3 * b + i for b in rng.sample(range(3), 3) for i in rng.sample(range(3), 3)] for _ in range(2))
    turned = rng.random() < 0.5
    cells = [9 * column + row if turned else 9 * row + column for row in rows for column in columns]
    labels = [0, *rng.sample(range(1, 10), 9)]
    return [bytes(labels[grid[cell]] for cell in cells) for grid in grids]


def test_features_match_a_plain_solve():
    for puzzle in puzzles():
        assert measure(*puzzle)._asdict() == pytest.approx(plain_features(*puzzle))


def test_the_samples_reach_every_kind_of_sweep():
    reached = {(found.blocks > 0, found.impasses > 0) for found in (measure(*puzzle) for puzzle in puzzles())}
    assert reached == {(False, False), (True, False), (True, True)}


def test_no_symmetry_changes_a_feature():
    rng = random.Random(1)
    for puzzle in puzzles():
        assert {measure(*disguised(puzzle, rng)) for _ in range(8)} == {measure(*puzzle)}


def test_a_full_grid_asks_nothing():
    solution = puzzles()[0][1]
    assert not any(measure(solution, solution))


def test_the_last_cell_is_a_single_in_its_box_and_its_lines():
    solution = puzzles()[0][1]
    assert measure(b"\0" + solution[1:], solution)[:6] == (1, 1 / 6, 0, 0, 0, 0)


def test_the_solve_ends_even_without_givens():
    found = measure(bytes(81), puzzles()[0][1])
    assert (found.blanks, found.impasses) == (81, 1)


def test_other_sizes_are_refused():
    with pytest.raises(ValueError, match="9x9"):
        measure(bytes(16), bytes(16))


def test_threads_do_not_disturb_each_other():
    work = puzzles() * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda puzzle: measure(*puzzle), work)) == [measure(*puzzle) for puzzle in work]
