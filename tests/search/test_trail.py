from librt.vecs import vec
from mypy_extensions import i64

from sudoku_solver.core.bits import zeros
from sudoku_solver.core.shape import false, true
from sudoku_solver.search.trail import Clauses


def add(clauses, options, glue=9):
    return clauses.add(vec[i64]([true(option) for option in options]), glue)


def deny(clauses, option):
    """The literals that clauses come to rest on once the option is false."""
    clauses.holds[false(option)] = 1
    return [clauses.literal(watch >> 1, 1 - (watch & 1)) for watch in clauses.rewatch(true(option))]


def test_a_clause_speaks_up_only_when_one_literal_is_left():
    clauses = Clauses(zeros(8))
    add(clauses, [0, 1, 2, 3])
    assert [deny(clauses, option) for option in (0, 2, 1)] == [[], [], [true(3)]]


def test_forgetting_spares_tight_clauses_and_recent_ones():
    clauses = Clauses(zeros(12))
    for option, glue in enumerate([2, 9, 9, 9, 9], start=1):
        add(clauses, [0, option], glue)
    clauses.forget(4)
    assert sorted(deny(clauses, 0)) == [true(1), true(4), true(5)]
