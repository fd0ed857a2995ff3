import json

from click.testing import CliRunner

from sudoku_solver import solve
from sudoku_solver.cli import command

EASY = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
CHAINS = ".239.84..6.........5...7..3...4..9..1...8...7..2..3...8..3...4.........5..75.162."
SOLVED = "723958461689134572451267893378412956194685237562793184815326749246879315937541628"


def rate(*arguments):
    """The exit status, and the output as one line."""
    run = CliRunner().invoke(command, ["rate", *arguments], catch_exceptions=False)
    return run.exit_code, " ".join(run.stdout.split())


def test_json_is_the_record_of_solve_without_its_steps():
    record = solve(CHAINS).to_dict()
    del record["steps"]
    assert json.loads(rate(CHAINS, "--json")[1]) == record


def test_it_says_where_the_hardest_step_comes():
    result = solve(CHAINS)
    scores = [step.score for step in result.steps]
    before = scores.index(result.rating.score)
    empty = CHAINS.count(".") - sum(len(step.place) for step in result.steps[:before])
    status, text = rate(CHAINS)
    assert status == 0
    assert f"at step {before + 1} of {len(scores)}, with {empty} cells still empty" in text
    assert f"{result.rating.techniques['pointing']} 2.6 Pointing" in text
    assert "Diamond 1.2: the very first step" in text


def test_the_minutes_come_with_their_factors_and_their_data():
    text = rate(CHAINS)[1]
    assert f"about {round(solve(CHAINS).rating.minutes)} minutes" in text
    assert "singles are not enough (+" in text
    assert "one phone app" in text
    assert "extrapolated" not in text


def test_an_estimate_beyond_the_data_is_marked():
    assert "Time a minute or less for a typical player (extrapolated)" in rate("." + SOLVED[1:])[1]


def test_other_sizes_get_no_estimate():
    assert "Time no estimate" in rate("12.43..22..34..1")[1]


def test_a_full_grid_has_a_score_and_no_chart():
    assert rate(SOLVED) == (0, "Score 0.0, easy (ladder: human)")


def test_an_unfinished_puzzle_has_no_score():
    status, text = rate(CHAINS, "--ladder", "nishio")
    assert (status, text.startswith("Stuck."), "Score" in text) == (1, True, False)


def test_without_shows_in_the_name_of_the_ladder():
    assert "(ladder: human without full-house)" in rate(EASY, "--without", "full-house")[1]
