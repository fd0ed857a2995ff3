import pytest
from batch.harness import bundled
from verifier.examples import lesson_record, solved_record

from sudoku_solver import hint, solve, verify


@pytest.fixture
def record():
    return solved_record()


def first_removal(record):
    return next(index for index, step in enumerate(record["steps"]) if step["remove"])


def test_a_solve_a_stuck_solve_and_a_hint_hold(record):
    assert verify(record).message == f"every step is proved, {len(record['steps'])} in all"
    stuck = solve(bundled("chain")[0], ladder="nishio").to_dict()
    assert stuck["status"] == "stuck"
    assert verify(stuck)
    assert verify(hint(record["puzzle"]).to_dict())


def test_the_first_bad_step_is_named(record):
    for index in (20, 5):
        record["steps"][index]["proof"] = record["steps"][0]["proof"]
    assert verify(record).step == 6


def test_a_true_claim_without_its_proof_is_rejected(record):
    steps = record["steps"]
    steps.insert(0, steps.pop())
    assert verify(record).step == 1


def test_a_true_claim_cannot_ride_on_another_proof(record):
    index = first_removal(record)
    record["steps"][index]["place"] = record["steps"][-1]["place"]
    assert verify(record).step == index + 1


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        (lambda record: {"steps": record["steps"][:-1]}, "do not fill the grid"),
        (lambda record: {"steps": record["steps"][:1] * 2}, "no longer open"),
        (lambda record: {"steps": [record["steps"][0] | {"place": []}]}, "claims nothing"),
        (lambda record: {"steps": [record["steps"][0] | {"technique": "x-wing"}]}, "not that of the technique"),
        (lambda record: {"solution": record["solution"][::-1]}, "its solution is not"),
        (lambda record: {"puzzle": "33" + record["puzzle"][2:]}, "its givens clash"),
        (lambda record: {"puzzle": record["puzzle"][1:]}, "`puzzle` is not 81"),
        (lambda _: {"position": "123456789" * 81}, "starts from the givens"),
        (lambda _: {"alternatives": True}, "its proof does not show"),
        (lambda _: {"candidates": "123456789" * 81}, "other candidates"),
        (lambda _: {"format": 3}, "format 3"),
        (lambda _: {"status": "no-solution"}, "can have no steps"),
        (lambda _: {"box": [2, 4]}, "does not fit"),
    ],
)
def test_a_record_must_agree_with_its_steps(record, change, flaw):
    verdict = verify(record | change(record))
    assert not verdict
    assert flaw in verdict.message


def test_a_position_may_not_rule_out_the_solution():
    record = lesson_record("x-wing")
    record["position"] = "." * 9 + record["position"][9:]
    assert verify(record).message == "its position rules out the puzzle's solution"


def test_endless_nesting_is_rejected():
    record = lesson_record("nishio")
    proof = record["steps"][0]["proof"]
    proof["steps"], proof["end"] = [], proof
    assert "malformed" in verify(record).message
