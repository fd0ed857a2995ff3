"""The timeout also bounds wording and drawing, and what is cut short says so."""

from itertools import count

import pytest
from views.test_html import CHAIN, solver
from views.test_terminal_grids import shown

from sudoku_solver import solve, verify
from sudoku_solver.core.deadline import Deadline, OutOfTimeError
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.formats import to_puzzle
from sudoku_solver.solving import record
from sudoku_solver.techniques.singles import SINGLES
from sudoku_solver.views import hint as hint_view
from sudoku_solver.views.account import Account, account_of, deadline_for, record_of
from sudoku_solver.views.html import page
from sudoku_solver.views.terminal import report

CUT = "Time ran out before the reasons were set out."


def account(seconds, puzzle=CHAIN):
    return account_of(solver().assess(to_puzzle(puzzle))._replace(seconds=seconds))


def harder(steps):
    return [step for step in steps if step.technique not in SINGLES]


def test_a_record_keeps_its_rating_and_proofs_and_says_what_it_lacks():
    late = account(-1)
    cut, whole = late.to_dict(), account(60).to_dict()
    assert sum(CUT in step["text"] for step in cut["steps"]) == len(harder(late.steps)) > 0
    assert f"before {len(harder(late.steps))} of the steps" in cut["note"]
    assert not any(step.is_worded for step in harder(late.steps))
    assert verify(cut)
    assert cut | {"note": None, "steps": None} == whole | {"steps": None}


def test_the_terminal_draws_no_grids_after_the_deadline():
    late = account(-1)
    text = " ".join(shown(report(late, grids=True, expand=True)).split())
    assert text.count(CUT) == len(harder(late.steps))
    assert "a longer --timeout" in text
    assert "removed" not in text
    assert not any(step.is_worded for step in harder(late.steps))


def test_a_page_shows_only_the_conclusions_after_the_deadline():
    late = account(-1)
    html = page([late])
    assert html.count(f"{CUT}</p>") == len(harder(late.steps))
    assert "Follow it line by line" not in html
    assert not any(step.is_worded for step in harder(late.steps))


@pytest.mark.parametrize(
    "view", [lambda each: str(each.to_dict()), lambda each: shown(report(each), 500), lambda each: page([each])]
)
def test_a_view_stops_in_the_middle_of_a_long_net(monkeypatch, view):
    alone, checks = Account(record_of(account(60)), (lessons()["nested-forcing-net"].step(),)), count()

    def check(_):
        if next(checks) == 5:
            raise OutOfTimeError

    monkeypatch.setattr(Deadline, "check", check)
    assert "Time ran out before the reasons" in view(alone)
    assert "Time ran out" not in alone.steps[0].text


def test_the_solver_hands_on_what_is_left_of_its_timeout():
    assert 0 < deadline_for(solve(CHAIN, timeout=50)).seconds_left() < 50


@pytest.mark.parametrize("reveal", ["full", "where"])
def test_every_open_deduction_is_still_listed(monkeypatch, reveal):
    def listed():
        return hint_view.hint_for(to_puzzle(CHAIN), solver(), True, reveal).to_dict()["steps"]

    whole = listed()
    monkeypatch.setattr(hint_view, "seconds_for_words", lambda *_: -1)
    cut = listed()
    assert [step["remove"] for step in cut] == [step["remove"] for step in whole]
    assert any(CUT in step["text"] for step in cut) == (reveal == "full")


def test_words_get_what_the_search_left_and_at_least_a_tenth():
    assert record.seconds_for_words(Deadline(1000), 1000) > 900
    assert record.seconds_for_words(Deadline(-1), 60) == 6
