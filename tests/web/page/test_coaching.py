"""Hints, checks, the review and practice, in the browser."""

import re

from web.browsing import violations
from web.own_server import SMALL, X_WING

from sudoku_solver import solve
from sudoku_solver.core.spelling import spell
from sudoku_solver.explain.lessons import lessons
from sudoku_solver.explain.steps import name_of

SHOWN = ".board:not(.own)"


def test_a_hint_gives_away_one_stage_at_a_time(player):
    step = solve(X_WING).steps[0]
    ((row, column, digit),) = step.place
    player.open(X_WING).click("Hint")
    assert name_of(step.technique) in player.text()
    assert (f"r{row}c{column}" in player.text(), player.count(".marks > *")) == (False, 0)
    player.click("Where?")
    assert (f"r{row}c{column}" in player.text(), player.count(".marks .house"), player.count(".answer")) == (
        False,
        1,
        0,
    )
    player.click("Show me why")
    assert step.explanation.body in player.text()
    assert (player.count(f"{SHOWN} .answer"), player.digits()) == (1, X_WING)
    player.click("Apply")
    assert (player.digits()[9 * row + column - 10], player.count(SHOWN)) == (str(digit), 0)


def test_a_chain_unfolds_link_by_link_and_is_applied_to_the_notes(player):
    player.open(SMALL).click("Practise", "XY-Chain", "Show me", "Show me why")
    whole = player.count(f"{SHOWN} .strong")
    player.press("ArrowDown")
    assert (whole > 1, player.count(f"{SHOWN} .strong")) == (True, 1)
    player.click("Next line")
    assert player.count(f"{SHOWN} .earlier .token") >= 2
    assert violations(player.page) == []
    player.click("Whole step")
    removed, before = player.count(f"{SHOWN} .remove"), "".join(player.cells())
    player.click("Apply")
    assert len(before) - len("".join(player.cells())) == len(" 1") * removed > 0


def test_check_finds_the_first_mistake_in_time_and_goes_back_to_it(player):
    solution = solve(X_WING).solution
    player.open(X_WING).write(0, solution[0])
    player.click("Fill in", "Check")
    assert "All correct" in player.text()
    player.write(80, f"Alt+Digit{solution[80]}")
    player.write(3, str(int(solution[3]) % 9 + 1))
    player.click("Check")
    assert "A note is missing" in player.text()
    assert ("r9c9" in player.text(), player.count(".marks .empty")) == (True, 1)
    player.click("Go back 2 moves")
    player.write(3, str(int(solution[3]) % 9 + 1))
    player.click("Hint")
    assert "A wrong digit" in player.text()
    player.page.click("#coach .primary")
    player.click("Check")
    assert "All correct" in player.text()


def test_all_moves_come_simplest_first_and_any_can_be_applied(player):
    player.open(X_WING).click("All moves")
    scores = [float(text.split()[-1]) for text in player.page.locator("#coach .count").all_text_contents()]
    assert scores == sorted(scores)
    outcomes = player.page.locator("#coach .index .outcome").all_text_contents()
    assert (len(set(scores)) > 1, len(set(outcomes))) == (True, len(outcomes))
    second = player.page.locator("#coach .index button").nth(1)
    name, _, digit = second.locator(".outcome").inner_text().split()
    second.click()
    player.click("Apply this move")
    assert player.digits()[9 * int(name[1]) + int(name[3]) - 10] == digit


def test_why_not_takes_a_digit_key_even_for_a_struck_note_and_ends_at_the_cell(player):
    player.open(X_WING).click("Fill in")
    wrong, other, *_ = (digit for digit in player.cells()[0].split()[1:] if digit != solve(X_WING).solution[0])
    player.write(0, f"Alt+Digit{other}")
    player.click("Why not?")
    player.press(other)
    assert (f"Why not {other} in r1c1?" in player.text(), player.digits()) == (True, X_WING)
    player.press(wrong)
    assert re.search(f"r1c1.* not {wrong}", player.text("#coach > .task"))
    player.page.click("#coach .actions .primary")
    assert wrong not in player.cells()[0]


def test_a_review_has_its_keys_at_once_and_writes_nothing(player):
    player.open(X_WING).select(0)
    player.click("Review")
    player.press("h", "3", "s")
    assert (player.text(".step[aria-current] .title")[:6], player.digits()) == ("X-Wing", X_WING)
    assert player.count("[data-action=skip][aria-pressed=true]") == 1


def test_the_review_starts_from_here_and_is_saved_as_a_page_that_works_alone(player, page, tmp_path):
    player.open(SMALL).write(1, solve(SMALL).solution[1])
    player.click("Review")
    assert player.count(".chart .bar") == SMALL.count(".") - 1
    player.click("From the start", "Every step")
    assert player.count(".chart .bar") == len(solve(SMALL).steps)
    with player.page.expect_download() as download:
        player.click("Save as a page")
    download.value.save_as(tmp_path / "saved.html")
    player.click("Next", "Next", "Play from this step")
    assert player.digits() == spell(solve(SMALL).steps[2].position.entries, "123456")
    player.forget()
    page.goto((tmp_path / "saved.html").as_uri())
    page.keyboard.press("End")
    assert "".join(page.locator("td").all_text_contents()) == solve(SMALL).solution
    assert violations(page) == []


def test_a_technique_is_practised_and_the_answer_judged(player):
    step = lessons()["x-wing"].step()
    (row, column, digit), *others = step.remove
    player.open(SMALL).click("Practise", "X-Wing")
    assert lessons()["x-wing"].why in player.text()
    player.write(9 * row + column - 10, str(digit))
    player.click("Check my answer")
    assert ("Nearly there" if others else "Right") in player.text()
    for row, column, digit in others:
        player.write(9 * row + column - 10, str(digit))
    player.click(*["Check my answer"] * bool(others), "Another position", "Show me", "Show me why", "Apply")
    player.click("Check my answer")
    assert player.text("#coach h2") == "Right"
    player.click("Back to my game")
    assert player.digits() == SMALL


def test_a_digit_is_practised_by_typing_it_and_the_exercise_survives_a_reload(player):
    ((row, column, digit),) = lessons()["full-house"].step().place
    player.open(SMALL).click("Practise", "Full house")
    exercise = player.cells()
    player.write(9 * row + column - 10, "Delete")
    assert player.cells() == exercise
    player.press(str(digit))
    player.reload().click("Check my answer")
    assert player.text("#coach h2") == "Right"
    player.click("Another position")
    assert player.text("#modes [aria-pressed=true]") == "Digit"
    player.click("Back to my game")
    assert player.digits() == SMALL
