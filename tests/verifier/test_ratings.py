import pytest
from verifier.examples import solved_record

from sudoku_solver import solve, verify


@pytest.fixture
def record():
    return solved_record()


def test_a_score_below_a_step_is_rejected_at_that_step(record):
    first = next(number for number, step in enumerate(record["steps"], 1) if step["score"] > 2)
    verdict = verify(record | {"score": 2.0})
    assert verdict.step == first
    assert verdict.message.endswith("above its record's score of 2.0")


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({"score": 11.0}, "its score is 11.0, but its steps give"),
        ({"score": None}, "`score` should be a number, not null"),
        ({"score": float("nan")}, "`score` should be a number"),
        ({"score": "9"}, "`score` should be a number"),
        ({"pearl": 2.0}, "its pearl is 2.0, but its steps give"),
        ({"diamond": 0.5}, "its diamond is 0.5, but its steps give"),
        ({"pearl": 12.0}, "do not rise"),
        ({"hardest": "full-house"}, "its hardest is full-house, but its steps give"),
        ({"hardest": "tridagon"}, "not among its `techniques`"),
        ({"techniques": {"full-house": 3}}, "too few steps"),
        ({"techniques": {"full-house": 99, "x-wing": -1}}, "not counts"),
    ],
)
def test_a_rating_must_agree_with_a_whole_solve(record, change, flaw):
    assert flaw in verify(record | change).message


def test_a_step_needs_a_score(record):
    record["steps"][2]["score"] = True
    assert verify(record).step == 3


def test_a_shortened_log_may_leave_out_the_hardest_step(record):
    tally = record["techniques"] | {"forcing-net": 1}
    assert verify(record | {"techniques": tally, "score": 9.0, "hardest": "forcing-net"})
    assert not verify(record | {"techniques": tally, "score": 2.0})


def test_a_stuck_solve_has_its_tally_and_no_score(record):
    stuck = solve(record["puzzle"], without=["nishio"], ladder="nishio").to_dict()
    assert stuck["status"] == "stuck"
    assert verify(stuck)
    assert "not solved" in verify(stuck | {"score": 9.0}).message
    assert "do not count its steps" in verify(stuck | {"techniques": {"full-house": 99}}).message
