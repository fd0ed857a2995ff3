from random import Random

from sudoku_solver.core.memo import UNKNOWN, Memo


def test_it_agrees_with_a_dict():
    random, memo, known = Random(1), Memo(), {}
    keys = [(random.getrandbits(random.choice([4, 62])), random.randint(1, 9)) for _ in range(3000)]
    for key in keys * 2:
        assert memo.get(*key) == known.get(key, UNKNOWN)
        known[key] = random.getrandbits(random.choice([1, 32]))
        memo.put(*key, known[key])


def test_when_full_it_forgets_and_never_errs():
    memo = Memo()
    for key in range(40_000):
        memo.put(key, 1, key)
    assert (memo.get(0, 1), memo.get(39_999, 1), memo.get(39_999, 2)) == (UNKNOWN, 39_999, UNKNOWN)
