import random
from concurrent.futures import ThreadPoolExecutor

import brute_force
import pytest

from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.core.shape import shape_of
from sudoku_solver.search import bands
from sudoku_solver.search.exact_cover import Cover
from sudoku_solver.search.generation import random_solution
from sudoku_solver.search.learning import LearningSearch
from sudoku_solver.search.solutions import find_solutions

SMALL_BOXES = [(2, 2), (2, 3), (3, 2), (2, 4), (3, 3), (5, 2)]
VERY_HARD = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
SUBTLY_IMPOSSIBLE = ".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4........."


def parse(line):
    return bytes(int(symbol) for symbol in line.replace(".", "0"))


def by_learning(givens, box, marks=None, limit=2, **bounds):
    """The solutions, and the search that found them."""
    search = LearningSearch(Cover(shape_of(box), givens, marks), Deadline(), **bounds)
    found = []
    while len(found) < limit and (solution := search.next_solution()):
        found.append(solution)
    return found, search


def random_position(box, rng):
    """Givens and marks that may have any number of solutions, none included."""
    n = box[0] * box[1]
    solution = brute_force.random_solution(box, rng)
    share = rng.uniform(0.3, 0.55)
    givens = bytearray(digit if rng.random() < share else 0 for digit in solution)
    if rng.random() < 0.3:
        givens[rng.randrange(n * n)] = rng.randint(1, n)
    masks = brute_force.masks_of(givens, box)
    if rng.random() < 0.5:
        return bytes(givens), None, masks
    for cell in rng.sample(range(n * n), n):
        if not givens[cell]:
            masks[cell] &= ~(1 << rng.randrange(n))
    return bytes(givens), tuple(masks), masks


def fits(solution, givens, box):
    kept = all(given in (0, digit) for given, digit in zip(givens, solution, strict=True))
    return kept and brute_force.is_solution(solution, box)


@pytest.mark.parametrize("box", SMALL_BOXES)
def test_both_searches_agree_with_brute_force(box):
    rng, limit = random.Random(1), 12
    counts = set()
    for _ in range(40):
        givens, marks, masks = random_position(box, rng)
        expected = brute_force.solutions(masks, box, limit)
        counts.add(len(expected))
        for found in (find_solutions(givens, box, marks, Deadline(), limit), by_learning(givens, box, marks, limit)[0]):
            assert len(set(found)) == len(found) == len(expected)
            assert all(fits(solution, givens, box) for solution in found)
            assert len(expected) == limit or set(found) == set(expected)
    assert 0 in counts and len(counts) > 2


@pytest.mark.parametrize("box", [(2, 2), (3, 2), (3, 3)])
def test_a_minimal_puzzle_has_its_one_solution(box):
    givens, solution = brute_force.random_puzzle(box, random.Random(2))
    assert find_solutions(givens, box, None, Deadline()) == [solution]


def test_there_are_288_grids_of_4x4():
    assert len(set(find_solutions(bytes(16), (2, 2), None, Deadline(), 1000))) == 288


def test_a_very_hard_puzzle():
    givens = parse(VERY_HARD)
    [solution] = find_solutions(givens, (3, 3), None, Deadline())
    assert fits(solution, givens, (3, 3))
    assert by_learning(givens, (3, 3))[0] == [solution]


@pytest.mark.parametrize("box", [(3, 3), (2, 3), (4, 4)])
@pytest.mark.parametrize("house", ["row", "column", "box"])
def test_two_clashing_givens_leave_no_solution(box, house):
    n = box[0] * box[1]
    givens = bytearray(n * n)
    givens[0] = givens[{"row": n - 1, "column": n * (n - 1), "box": n + 1}[house]] = 2
    assert find_solutions(bytes(givens), box, None, Deadline()) == []


@pytest.mark.parametrize("box", [(3, 3), (3, 4)])
def test_a_full_grid_is_its_own_solution_unless_it_is_wrong(box):
    grid = random_solution(box, 3)
    assert find_solutions(grid, box, None, Deadline()) == [grid]
    assert find_solutions(grid[1::-1] + grid[2:], box, None, Deadline()) == []


@pytest.mark.parametrize("box", [(3, 3), (4, 4), (2, 8), (5, 5)])
def test_an_empty_grid_has_several_solutions(box):
    first, second = find_solutions(bytes((box[0] * box[1]) ** 2), box, None, Deadline())
    assert first != second
    assert brute_force.is_solution(first, box) and brute_force.is_solution(second, box)


def test_a_sparse_contradiction_that_traps_plain_backtracking():
    assert find_solutions(parse(SUBTLY_IMPOSSIBLE), (3, 3), None, Deadline()) == []


def test_learning_takes_over_when_backtracking_runs_out_of_guesses():
    limit = 2100
    assert bands.search_bands(bytes(81), None, Deadline(), limit) is None
    givens = random_solution((3, 3), 4)[:36] + bytes(45)
    assert len(set(find_solutions(givens, (3, 3), None, Deadline(), limit))) == limit


def test_too_many_cells_for_their_digits_are_counted_rather_than_tried():
    marks = tuple((1 << 12) - 1 if cell < 13 else (1 << 16) - 1 for cell in range(256))
    found, search = by_learning(bytes(256), (4, 4), marks, most_conflicts=500)
    assert found == [] and search.exhausted


def test_a_search_that_runs_out_of_conflicts_claims_nothing():
    _, search = by_learning(parse(VERY_HARD), (3, 3), most_conflicts=2)
    assert search.conflicts.count == 2 and not search.exhausted


@pytest.mark.parametrize(("givens", "box"), [(parse(VERY_HARD), (3, 3)), (bytes(256), (4, 4))], ids=["9x9", "16x16"])
def test_the_deadline_ends_a_search(givens, box):
    with pytest.raises(OutOfTimeError):
        find_solutions(givens, box, None, Deadline(-1))


def test_threads_get_the_same_answers():
    rng = random.Random(5)
    jobs = [(random_position(box, rng)[0], box, None, Deadline()) for box in [(3, 3), (2, 4)] * 10]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: find_solutions(*job), jobs)) == [find_solutions(*job) for job in jobs]


def test_restarts_lose_no_solution_and_repeat_none():
    givens = parse(VERY_HARD.replace("8", ".", 1))
    expected = bands.search_bands(givens, None, Deadline(), 1000)
    found, search = by_learning(givens, (3, 3), limit=1000)
    assert search.exhausted and search.conflicts.count > 100
    assert sorted(found) == sorted(expected)
